//! The claims file as a whole: its sections, and all of its errors in one run.

mod definition;
mod display;
mod keys;
mod points;
mod row;

use itertools::Itertools;

use super::ast::{Claim, Document, Object, Sort, Span};
use super::error::{Cause, Error, Layout, Result, Yaml};
use super::scope::Scope;
use super::source::{Diagnostic, Source};
use super::suggest::{nearest, shorten};
use super::yaml::{self, Scalar, YamlNode, YamlValue};
use super::{lex, limits, meaning};

/// Reads a claims file. If there are errors, the document still holds all that they leave
/// readable. A file with no claims is not an error here.
pub fn parse(source: &Source) -> (Document, Vec<Diagnostic>) {
    let mut errors = Errors::default();
    let root = errors.keep(yaml::load(source));
    let document = root.map(|root| document(&root, source, &mut errors)).unwrap_or_default();
    (document, errors.into_diagnostics(source))
}

/// Reads all of `source` as one operator or set, with the names that `document` defines.
pub fn parse_object(
    source: &Source,
    document: &Document,
) -> std::result::Result<Object, Diagnostic> {
    let mut scope = Scope::new(source);
    for definition in &document.definitions {
        scope.define(&definition.name, definition.parameters.len(), definition.sort);
    }
    let scalar = Scalar::whole(source);
    let read = |tokens| meaning::expression(tokens, scalar.span, None, &[], &scope);
    let object = lex::lex(&scalar, &scope).and_then(read).map(|(object, _)| object);
    object.map_err(|error| source.diagnose(error.span, error))
}

/// The errors so far, up to [`limits::DIAGNOSTICS`].
#[derive(Default)]
struct Errors(Vec<Error>);

impl Errors {
    fn push(&mut self, error: Error) {
        if self.0.len() < limits::DIAGNOSTICS {
            self.0.push(error);
        }
    }

    fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    fn repeated(
        &mut self,
        what: &'static str,
        name: &str,
        [first, again]: [Span; 2],
        source: &Source,
    ) {
        self.push(Layout::Repeated(what, shorten(name), source.line(first)).at(again));
    }

    fn is_full(&self) -> bool {
        self.0.len() >= limits::DIAGNOSTICS
    }

    /// Like [`Errors::keep`], but does not start the work once its result would not be shown.
    /// Either reason implies that an error has been recorded.
    fn attempt<T>(&mut self, scope: &Scope, work: impl FnOnce() -> Result<T>) -> Option<T> {
        let is_pointless = self.is_full() || (scope.is_exhausted() && !self.0.is_empty());
        if is_pointless { None } else { self.keep(work()) }
    }

    fn into_diagnostics(mut self, source: &Source) -> Vec<Diagnostic> {
        self.0.sort_by_key(|error| error.span.start);
        if let Some(last) = self.0.last().filter(|_| self.is_full()) {
            self.0.push(Layout::TooManyErrors.at(last.span));
        }
        let is_same = |a: &&Error, b: &&Error| a.span == b.span && a.to_string() == b.to_string();
        self.0.iter().dedup_by(is_same).map(|error| source.diagnose(error.span, error)).collect()
    }
}

fn document(root: &YamlNode, source: &Source, errors: &mut Errors) -> Document {
    const KEYS: [&str; 6] = ["title", "source", "version", "operators", "sets", "claims"];
    let [title, origin, version, operators, sets, claims] =
        keys::fields(root, KEYS, source, errors);
    if version.is_some_and(|version| errors.keep(check_version(version)).is_none()) {
        return Document::default();
    }
    // A key that is not understood might change the meaning of every claim.
    let is_understood = errors.0.is_empty();
    let mut scope = Scope::new(source);
    let mut sections = [(operators, Sort::Operator), (sets, Sort::Set)];
    sections.sort_by_key(|(section, _)| section.map(|section| section.span.start));
    let declarations = definition::declare(sections, &mut scope, errors);
    let definitions = declarations.iter().map(|each| each.read(&scope, errors)).collect();
    let items = claims.and_then(|claims| errors.keep(claim_items(claims))).unwrap_or_default();
    let read = |item| claim(item, &scope, errors).filter(|_| is_understood).ok_or(item);
    let (claims, faulty): (_, Vec<_>) = items.iter().map(read).partition_result();
    let [title, source] = [title, origin].map(|node| keys::label(node, errors));
    let faulty_claims = faulty.into_iter().map(statement_of).collect();
    Document { title, source, definitions, claims, faulty_claims }
}

/// The place and the text of a claim, as far as they can be told.
fn statement_of(item: &YamlNode) -> (Span, String) {
    let entries = keys::entries(item, "").unwrap_or_default();
    let long = entries.iter().find(|(key, _)| key.scalar().is_some_and(|key| key.text == "claim"));
    let node = long.map_or(item, |(_, value)| value);
    (node.span, node.scalar().map_or("…".to_owned(), |scalar| scalar.text.clone()))
}

fn check_version(node: &YamlNode) -> Result<()> {
    match keys::text(node, "the version")?.text.as_str() {
        "1" => Ok(()),
        other => Err(Layout::Version(shorten(other)).at(node.span)),
    }
}

fn claim_items(node: &YamlNode) -> Result<&[YamlNode]> {
    let items = keys::items(node);
    if node.flow && items.iter().any(keys::is_cut) {
        Err(Yaml::Flow.at(node.span))
    } else {
        Ok(items)
    }
}

fn claim(item: &YamlNode, scope: &Scope, errors: &mut Errors) -> Option<Claim> {
    let short = |node| meaning::claim(keys::formula(node, "a claim")?, scope);
    if !matches!(item.value, YamlValue::Map(_)) {
        return errors.attempt(scope, || short(item));
    }
    let before = errors.0.len();
    let [text, name, source, expect] =
        keys::fields(item, ["claim", "name", "source", "expect"], scope.source, errors);
    let (name, source) = (keys::label(name, errors), keys::label(source, errors));
    let expect_refuted = expect.is_some_and(|expect| errors.keep(is_refuted(expect)) == Some(true));
    let is_sound = errors.0.len() == before;
    let claim = match text {
        Some(text) => errors.attempt(scope, || short(text))?,
        None if is_sound => errors.keep(Err(Layout::NoClaim.at(item.span)))?,
        None => return None,
    };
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
