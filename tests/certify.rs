//! `verify certify`. The tests that run Coq are ignored by `make test`, and run by `make proofs`.
#![cfg(unix)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use common::property::for_all;
use common::{Run, file, piped};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;
use tempfile::TempDir;

const KINDS: &str = "tests/certificates/kinds.yaml";

fn certify(path: &str, input: &str, flags: &[&str]) -> (Run, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    (
        piped(
            &[&["certify", path, "--out", folder.path().to_str().unwrap()], flags].concat(),
            input,
        ),
        folder,
    )
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn index(folder: &TempDir) -> Vec<Value> {
    serde_json::from_str::<Value>(&read(folder, "index.json")).unwrap()["claims"]
        .as_array()
        .unwrap()
        .clone()
}

fn cases(group: &str) -> Vec<PathBuf> {
    fs::read_dir(Path::new("cases").join(group))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "yaml")
        .sorted()
        .collect()
}

#[test]
fn the_statements_are_the_rules_as_typed() {
    let (run, folder) = certify(KINDS, "", &[]);
    run.passed();
    insta::with_settings!({snapshot_path => "../snapshots", omit_expression => true}, {
        insta::assert_snapshot!("claims", read(&folder, "Claims.v"));
    });
}

#[test]
fn what_is_not_certified_is_listed_with_its_reason() {
    let operators = [
        "T: x -> x",
        "Root: x -> sqrt(2) x",
        "Cusp: t^2 -> t^3",
        "Pole: x -> x/x",
        "F[a]: x -> a x",
    ];
    let claims = [
        ("T is monotone", ""),
        ("Root is monotone", "`sqrt(2)` is not made of fractions"),
        ("Cusp is not monotone", "curved"),
        ("0 not in dom(Pole)", "divides by a variable"),
        ("F[a] is monotone for a > 0", "family"),
        ("T is 1000000-cyclically monotone", "so large a p"),
        ("T is convex", "a convex graph"),
        ("F[0] is not strongly monotone", "no theorem that no constant serves"),
        ("F[2^2000] is monotone", "so large an exponent"),
    ];
    let (run, folder) = certify("-", &file(&operators, &claims.map(|(claim, _)| claim)), &[]);
    assert_eq!(run.code, 3);
    for (k, (entry, (claim, reason))) in (1..).zip(index(&folder).iter().zip_eq(claims)) {
        assert_eq!([&entry["claim"], &entry["verdict"]], [claim, "proved"]);
        assert!(entry["number"] == k && entry["certified"] == reason.is_empty(), "{entry}");
        assert!(entry["reason"].as_str().unwrap_or_default().contains(reason), "{entry}");
        assert_eq!(read(&folder, "Check.v").contains(&format!("claim_{k}")), reason.is_empty());
    }
    // Coq's 0 / 0 is a number, so even the statement would be another.
    assert!(["claim_4", "Pole :"].iter().all(|word| !read(&folder, "Claims.v").contains(word)));
}

#[test]
fn the_exit_code_is_that_of_checking_and_a_limit_is_obeyed() {
    let text = |claim| file(&["T: x -> x"], &[claim]);
    assert_eq!(certify("-", &text("T is not monotone"), &[]).0.code, 1);
    let (run, folder) = certify("-", &text("U is monotone"), &[]);
    assert_eq!((run.code, fs::read_dir(&folder).unwrap().count()), (2, 0));
    let (run, folder) = certify("cases/bueno-cotrina/example-5-5.yaml", "", &["--timeout", "1e-6"]);
    assert!(
        run.code == 3
            && index(&folder)
                .iter()
                .any(|entry| entry["reason"].to_string().contains("time limit"))
    );
}

#[test]
fn a_certificate_replaces_only_a_certificate() {
    let (_, folder) = certify(KINDS, "", &[]);
    let again = || {
        piped(
            &["certify", "-", "--out", folder.path().to_str().unwrap()],
            &file(&["T: x -> x"], &["T = T"]),
        )
    };
    again().passed();
    assert_eq!(index(&folder).len(), 1);
    fs::remove_file(folder.path().join("_CoqProject")).unwrap();
    fs::write(folder.path().join("README.md"), "mine").unwrap();
    assert_eq!((again().code, read(&folder, "README.md")), (2, "mine".to_owned()));
}

fn assert_accepted(path: &Path, codes: &[i32]) {
    let (run, _) = certify(path.to_str().unwrap(), "", &["--check"]);
    assert!(
        codes.contains(&run.code) && run.stdout.contains("Coq accepts"),
        "{}{}",
        run.stdout,
        run.stderr
    );
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_every_claim_on_the_paper() {
    cases("bueno-cotrina").iter().for_each(|path| assert_accepted(path, &[0]));
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_the_other_cases() {
    cases("open-question").iter().for_each(|path| assert_accepted(path, &[0]));
    cases("classics").iter().for_each(|path| assert_accepted(path, &[0, 3]));
    assert_accepted(Path::new(KINDS), &[0]);
    assert_accepted(Path::new("tests/certificates/algebra.yaml"), &[0]);
    assert_accepted(Path::new("tests/certificates/curved.yaml"), &[0]);
}

/// Definitions and claims in which `#` stands for a number, so that many fit in one file.
fn random_part() -> impl Strategy<Value = (Vec<String>, Vec<String>)> {
    let points = vec(
        vec(-2..=2, 4).prop_map(|z| format!("({}, {}) -> ({}, {})", z[0], z[1], z[2], z[3])),
        3,
    );
    let side = |sign: &'static str| {
        let shapes =
            vec!["", "", " and y = 0", " and |x| + |y| < 2", " and (y > 1 or y <= min(x, 0))"];
        (0..=2, -1..=1, 0..=1, select(shapes)).prop_map(move |(a, b, c, shape)| {
            format!("(x, y) -> ({a}x + ({b})y, {c}x + y) for x {sign} 0{shape}")
        })
    };
    (points, side("<="), side(">"), select(vec!["co", "cone", "span"])).prop_map(
        |(points, left, right, hull)| {
            let operators = [
                format!("A#: {}", points.join("; ")),
                format!("B#: {} + {hull}{{(1, 0), (1, 1)}}; {}", points[0], points[1]),
                format!("C#: {left}; {right}"),
            ];
            let claims = [
                "A# is 2-cyclically monotone",
                "B# is cyclically monotone",
                "B# subset polar(A#, 1)",
                "polar(B#, 2) subset polar(A#.1, 2)",
                "C# is monotone",
                "C# is maximal monotone",
                "dom(C#) is convex",
                "ran(B#) subset ran(C#)",
            ];
            (operators.to_vec(), claims.map(str::to_owned).to_vec())
        },
    )
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_the_certificates_of_random_operators() {
    let parts = for_all(20, random_part(), |part| part).into_iter().enumerate().map(
        |(k, (operators, claims))| {
            let numbered = |all: Vec<String>| {
                all.iter().map(|text| text.replace('#', &k.to_string())).collect_vec()
            };
            (numbered(operators), numbered(claims))
        },
    );
    let (operators, claims): (Vec<_>, Vec<_>) = parts.unzip();
    let (run, folder) = certify("-", &file(&operators.concat(), &claims.concat()), &["--check"]);
    assert!(
        run.code == 1 && run.stdout.contains("Coq accepts 160 proofs"),
        "{}{}",
        run.stdout,
        run.stderr
    );
    let verdicts = index(&folder).into_iter().counts_by(|entry| entry["verdict"].to_string());
    assert!(verdicts.len() == 2 && verdicts.values().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
#[ignore = "needs Coq"]
fn coq_rejects_a_certificate_that_has_been_tampered_with() {
    let text = file(&["T: (x, y) -> (2x - y, x + 2y)"], &["T is 2-cyclically monotone"]);
    let proof = |text: &str| text[text.find("Proof.").unwrap()..].to_owned();
    type Change<'a> = &'a dyn Fn(&str) -> String;
    let changes: [(&str, Change, &str); 8] = [
        ("Proofs.v", &|text| text.to_owned(), "Coq accepts 1"),
        ("Proofs.v", &|text| text.replace(&proof(text), "Admitted."), "assume what is listed"),
        (
            "Proofs.v",
            &|text| {
                format!(
                    "Axiom classic : False.\n{}",
                    text.replace(&proof(text), "destruct classic. Qed.")
                )
            },
            "assume what is listed",
        ),
        ("Proofs.v", &|text| format!("Unset Guard (* *) Checking.\n{text}"), "not allowed"),
        ("Proofs.v", &|_| "Definition proof_1 := I.".to_owned(), "not of its claim"),
        ("Claims.v", &|text| text.replace("[2 * x - y;", "[3 * x - y;"), "not accept Proofs.v"),
        (
            "Claims.v",
            &|text| text.replace("p_cyclically_monotone 2", "p_cyclically_monotone 9"),
            "not accept Proofs.v",
        ),
        ("Proofs.v", &|text| text.replacen("(Square ", "(Square 7", 1), "not accept Proofs.v"),
    ];
    for (name, change, message) in changes {
        let (_, folder) = certify("-", &text, &[]);
        fs::write(folder.path().join(name), change(&read(&folder, name))).unwrap();
        let output = Command::new("sh").arg(folder.path().join("check.sh")).output().unwrap();
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(
            said.contains(message) && output.status.success() == message.contains("accepts"),
            "{message}: {said}"
        );
    }
}
