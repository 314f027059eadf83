//! Where a rule's condition holds and its formula does what an author may not expect: it has no
//! value, or has one by a convention.

use itertools::Itertools;

use crate::budget::Budget;
use crate::model::solve::{Solution, solve};
use crate::model::{Allowed, Bindings, Formula, Lowered, System, constant, lower_family};
use crate::number::Num;
use crate::syntax::ast::Comparison::{self, Equal, Greater, Less};
use crate::syntax::ast::{Condition, Coordinate, Definition, Expr, ExprKind, Family, Rule, Sort};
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
    let varies = |place: &Condition| {
        let names = variables::names(variables::in_condition(place));
        names.into_iter().any(|name| !parameters.iter().any(|own| own == name))
    };
    let is_reached = |place: &Condition| {
        let parts = rule.condition.iter().chain([place]).cloned().collect();
        let family =
            Family { parameters: Vec::new(), condition: Condition::And(parts), span: rule.span };
        let search = || {
            let own = lower_family(&family);
            own.is_ok_and(|own| matches!(solve(&own.condition, own.variables), Solution::Found(_)))
        };
        budget.run(search).unwrap_or(true)
    };
    let reached = edges.iter().filter(|(_, place)| varies(place) && is_reached(place));
    reached.map(|(what, place)| format!("{what} where {place}")).collect()
}

/// A paper's later case overrides an earlier one, but a function is the least value given, and
/// `∅` takes nothing from a union.
pub fn overruled(rule: &Rule, definition: &Definition, budget: &Budget) -> Option<String> {
    let lowered = |rule: Rule| {
        Some(
            Lowered::new(&rule.into(), &Bindings::new())
                .ok()?
                .with_parameters(&definition.parameters),
        )
    };
    let search = || {
        let xs = rule.xs.clone().filter(|_| !rule.is_void());
        let (d, count) = (rule.dimension, definition.parameters.len());
        let own = lowered(Rule { xs, ..rule.clone() })?;
        let gives_less = |other: System| {
            let both = System::product([&other, &own]);
            let (lower, upper) = both.point.split_at(other.point.len());
            let (upper, parameters) = upper.split_at(upper.len() - count);
            let rise = upper.get(d).map(|t| Allowed::POSITIVE.of(&t.clone().minus(&lower[d])));
            let same =
                both.reaching(&[&upper[..d], &lower[d..lower.len() - count], parameters].concat());
            let formula = Formula::all(rise.into_iter().chain([same]));
            matches!(solve(&formula, both.variables), Solution::Found(_))
        };
        let mut others =
            definition.body.rules().filter(|(_, other)| !std::ptr::eq(&***other, rule));
        others.find(|(_, other)| lowered(Rule::clone(other)).is_some_and(gives_less))
    };
    let is_asked = (rule.sort == Sort::Function || rule.is_void())
        && definition.body.rules().nth(COMPARED).is_none();
    let (piece, _) = is_asked.then(|| budget.run(search).ok())???;
    let what = if rule.sort == Sort::Function { "less" } else { "a value" };
    Some(format!("where piece {} gives {what}, that counts", piece.name))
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
