//! What to write for notation that papers use and a claims file does not have. Each advice names
//! the meaning that it is for, so that none leads to another.

use super::ast::Span;
use super::error::{Ambiguity, Error, Layout, Notation, Yaml};
use super::source::Source;

/// The first spelling that stands where an error starts is taken. They have `,` between them.
#[rustfmt::skip]
const ADVICE: &[(&str, &str)] = &[
    (r"=>,⇒,⟹,\implies,\Rightarrow,implies", "for an implication write `not (P) or Q`, and for ≥ write `>=`"),
    ("=<,/=,~=,∈/,/∈", "for ≤, ≠ and ∉ write `<=`, `!=` and `not in`"),
    (r"iff,if and only if,exactly when,⇔,⟺,\iff", "for an equivalence about one property P write two claims, `A is P for C` and `A is not P for not (C)`, if C is defined for all values"),
    ("only if", "that A is P only if C is the claim `A is not P for not (C)`, if C is defined for all values"),
    (r"⊊,\subsetneq", "for a proper subset write two claims, `X subset Y` and `X != Y`"),
    (r"∩,\cap", "for an intersection write `intersection(X, Y)`"),
    ("^*,^{*},^∗,* =,* is,* ->,*->,* for,*),* in,* >,* <", "for a conjugate write `conjugate(f)`, for an adjoint its matrix, for the positive numbers `R_++`, for R without 0 a condition `x != 0`, and for a starred variable another letter"),
    (r"^T,^\top,ᵀ,)'", "a vector needs no transpose; for one times another write `dot(a, b)`, and for a transposed matrix its rows"),
    (".^,.*,./", "for an operation on each coordinate write the coordinates out, with `^`, `*` and `/`"),
    (";", "write a vector as `(x, y)`, an interval as `[0, 1]`, a matrix as `matrix((1, 2), (0, 1))`, and decimals with a point"),
    ("||", "for a norm write `norm(x, y)`, or `|x|` in dimension 1"),
    ("or", "`or` joins conditions, not properties or claims; for neither write `is not P and not Q`"),
    (r"∨,∧,\vee,\wedge", "this sign joins conditions; for the greater or the lesser of two numbers write `max(a, b)` or `min(a, b)`"),
    ("cos^,sin^,tan^,cos²,sin²,tan²", "for a square write `cos(pi/5)^2`; an inverse trigonometric function is not supported"),
    (r"_-,_{-},)-", "for a negative part write `max(-x, 0)` or `min(x, 0)`, whichever is meant, and for a half-line `R_-` or `]-∞, 0[`"),
    (r"_{>,_{<,_{\ge,_{\le,_{≥,_{≤,_>,_≥", "for a half-line write `]0, ∞[`, `[0, ∞[`, `]-∞, 0[` or `]-∞, 0]`"),
    ("non-monotone,non monotone,nonmonotone,non-convex,nonconvex", "a denial is written `is not monotone` or `is not convex`"),
    ("{},Ø,ø", "for the empty set write `∅`"),
    ("R2,R3,R2+,R3+,R2−,R^2+,R^3+", "for the plane write `R^2`, and for its closed quadrants `R^2_+` and `R^2_-`; likewise in space"),
    ("except,without,unless", "for an exception write `and x != 1`"),
    ("int,ri,interior", "write an interior out under `sets`, with strict inequalities"),
    ("_+,_{+},)+", "for a positive part write `max(x, 0)`, and for a half-line `R_+` or `]0, ∞[`"),
    (r"\{\begin,&,{otherwise", r"for cases write `\begin{cases} … \end{cases}`, with no brace before it"),
    ("³√,⁴√,∛,∜", "for a cube root write `x^(1/3)`, and likewise for others"),
    ("in,∈", "a rule's condition comes last, as in `x -> 2x for x in [0, 1]`"),
    ("of order", "an order stands before its property, as in `T is 2-cyclically monotone`"),
    (r"∇,\nabla", "for a gradient write its coordinates out, or `subdifferential(f)` if f is convex"),
    ("<=,>=,≤,≥", "for the points that meet a condition write `(x, y) for …` under `sets`, and compare vectors coordinate by coordinate"),
    ("<,⟩", "for an inner product write `dot(a, b)`"),
    ("on", "for the points of an operator A whose x is in S write `restrict(A, S)`, and for a function a rule with that condition; local maximality cannot be stated"),
    ("modulus,constant", "a constant stands before its property, as in `T is 2-Lipschitz`, `T is 2-strongly monotone` and `T is 1/2-cocoercive`"),
    ("inverse strongly,inverse-strongly", "for c-inverse strongly monotone write `c-cocoercive`"),
    ("contraction", "for a contraction write `c-Lipschitz`, with a number below 1 for c, and to deny it `is not c-Lipschitz for 0 <= c < 1`"),
    ("strongly convex", "for a c-strongly convex f take c/2 times the square of each coordinate from f, and claim that the rest is `convex`"),
    ("convex-valued,convex valued,closed-valued,closed valued", "a claim on each value is written `T(x) is convex for all x`"),
    ("convex,closed,maximal strongly,maximally strongly,maximal strictly,maximally strictly", "join two properties with `and`"),
    ("epi", "`f is convex` and `f is closed` speak of the epigraph; for any other use, write it out under `sets`"),
    ("ex", "if this is e to the power x, the exponential function is not supported"),
    ("cl", "for a closure write `closure(X)`"),
    ("J_,N_,P_,prox_", "for J, N, P and prox with an index write `resolvent(A, c)`, `normal_cone(S)`, `projection(S)` and `prox(f, c)`"),
    ("Fix,Zer", "for fixed points and zeros write `fix(A)` and `zer(A)`"),
    ("gra,gph,graph,Gr", "`A is convex`, `A is closed` and `x -> u in A` speak of the graph; for any other use, write it out under `sets`"),
    ("range,Range,im,Im,D(,R(", "for a domain and a range write `dom(A)` and `ran(A)`"),
    ("inv", "for an inverse write `inverse(A)`"),
    ("Pi,PI", "for the constant write `pi`"),
    ("ker,Ker", "for the zeros write `zer(A)`"),
    ("lsc,lower semicontinuous,lower semi-continuous", "a lower semicontinuous function is `closed`; of an operator this cannot be stated"),
    ("some,any", "a claim holds for all values that meet the condition after `for`; `T is Lipschitz` says that some constant serves"),
    ("_", "write the Euclidean norm as `norm(…)` and any other in coordinates, a half-line as `R_+` or `]0, ∞[`, and an index as in `x_1`"),
];

/// The message of an error, with any advice for the text at its place.
pub fn message(source: &Source, error: &Error) -> String {
    let is_layout =
        error.cause::<Layout>().is_some_and(|own| !matches!(own, Layout::UnknownName { .. }));
    let is_whole = is_layout
        || matches!(error.cause(), Some(Notation::Inequality))
        || matches!(error.cause(), Some(Ambiguity::CommaAndOr));
    match at(source, error.span).filter(|_| !is_whole && error.cause::<Yaml>().is_none()) {
        // Neither of its two readings is meant then.
        Some(advice) if error.cause::<Ambiguity>().is_some() => {
            format!("this is not in the grammar; {advice}")
        }
        Some(advice) => format!("{error}; {advice}"),
        None => error.to_string(),
    }
}

fn at(source: &Source, span: Span) -> Option<&'static str> {
    let (before, after) = (source.before(span), source.onward(span));
    let stands_here = |spelling: &str| {
        spelling.char_indices().any(|(k, first)| {
            let ends_word = |rest: &str| {
                !(spelling.ends_with(char::is_alphabetic)
                    && rest.starts_with(char::is_alphanumeric))
            };
            !(first.is_alphabetic() && spelling[..k].ends_with(char::is_alphabetic))
                && before.ends_with(&spelling[..k])
                && after.strip_prefix(&spelling[k..]).is_some_and(ends_word)
        })
    };
    let found = ADVICE.iter().find(|(spellings, _)| spellings.split(',').any(stands_here));
    found.map(|&(_, advice)| advice)
}
