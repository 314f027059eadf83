//! What was not typed in the plain grammar is read back or, under `--strict`, refused. What is
//! plain is read back if it may hold a slip.

mod conventions;
mod edges;
mod letters;
mod marks;
mod slips;

use std::collections::BTreeSet;

use itertools::Itertools;

use super::evaluate::Evaluator;
use crate::budget::Budget;
use crate::model::{Fault, InputError, ReadBack, Reading};
use crate::plain::{Printer, variable};
use crate::syntax::Source;
use crate::syntax::ast::{Claim, Definition, Document, Object, ObjectKind};

/// The remarks may search for this part of the time.
const SHARE: u32 = 4;

/// After the definitions have been validated, and the tables read.
pub fn of_file(evaluator: &Evaluator, source: &Source, budget: &Budget) -> ReadBack {
    let formulas =
        of_definitions(evaluator, 0..evaluator.document.definitions.len(), source, budget);
    ReadBack { encoding: source.encoding.clone(), formulas, tables: evaluator.tables.clone() }
}

/// The same for those definitions and tables that an expression uses.
pub fn of_uses(
    evaluator: &Evaluator,
    object: &Object,
    source: &Source,
    budget: &Budget,
) -> ReadBack {
    let (mut open, mut indices, mut paths) = (vec![object], BTreeSet::new(), Vec::new());
    while let Some(object) = open.pop() {
        match &object.kind {
            ObjectKind::Defined(index, _) if indices.insert(*index) => {
                open.push(&evaluator.document.definitions[*index].body)
            }
            ObjectKind::Csv(path, _) => paths.push(path),
            _ => open.extend(object.operands()),
        }
    }
    let tables =
        evaluator.tables.iter().filter(|(path, _)| paths.contains(&path)).cloned().collect();
    let formulas = of_definitions(evaluator, indices, source, budget);
    ReadBack { encoding: source.encoding.clone(), formulas, tables }
}

fn of_definitions(
    evaluator: &Evaluator,
    indices: impl IntoIterator<Item = usize>,
    source: &Source,
    budget: &Budget,
) -> Vec<Reading> {
    let (document, budget) = (evaluator.document, &budget.divided(SHARE));
    let mut formulas = Vec::new();
    for index in indices {
        let definition @ Definition { name, parameters, body, is_plain, .. } =
            &document.definitions[index];
        let cut = definition
            .precedes_fault
            .then(|| format!("{name} ends here, before an entry with an error"));
        if matches!(body.kind, ObjectKind::Faulty) {
            continue;
        } else if !is_plain || body.groups().is_empty() {
            let mut own = of_expression(document, body, parameters, source, budget);
            own.remarks.extend(cut);
            let (subject, dimension) = (name.clone(), evaluator.dimension(index));
            formulas.extend(Reading { subject, dimension, ..own }.unless_clear(*is_plain));
            continue;
        }
        let mut remarks = slips::in_rules(definition, source, budget);
        remarks.last_mut().expect("there is a rule").extend(cut);
        for ((piece, rule), remarks) in body.rules().zip(remarks) {
            formulas.extend((!rule.is_plain || !remarks.is_empty()).then(|| Reading {
                subject: format!("{name}.{}", piece.name),
                dimension: Some(rule.dimension),
                remarks,
                ..reading(source.line(rule.span), rule.to_string(), rule.variables(), parameters)
            }));
        }
    }
    formulas
}

pub fn of_expression(
    document: &Document,
    object: &Object,
    parameters: &[String],
    source: &Source,
    budget: &Budget,
) -> Reading {
    let mut remarks = slips::in_body(object, source, parameters, budget);
    remarks.extend(conventions::in_expression(object, document.counting));
    let plain = Printer { parameters, ..Printer::of(document) }.object(object);
    let own = reading(source.line(object.span), plain, object.variables(), parameters);
    Reading { subject: "the expression".to_owned(), remarks, ..own }
}

pub fn of_claim(
    document: &Document,
    claim: &Claim,
    source: &Source,
    budget: &Budget,
) -> Option<Reading> {
    let mut remarks = slips::in_claim(claim, source, &budget.divided(SHARE));
    remarks.extend(conventions::in_claim(document, claim).into_iter().unique());
    (!claim.is_plain || !remarks.is_empty()).then(|| {
        let plain = Printer::of(document).claim(claim);
        let own = reading(source.line(claim.span), plain, claim.variables(), claim.parameters());
        Reading { subject: "the claim".to_owned(), remarks, ..own }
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
