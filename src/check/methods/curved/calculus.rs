//! What an operation passes on from its operands.
//!
//! * Every subdifferential is cyclically monotone. That of a closed proper convex function is
//!   maximal monotone (Rockafellar).
//! * A sum or a restriction keeps each order. A sum of maximal monotone operators is one if one has
//!   a value in the interior of the other's domain (Rockafellar).
//! * Inverses, positive multiples and adding the identity keep each order, and maximality. Together
//!   they give every (x, u) ↦ (a x + b u, c x + d u) that is invertible and has no negative entry.
//! * A supremum of affine functions is convex and closed.

use itertools::Itertools;

use super::inquiry::{Inquiry, UNMET, premise, proved};
use crate::check::methods::plan::Plan;
use crate::model::linear::relate;
use crate::model::{
    Allowed, Argument, Attempt, Declined, Formula, Lemma, Lineage, PointSet, System,
};
use crate::number::{Num, Poly};
use crate::syntax::ast::{Linear, Order};

const NO_RULE: Declined = Declined("no rule of calculus applies");

/// The nearest operand of which an operator is such an invertible image.
fn source(mut operator: &PointSet) -> Option<&PointSet> {
    use Linear::*;
    let mut map = Poly::variables_in(0..2);
    while let Lineage::Linear(
        linear @ (Inverse | Negative | Multiple | Resolvent | Mix),
        operands,
        numbers,
    ) = operator.lineage.as_deref()?
    {
        let [own, _] = relate(*linear, &Poly::variables_in(0..2), &Poly::constants(numbers), 1);
        (map, operator) =
            (map.iter().map(|poly| poly.compose(&|k| own[k].clone())).collect(), &operands[0]);
        let [a, b, c, d] = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| map[i].coefficient(&[j]));
        if ![&a, &b, &c, &d].into_iter().any(Num::is_negative) && a * d != b * c {
            return Some(operator);
        }
    }
    None
}

pub fn monotone(plan: &Plan, operator: &PointSet, order: Order) -> Attempt {
    let has = |own: &PointSet| {
        premise(format!("{} has the property", own.name), plan.monotone(own, order))
    };
    Ok(match operator.lineage.as_deref().ok_or(NO_RULE)? {
        Lineage::Subdifferential(_) => proved(Argument::Subgradients, Vec::new()),
        Lineage::Linear(Linear::Sum, terms, _) => {
            proved(Argument::Summands, terms.iter().map(has).try_collect()?)
        }
        Lineage::Linear(Linear::Restrict, operands, _) => {
            proved(Argument::Operands, vec![has(&operands[0])?])
        }
        _ => proved(Argument::Operands, vec![has(source(operator).ok_or(NO_RULE)?)?]),
    })
}

/// That a function is closed, proper and convex.
pub fn regular(plan: &Plan, function: &PointSet) -> Result<Vec<Lemma>, Declined> {
    let epigraph = function.epigraph().map_err(|_| UNMET)?;
    let convex = premise(format!("{} is convex", function.name), plan.convex(&epigraph))?;
    let closed = premise(format!("{} is closed", function.name), plan.closed(&epigraph))?;
    let is_proper = function.parts().any(|part| {
        let system = part.system();
        !system.condition.is_quantified() && plan.is_empty(&system) == Some(false)
    });
    is_proper.then(|| vec![convex, closed]).ok_or(UNMET)
}

pub fn cannot_grow(plan: &Plan, operator: &PointSet) -> Attempt {
    let is_maximal = |own: &PointSet| {
        premise(format!("{} is maximal monotone", own.name), plan.maximal(own, Order::PAIRS))
    };
    Ok(match operator.lineage.as_deref().ok_or(NO_RULE)? {
        Lineage::Subdifferential(function) => {
            proved(Argument::Rockafellar, regular(plan, function)?)
        }
        Lineage::Linear(Linear::Sum, terms, _) => {
            let [a, b] = [&terms[0], &terms[1]].map(|term| Inquiry::of(plan, term));
            (reaches_into(&a, &b) || reaches_into(&b, &a)).then_some(()).ok_or(UNMET)?;
            proved(Argument::SumRule, terms.iter().map(is_maximal).try_collect()?)
        }
        _ => proved(Argument::Operands, vec![is_maximal(source(operator).ok_or(NO_RULE)?)?]),
    })
}

/// Whether some x of the first domain is the centre of a cross whose ends are in the second. The
/// domain of a maximal monotone operator holds the interior of its convex hull.
fn reaches_into(first: &Inquiry, second: &Inquiry) -> bool {
    let d = first.dimension;
    let (x, arm, mut next) = (Poly::variables_in(0..d), Poly::variable(d), d + 1);
    let mut holds = |inquiry: &Inquiry, x: &[Poly]| {
        let domain = |rule: &System| System { point: rule.point[..d].to_vec(), ..rule.clone() };
        let own = inquiry.rules.iter().map(|rule| domain(rule).contains(x, &mut next).eliminated());
        Formula::any(own.filter(|formula| !formula.is_quantified()))
    };
    let mut parts = vec![Allowed::POSITIVE.of(&arm), holds(first, &x)];
    for (k, step) in (0..d).cartesian_product([arm.negated(), arm]) {
        let mut end = x.clone();
        end[k] = step.plus(&x[k]);
        parts.push(holds(second, &end));
    }
    first.finds(Formula::all(parts))
}

/// That an epigraph is convex, and closed.
pub fn supremum(set: &PointSet) -> Attempt {
    let Some(Lineage::Epigraph(function)) = set.lineage.as_deref() else { return Err(NO_RULE) };
    let Some(Lineage::Supremum(_)) = function.lineage.as_deref() else { return Err(NO_RULE) };
    Ok(proved(Argument::Supremum, Vec::new()))
}
