//! Fitzpatrick functions. Where no formula is known the epigraph is given by the definition.

use itertools::Itertools;

use super::definition::{completeness, explicit, require_point, resolved, supremum};
use super::operation::NoValue;
use crate::check::methods::Plan;
use crate::check::methods::curved::Inquiry;
use crate::exact::flat::VerticesAndRays;
use crate::exact::{envelope, polar};
use crate::model::pairing::{symbolic_cycle_sum, symbolic_q};
use crate::model::{Allowed, Formula, Part, PointSet, System};
use crate::number::{Definiteness, Num, Poly, definiteness};
use crate::polyhedra::as_one;
use crate::smt::query::Unit;

/// The most chains of rules that the definition of a Fitzpatrick function is written out for.
const CHAINS: usize = 64;

/// The most variables in the quadratic form of a linear operator.
const FORM: usize = 200;

/// The supremum of q(z) + S(z, z_1, …, z_p) over the points z_i of the operator.
pub fn of(plan: Plan, name: &str, operator: &PointSet, p: usize) -> Result<PointSet, NoValue> {
    let n = operator.width();
    require_point(name, plan, operator)?;
    if let Some(cells) = operator.flat_cells() {
        let all = VerticesAndRays::of(&cells);
        let cells = envelope::maximum(
            polar::domain(&all, operator.dimension, p),
            &polar::bounds(&all.vertices, p),
        );
        return Ok(supremum(name, n, None, cells.into_iter().map(Part::of_cell)));
    }
    let (z, too_many) = (Poly::variables_in(0..n), || {
        NoValue::Unknown(format!("{name} has too many chains of points"))
    });
    let value = |chain: &System| {
        let points = [&z[..]].into_iter().chain(chain.point.chunks(n)).collect_vec();
        symbolic_cycle_sum(&points).plus(&symbolic_q(&z))
    };
    let merged = operator.cells().and_then(|cells| as_one(&cells));
    if let Some(cell) = merged.filter(|cell| cell.is_closed() && cell.generators().len() == 1) {
        let one = System { variables: n, point: cell.coordinates(), condition: Formula::TRUE }
            .simplified();
        let count =
            one.variables.checked_mul(p).filter(|&count| count <= FORM).ok_or_else(too_many)?;
        let value = value(&System::product(vec![&one; p]).instance(&mut { n }));
        let entry =
            |i, j| -value.derivative(n + i).derivative(n + j).as_constant().unwrap_or(Num::ZERO);
        // A quadratic on a space is bounded only if it is concave, and has a critical point.
        let is_concave = matches!(definiteness(count, count, entry), Definiteness::Semidefinite(_));
        let condition =
            Formula::all((n..n + count).map(|v| Allowed::ZERO.of(&value.derivative(v))));
        let own = System { variables: n + count, point: [z, vec![value]].concat(), condition };
        return Ok(supremum(name, n, None, is_concave.then(|| Part::computed(&explicit(own)))));
    }
    let (units, mut variables) = (Unit::all(operator), n + 1);
    u32::try_from(p)
        .ok()
        .and_then(|p| units.len().checked_pow(p))
        .filter(|&count| count.max(p) <= CHAINS)
        .ok_or_else(too_many)?;
    let bounded = std::iter::repeat_n(&units, p).multi_cartesian_product().map(|chain| {
        let (first, chain) = (
            variables,
            System::product(chain.iter().map(|unit| &unit.system)).instance(&mut variables),
        );
        let excess = Allowed::POSITIVE.of(&value(&chain).minus(&Poly::variable(n)));
        Formula::exists(|v| v >= first, Formula::all([chain.condition, excess])).negated()
    });
    let (condition, inquiry) = (Formula::all(bounded), Inquiry::of(&plan, operator));
    let systems = resolved(&inquiry, System { variables, ..System::solutions(n + 1, condition) });
    let grounds = vec![completeness(&inquiry, name).into()];
    Ok(PointSet { grounds, ..supremum(name, n, None, systems.iter().map(Part::computed)) })
}
