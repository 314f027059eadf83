//! Contradictions: sums of known inequalities, of their products and of squares, that vanish.
//!
//! The linear programmes live on the affine hull of the region. What is left over there is a sum of
//! multiples of the hull's equations, and is found by division.

use std::rc::Rc;

use itertools::Itertools;

use super::branch::{Branch, Fact};
use super::simplex;
use super::tree::{Closed, Summand};
use crate::number::{Echelon, Num, Poly, Vector, vector};
use crate::polyhedra::Cell;

/// A polynomial that is not negative at any real point of the region.
#[derive(Clone)]
pub enum Ingredient {
    Known(Rc<Fact>),
    Product([Rc<Fact>; 2]),
    Square(Vector),
    /// The gap or its opposite, which vanish there.
    Gap(Poly),
}

/// Ingredients with positive coefficients, whose sum is zero on the hull.
pub type Identity = Vec<(Num, Ingredient)>;

/// The affine hull of a region, all of whose equations are known from both sides.
pub struct AffineHull {
    /// A basis of the homogeneous vectors in it.
    pub basis: Vec<Vector>,
    /// Independent rows that vanish on it, each with the label of its opposite.
    equations: Vec<(Rc<Fact>, usize)>,
}

pub fn row_of(fact: &Fact) -> &Vector {
    fact.row.as_ref().expect("it is a row")
}

/// Where a row is zero among the generators, unless it changes along a line.
pub fn face(row: &[Num], region: &Cell) -> Vec<bool> {
    region
        .generators()
        .iter()
        .chain(region.lines())
        .map(|g| vector::dot_sign(row, g).is_eq())
        .collect()
}

impl Ingredient {
    pub fn is_strict(&self) -> bool {
        match self {
            Self::Known(fact) => fact.strict,
            Self::Product(both) => both.iter().all(|fact| fact.strict),
            Self::Square(_) | Self::Gap(_) => false,
        }
    }

    pub fn poly(&self) -> Poly {
        match self {
            Self::Known(fact) => fact.poly.clone(),
            Self::Product([a, b]) => a.poly.times(&b.poly),
            Self::Square(row) => Poly::affine(row).pow(2),
            Self::Gap(poly) => poly.clone(),
        }
    }
}

impl AffineHull {
    /// The upper triangle of the ingredient's matrix in the basis, doubled.
    fn column(&self, ingredient: &Ingredient) -> Vector {
        let entries =
            (0..self.basis.len()).flat_map(|i| (i..self.basis.len()).map(move |j| (i, j)));
        let reduced = |row: &[Num]| self.basis.iter().map(|b| vector::dot(row, b)).collect_vec();
        let (a, b) = match ingredient {
            Ingredient::Product([a, b]) => (reduced(row_of(a)), reduced(row_of(b))),
            Ingredient::Square(row) => (reduced(row), reduced(row)),
            _ => {
                let form = ingredient.poly().as_form(self.basis[0].len() - 1);
                let images = self.basis.iter().map(|b| form.apply(b)).collect_vec();
                return entries
                    .map(|(i, j)| vector::dot(&images[i], &self.basis[j]) * Num::from(2))
                    .collect();
            }
        };
        entries.map(|(i, j)| &a[i] * &b[j] + &a[j] * &b[i]).collect()
    }

    /// An identity in which the ingredients that `count` have the total weight 1.
    pub fn identity(
        &self,
        all: &[Ingredient],
        count: impl Fn(usize) -> bool,
        is_sure: bool,
    ) -> Option<Identity> {
        let column = |(k, each)| vector::prepend(i32::from(count(k)).into(), &self.column(each));
        let columns = all.iter().enumerate().map(column).collect_vec();
        let solve = if is_sure { simplex::exactly } else { simplex::combination };
        let found = solve(&columns, &vector::unit(columns[0].len(), 0))?;
        Some(found.into_iter().map(|(k, c)| (c, all[k].clone())).collect())
    }

    /// The multiple of each equation such that, with these added, a polynomial is zero.
    fn multiples(&self, mut rest: Poly) -> Vec<Vector> {
        let (len, count) = (self.basis[0].len(), self.equations.len());
        // Each row of the echelon says which combination of the equations it is.
        let tagged = self.equations.iter().enumerate().map(|(k, (fact, _))| {
            [&row_of(fact)[1..], &row_of(fact)[..1], &vector::unit(count, k)].concat()
        });
        let echelon = Echelon::spanning(tagged);
        let mut multiples = vec![vector::zeros(len); count];
        for (row, &pivot) in echelon.rows().iter().zip(echelon.pivots()) {
            let equation = Poly::affine(&vector::prepend(row[len - 1].clone(), &row[..len - 1]));
            while let Some((factors, c)) =
                { rest.terms().find(|(factors, _)| factors.contains(&pivot)) }
            {
                let other = factors.iter().map(|v| v + 1).sum::<usize>() - (pivot + 1);
                let quotient = vector::scale(&-c, &vector::unit(len, other));
                for (multiple, share) in multiples.iter_mut().zip(&row[len..]) {
                    *multiple = vector::step(multiple, share, &quotient);
                }
                rest = rest.plus(&equation.times(&Poly::affine(&quotient)));
            }
        }
        multiples
    }
}

impl<'a> Branch<'a> {
    pub fn rows(&self) -> impl Iterator<Item = (&Rc<Fact>, &Vector)> {
        self.facts.iter().filter_map(|fact| Some((fact, fact.row.as_ref()?)))
    }

    /// For an empty region (Farkas).
    pub fn empty(self) -> Option<Closed> {
        let (facts, columns): (Vec<_>, Vec<_>) = self
            .rows()
            .map(|(fact, row)| (fact, vector::prepend(i32::from(fact.strict).into(), row)))
            .unzip();
        let (used, weights): (Vec<_>, _) =
            simplex::exactly(&columns, &vector::unit(columns[0].len(), 0))?.into_iter().unzip();
        let summands = vector::primitive(weights)
            .into_iter()
            .zip(used)
            .map(|(c, k)| Summand::Times(c, facts[k].label));
        Some(Closed::leaf(summands.collect()))
    }

    /// Goes on with the hull of the region, after learning the other side of its equations.
    pub fn with_hull(self, next: &dyn Fn(Self, &AffineHull) -> Option<Closed>) -> Option<Closed> {
        let region = self.region.as_ref()?;
        let (mut span, mut equations, mut lacking) = (Echelon::default(), Vec::new(), Vec::new());
        for (fact, row) in self.rows().filter(|(_, row)| !face(row, region).contains(&false)) {
            let opposite = vector::neg(row);
            match self.rows().find(|(_, other)| **other == opposite) {
                Some((other, _)) => {
                    equations.extend(span.insert(row).then(|| (Rc::clone(fact), other.label)))
                }
                None => lacking.push(row),
            }
        }
        // A cut gives a row in its lowest terms, whose opposite may in turn be lacking.
        if let Some(row) = lacking.into_iter().rfind(|row| !vector::is_zero(&span.reduce(row))) {
            return self.cut(row, Self::empty, |below| below.with_hull(next));
        }
        let basis =
            Echelon::spanning(region.generators().iter().chain(region.lines())).rows().to_vec();
        next(self, &AffineHull { basis, equations })
    }

    /// For an identity with a strict ingredient.
    pub fn contradiction(&self, hull: &AffineHull, identity: &Identity) -> Closed {
        let sum = identity
            .iter()
            .fold(Poly::default(), |sum, (c, each)| sum.plus(&each.poly().scaled(c)));
        let weights = identity.iter().map(|(c, _)| c.clone());
        let numbers =
            vector::primitive(weights.chain(hull.multiples(sum).into_iter().flatten()).collect());
        let (weights, multiples) = numbers.split_at(identity.len());
        let summands =
            weights.iter().cloned().zip(identity).filter_map(|(c, (_, each))| match each {
                Ingredient::Known(fact) => Some(Summand::Times(c, fact.label)),
                Ingredient::Product([a, b]) => Some(Summand::Product(c, a.label, b.label)),
                Ingredient::Square(row) => Some(Summand::Square(c, self.problem.written(row))),
                Ingredient::Gap(_) => None,
            });
        let multiples = multiples
            .chunks(hull.basis[0].len())
            .zip(&hull.equations)
            .filter(|(row, _)| !vector::is_zero(row));
        let multiples = multiples.map(|(row, (fact, opposite))| {
            Summand::Multiple(self.problem.written(row), fact.label, *opposite)
        });
        Closed::leaf(summands.chain(multiples).collect())
    }

    /// A contradiction among some facts and the gap, with no product.
    pub fn clash(
        &self,
        hull: &AffineHull,
        facts: impl IntoIterator<Item = Rc<Fact>>,
    ) -> Option<Closed> {
        let gaps = self
            .problem
            .gap()
            .into_iter()
            .flat_map(|gap| [gap.negated(), gap])
            .map(Ingredient::Gap);
        let all = facts.into_iter().map(Ingredient::Known).chain(gaps).collect_vec();
        Some(self.contradiction(hull, &hull.identity(&all, |k| all[k].is_strict(), false)?))
    }
}
