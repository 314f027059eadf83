//! A report says what happened, and nothing else.

mod common;

use common::{file, piped};
use itertools::Itertools;
use num_rational::BigRational;
use serde_json::Value;

fn claim(operator: &str, claim: &str, flags: &[&str]) -> Value {
    piped(&[&["-", "--format", "json"], flags].concat(), &file(&[operator], &[claim])).claim()
}

fn numbers(list: &Value) -> Vec<BigRational> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap().parse().unwrap()).collect()
}

/// Small and large sets of points take different roads to their potential.
#[test]
fn the_heights_of_a_potential_meet_its_inequalities() {
    for count in [3i64, 300] {
        let point = |k: i64| (k % 17, k / 17);
        let mut rules = (0..count)
            .map(point)
            .map(|(x, y)| format!("({x}, {y}) -> ({}/3, {})", x.pow(3), y.pow(3)));
        let proof = claim(&format!("T: {}", rules.join("; ")), "T is cyclically monotone", &["-v"]);
        assert_eq!(proof["derivation"]["theorem"], "potential");
        let data = &proof["derivation"]["data"];
        let vertices = data["vertices"].as_array().unwrap().iter().map(numbers);
        let all = vertices.zip_eq(numbers(&data["heights"])).collect_vec();
        assert_eq!(all.len().to_string(), count.to_string());
        for ((a, from), (b, to)) in all.iter().cartesian_product(&all) {
            assert!(*to >= from + (&b[0] - &a[0]) * &a[2] + (&b[1] - &a[1]) * &a[3]);
        }
    }
}

#[test]
fn a_derivation_names_the_theorem_for_each_premise() {
    let sign = "T: x -> -1 for x < 0; 0 -> [-1, 1]; x -> 1 for x > 0";
    let proof = claim(sign, "T is maximal monotone", &[])["derivation"].take();
    let steps = proof["premises"].as_array().unwrap().iter();
    let steps =
        steps.map(|step| format!("{} {}", step["goal"], step["by"]["theorem"])).collect_vec();
    assert_eq!(steps, [r#""monotone" "potential""#, r#""no point can be added" "minty""#]);
}

#[test]
fn an_unknown_verdict_says_what_was_established() {
    // The product of Bauschke and Wang's example with the identity: no exact method covers it.
    let rules = [
        "(1, 0, z) -> (0, 0, z) + co{(0, -1, 0), (0, 1, 0)} + cone{(1, -1, 0), (1, 1, 0)}",
        "(0, 1, z) -> (-1, 0, z) + cone{(1, 1, 0), (-1, 1, 0)}",
        "(-1, 0, z) -> (-1, 0, z) + co{(0, 0, 0), (0, -2, 0)} + cone{(-1, 1, 0), (-1, -1, 0)}",
        "(0, -1, z) -> (0, -1, z) + cone{(-1, -1, 0), (1, -1, 0)}",
        "(1 - t, t, z) -> (-t, 1 - t, z) + cone{(1, 1, 0)} for 0 < t < 1",
        "(-t, 1 - t, z) -> (-1, 0, z) + cone{(-1, 1, 0)} for 0 < t < 1",
        "(t - 1, -t, z) -> (t - 1, t - 2, z) + cone{(-1, -1, 0)} for 0 < t < 1",
        "(t, t - 1, z) -> (0, -1, z) + cone{(1, -1, 0)} for 0 < t < 1",
    ];
    let operator = format!("T: {}", rules.join("; "));
    let open = claim(&operator, "T is maximal 2-cyclically monotone", &["--engine", "exact"]);
    let reason = open["reason"].as_str().unwrap();
    assert!(
        reason.starts_with("established: 2-cyclically monotone; maximality is open"),
        "{reason}"
    );
    assert_eq!(open["established"][0]["by"]["theorem"], "tuples");
}

#[test]
fn z3_is_credited_only_with_answers_that_it_gave() {
    for engine in ["smt", "both"] {
        let words = |operator| {
            let report = claim(operator, "T is monotone", &["--engine", engine]);
            assert_eq!(report["verdict"], "proved");
            report["basis"].to_string()
        };
        let (evaluated, asked) =
            (words("T: 0 -> pi; 1 -> 22/7"), words("T: x -> x for x < 0; x -> 2x for x >= 0"));
        let credit = if engine == "smt" { "z3 on" } else { "SMT engine agrees" };
        assert!(!evaluated.contains(credit) && asked.contains(credit), "{evaluated}\n{asked}");
    }
}

#[test]
fn the_log_names_each_method_and_why_it_gave_up() {
    let text = file(&["T: x -> x^3"], &["T is monotone"]);
    let log = piped(&["-", "-vv"], &text).stderr;
    let lines = log.lines().filter(|line| line.starts_with("log: T: monotone: ")).collect_vec();
    assert!(
        lines[0].contains("s: gave up: ") && lines.last().unwrap().ends_with("s: holds"),
        "{log}"
    );
    assert_eq!(piped(&["-", "-v"], &text).stderr, "");
}

#[test]
fn what_z3_established_is_its_own_also_under_an_unknown_verdict() {
    let open = claim(
        "T: (x, y) -> (sign(x + y), sign(x + y)) for x^2 + y^2 <= 1",
        "T is cyclically monotone",
        &["--timeout", "5"],
    );
    assert!(open["established"].to_string().contains("z3"), "{open}");
    assert_eq!([&open["verdict"], &open["engine"]], ["unknown", "smt"]);
}

#[test]
fn the_log_tells_an_operator_from_its_trial_extensions() {
    let log = piped(
        &["-", "-vv"],
        &file(&["T: t^3 + t -> t^4 + t for t >= 0; 0 -> u for u <= 0"], &["T is maximal monotone"]),
    )
    .stderr;
    let failures = log.lines().filter(|line| line.ends_with("fails")).collect_vec();
    assert!(
        !failures.is_empty() && failures.iter().all(|line| line.starts_with("log: T with ")),
        "{log}"
    );
}

#[cfg(feature = "smt")]
#[test]
fn a_verdict_rests_on_z3_if_the_value_of_any_operand_does() {
    let text = "functions:
  f[a]: x -> a x^6 - a x^3 + x^2
operators:
  S[a]: subdifferential(f[a])
  D: S[1/2]
claims:
  - 0 -> 0 in S[1/2] + S[0]
  - 0 -> 0 in S[0] + S[1/2]
  - a in dom(D) for a > b";
    let report = piped(&["-", "--format", "json"], text).json();
    let engines = report["claims"].as_array().unwrap().iter().map(|claim| &claim["engine"]);
    assert_eq!(engines.collect_vec(), ["smt"; 3]);
}
