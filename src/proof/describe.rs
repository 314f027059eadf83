//! A formula for each operator and set, by the theorems of `coq/Rules.v` and `coq/Operations.v`.

use std::rc::Rc;

use itertools::Itertools;

use super::assertion::{Assertion, mix};
use super::projection::{self, project};
use super::prover::{Described, Spanned, pairing, space};
use super::search::entails;
use super::{Body, Datum, Obstacle, Prover, RealExpr, RealRule, SetExpr, SetKind, lowering};
use crate::budget;
use crate::exact::normals::convex_images;
use crate::model::pairing::halves;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::{Linear, Order, Sort};

use Datum::{Computed, Inferred};

/// A formula, its cells if it is their union, and the theorem that it describes the set.
pub type Formulated = (Assertion, Option<Vec<Cell>>, Datum);

/// The proof that a point as typed has the values that follow it.
pub fn spelled(space: Datum, point: &[RealExpr]) -> Result<(Datum, Vector), Obstacle> {
    let (values, typed) =
        (lowering::values(point)?, Datum::list(point.iter().map(RealExpr::datum)));
    Ok((Datum::apply("spelled_point", [space, typed, Datum::point(&values), Computed]), values))
}

impl Prover<'_> {
    pub(super) fn describe(&mut self, set: &SetExpr) -> Result<Rc<Described>, Obstacle> {
        budget::tick(500);
        if !self.described.contains_key(set) {
            let described = self.work_out(set);
            self.described.insert(set.clone(), described);
        }
        self.described[set].clone()
    }

    fn work_out(&mut self, set: &SetExpr) -> Result<Rc<Described>, Obstacle> {
        let d = set.dimension;
        let (assertion, cells, theorem) = match &set.kind {
            SetKind::Declared(index, arguments) => match &self.declared[*index].body {
                Body::Rules(rules) => self.rules(set, *index, rules, arguments)?,
                Body::Expression(_, body) => return self.describe(&body.given(arguments)),
                Body::Points(..) => unreachable!("a list is no set"),
            },
            SetKind::Among { list } | SetKind::Step { list, k: 0, .. } => {
                return self.among(set, *list);
            }
            SetKind::Step { list, p, k } => return self.next_step(set, *list, *p, k - 1),
            SetKind::Construct { list, p } => {
                let k = self.list(*list, d)?.1.len();
                let last = set.with(SetKind::Step { list: *list, p: *p, k });
                return self.describe(&set.with(SetKind::Polar(last.into(), *p)));
            }
            SetKind::Union(both) => {
                let (a, b) = (self.describe(&both[0])?, self.describe(&both[1])?);
                let cells = a.cells.clone().zip(b.cells.clone()).map(|(a, b)| [a, b].concat());
                let theorem =
                    Datum::theorem("described_union", 5, [a.proof.clone(), b.proof.clone()]);
                (a.assertion.clone().or(b.assertion.clone()), cells, theorem)
            }
            SetKind::Linear(linear, operands, numbers) => {
                self.linear(*linear, operands, numbers)?
            }
            SetKind::Polar(operand, p) => self.polar(operand, *p)?,
            SetKind::Vertices { list, p } => self.vertices(set, *list, *p)?,
            SetKind::Segments { list } => self.segments(*list, d)?,
            SetKind::Closure(operand) => self.closure(operand)?,
            SetKind::Convex(operand) => self.convex_images(operand)?,
            SetKind::WithNormals(operand) => self.with_normals(operand)?,
        };
        let proof = self.name(theorem);
        Ok(Described::new(set.sort, d, assertion, cells, proof).into())
    }

    fn rules(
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

    fn list(&mut self, list: usize, d: usize) -> Result<(Datum, Vec<Vector>), Obstacle> {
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

    fn among(&mut self, set: &SetExpr, list: usize) -> Result<Rc<Described>, Obstacle> {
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

    /// The step after step k.
    fn next_step(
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
    fn vertices(&mut self, set: &SetExpr, list: usize, p: usize) -> Result<Formulated, Obstacle> {
        let (d, k) = (set.dimension, self.list(list, set.dimension)?.1.len());
        let step = self.describe(&set.with(SetKind::Step { list, p, k }))?;
        let [x, u, a, b] = Poly::blocks(d);
        let inside = |value: &[Poly]| step.assertion.at(&[&x[..], value].concat());
        let middle = Assertion::same(&u, &mix(&Num::ONE.half().into(), &a, &b));
        let midpoints =
            inside(&a).and(inside(&b)).and(Assertion::same(&a, &b).negated().and(middle));
        let cells = || step.cells.iter().flatten();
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

    fn polar(&mut self, operand: &SetExpr, p: usize) -> Result<Formulated, Obstacle> {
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

    fn own_polar(&mut self, operator: &Rc<Described>, p: usize) -> Result<Formulated, Obstacle> {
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

    fn segments(&mut self, list: usize, d: usize) -> Result<Formulated, Obstacle> {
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

    fn convex_images(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
        let (d, finite) = (operand.dimension, self.describe(operand)?);
        let (finite, z) = (self.polyhedral(&finite)?, finite.coordinates());
        let points: Vec<_> = finite.cells.iter().flatten().filter_map(Cell::as_point).collect();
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

    fn closure(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
        let set = self.describe(operand)?;
        let (set, n) = (self.polyhedral(&set)?, operand.width());
        let (t, z) = (Poly::variable(0), Poly::variables_in(1..n + 1));
        let cells = set.cells.iter().flatten().map(Cell::closure).collect_vec();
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

    /// Generators for the domain of an operator.
    fn level(&mut self, operator: &SetExpr) -> Result<Rc<Spanned>, Obstacle> {
        let (d, kind) =
            (operator.dimension, SetKind::Linear(Linear::Dom, vec![operator.clone()], Vec::new()));
        let (domain, zeros) =
            (self.describe(&SetExpr { kind, sort: Sort::Set, dimension: d })?, vector::zeros(d));
        let assertion = domain
            .assertion
            .clone()
            .and(Assertion::same(&Poly::variables_in(d..2 * d), &Poly::constants(&zeros)));
        let cells =
            domain.cells.iter().flatten().map(|cell| Cell::product(&[cell, &Cell::point(&zeros)]));
        let proof = self.name(Datum::theorem("described_level", 3, [domain.proof.clone()]));
        self.spanned(
            &Described::new(Sort::Operator, d, assertion, Some(cells.collect()), proof).into(),
        )
    }

    /// In the variables x, the sum, the value and the normal.
    fn with_normals(&mut self, operand: &SetExpr) -> Result<Formulated, Obstacle> {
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
