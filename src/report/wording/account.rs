//! What several formats say about a claim or an error, as plain text.

use super::{phrases, reading};
use crate::model::{ClaimReport, Verdict, Witness, WitnessKind};
use crate::syntax::Diagnostic;

/// A longer cycle is cut short, unless the text report is verbose.
pub const POINTS_SHOWN: usize = 16;

/// How a claim fared against its expectation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Expected,
    Unexpected,
    Unknown,
    InternalError,
}

impl Standing {
    pub fn of(claim: &ClaimReport) -> Self {
        match claim.verdict {
            _ if claim.internal_error => Standing::InternalError,
            Verdict::Unknown => Standing::Unknown,
            _ if claim.is_unexpected() => Standing::Unexpected,
            _ => Standing::Expected,
        }
    }
}

/// The claim as typed, after its name.
pub fn title(claim: &ClaimReport) -> String {
    match &claim.claim.name {
        Some(name) => format!("{name}: {}", claim.text()),
        None => claim.text().to_owned(),
    }
}

/// `proved`, or `refuted (expected: proved)`.
pub fn verdict(claim: &ClaimReport) -> String {
    match phrases::expectation(claim) {
        Some(remark) => format!("{} ({remark})", claim.verdict),
        None => claim.verdict.to_string(),
    }
}

/// The reading, the scope, the grounds, the witness and any parts, line by line.
pub fn details(claim: &ClaimReport) -> Vec<String> {
    let witness = claim.witness.iter().filter(|_| claim.parts.is_empty()).flat_map(witness);
    let notes = claim.notes.iter().map(|note| format!("note: {note}"));
    let part = |part: &ClaimReport| {
        [format!("{}: {}", part.verdict, part.text())].into_iter().chain(details(part))
    };
    let lines = [reading::of_claim(claim), phrases::scope(claim), phrases::grounds(claim)];
    lines
        .into_iter()
        .flatten()
        .chain(witness)
        .chain(notes)
        .chain(claim.parts.iter().flat_map(part))
        .collect()
}

fn witness(witness: &Witness) -> Vec<String> {
    let mut lines = vec![phrases::headline(witness)];
    lines.extend(phrases::particulars(witness));
    if let WitnessKind::Cycle { terms, .. } = &witness.kind {
        for (point, term) in witness.points.iter().zip(terms).take(POINTS_SHOWN) {
            lines.push(format!("point {point}{} adds {term}", phrases::whereabouts(point)));
        }
        if terms.len() > POINTS_SHOWN {
            lines.push(format!("and {} more", terms.len() - POINTS_SHOWN));
        }
    }
    lines
}

/// `file:line:column`, or the file alone if it could not be read.
pub fn place(error: &Diagnostic) -> String {
    match error.line {
        0 => error.file.clone(),
        line => format!("{}:{line}:{}", error.file, error.column),
    }
}
