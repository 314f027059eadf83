//! The `verify` command: arguments, progress, output and the exit code.

mod arguments;
mod certify;
mod commands;
mod inputs;
mod output;
mod progress;
mod solver;
mod trace;

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;

use self::arguments::Arguments;
use self::output::Failure;
use crate::model::exit::INTERNAL_ERROR;
use crate::{Options, budget, smt};

/// Runs the `verify` command on the arguments of this process.
pub fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == smt::FLAG) {
        return solver::hand_over();
    }
    let run = || match Arguments::try_parse() {
        Ok(arguments) => {
            let jobs = arguments.limits().and_then(|limits| limits.jobs).unwrap_or(0);
            budget::isolated(jobs.into(), || commands::run(arguments))
                .map_err(|error| Failure::Usage(format!("cannot start threads: {error}")))?
        }
        Err(error) if error.kind() == ErrorKind::DisplayVersion => {
            let z3 = smt::Solver::new(solver::program(), Options::default().memory).describe();
            output::print(&format!("{} ({z3})\n", error.to_string().trim_end())).map(|()| 0)
        }
        Err(error) => error.exit(),
    };
    let code = panic::catch_unwind(AssertUnwindSafe(run)).unwrap_or(Ok(INTERNAL_ERROR));
    code.unwrap_or_else(|failure| failure.print()).into()
}
