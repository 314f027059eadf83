//! Let every value point the way of its argument, ⟨x, u⟩ = |x| |u|, and let |u| not fall as |x|
//! grows. By Cauchy and Schwarz ⟨y − x, u⟩ ≤ (|y| − |x|) |u|. So S of any cycle is at most S of its
//! lengths, which are monotone on the line, and the operator is cyclically monotone.

use itertools::Itertools;

use super::inquiry::{Inquiry, proved};
use crate::model::pairing::halves;
use crate::model::{Allowed, Argument, Attempt, Formula};
use crate::number::Poly;

pub fn monotone(inquiry: &Inquiry) -> Attempt {
    let (charts, fixed) = (inquiry.charts(|_| Vec::new())?, inquiry.fixed());
    let askew =
        charts.iter().map(|chart| Formula::all([chart.signs.formula(), is_askew(&chart.point)]));
    let aligned = inquiry.require("dot(x, u) = norm(x) norm(u)", askew)?;
    let falling = charts.iter().cartesian_product(&charts).map(|(first, second)| {
        let second = second.beside(fixed, &mut first.end(fixed));
        Formula::all([
            first.signs.formula(),
            second.signs.formula(),
            falls(&first.point, &second.point),
        ])
    });
    let growing = inquiry.require("norm(u) does not fall as norm(x) grows", falling)?;
    Ok(proved(Argument::Radial, vec![aligned, growing]))
}

/// That x and u are not parallel, or point opposite ways.
fn is_askew(point: &[Poly]) -> Formula {
    let (x, u) = halves(point);
    let crossed = |(i, j): (usize, usize)| Formula::equal(&x[i].times(&u[j]), &x[j].times(&u[i]));
    let parallel = Formula::all((0..x.len()).tuple_combinations().map(crossed));
    Formula::any([parallel.negated(), Allowed::NEGATIVE.of(&Poly::dot(x, u))])
}

/// That the second of two points has the longer argument and the shorter value.
fn falls(first: &[Poly], second: &[Poly]) -> Formula {
    let ((x, u), (y, v)) = (halves(first), halves(second));
    let is_longer = |a, b| Allowed::POSITIVE.of(&Poly::dot(a, a).minus(&Poly::dot(b, b)));
    Formula::all([is_longer(y, x), is_longer(u, v)])
}
