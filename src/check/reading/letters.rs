//! What each letter of a rule is, unless that is plain to see. Papers have constants that need no
//! declaration, as in `x -> a x for a > 0`, and a rule has none.

use std::collections::HashSet;

use itertools::Itertools;

use crate::plain::variable;
use crate::syntax::ast::{Claim, Coordinate, Definition, Expr, ExprKind, Rule, Term};
use crate::syntax::variables;

/// The letters that papers keep for variables.
const USUAL: [&str; 13] = ["p", "q", "s", "t", "u", "v", "w", "x", "y", "z", "xi", "eta", "zeta"];

/// A variable without its index.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

fn all_coordinates<'a>(
    terms: impl IntoIterator<Item = &'a Term>,
) -> impl Iterator<Item = &'a Coordinate> {
    terms.into_iter().flat_map(variables::vectors).flat_map(|vector| &vector.coordinates)
}

/// The letters that are a whole coordinate, which the end of an interval is not.
fn whole<'a>(terms: impl IntoIterator<Item = &'a Term>) -> HashSet<&'a str> {
    let letter = |own: &'a Coordinate| match own {
        Coordinate::Value(Expr { kind: ExprKind::Variable(name), .. }) => Some(&**name),
        _ => None,
    };
    all_coordinates(terms).filter_map(letter).collect()
}

/// A variable needs no remark only where no constant would stand.
pub fn roles(rule: &Rule, parameters: &[String]) -> Vec<String> {
    let own = rule.own_variables(parameters);
    let conditions = || rule.condition.iter().flat_map(variables::in_condition);
    let (bounded, in_point) =
        (variables::names(conditions()), variables::names(variables::in_point(rule)));
    let in_x = variables::names(variables::in_terms(&rule.x));
    let in_x = own.iter().copied().filter(|name| in_x.contains(name)).collect_vec();
    let arguments = whole(&rule.x);
    let coordinates = whole(rule.x.iter().chain(rule.xs.iter().flatten()));
    let ends = variables::names(all_coordinates(&rule.x).flat_map(|own| match own {
        Coordinate::Interval(low, high) => vec![low, high],
        Coordinate::Value(_) => Vec::new(),
    }));
    let is_fixed =
        variables::names(variables::in_terms(rule.xs.iter().flatten())).is_disjoint(&arguments);
    let vectors: HashSet<_> = arguments.iter().map(|name| stem(name)).collect();
    let comparisons = rule.condition.iter().flat_map(variables::comparisons);
    let alone: HashSet<_> = comparisons
        .filter_map(|(a, _, b)| variables::names([a, b]).into_iter().exactly_one().ok())
        .filter(|name| !in_x.contains(name))
        .collect();
    let role = |name: &str| {
        let (own, is_bounded) = (variable(name), bounded.contains(name));
        let stem = stem(name);
        // An index that counts no coordinates, as in `x_0` and in `x_1` beside `x`, names a point.
        let index = &name[stem.len()..];
        let is_named =
            index == "0" || (!index.is_empty() && (rule.dimension == 1 || in_x.contains(&stem)));
        // As in `a -> cone{-1}`.
        let may_name_point = is_named || (is_fixed && rule.xs.is_some() && !USUAL.contains(&name));
        let is_only = in_x == [name] && (arguments.contains(name) || !ends.contains(name));
        // As in `x -> t for x > t, t > 0`.
        let is_declared = rule.dimension == 1 && !in_x.is_empty() && alone.contains(name);
        match (is_bounded, USUAL.contains(&stem) && !is_named) {
            _ if vectors.contains(name) && !in_x.contains(&name) => {
                Some(format!("{own} is one more number, and not the vector on the left"))
            }
            (false, _) if arguments.contains(name) && !may_name_point => None,
            (false, _) if stem != name && in_x == [stem] => {
                Some(format!("{own} is no coordinate of {stem}, but takes every value"))
            }
            _ if is_named && in_x == [stem] && index != "0" && in_point.contains(name) => {
                Some(format!("{own} is one more number, and no coordinate of {stem}"))
            }
            (true, true) if is_only || (coordinates.contains(name) && !is_declared) => None,
            (false, true) if is_only && !may_name_point => None,
            (false, _) => Some(format!("{own} takes every value")),
            _ if in_point.contains(name) => Some(format!(
                "{own} is no constant, but takes each real value that meets the condition"
            )),
            _ => Some(format!("one {own} that meets the condition is enough")),
        }
    };
    let others = variables::in_point(rule).chain(conditions()).flat_map(doubtful);
    let others = others.map(|own| format!("{own} is a constant"));
    own.into_iter().filter_map(role).chain(others).collect()
}

/// In `T[a] is monotone for x >= a`, a paper's x is the argument of T.
pub fn idle_parameters(claim: &Claim) -> Vec<String> {
    let used = claim.variables();
    let idle = claim.parameters().iter().filter(|name| !used.contains(&name.as_str()));
    idle.map(|name| {
        format!("{} only bounds the other parameters, and restricts no domain", variable(name))
    })
    .collect()
}

/// The letters that could be variables, and `root`, which programs write for a radical.
fn doubtful(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::E | ExprKind::Pi | ExprKind::Root { .. } => vec![expr],
        ExprKind::Trig(..) => Vec::new(),
        _ => variables::children(expr).flat_map(doubtful).collect(),
    }
}

/// Variables that papers use for something else: a parameter in the name, a basis vector, a space.
pub fn by_name(rule: &Rule, own: &[&str], definition: &Definition) -> Vec<String> {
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
    let doubtful =
        doubtful.map(|name| format!("{} is a real variable of this one rule", variable(name)));
    let is_alone = is_first && own.is_empty() && definition.body.rules().count() == 1;
    let arguments = variables::free(variables::in_terms(&rule.x))
        .into_iter()
        .filter(|_| is_alone && rule.xs.is_some());
    doubtful
        .chain(arguments.map(|(name, _)| format!("each member has one {}", variable(name))))
        .chain(unused.map(|name| format!("no rule has the parameter {}", variable(name))))
        .collect()
}
