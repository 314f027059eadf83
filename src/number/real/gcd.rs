//! Greatest common divisors. They dominate exact arithmetic, and `num-bigint` removes one bit
//! in each pass over its operands, where Lehmer's method removes about thirty.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::budget;

pub fn small(a: u64, b: u64) -> u64 {
    let (a, b) = (a.max(b), a.min(b));
    match b {
        0 => a,
        1 => 1,
        _ => (a % b).gcd(&b),
    }
}

pub fn wide(mut a: u128, mut b: u128) -> u128 {
    loop {
        if let (Ok(a), Ok(b)) = (u64::try_from(a), u64::try_from(b)) {
            return small(a, b).into();
        }
        if b == 0 {
            return a;
        }
        (a, b) = (b, a % b);
    }
}

/// Lehmer's algorithm (Knuth, TAOCP 4.5.2, Algorithm L).
pub fn big(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
        return wide(a, b).into();
    }
    let (mut a, mut b) = (a.max(b).clone(), a.min(b).clone());
    while !b.is_zero() {
        budget::tick(50 + 4 * a.iter_u64_digits().len());
        if let Some(low) = b.to_u128() {
            return wide(low, (a % b).to_u128().expect("below b")).into();
        }
        let shift = a.bits() - 62;
        let head = |n: &BigUint| (n >> shift).to_i64().expect("at most 62 bits");
        (a, b) = match cofactors(head(&a), head(&b)) {
            [_, 0, _, _] => {
                let rest = a % &b;
                (b, rest)
            }
            [p, q, r, s] => (difference(p, &a, q, &b), difference(r, &a, s, &b)),
        };
    }
    a.into()
}

/// The matrix of those Euclidean steps that the leading bits determine.
fn cofactors(mut a: i64, mut b: i64) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while b + r != 0 && b + s != 0 {
        let quotient = (a + p) / (b + r);
        if quotient != (a + q) / (b + s) {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (a, b) = (b, a - quotient * b);
    }
    [p, q, r, s]
}

/// |p a + q b|, for p and q of opposite signs.
fn difference(p: i64, a: &BigUint, q: i64, b: &BigUint) -> BigUint {
    let (left, right) = (a * p.unsigned_abs(), b * q.unsigned_abs());
    if left >= right { left - right } else { right - left }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::property::for_all;

    #[test]
    fn agrees_with_num_bigint() {
        let whole = || vec(any::<u32>(), 0..12).prop_map(|words| BigInt::from(BigUint::new(words)));
        for_all(2000, [whole(), whole(), whole()], |[a, b, common]| {
            let (a, b) = (a * &common, -b * &common);
            assert_eq!(big(&a, &b), a.gcd(&b));
        });
    }
}
