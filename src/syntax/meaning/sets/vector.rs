//! Points and intervals, and boxes that mix them.

use super::set::{Builder, Sum};
use crate::number::Num;
use crate::syntax::ast::{Comparison, Coordinate, Expr, ExprKind, Span, Term, VectorExpr};
use crate::syntax::error::Result;
use crate::syntax::limits::Limit;
use crate::syntax::meaning::{Reader, condition};
use crate::syntax::parse::{Node, NodeKind};

/// One side of a box.
#[derive(Clone)]
pub enum Side {
    Value(Expr),
    /// The lower end and the upper, each with `<` or `<=`. An absent end is infinite.
    Interval([Option<(Expr, Comparison)>; 2]),
}

impl Side {
    pub fn exprs(&self) -> Vec<&Expr> {
        match self {
            Side::Value(value) => vec![value],
            Side::Interval(ends) => ends.iter().flatten().map(|(end, _)| end).collect(),
        }
    }

    pub fn closed(&self) -> Option<Coordinate> {
        use Comparison::LessEqual;
        match self.clone() {
            Side::Value(value) => Some(Coordinate::Value(value)),
            Side::Interval([Some((low, LessEqual)), Some((high, LessEqual))]) => {
                Some(Coordinate::Interval(low, high))
            }
            Side::Interval(_) => None,
        }
    }
}

impl Reader<'_> {
    /// The coordinates of `(a, b)`, or the one of `a`.
    pub fn point(&mut self, node: &Node) -> Result<Vec<Expr>> {
        match &node.bare().kind {
            NodeKind::Tuple(items) => {
                Limit::DIMENSION.check(items.len(), node.span).and_then(|()| self.numbers(items))
            }
            _ => Ok(vec![self.number(node)?]),
        }
    }

    /// A point or a box. Here `(a, b)` is a point, unless an end is infinite.
    pub fn vector(&mut self, node: &Node) -> Result<Sum> {
        let sides = match &node.bare().kind {
            _ if node.is_scalar => vec![Side::Value(self.number(node)?)],
            NodeKind::Tuple(items) if !is_unbounded(node) => {
                items.iter().map(|item| self.side(item)).collect::<Result<_>>()?
            }
            _ => vec![self.interval(node)?],
        };
        Limit::DIMENSION.check(sides.len(), node.span)?;
        self.of_box(sides, node.span)
    }

    /// A box that is not closed becomes `{(t, 0) : 0 < t < 1}`, with new variables.
    pub fn of_box(&mut self, sides: Vec<Side>, span: Span) -> Result<Sum> {
        if let Some(coordinates) = sides.iter().map(Side::closed).collect() {
            return Ok(Sum::of(Term::Vector(VectorExpr { coordinates, span })));
        }
        let (mut coordinates, mut parts, mut fresh) = (Vec::new(), Vec::new(), Vec::new());
        for side in sides {
            coordinates.push(Coordinate::Value(if let Side::Value(value) = side {
                value
            } else {
                let name = self.fresh();
                let variable = Expr { kind: ExprKind::Variable(name.clone()), span };
                parts.push(self.within(side, &variable)?);
                fresh.push(name);
                variable
            }));
        }
        let (head, condition) = (VectorExpr { coordinates, span }, condition::all(parts));
        Ok(Sum { terms: Vec::new(), builders: vec![Builder { head, condition, fresh }] })
    }

    fn side(&mut self, node: &Node) -> Result<Side> {
        match &node.bare().kind {
            NodeKind::Interval(..) | NodeKind::Reals(_) => self.interval(node),
            _ if is_unbounded(node) => self.interval(node),
            _ => self.number(node).map(Side::Value),
        }
    }

    pub fn interval(&mut self, node: &Node) -> Result<Side> {
        let (ends, closed) = match (&node.bare().kind, node.as_open_interval()) {
            (NodeKind::Reals(half), _) => return Ok(half_line(*half, node.span)),
            (NodeKind::Interval(ends, closed), _) => (&**ends, *closed),
            (_, Some(ends)) => (ends, [false; 2]),
            _ => return Err(self.misplaced("an interval or a set of numbers", node.bare())),
        };
        let mut end = |k: usize| {
            let is_finite = ends[k].infinity() != Some(k == 1);
            is_finite.then(|| Ok((self.number(&ends[k])?, sign(closed[k])))).transpose()
        };
        Ok(Side::Interval([end(0)?, end(1)?]))
    }
}

fn sign(closed: bool) -> Comparison {
    if closed { Comparison::LessEqual } else { Comparison::Less }
}

fn is_unbounded(node: &Node) -> bool {
    node.as_open_interval().is_some_and(|ends| ends.iter().any(|end| end.infinity().is_some()))
}

fn half_line(half: Option<Comparison>, span: Span) -> Side {
    let closed = matches!(half, Some(Comparison::LessEqual | Comparison::GreaterEqual));
    let zero = Some((Expr { kind: ExprKind::Number(Num::ZERO), span }, sign(closed)));
    Side::Interval(match half {
        None => [None, None],
        Some(Comparison::Less | Comparison::LessEqual) => [None, zero],
        Some(_) => [zero, None],
    })
}
