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
        }
        let site = |subject, span| Site { subject, line: source.line(span), parameters };
        if !is_plain || body.groups().is_empty() {
            let mut remarks = slips::in_body(body, document, source, parameters, budget);
            remarks.extend(cut);
            let own = site(name.clone(), body.span).object(document, body, *is_plain, remarks);
            formulas
                .extend(own.map(|own| Reading { dimension: evaluator.dimension(index), ..own }));
            continue;
        }
        let mut remarks = slips::in_rules(definition, source, budget);
        remarks.last_mut().expect("there is a rule").extend(cut);
        for ((piece, rule), remarks) in body.rules().zip(remarks) {
            let site = site(format!("{name}.{}", piece.name), rule.span);
            let own = site.read(rule.is_plain, remarks, || (rule.to_string(), rule.variables()));
            formulas.extend(own.map(|own| Reading { dimension: Some(rule.dimension), ..own }));
        }
    }
    formulas
}

pub fn of_expression(
    document: &Document,
    object: &Object,
    is_plain: bool,
    source: &Source,
    budget: &Budget,
) -> Option<Reading> {
    let site = Site {
        subject: "the expression".to_owned(),
        line: source.line(object.span),
        parameters: &[],
    };
    site.object(document, object, is_plain, slips::in_body(object, document, source, &[], budget))
}

pub fn of_claim(
    document: &Document,
    claim: &Claim,
    source: &Source,
    budget: &Budget,
) -> Option<Reading> {
    let mut remarks = slips::in_claim(claim, source, &budget.divided(SHARE));
    remarks.extend(conventions::in_claim(document, claim).into_iter().unique());
    let (line, parameters) = (source.line(claim.span), claim.parameters());
    let site = Site { subject: "the claim".to_owned(), line, parameters };
    site.read(claim.is_plain, remarks, || (Printer::of(document).claim(claim), claim.variables()))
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

/// Where a formula stands.
struct Site<'a> {
    subject: String,
    line: usize,
    parameters: &'a [String],
}

impl Site<'_> {
    fn object(
        self,
        document: &Document,
        object: &Object,
        is_plain: bool,
        remarks: Vec<String>,
    ) -> Option<Reading> {
        let printer = Printer { parameters: self.parameters, ..Printer::of(document) };
        self.read(is_plain, remarks, || (printer.object(object), object.variables()))
    }

    /// Nothing, if it is plain and needs no remark. `print` gives its plain form and its letters.
    fn read<'l>(
        self,
        is_plain: bool,
        remarks: Vec<String>,
        print: impl FnOnce() -> (String, Vec<&'l str>),
    ) -> Option<Reading> {
        let (plain, letters) = (!is_plain || !remarks.is_empty()).then(print)?;
        let is_own = |name: &&str| !self.parameters.iter().any(|parameter| parameter == name);
        Some(Reading {
            line: self.line,
            plain,
            dimension: None,
            variables: letters.into_iter().filter(is_own).unique().map(variable).collect(),
            parameters: self.parameters.iter().map(|name| variable(name)).collect(),
            remarks,
            subject: self.subject,
        })
    }
}
