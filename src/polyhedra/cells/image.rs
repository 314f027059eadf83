//! Affine images of cells, with strictness kept.
//!
//! A strict system has a solution exactly when, for some ε > 0, it has one with `≥ ε` in place
//! of `> 0`. That system is closed, so its generators give its image, and a facet of the image
//! that bounds ε from above is a strict inequality.

use std::ops::Range;

use super::cell::supporting;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// (a, b) ↦ weight (a + b), for a and b of n coordinates.
pub fn sum_map(n: usize, weight: &Num) -> Vec<Vector> {
    let unit = |k| vector::scale(weight, &vector::unit(2 * n + 1, 1 + k));
    (0..n).map(|k| vector::add(&unit(k), &unit(n + k))).collect()
}

impl Cell {
    /// The image under the map whose coordinates are the given affine functions.
    pub fn image(&self, map: &[Vector]) -> Cell {
        let n = self.ambient();
        // Entries past the cell's own, that is ε, are carried along.
        let apply = |vectors: &[Vector]| -> Vec<Vector> {
            let one = |v: &Vector| {
                let coordinates = map.iter().map(|row| vector::dot(row, &v[..=n]));
                v[..1]
                    .iter()
                    .cloned()
                    .chain(coordinates)
                    .chain(v[n + 1..].iter().cloned())
                    .collect()
            };
            vectors.iter().map(one).collect()
        };
        if self.is_closed() {
            return Cell::hull(apply(self.generators()), apply(self.lines()));
        }
        let lifted = self.with_margin();
        let constraints = supporting(&apply(lifted.generators()), &apply(lifted.lines()));
        // The margin can fall without end, so no constraint bounds it from below.
        let drop_margin = |mut c: Constraint| {
            let margin = c.row.pop().expect("the coefficient of the margin");
            let relation = if margin.is_negative() { Relation::Positive } else { c.relation };
            Constraint::new(c.row, relation)
        };
        Cell::new(map.len(), constraints.into_iter().map(drop_margin))
            .expect("an image is not empty")
    }

    /// The closed cell of all (z, ε) with ε ≤ 1 and every strict function at least ε.
    fn with_margin(&self) -> Cell {
        let n = self.ambient();
        let cap = Constraint::new(vector::unit(n + 1, 0), Relation::Positive);
        let lift = |c: &Constraint| {
            let mut lifted = c.closure().embedded(0, n + 1);
            lifted.row[n + 1] = if c.is_strict() { -Num::ONE } else { Num::ZERO };
            lifted
        };
        Cell::new(n + 1, self.constraints().iter().chain([&cap]).map(lift))
            .expect("it holds the cell")
    }

    /// The image under dropping all other coordinates.
    pub fn project(&self, coordinates: Range<usize>) -> Cell {
        self.image(
            &coordinates.map(|k| vector::unit(self.ambient() + 1, k + 1)).collect::<Vec<_>>(),
        )
    }

    /// The set of all `weight (a + b)` with a in this cell and b in the other.
    pub fn weighted_sum(&self, other: &Cell, weight: &Num) -> Cell {
        Cell::product(&[self, other]).image(&sum_map(self.ambient(), weight))
    }

    /// The points that a map takes to a value, if there are any.
    pub fn fibre(&self, map: &[Vector], value: &[Num]) -> Option<Cell> {
        let fix = |(row, value): (&Vector, &Num)| {
            Constraint::new(vector::prepend(&row[0] - value, &row[1..]), Relation::Zero)
        };
        self.meet(map.iter().zip(value).map(fix))
    }

    /// The remaining coordinates of the points that begin with `head`, if there are any.
    pub fn slice(&self, head: &[Num]) -> Option<Cell> {
        let fix = |c: &Constraint| Constraint::new(c.at_head(head), c.relation);
        Cell::new(self.ambient() - head.len(), self.constraints().iter().map(fix))
    }
}

impl Constraint {
    /// The function of the remaining coordinates once the first ones are fixed.
    fn at_head(&self, head: &[Num]) -> Vector {
        let (fixed, rest) = self.row[1..].split_at(head.len());
        vector::prepend(&self.row[0] + vector::dot(fixed, head), rest)
    }
}
