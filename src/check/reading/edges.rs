//! Where a rule's condition holds and its formula does what an author may not expect: it has no
//! value, or has one by a convention.

use itertools::Itertools;

use crate::budget::Budget;
use crate::model::solve::{Solution, solve};
use crate::model::{Allowed, Bindings, Formula, Lowered, System, constant, lower_family};
use crate::number::Num;
use crate::syntax::ast::Comparison::{self, Equal, Greater, Less};
use crate::syntax::ast::{
    Condition, Coordinate, Definition, Expr, ExprKind, Family, Rule, Sort, Span,
};
use crate::syntax::variables;

/// The most rules of a definition that are compared in pairs.
const COMPARED: usize = 32;

const LOST: &str = "it has no point";

/// A remark for each edge that the rule is seen to reach, or may reach if time runs out.
pub fn of(rule: &Rule, parameters: &[String], budget: &Budget) -> Vec<String> {
    let conditions = rule.condition.iter().flat_map(variables::in_condition);
    let mut edges = variables::in_point(rule).chain(conditions).flat_map(in_expr).collect_vec();
    for vector in rule.x.iter().chain(rule.xs.iter().flatten()).flat_map(variables::vectors) {
        for coordinate in &vector.coordinates {
            if let Coordinate::Interval(low, high) = coordinate {
                edges.push((
                    LOST.to_owned(),
                    Condition::Compare(low.clone(), Greater, high.clone()),
                ));
            }
        }
    }
    let own = rule.own_variables(parameters);
    edges.retain(|(_, place)| {
        variables::names(variables::in_condition(place)).iter().any(|name| own.contains(name))
    });
    edges.retain(|(_, place)| is_met(rule.condition.iter().chain([place]), budget));
    let denials = rule.condition.iter().flat_map(|own| in_denials(own, budget));
    edges.iter().map(|(what, place)| format!("{what} where {place}")).chain(denials).collect()
}

/// `not (sqrt(a) <= 1)` does not hold for a < 0, so a condition and its denial may leave a gap.
pub fn in_denials(condition: &Condition, budget: &Budget) -> Vec<String> {
    match condition {
        Condition::Compare(..) => Vec::new(),
        Condition::And(parts) | Condition::Or(parts) => {
            parts.iter().flat_map(|part| in_denials(part, budget)).collect()
        }
        Condition::Not(part) => (variables::in_condition(part).flat_map(in_expr))
            .filter(|(what, place)| what == LOST && is_met([place], budget))
            .map(|(_, place)| {
                format!("a comparison under `not` is undefined, not false, where {place}")
            })
            .collect(),
    }
}

/// Whether some values are seen to meet all of the conditions, or time runs out.
fn is_met<'a>(all: impl IntoIterator<Item = &'a Condition>, budget: &Budget) -> bool {
    let condition = Condition::And(all.into_iter().cloned().collect());
    let family = Family { parameters: Vec::new(), condition, span: Span::default() };
    let search = || {
        let own = lower_family(&family);
        own.is_ok_and(|own| matches!(solve(&own.condition, own.variables), Solution::Found(_)))
    };
    budget.run(search).unwrap_or(true)
}

/// A paper's later case overrides an earlier one, but a function is the least value given, and
/// `∅` takes nothing from a union. For each rule, or for none if they are not compared.
pub fn overruled(definition: &Definition, budget: &Budget) -> Vec<Option<String>> {
    let rules = definition.body.rules().collect_vec();
    let is_asked = |rule: &Rule| rule.sort == Sort::Function || rule.is_void();
    if rules.len() > COMPARED || !rules.iter().any(|(_, rule)| is_asked(rule)) {
        return Vec::new();
    }
    // A rule with the value `∅` is taken for the set of its x.
    let system = |rule: &Rule| {
        let rule = Rule { xs: rule.xs.clone().filter(|_| !rule.is_void()), ..rule.clone() };
        let lowered = || Lowered::new(&rule.into(), &Bindings::new()).ok();
        budget.run(|| Some(lowered()?.with_parameters(&definition.parameters))).ok()?
    };
    let systems = rules.iter().map(|(_, rule)| system(rule)).collect_vec();
    let remark = |k: usize| {
        let (rule, count) = (rules[k].1, definition.parameters.len());
        let own = systems[k].as_ref().filter(|_| is_asked(rule))?;
        let counts = |&j: &usize| {
            let other = systems[j].as_ref().filter(|_| j != k && !rules[j].1.is_void());
            other.is_some_and(|other| gives_less(other, own, rule.dimension, count))
        };
        let (piece, _) = rules[budget.run(|| (0..rules.len()).find(counts)).ok()??];
        let what = if rule.sort == Sort::Function { "less" } else { "a value" };
        let other = if piece.name == rules[k].0.name { "another case of piece" } else { "piece" };
        Some(format!("where {other} {} gives {what}, that counts", piece.name))
    };
    (0..rules.len()).map(remark).collect()
}

/// Whether `other` has a value, and a smaller one, at some x of `own`. A point has d coordinates
/// of x, then those of any value, then the `count` parameters.
fn gives_less(other: &System, own: &System, d: usize, count: usize) -> bool {
    let both = System::product([other, own]);
    let (lower, upper) = both.point.split_at(other.point.len());
    let (upper, parameters) = upper.split_at(upper.len() - count);
    let rise = upper.get(d).map(|t| Allowed::POSITIVE.of(&t.clone().minus(&lower[d])));
    let same = both.reaching(&[&upper[..d], &lower[d..lower.len() - count], parameters].concat());
    let formula = Formula::all(rise.into_iter().chain([same]));
    matches!(solve(&formula, both.variables), Solution::Found(_))
}

/// What happens, and where.
fn in_expr(expr: &Expr) -> Vec<(String, Condition)> {
    let edge = |what: &str, part: &Expr, sign: Comparison| {
        let zero = Expr { kind: ExprKind::Number(Num::ZERO), span: part.span };
        (what.to_owned(), Condition::Compare(part.clone(), sign, zero))
    };
    let mut edges = variables::children(expr).flat_map(in_expr).collect_vec();
    match &expr.kind {
        ExprKind::Reciprocal(divisor) => edges.push(edge(LOST, divisor, Equal)),
        ExprKind::Sign(inner) => edges.push(edge(&format!("{expr} is 0"), inner, Equal)),
        ExprKind::Power(base, exponent) if !variables::free([&**exponent]).is_empty() => {
            edges.push(edge("a negative exponent leaves no point", base, Equal));
            edges.push(edge("an exponent's denominator must be odd for a point", base, Less));
        }
        ExprKind::Power(base, exponent) => {
            let value = constant::evaluate(exponent, &Bindings::new()).ok();
            let (numer, index) = value.and_then(|k| constant::fraction(&k).ok()).unwrap_or((1, 1));
            edges.extend((numer < 0).then(|| edge(LOST, base, Equal)));
            match index {
                1 => {}
                _ if index % 2 == 0 => edges.push(edge(LOST, base, Less)),
                _ => edges.push(edge(&format!("{expr} has a value also"), base, Less)),
            }
        }
        _ => {}
    }
    edges
}
