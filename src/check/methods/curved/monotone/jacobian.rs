//! Let a graph be a continuous map of w = a x + b u on a convex set with interior, where a and b
//! are not negative. For (1, 0) that is a map from x to u, and for (0, 1) its inverse.
//!
//! Almost every segment is smooth but for finitely many points. Along it dw is constant, and the
//! (dx, du) with that dw and with ⟨dx, du⟩ ≥ 0 are a convex set. So if all tangents are among them,
//! the difference of the two ends is too, and by continuity the graph is monotone.
//!
//! If a or b is 0 and the Jacobian is symmetric as well, the map is the gradient of a convex
//! function, and so cyclically monotone.

use crate::check::methods::curved::blend::{blended, blends};
use crate::check::methods::curved::continuous::Continuation;
use crate::check::methods::curved::inquiry::{Inquiry, UNMET, proved};
use crate::check::methods::curved::minors::{self, MOST_ROWS};
use crate::check::methods::curved::sheets::open_sheets;
use crate::model::{Argument, Attempt, Declined, Formula};
use crate::number::Num;
use crate::syntax::ast::Order;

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
