//! Rules and lists of points.

use std::rc::Rc;

use itertools::Itertools;

use crate::number::{Poly, Vector};
use crate::polyhedra::Cell;
use crate::proof::Datum::{self, Computed};
use crate::proof::assertion::Assertion;
use crate::proof::projection::project;
use crate::proof::prover::{Described, Formulated, pairing, space};
use crate::proof::{Body, Obstacle, Prover, RealExpr, RealRule, SetExpr, lowering};

impl Prover<'_> {
    pub(super) fn rules(
        &mut self,
        set: &SetExpr,
        index: usize,
        rules: &[(String, RealRule)],
        arguments: &[RealExpr],
    ) -> Result<Formulated, Obstacle> {
        let (mut assertions, mut cells, mut data) = (Vec::new(), Some(Vec::new()), Vec::new());
        for (_, rule) in rules {
            let sizes = [set.width(), rule.variables.len()];
            let shadow =
                project(&rule.assertion(arguments)?, sizes, pairing(set.sort, set.dimension))?;
            cells = cells.zip(shadow.cells).map(|(all, own)| [all, own].concat());
            assertions.push(shadow.assertion);
            data.push(Datum::pair(rule.datum(arguments), self.name(shadow.datum)));
        }
        let values = arguments
            .iter()
            .map(|each| Datum::apply("value", [Datum::list([]), each.datum()]))
            .collect_vec();
        let (own, data) =
            (Datum::Constructors(index, values.clone()), self.name(Datum::List(data)));
        let arguments = [
            space(set.sort, set.dimension),
            Datum::Declared(index, values.clone()),
            data,
            own,
            Datum::Induction(index, values),
            Computed,
        ];
        Ok((Assertion::any(assertions), cells, Datum::apply("described_rules", arguments)))
    }

    pub(super) fn list(&mut self, list: usize, d: usize) -> Result<(Datum, Vec<Vector>), Obstacle> {
        if !self.lists.contains_key(&list) {
            let Body::Points(_, rows) = &self.declared[list].body else {
                unreachable!("it is a list")
            };
            let points: Vec<_> = rows.iter().map(|row| lowering::values(row)).try_collect()?;
            let row = |(row, z): (&Vec<RealExpr>, &Vector)| {
                Datum::pair(Datum::list(row.iter().map(RealExpr::datum)), Datum::point(z))
            };
            let rows = self.name(Datum::list(rows.iter().zip(&points).map(row)));
            let proof = self.name(Datum::apply("spelled_points", [d.into(), rows, Computed]));
            self.lists.insert(list, (proof, points));
        }
        Ok(self.lists[&list].clone())
    }

    pub(super) fn among(&mut self, set: &SetExpr, list: usize) -> Result<Rc<Described>, Obstacle> {
        let ((typed, points), z) =
            (self.list(list, set.dimension)?, Poly::variables_in(0..set.width()));
        let assertion =
            Assertion::any(points.iter().map(|point| Assertion::same(&z, &Poly::constants(point))));
        let proof = self.name(Datum::theorem("described_among", 3, [typed.clone(), Computed]));
        let cells = Some(points.iter().map(|z| Cell::point(z)).collect());
        let mut described = Described::new(set.sort, set.dimension, assertion, cells, proof);
        described.list = Some(typed);
        Ok(described.into())
    }
}
