//! A monotone operator is maximal exactly when its graph is closed, its values are convex, its
//! domain lies between an open convex set and the closure, and each value takes in the normal cone
//! of that closure (Löhne, *A characterization of maximal monotone operators*, 2008). This covers
//! continuous maps on the whole space, and those that blow up at the boundary of their domain.
//!
//! The bounds of the convex set are concave and all positive somewhere, so the gradients of those
//! that are zero span the normal cone.
//!
//! The same holds of the inverse. And for positive a and b, it is enough that a x + b u takes every
//! value (Minty).

use itertools::Itertools;

use super::blend::{Blend, blended, blends};
use super::body::{ConvexBody, shadow};
use super::inquiry::{Inquiry, UNMET, overlaps, premise, proved};
use super::limits;
use crate::model::{Allowed, Argument, Attempt, Chart, Finding, Formula, Theorem};
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;

pub fn cannot_grow(inquiry: &Inquiry) -> Attempt {
    blends(inquiry).iter().find_map(|blend| over(inquiry, blend).ok()).ok_or(UNMET)
}

fn over(inquiry: &Inquiry, blend: &Blend) -> Attempt {
    let (charts, base, d) =
        (inquiry.charts(|point| blended(blend, point))?, inquiry.base(), inquiry.dimension);
    if !blend.contains(&Num::ZERO) {
        let fills = inquiry.rules_out(shadow(&charts, base).negated());
        return fills
            .then(|| Finding::holds(Theorem::MintyByQuery(inquiry.take_test())))
            .ok_or(UNMET);
    }
    let (body, values) =
        (ConvexBody::around(inquiry, &charts)?, if blend[1].is_zero() { d } else { 0 });
    let gap = Formula::all([body.interior(), body.domain.negated()]);
    let domain = inquiry.require("the domain is nearly convex", [gap])?;

    let walls = body.bounds.iter().filter(|(_, relation)| *relation != Relation::Positive);
    let unturned = |((wall, _), chart): (&(Poly, Relation), &Chart)| {
        let (t, mut point) = (chart.end(base), chart.point.clone());
        for (value, v) in point[values..].iter_mut().zip(inquiry.fixed()..base) {
            *value = value.clone().minus(&wall.derivative(v).times(&Poly::variable(t)));
        }
        let there = [
            chart.signs.formula(),
            Allowed::ZERO.of(wall),
            Allowed::POSITIVE.of(&Poly::variable(t)),
        ];
        Formula::all(there.into_iter().chain([inquiry.lacks(&point, t + 1)]))
    };
    let normals = inquiry.require(
        "the values take in the normals",
        walls.cartesian_product(&charts).map(unturned),
    )?;

    // A closed set that holds its midpoints is convex.
    let is_convex = |chart: &Chart| {
        let is_concave = |poly: &Poly| inquiry.is_concave(poly, base..chart.end(base));
        let is_affine = |poly: &Poly| is_concave(poly) && is_concave(&poly.negated());
        let own = chart.signs.parted(|poly| poly.variables().any(|v| v >= base)).0.formula();
        chart.point.iter().all(is_affine)
            && own.conjuncts().iter().all(|part| match part {
                Formula::Atom(poly, Relation::Zero) => is_affine(poly),
                Formula::Atom(poly, _) => is_concave(poly),
                _ => false,
            })
    };
    let gaps = overlaps(&charts, base).filter(|(both, [own, _], is_one)| {
        !((*is_one && is_convex(own)) || inquiry.soon_rules_out(both.clone()))
    });
    let gaps = gaps.map(|(both, [a, b], _)| {
        let middle =
            a.point.iter().zip(&b.point).map(|(a, b)| a.clone().plus(b).scaled(&Num::ONE.half()));
        Formula::all([both, inquiry.lacks(&middle.collect_vec(), a.end(b.end(base)))])
    });
    let convex = inquiry.require("the values are convex", gaps)?;
    let closed = premise("the graph is closed".to_owned(), limits::closed(inquiry)?)?;
    Ok(proved(Argument::Complete, vec![domain, normals, convex, closed]))
}
