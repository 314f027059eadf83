//! Spellings of claims and of operator expressions.

use super::{Failures, claims, quoted, read};
use crate::plain::Printer;
use crate::syntax::{Diagnostic, Source, parse_object};

pub const DEFINITIONS: &str = "
operators:
  T: [0 -> 0, 1 -> 1]
  T_5: {G1: 0 -> 0, left edge: 1 -> 1}
  Twist[a]: x -> a x
  Convex: 0 -> 0
sets:
  S: dom(T)
";

fn claim(text: &str) -> Result<String, Vec<Diagnostic>> {
    Ok(claims(&read(&format!("{DEFINITIONS}claims:\n  - {}", quoted(text)))?).remove(0))
}

#[rustfmt::skip]
pub const READ: &[(&str, &str)] = &[
    ("T is monotone.", "T is monotone"), ("T Is Not 2‑Cyclically Monotone", "T is not 2-cyclically monotone"),
    ("T isn't cyclically monotone", "T is not cyclically monotone"), ("T is maximally monotone", "T is maximal monotone"),
    ("$T_{5}$ is a maximal $3$-cyclically monotone operator", "T_5 is maximal 3-cyclically monotone"),
    ("T₅.G1 is 1000000 cyclic monotone", "T_5.G1 is 1000000-cyclically monotone"), ("T.2 = T_5.\"left edge\".", "T.2 = T_5.\"left edge\""),
    ("T IS EQUAL TO T", "T = T"), ("T IS NOT CONTAINED IN T", "T not subset T"), ("T IS A SUBSET OF T", "T subset T"),
    ("S is convex", "S is convex"), ("DOM(Convex) Is Convex", "dom(Convex) is convex"), (r"\ran T \neq S", "ran(T) != S"),
    ("T is not a subset of T_5", "T not subset T_5"), ("T ⊄ T_5", "T not subset T_5"), ("T ⊇ T_5", "T_5 subset T"),
    (r"T \not\subseteq T_5", "T not subset T_5"), ("T is equal to T ∪ T_5", "T = union(T, T_5)"),
    ("(0, 0) -> (1, 1) ∉ T", "(0, 0) -> (1, 1) not in T"), ("((0,0),(1,1)) in T", "(0, 0) -> (1, 1) in T"),
    ("(0, 1) in T", "0 -> 1 in T"), ("(0, 1) is in S", "(0, 1) in S"), ("1 in (0, 2)", "1 in {t : 0 < t < 2}"),
    ("T(1, 0) = co{(0, 0)} + (1, 1)", "T(1, 0) = co{(0, 0)} + (1, 1)"), ("S = {0, 1}", "S = union(0, 1)"),
    ("S = [0, 1[ ∪ {2}", "S = union({t : 0 <= t < 1}, 2)"), ("T = {((0, 0), (1, 1))}", "T = union((0, 0) -> (1, 1))"),
    ("S = {(x, y) : |x| = y}", "S = {(x, y) : abs(x) = y}"),
    ("construct(T, 2)(0) = step(T, 2, 0)(0)", "construct(T, 2)(0) = step(T, 2, 0)(0)"),
    ("union(polar(T, 1), csv(\"a b.csv\")) = with_normals(segments(convex(vertices(T, 3))))",
     "union(polar(T, 1), csv(\"a b.csv\")) = with_normals(segments(convex(vertices(T, 3))))"),
    ("Twist[2b] is monotone for b = c, c > 0", "Twist[2b] is monotone for b = c and c > 0"),
    ("Twist[K] is monotone for all K in R", "Twist[K] is monotone for K = K"),
    ("Twist[a] is monotone for every a", "Twist[a] is monotone for a = a"),
    ("S = R", "S = {t : t = t}"), ("T(t) = t - R_+ for t in R, t > 0", "T(t) = t + {-s : 0 <= s} for t > 0"),
    ("{(0, 1)} ⊂ {(0, 2)}", "{(0, 1)} subset {(0, 2)}"), ("T = 0 → ]0, 1]", "T = 0 -> {t : 0 < t <= 1}"),
    ("CSV('a', u=(q 1,4), x=(“p, 1”, '2'))(0) = S", r#"csv("a", x = ("p, 1", "2"), u = ("q 1", 4))(0) = S"#),
    ("T⁻¹ ∘ 2T = -Id/2", "compose(inverse(T), 2*T) = 1/2*(-Id)"), ("T - 2 T + (T - T) = ∅", "T - 2*T + (T - T) = ∅"),
    (r"(T + T)^{-1}(0) \neq \emptyset", "inverse(T + T)(0) != ∅"), ("S + (-S) + 1 = 2 zer T", "S + (-S) + 1 = 2*zer(T)"),
    ("resolvent(T, 1/2) = restrict(closure(T), [0, 1])", "resolvent(T, 1/2) = restrict(closure(T), [0, 1])"),
    (r"\begin{bmatrix} a & -1 \\ 1 & 0 \\ \end{bmatrix} is monotone for a > 0", "matrix((a, -1), (1, 0)) is monotone for a > 0"),
    ("T is a ½-co-coercive operator", "T is 1/2-cocoercive"), ("T is -1/4-comonotone", "T is (-1/4)-comonotone"),
    ("Twist[a] is a-strongly monotone for a > 0", "Twist[a] is a-strongly monotone for a > 0"),
    ("Twist[a] is a 2-Lipschitz map for a = 1", "Twist[a] is 2-Lipschitz for a = 1"),
    ("T is 1 + a-Lipschitz continuous for a > 0", "T is (1 + a)-Lipschitz for a > 0"),
    ("T is firmly non-expansive, single valued, and rectangular", "T is firmly nonexpansive and single-valued and 3*-monotone"),
    ("T is neither closed nor $3^*$-monotone", "T is not closed and not 3*-monotone"),
    ("S is non-empty but not convex", "S is not empty and not convex"), ("S is empty", "S = ∅"),
    ("||u - v||² ≤ ⟨x - y, u⟩ ∀ (x, u), (y, v) ∈ T", "norm(u - v)^2 <= dot(x - y, u) for all x -> u, y -> v in T"),
    ("x >= a for all x in S, y -> 0 in T, (a < 0 or a > 1), y -> y in T", "x >= a for all x in S, y -> 0, y -> y in T and (a < 0 or a > 1)"),
    ("T(t) = t + cone{1}, t in ]0, 1[", "T(t) = t + cone{1} for 0 < t < 1"),
];

#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("(0,1) not subset (0,2)", "point or an open interval", "(0,1)"),
    ("T6 is monotone", "there is no operator T6; the file defines T", "T6"), ("T5 is monotone", "defines T_5", "T5"),
    ("S = D", "no operator or set D", "D"), ("b is convex", "no set b", "b"), ("polr(T, 1) = T", "`polar`", "polr"),
    ("Twist is monotone", "takes 1 family argument", "Twist"), ("T[1] is monotone", "takes 0", "T"),
    ("T is 0-cyclically monotone", "at least 1", "0"), ("T is -2-cyclically monotone", "at least 1", "-2"),
    ("T is maximal -2-cyclically monotone", "at least 1", "-2"), ("polar(T, 0) = T", "at least 1", "0"),
    ("T is 1.5-cyclically monotone", "whole number", "1.5"), ("T is p-cyclically monotone", "whole number", "p"),
    ("T is 99999999999999999999-cyclically monotone", "limit", "99999999999999999999"),
    ("T is 3-monotone", "two ways", "3"), ("T is monotonic", "did you mean `monotone`", "monotonic"),
    ("T is 2-cyclicaly monotone", "did you mean `cyclically`", "cyclicaly"), ("T is maximal", "not a claim", "maximal"),
    ("T is strongly convex", "not a claim", "strongly"), ("T monotone", "expected `is`", "monotone"),
    ("T is monotone and maximal", "not a claim", "maximal"), ("T = T = T", "found `=`", "="), ("polar(T) = T", "polar(A, p)", "polar(T)"),
    ("Twist[a] is monotone", "a has no value", "a"), ("T(x) = 0", "x has no value", "x"), ("S = (t, t)", "t has no value", "t"),
    ("Twist[a] is monotone for a > 0 and b > 0", "about b, which the claim", "b"),
    ("Twist[a] is monotone for some a > 0", "`some`", "some"), ("T(u) = {u : u > 0} for u > 0", "bound by these braces", "u"),
    ("Twist[e] is monotone for e > -1", "no variable", "e > -1"), ("Twist[a] = Twist[e] for e > a", "constant 2.718", "e"),
    ("T is monotone for 1 < 2", "no variable", "1 < 2"), ("Twist[a] is monotone for a > 1  (a)", "label", "(a)"),
    ("csv('f', x = 1) = T", "as many columns", "csv(''f'', x = 1)"), ("csv(\"f\", x = 0, u = 1) = T", "from 1", "csv(\"f\", x = 0"),
    ("S = {x : x > a}", "a has no value", "a"), ("[0, 1] in S", "`subset`", "[0, 1]"), ("S in S", "`subset`", "S"), 
    ("T T = T", "compose(A, B)", "T T"), ("T^2 = T", "compose(A, B)", "T^2"), ("S - S = S", "X + (-Y)", "S - S"),
    ("matrix((1, 2)) = T", "square", "matrix((1, 2))"), ("T is not monotone and closed", "what is denied", "and"),
    ("T is L-Lipschitz", "leave it out", "L"), ("T is e-strongly monotone", "constant 2.718", "e"),
    ("T is 2-strictly monotone", "takes no constant", "2"), ("Twist[a] is a b-Lipschitz for a > b", "article", "a"),
    ("x > y for all x -> u, y -> v in T and x != y", "belongs to a point", "x"), ("x/u > 0 for all x -> u in T", "no value at some", "u"),
    ("x > w for all x -> u in T", "w has no value", "w"), ("norm(x, 2) > 1 for all x -> u in T", "norm(a)", "norm(x, 2)"),
];

#[test]
fn spellings_are_read() {
    let mut failures = Failures::default();
    READ.iter().for_each(|(typed, wanted)| failures.same(typed, claim(typed), wanted));
    failures.assert_none();
}

#[test]
fn near_misses_are_refused() {
    let mut failures = Failures::default();
    REFUSED
        .iter()
        .for_each(|(typed, words, place)| failures.refused(typed, claim(typed), words, place));
    failures.assert_none();
}

#[test]
fn an_expression_alone_uses_the_names_of_a_document() {
    let document = read(DEFINITIONS).unwrap();
    let object = |text| parse_object(&Source::new("EXPR", text), &document).map(|(own, _)| own);
    let printer = Printer::of(&document);
    assert_eq!(printer.object(&object(" dom Twist[1] ").unwrap()), "dom(Twist[1])");
    assert_eq!(object(" dom(U)").unwrap_err().column, 6);
    assert!(object("").is_err() && object("T is monotone").is_err());
}

#[test]
fn no_word_is_suggested_that_means_something_else() {
    for word in [
        "nonmonotone",
        "antimonotone",
        "minimal monotone",
        "concave",
        "nonconvex",
        "coercive",
        "2-coercive",
        "hypermonotone",
        "premonotone",
    ] {
        let message = &claim(&format!("T is {word}")).unwrap_err()[0].message;
        assert!(!message.contains("did you mean"), "{message}");
    }
}
