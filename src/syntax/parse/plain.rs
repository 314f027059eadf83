//! Recognises the plain grammar. It lists what is allowed, so a new spelling is not plain.

use std::collections::HashSet;

use super::{Clause, Node, NodeKind};
use crate::syntax::lex::{Function, Gap, Kind, Token};
use crate::syntax::scope::Scope;

/// A formula whose meaning has been read.
pub struct Grammar<'a> {
    has_plain_tokens: bool,
    has_vectors: bool,
    scope: &'a Scope<'a>,
}

/// What is well formed, but is also what a paste makes of something else, and so is read back:
/// `x3` beside `x` and `x31` beside `x1` of a power, `x^1` of an index, and `--` of a dash.
fn is_suspect(tokens: &[Token], scope: &Scope) -> bool {
    let variables = tokens.iter().filter(|token| matches!(token.kind, Kind::Variable(_)));
    let typed: HashSet<&str> = variables.map(|token| scope.source.slice(token.span)).collect();
    let is_power = |name: &&str| {
        let digit = name.find(|c: char| c.is_ascii_digit()).filter(|_| !name.contains('_'));
        digit.is_some_and(|at| typed.contains(&*[&name[..at], &name[at + 1..]].concat()))
    };
    typed.iter().any(is_power)
        || tokens.windows(2).any(|pair| match (&pair[0].kind, &pair[1].kind) {
            (Kind::Caret, Kind::Number(exponent)) => *exponent == 1.into(),
            (Kind::Minus, Kind::Minus) => pair[1].gap == Gap::None,
            _ => false,
        })
}

impl<'a> Grammar<'a> {
    pub fn new(tokens: &[Token], scope: &'a Scope) -> Self {
        let has_plain_tokens =
            tokens.iter().all(|token| token.is_plain) && !is_suspect(tokens, scope);
        Grammar { has_plain_tokens, has_vectors: false, scope }
    }

    pub fn rule(&self, point: &Node, clauses: &[Clause]) -> bool {
        self.has_plain_tokens && self.pair(point, Self::term) && self.clauses(clauses)
    }

    pub fn expression(&self, node: &Node) -> bool {
        self.has_plain_tokens && self.object(node)
    }

    pub fn claim<'n>(&self, mut sides: impl Iterator<Item = &'n Node>, clauses: &[Clause]) -> bool {
        sides.all(|side| self.expression(side)) && self.clauses(clauses)
    }

    /// The constant of a property.
    pub fn modulus(&self, node: &Node) -> bool {
        self.number(node) && !matches!(node.kind, NodeKind::Sum(_))
    }

    /// The condition of an inequality, or one of its points with any set.
    pub fn with_vectors(&self, node: &Node) -> bool {
        let own = Grammar { has_vectors: true, ..*self };
        let point = |node: &Node| match &node.kind {
            NodeKind::Arrow(sides) => own.all(&sides[..], Self::number),
            _ => own.number(node),
        };
        match &node.kind {
            NodeKind::In(pair, true) => self.expression(&pair[1]) && point(&pair[0]),
            _ => self.has_plain_tokens && (point(node) || own.condition(node)),
        }
    }

    fn clauses(&self, clauses: &[Clause]) -> bool {
        clauses.iter().all(|clause| {
            clause.is_plain && !clause.is_universal && self.all(&clause.items, Self::condition)
        })
    }

    fn all(&self, nodes: &[Node], test: fn(&Self, &Node) -> bool) -> bool {
        nodes.iter().all(|node| test(self, node))
    }

    fn is_round(&self, node: &Node) -> bool {
        self.scope.source.slice(node.span).ends_with(')')
    }

    fn object(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Name(_) | NodeKind::Table(..) | NodeKind::Empty | NodeKind::Inline(_) => true,
            NodeKind::Sum(parts) | NodeKind::Product(parts) if node.has_object(self.scope) => {
                self.all(parts, Self::object)
            }
            NodeKind::Neg(part) if node.has_object(self.scope) => self.object(part),
            NodeKind::Tuple(parts) if parts.len() == 1 => {
                self.is_round(node) && self.object(&parts[0])
            }
            NodeKind::Piece(owner, _) => self.object(owner),
            NodeKind::Member(_, arguments) => self.all(arguments, Self::number),
            NodeKind::Apply(owner, arguments) => {
                let is_call =
                    matches!(&owner.kind, NodeKind::Name(name) if !self.scope.defines(name));
                let is_doubled =
                    !is_call && matches!(&arguments[..], [Node { kind: NodeKind::Tuple(_), .. }]);
                self.is_round(node)
                    && !is_doubled
                    && self.object(owner)
                    && self.all(arguments, Self::object)
            }
            _ => self.pair(node, Self::literal),
        }
    }

    /// Only in an expression do braces make a set, since there a rule has no `for`.
    fn literal(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Braces(points) => points.len() == 1 && self.vector(&points[0]),
            NodeKind::Builder(head, parts) => self.vector(head) && self.all(parts, Self::condition),
            _ => self.term(node),
        }
    }

    fn pair(&self, node: &Node, term: fn(&Self, &Node) -> bool) -> bool {
        let side = |node: &Node| match &node.kind {
            NodeKind::Sum(terms) => self.all(terms, term),
            _ => term(self, node),
        };
        if let NodeKind::Arrow(sides) = &node.kind { sides.iter().all(side) } else { side(node) }
    }

    fn term(&self, node: &Node) -> bool {
        let NodeKind::Hull(_, inside) = &node.kind else {
            return matches!(node.kind, NodeKind::Empty) || self.vector(node);
        };
        matches!(&inside.kind, NodeKind::Braces(vectors) if self.all(vectors, Self::vector))
    }

    fn vector(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Tuple(items) => self.is_round(node) && self.all(items, Self::coordinate),
            _ => self.coordinate(node),
        }
    }

    fn coordinate(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Interval(ends, [true, true]) => self.all(&ends[..], Self::number),
            _ => self.number(node),
        }
    }

    fn number(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Number(_) | NodeKind::Variable(_) | NodeKind::Pi | NodeKind::E => true,
            NodeKind::Neg(operand) | NodeKind::Reciprocal(operand) => self.number(operand),
            NodeKind::Sum(parts) | NodeKind::Product(parts) => self.all(parts, Self::number),
            NodeKind::Power(pair) => self.all(&pair[..], Self::number),
            NodeKind::Tuple(items) => {
                (items.len() == 1 || self.has_vectors)
                    && self.is_round(node)
                    && self.all(items, Self::number)
            }
            NodeKind::Call(function, arguments) => {
                let is_bars = self.scope.source.slice(node.span).ends_with('|');
                let has_brackets = self.is_round(node) || (is_bars && *function == Function::Abs);
                // Programs write `norm(v, 1)` for another norm.
                let is_kind = *function == Function::Norm
                    && arguments[1..].iter().any(|last| last.whole().is_some());
                has_brackets && !is_kind && self.all(arguments, Self::number)
            }
            _ => false,
        }
    }

    fn condition(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Chain(operands, _) => self.all(operands, Self::number),
            NodeKind::Not(part) => self.condition(part),
            // The two bars of `||` are plain by themselves.
            NodeKind::Or(parts)
                if parts.windows(2).any(|two| {
                    !self.scope.source.slice(two[0].span.until(two[1].span)).contains("or")
                }) =>
            {
                false
            }
            NodeKind::And(parts) | NodeKind::Or(parts) => self.all(parts, Self::condition),
            NodeKind::Tuple(parts) => self.is_round(node) && self.all(parts, Self::condition),
            _ => false,
        }
    }
}
