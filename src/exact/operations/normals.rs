//! The sum with the normal cone of C, the closed convex hull of a domain.
//!
//! The cone at a point is spanned by the normals of the constraints of C that are tight there. It
//! is the same all over the relative interior of a face, and no smaller on the face's boundary. So
//! the sum is the union, over the faces, of the points over a face plus its cone.

use std::collections::BTreeSet;

use crate::budget;
use crate::number::{Num, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation, drop_included};

/// The normal cone of C, the closed convex hull of an operator's domain.
pub struct NormalCone {
    d: usize,
    /// The equations and facets of C.
    constraints: Vec<Constraint>,
}

impl NormalCone {
    /// For at least one cell.
    pub fn of_domain(cells: &[Cell]) -> Self {
        let d = cells[0].ambient() / 2;
        let x_of = |list: fn(&Cell) -> &[Vector]| {
            cells.iter().flat_map(list).map(|v| v[..=d].to_vec()).collect()
        };
        Self {
            d,
            constraints: Cell::hull(x_of(Cell::generators), x_of(Cell::lines))
                .minimal_constraints(),
        }
    }

    /// The cell plus the normal cone: for each face of C, the points over it plus its normals.
    pub fn add_to(&self, cell: &Cell) -> Vec<Cell> {
        let wall = |k: usize| Constraint {
            relation: Relation::Zero,
            ..self.constraints[k].embedded(0, 2 * self.d)
        };
        let (mut seen, mut pending, mut sums) = (BTreeSet::new(), vec![cell.clone()], Vec::new());
        while let Some(part) = pending.pop() {
            budget::tick(500 * self.constraints.len());
            let centre = vector::prepend(Num::ONE, &part.centre());
            let (tight, slack): (Vec<_>, Vec<_>) =
                (0..self.constraints.len()).partition(|&k| wall(k).sign(&centre).is_eq());
            if seen.insert(tight.clone()) {
                sums.push(part.weighted_sum(&self.spanned_by(&tight), &Num::ONE));
                pending.extend(slack.into_iter().filter_map(|k| part.meet([wall(k)])));
            }
        }
        drop_included(sums)
    }

    /// {0} × the cone of the outer normals of some constraints.
    fn spanned_by(&self, tight: &[usize]) -> Cell {
        let (mut rays, mut lines) = (vec![vector::unit(2 * self.d + 1, 0)], Vec::new());
        for constraint in tight.iter().map(|&k| &self.constraints[k]) {
            let normal = [vector::zeros(self.d + 1), vector::neg(&constraint.row[1..])].concat();
            if constraint.relation == Relation::Zero { &mut lines } else { &mut rays }.push(normal);
        }
        Cell::hull(rays, lines)
    }
}
