//! A set is closed if it holds the limits of each chart. Such a limit meets the chart's relaxed
//! conditions or one of its escapes, and also every inequality that holds on the whole set: so the
//! limits of x/‖x‖ at 0 lie in the unit ball.

use std::cell::LazyCell;

use itertools::Itertools;

use super::inquiry::{Inquiry, UNMET, proved};
use crate::model::{Allowed, Argument, Attempt, Formula};
use crate::number::{Num, Parameter, Poly, Vector, vector};

pub fn closed(inquiry: &Inquiry) -> Attempt {
    let charts = inquiry.charts(<[_]>::to_vec)?;
    let (fixed, base) = (inquiry.fixed(), inquiry.rules.first().map_or(0, |rule| rule.point.len()));
    let end = charts.iter().map(|chart| chart.end(base)).max().unwrap_or(0);
    let missing = inquiry.lacks(&Poly::variables_in(fixed..base), end).eliminated();
    let invariants = LazyCell::new(|| {
        let somewhere = Formula::any(charts.iter().map(|chart| chart.signs.formula()));
        let polys =
            somewhere.polynomials().into_iter().filter(|poly| poly.variables().all(|v| v < base));
        let holds = |bound: &Formula| {
            inquiry.soon_rules_out(Formula::all([somewhere.clone(), bound.negated()]))
        };
        Formula::all(polys.map(|poly| Allowed::NONNEGATIVE.of(poly)).filter(holds))
    });
    for chart in &charts {
        let tower = chart.tower(base);
        let is_kept = tower.closed == chart.signs;
        for limit in tower.escapes.iter().chain((!is_kept).then_some(&tower.closed)) {
            let lost = Formula::all([limit.formula(), missing.clone()]);
            if !inquiry.rules_out(lost.clone())
                && !inquiry.rules_out(Formula::all([lost, invariants.clone()]))
            {
                return Err(UNMET);
            }
        }
    }
    Ok(proved(Argument::Limits, vec![inquiry.lemma("no limit of a rule is missing")]))
}

/// A search for a limit that the set lacks. It lies where a strict inequality of a chart fails, and
/// an infinitesimal step along an axis leads from there into the chart.
pub fn missing(inquiry: &Inquiry) -> Option<Vector> {
    // Its name puts it above a family's symbol.
    let step = Parameter::new("t", Num::ZERO).symbol();
    inquiry.charts(|_| Vec::new()).ok()?.into_iter().find_map(|chart| {
        let (end, inside) = (chart.end(0), chart.signs.formula());
        let rim =
            [chart.signs.relaxed().formula(), inside.negated(), inquiry.lacks(&chart.point, end)];
        let mut values = inquiry.solution(Formula::all(rim))?;
        values.resize(end, Num::ZERO);
        let leads_in = |(k, step): (usize, Num)| {
            inside.holds(&vector::step(&values, &step, &vector::unit(end, k)))
        };
        let is_limit = (0..end).cartesian_product([step.clone(), -&step]).any(leads_in);
        is_limit.then(|| chart.point.iter().map(|poly| poly.at(&values)).collect())
    })
}
