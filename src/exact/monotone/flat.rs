//! Operators made of flat cells, on which q(a − b) = 0 for all points a and b.
//!
//! On a flat cell q is affine, so S is affine in each of its points separately. Its sign on a
//! tuple of cells is then read off their generators. S ≤ 0 holds exactly when
//!
//! 1. S ≤ 0 for every choice of vertices;
//! 2. the slope of S along one ray is ≤ 0, with vertices at the other places;
//! 3. the mixed coefficient of two rays at neighbouring places is ≤ 0.
//!
//! For p = 1 the two places are neighbours twice. S ≤ 0 is a closed condition, so closures decide
//! it. This widens Bueno and Cotrina's lemma on perpendicular segments.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use crate::budget;
use crate::exact::walks::{self, Walks};
use crate::model::pairing::{cross, cycle_sum, step_term};
use crate::model::{Attempt, Declined, Finding, PointSet, Skeleton, Theorem};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// The vertices and rays of some flat cells, each once.
pub struct VerticesAndRays {
    pub vertices: Vec<Vector>,
    pub rays: Vec<Ray>,
}

pub struct Ray {
    pub direction: Vector,
    /// A vertex from which it starts.
    base: Vector,
    /// The slope of q along it. Of parallel rays only the one with the least slope matters.
    pub q_slope: Num,
}

impl VerticesAndRays {
    pub fn of(cells: &[Cell]) -> Self {
        let mut vertices: Vec<(usize, Vector)> =
            cells.iter().flat_map(Cell::vertices).enumerate().collect();
        vertices.sort_by(|a, b| a.1.cmp(&b.1));
        vertices.dedup_by(|a, b| a.1 == b.1);
        vertices.sort_unstable_by_key(|(position, _)| *position);
        let mut rays = BTreeMap::<Vector, Ray>::new();
        for cell in cells {
            for direction in cell.rays().map(vector::primitive) {
                let base = cell.first_vertex();
                let q_slope = cross(&direction, &base) + cross(&base, &direction);
                if rays.get(&direction).is_none_or(|known| q_slope < known.q_slope) {
                    rays.insert(direction.clone(), Ray { direction, base, q_slope });
                }
            }
        }
        Self {
            vertices: vertices.into_iter().map(|(_, v)| v).collect(),
            rays: rays.into_values().collect(),
        }
    }

    /// The vertex on which a function is greatest, and that value.
    pub fn best(&self, value: impl Fn(&[Num]) -> Num) -> (Num, &Vector) {
        budget::tick(30 * self.vertices.len());
        self.vertices
            .iter()
            .rev()
            .map(|v| (value(v), v))
            .max_by(|a, b| a.0.cmp(&b.0))
            .expect("a cell has a vertex")
    }

    /// Conditions 2 and 3 for p = 1, with a ray from here and the other point from `other`.
    fn escape_in_pairs(&self, other: &Self) -> Option<Vec<Vector>> {
        self.rays.iter().find_map(|ray| {
            let both_ways = |z: &[Num]| cross(z, &ray.direction) + cross(&ray.direction, z);
            let (slope, vertex) = other.best(both_ways);
            if slope > ray.q_slope {
                return Some(far_out(&[(&ray.base, Some(ray)), (vertex, None)]));
            }
            budget::tick(30 * other.rays.len());
            let second =
                other.rays.iter().find(|second| both_ways(&second.direction).is_positive())?;
            Some(far_out(&[(&ray.base, Some(ray)), (&second.base, Some(second))]))
        })
    }

    /// Conditions 2 and 3 for p ≥ 2, with a ray from here between two other places.
    pub fn escape_between(&self, before: &Self, after: &Self) -> Option<Vec<Vector>> {
        self.rays.iter().find_map(|ray| {
            let (inward, previous) = before.best(|z| cross(&ray.direction, z));
            let (outward, next) = after.best(|z| cross(z, &ray.direction));
            if inward + outward > ray.q_slope {
                return Some(far_out(&[(previous, None), (&ray.base, Some(ray)), (next, None)]));
            }
            let second = after.ray_after(ray)?;
            Some(far_out(&[(previous, None), (&ray.base, Some(ray)), (&second.base, Some(second))]))
        })
    }

    /// A ray from here that breaks condition 3 when it follows the given one.
    pub fn ray_after(&self, ray: &Ray) -> Option<&Ray> {
        budget::tick(30 * self.rays.len());
        self.rays.iter().find(|second| cross(&second.direction, &ray.direction).is_positive())
    }
}

pub fn monotone(operator: &PointSet, order: Order) -> Attempt {
    let cells = operator.flat_cells().ok_or(Declined::NOT_FLAT)?;
    let all = VerticesAndRays::of(&cells);
    let walks = walks::examine(&all.vertices, order);
    let closed_walk = match &walks {
        Walks::Positive(cycle) => Some(cycle.iter().map(|&i| all.vertices[i].clone()).collect()),
        _ => None,
    };
    let escape = all
        .escape_in_pairs(&all)
        .or_else(|| (order > Order::Finite(1)).then(|| all.escape_between(&all, &all))?);
    if let Some(cycle) = closed_walk.into_iter().chain(escape).min_by_key(Vec::len) {
        return Ok(Finding::cycle(operator, order, move_inside(&cells, cycle)));
    }
    let skeleton = Arc::new(Skeleton {
        cells: cells.iter().any(|cell| !cell.is_point()).then_some(cells.len()),
        vertices: all.vertices,
        rays: all.rays.into_iter().map(|ray| ray.direction).collect(),
    });
    Ok(Finding::holds(match walks {
        Walks::Potential(heights) => Theorem::Potential(skeleton, heights.into()),
        _ => Theorem::ClosedWalks(skeleton),
    }))
}

/// The three conditions on one tuple, by themselves.
pub fn tuple_holds(tuple: &[&VerticesAndRays]) -> bool {
    let len = tuple.len();
    let closes = |start: &Vector| {
        let reach = tuple[1..].iter().fold(vec![(start, Num::ZERO)], |reach, place| {
            budget::tick(40 * reach.len() * place.vertices.len());
            let heaviest =
                |to: &Vector| reach.iter().map(|(from, sum)| sum + step_term(from, to)).max();
            place.vertices.iter().filter_map(|to| Some((to, heaviest(to)?))).collect()
        });
        reach.iter().all(|(last, sum)| !(sum + step_term(last, start)).is_positive())
    };
    let escape = |i: usize| match len {
        2 => tuple[i].escape_in_pairs(tuple[1 - i]),
        _ => tuple[i].escape_between(tuple[(i + len - 1) % len], tuple[(i + 1) % len]),
    };
    tuple.iter().any(|place| place.vertices.is_empty())
        || tuple[0].vertices.iter().all(closes) && (0..len).all(|i| escape(i).is_none())
}

fn moved(points: &[Vector], t: &Num, directions: &[Vector]) -> Vec<Vector> {
    points.iter().zip(directions).map(|(z, r)| vector::step(z, t, r)).collect()
}

/// The coefficients of 1, t and t² in S when each point moves by t times its direction.
fn expand(points: &[Vector], directions: &[Vector]) -> [Num; 3] {
    let (constant, square) = (cycle_sum(points), cycle_sum(directions));
    let linear = cycle_sum(&moved(points, &Num::ONE, directions)) - &constant - &square;
    [constant, linear, square]
}

/// Follows rays along which S grows without bound, until it is positive.
fn far_out(places: &[(&Vector, Option<&Ray>)]) -> Vec<Vector> {
    let points = places.iter().map(|(z, _)| (*z).clone()).collect_vec();
    let direction = |(z, ray): &(&Vector, Option<&Ray>)| {
        ray.map_or_else(|| vector::zeros(z.len()), |r| r.direction.clone())
    };
    let directions = places.iter().map(direction).collect_vec();
    let [constant, linear, square] = expand(&points, &directions);
    let enough = if square.is_zero() {
        constant.abs() / linear
    } else {
        (constant.abs() + linear.abs()) / square
    };
    moved(&points, &(enough + Num::ONE), &directions)
}

/// Moves a positive cycle from the closures of the cells into the cells, by a step towards
/// their centres that is too short to change the sign.
fn move_inside(cells: &[Cell], cycle: Vec<Vector>) -> Vec<Vector> {
    let open: Vec<&Cell> = cells.iter().filter(|cell| !cell.is_closed()).collect();
    let inward = |z: &Vector| {
        let cell = open.iter().find(|cell| cell.closure().contains(z));
        let needed = cell.filter(|_| !cells.iter().any(|cell| cell.contains(z)));
        needed.map_or_else(|| vector::zeros(z.len()), |cell| vector::sub(&cell.centre(), z))
    };
    let directions = cycle.iter().map(inward).collect_vec();
    let [constant, linear, square] = expand(&cycle, &directions);
    moved(&cycle, &(&constant / (&constant + linear.abs() + square.abs())).half(), &directions)
}
