//! A monotone operator is 3*-monotone if, for each x of its domain and v of its range,
//! f = ⟨x − z, w − v⟩ is bounded above over its points z -> w (Brézis and Haraux).
//!
//! On a monotone cell f is concave. So it is unbounded exactly when it grows along a ray r of the
//! cell on which it is affine, which means q(r) = 0 (Eaves). Its slope from the point (z, w) is
//! ⟨x − z, r_u⟩ + ⟨r_x, v − w⟩. That is linear in r, so the generators of those rays suffice; and
//! it is a sum of affine functions of the three points, so each is chosen by itself.

use crate::model::pairing::{halves, symbolic_q};
use crate::model::{Evidence, Finding, PointSet, Theorem};
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::quadratic::zeros_or_negative;
use crate::polyhedra::{Cell, Constraint, Relation};

/// A cell on which a linear function comes highest.
fn highest<'a>(cells: &'a [Cell], slopes: &[Num]) -> &'a Cell {
    let height = |cell: &&Cell| {
        let is_unbounded = cell.rays().any(|ray| vector::dot(slopes, &ray).is_positive());
        (is_unbounded, cell.vertices().map(|z| vector::dot(slopes, &z)).max())
    };
    cells.iter().max_by_key(height).expect("there is a cell")
}

/// For a monotone operator that is the union of these cells.
pub fn decide(operator: &PointSet, cells: &[Cell]) -> Finding {
    let d = operator.dimension;
    let (form, zeros) =
        (symbolic_q(&Poly::variables_in(0..2 * d)).as_form(2 * d), vector::zeros(d));
    let escape = |cell: &Cell, direction: Vector| {
        let (on_value, on_x) = halves(&direction);
        let slopes = [
            [on_x, &zeros].concat(),
            [&zeros, on_value].concat(),
            vector::neg(&[on_x, on_value].concat()),
        ];
        let grows =
            Constraint::new(vector::prepend(Num::ZERO, &slopes.concat()), Relation::Positive);
        let triples =
            Cell::product(&[highest(cells, &slopes[0]), highest(cells, &slopes[1]), cell]);
        let triple = triples.meet([grows])?.centre();
        let points = [0, 1, 2].map(|k| triple[2 * d * k..][..2 * d].to_vec());
        Some(Finding::refuted(Evidence::Escape { operator: operator.clone(), points, direction }))
    };
    let mut unbounded = cells.iter().filter(|cell| cell.rays().next().is_some());
    let failure = unbounded.find_map(|cell| {
        let rays = cell.generators().iter().filter(|g| g[0].is_zero()).cloned();
        let cone = Cell::from_extreme(
            rays.chain([vector::unit(2 * d + 1, 0)]).collect(),
            cell.lines().to_vec(),
        );
        let level = zeros_or_negative(&cone, &form).expect("the cell is monotone").cells();
        level.iter().flat_map(Cell::rays).find_map(|direction| escape(cell, direction))
    });
    failure.unwrap_or_else(|| Finding::holds(Theorem::Recession))
}
