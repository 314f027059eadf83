//! The steps of a proof as it grows, and what they have established so far.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::assertion::Assertion;
use super::corners::Corners;
use super::search::entails;
use super::{Datum, Declared, Obstacle, RealExpr, SetExpr, lowering};
use crate::model::pairing::{is_flat, symbolic_q};
use crate::number::{Poly, Vector};
use crate::polyhedra::{Cell, as_one, merge};
use crate::syntax::ast::Sort;

/// Finds the proofs of one certificate, which share their steps.
pub struct Prover<'a> {
    pub(super) declared: &'a [Declared],
    /// Named terms: data, and theorems with their arguments. Some may be left over from an attempt
    /// that failed.
    pub steps: Vec<Datum>,
    pub(super) described: BTreeMap<SetExpr, Result<Rc<Described>, Obstacle>>,
    /// For each list of points, the proof that it is as typed, and its values.
    pub(super) lists: BTreeMap<usize, (Datum, Vec<Vector>)>,
}

/// An operator or set with a formula for it.
pub struct Described {
    pub sort: Sort,
    pub dimension: usize,
    pub assertion: Assertion,
    /// The step that shows it.
    pub proof: Datum,
    /// If the formula is their union.
    pub cells: Option<Vec<Cell>>,
    /// If it is a list of points, one for each cell: the proof that they are as typed.
    pub list: Option<Datum>,
    polyhedral: OnceCell<Result<Rc<Described>, Obstacle>>,
    spanned: OnceCell<Rc<Spanned>>,
}

/// Generators for an operator, with the steps that name them and that show `spans` and `reaches`.
pub struct Spanned {
    pub corners: Corners,
    pub name: Datum,
    pub spans: Datum,
    pub reaches: Datum,
}

impl Described {
    pub fn new(
        sort: Sort,
        dimension: usize,
        assertion: Assertion,
        cells: Option<Vec<Cell>>,
        proof: Datum,
    ) -> Self {
        let (polyhedral, spanned) = Default::default();
        Self { sort, dimension, assertion, proof, cells, list: None, polyhedral, spanned }
    }

    /// Another of the same sort and dimension.
    pub fn like(&self, assertion: Assertion, cells: Option<Vec<Cell>>, proof: Datum) -> Self {
        Self::new(self.sort, self.dimension, assertion, cells, proof)
    }

    /// Of one that `polyhedral` has given, or of a step of the construction.
    pub fn union(&self) -> &[Cell] {
        self.cells.as_deref().expect("it is a union of cells")
    }

    pub fn width(&self) -> usize {
        self.sort.width(self.dimension)
    }

    pub fn coordinates(&self) -> Vec<Poly> {
        Poly::variables_in(0..self.width())
    }

    /// The tree by which one formula in its coordinates entails another.
    pub fn entails(&self, premise: &Assertion, conclusion: &Assertion) -> Result<Datum, Obstacle> {
        entails(premise, conclusion, self.width(), pairing(self.sort, self.dimension))
    }
}

/// ⟨x, u⟩, for an operator.
pub fn pairing(sort: Sort, dimension: usize) -> Option<Poly> {
    (sort == Sort::Operator).then(|| symbolic_q(&Poly::variables_in(0..2 * dimension)))
}

pub fn space(sort: Sort, dimension: usize) -> Datum {
    Datum::apply(if sort == Sort::Operator { "pairs" } else { "vectors" }, [dimension.into()])
}

/// A formula, its cells if it is their union, and the theorem that it describes the set.
pub type Formulated = (Assertion, Option<Vec<Cell>>, Datum);

/// The proof that a point as typed has the values that follow it.
pub fn spelled(space: Datum, point: &[RealExpr]) -> Result<(Datum, Vector), Obstacle> {
    let (values, typed) =
        (lowering::values(point)?, Datum::list(point.iter().map(RealExpr::datum)));
    Ok((
        Datum::apply("spelled_point", [space, typed, Datum::point(&values), Datum::Computed]),
        values,
    ))
}

impl<'a> Prover<'a> {
    pub fn new(declared: &'a [Declared]) -> Self {
        Self { declared, steps: Vec::new(), described: BTreeMap::new(), lists: BTreeMap::new() }
    }

    /// Gives a term a name.
    pub(super) fn name(&mut self, datum: Datum) -> Datum {
        // By itself an empty list has no type.
        if matches!(&datum, Datum::List(items) if items.is_empty()) {
            return datum;
        }
        self.steps.push(datum);
        Datum::Earlier(self.steps.len() - 1)
    }

    /// That one set is a subset of another.
    pub(super) fn inclusion(
        &mut self,
        small: &Described,
        large: &Described,
    ) -> Result<Datum, Obstacle> {
        let tree = self.name(small.entails(&small.assertion, &large.assertion)?);
        Ok(Datum::theorem(
            "subset_by",
            5,
            [tree, small.proof.clone(), large.proof.clone(), Datum::Computed],
        ))
    }

    /// The same set by a formula that is a union of the given cells.
    pub(super) fn anew(
        &mut self,
        old: &Described,
        cells: Vec<Cell>,
    ) -> Result<Rc<Described>, Obstacle> {
        let assertion = Assertion::of_cells(&cells);
        let (there, back) =
            (old.entails(&old.assertion, &assertion)?, old.entails(&assertion, &old.assertion)?);
        let [formula, there, back] = [assertion.datum(), there, back].map(|datum| self.name(datum));
        let arguments = [formula, Datum::Inferred, there, back, old.proof.clone(), Datum::Computed];
        let proof = self.name(Datum::theorem("described_anew", 2, arguments));
        Ok(old.like(assertion, Some(cells), proof).into())
    }

    /// The same set as a union of cells.
    pub(super) fn polyhedral(&mut self, set: &Rc<Described>) -> Result<Rc<Described>, Obstacle> {
        if set.cells.is_some() {
            return Ok(Rc::clone(set));
        }
        let resolve = || {
            let cells = set
                .assertion
                .cells(set.width(), set.sort == Sort::Operator)
                .ok_or(Obstacle::NoCells)?;
            self.anew(set, merge(cells))
        };
        set.polyhedral.get_or_init(resolve).clone()
    }

    /// The same set as one cell, if it is one.
    pub(super) fn in_one(&mut self, set: &Rc<Described>) -> Result<Rc<Described>, Obstacle> {
        match set.cells.as_deref().filter(|cells| cells.len() > 1).and_then(as_one) {
            Some(cell) => self.anew(set, vec![cell]),
            None => Ok(Rc::clone(set)),
        }
    }

    pub(super) fn spanned(&mut self, operator: &Rc<Described>) -> Result<Rc<Spanned>, Obstacle> {
        let set = self.polyhedral(operator).map_err(|_| Obstacle::NotFlat)?;
        if let Some(known) = set.spanned.get() {
            return Ok(Rc::clone(known));
        }
        let cells = set
            .cells
            .as_deref()
            .filter(|cells| cells.iter().all(is_flat))
            .ok_or(Obstacle::NotFlat)?;
        let corners = Corners::of(cells);
        let (name, options) = (self.name(corners.datum()), corners.combinations());
        let term = |(k, c): &(usize, Poly)| Datum::pair(Datum::Position(*k), Datum::poly(c));
        let written =
            self.name(Datum::list(options.iter().map(|each| Datum::list(each.iter().map(term)))));
        let (inferred, given) = (|| Datum::Inferred, set.proof.clone());
        let spans = if let Some(list) = &set.list {
            Datum::apply(
                "spans_list",
                [
                    name.clone(),
                    inferred(),
                    inferred(),
                    inferred(),
                    written,
                    list.clone(),
                    Datum::Computed,
                ],
            )
        } else {
            let goal = Assertion::any(
                options.iter().map(|each| corners.combines(&set.coordinates(), each)),
            );
            let tree = self.name(set.entails(&set.assertion, &goal)?);
            Datum::apply(
                "spans_by",
                [
                    name.clone(),
                    inferred(),
                    inferred(),
                    inferred(),
                    written,
                    tree,
                    given.clone(),
                    Datum::Computed,
                ],
            )
        };
        let starts = Datum::list(corners.starts.iter().map(|z| Datum::point(z)));
        let reaches = Datum::theorem(
            "reaches_by",
            2,
            [name.clone(), inferred(), starts, given, Datum::Computed],
        );
        let spanned =
            Spanned { corners, name, spans: self.name(spans), reaches: self.name(reaches) };
        Ok(Rc::clone(set.spanned.get_or_init(|| spanned.into())))
    }
}
