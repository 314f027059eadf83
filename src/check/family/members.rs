//! Monotonicity and maximality of all members at once: by the theorems on curved operators, with
//! the parameters as constants whose signs z3 goes through.

use super::open::{Ask, OpenFamily};
use crate::check::methods::curved::{Inquiry, complete, curl, jacobian, matrix, radial};
use crate::check::methods::{in_share, solver};
use crate::model::{Attempt, Finding, Goal, Theorem, pairing};
use crate::syntax::ast::{Claim, Order, Statement};

/// All members of a family, with the two ways to ask about them.
pub struct Members<'a> {
    pub open: &'a OpenFamily,
    pub inquiry: &'a Inquiry<'a>,
    pub ask: Ask<'a>,
}

fn briefly(attempt: impl FnOnce() -> Attempt) -> Option<Finding> {
    in_share(3, attempt).ok()
}

impl Members<'_> {
    /// A finding that is false only names members that are worth a check.
    pub fn decide(&self, claim: &Claim) -> Attempt {
        let (order, is_maximal) = match claim.statement {
            Statement::Monotone(_, order) => (order, false),
            Statement::Maximal(_, order) => (order, true),
            _ => return self.open.decide(claim.negated, false, self.ask),
        };
        if claim.negated {
            let curled =
                (order == Order::Every).then(|| briefly(|| curl::never_cyclic(self.inquiry)));
            let gaps_count = is_maximal && pairing::minty_decides(order, self.open.dimension);
            return curled
                .flatten()
                .map_or_else(|| self.open.decide(true, gaps_count, self.ask), Ok);
        }
        let monotone = self.monotone(order)?;
        Ok(if is_maximal { self.and_maximal(order, monotone) } else { monotone })
    }

    fn deciding_p(&self, order: Order) -> Option<usize> {
        pairing::deciding_p(order, self.open.dimension)
    }

    fn monotone(&self, order: Order) -> Attempt {
        if let Some(finding) = briefly(|| jacobian::monotone(self.inquiry, order)) {
            return Ok(finding);
        }
        let by_matrix =
            self.deciding_p(order).and_then(|p| briefly(|| matrix::monotone(self.inquiry, p)));
        if let Some(finding) = by_matrix {
            return Ok(finding);
        }
        let cycles = || self.open.decide(false, false, self.ask);
        if self.deciding_p(order).is_some() {
            return cycles();
        }
        let maximal = || {
            self.and_maximal(Order::PAIRS, cycles().unwrap_or_else(|why| Finding::unknown(why.0)))
        };
        briefly(|| radial::monotone(self.inquiry))
            .map_or_else(|| curl::cyclic(self.inquiry, maximal), Ok)
    }

    fn and_maximal(&self, order: Order, monotone: Finding) -> Finding {
        let growth = std::iter::once_with(|| {
            let by_minty = || {
                let finding = (self.ask)(&|query, values| self.open.gap(query, values));
                solver::test_of(&finding)
                    .map_or(finding, |test| Finding::holds(Theorem::MintyByQuery(test)))
            };
            (
                Goal::CannotGrow,
                briefly(|| complete::cannot_grow(self.inquiry)).unwrap_or_else(by_minty),
            )
        });
        Finding::by(
            Theorem::Conjunction,
            [(Goal::Monotone(order), monotone)].into_iter().chain(growth),
        )
    }
}
