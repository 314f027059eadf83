//! What was not typed in the plain grammar is read back or, under `--strict`, refused. A plain rule
//! is read back too if a slip could explain it: it has a free variable, or a letter that is none.

use itertools::Itertools;

use super::evaluate::Evaluator;
use crate::model::{Fault, InputError, Reading};
use crate::plain::{Printer, variable};
use crate::syntax::{Source, variables};
use crate::syntax::ast::{Claim, Definition, Document, Expr, ExprKind, Object, ObjectKind, Rule};

/// Of the definitions, after they have been validated.
pub fn of_definitions(evaluator: &Evaluator, source: &Source) -> Vec<Reading> {
    let names = evaluator.document.names();
    let mut readings = Vec::new();
    for (index, definition) in evaluator.document.definitions.iter().enumerate() {
        let Definition { name, parameters, body, .. } = definition;
        if !definition.is_plain {
            let plain = Printer { names: &names, parameters }.object(body);
            readings.push(Reading {
                subject: name.clone(),
                dimension: evaluator.dimension(index),
                ..reading(source.line(body.span), plain, variables(body), parameters)
            });
        }
        for (piece, rule) in body.rules().filter(|_| definition.is_plain) {
            let (free, constants) = (free(rule, parameters), constants(rule));
            if rule.is_plain && free.is_empty() && constants.is_empty() {
                continue;
            }
            readings.push(Reading {
                subject: format!("{name}.{}", piece.name),
                dimension: Some(rule.dimension),
                free,
                constants,
                ..reading(source.line(rule.span), rule.to_string(), rule.variables(), parameters)
            });
        }
    }
    readings
}

pub fn of_claim(document: &Document, claim: &Claim, line: usize) -> Option<Reading> {
    (!claim.is_plain).then(|| {
        let plain = Printer { names: &document.names(), parameters: &[] }.claim(claim);
        let own = claim.statement.objects().into_iter().flat_map(variables).collect();
        reading(line, plain, own, claim.family.as_ref().map_or(&[], |family| &family.parameters))
    })
}

/// Makes faulty whatever is not plain, and says what to write for it.
pub fn refuse(document: &mut Document) -> Vec<InputError> {
    let (typed, mut errors) = (document.clone(), Vec::new());
    let printer = Printer { names: &typed.names(), parameters: &[] };
    for Definition { body, parameters, is_plain, .. } in &mut document.definitions {
        let before = errors.len();
        if std::mem::replace(is_plain, true) {
            let rules = body.rules().map(|(_, rule)| rule).filter(|rule| !rule.is_plain);
            for (span, mut all) in &rules.chunk_by(|rule| rule.span) {
                errors.push(Fault::NotPlain(all.join("` and `")).at(span));
            }
        } else {
            errors.push(
                Fault::NotPlain(Printer { parameters, ..printer }.object(body)).at(body.span),
            );
        }
        if errors.len() > before {
            body.kind = ObjectKind::Faulty;
        }
    }
    for claim in document.claims.extract_if(.., |claim| !claim.is_plain) {
        errors.push(Fault::NotPlain(printer.claim(&claim)).at(claim.span));
        document.faulty_claims.push((claim.span, claim.text));
    }
    errors
}

fn in_condition(rule: &Rule) -> impl Iterator<Item = &Expr> {
    rule.condition.iter().flat_map(variables::in_condition)
}

fn free(rule: &Rule, parameters: &[String]) -> Vec<String> {
    let mut bound = variables::names(variables::in_terms(&rule.x).chain(in_condition(rule)));
    bound.extend(parameters.iter().map(String::as_str));
    rule.variables().into_iter().filter(|name| !bound.contains(name)).map(variable).collect()
}

/// Under `cos`, `sin` and `tan` no variable can stand.
fn constants(rule: &Rule) -> Vec<&'static str> {
    fn within(expr: &Expr) -> Vec<&'static str> {
        match expr.kind {
            ExprKind::E => vec!["e"],
            ExprKind::Pi => vec!["pi"],
            ExprKind::Trig(..) => Vec::new(),
            _ => variables::children(expr).flat_map(within).collect(),
        }
    }
    variables::in_point(rule).chain(in_condition(rule)).flat_map(within).unique().collect()
}

/// Those of the literals in an expression.
fn variables(object: &Object) -> Vec<&str> {
    let own = object.rules().flat_map(|(_, rule)| rule.variables());
    own.chain(object.operands().into_iter().flat_map(variables)).collect()
}

fn reading(line: usize, plain: String, mut own: Vec<&str>, parameters: &[String]) -> Reading {
    own.retain(|name| !parameters.iter().any(|parameter| parameter == name));
    Reading {
        line,
        subject: String::new(),
        plain,
        dimension: None,
        variables: own.into_iter().unique().map(variable).collect(),
        parameters: parameters.iter().map(|name| variable(name)).collect(),
        free: Vec::new(),
        constants: Vec::new(),
    }
}
