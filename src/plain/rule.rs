//! Numbers, conditions and rules, with the brackets that give the same tree back.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use crate::number::{Num, write_tuple};
use crate::syntax::ast::*;
use crate::syntax::{direction, variables};

/// How tightly an expression holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    /// A factor with a minus sign.
    Signed,
    Power,
    Atom,
}

fn is_half(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Number(value) if *value == Num::ratio(1, 2))
}

/// The expression, in parentheses unless it holds together as tightly as `least`.
fn at(least: Level, expr: &Expr) -> String {
    let level = match &expr.kind {
        ExprKind::Sum(_) => Level::Sum,
        ExprKind::Product(_) => Level::Product,
        ExprKind::Neg(_) => Level::Signed,
        ExprKind::Power(_, exponent) if !is_half(exponent) => Level::Power,
        _ => Level::Atom,
    };
    if level >= least { expr.to_string() } else { format!("({expr})") }
}

/// A number that a hyphen or an operator follows.
pub fn coefficient(expr: &Expr) -> String {
    Some(at(Level::Product, expr))
        .filter(|text| !text.starts_with('-'))
        .unwrap_or(format!("({expr})"))
}

/// A later term of a sum, with its sign.
fn summand(term: &Expr) -> String {
    let (sign, size) =
        if let ExprKind::Neg(size) = &term.kind { ('-', &**size) } else { ('+', term) };
    let text = at(Level::Product, size);
    if text.starts_with('-') { format!(" {sign} ({text})") } else { format!(" {sign} {text}") }
}

/// Only a numeral goes without `*`, and only before a small letter: `2x`.
fn product(factors: &[Expr]) -> String {
    factors[1..].iter().fold(at(Level::Signed, &factors[0]), |text, factor| {
        if let ExprKind::Reciprocal(divisor) = &factor.kind {
            return text + "/" + &at(Level::Power, divisor);
        }
        let next = at(Level::Power, factor);
        let is_numeral = text.bytes().all(|b| matches!(b, b'-' | b'.' | b'0'..=b'9'));
        let is_letter = matches!(next.as_bytes(), [b'a'..=b'd' | b'f'..=b'z'] | [b'a'..=b'd' | b'f'..=b'z', b'^', ..]);
        text + if is_numeral && is_letter { "" } else { "*" } + &next
    })
}

/// A long run of zeros becomes an exponent.
fn decimal(value: &Num) -> String {
    let fraction = value.as_rational().expect("a numeral");
    // A denominator 2^a 5^b divides this power of ten.
    let places = u32::try_from(fraction.denom().bits() - 1).expect("within the digit limit");
    let all = (fraction.numer() * num_bigint::BigInt::from(10).pow(places) / fraction.denom())
        .to_string();
    let digits = all.trim_end_matches('0');
    match (all.len() - digits.len()).cast_signed() - (places as usize).cast_signed() {
        _ if digits.is_empty() => "0".to_owned(),
        zeros @ 0..=12 => digits.to_owned() + &"0".repeat(zeros.unsigned_abs()),
        shift if shift < 0 && shift.unsigned_abs() <= digits.len() + 12 => {
            let padded = format!("{digits:0>0$}", shift.unsigned_abs() + 1);
            let (whole, fraction) = padded.split_at(padded.len() - shift.unsigned_abs());
            format!("{whole}.{fraction}")
        }
        shift => format!("{digits}e{shift}"),
    }
}

/// `x_2`, since `x2` could be a power that has lost its superscript.
pub fn variable(name: &str) -> String {
    let (letter, index) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    if index.is_empty() { name.to_owned() } else { format!("{letter}_{index}") }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.kind {
            ExprKind::Number(value) => f.write_str(&decimal(value)),
            ExprKind::Variable(name) => f.write_str(&variable(name)),
            ExprKind::Pi => f.write_str("pi"),
            ExprKind::E => f.write_str("e"),
            ExprKind::Neg(size) => write!(f, "-{}", at(Level::Power, size)),
            ExprKind::Sum(terms) => {
                write!(
                    f,
                    "{}{}",
                    at(Level::Product, &terms[0]),
                    terms[1..].iter().map(summand).format("")
                )
            }
            ExprKind::Product(factors) => f.write_str(&product(factors)),
            ExprKind::Reciprocal(divisor) => write!(f, "(1/{})", at(Level::Power, divisor)),
            ExprKind::Power(base, exponent) if is_half(exponent) => write!(f, "sqrt({base})"),
            ExprKind::Power(base, exponent) => match &*at(Level::Atom, exponent) {
                // `x^1/2` is refused.
                "1" => write!(f, "{}^(1)", at(Level::Atom, base)),
                exponent => write!(f, "{}^{exponent}", at(Level::Atom, base)),
            },
            ExprKind::Abs(operand) => write!(f, "abs({operand})"),
            ExprKind::Sign(operand) => write!(f, "sign({operand})"),
            ExprKind::Vectorial(kind, all) => {
                let word = match kind {
                    Vectorial::Tuple => "",
                    Vectorial::Dot => "dot",
                    Vectorial::Norm => "norm",
                };
                write!(f, "{word}({})", all.iter().format(", "))
            }
            ExprKind::Max(all) => write!(f, "max({})", all.iter().format(", ")),
            ExprKind::Min(all) => write!(f, "min({})", all.iter().format(", ")),
            ExprKind::Trig(Trig::Cos, angle) => write!(f, "cos({angle})"),
            ExprKind::Trig(Trig::Sin, angle) => write!(f, "sin({angle})"),
            ExprKind::Trig(Trig::Tan, angle) => write!(f, "tan({angle})"),
            ExprKind::Root { polynomial, index, .. } => write!(f, "root({polynomial}, {index})"),
        }
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::GreaterEqual => ">=",
            Self::Greater => ">",
        })
    }
}

/// `a < b and b < c` becomes `a < b < c`, unless b is only a number that both happen to have.
pub(super) fn conjunction(parts: &[Condition]) -> String {
    let varies = |sides: &[&Expr]| !variables::free(sides.iter().copied()).is_empty();
    let link = |(i, part): (usize, &Condition)| match (&parts[..i], part) {
        ([.., Condition::Compare(a, first, b)], Condition::Compare(c, second, d))
            if direction(*first) * direction(*second) == 1
                && b.to_string() == c.to_string()
                && (varies(&[b]) || !varies(&[a]) || !varies(&[d])) =>
        {
            format!(" {second} {d}")
        }
        ([], Condition::Or(_)) if parts.len() > 1 => format!("({part})"),
        ([], _) => part.to_string(),
        (_, Condition::Or(_)) => format!(" and ({part})"),
        _ => format!(" and {part}"),
    };
    parts.iter().enumerate().map(link).collect()
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let option = |part: &Condition| match part.to_string() {
            text if text.contains(" and ") => format!("({text})"),
            text => text,
        };
        match self {
            Condition::Compare(left, sign, right) => write!(f, "{left} {sign} {right}"),
            Condition::And(parts) => f.write_str(&conjunction(parts)),
            Condition::Or(parts) => write!(f, "{}", parts.iter().map(option).format(" or ")),
            Condition::Not(part) => write!(f, "not ({part})"),
        }
    }
}

impl Display for VectorExpr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let coordinate = |coordinate: &Coordinate| match coordinate {
            Coordinate::Value(value) => value.to_string(),
            Coordinate::Interval(low, high) => format!("[{low}, {high}]"),
        };
        f.write_str(&write_tuple(&self.coordinates.iter().map(coordinate).collect_vec()))
    }
}

/// The sides of a rule. `braces` gives the condition of each term that is a set-builder.
pub(super) fn pair(rule: &Rule, mut braces: impl FnMut(&Term) -> Option<String>) -> String {
    let mut side = |terms: &[Term]| {
        let term = |(i, term): (usize, &Term)| {
            let plus = if i == 0 { "" } else { " + " };
            match (term, braces(term)) {
                (Term::Empty, _) => "∅".to_owned(),
                (Term::Hull(hull, vectors), _) => {
                    let word = match hull {
                        Hull::Convex => "co",
                        Hull::Cone => "cone",
                        Hull::Span => "span",
                    };
                    format!("{plus}{word}{{{}}}", vectors.iter().format(", "))
                }
                (Term::Vector(head), Some(condition)) => format!("{plus}{{{head} : {condition}}}"),
                (Term::Vector(vector), None) => match &vector.coordinates[..] {
                    [Coordinate::Value(value)] if i > 0 => summand(value),
                    [Coordinate::Value(value)] if terms.len() > 1 => at(Level::Product, value),
                    _ => format!("{plus}{vector}"),
                },
            }
        };
        terms.iter().enumerate().map(term).collect::<String>()
    };
    [&rule.x].into_iter().chain(&rule.xs).map(|terms| side(terms)).join(" -> ")
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&pair(self, |_| None))?;
        self.condition.iter().try_for_each(|condition| write!(f, " for {condition}"))
    }
}
