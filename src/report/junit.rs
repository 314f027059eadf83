//! JUnit XML: a suite for each file, and a test for each claim and each error in the input.
//!
//! An unknown verdict is an `<error>`, since CI systems count a `<skipped>` test as no fault.

use itertools::Itertools;

use super::account::{self, Outcome};
use super::escape::xml;
use super::reading;
use crate::model::{ClaimReport, FileReport, Report};
use crate::syntax::Diagnostic;

pub fn document(report: &Report) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites name=\"verify\" {}>\n{}</testsuites>\n",
        totals(&report.files),
        report.files.iter().map(suite).join("")
    )
}

fn totals(files: &[FileReport]) -> String {
    let claims = || files.iter().flat_map(|file| &file.claims);
    let count = |outcome| claims().filter(|claim| Outcome::of(claim) == outcome).count();
    let input_errors: usize = files.iter().map(|file| file.errors.len()).sum();
    format!(
        r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
        claims().count() + input_errors,
        count(Outcome::Unexpected),
        count(Outcome::Unknown) + count(Outcome::InternalError) + input_errors,
        claims().map(|claim| claim.time).sum::<std::time::Duration>().as_secs_f64()
    )
}

fn suite(file: &FileReport) -> String {
    let name = xml(&file.name);
    let claims = file.claims.iter().map(|each| claim(each, &name));
    let errors = file.errors.iter().map(|each| error(each, &name));
    let read = reading::of_file(file).into_iter().map(|line| format!("read {line}"));
    let unchecked = file.unchecked.iter().map(|(_, text)| format!("not checked: {text}"));
    let notes = read.chain(unchecked).map(|line| xml(&line)).join("\n");
    let notes = (!notes.is_empty()).then(|| format!("    <system-out>{notes}</system-out>\n"));
    format!(
        "  <testsuite name=\"{name}\" {}>\n{}  </testsuite>\n",
        totals(std::slice::from_ref(file)),
        claims.chain(errors).chain(notes).join("")
    )
}

fn claim(claim: &ClaimReport, suite: &str) -> String {
    let details = account::details(claim).iter().map(|line| xml(line)).join("\n");
    let verdict = account::verdict(claim);
    let reason = claim.reason().unwrap_or_default();
    let body = match Outcome::of(claim) {
        Outcome::Expected => format!("<system-out>{verdict}\n{details}</system-out>"),
        Outcome::Unexpected => fault("failure", "unexpected", &verdict, &details),
        Outcome::Unknown => fault("error", "unknown", &format!("unknown: {reason}"), &details),
        Outcome::InternalError => fault("error", "internal", reason, &details),
    };
    let attributes = format!(
        r#"classname="{suite}" file="{suite}" line="{}" time="{:.3}""#,
        claim.line,
        claim.time.as_secs_f64()
    );
    test(&account::title(claim), &attributes, &body)
}

fn error(error: &Diagnostic, suite: &str) -> String {
    let body = fault("error", "input", &error.message, &xml(&error.excerpt));
    test(&account::place(error), &format!(r#"classname="{suite}""#), &body)
}

fn test(name: &str, attributes: &str, body: &str) -> String {
    format!("    <testcase name=\"{}\" {attributes}>\n      {body}\n    </testcase>\n", xml(name))
}

fn fault(element: &str, kind: &str, message: &str, content: &str) -> String {
    format!(r#"<{element} type="{kind}" message="{}">{content}</{element}>"#, xml(message))
}
