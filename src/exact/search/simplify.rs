//! Makes witnesses easy to check on paper: few points, small fractions.

use itertools::Itertools;

use crate::budget;
use crate::model::pairing::{cycle_sum, step_term};
use crate::model::{Membership, PointSet, Region, Sample, Shape};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, denominators};

/// The points of a longer cycle are not moved one by one.
const SHORT: usize = 32;

/// The most vertices, and the most rays, from which simple points are made.
const LANDMARKS: usize = 32;

/// The length of a point when it is written down, with a little more for larger numbers.
fn size(z: &[Num]) -> u64 {
    let length = |c: &Num| {
        8 * c.to_string().trim_start_matches('-').len() as u64
            + u64::from(!c.is_zero()) * c.bits().min(7)
    };
    z.iter().map(length).sum()
}

/// The rounding of a point to a denominator, if that stays in its part.
type Rounding<'a> = Box<dyn Fn(&Num) -> Option<Sample> + 'a>;

/// A point of a graph, and ways to move it within the same part.
struct Movable<'a> {
    sample: Sample,
    round: Rounding<'a>,
    /// The cell that holds it, and a region to which that is cut down.
    place: Option<(&'a Cell, Option<&'a Region>)>,
}

impl<'a> Movable<'a> {
    fn new(sample: Sample, graph: &'a PointSet) -> Self {
        let Membership::Inside(_, part, values) = graph.locate(&sample) else {
            return Self { sample, round: Box::new(|_| None), place: None };
        };
        let own = part
            .shape
            .cells()
            .and_then(|cells| cells.iter().find(|cell| cell.contains(&sample.point)));
        let (cell, region) = match (own, &part.shape) {
            (Some(cell), _) => (cell, None),
            (None, Shape::Region(region)) => (&region.domain, Some(&**region)),
            (None, _) => {
                let round = move |denominator: &Num| {
                    let (system, values): (_, Vector) =
                        (part.system(), values.iter().map(|v| v.round_to(denominator)).collect());
                    system
                        .condition
                        .holds(&values)
                        .then(|| Sample { point: system.point_at(&values), values })
                };
                return Self { sample, round: Box::new(round), place: None };
            }
        };
        let inside = move |z: &Vector| region.is_none_or(|region| region.contains(z));
        let rounding = cell.rounding(&sample.point);
        let round = Box::new(move |denominator: &Num| {
            rounding(denominator).filter(inside).map(Sample::from)
        });
        Self { sample, round, place: Some((cell, region)) }
    }
}

/// Moves a point, for as long as that makes it simpler and it passes a test.
fn improve(mut sample: Sample, graph: &PointSet, passes: impl Fn(&Sample) -> bool) -> Sample {
    loop {
        let Movable { round, place, .. } = Movable::new(sample.clone(), graph);
        let length = size(&sample.point);
        let better = |other: &Sample| size(&other.point) < length && passes(other);
        let landmark = place.and_then(|(cell, region)| {
            let all = [landmarks(cell), cell.neighbours(&sample.point)].concat().into_iter();
            let shorter = all.map(|z| (size(&z), z)).filter(|(size, _)| *size < length);
            let inside =
                |z: &Vector| cell.contains(z) && region.is_none_or(|region| region.contains(z));
            shorter
                .sorted_by_key(|(size, _)| *size)
                .map(|(_, z)| z)
                .filter(inside)
                .map(Sample::from)
                .find(&passes)
        });
        let rounded =
            useful_denominators([&sample]).filter_map(|d| round(&d)).filter(better).take(3);
        match landmark.into_iter().chain(rounded).min_by_key(|other| size(&other.point)) {
            Some(simpler) => sample = simpler,
            None => return sample,
        }
    }
}

/// Simple points of the closure.
fn landmarks(cell: &Cell) -> Vec<Vector> {
    let bases: Vec<_> = cell.vertices().take(LANDMARKS).chain([cell.centre()]).collect();
    let lengths = [1, 2, 3, 10].map(Num::from);
    let along = |base: &Vector| -> Vec<Vector> {
        cell.rays()
            .take(LANDMARKS)
            .flat_map(|ray| lengths.each_ref().map(|t| vector::step(base, t, &ray)))
            .collect()
    };
    bases.iter().cloned().chain(bases.iter().flat_map(along)).collect()
}

/// The denominators that can make some points shorter.
fn useful_denominators<'a>(
    samples: impl IntoIterator<Item = &'a Sample>,
) -> impl Iterator<Item = Num> {
    let longest =
        samples.into_iter().flat_map(|sample| &sample.point).map(Num::bits).max().unwrap_or(0);
    denominators().take_while(move |denominator| denominator.bits() <= longest + 4)
}

pub fn cycle(mut points: Vec<Sample>, operator: &PointSet) -> Vec<Sample> {
    let sum =
        |samples: &[Sample]| cycle_sum(&samples.iter().map(|s| s.point.clone()).collect_vec());
    let positive = |samples: &[Sample]| sum(samples).is_positive();
    // Whatever the time limit leaves is a violating cycle.
    let _ = budget::share(8, || {
        for index in (0..points.len()).rev().filter(|&index| index < 4 * SHORT) {
            let fewer = [&points[..index], &points[index + 1..]].concat();
            if positive(&fewer) {
                points = fewer;
            }
        }
    });
    // One point is in two terms only.
    let positive_at = |all: &[Sample], k: usize| {
        let [before, after] = [k + all.len() - 1, k + 1].map(|k| all[k % all.len()].point.clone());
        let through = move |z: &Sample| step_term(&before, &z.point) + step_term(&z.point, &after);
        let rest = sum(all) - through(&all[k]);
        move |other: &Sample| (through(other) + &rest).is_positive()
    };
    simplified(points, |_| operator, positive, positive_at)
}

/// Simpler points, each of its own set, that still pass a test.
pub fn tuple<'a>(
    points: Vec<Sample>,
    set: impl Fn(usize) -> &'a PointSet,
    passes: impl Fn(&[Sample]) -> bool,
) -> Vec<Sample> {
    let passes_at = |all: &[Sample], k: usize| {
        let (all, passes) = (all.to_vec(), &passes);
        move |other: &Sample| {
            passes(&[&all[..k], std::slice::from_ref(other), &all[k + 1..]].concat())
        }
    };
    simplified(points, set, &passes, passes_at)
}

/// `passes_at` gives the test for one point in a given place among the others.
fn simplified<'a, Test: Fn(&Sample) -> bool>(
    mut best: Vec<Sample>,
    set: impl Fn(usize) -> &'a PointSet,
    passes: impl Fn(&[Sample]) -> bool,
    passes_at: impl Fn(&[Sample], usize) -> Test,
) -> Vec<Sample> {
    let total = |samples: &[Sample]| samples.iter().map(|s| size(&s.point)).sum::<u64>();
    // Whatever the time limit leaves in `best` passes.
    let _ = budget::share(4, || {
        let all = best.iter().enumerate().map(|(k, sample)| Movable::new(sample.clone(), set(k)));
        let all: Vec<_> = all.collect();
        let round_all = |d: Num| {
            all.iter().map(|m| (m.round)(&d).unwrap_or(m.sample.clone())).collect::<Vec<_>>()
        };
        let length = total(&best);
        let rounded =
            useful_denominators(&best).map(round_all).find(|c| total(c) < length && passes(c));
        if let Some(rounded) = rounded {
            best = rounded;
        }
        for index in
            (0..best.len()).cycle().take(if best.len() <= SHORT { 2 * best.len() } else { 0 })
        {
            best[index] = improve(best[index].clone(), set(index), passes_at(&best, index));
        }
    });
    best
}

/// A simple point of `inside` that `outside` lacks, given one.
pub fn point(sample: Sample, inside: &PointSet, outside: &PointSet) -> Sample {
    let lacking = |other: &Sample| outside.lacks(&other.point);
    budget::share(4, || improve(sample.clone(), inside, lacking)).unwrap_or(sample)
}
