//! What is believed of z3, and what happens when it misbehaves. Shell scripts stand in for it.
#![cfg(unix)]

mod common;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::time::Duration;

use common::{VERIFY, command, file, options};
use monocycle::{Checker, Engine, Verdict};
use serde_json::{Value, json};

fn is_running(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid.trim()]).output().unwrap().stdout;
    !state.is_empty() && !state.contains(&b'Z')
}

/// One test, since a script cannot be started while another thread forks with it open.
#[test]
fn only_a_current_solver_that_answers_in_time_is_believed() {
    let folder = tempfile::tempdir().unwrap();
    let (program, pid) = (folder.path().join("solver"), folder.path().join("pid"));
    let always = |version: &str, outcome: &str| {
        format!(r#"while read -r _; do echo '{{"version":[{version}],"outcome":{outcome}}}'; done"#)
    };
    let run = |body: &str, engine, definition: &str| {
        fs::write(&program, format!("#!/bin/sh\necho $$ > '{}'\n{body}\n", pid.display())).unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        let mut options = options(engine);
        (options.solver_program, options.timeout) = (program.clone(), Duration::from_secs(3));
        let report =
            Checker::new(options).check_text("test.yaml", &file(&[definition], &["T is monotone"]));
        assert!(!is_running(&fs::read_to_string(&pid).unwrap()));
        let claim = report.claims().next().unwrap();
        (claim.verdict(), claim.reason().unwrap_or_default().to_owned(), report.exit_code())
    };
    let cube = "T: x -> x^3";
    assert_eq!(run(&always("4,13,3", r#""Unsat""#), Engine::Auto, cube).0, Verdict::Proved);
    for (body, cause) in [
        (always("4,8,12", r#""Unsat""#), "`make install`"),
        (always("5,5,0", r#"{"Sat":["1.0","2.0"]}"#), "fails its re-check"),
        (always("5,5,0", r#"{"Unknown":"tired"}"#), "gave up: tired"),
        ("kill -9 $$".to_owned(), "crashed"),
        ("echo unsat".to_owned(), "crashed"),
        ("echo started >&2; echo oops >&2".to_owned(), "crashed"),
        (
            "echo 'libz3.so: cannot open' >&2; exit 127".to_owned(),
            "not be loaded: libz3.so: cannot",
        ),
        (always("5,5,0", r#""Unsat","protocol":2"#), "speaks protocol 2"),
        ("trap '' TERM INT; exec sleep 1000".to_owned(), "time limit"),
    ] {
        let (verdict, reason, code) = run(&body, Engine::Auto, cube);
        assert!(
            verdict == Verdict::Unknown && code == 3 && reason.contains(cause),
            "{body}: {reason}"
        );
    }
    // Too fine a fault for the search among small points, so the liar is asked.
    let (verdict, reason, code) =
        run(&always("5,5,0", r#""Unsat""#), Engine::Both, "T: x -> x; 7/17 -> 7/17 + 10^-9");
    assert!(verdict == Verdict::Unknown && code == 4, "{reason}");
}

/// The outcome that the real solver program gives for a script.
fn ask(protocol: u32, script: &str) -> String {
    let assertions = script.matches("(assert").count();
    let request = json!({"protocol": protocol, "logic": "QF_NRA", "script": script, "assertions": assertions, "variables": []});
    let mut child = command(&["--solver-worker"]).spawn().unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "{request}").unwrap();
    let reply = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(child.wait().unwrap().success());
    serde_json::from_str::<Value>(&reply).unwrap()["outcome"].to_string()
}

#[test]
fn the_solver_program_refuses_another_protocol() {
    assert_eq!(
        [1, 2].map(|protocol| ask(protocol, "(assert (< 1 0))").contains("Unsat")),
        [true, false]
    );
}

/// libz3 4.8.12 calls this unsatisfiable; v = 0, a = 1, b = -1, m = 1/2 is a model. It is put to z3
/// directly, since in a claim the search among small fractions would answer first. The fault
/// depends on the spelling: with `(* a a)` in place of `(^ a 2)` that version finds the model.
#[test]
fn the_solver_is_not_the_one_that_misses_this_model() {
    let script = "
        (declare-const m Real) (declare-const b Real) (declare-const a Real) (declare-const v Real)
        (assert (= (+ 1 (* v v)) (^ a 2))) (assert (= (* m (- a b)) 1))
        (assert (> m 0)) (assert (= (+ 1 (* v v)) (^ b 2)))";
    assert_eq!(ask(1, script), r#"{"Sat":[]}"#);
}

/// A hard link has no `verify-z3` beside it, and no libz3 on its library path.
#[test]
fn verify_runs_without_its_solver() {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let (alone, claims) = (folder.path().join("verify"), folder.path().join("a.yaml"));
    fs::hard_link(VERIFY, &alone).unwrap();
    fs::write(
        &claims,
        file(&["T: x -> x", "Cube: x -> x^3"], &["T is monotone", "Cube is monotone"]),
    )
    .unwrap();
    let output =
        Command::new(alone).arg(claims).env_clear().env("PATH", folder.path()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        text.contains("1 proved, 1 unknown") && text.contains("not be started: verify-z3"),
        "{text}"
    );
}

#[test]
fn a_signal_ends_the_run_and_its_solver() {
    let hard =
        "T: (x, y, z) -> (9x^5 + x y^2 - z, 9y^5 + x^2 y + x, 9z^5 + 99z + y) + (99x, 99y, 0)";
    for signal in ["-INT", "-KILL"] {
        let mut child = command(&["-"]).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(file(&[hard], &["T is 3-cyclically monotone"]).as_bytes())
            .unwrap();
        let pid = child.id().to_string();
        let pause = || std::thread::sleep(Duration::from_millis(50));
        let children = || {
            String::from_utf8(Command::new("pgrep").args(["-P", &pid]).output().unwrap().stdout)
                .unwrap()
        };
        let workers = (0..1000)
            .map(|_| (pause(), children()).1)
            .find(|list| !list.is_empty())
            .expect("a solver starts");
        Command::new("kill").args([signal, &pid]).status().unwrap();
        assert!(!child.wait().unwrap().success());
        assert!((0..1000).any(|_| (pause(), !workers.lines().any(is_running)).1));
    }
}
