//! Points of a cell with small coordinates, for witnesses that a reader can check on paper.

use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;

/// The denominators to try, in order: small ones, then powers of 10, ever more widely spaced.
pub fn denominators() -> impl Iterator<Item = Num> {
    let small = (1..=12).chain([16, 20, 32, 50]).map(Num::from);
    let exponents =
        std::iter::successors(Some(2u32), |k| Some(k + 1 + k / 12)).take_while(|&k| k < 400);
    small.chain(exponents.map(|k| Num::from(10).pow(k)))
}

impl Cell {
    /// The points of its affine hull that differ from `z` in one free coordinate, which is small
    /// there.
    pub fn neighbours(&self, z: &[Num]) -> Vec<Vector> {
        let (directions, small) = (self.directions(), [0, 1, -1, 2, -2].map(Num::from));
        let free = directions.rows().iter().zip(directions.pivots());
        let moved = free.flat_map(|(row, &k)| {
            small.iter().map(move |value| vector::step(z, &(value - &z[k]), row))
        });
        moved.collect()
    }

    /// For a point of the cell: the function from a denominator to the point of the cell's affine
    /// hull that has the free coordinates rounded to it, if that lies in the cell.
    pub fn rounding(&self, z: &[Num]) -> impl Fn(&Num) -> Option<Vector> + use<> {
        let (cell, directions, z) = (self.clone(), self.directions(), z.to_vec());
        move |denominator| {
            let free = directions.rows().iter().zip(directions.pivots());
            let rounded = free.fold(z.clone(), |point, (row, &k)| {
                let value = z[k].round_to(denominator);
                let mut point = vector::step(&point, &(&value - &z[k]), row);
                point[k] = value;
                point
            });
            cell.contains(&rounded).then_some(rounded)
        }
    }
}
