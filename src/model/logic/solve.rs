//! Solving small formulas by substitution: to find the values of a rule's variables at a given
//! point, and to draw points from a rule.
//!
//! The search is complete for linear formulas and for formulas in one variable. Elsewhere it
//! tries small fractions, and says so if they fail.

use fastrand::Rng;
use itertools::Itertools;

use crate::budget;
use crate::model::Formula;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::{Cell, Relation, feasible};

/// The outcome of a search for values that make a formula true.
pub enum Solution {
    Found(Vector),
    Impossible,
    Undecided,
}

impl Solution {
    /// The first that is found; impossible only if each is.
    pub fn first(outcomes: impl IntoIterator<Item = Self>) -> Self {
        let mut outcome = Solution::Impossible;
        for each in outcomes {
            match each {
                Solution::Found(_) => return each,
                Solution::Undecided => outcome = each,
                Solution::Impossible => {}
            }
        }
        outcome
    }
}

/// The guesses for a variable, as fractions. The fifths lie on the unit circle.
const GUESSES: [(i64, i64); 12] = [
    (0, 1),
    (1, 1),
    (1, 2),
    (2, 1),
    (1, 3),
    (3, 2),
    (3, 1),
    (3, 5),
    (4, 5),
    (1, 10),
    (10, 1),
    (1, 100),
];

/// With more variables a cell may have too many vertices, and any point stands for its centre.
const CENTRED: usize = 12;

/// How many guesses one search may make.
const FUEL: usize = 200;

/// Values for the first `variables` variables that make the formula true.
pub fn solve(formula: &Formula, variables: usize) -> Solution {
    Guesser { variables, fuel: FUEL, rng: None }.solve(formula)
}

/// A solution chosen at random, if one is found.
pub fn draw(formula: &Formula, variables: usize, rng: &mut Rng) -> Option<Vector> {
    match (Guesser { variables, fuel: FUEL / 4, rng: Some(rng) }).solve(formula) {
        Solution::Found(values) => Some(values),
        _ => None,
    }
}

/// In increasing order: the real roots of some polynomials in one variable, and a number in each
/// interval that they leave.
pub fn test_points(roots: impl IntoIterator<Item = Num>) -> Vec<Num> {
    let roots: Vec<Num> = roots.into_iter().sorted().dedup().collect();
    let gaps = (0..=roots.len())
        .map(|k| Num::simple_between(k.checked_sub(1).map(|k| &roots[k]), roots.get(k)));
    gaps.interleave(roots.iter().cloned()).collect()
}

struct Guesser<'a> {
    variables: usize,
    fuel: usize,
    rng: Option<&'a mut Rng>,
}

impl Guesser<'_> {
    fn solve(&mut self, formula: &Formula) -> Solution {
        budget::tick(1000);
        if formula.is_false() {
            return Solution::Impossible;
        }
        if formula.is_true() {
            return Solution::Found(self.free_values());
        }
        if let Some((variable, value)) = formula.definition(|_| true) {
            return self.assign(formula, variable, &value);
        }
        if let Some((variable, roots)) = formula.conjuncts().iter().find_map(univariate_equation) {
            return self.try_values(formula, variable, roots);
        }
        if formula.is_quantified() {
            return Solution::Undecided;
        }
        if self.rng.is_some()
            && let found @ Solution::Found(_) = self.guess(formula)
        {
            return found;
        }
        let (linear, rest): (Vec<_>, Vec<_>) = formula
            .conjuncts()
            .iter()
            .enumerate()
            .partition(|(_, part)| part.as_constraint(self.variables).is_some());
        let linear = linear.iter().filter_map(|(_, part)| part.as_constraint(self.variables));
        let centre = if self.variables <= CENTRED {
            Cell::new(self.variables, linear).map(|cell| cell.centre())
        } else {
            feasible::point(self.variables, linear.collect())
        };
        let Some(centre) = centre else { return Solution::Impossible };
        if formula.holds(&centre) {
            return Solution::Found(centre);
        }
        let Some((index, Formula::Or(options))) =
            rest.into_iter().find(|(_, part)| matches!(part, Formula::Or(_)))
        else {
            return self.guess(formula);
        };
        self.first(options.iter().collect(), |search, option| {
            let mut parts = formula.conjuncts().to_vec();
            parts[index] = option.clone();
            search.solve(&Formula::all(parts))
        })
    }

    fn free_values(&mut self) -> Vector {
        let Some(rng) = &mut self.rng else { return vector::zeros(self.variables) };
        let guesses = guesses();
        (0..self.variables)
            .map(|_| guesses[rng.usize(..guesses.len()).min(rng.usize(..guesses.len()))].clone())
            .collect()
    }

    fn guess(&mut self, formula: &Formula) -> Solution {
        let variables = formula.free_variables();
        let variable = *variables.first().expect("a formula without variables is true or false");
        let polys =
            formula.polynomials().into_iter().filter_map(|poly| poly.as_univariate(variable));
        let mut values = test_points(polys.flat_map(|poly| poly.real_roots()));
        let exhaustive = variables.len() == 1;
        if !exhaustive || self.rng.is_some() {
            values.extend(guesses());
        }
        if exhaustive {
            return self.try_values(formula, variable, values);
        }
        let outcome = self.first(values, |search, value| {
            if search.fuel == 0 {
                return Solution::Undecided;
            }
            search.fuel -= 1;
            search.assign(formula, variable, &value.into())
        });
        if matches!(outcome, Solution::Impossible) { Solution::Undecided } else { outcome }
    }

    fn try_values(&mut self, formula: &Formula, variable: usize, values: Vec<Num>) -> Solution {
        self.first(values, |search, value| search.assign(formula, variable, &value.into()))
    }

    fn assign(&mut self, formula: &Formula, variable: usize, value: &Poly) -> Solution {
        let mut outcome = self.solve(&formula.substitute(variable, value));
        if let Solution::Found(values) = &mut outcome {
            values[variable] = value.at(values);
        }
        outcome
    }

    fn first<T>(
        &mut self,
        mut options: Vec<T>,
        attempt: impl Fn(&mut Self, T) -> Solution,
    ) -> Solution {
        if let Some(rng) = &mut self.rng {
            rng.shuffle(&mut options);
        }
        Solution::first(options.into_iter().map(|option| attempt(self, option)))
    }
}

fn guesses() -> Vec<Num> {
    GUESSES.iter().flat_map(|&(n, d)| [Num::ratio(n, d), Num::ratio(-n, d)]).skip(1).collect()
}

fn univariate_equation(formula: &Formula) -> Option<(usize, Vec<Num>)> {
    let Formula::Atom(poly, Relation::Zero) = formula else { return None };
    let variable = poly.variables().next()?;
    Some((variable, poly.as_univariate(variable)?.real_roots()))
}
