//! The operations of convex analysis: what they ask of their operands, and how each comes down to
//! a subdifferential or a conjugate.

use super::operation::NoValue;
use super::{conjugate, fitzpatrick, subgradients};
use crate::budget;
use crate::check::Engine;
use crate::check::methods::Plan;
use crate::model::{Fault, Goal, Lemma, Lineage, PointSet, Truth};
use crate::number::Num;
use crate::syntax::ast::{Analysis, Linear, Object, Sort};

pub fn positive(factor: &Num) -> Result<(), Fault> {
    factor.is_positive().then_some(()).ok_or_else(|| Fault::Factor(factor.clone()))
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
        return fitzpatrick::of(plan, name, operand, p);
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
