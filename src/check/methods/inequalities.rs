//! The choice of method for an inequality on tuples of points, be it the user's or a property's.

use std::sync::Arc;

use super::plan::Needs::{Exact, Nothing, Search, Smt};
use super::plan::{Method, Plan, method};
use super::solver;
use crate::budget;
use crate::exact::{sampling, tuples};
use crate::model::{
    Attempt, Bindings, Declined, Evidence, Finding, Goal, PointSet, Requirement, Sample, System,
    Theorem, Value,
};
use crate::number::{Num, vector};
use crate::syntax::ast::{Linear, Notion, Order};
use crate::syntax::on_pairs;

/// An inequality that is to be decided.
struct Demand {
    requirement: Arc<Requirement>,
    /// The property that it states, with its constant.
    notion: Option<(Notion, Num)>,
}

#[rustfmt::skip]
const INEQUALITY: &[Method<Demand>] = &[
    method("linear image", Nothing, by_image),
    method("tuples of cells", Exact, |_, q| tuples::decide(&q.requirement)),
    method("sampling", Search, |_, q| sampling::tuples(&q.requirement, |_| true)),
    method("a stronger property", Nothing, by_stronger),
    method("z3 on tuples", Smt, by_solver),
];

/// A condition of ours on two points of an operator, with a value for c if it has that.
pub fn pairs(condition: &str, operator: &PointSet, c: Option<&Num>) -> Arc<Requirement> {
    let bindings: Bindings =
        c.map(|c| ("c".to_owned(), Value::Number(c.clone()))).into_iter().collect();
    Requirement::new(on_pairs(condition), bindings, vec![operator.clone(); 2])
        .unwrap_or_else(|_| budget::interrupt(budget::Interrupt::HugeNumber))
}

/// The two points and the constant c with which the condition of a notion fails.
pub fn failing_pairs(notion: Notion, d: usize) -> Option<System> {
    let open = on_pairs(notion.row().condition).violation(d, &Bindings::new(), &["c".to_owned()]);
    Some(open.ok()?.system)
}

impl Plan<'_> {
    pub fn for_all(&self, requirement: Arc<Requirement>) -> Finding {
        self.meets(&Demand { requirement, notion: None })
    }

    /// Whether all pairs meet the condition of a notion. `c` matters only if that has a constant.
    pub(super) fn on_pairs(&self, operator: &PointSet, notion: Notion, c: &Num) -> Finding {
        let row = notion.row();
        let requirement = pairs(row.condition, operator, row.modulus.map(|_| c));
        self.meets(&Demand { requirement, notion: Some((notion, c.clone())) })
    }

    fn meets(&self, demand: &Demand) -> Finding {
        let Requirement { inequality, sets, .. } = &*demand.requirement;
        self.first(&sets[0].name, &Goal::Said(inequality.condition.to_string()), INEQUALITY, demand)
    }
}

/// The property, if it is monotonicity of an image under a map that has an inverse.
fn image_of(demand: &Demand) -> Option<([Num; 4], Num)> {
    let (notion, c) = demand.notion.as_ref()?;
    let map = notion.row().image?(c.clone());
    let determinant = &map[0] * &map[3] - &map[1] * &map[2];
    (!determinant.is_zero()).then_some((map, determinant))
}

fn by_image(plan: &Plan, demand: &Demand) -> Attempt {
    let (map, determinant) =
        image_of(demand).ok_or(Declined("it is no monotonicity of an image"))?;
    let operator = &demand.requirement.sets[0];
    let image = operator.view(&format!("the image of {}", operator.name), Linear::Mix, &map);
    let image = image.map_err(|_| Declined("the image has too many cells"))?;
    let premise = (Goal::Monotone(Order::PAIRS), plan.monotone(&image, Order::PAIRS));
    let mut finding = Finding::by(Theorem::LinearImage(map.to_vec()), [premise]);
    let [p, q, r, s] = map.map(|entry| entry / &determinant);
    let back = |Sample { point, values }: Sample| {
        let (x, u) = point.split_at(operator.dimension);
        let side = |a: &Num, b: &Num| vector::step(&vector::scale(a, x), b, u);
        Sample { point: [side(&s, &-&q), side(&-&r, &p)].concat(), values }
    };
    if let Some(Evidence::Cycle { points, .. }) = finding.evidence.take() {
        finding.evidence =
            Finding::broken(&demand.requirement, points.into_iter().map(back)).evidence;
    }
    Ok(finding.without_ledger())
}

/// Monotone gives pseudomonotone, which gives quasimonotone; and likewise with "strongly".
fn by_stronger(plan: &Plan, demand: &Demand) -> Attempt {
    let (operator, plan) = (&demand.requirement.sets[0], Plan { witnessed: false, ..*plan });
    let premise = || match &demand.notion {
        Some((Notion::Quasi | Notion::Pseudo, _)) => {
            Some((Goal::Monotone(Order::PAIRS), plan.monotone(operator, Order::PAIRS)))
        }
        Some((Notion::StronglyPseudo, c)) => Some((
            Goal::Said(format!("{c}-strongly monotone")),
            plan.on_pairs(operator, Notion::Strong, c),
        )),
        _ => None,
    };
    let premise = budget::share(3, premise).ok().flatten().filter(|(_, finding)| finding.is_true());
    Ok(Finding::by(Theorem::Implied, [premise.ok_or(Declined("none is known to hold"))?]))
}

fn by_solver(plan: &Plan, demand: &Demand) -> Attempt {
    solver::tuples(plan.solver, &demand.requirement, |_, _| ())
}
