//! The p-polar of a flat operator: all z = (x, u) with S(z, z_1, …, z_p) ≤ 0 for all z_i in it.
//!
//! As in [`crate::exact::flat`], generators suffice. Chains of vertices give F(z) ≤ q(z), where F
//! is the maximum of ⟨x_1, u⟩ + Σ_{i<p} ⟨x_{i+1} − x_i, u_i⟩ + ⟨x − x_p, u_p⟩: one affine function
//! for each x_1 and u_p. It is Bueno and Cotrina's M̃, and Fitzpatrick's function of order p + 1.
//! Chains with a ray give linear constraints.
//!
//! An operator is maximal p-cyclically monotone exactly when it equals its p-polar.

use std::sync::Arc;

use itertools::Itertools;

use crate::budget;
use crate::exact::flat::VerticesAndRays;
use crate::exact::weights::Weights;
use crate::model::pairing::{cross, halves};
use crate::model::{Origin, Part, PointSet, Shape};
use crate::number::maxplus::{self, Computation, Entry, Matrix};
use crate::number::{Num, Vector, in_one_field, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// The polar of flat cells in R^d × R^d.
pub fn polar(name: &str, cells: &[Cell], d: usize, p: usize) -> PointSet {
    let mut all = VerticesAndRays::of(cells);
    if all.rays.is_empty() {
        all.vertices = in_one_field(&all.vertices).unwrap_or(all.vertices);
    }
    match Shape::below_pairing(domain(&all, d, p), bounds(&all.vertices, p)) {
        Shape::Region(region) => {
            let part = Part {
                origin: Origin::Polar(Arc::clone(&region), None),
                shape: Shape::Region(Arc::clone(&region)),
            };
            PointSet { inequalities: Some(region), ..PointSet::numbered(name, d, [Arc::new(part)]) }
        }
        shape => PointSet::numbered(
            name,
            d,
            shape.cells().into_iter().flatten().cloned().map(Part::of_cell),
        ),
    }
}

/// Where F is finite.
pub fn domain(all: &VerticesAndRays, d: usize, p: usize) -> Option<Cell> {
    // Two rays in a row, or one ray away from both ends of the chain, do not involve z.
    let two_rays = p >= 2 && all.rays.iter().any(|ray| all.ray_after(ray).is_some());
    if two_rays || p >= 3 && all.escape_between(all, all).is_some() {
        return None;
    }
    let zeros = vector::zeros(d);
    let constraints = all.rays.iter().flat_map(|ray| {
        let (x, u) = halves(&ray.direction);
        let slope_at_most_zero = |constant: Num, on_x: &[Num], on_u: &[Num]| {
            Constraint::new(
                vector::neg(&[&[constant - &ray.q_slope], on_x, on_u].concat()),
                Relation::Nonnegative,
            )
        };
        match p {
            1 => vec![slope_at_most_zero(Num::ZERO, u, x)],
            _ => vec![
                slope_at_most_zero(all.best(|next| cross(next, &ray.direction)).0, &zeros, x),
                slope_at_most_zero(
                    all.best(|previous| cross(&ray.direction, previous)).0,
                    u,
                    &zeros,
                ),
            ],
        }
    });
    Cell::new(2 * d, constraints)
}

/// The affine functions of which F is the maximum.
pub fn bounds(vertices: &[Vector], p: usize) -> Vec<Vector> {
    let weights = Weights::new(vertices);
    let bound = |first: usize, last: usize, chain: Num| {
        let constant = (chain - &weights.q[last]) / &weights.scale;
        [&[constant], halves(&vertices[last]).1, halves(&vertices[first]).0].concat()
    };
    if p == 1 || vertices.is_empty() {
        return (0..vertices.len()).map(|i| bound(i, i, Num::ZERO)).collect();
    }
    let chains =
        maxplus::with_entries(weights.bound(p - 1), Chains { weights: &weights, steps: p - 1 });
    let (firsts, lasts) = (vector::alike(&weights.x), vector::alike(&weights.u));
    let heaviest = |(firsts, lasts): (&Vec<usize>, &Vec<usize>)| {
        budget::tick(200 + 20 * firsts.len() * lasts.len());
        let ends = firsts.iter().cartesian_product(lasts);
        let (&i, &j) = ends
            .max_by_key(|&(&i, &j)| &chains[i][j] - &weights.q[j])
            .expect("groups are not empty");
        bound(i, j, chains[i][j].clone())
    };
    firsts.iter().cartesian_product(&lasts).map(heaviest).collect()
}

/// The heaviest walks of a number of steps, between all pairs.
struct Chains<'a> {
    weights: &'a Weights,
    steps: usize,
}

impl Computation for Chains<'_> {
    type Output = Vec<Vector>;

    fn run<E: Entry>(self) -> Self::Output {
        let power =
            Matrix::<E>::new(self.weights.len(), |i, j| self.weights.step(i, j)).pow(self.steps);
        let convert = |row: Vec<E>| {
            budget::tick(20 * row.len());
            row.into_iter().map(Into::into).collect()
        };
        power.rows.into_iter().map(convert).collect()
    }
}
