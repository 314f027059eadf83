//! Which theorem of `coq/Cycles.v` or `coq/Generators.v` shows that an operator is monotone.

use std::rc::Rc;

use itertools::Itertools;

use super::Datum::{self, Computed, Inferred};
use super::assertion::Assertion;
use super::prover::{Described, space};
use super::search::entails;
use super::{Obstacle, Prover};
use crate::exact::affine::skew_pair;
use crate::model::Chart;
use crate::model::pairing::{halves, symbolic_cycle_sum, symbolic_q};
use crate::number::{Num, Poly};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// The most tuples of cells, and the most coordinates in one, that go into a tree.
const MAX_TUPLES: usize = 5000;
const MAX_COORDINATES: usize = 120;

/// On a cell that is the graph of a symmetric relation, the function whose gradient it is.
fn primitive(cell: &Cell) -> Option<Poly> {
    let is_symmetric = skew_pair(cell.directions().rows()).is_none();
    let (z, base) = (Poly::variables_in(0..cell.ambient()), Poly::constants(&cell.first_vertex()));
    let ((x, u), (x0, u0)) = (halves(&z), halves(&base));
    let twice = Poly::dot(x, u).plus(&Poly::dot(x, u0)).minus(&Poly::dot(x0, u));
    is_symmetric.then(|| twice.scaled(&Num::ONE.half()))
}

/// Formulas that cover an operator, each with the value of a potential on it.
type Heights = Option<Vec<(Assertion, Poly)>>;

/// For part of one polynomial map F: the integral of ⟨F(t x), x⟩ from 0 to 1.
fn polynomial_potential(set: &Described) -> Heights {
    let (z, d) = (set.coordinates(), set.dimension);
    let charts = Chart::all(z.clone(), set.assertion.formula(), d)?;
    let point = charts
        .iter()
        .map(|chart| &chart.point)
        .max_by_key(|point| point.iter().flat_map(Poly::variables).count())?;
    let integral = symbolic_q(point).terms().fold(Poly::default(), |sum, (monomial, c)| {
        sum.plus(&Poly::monomial(monomial).scaled(&(c / Num::from(monomial.len()))))
    });
    Some(vec![(set.assertion.clone(), integral)])
}

/// Primitives that agree where their cells touch, if that links them all.
fn potential(cells: &[Cell]) -> Heights {
    let mut left: Vec<_> =
        cells.iter().map(|cell| Some((cell.closure(), primitive(cell)?))).collect::<Option<_>>()?;
    let (mut placed, mut next) = (Vec::from_iter(left.pop()), 0);
    while let Some((cell, height)) = placed.get(next).cloned() {
        left.retain(|(other, own)| {
            let Some(z) = cell.intersection(other).map(|common| common.centre()) else {
                return true;
            };
            placed.push((other.clone(), own.clone().plus(&(height.at(&z) - own.at(&z)).into())));
            false
        });
        next += 1;
    }
    left.is_empty().then(|| {
        placed.into_iter().map(|(cell, height)| (Assertion::of_cells(&[cell]), height)).collect()
    })
}

impl Prover<'_> {
    pub(super) fn monotone(
        &mut self,
        operator: &Rc<Described>,
        order: Order,
    ) -> Result<Datum, Obstacle> {
        let of_every = |proof: Datum| match order {
            Order::Finite(p) => Datum::apply("of_every_order", [p.into(), Inferred, proof]),
            Order::Every => proof,
        };
        if let Ok(flat) = self.spanned(operator) {
            let spans = flat.spans.clone();
            return match order {
                _ if flat.corners.heights.is_some() => {
                    Ok(of_every(Datum::theorem("flat_by_potential", 2, [spans, Computed])))
                }
                Order::Finite(p) => {
                    flat.corners.check_size(p)?;
                    Ok(Datum::apply(
                        "flat_by_walks",
                        [flat.name.clone(), (p - 1).into(), Inferred, spans, Computed],
                    ))
                }
                Order::Every => Err(Obstacle::NotFound),
            };
        }
        let Ok(set) = self.polyhedral(operator) else {
            let by_potential =
                self.by_potential(operator, polynomial_potential(operator)).map(of_every);
            return match order {
                Order::PAIRS => by_potential.or_else(|_| self.by_tuples(operator, 1)),
                _ => by_potential,
            };
        };
        let cells = set.union();
        let hull = [Cell::affine_hull(cells)];
        if let Ok(proof) = self.by_potential(&set, potential(&hull)) {
            return Ok(of_every(proof));
        }
        if let Order::Finite(p) = order
            && let Ok(proof) = self.by_hull(&set, &hull, p)
        {
            return Ok(proof);
        }
        match order {
            Order::PAIRS => self.by_tuples(&set, 1),
            _ if set.dimension == 1 => {
                let pairs = self.by_tuples(&set, 1)?;
                Ok(of_every(Datum::theorem("on_the_line", 2, [set.proof.clone(), pairs])))
            }
            Order::Finite(p) => self
                .by_potential(&set, potential(cells))
                .map(of_every)
                .or_else(|_| self.by_tuples(&set, p)),
            Order::Every => self.by_potential(&set, potential(cells)),
        }
    }

    fn by_hull(&mut self, set: &Described, hull: &[Cell], p: usize) -> Result<Datum, Obstacle> {
        let assertion = Assertion::of_cells(hull);
        let proof = Datum::apply(
            "describes_solutions",
            [space(set.sort, set.dimension), assertion.datum()],
        );
        let larger = set.like(assertion, Some(hull.to_vec()), self.name(proof));
        let monotone = self.by_tuples(&larger, p)?;
        Ok(Datum::theorem("monotone_subset", 3, [self.inclusion(set, &larger)?, monotone]))
    }

    fn by_tuples(&mut self, set: &Described, p: usize) -> Result<Datum, Obstacle> {
        let (width, count) = (set.width(), set.cells.as_ref().map_or(1, Vec::len));
        let tuples = (0..=p).try_fold(1, |tuples: usize, _| tuples.checked_mul(count));
        if p > 1
            && (tuples.is_none_or(|tuples| tuples > MAX_TUPLES)
                || (p + 1) * width > MAX_COORDINATES)
        {
            return Err(Obstacle::TooLarge("the tuples of so many sloped cells"));
        }
        let all = Poly::variables_in(0..(p + 1) * width);
        let points = all.chunks(width).collect_vec();
        let premise = Assertion::all(points.iter().map(|z| set.assertion.at(z)));
        let tree = entails(
            &premise,
            &Assertion::at_most(&symbolic_cycle_sum(&points), &Poly::default()),
            all.len(),
            None,
        )?;
        Ok(Datum::apply(
            "by_tuples",
            [Inferred, p.into(), Inferred, Inferred, self.name(tree), set.proof.clone(), Computed],
        ))
    }

    fn by_potential(&mut self, set: &Described, parts: Heights) -> Result<Datum, Obstacle> {
        let parts = parts.ok_or(Obstacle::NotFound)?;
        let all = Poly::variables_in(0..2 * set.width());
        let (a, b) = halves(&all);
        let link = Poly::dot(halves(b).0, halves(a).1).minus(&Poly::dot(halves(a).0, halves(a).1));
        let rises = |(from, low): &(Assertion, Poly), (to, high): &(Assertion, Poly)| {
            let rise = high.compose(&|k| b[k].clone()).minus(low);
            entails(&from.clone().and(to.at(b)), &Assertion::at_most(&link, &rise), all.len(), None)
        };
        let row = |from| parts.iter().map(|to| rises(from, to)).try_collect().map(Datum::List);
        let trees = parts.iter().map(row).try_collect()?;
        let data = [
            Datum::list(
                parts.iter().map(|(cell, height)| Datum::pair(cell.datum(), Datum::poly(height))),
            ),
            set.entails(
                &set.assertion,
                &Assertion::any(parts.iter().map(|(cell, _)| cell.clone())),
            )?,
            Datum::List(trees),
        ];
        Ok(Datum::theorem(
            "by_potential",
            3,
            data.map(|datum| self.name(datum)).into_iter().chain([set.proof.clone(), Computed]),
        ))
    }
}
