//! What is plain and well formed, but is also what a slip or another notation makes of something
//! else. Each remark says how it was read.

use itertools::Itertools;

use crate::plain::variable;
use crate::syntax::ast::{Claim, Coordinate, Expr, ExprKind, Object, Rule, Statement, Term};
use crate::syntax::variables;

pub fn in_rule(rule: &Rule, parameters: &[String]) -> Vec<String> {
    let conditions = || rule.condition.iter().flat_map(variables::in_condition);
    let mut bound = variables::names(variables::in_terms(&rule.x).chain(conditions()));
    bound.extend(parameters.iter().map(String::as_str));
    let free = rule.variables().into_iter().filter(|name| !bound.contains(name));
    let free = free.map(|name| format!("{} takes every value", variable(name)));
    let constants = variables::in_point(rule).chain(conditions()).flat_map(constants);
    let constants = constants.map(|constant| format!("{constant} is a constant"));
    free.chain(constants).chain(row_vector(rule)).unique().collect()
}

/// The letters that could be variables, and `root`, which programs write for a radical.
fn constants(expr: &Expr) -> Vec<&Expr> {
    match expr.kind {
        ExprKind::E | ExprKind::Pi | ExprKind::Root { .. } => vec![expr],
        ExprKind::Trig(..) => Vec::new(),
        _ => variables::children(expr).flat_map(constants).collect(),
    }
}

/// Programs write vectors as `[0, 1]` and as `(1 -1)`.
fn row_vector(rule: &Rule) -> Option<String> {
    let [Term::Vector(x)] = &rule.x[..] else { return None };
    match &x.coordinates[..] {
        [Coordinate::Interval(..)] if rule.xs.is_some() => Some(format!("{x} is an interval")),
        [Coordinate::Value(sum @ Expr { kind: ExprKind::Sum(_), .. })] => {
            variables::free([sum]).is_empty().then(|| format!("{x} is one number"))
        }
        _ => None,
    }
}

/// Under `sets`, `(x, y) for x > 0` is a half-plane. In a claim it is many single points.
pub fn in_claim(claim: &Claim) -> Vec<String> {
    let (Some(_), false) = (&claim.family, matches!(claim.statement, Statement::Member(..))) else {
        return Vec::new();
    };
    let rules = claim.statement.objects().into_iter().flat_map(Object::rules);
    let points = rules.filter(|(_, rule)| rule.condition.is_none() && !rule.variables().is_empty());
    points.map(|(_, rule)| format!("{rule} is taken for one value at a time")).collect()
}
