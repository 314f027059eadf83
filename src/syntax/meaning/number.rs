//! Formulas whose value is a number.

use itertools::Itertools;

use super::{Place, Reader, variables};
use crate::number::Num;
use crate::syntax::ast::{Counting, Expr, ExprKind, Vectorial};
use crate::syntax::error::{Cause, Error, Misuse, Notation, Result};
use crate::syntax::lex::{Function, spelling, words};
use crate::syntax::limits::Limit;
use crate::syntax::parse::{Node, NodeKind};
use crate::syntax::suggest::shorten;
use crate::syntax::vectors::Space;

impl Reader<'_> {
    pub(super) fn number(&mut self, node: &Node) -> Result<Expr> {
        let kind = match &node.kind {
            NodeKind::Number(value) => ExprKind::Number(value.clone()),
            NodeKind::Variable(name) => {
                self.mentions.push((name.clone(), node.span));
                ExprKind::Variable(name.clone())
            }
            NodeKind::Pi => ExprKind::Pi,
            NodeKind::E => ExprKind::E,
            NodeKind::Neg(operand) => ExprKind::Neg(self.boxed(operand)?),
            NodeKind::Reciprocal(operand) => ExprKind::Reciprocal(self.boxed(operand)?),
            NodeKind::Sum(terms) => ExprKind::Sum(self.numbers(terms)?),
            NodeKind::Product(factors) => ExprKind::Product(self.numbers(factors)?),
            NodeKind::Cross(factors) if node.is_scalar => ExprKind::Product(self.numbers(factors)?),
            NodeKind::Power(pair) => ExprKind::Power(self.boxed(&pair[0])?, self.boxed(&pair[1])?),
            NodeKind::Call(function, arguments) => self.call(*function, arguments, node)?,
            NodeKind::Tuple(items) | NodeKind::Braces(items) if items.len() == 1 => {
                self.number(&items[0])?.kind
            }
            NodeKind::Tuple(items) if self.place != Place::Rule => {
                ExprKind::Vectorial(Vectorial::Tuple, self.numbers(items)?)
            }
            _ => return Err(self.misplaced("a number", node)),
        };
        Ok(Expr { kind, span: node.span })
    }

    pub(super) fn numbers(&mut self, nodes: &[Node]) -> Result<Vec<Expr>> {
        nodes.iter().map(|node| self.number(node)).collect()
    }

    fn boxed(&mut self, node: &Node) -> Result<Box<Expr>> {
        self.number(node).map(Box::new)
    }

    /// A copy, paid for.
    pub(super) fn copy(&self, expr: &Expr) -> Result<Expr> {
        self.scope.spend(variables::size(expr), expr.span)?;
        Ok(expr.clone())
    }

    fn call(&mut self, function: Function, arguments: &[Node], node: &Node) -> Result<ExprKind> {
        Ok(match (function, arguments) {
            (Function::Abs, [operand]) => ExprKind::Abs(self.boxed(operand)?),
            (Function::Sign, [operand]) => ExprKind::Sign(self.boxed(operand)?),
            (Function::Norm, [first, _, ..])
                if self.place == Place::Inequality || !first.is_scalar =>
            {
                return Err(Notation::Norm.at(node.span));
            }
            (Function::Norm, _) => self.of_vectors(Vectorial::Norm, arguments, node)?,
            (Function::Dot, [_, _]) => self.of_vectors(Vectorial::Dot, arguments, node)?,
            (Function::Dot, _) => return Err(Notation::Usage("dot(a, b)").at(node.span)),
            (Function::Trig(trig), [angle]) => ExprKind::Trig(trig, self.boxed(angle)?),
            (Function::Sqrt, [radicand]) => {
                let half = Expr { kind: ExprKind::Number(Num::ratio(1, 2)), span: node.span };
                ExprKind::Power(self.boxed(radicand)?, Box::new(half))
            }
            (Function::Max, _) => ExprKind::Max(self.numbers(arguments)?),
            (Function::Min, _) => ExprKind::Min(self.numbers(arguments)?),
            (Function::Root, [polynomial, index]) => self.root(polynomial, index)?,
            (Function::Root, _) => {
                return Err(Notation::Usage("root(x^3 - x - 1, 1)").at(node.span));
            }
            _ => return Err(self.scope.expected("one argument", node.span)),
        })
    }

    fn of_vectors(&mut self, kind: Vectorial, arguments: &[Node], node: &Node) -> Result<ExprKind> {
        if self.place == Place::Inequality {
            return Ok(ExprKind::Vectorial(kind, self.numbers(arguments)?));
        }
        let outer = std::mem::replace(&mut self.place, Place::Norm);
        let (mut all, span) = (self.numbers(arguments)?, node.span);
        self.place = outer;
        if kind == Vectorial::Norm && all.len() > 1 {
            all = vec![Expr { kind: ExprKind::Vectorial(Vectorial::Tuple, all), span }];
        }
        let value = Space::default().number(&Expr { kind: ExprKind::Vectorial(kind, all), span });
        let value = value.map_err(|(cause, span)| cause.at(span))?;
        self.scope.spend(variables::size(&value), span).map(|()| value.kind)
    }

    fn root(&mut self, node: &Node, index: &Node) -> Result<ExprKind> {
        let before = self.mentions.len();
        let outer = std::mem::replace(&mut self.place, Place::Rule);
        let polynomial = self.boxed(node)?;
        self.place = outer;
        let mut inside = self.mentions.split_off(before);
        let names: Vec<&String> = inside.iter().map(|(name, _)| name).unique().collect();
        let own = names.iter().filter(|name| names.len() == 1 || !self.is_parameter(name));
        let variable =
            own.exactly_one().map_err(|_| Misuse::RootVariable.at(node.span))?.to_string();
        inside.retain(|(name, _)| *name != variable);
        self.mentions.append(&mut inside);
        match whole(index, "the index of a root")? {
            0 => Err(self.scope.expected("an index from 1, for the smallest root", index.span)),
            index => Ok(ExprKind::Root { polynomial, variable, index }),
        }
    }

    /// The error for a node that is not what is `wanted`; a word gets a message of its own.
    pub(super) fn misplaced(&self, wanted: &'static str, node: &Node) -> Error {
        match &node.kind {
            NodeKind::Apply(owner, _) | NodeKind::Member(owner, _) | NodeKind::Piece(owner, ..) => {
                self.misplaced(wanted, owner)
            }
            NodeKind::Name(word)
                if words::variable(word).is_some() && !self.scope.defines(word) =>
            {
                self.scope.blame(Misuse::Unbound, node.span)
            }
            NodeKind::Name(word) => self.unknown_word(word).at(node.span),
            NodeKind::Matrix(_) => Misuse::MatrixInRule.at(node.span),
            kind => match advice_for(kind) {
                Some(advice) => self
                    .scope
                    .blame(|found| Notation::Misplaced { wanted, found, advice }, node.span),
                None => self.scope.expected(wanted, node.span),
            },
        }
    }

    fn unknown_word(&self, word: &str) -> Notation {
        if word == "Id" || self.scope.defines(word) || spelling::object_function(word).is_some() {
            return Notation::ObjectInRule(shorten(word));
        }
        let cause =
            if spelling::is_unsupported(word) { Notation::Function } else { Notation::UnknownWord };
        cause(shorten(word))
    }
}

/// What to write for a formula of this kind that does not fit its place.
fn advice_for(kind: &NodeKind) -> Option<&'static str> {
    Some(match kind {
        NodeKind::Tuple(_) => {
            "write a vector in full, as in `(x, y) != (0, 0)`, an order or a product coordinate by coordinate, and a length as `norm(x, y)`"
        }
        NodeKind::Interval(..) | NodeKind::Reals(_) => {
            "this is an interval; write a vector as `(1, 2)`, a matrix as `matrix((1, 2), (0, 1))`, and the image of a set as `ran(restrict(A, S))`"
        }
        NodeKind::Chain(..) | NodeKind::In(..) => {
            "write a rule's condition after `for`, one rule for each case, and a set as `{x : x > 0}`"
        }
        _ => return None,
    })
}

/// A count such as p or k.
pub fn whole(node: &Node, what: &'static str) -> Result<usize> {
    let value = node.whole().ok_or_else(|| Notation::NotWhole(what).at(node.span))?;
    let value = value.as_i64().and_then(|value| usize::try_from(value).ok()).unwrap_or(usize::MAX);
    Limit::ORDER.check(value, node.span).map(|()| value)
}

/// The p of a claim or a construction, from the number that the file writes for it.
pub fn order(node: &Node, counting: Counting) -> Result<usize> {
    let is_negative = matches!(&node.kind, NodeKind::Neg(size) if size.whole().is_some());
    let least = counting.number(1);
    if is_negative || whole(node, "p")? < least {
        return Err(Notation::LowOrder(least).at(node.span));
    }
    Ok(whole(node, "p")? - counting.number(0))
}
