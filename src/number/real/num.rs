//! The one scalar type: an exact real number.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::gcd;
use super::irrational::Irrational;
use crate::budget::{self, Interrupt};

/// One operation on numbers of this many bits is short enough to keep the time limit hard.
const MAX_BITS: u64 = 1 << 20;

/// An exact real number. Comparison is by value, however the number was written:
/// `sqrt(2) + sqrt(3)` equals `sqrt(5 + 2 sqrt(6))`.
#[derive(Clone)]
pub struct Num(pub(super) Repr);

#[derive(Clone)]
pub(super) enum Repr {
    /// Lowest terms, a positive denominator, and never `i64::MIN`: so a sum of two products
    /// of these fits an `i128`.
    Small(i64, i64),
    /// A fraction that is not `Small`.
    Big(Arc<BigRational>),
    Irrational(Arc<Irrational>),
}

use Repr::{Big, Small};

impl Num {
    pub const ZERO: Num = Num(Small(0, 1));
    pub const ONE: Num = Num(Small(1, 1));

    /// `numer / denom`, for `denom > 0`.
    pub fn ratio(numer: i64, denom: i64) -> Num {
        assert!(denom > 0, "the denominator is positive");
        Num::reduce(numer.into(), denom.into())
    }

    pub(super) fn reduce(numer: i128, denom: i128) -> Num {
        let g = gcd::wide(numer.unsigned_abs(), denom.unsigned_abs()).cast_signed();
        match (narrow(numer), narrow(denom), narrow(g)) {
            (_, _, Some(1)) => Num::lowest(numer, denom),
            (Some(n), Some(d), Some(g)) => Num(Small(n / g, d / g)),
            _ => Num::lowest(numer / g, denom / g),
        }
    }

    #[inline]
    pub(super) fn lowest(numer: i128, denom: i128) -> Num {
        match (narrow(numer), narrow(denom)) {
            (Some(n), Some(d)) => Num(Small(n, d)),
            _ => BigRational::new_raw(numer.into(), denom.into()).into(),
        }
    }

    /// The value, if it is stored as a fraction. `sqrt(2) sqrt(3) / sqrt(6)` is not.
    pub fn as_rational(&self) -> Option<Cow<'_, BigRational>> {
        match &self.0 {
            Small(n, d) => Some(Cow::Owned(BigRational::new_raw((*n).into(), (*d).into()))),
            Big(r) => Some(Cow::Borrowed(r)),
            Repr::Irrational(_) => None,
        }
    }

    /// Whether [`Num::as_rational`] has an answer.
    pub fn is_rational(&self) -> bool {
        !matches!(self.0, Repr::Irrational(_))
    }

    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n, 1) => Some(n),
            _ => None,
        }
    }

    pub fn as_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(n, 1) => Some((*n).into()),
            Big(r) if r.is_integer() => r.numer().to_i128(),
            _ => None,
        }
    }

    /// The length in bits of the longer of numerator and denominator; 64 if not a fraction.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n, d) => (64 - (n.abs() | d).leading_zeros()).into(),
            Big(r) => r.numer().bits().max(r.denom().bits()),
            Repr::Irrational(_) => 64,
        }
    }

    /// How the number compares with zero. Of a symbol, the question is recorded: see
    /// [`Parameter`](crate::number::Parameter).
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Small(n, _) => n.cmp(&0),
            Big(r) if r.numer().is_negative() => Ordering::Less,
            Big(_) => Ordering::Greater,
            Repr::Irrational(value) => value.sign(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Repr::Irrational(value) => value.is_zero(),
            _ => self.sign().is_eq(),
        }
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    pub fn abs(&self) -> Num {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn half(&self) -> Num {
        self * Num(Small(1, 2))
    }

    /// `1 / self`. Panics on zero.
    pub fn recip(&self) -> Num {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Small(n, d) => Num(Small(d * n.signum(), n.abs())),
            Big(r) => r.recip().into(),
            Repr::Irrational(value) => value.recip(),
        }
    }

    pub fn pow(&self, exponent: u32) -> Num {
        if exponent == 0 {
            return Num::ONE;
        }
        let root = self.pow(exponent / 2);
        if exponent.is_multiple_of(2) { &root * &root } else { &root * &root * self }
    }

    /// The greatest integer not above the number.
    pub fn floor(&self) -> Num {
        match &self.0 {
            Small(n, d) => n.div_euclid(*d).into(),
            Big(r) => r.floor().into(),
            Repr::Irrational(_) => {
                let guess = self.bounds(4).0.floor() + Num::ONE;
                if guess <= *self { guess } else { guess - Num::ONE }
            }
        }
    }

    /// The floor of `self * factor`, without reducing the product first.
    pub fn floor_of_multiple(&self, factor: &Num) -> Num {
        if let (Small(a, b), Small(c, d)) = (&self.0, &factor.0) {
            return wide(*a, *c).div_euclid(wide(*b, *d)).into();
        }
        match (self.as_rational(), factor.as_rational()) {
            (Some(x), Some(y)) => {
                (x.numer() * y.numer()).div_floor(&(x.denom() * y.denom())).into()
            }
            _ => (self * factor).floor(),
        }
    }

    /// The nearest multiple of `1 / denom`.
    pub fn round_to(&self, denom: &Num) -> Num {
        (self * denom + Num::ONE.half()).floor() / denom
    }

    /// An approximation, for drawing and for readers. No verdict uses it.
    pub fn to_f64(&self) -> f64 {
        self.bounds(128).0.as_rational().and_then(|r| r.to_f64()).unwrap_or(f64::NAN)
    }
}

#[inline]
pub(super) fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline]
fn narrow(n: i128) -> Option<i64> {
    i64::try_from(n).ok().filter(|&n| n != i64::MIN)
}

/// Accounts for one operation on numbers of this length.
pub(super) fn charge(bits: u64) {
    if bits > MAX_BITS {
        budget::interrupt(Interrupt::HugeNumber);
    }
    let words = usize::try_from(bits / 64).expect("below MAX_BITS");
    budget::tick(100 + words * words / 4);
}

impl From<BigRational> for Num {
    fn from(value: BigRational) -> Num {
        charge(value.numer().bits().max(value.denom().bits()));
        match (value.numer().to_i128().and_then(narrow), value.denom().to_i64()) {
            (Some(0), _) => Num::ZERO,
            (Some(n), Some(d)) => Num(Small(n, d)),
            _ => Num(Big(Arc::new(value))),
        }
    }
}

impl From<BigInt> for Num {
    fn from(value: BigInt) -> Num {
        BigRational::from_integer(value).into()
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Num {
            #[inline]
            fn from(value: $integer) -> Num {
                Num::lowest(value.into(), 1)
            }
        }
    )*};
}
from_integers!(i32, u32, i64, u64, i128);

impl From<usize> for Num {
    fn from(value: usize) -> Num {
        Num::from(value as u64)
    }
}

impl Default for Num {
    fn default() -> Num {
        Num::ZERO
    }
}

/// In the rule syntax.
impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n, 1) => write!(f, "{n}"),
            Small(n, d) => write!(f, "{n}/{d}"),
            Big(r) => write!(f, "{r}"),
            Repr::Irrational(value) => write!(f, "{value}"),
        }
    }
}

impl fmt::Debug for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::property::for_all;

    #[test]
    fn machine_arithmetic_equals_big_arithmetic_at_the_edge_of_overflow() {
        let edges = [
            0,
            1,
            2,
            3,
            1 << 31,
            1 << 32,
            (1 << 62) + 1,
            (1 << 63) - 1,
            1 << 63,
            1 << 64,
            i128::MAX,
        ];
        let fraction = || {
            let denominator = prop_oneof![Just(1), select(edges[1..].to_vec())];
            (select(edges.to_vec()), select(&[1, -1][..]), denominator).prop_map(
                |(size, sign, denom)| BigRational::new((size * sign).into(), denom.into()),
            )
        };
        for_all(20_000, [fraction(), fraction()], |[x, y]| {
            let (a, b) = (Num::from(x.clone()), Num::from(y.clone()));
            assert_eq!((&a + &b).to_string(), (&x + &y).to_string());
            assert_eq!((&a - &b).to_string(), (&x - &y).to_string());
            assert_eq!((&a * &b).to_string(), (&x * &y).to_string());
            assert_eq!(a.floor().to_string(), x.floor().to_string());
            assert_eq!(a.cmp(&b), x.cmp(&y));
            if !b.is_zero() {
                assert_eq!((&a / &b).to_string(), (&x / &y).to_string());
            }
        });
    }
}
