//! The value of an expression, as typed, once every variable in it has one.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use crate::model::{Fault, InputError};
use crate::number::{Num, UniPoly};
use crate::syntax::ast::{Expr, ExprKind, Trig};
use crate::syntax::{limits, variables};

/// What a variable or a parameter stands for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Number(Num),
    /// An angle known only by its cosine and sine.
    Angle(Num, Num),
}

/// By the names of the variables.
pub type Bindings = BTreeMap<String, Value>;

/// A digit is less than 10/3 bits.
const MAX_BITS: u64 = limits::DIGITS as u64 * 10 / 3;

/// The value of a constant of the input, which is held to the limit on digits.
pub fn evaluate(expr: &Expr, bindings: &Bindings) -> Result<Num, InputError> {
    value_within(MAX_BITS, expr, bindings)
}

/// As [`evaluate`], outside a rule: there is no point to drop where it is undefined.
pub fn required(expr: &Expr, bindings: &Bindings) -> Result<Num, InputError> {
    evaluate(expr, bindings).map_err(InputError::outside_rule)
}

/// The value at a point that the program has found. Only the budget limits its size.
pub fn value_at(expr: &Expr, bindings: &Bindings) -> Result<Num, InputError> {
    value_within(u64::MAX, expr, bindings)
}

fn value_within(bits: u64, expr: &Expr, bindings: &Bindings) -> Result<Num, InputError> {
    let value = |e: &Expr| value_within(bits, e, bindings);
    let (bounded, power) = (|x| within(bits, x), |x: &Num, y: &Num| power_within(bits, x, y));
    let all = |list: &[Expr]| list.iter().map(value).collect::<Result<Vec<_>, _>>();
    let result = match &expr.kind {
        ExprKind::Number(n) => Ok(n.clone()),
        ExprKind::Variable(name) => match bindings.get(name) {
            Some(Value::Number(n)) => Ok(n.clone()),
            _ => Err(Fault::NotConstant(name.clone())),
        },
        ExprKind::Pi => Ok(Num::pi()),
        ExprKind::E => Ok(Num::e()),
        ExprKind::Neg(e) => Ok(-value(e)?),
        ExprKind::Sum(terms) => all(terms)?.iter().try_fold(Num::ZERO, |sum, x| bounded(sum + x)),
        ExprKind::Product(factors) => {
            all(factors)?.iter().try_fold(Num::ONE, |product, x| bounded(product * x))
        }
        ExprKind::Reciprocal(e) => power(&value(e)?, &-Num::ONE),
        ExprKind::Power(base, exponent) => power(&value(base)?, &value(exponent)?),
        ExprKind::Abs(e) => Ok(value(e)?.abs()),
        ExprKind::Sign(e) => Ok((value(e)?.sign() as i32).into()),
        ExprKind::Vectorial(..) => unreachable!("vectors have been written out"),
        ExprKind::Max(list) => Ok(all(list)?.into_iter().max().expect("at least one argument")),
        ExprKind::Min(list) => Ok(all(list)?.into_iter().min().expect("at least one argument")),
        ExprKind::Trig(function, angle) => trig(*function, argument(angle, bindings)?),
        ExprKind::Root { polynomial, variable, index } => {
            let roots = univariate(polynomial, variable, bindings)?.real_roots();
            let root = index.checked_sub(1).and_then(|k| roots.get(k)).cloned();
            root.ok_or(Fault::NoSuchRoot { wanted: *index, found: roots.len() })
        }
    };
    result.map_err(|fault| fault.at(expr.span))
}

/// As [`evaluate`], but a whole multiple of an angle, plus a constant one, gives an angle.
pub fn argument(expr: &Expr, bindings: &Bindings) -> Result<Value, InputError> {
    let as_angle = |(name, value): (&String, &Value)| {
        let Value::Angle(cos, sin) = value else { return None };
        let poly = univariate(expr, name, bindings).ok()?;
        let [shift, times] = poly.coefficients() else { return None };
        let times = times.as_i64().filter(|k| k.unsigned_abs() <= limits::EXPONENT as u64)?;
        let by = (cos.clone(), sin * Num::from(times.signum()));
        let (cos, sin) =
            (0..times.abs()).fold(shift.cos_sin()?, |angle, _| Num::add_angles(&angle, &by));
        Some(Value::Angle(cos, sin))
    };
    bindings
        .iter()
        .find_map(as_angle)
        .map_or_else(|| evaluate(expr, bindings).map(Value::Number), Ok)
}

/// An expression as a polynomial in the one variable given.
fn univariate(expr: &Expr, variable: &str, bindings: &Bindings) -> Result<UniPoly, InputError> {
    let poly = |part: &Expr| univariate(part, variable, bindings);
    let times = |a: UniPoly, b: &UniPoly| match a.degree() + b.degree() {
        degree if degree <= limits::DEGREE => Ok(a.times(b)),
        _ => Err(Fault::DEGREE.at(expr.span)),
    };
    let (one, other) = (UniPoly::constant(Num::ONE), Fault::NotPolynomial(variable.to_owned()));
    match &expr.kind {
        _ if !variables::names([expr]).contains(variable) => {
            evaluate(expr, bindings).map(UniPoly::constant)
        }
        ExprKind::Variable(_) => Ok(UniPoly::variable()),
        ExprKind::Neg(size) => Ok(poly(size)?.scaled(&-Num::ONE)),
        ExprKind::Sum(terms) => {
            terms[1..].iter().try_fold(poly(&terms[0])?, |sum, term| Ok(sum.plus(&poly(term)?)))
        }
        ExprKind::Product(factors) => {
            factors.iter().try_fold(one, |product, factor| times(product, &poly(factor)?))
        }
        ExprKind::Power(base, exponent) => {
            let count =
                evaluate(exponent, bindings)?.as_i64().and_then(|n| usize::try_from(n).ok());
            let count =
                count.filter(|&n| n <= limits::DEGREE).ok_or_else(|| other.at(expr.span))?;
            std::iter::repeat_n(&poly(base)?, count).try_fold(one, times)
        }
        _ => Err(other.at(expr.span)),
    }
}

pub(super) fn bounded(value: Num) -> Result<Num, Fault> {
    within(MAX_BITS, value)
}

fn within(bits: u64, value: Num) -> Result<Num, Fault> {
    if value.bits() > bits { Err(Fault::HugeNumber) } else { Ok(value) }
}

/// The numerator and denominator of an exponent.
pub fn fraction(exponent: &Num) -> Result<(i64, u32), Fault> {
    let exponent = exponent.as_rational().ok_or(Fault::Exponent)?;
    let index = exponent.denom().to_u32().filter(|&n| n as usize <= limits::EXPONENT);
    let what =
        "the index of a root, or an exponent's denominator (1000 in `x^0.333`, 3 in `x^(1/3)`),";
    let index = index.ok_or(Fault::Limit { what, limit: limits::EXPONENT })?;
    Ok((exponent.numer().to_i64().ok_or(Fault::HugeNumber)?, index))
}

pub(super) fn power(base: &Num, exponent: &Num) -> Result<Num, Fault> {
    power_within(MAX_BITS, base, exponent)
}

fn power_within(bits: u64, base: &Num, exponent: &Num) -> Result<Num, Fault> {
    let (numer, index) = fraction(exponent)?;
    let root = base.root(index).ok_or(Fault::NegativeRadicand)?;
    if numer < 0 && root.is_zero() {
        return Err(Fault::DivisionByZero);
    }
    let times = u32::try_from(numer.unsigned_abs()).map_err(|_| Fault::HugeNumber)?;
    if (root.bits().saturating_sub(1)) * u64::from(times) > bits {
        return Err(Fault::HugeNumber);
    }
    within(bits, if numer < 0 { root.recip() } else { root }.pow(times))
}

fn trig(function: Trig, angle: Value) -> Result<Num, Fault> {
    let (cos, sin) = match angle {
        Value::Number(angle) => angle.cos_sin().ok_or(Fault::Angle)?,
        Value::Angle(cos, sin) => (cos, sin),
    };
    match function {
        Trig::Cos => Ok(cos),
        Trig::Sin => Ok(sin),
        Trig::Tan => Ok(sin * power(&cos, &-Num::ONE)?),
    }
}
