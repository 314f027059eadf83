//! Interval arithmetic on big integers, rounded outwards.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::irrational::{Generator, GeneratorKind};
use super::num::{Num, Repr};
use super::rational;
use super::unipoly::UniPoly;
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

    /// The hull of a rounded-down operation over the four pairs of ends.
    fn hull(&self, other: &Self, floor: impl Fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let words = self.precision as usize / 64;
        budget::tick(500 + 4 * words * words);
        let ([a, b], [c, d]) = ([&self.low, &self.high], [&other.low, &other.high]);
        let mut floors = [floor(a, c), floor(a, d), floor(b, c), floor(b, d)];
        floors.sort_unstable();
        let [low, _, _, high] = floors;
        Self { low, high: high + 1, precision: self.precision }
    }

    /// The quotient, unless the divisor may be zero.
    pub fn over(&self, other: &Self) -> Option<Self> {
        other.sign().map(|_| self.hull(other, |a, b| (a << self.precision).div_floor(b)))
    }

    fn times_plus(&self, factor: &Self, term: Self) -> Self {
        let product = self.hull(factor, |a, b| (a * b) >> self.precision);
        Self { low: product.low + term.low, high: product.high + term.high, ..product }
    }

    /// An enclosure of the polynomial's values here.
    pub fn apply(&self, poly: &UniPoly) -> Option<Self> {
        let mut coefficients = poly.coefficients().iter().rev().map(|c| c.enclose(self.precision));
        let leading = coefficients.next()??;
        coefficients.try_fold(leading, |value, c| Some(value.times_plus(self, c?)))
    }

    /// The sign of a sum of products, if the first enclosures of the factors show it.
    pub fn dot_sign<'a>(mut pairs: impl Iterator<Item = (&'a Num, &'a Num)>) -> Option<Ordering> {
        let first = |x: &Num| if x.is_symbolic() { None } else { x.enclose(FIRST_PRECISION) };
        let zero = first(&Num::ZERO)?;
        pairs.try_fold(zero, |sum, (a, b)| Some(first(a)?.times_plus(&first(b)?, sum)))?.sign()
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
        let low = match self.0 {
            Repr::Small(n, d) if precision <= 64 => {
                (i128::from(n) << precision).div_euclid(d.into()).into()
            }
            _ => self.as_rational().map(|r| (r.numer() << precision).div_floor(r.denom()))?,
        };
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
            (GeneratorKind::Parameter { .. }, _) => budget::interrupt(Interrupt::ValueOfParameter),
        };
        *self.bounds.lock().expect("not poisoned") = Some(bounds.clone());
        bounds
    }

    pub(super) fn enclose(&self, precision: u32) -> Enclosure {
        let compute = || {
            let (low, high) = self.bounds(precision);
            let [low, high] = [low, high].map(|end| end.enclose(precision).expect("a fraction"));
            Enclosure { high: high.high, ..low }
        };
        if precision == FIRST_PRECISION {
            self.first_enclosure.get_or_init(compute).clone()
        } else {
            compute()
        }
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
