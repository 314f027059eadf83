//! What is plain and well formed, but is also what a slip or another notation makes of something
//! else. Each remark says how it was read.

use itertools::Itertools;

use crate::model::{Bindings, constant};
use crate::number::Num;
use crate::plain::variable;
use crate::syntax::ast::{
    Claim, Coordinate, Definition, Expr, ExprKind, Hull, Object, ObjectKind, Rule, Statement, Term,
};
use crate::syntax::variables;

pub fn in_rule(rule: &Rule, typed: &str, definition: &Definition) -> Vec<String> {
    let parameters = &definition.parameters;
    let own =
        rule.variables().into_iter().filter(|name| !parameters.iter().any(|known| known == name));
    let own = own.collect_vec();
    let hulls = rule.x.iter().chain(rule.xs.iter().flatten()).filter_map(|term| hull(term, &own));
    let named = named_letters(rule, &own, definition);
    let interval = open_interval(rule)
        .filter(|_| definition.body.rules().all(|(_, own)| open_interval(own).is_some()));
    let shapes = [row_vector(rule, &own), interval, positive_part(typed)].into_iter().flatten();
    letters(rule, parameters).into_iter().chain(hulls).chain(named).chain(shapes).unique().collect()
}

/// The letters that are no variable of the argument or of a condition.
fn letters(rule: &Rule, parameters: &[String]) -> Vec<String> {
    let conditions = || rule.condition.iter().flat_map(variables::in_condition);
    let mut bound = variables::names(variables::in_terms(&rule.x).chain(conditions()));
    bound.extend(parameters.iter().map(String::as_str));
    let free = rule.variables().into_iter().filter(|name| !bound.contains(name));
    let free = free.map(|name| format!("{} takes every value", variable(name)));
    let constants = variables::in_point(rule).chain(conditions()).flat_map(constants);
    let constants = constants.map(|constant| format!("{constant} is a constant"));
    free.chain(constants).collect()
}

/// A paste makes `(x - 1)+ y` of a positive part times y.
fn positive_part(typed: &str) -> Option<String> {
    let mut signs = [(")+ ", "a sum"), (")- ", "a difference")].into_iter();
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

/// Variables that papers use for something else: a parameter in the name, a basis vector, a space.
fn named_letters(rule: &Rule, own: &[&str], definition: &Definition) -> Vec<String> {
    let index = definition.name.rsplit_once('_').map(|(_, index)| index);
    let is_basis = |name: &str| name.strip_prefix('e').is_some_and(|k| k.parse::<usize>().is_ok());
    let is_space = |name: &str| name.starts_with(char::is_uppercase) && rule.dimension == 1;
    let rules = || definition.body.rules().flat_map(|(_, rule)| rule.variables());
    let is_first =
        definition.body.rules().next().is_some_and(|(_, first)| std::ptr::eq(&**first, rule));
    let unused =
        definition.parameters.iter().filter(|name| is_first && !rules().contains(&name.as_str()));
    let doubtful =
        own.iter().filter(|name| Some(**name) == index || is_basis(name) || is_space(name));
    let doubtful = doubtful.map(|name| {
        format!("{} runs through the real numbers within this one rule", variable(name))
    });
    doubtful
        .chain(unused.map(|name| format!("no rule has the parameter {}", variable(name))))
        .collect()
}

/// A set that is one pair of ascending numerals.
fn open_interval(rule: &Rule) -> Option<String> {
    let [Term::Vector(x)] = &rule.x[..] else { return None };
    let [Coordinate::Value(a), Coordinate::Value(b)] = &x.coordinates[..] else { return None };
    let [a, b] =
        [a, b].map(|end| constant::evaluate(end, &Bindings::new()).ok().filter(Num::is_rational));
    (rule.xs.is_none() && a? < b?).then(|| format!("{x} is a point of the plane"))
}

/// The letters that could be variables, and `root`, which programs write for a radical.
fn constants(expr: &Expr) -> Vec<&Expr> {
    match expr.kind {
        ExprKind::E | ExprKind::Pi | ExprKind::Root { .. } => vec![expr],
        ExprKind::Trig(..) => Vec::new(),
        _ => variables::children(expr).flat_map(constants).collect(),
    }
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
pub fn in_claim(claim: &Claim) -> Vec<String> {
    let is_member = matches!(claim.statement, Statement::Member(..));
    let objects = claim.statement.objects().into_iter().skip(usize::from(is_member)).collect_vec();
    let rules = objects.iter().flat_map(|object| object.rules());
    let points = rules.filter(|(_, rule)| rule.condition.is_none() && !rule.variables().is_empty());
    let points = points.map(|(_, rule)| format!("{rule} is taken for one value at a time"));
    points
        .chain(objects.iter().flat_map(|object| in_operands(object, claim.parameters())))
        .collect()
}

pub fn in_operands(object: &Object, parameters: &[String]) -> Vec<String> {
    let operands = object.operands().into_iter();
    let literals =
        operands.clone().flat_map(Object::rules).filter_map(|(_, rule)| open_interval(rule));
    let inline = operands
        .clone()
        .flat_map(Object::rules)
        .filter(|_| matches!(object.kind, ObjectKind::Analysis(..)));
    let inline = inline.flat_map(|(_, rule)| letters(rule, parameters));
    literals.chain(inline).chain(operands.flat_map(|own| in_operands(own, parameters))).collect()
}
