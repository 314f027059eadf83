//! Interval arithmetic on big integers, rounded outwards.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::num::Repr;
use super::{Generator, GeneratorKind, Num, UniPoly, rational};
use crate::budget::{self, Interrupt};

pub const FIRST_PRECISION: u32 = 64;

/// The interval from `low / 2^precision` to `high / 2^precision`.
#[derive(Clone)]
pub struct Enclosure {
    low: BigInt,
    high: BigInt,
    precision: u32,
}

impl Enclosure {
    /// The sign of all its points, if that is not zero.
    pub fn sign(&self) -> Option<Ordering> {
        match (self.low.is_positive(), self.high.is_negative()) {
            (true, _) => Some(Ordering::Greater),
            (_, true) => Some(Ordering::Less),
            _ => None,
        }
    }

    /// The hull of `numer / denom` over the four pairs of ends.
    fn hull(&self, other: &Self, fraction: impl Fn(&BigInt, &BigInt) -> (BigInt, BigInt)) -> Self {
        let words = self.precision as usize / 64;
        budget::tick(500 + 4 * words * words);
        let corners =
            [&self.low, &self.high].into_iter().flat_map(|a| [(a, &other.low), (a, &other.high)]);
        let mut floors: Vec<_> =
            corners.map(|(a, b)| fraction(a, b)).map(|(n, d)| n.div_floor(&d)).collect();
        floors.sort();
        Self { high: &floors[3] + 1, low: floors.swap_remove(0), precision: self.precision }
    }

    /// The quotient, unless the divisor may be zero.
    pub fn over(&self, other: &Self) -> Option<Self> {
        other.sign().map(|_| self.hull(other, |a, b| (a << self.precision, b.clone())))
    }

    /// An enclosure of the polynomial's values here.
    pub fn apply(&self, poly: &UniPoly) -> Option<Self> {
        let unit = BigInt::one() << self.precision;
        let mut coefficients = poly.coefficients().iter().rev().map(|c| c.enclose(self.precision));
        let leading = coefficients.next()??;
        coefficients.try_fold(leading, |value, c| {
            let (product, c) = (value.hull(self, |a, b| (a * b, unit.clone())), c?);
            Some(Self { low: product.low + c.low, high: product.high + c.high, ..product })
        })
    }

    fn ends(self) -> (Num, Num) {
        let end = |n| Num::from(rational::reduced(n, BigInt::one() << self.precision));
        (end(self.low), end(self.high))
    }
}

impl Num {
    fn enclose(&self, precision: u32) -> Option<Enclosure> {
        if let Repr::Irrational(value) = &self.0 {
            return value.enclose(precision);
        }
        let value = self.as_rational()?;
        let low = (value.numer() << precision).div_floor(value.denom());
        Some(Enclosure { high: &low + 1, low, precision })
    }

    /// Fractions below and above the number, at most `2^-bits` apart.
    pub fn bounds(&self, bits: u32) -> (Num, Num) {
        if self.is_rational() {
            return (self.clone(), self.clone());
        }
        let mut precision = FIRST_PRECISION.max(2 * bits);
        loop {
            match self.enclose(precision) {
                Some(e) if (&e.high - &e.low).bits() + u64::from(bits) <= precision.into() => {
                    return e.ends();
                }
                _ => precision *= 2,
            }
        }
    }
}

impl Generator {
    /// Fractions below and above the generator, at most `2^-precision` apart.
    pub fn bounds(&self, precision: u32) -> (Num, Num) {
        let width = Num::from(2).pow(precision).recip();
        let known = self.bounds.lock().expect("not poisoned").clone();
        let bounds = match (&self.kind, known) {
            (_, Some((low, high))) if &high - &low <= width => return (low, high),
            (GeneratorKind::Root { poly, low, high, .. }, known) => {
                poly.narrow(known.unwrap_or_else(|| (low.clone(), high.clone())), &width)
            }
            (GeneratorKind::Pi, _) => series(precision, pi),
            (GeneratorKind::E, _) => series(precision, e),
            (GeneratorKind::Parameter { .. }, _) => budget::interrupt(Interrupt::RootOfParameter),
        };
        *self.bounds.lock().expect("not poisoned") = Some(bounds.clone());
        bounds
    }

    pub(super) fn enclose(&self, precision: u32) -> Enclosure {
        let (low, high) = self.bounds(precision);
        let [low, high] = [low, high].map(|end| end.enclose(precision).expect("a fraction"));
        Enclosure { high: high.high, ..low }
    }
}

/// Bounds from a series that is summed in units of `2^-(precision + 40)`, with an error below
/// `2^38` units. The two series here err by less than 64 units a term, and have fewer terms
/// than bits, of which a number has at most `2^20`.
fn series(precision: u32, sum: fn(&BigInt) -> BigInt) -> (Num, Num) {
    let precision = precision + 40;
    let (value, error) = (sum(&(BigInt::one() << precision)), BigInt::one() << 38);
    Enclosure { low: &value - &error, high: value + error, precision }.ends()
}

/// Machin's formula.
fn pi(unit: &BigInt) -> BigInt {
    let arccot = |x: u32| {
        let (mut sum, mut power, mut k) = (BigInt::zero(), unit / x, 1i64);
        while !power.is_zero() {
            budget::tick(100 + 20 * power.iter_u64_digits().len());
            sum += &power / k;
            power /= -i64::from(x * x);
            k += 2;
        }
        sum
    };
    16 * arccot(5) - 4 * arccot(239)
}

fn e(unit: &BigInt) -> BigInt {
    let (mut sum, mut term, mut k) = (BigInt::zero(), unit.clone(), 1u32);
    while !term.is_zero() {
        budget::tick(100 + 20 * term.iter_u64_digits().len());
        sum += &term;
        term /= k;
        k += 1;
    }
    sum
}
