//! Conditions: chains of comparisons, their connectives, and lists with commas.

use std::collections::HashSet;

use itertools::Itertools;

use crate::syntax::ast::{Comparison, Condition, ExprKind};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Result};
use crate::syntax::meaning::{Reader, one_or, variables};
use crate::syntax::parse::{Clause, Node, NodeKind};

pub fn all(parts: Vec<Condition>) -> Condition {
    let open = |part| if let Condition::And(parts) = part { parts } else { vec![part] };
    one_or(parts.into_iter().flat_map(open).collect(), Condition::And)
}

pub fn any(parts: Vec<Condition>) -> Condition {
    let open = |part| if let Condition::Or(parts) = part { parts } else { vec![part] };
    one_or(parts.into_iter().flat_map(open).collect(), Condition::Or)
}

/// The `t` of `t = t`, which is what `t in R` and `for all t` come to.
pub fn only_names(condition: &Condition) -> Option<&str> {
    let Condition::Compare(left, Comparison::Equal, right) = condition else { return None };
    match (&left.kind, &right.kind) {
        (ExprKind::Variable(a), ExprKind::Variable(b)) if a == b => Some(a),
        _ => None,
    }
}

/// The conjunction without the `t = t` for which `is_idle` holds, if anything is left.
pub fn without_idle(condition: &Condition, is_idle: impl Fn(&str) -> bool) -> Option<Condition> {
    let mut parts = condition.conjuncts().to_vec();
    parts.retain(|part| !only_names(part).is_some_and(&is_idle));
    (!parts.is_empty()).then(|| all(parts))
}

/// 1 for `<` and `<=`, -1 for `>` and `>=`.
pub fn direction(comparison: Comparison) -> i8 {
    match comparison {
        Comparison::Less | Comparison::LessEqual => 1,
        Comparison::Greater | Comparison::GreaterEqual => -1,
        Comparison::Equal | Comparison::NotEqual => 0,
    }
}

/// The parts that `and` joins.
pub fn conjuncts(node: &Node) -> &[Node] {
    if let NodeKind::And(parts) = &node.kind { parts } else { std::slice::from_ref(node) }
}

impl Reader<'_> {
    pub fn clause(&mut self, clause: &Clause) -> Result<Condition> {
        // `for all t` names a variable and asks nothing of it.
        if clause.is_universal && clause.items.iter().all(Node::is_variable) {
            return clause.items.iter().map(|item| self.is_real(item)).try_collect().map(all);
        }
        if let (true, [first, .., last]) = (clause.is_universal, &clause.items[..])
            && first.is_variable()
            && matches!(&last.kind, NodeKind::Chain(_, signs) if signs[0] == Comparison::Equal)
            && clause.items.iter().rev().skip(1).all(Node::is_variable)
        {
            return Err(self.scope.blame(Ambiguity::SharedOrFree, first.span));
        }
        let condition = self.list(&clause.items)?;
        // A rule has no point where its condition is undefined, but `otherwise` covers those.
        if clause.is_otherwise
            && variables::in_condition(&condition).any(variables::may_be_undefined)
        {
            return Err(Misuse::OtherwiseUndefined.at(clause.span));
        }
        Ok(condition)
    }

    /// Conditions with commas between them. In `s, t >= 0` a bare variable shares the comparison
    /// that follows it.
    pub fn list(&mut self, items: &[Node]) -> Result<Condition> {
        self.check_commas(items)?;
        let mut earlier = HashSet::new();
        let mut parts = Vec::new();
        let mut waiting: Vec<&Node> = Vec::new();
        for node in items.iter().flat_map(conjuncts) {
            if node.is_variable() {
                waiting.push(node);
                continue;
            }
            self.check_sharing(&waiting, node, &earlier)?;
            let mentioned = self.mentions.len();
            for variable in waiting.drain(..) {
                parts.push(self.shared(variable, node)?);
            }
            parts.push(self.condition(node)?);
            earlier.extend(self.mentions[mentioned..].iter().map(|(name, _)| name.clone()));
        }
        match waiting.first() {
            Some(variable) => self.condition(variable),
            None => Ok(all(parts)),
        }
    }

    /// What `model` says of its first variable, said of `variable`.
    fn shared(&mut self, variable: &Node, model: &Node) -> Result<Condition> {
        self.scope.spend(model.span.end - model.span.start, model.span)?;
        let before = self.mentions.len();
        let condition = match &model.kind {
            NodeKind::Chain(operands, signs) if operands[0].is_variable() => {
                self.compare(variable, signs[0], &operands[1])
            }
            NodeKind::In(pair, holds) if pair[0].is_variable() => {
                self.membership(variable, &pair[1], *holds)
            }
            _ => self.condition(variable),
        }?;
        // In `x, y = -x` the bound itself has the variable.
        let is_own =
            |(name, _): &&_| matches!(&variable.kind, NodeKind::Variable(own) if own == name);
        if self.mentions[before..].iter().filter(is_own).count() > 1 {
            return Err(self.scope.blame(Ambiguity::SharedOrFree, variable.span));
        }
        Ok(condition)
    }

    fn condition(&mut self, node: &Node) -> Result<Condition> {
        let scope = self.scope;
        let varying = |condition| {
            if crate::syntax::meaning::doubts::has_variables(&condition) {
                return Ok(condition);
            }
            Err(scope.blame(Misuse::NoVariable, node.span))
        };
        match &node.kind {
            NodeKind::Chain(operands, signs) => self.chain(operands, signs, node).and_then(varying),
            NodeKind::In(pair, holds) => {
                self.membership(&pair[0], &pair[1], *holds).and_then(varying)
            }
            NodeKind::Not(part) => Ok(Condition::Not(Box::new(self.condition(part)?))),
            NodeKind::And(parts) => self.conditions(parts).map(all),
            NodeKind::Or(parts) => self.conditions(parts).map(any),
            NodeKind::Tuple(items) => self.list(items),
            NodeKind::Arrow(_) => Err(Misuse::SecondArrow.at(node.span)),
            NodeKind::Name(_) => Err(self.misplaced("a comparison", node)),
            _ => Err(self.scope.blame(Misuse::NotCondition, node.span)),
        }
    }

    fn conditions(&mut self, nodes: &[Node]) -> Result<Vec<Condition>> {
        nodes.iter().map(|node| self.condition(node)).collect()
    }

    fn chain(&mut self, operands: &[Node], signs: &[Comparison], node: &Node) -> Result<Condition> {
        let goes = |way| signs.iter().any(|&sign| direction(sign) == way);
        let unequal = signs.iter().filter(|&&sign| sign == Comparison::NotEqual).count();
        if (goes(1) && goes(-1)) || unequal > 1 {
            return Err(Ambiguity::Chain.at(node.span));
        }
        let links = operands.windows(2).zip(signs);
        links.map(|(pair, &sign)| self.compare(&pair[0], sign, &pair[1])).try_collect().map(all)
    }

    fn compare(&mut self, left: &Node, sign: Comparison, right: &Node) -> Result<Condition> {
        let is_point =
            |node: &Node| matches!(&node.kind, NodeKind::Tuple(items) if items.len() > 1);
        match (left.infinity(), direction(sign), right.infinity()) {
            // `x < ∞` and the like.
            (None, 1, Some(true)) | (None, -1, Some(false)) => self.is_real(left),
            (Some(false), 1, None) | (Some(true), -1, None) => self.is_real(right),
            (_, 0, _) if is_point(left) && is_point(right) => {
                self.is_point(left, right, sign == Comparison::Equal)
            }
            _ => Ok(Condition::Compare(self.number(left)?, sign, self.number(right)?)),
        }
    }

    fn is_real(&mut self, node: &Node) -> Result<Condition> {
        let value = self.number(node)?;
        self.is_defined(&value)
    }
}
