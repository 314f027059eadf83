//! Which variables a tree uses, and which of them comparisons link together.

use std::collections::{HashMap, HashSet};

use crate::number::Num;
use crate::syntax::ast::{
    Comparison, Condition, Coordinate, Expr, ExprKind, Rule, Span, Term, Trig, VectorExpr,
};

/// A variable and where it stands.
pub type Use<'a> = (&'a str, Span);

pub fn children(expr: &Expr) -> impl Iterator<Item = &Expr> {
    use ExprKind::*;
    let (list, last): (&[Expr], Option<&Expr>) = match &expr.kind {
        Number(_) | Variable(_) | Pi | E => (&[], None),
        Neg(a) | Reciprocal(a) | Abs(a) | Sign(a) | Trig(_, a) | Root { polynomial: a, .. } => {
            (&[], Some(a))
        }
        Sum(list) | Product(list) | Max(list) | Min(list) | Vectorial(_, list) => (list, None),
        Power(base, exponent) => (std::slice::from_ref(base), Some(exponent)),
    };
    list.iter().chain(last)
}

/// The number of nodes.
pub fn size(expr: &Expr) -> usize {
    1 + children(expr).map(size).sum::<usize>()
}

/// Whether the expression or a part of it passes a test.
pub fn holds(expr: &Expr, test: fn(&Expr) -> bool) -> bool {
    test(expr) || children(expr).any(|child| holds(child, test))
}

/// Whether some values of the variables may leave this without a value.
pub fn may_be_undefined(expr: &Expr) -> bool {
    let is_partial = match &expr.kind {
        ExprKind::Power(_, exponent) => {
            !matches!(&exponent.kind, ExprKind::Number(count) if count.floor() == *count && *count >= Num::ZERO)
        }
        ExprKind::Reciprocal(_) | ExprKind::Root { .. } | ExprKind::Trig(Trig::Tan, _) => true,
        _ => false,
    };
    if is_partial { !free([expr]).is_empty() } else { children(expr).any(may_be_undefined) }
}

fn collect<'a>(expr: &'a Expr, uses: &mut Vec<Use<'a>>) {
    match &expr.kind {
        ExprKind::Variable(name) => uses.push((name, expr.span)),
        ExprKind::Root { polynomial, variable, .. } => {
            uses.extend(free([&**polynomial]).into_iter().filter(|(name, _)| name != variable));
        }
        _ => children(expr).for_each(|child| collect(child, uses)),
    }
}

/// The uses of variables, in order, apart from those that `root` binds.
pub fn free<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Use<'a>> {
    let mut uses = Vec::new();
    exprs.into_iter().for_each(|expr| collect(expr, &mut uses));
    uses
}

pub fn names<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> HashSet<&'a str> {
    free(exprs).into_iter().map(|(name, _)| name).collect()
}

pub fn vectors(term: &Term) -> &[VectorExpr] {
    match term {
        Term::Vector(vector) => std::slice::from_ref(vector),
        Term::Hull(_, vectors) => vectors,
        Term::Empty => &[],
    }
}

pub fn in_vector(vector: &VectorExpr) -> impl Iterator<Item = &Expr> {
    let ends = vector.coordinates.iter().flat_map(|coordinate| match coordinate {
        Coordinate::Value(value) => [Some(value), None],
        Coordinate::Interval(low, high) => [Some(low), Some(high)],
    });
    ends.flatten()
}

pub fn in_terms<'a>(terms: impl IntoIterator<Item = &'a Term>) -> impl Iterator<Item = &'a Expr> {
    terms.into_iter().flat_map(vectors).flat_map(in_vector)
}

/// The numbers on both sides of the arrow.
pub fn in_point(rule: &Rule) -> impl Iterator<Item = &Expr> {
    in_terms(rule.x.iter().chain(rule.xs.iter().flatten()))
}

pub fn comparisons(condition: &Condition) -> Vec<(&Expr, Comparison, &Expr)> {
    let (mut found, mut open) = (Vec::new(), vec![condition]);
    while let Some(condition) = open.pop() {
        match condition {
            Condition::Compare(left, sign, right) => found.push((left, *sign, right)),
            Condition::And(parts) | Condition::Or(parts) => open.extend(parts.iter().rev()),
            Condition::Not(part) => open.push(part),
        }
    }
    found
}

pub fn in_condition(condition: &Condition) -> impl Iterator<Item = &Expr> {
    comparisons(condition).into_iter().flat_map(|(left, _, right)| [left, right])
}

/// The variables that a chain of shared comparisons links to `linked`, these included.
/// The `constants` link nothing.
pub fn link<'a>(
    mut linked: HashSet<&'a str>,
    condition: &'a Condition,
    constants: &[String],
) -> HashSet<&'a str> {
    let is_variable = |name: &&str| !constants.iter().any(|constant| constant == name);
    let group =
        |(a, _, b)| free([a, b]).into_iter().map(|(name, _)| name).filter(is_variable).collect();
    let mut groups: Vec<Vec<&str>> = comparisons(condition).into_iter().map(group).collect();
    let mut groups_of: HashMap<&str, Vec<usize>> = HashMap::new();
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|name| groups_of.entry(name).or_default().push(index));
    }
    let mut open: Vec<&str> = linked.iter().copied().collect();
    while let Some(name) = open.pop() {
        for index in groups_of.remove(name).unwrap_or_default() {
            let group = std::mem::take(&mut groups[index]);
            open.extend(group.into_iter().filter(|name| linked.insert(name)));
        }
    }
    linked
}
