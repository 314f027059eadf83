//! Points that can be added to a p-cyclically monotone operator.
//!
//! Two kinds always can, whatever p is: a limit of its points, since S ≤ 0 is a closed condition;
//! and (x, u + n), for a point (x, u) of it and a normal n at x to the convex hull of its domain,
//! since that lowers S or leaves it. Other candidates are guesses, for the caller to test.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::normals::NormalCone;
use super::{minty, sampling};
use crate::budget;
use crate::model::PointSet;
use crate::model::pairing::q;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, cover::Union};
use crate::syntax::ast::Order;

/// How many lines through a missing sum are tried.
const DIRECTIONS: usize = 300;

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

/// Points whose sum x + u no point of a union of cells has. If the operator is a maximal one less
/// a convex part, a line through that sum which meets the cells on both sides gives the lost point
/// by interpolation. Failing that, a cell may simply go on.
fn in_minty_gap(operator: &PointSet) -> Option<Vec<Vector>> {
    let (cells, d) = (operator.cells()?, operator.dimension);
    let (sums, Err(w)) = minty::sums(&cells, d) else { return None };
    // The nearest point of the cells in a direction from w, and its distance.
    let hit = |direction: &[Num]| {
        let ray = Cell::hull(
            vec![vector::prepend(Num::ONE, &w), vector::prepend(Num::ZERO, direction)],
            Vec::new(),
        );
        let ends = sums
            .iter()
            .zip(&cells)
            .filter_map(|(sum, cell)| Some((ray.intersection(&sum.closure())?, cell)));
        let ends = ends.flat_map(|(part, cell)| {
            part.vertices()
                .map(|end| (vector::dot(&vector::sub(&end, &w), direction), end, cell))
                .collect_vec()
        });
        let (distance, end, cell) = ends.min_by(|a, b| a.0.cmp(&b.0))?;
        Some((distance, minty::lift(&cell.closure(), &end)?))
    };
    let between = |direction: Vector| {
        let ((s, a), (t, b)) = (hit(&direction)?, hit(&vector::neg(&direction))?);
        let length = Some(&s + t).filter(Num::is_positive)?;
        Some(vector::step(&a, &(s / length), &vector::sub(&b, &a)))
    };
    let edges =
        sums.iter().flat_map(|sum| sum.rays().chain(sum.vertices().map(|v| vector::sub(&v, &w))));
    let edges = (0..d)
        .map(|k| vector::unit(d, k))
        .chain(edges.map(vector::primitive).sorted().dedup())
        .collect_vec();
    let across = edges.iter().tuple_combinations().map(|(a, b)| vector::sub(a, b));
    let directions =
        edges.iter().cloned().chain(across).filter(|v| !vector::is_zero(v)).take(DIRECTIONS);
    let continued = cells.chunks(1).filter_map(|cell| minty::lift(&Cell::affine_hull(cell), &w));
    Some(directions.filter_map(between).take(4).chain(continued).collect())
}

/// Points outside the operator that no sample of it rules out: in the gap of its sums, between
/// its points, beyond them, and one unit away from them.
pub fn guesses(operator: &PointSet, order: Order) -> impl Iterator<Item = Vector> {
    let cells = operator.cells().unwrap_or_default();
    let corners = cells.iter().flat_map(|cell| {
        let vertex = cell.first_vertex();
        cell.vertices().chain(cell.rays().map(move |ray| vector::add(&vertex, &ray)))
    });
    let known = corners
        .chain(sampling::samples(operator).into_iter().map(|sample| sample.point))
        .collect_vec();
    let mut seen = BTreeSet::new();
    let near = known.iter().filter(|z| seen.insert(*z)).take(60).cloned().collect_vec();
    let width = operator.width();
    let mut candidates = in_minty_gap(operator).unwrap_or_default();
    for (j, a) in near.iter().enumerate() {
        for b in &near[..j] {
            let beyond = |a: &Vector, b: &Vector| vector::add(a, &vector::sub(a, b));
            candidates.extend([vector::midpoint(a, b), beyond(a, b), beyond(b, a)]);
        }
        let units = (0..width).rev().map(|k| vector::unit(width, k));
        candidates.extend(units.flat_map(|unit| [vector::add(a, &unit), vector::sub(a, &unit)]));
    }
    let mut seen = BTreeSet::new();
    candidates.into_iter().filter(move |z| {
        budget::tick(100 * known.len());
        known.iter().all(|other| !q(&vector::sub(z, other)).is_negative())
            && seen.insert(z.clone())
            && operator.lacks(z)
            && sampling::violating_cycle(&[std::slice::from_ref(z), &near].concat(), order)
                .is_none()
    })
}
