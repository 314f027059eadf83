//! A cheap search for counterexamples among small rational points. It can only refute.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use crate::budget;
use crate::exact::walks::{self, Walks};
use crate::model::{
    Attempt, Declined, Evidence, Finding, PointSet, Requirement, Sample, System, solve,
};
use crate::number::{Num, Vector, vector};
use crate::syntax::ast::Order;

/// About how many points are drawn from an operator: fewer if they are irrational, and so slow.
const RATIONAL: usize = 180;
const IRRATIONAL: usize = 20;
/// The most of them whose midpoints are tried.
const ENDS: usize = 20;
/// The most tuples of them that are tried.
const TUPLES: usize = 2500;

/// Points of a system. The same on every run.
pub fn draw(system: &System, count: usize) -> impl Iterator<Item = Sample> {
    let mut rng = Rng::with_seed(0);
    let attempts =
        (0..count).filter_map(move |_| solve::draw(&system.condition, system.variables, &mut rng));
    attempts.map(|values| Sample { point: system.point_at(&values), values })
}

/// Distinct points of a graph, the simplest first.
pub fn samples(graph: &PointSet) -> Vec<Sample> {
    let each = (2 * RATIONAL).div_ceil(graph.parts().count().max(1));
    let mut found = Vec::new();
    for part in graph.parts() {
        found.extend(part.shape.cells().into_iter().flatten().map(|cell| cell.centre().into()));
        if part.is_typed() || part.shape.cells().is_none() {
            found.extend(draw(&part.system(), each));
        }
    }
    let (mut rational, mut irrational): (Vec<Sample>, Vec<Sample>) =
        found.into_iter().partition(|sample| sample.point.iter().all(Num::is_rational));
    let mut seen = BTreeSet::new();
    rational.retain(|sample| seen.insert(sample.point.clone()));
    rational.sort_by_cached_key(|sample| sample.point.iter().map(Num::bits).sum::<u64>());
    irrational.truncate(IRRATIONAL.saturating_sub(rational.len()));
    rational.into_iter().chain(irrational).collect()
}

/// The positions of a violating cycle among some points.
pub fn violating_cycle(points: &[Vector], order: Order) -> Option<Vec<usize>> {
    // The simplest points first, for a witness that is easy to check.
    [12, 40, usize::MAX].into_iter().find_map(|count| {
        match walks::examine(&points[..count.min(points.len())], order) {
            Walks::Positive(cycle) => Some(cycle),
            _ => None,
        }
    })
}

pub fn monotone(operator: &PointSet, order: Order) -> Attempt {
    let samples = samples(operator);
    let points: Vec<_> = samples.iter().map(|sample| sample.point.clone()).collect();
    let cycle = violating_cycle(&points, order).ok_or(Declined::NOTHING_FOUND)?;
    Ok(Finding::cycle(operator, order, cycle.into_iter().map(|i| samples[i].clone())))
}

pub fn subset(small: &PointSet, large: &PointSet) -> Attempt {
    let sample = samples(small)
        .into_iter()
        .find(|sample| large.lacks(&sample.point))
        .ok_or(Declined::NOTHING_FOUND)?;
    Ok(Finding::missing(sample, small, large))
}

pub fn convex(set: &PointSet) -> Attempt {
    let samples = samples(set);
    let pairs = (0..samples.len().min(ENDS)).flat_map(|j| (0..j).map(move |i| [i, j]));
    let mut ends = pairs.map(|pair| pair.map(|i| samples[i].clone()));
    let ends = ends
        .find(|[a, b]| set.lacks(&vector::midpoint(&a.point, &b.point)))
        .ok_or(Declined::NOTHING_FOUND)?;
    Ok(Finding::refuted(Evidence::Gap { set: set.clone(), ends }))
}

/// Tries tuples of the simplest points. `accepts` may ask more of one that breaks the requirement.
pub fn tuples(requirement: &Arc<Requirement>, accepts: impl Fn(&[Sample]) -> bool) -> Attempt {
    let each = (1usize..)
        .take_while(|n| {
            n.saturating_pow(u32::try_from(requirement.sets.len()).expect("few")) <= TUPLES
        })
        .count();
    let lists = requirement.sets.iter().map(|set| samples(set).into_iter().take(each));
    let breaks = |tuple: &Vec<Sample>| {
        budget::tick(2000);
        requirement.is_broken_by(&Sample::joined(tuple)) && accepts(tuple)
    };
    let tuple = lists.multi_cartesian_product().find(breaks).ok_or(Declined::NOTHING_FOUND)?;
    Ok(Finding::broken(requirement, tuple))
}
