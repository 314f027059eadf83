//! What can answer a query: z3, or the exact test for one quadratic.

use crate::exact::formulas;
use crate::model::solve::Solution;
use crate::model::{Finder, Formula, System, Test};
use crate::polyhedra::{Cell, Relation};
use crate::smt::query::Query;
use crate::smt::{Answer, Silence, Solver};

pub trait Oracle: Sync {
    fn answer(&self, query: &Query) -> Answer;
}

impl Oracle for Solver {
    fn answer(&self, query: &Query) -> Answer {
        self.check(query)
    }
}

/// The exact engine, for queries that are linear but for one quadratic in each case.
pub struct OneQuadratic;

impl Oracle for OneQuadratic {
    fn answer(&self, query: &Query) -> Answer {
        let system = System::solutions(query.variables, query.formula()).simplified();
        // A root or a quotient under a quantifier is slow to remove, and leaves more than one
        // quadratic.
        let (free, mut has_root) = (system.condition.free_variables(), false);
        system.condition.walk(&mut |part| {
            if let Formula::Atom(poly, Relation::Zero) = part {
                has_root |= poly.degree() > 1 && poly.variables().any(|v| !free.contains(&v));
            }
        });
        if has_root {
            return Answer::Unknown(Silence::NotQuadratic);
        }
        let system = System { condition: system.condition.eliminated(), ..system }.simplified();
        let (formula, silence) = (&system.condition, Answer::Unknown(Silence::NotQuadratic));
        if formula.is_false() {
            return Answer::Unsat(Test::Evaluation);
        } else if formula.is_quantified()
            || formula.polynomials().iter().any(|poly| poly.degree() > 2)
        {
            return silence;
        }
        match formulas::search(&Cell::everything(system.variables), formula) {
            Solution::Found(values) => Answer::Sat(system.point_at(&values), Finder::Exact),
            Solution::Impossible => Answer::Unsat(Test::Faces),
            Solution::Undecided => silence,
        }
    }
}
