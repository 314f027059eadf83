//! Removes the quantifiers whose variables are linear, quadratic or radicals, by Weispfenning's
//! virtual substitution. Roots, quotients and the weights of cones are all of these kinds, so
//! "this point is not in that graph" usually becomes a question without quantifiers.
//!
//! A variable with an equation is one of its roots. One with inequalities alone has a leftmost
//! interval of solutions, which starts at −∞, at a root, or just after a root.

use std::cmp::Ordering;

use itertools::Itertools;

use super::signs::{Allowed, MOST_CASES, Signs};
use crate::model::Formula;
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;

/// Past this, z3 does better with the quantifier than with what would replace it.
const MOST_TERMS: usize = 300;

impl Formula {
    /// An equivalent formula. Each block of quantifiers is gone, or else is kept whole.
    pub fn eliminated(&self) -> Self {
        match self {
            Self::Atom(..) => self.clone(),
            Self::And(parts) => Self::all(parts.iter().map(Self::eliminated)),
            Self::Or(parts) => Self::any(parts.iter().map(Self::eliminated)),
            Self::Exists(bound, body) => exists(bound, body.eliminated()),
            Self::ForAll(bound, body) => exists(bound, body.negated().eliminated()).negated(),
        }
    }
}

fn exists(bound: &[usize], body: Formula) -> Formula {
    let is_bound = |part: &Formula| part.free_variables().iter().any(|v| bound.contains(v));
    let (own, others): (Vec<_>, Vec<_>) = body.conjuncts().iter().cloned().partition(is_bound);
    match projection(bound, &Formula::all(own)) {
        Some(own) => Formula::all(others.into_iter().chain([own])),
        None => Formula::exists(|v| bound.contains(&v), body),
    }
}

fn projection(bound: &[usize], body: &Formula) -> Option<Formula> {
    let (mut open, mut done) = (Signs::default().split(body)?, Vec::new());
    for _ in 0..MOST_CASES {
        let Some(case) = open.pop() else {
            return Some(Formula::any(done.iter().map(Signs::formula)));
        };
        if case.atoms().iter().any(|(poly, _)| poly.terms().len() > MOST_TERMS) {
            break;
        }
        let cost = |v: &usize| case.equation_for(*v).map_or([usize::MAX; 4], |(_, cost)| cost);
        let own = bound.iter().rev().copied().filter(|v| case.variables().contains(v));
        let own = own.sorted_by_cached_key(cost).collect_vec();
        if !own.is_empty() {
            open.extend(own.into_iter().find_map(|variable| step(&case, variable))?);
        } else if !done.contains(&case) {
            done.push(case);
        }
    }
    None
}

/// Cases with the same projection, in which the variable is gone or has a new equation.
fn step(case: &Signs, variable: usize) -> Option<Vec<Signs>> {
    let (own, rest) = case.parted(|poly| poly.has(variable));
    if case.equation_for(variable).is_none() {
        return rest.split(&at_test_points(&own, variable)?);
    }
    let solved = |(case, equation): (Signs, Option<Poly>)| match equation {
        Some(equation) => at_roots(&case, variable, &equation),
        None => Some(vec![case]),
    };
    Some(case.solved_for(variable)?.into_iter().map(solved).collect::<Option<Vec<_>>>()?.concat())
}

/// That the first of some values which is not zero has an allowed sign, or all are 0 and may be.
fn first_sign(values: &[Poly], allowed: Allowed) -> Formula {
    let [first, rest @ ..] = values else {
        return Formula::atom(
            Num::from(i32::from(allowed.admits(Ordering::Equal))).into(),
            Relation::Positive,
        );
    };
    let strict = allowed.formula(|side, _| Formula::atom(first.scaled(&side), Relation::Positive));
    Formula::any([strict, Formula::all([Allowed::ZERO.of(first), first_sign(rest, allowed)])])
}

/// For inequalities alone.
fn at_test_points(own: &Signs, variable: usize) -> Option<Formula> {
    let atoms = own.atoms();
    atoms.iter().all(|(poly, _)| poly.leading(variable).1 <= 2).then_some(())?;
    let all = |values: &dyn Fn(&Poly) -> Vec<Poly>| {
        Formula::all(atoms.iter().map(|(poly, allowed)| first_sign(&values(poly), *allowed)))
    };
    let far_left = all(&|poly| {
        let powers = poly.in_powers_of(variable).into_iter().enumerate().rev();
        powers.map(|(k, c)| if k % 2 == 0 { c } else { c.negated() }).collect()
    });
    let just_after = all(&|poly| {
        let next = |own: &Poly| Some(own.derivative(variable));
        std::iter::successors(Some(poly.clone()), next).take(3).collect()
    });
    let at_root = |(poly, allowed): &(Poly, Allowed)| {
        let rest = if allowed.admits(Ordering::Equal) { own.formula() } else { just_after.clone() };
        Formula::all([Allowed::ZERO.of(poly), rest])
    };
    Some(Formula::any([far_left].into_iter().chain(atoms.iter().map(at_root))))
}

/// The equation has a leading coefficient that is not zero, and the highest degree.
fn at_roots(case: &Signs, variable: usize, equation: &Poly) -> Option<Vec<Signs>> {
    let (own, rest) = case.parted(|poly| poly.has(variable));
    let powers = equation.in_powers_of(variable);
    let (n, lead) = (powers.len() - 1, &powers[powers.len() - 1]);
    if n % 2 == 1 && own.atoms().is_empty() {
        return Some(vec![rest]);
    }
    // With a = |lead|, the roots are (shift ± radicand^(1/n))/a.
    let options = [Num::ONE, -Num::ONE].map(|side| {
        let [c, b, a] = [&powers[0], &powers[1], lead].map(|poly| poly.scaled(&side));
        let shift = b.scaled(&Num::ratio(-1, 2));
        let radicand = match n {
            2 => shift.pow(2).minus(&a.times(&c)),
            _ if powers[1..n].iter().all(Poly::is_zero) => a.pow(n - 1).times(&c).negated(),
            _ => return None,
        };
        let at = |(sign, real): (i32, Formula)| {
            let atom = |(poly, allowed): &(Poly, Allowed)| {
                let [constant, slope] = poly.in_powers_of(variable).try_into().ok()?;
                let sum =
                    [constant.times(&a).plus(&slope.times(&shift)), slope.scaled(&sign.into())];
                Some(allowed.formula(|side, relation| {
                    meets(&sum.each_ref().map(|poly| poly.scaled(&side)), &radicand, n, relation)
                }))
            };
            let atoms = own.atoms().iter().map(atom).collect::<Option<Vec<_>>>()?;
            Some(Formula::all([Allowed::POSITIVE.of(&a), real].into_iter().chain(atoms)))
        };
        let roots = match n % 2 {
            0 => {
                vec![(1, Allowed::NONNEGATIVE.of(&radicand)), (-1, Allowed::POSITIVE.of(&radicand))]
            }
            _ => vec![(1, Formula::TRUE)],
        };
        roots.into_iter().map(at).collect::<Option<Vec<_>>>()
    });
    rest.split(&Formula::any(options.into_iter().collect::<Option<Vec<_>>>()?.concat()))
}

/// That a + b radicand^(1/n) meets a relation, where that root is real.
fn meets([a, b]: &[Poly; 2], radicand: &Poly, n: usize, relation: Relation) -> Formula {
    let (first, second) = (a.pow(n), b.pow(n).times(radicand));
    if n % 2 == 1 {
        return Formula::atom(first.plus(&second), relation);
    }
    let excess = first.minus(&second);
    let (up, down) = (Allowed::NONNEGATIVE, Allowed::NONPOSITIVE);
    let either = |options: &[[Formula; 2]]| Formula::any(options.iter().cloned().map(Formula::all));
    match relation {
        Relation::Zero => Formula::all([
            Allowed::ZERO.of(&excess),
            either(&[[up.of(a), down.of(b)], [down.of(a), up.of(b)]]),
        ]),
        Relation::Nonnegative => either(&[
            [up.of(a), up.of(b)],
            [up.of(a), up.of(&excess)],
            [up.of(b), down.of(&excess)],
        ]),
        Relation::Positive => {
            meets(&[a.negated(), b.negated()], radicand, n, Relation::Nonnegative).negated()
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::model::solve::{Solution, solve};
    use crate::property::for_all;

    /// In one variable the search by real roots is complete, and shares no step with this.
    #[test]
    fn an_eliminated_variable_has_a_value_exactly_where_the_result_holds() {
        let relation = prop_oneof![
            Just(Relation::Zero),
            Just(Relation::Positive),
            Just(Relation::Nonnegative)
        ];
        let atom = (vec(vec(-1..=1i64, 3), 2..=3), 0..5usize, relation);
        let removed = for_all(500, vec(atom, 1..=3), |atoms| {
            let body = Formula::all(atoms.iter().map(|(rows, stretch, relation)| {
                let terms = rows.iter().enumerate().map(|(k, row)| {
                    let k = if rows.len() == 2 { k * stretch.max(&1) } else { k };
                    let c = Poly::affine(&row.iter().map(|&c| c.into()).collect_vec());
                    c.times(&Poly::variable(2).pow(k))
                });
                Formula::atom(terms.fold(Poly::default(), |sum, term| sum.plus(&term)), *relation)
            }));
            let result = Formula::Exists(vec![2], body.clone().into()).eliminated();
            for (x, y) in (-2..=2).cartesian_product(-2..=2).filter(|_| !result.is_quantified()) {
                let values = [Num::from(x), Num::from(y)];
                let own = (0..2)
                    .fold(body.clone(), |own, v| own.substitute(v, &values[v].clone().into()));
                let is_solved = matches!(solve(&own, 3), Solution::Found(_));
                assert_eq!(result.holds(&values), is_solved, "at {values:?}");
            }
            !result.is_quantified()
        });
        assert!(removed.iter().filter(|&&is| is).count() > 300);
    }
}
