//! Solves a formula whose cases are cells, each cut by some curved inequalities. If that is one
//! quadratic, its sign decides. Of several, those are taken apart that are affine on the cell or a
//! product of affine functions.

use itertools::Itertools;

use crate::budget;
use crate::model::Formula;
use crate::model::solve::Solution;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::quadratic::zeros_or_negative;
use crate::polyhedra::{Cell, Relation};

/// A point of the cell at which a formula without quantifiers holds.
pub fn search(cell: &Cell, formula: &Formula) -> Solution {
    budget::tick(2000);
    let as_constraint = |part: &Formula| part.as_constraint(cell.ambient());
    let Some(cell) = cell.meet(formula.conjuncts().iter().filter_map(as_constraint)) else {
        return Solution::Impossible;
    };
    let rest =
        formula.conjuncts().iter().filter(|part| as_constraint(part).is_none()).collect_vec();
    let with = |at: usize, other: &Formula| {
        let parts = rest.iter().enumerate().map(|(k, &part)| if k == at { other } else { part });
        search(&cell, &Formula::all(parts.cloned()))
    };
    let mut atoms = Vec::new();
    for (at, part) in rest.iter().enumerate() {
        match part {
            Formula::Or(options) => {
                return Solution::first(options.iter().map(|each| with(at, each)));
            }
            Formula::Atom(poly, relation) => atoms.push((poly.clone(), *relation)),
            _ => unreachable!("it is flat, and has no quantifier"),
        }
    }
    // Two opposite bounds are an equation.
    if let Some((a, b)) = atoms
        .iter()
        .positions(|(_, own)| *own == Relation::Nonnegative)
        .tuple_combinations()
        .find(|&(a, b)| atoms[a].0 == atoms[b].0.negated())
    {
        atoms.remove(b);
        atoms[a].1 = Relation::Zero;
        return search(
            &cell,
            &Formula::all(atoms.into_iter().map(|(poly, own)| Formula::atom(poly, own))),
        );
    }
    match &atoms[..] {
        [] => return Solution::Found(cell.centre()),
        [(poly, _)] if poly.degree() == 2 => {}
        _ => {
            let coordinates = cell.coordinates();
            for (at, (poly, relation)) in atoms.iter_mut().enumerate() {
                let own = poly.compose(&|k| coordinates[k].clone());
                if let Some(simpler) =
                    taken_apart(poly, *relation).or_else(|| taken_apart(&own, *relation))
                {
                    return with(at, &simpler);
                }
                *poly = own;
            }
        }
    }
    for (poly, relation) in atoms.iter().filter(|(poly, _)| poly.degree() == 2) {
        match point_with(&cell, poly, *relation) {
            None => return Solution::Impossible,
            Some(z) if formula.holds(&z) => return Solution::Found(z),
            Some(_) => {}
        }
    }
    Solution::Undecided
}

/// The same condition in affine functions, if the polynomial is one or a product of two.
fn taken_apart(poly: &Poly, relation: Relation) -> Option<Formula> {
    match poly.degree() {
        0 | 1 => return Some(Formula::atom(poly.clone(), relation)),
        2 => {}
        _ => return None,
    }
    // If t has no square, a factor without t is the derivative by t.
    let slopes =
        poly.variables().unique().map(|t| poly.derivative(t)).filter(|slope| slope.degree() == 1);
    let factors = slopes.into_iter().find_map(|slope| Some([poly.over(&slope)?, slope]))?;
    let signed =
        |sign: Num| factors.each_ref().map(|factor| Formula::atom(factor.scaled(&sign), relation));
    Some(match relation {
        Relation::Zero => Formula::any(signed(Num::ONE)),
        _ => Formula::any([Num::ONE, -Num::ONE].map(|sign| Formula::all(signed(sign)))),
    })
}

/// A point of the cell at which a quadratic meets a relation.
fn point_with(cell: &Cell, poly: &Poly, relation: Relation) -> Option<Vector> {
    // A negative point of the polynomial, or else any zero that would serve.
    let descend = |poly: &Poly| {
        let form = poly.as_form(cell.ambient());
        let zeros = zeros_or_negative(cell, &form)?;
        let cells = if relation == Relation::Positive { Vec::new() } else { zeros.cells_in(cell) };
        Ok(cells.first().map(Cell::centre))
    };
    let above: Vector = match descend(&poly.negated()) {
        Err(above) if relation == Relation::Zero => above,
        found => return found.unwrap_or_else(Some),
    };
    descend(poly).unwrap_or_else(|below| {
        let step = vector::sub(&above, &below);
        let along = poly.compose(&|k| Poly::affine(&[below[k].clone(), step[k].clone()]));
        let roots = along.as_univariate(0).expect("it has one variable").real_roots();
        let t = roots.into_iter().find(Num::is_positive).expect("its sign changes");
        Some(vector::step(&below, &t, &step))
    })
}
