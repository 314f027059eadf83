//! Parts with one parameter. A stretch of the parameter is halved until its image is a short
//! chord; one that never gets short is a jump or a pole, and stays blank.

use itertools::Itertools;

use super::limit::CurveLimit;
use super::track::Track;
use crate::model::Part;
use crate::number::{Num, Vector};
use crate::report::figure::canvas::{Pixel, distance};
use crate::report::figure::view::{Projection, approximate};

/// The stretches between two special values, before any is halved.
const STRETCHES: i64 = 16;
const HALVINGS: usize = 40;
/// The length of a short chord, in pixels.
const CHORD: f64 = 6.0;
/// The points that may be computed for one curve in one panel.
const FUEL: usize = 4000;
/// The halvings in the search for a coordinate's extreme value.
const CLIMBS: usize = 12;

/// A [`Track`] cut at its breaks, ready to be drawn.
pub struct Curve<'a> {
    pub track: Track<'a>,
    /// In order: where the curve breaks off, and one value beyond on either side.
    special: Vec<Num>,
    branches: Vec<CurveBranch>,
    /// The points at breaks that belong to the curve.
    closed_ends: Vec<Vector>,
    has_all_breaks: bool,
}

/// The curve between two breaks, or between a break and infinity.
struct CurveBranch {
    /// The parameters between which it lies, where they are finite.
    bounds: [Option<Num>; 2],
    limits: [Vec<CurveLimit>; 2],
}

/// A parameter value, and the curve's pixel there if it has one.
type Station = (Num, Option<Pixel>);

impl<'a> Curve<'a> {
    pub fn of(part: &'a Part) -> Option<Self> {
        let track = Track::of(part)?;
        let (breaks, has_all_breaks) = track.breaks();
        let closed_ends = breaks.iter().filter_map(|t| track.at(t)).collect();
        let special = with_margins(&breaks);
        let mut curve = Self { track, special, branches: Vec::new(), closed_ends, has_all_breaks };
        // An equation can leave the parameter only single values, and those are better sampled.
        curve.grid().iter().filter_map(|t| curve.track.at(t)).nth(4)?;
        let bounds = [None].into_iter().chain(breaks.into_iter().map(Some)).chain([None]);
        curve.branches = bounds.tuple_windows().filter_map(|(a, b)| curve.branch([a, b])).collect();
        Some(curve)
    }

    fn branch(&self, bounds: [Option<Num>; 2]) -> Option<CurveBranch> {
        let outer = [&self.special[0], &self.special[self.special.len() - 1]];
        let [low, high] = [0, 1].map(|k| bounds[k].as_ref().unwrap_or(outer[k]));
        let inside = (low + high).half();
        self.track.at(&inside)?;
        let limits = [0, 1].map(|k| match &bounds[k] {
            Some(end) => self.track.limits_at(end, &inside),
            None => self.track.limits_beyond(outer[k], outer[1 - k]),
        });
        Some(CurveBranch { bounds, limits })
    }

    fn grid(&self) -> Vec<Num> {
        let between = |(a, b): (Num, Num)| {
            (0..=STRETCHES).map(move |k| &a + (&b - &a) * Num::ratio(k, STRETCHES))
        };
        self.special.iter().map(approximate).tuple_windows().flat_map(between).dedup().collect()
    }

    /// Whether every end and hole is known.
    pub fn is_faithful(&self) -> bool {
        let mut limits = self.branches.iter().flat_map(|branch| branch.limits.iter().flatten());
        self.has_all_breaks && !limits.any(|limit| matches!(limit, CurveLimit::Unknown))
    }

    /// The points in a view where the curve stops or is pierced, and whether each is known to
    /// belong to it.
    pub fn ends(&self, view: &Projection) -> Vec<(Vector, bool)> {
        let seen = |z: &Vector| z[view.coordinates.clone()].to_vec();
        let closed = self.closed_ends.iter().map(seen).collect_vec();
        let limits = self.branches.iter().flat_map(|branch| branch.ends(view)).flatten();
        let open = limits.filter(|z| !closed.contains(z)).map(|z| (z, false)).collect_vec();
        closed.into_iter().map(|z| (z, true)).chain(open).collect()
    }

    /// Points that a view should hold besides the ends: the extremes of each bounded branch, and
    /// points of the others that keep away from their poles.
    pub fn anchors(&self, view: &Projection) -> Vec<Vector> {
        let spaced = self.grid().into_iter().step_by(4).filter(|t| !self.is_at_break(t));
        let mut anchors = spaced.filter_map(|t| self.track.at(&t)).collect_vec();
        for branch in self.branches.iter().filter(|b| b.ends(view).iter().all(Option::is_some)) {
            let grid = self.grid_with_tails().into_iter().filter(|t| branch.spans(t));
            let samples = grid.map(|t| (self.track.at(&t), t)).collect_vec();
            let sides = view.coordinates.clone().cartesian_product([Num::ONE, -Num::ONE]);
            anchors.extend(sides.filter_map(|(k, side)| self.summit(&samples, k, &side)));
        }
        anchors
    }

    /// Whether a parameter is the fraction that stands for an irrational break.
    fn is_at_break(&self, t: &Num) -> bool {
        self.special.iter().any(|own| !own.is_rational() && approximate(own) == *t)
    }

    /// The point near the samples that lies furthest to one side in coordinate `k`.
    fn summit(&self, samples: &[(Option<Vector>, Num)], k: usize, side: &Num) -> Option<Vector> {
        let height = |(z, _): &(Option<Vector>, Num)| z.as_ref().map(|z| approximate(&z[k]) * side);
        let mut samples = samples.to_vec();
        for _ in 0..CLIMBS {
            let top = samples.iter().map(height).position_max()?;
            let around = &samples[top.saturating_sub(1)..samples.len().min(top + 2)];
            let middles = around.iter().tuple_windows().map(|(a, b)| (&a.1 + &b.1).half());
            let middles = middles.map(|t| (self.track.at(&t), t));
            samples = around.iter().cloned().interleave(middles).collect();
        }
        samples.into_iter().max_by_key(height)?.0
    }

    /// Lines through pixels of the curve. Chords that `is_hidden` accepts are not refined.
    pub fn trace(
        &self,
        pixel: impl Fn(&Vector) -> Pixel,
        is_hidden: impl Fn(Pixel, Pixel) -> bool,
    ) -> Vec<Vec<Pixel>> {
        let station = |t: Num| -> Station { (t.clone(), self.track.at(&t).as_ref().map(&pixel)) };
        let stations = self.grid_with_tails().into_iter().map(station).collect_vec();
        let stretches = stations.into_iter().rev().tuple_windows().map(|(b, a)| (a, b, HALVINGS));
        let (mut pending, mut lines, mut fuel) = (stretches.collect_vec(), Vec::new(), FUEL);
        while let Some((a, b, depth)) = pending.pop() {
            match (a.1, b.1) {
                (None, None) => {}
                (Some(from), Some(to)) if is_hidden(from, to) => {}
                (Some(from), Some(to)) if distance(from, to) <= CHORD => {
                    extend(&mut lines, from, to)
                }
                _ if depth == 0 || fuel == 0 => {}
                _ => {
                    let middle = station((&a.0 + &b.0).half());
                    pending.extend([(middle.clone(), b, depth - 1), (a, middle, depth - 1)]);
                    fuel -= 1;
                }
            }
        }
        lines
    }

    /// The grid, continued by doubling steps, so that an unbounded curve leaves the picture.
    fn grid_with_tails(&self) -> Vec<Num> {
        let grid = self.grid();
        let (low, high) = (grid[0].clone(), grid[grid.len() - 1].clone());
        let steps = (0..24).map(|k| (&high - &low) * Num::ratio(1 << k, 16)).collect_vec();
        let before = steps.iter().rev().map(|step| &low - step);
        before.chain(grid).chain(steps.iter().map(|step| &high + step)).collect()
    }
}

impl CurveBranch {
    /// In a view, the point that each side tends to, if there is one.
    fn ends(&self, view: &Projection) -> [Option<Vector>; 2] {
        self.limits.each_ref().map(|limits| CurveLimit::point(&limits[view.coordinates.clone()]))
    }

    fn spans(&self, t: &Num) -> bool {
        let [low, high] = &self.bounds;
        low.as_ref().is_none_or(|low| low <= t) && high.as_ref().is_none_or(|high| t <= high)
    }
}

/// The breaks, or else 0, with one value beyond on either side.
fn with_margins(breaks: &[Num]) -> Vec<Num> {
    let inner = if breaks.is_empty() { &[Num::ZERO] } else { breaks };
    let [low, high] = [0, inner.len() - 1].map(|k| approximate(&inner[k]));
    let margin = if low == high { Num::ratio(3, 2) } else { (&high - &low).half() };
    [&[low - &margin], inner, &[high + margin]].concat()
}

fn extend(lines: &mut Vec<Vec<Pixel>>, from: Pixel, to: Pixel) {
    match lines.last_mut().filter(|line| line.last() == Some(&from)) {
        Some(line) => line.push(to),
        None => lines.push(vec![from, to]),
    }
}
