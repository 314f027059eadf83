//! Finds the case tree by which `coq/Refutation.v` sees that one formula entails another.
//!
//! `branch` holds what is known on the way down, `strategy` chooses the next case distinction, and
//! `leaf` finds the contradiction at its end by linear programming. Where that needs the sign of a
//! quadratic on a polyhedron, `descent` cuts until there is one. `squares` is for curved rules.

mod branch;
mod descent;
mod leaf;
mod simplex;
mod squares;
mod strategy;
mod tree;

use self::branch::{Branch, Problem};
use self::tree::Closed;
use super::assertion::Assertion;
use super::{Datum, Obstacle};
use crate::number::Poly;

/// `variables` counts those of both formulas. Inequalities that are linear but for one multiple of
/// `extra`, as those of a polar are in ⟨x, u⟩, are treated as linear.
pub fn entails(
    premise: &Assertion,
    conclusion: &Assertion,
    variables: usize,
    extra: Option<Poly>,
) -> Result<Datum, Obstacle> {
    let extra = extra.filter(|_| !(premise.is_linear() && conclusion.is_linear()));
    let attempt = |extra: Option<Poly>, refute: fn(Branch) -> Option<Closed>| {
        let problem = Problem::new(variables, extra.clone());
        let (start, given) = Branch::new(&problem).assuming(premise, true, true);
        let (start, denied) = start.assuming(&conclusion.negated(), false, false);
        let cases = refute(start)?.datum(&[given, denied]);
        Some(Datum::apply("Certificate", [Datum::poly(&extra.unwrap_or_default()), cases]))
    };
    let curved = || (!premise.is_linear()).then(|| attempt(None, |start| start.by_squares()))?;
    attempt(extra, |start| start.refute()).or_else(curved).ok_or(Obstacle::NotFound)
}
