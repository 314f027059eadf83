//! The untyped tree of a formula. Whether `(a, b)` is a point, an interval or two conditions
//! depends on its place, so the parser does not decide and never has to go back.

use crate::number::Num;
use crate::syntax::ast::{Column, Comparison, Hull, Span};
use crate::syntax::lex::{Function, PARTIAL, Token, spelling};
use crate::syntax::scope::Scope;

#[derive(Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
    /// Whether this can be read as one number.
    pub is_scalar: bool,
}

#[derive(Debug)]
pub enum NodeKind {
    Number(Num),
    Variable(String),
    Pi,
    E,
    Infinity,
    Reals(Option<Comparison>),
    Name(String),
    Table(String, Vec<Column>),
    /// The tokens of a rule.
    Inline(Vec<Token>),
    Empty,
    /// Its rows.
    Matrix(Vec<Node>),
    /// Factors joined by `∘`.
    Composition(Vec<Node>),
    Neg(Box<Node>),
    Reciprocal(Box<Node>),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    /// Factors joined by `×`.
    Cross(Vec<Node>),
    Power(Box<[Node; 2]>),
    Call(Function, Vec<Node>),
    Hull(Hull, Box<Node>),
    /// In parentheses.
    Tuple(Vec<Node>),
    /// Two ends, with a square bracket at one at least; and whether each is closed.
    Interval(Box<[Node; 2]>, [bool; 2]),
    Braces(Vec<Node>),
    /// `{head : conditions}`.
    Builder(Box<Node>, Vec<Node>),
    /// `T(…)`.
    Apply(Box<Node>, Vec<Node>),
    /// `T[…]`.
    Member(Box<Node>, Vec<Node>),
    /// `T.G2`.
    Piece(Box<Node>, String),
    Union(Vec<Node>),
    /// The first set without the others.
    Without(Vec<Node>),
    Arrow(Box<[Node; 2]>),
    /// Operands, and the comparisons between them.
    Chain(Vec<Node>, Vec<Comparison>),
    /// An element and a set; `false` for `not in`.
    In(Box<[Node; 2]>, bool),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
}

impl Node {
    pub fn new(kind: NodeKind, span: Span) -> Node {
        use NodeKind::*;
        let all = |nodes: &[Node]| nodes.iter().all(|node| node.is_scalar);
        let is_scalar = match &kind {
            Number(_) | Variable(_) | Pi | E | Call(..) => true,
            Neg(node) | Reciprocal(node) => node.is_scalar,
            Sum(nodes) | Product(nodes) => all(nodes),
            Power(pair) => pair[0].is_scalar,
            Cross(nodes) => nodes.iter().all(Node::is_number),
            Tuple(nodes) | Braces(nodes) => nodes.len() == 1 && all(nodes),
            _ => false,
        };
        Node { kind, span, is_scalar }
    }

    /// `span` takes in the sign.
    pub fn negated(self, span: Span) -> Node {
        Node::new(NodeKind::Neg(Box::new(self)), span)
    }

    pub fn reciprocal(self) -> Node {
        let span = self.span;
        Node::new(NodeKind::Reciprocal(Box::new(self)), span)
    }

    /// Without enclosing parentheses.
    pub fn bare(&self) -> &Node {
        match &self.kind {
            NodeKind::Tuple(nodes) if nodes.len() == 1 => nodes[0].bare(),
            _ => self,
        }
    }

    /// Whether this is a scalar and not a set that holds one.
    pub fn is_number(&self) -> bool {
        self.is_scalar && !matches!(self.bare().kind, NodeKind::Braces(_)) && !self.is_set_power()
    }

    /// Whether this is like `{0}^2`. In `{x}^2` the braces are taken for LaTeX's.
    pub fn is_set_power(&self) -> bool {
        let NodeKind::Power(pair) = &self.bare().kind else { return false };
        let NodeKind::Braces(items) = &pair[0].kind else { return false };
        let size = if let NodeKind::Neg(size) = &items[0].kind { size } else { &items[0] };
        matches!(size.kind, NodeKind::Number(_)) && pair[1].whole().is_some()
    }

    /// Whether this is made of operators or named sets, rather than written out as a literal.
    pub fn has_object(&self, scope: &Scope) -> bool {
        use NodeKind::*;
        match &self.bare().kind {
            Name(name) => {
                let is_known = scope.defines(name) || spelling::object_function(name).is_some();
                is_known || name == PARTIAL || name.starts_with(char::is_uppercase)
            }
            Table(..) | Matrix(_) | Composition(_) => true,
            Apply(owner, _) | Member(owner, _) | Piece(owner, _) | Neg(owner) => {
                owner.has_object(scope)
            }
            Power(pair) => pair[0].has_object(scope),
            Sum(parts) | Product(parts) | Union(parts) => {
                parts.iter().any(|part| part.has_object(scope))
            }
            _ => false,
        }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.kind, NodeKind::Variable(_))
    }

    /// The ends of `(a, b)`, if it can be an open interval.
    pub fn as_open_interval(&self) -> Option<&[Node; 2]> {
        let NodeKind::Tuple(nodes) = &self.bare().kind else { return None };
        let is_end = |end: &Node| end.is_scalar || end.infinity().is_some();
        <&[Node; 2]>::try_from(&nodes[..]).ok().filter(|ends| ends.iter().all(is_end))
    }

    /// For an infinity, whether it is the positive one.
    pub fn infinity(&self) -> Option<bool> {
        match &self.kind {
            NodeKind::Infinity => Some(true),
            NodeKind::Neg(node) => node.infinity().map(|positive| !positive),
            _ => None,
        }
    }

    /// The value of a whole number written in digits.
    pub fn whole(&self) -> Option<&Num> {
        match &self.bare().kind {
            NodeKind::Number(value) if value.floor() == *value => Some(value),
            NodeKind::Braces(nodes) if nodes.len() == 1 => nodes[0].whole(),
            _ => None,
        }
    }
}
