//! An inequality on tuples of points of cells: on each product of cells, `formulas` looks for a
//! tuple that fails.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::formulas::search;
use crate::budget;
use crate::model::solve::Solution;
use crate::model::{Attempt, Declined, Finding, PointSet, Requirement, Test, Theorem};
use crate::polyhedra::Cell;

/// The k-th way to choose one item of each list.
pub fn choice<T>(lists: &[Vec<T>], mut k: usize) -> Vec<&T> {
    let mut chosen = Vec::new();
    for list in lists.iter().rev() {
        chosen.push(&list[k % list.len()]);
        k /= list.len();
    }
    chosen.reverse();
    chosen
}

/// Of the choices, unless no run could get through them.
pub fn count<T>(lists: &[Vec<T>]) -> Result<usize, Declined> {
    let count = lists.iter().try_fold(1, |count: usize, list| count.checked_mul(list.len()));
    count.filter(|&count| (count as u64) < 1 << 40).ok_or(Declined("the tuples are too many"))
}

pub fn decide(requirement: &Arc<Requirement>) -> Attempt {
    let lists: Option<Vec<_>> = requirement.sets.iter().map(PointSet::cells).collect();
    let (lists, violation) = (lists.ok_or(Declined::NOT_POLYHEDRAL)?, &requirement.violation);
    let (count, is_open) = (count(&lists)?, AtomicBool::new(false));
    // The values of `abs`, `max` and roots.
    let others = Cell::everything(violation.variables - violation.point.len());
    let found = budget::find_first(count, 3000, |k| {
        let mut tuple = choice(&lists, k);
        if let Some(points) = tuple.iter().map(|cell| cell.as_point()).collect::<Option<Vec<_>>>() {
            return Some(points.concat()).filter(|z| requirement.is_broken_by(z));
        }
        tuple.push(&others);
        match search(&Cell::product(&tuple), &violation.condition) {
            Solution::Found(z) => return Some(z),
            Solution::Undecided => is_open.store(true, Relaxed),
            Solution::Impossible => {}
        }
        None
    });
    match found {
        Some(z) => Ok(Finding::broken(requirement, requirement.split(&z))),
        None if is_open.into_inner() => Err(Declined("several curved inequalities meet")),
        None => {
            let counts = (count > 0).then_some((Test::Faces, count as u64)).into_iter().collect();
            Ok(Finding::holds(Theorem::Tuples { len: lists.len(), unit: "cell", counts }))
        }
    }
}
