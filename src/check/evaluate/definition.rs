//! What the operations of convex analysis share, where they fall back on their definitions.

use std::sync::Arc;

use itertools::Itertools;

use super::operation::NoValue;
use crate::budget;
use crate::check::methods::Plan;
use crate::check::methods::curved::Inquiry;
use crate::model::{Allowed, Formula, Lemma, Lineage, Part, PointSet, System};
use crate::number::{Poly, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::Sort;

pub fn supremum(
    name: &str,
    d: usize,
    of: Option<&PointSet>,
    parts: impl IntoIterator<Item = Arc<Part>>,
) -> PointSet {
    let lineage = Some(Lineage::Supremum(of.cloned()).into());
    PointSet { sort: Sort::Function, lineage, ..PointSet::numbered(name, d, parts) }
}

/// A supremum over nothing is −∞, which is no function here.
pub fn require_point(name: &str, plan: Plan, operand: &PointSet) -> Result<(), NoValue> {
    let has_point = operand.parts().any(|part| plan.is_empty(&part.system()) == Some(false));
    let reason =
        || format!("{} may have no point, and then {name} is -inf everywhere", operand.name);
    has_point.then_some(()).ok_or_else(|| NoValue::Unknown(reason()))
}

/// What the answers so far have shown, on the way to the rules of a value.
pub fn completeness(inquiry: &Inquiry, name: &str) -> Lemma {
    inquiry.lemma(&format!("the cases of {name} are complete"))
}

/// That no point (y, s) of the function has s < ⟨y, u⟩ − height.
pub fn minorant(inquiry: &Inquiry, u: &[Poly], height: &Poly, next: &mut usize) -> Formula {
    Formula::all(inquiry.rules.iter().map(|rule| {
        let (first, other) = (*next, rule.instance(next));
        let excess = Poly::dot(&other.point, u).minus(height).minus(&other.point[u.len()]);
        Formula::exists(
            |v| v >= first,
            Formula::all([other.condition, Allowed::POSITIVE.of(&excess)]),
        )
        .negated()
    }))
}

/// A system with quantifiers as a few without, if that is quickly done.
pub fn resolved(inquiry: &Inquiry, system: System) -> Vec<System> {
    let work = || match system.condition.eliminated() {
        own if own.is_quantified() => (inquiry.is_solvable(own) == Some(false)).then(Vec::new),
        own => inquiry.tidy(&own),
    };
    let Ok(Some(cases)) = budget::share(3, work) else { return vec![system] };
    cases.iter().map(|case| System { condition: case.formula(), ..system.clone() }).collect()
}

/// For a value that depends on the argument alone: the same points with the value written in that,
/// if the system is otherwise one cell.
pub fn explicit(system: System) -> System {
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
