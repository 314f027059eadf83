//! The operations of convex analysis: what they ask of their operands, and how each comes down to
//! a subdifferential or a conjugate.

use itertools::Itertools;

use super::operation::NoValue;
use super::{conjugate, subgradients};
use crate::budget;
use crate::check::Engine;
use crate::check::methods::Plan;
use crate::model::{Allowed, Chart, Fault, Goal, Lemma, Lineage, Part, PointSet, Truth};
use crate::number::{Num, Poly};
use crate::polyhedra::{Cell, Constraint, Relation};
use crate::syntax::ast::{Analysis, Linear, Object, Sort};

pub fn positive(factor: &Num) -> Result<(), Fault> {
    factor.is_positive().then_some(()).ok_or_else(|| Fault::Factor(factor.clone()))
}

/// Whether a function's rule is seen to give a least value wherever it gives any: its values are
/// the roots of some equations, or a ray that is closed below.
pub fn has_least(part: &Part, d: usize) -> bool {
    let is_floored = |cell: &Cell| {
        let is_floor = |c: &Constraint| {
            c.row[d + 1].is_positive() || (c.relation == Relation::Zero && !c.row[d + 1].is_zero())
        };
        let floors = cell.minimal_constraints().into_iter().filter(is_floor);
        floors.map(|c| c.is_strict()).reduce(|a, b| a || b) == Some(false)
    };
    let is_finite = |chart: &Chart| {
        let mut known = (0..d).collect_vec();
        let is_root = |v: usize, own: &Poly| {
            let is_kept = |c: &Poly| chart.signs.forces(c, Allowed::NONZERO);
            own.has(v) && own.in_powers_of(v).iter().any(is_kept)
        };
        while let Some(next) = chart.signs.equations().find_map(|own| {
            let v = own.variables().filter(|v| !known.contains(v)).unique().exactly_one().ok()?;
            is_root(v, own).then_some(v)
        }) {
            known.push(next);
        }
        // Or the value is one more variable, which cannot go to −∞ and has no strict bound.
        let open = chart.variables().into_iter().filter(|v| !known.contains(v)).exactly_one().ok();
        let is_floored = open.filter(|&t| chart.point[d] == Poly::variable(t)).is_some_and(|t| {
            let own = chart.signs.parted(|poly| poly.has(t)).0;
            let is_floor = |(poly, allowed): &(Poly, Allowed)| {
                let (lead, degree) = poly.leading(t);
                lead.as_constant()
                    .is_some_and(|c| !allowed.admits(if degree % 2 == 0 { c } else { -c }.sign()))
            };
            own == own.relaxed() && own.atoms().iter().any(is_floor)
        });
        is_floored || chart.point[d].variables().all(|v| known.contains(&v))
    };
    let system = part.system();
    match part.shape.cells() {
        Some(cells) => cells.iter().all(is_floored),
        None => {
            system.charts(&system.point[..d]).is_some_and(|charts| charts.iter().all(is_finite))
        }
    }
}

pub fn apply(
    plan: Plan,
    analysis: Analysis,
    operand: &PointSet,
    factors: &[Num],
    object: &Object,
) -> Result<PointSet, NoValue> {
    let (name, at) = (&object.text, |fault: Fault| NoValue::Input(fault.at(object.span)));
    // Both engines are to be asked about the same value.
    let plan =
        Plan { engine: if plan.uses_solver() { Engine::Auto } else { Engine::Exact }, ..plan };
    if let Analysis::Fitzpatrick(p) = analysis {
        return conjugate::fitzpatrick(plan, name, operand, p);
    }
    let (function, body) = match operand.sort {
        Sort::Set => (operand.indicator().map_err(at)?, operand.clone()),
        _ => (operand.clone(), operand.epigraph().map_err(at)?),
    };
    let is_resolvent = matches!(analysis, Analysis::Prox | Analysis::Projection);
    let is_needed = is_resolvent || function.cells().is_none();
    let convexity = is_needed.then(|| budget::share(2, || plan.convex(&body).truth).ok()).flatten();
    let convexity = match convexity {
        Some(Truth::True(derivation)) => {
            Some(Lemma { goal: Goal::Said(format!("{} is convex", operand.name)), derivation })
        }
        Some(Truth::False(_)) if is_resolvent => {
            return Err(at(Fault::NotConvex(operand.name.clone())));
        }
        _ if is_resolvent => {
            return Err(NoValue::Unknown(format!(
                "{name} needs {} to be convex, and that is not shown",
                operand.name
            )));
        }
        _ => None,
    };
    if analysis == Analysis::Conjugate {
        return conjugate::of(plan, name, &function, convexity);
    }
    let graph = subgradients::of(plan, name, &function, convexity).map_err(at)?;
    let graph = PointSet { lineage: Some(Lineage::Subdifferential(function).into()), ..graph };
    if !is_resolvent {
        return Ok(graph);
    }
    factors.iter().try_for_each(positive).map_err(at)?;
    Ok(PointSet {
        grounds: graph.grounds.clone(),
        ..graph.view(name, Linear::Resolvent, factors).map_err(at)?
    })
}
