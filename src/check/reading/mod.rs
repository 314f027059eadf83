//! What was not typed in the plain grammar is read back or, under `--strict`, refused. What is
//! plain is read back if it may hold a slip.

mod edges;
mod letters;
mod marks;
mod slips;

use itertools::Itertools;

use super::evaluate::Evaluator;
use crate::budget::Budget;
use crate::model::{Fault, InputError, Reading};
use crate::plain::{Printer, variable};
use crate::syntax::ast::{Claim, Definition, Document, Object, ObjectKind, Statement};
use crate::syntax::{self, Source};

/// Of the definitions, after they have been validated.
pub fn of_definitions(evaluator: &Evaluator, source: &Source, budget: &Budget) -> Vec<Reading> {
    let mut readings = Vec::new();
    for (index, definition) in evaluator.document.definitions.iter().enumerate() {
        let Definition { name, parameters, body, .. } = definition;
        let is_expression = !definition.is_plain || body.groups().is_empty();
        let remarks = if is_expression {
            slips::in_body(body, source, parameters, budget)
        } else {
            Vec::new()
        };
        if !definition.is_plain || !remarks.is_empty() {
            let plain = Printer { parameters, ..Printer::of(evaluator.document) }.object(body);
            readings.push(Reading {
                subject: name.clone(),
                dimension: evaluator.dimension(index),
                remarks,
                ..reading(source.line(body.span), plain, variables(body), parameters)
            });
        }
        for (piece, rule) in body.rules().filter(|_| definition.is_plain) {
            let remarks = slips::in_rule(rule, source, definition, budget);
            if rule.is_plain && remarks.is_empty() {
                continue;
            }
            readings.push(Reading {
                subject: format!("{name}.{}", piece.name),
                dimension: Some(rule.dimension),
                remarks,
                ..reading(source.line(rule.span), rule.to_string(), rule.variables(), parameters)
            });
        }
    }
    readings
}

pub fn of_claim(
    document: &Document,
    claim: &Claim,
    source: &Source,
    budget: &Budget,
) -> Option<Reading> {
    let remarks = slips::in_claim(claim, source, budget);
    (!claim.is_plain || !remarks.is_empty()).then(|| {
        let plain = Printer::of(document).claim(claim);
        let mut own = claim.statement.objects().into_iter().flat_map(variables).collect_vec();
        if let Statement::ForAll(inequality, _) = &claim.statement {
            own.extend(
                syntax::variables::free(inequality.points.iter().flatten())
                    .iter()
                    .map(|(name, _)| name),
            );
        }
        Reading { remarks, ..reading(source.line(claim.span), plain, own, claim.parameters()) }
    })
}

/// Makes faulty whatever is not plain, and says what to write for it.
pub fn refuse(document: &mut Document) -> Vec<InputError> {
    let (typed, mut errors) = (document.clone(), Vec::new());
    let printer = Printer::of(&typed);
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
        remarks: Vec::new(),
    }
}
