//! One typesetter for MathML and LaTeX.
//!
//! `expression`, `rule` and `claim` turn syntax trees into [`Math`], and make every decision about
//! brackets. [`mathml`] and [`tex`] only spell the result. What was computed rather than typed is
//! made into trees too, by `plain::build` and `notation`.

mod claim;
mod expression;
mod math;
pub mod mathml;
mod rule;
pub mod tex;

pub use claim::{Names, head};
pub use expression::name;
pub use math::Math;
pub use rule::{condition, rule};

use crate::number::Num;
use crate::plain::build;
use math::{Atom, Fence, Sign};

pub fn number(value: &Num) -> Math {
    expression::expression(&build::number(value))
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
