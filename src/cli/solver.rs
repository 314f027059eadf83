//! Finds `verify-z3`.

use std::env;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

/// The one beside this program, or else the one on `PATH`.
pub fn program() -> PathBuf {
    let name = format!("verify-z3{}", env::consts::EXE_SUFFIX);
    let beside = env::current_exe().and_then(|own| own.canonicalize());
    beside
        .ok()
        .map(|own| own.with_file_name(&name))
        .filter(|path| path.exists())
        .unwrap_or(name.into())
}

/// Becomes that program, for a library that was given the path of `verify`.
pub fn hand_over() -> ExitCode {
    let mut command = Command::new(program());
    #[cfg(unix)]
    let error = Some(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let error = command.status().err();
    error.inspect(|error| super::output::warn(&format!("{}: {error}\n", program().display())));
    ExitCode::FAILURE
}
