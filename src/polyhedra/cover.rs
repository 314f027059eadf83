//! Whether some cells cover another, down to one missing point.
//!
//! Pick a point of the cell. If no cover holds it, it is the answer. Otherwise split what that
//! cover leaves into disjoint cells, and go on with the other covers.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use itertools::{Either, Itertools};

use super::Cell;
use crate::budget;
use crate::number::{Num, Vector};

/// A union of cells. Single points are indexed and other cells have their bounding boxes, so that
/// large unions compare quickly.
pub struct Union<'a> {
    /// Each member comes with its position.
    points: BTreeMap<Vector, usize>,
    cells: Vec<(usize, &'a Cell, Vec<Bound>)>,
}

/// A coordinate, a value, and the side of it on which a cell has no point.
type Bound = (usize, Num, Ordering);

/// With fewer cells than this, boxes cost more than they save.
const BOXED_FROM: usize = 50;

fn bounding_box(cell: &Cell) -> Vec<Bound> {
    let (vertices, rays) = (cell.vertices().collect_vec(), cell.rays().collect_vec());
    let bound = |(k, side): (usize, Ordering)| {
        let farthest =
            vertices.iter().map(|z| &z[k]).reduce(|a, b| if b.cmp(a) == side { b } else { a })?;
        rays.iter().all(|ray| ray[k].sign() != side).then(|| (k, farthest.clone(), side))
    };
    (0..cell.ambient())
        .cartesian_product([Ordering::Less, Ordering::Greater])
        .filter_map(bound)
        .collect()
}

impl<'a> Union<'a> {
    pub fn new(members: impl IntoIterator<Item = &'a Cell>) -> Self {
        let sort = |(k, cell): (usize, &'a Cell)| match cell.as_point() {
            Some(z) => Either::Left((z, k)),
            None => Either::Right((k, cell)),
        };
        let (points, cells): (_, Vec<_>) = members.into_iter().enumerate().partition_map(sort);
        let boxed = |&(k, cell): &(usize, &'a Cell)| {
            (k, cell, if cells.len() < BOXED_FROM { Vec::new() } else { bounding_box(cell) })
        };
        Self { points, cells: cells.iter().map(boxed).collect() }
    }

    /// The cells other than single points that hold a point.
    fn holders(&self, z: &[Num]) -> impl Iterator<Item = (usize, &'a Cell)> {
        budget::tick(1000 + 20 * self.cells.len());
        let is_near =
            |bounds: &[Bound]| bounds.iter().all(|(k, value, side)| z[*k].cmp(value) != *side);
        let near = self.cells.iter().filter(move |(_, _, bounds)| is_near(bounds));
        near.map(|(k, cell, _)| (*k, *cell)).filter(|(_, cell)| cell.contains(z))
    }

    /// A point of `cell` outside the union.
    pub fn uncovered(&self, cell: &Cell) -> Option<Vector> {
        self.cover(cell, |part| Some(part.centre())).err()
    }

    /// The positions of members that cover a subset of `cell`, or else a point that none does.
    /// For any cell inside `cell`, `pick` returns a point of it in the subset, if there is one.
    pub fn cover(
        &self,
        cell: &Cell,
        pick: impl Fn(&Cell) -> Option<Vector>,
    ) -> Result<Vec<usize>, Vector> {
        let (mut pending, mut used) = (vec![cell.clone()], Vec::new());
        while let Some(part) = pending.pop() {
            let Some(point) = pick(&part) else { continue };
            let holders = self.holders(&point).collect_vec();
            if let Some((k, _)) = holders.iter().find(|(_, cover)| cover.includes(&part)) {
                used.push(*k);
                continue;
            }
            // The remainder is disjoint from the cover, so no cover is used twice on a branch.
            let size = |(_, cover): &(_, &Cell)| cover.generators().len() + 2 * cover.lines().len();
            let (k, rest) = match (holders.into_iter().max_by_key(size), self.points.get(&point)) {
                (Some((k, cover)), _) => (k, part.without(cover)),
                (None, None) => return Err(point),
                (None, Some(&k)) if part.is_point() => (k, Vec::new()),
                (None, Some(&k)) => (k, part.without(&Cell::point(&point))),
            };
            used.push(k);
            pending.extend(rest);
        }
        Ok(used.into_iter().unique().collect())
    }
}

impl Cell {
    /// Disjoint cells whose union is the difference.
    pub fn without(&self, other: &Cell) -> Vec<Cell> {
        let (mut rest, mut parts) = (self.clone(), Vec::new());
        for constraint in other.constraints() {
            parts.extend(constraint.complement().filter_map(|opposite| rest.meet([opposite])));
            match rest.meet([constraint.clone()]) {
                Some(inside) => rest = inside,
                None => break,
            }
        }
        parts
    }
}
