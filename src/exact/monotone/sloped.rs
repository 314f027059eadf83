//! Any tuple of cells. S is a quadratic function on their product, which is a cell, so its sign
//! is decided by [`quadratic`]. That is complete, but exponential in the length of the tuple.

use crate::model::pairing::negated_cycle_form;
use crate::number::{Num, Vector};
use crate::polyhedra::{Cell, quadratic};

/// One point of each cell, with S > 0.
pub fn violation(tuple: &[&Cell]) -> Option<Vec<Vector>> {
    let width = tuple[0].ambient();
    let minus_sum = negated_cycle_form(tuple.len(), width / 2);
    let point = quadratic::negative_point(&Cell::product(tuple), &minus_sum)?;
    Some(point.chunks(width).map(<[Num]>::to_vec).collect())
}
