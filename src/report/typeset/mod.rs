//! One typesetter for MathML and LaTeX.
//!
//! `expression`, `rule` and `claim` turn syntax trees into [`Math`], and make every decision about
//! brackets. [`mathml`] and [`tex`] only spell the result. What was computed rather than typed is
//! written in the rule syntax and parsed back, so it takes the same road.

mod claim;
mod expression;
mod math;
pub mod mathml;
mod rule;
pub mod tex;

use std::sync::Arc;

use itertools::Itertools;

pub use claim::{Names, head};
pub use expression::name;
pub use math::Math;
pub use rule::rule;

use crate::budget;
use crate::number::Num;
use crate::syntax::ast::{self, Coordinate, ObjectKind, Term};
use crate::syntax::{self, Source};
use math::{Atom, Fence, Sign};

/// Reads a rule as the only definition of a claims file.
fn parse(text: &str) -> Option<Arc<ast::Rule>> {
    budget::tick(100 * text.len());
    let section = if text.contains("->") { "operators" } else { "sets" };
    let file = format!("{section}:\n  Written:\n    - {}\n", super::show::scalar(text));
    let (mut document, _) = syntax::parse(&Source::new("", &file));
    let ObjectKind::Pieces(pieces) = document.definitions.pop()?.body.kind else { return None };
    pieces.into_iter().flat_map(|piece| piece.rules).exactly_one().ok()
}

/// A rule in the rule syntax. One that is beyond the parser's limits stays as it is written.
pub fn written_rule(text: &str) -> Math {
    parse(text).map_or_else(|| Math::text(text), |parsed| rule(&parsed))
}

/// A pair of variable points and the conditions on it, all in the rule syntax.
pub fn system(pair: &str, conditions: &[String]) -> (Math, Vec<Math>) {
    let condition = |text: &String| {
        let parsed = parse(&format!("{pair} for {text}"));
        let typeset = parsed.and_then(|rule| rule.condition.as_ref().map(rule::condition));
        typeset.unwrap_or_else(|| Math::text(text))
    };
    (written_rule(pair), conditions.iter().map(condition).collect())
}

pub fn number(value: &Num) -> Math {
    if value.is_rational() {
        return expression::rational(value).math;
    }
    let parsed = parse(&format!("{value} -> 0"));
    if let Some([Term::Vector(vector)]) = parsed.as_ref().map(|rule| &rule.x[..])
        && let [Coordinate::Value(expr)] = &vector.coordinates[..]
    {
        return expression::expression(expr);
    }
    Math::text(&value.to_string())
}

pub fn point(coordinates: &[Num]) -> Math {
    Math::tuple(coordinates.iter().map(number).collect())
}

/// `⟨a, b⟩ = value`.
pub fn pairing(a: &[Num], b: &[Num], value: &Num) -> Math {
    Math::list([point(a), point(b)]).within(Fence::Angle) + Sign::EQUAL + number(value)
}

/// `S = a + b + … = sum > 0`, or without terms `S = sum > 0`.
pub fn positive_sum(terms: &[Num], sum: &Num) -> Math {
    let term = |value: &Num| {
        let is_plain = value.is_rational() && !value.is_negative();
        if is_plain { number(value) } else { number(value).within(Fence::Round) }
    };
    let mut math = Math::from(Atom::Letter('S'));
    if !terms.is_empty() {
        math = math + Sign::EQUAL + Math::joined(terms.iter().map(term), Math::gap(2) + Sign::PLUS);
    }
    math + Atom::Gap(1) + Sign::EQUAL + number(sum) + Sign::GREATER + Math::digits(0)
}
