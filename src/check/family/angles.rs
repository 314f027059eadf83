//! Parameters that stand under `cos` and `sin`. Both are rational functions of t = tan(a/2), so an
//! interval of angles can be swept as intervals of t.

use itertools::Itertools;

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
