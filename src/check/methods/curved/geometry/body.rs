//! A convex set with interior around the base of some charts. Its bounds are guessed from the
//! conditions, and each is shown to be concave and to hold on every chart.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::{Inquiry, UNMET};
use crate::model::{Allowed, Chart, Declined, Formula};
use crate::number::Poly;
use crate::polyhedra::Relation;

/// The points at which some concave polynomials are positive, or not negative.
pub struct ConvexBody {
    pub bounds: Vec<(Poly, Relation)>,
    /// The base points of the charts.
    pub domain: Formula,
}

/// The base points of some charts.
pub fn shadow(charts: &[Chart], base: usize) -> Formula {
    let own = charts.iter().map(|chart| Formula::exists(|v| v >= base, chart.signs.formula()));
    Formula::any(own).eliminated()
}

impl ConvexBody {
    pub fn around(inquiry: &Inquiry, charts: &[Chart]) -> Result<Self, Declined> {
        let own = inquiry.fixed()..inquiry.base();
        let (domain, somewhere) = (
            shadow(charts, own.end),
            Formula::any(charts.iter().map(|chart| chart.signs.formula())),
        );
        let holds = |poly: &Poly, relation| {
            inquiry.soon_rules_out(Formula::all([
                somewhere.clone(),
                Formula::atom(poly.clone(), relation).negated(),
            ]))
        };
        let (mut tried, mut bounds) = (Vec::new(), Vec::new());
        for poly in domain.polynomials() {
            let is_own = poly.variables().max().is_some_and(|last| own.contains(&last));
            if !is_own || tried.contains(poly) {
                continue;
            }
            let sides = [poly.clone(), poly.negated()];
            tried.extend(sides.clone());
            // An equation would leave no interior.
            let sides = sides.into_iter().filter(|side| {
                inquiry.is_concave(side, own.clone()) && holds(side, Relation::Nonnegative)
            });
            if let Ok(side) = sides.exactly_one() {
                let is_strict = holds(&side, Relation::Positive);
                bounds.push((
                    side,
                    if is_strict { Relation::Positive } else { Relation::Nonnegative },
                ));
            }
        }
        let body = Self { bounds, domain };
        inquiry.finds(body.interior()).then_some(()).ok_or(UNMET)?;
        Ok(body)
    }

    pub fn formula(&self) -> Formula {
        Formula::all(
            self.bounds.iter().map(|(poly, relation)| Formula::atom(poly.clone(), *relation)),
        )
    }

    pub fn interior(&self) -> Formula {
        Formula::all(self.bounds.iter().map(|(poly, _)| Allowed::POSITIVE.of(poly)))
    }
}
