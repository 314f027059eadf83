//! Products of intervals and finite sets, as unions of boxes.

use super::vector::Side;
use crate::syntax::ast::Span;
use crate::syntax::error::{Ambiguity, Cause, Result};
use crate::syntax::limits::Limit;
use crate::syntax::meaning::{Reader, number, variables};
use crate::syntax::parse::{Node, NodeKind};

/// The sides of each box.
type Boxes = Vec<Vec<Side>>;

impl Reader<'_> {
    /// Here `(a, b)` is an open interval.
    pub fn boxes(&mut self, node: &Node) -> Result<Boxes> {
        let mut boxes = vec![Vec::new()];
        match &node.bare().kind {
            NodeKind::Cross(factors) if factors.iter().any(Node::is_number) => {
                return Err(Ambiguity::Cross.at(node.span));
            }
            NodeKind::Cross(factors) => {
                for factor in factors {
                    let next = self.boxes(factor)?;
                    boxes = self.cross(boxes, next, node.span)?;
                }
            }
            NodeKind::Power(pair) if !pair[0].is_number() => {
                let repeats = number::whole(&pair[1], "the power of a set")?;
                if repeats == 0 {
                    return Err(self.scope.expected("a power from 1", pair[1].span));
                }
                for _ in 0..repeats {
                    self.scope.spend(node.span.end - node.span.start, node.span)?;
                    let next = self.boxes(&pair[0])?;
                    boxes = self.cross(boxes, next, node.span)?;
                }
            }
            NodeKind::Braces(items) => {
                let point = |item| Ok(self.point(item)?.into_iter().map(Side::Value).collect());
                return items.iter().map(point).collect();
            }
            _ => boxes[0].push(self.interval(node)?),
        }
        Ok(boxes)
    }

    /// Each of the first boxes times each of the second. Copies are paid for.
    pub fn cross(&self, mut first: Boxes, mut second: Boxes, span: Span) -> Result<Boxes> {
        if let ([sides], [more]) = (&mut first[..], &mut second[..]) {
            sides.append(more);
            return Limit::DIMENSION.check(sides.len(), span).map(|()| first);
        }
        let join = |(a, b): (&Vec<Side>, &Vec<_>)| {
            let sides = [&a[..], b].concat();
            let size: usize = sides.iter().flat_map(Side::exprs).map(variables::size).sum();
            self.scope.spend(4 + sides.len() + size, span)?;
            Limit::DIMENSION.check(sides.len(), span).map(|()| sides)
        };
        itertools::iproduct!(&first, &second).map(join).collect()
    }
}
