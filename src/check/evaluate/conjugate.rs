//! Conjugates, and Fitzpatrick functions. Where no formula is known the epigraph is given by the
//! definition.

use std::sync::Arc;

use itertools::Itertools;

use super::operation::NoValue;
use super::subgradients::{self, completeness, minorant, resolved};
use crate::budget;
use crate::check::methods::Plan;
use crate::check::methods::curved::{Inquiry, premise};
use crate::exact::flat::VerticesAndRays;
use crate::exact::{envelope, polar};
use crate::model::pairing::{symbolic_cycle_sum, symbolic_q};
use crate::model::{Allowed, Chart, Formula, Lemma, Lineage, Part, PointSet, System};
use crate::number::{Definiteness, Num, Poly, definiteness, vector};
use crate::polyhedra::{Cell, as_one};
use crate::smt::query::Unit;
use crate::syntax::ast::{Linear, Sort};

/// The most chains of rules that the definition of a Fitzpatrick function is written out for.
const CHAINS: usize = 64;

/// The most variables in the quadratic form of a linear operator.
const FORM: usize = 200;

fn supremum(
    name: &str,
    d: usize,
    of: Option<&PointSet>,
    parts: impl IntoIterator<Item = Arc<Part>>,
) -> PointSet {
    let lineage = Some(Lineage::Supremum(of.cloned()).into());
    PointSet { sort: Sort::Function, lineage, ..PointSet::numbered(name, d, parts) }
}

/// A supremum over nothing is −∞, which is no function here.
fn require_point(name: &str, plan: Plan, operand: &PointSet) -> Result<(), NoValue> {
    let has_point = operand.parts().any(|part| plan.is_empty(&part.system()) == Some(false));
    let reason =
        || format!("{} may have no point, and then {name} is -inf everywhere", operand.name);
    has_point.then_some(()).ok_or_else(|| NoValue::Unknown(reason()))
}

pub fn of(
    plan: Plan,
    name: &str,
    function: &PointSet,
    convexity: Option<Lemma>,
) -> Result<PointSet, NoValue> {
    let d = function.dimension;
    require_point(name, plan, function)?;
    if let Some(cells) = function.cells() {
        return Ok(supremum(
            name,
            d,
            Some(function),
            envelope::conjugate(&cells).into_iter().map(Part::of_cell),
        ));
    }
    let known = convexity.and_then(|convex| {
        budget::share(2, || by_subgradients(plan, name, function, convex)).ok()?
    });
    let (systems, grounds) = known.unwrap_or_else(|| {
        let (point, mut variables) = (Poly::variables_in(0..d + 1), d + 1);
        let inquiry = Inquiry::of(&plan, function);
        let condition = minorant(&inquiry, &point[..d], &point[d], &mut variables);
        let systems = resolved(&inquiry, System { variables, point, condition });
        (systems, vec![completeness(&inquiry, name)])
    });
    Ok(PointSet {
        grounds: grounds.into_iter().map(Arc::new).collect(),
        ..supremum(name, d, Some(function), systems.iter().map(Part::computed))
    })
}

/// f*(u) = ⟨x, u⟩ − f(x) for every subgradient u at x. If f is closed and convex, the domain of f*
/// lies in the closure of these u.
fn by_subgradients(
    plan: Plan,
    name: &str,
    function: &PointSet,
    convex: Lemma,
) -> Option<(Vec<System>, Vec<Lemma>)> {
    let (mut inquiry, d) = (Inquiry::of(&plan, function), function.dimension);
    let is_closed =
        |set: PointSet| premise(format!("{} is closed", set.name), plan.closed(&set)).ok();
    let (charts, mut grounds) = (subgradients::charts(&inquiry)?, vec![convex]);
    let is_polyhedral =
        charts.iter().all(|chart| chart.end(d) == d && chart.signs.formula().is_linear());
    if is_polyhedral {
        // A function has the conjugate of its closure, which these charts give when relaxed.
        let closure = |Chart { point, signs }| System {
            variables: d,
            point,
            condition: signs.relaxed().formula(),
        };
        inquiry.rules = charts.into_iter().map(closure).collect();
    } else {
        grounds.push(is_closed(function.epigraph().ok()?)?);
    }
    let turned = |mut own: System| {
        let (t, u) = (own.point.pop().expect("it ends with f(x)"), own.point.split_off(d));
        explicit(System { point: [&u[..], &[Poly::dot(&own.point, &u).minus(&t)]].concat(), ..own })
    };
    let mut systems = subgradients::by_charts(&inquiry)?.into_iter().map(turned).collect_vec();
    let domain = |own: &System| {
        let is_cell = own.variables == d
            && own.condition.is_linear()
            && own.point[..d] == Poly::variables_in(0..d);
        let cells =
            (is_polyhedral && is_cell).then(|| own.condition.cells_in(&Cell::everything(d)))?;
        Some(cells.iter().exactly_one().ok()?.closure())
    };
    // A closed convex function is continuous on each cell, so a piece reaches to the rim of its own.
    // One that lies in another then says nothing more.
    for k in (0..systems.len()).rev() {
        let Some(cell) = domain(&systems[k]) else { continue };
        let own = System { condition: Formula::of_cell(&cell), ..systems.remove(k) };
        let is_needless = systems.iter().filter_map(domain).any(|other| other.includes(&cell));
        systems.splice(k..k, (!is_needless).then_some(own));
    }
    let own = supremum("", d, None, systems.iter().map(Part::computed));
    grounds.push(is_closed(
        own.view(&format!("the range of subdifferential({})", function.name), Linear::Dom, &[])
            .ok()?,
    )?);
    grounds.push(completeness(&inquiry, name));
    Some((systems, grounds))
}

/// For a value that depends on the argument alone: the same points with the value written in that,
/// if the system is otherwise one cell.
fn explicit(system: System) -> System {
    let own = system.simplified();
    let (n, d) = (own.variables, own.point.len() - 1);
    let rows = own.point[..d].iter().map(|poly| poly.as_affine(n)).collect::<Option<Vec<_>>>();
    let cells = rows.filter(|_| own.condition.is_linear()).map(|rows| {
        let map = rows.into_iter().chain((1..=n).map(|k| vector::unit(n + 1, k))).collect_vec();
        own.condition
            .cells_in(&Cell::everything(n))
            .iter()
            .map(|cell| cell.image(&map))
            .collect_vec()
    });
    let Some([cell]) = cells.as_deref() else { return own };
    // The value is the same all along the variables that the argument leaves free.
    let at_zero = |v: usize| if v < d { Poly::variable(v) } else { Poly::default() };
    let coordinates = cell.coordinates().iter().map(|poly| poly.compose(&at_zero)).collect_vec();
    let value = own.point[d].compose(&|v| coordinates[d + v].clone());
    let point = Poly::variables_in(0..d).into_iter().chain([value]).collect();
    System { variables: d, point, condition: Formula::of_cell(&cell.project(0..d)) }
}

/// The supremum of q(z) + S(z, z_1, …, z_p) over the points z_i of the operator.
pub fn fitzpatrick(
    plan: Plan,
    name: &str,
    operator: &PointSet,
    p: usize,
) -> Result<PointSet, NoValue> {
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
