//! Snapshots of the reports on the published examples.

mod common;

use std::fs;

use common::verify;

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({snapshot_path => "../snapshots", omit_expression => true}, { insta::assert_snapshot!(name, text) });
}

#[test]
fn the_cases_pass_and_read_as_recorded() {
    for folder in fs::read_dir("cases")
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
    {
        let path = format!("cases/{folder}");
        if fs::metadata(&path).unwrap().is_dir() {
            snapshot(&folder, &verify(&[&path]).passed());
        }
    }
}

#[test]
fn the_json_report() {
    let mut report = verify(&[
        "--format",
        "json",
        "tests/conformance/maximal/line.yaml",
        "tests/conformance/general/data.yaml",
        "tests/conformance/rejected/halves.yaml",
    ])
    .json();
    for claim in report["claims"].as_array_mut().unwrap() {
        assert!(claim.as_object_mut().unwrap().shift_remove("seconds").unwrap().is_f64());
    }
    snapshot("json", &format!("{report:#}"));
}

#[test]
fn the_ledger_and_shown_operators() {
    let example = "tests/conformance/maximal/example-5-5.yaml";
    snapshot("ledger", &verify(&["-v", "tests/conformance/monotone/traps.yaml"]).passed());
    // What the profile decides in its seconds depends on the machine.
    let show = |expression| {
        verify(&["show", example, expression]).passed().split("\nit is").next().unwrap().to_owned()
    };
    snapshot(
        "show",
        &["construct(T0, 2)", "T6", "polar(T0, 2)", "T6(1, 0)", "step(T0, 2, 2)"]
            .map(show)
            .join("\n"),
    );
}
