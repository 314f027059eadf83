//! Let every value point the way of its argument, ⟨x, u⟩ = |x| |u|, and let |u| not fall as |x|
//! grows. By Cauchy and Schwarz ⟨y − x, u⟩ ≤ (|y| − |x|) |u|. So S of any cycle is at most S of its
//! lengths, which are monotone on the line, and the operator is cyclically monotone. S does not
//! change when x or u is shifted, so any centre will do.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::{Inquiry, UNMET, proved};
use crate::model::pairing::halves;
use crate::model::{Allowed, Argument, Attempt, Formula};
use crate::number::{Poly, vector};

pub fn monotone(inquiry: &Inquiry) -> Attempt {
    let (fixed, d) = (inquiry.fixed(), inquiry.dimension);
    // The centre of the first sphere that a condition or a root speaks of.
    let centre = |poly: &Poly| {
        let scale = Some(poly.coefficient(&[fixed, fixed]))
            .filter(|c| !c.is_zero() && poly.degree() == 2)?;
        Some((fixed..fixed + d).map(|v| -poly.coefficient(&[v]).half() / &scale).collect_vec())
    };
    let charts = inquiry.charts(|point| point[..d].to_vec())?;
    let (zero, mut atoms) = (vector::zeros(d), charts.iter().flat_map(|chart| chart.signs.atoms()));
    let centre = atoms.find_map(|(poly, _)| centre(poly)).unwrap_or(zero.clone());
    let origins =
        [[&centre[..], &zero].concat(), [&centre[..], &centre].concat(), vector::zeros(2 * d)];
    origins
        .iter()
        .dedup()
        .find_map(|origin| about(inquiry, &Poly::constants(origin)).ok())
        .ok_or(UNMET)
}

fn about(inquiry: &Inquiry, origin: &[Poly]) -> Attempt {
    let (fixed, d) = (inquiry.fixed(), inquiry.dimension);
    let moved = |point: &[Poly]| {
        point.iter().zip(origin).map(|(own, c)| own.clone().minus(c)).collect_vec()
    };
    let mut charts = inquiry.charts(|point| moved(&point[..d]))?;
    charts.iter_mut().for_each(|chart| chart.point = moved(&chart.point));
    let askew =
        charts.iter().map(|chart| Formula::all([chart.signs.formula(), is_askew(&chart.point)]));
    let aligned = inquiry.require("dot(x, u) = norm(x) norm(u), about some centre", askew)?;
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
