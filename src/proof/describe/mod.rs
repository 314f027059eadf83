//! A formula for each operator and set, by the theorems of `coq/Rules.v` and `coq/Operations.v`.

mod closure;
mod construction;
mod hulls;
mod linear;
mod rules;

use std::rc::Rc;

use crate::budget;
use crate::proof::Datum::{self};
use crate::proof::prover::Described;
use crate::proof::{Body, Obstacle, Prover, SetExpr, SetKind};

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
}
