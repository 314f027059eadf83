//! Commas in a list of conditions that may mean something other than `and`.

use std::collections::HashSet;

use super::condition::{conjuncts, direction};
use crate::syntax::error::{Ambiguity, Cause, Result};
use crate::syntax::meaning::{Reader, variables};
use crate::syntax::parse::{Node, NodeKind};

fn name(node: &Node) -> Option<&String> {
    if let NodeKind::Variable(name) = &node.kind { Some(name) } else { None }
}

impl Reader<'_> {
    pub fn check_commas(&self, items: &[Node]) -> Result<()> {
        let either = items.iter().find(|item| matches!(item.kind, NodeKind::Or(_)));
        if let Some(either) = either.filter(|_| items.len() > 1) {
            return Err(Ambiguity::CommaAndOr.at(either.span));
        }
        for pair in items.windows(2) {
            let (before, after) = (conjuncts(&pair[0]), &conjuncts(&pair[1])[0]);
            let before = &before[before.len() - 1];
            if self.shares_bounds(before, after) {
                return Err(Ambiguity::SharedBounds.at(before.span.to(after.span)));
            }
        }
        Ok(())
    }

    /// Whether `before, after` reads as well as one chain about two values: `0 < s, t < 1`, or
    /// `0 < |s|, |t| < 1`, whose bounds are constant or opposite.
    fn shares_bounds(&self, before: &Node, after: &Node) -> bool {
        let NodeKind::Chain(left, left_signs) = &before.kind else { return false };
        let [.., low, first] = &left[..] else { return false };
        let way = direction(left_signs[left_signs.len() - 1]);
        let (second, high) = match &after.kind {
            _ if way == 0 => return false,
            NodeKind::Variable(_) => return first.is_variable(),
            NodeKind::Chain(right, signs) if direction(signs[0]) == way => (&right[0], &right[1]),
            _ => return false,
        };
        if first.is_variable() && second.is_variable() {
            return name(first) != name(second);
        }
        let typed =
            |node: &Node| self.scope.source.slice(node.span).replace(char::is_whitespace, "");
        let negates =
            |a: &Node, b| matches!(&a.kind, NodeKind::Neg(size) if typed(size) == typed(b));
        let are_bounds =
            negates(low, high) || negates(high, low) || !(self.varies(low) || self.varies(high));
        are_bounds && self.varies(first) && self.varies(second) && typed(first) != typed(second)
    }

    /// Whether this is a number with a variable that is no parameter.
    fn varies(&self, node: &Node) -> bool {
        Reader::new(self.scope, &self.parameters, &[]).number(node).is_ok_and(|value| {
            variables::free([&value]).iter().any(|(name, _)| !self.is_parameter(name))
        })
    }

    /// Tells `s, t >= 0` from a second case, the `x, x > 0` of `2, x < 0; x, x > 0`. There the
    /// variable repeats the subject of `model`, or is new while that is among the `earlier` ones.
    pub fn check_sharing(
        &self,
        waiting: &[&Node],
        model: &Node,
        earlier: &HashSet<String>,
    ) -> Result<()> {
        let subject = match &model.kind {
            NodeKind::Chain(operands, _) => name(&operands[0]),
            NodeKind::In(pair, _) => name(&pair[0]),
            _ => None,
        };
        let Some(subject) = subject else { return Ok(()) };
        let could_be_value = |own: &String| {
            own == subject
                || (waiting.len() == 1 && earlier.contains(subject) && !earlier.contains(own))
        };
        let value = waiting.iter().find(|variable| name(variable).is_some_and(could_be_value));
        value.map_or(Ok(()), |value| Err(self.scope.blame(Ambiguity::CaseOrVariable, value.span)))
    }
}
