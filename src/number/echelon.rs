//! Linear subspaces, by a basis in reduced row echelon form.

use super::{Num, Vector, vector};
use crate::budget;

/// A subspace, by a basis in reduced row echelon form.
///
/// Each row has a 1 in its pivot column, zeros before it, and zeros in the other pivot columns.
#[derive(Clone, Debug, Default)]
pub struct Echelon {
    rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Echelon {
    pub fn spanning<V: AsRef<[Num]>>(vectors: impl IntoIterator<Item = V>) -> Self {
        let mut space = Self::default();
        for v in vectors {
            space.insert(v.as_ref());
        }
        space
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The basis, in the order of [`Echelon::pivots`].
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The pivot columns, in increasing order.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The vector with zeros in the pivot columns that differs from `v` by a member.
    pub fn reduce(&self, v: &[Num]) -> Vector {
        budget::tick(20 * v.len() * (1 + self.rank()));
        let mut v = v.to_vec();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            eliminate(&mut v, row, pivot);
        }
        v
    }

    /// Adds a vector, and tells whether the space grew.
    pub fn insert(&mut self, v: &[Num]) -> bool {
        if self.rank() == v.len() {
            return false;
        }
        let v = self.reduce(v);
        let Some(pivot) = v.iter().position(|x| !x.is_zero()) else { return false };
        let mut v = vector::scale(&v[pivot].recip(), &v);
        v[pivot] = Num::ONE;
        for row in &mut self.rows {
            eliminate(row, &v, pivot);
        }
        let place = self.pivots.partition_point(|&p| p < pivot);
        self.rows.insert(place, v);
        self.pivots.insert(place, pivot);
        true
    }

    /// A basis of the orthogonal complement in R^len: one vector for each column that is no pivot.
    pub fn complement(&self, len: usize) -> Vec<Vector> {
        let normal = |free: usize| {
            let mut v = vector::unit(len, free);
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                v[pivot] = -&row[free];
            }
            v
        };
        (0..len).filter(|column| !self.pivots.contains(column)).map(normal).collect()
    }
}

fn eliminate(v: &mut Vector, row: &[Num], pivot: usize) {
    if !v[pivot].is_zero() {
        *v = vector::step(v, &-&v[pivot], row);
    }
    v[pivot] = Num::ZERO;
}
