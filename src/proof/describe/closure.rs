//! The closure of a union of cells.

use itertools::Itertools;

use crate::number::{Num, Poly};
use crate::polyhedra::Cell;
use crate::proof::Datum::{self, Computed};
use crate::proof::assertion::{Assertion, mix};
use crate::proof::prover::Formulated;
use crate::proof::search::entails;
use crate::proof::{Obstacle, Prover, SetExpr};
use crate::syntax::ast::Sort;

impl Prover<'_> {
    pub(super) fn closure(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
        let set = self.describe(operand)?;
        let (set, n) = (self.polyhedral(&set)?, operand.width());
        let (t, z) = (Poly::variable(0), Poly::variables_in(1..n + 1));
        let cells = set.union().iter().map(Cell::closure).collect_vec();
        let limits =
            cells.iter().map(|cell| Assertion::of_cells(std::slice::from_ref(cell))).collect_vec();
        let part = |(cell, own): (&Cell, &Assertion)| {
            let (centre, fraction) = (cell.centre(), Assertion::atom(true, t.clone()));
            let premise = fraction.and(Assertion::at_most(&t, &Num::ONE.into())).and(own.at(&z));
            let tree = entails(
                &premise,
                &set.assertion.at(&mix(&t, &z, &Poly::constants(&centre))),
                n + 1,
                None,
            )?;
            Ok(Datum::pair(Datum::pair(own.datum(), Datum::point(&centre)), tree))
        };
        let (parts, whole) =
            (cells.iter().zip(&limits).map(part).try_collect()?, Assertion::any(limits.clone()));
        let data = [Datum::List(parts), set.entails(&set.assertion, &whole)?]
            .map(|datum| self.name(datum));
        let theorem =
            if operand.sort == Sort::Set { "described_set_closure" } else { "described_closure" };
        Ok((
            whole,
            Some(cells),
            Datum::theorem(theorem, 3, data.into_iter().chain([set.proof.clone(), Computed])),
        ))
    }
}
