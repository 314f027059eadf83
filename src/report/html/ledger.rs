//! The table of piece tuples, with one tuple for each rotation class. Classes that ended alike
//! share a row, which keeps thousands of them to a few pages.

use itertools::Itertools;

use crate::model::{Case, CaseStatus, ClaimReport};
use crate::report::escape::xml_safe;

pub enum Ledger {
    Rows(Vec<LedgerRow>),
    /// The number of an earlier claim with the same table.
    SameAs(usize),
    NotListed,
}

pub struct LedgerRow {
    pub result: String,
    pub tone: &'static str,
    pub cases: usize,
    pub classes: Vec<String>,
}

impl Ledger {
    /// The `earlier` claims of the file are numbered from `first`.
    pub fn of(claim: &ClaimReport, earlier: &[ClaimReport], first: usize) -> Option<Self> {
        if claim.ledger.is_empty() {
            return claim.has_unlisted_cases().then_some(Ledger::NotListed);
        }
        let name = |claim: &ClaimReport| claim.subjects.first().map(|graph| graph.name.clone());
        let is_same =
            |other: &ClaimReport| name(other) == name(claim) && other.ledger == claim.ledger;
        Some(match earlier.iter().position(is_same) {
            Some(position) => Ledger::SameAs(first + position),
            None => Ledger::Rows(rows(&claim.ledger)),
        })
    }
}

/// The failures come first.
fn rows(cases: &[Case]) -> Vec<LedgerRow> {
    let ending = |case: &&Case| {
        let method = (case.status == CaseStatus::Holds).then_some(case.method);
        (std::cmp::Reverse(case.status), method)
    };
    let cases = cases.iter().sorted_by_key(ending).collect_vec();
    cases.chunk_by(|a, b| ending(a) == ending(b)).map(row).collect()
}

fn row(cases: &[&Case]) -> LedgerRow {
    let (result, tone) = match cases[0].status {
        CaseStatus::Holds => (format!("S ≤ 0 by {}", cases[0].method), "good"),
        CaseStatus::Open => ("not decided".to_owned(), "open"),
        CaseStatus::Fails => ("S > 0 somewhere".to_owned(), "bad"),
    };
    LedgerRow {
        result,
        tone,
        cases: cases.iter().map(|case| case.tuples).sum(),
        classes: cases
            .iter()
            .map(|case| xml_safe(&format!("({})", case.pieces.join(", "))))
            .collect(),
    }
}
