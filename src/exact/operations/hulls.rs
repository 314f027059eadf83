//! The operators that Bueno and Cotrina build from finite ones: chains of segments, and convex
//! images.

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::number::{Vector, vector};
use crate::polyhedra::Cell;

/// The closed chain through the points.
pub fn segments(points: &[Vector]) -> Vec<Cell> {
    (0..points.len())
        .map(|i| Cell::convex_hull([&points[i], &points[(i + 1) % points.len()]]))
        .collect()
}

/// Each image replaced by its convex hull.
pub fn convex_images(points: &[Vector]) -> Vec<Cell> {
    let images = vector::alike(&points.iter().map(|z| halves(z).0).collect_vec());
    images.iter().map(|group| Cell::convex_hull(group.iter().map(|&i| &points[i]))).collect()
}
