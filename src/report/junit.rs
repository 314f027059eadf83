//! JUnit XML: a suite for each file, and a test for each claim and each error in the input.
//!
//! An unknown verdict is an `<error>`, since CI systems count a `<skipped>` test as no fault.

use itertools::Itertools;

use super::account::{self, Standing};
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
    let count = |outcome| claims().filter(|claim| Standing::of(claim) == outcome).count();
    let input_errors: usize = files.iter().map(|file| file.errors.len()).sum();
    format!(
        r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
        claims().count() + input_errors,
        count(Standing::Unexpected),
        count(Standing::Unknown) + count(Standing::InternalError) + input_errors,
        claims().map(|claim| claim.time).sum::<std::time::Duration>().as_secs_f64()
    )
}

fn suite(file: &FileReport) -> String {
    let name = xml(&file.name);
    let class = format!(r#"classname="{}""#, xml(&class_name(&file.name)));
    let place = format!(r#"{class} file="{name}""#);
    let claims = file.claims.iter().map(|each| claim(each, &place));
    let errors = file.errors.iter().map(|each| error(each, &class));
    let read = reading::of_file(&file.read_back).into_iter().map(|line| format!("read {line}"));
    let unchecked = file.unchecked.iter().map(|(_, text)| format!("not checked: {text}"));
    let notes = read.chain(unchecked).map(|line| xml(&line)).join("\n");
    let notes = (!notes.is_empty()).then(|| format!("    <system-out>{notes}</system-out>\n"));
    format!(
        "  <testsuite name=\"{name}\" {}>\n{}  </testsuite>\n",
        totals(std::slice::from_ref(file)),
        claims.chain(errors).chain(notes).join("")
    )
}

/// `cases/v1.2/a.yaml` is `cases.v1_2.a`: Jenkins takes what follows the last dot for the class.
fn class_name(path: &str) -> String {
    let parts =
        path.strip_suffix(".yaml").or(path.strip_suffix(".yml")).unwrap_or(path).split(['/', '\\']);
    parts.filter(|part| !["", "."].contains(part)).map(|part| part.replace('.', "_")).join(".")
}

fn claim(claim: &ClaimReport, place: &str) -> String {
    let details = account::details(claim).iter().map(|line| xml(line)).join("\n");
    let verdict = account::verdict(claim);
    let reason = claim.reason().unwrap_or_default();
    let body = match Standing::of(claim) {
        Standing::Expected => format!("<system-out>{verdict}\n{details}</system-out>"),
        Standing::Unexpected => fault("failure", "unexpected", &verdict, &details),
        Standing::Unknown => fault("error", "unknown", &format!("unknown: {reason}"), &details),
        Standing::InternalError => fault("error", "internal", reason, &details),
    };
    let attributes =
        format!(r#"{place} line="{}" time="{:.3}""#, claim.line, claim.time.as_secs_f64());
    test(&account::title(claim), &attributes, &body)
}

fn error(error: &Diagnostic, class: &str) -> String {
    let body = fault("error", "input", &error.message, &xml(&error.excerpt));
    test(&account::place(error), class, &body)
}

fn test(name: &str, attributes: &str, body: &str) -> String {
    format!("    <testcase name=\"{}\" {attributes}>\n      {body}\n    </testcase>\n", xml(name))
}

fn fault(element: &str, kind: &str, message: &str, content: &str) -> String {
    format!(r#"<{element} type="{kind}" message="{}">{content}</{element}>"#, xml(message))
}
