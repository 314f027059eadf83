//! The operations and the neighbouring properties, against answers that come from elsewhere.

mod common;

use common::property::for_all;
use common::{assert_proved, check, file, piped};
use itertools::Itertools;
use monocycle::{Engine, Verdict};
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

type Pair = [i64; 2];

fn dot(a: Pair, b: Pair) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}

fn answers(engine: Engine, text: &str) -> Vec<bool> {
    let report = check(engine, text);
    assert!(report.claims().all(|claim| claim.verdict() != Verdict::Unknown), "{text}");
    report.claims().map(|claim| claim.verdict() == Verdict::Proved).collect()
}

fn first_claim(operators: &[&str], claim: &str) -> Value {
    piped(&["-", "--format", "json"], &file(operators, &[claim])).claim()
}

/// Each claim comes out both ways.
fn assert_varied(rows: &[Vec<bool>]) {
    for k in 0..rows[0].len() {
        assert!(!rows.iter().map(|row| row[k]).all_equal(), "claim {k}");
    }
}

#[test]
fn properties_of_finite_operators_agree_with_their_definitions() {
    /// Of a, b, u and v.
    type Test = fn(Pair, Pair, Pair, Pair) -> bool;
    #[rustfmt::skip]
    let rows: [(&str, Test); 14] = [
        ("1/2-strongly monotone", |a, b, _, _| 2 * dot(a, b) >= dot(a, a)),
        ("strongly monotone", |a, b, _, _| a == [0; 2] || dot(a, b) > 0),
        ("1/3-hypomonotone", |a, b, _, _| 3 * dot(a, b) >= -dot(a, a)),
        ("1/2-cocoercive", |a, b, _, _| 2 * dot(a, b) >= dot(b, b)),
        ("(-1/2)-comonotone", |a, b, _, _| 2 * dot(a, b) >= -dot(b, b)),
        ("2-Lipschitz", |a, b, _, _| dot(b, b) <= 4 * dot(a, a)),
        ("0-Lipschitz", |_, b, _, _| b == [0; 2]),
        ("2/3-averaged", |a, b, _, _| 2 * dot(b, b) + dot(minus(a, b), minus(a, b)) <= 2 * dot(a, a)),
        ("firmly nonexpansive", |a, b, _, _| dot(b, b) <= dot(a, b)),
        ("averaged", |a, b, _, _| a == b || dot(b, b) < dot(a, a)),
        ("single-valued", |a, b, _, _| a != [0; 2] || b == [0; 2]),
        ("quasimonotone", |a, _, u, v| dot(a, u) <= 0 || dot(a, v) >= 0),
        ("pseudomonotone", |a, _, u, v| dot(a, u) < 0 || dot(a, v) >= 0),
        ("1/4-strongly pseudomonotone", |a, _, u, v| dot(a, u) < 0 || 4 * dot(a, v) >= dot(a, a)),
    ];
    let found = for_all(
        200,
        vec([uniform(-2..=2_i64), uniform(-1..=1)], 2..4),
        |points: Vec<[Pair; 2]>| {
            let rules =
                points.iter().map(|[x, u]| format!("({}, {}) -> ({}, {})", x[0], x[1], u[0], u[1]));
            let claims = rows.map(|(words, _)| format!("T is {words}"));
            let text = file(&[format!("T: {}", rules.format("; "))], &claims);
            let pairs = || points.iter().cartesian_product(&points);
            let wanted = rows.map(|(_, test)| {
                pairs().all(|([x, u], [y, v])| test(minus(*y, *x), minus(*v, *u), *u, *v))
            });
            assert_eq!(answers(Engine::Exact, &text), wanted, "{text}");
            wanted.to_vec()
        },
    );
    assert_varied(&found);
}

/// For a monotone matrix, three notions say that M + Mᵀ has the rank of M.
#[test]
fn matrices_obey_the_rank_criterion() {
    let rank =
        |[a, b, c, d]: [i64; 4]| if a * d != b * c { 2 } else { i32::from([a, b, c, d] != [0; 4]) };
    let found = for_all(150, (0..=2_i64, -2..=2_i64, -2..=2_i64, 0..=2_i64), |(a, b, c, d)| {
        let monotone = (b + c).pow(2) <= 4 * a * d;
        let symmetric = rank([2 * a, b + c, b + c, 2 * d]);
        let words =
            ["cocoercive", "paramonotone", "3*-monotone", "strongly monotone", "strictly monotone"];
        let text = file(
            &[format!("M: matrix(({a}, {b}), ({c}, {d}))")],
            &words.map(|word| format!("M is {word}")),
        );
        let (same, full) =
            (monotone && symmetric == rank([a, b, c, d]), monotone && symmetric == 2);
        let found = answers(Engine::Exact, &text);
        assert_eq!(found, [same, same, same, full, full], "{text}");
        found
    });
    assert_varied(&found);
}

/// Two pieces on the line, which may be vertical, and may leave a gap or a jump.
fn broken_line() -> impl Strategy<Value = String> {
    let piece = || (select(vec![0, 1, 1, 1]), -1..=2, select(vec![0, 0, 0, 1, -1]));
    (piece(), piece(), select(vec!["t > 0", "t >= 0", "0 < t < 1"])).prop_map(|(l, r, range)| {
        format!(
            "{}t -> {}t + ({}) for t <= 0; {}t -> {}t + ({}) for {range}",
            l.0, l.1, l.2, r.0, r.1, r.2
        )
    })
}

#[test]
fn both_engines_agree_on_broken_lines() {
    #[rustfmt::skip]
    let claims = [
        "A is paramonotone", "A is quasimonotone", "A is pseudomonotone", "A is strictly monotone",
        "A is strongly monotone", "A is cocoercive", "A is Lipschitz", "A is averaged", "A is closed",
        "A + B is single-valued", "compose(A, B) is 2-Lipschitz", "resolvent(A) is firmly nonexpansive",
        "x*u >= 0 for all x -> u, z -> 0 in B",
    ];
    let found = for_all(30, [broken_line(), broken_line()], |[a, b]| {
        let text = file(&[format!("A: {a}"), format!("B: {b}")], &claims);
        let found = answers(Engine::Exact, &text);
        let run = piped(&["-", "--engine", "smt", "--timeout", "2", "--format", "json"], &text);
        let report = run.json();
        for (claim, &holds) in report["claims"].as_array().unwrap().iter().zip_eq(&found) {
            assert!(
                run.code != 4 && claim["verdict"] != if holds { "refuted" } else { "proved" },
                "{text}{claim}"
            );
        }
        let is_decided = |claim: &Value| claim["verdict"] != "unknown" && claim["engine"] == "smt";
        (found, report["claims"].as_array().unwrap().iter().any(is_decided))
    });
    let (found, by_solver): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    assert!(by_solver.contains(&true));
    assert_varied(&found);
}

#[test]
fn the_identities_of_the_algebra_hold() {
    let claims = [
        "inverse(compose(A, B)) = compose(inverse(B), inverse(A))",
        "resolvent(A, 2) = inverse(Id + 2 A)",
        "resolvent(inverse(A)) = Id - resolvent(A)",
        "dom(A + B) = intersection(dom(A), dom(B))",
        "fix(A) = zer(A - Id)",
        "zer(A) = inverse(A)(0)",
        "restrict(A, dom(B)) = A + 0 B",
        "closure(union(A, B)) = union(closure(A), closure(B))",
    ];
    for_all(30, [broken_line(), broken_line()], |[a, b]| {
        assert_proved(Engine::Exact, &file(&[format!("A: {a}"), format!("B: {b}")], &claims));
    });
}

#[test]
fn a_theorem_does_not_reach_past_its_edge() {
    let operators = [
        "Turn: matrix((0, -1), (1, 0))",
        "M[a, b]: a Id + b Turn",
        "Jump: x -> x for x <= 0; x -> x + 1 for x > 0",
        "Strip: (x, y) -> (-y, x) for |x| <= 1",
        "Box: (x, y) -> (-y, x) for |x| <= 1 and |y| <= 1",
        "Stair: 0 -> [0, 1]; x -> 1 for 0 < x <= 1; x -> 0 for -1 <= x < 0",
        "Gap: (0, 0) -> (0, 0); (1, 0) -> (0, 1)",
        "Cube: x -> x^3",
        "Pole: x -> 1/x for x > 0",
    ];
    let claims = [
        "Jump is single-valued but not Lipschitz and not cocoercive",
        "Box is 3*-monotone",
        "Strip is monotone but not 3*-monotone",
        "Stair is paramonotone",
        "Gap is monotone but not paramonotone",
        "M[1/1000000, 1] is strongly monotone and cocoercive",
        "M[a, 1] is cocoercive for a > 0",
        "M[a, 1] is not cocoercive for a <= 0",
        "M[a, b] is sqrt(a^2 + b^2)-Lipschitz for a > 0 and b > 0",
        "M[a, b] is not (a + b/2)-strongly monotone for a > 0 and b > 0",
        "Cube is strictly monotone and paramonotone but not strongly monotone and not Lipschitz",
        "Pole is closed",
        "dom(Pole) is not closed",
    ];
    assert_proved(Engine::Auto, &file(&operators, &claims));
    for claim in [
        "M[a, 1] is cocoercive for a >= 0",
        "M[a, b] is strongly monotone for a + b > 0 and b > 1000",
        "resolvent(M[a, b]) = inverse(M[a + 1, b^3]) for a > 0 and b > 0",
        "norm(u) <= a*norm(x) for all x -> u in Turn and a^2 >= 1",
    ] {
        assert_eq!(first_claim(&operators, claim)["verdict"], "refuted", "{claim}");
    }
}

#[test]
fn a_constant_must_have_a_value_in_its_range_for_every_member() {
    for (claim, cause) in [
        ("T is 0-strongly monotone", "must be positive, not 0"),
        ("T is 1-averaged", "strictly between 0 and 1"),
        ("T is (-1)-Lipschitz", "positive or 0"),
        ("T is a-cocoercive for 0 <= a <= 1", "must be positive, not 0"),
        ("T is (a*b)-cocoercive for 0 <= a <= 1 and 0 < b <= 1", "must be positive, not 0"),
        ("T is (1 + 1/(a - 7b)^2)-Lipschitz for a > 100 and b > 0", "has no value"),
        ("T/(a - 7b)^2 is monotone for a > 100 and b > 0", "has no value"),
        ("dot(x, u) >= 0 for all x -> u in Id", "nothing here fixes the dimension"),
        ("x*u >= 0 for all x -> u in matrix((1, 0), (0, 1))", "write `dot(a, b)`"),
    ] {
        let run = piped(&["-"], &file(&["T: x -> x"], &[claim]));
        assert!(
            run.code == 2 && run.stderr.contains(cause),
            "{claim}: {}{}",
            run.stdout,
            run.stderr
        );
    }
}

#[test]
fn a_pair_may_be_compared_with_numerals() {
    let claims =
        ["(x, u) != (-1, 1)", "(1, 2) != (x, u)"].map(|c| format!("{c} for all x -> u in S"));
    assert_eq!(answers(Engine::Exact, &file(&["S: x -> 2x"], &claims)), [true, false]);
}

#[test]
fn a_quadratic_equation_is_solved_without_z3() {
    let claims =
        ["x u != 1", "not (x u = 1)", "x u != -1"].map(|c| format!("{c} for all x -> u in S"));
    assert_eq!(answers(Engine::Exact, &file(&["S: x -> 2x"], &claims)), [false, false, true]);
}

#[test]
fn a_witness_has_the_points_and_both_sides() {
    let claim = first_claim(&["T: 0 -> 0; 1 -> 3"], "inverse(T) + Id is 2-strongly monotone");
    let witness = &claim["witness"];
    let points =
        witness["points"].as_array().unwrap().iter().map(|z| json!([z["x"][0], z["xs"][0]]));
    assert_eq!(points.map(|z| z.to_string()).sorted().join(" "), r#"["0","0"] ["3","4"]"#);
    let compared = &witness["comparisons"][0];
    assert_eq!([&compared["left"]["value"], &compared["right"]["value"]], ["12", "18"]);
    assert_eq!(first_claim(&["T: x -> x/3"], "T is strongly monotone")["constant"], "1/4");
}

#[test]
fn a_report_says_what_a_verdict_rests_on() {
    let operators =
        ["L: x -> 0 for x < 0", "P: x -> x^3 + 1 for x > 0", "Spiral: matrix((1, -1), (1, 1))"];
    for (claim, note) in [
        ("L + P is strictly monotone", "L + P is empty"),
        ("u > 5 for all x -> u, y -> y in L", "no points are as"),
        ("Id is monotone", "taken to be 1"),
        ("Spiral is 4-cyclically monotone", "`counting: points`"),
    ] {
        assert!(
            first_claim(&operators, claim)["notes"][0].as_str().unwrap().contains(note),
            "{claim}"
        );
    }
    for claim in ["P is strictly monotone", "Spiral is 5-cyclically monotone"] {
        assert!(first_claim(&operators, claim)["notes"].is_null(), "{claim}");
    }
}

#[test]
fn counting_points_shifts_claims_and_operations_alike() {
    let text = |n: usize| {
        let claims = [
            format!("T is {n}-cyclically monotone"),
            format!("(0, 1) -> (-1, 0) in polar(T, {n})"),
        ];
        file(&["T: (0, 0) -> (0, 0); (1, 0) -> (0, 1); (1, 1) -> (-1, 1)"], &claims)
    };
    let counted = |n| format!("counting: points\n{}", text(n));
    for p in 1..=2 {
        assert_eq!(answers(Engine::Exact, &text(p)), [p == 1; 2]);
        assert_eq!(answers(Engine::Exact, &counted(p + 1)), [p == 1; 2]);
    }
    assert!(piped(&["format", "-"], &counted(3)).passed().contains("counting: points"));
    assert!(piped(&["-"], &counted(1)).stderr.contains("at least 2"));
}

#[test]
fn the_constants_of_a_profile_are_the_best() {
    let rising = ["strongly monotone", "cocoercive", "comonotone", "strongly pseudomonotone"];
    let counts = for_all(25, broken_line(), |rules| {
        let operator = [format!("A: {rules}")];
        let shown =
            piped(&["show", "-", "A", "--format", "json"], &file(&operator, &["A = A"])).json();
        let mut claims = vec!["A = A".to_owned()];
        for own in shown["profile"].as_array().unwrap().iter().filter(|own| own["is_best"] == true)
        {
            let (name, c) = (own["property"].as_str().unwrap(), own["constant"].as_str().unwrap());
            let better = if rising.contains(&name) { "+" } else { "-" };
            claims.extend((c != "every").then(|| format!("A is ({c})-{name}")));
            claims.extend(
                (c != "every" && c != "0").then(|| format!("A is not ({c} {better} 1e-9)-{name}")),
            );
        }
        assert_proved(Engine::Exact, &file(&operator, &claims));
        claims.len()
    });
    assert!(counts.iter().sum::<usize>() > 100);
}
