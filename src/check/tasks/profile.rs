//! Which properties an operator has, and with which constants at best.

use std::time::Duration;

use crate::budget;
use crate::check::family::sweep::{Stretch, Sweep};
use crate::check::methods::Plan;
use crate::model::{Derivation, Evidence, Finding, Part, PointSet, Theorem, Truth};
use crate::number::Num;
use crate::polyhedra::Cell;
use crate::syntax::ast::{Notion, Order};
use crate::syntax::notions::{Admissible, Modulus};

/// The time for one property, and for its best constant, unless the limit is over a minute.
const TIME_FOR_EACH: Duration = Duration::from_secs(1);

pub struct Trait {
    pub name: &'static str,
    /// Absent if it is unknown.
    pub holds: Option<bool>,
    pub constant: Option<Constant>,
}

#[derive(Clone)]
pub enum Constant {
    Best(Num),
    /// It serves, and a better one may.
    Serving(Num),
    /// All in its range serve.
    Every,
}

fn within_limit<T>(work: impl FnOnce() -> T) -> Option<T> {
    let time = TIME_FOR_EACH.max(budget::remaining().unwrap_or_default() / 60);
    budget::share(4, || budget::at_most(time, work)).ok()?.ok()
}

pub fn profile(plan: Plan, operator: &PointSet) -> Vec<Trait> {
    let answer = |name, finding: Option<Finding>| {
        let (holds, constant) = match finding.map(|finding| finding.truth) {
            Some(Truth::True(Derivation { theorem: Theorem::SomeConstant(c), .. })) => {
                (Some(true), c)
            }
            Some(Truth::True(_)) => (Some(true), None),
            Some(Truth::False(_)) => (Some(false), None),
            _ => (None, None),
        };
        Trait { name, holds, constant: constant.map(Constant::Serving) }
    };
    let neighbour = |notion: Notion| {
        let row = notion.row();
        let own = answer(row.name, within_limit(|| plan.has(operator, notion, None)));
        // A comonotone operator may have a negative constant.
        let modulus = row
            .modulus
            .filter(|modulus| own.holds == Some(true) || modulus.range == Admissible::Any);
        let exact = plan.exact();
        match modulus.and_then(|modulus| {
            within_limit(|| Narrowing { plan: exact, notion, modulus }.best(operator))?
        }) {
            Some(constant) => Trait { holds: Some(constant.is_some()), constant, ..own },
            None if notion == Notion::Comonotone && own.holds == Some(false) => {
                Trait { holds: None, ..own }
            }
            None => own,
        }
    };
    let first = [
        answer("maximal monotone", within_limit(|| plan.maximal(operator, Order::PAIRS))),
        answer("closed", within_limit(|| plan.closed(operator))),
    ];
    first.into_iter().chain(Notion::ALL.map(neighbour)).collect()
}

struct Narrowing<'a> {
    plan: Plan<'a>,
    notion: Notion,
    modulus: Modulus,
}

impl Narrowing<'_> {
    /// For a union of cells: the best constant, if any serves. That of two cells is tried on the
    /// whole, and any pair of points that breaks it names two cells with a worse one.
    fn best(&self, operator: &PointSet) -> Option<Option<Constant>> {
        let cells = operator.cells()?;
        let of = |cells: Vec<&Cell>| {
            PointSet::numbered(
                "",
                operator.dimension,
                cells.into_iter().cloned().map(Part::of_cell),
            )
        };
        let mut few = of(cells.iter().take(2).collect());
        loop {
            let c = match self.threshold(&few)? {
                Some(Constant::Best(c)) => c,
                None => return Some(None),
                Some(_) => return self.threshold(operator),
            };
            let finding = self.plan.has(operator, self.notion, Some(&c));
            let Some(Evidence::Tuple { points, .. }) = finding.evidence else {
                return if finding.is_true() {
                    Some(Some(Constant::Best(c)))
                } else {
                    self.threshold(operator)
                };
            };
            let holder = |k: usize| cells.iter().find(|cell| cell.contains(&points[k].point));
            few = of(vec![holder(0)?, holder(1)?]);
        }
    }

    /// Narrows the range by the stretches on which the test has one outcome, until a point is left.
    /// The constants that serve are a closed set, so that one does.
    fn threshold(&self, operator: &PointSet) -> Option<Option<Constant>> {
        let Modulus { range, rises, .. } = self.modulus;
        let mut open = (
            (range != Admissible::Any).then_some(Num::ZERO),
            (range == Admissible::Fraction).then_some(Num::ONE),
        );
        let mut any_serves = false;
        loop {
            let mut sweep = Sweep::new(open.clone());
            let Some(Stretch::Symbolic(trial)) = sweep.next("c") else {
                unreachable!("it has an interval")
            };
            let finding = self.plan.has(operator, self.notion, Some(&trial.parameter.symbol()));
            let (serves, (low, high)) =
                (finding.is_decided().then_some(finding.is_true())?, sweep.settle(trial));
            any_serves |= serves;
            let is_above = serves == rises;
            let (end, last) = if is_above { (high, &open.1) } else { (low, &open.0) };
            if end == *last {
                let best = end.filter(|c| range.contains(c));
                return Some(any_serves.then(|| best.map_or(Constant::Every, Constant::Best)));
            }
            *if is_above { &mut open.0 } else { &mut open.1 } = end;
        }
    }
}
