//! The proof of a statement or of its negation, whichever the verdict calls for.

use itertools::Itertools;

use super::Datum::{self, Computed, Inferred};
use super::assertion::{Assertion, mix};
use super::maximal::property;
use super::prover::{space, spelled};
use super::search::entails;
use super::{Obstacle, Proposition, Prover, SetExpr};
use crate::model::{ClaimReport, Verdict, Witness, WitnessKind, WitnessPoint};
use crate::number::{Num, Poly, Vector};
use crate::syntax::ast::Order;

fn coordinates(point: &WitnessPoint) -> Result<Vector, Obstacle> {
    let z = point.coordinates();
    if z.iter().all(Num::is_rational) { Ok(z) } else { Err(Obstacle::IrrationalWitness) }
}

impl Prover<'_> {
    /// Of the claim as worded if it is proved, and of its negation if it is refuted.
    pub fn verdict(
        &mut self,
        proposition: &Proposition,
        report: &ClaimReport,
    ) -> Result<Datum, Obstacle> {
        match (report.verdict, report.claim.negated, proposition) {
            (Verdict::Unknown, ..) => {
                Err(Obstacle::Unavailable(report.reason().unwrap_or_default().to_owned()))
            }
            (Verdict::Proved, _, Proposition::All(parts)) => {
                let each =
                    parts.iter().zip(&report.parts).map(|((part, _), own)| self.verdict(part, own));
                let all = each.collect::<Result<Vec<_>, _>>()?.into_iter().rev();
                Ok(all
                    .reduce(|rest, part| Datum::apply("conj", [part, rest]))
                    .expect("there are parts"))
            }
            (_, _, Proposition::All(parts)) => {
                let k = report
                    .parts
                    .iter()
                    .position(|part| part.verdict == Verdict::Refuted)
                    .expect("one fails");
                let proof = self.verdict(&parts[k].0, &report.parts[k])?;
                let proof =
                    if k + 1 < parts.len() { Datum::apply("not_first", [proof]) } else { proof };
                Ok((0..k).fold(proof, |proof, _| Datum::apply("not_rest", [proof])))
            }
            (Verdict::Proved, false, _) => self.prove(proposition, report.constant()),
            (Verdict::Refuted, true, _) => {
                Ok(Datum::theorem("not_not", 1, [self.prove(proposition, report.constant())?]))
            }
            _ => self.disprove(proposition, report.witness.as_ref()),
        }
    }

    fn prove(
        &mut self,
        proposition: &Proposition,
        constant: Option<&Num>,
    ) -> Result<Datum, Obstacle> {
        Ok(match proposition {
            Proposition::Has(a, notion, c) => self.has(a, *notion, c.as_ref(), constant)?,
            Proposition::All(_) => unreachable!("each part has a verdict of its own"),
            Proposition::Monotone(a, order) => {
                let operator = self.describe(a)?;
                self.monotone(&operator, *order)?
            }
            Proposition::Maximal(a, order) => self.maximal(a, *order)?,
            Proposition::Subset(a, b) => self.subset(a, b)?,
            Proposition::Equal(a, b) => {
                Datum::apply("conj", [self.subset(a, b)?, self.subset(b, a)?])
            }
            Proposition::Member(point, a) => self.membership("in_by", point, a)?,
            Proposition::Convex(a) => {
                let (d, set) = (a.dimension, self.describe(a)?);
                let set = self.polyhedral(&set).and_then(|set| self.in_one(&set))?;
                let (t, [a, b]) =
                    (Poly::variable(0), [1, 1 + d].map(|k| Poly::variables_in(k..k + d)));
                let ends = Assertion::in_unit_interval(&t)
                    .and(set.assertion.at(&a).and(set.assertion.at(&b)));
                let tree = self.name(entails(
                    &ends,
                    &set.assertion.at(&mix(&t, &a, &b)),
                    1 + 2 * d,
                    None,
                )?);
                Datum::theorem("convex_by", 3, [tree, set.proof.clone(), Computed])
            }
        })
    }

    fn disprove(
        &mut self,
        proposition: &Proposition,
        witness: Option<&Witness>,
    ) -> Result<Datum, Obstacle> {
        if let Proposition::Member(point, a) = proposition {
            return self.membership("not_in_by", point, a);
        }
        let witness = witness.ok_or(Obstacle::NoWitness)?;
        let points: Vec<_> = witness.points.iter().map(coordinates).try_collect()?;
        Ok(match (proposition, &witness.kind) {
            (Proposition::Has(a, notion, c), _) => self.lacks(a, *notion, c.as_ref(), &points)?,
            (Proposition::Monotone(a, order), _) => self.cycle(a, *order, &points)?,
            (Proposition::Maximal(a, order), WitnessKind::Cycle { .. }) => {
                let arguments = [
                    a.dimension.into(),
                    property(*order),
                    Inferred,
                    self.cycle(a, *order, &points)?,
                ];
                Datum::apply("not_maximal_without", arguments)
            }
            (Proposition::Maximal(a, order), _) => self.extension(a, *order, &points[0])?,
            (Proposition::Subset(a, b), _) => self.not_subset(a, b, &points[0])?,
            (Proposition::Equal(a, b), _) if self.describe(a)?.assertion.contains(&points[0]) => {
                Datum::theorem("not_equal_left", 2, [self.not_subset(a, b, &points[0])?])
            }
            (Proposition::Equal(a, b), _) => {
                Datum::theorem("not_equal_right", 2, [self.not_subset(b, a, &points[0])?])
            }
            (Proposition::Convex(a), WitnessKind::Gap { ends, .. }) => {
                let ends: Vec<_> = ends
                    .iter()
                    .map(|end| coordinates(end).map(|z| Datum::point(&z)))
                    .try_collect()?;
                Datum::theorem(
                    "not_convex_by",
                    3,
                    ends.into_iter().chain([self.describe(a)?.proof.clone(), Computed]),
                )
            }
            _ => return Err(Obstacle::NoWitness),
        })
    }

    fn membership(
        &mut self,
        theorem: &'static str,
        point: &[super::RealExpr],
        set: &SetExpr,
    ) -> Result<Datum, Obstacle> {
        let (typed, _) = spelled(space(set.sort, set.dimension), point)?;
        Ok(Datum::theorem(theorem, 5, [self.describe(set)?.proof.clone(), typed, Computed]))
    }

    /// The cells of a set that has products in its formula are found once, and then serve each
    /// claim.
    fn subset(&mut self, small: &SetExpr, large: &SetExpr) -> Result<Datum, Obstacle> {
        let (small, large) = (self.describe(small)?, self.describe(large)?);
        let small = if small.assertion.is_linear() {
            small
        } else {
            self.polyhedral(&small).unwrap_or(small)
        };
        self.inclusion(&small, &large)
    }

    fn not_subset(
        &mut self,
        small: &SetExpr,
        large: &SetExpr,
        z: &[Num],
    ) -> Result<Datum, Obstacle> {
        let (small, large) = (self.describe(small)?, self.describe(large)?);
        Ok(Datum::theorem(
            "not_subset_by",
            5,
            [Datum::point(z), small.proof.clone(), large.proof.clone(), Computed],
        ))
    }

    fn cycle(
        &mut self,
        operator: &SetExpr,
        order: Order,
        points: &[Vector],
    ) -> Result<Datum, Obstacle> {
        let p = if let Order::Finite(p) = order { p } else { points.len() - 1 };
        let [first, others] =
            [Datum::point(&points[0]), Datum::list(points[1..].iter().map(|z| Datum::point(z)))];
        let arguments = [
            Inferred,
            p.into(),
            Inferred,
            Inferred,
            first,
            others,
            self.describe(operator)?.proof.clone(),
            Computed,
        ];
        let proof = Datum::apply("not_monotone_by", arguments);
        Ok(if order == Order::Every { Datum::theorem("not_cyclic", 2, [proof]) } else { proof })
    }
}
