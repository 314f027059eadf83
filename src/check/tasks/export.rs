//! Goes through a file for `verify export`.

use itertools::Itertools;

use super::obligations::{Obligation, obligations};
use super::typed::Omitted;
use crate::check::evaluate::NoValue;
use crate::check::file::diagnose;
use crate::check::{Checker, Input, reading};
use crate::model::ReadBack;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Claim;

pub struct Exported {
    pub claim: String,
    pub line: usize,
    /// The claim is true exactly when some obligation is satisfiable. Otherwise it is true
    /// exactly when none is.
    pub needs_model: bool,
    pub obligations: Result<Vec<Obligation>, Omitted>,
}

impl Checker {
    /// Every claim, how the file and the claims were read, and the errors.
    pub(crate) fn export(&self, input: &Input) -> (Vec<Exported>, ReadBack, Vec<Diagnostic>) {
        let (document, errors) = self.parse(input, true);
        let (mut evaluator, mut faults) = self.open(input, &document);
        let export = |claim: &Claim| {
            self.progress.start(&claim.text);
            let work =
                || evaluator.validate_claim(claim).map(|_| obligations(&mut evaluator, claim));
            let obligations = match self.budget().run(work).unwrap_or_else(|e| Err(e.into())) {
                Ok(obligations) => obligations,
                Err(NoValue::Unknown(reason)) => Err(Omitted::Unavailable(reason)),
                Err(NoValue::Input(fault)) => {
                    faults.push(fault);
                    Err(Omitted::Faulty)
                }
            };
            Exported {
                claim: claim.text.clone(),
                line: input.source.line(claim.span),
                needs_model: claim.negated && claim.family.is_none(),
                obligations,
            }
        };
        let faulty = document.faulty_claims.iter().map(|(span, text)| Exported {
            claim: text.clone(),
            line: input.source.line(*span),
            needs_model: false,
            obligations: Err(Omitted::Faulty),
        });
        let claims = document
            .claims
            .iter()
            .flat_map(Claim::parts)
            .map(export)
            .merge_by(faulty, |a, b| a.line <= b.line);
        let (claims, budget) = (claims.collect(), self.budget());
        let mut read_back = reading::of_file(&evaluator, &input.source, &budget);
        let read = |claim| reading::of_claim(&document, claim, &input.source, &budget);
        read_back.formulas.extend(document.claims.iter().filter_map(read));
        (claims, read_back, diagnose(&[&input.source], errors, faults))
    }
}
