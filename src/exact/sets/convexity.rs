//! A semialgebraic set is convex exactly when it holds the midpoint of any two of its points:
//! it then holds a dense part of their segment, so all but finitely many points of it, and each of
//! those is a midpoint too. The midpoints of two cells form a cell.

use itertools::Itertools;

use crate::budget;
use crate::model::{Attempt, Declined, Evidence, Finding, PointSet, Theorem};
use crate::number::Num;
use crate::polyhedra::{Cell, as_one, cover::Union, sum_map};

pub fn convex(set: &PointSet) -> Attempt {
    let cells = set.cells().ok_or(Declined::NOT_POLYHEDRAL)?;
    let is_finite = cells.iter().all(Cell::is_point);
    if !is_finite && let Some(whole) = as_one(&cells) {
        return Ok(Finding::holds(Theorem::OneCell(whole)));
    }
    let union = Union::new(&cells);
    let gap = |(a, b): (&Cell, &Cell)| {
        let midpoint = union.uncovered(&a.weighted_sum(b, &Num::ONE.half()))?;
        let n = midpoint.len();
        let ends = Cell::product(&[a, b]).fibre(&sum_map(n, &Num::ONE.half()), &midpoint);
        let ends = ends.expect("it is a midpoint").centre();
        Some([ends[..n].to_vec().into(), ends[n..].to_vec().into()])
    };
    let with_later =
        |i: usize| [&cells[i]].into_iter().cartesian_product(&cells[i + 1..]).find_map(gap);
    Ok(match budget::find_first(cells.len(), 20_000, with_later) {
        Some(ends) => Finding::refuted(Evidence::Gap { set: set.clone(), ends }),
        None => Finding::holds(Theorem::Midpoints),
    })
}
