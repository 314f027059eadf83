//! Shows that some charts are part of one continuous map on a convex set with interior.
//!
//! Their strict inequalities are relaxed. If no variable escapes to infinity over the set, the
//! result has a closed and locally bounded graph there. So it is continuous if it has exactly one
//! point over each base point.

use itertools::Itertools;

use super::body::{ConvexBody, shadow};
use crate::check::methods::curved::inquiry::{Inquiry, overlaps};
use crate::model::{Chart, Declined, Formula, Lemma};

/// A continuous map on a convex body, of which some charts are part.
pub struct Continuation {
    pub body: ConvexBody,
    /// Over the body, their union is the map.
    pub charts: Vec<Chart>,
    pub lemma: Lemma,
}

impl Continuation {
    pub fn of(inquiry: &Inquiry, typed: &[Chart]) -> Result<Self, Declined> {
        let (base, mut charts, mut escapes) = (inquiry.base(), Vec::new(), Vec::new());
        // A single formula is continued past the conditions on its argument.
        let is_one = typed.iter().map(|chart| &chart.point).all_equal();
        for Chart { point, signs } in typed {
            let signs = signs.parted(|poly| !is_one || poly.variables().any(|v| v >= base)).0;
            let chart = Chart { point: point.clone(), signs };
            let chart = Chart { signs: chart.tower(base).closed, ..chart };
            let tower = chart.tower(base);
            if !chart.variables().is_subset(&tower.known) {
                return Err(Declined("it is no map"));
            }
            escapes.extend(tower.escapes.iter().map(|escape| escape.formula()));
            charts.push(chart);
        }
        let body = ConvexBody::around(inquiry, typed)?;
        let faults = escapes.into_iter().chain([shadow(&charts, base).negated()]);
        let faults = faults.chain(overlaps(&charts, base).map(|(both, ..)| both));
        let faults = faults.map(|fault| Formula::all([fault, body.formula()]));
        let lemma = inquiry.require("it is part of a continuous map on a convex set", faults)?;
        Ok(Self { body, charts, lemma })
    }
}
