//! Let every value point the way of its argument, ⟨x, u⟩ = |x| |u|, and let |u| not fall as |x|
//! grows. By Cauchy and Schwarz ⟨y − x, u⟩ ≤ (|y| − |x|) |u|. So S of any cycle is at most S of its
//! lengths, which are monotone on the line, and the operator is cyclically monotone.

use itertools::Itertools;

use crate::check::methods::plan::Plan;
use crate::check::methods::solver;
use crate::model::pairing::halves;
use crate::model::{Attempt, Declined, Finding, Formula, Goal, PointSet, System, Theorem};
use crate::number::Poly;
use crate::polyhedra::Relation;

pub fn monotone(plan: &Plan, operator: &PointSet) -> Attempt {
    if operator.dimension == 1 || operator.cells().is_some() {
        return Err(Declined("it is polyhedral, or on the line"));
    }
    let rules = solver::systems(std::slice::from_ref(operator)).remove(0);
    let never = |words: &str, count: usize, fault: fn(&[Poly]) -> Formula| {
        let finding = solver::by_tuples(&vec![rules.clone(); count], |tuple| {
            let mut system = System::product(tuple.iter().copied());
            system.condition = Formula::all([system.condition, fault(&system.point)]);
            solver::no_point(plan.solver, &system)
        })?;
        let lemma = finding.is_true().then(|| (Goal::Said(words.to_owned()), finding));
        lemma.ok_or(Declined("a hypothesis fails, or is left open"))
    };
    let aligned = never("dot(x, u) = norm(x) norm(u)", 1, is_askew)?;
    let growing = never("norm(u) does not fall as norm(x) grows", 2, falls)?;
    Ok(Finding::by(Theorem::Radial, [aligned, growing]))
}

fn positive(poly: Poly) -> Formula {
    Formula::atom(poly, Relation::Positive)
}

/// That x and u are not parallel, or point opposite ways.
fn is_askew(point: &[Poly]) -> Formula {
    let (x, u) = halves(point);
    let crossed = |(i, j): (usize, usize)| Formula::equal(&x[i].times(&u[j]), &x[j].times(&u[i]));
    let parallel = Formula::all((0..x.len()).tuple_combinations().map(crossed));
    Formula::any([parallel.negated(), positive(Poly::dot(x, u).negated())])
}

/// That the second of two points has the longer argument and the shorter value.
fn falls(pair: &[Poly]) -> Formula {
    let sides = pair.chunks(pair.len() / 4).map(|side| Poly::dot(side, side));
    let (x, u, y, v) = sides.collect_tuple().expect("two points have four sides");
    Formula::all([y.minus(&x), u.minus(&v)].map(positive))
}
