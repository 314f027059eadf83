//! Points that can be added to a p-cyclically monotone operator.
//!
//! Two kinds always can, whatever p is: a limit of its points, since S ≤ 0 is a closed condition;
//! and (x, u + n), for a point (x, u) of it and a normal n at x to the convex hull of its domain,
//! since that lowers S or leaves it.

use itertools::Itertools;

use super::normals::NormalCone;
use crate::model::PointSet;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, cover::Union};

/// A limit point that the cells lack, or a normal along a coordinate axis. This is cheap even
/// for a large table.
pub fn obvious(operator: &PointSet) -> Option<Vector> {
    let (cells, d) = (&operator.cells()?, operator.dimension);
    let union = Union::new(cells);
    let limit = cells
        .iter()
        .filter(|cell| !cell.is_closed())
        .find_map(|cell| union.uncovered(&cell.closure()));
    limit.or_else(|| {
        (0..d).cartesian_product([Num::ONE, -Num::ONE]).find_map(|(k, side)| {
            let reach = |z: &Vector| &z[k] * &side;
            if cells.iter().flat_map(Cell::rays).any(|ray| reach(&ray).is_positive()) {
                return None;
            }
            let farthest = vector::prepend(
                Num::ONE,
                &cells.iter().flat_map(Cell::vertices).max_by_key(reach)?,
            );
            let normal = vector::scale(&side, &vector::unit(2 * d + 1, 1 + d + k));
            union.uncovered(&Cell::hull(vec![farthest, normal], Vec::new()))
        })
    })
}

/// A point of the sum with the normal cone that the cells lack.
pub fn normal(operator: &PointSet) -> Option<Vector> {
    let cells = &operator.cells().filter(|cells| !cells.is_empty())?;
    let (union, cone) = (Union::new(cells), NormalCone::of_domain(cells));
    cells.iter().flat_map(|cell| cone.add_to(cell)).find_map(|sum| union.uncovered(&sum))
}
