//! Formulas for the linear operations, by the theorems of `coq/Descriptions.v` and `coq/Algebra.v`.

use std::rc::Rc;

use itertools::Itertools;

use crate::number::{Poly, vector};
use crate::proof::Datum::{self, Computed};
use crate::proof::assertion::Assertion;
use crate::proof::projection::project;
use crate::proof::prover::{Described, Formulated, space, spelled};
use crate::proof::{Obstacle, Prover, RealExpr, SetExpr};
use crate::syntax::ast::{Linear, Sort};

impl Prover<'_> {
    pub(super) fn linear(
        &mut self,
        linear: Linear,
        operands: &[SetExpr],
        numbers: &[RealExpr],
    ) -> Result<Formulated, Obstacle> {
        use Linear::*;
        let (d, sort) = (operands[0].dimension, operands[0].sort);
        let describe = |set| {
            let own = self.describe(set)?;
            // A projection needs cells.
            if matches!(linear, Image | Zer | Fix | Inverse | Restrict | Intersection) {
                Ok(own)
            } else {
                self.polyhedral(&own)
            }
        };
        let sets: Vec<Rc<Described>> = operands.iter().map(describe).try_collect()?;
        let (typed, values) = spelled(space(Sort::Set, numbers.len()), numbers)?;
        let [x, w, a, b] = Poly::blocks(d);
        let at = |k: usize, sides: &[&[Poly]]| sets[k].assertion.at(&sides.concat());
        let times = |a: &[Poly]| a.iter().map(|own| own.scaled(&values[0])).collect_vec();
        let (same, plus, both) = (Assertion::same, Poly::sums, [2 * d, 2 * d]);

        // The theorem, how many of its arguments are inferred, its formula, and any sizes for a
        // projection.
        let (theorem, inferred, formula, sizes) = match (linear, sort) {
            (Dom, _) => ("described_dom", 3, at(0, &[&x, &w]), Some([d, d])),
            (Ran, _) => ("described_ran", 3, at(0, &[&w, &x]), Some([d, d])),
            (Image, _) => ("described_image", 5, at(0, &[&Poly::constants(&values), &x]), None),
            (Zer, _) => {
                ("described_zer", 3, at(0, &[&x, &Poly::constants(&vector::zeros(d))]), None)
            }
            (Fix, _) => ("described_fixed", 3, at(0, &[&x, &x]), None),
            (Inverse, _) => ("described_inverse", 3, at(0, &[&w, &x]), None),
            (Restrict, _) => ("described_restrict", 5, at(0, &[&x, &w]).and(at(1, &[&x])), None),
            (Intersection, _) => (
                "described_intersection",
                5,
                sets[0].assertion.clone().and(sets[1].assertion.clone()),
                None,
            ),
            (Sum, Sort::Operator) => (
                "described_plus",
                5,
                at(0, &[&x, &a]).and(at(1, &[&x, &b]).and(same(&w, &plus(&a, &b)))),
                Some(both),
            ),
            (Compose, _) => (
                "described_compose",
                5,
                at(0, &[&b, &w]).and(at(1, &[&x, &a]).and(same(&a, &b))),
                Some(both),
            ),
            (Multiple, Sort::Operator) => (
                "described_multiple",
                5,
                at(0, &[&a, &b]).and(same(&x, &a).and(same(&w, &times(&b)))),
                Some(both),
            ),
            (Resolvent, _) => (
                "described_resolvent",
                5,
                at(0, &[&a, &b]).and(same(&x, &plus(&a, &times(&b))).and(same(&w, &a))),
                Some(both),
            ),
            (Sum, _) => (
                "described_minkowski",
                5,
                at(0, &[&w]).and(at(1, &[&a]).and(same(&x, &plus(&w, &a)))),
                Some([d, 2 * d]),
            ),
            (Multiple, _) => {
                ("described_scaled", 5, at(0, &[&w]).and(same(&x, &times(&w))), Some([d, d]))
            }
            (Negative | Mix, _) => unreachable!("no statement has it"),
        };
        let given =
            sets.iter().map(|set| set.proof.clone()).chain((!numbers.is_empty()).then_some(typed));
        let Some(sizes) = sizes else {
            let arguments = given.chain((linear == Image).then_some(Computed));
            return Ok((formula, None, Datum::theorem(theorem, inferred, arguments)));
        };
        let shadow = project(&formula, sizes, None)?;
        let arguments = [self.name(shadow.datum)].into_iter().chain(given).chain([Computed]);
        Ok((shadow.assertion, shadow.cells, Datum::theorem(theorem, inferred, arguments)))
    }
}
