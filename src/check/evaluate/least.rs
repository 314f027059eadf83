//! A function is the least value that its rules give, so each rule must have one.

use itertools::Itertools;

use crate::model::{Allowed, Chart, Part};
use crate::number::Poly;
use crate::polyhedra::{Cell, Constraint, Relation};

/// Whether a function's rule is seen to give a least value wherever it gives any: its values are
/// the roots of some equations, or a ray that is closed below.
pub fn has_least(part: &Part, d: usize) -> bool {
    let is_floored = |cell: &Cell| {
        let is_floor = |c: &Constraint| {
            c.row[d + 1].is_positive() || (c.relation == Relation::Zero && !c.row[d + 1].is_zero())
        };
        let floors = cell.minimal_constraints().into_iter().filter(is_floor);
        floors.map(|c| c.is_strict()).reduce(|a, b| a || b) == Some(false)
    };
    let is_finite = |chart: &Chart| {
        let mut known = (0..d).collect_vec();
        let is_root = |v: usize, own: &Poly| {
            let is_kept = |c: &Poly| chart.signs.forces(c, Allowed::NONZERO);
            own.has(v) && own.in_powers_of(v).iter().any(is_kept)
        };
        while let Some(next) = chart.signs.equations().find_map(|own| {
            let v = own.variables().filter(|v| !known.contains(v)).unique().exactly_one().ok()?;
            is_root(v, own).then_some(v)
        }) {
            known.push(next);
        }
        // Or the value is one more variable, which cannot go to −∞ and has no strict bound.
        let open = chart.variables().into_iter().filter(|v| !known.contains(v)).exactly_one().ok();
        let is_floored = open.filter(|&t| chart.point[d] == Poly::variable(t)).is_some_and(|t| {
            let own = chart.signs.parted(|poly| poly.has(t)).0;
            let is_floor = |(poly, allowed): &(Poly, Allowed)| {
                let (lead, degree) = poly.leading(t);
                lead.as_constant()
                    .is_some_and(|c| !allowed.admits(if degree % 2 == 0 { c } else { -c }.sign()))
            };
            own == own.relaxed() && own.atoms().iter().any(is_floor)
        });
        is_floored || chart.point[d].variables().all(|v| known.contains(&v))
    };
    let system = part.system();
    match part.shape.cells() {
        Some(cells) => cells.iter().all(is_floored),
        None => {
            system.charts(&system.point[..d]).is_some_and(|charts| charts.iter().all(is_finite))
        }
    }
}
