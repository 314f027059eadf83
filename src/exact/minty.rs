//! Minty's theorem: a monotone operator is maximal monotone exactly when its sums x + u fill R^d.
//! For a union of cells that is a covering question.

use crate::budget;
use crate::model::{Attempt, Covering, Declined, Finder, Finding, PointSet, Theorem};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation, cover::Union};

/// The map z ↦ x + u.
fn sum_map(d: usize) -> Vec<Vector> {
    let unit = |k| vector::unit(2 * d + 1, 1 + k);
    (0..d).map(|k| vector::add(&unit(k), &unit(d + k))).collect()
}

/// The sums x + u of each cell; and those that cover the space, or a vector that is in none.
pub(super) fn sums(cells: &[Cell], d: usize) -> (Vec<Cell>, Result<Vec<usize>, Vector>) {
    let map = sum_map(d);
    let sums = budget::map(cells.len(), 20_000, |i| cells[i].image(&map));
    let used = Union::new(&sums).cover(&Cell::everything(d), |part| Some(part.centre()));
    (sums, used)
}

/// The point of a cell with x + u = w. A monotone cell has at most one.
pub(super) fn lift(cell: &Cell, w: &[Num]) -> Option<Vector> {
    let equation = |(mut row, value): (Vector, &Num)| {
        row[0] = -value;
        Constraint::new(row, Relation::Zero)
    };
    cell.meet(sum_map(w.len()).into_iter().zip(w).map(equation)).map(|point| point.first_vertex())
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
