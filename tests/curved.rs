//! The theorems on curved operators: where they apply, and with one hypothesis broken.

mod common;

use common::property::for_all;
use common::{file, piped};
use proptest::array::uniform;
use serde_json::Value;

const BALL: &str =
    "T: (x, y) -> (0, 0) for x^2 + y^2 < 1; (x, y) -> (t x, t y) for x^2 + y^2 = 1 and t >= 0";
const ELLIPSE: &str =
    "T: (x, y) -> (0, 0) for x^2 + 4y^2 < 1; (x, y) -> (t x, 4t y) for x^2 + 4y^2 = 1 and t >= 0";

/// The log of the methods, and the report on the claim.
fn attempt(operator: &str, claim: &str, seconds: &str) -> (String, Value) {
    let text = file(&[operator], &[claim]);
    let run = piped(&["-", "--timeout", seconds, "--format", "json", "-vv"], &text);
    let report = run.claim();
    (run.stderr, report)
}

fn verdict(operator: &str, property: &str, seconds: &str) -> Value {
    attempt(operator, &format!("T is {property}"), seconds).1["verdict"].clone()
}

#[test]
fn each_theorem_proves_its_example_with_no_quantifier_tactics() {
    #[rustfmt::skip]
    let rows = [
        ("T: (u^3, v^3 + v) -> (u, v)", "T is maximal cyclically monotone", "convex-gradient"),
        ("T: (x, y) -> (x^3, y^3) for x != 1 or y != 2", "T is cyclically monotone", "convex-gradient"),
        ("T: (x, y) -> (2x/y, -x^2/y^2) for y > 0", "T is cyclically monotone", "convex-gradient"),
        ("T: (x, y) -> (max(x, 0), y) for |x| <= 1", "T is cyclically monotone", "convex-gradient"),
        ("T: (x, y) -> (max(x + y, 0)^2 + y, max(x + y, 0)^2 - x)", "T is maximal monotone", "jacobian"),
        ("T: (x, y) -> (x^3 + x - y, y^3 + y + x)", "T is maximal 3-cyclically monotone", "summands"),
        ("T: (x, y) -> (x^3 + sign(x), y + sign(y - 1))", "T is cyclically monotone", "coordinates"),
        (BALL, "T is maximal cyclically monotone", "radial"),
        ("T: (1, 2) -> (u, v) for u^2 + v^2 <= 1; (x, y) -> (x - 1, y - 2)/norm(x - 1, y - 2)", "T is maximal cyclically monotone", "radial"),
        (ELLIPSE, "T is maximal cyclically monotone", "isotropic"),
        ("T: (x, y) -> (-1/x, -1/y) for x > 0 and y > 0", "T is maximal monotone", "complete"),
        ("T: x -> 1/x for x > 0", "T is closed", "limits"),
        (BALL, "resolvent(T, 2) is maximal cyclically monotone", "operands"),
        (BALL, "T + matrix((0, -1), (1, 0)) is maximal monotone", "sum-rule"),
        ("T[a]: x -> x^3 + a x", "T[a] is maximal monotone for a >= 0", "complete"),
        ("T[a]: (x, y) -> (x + sqrt(a) y, sqrt(a) x + y)", "T[a] is maximal cyclically monotone for 0 <= a <= 1", "convex-gradient"),
        ("T[a, s]: (x, y) -> (a x - s y, s x + a y)", "T[a, s] is maximal 3-cyclically monotone for a >= |s|", "matrix"),
        ("T[a, s]: (x, y) -> (a x - s y, s x + a y)", "T[a, s] is not cyclically monotone for a > 0 and s != 0", "curl"),
    ];
    for (operator, claim, theorem) in rows {
        let report = attempt(operator, claim, "30").1.to_string();
        assert!(report.contains(r#""verdict":"proved""#), "{operator}: {report}");
        assert!(report.contains(&format!(r#""theorem":"{theorem}""#)), "{operator}: {report}");
        assert!(!report.contains("quantifier"), "{operator}: {report}");
    }
}

#[test]
fn a_proof_by_quantifier_tactics_says_so() {
    let (_, report) = attempt("T: t^3 + t -> t^5 + t^3", "T is maximal monotone", "30");
    assert!(
        !report["basis"].to_string().contains("quantifier"),
        "an odd degree has a root: {report}"
    );
    let (_, report) = attempt(
        "T: t^3 + t -> t^4 + t for t >= 0; 0 -> u for u <= 0",
        "T is maximal monotone",
        "30",
    );
    assert!(report["basis"].to_string().contains("z3 with its quantifier tactics"), "{report}");
}

/// The faults are too small or too far out for the search, so the theorem is reached.
#[test]
fn no_theorem_applies_with_a_hypothesis_broken() {
    #[rustfmt::skip]
    let rows = [
        // Only the minor at 2 is negative, and only the determinant.
        ("T: (x, y) -> (0, y^3 - y/10^9)", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x^3 + y/10^9, y^3 + x/10^9)", "monotone", "the Jacobian"),
        // Semidefinite on a domain that is not convex, has no interior, or is split by a pole.
        ("T: (x, y) -> (x^3 - 3x/10^18, y) for x^6 + x^2 >= 2/10^18", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x^3 - 3x/10^18, y) for |x^3 + x| >= 1/10^9", "monotone", "the Jacobian"),
        ("T: (x, 0) -> (x^3 - x/10^9, 0)", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x - 1/(10^20 (x - 977)), y)", "monotone", "the Jacobian"),
        // A jump; a second value.
        ("T: (x, y) -> (x^3, y) for x <= 977; (x, y) -> (x^3 - 1/10^9, y) for x > 977", "monotone", "the Jacobian"),
        ("T: (x, y) -> (x^3 + t, y) for t^2 = 1/10^30", "monotone", "the Jacobian"),
        // The linear part fails; the rest fails; the rest has a curl.
        ("T: (x, y) -> (x^3 - y/10^9, y^3 + x/10^9)", "2-cyclically monotone", "the Jacobian"),
        ("T: (x, y) -> (x - y - x^3/10^20, y + x)", "2-cyclically monotone", "the Jacobian"),
        ("T: (x, y) -> (x + x^3 - y^3/10^9, y + y^3 + x^3/10^9)", "cyclically monotone", "the curl"),
        // Askew; opposite; falling from one rule to another.
        ("T: (x, y) -> (x - y/10^9, y + x/10^9) for x^2 + y^2 <= 1", "cyclically monotone", "lengths"),
        ("T: (x, y) -> (-x, -y) for x^6 + x^2 + y^6 + y^2 = 3/10^19", "monotone", "lengths"),
        ("T: (x, y) -> (x, y) for x^2 + y^2 <= 7; (x, y) -> (1 - 1/10^9) (x, y) for x^2 + y^2 > 7", "monotone", "lengths"),
        // A point is missing from the domain, a limit from the graph, a middle or a normal from a
        // value.
        ("T: (x, y) -> (x^3, y^3) for x != 977 or y != 2", "maximal monotone", "completeness"),
        ("T: (x, y) -> (x^3 + 0/(x - 977), y^3)", "maximal monotone", "completeness"),
        ("T: (x, x) -> (x^3, x^3)", "maximal monotone", "completeness"),
        ("T: x -> x^3 for x < 977", "maximal monotone", "completeness"),
        ("T: x -> x^3 for x <= 977; x -> x^3 + 1 for x >= 977", "maximal monotone", "completeness"),
        ("T: x^2 -> x^4", "maximal monotone", "completeness"),
        (&BALL.replace("t >= 0", "0 <= t <= 977"), "maximal monotone", "completeness"),
        ("T: (0, 0) -> (u, v) for u^2 + v^2 <= 1 - 1/10^9; (x, y) -> (x, y)/norm(x, y)", "maximal monotone", "completeness"),
        ("T: x -> x/sqrt(x^2)", "closed", "limits"),
        // The domain is convex, and the graph is not.
        ("T: x -> t for t >= x^4 - |x|/10^30", "convex", "concave bounds"),
        ("T: x -> t for t >= sqrt(1 + x^2) - x^2/10^30", "convex", "concave functions"),
    ];
    for (operator, property, method) in rows {
        let (log, report) = attempt(operator, &format!("T is {property}"), "3");
        assert_ne!(report["verdict"], "proved", "{operator}");
        let is_tried = |line: &str| {
            line.contains(method)
                && (line.contains("a hypothesis fails") || line.contains("ran out"))
        };
        assert!(log.lines().any(is_tried), "{operator} does not reach it:\n{log}");
    }
}

#[test]
fn no_operation_or_family_passes_on_what_it_lacks() {
    #[rustfmt::skip]
    let rows = [
        ("T: x -> x^3", "(-1/10^9) T is monotone"),
        ("T: x -> x^3", "resolvent(T, -1/10^9) is monotone"),
        ("T: x -> -1/x for x > 0", "T + inverse(T) is maximal monotone"),
        ("T[a, b]: (x, y) -> (x^3 + a x, b y)", "T[a, b] is cyclically monotone for a >= -1/10^9 and b > 0"),
        ("T[a, b]: x -> x^3/(a - 977)^2 + b", "T[a, b] is maximal monotone for a > 0 and b > 0"),
        ("T[a, b]: (a - 977)^2 t -> b", "T[a, b] is maximal monotone for a > 0 and b > 0"),
        ("T[a, s]: (x, y) -> (a x - s y, s x + a y)", "T[a, s] is 3-cyclically monotone for a >= |s| - 1/10^9 and s > 5"),
        ("T[a, s]: (x, y) -> (a x - (s - 977) y, (s - 977) x + a y)", "T[a, s] is not cyclically monotone for a > 0 and s > 0"),
    ];
    for (operator, claim) in rows {
        assert_ne!(attempt(operator, claim, "3").1["verdict"], "proved", "{claim}");
    }
}

#[test]
fn a_tangent_space_leads_to_a_witness() {
    let (log, report) = attempt(
        "T: (x, y) -> ((x - 977)^3 + (x - y)/10^9, (y - 5)^3 + (x + y)/10^9 - 2y/10^9)",
        "T is 5-cyclically monotone",
        "30",
    );
    assert_eq!(report["verdict"], "refuted");
    assert!(log.lines().any(|line| line.contains("tangents") && line.ends_with("fails")), "{log}");
}

#[test]
fn an_angle_that_is_no_simple_one_refutes() {
    let turn = "T[t]: (x, y) -> (cos(t) x - sin(t) y, sin(t) x + cos(t) y)";
    for range in ["|t| <= 1.58", "0 < t < 1.5708", "4.7123 <= t <= 6"] {
        let (_, report) = attempt(turn, &format!("T[t] is monotone for {range}"), "30");
        assert_eq!(report["verdict"], "refuted", "{range}");
    }
    assert_eq!(attempt(turn, "T[t] is monotone for |t| <= 1.5707", "30").1["verdict"], "proved");
}

#[test]
fn convex_gradients_are_never_refuted_and_dented_ones_never_proved() {
    let found =
        for_all(12, (uniform::<_, 5>(-3..=3i64), 0..3usize), |([a, b, c, d, shift], kind)| {
            // The gradient of φ(s) + φ(t). Its Jacobian vanishes where s and t do.
            let slope = |a: i64, b: i64| {
                ["S^3", "S*abs(S)", "max(S, 0)^2"][kind]
                    .replace('S', &format!("(({a})*x + ({b})*y + ({shift})*({a}))"))
            };
            let (s, t) = (slope(a, b), slope(c, d));
            let rule = |more: &str, condition: &str| {
                format!(
                    "T: (x, y) -> (({a})*{s} + ({c})*{t} {more}, ({b})*{s} + ({d})*{t}) {condition}"
                )
            };
            assert_ne!(verdict(&rule("- x/10^9", ""), "monotone", "1"), "proved");
            assert_ne!(verdict(&rule("+ y/10^9", ""), "cyclically monotone", "1"), "proved");
            assert_ne!(
                verdict(&rule("", "for x != 977 or y != 2"), "maximal monotone", "1"),
                "proved"
            );
            let sound = verdict(&rule("", ""), "maximal cyclically monotone", "3");
            assert_ne!(sound, "refuted");
            sound
        });
    assert!(found.iter().any(|verdict| verdict == "proved"));
}

#[test]
fn normal_cones_of_ellipses_are_never_refuted_and_skewed_ones_never_proved() {
    let found = for_all(6, uniform::<_, 3>(1..=4i64), |[a, b, c]| {
        let wall = format!("{a} (x - {c})^2 + {b} y^2");
        let rule = |skew: &str, range: &str| {
            format!(
                "T: (x, y) -> (0, 0) for {wall} < 1; (x, y) -> ({a} t (x - {c}), {b} t y {skew}) for {wall} = 1 and {range}"
            )
        };
        assert_ne!(verdict(&rule("+ t/10^9", "t >= 0"), "cyclically monotone", "1"), "proved");
        assert_ne!(verdict(&rule("", "t >= 0 and t != 977"), "maximal monotone", "1"), "proved");
        let sound = verdict(&rule("", "t >= 0"), "maximal cyclically monotone", "6");
        assert_ne!(sound, "refuted");
        sound
    });
    assert!(found.iter().any(|verdict| verdict == "proved"));
}

#[test]
fn a_hole_in_a_curved_graph_is_the_point_that_can_be_added() {
    let text =
        file(&["T: (x, y) -> (x^3, y^3) for x != 1 or y != 2"], &["T is not maximal monotone"]);
    let report = common::piped(&["-"], &text).passed();
    assert!(report.contains("(1, 2) -> (1, 8) is not in T and can be added"), "{report}");
}

/// Without its `>`, the first rule would have every value at 0. None of them is a limit.
#[test]
fn a_point_on_the_rim_of_a_rule_need_not_be_a_limit() {
    let rules = "T: x -> x^3 + t for t x^2 = 0 and x^2 > 0; 0 -> 0";
    let report = common::piped(&["-", "-vv"], &file(&[rules], &["T is maximal monotone"]));
    assert!(report.stderr.contains("a missing limit"), "{}", report.stderr);
    report.passed();
}
