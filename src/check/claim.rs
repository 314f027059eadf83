//! From a claim to its verdict.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::time::Instant;

use super::evaluate::{Evaluator, Failure};
use super::plan::Plan;
use super::{Engine, Options, cases, family, reading, witness};
use crate::budget::{self, Budget};
use crate::model::{
    Bindings, CaseStatus, ClaimReport, Fault, Finding, Graph, InputError, Reading, Truth, Verdict,
    Witness, WitnessKind,
};
use crate::number::Num;
use crate::syntax::ast::{Claim, Order, Statement};

/// A finding about the claim as it is worded, with any `not` applied.
pub struct Decision {
    pub finding: Finding,
    pub subjects: Vec<Graph>,
    /// The member of a family that refutes the claim.
    pub parameters: Vec<(String, Num)>,
}

impl From<Finding> for Decision {
    fn from(finding: Finding) -> Self {
        Self { finding, subjects: Vec::new(), parameters: Vec::new() }
    }
}

/// Decides a claim for given values of its parameters.
pub fn instance(
    evaluator: &mut Evaluator,
    claim: &Claim,
    bindings: &Bindings,
    plan: Plan,
) -> Result<Decision, Failure> {
    let subjects =
        claim.statement.objects().into_iter().map(|object| evaluator.evaluate(object, bindings));
    let subjects: Vec<Graph> = subjects.collect::<Result<_, _>>()?;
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
        Truth::True if claim.negated => Truth::False,
        Truth::False if claim.negated => Truth::True,
        truth => truth,
    };
    Ok(Decision { finding, subjects, parameters: Vec::new() })
}

fn decide(
    evaluator: &mut Evaluator,
    claim: &Claim,
    engine: Engine,
) -> Result<Decision, InputError> {
    evaluator.plan.engine = engine;
    let decision = budget::catch(|| match &claim.family {
        Some(family) => Ok(family::decide(evaluator, claim, family)?),
        None => instance(evaluator, claim, &Bindings::new(), evaluator.plan),
    });
    match decision.unwrap_or_else(|interrupt| Err(interrupt.into())) {
        Ok(decision) => Ok(decision),
        Err(Failure::Unknown(reason)) => Ok(Finding::unknown(reason).into()),
        Err(Failure::Input(error)) => Err(error),
    }
}

/// Decides a claim within a budget, and confirms its witness.
pub fn check(
    evaluator: &mut Evaluator,
    claim: &Claim,
    line: usize,
    options: &Options,
    budget: &Budget,
) -> Result<ClaimReport, InputError> {
    let start = Instant::now();
    let blank = ClaimReport {
        claim: claim.clone(),
        line,
        reading: None,
        verdict: Verdict::Unknown,
        reason: None,
        internal_error: false,
        basis: Vec::new(),
        rests_on_solver: false,
        witness: None,
        subjects: Vec::new(),
        pieces: None,
        ledger: Vec::new(),
        time: start.elapsed(),
    };
    evaluator.plan.engine = options.engine;
    let signature =
        budget.run(|| evaluator.validate_claim(claim)).unwrap_or_else(|e| Err(e.into()));
    let reading = reading::of_claim(evaluator.document, claim, line).map(|reading| Reading {
        dimension: signature.as_ref().ok().map(|signature| signature.dimension),
        ..reading
    });
    let mut run = |engine| {
        let work =
            || Ok(conclude(decide(evaluator, claim, engine)?, options.ledger, blank.clone()));
        match panic::catch_unwind(AssertUnwindSafe(|| budget.run(work))) {
            Ok(Ok(report)) => report,
            Ok(Err(interrupt)) => {
                Ok(ClaimReport { reason: Some(left_open(interrupt, None)), ..blank.clone() })
            }
            Err(_) => Ok(internal_error(blank.clone(), "the program failed an assertion")),
        }
    };
    let report = match (signature, options.engine) {
        (Err(Failure::Input(error)), _) => return Err(error),
        (Err(Failure::Unknown(reason)), _) => {
            ClaimReport { reason: Some(left_open(reason, None)), ..blank }
        }
        (_, Engine::Both) => compare(run(Engine::Exact)?, run(Engine::Smt)?),
        (_, engine) => run(engine)?,
    };
    Ok(ClaimReport { time: start.elapsed(), reading, ..report })
}

fn left_open(reason: impl Display, cases: Option<String>) -> String {
    format!("{reason}; left open: {}", cases.as_deref().unwrap_or("all cases"))
}

fn internal_error(report: ClaimReport, cause: impl Display) -> ClaimReport {
    let reason = Some(format!("internal error: {cause}"));
    ClaimReport {
        verdict: Verdict::Unknown,
        internal_error: true,
        reason,
        basis: Vec::new(),
        witness: None,
        ..report
    }
}

fn conclude(decision: Decision, ledger: bool, blank: ClaimReport) -> ClaimReport {
    let Decision { finding, subjects, parameters } = decision;
    let (verdict, reason) = match finding.truth {
        Truth::True => (Verdict::Proved, None),
        Truth::False => (Verdict::Refuted, None),
        Truth::Unknown(reason) => (Verdict::Unknown, Some(left_open(reason, finding.open))),
    };
    let pieces =
        subjects.first().filter(|_| blank.order().is_some()).map(|operator| operator.pieces.len());
    let Finding { basis, rests_on_solver, evidence, .. } = finding;
    let mut report =
        ClaimReport { verdict, reason, basis, rests_on_solver, subjects, pieces, ..blank };
    let statement_holds = (verdict == Verdict::Proved) != report.claim.negated;
    // A member is a witness only against a claim that denies it.
    let evidence = evidence.filter(|_| !statement_holds || report.claim.negated);
    report.witness = match evidence
        .map(|evidence| witness::confirmed(evidence, rests_on_solver))
        .transpose()
    {
        Ok(None) if parameters.is_empty() => None,
        Ok(None) => Some(Witness { kind: WitnessKind::Parameters, points: Vec::new(), parameters }),
        Ok(Some(witness)) => Some(Witness { parameters, ..witness }),
        Err(unconfirmed) => return internal_error(report, unconfirmed),
    };
    if let (true, Some(Order::Finite(p)), Some(operator)) =
        (ledger, report.order(), report.subjects.first())
    {
        let own = finding.ledger.first().is_some_and(|case| case.pieces.len() == p + 1);
        let proved = statement_holds && verdict != Verdict::Unknown;
        report.ledger = if own {
            finding.ledger
        } else {
            budget::share(2, || cases::full_ledger(operator, p + 1, proved)).unwrap_or_default()
        };
        if proved && report.ledger.iter().any(|case| case.status == CaseStatus::Fails) {
            return internal_error(
                report,
                "a rotation class fails although the operator as a whole passed",
            );
        }
    }
    report
}

/// The verdict of two engines together.
fn compare(mut exact: ClaimReport, smt: ClaimReport) -> ClaimReport {
    match (exact.verdict, smt.verdict) {
        _ if exact.internal_error => return exact,
        _ if smt.internal_error => return smt,
        (Verdict::Unknown, _) => return smt,
        (_, Verdict::Unknown) => {
            exact.basis.push("the SMT engine gave no second opinion".to_owned())
        }
        (a, b) if a == b => exact.basis.push("the SMT engine agrees".to_owned()),
        (a, b) => {
            return internal_error(
                exact,
                format!("the exact engine says {a} and the SMT engine {b}"),
            );
        }
    }
    exact
}
