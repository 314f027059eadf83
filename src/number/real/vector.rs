//! Vectors of exact numbers, with integer fast paths that fall back on overflow.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use itertools::Itertools;

use super::enclosure::Enclosure;
use super::gcd;
use super::num::{Num, Repr};
use super::wide::WideDot;
use crate::budget;

pub type Vector = Vec<Num>;

pub fn zeros(len: usize) -> Vector {
    budget::tick(len);
    vec![Num::ZERO; len]
}

pub fn unit(len: usize, index: usize) -> Vector {
    let mut v = zeros(len);
    v[index] = Num::ONE;
    v
}

pub fn is_zero(v: &[Num]) -> bool {
    v.iter().all(Num::is_zero)
}

pub fn add(a: &[Num], b: &[Num]) -> Vector {
    budget::tick(4 * a.len());
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub fn sub(a: &[Num], b: &[Num]) -> Vector {
    budget::tick(4 * a.len());
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn neg(v: &[Num]) -> Vector {
    v.iter().map(|x| -x).collect()
}

pub fn scale(factor: &Num, v: &[Num]) -> Vector {
    budget::tick(4 * v.len());
    v.iter().map(|x| factor * x).collect()
}

/// a + t b.
pub fn step(a: &[Num], t: &Num, b: &[Num]) -> Vector {
    budget::tick(8 * a.len());
    a.iter().zip(b).map(|(a, b)| a + t * b).collect()
}

/// The sum of some vectors of a length, each times its weight.
pub fn weighted<'a>(len: usize, terms: impl IntoIterator<Item = (&'a Num, &'a Vector)>) -> Vector {
    terms.into_iter().fold(zeros(len), |sum, (weight, v)| step(&sum, weight, v))
}

/// The value at a point of the affine function whose row is its constant and its coefficients.
pub fn affine(row: &[Num], z: &[Num]) -> Num {
    &row[0] + dot(&row[1..], z)
}

/// The positions of equal items, in groups, in order of first appearance.
pub fn alike<T: Ord>(all: &[T]) -> Vec<Vec<usize>> {
    let sorted = (0..all.len()).sorted_by_key(|&i| &all[i]).collect_vec();
    sorted.chunk_by(|&i, &j| all[i] == all[j]).map(<[usize]>::to_vec).sorted().collect()
}

pub fn midpoint(a: &[Num], b: &[Num]) -> Vector {
    a.iter().zip(b).map(|(a, b)| (a + b).half()).collect()
}

/// `head` followed by `tail`.
pub fn prepend(head: Num, tail: &[Num]) -> Vector {
    std::iter::once(head).chain(tail.iter().cloned()).collect()
}

#[inline]
pub fn dot(a: &[Num], b: &[Num]) -> Num {
    debug_assert_eq!(a.len(), b.len());
    budget::tick(a.len());
    sum_of_products(a.iter().zip(b))
}

/// The sign of [`dot`], which is cheaper than its value.
#[inline]
pub fn dot_sign(a: &[Num], b: &[Num]) -> Ordering {
    budget::tick(a.len());
    machine_dot(a.iter().zip(b)).map_or_else(|| long_dot_sign(a, b), |sum| sum.cmp(&0))
}

fn long_dot_sign(a: &[Num], b: &[Num]) -> Ordering {
    let cheap = if a.iter().chain(b).all(Num::is_rational) {
        WideDot::new(a.iter().zip(b)).map(|sum| sum.sign())
    } else {
        Enclosure::dot_sign(a.iter().zip(b))
    };
    cheap.unwrap_or_else(|| dot(a, b).sign())
}

#[inline]
fn machine_dot<'a>(mut pairs: impl Iterator<Item = (&'a Num, &'a Num)>) -> Option<i128> {
    pairs.try_fold(0i128, |sum, (a, b)| {
        sum.checked_add(i128::from(a.as_i64()?) * i128::from(b.as_i64()?))
    })
}

#[inline]
fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Num, &'a Num)> + Clone) -> Num {
    let wide = || WideDot::new(pairs.clone()).map(|sum| sum.value());
    machine_dot(pairs.clone())
        .map(Num::from)
        .or_else(wide)
        .unwrap_or_else(|| pairs.map(|(a, b)| a * b).sum())
}

/// The least multiple of the positive integer `common` that makes the fractions in `numbers` whole.
pub fn common_denominator(mut common: Num, numbers: &[Num]) -> Num {
    for number in numbers {
        match (&number.0, common.as_i64()) {
            (Repr::Small(_, 1) | Repr::Irrational(_), _) => {}
            (Repr::Big(fraction), _) if fraction.is_integer() => {}
            (Repr::Small(_, denom), Some(common)) if common % denom == 0 => {}
            _ => {
                let missing = (number * &common).as_rational().expect("a fraction").denom().clone();
                common = common * Num::from(missing);
            }
        }
    }
    common
}

/// The standard positive multiple of `v`: coprime integers, or else with ±1 in front.
pub fn primitive(mut v: Vector) -> Vector {
    budget::tick(8 * v.len());
    if !v.iter().all(Num::is_rational) {
        let Some(first) = v.iter().position(|x| !x.is_zero()) else { return zeros(v.len()) };
        let sign = if v[first].is_positive() { Num::ONE } else { -Num::ONE };
        let rest = scale(&v[first].abs().recip(), &v[first + 1..]);
        return zeros(first).into_iter().chain([sign]).chain(rest).collect();
    }
    let denominator = common_denominator(Num::ONE, &v);
    if denominator != Num::ONE {
        v = scale(&denominator, &v);
    }
    match v.iter().try_fold(0, |g, x| Some(gcd::small(g, x.as_i64()?.unsigned_abs()))) {
        Some(0 | 1) => v,
        Some(g) => v.iter().filter_map(Num::as_i64).map(|x| (x / g.cast_signed()).into()).collect(),
        None => {
            divide_by_gcd(v.iter().filter_map(|x| Some(x.as_rational()?.numer().clone())).collect())
        }
    }
}

fn divide_by_gcd(v: Vec<BigInt>) -> Vector {
    let g = v.iter().fold(BigInt::zero(), |g, x| if g.is_one() { g } else { gcd::big(&g, x) });
    v.into_iter().map(|x| if g.is_one() { x } else { x / &g }.into()).collect()
}

/// The primitive multiple of s a + t b.
pub fn combine(s: &Num, a: &[Num], t: &Num, b: &[Num]) -> Vector {
    let weights = primitive(vec![s.clone(), t.clone()]);
    primitive(a.iter().zip(b).map(|(a, b)| sum_of_products(weights.iter().zip([a, b]))).collect())
}

impl Num {
    /// Of a fraction.
    pub fn denominator(&self) -> Num {
        common_denominator(Num::ONE, std::slice::from_ref(self))
    }
}
