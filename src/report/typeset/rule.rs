//! Rules and their conditions.

use super::expression::{expression, summand};
use super::math::{Atom, Fence, Math, Sign};
use crate::syntax::ast::{
    Comparison, Condition, Coordinate, Expr, ExprKind, Hull, Rule, Term, VectorExpr,
};

pub fn rule(rule: &Rule) -> Math {
    let mut math = side(&rule.x);
    if let Some(xs) = &rule.xs {
        math = math + Atom::Gap(2) + Sign::MAPS_TO + side(xs);
    }
    match &rule.condition {
        Some(asked) => math + Atom::Gap(0) + Atom::Words("\u{2003}for ") + condition(asked),
        None => math,
    }
}

/// A Minkowski sum.
pub fn side(terms: &[Term]) -> Math {
    let term = |(position, term): (usize, &Term)| match term {
        Term::Hull(kind, vectors) => hull(*kind, vectors),
        Term::Empty => Atom::Letter('∅').into(),
        Term::Vector(own) => match &own.coordinates[..] {
            [Coordinate::Value(value)] if position > 0 => summand(value),
            [_, _, ..] if terms.len() > 1 && is_box(own) => vector(own).within(Fence::Round),
            _ => vector(own),
        },
    };
    Math::joined(terms.iter().enumerate().map(term), Math::gap(1) + Sign::PLUS)
}

fn hull(kind: Hull, vectors: &[VectorExpr]) -> Math {
    let word = match kind {
        Hull::Convex => "co",
        Hull::Cone => "cone",
        Hull::Span => "span",
    };
    Math::from(Atom::Function(word)) + Math::list(vectors.iter().map(vector)).within(Fence::Curly)
}

pub fn is_box(vector: &VectorExpr) -> bool {
    vector.coordinates.iter().any(|coordinate| matches!(coordinate, Coordinate::Interval(..)))
}

/// A point, or with an interval in it a product of sets.
fn vector(vector: &VectorExpr) -> Math {
    let is_box = is_box(vector);
    let coordinates = vector.coordinates.iter().map(|coordinate| match coordinate {
        Coordinate::Value(value) if is_box => expression(value).within(Fence::Curly),
        Coordinate::Value(value) => expression(value),
        Coordinate::Interval(low, high) => {
            Math::list([low, high].map(expression)).within(Fence::Square)
        }
    });
    if is_box {
        Math::joined(coordinates, Math::gap(2) + Sign::TIMES)
    } else {
        Math::tuple(coordinates.collect())
    }
}

/// Neither `and` nor `or` takes precedence: each is bracketed inside the other.
pub fn condition(asked: &Condition) -> Math {
    let connective = |word| Math::gap(1) + Atom::Words(word);
    match asked {
        Condition::Compare(left, comparison, right) => expression(left) + link(*comparison, right),
        Condition::Not(inner) => {
            Math::from(Atom::Words("not ")) + condition(inner).within(Fence::Round)
        }
        Condition::Or(options) => Math::joined(options.iter().map(operand), connective(" or ")),
        Condition::And(_) => Math::joined(chains(asked), connective(" and ")),
    }
}

fn operand(asked: &Condition) -> Math {
    let is_single = match asked {
        Condition::Compare(..) | Condition::Not(_) => true,
        Condition::And(_) => asked.conjuncts().chunk_by(continues).count() == 1,
        Condition::Or(_) => false,
    };
    if is_single { condition(asked) } else { condition(asked).within(Fence::Round) }
}

/// The conjuncts, with `a < b and b < c` as `a < b < c`.
fn chains(asked: &Condition) -> Vec<Math> {
    let extend = |chain: Math, next: &Condition| match next {
        Condition::Compare(_, comparison, right) => chain + link(*comparison, right),
        _ => chain,
    };
    let chain = |links: &[Condition]| links[1..].iter().fold(operand(&links[0]), extend);
    asked.conjuncts().chunk_by(continues).map(chain).collect()
}

fn continues(first: &Condition, second: &Condition) -> bool {
    use Comparison::{Greater, GreaterEqual, Less, LessEqual};
    let (Condition::Compare(_, a, end), Condition::Compare(start, b, _)) = (first, second) else {
        return false;
    };
    let same_way = matches!(
        (a, b),
        (Less | LessEqual, Less | LessEqual) | (Greater | GreaterEqual, Greater | GreaterEqual)
    );
    same_way && !is_numeral(end) && expression(end) == expression(start)
}

/// Two bounds that happen to be equal do not make a chain.
fn is_numeral(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number(_) => true,
        ExprKind::Neg(inner) | ExprKind::Reciprocal(inner) => is_numeral(inner),
        ExprKind::Product(factors) => factors.iter().all(is_numeral),
        _ => false,
    }
}

fn link(comparison: Comparison, right: &Expr) -> Math {
    let sign = match comparison {
        Comparison::Less => Sign::LESS,
        Comparison::LessEqual => Sign::LESS_EQUAL,
        Comparison::Equal => Sign::EQUAL,
        Comparison::NotEqual => Sign::NOT_EQUAL,
        Comparison::GreaterEqual => Sign::GREATER_EQUAL,
        Comparison::Greater => Sign::GREATER,
    };
    Math::gap(if matches!(right.kind, ExprKind::Sum(_)) { 1 } else { 3 }) + sign + expression(right)
}
