//! From a claim to its verdict: decided within a budget, with its witness confirmed.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use super::evaluate::{Evaluator, NoValue};
use super::instance::{Decision, instance};
use super::methods::{Plan, cases};
use super::{Engine, Options, family, reading, witness};
use crate::budget::{self, Budget, Instant};
use crate::model::{
    Bindings, CaseStatus, ClaimReport, Derivation, Finding, Goal, InputError, Lemma, Reading,
    SecondOpinion, Theorem, Truth, Verdict, Witness, WitnessKind,
};
use crate::syntax::Source;
use crate::syntax::ast::{Claim, Counting, Order, Statement};

/// The time for a hint beside a verdict.
const HINT: Duration = Duration::from_secs(3);

pub fn check(
    evaluator: &mut Evaluator,
    claim: &Claim,
    source: &Source,
    options: &Options,
    budget: &Budget,
) -> Result<ClaimReport, InputError> {
    let (start, plan, line) = (Instant::now(), evaluator.plan, source.line(claim.span));
    log::debug!("line {line}: {}", claim.text);
    let signature =
        budget.run(|| evaluator.validate_claim(claim)).unwrap_or_else(|e| Err(e.into()));
    let dimension = signature.as_ref().ok().map(|_| evaluator.space);
    evaluator.notes.clear();
    if signature.as_ref().is_ok_and(|signature| signature.dimension.is_none()) {
        evaluator.notes.insert("nothing fixes the dimension, so it is taken to be 1".to_owned());
    }
    let reading = reading::of_claim(evaluator.document, claim, source, budget);
    let blank = ClaimReport {
        claim: claim.clone(),
        line,
        dimension: evaluator.space,
        reading: reading.map(|reading| Reading { dimension, ..reading }),
        verdict: Verdict::Unknown,
        reason: None,
        internal_error: false,
        derivation: None,
        established: Vec::new(),
        second_opinion: None,
        witness: None,
        subjects: Vec::new(),
        pieces: None,
        ledger: Vec::new(),
        notes: Vec::new(),
        parts: Vec::new(),
        time: start.elapsed(),
    };
    if let (Statement::All(parts), Ok(_)) = (&claim.statement, &signature) {
        let left = (1..=u32::try_from(parts.len()).unwrap_or(u32::MAX)).rev();
        let each = |(part, left)| check(evaluator, part, source, options, &budget.divided(left));
        let parts = parts.iter().zip(left).map(each).collect::<Result<_, _>>()?;
        return Ok(ClaimReport { time: start.elapsed(), ..conjunction(blank, parts) });
    }
    let mut run = |engine, witnessed| {
        evaluator.plan = Plan { engine, witnessed, ..plan };
        let finish = |decision| conclude(decision, options.ledger, blank.clone());
        let work = || {
            let decision = signature.clone().and_then(|_| decide(evaluator, claim));
            match decision {
                Ok(decision) => Ok(finish(decision)),
                Err(NoValue::Unknown(reason)) => Ok(finish(Finding::unknown(reason).into())),
                Err(NoValue::Input(error)) => Err(error),
            }
        };
        let report = match panic::catch_unwind(AssertUnwindSafe(|| budget.run(work))) {
            Ok(report) => {
                report.unwrap_or_else(|reason| Ok(finish(Finding::unknown(reason).into())))
            }
            Err(_) => Ok(internal_error(blank.clone(), "the program failed an assertion")),
        };
        evaluator.plan = plan;
        report
    };
    let report = match options.engine {
        Engine::Both => {
            let exact = run(Engine::Exact, true)?;
            // A second opinion must come from z3, not from the search that both engines have.
            let smt = run(Engine::Smt, exact.verdict == Verdict::Unknown)?;
            compare(exact, smt)
        }
        engine => run(engine, true)?,
    };
    let mut notes = Vec::from_iter(std::mem::take(&mut evaluator.notes));
    if let Some(silence) = plan.solver.take_absence().map(|silence| silence.to_string())
        && report.reason.as_ref().is_some_and(|reason| !reason.contains(&silence))
    {
        notes.push(silence);
    }
    if report.verdict == Verdict::Refuted {
        let hint = || budget::at_most(HINT, || counting_hint(evaluator, &report));
        notes.extend(budget.run(hint).into_iter().flatten().flatten());
        evaluator.plan = plan;
    }
    Ok(ClaimReport { notes, time: start.elapsed(), ..report })
}

/// Much of the literature counts the points of a cycle, and so means a p that is one less.
fn counting_hint(evaluator: &mut Evaluator, refuted: &ClaimReport) -> Option<String> {
    let mut claim = refuted.claim.clone();
    let (Statement::Monotone(_, Order::Finite(p @ 2..))
    | Statement::Maximal(_, Order::Finite(p @ 2..))) = &mut claim.statement
    else {
        return None;
    };
    let n = std::mem::replace(p, *p - 1);
    let is_short = |witness: &Witness| witness.sum().is_some() && witness.points.len() <= n;
    if claim.counting == Counting::Points || refuted.witness.as_ref().is_some_and(is_short) {
        return None;
    }
    evaluator.plan.witnessed = false;
    decide(evaluator, &claim).ok()?.finding.is_true().then(|| {
        format!("it holds for cycles of {n} points; if {n} is to count points, write `counting: points` in the file")
    })
}

/// The first part that fails speaks for the whole.
fn conjunction(whole: ClaimReport, parts: Vec<ClaimReport>) -> ClaimReport {
    let rank = |part: &&ClaimReport| {
        (!part.internal_error, part.verdict != Verdict::Refuted, part.verdict == Verdict::Proved)
    };
    let worst = parts.iter().min_by_key(rank).expect("there are parts");
    let lemma = |part: &ClaimReport| {
        let derivation = part.derivation.clone().filter(|_| part.verdict == Verdict::Proved)?;
        Some(Lemma { goal: Goal::Said(part.text().to_owned()), derivation })
    };
    let premises = parts.iter().filter_map(lemma).collect();
    let (derivation, established) = match worst.verdict {
        Verdict::Proved => {
            (Some(Derivation { theorem: Theorem::Conjunction, premises }), Vec::new())
        }
        Verdict::Refuted => (worst.derivation.clone(), Vec::new()),
        Verdict::Unknown => (None, premises),
    };
    ClaimReport {
        verdict: worst.verdict,
        reason: worst.reason.clone(),
        internal_error: worst.internal_error,
        witness: worst.witness.clone().filter(|_| worst.verdict == Verdict::Refuted),
        derivation,
        established,
        parts,
        ..whole
    }
}

fn decide(evaluator: &mut Evaluator, claim: &Claim) -> Result<Decision, NoValue> {
    match &claim.family {
        Some(family) => Ok(family::decide(evaluator, claim, family)?),
        None => instance(evaluator, claim, &Bindings::new(), evaluator.plan),
    }
}

fn internal_error(report: ClaimReport, cause: impl Display) -> ClaimReport {
    ClaimReport {
        verdict: Verdict::Unknown,
        internal_error: true,
        reason: Some(format!("internal error: {cause}")),
        derivation: None,
        witness: None,
        ..report
    }
}

fn conclude(decision: Decision, ledger: bool, mut report: ClaimReport) -> ClaimReport {
    let Decision { finding, subjects, parameters } = decision;
    match finding.truth {
        Truth::True(proof) => (report.verdict, report.derivation) = (Verdict::Proved, Some(proof)),
        Truth::False(proof) => {
            (report.verdict, report.derivation) = (Verdict::Refuted, Some(proof))
        }
        Truth::Unknown(shortfall) => {
            (report.reason, report.established) =
                (Some(shortfall.words(report.claim.counting)), shortfall.established);
        }
    }
    report.pieces = report.order().and(subjects.first()).map(|operator| operator.pieces.len());
    report.subjects = subjects;
    let statement_holds = (report.verdict == Verdict::Proved) != report.claim.negated;
    // A member is a witness only against a claim that denies it.
    let evidence = finding.evidence.filter(|_| !statement_holds || report.claim.negated);
    let confirm = |evidence| witness::confirmed(evidence, report.rests_on_solver());
    report.witness = match evidence.map(confirm).transpose() {
        Ok(None) if parameters.is_empty() => None,
        Ok(None) => Some(Witness { kind: WitnessKind::Parameters, points: Vec::new(), parameters }),
        Ok(Some(witness)) => Some(Witness { parameters, ..witness }),
        Err(unconfirmed) => return internal_error(report, unconfirmed),
    };
    if let (true, Some(Order::Finite(p)), Some(operator)) =
        (ledger, report.order(), report.subjects.first())
    {
        let own = finding.ledger.first().is_some_and(|case| case.pieces.len() == p + 1);
        let proved = statement_holds && report.verdict != Verdict::Unknown;
        report.ledger = if own {
            finding.ledger
        } else {
            budget::share(2, || cases::full_ledger(operator, p + 1, proved)).unwrap_or_default()
        };
        if proved && report.ledger.iter().any(|case| case.status == CaseStatus::Fails) {
            let cause = "a rotation class fails although the operator as a whole passed";
            return internal_error(report, cause);
        }
    }
    report
}

/// The verdict of two engines together.
fn compare(exact: ClaimReport, smt: ClaimReport) -> ClaimReport {
    let opinion = match (exact.verdict, smt.verdict) {
        _ if exact.internal_error => return exact,
        _ if smt.internal_error => return smt,
        (Verdict::Unknown, _) => return smt,
        (_, Verdict::Unknown) => SecondOpinion::Silent,
        (a, b) if a != b => {
            let cause = format!("the exact engine says {a} and the SMT engine {b}");
            return internal_error(exact, cause);
        }
        _ if smt.derivation.as_ref().is_some_and(Derivation::asked_solver) => SecondOpinion::Agrees,
        _ => SecondOpinion::NotAsked,
    };
    ClaimReport { second_opinion: Some(opinion), ..exact }
}
