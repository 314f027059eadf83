//! The points at which some concave functions are not negative are a convex set.

use itertools::Itertools;

use super::body::ConvexBody;
use super::germ::Germ;
use super::hessian;
use super::inquiry::{Inquiry, UNMET, premise, proved};
use crate::check::methods::plan::Plan;
use crate::model::{Allowed, Argument, Attempt, Declined, Formula, Part, PointSet, System};
use crate::number::Poly;
use crate::syntax::ast::Sort;

/// A set that fills its body is convex.
pub fn by_bounds(inquiry: &Inquiry) -> Attempt {
    let body = ConvexBody::around(inquiry, &inquiry.charts(<[_]>::to_vec)?)?;
    let gap = Formula::all([body.formula(), body.domain.negated()]);
    Ok(proved(
        Argument::Concave,
        vec![inquiry.require("it is all that its concave bounds leave", [gap])?],
    ))
}

/// A set is convex if each of its conditions says that a convex function is small, on the domain of
/// the roots and quotients that they have.
pub fn by_walls(plan: &Plan, set: &PointSet) -> Attempt {
    let (charts, d) = (Inquiry::of_points(plan, set).charts(<[_]>::to_vec)?, set.width());
    let germ = charts.into_iter().exactly_one().ok().and_then(|chart| Germ::of(chart, d));
    let Germ { chart, tower, walls, .. } = germ.ok_or(Declined("it is not one conjunction"))?;
    let is_sign = |poly: &Poly| poly.degree() == 1 && poly.terms().len() == 1;
    let own = chart
        .signs
        .parted(|poly| is_sign(poly) || tower.links.iter().any(|link| link.1 == *poly))
        .0;
    let walls = walls.into_iter().filter(|(wall, _)| !is_sign(wall)).collect_vec();
    if tower.links.is_empty()
        || walls.is_empty()
        || walls.iter().any(|wall| wall.1 != Allowed::NONNEGATIVE)
    {
        return Err(UNMET);
    }
    let lemma = |(k, (wall, _)): (usize, &(Poly, Allowed))| {
        let point = [&chart.point[..], &[wall.negated()]].concat();
        let part =
            Part::computed(&System { variables: chart.end(d), point, condition: own.formula() });
        let function = PointSet {
            sort: Sort::Function,
            ..PointSet::numbered(&format!("bound {}", k + 1), d, [part])
        };
        premise(
            format!("{} is concave", function.name),
            hessian::convex(plan, &function.epigraph().map_err(|_| UNMET)?)?,
        )
    };
    Ok(proved(Argument::Concave, walls.iter().enumerate().map(lemma).try_collect()?))
}
