//! A continuous function on a convex set with interior is convex if it is so on almost every line.
//! Such a line misses a set of codimension 2, and crosses the walls of the charts one at a time. So
//! it is enough that the rough points are such a set, that the Hessian is semidefinite, and that
//! the slope into a chart is no less than that of its neighbour.
//!
//! The restriction of that function to a convex domain is convex too.

use itertools::Itertools;

use super::continuous::Continuation;
use super::germ::Germ;
use super::inquiry::{Inquiry, TOO_LARGE, UNMET, premise, proved};
use super::minors;
use super::sheets::open_sheets;
use crate::check::methods::plan::Plan;
use crate::model::{
    Allowed, Argument, Attempt, Chart, Declined, Formula, Lineage, PointSet, Sheet,
};
use crate::number::Poly;
use crate::syntax::ast::Linear;

pub fn convex(plan: &Plan, epigraph: &PointSet) -> Attempt {
    let Some(Lineage::Epigraph(function)) = epigraph.lineage.as_deref() else {
        return Err(Declined("it is no function"));
    };
    let (inquiry, d) = (Inquiry::of(plan, function), function.dimension);
    let typed = inquiry.charts(|point| point[..d].to_vec())?;
    let Continuation { body, charts, lemma } = Continuation::of(&inquiry, &typed)?;
    let inside = |fault| Formula::all([fault, body.interior()]);
    // The variables after x are kept for a direction or a gradient.
    let (h, mut next) = (Poly::variables_in(d..2 * d), 2 * d);
    let germs = charts.iter().map(|chart| Germ::of(chart.beside(d, &mut next), d));
    let germs = germs.collect::<Option<Vec<_>>>().ok_or(UNMET)?;

    let rough = Formula::any(germs.iter().flat_map(|germ| germ.rough(1, &mut next.clone())));
    let rough = Chart::all(Vec::new(), inside(rough), d).ok_or(TOO_LARGE)?;
    let wide = rough
        .iter()
        .map(|chart| chart.sheets(0..d, 1))
        .collect::<Option<Vec<_>>>()
        .ok_or(TOO_LARGE)?;
    let smooth = inquiry.require(
        "the rough points have codimension 2",
        wide.iter().flatten().map(Sheet::formula),
    )?;

    let full = germs.iter().filter(|germ| germ.walls.iter().all(|wall| wall.1 != Allowed::ZERO));
    let full = full.filter_map(|germ| Some((germ, germ.regimes().next()?))).collect_vec();
    let gradients = full.iter().map(|(germ, regime)| {
        let (slopes, point) = (&regime.slopes, Poly::variables_in(0..d));
        let u = Poly::variables_in(next..next + d);
        let equations =
            (0..d).map(|k| Formula::equal(&u[k].times(&slopes.scale), &slopes.of(k, germ.value())));
        let condition =
            Formula::all(equations.chain([germ.tower.closed.formula(), regime.tame.clone()]));
        Chart::all([point, u].concat(), condition, d)
    });
    let sheets =
        open_sheets(&inquiry, &gradients.collect::<Option<Vec<_>>>().ok_or(TOO_LARGE)?.concat())?;
    let dents = sheets.iter().flat_map(minors::dents).map(inside);
    let bent = inquiry.require("no principal minor of the Hessian is negative", dents)?;

    let kinks = full.iter().permutations(2).map(|pair| {
        let [(germ, own), (other, theirs)] = [pair[0], pair[1]];
        // Each is the derivative along h, times the square of a scale.
        let [rate, other_rate] = [&own.slopes, &theirs.slopes].map(|slopes| {
            let h = &h;
            move |poly: &Poly| {
                Poly::dot(h, &(0..d).map(|k| slopes.of(k, poly)).collect_vec()).times(&slopes.scale)
            }
        });
        let inward = germ.walls.iter().map(|(wall, _)| {
            Formula::any([wall, &rate(wall)].map(|own| Allowed::POSITIVE.of(own)))
        });
        let rise = rate(germ.value()).times(&theirs.slopes.scale.pow(2));
        let rise = rise.minus(&other_rate(other.value()).times(&own.slopes.scale.pow(2)));
        let both = [
            germ.tower.closed.formula(),
            other.tower.closed.formula(),
            own.tame.clone(),
            theirs.tame.clone(),
        ];
        inside(Formula::all(
            inward.chain(both).chain([Allowed::NEGATIVE.of(&rise), germ.shared_with(other)]),
        ))
    });
    let kinks = inquiry.require("the slope does not fall at a kink", kinks)?;

    let domain =
        function.view(&format!("dom({})", function.name), Linear::Dom, &[]).map_err(|_| UNMET)?;
    let domain = premise("the domain is convex".to_owned(), plan.convex(&domain))?;
    Ok(proved(Argument::Hessian, vec![lemma, smooth, bent, kinks, domain]))
}
