//! What the end-to-end tests share.
#![allow(dead_code, reason = "each test crate uses its own part")]

pub mod property;

use std::io::Write;
use std::process::{Command, Stdio};

use monocycle::{Checker, Engine, Options, Report};
use serde_json::Value;

pub const VERIFY: &str = env!("CARGO_BIN_EXE_verify");

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
    }

    /// The report on the first claim, of a run that had no error.
    #[track_caller]
    pub fn claim(&self) -> Value {
        assert!([0, 1, 3].contains(&self.code), "{}{}", self.stdout, self.stderr);
        self.json()["claims"][0].take()
    }

    /// The output of a run that must succeed.
    #[track_caller]
    pub fn passed(self) -> String {
        assert_eq!(self.code, 0, "{}{}", self.stdout, self.stderr);
        self.stdout
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(VERIFY);
    command
        .args(arguments)
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE")
        .env_remove("CLICOLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs `verify` in the project's folder with the given standard input.
pub fn piped(arguments: &[&str], input: &str) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap(), stdout, stderr }
}

pub fn verify(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn options(engine: Engine) -> Options {
    let mut options = Options::default();
    (options.engine, options.solver_program) = (engine, VERIFY.into());
    options
}

/// A claims file from definitions, each `Name: rule; rule; …`, and claims.
pub fn file(operators: &[impl AsRef<str>], claims: &[impl AsRef<str>]) -> String {
    let definition = |text: &str| match text.split_once(": ").unwrap() {
        (name, rules) if rules.contains(';') => {
            format!("  {name}:\n    - {}\n", rules.replace("; ", "\n    - "))
        }
        _ => format!("  {text}\n"),
    };
    let operators: String = operators.iter().map(|text| definition(text.as_ref())).collect();
    let claims: String = claims.iter().map(|claim| format!("  - {}\n", claim.as_ref())).collect();
    format!("operators:\n{operators}claims:\n{claims}")
}

/// Checks a file that must have no error.
#[track_caller]
pub fn check(engine: Engine, text: &str) -> Report {
    let report = Checker::new(options(engine)).check_text("test.yaml", text);
    assert!(![2, 4].contains(&report.exit_code()), "{text}\n{}", report.to_json());
    report
}

#[track_caller]
pub fn assert_proved(engine: Engine, text: &str) {
    let report = check(engine, text);
    assert_eq!(report.exit_code(), 0, "{text}\n{}", report.to_json());
}
