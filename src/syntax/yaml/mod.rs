//! YAML as a tree of texts with exact positions, in file order, repeated keys included.

mod advice;
mod load;
mod mask;
mod scalar;

use std::rc::Rc;

use itertools::Itertools;

pub use libyaml_safer::ScalarStyle as Style;
pub use load::load;
pub use scalar::Scalar;

use super::ast::Span;
use super::error::{Cause, Error, Yaml};

#[derive(Clone, Debug)]
pub struct YamlNode {
    pub value: YamlValue,
    /// All of a scalar; the start of anything else.
    pub span: Span,
    /// Written in `[…]` or `{…}`.
    pub flow: bool,
}

#[derive(Clone, Debug)]
pub enum YamlValue {
    /// Nothing, `~` or `null`.
    Empty,
    Text(Rc<Scalar>),
    List(Rc<[YamlNode]>),
    Map(Rc<[(YamlNode, YamlNode)]>),
    Unreadable(Rc<Unreadable>),
}

/// The rest of a line, which YAML would take for its own syntax.
#[derive(Clone, Debug)]
pub struct Unreadable {
    pub span: Span,
    cause: Yaml,
    /// Of the sign that is the cause.
    place: Span,
}

impl Unreadable {
    pub fn error(&self) -> Error {
        self.cause.clone().at(self.place)
    }
}

impl YamlNode {
    pub fn scalar(&self) -> Option<&Scalar> {
        match &self.value {
            YamlValue::Text(scalar) => Some(scalar),
            _ => None,
        }
    }
}

/// Pairs keys and values. An empty value takes the place of its key.
fn entries(nodes: Vec<YamlNode>) -> Rc<[(YamlNode, YamlNode)]> {
    let entry = |(key, value): (YamlNode, YamlNode)| {
        let span = if matches!(value.value, YamlValue::Empty) { key.span } else { value.span };
        (key, YamlNode { span, ..value })
    };
    nodes.into_iter().tuples().map(entry).collect()
}
