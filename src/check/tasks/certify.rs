//! Goes through a file for `verify certify`.

use itertools::Itertools;

use crate::check::{Checker, Input};
use crate::model::{Bindings, ClaimReport, FileReport};
use crate::proof::{Datum, Declared, Obstacle, Proposition, Prover, Statements};
use crate::syntax::ast::Object;

/// All that goes into the files for Coq.
pub struct Certificate {
    pub declared: Vec<Declared>,
    pub steps: Vec<Datum>,
    /// One for each claim of the report.
    pub claims: Vec<Certified>,
}

pub struct Certified {
    /// Absent if it cannot be stated.
    pub proposition: Option<Proposition>,
    /// Of the claim, or of its negation if it is refuted.
    pub proof: Result<Datum, Obstacle>,
}

impl Checker {
    /// Of a file that has been checked and has no error. Each claim has a budget of its own.
    pub(crate) fn certify(&self, input: &Input, report: &FileReport) -> Certificate {
        let (document, _) = self.parse(input, true);
        let (mut evaluator, _) = self.open(input, &document);
        let mut tables = |table: &Object| match evaluator.evaluate(table, &Bindings::new()) {
            Ok(rows) => Ok(rows.points().expect("a table is finite")),
            Err(why) => Err(Obstacle::Unavailable(why.to_string())),
        };
        let mut statements = Statements::new(&document, &mut tables);
        let stated = document.claims.iter().zip_eq(&report.claims).map(|(claim, own)| {
            let count = statements.declared.len();
            self.within_budget(|| statements.proposition(claim, own.dimension))
                .inspect_err(|_| statements.truncate(count))
        });
        let (stated, declared) = (stated.collect_vec(), statements.declared);
        let mut prover = Prover::new(&declared);
        let certified = |(proposition, report): (Result<Proposition, Obstacle>, &ClaimReport)| {
            self.progress.start(report.text());
            let proof = proposition
                .as_ref()
                .map_err(Obstacle::clone)
                .and_then(|proposition| self.within_budget(|| prover.verdict(proposition, report)));
            Certified { proposition: proposition.ok(), proof }
        };
        let claims = stated.into_iter().zip_eq(&report.claims).map(certified).collect();
        Certificate { steps: prover.steps, declared, claims }
    }

    fn within_budget<T>(&self, work: impl FnOnce() -> Result<T, Obstacle>) -> Result<T, Obstacle> {
        self.budget()
            .run(work)
            .unwrap_or_else(|limit| Err(Obstacle::Unavailable(limit.to_string())))
    }
}
