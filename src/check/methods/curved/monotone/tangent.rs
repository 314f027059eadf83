//! A search for a violating cycle near a point whose tangent space lacks the property: a cycle of
//! tangents is scaled down and lifted to the graph. It can only refute.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::Inquiry;
use crate::check::methods::curved::{minors, sheets};
use crate::exact::{affine, sampling};
use crate::model::pairing::{cycle_sum, halves};
use crate::model::solve::{Solution, solve};
use crate::model::{
    Attempt, Declined, Finding, Formula, Membership, PointSet, Sheet, Slopes, System,
};
use crate::number::{Num, Poly, Vector, vector};
use crate::syntax::ast::Order;

/// The points that are drawn from each sheet, beside those that z3 finds at a dent.
const DRAWS: usize = 12;

/// How many scales are tried, each an eighth of the last.
const SCALES: u32 = 16;

pub fn monotone(inquiry: &Inquiry, operator: &PointSet, order: Order) -> Attempt {
    let is_found =
        |z: &Vector| matches!(operator.locate(&z.clone().into()), Membership::Inside(..));
    for sheet in
        sheets::sheets(inquiry, 1)?.iter().filter(|sheet| sheet.free.len() <= minors::MOST_ROWS)
    {
        let links = sheet.links.iter().map(|link| link.0);
        let end = sheet.chart.end(links.chain(sheet.free.clone()).max().map_or(0, |last| last + 1));
        let inside = |part| Formula::all([part, sheets::inside(inquiry, sheet)]);
        let whole = System::solutions(end, inside(sheet.formula()));
        let dents = minors::dents(sheet).filter_map(|dent| {
            inquiry.solution(inside(dent)).map(|values| [values, vector::zeros(end)].concat())
        });
        let sites = sampling::draw(&whole, DRAWS).map(|sample| sample.point).chain(dents);
        let mut cycles = sites.filter_map(|site| near(sheet, &site[..end], order));
        if let Some(cycle) = cycles.find(|cycle| cycle.iter().all(is_found)) {
            return Ok(Finding::cycle(operator, order, cycle));
        }
    }
    Err(Declined::NOTHING_FOUND)
}

fn near(sheet: &Sheet, site: &[Num], order: Order) -> Option<Vec<Vector>> {
    let (slopes, n, formula) =
        (Slopes::new(&sheet.links, &sheet.free), sheet.free.len(), sheet.formula());
    // The steps of the free variables ride along in x, where zeros in u keep them out of S.
    let tangent = |k: usize| {
        let own = sheet.chart.point.iter().map(|poly| slopes.of(k, poly).at(site)).collect_vec();
        let (steps, (x, u)) =
            (vector::scale(&slopes.scale.at(site), &vector::unit(n, k)), halves(&own));
        [&steps, x, &vector::zeros(n), u].concat()
    };
    let cycle = affine::cycle_in(&(0..n).map(tangent).collect_vec(), order)?;
    let size =
        cycle.iter().flat_map(|step| &step[..n]).map(Num::abs).max().filter(Num::is_positive)?;
    let lifted = |k: u32| {
        let shrink = Num::from(8).pow(k);
        let (scale, grid) =
            ((&shrink * &size).recip(), shrink * Num::from(100 * cycle.len().pow(2)));
        let point = |step: &Vector| {
            let values = sheet
                .free
                .iter()
                .zip(step)
                .map(|(&v, h)| (v, (&site[v] + h * &scale).round_to(&grid)));
            let fixed = values.map(|(v, value)| Formula::equal(&Poly::variable(v), &value.into()));
            let Solution::Found(values) =
                solve(&Formula::all(fixed.chain([formula.clone()])), site.len())
            else {
                return None;
            };
            Some(sheet.chart.point.iter().map(|poly| poly.at(&values)).collect())
        };
        cycle.iter().map(point).collect::<Option<Vec<Vector>>>()
    };
    (0..SCALES).filter_map(lifted).find(|points| cycle_sum(points).is_positive())
}
