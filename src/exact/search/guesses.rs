//! Points that might be added to an operator. Nothing rests on them: the caller tests each.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::sampling;
use crate::budget;
use crate::exact::minty;
use crate::model::PointSet;
use crate::model::pairing::q;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// How many lines through a missing sum are tried.
const DIRECTIONS: usize = 300;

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
pub fn addable(operator: &PointSet, order: Order) -> impl Iterator<Item = Vector> {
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
