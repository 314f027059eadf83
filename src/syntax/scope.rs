//! What all formulas of one file share: its text, its names, its allowance of work, and the
//! errors so far.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::ast::{Counting, Sort, Span};
use super::error::{Cause, Error, Layout, Notation, Result};
use super::limits::{self, Limit};
use super::source::{Diagnostic, Source};
use super::{advice, suggest};

/// What a use of a name must know about its definition.
#[derive(Clone, Copy, Debug)]
pub struct InScope {
    pub index: usize,
    pub parameters: usize,
    pub sort: Sort,
}

pub struct Scope<'a> {
    pub source: &'a Source,
    pub counting: Counting,
    /// The words that a refused key was meant to define.
    pub refused: HashSet<String>,
    signatures: HashMap<String, InScope>,
    names: Vec<String>,
    symbols: Cell<usize>,
    rules: Cell<usize>,
    /// At most [`limits::DIAGNOSTICS`].
    errors: RefCell<Vec<Error>>,
}

impl<'a> Scope<'a> {
    pub fn new(source: &'a Source) -> Self {
        let (counting, refused, signatures, names, symbols, rules, errors) = Default::default();
        Scope { source, counting, refused, signatures, names, symbols, rules, errors }
    }

    /// Gives a new name the next index.
    pub fn define(&mut self, name: &str, parameters: usize, sort: Sort) {
        let signature = InScope { index: self.names.len(), parameters, sort };
        self.signatures.insert(name.to_owned(), signature);
        self.names.push(name.to_owned());
    }

    pub fn signature(&self, name: &str) -> Option<InScope> {
        self.signatures.get(name).copied()
    }

    pub fn sort(&self, index: usize) -> Sort {
        self.signatures[&self.names[index]].sort
    }

    pub fn defines(&self, name: &str) -> bool {
        self.signatures.contains_key(name)
    }

    /// In the order of their indices.
    pub fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    /// The text of a span, short enough for a message.
    pub fn quote(&self, span: Span) -> String {
        suggest::shorten(self.source.slice(span))
    }

    /// An error that quotes the text at its place.
    pub fn blame<C: Cause>(&self, cause: impl FnOnce(String) -> C, span: Span) -> Error {
        cause(self.quote(span)).at(span)
    }

    pub fn expected(&self, wanted: &'static str, span: Span) -> Error {
        self.blame(|found| Notation::Unexpected { wanted, found }, span)
    }

    /// The text of a span, on one line.
    pub fn typed(&self, span: Span) -> String {
        self.source.slice(span).split_whitespace().join(" ")
    }

    /// Accounts for symbols that are read or copied.
    pub fn spend(&self, symbols: usize, span: Span) -> Result<()> {
        self.symbols.set(self.symbols.get().saturating_add(symbols));
        Limit::SYMBOLS.check(self.symbols.get(), span)
    }

    /// Accounts for a copy of some text, which is far cheaper than a tree.
    pub fn spend_text(&self, span: Span) -> Result<()> {
        self.spend((span.end - span.start) / 32, span)
    }

    pub fn count_rule(&self, span: Span) -> Result<()> {
        self.rules.set(self.rules.get() + 1);
        Limit::RULES.check(self.rules.get(), span)
    }

    /// Whether a limit on the whole file is passed, so that reading on is pointless.
    pub fn is_exhausted(&self) -> bool {
        self.symbols.get() > Limit::SYMBOLS.1 || self.rules.get() > Limit::RULES.1
    }

    pub fn error_count(&self) -> usize {
        self.errors.borrow().len()
    }

    pub fn is_full(&self) -> bool {
        self.error_count() >= limits::DIAGNOSTICS
    }

    pub fn report(&self, error: Error) {
        if !self.is_full() {
            self.errors.borrow_mut().push(error);
        }
    }

    pub fn report_repeated(&self, what: &'static str, name: &str, first: Span, again: Span) {
        let line = self.source.line(first);
        self.report(Layout::Repeated(what, suggest::shorten(name), line).at(again));
    }

    /// The value, or else nothing, and the error is reported.
    pub fn keep<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    /// Like [`Scope::keep`], but does not start the work once its result would not be shown.
    /// Either reason implies that an error has been recorded.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Result<T>) -> Option<T> {
        let is_pointless = self.is_full() || (self.is_exhausted() && self.error_count() > 0);
        if is_pointless { None } else { self.keep(work()) }
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let (is_full, mut errors) = (self.is_full(), self.errors.take());
        errors.sort_by_key(|error| error.span.start);
        errors.extend(
            errors.last().filter(|_| is_full).map(|last| Layout::TooManyErrors.at(last.span)),
        );
        errors.dedup_by(|a, b| a.span == b.span && a.to_string() == b.to_string());
        errors.iter().map(|error| self.diagnose(error)).collect()
    }

    pub fn diagnose(&self, error: &Error) -> Diagnostic {
        self.source.diagnose(error.span, advice::message(self.source, error))
    }
}
