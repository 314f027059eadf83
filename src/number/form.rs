//! Symmetric bilinear forms, and the exact LDLᵀ test of their sign.

use super::{Num, Vector, vector};
use crate::budget;

/// A symmetric bilinear form B, and with it the quadratic form Q(v) = B(v, v).
#[derive(Clone, Debug)]
pub struct Form {
    /// The terms of each row, with their columns. Those of one column add up.
    rows: Vec<Vec<(usize, Num)>>,
}

impl Form {
    pub fn zero(len: usize) -> Self {
        Self { rows: vec![Vec::new(); len] }
    }

    /// Adds `2 c v[i] v[j]` to Q. The factor keeps whole coefficients whole.
    pub fn add_product(&mut self, c: Num, i: usize, j: usize) {
        self.rows[i].push((j, c.clone()));
        self.rows[j].push((i, c));
    }

    /// The vector whose dot product with w is B(v, w).
    pub fn apply(&self, v: &[Num]) -> Vector {
        self.rows.iter().map(|row| row.iter().map(|(j, c)| c * &v[*j]).sum()).collect()
    }

    pub fn pair(&self, v: &[Num], w: &[Num]) -> Num {
        vector::dot(&self.apply(v), w)
    }
}

pub enum Definiteness {
    /// A vector, cut after its last entry that is not zero, on which the form is negative.
    Negative(Vector),
    /// The form is positive semidefinite. This is a basis of its kernel, cut likewise.
    Semidefinite(Vec<Vector>),
}

/// The sign of the symmetric matrix whose entries (i, j) are `entry(i, j)` for
/// `i <= j <= i + band`, and zero further out. Elimination goes in order and stops at the first
/// trouble, so a long matrix costs only as much as its first indefinite corner.
pub fn definiteness(len: usize, band: usize, entry: impl Fn(usize, usize) -> Num) -> Definiteness {
    let row = |i: usize| -> Vector { (i..len.min(i + band + 1)).map(|j| entry(i, j)).collect() };
    // Row i holds the entries from the diagonal on; once eliminated, divided by its pivot.
    let mut rows: Vec<Vector> = Vec::new();
    let mut singular = Vec::new();
    for i in 0..len {
        budget::tick(50 * band * band);
        rows.extend((rows.len()..len.min(i + band + 1)).map(row));
        let (done, later) = rows.split_at_mut(i + 1);
        let (done, current) = done.split_at_mut(i);
        let current = &mut current[0];
        if current[0].is_negative() {
            return Definiteness::Negative(back_substitute(done, vec![Num::ONE]));
        }
        if current[0].is_positive() {
            let multipliers = vector::scale(&current[0].recip(), current);
            for (k, other) in (1..current.len()).zip(later) {
                for (value, c) in other.iter_mut().zip(&current[k..]) {
                    *value -= &multipliers[k] * c;
                }
            }
            *current = multipliers;
        } else if let Some(k) = current.iter().position(|c| !c.is_zero()) {
            let mut tail = vector::unit(k + 1, k);
            tail[0] = -(later[k - 1][0].abs() + Num::ONE) / &current[k];
            return Definiteness::Negative(back_substitute(done, tail));
        } else {
            singular.push(i);
        }
    }
    Definiteness::Semidefinite(
        singular.iter().map(|&i| back_substitute(&rows[..i], vec![Num::ONE])).collect(),
    )
}

/// Extends `tail` backwards so that the eliminated rows contribute nothing.
fn back_substitute(eliminated: &[Vector], tail: Vector) -> Vector {
    let mut v = vector::zeros(eliminated.len());
    v.extend(tail);
    for (i, row) in eliminated.iter().enumerate().rev() {
        v[i] = -row[1..].iter().zip(&v[i + 1..]).map(|(c, x)| c * x).sum::<Num>();
    }
    v
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::property::for_all;

    #[test]
    fn sums_of_squares_pass_and_every_failure_is_real() {
        let forms = (1..6usize, 0..5usize).prop_flat_map(|(n, rank)| {
            (vec(vec((-2..3i64).prop_map(Num::from), rank), n), proptest::option::of((0..n, 0..n)))
        });
        let fails = for_all(600, forms, |(factors, dent)| {
            let n = factors.len();
            let entry = |i: usize, j: usize| {
                let dented = dent == Some((i, j)) || dent == Some((j, i));
                vector::dot(&factors[i], &factors[j]) - Num::from(i32::from(dented))
            };
            let image = |v: &[Num]| -> Vector {
                (0..n).map(|i| v.iter().enumerate().map(|(j, x)| entry(i, j) * x).sum()).collect()
            };
            match definiteness(n, n, entry) {
                Definiteness::Negative(v) => {
                    assert!(
                        dent.is_some()
                            && image(&v)
                                .iter()
                                .zip(&v)
                                .map(|(a, b)| a * b)
                                .sum::<Num>()
                                .is_negative()
                    );
                    1
                }
                Definiteness::Semidefinite(kernel) => {
                    assert!(kernel.iter().all(|v| vector::is_zero(&image(v))));
                    0
                }
            }
        });
        assert!(fails.iter().sum::<u32>() > 100);
    }
}
