//! Let F be a polynomial map on a convex set, with the Jacobian J. Along the segment from x to
//! x + h, ⟨h, F⟩ has the derivative ⟨h, J h⟩. So F is monotone if J + Jᵀ is semidefinite, which is
//! when no principal minor is negative. If J is symmetric too, F is the gradient of a function that
//! is convex on that set, and so cyclically monotone.
//!
//! S is additive in the values. So where J is not symmetric, F still has the property for p if its
//! affine part has, and the rest is such a gradient.

use itertools::Itertools;

use super::polynomial::PolyMap;
use crate::budget;
use crate::check::methods::plan::Plan;
use crate::check::methods::solver;
use crate::model::{Attempt, Declined, Finding, Formula, Goal, Part, PointSet, System, Theorem};
use crate::number::{Num, Poly};
use crate::polyhedra::{Cell, Relation};
use crate::syntax::ast::Order;

/// There are 2^d principal minors, of up to d! terms.
const DIMENSIONS: usize = 6;

pub fn monotone(plan: &Plan, operator: &PointSet, order: Order) -> Attempt {
    let d = operator.dimension;
    if !(2..=DIMENSIONS).contains(&d) {
        return Err(Declined("the dimension is 1, or too high"));
    }
    let PolyMap { values, domain, .. } = PolyMap::of(operator)?;
    let finding = if order == Order::Finite(1) || is_gradient(&values) {
        semidefinite(plan, &values, &domain)
    } else {
        let row = |value: &Poly| {
            let slopes = (0..d).map(|k| value.coefficient(&[k]));
            [value.coefficient(&[])].into_iter().chain(slopes).collect_vec()
        };
        let rest = values.iter().map(|value| value.clone().minus(&Poly::affine(&row(value))));
        let rest = rest.collect_vec();
        if !is_gradient(&rest) {
            return Err(Declined("it is no gradient, even without its affine part"));
        }
        let graph = Poly::variables_in(0..d).iter().chain(&values).map(row).collect_vec();
        let part = Part::of_cell(Cell::everything(d).image(&graph));
        let affine = PointSet::numbered("the affine part", d, [part]);
        let affine = Plan { witnessed: false, ..*plan }.monotone(&affine, order);
        let said = |words: &str| Goal::Said(words.to_owned());
        let parts = [
            (said("the affine part has the property"), affine),
            (said("the rest is cyclically monotone"), semidefinite(plan, &rest, &domain)),
        ];
        Finding { ledger: Vec::new(), ..Finding::by(Theorem::Summands, parts) }
    };
    Some(finding).filter(Finding::is_true).ok_or(Declined("a hypothesis fails, or is left open"))
}

fn is_gradient(values: &[Poly]) -> bool {
    let mut pairs = (0..values.len()).tuple_combinations();
    pairs.all(|(i, j)| values[i].derivative(j) == values[j].derivative(i))
}

fn semidefinite(plan: &Plan, values: &[Poly], domain: &Formula) -> Finding {
    let d = values.len();
    let entry = |i: usize, j: usize| values[i].derivative(j).plus(&values[j].derivative(i));
    let minors = (0..d).powerset().skip(1).map(|rows| {
        let negative =
            Formula::atom(determinant(&entry, &rows, &rows).negated(), Relation::Positive);
        let system = System::solutions(d, Formula::all([domain.clone(), negative]));
        let rows = rows.iter().map(|k| k + 1).join(", ");
        let goal = format!("the minor of J + J^T at {rows} is nowhere negative");
        (Goal::Said(goal), solver::no_point(plan.solver, &system))
    });
    Finding::by(Theorem::Jacobian { is_symmetric: is_gradient(values) }, minors)
}

/// By expansion along the first row.
fn determinant(entry: &impl Fn(usize, usize) -> Poly, rows: &[usize], columns: &[usize]) -> Poly {
    budget::tick(500);
    let Some((&row, below)) = rows.split_first() else { return Num::ONE.into() };
    columns.iter().enumerate().fold(Poly::default(), |sum, (k, &column)| {
        let others = [&columns[..k], &columns[k + 1..]].concat();
        let term = entry(row, column).times(&determinant(entry, below, &others));
        if k % 2 == 0 { sum.plus(&term) } else { sum.minus(&term) }
    })
}
