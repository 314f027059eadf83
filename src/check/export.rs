//! The obligations of a file's claims, for a solver that does not trust this program. They are
//! built from the rules as typed; no cell and no verdict goes into them.

use itertools::Itertools;

use super::evaluate::{Evaluator, Failure};
use super::file::diagnose;
use super::open_family::OpenFamily;
use super::{Checker, Input};
use crate::budget;
use crate::model::{Bindings, Graph, rotation};
use crate::smt::query::{Query, Unit};
use crate::smt::smtlib::{self, Script};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Claim, Object, ObjectKind, Order, Statement};

/// The most files that one claim may give.
const MAX_OBLIGATIONS: u64 = 50_000;
/// The most points in one obligation.
const MAX_POINTS: usize = 1000;
/// The binary places of the bounds on `pi` and `e`.
const PRECISION: u32 = 128;

pub struct Exported {
    pub claim: String,
    pub line: usize,
    /// The claim is true exactly when some obligation is satisfiable. Otherwise it is true
    /// exactly when none is.
    pub needs_model: bool,
    pub obligations: Result<Vec<Obligation>, Omitted>,
}

pub struct Obligation {
    /// What a model of it would be.
    pub states: String,
    /// The piece and the text of each rule in it.
    pub rules: Vec<String>,
    pub script: Script,
}

#[derive(Debug, thiserror::Error)]
pub enum Omitted {
    #[error(
        "{0} is computed by verify, not given by rules; `verify show --format yaml` writes its rules"
    )]
    Computed(String),
    #[error("it speaks of cycles of every length, which no finite set of formulas covers")]
    EveryOrder,
    #[error("it would take more than {MAX_OBLIGATIONS} files, or {MAX_POINTS} points in one")]
    TooMany,
    #[error("of claims on families, only p-cyclic monotonicity of polynomial rules is exported")]
    Family,
    #[error("it has an error, or uses a definition that has one")]
    Faulty,
    #[error("{0}")]
    Unavailable(String),
}

impl Checker {
    /// Every claim, and the errors in the file.
    pub(crate) fn export(&self, input: &Input) -> (Vec<Exported>, Vec<Diagnostic>) {
        let (document, errors) = self.parse(input, true);
        let (mut evaluator, mut faults) = self.open(input, &document);
        let export = |claim: &Claim| {
            self.progress.start(&claim.text);
            let work =
                || evaluator.validate_claim(claim).map(|_| obligations(&mut evaluator, claim));
            let obligations = match self.budget().run(work).unwrap_or_else(|e| Err(e.into())) {
                Ok(obligations) => obligations,
                Err(Failure::Unknown(reason)) => Err(Omitted::Unavailable(reason)),
                Err(Failure::Input(fault)) => {
                    faults.push(fault);
                    Err(Omitted::Faulty)
                }
            };
            Exported {
                claim: claim.text.clone(),
                line: input.source.line(claim.span),
                needs_model: claim.negated && claim.family.is_none(),
                obligations,
            }
        };
        let faulty = document.faulty_claims.iter().map(|(span, text)| Exported {
            claim: text.clone(),
            line: input.source.line(*span),
            needs_model: false,
            obligations: Err(Omitted::Faulty),
        });
        let claims = document.claims.iter().map(export).merge_by(faulty, |a, b| a.line <= b.line);
        (claims.collect(), diagnose(&[&input.source], errors, faults))
    }
}

fn obligation(states: String, rules: Vec<String>, build: impl FnOnce(&mut Query)) -> Obligation {
    budget::tick(20_000);
    let mut query = Query::as_typed();
    build(&mut query);
    Obligation { states, rules, script: smtlib::script(&query, PRECISION) }
}

fn describe(tuple: &[&Unit]) -> Vec<String> {
    tuple
        .iter()
        .enumerate()
        .map(|(place, unit)| format!("point {place} in {}", unit.label))
        .collect()
}

/// One obligation for each rotation class of rules.
fn classes(
    units: &[Unit],
    len: usize,
    states: &str,
    build: impl Fn(&mut Query, &[&Unit]),
) -> Result<Vec<Obligation>, Omitted> {
    rotation::count(units.len(), len)
        .filter(|&count| count <= MAX_OBLIGATIONS && len <= MAX_POINTS)
        .ok_or(Omitted::TooMany)?;
    let one = |class: Vec<usize>| {
        let tuple = class.iter().map(|&i| &units[i]).collect_vec();
        obligation(states.to_owned(), describe(&tuple), |query| build(query, &tuple))
    };
    Ok(rotation::classes(units.len(), len).map(one).collect())
}

fn violating(p: usize) -> String {
    format!("{} points, one from each rule below, whose cycle sum S is positive", p + 1)
}

fn is_typed(object: &Object, evaluator: &Evaluator) -> bool {
    budget::tick(100);
    match &object.kind {
        ObjectKind::Defined(index, _) => {
            is_typed(&evaluator.document.definitions[*index].body, evaluator)
        }
        ObjectKind::Segments(_)
        | ObjectKind::Convex(_)
        | ObjectKind::WithNormals(_)
        | ObjectKind::Polar(..)
        | ObjectKind::Construction(..) => false,
        _ => object.operands().into_iter().all(|operand| is_typed(operand, evaluator)),
    }
}

fn typed(evaluator: &mut Evaluator, object: &Object) -> Result<Graph, Omitted> {
    if !is_typed(object, evaluator) {
        return Err(Omitted::Computed(object.text.clone()));
    }
    evaluator.evaluate(object, &Bindings::new()).map_err(|failure| match failure {
        Failure::Input(error) => Omitted::Unavailable(error.fault.to_string()),
        Failure::Unknown(reason) => Omitted::Unavailable(reason),
    })
}

fn obligations(evaluator: &mut Evaluator, claim: &Claim) -> Result<Vec<Obligation>, Omitted> {
    if claim.family.is_some() {
        let open = OpenFamily::of(evaluator.document, claim).ok_or(Omitted::Family)?;
        return match claim.negated {
            false => classes(
                &open.units,
                open.p + 1,
                &format!("parameter values and {}", violating(open.p)),
                |q, t| open.cycle(q, t),
            ),
            true if open.is_small() => {
                let states = format!(
                    "parameter values for which no {} points have a positive cycle sum",
                    open.p + 1
                );
                Ok(vec![obligation(states, Vec::new(), |query| open.monotone_member(query))])
            }
            true => Err(Omitted::TooMany),
        };
    }
    match &claim.statement {
        Statement::Monotone(object, order) | Statement::Maximal(object, order) => {
            let operator = typed(evaluator, object)?;
            let p = match order {
                Order::Finite(p) => *p,
                Order::Every if operator.dimension == 1 => 1,
                Order::Every => return Err(Omitted::EveryOrder),
            };
            let mut all =
                classes(&Unit::of_graph(&operator), p + 1, &violating(p), |query, tuple| {
                    query.cycle(tuple, &[])
                })?;
            if matches!(claim.statement, Statement::Maximal(..)) {
                all.push(maximality(&operator, p));
            }
            Ok(all)
        }
        Statement::Subset(a, b) | Statement::Member(a, b) => inclusion(evaluator, a, b),
        Statement::Equal(a, b) => {
            Ok(inclusion(evaluator, a, b)?.into_iter().chain(inclusion(evaluator, b, a)?).collect())
        }
        Statement::Convex(object) => {
            let set = typed(evaluator, object)?;
            let states = format!(
                "two points, one from each rule below, whose midpoint is not in {}",
                set.name
            );
            classes(&Unit::of_graph(&set), 2, &states, |query, pair| {
                query.gap([pair[0], pair[1]], &set)
            })
        }
    }
}

fn maximality(operator: &Graph, p: usize) -> Obligation {
    let (name, rules) =
        (&operator.name, Unit::of_graph(operator).into_iter().map(|unit| unit.label).collect());
    match p {
        1 => obligation(
            format!("a vector that is no sum x + x* of a point of {name} (Minty)"),
            rules,
            |q| q.minty_gap(operator),
        ),
        _ => obligation(
            format!("a point of the {p}-polar of {name} that is not in it"),
            rules,
            |q| q.addable(operator, p),
        ),
    }
}

fn inclusion(
    evaluator: &mut Evaluator,
    small: &Object,
    large: &Object,
) -> Result<Vec<Obligation>, Omitted> {
    let units = Unit::of_graph(&typed(evaluator, small)?);
    let ObjectKind::Polar(operand, p) = &large.kind else {
        let large = typed(evaluator, large)?;
        let states = format!(
            "a point of the rule below, from {}, that is not in {}",
            small.text, large.name
        );
        return classes(&units, 1, &states, |query, unit| query.outside(unit[0], &large));
    };
    let chain = Unit::of_graph(&typed(evaluator, operand)?);
    let count = u32::try_from(*p)
        .ok()
        .and_then(|p| (chain.len() as u64).checked_pow(p)?.checked_mul(units.len() as u64));
    count.filter(|&count| count <= MAX_OBLIGATIONS).ok_or(Omitted::TooMany)?;
    let places = [units.iter()].into_iter().chain(std::iter::repeat_n(chain.iter(), *p));
    let one = |tuple: Vec<&Unit>| {
        obligation(violating(*p), describe(&tuple), |query| query.cycle(&tuple, &[]))
    };
    Ok(places.multi_cartesian_product().map(one).collect())
}
