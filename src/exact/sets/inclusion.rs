//! Inclusion between unions of cells and of polar regions.
//!
//! What the cells of the larger side leave of a cell is again a union of cells. Whether one of
//! those meets a region, or leaves one, is the sign of a quadratic on it.

use std::sync::OnceLock;

use itertools::Itertools;

use crate::budget;
use crate::model::{
    Attempt, Covering, Declined, Finding, Membership, PointSet, Region, Shape, Theorem,
};
use crate::number::Vector;
use crate::polyhedra::{Cell, cover::Union};

pub fn subset(small: &PointSet, large: &PointSet) -> Attempt {
    let covers =
        large.parts().filter_map(|part| part.shape.cells()).flatten().cloned().collect_vec();
    let others: Vec<&Shape> =
        large.parts().map(|part| &part.shape).filter(|shape| shape.cells().is_none()).collect();
    let region = others
        .iter()
        .find_map(|shape| if let Shape::Region(region) = shape { Some(&**region) } else { None });
    // With more on the larger side than is used here, only a proof counts.
    let complete = others.len() == usize::from(region.is_some());
    let mut tasks = Vec::new();
    for part in small.parts() {
        match (part.shape.cells(), &part.shape) {
            (Some(cells), _) => tasks.extend(cells.iter().map(|cell| (cell, None))),
            (None, Shape::Region(own)) => tasks.push((&own.domain, Some(&**own))),
            _ => return Err(Declined("the smaller side has a curved piece")),
        }
    }
    let (union, used) = (Union::new(&covers), vec![OnceLock::new(); tasks.len()]);
    let outside = |i: usize| {
        let covering = union.cover(tasks[i].0, |cell| pick(cell, tasks[i].1, region));
        covering.map(|positions| used[i].set(positions)).err()
    };
    match budget::find_first(tasks.len(), 20_000, outside) {
        Some(point) if complete => Ok(Finding::missing(point, small, large)),
        Some(_) => Err(Declined("the cells of the larger side leave a point to its other pieces")),
        None => {
            let used = used.into_iter().filter_map(OnceLock::into_inner);
            let covered = tasks.into_iter().map(|(cell, _)| cell.clone()).zip(used).collect();
            Ok(Finding::holds(Theorem::Covering(Covering { covers, covered }.into())))
        }
    }
}

/// A point of the cell that lies in one region and not in the other.
fn pick(cell: &Cell, inside: Option<&Region>, outside: Option<&Region>) -> Option<Vector> {
    match (inside, outside) {
        (None, None) => Some(cell.centre()),
        (None, Some(outside)) => outside.point_outside(cell),
        (Some(inside), None) => inside.point_in(cell),
        (Some(inside), Some(outside)) => inside.point_outside_of(outside, cell),
    }
}

/// A finite set is compared point by point, by substitution.
pub fn pointwise(small: &PointSet, large: &PointSet) -> Attempt {
    let points = small.points().filter(|points| points.len() == 1 || large.cells().is_none());
    let points = points
        .ok_or(Declined("the smaller side is not one point, or finite beside curved pieces"))?;
    let mut decided = true;
    for point in points {
        match large.locate(&point.clone().into()) {
            Membership::Inside(..) => {}
            Membership::Outside => return Ok(Finding::missing(point, small, large)),
            Membership::Undecided => decided = false,
        }
    }
    decided
        .then(|| Finding::holds(Theorem::Substitution))
        .ok_or(Declined("substitution leaves a point open"))
}
