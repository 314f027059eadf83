//! What is plain and well formed, but is also what a slip or another notation makes of something
//! else. Each remark says how it was read.

use std::sync::Arc;

use itertools::Itertools;

use super::{edges, letters, marks};
use crate::budget::Budget;
use crate::model::{Bindings, constant};
use crate::number::Num;
use crate::syntax::ast::{
    Claim, Coordinate, Definition, ExprKind, Hull, Object, ObjectKind, Rule, Sort, Statement, Term,
};
use crate::syntax::{Source, variables};

pub fn in_rule(
    rule: &Rule,
    source: &Source,
    definition: &Definition,
    budget: &Budget,
) -> Vec<String> {
    let parameters = &definition.parameters;
    let own =
        rule.variables().into_iter().filter(|name| !parameters.iter().any(|known| known == name));
    let own = own.collect_vec();
    let hulls = rule.x.iter().chain(rule.xs.iter().flatten()).filter_map(|term| hull(term, &own));
    let named = letters::by_name(rule, &own, definition);
    let is_pair = |(_, own): (_, &Arc<Rule>)| open_interval(own, parameters).is_some();
    let interval = open_interval(rule, parameters).filter(|_| definition.body.rules().all(is_pair));
    let shapes = [row_vector(rule, &own), interval, edges::overruled(rule, definition, budget)];
    let common = in_any_rule(rule, parameters, budget).into_iter();
    common
        .chain(marks::of(source, rule.span))
        .chain(hulls)
        .chain(named)
        .chain(shapes.into_iter().flatten())
        .unique()
        .collect()
}

/// Also in one that stands in a claim.
fn in_any_rule(rule: &Rule, parameters: &[String], budget: &Budget) -> Vec<String> {
    [letters::roles(rule, parameters), edges::of(rule, parameters, budget)].concat()
}

/// Papers write `co{(t, t^2) : 0 < t < 1}` for the hull of a curve.
fn hull(term: &Term, own: &[&str]) -> Option<String> {
    let Term::Hull(Hull::Convex, vectors) = term else { return None };
    let varies =
        variables::names(variables::in_terms([term])).iter().any(|name| own.contains(name));
    (varies && vectors.len() == 1)
        .then(|| format!("the hull of {} is taken for one value at a time", vectors[0]))
}

/// A set, or the domain of a function, that is a sum of pairs of constants, none seen to descend.
fn open_interval(rule: &Rule, parameters: &[String]) -> Option<String> {
    let may_ascend = |term: &Term| {
        let Term::Vector(x) = term else { return false };
        let [Coordinate::Value(a), Coordinate::Value(b)] = &x.coordinates[..] else { return false };
        let [a, b] = [a, b]
            .map(|end| constant::evaluate(end, &Bindings::new()).ok().filter(Num::is_rational));
        a.zip(b).is_none_or(|(a, b)| a < b)
    };
    let is_fixed = rule.variables().iter().all(|name| parameters.iter().any(|own| own == name));
    let x = rule.x.iter().flat_map(variables::vectors).format(" + ");
    (rule.sort != Sort::Operator && is_fixed && rule.x.iter().all(may_ascend))
        .then(|| format!("{x} is a point of the plane"))
}

/// Programs write vectors as `[0, 1]` and as `(1 -1)`, and papers as `x + i y`.
fn row_vector(rule: &Rule, own: &[&str]) -> Option<String> {
    let [Term::Vector(x)] = &rule.x[..] else { return None };
    match &x.coordinates[..] {
        [Coordinate::Interval(..)] if rule.xs.is_some() => Some(format!("{x} is an interval")),
        [Coordinate::Value(value)] => {
            let count = variables::names([value]).iter().filter(|name| own.contains(name)).count();
            let is_sum =
                matches!(value.kind, ExprKind::Sum(_)) && variables::free([value]).is_empty();
            (count > 1 || is_sum).then(|| format!("{x} is one number"))
        }
        _ => None,
    }
}

/// Under `sets`, `(x, y) for x > 0` is a half-plane. In a claim it is many single points.
fn one_at_a_time(rule: &Rule, parameters: &[String]) -> Option<String> {
    let names = rule.variables();
    let is_bound = names.iter().all(|name| parameters.iter().any(|own| own == name));
    (is_bound && !names.is_empty()).then(|| format!("{rule} is taken for one value at a time"))
}

pub fn in_claim(claim: &Claim, source: &Source, budget: &Budget) -> Vec<String> {
    let (is_member, parameters) =
        (matches!(claim.statement, Statement::Member(..)), claim.parameters());
    let objects = claim.statement.objects().into_iter().skip(usize::from(is_member)).collect_vec();
    let rules = || objects.iter().flat_map(|object| object.rules()).map(|(_, rule)| rule);
    let points = rules().filter_map(|rule| one_at_a_time(rule, parameters));
    // Anything but a literal shows by its dimension what a pair is.
    let is_unclear = !is_member
        && objects.iter().all(|object| {
            object.operands().is_empty() && !matches!(object.kind, ObjectKind::Defined(..))
        });
    let pairs = rules().filter(|_| is_unclear).filter_map(|rule| open_interval(rule, parameters));
    let below = claim
        .statement
        .objects()
        .into_iter()
        .flat_map(|object| in_expression(object, parameters, budget));
    points
        .chain(pairs)
        .chain(below)
        .chain(letters::idle_parameters(claim))
        .chain(marks::of(source, claim.span))
        .unique()
        .collect()
}

/// Of a definition that is no list of rules.
pub fn in_body(
    body: &Object,
    source: &Source,
    parameters: &[String],
    budget: &Budget,
) -> Vec<String> {
    let all =
        in_expression(body, parameters, budget).into_iter().chain(marks::of(source, body.span));
    all.unique().collect()
}

fn in_expression(object: &Object, parameters: &[String], budget: &Budget) -> Vec<String> {
    let is_own = |name: &&str| !parameters.iter().any(|known| known == name);
    let rules = object
        .rules()
        .filter(|(_, rule)| rule.sort == Sort::Function || rule.variables().iter().any(is_own));
    let own = rules.flat_map(|(_, rule)| in_any_rule(rule, parameters, budget));
    let operands = object.operands().into_iter();
    let literals = operands.clone().flat_map(Object::rules);
    let literals = literals
        .flat_map(|(_, rule)| [open_interval(rule, parameters), one_at_a_time(rule, parameters)]);
    own.chain(literals.flatten())
        .chain(operands.flat_map(|own| in_expression(own, parameters, budget)))
        .collect()
}
