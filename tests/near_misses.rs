//! Each way to prove a claim, beside a near miss that must be refuted. The witnesses of the near
//! misses are in a snapshot.

mod common;

use common::{assert_proved, check, file, piped, verify};
use itertools::Itertools;
use monocycle::{Engine, Verdict};

/// What is tested; a definition of T and a claim, with `#` for the part that varies; what makes
/// the claim true; and what makes it false.
type Row = (&'static str, &'static str, &'static str, &'static str, &'static str);

const TWIST: &str = "T[a]: (x, y) -> (x - a y, a x + y)";
const ROTATION: &str = "T[a]: (x, y) -> (cos(a) x - sin(a) y, sin(a) x + cos(a) y)";
const QUADRANT: &str = "T: (x, y) -> (-y, x) for x >= 0 and y >= 0";
const RAY_AND_POINT: &str = "T: (t, 0) -> (0, t) for t >= 0; (0, 1) -> (1, 0)";
const DIAMOND: &str =
    "T: (1, 0) -> (0, 1); (0, 1) -> (-1, 0); (-1, 0) -> (-1, -2); (0, -1) -> (0, -1)";
const FOUR: &str =
    "T: (-2, 0) -> (-1, 1); (2, 0) -> (1, 0); (-1, 1) -> (1, 1); (-1, -1) -> (-1, #)";

#[rustfmt::skip]
const EXACT: &[Row] = &[
    ("potential", "T: 0 -> 1; 1 -> #", "T is cyclically monotone", "1", "1 - 10^-40"),
    ("closed walk", "T: (0, 0) -> (0, 0); (1, 0) -> (1, #); (0, 1) -> (-#, 1)", "T is 2-cyclically monotone", "2", "2.001"),
    ("one ray", "T: (0, 0) -> cone{(#, -1)}; (1, 0) -> (9, 9)", "T is monotone", "0", "1/1000"),
    ("two rays", "T: (t, 0) -> (0, 0) for t >= 0; (0, 1) -> (# s, 5) for s >= 0", "T is monotone", "-1", "0.001"),
    ("parallel rays", "T: 1 -> 1 + cone{1}; 0 -> cone{#}", "T is monotone", "-1", "1"),
    ("nearly perpendicular rays", "T: (t, -t) -> (0, 0) for t >= 0; (0, 1) -> (5 + s, 5 + # s) for s >= 0", "T is monotone", "1", "sqrt(0.99)"),
    ("two rays in a row", QUADRANT, "T is #-cyclically monotone", "1", "2"),
    ("a ray between two vertices", "T: (t, 0) -> (0, t) for t >= 0; (0, 1) -> (-1, 9)", "T is #-cyclically monotone", "1", "2"),
    ("closure", "T: t -> 0 for 0 < t < #; t -> 1 for 1 < t < 2", "T is 5-cyclically monotone", "1", "1.000001"),
    ("two open ends", "T: (t, 0) -> (0, 0) for -100 < t < 1; (0, 0) -> (# u, u) for -100 < u < 1", "T is monotone", "0", "1"),
    ("affine hull", "T: (x, y) -> (x - # y, # x + y) for 0 < x < 1/100", "T is 3-cyclically monotone", "1", "1.01"),
    ("a thin cell", "T: (x, y) -> (x - # y, # x + y) for 0 < x < 10^-22", "T is 3-cyclically monotone", "1", "2"),
    ("a twist of the first and fourth axes", "T: (x, y, z, w) -> (x - # w, y, z, # x + w)", "T is 2-cyclically monotone", "1.7", "1.75"),
    ("symmetric map", "T: (x, y) -> (x + y, # x + 2y)", "T is cyclically monotone", "1", "1.5"),
    ("faces", "T: t -> t for -1 <= t <= 1; 1/2 -> #", "T is monotone", "1/2", "0.499"),
    ("subdifferential", "T: (x, y) -> (x, y) for x <= 0; (x, y) -> (3x, y + # x) for x >= 0", "T is cyclically monotone", "0", "1"),
    ("faces of triples", "T: (x, y) -> (x - # y, # x + y) for x <= 0; (x, y) -> (2x - # y, # x + y) for x >= 0", "T is 2-cyclically monotone", "1.7", "1.75"),
    ("symmetric cells that leave a gap", "T: (0, y) -> (-y, y) for 0 <= y <= 1; (x, 0) -> (x, # x) for 0 <= x <= 1", "T is 2-cyclically monotone", "1", "3"),
    ("sloped, on the line", "T: x -> x for x <= 0; x -> 2x - # for 0 < x < 1", "T is cyclically monotone", "0", "0.001"),
    ("a maximal operator as its own polar", "T: x -> x for x <= 0; x -> 2x for x >= 0", "1 -> # in polar(T, 2)", "2", "2.001"),
    ("inequalities as typed", "T: x -> u for |x| <= 1 and 0 <= (x - 1)u and -# <= (x + 1)u", "T is monotone", "0", "0.001"),
    ("Minty", "T: x -> x for x <= 0; x -> 2x for x > #", "T is maximal monotone", "0", "1/1000"),
    ("polar", "T: (x, y) -> (0, 0) for x #; (0, y) -> cone{(-1, 0)}", "T is maximal 2-cyclically monotone", ">= 0", "= 0"),
    ("polar of two rays in a row", QUADRANT, "(0, 0) -> (0, 0) in polar(T, #)", "1", "2"),
    ("polar of a ray at the end of a chain", RAY_AND_POINT, "(9, -2) -> (1, -9) in polar(T, #)", "1", "2"),
    ("polar of a ray inside a chain", RAY_AND_POINT, "(-9, -1) -> (-1, -9) in polar(T, #)", "2", "3"),
    ("one point", "T: x -> -1 for x < 0; 0 -> u for |u| <= 1 and u != #; x -> 1 for x > 0", "T is maximal monotone", "2", "1/7"),
    ("last step", FOUR, "construct(T, 2) is maximal 2-cyclically monotone", "-1", "0"),
    ("last step, smaller p", DIAMOND, "construct(T, 2) is maximal #-cyclically monotone", "2", "1"),
    ("covering", "T: x -> 0 for x < 1 or x # 1", "dom(T) = dom(polar(T, 1))", ">=", ">"),
    ("region in region", "T: (0, 0) -> (0, 0); (1, 0) -> (1, 1)", "polar(T, #) subset polar(T, 2)", "3", "1"),
    ("cell in region", "T: 0 -> 0; x -> x for 1 <= x <= 2; 3/2 -> 1.49", "T.2 subset polar(T.#, 1)", "1", "3"),
    ("membership", "T: x -> x^3", "2 -> # in T", "8", "8.0001"),
    ("image", "T: x -> 1/x", "T(#) = 1/2", "2", "0"),
    ("midpoints", "T: (x, y) -> (0, 0) for x > 0 and y >= 0; (0, y) -> (0, 0) for y = 1 or #", "dom(T) is convex", "1 < y < 2", "y = 2"),
    ("one cell", "T: x -> 0 for 0 < x < 1; x -> 0 for 1 # x < 2", "dom(T) is convex", "<=", "<"),
    ("algebraic", "T: 0 -> sqrt(2) + sqrt(3); 1 -> sqrt(5 + 2 sqrt(6)) - #", "T is monotone", "0", "10^-30"),
    ("transcendental", "T: 0 -> pi; 1 -> #", "T is monotone", "355/113", "333/106"),
    ("sweep", TWIST, "T[a] is 2-cyclically monotone for 0 <= a <= #", "sqrt(3)", "1.7321"),
    ("sweep, negated", TWIST, "T[a] is not 3-cyclically monotone for a # 1", ">", ">="),
    ("sweep, one bad value", "T[a]: x -> 0 for x != 0; 0 -> u for u = 0 and a^2 != 2; x -> 0 for x > 5", "T[a] is maximal monotone for 0 < a < #", "1.4", "1.5"),
    ("sweep of an angle", ROTATION, "T[a] is 2-cyclically monotone for -pi/3 <= a <= #", "pi/3", "7pi/20"),
    ("a multiple of an angle", ROTATION, "T[pi/2 - 2a] is monotone for 0 <= a <= #", "pi/2", "2pi/3"),
    ("an angle with rough ends", ROTATION, "T[a] is 2-cyclically monotone for 1/2 <= a <= #", "1", "1.1"),
];

#[rustfmt::skip]
const BY_SOLVER: &[Row] = &[
    ("curved", "T: x -> x^3 - # x", "T is monotone", "0", "10^-8"),
    ("curved, with a root", "T: x -> sqrt(x) for x >= 0; -1 -> #", "T is monotone", "0", "10^-6"),
    ("curved, with pi", "T: x -> x^3 + (pi - #) x", "T is monotone", "3.14159265", "3.14159266"),
    ("curved Minty", "T: x -> -1/x for x > #", "T is maximal monotone", "0", "1/10"),
    ("curved, every p", "T: x -> x^3 - # x", "T is cyclically monotone", "0", "10^-8"),
    ("curved polar", "T: x -> x^3", "1 -> # in polar(T, 1)", "1", "1.001"),
    ("curved family, negated", "T[a]: x -> x^3 + a x", "T[a] is not monotone for a # 0", "<", "<="),
    ("curved inclusion", "T: x -> x^2 - # x", "ran(T) subset cone{1}", "0", "10^-6"),
    ("curved convexity", "T: (x, y) -> (0, 0) for y >= x^4 - # x^2", "dom(T) is convex", "0", "1"),
    ("curved family", "T[a]: x -> x^3 + a x", "T[a] is monotone for a >= #", "0", "-10^-6"),
    ("two parameters", "T[a, b]: (x, y) -> (a x + y, b y)", "T[a, b] is monotone for a > 0 and a b >= #", "1/4", "0.2499"),
];

fn run(rows: &[Row], engine: Engine) -> String {
    let outcome = |&(name, definition, claim, hit, miss): &Row| {
        let text = |value| file(&[definition.replace('#', value)], &[claim.replace('#', value)]);
        assert_proved(engine, &text(hit));
        let report = check(engine, &text(miss));
        let claim = report.claims().next().unwrap();
        assert_eq!(claim.verdict(), Verdict::Refuted, "{name}: {}", report.to_json());
        let witness = claim.witness().unwrap_or_else(|| panic!("{name} has no witness"));
        let parameters =
            witness.parameters().into_iter().map(|(name, value)| format!("{name} = {value}"));
        let parts: Vec<_> = parameters
            .chain(witness.points())
            .chain(witness.sum().map(|sum| format!("S = {sum}")))
            .collect();
        format!("{name}: {}\n", parts.join("; "))
    };
    rows.iter().map(outcome).collect()
}

#[test]
fn the_exact_engine_tells_each_pair_apart() {
    insta::with_settings!({snapshot_path => "../snapshots"}, { insta::assert_snapshot!("exact", run(EXACT, Engine::Exact)) });
}

#[test]
fn the_solver_tells_each_pair_apart() {
    insta::with_settings!({snapshot_path => "../snapshots"}, { insta::assert_snapshot!("solver", run(BY_SOLVER, Engine::Auto)) });
}

#[test]
fn many_points_on_a_linear_map_are_proved_by_it_but_not_with_one_off_it() {
    let points = |last: &str| {
        let on_map = (0..400)
            .map(|k| (k / 20, k % 20))
            .map(|(x, y)| format!("({x}, {y}) -> ({}, {})", x - y, x + y));
        file(
            &[format!("T: {}; {last}", on_map.collect::<Vec<_>>().join("; "))],
            &["T is 3-cyclically monotone"],
        )
    };
    assert!(piped(&["-"], &points("(5, 5) -> (0, 10)")).passed().contains("affine hull"));
    assert_eq!(piped(&["-"], &points("(5, 5) -> (0, 10.001)")).code, 1);
}

#[test]
fn a_slight_twist_fails_with_nearly_the_fewest_points() {
    // By Asplund's theorem the shortest violating cycle has 1047 points.
    let twist = "T: (x, y) -> (x - y/333, x/333 + y)";
    let report = check(
        Engine::Exact,
        &file(&[twist], &["T is cyclically monotone", "T is 1046-cyclically monotone"]),
    );
    for claim in report.claims() {
        assert!((1047..1050).contains(&claim.witness().unwrap().points().len()));
    }
}

#[test]
fn a_slight_twist_holds_up_to_the_last_order_before_it_fails() {
    // By Asplund's theorem the shortest violating cycle has 79 points.
    let claims = ["T is 77-cyclically monotone", "T is not 78-cyclically monotone"];
    assert_proved(Engine::Exact, &file(&["T: (x, y) -> (x - y/25, x/25 + y)"], &claims));
}

#[test]
fn a_last_step_is_maximal_by_its_own_theorem() {
    // No other exact method is sure to decide this, since a last step need not be flat.
    let text = file(&[DIAMOND], &["construct(T, 2) is maximal 2-cyclically monotone"]);
    assert!(piped(&["-", "--format", "json"], &text).passed().contains("polar-of-subset"));
}

#[test]
fn a_search_refutes_curved_inclusion_and_convexity_without_the_solver() {
    let operators = ["T: x -> x^2 - 1", "Circle: (x, y) -> (0, 0) for x^2 + y^2 = 1"];
    let claims = ["ran(T) not subset cone{1}", "dom(Circle) is not convex"];
    assert_proved(Engine::Exact, &file(&operators, &claims));
}

#[test]
fn a_sloped_operator_without_one_piece_has_a_point_to_add() {
    let mut operators = vec!["(x, y) -> (2x, 3y) for x <= 5 or y <= 5".to_owned()];
    for number in 0..5 {
        let text =
            std::fs::read_to_string(format!("tests/conformance/general/sloped-0{number}.yaml"))
                .unwrap();
        let rules: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("    - ")).collect();
        // The rules of T, then as many of Twisted.
        for whole in rules.chunks_exact(9).take(2) {
            operators.extend((0..9).map(|k| [&whole[..k], &whole[k + 1..]].concat().join("; ")));
        }
    }
    for rules in operators {
        let report =
            check(Engine::Exact, &file(&[format!("T: {rules}")], &["T is maximal monotone"]));
        assert_eq!(
            report.claims().next().unwrap().witness().map(|witness| witness.points().len()),
            Some(1),
            "{rules}"
        );
    }
}

#[test]
fn an_angle_is_periodic_only_under_cos_and_sin() {
    // The rule has points only at the odd multiples of pi, and is monotone only at the first.
    let text = file(
        &["T[a]: x -> sqrt(-1 - cos(a)) + (4 - a) x"],
        &["T[a] is monotone for 0 <= a <= 4pi"],
    );
    assert_ne!(check(Engine::Auto, &text).claims().next().unwrap().verdict(), Verdict::Proved);
}

#[test]
fn a_value_at_which_an_argument_is_undefined_is_not_passed_over() {
    let text = file(&["T[a]: x -> x"], &["T[1/(a - 1/17)] is monotone for 0 < a < b"]);
    assert!(piped(&["-"], &text).stderr.contains("this has no value"));
}

#[test]
fn witnesses_in_computed_operators_pass_their_recheck() {
    let operators = [
        "F: 0 -> 0; 1 -> 1",
        "C: construct(F, 1)",
        "A: 0 -> u for u^2 <= 2",
        "B: (t^3, 0) -> (0, 0)",
    ];
    let claims = [
        "C not subset C.1",
        "1 -> 1 not in C.1",
        "polar(A, 1)(0) not subset [0, 1]",
        "(0, 1) -> (0, -1) not in polar(B, 1)",
    ];
    assert_proved(Engine::Auto, &file(&operators, &claims));
}

#[test]
fn a_root_that_occurs_twice_is_one_variable_for_the_solver() {
    let norm =
        "T: (x, y) -> (x/sqrt(x^2 + y^2), y/sqrt(x^2 + y^2)); (0, 0) -> (u, v) for u^2 + v^2 <= 1";
    assert_proved(Engine::Auto, &file(&[norm], &["T is monotone"]));
}

/// Moving any one piece of a published operator by a millionth breaks it, and so does dropping one.
#[test]
fn every_published_operator_has_no_room_to_spare() {
    for (example, p) in [(1, 2), (2, 2), (3, 3), (4, 2), (5, 2)] {
        let path = format!("cases/bueno-cotrina/example-5-{example}.yaml");
        let shown =
            verify(&["show", &path, &format!("construct(T0, {p})"), "--format", "json"]).json();
        let rules: Vec<&str> = shown["pieces"]
            .as_array()
            .unwrap()
            .iter()
            .map(|piece| piece["rules"][0].as_str().unwrap())
            .collect();
        let nudge = if shown["dimension"] == 2 { "(1e-6, 3e-6)" } else { "(1e-6, 3e-6, 7e-6)" };
        for (k, rule) in rules.iter().enumerate() {
            let others = [&rules[..k], &rules[k + 1..]].concat().join("; ");
            let operators =
                [format!("Moved: {nudge} + {rule}; {others}"), format!("Rest: {others}")];
            let claims = [
                format!("Moved is maximal {p}-cyclically monotone"),
                format!("Rest is maximal {p}-cyclically monotone"),
            ];
            let report = piped(&["-", "--format", "json"], &file(&operators, &claims)).json();
            for (claim, kind) in
                report["claims"].as_array().unwrap().iter().zip_eq(["cycle", "point"])
            {
                assert_eq!(
                    [&claim["verdict"], &claim["witness"]["kind"]],
                    ["refuted", kind],
                    "{path}: {rule}"
                );
            }
        }
    }
}
