//! A shortest description of a cell.

use crate::number::{Echelon, Poly, vector};
use crate::polyhedra::bits::Bits;
use crate::polyhedra::{Cell, Constraint, Relation};

impl Cell {
    /// Each coordinate on the affine hull, as a function of the first independent ones.
    pub fn coordinates(&self) -> Vec<Poly> {
        let directions = self.directions();
        let origin = directions.reduce(&self.first_vertex());
        let coordinate = |k: usize| {
            let free = directions.rows().iter().zip(directions.pivots());
            free.fold(Poly::from(origin[k].clone()), |sum, (row, &pivot)| {
                sum.plus(&Poly::variable(pivot).scaled(&row[k]))
            })
        };
        (0..self.ambient()).map(coordinate).collect()
    }

    /// Independent equations, then inequalities of which none can go. The inequalities use only
    /// the coordinates in the pivot columns of [`Cell::directions`].
    pub fn minimal_constraints(&self) -> Vec<Constraint> {
        let span = Echelon::spanning(self.generators().iter().chain(self.lines()));
        let equations = span.complement(self.ambient() + 1);
        let mut result: Vec<_> =
            equations.into_iter().map(|row| Constraint::new(row, Relation::Zero)).collect();

        // An inequality matters only through the face of the closure on which it is zero.
        let generators = self.generators();
        let face = |c: &Constraint| -> Bits {
            (0..generators.len()).filter(|&i| c.sign(&generators[i]).is_eq()).collect()
        };
        let mut faces: Vec<_> = self.constraints().iter().map(|c| (c, face(c))).collect();
        faces.retain(|(_, face)| {
            face.len() < generators.len() && face.iter().any(|i| generators[i][0].is_positive())
        });
        faces.sort_by_key(|(c, face)| (std::cmp::Reverse(face.len()), c.relation));
        for (index, (constraint, face)) in faces.iter().enumerate() {
            let implied = faces[..index].iter().any(|(other, larger)| {
                face.is_subset(larger) && (other.is_strict() || !constraint.is_strict())
            });
            if !implied {
                let mut row = vector::zeros(self.ambient() + 1);
                for (basis, &pivot) in span.rows().iter().zip(span.pivots()) {
                    row[pivot] = vector::dot(&constraint.row, basis);
                }
                result.push(Constraint::new(row, constraint.relation));
            }
        }
        result
    }
}
