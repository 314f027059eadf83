//! What the page says about one claim.

use super::figures::{Figure, Figures};
use super::ledger::Ledger;
use super::markup::Markup;
use crate::budget::Budget;
use crate::model::{ClaimReport, FileReport, Witness, WitnessKind, WitnessPoint};
use crate::number::{Num, vector};
use crate::report::account::{self, Standing};
use crate::report::escape::xml_safe;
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
    /// Of a claim that joins several properties. They have its number.
    pub parts: Vec<ClaimSection>,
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
    let claim = |(position, claim): (usize, &ClaimReport)| {
        let mut section = |own: &ClaimReport| {
            let is_whole = own.parts.is_empty();
            ClaimSection {
                number: first + position,
                name: own.claim.name.as_deref().map(xml_safe),
                statement: Names::of(file).claim(&own.claim).into(),
                verdict: account::verdict(own),
                tone: match Standing::of(own) {
                    Standing::Expected => "good",
                    Standing::Unknown => "open",
                    Standing::Unexpected | Standing::InternalError => "bad",
                },
                typed: xml_safe(own.text()),
                line: own.line,
                facts: facts(own),
                cycle: own.witness.as_ref().filter(|_| is_whole).and_then(Cycle::of),
                ledger: Ledger::of(own, &file.claims[..position], first),
                figures: figures.of(own, budget),
                parts: Vec::new(),
            }
        };
        let whole = section(claim);
        let part =
            |own: &ClaimReport| ClaimSection { verdict: own.verdict.to_string(), ..section(own) };
        ClaimSection { parts: claim.parts.iter().map(part).collect(), ..whole }
    };
    file.claims.iter().enumerate().map(claim).collect()
}

fn facts(claim: &ClaimReport) -> Vec<(&'static str, String)> {
    let rechecked = || "the witness, re-checked in exact arithmetic".to_owned();
    let witness = claim.witness.as_ref().filter(|_| claim.parts.is_empty());
    let grounds = phrases::grounds(claim).or_else(|| witness.map(|_| rechecked()));
    let facts = [
        ("Read as", claim.reading.as_ref().map(reading::formula)),
        ("Source", claim.claim.source.clone()),
        ("Covers", phrases::scope(claim)),
        (if claim.reason.is_some() { "Reason" } else { "Rests on" }, grounds),
        ("Witness", witness.map(phrases::headline)),
    ];
    let particulars =
        witness.into_iter().flat_map(phrases::particulars).map(|line| ("", Some(line)));
    let notes = claim.notes.iter().map(|note| ("Note", Some(note.clone())));
    facts
        .into_iter()
        .chain(particulars)
        .chain(notes)
        .filter_map(|(heading, text)| Some((heading, xml_safe(&text?))))
        .collect()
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
            piece: xml_safe(&piece),
            x: typeset::point(&point.x).into(),
            xs: typeset::point(xs).into(),
            term: typeset::pairing(&vector::sub(&next.x, &point.x), xs, term).into(),
        }
    }
}
