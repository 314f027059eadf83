//! A claim with its parameters left as variables, as queries for z3.

use std::sync::Arc;

use itertools::Itertools;

use super::open_set::OpenSet;
use crate::check::evaluate::Evaluator;
use crate::check::methods::{failing_pairs, solver};
use crate::model::{
    Attempt, Bindings, Declined, Derivation, Finding, Formula, Lemma, System, Theorem, Truth,
    lower_family, lower_values, pairing, rotation,
};
use crate::number::Poly;
use crate::smt::query::{Query, Unit};
use crate::syntax::ast::{Claim, Notion, Order, Statement};
use crate::syntax::notions::Admissible;

/// The most tuples that go into one quantified query.
const QUANTIFIED_TUPLES: u64 = 200;

/// What would break the statement for some values of the parameters.
enum Breach {
    /// A violating cycle of this p. Pairs stand in for every p.
    Cycle(usize),
    /// A tuple that is, with the parameters, a point of this system.
    Tuple(System),
    /// For each constant of a range, a pair that is with it a point of this system.
    EveryConstant(Admissible, System),
    /// A point of the first set that the second lacks; or, if the flag is set, the other way too.
    Outside(bool),
}

/// Decides a query that is built on the parameters. It is true if there is no solution.
pub type Ask<'a> = &'a (dyn Fn(&dyn Fn(&mut Query, &[Poly])) -> Finding + Sync);

/// A claim as systems in which its parameters are variables.
pub struct OpenFamily {
    /// Its points are the values that the claim speaks of. They come first in each query.
    pub values: System,
    /// The values for which the claim has no meaning.
    undefined: Vec<System>,
    pub grounds: Vec<Arc<Lemma>>,
    pub dimension: usize,
    pieces: Vec<String>,
    /// Of each operator or set.
    units: Vec<Vec<Unit>>,
    breach: Breach,
}

impl OpenFamily {
    pub fn of(evaluator: &mut Evaluator, claim: &Claim) -> Option<Self> {
        let (parameters, d, none) = (claim.parameters(), evaluator.space, Bindings::new());
        let mut own = OpenSet::of_numbers(&claim.statement, parameters, d)?;
        let rules = |object| Some(own.absorb(OpenSet::of(evaluator, object, parameters)?));
        let mut sets: Vec<_> =
            claim.statement.objects().into_iter().map(rules).collect::<Option<_>>()?;
        let breach = match &claim.statement {
            Statement::Monotone(_, order) | Statement::Maximal(_, order) => {
                Breach::Cycle(pairing::deciding_p(*order, d).unwrap_or(1))
            }
            Statement::Equal(..) => Breach::Outside(true),
            Statement::Subset(..) | Statement::Member(..) => Breach::Outside(false),
            Statement::ForAll(inequality, _) => {
                Breach::Tuple(inequality.violation(d, &none, parameters).ok()?.system)
            }
            Statement::Has(_, Notion::Para | Notion::Rectangular, _) => return None,
            Statement::Has(_, notion, constant) => {
                let (row, count) = (notion.row(), parameters.len());
                let pairs = failing_pairs(*notion, d)?;
                sets.push(sets[0].clone());
                match (row.modulus, constant) {
                    (Some(modulus), None) => Breach::EveryConstant(modulus.range, pairs),
                    (Some(_), Some(c)) => {
                        let values = lower_values(std::slice::from_ref(c), parameters).ok()?;
                        Breach::Tuple(pairs.given(&values.system, 1))
                    }
                    (None, _) => {
                        Breach::Tuple(pairs.given(&System::solutions(1 + count, Formula::TRUE), 1))
                    }
                }
            }
            Statement::Convex(_) | Statement::Closed(_) | Statement::All(_) => return None,
        };
        let names = sets.iter().flatten().map(|(name, _)| name.clone());
        let pieces = names.unique().collect_vec();
        let unit = |(name, system): &(String, System)| Unit {
            piece: pieces.iter().position(|piece| piece == name).expect("it is listed"),
            system: system.clone(),
        };
        let units = sets.iter().map(|set| set.iter().map(unit).collect()).collect();
        Some(Self {
            values: lower_family(claim.family.as_ref()?).ok()?,
            undefined: own.undefined,
            grounds: own.grounds,
            dimension: d,
            pieces,
            units,
            breach,
        })
    }

    /// Whether the tuples of rules are few enough for one formula.
    fn is_small(&self) -> bool {
        let count = match self.breach {
            Breach::Cycle(p) => {
                (p < 64).then(|| rotation::count(self.units[0].len(), p + 1)).flatten()
            }
            _ => self
                .units
                .iter()
                .try_fold(1, |count: u64, list| count.checked_mul(list.len() as u64)),
        };
        count.is_some_and(|count| count <= QUANTIFIED_TUPLES)
    }

    pub fn systems(&self, set: usize) -> Vec<System> {
        self.units[set].iter().map(|unit| unit.system.clone()).collect()
    }

    /// The tuples of units in which a breach can lie, each with the position of its first set.
    fn tuples(&self) -> Vec<(usize, Vec<&Unit>)> {
        let of_first = |tuple| (0, tuple);
        match self.breach {
            Breach::Cycle(p) => {
                let classes = rotation::classes(self.units[0].len(), p + 1);
                classes
                    .map(|class| class.iter().map(|&k| &self.units[0][k]).collect())
                    .map(of_first)
                    .collect()
            }
            Breach::Tuple(_) => self.units.iter().multi_cartesian_product().map(of_first).collect(),
            Breach::EveryConstant(..) => vec![(0, Vec::new())],
            Breach::Outside(is_mutual) => {
                let each = |set: usize| self.units[set].iter().map(move |unit| (set, vec![unit]));
                (0..=usize::from(is_mutual)).flat_map(each).collect()
            }
        }
    }

    fn breach(&self, query: &mut Query, values: &[Poly], set: usize, tuple: &[&Unit]) {
        let systems = tuple.iter().map(|unit| &unit.system);
        match &self.breach {
            Breach::Cycle(_) => query.cycle(tuple, values),
            Breach::Tuple(violation) => {
                let points = query.points_of(systems, values);
                query.within(violation, &[&points.concat(), values].concat());
            }
            Breach::EveryConstant(range, violation) => {
                query.never(|query| query.serving(*range, &self.systems(0), violation, values));
            }
            Breach::Outside(_) => {
                let point = [&query.points_of(systems, values).concat(), values].concat();
                for other in &self.units[1 - set] {
                    query.never(|query| query.within(&other.system, &point));
                }
            }
        }
    }

    /// Why the claim may have no meaning for some member.
    pub fn doubt(&self, ask: Ask) -> Option<Finding> {
        let mut faults =
            self.undefined.iter().map(|fault| ask(&|query, values| query.within(fault, values)));
        faults.find(|finding| !finding.is_true())
    }

    /// That some member has a vector which is no sum x + u.
    pub fn gap(&self, query: &mut Query, values: &[Poly]) {
        query.minty_gap(self.dimension, &self.systems(0), values);
    }

    /// That no member has a breach; or, if `negated`, that each has one or else a `gap` that
    /// counts.
    pub fn decide(&self, negated: bool, gaps_count: bool, ask: Ask) -> Attempt {
        let broken =
            |set, tuple: &[&Unit]| ask(&|query, values| self.breach(query, values, set, tuple));
        match self.breach {
            Breach::Cycle(p) if !negated => Ok(solver::by_classes(
                self.pieces.clone(),
                &self.units[0],
                Order::Finite(p),
                |tuple| broken(0, tuple),
            )),
            _ if !self.is_small() => Err(Declined("the tuples are too many")),
            _ if negated => Ok(ask(&|query, values| {
                for (set, tuple) in self.tuples() {
                    query.never(|query| self.breach(query, values, set, &tuple));
                }
                if gaps_count {
                    query.never(|query| self.gap(query, values));
                }
            })),
            _ => {
                let mut finding =
                    solver::by_tuples(&[self.tuples()], |one| broken(one[0].0, &one[0].1))?;
                if let Truth::True(Derivation { theorem: Theorem::Tuples { unit, .. }, .. }) =
                    &mut finding.truth
                {
                    *unit = "case";
                }
                Ok(finding)
            }
        }
    }
}
