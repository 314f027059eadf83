//! Conjugates. Where no formula is known the epigraph is given by the definition.

use std::sync::Arc;

use itertools::Itertools;

use super::definition::{completeness, explicit, minorant, require_point, resolved, supremum};
use super::operation::NoValue;
use super::subgradients;
use crate::budget;
use crate::check::methods::Plan;
use crate::check::methods::curved::{Inquiry, premise};
use crate::exact::envelope;
use crate::model::{Chart, Formula, Lemma, Part, PointSet, System};
use crate::number::Poly;
use crate::polyhedra::Cell;
use crate::syntax::ast::Linear;

pub fn of(
    plan: Plan,
    name: &str,
    function: &PointSet,
    convexity: Option<Lemma>,
) -> Result<PointSet, NoValue> {
    let d = function.dimension;
    require_point(name, plan, function)?;
    if let Some(cells) = function.cells() {
        return Ok(supremum(
            name,
            d,
            Some(function),
            envelope::conjugate(&cells).into_iter().map(Part::of_cell),
        ));
    }
    let known = convexity.and_then(|convex| {
        budget::share(2, || by_subgradients(plan, name, function, convex)).ok()?
    });
    let (systems, grounds) = known.unwrap_or_else(|| {
        let (point, mut variables) = (Poly::variables_in(0..d + 1), d + 1);
        let inquiry = Inquiry::of(&plan, function);
        let condition = minorant(&inquiry, &point[..d], &point[d], &mut variables);
        let systems = resolved(&inquiry, System { variables, point, condition });
        (systems, vec![completeness(&inquiry, name)])
    });
    Ok(PointSet {
        grounds: grounds.into_iter().map(Arc::new).collect(),
        ..supremum(name, d, Some(function), systems.iter().map(Part::computed))
    })
}

/// f*(u) = ⟨x, u⟩ − f(x) for every subgradient u at x. If f is closed and convex, the domain of f*
/// lies in the closure of these u.
fn by_subgradients(
    plan: Plan,
    name: &str,
    function: &PointSet,
    convex: Lemma,
) -> Option<(Vec<System>, Vec<Lemma>)> {
    let (mut inquiry, d) = (Inquiry::of(&plan, function), function.dimension);
    let is_closed =
        |set: PointSet| premise(format!("{} is closed", set.name), plan.closed(&set)).ok();
    let (charts, mut grounds) = (subgradients::charts(&inquiry)?, vec![convex]);
    let is_polyhedral =
        charts.iter().all(|chart| chart.end(d) == d && chart.signs.formula().is_linear());
    if is_polyhedral {
        // A function has the conjugate of its closure, which these charts give when relaxed.
        let closure = |Chart { point, signs }| System {
            variables: d,
            point,
            condition: signs.relaxed().formula(),
        };
        inquiry.rules = charts.into_iter().map(closure).collect();
    } else {
        grounds.push(is_closed(function.epigraph().ok()?)?);
    }
    let turned = |mut own: System| {
        let (t, u) = (own.point.pop().expect("it ends with f(x)"), own.point.split_off(d));
        explicit(System { point: [&u[..], &[Poly::dot(&own.point, &u).minus(&t)]].concat(), ..own })
    };
    let mut systems = subgradients::by_charts(&inquiry)?.into_iter().map(turned).collect_vec();
    let domain = |own: &System| {
        let is_cell = own.variables == d
            && own.condition.is_linear()
            && own.point[..d] == Poly::variables_in(0..d);
        let cells =
            (is_polyhedral && is_cell).then(|| own.condition.cells_in(&Cell::everything(d)))?;
        Some(cells.iter().exactly_one().ok()?.closure())
    };
    // A closed convex function is continuous on each cell, so a piece reaches to the rim of its
    // own. One that lies in another then says nothing more.
    for k in (0..systems.len()).rev() {
        let Some(cell) = domain(&systems[k]) else { continue };
        let own = System { condition: Formula::of_cell(&cell), ..systems.remove(k) };
        let is_needless = systems.iter().filter_map(domain).any(|other| other.includes(&cell));
        systems.splice(k..k, (!is_needless).then_some(own));
    }
    let own = supremum("", d, None, systems.iter().map(Part::computed));
    grounds.push(is_closed(
        own.view(&format!("the range of subdifferential({})", function.name), Linear::Dom, &[])
            .ok()?,
    )?);
    grounds.push(completeness(&inquiry, name));
    Some((systems, grounds))
}
