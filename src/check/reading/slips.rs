//! What is plain and well formed, but is also what a slip or another notation makes of something
//! else. Each remark says how it was read.

use std::sync::Arc;

use itertools::Itertools;

use super::{edges, letters};
use crate::budget::Budget;
use crate::model::{Bindings, constant};
use crate::number::Num;
use crate::syntax::ast::{
    Claim, Coordinate, Definition, Expr, ExprKind, Hull, Object, ObjectKind, Rule, Statement, Term,
};
use crate::syntax::variables;

pub fn in_rule(rule: &Rule, typed: &str, definition: &Definition, budget: &Budget) -> Vec<String> {
    let parameters = &definition.parameters;
    let own =
        rule.variables().into_iter().filter(|name| !parameters.iter().any(|known| known == name));
    let own = own.collect_vec();
    let hulls = rule.x.iter().chain(rule.xs.iter().flatten()).filter_map(|term| hull(term, &own));
    let named = letters::by_name(rule, &own, definition);
    let is_pair = |(_, own): (_, &Arc<Rule>)| open_interval(own, parameters).is_some();
    let interval = open_interval(rule, parameters).filter(|_| definition.body.rules().all(is_pair));
    let shapes = [
        row_vector(rule, &own),
        interval,
        positive_part(typed),
        decimal_comma(typed),
        edges::overruled(rule, definition, budget),
    ];
    let common = in_any_rule(rule, parameters, budget).into_iter();
    common.chain(hulls).chain(named).chain(shapes.into_iter().flatten()).unique().collect()
}

/// Also in one that stands in a claim.
fn in_any_rule(rule: &Rule, parameters: &[String], budget: &Budget) -> Vec<String> {
    let quotients = variables::in_point(rule).flat_map(quotients).collect();
    [letters::roles(rule, parameters), quotients, edges::of(rule, parameters, budget)].concat()
}

/// `x^3/2` may be meant for a power of 3/2, as `x^2/2` is not.
fn quotients(expr: &Expr) -> Vec<String> {
    let factors = if let ExprKind::Product(factors) = &expr.kind { &factors[..] } else { &[] };
    let own = factors.iter().tuple_windows().filter_map(|(first, next)| {
        let power = if let ExprKind::Neg(size) = &first.kind { size } else { first };
        let (ExprKind::Power(_, n), ExprKind::Reciprocal(m)) = (&power.kind, &next.kind) else {
            return None;
        };
        let (ExprKind::Number(above), ExprKind::Number(below)) = (&n.kind, &m.kind) else {
            return None;
        };
        let divides = |a: &Num, b: &Num| a.is_zero() || (b / a).floor() == b / a;
        (!divides(above, below) && !divides(below, above))
            .then(|| format!("{power} is divided by {m}"))
    });
    own.chain(variables::children(expr).flat_map(quotients)).collect()
}

/// As in `max(0,5, x)`, where the other commas of a list have a space.
fn decimal_comma(typed: &str) -> Option<String> {
    let lists = typed.split(['(', ')', '{', '}', '[', ']']).filter(|list| list.contains(", "));
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |word: &&str| {
        word.split_once(',').is_some_and(|(a, b)| a.ends_with(is_digit) && b.starts_with(is_digit))
    };
    let found = lists.flat_map(|list| list.split([' ', '\n'])).find(is_decimal)?;
    Some(format!("the comma in `{}` is no decimal mark", found.trim_end_matches(',')))
}

/// A paste makes `(x - 1)+ y` of a positive part times y, and `(x + 1)-1` of an inverse.
fn positive_part(typed: &str) -> Option<String> {
    let mut signs =
        [(")+ ", "a sum"), (")- ", "a difference"), (")-1", "a difference")].into_iter();
    let (sign, meaning) = signs.find(|(sign, _)| typed.contains(sign))?;
    Some(format!("`{}` makes {meaning}", sign.trim_end()))
}

/// Papers write `co{(t, t^2) : 0 < t < 1}` for the hull of a curve.
fn hull(term: &Term, own: &[&str]) -> Option<String> {
    let Term::Hull(Hull::Convex, vectors) = term else { return None };
    let varies =
        variables::names(variables::in_terms([term])).iter().any(|name| own.contains(name));
    (varies && vectors.len() == 1)
        .then(|| format!("the hull of {} is taken for one value at a time", vectors[0]))
}

/// A set that is one pair of constants, unless they are seen to descend.
fn open_interval(rule: &Rule, parameters: &[String]) -> Option<String> {
    let [Term::Vector(x)] = &rule.x[..] else { return None };
    let [Coordinate::Value(a), Coordinate::Value(b)] = &x.coordinates[..] else { return None };
    let is_fixed = rule.variables().iter().all(|name| parameters.iter().any(|own| own == name));
    let [a, b] =
        [a, b].map(|end| constant::evaluate(end, &Bindings::new()).ok().filter(Num::is_rational));
    let may_ascend = a.zip(b).is_none_or(|(a, b)| a < b);
    (rule.xs.is_none() && is_fixed && may_ascend).then(|| format!("{x} is a point of the plane"))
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
pub fn in_claim(claim: &Claim, budget: &Budget) -> Vec<String> {
    let (is_member, parameters) =
        (matches!(claim.statement, Statement::Member(..)), claim.parameters());
    let objects = claim.statement.objects().into_iter().skip(usize::from(is_member)).collect_vec();
    let rules = || objects.iter().flat_map(|object| object.rules()).map(|(_, rule)| rule);
    let points = rules().filter(|rule| rule.condition.is_none() && !rule.variables().is_empty());
    let points = points.map(|rule| format!("{rule} is taken for one value at a time"));
    // Anything but a literal shows by its dimension what a pair is.
    let is_unclear = !is_member
        && objects.iter().all(|object| {
            object.operands().is_empty() && !matches!(object.kind, ObjectKind::Defined(..))
        });
    let pairs = rules().filter(|_| is_unclear).filter_map(|rule| open_interval(rule, parameters));
    let below = objects.iter().flat_map(|object| in_operands(object, parameters, budget));
    points.chain(pairs).chain(below).chain(decimal_comma(&claim.text)).unique().collect()
}

pub fn in_operands(object: &Object, parameters: &[String], budget: &Budget) -> Vec<String> {
    let operands = object.operands().into_iter();
    let rules = operands.clone().flat_map(Object::rules).map(|(_, rule)| rule);
    let pairs = rules.clone().filter_map(|rule| open_interval(rule, parameters));
    let inline = rules.filter(|_| matches!(object.kind, ObjectKind::Analysis(..)));
    let inline = inline.flat_map(|rule| in_any_rule(rule, parameters, budget));
    pairs
        .chain(inline)
        .chain(operands.flat_map(|own| in_operands(own, parameters, budget)))
        .collect()
}
