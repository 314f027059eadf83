//! Square matrices over (max, +), on the narrowest integers that provably hold every sum.

use multiversion::multiversion;

use crate::budget;
use crate::number::Num;

/// An entry type. Sums and products wrap on machine integers; [`with_entries`] rules that out
/// beforehand.
pub trait Entry: Clone + Ord + Default + Send + Sync + Into<Num> {
    /// The work of one addition, in the units of [`budget::tick`], times 8.
    const COST: usize;

    fn from_num(value: Num) -> Self;

    fn plus(&self, other: &Self) -> Self;

    fn times(&self, other: &Self) -> Self;

    /// `row[k] += factor other[k]` for all k.
    fn add_multiple(row: &mut [Self], factor: &Self, other: &[Self]) {
        add_multiple(row, factor, other);
    }

    /// `row[k] = max(row[k], weight + other[k])` for all k.
    fn relax(row: &mut [Self], weight: &Self, other: &[Self]) {
        relax(row, weight, other);
    }

    /// The greatest `a[k] + b[k]`, for slices that are not empty.
    fn best_sum(a: &[Self], b: &[Self]) -> Self {
        best_sum(a, b)
    }

    /// The first k at which `a[k] + b[k]` has a value that it attains.
    fn position_of(sum: &Self, a: &[Self], b: &[Self]) -> usize {
        a.iter().zip(b).position(|(a, b)| a.plus(b) == *sum).expect("the sum is attained")
    }
}

#[inline(always)]
fn add_multiple<E: Entry>(row: &mut [E], factor: &E, other: &[E]) {
    for (entry, b) in row.iter_mut().zip(other) {
        *entry = entry.plus(&factor.times(b));
    }
}

#[inline(always)]
fn relax<E: Entry>(row: &mut [E], weight: &E, other: &[E]) {
    for (entry, b) in row.iter_mut().zip(other) {
        *entry = weight.plus(b).max(entry.clone());
    }
}

#[inline(always)]
fn best_sum<E: Entry>(a: &[E], b: &[E]) -> E {
    a.iter().zip(b).fold(a[0].plus(&b[0]), |best, (a, b)| best.max(a.plus(b)))
}

macro_rules! machine_entry {
    ($($integer:ty: $cost:literal),*) => {$(
        impl Entry for $integer {
            const COST: usize = $cost;

            fn from_num(value: Num) -> Self {
                value.as_i128().and_then(|n| n.try_into().ok()).expect("a whole number within the bound")
            }

            #[inline(always)]
            fn plus(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }

            #[inline(always)]
            fn times(&self, other: &Self) -> Self {
                self.wrapping_mul(*other)
            }

            fn add_multiple(row: &mut [Self], factor: &Self, other: &[Self]) {
                #[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
                fn vectorised(row: &mut [$integer], factor: $integer, other: &[$integer]) {
                    add_multiple(row, &factor, other);
                }
                vectorised(row, *factor, other);
            }

            fn relax(row: &mut [Self], weight: &Self, other: &[Self]) {
                #[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
                fn vectorised(row: &mut [$integer], weight: $integer, other: &[$integer]) {
                    relax(row, &weight, other);
                }
                vectorised(row, *weight, other);
            }

            fn best_sum(a: &[Self], b: &[Self]) -> Self {
                #[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
                fn vectorised(a: &[$integer], b: &[$integer]) -> $integer {
                    best_sum(a, b)
                }
                vectorised(a, b)
            }
        }
    )*};
}
machine_entry!(i32: 1, i64: 2, i128: 8);

impl Entry for Num {
    const COST: usize = 80;

    fn from_num(value: Num) -> Self {
        value
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

/// A computation that works with any entry type.
pub trait Computation {
    type Output;

    fn run<E: Entry>(self) -> Self::Output;
}

/// Runs a computation on the narrowest type that holds it. `bound` is given if all weights are
/// whole, and no sum that the computation forms exceeds it in absolute value.
pub fn with_entries<C: Computation>(bound: Option<Num>, computation: C) -> C::Output {
    match bound.and_then(|bound| bound.as_i128()) {
        Some(bound) if bound <= i32::MAX.into() => computation.run::<i32>(),
        Some(bound) if bound <= i64::MAX.into() => computation.run::<i64>(),
        Some(_) => computation.run::<i128>(),
        None => computation.run::<Num>(),
    }
}

/// A square matrix whose product is (max, +).
#[derive(Clone)]
pub struct Matrix<E> {
    pub rows: Vec<Vec<E>>,
}

impl<E: Entry> Matrix<E> {
    /// The matrix with the given rows, each of which costs about `cost` to compute.
    fn from_rows(n: usize, cost: usize, row: impl Fn(usize) -> Vec<E> + Sync) -> Self {
        if n > 1000 {
            budget::reserve(n.saturating_mul(n * size_of::<E>()));
        }
        Self { rows: budget::map(n, cost, row) }
    }

    pub fn new(n: usize, entry: impl Fn(usize, usize) -> Num + Sync) -> Self {
        Self::from_rows(n, 10 * n, |i| (0..n).map(|j| E::from_num(entry(i, j))).collect())
    }

    /// The row vector `start` times the matrix.
    pub fn advance(&self, start: &[E]) -> Vec<E> {
        let mut result: Vec<E> = self.rows[0].iter().map(|entry| start[0].plus(entry)).collect();
        for (weight, row) in start.iter().zip(&self.rows).skip(1) {
            budget::tick(row.len() * E::COST / 8);
            E::relax(&mut result, weight, row);
        }
        result
    }

    pub fn times(&self, other: &Self) -> Self {
        let n = self.rows.len();
        Self::from_rows(n, n * n * E::COST / 8, |i| other.advance(&self.rows[i]))
    }

    /// The power, for an exponent of at least 1.
    pub fn pow(&self, exponent: usize) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        let root = self.pow(exponent / 2);
        let square = root.times(&root);
        if exponent.is_multiple_of(2) { square } else { square.times(self) }
    }

    /// The first positive place on the diagonal of the product with `other`.
    pub fn positive_diagonal(&self, other: &Self) -> Option<usize> {
        let n = self.rows.len();
        budget::find_first(n, n * E::COST, |i| {
            let mut sums = self.rows[i].iter().zip(&other.rows).map(|(a, row)| a.plus(&row[i]));
            sums.any(|sum| sum > E::default()).then_some(i)
        })
    }
}
