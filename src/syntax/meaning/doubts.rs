//! Trees that are well formed, but in which a constant or an interval stands where a variable or
//! a vector would.

use super::{Reader, variables};
use crate::syntax::ast::{Comparison, Condition, Coordinate, Expr, ExprKind, Rule, Term};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Result};
use crate::syntax::parse::{Node, NodeKind};

fn is_e(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::E)
}

fn varies(expr: &Expr) -> bool {
    !variables::free([expr]).is_empty()
}

/// False for `1 < 2`, and for `0 < e < x`, where `e` is bounded as a variable would be.
pub fn has_variables(condition: &Condition) -> bool {
    let is_letter = |side: &Expr| {
        variables::holds(side, |part| is_e(part) || matches!(part.kind, ExprKind::Pi))
    };
    let sides = variables::comparisons(condition).into_iter().map(|(left, _, right)| [left, right]);
    let (varying, constant): (Vec<_>, Vec<_>) =
        sides.partition(|sides| sides.iter().any(|side| varies(side)));
    !varying.is_empty() && !constant.into_iter().flatten().any(is_letter)
}

/// Refuses `e` as one of some `values` if it is also the subject of a comparison, as in
/// `x -> e for e >= x`. In `e < x` it may be a lower bound.
pub fn check_constant<'a>(
    values: impl IntoIterator<Item = &'a Expr>,
    condition: &Condition,
) -> Result<()> {
    let is_subject = |(left, sign, _): (&Expr, Comparison, _)| {
        let is_bound = is_e(left) && matches!(sign, Comparison::Less | Comparison::LessEqual);
        variables::holds(left, is_e) && !is_bound
    };
    match values.into_iter().find(|value| is_e(value)) {
        Some(e) if variables::comparisons(condition).into_iter().any(is_subject) => {
            Err(Ambiguity::Constant.at(e.span))
        }
        _ => Ok(()),
    }
}

/// Refuses `e -> -e` as the only rule of an operator: one point is hardly meant.
pub fn check_lone_point(rule: &Rule) -> Result<()> {
    let is_reused =
        variables::in_terms(rule.xs.iter().flatten()).any(|u| variables::holds(u, is_e));
    match variables::in_terms(&rule.x).find(|x| is_e(x)) {
        Some(e) if is_reused => Err(Ambiguity::Constant.at(e.span)),
        _ => Ok(()),
    }
}

impl Reader<'_> {
    /// `in_name` is the letters that the `T_a` or `T[a]` of `T_a(x) = …` has.
    pub(super) fn check_left_side(&self, point: &Node, in_name: &[String]) -> Result<()> {
        let is_own = |name: &String| self.typed.contains(&**name) && !self.is_parameter(name);
        if let Some(name) = in_name.iter().find(|name| is_own(name)) {
            return Err(Misuse::InName(name.clone()).at(point.span));
        }
        // Programs write vectors so: `(x y) -> (-y x)`.
        let NodeKind::Arrow(sides) = &point.kind else { return Ok(()) };
        let (x, typed) = (&sides[0], self.scope.quote(sides[0].span));
        let is_letter =
            |node: &Node| matches!(&node.kind, NodeKind::Variable(name) if is_own(name));
        let is_row = matches!(&x.bare().kind, NodeKind::Product(all) if all.iter().all(is_letter))
            && matches!(x.kind, NodeKind::Tuple(_))
            && !typed.contains('*');
        // And so: `{x, y} -> {-y, x}`.
        let [a, b] = [x, &sides[1]].map(|side| match &side.kind {
            NodeKind::Braces(all) if all.iter().all(|each| each.is_scalar) => all.len(),
            _ => 0,
        });
        if is_row || (a == b && a > 1) { Err(Ambiguity::Vector(typed).at(x.span)) } else { Ok(()) }
    }

    /// A capital that nothing bounds is a set, as in `0 -> K - K`, unless variables are capitals
    /// here.
    fn check_capitals(&self, rule: &Rule) -> Result<()> {
        let is_capital =
            |name: &str| name.starts_with(char::is_uppercase) && !self.is_parameter(name);
        let conditions = rule.condition.iter().flat_map(variables::in_condition);
        let bounded = variables::names(variables::in_terms(&rule.x).chain(conditions));
        let values = variables::free(variables::in_terms(rule.xs.iter().flatten()));
        let is_usual =
            |name: &str| rule.dimension > 1 && name.starts_with(['U', 'V', 'W', 'X', 'Y']);
        match values.into_iter().find(|(name, _)| is_capital(name) && !is_usual(name)) {
            Some((name, span)) if !bounded.iter().any(|name| is_capital(name)) => {
                Err(Ambiguity::Letter(name.to_owned()).at(span))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_doubts(&self, rule: &Rule) -> Result<()> {
        if variables::in_terms(&rule.x).any(varies) {
            check_lone_point(rule)?;
        }
        if let Some(condition) = &rule.condition {
            check_constant(variables::in_point(rule), condition)?;
        }
        self.check_capitals(rule)?;
        // Programs write vectors so: `[x, y] -> [-y, x]`.
        let is_own =
            |end: &Expr| variables::free([end]).iter().any(|(name, _)| !self.is_parameter(name));
        let is_letter = |end: &Expr| matches!(end.kind, ExprKind::Variable(_)) && is_own(end);
        let has_own = |side: &[Term]| ends(side).is_some_and(|ends| ends.into_iter().any(is_own));
        let is_row = ends(&rule.x).is_some_and(|ends| ends.into_iter().all(is_letter))
            || (has_own(&rule.x) && rule.xs.as_deref().is_some_and(has_own));
        match &rule.x[0] {
            Term::Vector(x) if is_row => Err(self.scope.blame(Ambiguity::Vector, x.span)),
            _ => Ok(()),
        }
    }
}

/// The ends of a side that is one interval.
fn ends(side: &[Term]) -> Option<[&Expr; 2]> {
    let [Term::Vector(vector)] = side else { return None };
    let [Coordinate::Interval(low, high)] = &vector.coordinates[..] else { return None };
    Some([low, high])
}
