//! What is known in one case.
//!
//! The extra polynomial k counts as one more variable w, the last. A *row* is an affine function of
//! all variables, and the *region* is the cell on which all known rows have their sign. A point of
//! the region is a real point only where the *gap* w − k vanishes.

use std::rc::Rc;

use super::tree::{Closed, Fork, Labels, ONE};
use crate::budget;
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::{Cell, Constraint};
use crate::proof::assertion::{Assertion, relation};

/// What all cases of one search share.
pub struct Problem {
    /// Without w.
    variables: usize,
    extra: Option<Poly>,
    labels: std::cell::Cell<usize>,
}

/// That a polynomial is positive, or not negative, with the label by which a leaf cites it.
pub struct Fact {
    pub label: usize,
    pub strict: bool,
    /// With w in the place of k, if that makes it a row.
    pub poly: Poly,
    pub row: Option<Vector>,
}

/// A disjunction that has not been split.
pub struct Choice {
    pub label: usize,
    pub sides: Rc<[Assertion; 2]>,
    /// Whether it comes from the premise.
    pub is_given: bool,
    /// Whether to split it before anything else is tried.
    pub is_urgent: bool,
}

/// One case: its facts, and the disjunctions that are left to split.
#[derive(Clone)]
pub struct Branch<'a> {
    pub problem: &'a Problem,
    pub facts: Vec<Rc<Fact>>,
    /// The facts that are no rows, and for which no row stands yet.
    pub curved: Vec<Rc<Fact>>,
    pub choices: Vec<Rc<Choice>>,
    /// None if it is empty.
    pub region: Option<Cell>,
}

impl Problem {
    pub fn new(variables: usize, extra: Option<Poly>) -> Self {
        Self { variables, extra, labels: ONE.into() }
    }

    fn label(&self) -> usize {
        self.labels.set(self.labels.get() + 1);
        self.labels.get()
    }

    /// With w.
    pub fn dimension(&self) -> usize {
        self.variables + usize::from(self.extra.is_some())
    }

    pub fn gap(&self) -> Option<Poly> {
        self.extra.as_ref().map(|k| Poly::variable(self.variables).minus(k))
    }

    pub fn row(&self, poly: &Poly) -> Option<Vector> {
        poly.as_affine(self.dimension()).or_else(|| {
            let (monomial, own) =
                self.extra.as_ref()?.terms().find(|(factors, _)| factors.len() == 2)?;
            self.gap()?
                .scaled(&(poly.coefficient(monomial) / own))
                .plus(poly)
                .as_affine(self.dimension())
        })
    }

    /// In the order of the checker.
    pub fn written(&self, row: &[Num]) -> Vector {
        vector::prepend(
            row.get(self.variables + 1).cloned().unwrap_or_default(),
            &row[..=self.variables],
        )
    }

    fn poly(&self, row: &[Num]) -> Poly {
        let extra = self.extra.as_ref().map(|k| k.scaled(&row[self.variables + 1]));
        Poly::affine(&row[..=self.variables]).plus(&extra.unwrap_or_default())
    }
}

impl Fact {
    pub fn constraint(&self) -> Option<Constraint> {
        Some(Constraint::new(self.row.clone()?, relation(self.strict)))
    }
}

impl<'a> Branch<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let row = Some(vector::unit(problem.dimension() + 1, 0));
        let one = Fact { label: ONE, strict: true, poly: Num::ONE.into(), row };
        let region = Some(Cell::everything(problem.dimension()));
        Self { problem, facts: vec![one.into()], curved: Vec::new(), choices: Vec::new(), region }
    }

    /// As the checker's `assume`. The flags are for the disjunctions.
    pub fn assuming(
        &self,
        assertion: &Assertion,
        is_given: bool,
        is_urgent: bool,
    ) -> (Self, Labels) {
        budget::tick(20 * (self.facts.len() + self.choices.len()));
        let (mut next, mut labels, mut pending) =
            (self.clone(), Labels::default(), vec![assertion]);
        while let Some(part) = pending.pop() {
            let label = self.problem.label();
            match part {
                Assertion::And(parts) => pending.extend(parts.iter().rev()),
                Assertion::Or(sides) => {
                    labels.choices.push(label);
                    next.choices.push(
                        Choice { label, sides: Rc::clone(sides), is_given, is_urgent }.into(),
                    );
                }
                Assertion::Atom(strict, poly) => {
                    let row = self.problem.row(poly);
                    let poly = row.as_deref().map_or_else(|| Poly::clone(poly), Poly::affine);
                    let fact = Rc::new(Fact { label, strict: *strict, poly, row });
                    labels.facts.push(label);
                    next.curved.extend(fact.row.is_none().then(|| Rc::clone(&fact)));
                    next.facts.push(fact);
                }
            }
        }
        let new = next.facts[self.facts.len()..].iter().filter_map(|fact| fact.constraint());
        next.region = self.region.as_ref().and_then(|region| region.meet(new));
        (next, labels)
    }

    pub fn latest(&self) -> &Rc<Fact> {
        self.facts.last().expect("1 > 0 is known")
    }

    /// Goes on `above` with row > 0, and `below` with −row ≥ 0.
    pub fn cut(
        &self,
        row: &[Num],
        above: impl Fn(Self) -> Option<Closed>,
        below: impl Fn(Self) -> Option<Closed>,
    ) -> Option<Closed> {
        let row = vector::primitive(row.to_vec());
        let positive = Assertion::atom(true, self.problem.poly(&row));
        Closed::fork(Fork::Cut(self.problem.written(&row)), |side| {
            let assumed = if side == 0 { positive.clone() } else { positive.negated() };
            let (next, labels) = self.assuming(&assumed, false, false);
            Some((labels, if side == 0 { above(next) } else { below(next) }?))
        })
    }

    /// Goes on with each side of a disjunction.
    pub fn split(
        mut self,
        choice: &Choice,
        next: impl Fn(Self) -> Option<Closed>,
    ) -> Option<Closed> {
        self.choices.retain(|other| other.label != choice.label);
        let [a, b] = &*choice.sides;
        Closed::fork(Fork::Split(choice.label), |side| {
            let own = &choice.sides[side];
            let assumed = if side == 1 && matches!(a, Assertion::Atom(..)) {
                a.negated().and(b.clone())
            } else {
                own.clone()
            };
            let is_urgent = choice.is_given || matches!(own, Assertion::Or(_));
            let (branch, labels) = self.assuming(&assumed, choice.is_given, is_urgent);
            Some((labels, next(branch)?))
        })
    }
}
