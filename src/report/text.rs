//! The report for a terminal. It is written with colours, which the output stream may strip.

use anstyle::{AnsiColor, Style};
use itertools::Itertools;

use super::account::{self, POINTS_SHOWN, Standing};
use super::phrases::{self, printable};
use super::{Detail, derivation, reading};
use crate::model::{
    Case, CaseStatus, ClaimReport, FileReport, ReadBack, Report, Witness, WitnessKind,
};
use crate::number::{Num, vector, write_tuple};

const READINGS_SHOWN: usize = 100;
const INDENT: &str = "           ";

pub fn file(file: &FileReport, detail: Detail) -> String {
    let checked = file
        .claims
        .iter()
        .filter(|each| detail.shows(each))
        .map(|each| (each.line, claim(each, detail)));
    let unchecked = file.unchecked.iter().map(|(line, text)| {
        (*line, format!("  skipped  {}  (an error touches it)\n", printable(text)))
    });
    let claims = readings(&file.read_back, detail)
        + &checked.merge_by(unchecked, |a, b| a.0 <= b.0).map(|(_, text)| text).join("");
    if detail == Detail::Brief {
        let tally = phrases::summary(std::slice::from_ref(file));
        return format!("{:39} {tally}\n{claims}", printable(&file.name));
    } else if claims.is_empty() {
        return claims;
    }
    let (bold, title) =
        (Style::new().bold(), file.title.as_ref().map(|title| format!(": {}", printable(title))));
    format!("{bold}{}{bold:#}{}\n{claims}\n", printable(&file.name), title.unwrap_or_default())
}

fn readings(file: &ReadBack, detail: Detail) -> String {
    let mut lines = if detail < Detail::Normal { Vec::new() } else { reading::of_file(file) };
    if detail == Detail::Normal && lines.len() > READINGS_SHOWN {
        // The tables come last, and are always shown.
        let hidden =
            READINGS_SHOWN.min(lines.len() - file.tables.len())..lines.len() - file.tables.len();
        let note = (!hidden.is_empty()).then(|| format!("{} more, which -v lists", hidden.len()));
        lines.splice(hidden, note);
    }
    lines.iter().map(|line| format!("  read     {}\n", printable(line))).join("")
}

pub fn summary(report: &Report, detail: Detail) -> String {
    if detail == Detail::Quiet { String::new() } else { phrases::summary(&report.files) + "\n" }
}

fn claim(claim: &ClaimReport, detail: Detail) -> String {
    let colour = match Standing::of(claim) {
        Standing::Unexpected | Standing::InternalError => AnsiColor::Red,
        Standing::Unknown => AnsiColor::Yellow,
        Standing::Expected => AnsiColor::Green,
    };
    let style = colour.on_default().bold();
    let remark =
        phrases::expectation(claim).map(|remark| format!("  ({remark})")).unwrap_or_default();
    let lines = details(claim, detail);
    let details = lines
        .iter()
        .map(|line| {
            format!(
                "{INDENT}{}{}\n",
                &line[..line.len() - line.trim_start_matches(' ').len()],
                printable(line)
            )
        })
        .join("");
    format!(
        "  {style}{:7}{style:#}  {}{remark}\n{details}",
        claim.verdict,
        printable(&account::title(claim))
    )
}

fn details(claim: &ClaimReport, detail: Detail) -> Vec<String> {
    let reading = reading::of_claim(claim).filter(|_| detail >= Detail::Normal);
    let mut lines = [reading, phrases::scope(claim), phrases::grounds(claim)]
        .into_iter()
        .flatten()
        .collect_vec();
    if !claim.parts.is_empty() {
        for part in &claim.parts {
            lines.push(format!("{:7}  {}", part.verdict, part.text()));
            lines.extend(details(part, detail).iter().map(|line| format!("{:9}{line}", "")));
        }
        return lines;
    }
    lines.extend(claim.witness.iter().flat_map(|each| witness(each, detail)));
    lines.extend(claim.notes.iter().map(|note| format!("note: {note}")));
    if detail == Detail::Verbose {
        let premises =
            claim.derivation.as_ref().map_or(&claim.established, |proof| &proof.premises);
        lines.extend(
            derivation::tree(premises, claim.claim.counting).iter().map(|line| format!("  {line}")),
        );
        lines.extend(ledger(claim));
    }
    lines
}

/// Rows with their columns aligned, indented.
pub(super) fn table(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].chars().count()).filter(|&w| w <= 60).max().unwrap_or(0)
    };
    let widths = (0..rows.first().map_or(0, Vec::len)).map(width).collect_vec();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).join("")
    };
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect()
}

fn witness(witness: &Witness, detail: Detail) -> Vec<String> {
    let mut lines = vec![phrases::headline(witness)];
    lines.extend(phrases::particulars(witness).iter().map(|line| format!("  {line}")));
    let WitnessKind::Cycle { terms, .. } = &witness.kind else { return lines };
    let points = &witness.points;
    let row = |(i, term): (usize, &Num)| {
        let (point, next) = (&points[i], &points[(i + 1) % points.len()]);
        let [step, value] =
            [&vector::sub(&next.x, &point.x), point.xs.as_ref().unwrap_or(&point.x)]
                .map(|v| write_tuple(v));
        vec![
            point.piece.as_deref().map(phrases::piece).unwrap_or_default(),
            point.to_string(),
            format!("<{step}, {value}> = {term}"),
        ]
    };
    let shown = if detail == Detail::Verbose { points.len() } else { POINTS_SHOWN };
    lines.extend(table(&terms.iter().enumerate().take(shown).map(row).collect_vec()));
    if points.len() > shown {
        lines.push(format!("  and {} more, which -v lists", points.len() - shown));
    }
    lines
}

fn ledger(claim: &ClaimReport) -> Vec<String> {
    if claim.has_unlisted_cases() {
        return vec!["the cases are not listed".to_owned()];
    }
    let row = |case: &Case| {
        let status = match case.status {
            CaseStatus::Holds => format!("S <= 0 by {}", case.method),
            CaseStatus::Fails => "S > 0 somewhere".to_owned(),
            CaseStatus::Open => "open".to_owned(),
        };
        vec![format!("({})", case.pieces.join(", ")), phrases::counted(case.tuples, "case"), status]
    };
    table(&claim.ledger.iter().map(row).collect_vec())
}
