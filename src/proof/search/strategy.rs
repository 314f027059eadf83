//! Which case distinction comes next.

use std::rc::Rc;

use itertools::Itertools;

use super::branch::{Branch, Choice, Fact, Problem};
use super::leaf::{Ingredient, face};
use super::tree::Closed;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::quadratic::negative_point;
use crate::polyhedra::{Cell, Constraint};
use crate::proof::assertion::{Assertion, relation};

impl Branch<'_> {
    /// None if a real point meets all that is known, or if the search gives up.
    pub fn refute(mut self) -> Option<Closed> {
        let Some(region) = self.region.clone() else { return self.empty() };
        if let Some(choice) = self.choices.iter().rfind(|choice| choice.is_urgent).cloned() {
            return self.split(&choice, Self::refute);
        }
        if self.curved.iter().any(|fact| fact.poly.degree() > 2) {
            return None;
        }
        if let Some((fact, row, strict)) = self.straightened(&region) {
            return self.learn(fact, &row, strict);
        }
        let centre = region.centre();
        let point = vector::prepend(Num::ONE, &centre);
        let value = |poly: &Poly| {
            self.problem.row(poly).map_or_else(|| poly.at(&centre), |row| vector::dot(&row, &point))
        };
        let fails = |choice: &&Rc<Choice>| !choice.sides.iter().any(|side| side.holds(&value));
        if let Some(choice) = self.choices.iter().find(fails).cloned() {
            return self.split(&choice, Self::refute);
        }
        let gap = self.problem.gap().map(|gap| (gap.at(&centre), gap));
        let failing = self
            .curved
            .iter()
            .rfind(|fact| !relation(fact.strict).admits(fact.poly.at(&centre).sign()));
        let culprit = match (failing, gap) {
            (Some(fact), _) => Ingredient::Known(Rc::clone(fact)),
            (_, Some((value, gap))) if !value.is_zero() => {
                Ingredient::Gap(if value.is_positive() { gap.negated() } else { gap })
            }
            _ => return None,
        };
        // If the culprit is nowhere positive, the real points lie on the rim. If it is somewhere,
        // that is where some disjunction fails, or else there is a real point.
        self.choices.retain(|choice| Self::may_fail(self.problem, choice, &region));
        let opposite = culprit.poly().negated().as_form(region.ambient());
        if negative_point(&region, &opposite).is_none() {
            return self.by_sign(&culprit);
        }
        let choice = Rc::clone(self.choices.first()?);
        self.split(&choice, Self::refute)
    }

    fn may_fail(problem: &Problem, choice: &Choice, region: &Cell) -> bool {
        let (mut pending, mut constraints) = (Vec::from_iter(choice.sides.iter()), Vec::new());
        while let Some(side) = pending.pop() {
            match side {
                Assertion::Or(sides) => pending.extend(sides.iter()),
                Assertion::Atom(strict, poly) => {
                    constraints.extend(
                        problem
                            .row(poly)
                            .map(|row| Constraint::new(vector::neg(&row), relation(!strict))),
                    );
                }
                Assertion::And(_) => {}
            }
        }
        region.meet(constraints).is_some()
    }

    /// A row that is new, and follows since on the hull of the region a curved fact, or the gap, is
    /// affine. With that fact, and whether the row is positive.
    fn straightened(&self, region: &Cell) -> Option<(Option<Rc<Fact>>, Vector, bool)> {
        let gap = self.problem.gap();
        if gap.is_none() && self.curved.is_empty() {
            return None;
        }
        let (len, base) = (region.ambient(), vector::prepend(Num::ONE, &region.first_vertex()));
        let directions = region
            .directions()
            .rows()
            .iter()
            .map(|row| vector::prepend(Num::ZERO, row))
            .collect_vec();
        let curvature = |poly: &Poly| -> Vector {
            let form = poly.as_form(len);
            let images = directions.iter().map(|v| form.apply(v)).collect_vec();
            images.iter().cartesian_product(&directions).map(|(a, b)| vector::dot(a, b)).collect()
        };
        let tangent = |poly: &Poly| {
            let mut row = vector::scale(&2.into(), &poly.as_form(len).apply(&base));
            row[0] -= poly.at(&base[1..]);
            row
        };
        let (gap, own) = gap.map(|gap| (gap.clone(), curvature(&gap))).unwrap_or_default();
        let leading = own.iter().position(|c| !c.is_zero());
        if let (None, row) = (leading, tangent(&gap))
            && face(&row, region).contains(&false)
        {
            let is_cut = region.generators().iter().any(|g| vector::dot_sign(&row, g).is_lt())
                || region.lines().iter().any(|line| vector::dot_sign(&row, line).is_ne());
            return Some((None, if is_cut { row } else { vector::neg(&row) }, false));
        }
        self.curved.iter().find_map(|fact| {
            let share = leading.map_or(Num::ZERO, |k| &curvature(&fact.poly)[k] / &own[k]);
            let rest = fact.poly.clone().minus(&gap.scaled(&share));
            vector::is_zero(&curvature(&rest))
                .then(|| (Some(Rc::clone(fact)), tangent(&rest), fact.strict))
        })
    }

    /// Goes on with a row from [`Self::straightened`] in the place of its fact.
    fn learn(mut self, fact: Option<Rc<Fact>>, row: &[Num], strict: bool) -> Option<Closed> {
        self.curved.retain(|other| fact.as_ref().is_none_or(|fact| fact.label != other.label));
        self.with_hull(&|own, hull| {
            let denied = |side: Self| side.clash(hull, fact.iter().chain([side.latest()]).cloned());
            if strict {
                own.cut(row, Self::refute, denied)
            } else {
                own.cut(&vector::neg(row), denied, Self::refute)
            }
        })
    }
}
