//! Bueno and Cotrina's construction. From p-cyclically monotone points (x_k, u_k), k = 1..n, step
//! k gives x_k the whole image that the p-polar of the previous step has there. The last step is
//! the p-polar of step n.
//!
//! Each image is co(E_k) + N_C(x_k), with E_k finite and C the convex hull of the x_k. On C the
//! polar sees neither convex hulls nor normal cones, so every step needs only the finite sets E_k,
//! whose union is the operator 𝓕, and the last step is the polar of 𝓕 on C.

use std::sync::Arc;

use itertools::Itertools;

use super::polar;
use crate::budget;
use crate::exact::weights::Weights;
use crate::model::pairing::halves;
use crate::model::{Origin, Part, PointSet, Shape};
use crate::number::{Num, Vector, in_one_field, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// Steps 1 to n, once they have been run.
pub struct Construction {
    start: Vec<Vector>,
    p: usize,
    /// Each distinct x, the first step that visits it, and the image that it gets.
    images: Vec<(Vector, usize, Cell)>,
    /// The points of 𝓕.
    pub vertices: Vec<Vector>,
}

impl Construction {
    /// Runs steps 1 to n from a p-cyclically monotone start of at least one point.
    pub fn new(start: Vec<Vector>, p: usize) -> Self {
        let start = in_one_field(&start).unwrap_or(start);
        let (mut images, mut vertices) = (Vec::new(), start.clone());
        for (k, z) in start.iter().enumerate() {
            let x = halves(z).0;
            if start[..k].iter().any(|earlier| halves(earlier).0 == x) {
                continue;
            }
            let image = polar_image(&vertices, p, z);
            vertices.retain(|other| halves(other).0 != x);
            vertices.extend(extreme_points(&image).into_iter().map(|u| [x, &u].concat()));
            images.push((x.to_vec(), k + 1, image));
        }
        Self { start, p, images, vertices }
    }

    /// The cells of T_k: the images so far, then the starting points that are not yet visited.
    pub fn step(&self, k: usize) -> Vec<Cell> {
        let done = || self.images.iter().filter(|(_, step, _)| *step <= k);
        let waiting = self.start.iter().filter(|z| !done().any(|(x, ..)| x == halves(z).0));
        done()
            .map(|(x, _, image)| Cell::product(&[&Cell::point(x), image]))
            .chain(waiting.map(|z| Cell::point(z)))
            .collect()
    }

    /// T_{n+1}, with a piece for each cell if it is a union of cells.
    pub fn last_step(&self, name: &str) -> PointSet {
        let d = self.start[0].len() / 2;
        let hull = Cell::convex_hull(self.images.iter().map(|(x, ..)| x));
        let shape = Shape::below_pairing(
            Some(Cell::product(&[&hull, &Cell::everything(d)])),
            polar::bounds(&self.vertices, self.p),
        );
        let Shape::Region(region) = &shape else { unreachable!("there is a domain, and a bound") };
        let part = |cell: Option<&Cell>| {
            let shape = cell.map_or(shape.clone(), |cell| Shape::Cells(vec![cell.clone()]));
            Arc::new(Part { origin: Origin::Polar(Arc::clone(region), cell.cloned()), shape })
        };
        let parts = shape
            .cells()
            .map_or_else(|| vec![part(None)], |cells| cells.iter().map(Some).map(part).collect());
        PointSet {
            inequalities: Some(Arc::clone(region)),
            polar_of_subset: Some(self.p),
            ..PointSet::numbered(name, d, parts)
        }
    }
}

/// The image of the p-polar of `points` at the x of `z`, which is one of them.
fn polar_image(points: &[Vector], p: usize, z: &[Num]) -> Cell {
    let weights = Weights::new(points);
    let (n, target) =
        (points.len(), points.iter().position(|other| other == z).expect("one of the points"));
    // The heaviest walk from each point to x, in at most p steps.
    let mut home: Vector = (0..n).map(|i| weights.step(i, target)).collect();
    for _ in 1..p {
        let longer = budget::map(n, 30 * n, |i| {
            (0..n).map(|j| weights.step(i, j) + &home[j]).max().expect("n > 0")
        });
        if std::mem::replace(&mut home, longer) == home {
            break;
        }
    }
    let x = halves(z).0;
    let closing = |(first, walk): (&Vector, &Num)| {
        Constraint::new(
            vector::prepend(-walk / &weights.scale, &vector::sub(x, halves(first).0)),
            Relation::Nonnegative,
        )
    };
    Cell::new(x.len(), points.iter().zip(&home).map(closing))
        .expect("the image holds the starting value")
}

/// The vertices in increasing order. Where the cell has lines, those of its part orthogonal to
/// them.
fn extreme_points(image: &Cell) -> Vec<Vector> {
    let across = image.lines().iter().map(|line| Constraint::new(line.clone(), Relation::Zero));
    image
        .meet(across)
        .expect("every line crosses its orthogonal complement")
        .vertices()
        .sorted()
        .collect()
}
