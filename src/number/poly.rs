//! Polynomials in numbered variables.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::{Form, Num, UniPoly, Vector, vector};
use crate::budget;

/// The variables of a product, sorted, each as often as its exponent says.
type Monomial = SmallVec<[usize; 2]>;

/// A polynomial, as the coefficient of each monomial. None of them is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Poly(BTreeMap<Monomial, Num>);

impl From<Num> for Poly {
    fn from(value: Num) -> Self {
        Self::default().with(Monomial::new(), value)
    }
}

impl Poly {
    pub fn variable(index: usize) -> Self {
        Self::default().with(smallvec![index], Num::ONE)
    }

    /// The variables in a range.
    pub fn variables_in(range: std::ops::Range<usize>) -> Vec<Self> {
        range.map(Self::variable).collect()
    }

    /// N vectors of d variables each, numbered from 0 on.
    pub fn blocks<const N: usize>(d: usize) -> [Vec<Self>; N] {
        std::array::from_fn(|k| Self::variables_in(k * d..(k + 1) * d))
    }

    /// The product of some variables.
    pub fn monomial(variables: &[usize]) -> Self {
        Self::default().with(variables.iter().copied().sorted().collect(), Num::ONE)
    }

    pub fn constants(values: &[Num]) -> Vec<Self> {
        values.iter().cloned().map(Self::from).collect()
    }

    /// `row[0] + row[1] v0 + row[2] v1 + …`.
    pub fn affine(row: &[Num]) -> Self {
        let linear = row[1..].iter().enumerate();
        linear.fold(row[0].clone().into(), |sum: Self, (v, c)| sum.with(smallvec![v], c.clone()))
    }

    pub fn dot(a: &[Self], b: &[Self]) -> Self {
        a.iter().zip(b).fold(Self::default(), |sum, (a, b)| sum.plus(&a.times(b)))
    }

    /// Of two vectors, entry by entry.
    pub fn sums(a: &[Self], b: &[Self]) -> Vec<Self> {
        a.iter().zip(b).map(|(a, b)| a.clone().plus(b)).collect()
    }

    /// Likewise.
    pub fn differences(a: &[Self], b: &[Self]) -> Vec<Self> {
        a.iter().zip(b).map(|(a, b)| a.clone().minus(b)).collect()
    }

    /// Of some rows and as many columns of a matrix, by expansion along the first row.
    pub fn minor(matrix: &[Vec<Self>], rows: &[usize], columns: &[usize]) -> Self {
        budget::tick(500);
        let Some((&row, below)) = rows.split_first() else { return Num::ONE.into() };
        let entries =
            columns.iter().enumerate().filter(|&(_, &column)| !matrix[row][column].is_zero());
        entries.fold(Self::default(), |sum, (k, &column)| {
            let others = [&columns[..k], &columns[k + 1..]].concat();
            let term = matrix[row][column].times(&Self::minor(matrix, below, &others));
            if k % 2 == 0 { sum.plus(&term) } else { sum.minus(&term) }
        })
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn with(mut self, monomial: Monomial, coefficient: Num) -> Self {
        budget::tick(40);
        match self.0.entry(monomial) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
        self
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[usize], &Num)> {
        self.0.iter().map(|(monomial, c)| (&monomial[..], c))
    }

    /// The variables that occur, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.keys().flatten().copied()
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(SmallVec::len).max().unwrap_or(0)
    }

    /// The coefficient of a sorted product of variables.
    pub fn coefficient(&self, monomial: &[usize]) -> Num {
        self.0.get(monomial).cloned().unwrap_or_default()
    }

    pub fn as_constant(&self) -> Option<Num> {
        (self.degree() == 0).then(|| self.coefficient(&[]))
    }

    /// The inverse of [`Poly::affine`], given the number of variables.
    pub fn as_affine(&self, variables: usize) -> Option<Vector> {
        let mut row = vector::zeros(variables + 1);
        for (monomial, c) in self.terms() {
            match monomial {
                [] => row[0] = c.clone(),
                [v] => row[v + 1] = c.clone(),
                _ => return None,
            }
        }
        Some(row)
    }

    /// For degree at most 2: the form on that many variables and a 1 before them, which has its
    /// values.
    pub fn as_form(&self, variables: usize) -> Form {
        let mut form = Form::zero(variables + 1);
        for (monomial, c) in self.terms() {
            assert!(monomial.len() <= 2, "the degree is at most 2");
            let place = |k: usize| monomial.get(k).map_or(0, |v| v + 1);
            form.add_product(c.half(), place(0), place(1));
        }
        form
    }

    /// The polynomial, if no other variable occurs in it.
    pub fn as_univariate(&self, variable: usize) -> Option<UniPoly> {
        let powers = (0..=self.degree()).map(|k| self.coefficient(&vec![variable; k]));
        self.variables().all(|v| v == variable).then(|| UniPoly::new(powers.collect()))
    }

    pub fn has(&self, variable: usize) -> bool {
        self.variables().contains(&variable)
    }

    /// The coefficients of the powers of one variable, from the 0th up to the highest.
    pub fn in_powers_of(&self, variable: usize) -> Vec<Self> {
        let mut powers = vec![Self::default()];
        for (monomial, c) in self.terms() {
            let rest: Monomial = monomial.iter().copied().filter(|&v| v != variable).collect();
            let k = monomial.len() - rest.len();
            powers.resize(powers.len().max(k + 1), Self::default());
            powers[k] = std::mem::take(&mut powers[k]).with(rest, c.clone());
        }
        powers
    }

    /// The coefficient of the highest power of a variable, and the exponent.
    pub fn leading(&self, variable: usize) -> (Self, usize) {
        let mut powers = self.in_powers_of(variable);
        (powers.pop().expect("there is a 0th power"), powers.len())
    }

    /// The value of `variable` that makes this zero, if it occurs only as a constant multiple.
    pub fn solve_for(&self, variable: usize) -> Option<Self> {
        let mut rest = self.clone();
        let coefficient = rest.0.remove(&[variable][..])?;
        (!rest.has(variable)).then(|| rest.scaled(&-coefficient.recip()))
    }

    pub fn plus(self, other: &Self) -> Self {
        other.0.iter().fold(self, |sum, (monomial, c)| sum.with(monomial.clone(), c.clone()))
    }

    pub fn minus(self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn negated(&self) -> Self {
        self.scaled(&-Num::ONE)
    }

    pub fn scaled(&self, factor: &Num) -> Self {
        self.0
            .iter()
            .fold(Self::default(), |sum, (monomial, c)| sum.with(monomial.clone(), c * factor))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.0.iter().cartesian_product(&other.0).fold(Self::default(), |sum, ((m, a), (n, b))| {
            sum.with(m.iter().merge(n).copied().collect(), a * b)
        })
    }

    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Num::ONE.into(), |power: Self, _| power.times(self))
    }

    /// Replaces each variable by a polynomial.
    pub fn compose(&self, value: &impl Fn(usize) -> Self) -> Self {
        self.terms().fold(Self::default(), |sum, (monomial, c)| {
            sum.plus(
                &monomial.iter().fold(c.clone().into(), |term: Self, &v| term.times(&value(v))),
            )
        })
    }

    pub fn derivative(&self, variable: usize) -> Self {
        self.0.iter().fold(Self::default(), |sum, (monomial, c)| {
            let Some(at) = monomial.iter().position(|&v| v == variable) else { return sum };
            let (mut rest, count) =
                (monomial.clone(), monomial.iter().filter(|&&v| v == variable).count());
            rest.remove(at);
            sum.with(rest, c * Num::from(count))
        })
    }

    /// The quotient by a polynomial that is not zero, if there is no remainder.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        // This order is kept by products.
        let leading = |poly: &Self| {
            poly.0
                .iter()
                .max_by_key(|(m, _)| (m.len(), std::cmp::Reverse(*m)))
                .map(|(m, c)| (m.clone(), c.clone()))
        };
        let ((lead, factor), mut rest, mut quotient) =
            (leading(divisor)?, self.clone(), Self::default());
        while let Some((mut monomial, c)) = leading(&rest) {
            for variable in &lead {
                monomial.remove(monomial.iter().position(|v| v == variable)?);
            }
            let term = Self::default().with(monomial, c / &factor);
            (rest, quotient) = (rest.minus(&term.times(divisor)), quotient.plus(&term));
        }
        Some(quotient)
    }

    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        if !self.has(variable) {
            return self.clone();
        }
        self.compose(&|v| if v == variable { value.clone() } else { Self::variable(v) })
    }

    pub fn at(&self, values: &[Num]) -> Num {
        self.terms()
            .map(|(monomial, c)| monomial.iter().fold(c.clone(), |term, &v| term * &values[v]))
            .sum()
    }
}
