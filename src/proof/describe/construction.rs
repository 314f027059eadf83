//! Polars, and the steps and vertices of the construction.

use std::rc::Rc;

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::number::{Num, Poly};
use crate::polyhedra::Cell;
use crate::proof::Datum::{self, Computed, Inferred};
use crate::proof::assertion::{Assertion, mix};
use crate::proof::projection::{self};
use crate::proof::prover::{Described, Formulated};
use crate::proof::search::entails;
use crate::proof::{Obstacle, Prover, SetExpr, SetKind};
use crate::syntax::ast::Order;

impl Prover<'_> {
    /// The step after step k.
    pub(super) fn next_step(
        &mut self,
        set: &SetExpr,
        list: usize,
        p: usize,
        k: usize,
    ) -> Result<Rc<Described>, Obstacle> {
        let (before, (typed, points)) =
            (set.with(SetKind::Step { list, p, k }), self.list(list, set.dimension)?);
        let (old, polar) = (
            self.describe(&before)?,
            self.describe(&set.with(SetKind::Polar(before.clone().into(), p)))?,
        );
        let fibre =
            Assertion::same(halves(&old.coordinates()).0, &Poly::constants(halves(&points[k]).0));
        let arguments = [
            Inferred,
            p.into(),
            k.into(),
            Inferred,
            Inferred,
            Inferred,
            Inferred,
            typed,
            old.proof.clone(),
            polar.proof.clone(),
        ];
        let proof = self.name(Datum::apply("described_step", arguments));
        let assertion = old.assertion.clone().or(fibre.and(polar.assertion.clone()));
        self.polyhedral(&old.like(assertion, None, proof).into())
    }

    /// In the variables x, a midpoint and its two ends.
    pub(super) fn vertices(
        &mut self,
        set: &SetExpr,
        list: usize,
        p: usize,
    ) -> Result<Formulated, Obstacle> {
        let (d, k) = (set.dimension, self.list(list, set.dimension)?.1.len());
        let step = self.describe(&set.with(SetKind::Step { list, p, k }))?;
        let [x, u, a, b] = Poly::blocks(d);
        let inside = |value: &[Poly]| step.assertion.at(&[&x[..], value].concat());
        let middle = Assertion::same(&u, &mix(&Num::ONE.half().into(), &a, &b));
        let midpoints =
            inside(&a).and(inside(&b)).and(Assertion::same(&a, &b).negated().and(middle));
        let cells = || step.union().iter();
        let points = cells().flat_map(Cell::vertices).map(|z| Cell::point(&z)).collect_vec();
        let ends = cells().flat_map(projection::slack).map(|room| {
            [-Num::ONE, Num::ONE].map(|sign| {
                u.iter().zip(&room[d..]).map(|(u, r)| r.scaled(&sign).plus(u)).collect_vec()
            })
        });
        let (vertices, ends) = (Assertion::of_cells(&points), ends.collect_vec());
        let options = ends.iter().map(|[a, b]| midpoints.at(&[&x[..], &u, a, b].concat()));
        let data = [
            vertices.datum(),
            Datum::list(ends.iter().map(|[a, b]| Datum::pair(Datum::polys(a), Datum::polys(b)))),
            step.entails(&vertices, &step.assertion)?,
            entails(&vertices.clone().and(midpoints.clone()), &Assertion::never(), 4 * d, None)?,
            step.entails(&step.assertion, &vertices.clone().or(Assertion::any(options)))?,
        ];
        let arguments =
            data.map(|datum| self.name(datum)).into_iter().chain([step.proof.clone(), Computed]);
        Ok((vertices, Some(points), Datum::theorem("described_vertices", 5, arguments)))
    }

    pub(super) fn polar(&mut self, operand: &SetExpr, p: usize) -> Result<Formulated, Obstacle> {
        let operator = self.describe(operand)?;
        let (flat, z) = match self.spanned(&operator) {
            Err(Obstacle::NotFlat) => return self.own_polar(&operator, p),
            flat => (flat?, operator.coordinates()),
        };
        flat.corners.check_size(p)?;
        let (x, u) = halves(&z);
        let bounds = flat
            .corners
            .chains(p)
            .into_iter()
            .map(|chain| chain.under([u, x], true, &Poly::dot(x, u)));
        let arguments = [
            operand.dimension.into(),
            Inferred,
            (p - 1).into(),
            Inferred,
            flat.spans.clone(),
            flat.reaches.clone(),
        ];
        Ok((Assertion::all(bounds), None, Datum::apply("described_polar", arguments)))
    }

    pub(super) fn own_polar(
        &mut self,
        operator: &Rc<Described>,
        p: usize,
    ) -> Result<Formulated, Obstacle> {
        let set = self.polyhedral(operator).map_err(|_| Obstacle::NotFlat)?;
        let [choices, tree] = self.minty(&set).ok_or(Obstacle::NotFlat)?;
        let monotone = self.monotone(&set, Order::Finite(p)).map_err(|_| Obstacle::NotFlat)?;
        let arguments = [
            (p - 1).into(),
            Inferred,
            Inferred,
            choices,
            tree,
            set.proof.clone(),
            monotone,
            Computed,
        ];
        Ok((
            set.assertion.clone(),
            set.cells.clone(),
            Datum::theorem("described_own_polar", 1, arguments),
        ))
    }
}
