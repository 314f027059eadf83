//! Contradictions of higher degree. Equations are solved and substituted, and then one strict
//! inequality, perhaps plus one other, must be minus a sum of squares.
//!
//! The questions are about two points and vanish where these meet, so the squares are sought in the
//! first point and the step to the second. One Gram matrix is tried: the symmetric one, which is
//! semidefinite for sums of even powers of affine functions and for their products.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::branch::Branch;
use super::tree::{Closed, Summand};
use crate::budget;
use crate::number::{Num, Poly, vector};

/// The most rows of a Gram matrix.
const MONOMIALS: usize = 150;

/// An equation that gives a variable, and the multiple of each known equation that it is.
struct Pivot {
    variable: usize,
    equation: Poly,
    multiples: Vec<Poly>,
}

/// Substitutes each pivot, and keeps count of the multiples of known equations that this adds.
fn reduce(mut poly: Poly, mut multiples: Vec<Poly>, pivots: &[Pivot]) -> (Poly, Vec<Poly>) {
    for Pivot { variable, equation, multiples: own } in pivots {
        let rest =
            poly.substitute(*variable, &equation.solve_for(*variable).expect("it gives that"));
        let times =
            rest.clone().minus(&poly).over(equation).expect("the difference vanishes with it");
        multiples =
            multiples.into_iter().zip(own).map(|(sum, own)| sum.plus(&own.times(&times))).collect();
        poly = rest;
    }
    (poly, multiples)
}

impl Branch<'_> {
    /// For a problem without an extra polynomial.
    pub fn by_squares(self) -> Option<Closed> {
        if self.region.is_none() {
            return self.empty();
        }
        self.square_leaf().or_else(|| {
            let choice = self.choices.last()?.clone();
            self.split(&choice, Self::by_squares)
        })
    }

    fn square_leaf(&self) -> Option<Closed> {
        let pairs = self.facts.iter().tuple_combinations::<(_, _)>();
        let equations =
            pairs.filter(|(a, b)| a.poly.degree() > 0 && a.poly == b.poly.negated()).collect_vec();
        let (none, mut pivots) = (vec![Poly::default(); equations.len()], Vec::new());
        for (k, (fact, _)) in equations.iter().enumerate() {
            let own = Poly::constants(&vector::unit(equations.len(), k));
            let (equation, multiples) = reduce(fact.poly.clone(), own, &pivots);
            let variable = equation.variables().filter(|&v| equation.solve_for(v).is_some()).max();
            pivots.extend(variable.map(|variable| Pivot { variable, equation, multiples }));
        }
        let reduced = self
            .facts
            .iter()
            .map(|fact| (fact, reduce(fact.poly.clone(), none.clone(), &pivots).0));
        let reduced = reduced.filter(|(fact, rest)| fact.strict || !rest.is_zero()).collect_vec();
        let mut tried = (1..=2).flat_map(|count| reduced.iter().rev().combinations(count));
        tried.find_map(|chosen| {
            chosen.iter().any(|(fact, _)| fact.strict).then_some(())?;
            let rest = chosen.iter().fold(Poly::default(), |sum, (_, own)| sum.minus(own));
            let squares = in_steps(&rest, self.problem.dimension() / 2)?;
            let whole = chosen.iter().fold(Poly::default(), |sum, (fact, _)| sum.plus(&fact.poly));
            let multiples = reduce(whole, none.clone(), &pivots).1.into_iter().zip(&equations);
            let multiples = multiples.filter(|(own, _)| !own.is_zero());
            let multiples =
                multiples.map(|(own, (a, b))| Summand::Multiplied(own, a.label, b.label));
            let facts = chosen.iter().map(|(fact, _)| Summand::Times(Num::ONE, fact.label));
            Some(Closed::leaf(facts.chain(squares).chain(multiples).collect()))
        })
    }
}

/// Squares whose sum is a polynomial in two points of n coordinates each.
fn in_steps(poly: &Poly, n: usize) -> Option<Vec<Summand>> {
    let shear = |poly: &Poly, sign: i32| {
        let first = |v: usize| Poly::variable(v - n).scaled(&sign.into());
        poly.compose(&|v| {
            if (n..2 * n).contains(&v) {
                first(v).plus(&Poly::variable(v))
            } else {
                Poly::variable(v)
            }
        })
    };
    let square = |(c, root): (Num, Poly)| {
        let denominator = c.denominator();
        Summand::Squared(c * denominator.pow(2), shear(&root, -1).scaled(&denominator.recip()))
    };
    Some(squares(&shear(poly, 1), n)?.into_iter().map(square).collect())
}

/// By the LDLᵀ form of the Gram matrix. The variables from n on are the step.
fn squares(poly: &Poly, n: usize) -> Option<Vec<(Num, Poly)>> {
    let half = poly.degree() / 2;
    let steps = |monomial: &[usize]| monomial.iter().filter(|&&v| v >= n).count();
    // The monomials whose own squares are there.
    let basis = poly
        .terms()
        .filter(|(monomial, _)| monomial.chunks(2).all(|two| two.len() == 2 && two[0] == two[1]));
    let basis =
        basis.map(|(monomial, _)| monomial.iter().copied().step_by(2).collect_vec()).collect_vec();
    (basis.len() <= MONOMIALS).then_some(())?;
    // The number of orders of its factors, once it is padded with ones, steps and others apart.
    let orders = |monomial: &Vec<usize>| {
        let factorial = |k: usize| (1..=k).fold(Num::ONE, |product, k| product * Num::from(k));
        let repeats =
            monomial.iter().dedup_with_count().map(|(k, _)| k).chain([half - monomial.len()]);
        repeats.fold(factorial(steps(monomial)) * factorial(half - steps(monomial)), |count, k| {
            count / factorial(k)
        })
    };
    let weights = basis.iter().map(orders).collect_vec();
    let product = |i: usize, j: usize| basis[i].iter().merge(&basis[j]).copied().collect_vec();
    let mut totals = BTreeMap::<_, Num>::new();
    for (i, j) in (0..basis.len()).cartesian_product(0..basis.len()) {
        *totals.entry(product(i, j)).or_default() += &weights[i] * &weights[j];
    }
    poly.terms().all(|(monomial, _)| totals.contains_key(monomial)).then_some(())?;
    let entry = |i, j| {
        poly.coefficient(&product(i, j)) * &weights[i] * &weights[j] / &totals[&product(i, j)]
    };
    let mut rows =
        (0..basis.len()).map(|i| (0..basis.len()).map(|j| entry(i, j)).collect_vec()).collect_vec();
    let terms = basis.iter().map(|monomial| Poly::monomial(monomial));
    let (terms, mut found) = (terms.collect_vec(), Vec::new());
    for i in 0..basis.len() {
        budget::tick(1000);
        let (row, pivot) = (rows[i].clone(), rows[i][i].clone());
        if !vector::is_zero(&row) {
            let unit = vector::scale(&Some(&pivot).filter(|own| own.is_positive())?.recip(), &row);
            rows.iter_mut().for_each(|other| *other = vector::step(other, &-&other[i], &unit));
            found.push((pivot, Poly::dot(&Poly::constants(&unit), &terms)));
        }
    }
    Some(found)
}
