//! `element in set` as a condition: a Boolean combination of comparisons.

use itertools::Itertools;

use super::condition::{all, any};
use crate::syntax::ast::{Comparison, Condition, Expr};
use crate::syntax::error::{Cause, Misuse, Result};
use crate::syntax::meaning::Reader;
use crate::syntax::meaning::vector::Side;
use crate::syntax::parse::{Node, NodeKind};

fn negate_unless(holds: bool, condition: Condition) -> Condition {
    if holds { condition } else { Condition::Not(Box::new(condition)) }
}

impl Reader<'_> {
    pub fn membership(&mut self, element: &Node, set: &Node, holds: bool) -> Result<Condition> {
        let element = self.point(element)?;
        self.contains(set, &element).map(|condition| negate_unless(holds, condition))
    }

    /// `(x, y) = (0, 0)`.
    pub fn is_point(&mut self, left: &Node, right: &Node, holds: bool) -> Result<Condition> {
        let element = self.point(left)?;
        self.equals(right, &element).map(|condition| negate_unless(holds, condition))
    }

    /// True wherever the number is defined.
    pub fn is_defined(&self, value: &Expr) -> Result<Condition> {
        Ok(Condition::Compare(self.copy(value)?, Comparison::Equal, self.copy(value)?))
    }

    fn contains(&mut self, set: &Node, element: &[Expr]) -> Result<Condition> {
        match &set.bare().kind {
            NodeKind::Union(parts) => {
                parts.iter().map(|part| self.contains(part, element)).try_collect().map(any)
            }
            NodeKind::Without(parts) => {
                let part = |(i, part)| {
                    self.contains(part, element).map(|condition| negate_unless(i == 0, condition))
                };
                parts.iter().enumerate().map(part).try_collect().map(all)
            }
            NodeKind::Braces(points) => {
                points.iter().map(|point| self.equals(point, element)).try_collect().map(any)
            }
            NodeKind::Hull(..) | NodeKind::Builder(..) | NodeKind::Sum(_) => {
                let what = r"after `in`, more than intervals and points with `∪`, `×` and `\`";
                Err(Misuse::Unsupported(what).at(set.span))
            }
            _ => {
                let boxes = self.boxes(set)?.into_iter();
                boxes.map(|sides| self.fits(sides, element, set)).try_collect().map(any)
            }
        }
    }

    fn equals(&mut self, point: &Node, element: &[Expr]) -> Result<Condition> {
        let coordinates = self.point(point)?.into_iter().map(Side::Value).collect();
        self.fits(coordinates, element, point)
    }

    fn fits(&self, sides: Vec<Side>, element: &[Expr], set: &Node) -> Result<Condition> {
        let (found, wanted) = (sides.len(), element.len());
        if found != wanted {
            return Err(Misuse::Coordinates { found, wanted }.at(set.span));
        }
        let parts = sides.into_iter().zip(element).map(|(side, value)| self.within(side, value));
        parts.try_collect().map(all)
    }

    pub fn within(&self, side: Side, value: &Expr) -> Result<Condition> {
        let [low, high] = match side {
            // `value = only` has the shape of an upper bound.
            Side::Value(only) => [None, Some((only, Comparison::Equal))],
            Side::Interval([None, None]) => return self.is_defined(value),
            Side::Interval(ends) => ends,
        };
        let low = low.map(|(end, sign)| Ok(Condition::Compare(end, sign, self.copy(value)?)));
        let high = high.map(|(end, sign)| Ok(Condition::Compare(self.copy(value)?, sign, end)));
        low.into_iter().chain(high).try_collect().map(all)
    }
}
