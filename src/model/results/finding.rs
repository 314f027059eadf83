//! What a method finds out about a statement, before any expectation is applied.

use std::sync::Arc;

use itertools::Itertools;

use crate::model::{Case, Derivation, Finder, Goal, Lemma, PointSet, Requirement, Sample, Theorem};
use crate::number::Vector;
use crate::syntax::ast::{Counting, Order};

/// The answer of a method to one question.
///
/// That `[0 -> 2, 1 -> 1]` is monotone is `False(Witness)`, with the two points as its evidence.
#[derive(Clone, Debug)]
pub struct Finding {
    pub truth: Truth,
    pub evidence: Option<Evidence>,
    /// The rotation classes of pieces, where they were gone through.
    pub ledger: Vec<Case>,
}

/// Whether a statement holds, with the reason.
#[derive(Clone, Debug)]
pub enum Truth {
    True(Derivation),
    False(Derivation),
    Unknown(Shortfall),
}

/// How far an undecided question got.
#[derive(Clone, Debug, Default)]
pub struct Shortfall {
    pub reason: String,
    pub established: Vec<Lemma>,
    /// The first part of the question that is open, if it has parts.
    pub goal: Option<Goal>,
    /// The cases of that which are open, if not all.
    pub cases: Option<String>,
}

/// Why a method has nothing to say.
#[derive(Clone, Copy, Debug)]
pub struct Declined(pub &'static str);

impl Declined {
    pub const NOT_POLYHEDRAL: Self = Self("some piece is not polyhedral");
    pub const NOT_FLAT: Self = Self("some piece is not a flat cell");
    pub const NOTHING_FOUND: Self = Self("it found no counterexample");
}

/// The finding of a method, or why it does not apply.
pub type Attempt = Result<Finding, Declined>;

/// A witness that is yet to be simplified and confirmed.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// Points of an operator with S > 0, too few for the order to exclude.
    Cycle { operator: PointSet, order: Order, points: Vec<Sample> },
    /// A point that is in one set, or not in another, or both.
    Point { point: Sample, inside: Option<PointSet>, outside: Option<PointSet> },
    /// A point outside an operator that can be added without losing the property.
    Addable { operator: PointSet, order: Order, point: Vector },
    /// Two points of a set whose midpoint is not in it.
    Gap { set: PointSet, ends: [Sample; 2] },
    /// Points that break an inequality. If `crossed`, the operator also lacks the x of the first
    /// with the value of the second.
    Tuple { requirement: Arc<Requirement>, points: Vec<Sample>, crossed: bool },
    /// Points with an x, with a value v, and at the start of a ray of points z -> w along which
    /// ⟨x − z, w − v⟩ grows.
    Escape { operator: PointSet, points: [Vector; 3], direction: Vector },
}

impl From<Truth> for Finding {
    fn from(truth: Truth) -> Self {
        Self { truth, evidence: None, ledger: Vec::new() }
    }
}

impl Finding {
    pub fn holds(theorem: Theorem) -> Self {
        Truth::True(theorem.into()).into()
    }

    /// False by a theorem, with no evidence.
    pub fn fails(theorem: Theorem) -> Self {
        Truth::False(theorem.into()).into()
    }

    pub fn refuted(evidence: Evidence) -> Self {
        Self { evidence: Some(evidence), ..Self::fails(Theorem::Witness(Finder::Exact)) }
    }

    pub fn cycle(
        operator: &PointSet,
        order: Order,
        points: impl IntoIterator<Item = impl Into<Sample>>,
    ) -> Self {
        let points = points.into_iter().map(Into::into).collect();
        Self::refuted(Evidence::Cycle { operator: operator.clone(), order, points })
    }

    pub fn missing(point: impl Into<Sample>, inside: &PointSet, outside: &PointSet) -> Self {
        let (inside, outside) = (Some(inside.clone()), Some(outside.clone()));
        Self::refuted(Evidence::Point { point: point.into(), inside, outside })
    }

    pub fn addable(operator: &PointSet, order: Order, point: Vector) -> Self {
        Self::refuted(Evidence::Addable { operator: operator.clone(), order, point })
    }

    pub fn broken(
        requirement: &Arc<Requirement>,
        points: impl IntoIterator<Item = impl Into<Sample>>,
    ) -> Self {
        let points = points.into_iter().map(Into::into).collect();
        Self::refuted(Evidence::Tuple {
            requirement: Arc::clone(requirement),
            points,
            crossed: false,
        })
    }

    pub fn unknown(reason: impl ToString) -> Self {
        Truth::Unknown(Shortfall { reason: reason.to_string(), ..Shortfall::default() }).into()
    }

    /// By a theorem that makes the statement the conjunction of some goals. The first that is
    /// false settles it, even after one that is unknown, and the rest are not tried.
    pub fn by(theorem: Theorem, goals: impl IntoIterator<Item = (Goal, Finding)>) -> Self {
        let (mut premises, mut open, mut ledger) = (Vec::new(), None, Vec::new());
        for (goal, finding) in goals {
            match finding.truth {
                Truth::False(_) => return finding,
                Truth::True(derivation) => premises.push(Lemma { goal, derivation }),
                Truth::Unknown(part) => {
                    open.get_or_insert(Shortfall { goal: Some(goal), ..part });
                }
            }
            ledger = if ledger.is_empty() { finding.ledger } else { ledger };
        }
        let truth = match open {
            None => Truth::True(Derivation { theorem, premises }),
            Some(mut shortfall) => {
                shortfall.established.append(&mut premises);
                Truth::Unknown(shortfall)
            }
        };
        Self { truth, evidence: None, ledger }
    }

    /// With the lemmas by which its subjects were worked out as its first premises.
    pub fn resting_on<'a>(mut self, grounds: impl IntoIterator<Item = &'a Arc<Lemma>>) -> Self {
        if let Truth::True(derivation) | Truth::False(derivation) = &mut self.truth {
            let distinct = grounds.into_iter().unique_by(|lemma| Arc::as_ptr(lemma));
            derivation.premises.splice(0..0, distinct.map(|lemma| Lemma::clone(lemma)));
        }
        self
    }

    /// For a statement other than monotonicity, whose report has no table of cases.
    pub fn without_ledger(self) -> Self {
        Self { ledger: Vec::new(), ..self }
    }

    pub fn is_true(&self) -> bool {
        matches!(self.truth, Truth::True(_))
    }

    pub fn is_false(&self) -> bool {
        matches!(self.truth, Truth::False(_))
    }

    pub fn is_decided(&self) -> bool {
        self.is_true() || self.is_false()
    }
}

impl Shortfall {
    /// `established: monotone; maximality is open: REASON; left open: all cases`.
    pub fn words(&self, counting: Counting) -> String {
        let mut text = String::from(if self.established.is_empty() { "" } else { "established: " });
        for Lemma { goal, derivation } in &self.established {
            text += &goal.words(counting);
            text += if derivation.rests_on_solver() { " (by z3); " } else { "; " };
        }
        match self.goal.as_ref().filter(|_| !self.established.is_empty()) {
            Some(Goal::CannotGrow) => text += "maximality is open: ",
            Some(goal) => text += &format!("{} is open: ", goal.words(counting)),
            None => {}
        }
        format!(
            "{text}{}; left open: {}",
            self.reason,
            self.cases.as_deref().unwrap_or("all cases")
        )
    }
}
