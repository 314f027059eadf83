//! Let a graph be a continuous map of w = a x + b u on a convex set with interior, where a and b are
//! not negative. For (1, 0) that is a map from x to u, and for (0, 1) its inverse.
//!
//! Almost every segment is smooth but for finitely many points. Along it dw is constant, and the
//! (dx, du) with that dw and with ⟨dx, du⟩ ≥ 0 are a convex set. So if all tangents are among them,
//! the difference of the two ends is too, and by continuity the graph is monotone.
//!
//! If a or b is 0 and the Jacobian is symmetric as well, the map is the gradient of a convex
//! function, and so cyclically monotone.

use itertools::Itertools;

use super::continuous::Continuation;
use super::inquiry::{Inquiry, TOO_LARGE, UNMET, proved};
use super::minors::{self, MOST_ROWS};
use crate::model::pairing::halves;
use crate::model::{Argument, Attempt, Chart, Declined, Formula, Sheet, System};
use crate::number::{Num, Poly};
use crate::syntax::ast::Order;

/// The weights (a, b) of x and u.
pub type Blend = [Num; 2];

pub fn blended([a, b]: &Blend, point: &[Poly]) -> Vec<Poly> {
    let (x, u) = halves(point);
    x.iter().zip(u).map(|(x, u)| x.scaled(a).plus(&u.scaled(b))).collect()
}

/// First those that make a term of x cancel one of u and leave the variables that the rules were
/// typed in. Then x, and u.
pub fn blends(inquiry: &Inquiry) -> Vec<Blend> {
    let (d, rules) =
        (inquiry.dimension, inquiry.rules.iter().map(System::simplified).collect_vec());
    let cancelling = |rule: &System| {
        let (x, u) = (&rule.point[0], &rule.point[d]);
        let own = x.terms().map(|(monomial, c)| [Num::ONE, -u.coefficient(monomial) / c]);
        own.filter(|[_, ratio]| ratio.is_positive()).map(|[b, a]| [a, b]).collect_vec()
    };
    let is_plain = |blend: &Blend| {
        let is_variable = |poly: Poly| poly.degree() <= 1 && poly.terms().len() <= 1;
        rules.iter().all(|rule| blended(blend, &rule.point[..2 * d]).into_iter().all(is_variable))
    };
    let mixed = rules.iter().flat_map(cancelling).find(is_plain);
    let axes = [[Num::ONE, Num::ZERO], [Num::ZERO, Num::ONE]];
    axes.into_iter().chain(mixed).sorted_by_key(|blend| !is_plain(blend)).collect()
}

/// The sheets over which the base is free. The others lie over a nowhere dense set.
pub fn open_sheets(inquiry: &Inquiry, charts: &[Chart]) -> Result<Vec<Sheet>, Declined> {
    let lists = charts.iter().map(|chart| chart.sheets(inquiry.fixed()..inquiry.base(), 0));
    let sheets =
        lists.collect::<Option<Vec<_>>>().ok_or(TOO_LARGE)?.into_iter().flatten().collect_vec();
    sheets.iter().all(|sheet| sheet.free.len() <= MOST_ROWS).then_some(sheets).ok_or(TOO_LARGE)
}

pub fn monotone(inquiry: &Inquiry, order: Order) -> Attempt {
    if !(2..=MOST_ROWS).contains(&inquiry.dimension) {
        return Err(Declined("the dimension is 1, or too high"));
    }
    let is_cyclic = order != Order::PAIRS;
    for blend in blends(inquiry).iter().filter(|blend| !is_cyclic || blend.contains(&Num::ZERO)) {
        let charts = inquiry.charts(|point| blended(blend, point))?;
        let Ok(Continuation { body, charts, lemma }) = Continuation::of(inquiry, &charts) else {
            continue;
        };
        let (sheets, mut premises) = (open_sheets(inquiry, &charts)?, vec![lemma]);
        let inside = |fault| Formula::all([fault, body.interior()]);
        if is_cyclic {
            premises.push(
                inquiry
                    .require("J is symmetric", sheets.iter().flat_map(minors::curls).map(inside))?,
            );
        }
        let dents = sheets.iter().flat_map(minors::dents).map(inside);
        premises.push(inquiry.require("no principal minor of J + J^T is negative", dents)?);
        return Ok(proved(
            if is_cyclic { Argument::ConvexGradient } else { Argument::Jacobian },
            premises,
        ));
    }
    Err(UNMET)
}
