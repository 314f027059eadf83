//! From the paths on the command line to claims files.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::check::Input;
use crate::syntax::{Diagnostic, Folder, Source};

/// The files that the paths stand for, in order. A folder that holds none is an error.
pub fn expand(paths: &[PathBuf]) -> Vec<Result<PathBuf, Diagnostic>> {
    let mut found = Vec::new();
    for path in paths {
        let before = found.len();
        if path.is_dir() && path != Path::new("-") {
            walk(path, &mut HashSet::new(), &mut found);
        } else {
            found.push(Ok(path.clone()));
        }
        if found.len() == before {
            found.push(Err(Diagnostic::of_file(
                &path.to_string_lossy(),
                "the folder holds no *.yaml or *.yml file",
            )));
        }
    }
    found
}

/// `visited` keeps a cycle of links from being followed for ever.
fn walk(
    folder: &Path,
    visited: &mut HashSet<PathBuf>,
    found: &mut Vec<Result<PathBuf, Diagnostic>>,
) {
    if folder.canonicalize().is_ok_and(|real| !visited.insert(real)) {
        return;
    }
    let entries = folder
        .read_dir()
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut entries = match entries {
        Ok(entries) => entries,
        Err(error) => {
            return found.push(Err(Diagnostic::of_file(
                &folder.to_string_lossy(),
                format!("cannot read the folder: {error}"),
            )));
        }
    };
    entries.sort();
    for path in entries {
        if path.is_dir() {
            walk(&path, visited, found);
        } else if path
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"))
        {
            found.push(Ok(path));
        }
    }
}

/// The paths that a file, or an expression on it, may read tables from, even in a faulty claim.
/// YAML may have doubled or escaped the quotes, so the text after `csv(` is cut at each.
pub fn tables(input: &Input, expression: &str) -> Vec<PathBuf> {
    const QUOTES: [char; 7] = ['"', '\'', '“', '”', '‘', '’', '\\'];
    let (Folder::Disk(folder), text) =
        (&input.folder, [input.source.text(), expression].join("\n"));
    let calls = text.match_indices('(').filter(|&(at, _)| {
        let head = text[..at].trim_end().as_bytes();
        head.last_chunk::<3>().is_some_and(|word| word.eq_ignore_ascii_case(b"csv"))
    });
    let paths = calls.filter_map(|(at, _)| {
        text[at + 1..].trim_start().trim_start_matches(QUOTES).lines().next()
    });
    paths
        .flat_map(|rest| {
            rest.match_indices(QUOTES).take(8).map(|(end, _)| folder.join(&rest[..end]))
        })
        .collect()
}

pub fn read(path: &Path) -> Result<Input, Diagnostic> {
    if path == Path::new("-") {
        return Ok(Input {
            source: Source::from_reader("<stdin>", io::stdin().lock())?,
            folder: Folder::Disk(PathBuf::new()),
        });
    }
    Input::read(path)
}
