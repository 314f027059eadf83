//! Piecewise linear functions, given by the cells of their points (x, t). They need be neither
//! convex nor closed.

use itertools::Itertools;

use super::normals::NormalCone;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// u is a subgradient at x exactly when (u, −1) is normal, at a point (x, t) of the function, to
/// the closed convex hull of its epigraph.
pub fn subdifferential(cells: &[Cell]) -> Vec<Cell> {
    let Some(n) = cells.first().map(Cell::ambient) else { return Vec::new() };
    let at_zero = |cell: &Cell| Cell::product(&[cell, &Cell::point(&vector::zeros(n))]);
    let mut hull = cells.iter().map(at_zero).collect_vec();
    let start = vector::prepend(Num::ONE, &hull[0].first_vertex());
    hull.push(Cell::hull(vec![start, vector::unit(2 * n + 1, n)], Vec::new()));
    let (cone, unit) = (NormalCone::of_domain(&hull), |k| vector::unit(2 * n + 1, k));
    let downward = Constraint::new(vector::add(&unit(0), &unit(2 * n)), Relation::Zero);
    let kept = (1..2 * n).filter(|&k| k != n).map(unit).collect_vec();
    let normals = hull[..cells.len()].iter().flat_map(|cell| cone.add_to(cell));
    normals.filter_map(|cell| Some(cell.meet([downward.clone()])?.image(&kept))).collect()
}

/// ⟨x, u⟩ − t is bounded on a cell unless it grows along a ray, and is then greatest at a vertex.
/// There is at least one cell.
pub fn conjugate(cells: &[Cell]) -> Vec<Cell> {
    let d = cells[0].ambient() - 1;
    let affine = |z: Vector| vector::prepend(-&z[d], &z[..d]);
    let level = |ray| Constraint::new(vector::neg(&affine(ray)), Relation::Nonnegative);
    let domain = Cell::new(d, cells.iter().flat_map(Cell::rays).map(level));
    maximum(domain, &cells.iter().flat_map(Cell::vertices).map(affine).collect_vec())
}

/// The greatest of some affine functions, at least one: the lower facets of its epigraph.
pub fn maximum(domain: Option<Cell>, bounds: &[Vector]) -> Vec<Cell> {
    let Some(domain) = domain else { return Vec::new() };
    let n = domain.ambient() + 1;
    let walls = domain.constraints().iter().map(|c| c.embedded(0, n));
    let epigraph = Cell::new(n, walls.chain(bounds.iter().map(|bound| Constraint::above(bound))))
        .expect("it is not empty");
    let floors = epigraph.minimal_constraints().into_iter().filter(|c| c.row[n].is_positive());
    floors.filter_map(|c| epigraph.meet([Constraint { relation: Relation::Zero, ..c }])).collect()
}
