//! YAML as a tree of texts with exact positions, in file order, repeated keys included.

mod advice;
mod load;
mod mask;
mod scalar;

use std::rc::Rc;

use itertools::Itertools;

pub use load::load;
pub use scalar::{Scalar, Style};

use super::ast::Span;

#[derive(Clone, Debug)]
pub struct Node {
    pub value: Value,
    /// All of a scalar; the start of anything else.
    pub span: Span,
    /// Written in `[…]` or `{…}`.
    pub flow: bool,
}

#[derive(Clone, Debug)]
pub enum Value {
    /// Nothing, `~` or `null`.
    Empty,
    Text(Rc<Scalar>),
    List(Rc<[Node]>),
    Map(Rc<[(Node, Node)]>),
}

impl Node {
    pub fn scalar(&self) -> Option<&Scalar> {
        match &self.value {
            Value::Text(scalar) => Some(scalar),
            _ => None,
        }
    }
}

/// Pairs keys and values. An empty value takes the place of its key.
fn entries(nodes: Vec<Node>) -> Rc<[(Node, Node)]> {
    let entry = |(key, value): (Node, Node)| {
        let span = if matches!(value.value, Value::Empty) { key.span } else { value.span };
        (key, Node { span, ..value })
    };
    nodes.into_iter().tuples().map(entry).collect()
}
