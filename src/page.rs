//! What the web page calls. It writes a request into [`request`], calls [`answer`], and reads JSON
//! from [`reply`]. A request is one line of JSON, and then the bytes of the files that it lists.

#![allow(unsafe_code, reason = "the three functions are exported by name")]

use std::cell::RefCell;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::check::{Checker, Input, Options};
use crate::model::Report;
use crate::report::{coq, html, phrases};
use crate::syntax::{Diagnostic, Folder, Source};

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Errand {
    /// The text of the claims file, in whichever encoding it was saved.
    Decode,
    Check,
    Certify,
}

#[derive(Deserialize)]
struct Heading {
    errand: Errand,
    /// The name and the length of the claims file, and then of each table.
    files: Vec<(String, usize)>,
}

/// Room for a request of this length.
#[unsafe(no_mangle)]
extern "C" fn request(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Carries the request out, and gives the length of the reply.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    BUFFER.set(respond(&BUFFER.take()).to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}

#[unsafe(no_mangle)]
extern "C" fn reply() -> *const u8 {
    BUFFER.with_borrow(|buffer| buffer.as_ptr())
}

fn respond(request: &[u8]) -> Value {
    let end = request.iter().position(|&byte| byte == b'\n').expect("it has a first line");
    let Heading { errand, files } =
        serde_json::from_slice(&request[..end]).expect("the page wrote it");
    let mut rest = &request[end + 1..];
    let mut files = files
        .into_iter()
        .map(|(name, length)| (name, rest.split_off(..length).expect("it is whole").to_vec()));
    let (name, bytes) = files.next().expect("there is a claims file");
    let folder = Folder::Opened(files.collect());
    let input = Source::from_reader(&name, &bytes[..]).map(|source| Input { source, folder });
    let checker =
        Checker::new(Options { ledger: matches!(errand, Errand::Check), ..Options::default() });
    match (errand, input) {
        (Errand::Check, input) => {
            let report = Report { files: vec![checker.check(input)] };
            json!({
                "tally": phrases::summary(&report.files),
                "code": report.exit_code(),
                "html": html::page(&report, || checker.budget()),
                "errors": report.errors().map(mark).collect::<Value>(),
            })
        }
        (_, Err(error)) => json!({ "failure": format!("{}: {}", error.file, error.message) }),
        (Errand::Decode, Ok(input)) => {
            json!({ "text": input.source.text(), "encoding": input.source.encoding })
        }
        (Errand::Certify, Ok(input)) => {
            let file = checker.check_input(&input);
            if !file.errors.is_empty() {
                return json!({ "failure": "A file with an error has no certificate." });
            }
            let certificate = checker.certify(&input, &file);
            json!({ "files": coq::files(&file, &certificate), "summary": coq::summary(&file, &certificate) })
        }
    }
}

fn mark(error: &Diagnostic) -> Value {
    let length = error.excerpt[error.highlight.clone()].chars().count();
    json!({ "file": error.file, "line": error.line, "column": error.column, "length": length, "message": error.message })
}
