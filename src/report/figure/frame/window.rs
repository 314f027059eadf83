//! The part of the plane that a panel shows, and the map from it to pixels.

use itertools::Itertools;

use super::view::{approximate_all, flatten};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation};
use crate::report::figure::canvas::Pixel;

/// The side of a window, in pixels.
const SIDE: i32 = 340;
/// The height of the window on a line.
const STRIP: i32 = 60;
/// In the plane, both axes have one scale unless the extents differ by more than this factor.
const SQUAT: i32 = 6;
/// Pixels further out than this are all the same to a picture.
const FAR: f64 = 1e6;

/// A box in the coordinates of a view, with its size in pixels.
pub struct Window {
    /// The point in the middle, with as many coordinates as the view.
    pub centre: Vector,
    /// For each coordinate, about how far the window reaches from the centre.
    pub reach: Vector,
    pub size: Pixel,
    middle: [Num; 2],
    /// Half the window's width and height, in the units of the flattened coordinates.
    half: [Num; 2],
}

impl Window {
    /// A window on the anchors, with room for the rays to be seen leaving it.
    pub fn around(dimension: usize, mut anchors: Vec<Vector>, rays: &[Vector]) -> Self {
        if anchors.is_empty() {
            anchors.push(vector::zeros(dimension));
        }
        if anchors.iter().all_equal() {
            let steps = rays.iter().map(|ray| step_along(ray));
            let only = anchors[0].clone();
            anchors.extend(steps.flat_map(|s| [vector::add(&only, &s), vector::sub(&only, &s)]));
        }
        if is_near_origin(&anchors) {
            anchors.push(vector::zeros(dimension));
        }
        let flat = anchors.iter().map(|z| flatten(z).to_vec()).collect_vec();
        let [(x, width), (y, height)] = [0, 1].map(|k| extent(&flat, k));
        let room = if rays.is_empty() { Num::ratio(13, 10) } else { Num::ratio(9, 5) };
        let half = proportioned(width, height, dimension).map(|half| half * &room);
        let (centre, spread): (Vector, Vector) =
            (0..dimension).map(|k| extent(&anchors, k)).unzip();
        let reach = match dimension {
            3 => vec![spread.into_iter().fold(half[0].clone(), Num::max); 3],
            _ => half[..dimension].to_vec(),
        };
        let size = [SIDE, if dimension == 1 { STRIP } else { SIDE }].map(f64::from);
        Self { centre, reach, size, middle: [x, y], half }
    }

    pub fn pixel(&self, z: &[Num]) -> Pixel {
        let flat = flatten(&approximate_all(z));
        let [x, y] = [0, 1].map(|k| ((&flat[k] - &self.middle[k]) / &self.half[k]).to_f64());
        [(1.0 + x) * self.size[0] / 2.0, (1.0 - y) * self.size[1] / 2.0].map(|c| c.clamp(-FAR, FAR))
    }

    pub fn shows(&self, pixel: Pixel) -> bool {
        !self.hides(pixel, pixel)
    }

    /// Whether two pixels lie beyond the same side.
    pub fn hides(&self, a: Pixel, b: Pixel) -> bool {
        (0..2).any(|k| a[k].max(b[k]) < 0.0 || a[k].min(b[k]) > self.size[k])
    }

    /// The sides of a box around the window. What is cut off there is cut off out of sight.
    pub fn walls(&self) -> Vec<Constraint> {
        let n = self.centre.len();
        let factor = if n == 3 { Num::from(6) } else { Num::ratio(11, 10) };
        let wall = |(k, side): (usize, Num)| {
            let constant = &self.reach[k] * &factor - &side * &self.centre[k];
            let normal = vector::scale(&side, &vector::unit(n, k));
            Constraint::new(vector::prepend(constant, &normal), Relation::Nonnegative)
        };
        (0..n).cartesian_product([Num::ONE, -Num::ONE]).map(wall).collect()
    }

    pub fn clip(&self, cell: &Cell) -> Option<Cell> {
        cell.meet(self.walls())
    }
}

/// The middle of the points' k-th coordinates, and half their spread.
fn extent(points: &[Vector], k: usize) -> (Num, Num) {
    let (low, high) =
        points.iter().map(|z| &z[k]).minmax().into_option().expect("there is a point");
    ((low + high).half(), (high - low).half())
}

/// A multiple of the ray that moves every coordinate that it moves by at least 1.
fn step_along(ray: &[Num]) -> Vector {
    let least = ray.iter().filter(|x| !x.is_zero()).map(Num::abs).min();
    vector::scale(&least.unwrap_or(Num::ONE).recip(), ray)
}

/// Whether the origin can be shown without crowding the points.
fn is_near_origin(points: &[Vector]) -> bool {
    let extents = (0..points[0].len()).map(|k| extent(points, k)).collect_vec();
    let widest = extents.iter().map(|(_, half)| half).max().expect("there is a coordinate");
    let is_near = |(middle, half): &(Num, Num)| {
        middle.abs() <= Num::from(4) * if half.is_zero() { widest } else { half }
    };
    widest.is_zero() || extents.iter().all(is_near)
}

fn proportioned(width: Num, height: Num, dimension: usize) -> [Num; 2] {
    let (short, long) = ((&width).min(&height), (&width).max(&height));
    if dimension == 2 && !short.is_zero() && short * Num::from(SQUAT) < *long {
        return [width, height];
    }
    let side = if long.is_zero() { Num::ONE } else { long.clone() };
    [side.clone(), side]
}
