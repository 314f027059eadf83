//! The command line: exit codes, streams, files and signals.

mod common;

use std::fs;
use std::io::Write;

use common::{command, file, piped, verify};

const EXAMPLE: &str = "tests/conformance/monotone/example-5-5.yaml";

fn about_a_line(claims: &[&str]) -> String {
    file(&["T: x -> 2x", "Cube: x -> x^3"], claims)
}

#[test]
fn the_exit_code_is_that_of_the_gravest_outcome() {
    let code = |arguments: &[&str], claims| {
        piped(&[&["-", "--engine", "exact"], arguments].concat(), &about_a_line(claims)).code
    };
    assert_eq!(code(&[], &["T is monotone"]), 0);
    assert_eq!(code(&[], &["Cube is monotone"]), 3);
    assert_eq!(code(&["-q"], &["Cube is monotone", "T is not monotone"]), 1);
    assert_eq!(code(&["missing.yaml"], &["T is not monotone"]), 2);
    assert_eq!(code(&[], &["{claim: T is monotone, expect: refuted}"]), 1);
    assert_eq!(code(&[], &["{claim: Cube is monotone, expect: refuted}"]), 3);
    for usage in [
        &[][..],
        &["-", "--timeout", "0"],
        &["-", "--timeout", "NaN"],
        &["-", "--jobs", "0"],
        &["src"],
    ] {
        assert_eq!(verify(usage).code, 2, "{usage:?}");
    }
}

#[test]
fn the_other_files_are_checked_beside_a_bad_one() {
    let report =
        verify(&["--format", "json", "tests/conformance/rejected/empty-rule.yaml", EXAMPLE]).json();
    assert_eq!(report["claims"].as_array().unwrap().len(), 3);
    assert_eq!([&report["errors"][0]["line"], &report["errors"][0]["column"]], [3, 6]);
}

#[test]
fn all_errors_of_a_file_come_in_one_run() {
    let operators = [
        "A: t -> 1/2t",
        "B: t -> t for t < t; 0 -> 1/0",
        "C: construct(D, 2)",
        "D: x -> x",
        "E: (0, 0) -> (0, 0)",
    ];
    let run = piped(
        &["-", "--format", "json"],
        &file(&operators, &["D = E", "dom(D) is monotone", "Z is monotone"]),
    );
    let lines: Vec<_> = run.json()["errors"]
        .as_array()
        .unwrap()
        .iter()
        .map(|error| error["line"].as_u64().unwrap())
        .collect();
    assert_eq!(lines, [2, 4, 5, 6, 10, 11, 12], "{}", run.stderr);
}

#[test]
fn faults_that_only_arithmetic_reveals_are_named() {
    let long_sum = format!(
        "T: x -> {}",
        (1..20).map(|k| format!("|x - {k}|")).collect::<Vec<_>>().join(" + ")
    );
    let many_cells = format!(
        "T: x -> 0 for {}",
        (1..20).map(|k| format!("x != {k}")).collect::<Vec<_>>().join(" and ")
    );
    for (definition, claim, cause) in [
        ("T: x -> x^1000", "T is monotone", "the exponent is past the limit"),
        ("T: x -> ((x + 1)^60)^60", "T is monotone", "degree of the polynomial is past the limit"),
        (&long_sum, "T is monotone", "cases of abs, max and min is past the limit"),
        (&many_cells, "T is monotone", "cells from one rule is past the limit"),
        ("T: x -> 2^x", "T is monotone", "must be a constant"),
        ("T: 0 -> cos(1)", "T is monotone", "k pi/n"),
        ("T: 0 -> sqrt(-1)", "T is monotone", "even root of a negative number"),
        ("T: 0 -> root(x^2 - 2, 3)", "T is monotone", "no root number 3"),
        ("T: x -> x for x^2 < 0", "T is monotone", "describes no point"),
        ("T: (x, y) -> (x, y) for x^2 + y^2 < x y", "T is monotone", "describes no point"),
        ("T: 0 -> 0", "step(T, 1, 2) is monotone", "no step 2"),
        ("T: 0 -> 0", "T(1, 2) = T(1)", "dimension 2"),
        ("T[a]: t -> -t for a < t < 0", "T[a] is monotone for a > 0", "describes no point"),
        ("T: x -> x", "1/a -> 1/a in T for -1 <= a <= 1", "undefined for some parameter value"),
        (r#"T: csv("missing.csv")"#, "T is monotone", "missing.csv"),
    ] {
        let run = piped(&["-"], &file(&[definition], &[claim]));
        assert!(
            run.code == 2 && run.stderr.contains(cause),
            "{definition}: {}{}",
            run.stdout,
            run.stderr
        );
    }
}

#[test]
fn exploding_work_ends_as_unknown_with_its_open_cases() {
    let kinked =
        "T: (x, y) -> (100x - y, x + 100y) for x <= 0; (x, y) -> (200x - y, x + 100y) for x >= 0";
    let cube = format!("T: ({0}) -> ({0})", ["[0, 1]"; 30].join(", "));
    for definition in [kinked, &cube] {
        let text = file(&[definition], &["T is 40-cyclically monotone"]);
        let run = piped(&["-", "--timeout", "1", "--format", "json"], &text);
        let reason = run.json()["claims"][0]["reason"].as_str().unwrap().to_owned();
        assert!(
            run.code == 3
                && reason.contains("time limit")
                && reason.ends_with("left open: all cases"),
            "{reason}"
        );
    }
}

#[test]
fn an_unknown_verdict_names_the_classes_that_stay_open() {
    let hard = "(x, y, z) -> (9x^5 + x y^2 + 99x - z, 9y^5 + x^2 y + 99y + x, 9z^5 + 99z + y)";
    let text =
        file(&[format!("T: (0, 0, 0) -> (0, 0, 0); {hard}")], &["T is 3-cyclically monotone"]);
    let run = piped(&["-", "--timeout", "1"], &text);
    assert!(
        run.code == 3 && run.stdout.contains("left open: (") && run.stdout.contains("(2, 2, 2, 2)"),
        "{}",
        run.stdout
    );
}

#[test]
fn the_output_does_not_depend_on_the_number_of_threads() {
    let run = |jobs| {
        verify(&["-v", "--jobs", jobs, "tests/conformance/general", "tests/conformance/maximal"])
            .passed()
    };
    assert_eq!(run("1"), run("5"));
}

#[test]
fn a_closed_pipe_does_not_change_the_exit_code() {
    let mut child = command(&["-"]).spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(about_a_line(&["T is not monotone"]).as_bytes()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn an_output_file_is_whole_and_never_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, output, nowhere] = ["in.yaml", "out.txt", "no/out.txt"]
        .map(|name| folder.path().join(name).display().to_string());
    fs::copy(EXAMPLE, &input).unwrap();
    assert_eq!(verify(&[&input, "--output", &output]).passed(), "");
    assert_eq!(fs::read_to_string(&output).unwrap(), verify(&[&input]).stdout);
    assert_eq!(
        [verify(&[&input, "--output", &nowhere]).code, verify(&[&input, "--output", &input]).code],
        [2, 2]
    );
    assert_eq!(fs::read(&input).unwrap(), fs::read(EXAMPLE).unwrap());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let coloured = |variables: &[(&str, &str)]| {
        command(&[EXAMPLE]).envs(variables.iter().copied()).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!coloured(&[]));
    assert!(coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_title_cannot_steer_the_terminal() {
    let text = format!("title: \"a\\e[2Jb\\nproved\"\n{}", about_a_line(&["T is monotone"]));
    assert!(piped(&["-"], &text).passed().starts_with("<stdin>: a\\u{1b}[2Jb proved\n"));
}

#[test]
fn version_man_page_and_completions_come_from_the_flags() {
    assert!(verify(&["--version"]).passed().contains("(z3 "));
    assert!(verify(&["man"]).passed().contains("\\-\\-engine"));
    assert!(verify(&["completions", "bash"]).passed().contains("--dimension"));
}

#[test]
fn a_brief_report_has_a_line_for_each_file_and_what_went_wrong() {
    let run = piped(&["--brief", EXAMPLE, "-"], &about_a_line(&["T is monotone", "T != T"]));
    let starts: Vec<_> =
        run.stdout.lines().filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(starts, [EXAMPLE, "<stdin>", "refuted", "exact:", "5"], "{}", run.stdout);
}

#[test]
fn the_memory_limit_has_a_flag() {
    let rows = (0..1500).map(|k| format!("({k}, {}) -> ({}, {k})", k * k % 97, k - k * k % 97));
    let rows: Vec<_> = rows.chain(["(-9, 0) -> (-9000, 0)".to_owned()]).collect();
    let text = file(&[format!("T: {}", rows.join("; "))], &["T is 3-cyclically monotone"]);
    let run = piped(&["-", "--memory", "1"], &text);
    assert!(run.code == 3 && run.stdout.contains("more than 1 MiB"), "{}", run.stdout);
    assert!(piped(&["-"], &text).code <= 1);
}

#[test]
fn no_output_replaces_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["a.yaml", "bob's.csv", "other.csv"].map(|name| folder.path().join(name));
    let text = file(&[r#"T: csv("bob's.csv") # not "other.csv""#], &["T is monotone"]);
    for (path, text) in paths.iter().zip([&*text, "0,0\n", "0,0\n"]) {
        std::fs::write(path, text).unwrap();
    }
    let [claims, table, other] = paths.each_ref().map(|path| path.to_str().unwrap());
    for (command, out) in [
        (&[claims][..], table),
        (&["show", claims, "T"], table),
        (&["format", claims], table),
        (&["show", claims, r#"csv("other.csv")"#], other),
    ] {
        assert_eq!(verify(&[command, &["-o", out]].concat()).code, 2, "{command:?}");
        assert_eq!(std::fs::read_to_string(out).unwrap(), "0,0\n");
    }
    verify(&[claims, "-o", other]).passed();
}
