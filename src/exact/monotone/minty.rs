//! Minty's theorem: a monotone operator is maximal monotone exactly when its sums x + u fill R^d.
//! For a union of cells that is a covering question.

use crate::budget;
use crate::model::{Attempt, Covering, Declined, Finder, Finding, PointSet, Theorem};
use crate::number::{Num, Vector};
use crate::polyhedra::{Cell, cover::Union, sum_map};

/// The sums x + u of each cell; and those that cover the space, or a vector that is in none.
pub fn sums(cells: &[Cell], d: usize) -> (Vec<Cell>, Result<Vec<usize>, Vector>) {
    let map = sum_map(d, &Num::ONE);
    let sums = budget::map(cells.len(), 20_000, |i| cells[i].image(&map));
    let used = Union::new(&sums).cover(&Cell::everything(d), |part| Some(part.centre()));
    (sums, used)
}

/// The point of a cell with x + u = w. A monotone cell has at most one.
pub fn lift(cell: &Cell, w: &[Num]) -> Option<Vector> {
    cell.fibre(&sum_map(w.len(), &Num::ONE), w).map(|point| point.first_vertex())
}

/// For a union of cells: whether the sums fill the space.
pub fn fills(operator: &PointSet) -> Attempt {
    let (cells, d) = (operator.cells().ok_or(Declined::NOT_POLYHEDRAL)?, operator.dimension);
    Ok(match sums(&cells, d) {
        (covers, Ok(used)) => {
            let covered = vec![(Cell::everything(d), used)];
            Finding::holds(Theorem::Minty(Covering { covers, covered }.into()))
        }
        (_, Err(missing)) => Finding::fails(Theorem::MintyGap(missing, Finder::Exact)),
    })
}

pub const NOT_FILLED: Declined = Declined("the sums x + x* do not fill the space");
