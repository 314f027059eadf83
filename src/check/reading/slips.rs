//! What is plain and well formed, but is also what a slip or another notation makes of something
//! else. Each remark says how it was read.

use std::iter::repeat;
use std::sync::Arc;

use itertools::Itertools;

use super::marks::Marks;
use super::{conventions, edges, letters};
use crate::budget::Budget;
use crate::model::{Bindings, constant};
use crate::number::Num;
use crate::syntax::ast::{
    Claim, Coordinate, Definition, Document, ExprKind, Hull, Object, ObjectKind, Rule, RuleGroup,
    Sort, Span, Statement, Term,
};
use crate::syntax::{Source, variables};

/// For each rule of a definition.
pub fn in_rules(definition: &Definition, source: &Source, budget: &Budget) -> Vec<Vec<String>> {
    let (rules, parameters) = (definition.body.rules(), &definition.parameters);
    let are_pairs = rules.clone().all(|(_, rule)| open_interval(rule, parameters).is_some());
    let overruled = edges::overruled(definition, budget).into_iter().chain(repeat(None));
    let may_be_constraints = rules.clone().count() > 1
        && rules.clone().all(|(_, rule)| rule.condition.is_some())
        && rules.clone().map(|(_, rule)| variables::in_terms(&rule.x).join(",")).all_equal();
    let mut last: Option<(Span, Marks, Vec<String>)> = None;
    let remarks = |((piece, rule), overruled): ((&RuleGroup, &Arc<Rule>), _)| {
        let own = rule.own_variables(parameters);
        let interval = open_interval(rule, parameters).filter(|_| are_pairs);
        // As in `center: 0` and `radius: 1`, or `x: [0, 1]` and `y: [2, 3]`.
        let is_field =
            piece.name.starts_with(char::is_lowercase) || ["X", "Y"].contains(&&*piece.name);
        let field = (rule.sort == Sort::Set && (is_field || may_be_constraints))
            .then(|| format!("{} is the union of its pieces", definition.name));
        let shapes = [row_vector(rule, &own), interval, field, overruled];
        // The rules of `0 -> {1, 2}` share their text.
        last.take_if(|(span, ..)| *span != rule.span);
        let (_, marks, signs) = last.get_or_insert_with(|| {
            let marks = Marks::of(source, rule.span);
            let signs = marks.remarks();
            (rule.span, marks, signs)
        });
        (in_any_rule(rule, parameters, budget).into_iter())
            .chain(signs.iter().cloned())
            .chain(marks.application(&rule.variables()))
            .chain(hulls(rule, parameters))
            .chain(letters::by_name(rule, &own, definition))
            .chain(shapes.into_iter().flatten())
            .unique()
            .collect()
    };
    rules.zip(overruled).map(remarks).collect()
}

/// Also in one that stands in a claim.
fn in_any_rule(rule: &Rule, parameters: &[String], budget: &Budget) -> Vec<String> {
    [letters::roles(rule, parameters), edges::of(rule, parameters, budget)].concat()
}

/// Papers write `co{(t, t^2) : 0 < t < 1}` for the hull of a curve, and programs `span{[1, 2]}` for a
/// line. A hull of numbers has no use for more than its ends, or its direction.
fn hulls(rule: &Rule, parameters: &[String]) -> Vec<String> {
    let own = rule.own_variables(parameters);
    let terms = || rule.x.iter().chain(rule.xs.iter().flatten());
    let uses = terms().flat_map(|term| variables::names(variables::in_terms([term]))).counts();
    let remark = |term: &Term| {
        let Term::Hull(hull, vectors) = term else { return None };
        let mut inside = variables::names(variables::in_terms([term]));
        inside.retain(|name| own.contains(name));
        // A normal ray may move with its x.
        let is_alone = inside.iter().any(|name| uses[name] == 1);
        match (*hull == Hull::Convex, vectors.len()) {
            kind if is_alone || (kind == (true, 1) && !inside.is_empty()) => Some(format!(
                "the hull of {} is taken for one value at a time",
                vectors.iter().format(", ")
            )),
            (true, 3..) | (false, 2..) if rule.dimension == 1 => {
                Some("the hull is one of numbers; a vector stands in parentheses".to_owned())
            }
            _ => None,
        }
    };
    terms().filter_map(remark).collect()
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
    let is_fixed = rule.own_variables(parameters).is_empty();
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
    (rule.own_variables(parameters).is_empty() && !rule.variables().is_empty())
        .then(|| format!("{rule} is taken for one value at a time"))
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
    let marks = Marks::of(source, claim.span);
    points
        .chain(pairs)
        .chain(below)
        .chain(claim.family.iter().flat_map(|own| edges::in_denials(&own.condition, budget)))
        .chain(letters::idle_parameters(claim))
        .chain(marks.remarks())
        .chain(marks.letters(parameters))
        .unique()
        .collect()
}

/// Of a definition that is no list of rules.
pub fn in_body(
    body: &Object,
    document: &Document,
    source: &Source,
    parameters: &[String],
    budget: &Budget,
) -> Vec<String> {
    let marks = Marks::of(source, body.span).remarks();
    let orders = conventions::in_expression(body, document.counting);
    in_expression(body, parameters, budget)
        .into_iter()
        .chain(marks)
        .chain(orders)
        .unique()
        .collect()
}

fn in_expression(object: &Object, parameters: &[String], budget: &Budget) -> Vec<String> {
    let rules = object.rules().filter(|(_, rule)| {
        rule.sort == Sort::Function || !rule.own_variables(parameters).is_empty()
    });
    let own = rules.flat_map(|(_, rule)| in_any_rule(rule, parameters, budget));
    let own = own.chain(object.rules().flat_map(|(_, rule)| hulls(rule, parameters)));
    let operands = object.operands().into_iter();
    let literals = operands.clone().flat_map(Object::rules);
    let literals = literals
        .flat_map(|(_, rule)| [open_interval(rule, parameters), one_at_a_time(rule, parameters)]);
    own.chain(literals.flatten())
        .chain(operands.flat_map(|own| in_expression(own, parameters, budget)))
        .collect()
}
