//! Runs an exact computation for all values of one real parameter.
//!
//! The computation is run on a symbol that answers every question about a sign as the numbers
//! just above a sample would, and records the polynomial that was asked about. Between two
//! neighbouring real roots of those polynomials every value would get the same answers, take the
//! same path and reach the same result. The sweep goes on with those roots, and with the
//! intervals beyond them.

use std::collections::{BTreeMap, VecDeque};

use crate::budget;
use crate::number::{Num, Parameter, UniPoly};

/// An open interval. An absent end is infinite.
pub type Interval = (Option<Num>, Option<Num>);

/// What a sweep goes through next.
pub enum Stretch {
    /// The computation is to be run on this value.
    Point(Num),
    /// It is to be run on this parameter's symbol, which must then go to [`Sweep::settle`].
    Symbolic(Trial),
}

/// A symbol for the values just above a sample.
pub struct Trial {
    pub parameter: Parameter,
    sample: Num,
    within: Interval,
}

/// The values of the parameter that are yet to be gone through.
pub struct Sweep {
    intervals: VecDeque<Interval>,
    points: VecDeque<Num>,
    roots: BTreeMap<UniPoly, Vec<Num>>,
}

pub fn inside((low, high): &Interval) -> Num {
    Num::simple_between(low.as_ref(), high.as_ref())
}

impl Sweep {
    pub fn new(interval: Interval) -> Self {
        Self { intervals: [interval].into(), points: VecDeque::new(), roots: BTreeMap::new() }
    }

    /// What is to be done next. Intervals come first, since they hold rational witnesses.
    /// The name must differ from that of every other parameter.
    pub fn next(&mut self, name: &str) -> Option<Stretch> {
        budget::reserve(0);
        let Some(within) = self.intervals.pop_front() else {
            return self.points.pop_front().map(Stretch::Point);
        };
        let sample = inside(&within);
        Some(Stretch::Symbolic(Trial {
            parameter: Parameter::new(name, sample.clone()),
            sample,
            within,
        }))
    }

    /// The interval on which the result of a trial holds.
    pub fn settle(&mut self, trial: Trial) -> Interval {
        let (mut low, mut high) = trial.within.clone();
        for poly in trial.parameter.asked() {
            for root in self.roots.entry(poly).or_insert_with_key(UniPoly::real_roots).iter() {
                if *root <= trial.sample && low.as_ref().is_none_or(|low| root > low) {
                    low = Some(root.clone());
                } else if *root > trial.sample && high.as_ref().is_none_or(|high| root < high) {
                    high = Some(root.clone());
                }
            }
        }
        if low != trial.within.0 {
            self.intervals.push_back((trial.within.0, low.clone()));
            self.points.extend(low.clone());
        }
        if high != trial.within.1 {
            self.intervals.push_back((high.clone(), trial.within.1));
            self.points.extend(high.clone());
        }
        (low, high)
    }
}
