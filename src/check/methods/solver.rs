//! The methods that put queries to an [`Oracle`]. Each turns the answers into a finding.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::cases::{Cases, piece_names};
use super::oracle::Oracle;
use crate::budget;
use crate::exact::{minty, tuples};
use crate::model::{
    Attempt, Declined, Derivation, Evidence, Finder, Finding, PointSet, Requirement, Sample,
    System, Test, Theorem, Truth, pairing,
};
use crate::number::Poly;
use crate::smt::query::{Query, Unit};
use crate::smt::{Answer, Solver};
use crate::syntax::ast::Order;

/// How long z3 may look for a point of a rule, before any claim is tried.
const EMPTINESS: Duration = Duration::from_secs(2);

/// The test that a finding rests on, if it is true by one.
pub fn test_of(finding: &Finding) -> Option<Test> {
    match finding.truth {
        Truth::True(Derivation { theorem: Theorem::Test(test), .. }) => Some(test),
        _ => None,
    }
}

/// Asks for a counterexample, and hands its points to `refute`.
pub fn ask(
    solver: &dyn Oracle,
    build: impl FnOnce(&mut Query),
    refute: impl FnOnce(Vec<Sample>) -> Finding,
) -> Finding {
    let mut query = Query::default();
    build(&mut query);
    match solver.answer(&query) {
        Answer::Unsat(test) => Finding::holds(Theorem::Test(test)),
        Answer::Sat(values, by) => {
            let mut finding = refute(query.samples(&values));
            if let Truth::False(Derivation {
                theorem: Theorem::Witness(finder) | Theorem::MintyGap(_, finder),
                ..
            }) = &mut finding.truth
            {
                *finder = by;
            }
            finding
        }
        Answer::Unknown(silence) => Finding::unknown(silence),
    }
}

pub fn is_empty(solver: &Solver, system: &System) -> Option<bool> {
    let mut query = Query::default();
    query.point_of(system);
    match budget::at_most(EMPTINESS, || solver.check(&query)).ok()? {
        Answer::Unsat(_) => Some(true),
        Answer::Sat(..) => Some(false),
        Answer::Unknown(_) => None,
    }
}

/// Runs one test on each rotation class of units.
pub fn by_classes(
    pieces: Vec<String>,
    units: &[Unit],
    order: Order,
    test: impl Fn(&[&Unit]) -> Finding + Sync,
) -> Finding {
    let owners = units.iter().map(|unit| unit.piece).collect();
    let test = |tuple: &[usize]| test(&tuple.iter().map(|&i| &units[i]).collect_vec());
    Cases { pieces, owners, method: Test::Solver, unit: "rule", test: &test }.run(order)
}

pub fn monotone(solver: &Solver, operator: &PointSet, order: Order) -> Finding {
    by_classes(piece_names(operator), &Unit::all(operator), order, |tuple| {
        ask(
            solver,
            |query| query.cycle(tuple, &[]),
            |points| Finding::cycle(operator, order, points),
        )
    })
}

pub fn subset(solver: &dyn Oracle, small: &PointSet, large: &PointSet) -> Finding {
    let units = Unit::all(small);
    let owners = units.iter().map(|unit| unit.piece).collect();
    let test = |tuple: &[usize]| {
        let missing = |mut points: Vec<Sample>| Finding::missing(points.remove(0), small, large);
        ask(solver, |query| query.outside(&units[tuple[0]], large), missing)
    };
    let finding = Cases {
        pieces: piece_names(small),
        owners,
        method: Test::Solver,
        unit: "rule",
        test: &test,
    }
    .of_length(1);
    finding.without_ledger()
}

pub fn convex(solver: &dyn Oracle, set: &PointSet) -> Finding {
    let finding = by_classes(piece_names(set), &Unit::all(set), Order::PAIRS, |pair| {
        let gap = |ends: Vec<Sample>| {
            Finding::refuted(Evidence::Gap {
                set: set.clone(),
                ends: [ends[0].clone(), ends[1].clone()],
            })
        };
        ask(solver, |query| query.gap([pair[0], pair[1]], set), gap)
    });
    finding.without_ledger()
}

/// `necessary` says that a gap refutes the claim.
pub fn minty(solver: &Solver, operator: &PointSet, necessary: bool) -> Attempt {
    let gap = |mut sums: Vec<Sample>| {
        Finding::fails(Theorem::MintyGap(sums.remove(0).point, Finder::Word))
    };
    let rules = systems(operator);
    let finding = budget::share(2, || {
        ask(solver, |query| query.minty_gap(operator.dimension, &rules, &[]), gap)
    });
    let finding = finding.map_err(|_| Declined("its half of the time or the memory ran out"))?;
    match test_of(&finding) {
        Some(test) => Ok(Finding::holds(Theorem::MintyByQuery(test))),
        None if finding.is_false() && !necessary => Err(minty::NOT_FILLED),
        None => Ok(finding),
    }
}

pub fn addable(solver: &Solver, operator: &PointSet, order: Order) -> Attempt {
    let p = pairing::deciding_p(order, operator.dimension);
    let p = p.ok_or(Declined("no formula speaks of every p"))?;
    let refute =
        |mut points: Vec<Sample>| Finding::addable(operator, order, points.remove(0).point);
    Ok(ask(solver, |query| query.addable(operator, p), refute))
}

/// Those of its units.
pub fn systems(set: &PointSet) -> Vec<System> {
    Unit::all(set).into_iter().map(|unit| unit.system).collect()
}

/// Runs one test on each way to choose an item of each list, until one fails.
pub fn by_tuples<T: Sync>(lists: &[Vec<T>], test: impl Fn(&[&T]) -> Finding + Sync) -> Attempt {
    let test = |k| test(&tuples::choice(lists, k));
    let (mut counts, mut open) = (BTreeMap::new(), None);
    for finding in budget::map_until(tuples::count(lists)?, Finding::is_false, test) {
        match test_of(&finding) {
            Some(test) => *counts.entry(test).or_default() += 1,
            None if finding.is_false() => return Ok(finding),
            None => open = open.or(Some(finding)),
        }
    }
    Ok(open.unwrap_or(Finding::holds(Theorem::Tuples { len: lists.len(), unit: "rule", counts })))
}

/// `more` adds to what is asked of the points.
pub fn tuples(
    solver: &Solver,
    requirement: &Arc<Requirement>,
    more: impl Fn(&mut Query, &[Vec<Poly>]) + Sync,
) -> Attempt {
    by_tuples(&requirement.sets.iter().map(systems).collect_vec(), |tuple| {
        let build = |query: &mut Query| {
            let points = query.points_of(tuple.iter().copied(), &[]);
            query.within(&requirement.violation, &points.concat());
            more(query, &points);
        };
        ask(solver, build, |points| Finding::broken(requirement, points))
    })
}
