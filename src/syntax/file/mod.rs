//! The claims file as a whole: its sections, and all of its errors in one run.

mod definition;
mod display;
mod keys;
mod points;
mod row;

use itertools::Itertools;

use super::ast::{Claim, Counting, Document, Object, Sort, Span};
use super::error::{Cause, Layout, Result, Yaml};
use super::scope::Scope;
use super::source::{Diagnostic, Source};
use super::suggest::{nearest, shorten};
use super::yaml::{self, Scalar, YamlNode, YamlValue};
use super::{lex, meaning};

/// Reads a claims file. If there are errors, the document still holds all that they leave
/// readable. A file with no claims is not an error here.
pub fn parse(source: &Source) -> (Document, Vec<Diagnostic>) {
    let mut scope = Scope::new(source);
    let root = scope.keep(yaml::load(source));
    let document = root.map(|root| document(&root, &mut scope)).unwrap_or_default();
    (document, scope.into_diagnostics())
}

/// Reads all of `source` as one operator or set, with the names that `document` defines, and
/// tells whether it is plain.
pub fn parse_object(
    source: &Source,
    document: &Document,
) -> std::result::Result<(Object, bool), Diagnostic> {
    let mut scope = Scope::new(source);
    scope.counting = document.counting;
    for definition in &document.definitions {
        scope.define(&definition.name, definition.parameters.len(), definition.sort);
    }
    let scalar = Scalar::whole(source);
    let read = |tokens| meaning::expression(tokens, scalar.span, None, &[], &scope);
    let tokens = lex::lex(&scalar, &scope).map(|tokens| lex::fold(tokens, &scope));
    tokens.and_then(read).map_err(|error| scope.diagnose(&error))
}

fn document(root: &YamlNode, scope: &mut Scope) -> Document {
    const KEYS: [&str; 8] =
        ["title", "source", "version", "counting", "operators", "sets", "functions", "claims"];
    let [title, origin, version, counting, operators, sets, functions, claims] =
        keys::fields(root, KEYS, scope);
    if version.is_some_and(|version| scope.keep(check_version(version)).is_none()) {
        return Document::default();
    }
    scope.counting = counting.and_then(|node| scope.keep(read_counting(node))).unwrap_or_default();
    let parts = [operators, sets, functions, claims].into_iter().flatten();
    parts.filter_map(|part| check_section(part).err()).for_each(|error| scope.report(error));
    // A key that is not understood might change the meaning of every claim.
    let is_understood = scope.error_count() == 0;
    let mut sections =
        [(operators, Sort::Operator), (sets, Sort::Set), (functions, Sort::Function)];
    sections.sort_by_key(|(section, _)| section.map(|section| section.span.start));
    let definitions = definition::read(&definition::declare(sections, scope), scope);
    let items = claims.and_then(|claims| scope.keep(claim_items(claims))).unwrap_or_default();
    let read = |item| claim(item, scope).filter(|_| is_understood).ok_or(item);
    let (claims, faulty): (_, Vec<_>) = items.iter().map(read).partition_result();
    let [title, source] = [title, origin].map(|node| keys::label(node, scope));
    let faulty_claims = faulty.into_iter().map(|item| statement_of(item, scope)).collect();
    Document { title, source, counting: scope.counting, definitions, claims, faulty_claims }
}

/// The place and the text of a claim, as far as they can be told.
fn statement_of(item: &YamlNode, scope: &Scope) -> (Span, String) {
    let entries = keys::entries(item, "").unwrap_or_default();
    let long = entries.iter().find(|(key, _)| key.scalar().is_some_and(|key| key.text == "claim"));
    let node = long.map_or(item, |(_, value)| value);
    let text = match &node.value {
        YamlValue::Text(scalar) => scalar.text.clone(),
        YamlValue::Unreadable(_) => scope.typed(node.span),
        _ => "…".to_owned(),
    };
    (node.span, text)
}

/// Refuses a section that may hide a key, or that holds one of the whole file.
fn check_section(section: &YamlNode) -> Result<()> {
    if let YamlValue::Unreadable(own) = &section.value {
        return Err(own.error());
    }
    let entries =
        keys::items(section).iter().flat_map(|item| keys::entries(item, "").unwrap_or_default());
    let texts = entries.filter_map(|(key, value)| Some((key.scalar()?, value))).collect_vec();
    let is_stray = |(key, value): &&(&Scalar, &YamlNode)| {
        let is_named = |own: &Scalar| texts.iter().any(|(key, _)| key.text == own.text);
        key.text == "counting"
            && read_counting(value).is_ok()
            && !value.scalar().is_some_and(is_named)
    };
    texts.iter().find(is_stray).map_or(Ok(()), |(key, _)| {
        Err(Layout::Expected("`counting` at the top of the file, with no indentation").at(key.span))
    })
}

fn check_version(node: &YamlNode) -> Result<()> {
    match keys::text(node, "the version")?.text.as_str() {
        "1" => Ok(()),
        other => Err(Layout::Version(shorten(other)).at(node.span)),
    }
}

fn read_counting(node: &YamlNode) -> Result<Counting> {
    match keys::text(node, "`steps` or `points`")?.text.as_str() {
        "steps" => Ok(Counting::Steps),
        "points" => Ok(Counting::Points),
        other => Err(Layout::Counting(shorten(other)).at(node.span)),
    }
}

fn claim_items(node: &YamlNode) -> Result<&[YamlNode]> {
    let items = keys::items(node);
    let is_cut = node.flow && items.iter().any(keys::is_cut);
    if is_cut { Err(Yaml::Flow.at(node.span)) } else { Ok(items) }
}

fn claim(item: &YamlNode, scope: &Scope) -> Option<Claim> {
    let short = |node| meaning::claim(keys::formula(node, "a claim")?, scope);
    if !matches!(item.value, YamlValue::Map(_)) {
        return scope.attempt(|| short(item));
    }
    let before = scope.error_count();
    let [text, name, source, expect] =
        keys::fields(item, ["claim", "name", "source", "expect"], scope);
    let (name, source) = (keys::label(name, scope), keys::label(source, scope));
    let expect_refuted = expect.is_some_and(|expect| scope.keep(is_refuted(expect)) == Some(true));
    let is_sound = scope.error_count() == before;
    if text.is_none() && is_sound {
        scope.report(Layout::NoClaim.at(item.span));
    }
    let claim = text.and_then(|text| scope.attempt(|| short(text)))?;
    is_sound.then_some(Claim { expect_refuted, name, source, ..claim })
}

fn is_refuted(expect: &YamlNode) -> Result<bool> {
    let word = &keys::text(expect, "`proved` or `refuted`")?.text;
    match word.to_lowercase().as_str() {
        "proved" => Ok(false),
        "refuted" => Ok(true),
        _ => Err(Layout::Expectation(shorten(word), nearest(word, ["proved", "refuted"]))
            .at(expect.span)),
    }
}
