//! A summary for a CI job, in GitHub's Markdown: the tally, then a table for each file.

use itertools::Itertools;

use super::account::{self, Standing};
use super::escape::markdown;
use super::{Detail, phrases, reading};
use crate::model::{ClaimReport, FileReport, Report};
use crate::syntax::Diagnostic;

/// GitHub drops a job summary of more than 1 MiB. This leaves room for a last note.
const MAX_BYTES: usize = 1_000_000;

/// A report that is too long loses first the claims that went as expected, and then its end.
pub fn document(report: &Report, detail: Detail) -> String {
    let mark = if report.exit_code() == 0 { "✅" } else { "❌" };
    let heading = format!("## {mark} {}\n", phrases::summary(&report.files));
    let body = |detail| -> String {
        let blocks = report.files.iter().flat_map(|file| blocks(file, detail));
        blocks.map(|block| format!("\n{block}\n")).collect()
    };
    let whole = body(detail);
    if whole.len() <= MAX_BYTES {
        return heading + &whole;
    }
    let mut length = 0;
    let fits = |line: &&str| {
        length += line.len();
        length <= MAX_BYTES
    };
    let start: String = body(Detail::Quiet).split_inclusive('\n').take_while(fits).collect();
    let rest = if length > MAX_BYTES { ", and so is the end" } else { "" };
    format!(
        "{heading}{start}\nTo stay under 1 MiB, the read-back and the claims with their expected \
         verdict are left out{rest}. The other formats have them all.\n"
    )
}

fn blocks(file: &FileReport, detail: Detail) -> Vec<String> {
    let heading = [&file.name].into_iter().chain(&file.title).map(|text| markdown(text)).join(": ");
    let mut blocks = vec![format!("### {heading}")];
    blocks.extend(file.source.iter().map(|source| format!("Source: {}", markdown(source))));
    if !file.errors.is_empty() {
        blocks.push(file.errors.iter().map(error).join("\n"));
    }
    let read = reading::of_file(&file.read_back)
        .iter()
        .map(|line| format!("- Read {}", markdown(line)))
        .join("\n");
    blocks.extend((!read.is_empty() && detail >= Detail::Normal).then_some(read));
    let unchecked =
        |(_, text): &(_, String)| format!("| ❌ **not checked** | {} | |", markdown(text));
    let shown = file.claims.iter().filter(|claim| detail.shows(claim));
    let rows = shown.map(row).chain(file.unchecked.iter().map(unchecked)).join("\n");
    if !rows.is_empty() {
        blocks.push(format!("| Verdict | Claim | Grounds |\n|---|---|---|\n{rows}"));
    } else if file.errors.is_empty() {
        blocks.clear();
    }
    blocks
}

fn error(error: &Diagnostic) -> String {
    format!("- ❌ **error** in {}: {}", markdown(&account::place(error)), markdown(&error.message))
}

fn row(claim: &ClaimReport) -> String {
    let verdict = account::verdict(claim);
    let verdict = match Standing::of(claim) {
        Standing::Expected => format!("✅ {verdict}"),
        Standing::Unknown => format!("❓ **{verdict}**"),
        Standing::Unexpected | Standing::InternalError => format!("❌ **{verdict}**"),
    };
    let details = account::details(claim).iter().map(|line| markdown(line)).join("<br>");
    format!("| {verdict} | {} | {details} |", markdown(&account::title(claim)))
}
