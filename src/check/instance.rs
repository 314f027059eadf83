//! Decides a claim for given values of its parameters.

use super::evaluate::{Evaluator, NoValue};
use super::methods::Plan;
use crate::model::{Bindings, Fault, Finding, PointSet, Truth};
use crate::number::Num;
use crate::syntax::ast::{Claim, Statement};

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
    let subjects =
        claim.statement.objects().into_iter().map(|object| evaluator.evaluate(object, bindings));
    let subjects: Vec<PointSet> = subjects.collect::<Result<_, _>>()?;
    let mut finding = match &claim.statement {
        Statement::Monotone(_, order) => plan.monotone(&subjects[0], *order),
        Statement::Maximal(_, order) => plan.maximal(&subjects[0], *order),
        Statement::Equal(..) => plan.equal(&subjects[0], &subjects[1]),
        Statement::Subset(..) => plan.subset(&subjects[0], &subjects[1]),
        Statement::Member(point, _) if subjects[0].parts().next().is_none() => {
            return Err(Fault::UndefinedPoint.at(point.span).into());
        }
        Statement::Member(..) => plan.member(&subjects[0], &subjects[1]),
        Statement::Convex(_) => plan.convex(&subjects[0]),
    };
    finding.truth = match finding.truth {
        Truth::True(derivation) if claim.negated => Truth::False(derivation),
        Truth::False(derivation) if claim.negated => Truth::True(derivation),
        truth => truth,
    };
    Ok(Decision { finding, subjects, parameters: Vec::new() })
}
