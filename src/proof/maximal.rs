//! Maximality, by Minty's covering or by the polar; and its failure, by a point that can be added.

use std::rc::Rc;

use itertools::Itertools;

use super::Datum::{self, Computed, Inferred};
use super::assertion::Assertion;
use super::projection::witnesses;
use super::prover::Described;
use super::search::entails;
use super::{Obstacle, Prover, SetExpr, SetKind};
use crate::number::{Num, Poly};
use crate::polyhedra::Cell;
use crate::polyhedra::cover::Union;
use crate::syntax::ast::Order;

pub fn property(order: Order) -> Datum {
    match order {
        Order::Finite(p) => Datum::apply("p_cyclically_monotone", [p.into()]),
        Order::Every => Datum::apply("cyclically_monotone", []),
    }
}

impl Prover<'_> {
    /// The operator with one more point has the property.
    pub(super) fn extension(
        &mut self,
        operator: &SetExpr,
        order: Order,
        z: &[Num],
    ) -> Result<Datum, Obstacle> {
        let set = self.describe(operator)?;
        let (set, point) = (self.polyhedral(&set)?, [Cell::point(z)]);
        let new = Assertion::of_cells(&point);
        let proof =
            self.name(Datum::theorem("described_with", 3, [new.datum(), set.proof.clone()]));
        let cells = set.cells.as_ref().map(|cells| [&cells[..], &point].concat());
        let larger = Rc::new(set.like(set.assertion.clone().or(new.clone()), cells, proof));
        let monotone = self.monotone(&larger, order)?;
        let arguments = [
            new.datum(),
            property(order),
            Inferred,
            Datum::point(z),
            set.proof.clone(),
            self.name(monotone),
            Computed,
        ];
        Ok(Datum::theorem("not_maximal_by", 2, arguments))
    }

    pub(super) fn maximal(&mut self, operator: &SetExpr, order: Order) -> Result<Datum, Obstacle> {
        let set = self.describe(operator)?;
        let (set, monotone) = (self.polyhedral(&set)?, self.monotone(&set, order)?);
        let monotone = self.name(monotone);
        if let Some([choices, tree]) = self.minty(&set) {
            let implies = match order {
                Order::Finite(p) => Datum::apply("pairs_of_order", [(p - 1).into()]),
                Order::Every => Datum::apply("of_every_order", [1.into()]),
            };
            let arguments = [
                property(order),
                Inferred,
                choices,
                tree,
                set.proof.clone(),
                monotone,
                implies,
                Computed,
            ];
            return Ok(Datum::theorem("maximal_by_minty", 2, arguments));
        }
        let Order::Finite(p) = order else { return Err(Obstacle::NotFound) };
        let polar = self.describe(&operator.with(SetKind::Polar(operator.clone().into(), p)))?;
        Ok(Datum::theorem("maximal_by_polar", 3, [monotone, self.inclusion(&polar, &set)?]))
    }

    /// If the sums x + u fill the space: the choices of x for a sum, and the tree.
    pub(super) fn minty(&mut self, set: &Described) -> Option<[Datum; 2]> {
        let d = set.dimension;
        let (sum, x) = (Poly::variables_in(0..d), Poly::variables_in(d..2 * d));
        let at = |x: &[Poly]| set.assertion.at(&[x, &Poly::differences(&sum, x)].concat());
        let cells = at(&x).formula().cells_in(&Cell::everything(2 * d));
        let sums = cells.iter().map(|cell| cell.project(0..d)).collect_vec();
        Union::new(&sums).uncovered(&Cell::everything(d)).is_none().then_some(())?;
        let choices = cells.iter().flat_map(|cell| witnesses(cell, d)).collect_vec();
        let tree =
            entails(&Assertion::always(), &Assertion::any(choices.iter().map(|x| at(x))), d, None)
                .ok()?;
        Some(
            [Datum::list(choices.iter().map(|x| Datum::polys(x))), tree]
                .map(|datum| self.name(datum)),
        )
    }
}
