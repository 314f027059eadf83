//! What the page says about one claim.

use super::figures::{Figure, Figures};
use super::ledger::Ledger;
use super::markup::Markup;
use crate::budget::Budget;
use crate::model::{ClaimReport, FileReport, Witness, WitnessKind, WitnessPoint};
use crate::number::{Num, vector};
use crate::report::account::{self, Standing};
use crate::report::escape::plain;
use crate::report::typeset::{self, Names};
use crate::report::{phrases, reading};

/// Of a longer cycle, the table has only the first points.
const POINTS_SHOWN: usize = 1000;

pub struct ClaimSection {
    pub number: usize,
    pub name: Option<String>,
    pub statement: Markup,
    pub verdict: String,
    /// The class that colours the verdict.
    pub tone: &'static str,
    pub typed: String,
    pub line: usize,
    /// Headings and their text.
    pub facts: Vec<(&'static str, String)>,
    pub cycle: Option<Cycle>,
    pub ledger: Option<Ledger>,
    pub figures: Vec<Figure>,
}

pub struct Cycle {
    pub steps: Vec<Step>,
    pub omitted: usize,
    pub sum: Markup,
}

pub struct Step {
    pub piece: String,
    pub x: Markup,
    pub xs: Markup,
    pub term: Markup,
}

/// The claims of a file, numbered from `first`.
pub fn all(
    file: &FileReport,
    first: usize,
    figures: &mut Figures,
    budget: &Budget,
) -> Vec<ClaimSection> {
    let claim = |(position, claim): (usize, &ClaimReport)| ClaimSection {
        number: first + position,
        name: claim.claim.name.as_deref().map(plain),
        statement: Names(&file.definitions).claim(&claim.claim).into(),
        verdict: account::verdict(claim),
        tone: match Standing::of(claim) {
            Standing::Expected => "good",
            Standing::Unknown => "open",
            Standing::Unexpected | Standing::InternalError => "bad",
        },
        typed: plain(claim.text()),
        line: claim.line,
        facts: facts(claim),
        cycle: claim.witness.as_ref().and_then(Cycle::of),
        ledger: Ledger::of(claim, &file.claims[..position], first),
        figures: figures.of(claim, budget),
    };
    file.claims.iter().enumerate().map(claim).collect()
}

fn facts(claim: &ClaimReport) -> Vec<(&'static str, String)> {
    let rechecked = || "the witness, re-checked in exact arithmetic".to_owned();
    let grounds = phrases::grounds(claim).or_else(|| claim.witness.as_ref().map(|_| rechecked()));
    let facts = [
        ("Read as", claim.reading.as_ref().map(reading::formula)),
        ("Source", claim.claim.source.clone()),
        ("Covers", phrases::scope(claim)),
        (if claim.reason.is_some() { "Reason" } else { "Rests on" }, grounds),
        ("Witness", claim.witness.as_ref().map(phrases::headline)),
    ];
    facts.into_iter().filter_map(|(heading, text)| Some((heading, plain(&text?)))).collect()
}

impl Cycle {
    fn of(witness: &Witness) -> Option<Self> {
        let WitnessKind::Cycle { terms, sum } = &witness.kind else { return None };
        let points = &witness.points;
        let step = |(i, term)| Step::new(&points[i], &points[(i + 1) % points.len()], term);
        let omitted = terms.len().saturating_sub(POINTS_SHOWN);
        let summands = if omitted == 0 { &terms[..] } else { &[] };
        Some(Self {
            steps: terms.iter().enumerate().take(POINTS_SHOWN).map(step).collect(),
            omitted,
            sum: typeset::positive_sum(summands, sum).into(),
        })
    }
}

impl Step {
    fn new(point: &WitnessPoint, next: &WitnessPoint, term: &Num) -> Self {
        let xs = point.xs.as_deref().unwrap_or_default();
        let mut piece = point.piece.clone().unwrap_or_default();
        if !point.values.is_empty() {
            piece += &format!(" at {}", phrases::assignments(&point.values));
        }
        Self {
            piece: plain(&piece),
            x: typeset::point(&point.x).into(),
            xs: typeset::point(xs).into(),
            term: typeset::pairing(&vector::sub(&next.x, &point.x), xs, term).into(),
        }
    }
}
