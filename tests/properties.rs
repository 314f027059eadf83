//! Seeded tests that need no recorded answer: second opinions, theorems and invariances.

mod common;

use common::property::for_all;
use common::{assert_proved, check, file, piped};
use itertools::Itertools;
use monocycle::{Engine, Verdict};
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// x, then x*.
type Point = [i64; 4];

fn write(z: &Point) -> String {
    format!("({}, {}) -> ({}, {})", z[0], z[1], z[2], z[3])
}

fn define(name: &str, points: &[Point]) -> String {
    format!("{name}: {}", points.iter().map(write).join("; "))
}

fn small(range: i64) -> impl Strategy<Value = Point> {
    uniform(-range..=range)
}

fn brute_force(points: &[Point], p: usize) -> bool {
    let term = |(a, b): (&&Point, &&Point)| {
        i128::from(b[0] - a[0]) * i128::from(a[2]) + i128::from(b[1] - a[1]) * i128::from(a[3])
    };
    std::iter::repeat_n(points, p + 1)
        .multi_cartesian_product()
        .all(|cycle| cycle.iter().circular_tuple_windows().map(term).sum::<i128>() <= 0)
}

/// A p-cyclically monotone start. It may repeat an x or lie on a line.
fn start(count: usize, p: usize) -> impl Strategy<Value = Vec<Point>> {
    vec(small(2), 12 * count).prop_filter_map("too few fit", move |offers| {
        let mut points = Vec::new();
        for z in offers {
            points.push(z);
            if points.len() > count || !brute_force(&points, p) {
                points.pop();
            }
        }
        (points.len() == count).then_some(points)
    })
}

fn verdicts(engine: Engine, text: &str) -> Vec<Verdict> {
    check(engine, text).claims().map(|claim| claim.verdict()).collect()
}

#[test]
fn flat_cells_agree_with_brute_force_far_along_their_rays() {
    let flat =
        (0..4).map(|_| -1..=1).multi_cartesian_product().filter(|r| r[0] * r[2] + r[1] * r[3] == 0);
    let extents = [("t = 0", 0), ("t = 0", 0), ("0 < t <= 1", 1), ("t > 0", 100_000)];
    let rays = vec((select(flat.collect::<Vec<Vec<i64>>>()), select(extents.to_vec())), 3);
    let holds = for_all(400, (start(3, 1), rays), |(start, rays)| {
        let (mut rules, mut points) = (Vec::new(), Vec::new());
        for (z, (r, (condition, far))) in start.into_iter().zip(rays) {
            let [x, y, u, v] = std::array::from_fn(|k| format!("{} + ({})t", z[k], r[k]));
            rules.push(format!("({x}, {y}) -> ({u}, {v}) for {condition}"));
            points.extend([z, std::array::from_fn(|k| z[k] + far * r[k])]);
        }
        let claims = (1..=3).map(|p| format!("T is {p}-cyclically monotone")).collect_vec();
        let text = file(&[format!("T: {}", rules.join("; "))], &claims);
        let holds = [1, 2, 3].map(|p| brute_force(&points, p));
        let expected = holds.map(|holds| if holds { Verdict::Proved } else { Verdict::Refuted });
        assert_eq!(verdicts(Engine::Exact, &text), expected, "{text}");
        holds
    });
    assert!((100..1100).contains(&holds.iter().flatten().filter(|&&holds| holds).count()));
}

/// A part of a linear map near a common one, so that both verdicts are frequent.
fn sloped_rule(side: &str) -> impl Strategy<Value = String> {
    let entries =
        [1, -1, 0, 1, 1].map(|base| prop_oneof![3 => Just(base), 1 => base - 1..=base + 1]);
    let shapes = ["", " and y = 0", " and 0 <= y < 1", " and y = x", " and |x| + |y| <= 2"];
    (entries, select(shapes.to_vec())).prop_map(move |([a, b, c, d, e], shape)| {
        format!("(x, y) -> ({a}x + ({b})y + ({c}), {d}x + {e}y) for {side}{shape}")
    })
}

#[test]
fn both_engines_agree_on_random_polyhedral_operators() {
    let agreed = for_all(30, [sloped_rule("x <= 0"), sloped_rule("x > 0")], |[left, right]| {
        let operator = format!("T: {left}; {right}");
        let claims = [
            "T is monotone",
            "T is 2-cyclically monotone",
            "dom(T) is convex",
            "ran(T) subset dom(T)",
        ];
        let run = piped(
            &["-", "--engine", "both", "--timeout", "1", "--format", "json"],
            &file(&[&operator], &claims),
        );
        assert!(![2, 4].contains(&run.code), "{operator}\n{}", run.stdout);
        let is_agreed =
            |claim: &&serde_json::Value| claim["basis"].to_string().contains("SMT engine agrees");
        let report = run.json();
        let claims = report["claims"].as_array().unwrap().iter();
        claims.filter(is_agreed).map(|claim| claim["verdict"].to_string()).collect_vec()
    });
    let counts = agreed.into_iter().flatten().counts();
    assert!(counts.len() == 2 && counts.values().all(|&count| count >= 15), "{counts:?}");
}

/// Bueno and Cotrina's propositions on polars and on the construction.
#[test]
fn the_propositions_on_polars_hold() {
    let starts = (1..=3usize, 2..=4usize).prop_flat_map(|(p, n)| (Just(p), start(n, p)));
    for_all(18, starts, |(p, points)| {
        let n = points.len();
        let operators = [
            define("A", &points),
            define("B", &points[..n - 1]),
            format!("F: vertices(A, {p})"),
            format!("Tn: step(A, {p}, {n})"),
            format!("T: construct(A, {p})"),
        ];
        let x = format!("{}, {}", points[0][0], points[0][1]);
        let claims = [
            format!("polar(A, {}) subset polar(A, {p})", p + 1),
            format!("polar(A, {p}) subset polar(B, {p})"),
            format!("A subset polar(A, {p})"),
            format!("step(A, {p}, 0) = A"),
            format!("step(A, {p}, 1) subset Tn"),
            format!("step(A, {p}, 1)({x}) = polar(A, {p})({x})"),
            format!("Tn is {p}-cyclically monotone"),
            format!("T = polar(Tn, {p})"),
            format!("T subset polar(F, {p})"),
            format!("polar(convex(F), {p}) = polar(F, {p})"),
            format!("T({x}) = Tn({x})"),
            "Tn = with_normals(convex(F))".to_owned(),
        ];
        assert_proved(Engine::Exact, &file(&operators, &claims));
    });
}

/// x ↦ Mx + a and x* ↦ M⁻ᵀx* + b keep every cycle sum. Here M has the rows (2, 1) and (1, 1).
#[test]
fn the_construction_commutes_with_a_change_of_basis_and_a_translation() {
    let seen = for_all(120, (start(5, 2), small(50), small(1)), |(points, shift, probe)| {
        let moved = |z: &Point| -> Point {
            let image = [2 * z[0] + z[1], z[0] + z[1], z[2] - z[3], 2 * z[3] - z[2]];
            std::array::from_fn(|k| image[k] + shift[k])
        };
        let outcome = |points: &[Point], probe: &Point| {
            let member = format!("{} in T", write(probe));
            let claims = [
                "T is maximal 2-cyclically monotone",
                "T is maximal monotone",
                "T is 3-cyclically monotone",
                &member,
            ];
            verdicts(Engine::Exact, &file(&[&define("A", points), "T: construct(A, 2)"], &claims))
        };
        let before = outcome(&points, &probe);
        assert!(!before.contains(&Verdict::Unknown));
        assert_eq!(
            before,
            outcome(&points.iter().map(moved).collect_vec(), &moved(&probe)),
            "{points:?}"
        );
        format!("{before:?}")
    });
    assert!(seen.iter().unique().count() >= 4);
}

#[test]
fn a_maximal_operator_without_a_point_is_refuted_with_that_point() {
    for_all(25, (start(3, 2), 0..3usize), |(points, hole)| {
        let shown = piped(
            &["show", "-", "construct(A, 2)", "--format", "json"],
            &file(&[define("A", &points)], &["A = A"]),
        )
        .json();
        // A starting point is in the last step, but need not be a vertex of it.
        let hole = &points[hole];
        let rules =
            shown["cells"].as_array().unwrap().iter().map(|cell| without(cell, hole)).join("; ");
        let report = check(
            Engine::Exact,
            &file(&[format!("T: {rules}")], &["T is maximal 2-cyclically monotone"]),
        );
        assert_eq!(report.claims().next().unwrap().witness().unwrap().points(), [write(hole)]);
    });
}

/// A rule for a cell of `verify show --format json`, less one point.
fn without(cell: &serde_json::Value, hole: &Point) -> String {
    let mut conditions = Vec::new();
    let mut sums = vec![vec!["0".to_owned()]; 4];
    for (kind, letter) in [("vertices", "a"), ("rays", "b"), ("lines", "c")] {
        let generators = cell[kind].as_array().unwrap();
        let weights = (1..=generators.len()).map(|k| format!("{letter}{k}")).collect_vec();
        for (generator, weight) in generators.iter().zip(&weights) {
            (0..4).for_each(|k| {
                sums[k].push(format!("({})*{weight}", generator[k].as_str().unwrap()))
            });
            conditions.extend((kind != "lines").then(|| format!("{weight} >= 0")));
        }
        conditions.extend((kind == "vertices").then(|| format!("{} = 1", weights.join(" + "))));
    }
    let names = ["x", "y", "u", "v"];
    conditions.extend(
        names.iter().zip(&sums).map(|(name, terms)| format!("{name} = {}", terms.join(" + "))),
    );
    conditions.push(format!(
        "({})",
        names.iter().zip(hole).map(|(name, value)| format!("{name} != {value}")).join(" or ")
    ));
    format!("(x, y) -> (u, v) for {}", conditions.join(" and "))
}

/// A rule in any dimension from 1 to 4, with strict inequalities, hulls and sometimes a root.
fn any_rule(d: usize) -> impl Strategy<Value = String> {
    let affine = (-2..3, -1..2, -1..3).prop_map(|(a, b, c)| format!("{a}*UNIT + ({b})s + ({c})t"));
    let sides = uniform(vec(affine, d).prop_map(|all| all.join(", ")));
    let fixed = uniform(vec(-2..3, d).prop_map(|all| all.iter().join(", ")));
    let hull = (select(vec!["", "co", "cone", "span"]), fixed).prop_map(|(word, [a, b])| {
        if word.is_empty() { String::new() } else { format!(" + {word}{{({a}), ({b})}}") }
    });
    let condition = select(vec![
        "s = 0 and t = 1",
        "s = 1 and 0 < t <= 2",
        "s > 0 and t >= s",
        "|s| + |t| < 1",
        "s + t > 0 and s >= 0 and t >= 0",
    ]);
    (sides, hull, condition, select(vec!["1", "1", "1/3", "sqrt(2)"])).prop_map(
        |([x, u], hull, condition, unit)| {
            format!("({x}) -> ({u}){hull} for {condition}").replace("UNIT", unit)
        },
    )
}

#[test]
fn a_printed_rule_parses_back_to_the_same_set() {
    let rules = (1..=4usize).prop_flat_map(|d| vec(any_rule(d), 2));
    let operators = prop_oneof![
        1 => (vec(small(2), 2).prop_map(|points| define("A", &points)), Just("polar(A, 2)")),
        5 => (rules.prop_map(|rules| format!("A: {}", rules.join("; "))), select(vec!["A", "A.1", "dom(A)", "A", "ran(A)"])),
    ];
    for_all(120, operators, |(original, expression)| {
        let text = file(&[&original], &["A = A"]);
        let printed = piped(&["show", "-", expression, "--format", "yaml"], &text).passed();
        piped(&["-"], &printed).passed();
        let name = if printed.contains("\nsets:") { "S" } else { "T" };
        let definitions = printed[..printed.find("claims:").unwrap()].replace("\n  A:", "\n  T:");
        let own = text[..text.find("claims:").unwrap()].to_owned();
        let joined = if name == "S" {
            definitions + &own
        } else {
            definitions.replace("operators:\n", &own)
        };
        assert_proved(Engine::Exact, &format!("{joined}claims:\n  - {name} = {expression}\n"));
    });
}
