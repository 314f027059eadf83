//! Dot products of integers of a few words each, without allocation. Most numbers in a double
//! description outgrow one word but not many.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use super::num::{Num, Repr};

/// The most words in a factor.
const FACTOR: usize = 4;
/// A product takes twice as many, and one more holds the carries of fewer than 2^64 products.
const SUM: usize = 2 * FACTOR + 1;

/// The sum of the positive products and that of the negative ones, lowest word first.
pub struct WideDot([[u64; SUM]; 2]);

/// The words of an integer's magnitude, their number, and whether it is negative.
#[inline]
fn words(number: &Num) -> Option<([u64; FACTOR], usize, bool)> {
    let mut words = [0; FACTOR];
    match &number.0 {
        Repr::Small(n, 1) => {
            words[0] = n.unsigned_abs();
            Some((words, usize::from(*n != 0), *n < 0))
        }
        Repr::Big(n) if n.is_integer() && n.numer().iter_u64_digits().len() <= FACTOR => {
            let len = words
                .iter_mut()
                .zip(n.numer().iter_u64_digits())
                .map(|(word, digit)| *word = digit)
                .count();
            Some((words, len, n.numer().sign() == Sign::Minus))
        }
        _ => None,
    }
}

/// The low and the high word.
#[inline]
#[expect(clippy::cast_possible_truncation, reason = "the two halves together lose nothing")]
fn halves(value: u128) -> (u64, u64) {
    (value as u64, (value >> 64) as u64)
}

impl WideDot {
    /// `None` unless all entries are integers that are short enough.
    pub fn new<'a>(pairs: impl Iterator<Item = (&'a Num, &'a Num)>) -> Option<Self> {
        let mut sums = [[0; SUM]; 2];
        for (a, b) in pairs {
            let ((a, a_len, a_negative), (b, b_len, b_negative)) = (words(a)?, words(b)?);
            let sum = &mut sums[usize::from(a_negative != b_negative)];
            for (i, &factor) in a[..a_len].iter().enumerate() {
                let mut carry = 0;
                for (j, word) in sum[i..].iter_mut().enumerate() {
                    if j >= b_len && carry == 0 {
                        break;
                    }
                    let product = u128::from(factor) * u128::from(b.get(j).copied().unwrap_or(0));
                    (*word, carry) = halves(product + u128::from(*word) + u128::from(carry));
                }
            }
        }
        Some(Self(sums))
    }

    pub fn sign(&self) -> Ordering {
        self.0[0].iter().rev().cmp(self.0[1].iter().rev())
    }

    pub fn value(&self) -> Num {
        let (sign, larger) = if self.sign().is_lt() { (Sign::Minus, 1) } else { (Sign::Plus, 0) };
        let (mut bytes, mut borrow) = ([0; 8 * SUM], false);
        for ((out, a), b) in bytes.chunks_mut(8).zip(self.0[larger]).zip(self.0[1 - larger]) {
            let (difference, first) = a.overflowing_sub(b);
            let (difference, second) = difference.overflowing_sub(borrow.into());
            out.copy_from_slice(&difference.to_le_bytes());
            borrow = first || second;
        }
        BigInt::from_bytes_le(sign, &bytes).into()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::number::vector;
    use crate::property::for_all;

    #[test]
    fn every_dot_product_equals_the_big_one_at_the_edges_of_words() {
        let edge = |words: u32| {
            (0..=words, 0..2u32, -2..2i64, select(&[1, -1][..])).prop_map(
                |(word, top, offset, sign)| {
                    ((BigInt::from(1) << (64 * word + 63 * top)) + offset) * sign
                },
            )
        };
        let pairs = (0..6u32).prop_flat_map(move |words| vec((edge(words), edge(words)), 1..8));
        for_all(6000, pairs, |pairs: Vec<(BigInt, BigInt)>| {
            let expected: BigInt = pairs.iter().map(|(a, b)| a * b).sum();
            let (a, b): (Vec<Num>, Vec<Num>) =
                pairs.into_iter().map(|(a, b)| (a.into(), b.into())).unzip();
            assert_eq!(vector::dot(&a, &b).to_string(), expected.to_string());
            assert_eq!(vector::dot_sign(&a, &b), expected.cmp(&0.into()));
        });
    }
}
