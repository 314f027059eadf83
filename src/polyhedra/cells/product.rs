//! Cartesian products of cells.

use itertools::Itertools;

use crate::budget;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;
use crate::polyhedra::constraint::embed;

impl Cell {
    /// The product of at least one cell.
    pub fn product(factors: &[&Cell]) -> Cell {
        let dimension = factors.iter().map(|cell| cell.ambient()).sum();
        let choices = factors
            .iter()
            .map(|cell| cell.vertices().collect::<Vec<_>>())
            .multi_cartesian_product();
        let vertex = |choice: Vec<Vector>| {
            budget::tick(50 * dimension);
            vector::primitive(vector::prepend(Num::ONE, choice.concat().as_slice()))
        };
        let mut generators: Vec<_> = choices.map(vertex).collect();
        let (mut lines, mut constraints, mut offset) = (Vec::new(), Vec::new(), 0);
        for cell in factors {
            budget::tick(50 * dimension);
            let rays = cell.generators().iter().filter(|g| g[0].is_zero());
            generators.extend(rays.map(|ray| embed(ray, offset, dimension)));
            lines.extend(cell.lines().iter().map(|line| embed(line, offset, dimension)));
            constraints.extend(cell.constraints().iter().map(|c| c.embedded(offset, dimension)));
            offset += cell.ambient();
        }
        Cell::described(generators, lines, constraints)
    }
}
