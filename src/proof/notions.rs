//! The neighbours of monotonicity that are a condition on pairs, by the theorems of
//! `coq/Notions.v`.

use super::Datum::{self, Computed, Inferred};
use super::assertion::Assertion;
use super::prover::{space, spelled};
use super::search::entails;
use super::{Obstacle, Prover, RealExpr, SetExpr};
use crate::model::pairing::halves;
use crate::number::{Num, Poly, Vector};
use crate::syntax::ast::{Notion, Order, Sort};

/// The most pairs of cells that go into a tree.
const MAX_PAIRS: usize = 5000;

/// The constructor of a notion, and its `Demand` on the coordinates of two points.
fn demand(notion: Notion, c: &Num, d: usize) -> (Datum, Assertion) {
    let [x, u, y, v] = Poly::blocks(d);
    let minus = Poly::differences;
    let (a, b) = (minus(&y, &x), minus(&v, &u));
    let [aa, ab, bb, au, av] =
        [(&a, &a), (&a, &b), (&b, &b), (&a, &u), (&a, &v)].map(|(p, q)| Poly::dot(p, q));
    let rest = Poly::dot(&minus(&a, &b), &minus(&a, &b));
    let (le, zero) = (Assertion::at_most, Poly::default());
    let (name, assertion) = match notion {
        Notion::Strong => ("Strong", le(&aa.scaled(c), &ab)),
        Notion::Hypo => ("Hypo", le(&aa.scaled(&-c), &ab)),
        Notion::Cocoercive | Notion::Comonotone => ("Cocoercive", le(&bb.scaled(c), &ab)),
        Notion::Lipschitz => ("Lipschitzian", le(&bb, &aa.scaled(&(c * c)))),
        Notion::Nonexpansive => ("Nonexpansive", le(&bb, &aa)),
        Notion::Averaged => {
            ("Averaged", le(&bb.scaled(c).plus(&rest.scaled(&(Num::ONE - c))), &aa.scaled(c)))
        }
        Notion::Firm => ("Firm", le(&bb.plus(&rest), &aa)),
        Notion::Strict => ("Strict", Assertion::same(&x, &y).or(Assertion::atom(true, ab))),
        Notion::SingleValued => {
            ("Single", Assertion::same(&x, &y).negated().or(Assertion::same(&u, &v)))
        }
        Notion::Quasi => ("Quasi", le(&au, &zero).or(le(&zero, &av))),
        Notion::Pseudo => ("Pseudo", le(&zero, &au).negated().or(le(&zero, &av))),
        Notion::StronglyPseudo => {
            ("StronglyPseudo", le(&zero, &au).negated().or(le(&aa.scaled(c), &av)))
        }
        Notion::Para | Notion::Rectangular => unreachable!("it is not stated"),
    };
    (Datum::apply(name, []), assertion)
}

impl Prover<'_> {
    /// `found` is a constant that serves, for a claim that gives none.
    pub(super) fn has(
        &mut self,
        operator: &SetExpr,
        notion: Notion,
        given: Option<&RealExpr>,
        found: Option<&Num>,
    ) -> Result<Datum, Obstacle> {
        let is_open = given.is_none() && notion.row().modulus.is_some();
        let found = found.filter(|c| c.is_rational()).map(RealExpr::number);
        let c = if is_open {
            found.ok_or(Obstacle::NotFound)?
        } else {
            given.cloned().unwrap_or(RealExpr::Whole(Num::ONE))
        };
        let ((typed, c), set) = (spelled(space(Sort::Set, 1), &[c])?, self.describe(operator)?);
        let (set, (name, demand)) =
            (self.polyhedral(&set)?, demand(notion, &c[0], operator.dimension));
        if let Notion::Quasi | Notion::Pseudo = notion
            && let Ok(monotone) = self.monotone(&set, Order::PAIRS)
        {
            let theorem =
                if notion == Notion::Quasi { "quasi_by_monotone" } else { "pseudo_by_monotone" };
            return Ok(Datum::apply(theorem, [Datum::apply("R0", []), Inferred, monotone]));
        }
        if set.cells.as_ref().is_some_and(|cells| cells.len().saturating_pow(2) > MAX_PAIRS) {
            return Err(Obstacle::TooLarge("so many pairs of cells"));
        }
        let z = Poly::variables_in(0..2 * set.width());
        let (first, second) = halves(&z);
        let tree = entails(
            &set.assertion.at(first).and(set.assertion.at(second)),
            &demand,
            z.len(),
            None,
        )?;
        let arguments = [
            name,
            Inferred,
            Inferred,
            Inferred,
            Inferred,
            Inferred,
            self.name(tree),
            set.proof.clone(),
            typed.clone(),
            Computed,
        ];
        let proof = Datum::apply("has_by", arguments);
        let wrapper = if notion == Notion::Averaged { "some_fraction" } else { "some_positive" };
        Ok(if is_open {
            Datum::apply(
                wrapper,
                [demand_name(notion), Inferred, Inferred, Inferred, typed, proof, Computed],
            )
        } else {
            proof
        })
    }

    /// By two points that break it.
    pub(super) fn lacks(
        &mut self,
        operator: &SetExpr,
        notion: Notion,
        given: Option<&RealExpr>,
        pair: &[Vector],
    ) -> Result<Datum, Obstacle> {
        if given.is_none() && notion.row().modulus.is_some() {
            return Err(Obstacle::NoConstant);
        }
        let (typed, _) =
            spelled(space(Sort::Set, 1), &[given.cloned().unwrap_or(RealExpr::Whole(Num::ONE))])?;
        let arguments =
            [demand_name(notion), Inferred, Inferred, Inferred, Inferred, Inferred].into_iter();
        let points = pair.iter().map(|z| Datum::point(z));
        Ok(Datum::apply(
            "lacks_by",
            arguments.chain(points).chain([
                self.describe(operator)?.proof.clone(),
                typed,
                Computed,
            ]),
        ))
    }
}

fn demand_name(notion: Notion) -> Datum {
    demand(notion, &Num::ONE, 0).0
}
