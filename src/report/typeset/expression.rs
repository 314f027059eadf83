//! Numbers, names and arithmetic. A part is bracketed unless it binds as tightly as its place asks.

use itertools::{Either, Itertools};
use num_traits::Signed;

use super::math::{Atom, Fence, Math, Sign};
use crate::number::Num;
use crate::syntax::GREEK;
use crate::syntax::ast::{Expr, ExprKind, Trig, Vectorial};

/// How tightly a formula holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    /// A minus sign, then a product.
    Negative,
    Product,
    /// A factor that cannot take an exponent: a power, a fraction, a root or a function's value.
    Factor,
    Base,
}

pub struct Typeset {
    pub math: Math,
    binding: Binding,
}

impl Binding {
    fn of(self, math: impl Into<Math>) -> Typeset {
        Typeset { math: math.into(), binding: self }
    }
}

impl Typeset {
    fn at_least(self, binding: Binding) -> Math {
        if self.binding >= binding { self.math } else { self.math.within(Fence::Round) }
    }

    fn negated(self) -> Self {
        Binding::Negative.of(Math::from(Atom::Negative) + self.at_least(Binding::Product))
    }

    /// Whether there is a leading minus sign, and what follows it.
    fn unsigned(mut self) -> (bool, Self) {
        if self.binding != Binding::Negative {
            return (false, self);
        }
        self.math.0.remove(0);
        (true, Binding::Product.of(self.math))
    }
}

pub fn expression(expr: &Expr) -> Math {
    typeset(expr).math
}

/// An expression as a term of a sum of sets.
pub fn summand(expr: &Expr) -> Math {
    typeset(expr).at_least(Binding::Product)
}

/// A letter, Greek if so named, with its digits as an index. Any other name stays as it is.
pub fn name(name: &str) -> Math {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let latin = stem.chars().exactly_one().ok().filter(char::is_ascii_alphabetic);
    let greek = || GREEK.iter().find(|(c, word)| *word == stem || stem.parse() == Ok(*c));
    let Some(letter) = latin.or_else(|| greek().map(|(c, _)| *c)).map(Atom::Letter) else {
        return Math::text(name);
    };
    match &name[stem.len()..] {
        "" => letter.into(),
        index => Atom::Subscript(letter.into(), Math::digits(index)).into(),
    }
}

pub fn rational(value: &Num) -> Typeset {
    let Some(ratio) = value.as_rational() else {
        return Binding::Sum.of(Math::text(&value.to_string()));
    };
    let numerator = whole(&ratio.numer().abs().to_string());
    let size = if ratio.is_integer() {
        numerator
    } else {
        Binding::Factor.of(Atom::Fraction(numerator.math, whole(&ratio.denom().to_string()).math))
    };
    if value.is_negative() { size.negated() } else { size }
}

/// A long run of zeros at the end becomes a power of ten.
fn whole(digits: &str) -> Typeset {
    let head = digits.trim_end_matches('0');
    let zeros = digits.len() - head.len();
    let power = Atom::Superscript(Math::digits(10), Math::digits(zeros));
    match (head, zeros) {
        (_, ..8) => Binding::Base.of(Math::digits(digits)),
        ("1", _) => Binding::Factor.of(power),
        _ => Binding::Product.of(Math::digits(head) + Sign::DOT + power),
    }
}

fn typeset(expr: &Expr) -> Typeset {
    let call = |function, arguments: &[Expr]| {
        Binding::Factor.of(Math::call(function, arguments.iter().map(expression)))
    };
    match &expr.kind {
        ExprKind::Number(value) => rational(value),
        ExprKind::Variable(variable) => Binding::Base.of(name(variable)),
        ExprKind::Pi => Binding::Base.of(Atom::Letter('π')),
        ExprKind::E => Binding::Base.of(Atom::Letter('e')),
        ExprKind::Neg(operand) => typeset(operand).negated(),
        ExprKind::Sum(terms) => sum(terms),
        ExprKind::Product(factors) => quotient(factors),
        ExprKind::Reciprocal(_) => quotient(std::slice::from_ref(expr)),
        ExprKind::Power(base, exponent) => Binding::Factor.of(power(base, exponent)),
        ExprKind::Abs(operand) => Binding::Base.of(expression(operand).within(Fence::Bars)),
        ExprKind::Sign(operand) => call("sign", std::slice::from_ref(operand)),
        ExprKind::Vectorial(kind, all) => {
            let fence = match kind {
                Vectorial::Tuple => Fence::Round,
                Vectorial::Dot => Fence::Angle,
                Vectorial::Norm => Fence::Norm,
            };
            Binding::Base.of(Math::list(all.iter().map(expression)).within(fence))
        }
        ExprKind::Max(arguments) => call("max", arguments),
        ExprKind::Min(arguments) => call("min", arguments),
        ExprKind::Trig(Trig::Cos, angle) => call("cos", std::slice::from_ref(angle)),
        ExprKind::Trig(Trig::Sin, angle) => call("sin", std::slice::from_ref(angle)),
        ExprKind::Trig(Trig::Tan, angle) => call("tan", std::slice::from_ref(angle)),
        ExprKind::Root { polynomial, index, .. } => {
            Binding::Factor.of(Math::call("root", [expression(polynomial), Math::digits(index)]))
        }
    }
}

fn sum(terms: &[Expr]) -> Typeset {
    let Some((first, rest)) = terms.split_first() else { return rational(&Num::ZERO) };
    let add = |sum: Math, term: &Expr| {
        let (is_negative, size) = typeset(term).unsigned();
        let sign = if is_negative { Sign::MINUS } else { Sign::PLUS };
        sum + Atom::Gap(2) + sign + size.at_least(Binding::Product)
    };
    Binding::Sum.of(rest.iter().fold(typeset(first).at_least(Binding::Negative), add))
}

/// A product with its reciprocals under one bar, and the sign of its first factor in front.
fn quotient(factors: &[Expr]) -> Typeset {
    let (above, below): (Vec<_>, Vec<_>) = factors.iter().partition_map(|f| match &f.kind {
        ExprKind::Reciprocal(divisor) => Either::Right(typeset(divisor)),
        _ => Either::Left(typeset(f)),
    });
    if below.is_empty() {
        return product(above);
    }
    let (is_negative, above) = product(above).unsigned();
    let fraction = Binding::Factor.of(Atom::Fraction(above.math, product(below).math));
    if is_negative { fraction.negated() } else { fraction }
}

fn product(mut factors: Vec<Typeset>) -> Typeset {
    if factors.len() > 1 && factors[0].math == Math::digits(1) {
        factors.remove(0);
    }
    if factors.len() <= 1 {
        return factors.pop().unwrap_or_else(|| rational(&Num::ONE));
    }
    let (is_negative, first) = factors.remove(0).unsigned();
    let times = |product: Math, factor: Typeset| {
        let factor = factor.at_least(Binding::Product);
        if starts_with_number(&factor) { product + Sign::DOT + factor } else { product + factor }
    };
    let all =
        Binding::Product.of(factors.into_iter().fold(first.at_least(Binding::Product), times));
    if is_negative { all.negated() } else { all }
}

/// Such a factor needs a dot before it, or it would read as more digits or as a mixed number.
fn starts_with_number(math: &Math) -> bool {
    match math.0.first() {
        Some(Atom::Digits(_) | Atom::Fraction(..)) => true,
        Some(Atom::Superscript(base, _)) => starts_with_number(base),
        _ => false,
    }
}

fn power(base: &Expr, exponent: &Expr) -> Atom {
    let (base, exponent) = (typeset(base), expression(exponent));
    if exponent == rational(&Num::ratio(1, 2)).math {
        Atom::SquareRoot(base.math)
    } else {
        Atom::Superscript(base.at_least(Binding::Base), exponent)
    }
}
