//! Decides a claim for given values of its parameters.

use itertools::Itertools;

use super::evaluate::{Evaluator, NoValue, modulus};
use super::methods::Plan;
use crate::budget;
use crate::model::{Bindings, Fault, Finding, Origin, Part, PointSet, Requirement, Truth};
use crate::number::Num;
use crate::syntax::ast::{Claim, Condition, ExprKind, Inequality, ObjectKind, Sort, Statement};

/// A finding about the claim as it is worded, with any `not` applied.
pub struct Decision {
    pub finding: Finding,
    pub subjects: Vec<PointSet>,
    /// The member of a family that refutes the claim.
    pub parameters: Vec<(String, Num)>,
}

impl From<Finding> for Decision {
    fn from(finding: Finding) -> Self {
        Self { finding, subjects: Vec::new(), parameters: Vec::new() }
    }
}

pub fn instance(
    evaluator: &mut Evaluator,
    claim: &Claim,
    bindings: &Bindings,
    plan: Plan,
) -> Result<Decision, NoValue> {
    let subjects = claim.statement.objects().into_iter().map(|object| {
        match evaluator.evaluate(object, bindings)? {
            own if own.sort == Sort::Function => {
                own.epigraph().map_err(|fault| fault.at(object.span).into())
            }
            own => Ok(own),
        }
    });
    let subjects: Vec<PointSet> = subjects.collect::<Result<_, NoValue>>()?;
    let finding = match &claim.statement {
        Statement::Monotone(_, order) => plan.monotone(&subjects[0], *order),
        Statement::Maximal(_, order) => plan.maximal(&subjects[0], *order),
        Statement::Equal(..) => plan.equal(&subjects[0], &subjects[1]),
        Statement::Subset(..) => plan.subset(&subjects[0], &subjects[1]),
        Statement::Member(point, _) if subjects[0].parts().next().is_none() => {
            return Err(Fault::UndefinedPoint.at(point.span).into());
        }
        Statement::Member(..) => plan.member(&subjects[0], &subjects[1]),
        Statement::Convex(_) => plan.convex(&subjects[0]),
        Statement::Closed(_) => plan.closed(&subjects[0]),
        Statement::Has(_, notion, constant) => {
            let constant = constant.as_ref().map(|c| modulus(*notion, c, bindings)).transpose()?;
            plan.has(&subjects[0], *notion, constant.as_ref())
        }
        Statement::ForAll(inequality, _) => {
            plan.for_all(Requirement::new(inequality.clone(), bindings.clone(), subjects.clone())?)
        }
        Statement::All(_) => unreachable!("each part is a claim of its own"),
    };
    if finding.is_decided() {
        let notes =
            budget::share(4, || emptiness(claim, &subjects, bindings, plan, finding.is_true()));
        let when = if claim.family.is_some() { "for some values, " } else { "" };
        evaluator.notes.extend(notes.into_iter().flatten().map(|note| format!("{when}{note}")));
    }
    let mut finding = finding.resting_on(subjects.iter().flat_map(|subject| &subject.grounds));
    finding.truth = match finding.truth {
        Truth::True(derivation) if claim.negated => Truth::False(derivation),
        Truth::False(derivation) if claim.negated => Truth::True(derivation),
        truth => truth,
    };
    Ok(Decision { finding, subjects, parameters: Vec::new() })
}

/// What a statement speaks of that has no point, unless the statement itself is about that.
fn emptiness(
    claim: &Claim,
    subjects: &[PointSet],
    bindings: &Bindings,
    plan: Plan,
    holds: bool,
) -> Vec<String> {
    if claim.statement.objects().iter().any(|object| matches!(object.kind, ObjectKind::Empty(_))) {
        return Vec::new();
    }
    let is_empty = |part: &Part| {
        let is_curved =
            holds && matches!(part.origin, Origin::View(..)) && part.shape.cells().is_none();
        part.shape.is_known_empty() || (is_curved && plan.is_empty(&part.system()) == Some(true))
    };
    let empty = subjects.iter().filter(|set| set.parts().all(|part| is_empty(part)));
    let mut notes = empty.map(|set| format!("{} is empty", set.name)).collect_vec();
    if let (Statement::ForAll(inequality, _), true) = (&claim.statement, holds && notes.is_empty())
    {
        let is_letter = |side| matches!(side, &ExprKind::Variable(_));
        let sides = inequality.points.iter().flatten().map(|side| &side.kind).collect_vec();
        let is_free = sides.len() == inequality.vectors.len() && sides.into_iter().all(is_letter);
        let never = Inequality { condition: Condition::Or(Vec::new()), ..inequality.clone() };
        let never = Requirement::new(never, bindings.clone(), subjects.to_vec());
        if !is_free && never.is_ok_and(|never| plan.for_all(never).is_true()) {
            notes.push("no points are as the `for all` writes them".to_owned());
        }
    }
    notes
}
