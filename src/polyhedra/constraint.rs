//! Affine equations and inequalities.

use std::cmp::Ordering;

use crate::number::{Num, Vector, vector};

/// What is asked of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Zero,
    Positive,
    Nonnegative,
}

impl Relation {
    pub fn admits(self, sign: Ordering) -> bool {
        match self {
            Relation::Zero => sign.is_eq(),
            Relation::Positive => sign.is_gt(),
            Relation::Nonnegative => sign.is_ge(),
        }
    }

    /// The relation that the limits of admitted values meet.
    pub fn closure(self) -> Self {
        if self == Relation::Zero { self } else { Relation::Nonnegative }
    }

    /// The disjoint ways to fail: each a factor for the value, and a relation.
    pub fn failures(self) -> &'static [(i32, Relation)] {
        match self {
            Relation::Zero => &[(1, Relation::Positive), (-1, Relation::Positive)],
            Relation::Positive => &[(-1, Relation::Nonnegative)],
            Relation::Nonnegative => &[(-1, Relation::Positive)],
        }
    }
}

/// The points at which an affine function meets a relation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub row: Vector,
    pub relation: Relation,
}

impl Constraint {
    pub fn new(row: Vector, relation: Relation) -> Self {
        Self { row: vector::primitive(row), relation }
    }

    /// On a point z and one more coordinate t: that t is at least an affine function of z.
    pub fn above(bound: &[Num]) -> Self {
        Self::new([vector::neg(bound), vec![Num::ONE]].concat(), Relation::Nonnegative)
    }

    pub fn is_strict(&self) -> bool {
        self.relation == Relation::Positive
    }

    /// The sign of the function at a homogeneous vector.
    pub fn sign(&self, v: &[Num]) -> Ordering {
        vector::dot_sign(&self.row, v)
    }

    pub fn closure(&self) -> Self {
        Self { row: self.row.clone(), relation: self.relation.closure() }
    }

    /// Disjoint constraints whose union is the complement.
    pub fn complement(&self) -> impl Iterator<Item = Self> {
        let failures = self.relation.failures().iter();
        failures.map(|&(factor, relation)| Self {
            row: vector::scale(&factor.into(), &self.row),
            relation,
        })
    }

    /// The constraint on the coordinates from `offset` on, in a space of the given dimension.
    pub fn embedded(&self, offset: usize, dimension: usize) -> Self {
        Self { row: embed(&self.row, offset, dimension), relation: self.relation }
    }
}

/// A homogeneous vector with its coordinates moved to `offset`, and zeros around them.
pub(super) fn embed(v: &[Num], offset: usize, dimension: usize) -> Vector {
    let mut wide = vector::zeros(dimension + 1);
    wide[0] = v[0].clone();
    wide[1 + offset..offset + v.len()].clone_from_slice(&v[1..]);
    wide
}

/// The point that a homogeneous vector with a positive first entry stands for.
pub(super) fn dehomogenise(v: &[Num]) -> Vector {
    if v[0].as_i64() == Some(1) { v[1..].to_vec() } else { vector::scale(&v[0].recip(), &v[1..]) }
}
