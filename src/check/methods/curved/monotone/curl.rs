//! The form Σ du ∧ dx on a graph.
//!
//! The resolvent of a maximal monotone operator is a Lipschitz map on the whole space. If the form
//! vanishes on every sheet of dimension d or more, that map has a symmetric Jacobian almost
//! everywhere. So it is a gradient, and the operator is a subdifferential (Moreau).
//!
//! If the form is not zero somewhere inside a sheet, S of a finely divided loop there is near the
//! area that it measures, so some cycle has S > 0.

use crate::check::methods::curved::inquiry::{Inquiry, UNMET, premise, proved};
use crate::check::methods::curved::minors;
use crate::check::methods::curved::sheets::{inside, sheets};
use crate::model::{Argument, Attempt, Finding, Formula, Sheet};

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
