//! The combinations a x + b u over which a graph may be a map.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::Inquiry;
use crate::model::System;
use crate::model::pairing::halves;
use crate::number::{Num, Poly};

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
