//! Functions: textbook values, random ones against the identities of convex analysis, near misses
//! and refusals.

mod common;

use common::property::for_all;
use common::{Run, assert_proved, check, file, piped};
use itertools::Itertools;
use monocycle::{Engine, Verdict};
use proptest::array::uniform;
use proptest::collection::vec;

fn functions(definitions: &[impl AsRef<str>], claims: &[impl AsRef<str>]) -> String {
    file(definitions, claims).replacen("operators", "functions", 1)
}

fn briefly(text: &str) -> Run {
    piped(&["-", "--timeout", "3", "--format", "json"], text)
}

#[test]
fn curved_functions_have_their_textbook_values() {
    #[rustfmt::skip]
    let rows: [(&[&str], &[&str]); 8] = [
        (&["f: (x, y) -> sqrt(x^2 + 2y^2)"], &["f is convex and closed", "∂f(0, 0) = ran(∂f)", "(0, 0) -> (0, sqrt(2)) in ∂f", "(0, 0) -> (0, 1.415) not in ∂f"]),
        (&["f: (x, y) -> |x| + norm(x, y)"], &["∂f(0, 1) = co{(-1, 1), (1, 1)}", "(0, 0) -> (2, 0) in ∂f"]),
        (&["f: x -> x^4/4", "g: u -> 3|u|^(4/3)/4"], &["conjugate(f) = g", "subdifferential(g) = inverse(∂f)"]),
        (&["f: x -> 1/x for x > 0", "g: u -> -2 sqrt(-u)"], &["f is closed", "dom(f) is not closed", "conjugate(f) = g", "∂g(0) is empty"]),
        (&["f: (x, y) -> x^2/y for y > 0; (0, 0) -> 0"], &["(0, 0) -> (2, -1) in ∂f", "(0, 0) -> (2, -0.999) not in ∂f"]),
        (&["f: x -> (x^2 - 1)^2"], &["f is not convex", "∂f(0) is empty", "∂f(1) = {0}"]),
        (&["f: x -> x^2 for x > 0; 0 -> 1", "g: u -> max(u, 0)^2/4"], &["f is convex but not closed", "∂f(0) is empty", "conjugate(f) = g"]),
        (&["f: (x, u) -> (x + u)^2/4"], &["fitzpatrick(Id) = f", "fitzpatrick(2 Id) != f", "dom(fitzpatrick(x -> -x)) is empty"]),
    ];
    for (definitions, claims) in rows {
        assert_proved(Engine::Auto, &functions(definitions, claims));
    }
}

/// A convex function is built from its slopes, so that its subdifferential is known beforehand.
#[test]
fn convex_piecewise_quadratics_need_no_solver() {
    for_all(
        25,
        (-2..=2i64, vec(uniform::<_, 2>(0..=2i64), 1..=3), proptest::bool::ANY),
        |(start, pieces, is_open)| {
            let (mut height, mut slope, mut rules, mut graph) =
                (0, 2 * start, Vec::new(), Vec::new());
            graph.push(format!("0 -> u for u <= {slope}"));
            for (k, [jump, bend]) in pieces.iter().enumerate() {
                let (step, range) = (format!("(x - {k})"), format!("for {k} <= x <= {}", k + 1));
                graph.push(format!("{k} -> [{slope}, {}]", slope + jump));
                slope += jump;
                rules.push(format!("x -> {height} + ({slope})*{step} + {bend}*{step}^2 {range}"));
                graph.push(format!("x -> {slope} + 2*{bend}*{step} {range}"));
                (height, slope) = (height + slope + bend, slope + 2 * bend);
            }
            graph.push(format!("{} -> u for u >= {slope}", pieces.len()));
            let bent = format!(
                "g: {}; x -> {height} + ({slope} - 1/10^9)*(x - {1}) for x > {1}",
                rules.join("; "),
                pieces.len()
            );
            let open = format!(
                "h: {}",
                rules.join("; ").replacen("0 <=", if is_open { "0 <" } else { "0 <=" }, 1)
            );
            let claims = [
                "f is convex",
                "g is not convex",
                "subdifferential(f) = T",
                "conjugate(conjugate(h)) = f",
                "subdifferential(conjugate(f)) = inverse(T)",
                "prox(f) + prox(conjugate(f)) = Id",
            ];
            let own = functions(&[format!("f: {}", rules.join("; ")), bent, open], &claims);
            let operator = file(&[format!("T: {}", graph.join("; "))], &[""; 0]);
            assert_proved(Engine::Exact, &(operator.replace("claims:\n", "") + &own));
        },
    );
}

/// The values come from the definitions, by brute force over the points.
#[test]
fn finite_functions_and_operators_agree_with_the_definitions() {
    for_all(
        40,
        (vec(uniform::<_, 3>(-2..=2i64), 1..=5), uniform::<_, 2>(-3..=3i64)),
        |(points, [u, v])| {
            let best = points.iter().map(|[x, y, t]| x * u + y * v - t).max().unwrap();
            let mut claims = vec!["conjugate(f) + at = top".to_owned()];
            for [x, y, _] in &points {
                let least =
                    points.iter().filter(|z| z[..2] == [*x, *y]).map(|z| z[2]).min().unwrap();
                let word = if x * u + y * v - least == best { "in" } else { "not in" };
                claims.push(format!("({x}, {y}) -> ({u}, {v}) {word} subdifferential(f)"));
            }
            // Cycles from (u, v) through two points x -> y of the line.
            let chain = |(a, b): (&[i64; 3], &[i64; 3])| {
                a[0] * v + (b[0] - a[0]) * a[1] + (u - b[0]) * b[1]
            };
            let longest = points.iter().cartesian_product(&points).map(chain).max().unwrap();
            claims.push("fitzpatrick(T, 2) + at = long".to_owned());
            let mut definitions = [("at", 0), ("top", best), ("long", longest)]
                .map(|(name, t)| format!("{name}: ({u}, {v}) -> {t}"))
                .to_vec();
            definitions.push(format!(
                "f: {}",
                points.iter().map(|[x, y, t]| format!("({x}, {y}) -> {t}")).join("; ")
            ));
            let operator =
                format!("T: {}", points.iter().map(|[x, y, _]| format!("{x} -> {y}")).join("; "));
            let operator = file(&[operator], &[""; 0]).replace("claims:\n", "");
            assert_proved(Engine::Exact, &(operator + &functions(&definitions, &claims)));
        },
    );
}

#[test]
fn sums_of_norms_are_never_refuted_and_differences_never_proved() {
    let found = for_all(6, uniform::<_, 3>(1..=3i64), |[a, b, c]| {
        let verdict = |sign: &str| {
            let rule = format!("f: (x, y) -> {a} norm(x, {b} y) {sign} abs(x - {c} y - 977)/10^9");
            briefly(&functions(&[rule], &["f is convex"])).claim()["verdict"].clone()
        };
        assert_ne!(verdict("-"), "proved");
        Some(verdict("+")).inspect(|sound| assert_ne!(sound, "refuted"))
    });
    assert!(found.iter().flatten().any(|verdict| verdict == "proved"));
}

#[test]
fn no_theorem_applies_with_a_hypothesis_broken() {
    #[rustfmt::skip]
    let rows = [
        // A dent; a kink inward, in the open and under a root; a jump; a hole.
        ("f: (x, y) -> (x - 977)^4 - (x - 977)^2/10^9 + y^4", "f is convex"),
        ("f: (x, y) -> x^4 + y^4 - |x - 977|/10^9", "f is convex"),
        ("f: (x, y) -> x^4 + y^4 - sqrt((x - 977)^2)/10^9", "f is convex"),
        ("f: (x, y) -> x^4 for x <= 977; (x, y) -> x^4 + 1/10^9 for x > 977", "f is convex"),
        ("f: (x, y) -> x^4 + y^4 for x != 977 or y != 2", "f is convex"),
        // Not closed; not convex.
        ("f: x -> x^4 for x < 977", "∂f is maximal monotone"),
        ("f: x -> (x - 977)^4 - (x - 977)^2/10^9", "∂f is maximal monotone"),
        // Multipliers miss these normals, since the gradients of the walls cancel.
        ("f: (x, y) -> 0 for y >= x^2 and y <= -x^2", "(0, 0) -> (1, 0) not in ∂f"),
        ("f: (x, y) -> 0 for x^2 + y^2 <= 0", "(0, 0) -> (1, 0) not in ∂f"),
        // The second rule comes nowhere near 0, although its relaxed conditions do.
        ("f: (x, y) -> x^2 + y^2; (x, y) -> 1 + y^2 + 1000 (x - 1) for y (x - 1) = 0 and norm(y, y) > 0", "(0, 0) -> (0, 0) not in ∂f"),
        // The range of the subdifferential misses the end of the conjugate's domain.
        ("f: x -> 1/x for x > 0", "0 not in dom(conjugate(f))"),
    ];
    for (function, claim) in rows {
        assert_ne!(
            briefly(&functions(&[function], &[claim])).claim()["verdict"],
            "proved",
            "{function}"
        );
    }
}

#[test]
fn a_verdict_rests_on_z3_if_its_operator_does() {
    let report =
        check(Engine::Auto, &functions(&["f: (x, y) -> norm(x, y)"], &["(1, 0) -> (1, 0) in ∂f"]));
    let claim = report.claims().next().unwrap();
    assert_eq!((claim.verdict(), claim.rests_on_solver()), (Verdict::Proved, true));
}

#[test]
fn what_has_no_meaning_is_refused() {
    #[rustfmt::skip]
    let rows = [
        ("f: x -> -|x|", "prox(f) is monotone", "f is not convex"),
        ("f: x -> 0", "projection({0, 1}) is monotone", "is not convex"),
        ("f: x -> 0", "prox(f, 0) is monotone", "must be positive"),
        ("f: x -> 0", "(-1) f is convex", "must be positive"),
        ("f: x -> |x|", "-f is convex", "f is a function"),
        ("f: x -> |x|", "f - f is convex", "f is a function"),
        ("f: x -> |x|", "f is monotone", "f is a function"),
        ("f: x -> |x|", "f subset f", "f is a function"),
        ("f: x -> |x|", "normal_cone(f) is monotone", "f is a function"),
        ("f: x -> t for t > x", "f is convex", "no least one"),
        ("f: x -> t for t > x^2", "f is convex", "no least one"),
        ("f: x -> a x", "f is convex", "no least one"),
        ("f: x -> (x, x)", "f is convex", "one number"),
        ("f: x -> 0", "subdifferential({0, 1} -> 0) is monotone", "several rules"),
        ("f: x -> 0", "prox(x -> |x|)(x) = {x - 1} for x > 1", "x is a parameter here"),
        ("f: x -> 0", "projection(x for |x| <= 1)(x) = {1} for x > 1", "x is a parameter here"),
        ("f: x -> 0", "∂((x, y) -> -y^2) is maximal monotone for y > 0", "y is a parameter here"),
        ("f[a]: conjugate(a -> a^2)", "f[1] is convex", "a is a parameter here"),
        ("f: ∂f(x) = x", "f is convex", "may be a derivative"),
        ("f: f'(x) = x", "f is convex", "may be a derivative"),
        ("f: f_star(x) = x", "f is convex", "may be a derivative"),
        ("f: Df(x) = x", "f is convex", "may be a derivative"),
        ("f: x -> 0", "fitzpatrick(Id) is convex", "nothing here fixes the dimension"),
    ];
    for (function, claim, cause) in rows {
        let run = briefly(&functions(&[function], &[format!("'{claim}'")]));
        assert!(run.code == 2 && run.stderr.contains(cause), "{claim}: {}", run.stderr);
    }
}

#[test]
fn what_is_shown_or_formatted_reads_back_as_the_same() {
    let definitions =
        ["f: (x, y) -> norm(x, y)", "g: x -> max(0, 1 - x)^2", "h: x -> -sqrt(1 - x^2)"];
    let text = functions(
        &definitions,
        &["∂f is monotone", r"\partial(x -> a x^2 for x > 0) is monotone for a > 0"],
    );
    let plain = piped(&["format", "-"], &text).passed();
    assert!(
        plain.contains("subdifferential(x -> a*x^2 for x > 0) is monotone for a > 0"),
        "{plain}"
    );
    piped(&["--strict", "-"], &plain).passed();
    for expression in ["∂f", "conjugate(g)", "∂h", "fitzpatrick(x -> 2x)", "conjugate(x -> x^4)"]
    {
        let shown = piped(&["show", "-", expression, "--format", "yaml", "--timeout", "20"], &text)
            .passed();
        let own = shown.split_once("claims:").unwrap().0.replace("  f:", "  T:");
        let others = functions(&definitions, &[format!("T = {expression}")]);
        let others = if own.contains("functions:") {
            others.replacen("functions:\n", "", 1)
        } else {
            others
        };
        assert_proved(Engine::Auto, &(own + &others));
    }
}
