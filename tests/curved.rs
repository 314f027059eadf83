//! The theorems on curved operators: where they apply, and with one hypothesis broken.

mod common;

use common::property::for_all;
use common::{assert_proved, file, piped};
use monocycle::Engine;
use proptest::array::uniform;

const BALL: &str =
    "T: (x, y) -> (0, 0) for x^2 + y^2 < 1; (x, y) -> (t x, t y) for x^2 + y^2 = 1 and t >= 0";

/// The log of the methods, and the verdict.
fn attempt(operator: &str, property: &str, seconds: &str) -> (String, String) {
    let text = file(&[operator], &[format!("T is {property}")]);
    let run = piped(&["-", "--timeout", seconds, "--format", "json", "-vv"], &text);
    assert!([0, 1, 3].contains(&run.code), "{text}{}", run.stderr);
    let verdict = run.json()["claims"][0]["verdict"].as_str().unwrap().to_owned();
    (run.stderr, verdict)
}

#[test]
fn each_theorem_proves_its_textbook_example() {
    for (operator, property) in [
        ("T: (x, y) -> (x^3, y^3)", "maximal cyclically monotone"),
        ("T: (u^3, v^3 + v) -> (u, v)", "maximal cyclically monotone"),
        ("T: (x, y) -> (x^3, y^3) for x != 1 or y != 2", "cyclically monotone"),
        ("T: (x, y) -> (x^2, y^2) for x >= 0 and y > 0", "cyclically monotone"),
        ("T: (x, y) -> (x^3 + x - y, y^3 + y + x)", "maximal 3-cyclically monotone"),
        (BALL, "cyclically monotone"),
    ] {
        assert_proved(Engine::Auto, &file(&[operator], &[format!("T is {property}")]));
    }
}

/// The faults are too small or too far out for the search, so the theorem is reached.
#[test]
fn no_theorem_applies_with_a_hypothesis_broken() {
    #[rustfmt::skip]
    let rows = [
        // Only the minor at 2 is negative, and only the determinant.
        ("T: (x, y) -> (0, y^3 - y/10^9)", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x^3 + y/10^9, y^3 + x/10^9)", "monotone", "the Jacobian"),
        // Semidefinite on a domain that is not convex.
        ("T: (x, y) -> (x^3 - 3x/10^18, y) for x^6 + x^2 >= 2/10^18", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x^3 - 3x/10^18, y) for |x^3 + x| >= 1/10^9", "monotone", "the Jacobian"),
        // The affine part fails; the rest fails; the rest has a curl.
        ("T: (x, y) -> (x^3 - y/10^9, y^3 + x/10^9)", "2-cyclically monotone", "the Jacobian"),
        ("T: (x, y) -> (x - y - x^3/10^20, y + x)", "2-cyclically monotone", "the Jacobian"),
        ("T: (x, y) -> (x + x^3 - y^3/10^9, y + y^3 + x^3/10^9)", "cyclically monotone", "the Jacobian"),
        // Askew; opposite; falling from one rule to another.
        ("T: (x, y) -> (x - y/10^9, y + x/10^9) for x^2 + y^2 <= 1", "cyclically monotone", "lengths"),
        ("T: (x, y) -> (-x, -y) for x^6 + x^2 + y^6 + y^2 = 3/10^19", "monotone", "lengths"),
        ("T: (x, y) -> (x, y) for x^2 + y^2 <= 7; (x, y) -> (1 - 1/10^9) (x, y) for x^2 + y^2 > 7", "monotone", "lengths"),
        // A value is missing.
        ("T: (x, y) -> (x^3, y^3) for x != 977 or y != 2", "maximal monotone", "continuity"),
        ("T: (x, y) -> (x^3 + 0/(x - 977), y^3)", "maximal monotone", "continuity"),
        ("T: (x, x) -> (x^3, x^3)", "maximal monotone", "continuity"),
        ("T: x^2 -> x^4", "maximal monotone", "continuity"),
    ];
    for (operator, property, method) in rows {
        let (log, verdict) = attempt(operator, property, "4");
        assert_ne!(verdict, "proved", "{operator}");
        assert!(log.contains(&format!("{method}, ")), "{operator} does not reach it:\n{log}");
    }
}

#[test]
fn convex_gradients_are_never_refuted_and_dented_ones_never_proved() {
    let found = for_all(12, uniform::<_, 5>(-3..=3i64), |[a, b, c, d, shift]| {
        // The gradient of (s^4 + t^4)/4. Its Jacobian vanishes where s and t do.
        let (s, t) = (
            format!("(({a})*x + ({b})*y + ({shift})*({a}))"),
            format!("(({c})*x + ({d})*y + ({shift})*({c}))"),
        );
        let rule = |more: &str| {
            format!("T: (x, y) -> (({a})*{s}^3 + ({c})*{t}^3 {more}, ({b})*{s}^3 + ({d})*{t}^3)")
        };
        assert_ne!(attempt(&rule("- x/10^9"), "monotone", "1").1, "proved");
        assert_ne!(attempt(&rule("+ y/10^9"), "cyclically monotone", "1").1, "proved");
        let (_, verdict) = attempt(&rule(""), "maximal cyclically monotone", "2");
        assert_ne!(verdict, "refuted");
        verdict
    });
    assert!(found.iter().any(|verdict| verdict == "proved"));
}
