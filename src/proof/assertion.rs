//! The formulas of `coq/Refutation.v`. A case tree counts its way through them, so each function
//! here builds exactly the formula that its namesake there does.

use std::rc::Rc;

use itertools::Itertools;

use super::Datum;
use crate::budget;
use crate::model::{Formula, Shape, System};
use crate::number::{Num, Poly};
use crate::polyhedra::{Cell, Constraint, Relation};

/// Signs of polynomials, joined by `and` and `or`.
#[derive(Clone, Debug)]
pub enum Assertion {
    /// The polynomial is positive if the flag is set, and else not negative.
    Atom(bool, Rc<Poly>),
    And(Rc<[Assertion; 2]>),
    Or(Rc<[Assertion; 2]>),
}

impl Assertion {
    pub fn atom(strict: bool, poly: Poly) -> Self {
        Self::Atom(strict, poly.into())
    }

    pub fn and(self, other: Self) -> Self {
        Self::And([self, other].into())
    }

    pub fn or(self, other: Self) -> Self {
        Self::Or([self, other].into())
    }

    pub fn always() -> Self {
        Self::atom(false, Poly::default())
    }

    pub fn never() -> Self {
        Self::atom(true, Poly::default())
    }

    pub fn at_most(a: &Poly, b: &Poly) -> Self {
        Self::atom(false, b.clone().minus(a))
    }

    pub fn equal(a: &Poly, b: &Poly) -> Self {
        Self::at_most(a, b).and(Self::at_most(b, a))
    }

    pub fn in_unit_interval(t: &Poly) -> Self {
        Self::at_most(&Poly::default(), t).and(Self::at_most(t, &Num::ONE.into()))
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Vec::from_iter(parts).into_iter().rfold(Self::always(), |rest, part| part.and(rest))
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Vec::from_iter(parts).into_iter().rfold(Self::never(), |rest, part| part.or(rest))
    }

    pub fn same(a: &[Poly], b: &[Poly]) -> Self {
        Self::all(a.iter().zip_eq(b).map(|(a, b)| Self::equal(a, b)))
    }

    pub fn negated(&self) -> Self {
        budget::tick(100);
        match self {
            Self::Atom(strict, poly) => Self::atom(!strict, poly.negated()),
            Self::And(parts) => parts[0].negated().or(parts[1].negated()),
            Self::Or(parts) => parts[0].negated().and(parts[1].negated()),
        }
    }

    /// At a point whose coordinates are polynomials.
    pub fn at(&self, point: &[Poly]) -> Self {
        budget::tick(500);
        match self {
            Self::Atom(strict, poly) => Self::atom(*strict, poly.compose(&|k| point[k].clone())),
            Self::And(parts) => parts[0].at(point).and(parts[1].at(point)),
            Self::Or(parts) => parts[0].at(point).or(parts[1].at(point)),
        }
    }

    /// Whether it holds where each polynomial has the given value.
    pub fn holds(&self, value: &impl Fn(&Poly) -> Num) -> bool {
        match self {
            Self::Atom(strict, poly) => relation(*strict).admits(value(poly).sign()),
            Self::And(parts) => parts.iter().all(|part| part.holds(value)),
            Self::Or(parts) => parts.iter().any(|part| part.holds(value)),
        }
    }

    pub fn contains(&self, z: &[Num]) -> bool {
        self.holds(&|poly| poly.at(z))
    }

    pub fn is_linear(&self) -> bool {
        match self {
            Self::Atom(_, poly) => poly.degree() <= 1,
            Self::And(parts) | Self::Or(parts) => parts.iter().all(Self::is_linear),
        }
    }

    pub fn formula(&self) -> Formula {
        match self {
            Self::Atom(strict, poly) => Formula::atom(Poly::clone(poly), relation(*strict)),
            Self::And(parts) => Formula::all(parts.iter().map(Self::formula)),
            Self::Or(parts) => Formula::any(parts.iter().map(Self::formula)),
        }
    }

    /// Of a formula without quantifiers.
    pub fn of_formula(formula: &Formula) -> Self {
        let joined = |list: &[Formula], join: fn(Self, Self) -> Self| {
            list.iter().rev().map(Self::of_formula).reduce(|rest, part| join(part, rest))
        };
        match formula {
            Formula::Atom(poly, Relation::Zero) => Self::equal(&Poly::default(), poly),
            Formula::Atom(poly, sign) => Self::atom(*sign == Relation::Positive, poly.clone()),
            Formula::And(list) => joined(list, Self::and).unwrap_or_else(Self::always),
            Formula::Or(list) => joined(list, Self::or).unwrap_or_else(Self::never),
            Formula::Exists(..) | Formula::ForAll(..) => unreachable!("it has no quantifier"),
        }
    }

    /// Conditions on the first coordinates come first: the trees that cut along them are smaller.
    pub fn of_cells(cells: &[Cell]) -> Self {
        let of_cell = |cell: &Cell| {
            let key = |c: &Constraint| {
                (c.row[1 + cell.ambient() / 2..].iter().any(|x| !x.is_zero()), !c.is_strict())
            };
            let sorted = cell.minimal_constraints().into_iter().sorted_by_key(key);
            Formula::all(sorted.map(|c| Formula::atom(Poly::affine(&c.row), c.relation)))
        };
        Self::of_formula(&Formula::any(cells.iter().map(of_cell)))
    }

    /// Its solutions in R^width, if they are known to be a union of cells.
    pub fn cells(&self, width: usize, paired: bool) -> Option<Vec<Cell>> {
        if let Self::Or(parts) = self {
            return Some([parts[0].cells(width, paired)?, parts[1].cells(width, paired)?].concat());
        }
        let shape = Shape::of(&System::solutions(width, self.formula()), paired).ok()?;
        shape.cells().map(<[Cell]>::to_vec)
    }

    pub fn datum(&self) -> Datum {
        match self {
            Self::Atom(true, poly) => Datum::apply("Positive", [Datum::poly(poly)]),
            Self::Atom(false, poly) => Datum::apply("Nonnegative", [Datum::poly(poly)]),
            Self::And(parts) => Datum::apply("And", parts.iter().map(Self::datum)),
            Self::Or(parts) => Datum::apply("Or", parts.iter().map(Self::datum)),
        }
    }
}

pub fn relation(strict: bool) -> Relation {
    if strict { Relation::Positive } else { Relation::Nonnegative }
}

/// The point a fraction t of the way from a to b.
pub fn mix(t: &Poly, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    a.iter().zip(b).map(|(a, b)| b.clone().minus(a).times(t).plus(a)).collect()
}
