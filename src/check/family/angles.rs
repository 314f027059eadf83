//! Parameters that stand under `cos` and `sin`. Both are rational functions of t = tan(a/2), so an
//! interval of angles can be swept as intervals of t.

use itertools::Itertools;
use num_rational::BigRational;

use super::sweep::Interval;
use crate::model::Value;
use crate::number::Num;

/// The search for a counterexample tries the angles k pi/n with these n.
const DENOMINATORS: [i64; 12] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 30, 60];
/// An end whose cosine cannot be computed moves outwards to a multiple of pi over this.
const GRID: i64 = 12;

pub fn of_half_tangent(t: &Num) -> Value {
    let (cos, sin) = Num::angle_from_half_tangent(t);
    Value::Angle(cos, sin)
}

/// Angles within two half turns of 0, the simplest first.
pub fn simple() -> impl Iterator<Item = Num> {
    let turns =
        DENOMINATORS.into_iter().flat_map(|n| (-2 * n..=2 * n).map(move |k| Num::ratio(k, n)));
    turns.unique_by(Num::to_string).map(|turns| turns * Num::pi())
}

/// The angle itself if its cosine can be computed, and else a simple one strictly below it.
fn at_or_below(a: &Num) -> Num {
    let step = Num::pi() / Num::from(GRID);
    if a.cos_sin().is_some() { a.clone() } else { -((-a / &step).floor() + Num::ONE) * step }
}

/// Intervals of t that cover an open interval of angles, and any end of it whose cosine cannot be
/// computed; and whether an odd multiple of pi, where t is infinite, must be covered as well.
pub fn arcs(interval: &Interval) -> (Vec<Interval>, bool) {
    let turn = Num::from(2) * Num::pi();
    let widened = interval
        .0
        .as_ref()
        .map(at_or_below)
        .zip(interval.1.as_ref().map(|high| -at_or_below(&-high)));
    let Some((low, high)) = widened.filter(|(low, high)| high - low <= turn) else {
        return (vec![(None, None)], true);
    };
    let tangent = |a: &Num| {
        let (cos, sin) = a.cos_sin().expect("the end was chosen so");
        (cos != -Num::ONE).then(|| sin / (cos + Num::ONE))
    };
    let (from, to) = (tangent(&low), tangent(&high));
    let next_cut = ((low + Num::pi()) / &turn).floor() * &turn + Num::pi();
    if next_cut < high { (vec![(from, None), (None, to)], true) } else { (vec![(from, to)], false) }
}

/// Fractions t, the simplest first, for which an angle 2 arctan t + 2k pi lies inside an interval
/// and near one of its ends. Floating point proposes them, and exact bounds confirm them.
pub fn near_ends((low, high): &Interval) -> Vec<Num> {
    let ends = [(low, 1.0), (high, -1.0)]
        .into_iter()
        .filter_map(|(end, inward)| Some((end.as_ref()?.to_f64(), inward)));
    let near = |(digits, (end, inward)): (i32, (f64, f64))| {
        let angles = [0.1, 1.0].map(|step| end + inward * step * 10f64.powi(-digits));
        let exact = |x: f64| BigRational::from_float(x).map(Num::from);
        let [a, b] = angles.map(|angle| exact((angle / 2.0).tan()));
        let (a, b) = a.zip(b).filter(|(a, b)| a != b)?;
        let t = Num::simple_between(Some((&a).min(&b)), Some((&a).max(&b)));
        let turns = exact((angles[0] / std::f64::consts::TAU).round())? * Num::pi();
        let [least, most] = arctan(&t).map(|half| Num::from(2) * (half + &turns));
        (low.as_ref().is_none_or(|low| *low < least)
            && high.as_ref().is_none_or(|high| most < *high))
        .then_some(t)
    };
    [1, 2, 4, 7, 11].into_iter().cartesian_product(ends).filter_map(near).collect()
}

/// Bounds from Euler's series. For |t| ≤ 1 each term is less than half the one before.
fn arctan(t: &Num) -> [Num; 2] {
    if t.is_negative() || *t > Num::ONE {
        let (whole, other) =
            if t.is_negative() { (Num::ZERO, -t) } else { (Num::pi().half(), t.recip()) };
        let [least, most] = arctan(&other);
        return [&whole - most, whole - least];
    }
    let (mut sum, mut term) = (Num::ZERO, t / (Num::ONE + t * t));
    let ratio = &term * t;
    for n in 1..=60 {
        sum += term.clone();
        term = term * &ratio * Num::ratio(2 * n, 2 * n + 1);
    }
    [sum.clone(), sum + &term + &term]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bounds_on_an_arctangent_hold_it_closely() {
        let [least, most] = arctan(&Num::ONE);
        let quarter = Num::pi() / Num::from(4);
        assert!(least < quarter && quarter < most && (most - least).to_f64() < 1e-17);
        for (above, below) in [(-7, 2), (-1, 3), (0, 1), (99, 100), (1000, 1)] {
            let t = Num::ratio(above, below);
            let [least, most] = arctan(&t);
            assert!(least <= most && (least.to_f64() - t.to_f64().atan()).abs() < 1e-14);
        }
    }
}
