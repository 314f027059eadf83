//! cvc5 reads what `verify export` writes. `make test` installs it; without it these tests fail.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{file, piped, verify};
use serde_json::Value;

/// For each claim: the verdict of `verify`, and cvc5's line.
fn recheck(text: &str, milliseconds: &str) -> Vec<(Value, Value)> {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    piped(&["export", "-", "--out", out], text).passed();
    let python = std::env::var("PYTHON").unwrap_or("python3".to_owned());
    let output = Command::new(python)
        .args(["scripts/recheck.py", out, "--milliseconds", milliseconds])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let ours = piped(&["-", "--format", "json"], text).json()["claims"].as_array().unwrap().clone();
    let theirs: Vec<Value> = String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(ours.len(), theirs.len());
    assert_nothing_is_answered(folder.path());
    ours.iter().map(|claim| claim["verdict"].clone()).zip(theirs).collect()
}

/// No script may hand the other solver our own answer.
fn assert_nothing_is_answered(folder: &Path) {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().unwrap() == "smt2") {
        let text = fs::read_to_string(path).unwrap();
        let asserted: Vec<_> = text.lines().filter(|line| line.starts_with("(assert")).collect();
        let is_answer = |line: &&str| line.contains("true") || line.contains("false");
        assert!(!asserted.is_empty() && !asserted.iter().any(is_answer), "{text}");
    }
}

#[test]
fn no_claim_of_the_cases_is_exported_with_its_answer() {
    for entry in fs::read_dir("cases/bueno-cotrina").unwrap() {
        let (folder, path) = (tempfile::tempdir().unwrap(), entry.unwrap().path());
        verify(&["export", path.to_str().unwrap(), "--out", folder.path().to_str().unwrap()])
            .passed();
        assert_nothing_is_answered(folder.path());
    }
}

#[test]
fn sums_and_conditions_are_exported_as_typed() {
    let folder = tempfile::tempdir().unwrap();
    let text = file(&["T: 1 + 2 -> 1/3; x -> 4 for 2 + 2 < x"], &["T is monotone"]);
    piped(&["export", "-", "--out", folder.path().to_str().unwrap()], &text).passed();
    let script = fs::read_to_string(folder.path().join("claim-01-0002.smt2")).unwrap();
    assert!(script.contains("(assert (< (+ 2 2) x_1))"), "{script}");
    assert!(script.contains("(* (- x_1 (+ 1 2)) (* 1 (/ 1 3)))"), "{script}");
}

#[test]
fn cvc5_confirms_the_example_of_bauschke_and_wang_in_full() {
    let rules = [
        "T: (1, 0) -> co{(0, -1), (0, 1)} + cone{(1, -1), (1, 1)}",
        "(0, 1) -> (-1, 0) + cone{(1, 1), (-1, 1)}",
        "(-1, 0) -> co{(-1, 0), (-1, -2)} + cone{(-1, 1), (-1, -1)}",
        "(0, -1) -> (0, -1) + cone{(-1, -1), (1, -1)}",
        "(1 - t, t) -> (-t, 1 - t) + cone{(1, 1)} for 0 < t < 1",
        "(-t, 1 - t) -> (-1, 0) + cone{(-1, 1)} for 0 < t < 1",
        "(t - 1, -t) -> (t - 1, t - 2) + cone{(-1, -1)} for 0 < t < 1",
        "(t, t - 1) -> (0, -1) + cone{(1, -1)} for 0 < t < 1",
    ];
    let (ours, theirs) =
        recheck(&file(&[rules.join("; ")], &["T is 2-cyclically monotone"]), "3000").remove(0);
    assert_eq!([&ours, &theirs["verdict"]], ["proved"; 2], "{theirs}");
    assert_eq!(theirs["answers"]["unsat"], 176);
}

#[test]
fn cvc5_decides_each_kind_of_claim_as_verify_does() {
    let operators = [
        "Sign: x -> -1 for x < 0; 0 -> [-1, 1]; x -> 1 for x > 0",
        "Hole: x -> -1 for x < 0; 0 -> u for |u| <= 1 and u != 1/3; x -> 1 for x > 0",
        "Quarter: (x, y) -> (-y, x)",
        "Roots: 0 -> sqrt(2); 1 -> 1.41",
        "Pi: 0 -> pi; 1 -> 22/7",
        "Line[a]: x -> a x",
        "Odd: x -> x^(1/3) for -8 <= x <= 1",
        "Half: x -> sqrt(x)",
        "Pole: x -> -x^-1",
        "Clip: x -> max(-1, min(x, 1), x - 5)",
        "Fan: (0, 0) -> co{(1, 0), (0, 1)} + span{(1, 1)}",
    ];
    let claims = [
        "Sign is maximal monotone",
        "Hole is maximal monotone",
        "Quarter is 2-cyclically monotone",
        "Quarter is not 2-cyclically monotone",
        "Hole subset Sign",
        "Hole = Sign",
        "0 -> 1/3 not in Hole",
        "ran(Hole) is convex",
        "Sign subset polar(Hole, 1)",
        "Roots is monotone",
        "Pi is monotone",
        "Line[a] is monotone for a >= 0",
        "Line[a] is monotone for a >= -1",
        "Line[-a] is not monotone for 1/a > 1 or a = 0",
        "-8 -> -2 in Odd",
        "4 -> -2 in Half",
        "0 in dom(Pole)",
        "Pole is monotone",
        "Clip(7) = {2}",
        "ran(Odd) subset [-2, 0.9]",
        "(0, 0) -> (5, 4) in Fan",
        "(0, 0) -> (5, 3) in Fan",
        "Line[2^5] subset Line[32]",
        "resolvent(Sign, 2)(3) = {1}",
        "resolvent(Sign) + resolvent(inverse(Sign)) = Id",
        "compose(Quarter, Quarter) = Id",
        "zer(Sign - Clip) subset [-1, 1]",
        "Sign + Id is 1-strongly monotone",
        "Sign + Id is 2-strongly monotone",
        "Quarter is sqrt(2)-Lipschitz",
        "Quarter is paramonotone",
        "Sign is single-valued",
        "Line[2] is Lipschitz",
        "Hole is closed",
        "Line[a] + Id is (a + 1)-Lipschitz for a > 0",
        "Line[a] - Id is strictly monotone for a >= 1",
        "dot(x, u) = 0 for all x -> u in Quarter",
        "x*u > 0 for all x -> u, z -> 0 in Sign",
    ];
    for (ours, theirs) in recheck(&file(&operators, &claims), "3000") {
        assert_eq!(ours, theirs["verdict"], "{theirs}");
    }
}

#[test]
fn cvc5_confirms_much_and_contradicts_nothing() {
    for name in
        ["monotone/traps", "monotone/curved", "maximal/line", "maximal/errata", "general/constants"]
    {
        let text = fs::read_to_string(format!("tests/conformance/{name}.yaml")).unwrap();
        let mut confirmed = 0;
        for (ours, theirs) in recheck(&text, "300") {
            confirmed += usize::from(ours == theirs["verdict"] && ours != "unknown");
            assert!(
                [ours, "unknown".into(), "not exported".into()].contains(&theirs["verdict"]),
                "{theirs}"
            );
        }
        assert!(confirmed >= if name == "maximal/errata" { 1 } else { 3 }, "{name}: {confirmed}");
    }
}

#[test]
fn a_claim_that_cannot_be_exported_is_named_and_an_old_export_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let export = |claims: &[&str]| {
        piped(
            &["export", "-", "--out", folder.path().to_str().unwrap()],
            &file(&["T: (0, 0) -> (0, 0); (1, 0) -> (1, 1)"], claims),
        )
        .passed()
    };
    fs::write(folder.path().join("notes.txt"), "kept").unwrap();
    export(&["T is monotone"]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 5);
    let summary = export(&["construct(T, 2) is monotone", "T is cyclically monotone"]);
    assert_eq!(summary.matches("not exported").count(), 2);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    let index: Value =
        serde_json::from_slice(&fs::read(folder.path().join("index.json")).unwrap()).unwrap();
    assert!(index["claims"][0]["reason"].as_str().unwrap().contains("is computed"));
}

#[test]
fn a_rule_that_is_undefined_leaves_the_other_rules_their_points() {
    let operators = [
        "T[a, b]: x -> b x for x >= 0; x -> sqrt(a + 1) x/a for x < 0",
        "Root[b]: T[-2, b]",
        "Pole[b]: T[0, b]",
    ];
    let claims = ["-1 in dom(Root[b]) for b > 0", "-1 in dom(Pole[b]) for b > 0"];
    for (ours, theirs) in recheck(&file(&operators, &claims), "3000") {
        assert_eq!([&ours, &theirs["verdict"]], ["refuted"; 2], "{theirs}");
    }
}

#[test]
fn a_claim_on_members_that_have_no_meaning_is_not_exported() {
    let claims = [
        "T[sqrt(a)] is monotone for a < 0",
        "T[-1/a^2] is monotone for a = 0",
        "T[1] is a-Lipschitz for a < 0",
        "1/a -> 1 in T[a] for a >= 0",
        "T[sqrt(a)] is monotone for a > 0",
    ];
    let folder = tempfile::tempdir().unwrap();
    let run = piped(
        &["export", "-", "--out", folder.path().to_str().unwrap()],
        &file(&["T[a]: x -> a x"], &claims),
    );
    assert_eq!(run.stdout.matches("may have no admissible value").count(), 4, "{}", run.stdout);
    assert!(run.stdout.contains(&format!("exported      {}", claims[4])));
}

#[test]
fn an_index_that_is_no_export_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("index.json"), "[1]").unwrap();
    let run = piped(
        &["export", "-", "--out", folder.path().to_str().unwrap()],
        &file(&["T: x -> x"], &["T = T"]),
    );
    assert_eq!(
        (run.code, fs::read_to_string(folder.path().join("index.json")).unwrap()),
        (2, "[1]".to_owned())
    );
}
