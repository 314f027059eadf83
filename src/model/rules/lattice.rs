//! Nested maxima and minima of polynomials. Comparing one with zero turns it into `and` and
//! `or`, so a convex condition such as `max(a, b) <= c` causes no split into cases. The free
//! functions hold their arithmetic to the limits on size.

use super::constant;
use crate::model::{Fault, Formula};
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;
use crate::syntax::limits;

/// A polynomial, or a maximum or minimum of such terms.
#[derive(Clone, Debug)]
pub enum Lattice {
    Leaf(Poly),
    Max(Vec<Lattice>),
    Min(Vec<Lattice>),
}

use Lattice::{Leaf, Max, Min};

impl Lattice {
    pub fn leaves(&self) -> usize {
        match self {
            Leaf(_) => 1,
            Max(list) | Min(list) => list.iter().map(Self::leaves).sum(),
        }
    }

    pub fn as_constant(&self) -> Option<Num> {
        let all = |list: &[Self]| list.iter().map(Self::as_constant).collect::<Option<Vec<_>>>();
        match self {
            Leaf(poly) => poly.as_constant(),
            Max(list) => all(list)?.into_iter().max(),
            Min(list) => all(list)?.into_iter().min(),
        }
    }

    pub fn scaled(&self, factor: &Num) -> Self {
        let each = |list: &[Self]| list.iter().map(|part| part.scaled(factor)).collect();
        match (self, factor.is_negative()) {
            (Leaf(poly), _) => Leaf(poly.scaled(factor)),
            (Max(list), false) | (Min(list), true) => Max(each(list)),
            (Min(list), false) | (Max(list), true) => Min(each(list)),
        }
    }

    pub fn negated(&self) -> Self {
        self.scaled(&-Num::ONE)
    }

    pub fn plus(self, other: &Self) -> Self {
        let each = |list: Vec<Self>| list.into_iter().map(|part| part.plus(other)).collect();
        match (self, other) {
            (Leaf(a), Leaf(b)) => Leaf(a.plus(b)),
            (leaf @ Leaf(_), _) => other.clone().plus(&leaf),
            (Max(list), _) => Max(each(list)),
            (Min(list), _) => Min(each(list)),
        }
    }

    /// That the value meets the relation.
    pub fn meets(&self, relation: Relation) -> Formula {
        match (self, relation) {
            (Leaf(poly), _) => Formula::atom(poly.clone(), relation),
            (_, Relation::Zero) => {
                Formula::all([self, &self.negated()].map(|side| side.meets(Relation::Nonnegative)))
            }
            (Max(list), _) => Formula::any(list.iter().map(|part| part.meets(relation))),
            (Min(list), _) => Formula::all(list.iter().map(|part| part.meets(relation))),
        }
    }
}

const TOO_MANY_CASES: Fault =
    Fault::Limit { what: "the number of cases of abs, max and min", limit: limits::CELLS };
const TOO_MANY_TERMS: Fault =
    Fault::Limit { what: "the number of terms of a polynomial", limit: limits::TERMS };

pub fn sum(a: Lattice, b: &Lattice) -> Result<Lattice, Fault> {
    if a.leaves() * b.leaves() > limits::CELLS {
        return Err(TOO_MANY_CASES);
    }
    let total = a.plus(b);
    if let Leaf(poly) = &total {
        constant::bounded(poly.coefficient(&[]))?;
    }
    Ok(total)
}

pub fn times(a: &Poly, b: &Poly) -> Result<Poly, Fault> {
    if a.degree() + b.degree() > limits::DEGREE {
        return Err(Fault::DEGREE);
    }
    if a.terms().len() * b.terms().len() > 20 * limits::TERMS {
        return Err(TOO_MANY_TERMS);
    }
    Ok(a.times(b))
}

pub fn within_limits(value: Lattice) -> Result<Lattice, Fault> {
    match &value {
        Leaf(poly) if poly.terms().len() > limits::TERMS => return Err(TOO_MANY_TERMS),
        Leaf(poly) => poly.terms().try_for_each(|(_, c)| constant::bounded(c.clone()).map(drop))?,
        _ if value.leaves() > limits::CELLS => return Err(TOO_MANY_CASES),
        _ => return Ok(value.as_constant().map_or(value, |constant| Leaf(constant.into()))),
    }
    Ok(value)
}
