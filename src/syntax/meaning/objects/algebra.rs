//! Sums, multiples, inverses and compositions of operators, and matrices.

use itertools::Itertools;

use crate::number::Num;
use crate::syntax::ast::{Expr, ExprKind, Linear, Object, ObjectKind, RuleGroup, Sort, Span};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Notation, Result};
use crate::syntax::lex::spelling;
use crate::syntax::limits::Limit;
use crate::syntax::meaning::{Reader, one_or};
use crate::syntax::parse::{Node, NodeKind};

fn is_minus_one(node: &Node) -> bool {
    match &node.bare().kind {
        NodeKind::Braces(inside) => matches!(&inside[..], [only] if is_minus_one(only)),
        NodeKind::Neg(size) => size.whole() == Some(&Num::ONE),
        _ => false,
    }
}

impl Reader<'_> {
    /// Arithmetic in which some operand is an operator or a named set.
    pub fn algebra(&mut self, node: &Node, sort: Option<Sort>) -> Result<ObjectKind> {
        let unary = |linear, operand| Ok(ObjectKind::Linear(linear, vec![operand], Vec::new()));
        match &node.kind {
            NodeKind::Neg(size) => unary(Linear::Negative, self.object(size, sort)?),
            NodeKind::Power(pair) if is_minus_one(&pair[1]) => {
                unary(Linear::Inverse, *self.operator(&pair[0])?)
            }
            NodeKind::Sum(terms) => {
                let all = self.alike(terms, sort)?;
                let is_taken = |term: &Node| matches!(term.kind, NodeKind::Neg(_));
                if self.sort(&all[0]) == Sort::Set && terms[1..].iter().any(is_taken) {
                    return Err(Ambiguity::SetDifference.at(node.span));
                }
                self.chained(Linear::Sum, all, node.span)
            }
            NodeKind::Composition(factors) => {
                let all = self.alike(factors, Some(Sort::Operator))?;
                self.chained(Linear::Compose, all, node.span)
            }
            NodeKind::Product(factors) => self.scalar_multiple(factors, node.span, sort),
            _ => Err(Misuse::Product.at(node.span)),
        }
    }

    /// Grouped from the left.
    fn chained(&self, linear: Linear, operands: Vec<Object>, span: Span) -> Result<ObjectKind> {
        Limit::OPERANDS.check(operands.len(), span)?;
        let mut operands = operands.into_iter();
        let first = operands.next().expect("there is an operand");
        let join = |left: Object, right: Object| {
            let span = left.span.to(right.span);
            self.finish(ObjectKind::Linear(linear, vec![left, right], Vec::new()), span)
        };
        Ok(operands.try_fold(first, join)?.kind)
    }

    /// `2a A`, `A/2`, and the image `(A + B)(0)`.
    fn scalar_multiple(
        &mut self,
        factors: &[Node],
        span: Span,
        sort: Option<Sort>,
    ) -> Result<ObjectKind> {
        let at = factors.iter().position(|factor| factor.has_object(self.scope));
        let (before, rest) = factors.split_at(at.expect("some factor is an object"));
        if let ([], [owner, point]) = (before, rest)
            && let NodeKind::Tuple(arguments) = &point.kind
            && owner.span.end == point.span.start
            && !point.has_object(self.scope)
        {
            return self.image(owner, arguments, span);
        }
        if !rest[1..].iter().all(|last| matches!(last.kind, NodeKind::Reciprocal(_))) {
            return Err(Misuse::Product.at(span));
        }
        let expr = |kind| Expr { kind, span };
        let mut all: Vec<_> =
            before.iter().chain(&rest[1..]).map(|x| self.number(x)).try_collect()?;
        if before.is_empty() {
            all.insert(0, expr(ExprKind::Number(Num::ONE)));
        }
        let factor = self.closed(vec![one_or(all, |all| expr(ExprKind::Product(all)))])?;
        Ok(ObjectKind::Linear(Linear::Multiple, vec![self.object(&rest[0], sort)?], factor))
    }

    pub fn linear_call(
        &mut self,
        usage: &'static str,
        arguments: &[Node],
        span: Span,
    ) -> Result<ObjectKind> {
        use Linear::*;
        let named = [Dom, Ran, Zer, Fix, Inverse, Compose, Resolvent, Restrict, Intersection];
        let linear =
            named.into_iter().find(|linear| linear.word() == Some(spelling::name_in(usage)));
        let (linear, operands, numbers) = match (linear, arguments) {
            (Some(linear @ (Compose | Intersection)), [_, _, ..]) => {
                let all = self.alike(arguments, linear.sorts().0[0])?;
                return self.chained(linear, all, span);
            }
            (Some(Resolvent), [_, _]) => (Resolvent, &arguments[..1], &arguments[1..]),
            (Some(linear), _) if linear.sorts().0.len() == arguments.len() => {
                (linear, arguments, &[][..])
            }
            _ => return Err(Notation::Arguments(usage).at(span)),
        };
        if linear == Restrict {
            self.check_unmistakable(&operands[1..])?;
        }
        let typed = operands.iter().zip(linear.sorts().0);
        let operands = typed.map(|(node, &sort)| self.object(node, sort)).try_collect()?;
        let numbers = self.numbers(numbers)?;
        Ok(ObjectKind::Linear(linear, operands, self.closed(numbers)?))
    }

    pub fn matrix(&mut self, rows: &[Node], span: Span) -> Result<ObjectKind> {
        let row = |row: &Node| self.point(row).and_then(|entries| self.closed(entries));
        let rows: Vec<_> = rows.iter().map(row).try_collect()?;
        if rows.iter().any(|row| row.len() != rows.len()) {
            return Err(Misuse::NotSquare.at(span));
        }
        let values = |x: &[Expr]| {
            let term = |(entry, x): (&Expr, &Expr)| Expr {
                kind: ExprKind::Product(vec![entry.clone(), x.clone()]),
                span: entry.span,
            };
            let sum = |terms| one_or(terms, |all| Expr { kind: ExprKind::Sum(all), span });
            rows.iter().map(|row| sum(row.iter().zip(x).map(term).collect())).collect()
        };
        let pieces = RuleGroup::of_map(rows.len(), &self.parameters, span, values);
        Ok(ObjectKind::Matrix(rows, pieces))
    }
}
