//! The choice of method for the neighbours of monotonicity that ask for more than one inequality:
//! that some constant serves, paramonotonicity and 3*-monotonicity.

use std::iter::once_with;

use super::inequalities::{failing_pairs, pairs};
use super::plan::Needs::{Exact, Nothing, Search, Smt};
use super::plan::{Method, Plan, method};
use super::solver;
use crate::budget;
use crate::exact::{paramonotone, rectangular, sampling};
use crate::model::pairing::crossed;
use crate::model::{
    Attempt, Declined, Evidence, Finder, Finding, Goal, Part, PointSet, Theorem, Truth,
};
use crate::number::{Num, Parameter, Vector, vector};
use crate::polyhedra::Cell;
use crate::smt::query::{Query, Unit};
use crate::syntax::ast::{Linear, Notion, Order, Sort};
use crate::syntax::notions::{APART, Admissible, Modulus};

/// How far from the easy end of its range a constant is tried, as 1/n.
const TRIED: [i64; 6] = [1, 2, 4, 10, 100, 10_000];

/// The question whether an operator has a property.
struct Neighbour {
    operator: PointSet,
    notion: Notion,
}

#[rustfmt::skip]
const SOME_CONSTANT: &[Method<Neighbour>] = &[
    method("what every constant needs", Nothing, necessary),
    method("an infinitesimal", Exact, by_infinitesimal),
    method("simple constants", Nothing, by_trial),
    method("z3 on some lines", Smt, constant_on_lines),
    method("z3 on all constants", Smt, constant_by_solver),
];

#[rustfmt::skip]
const PARAMONOTONE: &[Method<Neighbour>] = &[
    method("zeros on cells", Exact, crossed_cells),
    method("sampling", Search, crossed_samples),
    method("z3 on pairs", Smt, crossed_by_solver),
];

#[rustfmt::skip]
const RECTANGULAR: &[Method<Neighbour>] = &[
    method("rays of cells", Exact, by_rays),
    method("a stronger property", Nothing, by_triples),
    method("z3 on all bounds", Smt, bounded_by_solver),
];

impl Plan<'_> {
    pub fn has(&self, operator: &PointSet, notion: Notion, constant: Option<&Num>) -> Finding {
        let (row, question) = (notion.row(), Neighbour { operator: operator.clone(), notion });
        let methods = match notion {
            Notion::Para => PARAMONOTONE,
            Notion::Rectangular => RECTANGULAR,
            _ if row.modulus.is_some() && constant.is_none() => SOME_CONSTANT,
            _ => return self.on_pairs(operator, notion, constant.unwrap_or(&Num::ONE)),
        };
        self.first(&operator.name, &Goal::Said(row.name.to_owned()), methods, &question)
    }
}

impl Neighbour {
    fn modulus(&self) -> Modulus {
        self.notion.row().modulus.expect("it has a constant")
    }

    /// The constant that tends to the easy end of the range as t > 0 tends to 0.
    fn constant(&self, t: Num) -> Num {
        match self.modulus() {
            Modulus { rises: true, .. } => t,
            Modulus { range: Admissible::Fraction, .. } => (t + Num::ONE).recip(),
            _ => t.recip(),
        }
    }

    /// That some constant serves, if this one does.
    fn try_constant(&self, plan: &Plan, c: Num) -> Option<Finding> {
        let finding =
            Some(plan.on_pairs(&self.operator, self.notion, &c)).filter(Finding::is_true)?;
        let goal = Goal::Said(format!("{} with c = {c}", self.notion.row().name));
        Some(Finding::by(Theorem::SomeConstant(Some(c)), [(goal, finding)]))
    }

    /// That it is monotone and has more, which is asked only if it is not known to fail at that.
    fn monotone_and(&self, plan: &Plan, more: impl FnOnce() -> Finding) -> Finding {
        let monotone = budget::share(2, || plan.monotone(&self.operator, Order::PAIRS));
        let first = (Goal::Monotone(Order::PAIRS), monotone.unwrap_or_else(Finding::unknown));
        let more = once_with(|| (Goal::Said("the rest".to_owned()), more()));
        Finding::by(Theorem::Conjunction, [first].into_iter().chain(more)).without_ledger()
    }

    /// The same for a union of cells, of which more is asked only once it is known to be monotone.
    fn on_cells(&self, plan: &Plan, more: impl FnOnce(&[Cell]) -> Finding) -> Attempt {
        let cells = self.operator.cells().ok_or(Declined::NOT_POLYHEDRAL)?;
        let monotone = plan.monotone(&self.operator, Order::PAIRS).without_ledger();
        if !monotone.is_true() {
            return Ok(monotone);
        }
        let rest = (Goal::Said("the rest".to_owned()), more(&cells));
        Ok(Finding::by(Theorem::Conjunction, [(Goal::Monotone(Order::PAIRS), monotone), rest]))
    }
}

fn necessary(plan: &Plan, q: &Neighbour) -> Attempt {
    let test = || plan.for_all(pairs(q.modulus().necessary, &q.operator, None));
    let finding = budget::share(6, test).ok().filter(Finding::is_false);
    let mut finding = finding.ok_or(Declined("no pair is found that fails for all"))?;
    if let Truth::False(own) = &mut finding.truth
        && let Theorem::Witness(finder) = own.theorem
    {
        own.theorem = Theorem::Necessary(finder);
    }
    Ok(finding)
}

/// A constant that serves also does so nearer to the easy end. So one serves exactly when all do
/// that are near enough, and these take the same path as a symbol just above 0.
fn by_infinitesimal(plan: &Plan, q: &Neighbour) -> Attempt {
    q.operator.cells().ok_or(Declined::NOT_POLYHEDRAL)?;
    let exact = plan.exact();
    if let Ok(finding) = by_trial(&exact, q) {
        return Ok(finding);
    }
    // Its name puts it above a family's symbol.
    let c = q.constant(Parameter::new("t", Num::ZERO).symbol());
    match exact.on_pairs(&q.operator, q.notion, &c).truth {
        Truth::False(_) => Ok(Finding::fails(Theorem::NoConstant(Finder::Exact))),
        Truth::True(_) if !plan.witnessed => Ok(Finding::holds(Theorem::SomeConstant(None))),
        Truth::True(_) => {
            let mut smaller = std::iter::successors(Some(Num::ratio(1, 100_000)), |t| Some(t * t));
            smaller
                .find_map(|t| q.try_constant(&exact, q.constant(t)))
                .ok_or(Declined::NOTHING_FOUND)
        }
        Truth::Unknown(_) => Err(Declined("the exact engine leaves it open")),
    }
}

fn by_trial(plan: &Plan, q: &Neighbour) -> Attempt {
    let attempt =
        |n: i64| budget::share(8, || q.try_constant(plan, q.constant(Num::ratio(1, n)))).ok()?;
    TRIED.into_iter().find_map(attempt).ok_or(Declined("none of them is known to serve"))
}

/// If no constant serves the points over one line, none serves all. That has fewer variables.
fn constant_on_lines(plan: &Plan, q: &Neighbour) -> Attempt {
    let d = Some(q.operator.dimension).filter(|&d| d > 1).ok_or(Declined("the dimension is 1"))?;
    let attempt = |direction: Vector| {
        let line =
            Cell::hull(vec![vector::unit(d + 1, 0)], vec![vector::prepend(Num::ZERO, &direction)]);
        let line = PointSet { sort: Sort::Set, ..PointSet::numbered("", d, [Part::of_cell(line)]) };
        let operator =
            PointSet::linear(&q.operator.name, Linear::Restrict, &[q.operator.clone(), line], &[])
                .ok()?;
        let own = Neighbour { operator, notion: q.notion };
        budget::share(8, || constant_by_solver(plan, &own)).ok()?.ok().filter(Finding::is_false)
    };
    let mut directions = (0..d.min(3)).map(|k| vector::unit(d, k)).chain([vec![Num::ONE; d]]);
    directions.find_map(attempt).ok_or(Declined::NOTHING_FOUND)
}

fn constant_by_solver(plan: &Plan, q: &Neighbour) -> Attempt {
    let violation = failing_pairs(q.notion, q.operator.dimension);
    let violation = violation.ok_or(Declined("the formula is too large"))?;
    let systems = solver::systems(&q.operator);
    let build = |query: &mut Query| query.serving(q.modulus().range, &systems, &violation, &[]);
    let mut serving = None;
    let finding = solver::ask(plan.solver, build, |mut samples| {
        serving = q.try_constant(plan, samples.remove(0).point.remove(0));
        Finding::unknown("z3 names a constant that could not be confirmed")
    });
    Ok(match &finding.truth {
        Truth::True(proof) if proof.rests_on_solver() => {
            Finding::fails(Theorem::NoConstant(Finder::Word))
        }
        Truth::True(_) => Finding::fails(Theorem::NoConstant(Finder::Exact)),
        _ => serving.unwrap_or(finding),
    })
}

/// Marks the two points of a finding as ones whose x -> v is missing.
fn as_crossed(mut finding: Finding) -> Finding {
    if let Some(Evidence::Tuple { crossed, .. }) = &mut finding.evidence {
        *crossed = true;
    }
    finding
}

fn crossed_cells(plan: &Plan, q: &Neighbour) -> Attempt {
    q.on_cells(plan, |cells| match paramonotone::failure(cells, q.operator.dimension) {
        Some(points) => as_crossed(Finding::broken(&pairs(APART, &q.operator, None), points)),
        None => Finding::holds(Theorem::CrossedZeros),
    })
}

fn crossed_samples(_: &Plan, q: &Neighbour) -> Attempt {
    let requirement = pairs(APART, &q.operator, None);
    let finding = sampling::tuples(&requirement, |pair| {
        q.operator.lacks(&crossed(&pair[0].point, &pair[1].point))
    });
    finding.map(as_crossed)
}

fn crossed_by_solver(plan: &Plan, q: &Neighbour) -> Attempt {
    Ok(q.monotone_and(plan, || {
        let finding =
            solver::tuples(plan.solver, &pairs(APART, &q.operator, None), |query, pair| {
                query.lacks(&crossed(&pair[0], &pair[1]), &q.operator);
            });
        finding.map_or_else(|Declined(reason)| Finding::unknown(reason), as_crossed)
    }))
}

fn by_rays(plan: &Plan, q: &Neighbour) -> Attempt {
    q.on_cells(plan, |cells| rectangular::decide(&q.operator, cells))
}

/// If cycles of three points have S ≤ 0, it is 3*-monotone (Brézis and Haraux).
fn by_triples(plan: &Plan, q: &Neighbour) -> Attempt {
    let (order, plan) = (Order::Finite(2), Plan { witnessed: false, ..*plan });
    let premise =
        budget::share(4, || plan.monotone(&q.operator, order)).ok().filter(Finding::is_true);
    let premise = (Goal::Monotone(order), premise.ok_or(Declined("none is known to hold"))?);
    Ok(Finding::by(Theorem::Implied, [premise]).without_ledger())
}

fn bounded_by_solver(plan: &Plan, q: &Neighbour) -> Attempt {
    let units = vec![Unit::all(&q.operator); 2];
    Ok(q.monotone_and(plan, || {
        let test = |pair: &[&Unit]| {
            let refute = |_| Finding::fails(Theorem::Witness(Finder::Word));
            solver::ask(plan.solver, |query| query.unbounded(&q.operator, pair), refute)
        };
        solver::by_tuples(&units, test).unwrap_or_else(|Declined(reason)| Finding::unknown(reason))
    }))
}
