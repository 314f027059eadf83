//! Runs the construction from random starts, and sorts what comes out.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;

use crate::budget;
use crate::check::Checker;
use crate::check::methods::Plan;
use crate::exact::construction::Construction;
use crate::exact::walks::{self, Walks};
use crate::model::{PointSet, Truth};
use crate::number::{Num, Vector};
use crate::polyhedra::{Cell, Constraint, Relation, cover::Union};
use crate::syntax::ast::Order;

/// How many finds of each kind are kept.
const KEPT: usize = 3;
/// The starts that are handed to the threads at a time.
const BATCH: u64 = 512;
/// How often a point is drawn again before the whole start is.
const REDRAWS: usize = 200;

#[derive(Clone, Copy)]
pub struct Search {
    pub dimension: usize,
    pub points: usize,
    pub p: usize,
    pub seed: u64,
    pub count: u64,
    /// The coordinates of x lie within this, and those of x* within one more.
    pub range: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// Maximal for p and, if p > 1, for p − 1.
    Maximal,
    /// Maximal for p, but not for p − 1.
    MaximalOnly,
    NotMonotone,
    /// The time or memory ran out.
    Unknown,
}

/// The domain, compared with the convex hull C of the starting points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Domain {
    /// All of C.
    Convex,
    /// The relative boundary of C.
    Boundary,
    /// Another set of lower dimension than C.
    Thin,
    /// Not convex, with a part of the dimension of C.
    Mixed,
    /// The last step is not a union of cells, so its domain is not worked out.
    Curved,
}

pub struct Find {
    /// The position of the start among those of its seed.
    pub index: u64,
    pub start: Vec<Vector>,
}

#[derive(Default)]
pub struct Tally {
    pub done: u64,
    /// For each kind, its count and its smallest finds.
    pub kinds: BTreeMap<(Outcome, Domain), (u64, Vec<Find>)>,
}

impl Search {
    /// The least range, from 2 on, in which that many points have ample room.
    pub fn default_range(dimension: usize, points: usize) -> i64 {
        let room = |range: i64| {
            (2 * range + 1).saturating_pow(u32::try_from(dimension).unwrap_or(u32::MAX))
        };
        (2..)
            .find(|&range| usize::try_from(room(range)).is_ok_and(|room| room >= 2 * points))
            .expect("ranges grow")
    }

    /// The start at a position. It depends on nothing but the seed and the position.
    fn draw(&self, index: u64) -> Vec<Vector> {
        let mut rng =
            Rng::with_seed(Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ index).u64(..));
        let d = self.dimension;
        let (mut whole, mut start, mut failures) = (Vec::<Vec<i64>>::new(), Vec::new(), 0);
        while start.len() < self.points {
            budget::tick(50 * d * (1 + start.len()));
            let z = (0..2 * d)
                .map(|k| self.range + i64::from(k >= d))
                .map(|r| rng.i64(-r..=r))
                .collect_vec();
            let agrees = |w: &Vec<i64>| {
                z[..d] != w[..d]
                    && (0..d).map(|k| (z[k] - w[k]) * (z[d + k] - w[d + k])).sum::<i64>() >= 0
            };
            if whole.iter().all(agrees) {
                start.push(z.iter().copied().map(Num::from).collect());
                if !matches!(walks::examine(&start, Order::Finite(self.p)), Walks::Positive(_)) {
                    whole.push(z);
                    failures = 0;
                    continue;
                }
                start.pop();
            }
            failures += 1;
            if failures == REDRAWS {
                (whole, start, failures) = (Vec::new(), Vec::new(), 0);
            }
        }
        start
    }

    fn classify(&self, plan: Plan, start: &[Vector]) -> (Outcome, Domain) {
        let last = Construction::new(start.to_vec(), self.p).last_step("");
        let outcome = match plan.maximal(&last, Order::Finite(self.p)).truth {
            Truth::True(_) if self.p == 1 => Outcome::Maximal,
            Truth::True(_) => match plan.cannot_grow(&last, Order::Finite(self.p - 1)).truth {
                Truth::True(_) => Outcome::Maximal,
                Truth::False(_) => Outcome::MaximalOnly,
                Truth::Unknown(_) => Outcome::Unknown,
            },
            // A last step that has the property is maximal.
            Truth::False(_) => Outcome::NotMonotone,
            Truth::Unknown(_) => Outcome::Unknown,
        };
        (outcome, domain(&last, start))
    }
}

fn domain(last: &PointSet, start: &[Vector]) -> Domain {
    let Some(cells) = last.cells() else { return Domain::Curved };
    let d = last.dimension;
    let hull = Cell::convex_hull(&start.iter().map(|z| z[..d].to_vec()).collect_vec());
    let parts = cells.iter().map(|cell| cell.project(0..d)).collect_vec();
    let (union, rank) = (Union::new(&parts), hull.directions().rank());
    if parts.iter().any(|part| part.directions().rank() == rank) {
        return if union.uncovered(&hull).is_none() { Domain::Convex } else { Domain::Mixed };
    }
    let walls = hull.minimal_constraints().into_iter().filter(|c| c.relation != Relation::Zero);
    let facets = walls
        .filter_map(|c| hull.meet([Constraint { relation: Relation::Zero, ..c }]))
        .collect_vec();
    let on_boundary = parts.iter().all(|part| facets.iter().any(|facet| facet.includes(part)));
    if on_boundary && facets.iter().all(|facet| union.uncovered(facet).is_none()) {
        Domain::Boundary
    } else {
        Domain::Thin
    }
}

impl Checker {
    /// Stops early, with what it has, once `stop` is set.
    pub(crate) fn search(&self, search: &Search, stop: &Arc<AtomicBool>) -> Tally {
        let plan = self.plan().exact();
        let attempt = |index: u64| {
            let budget = self.budget().stopped_by(stop);
            let start = budget.run(|| search.draw(index)).unwrap_or_default();
            let kind = (!start.is_empty())
                .then(|| budget.run(|| budget::sequentially(|| search.classify(plan, &start))).ok())
                .flatten();
            self.progress.done.fetch_add(1, Relaxed);
            (!stop.load(Relaxed)).then(|| {
                (kind.unwrap_or((Outcome::Unknown, Domain::Curved)), Find { index, start })
            })
        };
        self.progress.start("searching");
        self.progress.total.store(search.count, Relaxed);
        let mut tally = Tally::default();
        while tally.done < search.count && !stop.load(Relaxed) {
            let batch = tally.done..search.count.min(tally.done.saturating_add(BATCH));
            let results: Vec<_> = batch
                .into_par_iter()
                .map(|index| (!stop.load(Relaxed)).then(|| attempt(index))?)
                .collect();
            for (kind, find) in results.into_iter().flatten() {
                tally.done += 1;
                let (count, finds) = tally.kinds.entry(kind).or_default();
                *count += 1;
                finds.push(find);
                finds.sort_by_cached_key(|find| {
                    (find.start.iter().flatten().map(Num::abs).sum::<Num>(), find.index)
                });
                finds.dedup_by(|a, b| a.start == b.start);
                finds.truncate(KEPT);
            }
        }
        tally
    }
}
