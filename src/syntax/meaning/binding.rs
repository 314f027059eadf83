//! Where the variables of a rule get their values, and that no condition is about another.

use std::collections::{HashMap, HashSet};

use super::Reader;
use super::rule::{Frame, Freedom};
use super::set::{Builder, Sum};
use super::variables::{self, Use, in_condition, in_terms, in_vector, names};
use crate::syntax::ast::{Comparison, Condition, Coordinate, Expr, ExprKind, Term};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Result};

impl Reader<'_> {
    /// Refuses the first variable that is neither known nor a parameter.
    pub(super) fn require<'u>(
        &self,
        uses: impl IntoIterator<Item = Use<'u>>,
        known: &HashSet<&str>,
        cause: fn(String) -> Misuse,
    ) -> Result<()> {
        let stray =
            uses.into_iter().find(|(name, _)| !known.contains(name) && !self.is_parameter(name));
        stray.map_or(Ok(()), |(name, span)| Err(cause(name.to_owned()).at(span)))
    }

    pub(super) fn check_links(&self, point: &[&Term], condition: &Condition) -> Result<()> {
        let point = names(in_terms(point.iter().copied()));
        let linked = variables::link(point, condition, &self.parameters);
        self.require(variables::free(in_condition(condition)), &linked, Misuse::Stray)
    }

    /// Checks the variables while it is still known which of them stand in braces.
    pub(super) fn check_binding(&self, sides: &[&Sum], frame: &Frame) -> Result<()> {
        let mut uses = variables::free(sides.iter().flat_map(|side| in_terms(&side.terms)));
        let (builders, boxes): (Vec<_>, Vec<_>) =
            sides.iter().flat_map(|side| &side.builders).partition(|each| each.fresh.is_empty());
        uses.extend(boxes.into_iter().flat_map(Builder::unbound));
        let outside: HashSet<&str> = uses.iter().map(|&(name, _)| name).collect();
        self.check_builders(&builders, &outside)?;
        let universal = frame.universal.iter().map(|(name, span)| (name.as_str(), *span));
        self.require(universal, &outside, Misuse::Quantified)?;
        let unbound = builders.iter().flat_map(|builder| builder.unbound());
        let mut known = HashSet::new();
        match frame.freedom {
            Freedom::Anywhere => {}
            Freedom::LeftSideOrCondition => {
                let left = sides[0].builders.iter().flat_map(Builder::exprs);
                let conditions = frame.conditions.iter().flat_map(in_condition);
                known = names(in_terms(&sides[0].terms).chain(left).chain(conditions));
                self.require(uses, &known, Misuse::UnboundInChain)?;
            }
            Freedom::Nowhere => {
                return self.require(uses.into_iter().chain(unbound), &known, Misuse::Unbound);
            }
        }
        // In `{u : u t <= 1}, t in [0, 1]` papers mean every t, and in `{u : u = t^2}` some t.
        let conditions = builders.iter().map(|each| &each.condition).chain(&frame.conditions);
        let comparisons = conditions.flat_map(variables::comparisons);
        let equations = comparisons.filter(|(_, sign, _)| *sign == Comparison::Equal);
        let heads = builders.iter().flat_map(|each| in_vector(&each.head));
        known.extend(names(equations.flat_map(|(left, _, right)| [left, right]).chain(heads)));
        self.require(unbound, &(&known | &outside), Misuse::Quantified)
    }

    /// The variables that braces bind become variables of the rule, so they must be new.
    fn check_builders(&self, builders: &[&Builder], outside: &HashSet<&str>) -> Result<()> {
        let is_taken = |name: &str| outside.contains(name) || self.is_parameter(name);
        let mut owners = HashMap::new();
        for (index, builder) in builders.iter().enumerate() {
            let head = variables::free(in_vector(&builder.head));
            let constrained = names(in_condition(&builder.condition));
            let all_taken =
                head.first().copied().filter(|_| head.iter().all(|(name, _)| is_taken(name)));
            let mut bare = builder.head.coordinates.iter().filter_map(bare_variable);
            let mut own =
                variables::free(builder.exprs()).into_iter().filter(|(name, _)| !is_taken(name));
            let clash = all_taken
                .or_else(|| bare.find(|(name, _)| is_taken(name) && constrained.contains(name)))
                .or_else(|| own.find(|&(name, _)| *owners.entry(name).or_insert(index) != index));
            if let Some((name, span)) = clash {
                return Err(Ambiguity::Bound(name.to_owned()).at(span));
            }
        }
        Ok(())
    }
}

fn bare_variable(coordinate: &Coordinate) -> Option<Use<'_>> {
    match coordinate {
        Coordinate::Value(Expr { kind: ExprKind::Variable(name), span }) => Some((name, *span)),
        _ => None,
    }
}
