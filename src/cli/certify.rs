//! `verify certify`.

use std::path::Path;
use std::process::Command;

use super::output::{self, Failure};
use super::{arguments, inputs, progress};
use crate::check::Checker;
use crate::model::Report;
use crate::model::exit::{INTERNAL_ERROR, UNKNOWN};
use crate::report::coq;

pub fn run(arguments: &arguments::Certify) -> Result<u8, Failure> {
    if arguments.check && Command::new("coqc").arg("--version").output().is_err() {
        return Err(Failure::Usage(
            "--check needs coqc; on Debian or Ubuntu: apt-get install coq".to_owned(),
        ));
    }
    let (checker, input) =
        (Checker::new(arguments.limits.options()), inputs::read(&arguments.file)?);
    let file = progress::showing(&checker.progress, || checker.check_input(&input));
    if !file.errors.is_empty() {
        return Err(Failure::Input(file.errors));
    }
    let certificate = progress::showing(&checker.progress, || checker.certify(&input, &file));
    let files = coq::files(&file, &certificate);
    vet(&arguments.out, &files)?;
    output::replace_all(&arguments.out, &files)?;
    output::print(&coq::summary(&file, &certificate))?;
    checker.progress.start("Coq is checking the certificate");
    if arguments.check && !progress::showing(&checker.progress, || is_accepted(&arguments.out))? {
        return Ok(INTERNAL_ERROR);
    }
    Ok(match (Report { files: vec![file] }).exit_code() {
        0 if certificate.claims.iter().any(|claim| claim.proof.is_err()) => UNKNOWN,
        code => code,
    })
}

/// Only the files of an earlier certificate may be replaced.
fn vet(folder: &Path, files: &[(String, String)]) -> Result<(), Failure> {
    let is_certificate =
        [coq::PROJECT, coq::SCRIPT, "Claims.v"].iter().all(|name| folder.join(name).exists());
    match files.iter().map(|(name, _)| folder.join(name)).find(|path| path.exists()) {
        Some(path) if !is_certificate => Err(Failure::Usage(format!(
            "--out would overwrite {}, which is no part of a certificate",
            path.display()
        ))),
        _ => Ok(()),
    }
}

fn is_accepted(folder: &Path) -> Result<bool, Failure> {
    let script = Command::new("sh").arg(Path::new(".").join(folder).join(coq::SCRIPT)).output();
    let script = script.map_err(|error| Failure::Usage(format!("cannot run sh: {error}")))?;
    output::warn(&String::from_utf8_lossy(&script.stderr));
    output::print(&String::from_utf8_lossy(&script.stdout))?;
    Ok(script.status.success())
}
