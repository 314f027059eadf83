//! Makes witnesses easy to check on paper: few points, small fractions.

use crate::budget;
use crate::model::pairing::cycle_sum;
use crate::model::{Membership, PointSet, Sample, Shape};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, denominators};

/// Longer cycles are only rounded as a whole.
const SHORT: usize = 32;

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
    /// Simple points of the part.
    landmarks: Vec<Vector>,
}

impl<'a> Movable<'a> {
    fn new(sample: Sample, graph: &'a PointSet, with_landmarks: bool) -> Self {
        let Membership::Inside(_, part, values) = graph.locate(&sample) else {
            return Self { sample, round: Box::new(|_| None), landmarks: Vec::new() };
        };
        let own = part
            .shape
            .cells()
            .and_then(|cells| cells.iter().find(|cell| cell.contains(&sample.point)));
        let (cell, region) = match (own, &part.shape) {
            (Some(cell), _) => (cell, None),
            (None, Shape::Region(region)) => (&region.domain, Some(region)),
            (None, _) => {
                let round = move |denominator: &Num| {
                    let (system, values): (_, Vector) =
                        (part.system(), values.iter().map(|v| v.round_to(denominator)).collect());
                    system
                        .condition
                        .holds(&values)
                        .then(|| Sample { point: system.point_at(&values), values })
                };
                return Self { sample, round: Box::new(round), landmarks: Vec::new() };
            }
        };
        let inside = move |z: &Vector| region.is_none_or(|region| region.contains(z));
        let near =
            with_landmarks.then(|| [landmarks(cell), cell.neighbours(&sample.point)].concat());
        let rounding = cell.rounding(&sample.point);
        let round = Box::new(move |denominator: &Num| {
            rounding(denominator).filter(inside).map(Sample::from)
        });
        Self { sample, round, landmarks: near.into_iter().flatten().filter(inside).collect() }
    }
}

/// Moves a point, for as long as that makes it simpler and it passes a test.
fn improve(mut sample: Sample, graph: &PointSet, passes: impl Fn(&Sample) -> bool) -> Sample {
    loop {
        let Movable { round, landmarks, .. } = Movable::new(sample.clone(), graph, true);
        let length = size(&sample.point);
        let better = |other: &Sample| size(&other.point) < length && passes(other);
        let rounded =
            useful_denominators([&sample]).filter_map(|d| round(&d)).filter(better).take(3);
        let options = landmarks.into_iter().map(Sample::from).filter(better).chain(rounded);
        match options.min_by_key(|other| size(&other.point)) {
            Some(simpler) => sample = simpler,
            None => return sample,
        }
    }
}

fn landmarks(cell: &Cell) -> Vec<Vector> {
    let bases: Vec<_> = cell.vertices().take(SHORT).chain([cell.centre()]).collect();
    let lengths = [1, 2, 3, 10].map(Num::from);
    let along = |base: &Vector| -> Vec<Vector> {
        cell.rays()
            .take(SHORT)
            .flat_map(|ray| lengths.each_ref().map(|t| vector::step(base, t, &ray)))
            .collect()
    };
    bases.iter().cloned().chain(bases.iter().flat_map(along)).filter(|z| cell.contains(z)).collect()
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
    let positive = |samples: &[Sample]| {
        cycle_sum(&samples.iter().map(|s| s.point.clone()).collect::<Vec<_>>()).is_positive()
    };
    // Whatever the time limit leaves is a violating cycle.
    let _ = budget::share(8, || {
        for index in (0..points.len()).rev().filter(|&index| index < 4 * SHORT) {
            let fewer = [&points[..index], &points[index + 1..]].concat();
            if positive(&fewer) {
                points = fewer;
            }
        }
    });
    tuple(points, |_| operator, positive)
}

/// Simpler points, each of its own set, that still pass a test.
pub fn tuple<'a>(
    mut best: Vec<Sample>,
    set: impl Fn(usize) -> &'a PointSet,
    passes: impl Fn(&[Sample]) -> bool,
) -> Vec<Sample> {
    let total = |samples: &[Sample]| samples.iter().map(|s| size(&s.point)).sum::<u64>();
    // Whatever the time limit leaves in `best` passes.
    let _ = budget::share(4, || {
        let all =
            best.iter().enumerate().map(|(k, sample)| Movable::new(sample.clone(), set(k), false));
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
            let passes = |other: &Sample| {
                passes(&[&best[..index], std::slice::from_ref(other), &best[index + 1..]].concat())
            };
            best[index] = improve(best[index].clone(), set(index), passes);
        }
    });
    best
}

/// A simple point of `inside` that `outside` lacks, given one.
pub fn point(sample: Sample, inside: &PointSet, outside: &PointSet) -> Sample {
    let lacking = |other: &Sample| matches!(outside.locate(other), Membership::Outside);
    budget::share(4, || improve(sample.clone(), inside, lacking)).unwrap_or(sample)
}
