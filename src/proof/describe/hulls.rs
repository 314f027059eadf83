//! Chains of segments, convex images, and the sum with the normal cone.

use std::rc::Rc;

use itertools::Itertools;

use crate::exact::hulls::convex_images;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::Cell;
use crate::proof::Datum::{self, Computed, Inferred};
use crate::proof::assertion::{Assertion, mix};
use crate::proof::projection::{self, project};
use crate::proof::prover::{Described, Formulated, Spanned};
use crate::proof::search::entails;
use crate::proof::{Obstacle, Prover, SetExpr, SetKind};
use crate::syntax::ast::{Linear, Sort};

impl Prover<'_> {
    pub(super) fn segments(&mut self, list: usize, d: usize) -> Result<Formulated, Obstacle> {
        let ((typed, points), z, t) =
            (self.list(list, d)?, Poly::variables_in(0..2 * d), Poly::variable(2 * d));
        let segments = points.iter().circular_tuple_windows().map(|(a, b)| {
            let own = mix(&t, &Poly::constants(a), &Poly::constants(b));
            Assertion::same(&z[..d], &own[..d]).and(Assertion::same(&z[d..], &own[d..]))
        });
        let shadow = project(
            &Assertion::in_unit_interval(&t).and(Assertion::any(segments)),
            [2 * d, 1],
            None,
        )?;
        let arguments = [self.name(shadow.datum), typed, Computed];
        Ok((shadow.assertion, shadow.cells, Datum::theorem("described_segments", 3, arguments)))
    }

    pub(super) fn convex_images(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
        let (d, finite) = (operand.dimension, self.describe(operand)?);
        let (finite, z) = (self.polyhedral(&finite)?, finite.coordinates());
        let points: Vec<_> = finite.union().iter().filter_map(Cell::as_point).collect();
        let cells = convex_images(&points);
        let (hulls, mut blends, mut written) =
            (Assertion::of_cells(&cells), Vec::new(), Vec::new());
        for vertices in cells.iter().map(|cell| cell.vertices().collect_vec()) {
            for weights in projection::weights(
                &vertices.iter().map(|z| vector::prepend(Num::ONE, z)).collect_vec(),
            ) {
                let blend = || weights.iter().zip(&vertices);
                let each = Assertion::all(blend().map(|(c, point)| {
                    let point = Poly::constants(point);
                    Assertion::atom(false, c.clone())
                        .and(Assertion::same(&z[..d], &point[..d]).and(finite.assertion.at(&point)))
                }));
                let sum = |entry: &dyn Fn(&Vector) -> Num| {
                    blend()
                        .fold(Poly::default(), |sum, (c, point)| sum.plus(&c.scaled(&entry(point))))
                };
                let moment = (d..2 * d).map(|k| sum(&|point| point[k].clone())).collect_vec();
                blends.push(
                    each.and(
                        Assertion::equal(&sum(&|_| Num::ONE), &Num::ONE.into())
                            .and(Assertion::same(&z[d..], &moment)),
                    ),
                );
                written.push(Datum::list(
                    blend().map(|(c, point)| Datum::pair(Datum::poly(c), Datum::point(point))),
                ));
            }
        }
        let (t, [x, a, b]) =
            (Poly::variable(0), [0, 1, 2].map(|k| Poly::variables_in(1 + k * d..1 + (k + 1) * d)));
        let at = |u: &[Poly]| hulls.at(&[&x[..], u].concat());
        let data = [
            Datum::List(written),
            finite.entails(&finite.assertion, &hulls)?,
            entails(
                &Assertion::in_unit_interval(&t).and(at(&a).and(at(&b))),
                &at(&mix(&t, &a, &b)),
                1 + 3 * d,
                None,
            )?,
            finite.entails(&hulls, &Assertion::any(blends))?,
        ];
        let arguments = [self.name(hulls.datum()), Inferred]
            .into_iter()
            .chain(data.map(|datum| self.name(datum)));
        let theorem = Datum::theorem(
            "described_convex",
            2,
            arguments.chain([finite.proof.clone(), Computed]),
        );
        Ok((hulls, Some(cells), theorem))
    }

    /// Generators for the domain of an operator.
    pub(super) fn level(&mut self, operator: &SetExpr) -> Result<Rc<Spanned>, Obstacle> {
        let (d, kind) =
            (operator.dimension, SetKind::Linear(Linear::Dom, vec![operator.clone()], Vec::new()));
        let (domain, zeros) =
            (self.describe(&SetExpr { kind, sort: Sort::Set, dimension: d })?, vector::zeros(d));
        let domain = self.polyhedral(&domain)?;
        let assertion = domain
            .assertion
            .clone()
            .and(Assertion::same(&Poly::variables_in(d..2 * d), &Poly::constants(&zeros)));
        let cells = domain.union().iter().map(|cell| Cell::product(&[cell, &Cell::point(&zeros)]));
        let proof = self.name(Datum::theorem("described_level", 3, [domain.proof.clone()]));
        self.spanned(
            &Described::new(Sort::Operator, d, assertion, Some(cells.collect()), proof).into(),
        )
    }

    /// In the variables x, the sum, the value and the normal.
    pub(super) fn with_normals(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
        let (d, operator) = (operand.dimension, self.describe(operand)?);
        let (flat, operator) = (self.level(operand)?, self.polyhedral(&operator)?);
        let [x, sum, u, n] = Poly::blocks(d);
        let parts = Poly::sums(&u, &n);
        let linear =
            operator.assertion.at(&[&x[..], &u].concat()).and(Assertion::same(&sum, &parts));
        let normal = |n: &[Poly]| {
            Assertion::all(
                flat.corners.all.iter().map(|g| g.under([n, &[]], false, &Poly::dot(&x, n))),
            )
        };
        // Over each cell of the domain the normals are a union of cells.
        let mut cells = Vec::new();
        for cell in linear.formula().cells_in(&Cell::everything(4 * d)) {
            let over = Assertion::of_cells(&[cell.project(0..d)]).and(normal(&sum));
            let normals = Assertion::of_cells(&over.cells(2 * d, true).ok_or(Obstacle::NotFound)?);
            cells.extend(normals.at(&[&x[..], &n].concat()).formula().cells_in(&cell));
        }
        let shadow = projection::of_cells(
            &linear.and(normal(&n)),
            &cells,
            [2 * d, 2 * d],
            Some(Poly::dot(&x, &n)),
        )?;
        let arguments = [
            self.name(shadow.datum),
            operator.proof.clone(),
            flat.spans.clone(),
            flat.reaches.clone(),
            Computed,
        ];
        Ok((shadow.assertion, shadow.cells, Datum::theorem("described_normals", 4, arguments)))
    }
}
