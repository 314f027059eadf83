//! A whole claims file in the plain grammar.

use itertools::Itertools;
use serde_yaml::{Mapping, Value};

use super::{Printer, variable};
use crate::syntax::ast::{Claim, Counting, Definition, Document, ObjectKind, RuleGroup};
use crate::syntax::{Diagnostic, Source, parse};

/// The file with its names, order and claims, and without its comments. The result is read once
/// more, and must print as itself.
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (document, errors) = parse(source);
    if !errors.is_empty() {
        return Err(errors);
    }
    let text = write(&document);
    let (again, errors) = parse(&Source::new("", &text));
    let cause = match errors.first() {
        Some(error) => format!("in `{}`, {}", error.excerpt.trim(), error.message),
        None if write(&again) == text => return Ok(text),
        None => "it prints in another way".to_owned(),
    };
    let message = format!("the plain form would not be read the same; rename or simplify: {cause}");
    Err(vec![Diagnostic::of_file(source.name(), message)])
}

fn mapping<'a>(entries: impl IntoIterator<Item = (&'a str, Option<Value>)>) -> Value {
    let present = entries.into_iter().filter_map(|(key, value)| Some((key.into(), value?)));
    Mapping::from_iter(present).into()
}

fn write(document: &Document) -> String {
    let printer = Printer::of(document);
    let section = |definitions: &[Definition]| {
        let entries = definitions.iter().map(|each| (key(each).into(), body(each, printer)));
        let key = definitions[0].sort.section();
        (key, Some(Mapping::from_iter(entries).into()))
    };
    let claims = document.claims.iter().map(|each| claim(each, printer)).collect_vec();
    let head = [
        ("version", Some(1.into())),
        ("title", document.title.clone().map(Value::from)),
        ("source", document.source.clone().map(Value::from)),
        ("counting", (document.counting == Counting::Points).then(|| "points".into())),
    ];
    let sections = document.definitions.chunk_by(|a, b| a.sort == b.sort).map(section);
    let claims = ("claims", (!claims.is_empty()).then(|| claims.into()));
    serde_yaml::to_string(&mapping(head.into_iter().chain(sections).chain([claims])))
        .expect("plain data")
}

fn key(definition: &Definition) -> String {
    match definition.parameters.iter().map(|name| variable(name)).join(", ") {
        list if list.is_empty() => definition.name.clone(),
        list => format!("{}[{list}]", definition.name),
    }
}

/// A list names its pieces by their places, so any other names are written out.
fn body(definition: &Definition, printer: Printer) -> Value {
    let ObjectKind::Pieces(pieces) = &definition.body.kind else {
        return Printer { parameters: &definition.parameters, ..printer }
            .object(&definition.body)
            .into();
    };
    let list = |rules: Vec<String>| {
        <[_; 1]>::try_from(rules).map_or_else(Value::from, |[only]| only.into())
    };
    let rules = |piece: &RuleGroup| piece.rules.iter().map(ToString::to_string).collect_vec();
    let is_listed =
        |(piece, k): (&RuleGroup, usize)| piece.name == k.to_string() && piece.rules.len() == 1;
    if pieces.iter().zip(1..).all(is_listed) {
        return list(pieces.iter().flat_map(rules).collect());
    }
    mapping(pieces.iter().map(|piece| (&*piece.name, Some(list(rules(piece))))))
}

fn claim(claim: &Claim, printer: Printer) -> Value {
    let text = printer.claim(claim).into();
    if claim.name.is_none() && claim.source.is_none() && !claim.expect_refuted {
        return text;
    }
    mapping([
        ("name", claim.name.clone().map(Value::from)),
        ("source", claim.source.clone().map(Value::from)),
        ("claim", Some(text)),
        ("expect", claim.expect_refuted.then(|| "refuted".into())),
    ])
}
