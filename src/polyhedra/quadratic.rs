//! The sign of a quadratic function on a cell, and where a nonnegative one vanishes.
//!
//! The function is a quadratic form Q, with bilinear form B, on the cone K of the cell's
//! homogeneous vectors. Its lines are split off first, so let K be pointed.
//!
//! * Take a smallest face Φ on which Q is somewhere negative. The set {Q < 0} of Φ's span misses
//!   Φ's boundary, so each of its components lies inside Φ or outside. Hence it has two, one
//!   inside, and Q is semidefinite on the span of every proper face. So *any* negative vector of
//!   the span lies in Φ or in −Φ.
//! * If Q ≥ 0 on K and vanishes inside a face, it is semidefinite on the face's span and the zero
//!   is in its kernel. Every zero is a sum of zeros whose face has a kernel of dimension 1, and a
//!   sum of zeros is a zero exactly when B vanishes on each pair of them.
//! * In both cases the vector is a combination of extreme rays that pairs with B < 0 connect:
//!   otherwise one of the two unconnected halves would serve in its place.
//!
//! So it is enough to climb from the extreme rays, along pairs with B < 0, through faces on
//! whose span Q is semidefinite.

use std::collections::{HashSet, VecDeque};

use itertools::Itertools;

use super::Cell;
use super::bits::Bits;
use super::cliques::maximal_cliques;
use super::cone::{Cone, ExtremeRay};
use super::constraint::dehomogenise;
use crate::budget;
use crate::number::{Definiteness, Echelon, Form, Num, Screen, Vector, definiteness, vector};

/// The zeros of a form that is nonnegative on a cone.
pub struct Zeros<'a> {
    form: &'a Form,
    extreme: Vec<Vector>,
    lines: Vec<Vector>,
}

impl Zeros<'_> {
    /// The maximal convex sets of zeros in the closure of the cell. Their union is all zeros.
    pub fn cells(&self) -> Vec<Cell> {
        let zeros = &self.extreme;
        let neighbours = budget::map(zeros.len(), 100 * zeros.len(), |i| {
            let image = self.form.apply(&zeros[i]);
            (0..zeros.len())
                .filter(|&j| j != i && vector::dot_sign(&image, &zeros[j]).is_eq())
                .collect()
        });
        let cliques = maximal_cliques(&neighbours).into_iter();
        cliques
            .filter(|clique| clique.iter().any(|&i| zeros[i][0].is_positive()))
            .map(|clique| {
                Cell::from_extreme(
                    clique.iter().map(|&i| zeros[i].clone()).collect(),
                    self.lines.clone(),
                )
            })
            .collect()
    }

    /// The same in the cell itself.
    pub fn cells_in(&self, cell: &Cell) -> Vec<Cell> {
        self.cells().iter().filter_map(|closed| closed.meet(cell.strict_constraints())).collect()
    }
}

/// The zeros of `Q(1, z)` if that is nonnegative on the cell; or else a point of the cell itself
/// where it is negative.
pub fn zeros_or_negative<'a>(cell: &Cell, form: &'a Form) -> Result<Zeros<'a>, Vector> {
    let search = || {
        let mut rays = Cone::resume(cell.generators(), cell.lines(), cell.constraints()).rays;
        let lines = split_off_lines(form, cell.lines().to_vec(), &mut rays)?;
        let mut extreme = climb(cell, form, &rays)?;
        extreme.sort();
        Ok(Zeros { form, extreme, lines })
    };
    search().map_err(|negative: Vector| move_inside(cell, form, &negative))
}

/// A point of the cell where `Q(1, z) < 0`.
pub fn negative_point(cell: &Cell, form: &Form) -> Option<Vector> {
    zeros_or_negative(cell, form).err()
}

/// Makes the rays orthogonal to the lines, and returns the lines of the kernel.
fn split_off_lines(
    form: &Form,
    mut lines: Vec<Vector>,
    rays: &mut [ExtremeRay],
) -> Result<Vec<Vector>, Vector> {
    let mut kernel = Vec::new();
    while let Some(line) = lines.pop() {
        let image = form.apply(&line);
        let square = vector::dot(&image, &line);
        if square.is_negative() {
            return Err(line);
        }
        for v in lines.iter_mut().chain(rays.iter_mut().map(|ray| &mut ray.vector)) {
            budget::tick(50 * v.len());
            let cross = vector::dot(&image, v);
            if cross.is_zero() {
                continue;
            }
            if square.is_zero() {
                return Err(vector::step(v, &(-(form.pair(v, v).abs() + Num::ONE) / cross), &line));
            }
            *v = vector::combine(&square, v, &-cross, &line);
        }
        if square.is_zero() {
            kernel.push(line);
        }
    }
    Ok(kernel)
}

/// The extreme zeros, or a negative vector.
fn climb(cell: &Cell, form: &Form, rays: &[ExtremeRay]) -> Result<Vec<Vector>, Vector> {
    let images = budget::map(rays.len(), 50 * cell.ambient(), |i| form.apply(&rays[i].vector));
    let pair = |i: usize, j: usize| vector::dot(&images[i], &rays[j].vector);
    let mut zeros = Vec::new();
    for (i, ray) in rays.iter().enumerate() {
        match pair(i, i) {
            square if square.is_negative() => return Err(ray.vector.clone()),
            square if square.is_zero() => zeros.push(ray.vector.clone()),
            _ => {}
        }
    }
    let partners = negative_pairs(rays, &images);
    let mut seen = HashSet::new();
    let mut faces: VecDeque<(Bits, Vec<usize>)> =
        (0..rays.len()).map(|i| (rays[i].tight.clone(), vec![i])).collect();
    while let Some((tight, members)) = faces.pop_front() {
        for &next in members.iter().flat_map(|&i| &partners[i]) {
            budget::tick(50);
            let above = tight.and(&rays[next].tight);
            if above == tight || !seen.insert(above.clone()) {
                continue;
            }
            budget::tick(5 * rays.len());
            let members: Vec<usize> =
                (0..rays.len()).filter(|&i| above.is_subset(&rays[i].tight)).collect();
            let basis = independent(rays, &members);
            let inside = |weights: &Vector| {
                let terms = weights.iter().zip(basis.iter().map(|&i| &rays[i].vector));
                let v = vector::primitive(vector::weighted(cell.ambient() + 1, terms));
                [vector::neg(&v), v].into_iter().find(|v| cell.generates(v))
            };
            match definiteness(basis.len(), basis.len(), |i, j| pair(basis[i], basis[j])) {
                Definiteness::Negative(weights) => inside(&weights).map_or(Ok(()), Err)?,
                Definiteness::Semidefinite(kernel) => {
                    zeros.extend(kernel.iter().exactly_one().ok().and_then(inside));
                    faces.push_back((above, members));
                }
            }
        }
    }
    Ok(zeros.into_iter().map(vector::primitive).sorted().dedup().collect())
}

/// For each ray, those with which B is negative.
fn negative_pairs(rays: &[ExtremeRay], images: &[Vector]) -> Vec<Vec<usize>> {
    let rows: Vec<Vector> = images.iter().map(|image| vector::neg(image)).collect();
    let points: Vec<Vector> = rays.iter().map(|ray| ray.vector.clone()).collect();
    let (screen, offsets) = (Screen::of_signs(&rows, &points), vector::zeros(rays.len()));
    let functions = screen.with_offsets(&offsets);
    let later =
        budget::map(rays.len(), 4 * screen.cost(), |i| functions.all_above(i, &Num::ZERO, i + 1));
    let mut partners = later.clone();
    for (i, list) in later.into_iter().enumerate() {
        list.into_iter().for_each(|j| partners[j].push(i));
    }
    partners
}

/// A basis of the span of some extreme rays, from among them.
fn independent(rays: &[ExtremeRay], members: &[usize]) -> Vec<usize> {
    // No extreme ray lies in the span of two others.
    if members.len() <= 3 {
        return members.to_vec();
    }
    let mut span = Echelon::default();
    members.iter().copied().filter(|&i| span.insert(&rays[i].vector)).collect()
}

/// Turns a negative vector of the closed cone into a point of the cell, by a step towards the
/// relative interior that is too short to change the sign.
fn move_inside(cell: &Cell, form: &Form, v: &[Num]) -> Vector {
    if v[0].is_positive() && cell.contains(&dehomogenise(v)) {
        return dehomogenise(v);
    }
    let centre = vector::prepend(Num::ONE, &cell.centre());
    let depth = -form.pair(v, v);
    let growth = Num::from(2) * form.pair(v, &centre).abs() + form.pair(&centre, &centre).abs();
    let length = (&depth / (growth + &depth)).half();
    dehomogenise(&vector::step(v, &length, &centre))
}
