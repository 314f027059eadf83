//! A set of points, as the image of the solutions of a formula under a polynomial map.

use super::Formula;
use crate::number::{Num, Poly, Vector};
use crate::polyhedra::Relation;

/// `x -> sqrt(x)` has the variables x and r, the point (x, r) and the condition r² = x ∧ r ≥ 0.
#[derive(Clone, Debug)]
pub struct System {
    /// All variables, bound ones too, are numbered below this.
    pub variables: usize,
    pub point: Vec<Poly>,
    pub condition: Formula,
}

impl System {
    /// The points of R^width that meet a condition without quantifiers.
    pub fn solutions(width: usize, condition: Formula) -> Self {
        Self { variables: width, point: Poly::variables_in(0..width), condition }
    }

    pub fn point_at(&self, values: &[Num]) -> Vector {
        self.point.iter().map(|poly| poly.at(values)).collect()
    }

    /// A copy on fresh variables, which are taken from the counter `next`.
    pub fn instance(&self, next: &mut usize) -> Self {
        let offset = *next;
        *next += self.variables;
        let point =
            self.point.iter().map(|poly| poly.compose(&|v| Poly::variable(v + offset))).collect();
        Self { variables: *next, point, condition: self.condition.shifted(offset) }
    }

    /// The condition, and that the first coordinates of the point are `head`.
    pub fn reaching(&self, head: &[Poly]) -> Formula {
        let equations = self.point.iter().zip(head).map(|(own, given)| Formula::equal(own, given));
        Formula::all(equations.chain([self.condition.clone()]))
    }

    /// That `point` lies in the set. Bound variables are taken from `next`.
    pub fn contains(&self, point: &[Poly], next: &mut usize) -> Formula {
        let first = *next;
        let body = self.instance(next).reaching(point);
        Formula::exists(|v| v >= first, body)
    }

    /// The same set, with the variables that an equation determines replaced by their values.
    pub fn simplified(&self) -> Self {
        let mut system = self.clone();
        let mut equations = Vec::new();
        while let Some((variable, value)) = system.condition.definition(|_| true) {
            system.condition = system.condition.substitute(variable, &value);
            system.point.iter_mut().for_each(|poly| *poly = poly.substitute(variable, &value));
            equations.push(Formula::atom(Poly::variable(variable), Relation::Zero));
        }
        // The replaced variables no longer matter; fixed at 0 they add no lines to the cells.
        system.condition = Formula::all(equations.into_iter().chain([system.condition]));
        system
    }
}
