//! A part as a function of its one parameter: its points, and where it breaks off.

use std::borrow::Cow;

use itertools::Itertools;

use super::equations::Equations;
use super::limit::CurveLimit;
use crate::budget;
use crate::model::solve::{Solution, solve, test_points};
use crate::model::{Origin, Part, System};
use crate::number::{Num, Poly, Vector};

/// A limit is approached to within 2^-n and 2^-2n of a stretch's length.
const APPROACH: u32 = 32;

/// The points of a part, for each value of its one parameter.
pub struct Track<'a> {
    system: Cow<'a, System>,
    parameter: usize,
    /// For each coordinate.
    equations: Vec<Option<Equations>>,
}

impl<'a> Track<'a> {
    pub fn of(part: &'a Part) -> Option<Self> {
        let mut track =
            Self { parameter: parameter(part)?, system: part.system(), equations: vec![] };
        track.equations = track.system.point.iter().map(|poly| track.equations_of(poly)).collect();
        Some(track)
    }

    fn equations_of(&self, poly: &Poly) -> Option<Equations> {
        budget::share(8, || Equations::of(poly, &self.system, self.parameter)).ok()?
    }

    pub fn at(&self, t: &Num) -> Option<Vector> {
        let condition = self.system.condition.pinned(self.parameter, t.clone());
        match solve(&condition, self.system.variables) {
            Solution::Found(values) => Some(self.system.point_at(&values)),
            _ => None,
        }
    }

    /// In order, the parameters at which the curve starts, stops or is pierced, and whether these
    /// are known to be all. Between them it is continuous or absent.
    pub fn breaks(&self) -> (Vec<Num>, bool) {
        let zeros = |poly| Some(self.equations_of(poly)?.parameters_at(&Num::ZERO));
        let zeros = self.system.condition.polynomials().into_iter().map(zeros).collect_vec();
        let places = test_points(zeros.iter().flatten().flatten().cloned());
        let present = places.iter().map(|t| self.at(t).is_some()).collect_vec();
        let breaks = (1..places.len()).step_by(2);
        let breaks = breaks.filter(|&k| !present[k - 1..=k + 1].iter().all_equal());
        (breaks.map(|k| places[k].clone()).collect(), zeros.iter().all(Option::is_some))
    }

    /// The limit of each coordinate as the parameter goes from `inside` to `end`.
    pub fn limits_at(&self, end: &Num, inside: &Num) -> Vec<CurveLimit> {
        match self.at(end) {
            Some(z) => z.into_iter().map(CurveLimit::Finite).collect(),
            None => self.limits(Some(end), |factor| near(end, &((inside - end) / factor))),
        }
    }

    /// The same as it goes from `inside` through `edge` to infinity.
    pub fn limits_beyond(&self, edge: &Num, inside: &Num) -> Vec<CurveLimit> {
        self.limits(None, |factor| edge + (edge - inside) * factor)
    }

    fn limits(&self, end: Option<&Num>, approach: impl Fn(Num) -> Num) -> Vec<CurveLimit> {
        let probe = |bits: u32| self.at(&approach(Num::from(2).pow(bits)));
        let probes = probe(APPROACH).zip(probe(2 * APPROACH));
        let limit = |(k, equations): (usize, &Option<Equations>)| {
            let ((early, late), equations) = probes.as_ref().zip(equations.as_ref())?;
            budget::share(8, || CurveLimit::among(equations.limits_at(end), &early[k], &late[k]))
                .ok()
        };
        self.equations
            .iter()
            .enumerate()
            .map(|own| limit(own).unwrap_or(CurveLimit::Unknown))
            .collect()
    }

    /// Whether a point is found whose coordinates from `first` on are `z`.
    pub fn reaches(&self, first: usize, z: &[Num]) -> bool {
        let known = self.equations[first..].iter().zip(z);
        let places = known.filter_map(|(own, level)| Some(own.as_ref()?.parameters_at(level)));
        let mut points = places.flatten().filter_map(|t| self.at(&t));
        points.any(|point| point[first..].starts_with(z))
    }
}

/// A fraction between one and two steps from a number.
fn near(place: &Num, step: &Num) -> Num {
    let unit = step.abs().recip().floor() + Num::ONE;
    (place + step * Num::ratio(3, 2)).round_to(&unit)
}

/// The system's variable for the only variable of a rule without intervals and hulls. The others
/// stand for its roots, quotients and maxima, so it determines them.
fn parameter(part: &Part) -> Option<usize> {
    match &part.origin {
        Origin::Rule(rule) if rule.choices.is_empty() => {
            rule.names.values().copied().exactly_one().ok()
        }
        Origin::View(parts, _) if parts.len() == 1 => parameter(&parts[0]),
        _ => None,
    }
}
