//! Points scattered over a part that is neither polyhedral nor a curve. The same on every run.

use fastrand::Rng;
use itertools::Itertools;

use crate::budget;
use crate::exact::sampling;
use crate::model::solve::{self, Solution};
use crate::model::{Origin, Part, Region, Shape, System};
use crate::number::{Num, Vector, vector};
use crate::report::figure::view::approximate;

/// The number of simple points that show where the part lies.
const SEEDS: usize = 40;
/// An irrational point counts as this many, since it is slow to find.
const IRRATIONAL_EFFORT: usize = 6;

pub struct Speck {
    pub point: Vector,
    /// Whether it was drawn from the middle of the ranges. A window holds these and cuts off
    /// others, so an unbounded part runs off its edge.
    pub is_central: bool,
}

/// Up to about `count` points of the part. If time is short, those found in a third of it.
pub fn samples(part: &Part, count: usize) -> Vec<Speck> {
    if let Origin::View(operands, view) = &part.origin
        && let ([operand], []) = (&operands[..], &view.equations[..])
        && let Shape::Region(_) = operand.shape
    {
        let image = |speck: Speck| Some(Speck { point: view.of_point(&speck.point)?, ..speck });
        return samples(operand, count).into_iter().filter_map(image).collect();
    }
    let (mut rng, mut found) = (Rng::with_seed(0), Vec::new());
    let search = || {
        if let Shape::Region(region) = &part.shape {
            found.extend(in_region(region, count, &mut rng));
        }
        if 8 * found.len() < count {
            in_system(&part.system(), count - found.len(), &mut rng, &mut found);
        }
    };
    budget::share(3, search).ok();
    found
}

fn in_system(system: &System, count: usize, rng: &mut Rng, found: &mut Vec<Speck>) {
    let seeds = sampling::draw(system, SEEDS).map(|sample| sample.values).collect_vec();
    if seeds.is_empty() {
        return;
    }
    let range = |k: usize| Range::of(seeds.iter().map(|seed| &seed[k]));
    let ranges = (0..system.variables).map(range).collect_vec();
    let mut effort = 0;
    while effort < count {
        let solution = random_solution(system, &ranges, rng);
        let is_slow = solution.iter().flatten().any(|value| !value.is_rational());
        effort += if is_slow { IRRATIONAL_EFFORT } else { 1 };
        found.extend(solution.map(|values| Speck {
            point: system.point_at(&values),
            is_central: is_central(&values, &ranges),
        }));
    }
}

fn is_central(values: &[Num], ranges: &[Range]) -> bool {
    let holds =
        |(value, range): (&Num, &Range)| (approximate(value) - &range.middle).abs() <= range.spread;
    values.iter().zip(ranges).all(holds)
}

/// Where most values of a variable lie.
#[derive(Clone)]
struct Range {
    middle: Num,
    spread: Num,
}

impl Range {
    fn of<'a>(values: impl Iterator<Item = &'a Num>) -> Self {
        let values = values.map(approximate).sorted().collect_vec();
        let outliers = values.len() / 8;
        let (low, high) = (&values[outliers], &values[values.len() - 1 - outliers]);
        let spread = if low == high { Num::from(2) } else { high - low };
        Self { middle: (low + high).half(), spread }
    }

    /// A value up to 1.6 spreads from the middle.
    fn draw(&self, rng: &mut Rng) -> Num {
        &self.middle + &self.spread * Num::ratio(rng.i64(-160..=160), 100)
    }
}

/// The slopes of a polar's bounds are its operator's points, with x and x* exchanged, so they say
/// where to look. The coordinates of x share one spread, as do those of x*.
fn ranges_of(region: &Region) -> Vec<Range> {
    let width = region.domain.ambient();
    let slopes =
        |k: usize| region.bounds.iter().map(move |bound| &bound[1 + (k + width / 2) % width]);
    let mut ranges = (0..width).map(|k| Range::of(slopes(k))).collect_vec();
    for side in ranges.chunks_mut(width / 2) {
        let widest = side.iter().map(|range| range.spread.clone()).fold(Num::ZERO, Num::max);
        side.iter_mut().for_each(|range| range.spread = widest.clone());
    }
    ranges
}

/// Tries random pairs. A thin region holds few, so then it takes a point of each image instead.
fn in_region(region: &Region, count: usize, rng: &mut Rng) -> Vec<Speck> {
    let window = ranges_of(region);
    // Where the domain is bounded, points are drawn from between its ends.
    let within_domain = |(k, wide): (usize, &Range)| {
        let ends = region.domain.vertices().map(|z| approximate(&z[k])).minmax().into_option();
        match ends.filter(|_| region.domain.rays().all(|ray| ray[k].is_zero())) {
            Some((low, high)) => {
                Range { middle: (&low + &high).half(), spread: (high - low) * Num::ratio(5, 16) }
            }
            None => wide.clone(),
        }
    };
    let ranges = window.iter().enumerate().map(within_domain).collect_vec();
    let mut draw = |ranges: &[Range]| {
        budget::tick(100 * ranges.len());
        ranges.iter().map(|range| range.draw(rng)).collect_vec()
    };
    let pairs = (0..10 * count).map(|_| draw(&ranges));
    let mut points = pairs.filter(|z| region.contains(z)).take(count).collect_vec();
    if 4 * points.len() < count {
        let d = ranges.len() / 2;
        let inner = (0..4 * count).map(|_| draw(&ranges[..d])).collect_vec();
        // The edges of the domain may have values where the points beside them have none.
        let corners = region.domain.vertices().map(|z| z[..d].to_vec()).collect_vec();
        let chord = |_| {
            let [a, b] = [(); 2].map(|()| &corners[rng.usize(..corners.len())]);
            vector::step(a, &Num::ratio(rng.i64(0..=100), 100), &vector::sub(b, a))
        };
        for places in [(0..count).map(chord).collect_vec(), inner] {
            let with_value = |x: Vector| {
                let image = region.image(&x)?;
                // The centre lies one step along each ray, so it is safe to go back by less.
                let along = |u: Vector, ray: Vector| {
                    vector::step(&u, &Num::ratio(rng.i64(-99..=200), 100), &ray)
                };
                Some([x, image.rays().fold(image.centre(), along)].concat())
            };
            points.extend(places.into_iter().filter_map(with_value).take(count / 2));
        }
    }
    points
        .into_iter()
        .map(|point| Speck { is_central: is_central(&point, &window), point })
        .collect()
}

/// Gives each variable in turn a random value, and keeps it if a solution remains.
fn random_solution(system: &System, ranges: &[Range], rng: &mut Rng) -> Option<Vector> {
    let (mut formula, mut solution) = (system.condition.clone(), None);
    let mut order = (0..system.variables).collect_vec();
    rng.shuffle(&mut order);
    for variable in order {
        for _ in 0..3 {
            let pinned = formula.pinned(variable, ranges[variable].draw(rng));
            if let Solution::Found(values) = solve::solve(&pinned, system.variables) {
                (formula, solution) = (pinned, Some(values));
                break;
            }
        }
    }
    // A last, random draw reaches every branch, where a search would always take the first.
    solution.map(|s| solve::draw(&formula, system.variables, rng).unwrap_or(s))
}
