//! Writing results and failures.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::model::exit::{BAD_INPUT, UNKNOWN};
use crate::report::diagnostic;
use crate::syntax::Diagnostic;

/// Why a command has no result.
pub enum Failure {
    Input(Vec<Diagnostic>),
    Usage(String),
    Unknown(String),
    Write(PathBuf, io::Error),
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Failure::Input(vec![error])
    }
}

impl Failure {
    /// Tells the user, and returns the exit code.
    pub fn print(&self) -> u8 {
        match self {
            Failure::Input(errors) => print_errors(errors),
            Failure::Usage(message) => warn(&format!("error: {message}\n")),
            Failure::Unknown(reason) => warn(&format!("unknown: {reason}\n")),
            Failure::Write(path, error) => {
                warn(&format!("error: cannot write {}: {error}\n", path.display()))
            }
        }
        if matches!(self, Failure::Unknown(_)) { UNKNOWN } else { BAD_INPUT }
    }
}

pub fn warn(text: &str) {
    // With standard error closed there is nobody left to tell; the exit code still does.
    anstream::stderr().write_all(text.as_bytes()).ok();
}

pub fn print_errors(errors: &[Diagnostic]) {
    errors.iter().for_each(|error| warn(&diagnostic::render(error)));
}

/// Writes to standard output, with colours only where they are wanted. A reader that has left is
/// no failure: the work goes on, and its exit code stands.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = anstream::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Write("standard output".into(), error))
        }
        _ => Ok(()),
    }
}

pub fn emit(destination: Option<&Path>, text: &str) -> Result<(), Failure> {
    match destination.filter(|path| *path != Path::new("-")) {
        Some(path) => write(path, &anstream::adapter::strip_str(text).to_string()),
        None => print(text),
    }
}

/// Refuses a destination that is sure to fail, or that is an input, before any work is done.
pub fn vet(
    destination: Option<&Path>,
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<(), Failure> {
    let Some(path) = destination else { return Ok(()) };
    let real = path.canonicalize().ok();
    if real.is_some() && inputs.into_iter().any(|input| input.as_ref().canonicalize().ok() == real)
    {
        return Err(Failure::Usage(format!(
            "--output would overwrite the input {}",
            path.display()
        )));
    }
    if path.is_dir() && path != Path::new("-") {
        return Err(Failure::Write(path.to_owned(), io::ErrorKind::IsADirectory.into()));
    }
    folder_of(path).metadata().map(drop).map_err(|error| Failure::Write(path.to_owned(), error))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes a file whole or not at all, by renaming a finished copy.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let attempt = || {
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A device or a pipe cannot be replaced.
            return fs::write(path, text);
        }
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let create = |path: &Path| fs::File::create_new(path);
        let mut copy = tempfile::Builder::new().make_in(folder_of(&target), create)?;
        if let Some(metadata) = existing {
            copy.as_file().set_permissions(metadata.permissions())?;
        }
        copy.write_all(text.as_bytes())?;
        copy.persist(target).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|error| Failure::Write(path.to_owned(), error))
}

pub fn create_folder(folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::Write(folder.to_owned(), error))
}

/// Writes named files into a folder, in order.
pub fn write_all(folder: &Path, files: &[(String, String)]) -> Result<(), Failure> {
    create_folder(folder)?;
    files.iter().try_for_each(|(name, text)| write(&folder.join(name), text))
}

/// Puts named files into a folder once all of them are written. The last is absent in between.
pub fn replace_all(folder: &Path, files: &[(String, String)]) -> Result<(), Failure> {
    create_folder(folder)?;
    let attempt = || {
        let stage = tempfile::tempdir_in(folder)?;
        files.iter().try_for_each(|(name, text)| fs::write(stage.path().join(name), text))?;
        let last = files.last().map(|(name, _)| folder.join(name)).filter(|path| path.exists());
        last.map(fs::remove_file).transpose()?;
        files
            .iter()
            .try_for_each(|(name, _)| fs::rename(stage.path().join(name), folder.join(name)))
    };
    attempt().map_err(|error| Failure::Write(folder.to_owned(), error))
}

/// Removes the files of a folder whose names pass a test.
pub fn remove(folder: &Path, test: impl Fn(&str) -> bool) -> Result<(), Failure> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut doomed = entries
        .filter(|entry| entry.file_name().to_str().is_some_and(&test))
        .map(|entry| entry.path());
    doomed.try_for_each(|path| fs::remove_file(&path).map_err(|error| Failure::Write(path, error)))
}
