//! One point that meets some constraints, without the vertices that a [`Cell`](super::Cell) needs.
//!
//! The dual simplex method with Bland's rule, which cannot cycle. A homogeneous solution can be
//! scaled, so a strict inequality may ask for 1 or more. The simplex method in `proof` finds the
//! opposite: multipliers that show a system to have no solution.

use itertools::Itertools;

use super::constraint::dehomogenise;
use super::{Constraint, Relation};
use crate::number::{Num, Vector, vector};

/// A point of R^dimension that meets all the constraints, if there is one.
pub fn point(dimension: usize, constraints: Vec<Constraint>) -> Option<Vector> {
    let len = dimension + 1;
    let finite = Constraint::new(vector::unit(len, 0), Relation::Positive);
    // Affine functions of the current unknowns: the coordinates, then those that must not be
    // negative.
    let mut rows = (1..=len).map(|k| vector::unit(len + 1, k)).collect_vec();
    for Constraint { row, relation } in constraints.into_iter().chain([finite]) {
        rows.push(vector::prepend(-Num::from(i32::from(relation == Relation::Positive)), &row));
        rows.extend(
            (relation == Relation::Zero).then(|| vector::prepend(Num::ZERO, &vector::neg(&row))),
        );
    }
    // The row that each unknown equals. All unknowns stand at 0.
    let mut owners = (0..len).collect_vec();
    while let Some(broken) = (len..rows.len()).find(|&i| rows[i][0].is_negative()) {
        let pivot = rows[broken].clone();
        let helps =
            |&k: &usize| pivot[k + 1].is_positive() || owners[k] < len && !pivot[k + 1].is_zero();
        // If none helps, the row is a negative number less multiples of other rows.
        let k = (0..len).filter(helps).min_by_key(|&k| owners[k])?;
        for row in rows.iter_mut().filter(|row| !row[k + 1].is_zero()) {
            let factor = &row[k + 1] / &pivot[k + 1];
            *row = vector::step(row, &-&factor, &pivot);
            row[k + 1] = factor;
        }
        owners[k] = broken;
    }
    Some(dehomogenise(&rows[..len].iter().map(|row| row[0].clone()).collect_vec()))
}
