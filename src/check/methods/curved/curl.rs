//! The form Σ du ∧ dx on a graph.
//!
//! The resolvent of a maximal monotone operator is a Lipschitz map on the whole space. If the form
//! vanishes on every sheet of dimension d or more, that map has a symmetric Jacobian almost
//! everywhere. So it is a gradient, and the operator is a subdifferential (Moreau).
//!
//! If the form is not zero somewhere inside a sheet, S of a finely divided loop there is near the
//! area that it measures, so some cycle has S > 0.

use super::inquiry::{Inquiry, TOO_LARGE, UNMET, premise, proved};
use super::minors;
use crate::model::{Allowed, Argument, Attempt, Declined, Finding, Formula, Sheet};

/// Those of at least some dimension, in the variables of the rules.
pub fn sheets(inquiry: &Inquiry, least: usize) -> Result<Vec<Sheet>, Declined> {
    let mut all = Vec::new();
    for chart in inquiry.charts(|_| Vec::new())? {
        let own = inquiry.fixed()..chart.end(inquiry.fixed());
        let used = chart.variables().split_off(&own.start);
        let Some(most) = used.len().checked_sub(least) else { continue };
        for mut sheet in chart.sheets(own, most).ok_or(TOO_LARGE)? {
            sheet.free.retain(|v| used.contains(v));
            all.push(sheet);
        }
    }
    Ok(all)
}

/// That no inequality of a sheet is tight, so that it holds all of its manifold nearby.
pub fn inside(inquiry: &Inquiry, sheet: &Sheet) -> Formula {
    let own = sheet.chart.signs.parted(|poly| poly.variables().any(|v| v >= inquiry.fixed())).0;
    Formula::all(own.atoms().iter().map(|(poly, _)| Allowed::NONZERO.of(poly)))
}

/// `maximal` decides maximal monotonicity.
pub fn cyclic(inquiry: &Inquiry, maximal: impl FnOnce() -> Finding) -> Attempt {
    let sheets = sheets(inquiry, inquiry.dimension)?;
    let symmetric = inquiry.require("no rule has a curl", sheets.iter().flat_map(minors::curls))?;
    Ok(proved(
        Argument::Isotropic,
        vec![premise("maximal monotone".to_owned(), maximal())?, symmetric],
    ))
}

/// That it is not cyclically monotone, for any value of the parameters.
pub fn never_cyclic(inquiry: &Inquiry) -> Attempt {
    let curled =
        |sheet: &Sheet| Formula::all([Formula::any(minors::curls(sheet)), inside(inquiry, sheet)]);
    inquiry
        .finds(Formula::any(sheets(inquiry, 2)?.iter().map(curled)))
        .then_some(())
        .ok_or(UNMET)?;
    Ok(proved(Argument::Curl, vec![inquiry.lemma("each member has a point with a curl")]))
}
