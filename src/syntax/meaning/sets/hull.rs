//! The generators in the braces of `co{…}`, `cone co{…}` and the like.

use itertools::Itertools;

use super::vector::Side;
use crate::number::Num;
use crate::syntax::ast::{Coordinate, Expr, ExprKind, Hull, Term, VectorExpr};
use crate::syntax::error::{Cause, Misuse, Notation, Result};
use crate::syntax::meaning::Reader;
use crate::syntax::parse::{Node, NodeKind};

impl Reader<'_> {
    pub fn hull(&mut self, hull: Hull, inside: &Node) -> Result<Term> {
        match &inside.bare().kind {
            NodeKind::Braces(items) => {
                let generators = items.iter().map(|item| self.generators(item));
                Ok(Term::Hull(hull, generators.flatten_ok().try_collect()?))
            }
            NodeKind::Hull(inner, inside) => self.hull(hull.max(*inner), inside),
            _ => {
                Err(Notation::Usage("co{(0, 0), (1, 0)}`, `cone{(1, 0), (0, 1)}` or `span{(1, 2)}")
                    .at(inside.span))
            }
        }
    }

    fn generators(&mut self, node: &Node) -> Result<Vec<VectorExpr>> {
        let mut generators = Vec::new();
        for sum in self.set(node)? {
            match &sum.terms[..] {
                _ if sum.builders.iter().any(|builder| !builder.fresh.is_empty()) => {
                    return Err(Misuse::IntervalInHull.at(node.span));
                }
                [Term::Vector(vector)] if sum.builders.is_empty() => {
                    generators.append(&mut self.corners(vector)?)
                }
                _ => generators.push(self.only_point(vec![sum], node)?),
            }
        }
        Ok(generators)
    }

    /// A box has the same hulls as its corners, if it is closed, bounded and not empty.
    fn corners(&self, vector: &VectorExpr) -> Result<Vec<VectorExpr>> {
        let (mut corners, span) = (vec![Vec::new()], vector.span);
        for side in &vector.coordinates {
            let ends = match side {
                Coordinate::Value(value) => vec![value],
                Coordinate::Interval(low, high) if is_ascending(low, high) => vec![low, high],
                Coordinate::Interval(..) => return Err(Misuse::IntervalInHull.at(span)),
            };
            let ends = ends.into_iter().map(|end| vec![Side::Value(end.clone())]).collect();
            corners = self.cross(corners, ends, span)?;
        }
        let closed = |corner: &Vec<Side>| corner.iter().filter_map(Side::closed).collect();
        Ok(corners.iter().map(closed).map(|coordinates| VectorExpr { coordinates, span }).collect())
    }
}

fn is_ascending(low: &Expr, high: &Expr) -> bool {
    fraction(low).zip(fraction(high)).is_some_and(|(low, high)| low <= high)
}

/// The value of a numeral or a quotient of two, with any signs.
fn fraction(expr: &Expr) -> Option<Num> {
    match &expr.kind {
        ExprKind::Neg(size) => fraction(size).map(|size| -size),
        ExprKind::Product(factors) => {
            let [above, Expr { kind: ExprKind::Reciprocal(below), .. }] = &factors[..] else {
                return None;
            };
            Some(&numeral(above)? / &numeral(below).filter(|below| !below.is_zero())?)
        }
        _ => numeral(expr),
    }
}

fn numeral(expr: &Expr) -> Option<Num> {
    match &expr.kind {
        ExprKind::Number(value) => Some(value.clone()),
        ExprKind::Neg(size) => numeral(size).map(|size| -size),
        _ => None,
    }
}
