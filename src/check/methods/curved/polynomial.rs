//! Recognises an operator that is part of a polynomial map, or of the inverse of one. The inverse
//! of an operator is p-cyclically monotone, or maximal, exactly when the operator is.

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::model::{Declined, Formula, PointSet, System};
use crate::number::{Num, Poly};

pub struct PolyMap {
    /// In the variables from 0 on.
    pub values: Vec<Poly>,
    /// Linear conditions that every argument meets. They describe a convex set.
    pub domain: Formula,
    /// Whether the operator has a value at every argument.
    pub is_total: bool,
}

impl PolyMap {
    pub fn of(operator: &PointSet) -> Result<Self, Declined> {
        let part = operator.parts().exactly_one().ok().filter(|part| part.shape.cells().is_none());
        let system = part.ok_or(Declined("it is not one curved rule"))?.system().simplified();
        let (x, u) = halves(&system.point);
        let found = Self::between(x, u, &system).or_else(|| Self::between(u, x, &system));
        found.ok_or(Declined("neither side is a polynomial in the other"))
    }

    fn between(from: &[Poly], to: &[Poly], system: &System) -> Option<Self> {
        let as_variable = |poly: &Poly| poly.variables().find(|&v| *poly == Poly::variable(v));
        let own: Vec<usize> = from.iter().map(as_variable).collect::<Option<_>>()?;
        let own = Some(own).filter(|own| own.iter().all_unique())?;
        let renamed = |poly: &Poly| {
            let place = |v| own.iter().position(|&known| known == v);
            let is_own = poly.variables().all(|v| place(v).is_some());
            is_own.then(|| poly.compose(&|v| Poly::variable(place(v).expect("it is listed"))))
        };
        let bound = |part: &Formula| match part {
            Formula::Atom(poly, relation) if poly.degree() == 1 => {
                Some(Formula::atom(renamed(poly)?, *relation))
            }
            _ => None,
        };
        let condition = &system.condition;
        Some(Self {
            values: to.iter().map(renamed).collect::<Option<_>>()?,
            domain: Formula::all(condition.conjuncts().iter().filter_map(bound)),
            is_total: condition.free_variables().iter().all(|v| !own.contains(v))
                && condition.holds(&vec![Num::ZERO; system.variables]),
        })
    }
}
