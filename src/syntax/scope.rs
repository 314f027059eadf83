//! What all formulas of one file share: its text, its names, and its allowance of work.

use std::cell::Cell;
use std::collections::HashMap;

use super::ast::{Sort, Span};
use super::error::{Limit, Result};
use super::source::Source;
use super::{limits, suggest};

/// What a use of a name must know about its definition.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub index: usize,
    pub parameters: usize,
    pub sort: Sort,
}

pub struct Scope<'a> {
    pub source: &'a Source,
    signatures: HashMap<String, Declared>,
    names: Vec<String>,
    symbols: Cell<usize>,
    rules: Cell<usize>,
}

impl<'a> Scope<'a> {
    pub fn new(source: &'a Source) -> Self {
        let (symbols, rules) = Default::default();
        Scope { source, signatures: HashMap::new(), names: Vec::new(), symbols, rules }
    }

    /// Gives a new name the next index.
    pub fn define(&mut self, name: &str, parameters: usize, sort: Sort) {
        let signature = Declared { index: self.names.len(), parameters, sort };
        self.signatures.insert(name.to_owned(), signature);
        self.names.push(name.to_owned());
    }

    pub fn signature(&self, name: &str) -> Option<Declared> {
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

    /// The text of a span, on one line.
    pub fn typed(&self, span: Span) -> String {
        self.source.slice(span).split_whitespace().collect::<Vec<_>>().join(" ")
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
        self.symbols.get() > limits::SYMBOLS || self.rules.get() > limits::RULES
    }
}
