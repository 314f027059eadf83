//! The graph of a subdifferential.
//!
//! For a convex function, u is a subgradient at x as soon as f − ⟨u, ·⟩ does not fall to first
//! order: no chart that comes near x does so with a lower value, and each that comes with the same
//! value supports u. At rough points, and for other functions, the definition is used as it stands.

use std::sync::Arc;

use itertools::Itertools;

use super::definition::{completeness, minorant, resolved};
use crate::budget;
use crate::check::methods::Plan;
use crate::check::methods::curved::body::shadow;
use crate::check::methods::curved::germ::Germ;
use crate::check::methods::curved::{Inquiry, calculus};
use crate::exact::envelope;
use crate::model::{Allowed, Chart, Fault, Formula, Lemma, Lineage, Part, PointSet, Signs, System};
use crate::number::Poly;
use crate::polyhedra::Cell;
use crate::syntax::ast::Linear;

pub fn of(
    plan: Plan,
    name: &str,
    function: &PointSet,
    convexity: Option<Lemma>,
) -> Result<PointSet, Fault> {
    let d = function.dimension;
    if let Some(cells) = function.cells() {
        return Ok(PointSet::numbered(
            name,
            d,
            envelope::subdifferential(&cells).into_iter().map(Part::of_cell),
        ));
    }
    let inquiry = Inquiry::of(&plan, function);
    let local = convexity.as_ref().and_then(|_| budget::share(2, || by_charts(&inquiry)).ok()?);
    if local.is_none()
        && let Some(Lineage::Supremum(Some(primal))) = function.lineage.as_deref()
        && let Ok(Ok(lemmas)) = budget::share(2, || calculus::regular(&plan, primal))
    {
        // Fenchel: ∂f* is the inverse of ∂f.
        let own = of(plan, name, primal, lemmas.first().cloned())?;
        return Ok(PointSet {
            grounds: own.grounds.iter().cloned().chain(lemmas.into_iter().map(Arc::new)).collect(),
            ..own.view(name, Linear::Inverse, &[])?
        });
    }
    let convexity = convexity.filter(|_| local.is_some());
    let systems = local.unwrap_or_else(|| {
        inquiry.rules.iter().flat_map(|rule| by_definition(&inquiry, rule)).collect()
    });
    let grounds =
        convexity.into_iter().chain([completeness(&inquiry, name)]).map(Arc::new).collect();
    let part = |system: &System| {
        Part::computed(&System { point: system.point[..2 * d].to_vec(), ..system.clone() })
    };
    Ok(PointSet { grounds, ..PointSet::numbered(name, d, systems.iter().map(part)) })
}

/// The (x, u, t) for which (x, t) is one of `points` and u is a subgradient there.
fn by_definition(inquiry: &Inquiry, points: &System) -> Vec<System> {
    let (points, d) = (points.simplified(), inquiry.dimension);
    let (mut variables, (x, t)) = (points.variables + d, points.point.split_at(d));
    let u = Poly::variables_in(points.variables..variables);
    let below = minorant(inquiry, &u, &Poly::dot(x, &u).minus(&t[0]), &mut variables);
    resolved(
        inquiry,
        System {
            variables,
            point: [x, &u, t].concat(),
            condition: Formula::all([points.condition, below]),
        },
    )
}

/// The charts over x that have a point. Variables that x leaves open are eliminated.
pub fn charts(inquiry: &Inquiry) -> Option<Vec<Chart>> {
    let (d, mut all) = (inquiry.dimension, Vec::new());
    for rule in &inquiry.rules {
        let is_determined =
            |charts: &Vec<Chart>| charts.iter().all(|own| own.is_unique(&own.tower(d), d));
        all.extend(rule.charts(&rule.point[..d]).filter(is_determined).or_else(|| {
            let point = Poly::variables_in(0..d + 1);
            Chart::all(point.clone(), rule.contains(&point, &mut (d + 1)).eliminated(), d)
        })?);
    }
    // A linear chart has its relaxation as its closure only if it has a point, so that is decided.
    all.retain(|chart| match chart.signs.formula() {
        own if own.is_linear() => !own.cells_in(&Cell::everything(chart.end(d))).is_empty(),
        own => !inquiry.soon_rules_out(own),
    });
    Some(all)
}

/// For a convex function: systems of all (x, u, f(x)).
pub fn by_charts(inquiry: &Inquiry) -> Option<Vec<System>> {
    let d = inquiry.dimension;
    let (x, u, mut next) = (Poly::variables_in(0..d), Poly::variables_in(d..2 * d), 2 * d);
    let germs = charts(inquiry)?.into_iter().map(|chart| Germ::of(chart.beside(d, &mut next), d));
    let germs = germs.collect::<Option<Vec<_>>>()?;
    let mut near = Vec::new();
    for germ in &germs {
        let limits = germ.tower.escapes.iter().chain([&germ.tower.closed]);
        let limits =
            limits.map(|signs| Chart { point: Vec::new(), signs: signs.clone() }).collect_vec();
        let supports = Formula::any(germ.regimes().map(|regime| regime.supports(&u, &mut next)));
        let mut rough = germ.rough(usize::MAX, &mut next);
        rough.retain(|fault| !inquiry.soon_rules_out(fault.clone()));
        near.push((germ, shadow(&limits, d), supports, rough));
    }
    let mut systems = Vec::new();
    for (k, own) in germs.iter().enumerate() {
        let (value, here) = (own.value(), own.chart.signs.formula());
        let (mut cases, mut rough) = (vec![own.chart.signs.clone()], Vec::new());
        for (i, (other, limits, supports, faults)) in
            near.iter().enumerate().sorted_by_key(|(i, _)| *i != k)
        {
            if i != k && inquiry.soon_rules_out(Formula::all([here.clone(), limits.clone()])) {
                continue;
            }
            let (there, excess) =
                (other.tower.closed.formula(), other.value().clone().minus(value));
            let differs = Formula::all([here.clone(), there.clone(), Allowed::NONZERO.of(&excess)]);
            let excess = if inquiry.soon_rules_out(differs) { Poly::default() } else { excess };
            let tame = Formula::any(other.regimes().map(|regime| regime.tame));
            let higher = Formula::all([Allowed::POSITIVE.of(&excess), tame]);
            // A point that an earlier chart has is left to that.
            let is_new = if i < k { other.chart.signs.formula().negated() } else { Formula::TRUE };
            let level = Formula::all([Allowed::ZERO.of(&excess), is_new, supports.clone()]);
            let clause = Formula::all([there, Formula::any([higher, level])]);
            let clause = if i == k { clause } else { Formula::any([limits.negated(), clause]) };
            cases =
                cases.iter().map(|case| case.split(&clause)).collect::<Option<Vec<_>>>()?.concat();
            cases.retain(|case| !inquiry.soon_rules_out(case.formula()));
            rough.extend(faults.iter().map(|fault| Formula::all([here.clone(), fault.clone()])));
        }
        let system = |point: &[&[Poly]], condition| System {
            variables: next,
            point: point.concat(),
            condition,
        };
        let value = std::slice::from_ref(value);
        systems.extend(cases.iter().map(|case| system(&[&x, &u, value], case.formula())));
        for case in Signs::default().split(&Formula::any(rough))? {
            if !inquiry.soon_rules_out(case.formula()) {
                systems.extend(by_definition(inquiry, &system(&[&x, value], case.formula())));
            }
        }
    }
    Some(systems)
}
