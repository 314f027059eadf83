//! Finds the case tree by which `coq/Refutation.v` sees that one formula entails another.
//!
//! `branch` holds what is known on the way down, `strategy` chooses the next case distinction, and
//! `leaf` finds the contradiction at its end by linear programming. Where that needs the sign of a
//! quadratic on a polyhedron, `descent` cuts until there is one.

mod branch;
mod descent;
mod leaf;
mod simplex;
mod strategy;
mod tree;

use self::branch::{Branch, Problem};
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
    let problem = Problem::new(variables, extra.clone());
    let (start, given) = Branch::new(&problem).assuming(premise, true, true);
    let (start, denied) = start.assuming(&conclusion.negated(), false, false);
    let proof = start.refute().ok_or(Obstacle::NotFound)?;
    let cases = proof.datum(&[given, denied]);
    Ok(Datum::apply("Certificate", [Datum::poly(&extra.unwrap_or_default()), cases]))
}
