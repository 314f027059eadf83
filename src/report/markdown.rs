//! A summary for a CI job, in GitHub's Markdown: the tally, then a table for each file.

use itertools::Itertools;

use super::account::{self, Outcome};
use super::escape::markdown;
use super::{phrases, reading};
use crate::model::{ClaimReport, FileReport, Report};
use crate::syntax::Diagnostic;

pub fn document(report: &Report) -> String {
    let mark = if report.exit_code() == 0 { "✅" } else { "❌" };
    let heading = format!("## {mark} {}", phrases::summary(report));
    [heading].into_iter().chain(report.files.iter().flat_map(blocks)).join("\n\n") + "\n"
}

fn blocks(file: &FileReport) -> Vec<String> {
    let heading = [&file.name].into_iter().chain(&file.title).map(|text| markdown(text)).join(": ");
    let mut blocks = vec![format!("### {heading}")];
    blocks.extend(file.source.iter().map(|source| format!("Source: {}", markdown(source))));
    if !file.errors.is_empty() {
        blocks.push(file.errors.iter().map(error).join("\n"));
    }
    let read =
        reading::of_file(file).iter().map(|line| format!("- Read {}", markdown(line))).join("\n");
    blocks.extend((!read.is_empty()).then_some(read));
    let unchecked =
        |(_, text): &(_, String)| format!("| ❌ **not checked** | {} | |", markdown(text));
    let rows = file.claims.iter().map(row).chain(file.unchecked.iter().map(unchecked)).join("\n");
    if !rows.is_empty() {
        blocks.push(format!("| Verdict | Claim | Grounds |\n|---|---|---|\n{rows}"));
    }
    blocks
}

fn error(error: &Diagnostic) -> String {
    format!("- ❌ **error** in {}: {}", markdown(&account::place(error)), markdown(&error.message))
}

fn row(claim: &ClaimReport) -> String {
    let verdict = account::verdict(claim);
    let verdict = match Outcome::of(claim) {
        Outcome::Expected => format!("✅ {verdict}"),
        Outcome::Unknown => format!("❓ **{verdict}**"),
        Outcome::Unexpected | Outcome::InternalError => format!("❌ **{verdict}**"),
    };
    let details = account::details(claim).iter().map(|line| markdown(line)).join("<br>");
    format!("| {verdict} | {} | {details} |", markdown(&account::title(claim)))
}
