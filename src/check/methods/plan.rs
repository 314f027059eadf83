//! Goes through a table of methods until one decides, and logs what each did.

use std::cell::OnceCell;

use crate::budget::{self, Instant};
use crate::check::options::Engine;
use crate::model::{Attempt, Declined, Finding, Goal, PointSet, Truth};
use crate::smt::Solver;
use crate::syntax::ast::{Counting, Order};

/// The settings under which questions are decided.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    /// `Both` counts as `Auto` here.
    pub engine: Engine,
    pub solver: &'a Solver,
    /// Whether to search for witnesses that the verdict does not need.
    pub witnessed: bool,
}

/// One way to answer one kind of question.
pub struct Method<Q> {
    pub name: &'static str,
    pub needs: Needs,
    pub run: fn(&Plan, &Q) -> Attempt,
}

pub const fn method<Q>(
    name: &'static str,
    needs: Needs,
    run: fn(&Plan, &Q) -> Attempt,
) -> Method<Q> {
    Method { name, needs, run }
}

/// The engine that a method belongs to.
#[derive(Clone, Copy)]
pub enum Needs {
    Exact,
    Smt,
    /// A search, which can only refute.
    Search,
    /// A reduction to other questions.
    Nothing,
}

/// What a method is asked about.
pub struct Question {
    pub subject: PointSet,
    /// The larger side of an inclusion; else the subject again.
    pub other: PointSet,
    pub order: Order,
    /// Minty's covering, which two methods want.
    pub fills: OnceCell<Attempt>,
}

impl Question {
    pub fn new(subject: &PointSet, order: Order) -> Self {
        Self { subject: subject.clone(), other: subject.clone(), order, fills: OnceCell::new() }
    }
}

impl Plan<'_> {
    pub fn uses_solver(&self) -> bool {
        self.engine != Engine::Exact
    }

    /// The same, with no solver and no search for a witness.
    pub fn exact(self) -> Self {
        Self { engine: Engine::Exact, witnessed: false, ..self }
    }

    /// The finding of the first method that decides, or else the first that is unknown.
    pub(super) fn first<Q>(
        &self,
        name: &str,
        goal: &Goal,
        methods: &[Method<Q>],
        question: &Q,
    ) -> Finding {
        let mut unknown = None;
        for method in methods {
            let (start, run) = (Instant::now(), || (method.run)(self, question));
            let attempt = match method.needs {
                Needs::Exact if self.engine == Engine::Smt => continue,
                Needs::Smt if !self.uses_solver() => continue,
                Needs::Search if !self.witnessed => continue,
                Needs::Search => in_share(4, run),
                _ => budget::catch(run).unwrap_or_else(|reason| Ok(Finding::unknown(reason))),
            };
            log_attempt(
                format_args!("{name}: {}", goal.words(Counting::Steps)),
                method.name,
                start,
                attempt.as_ref(),
            );
            match attempt {
                Ok(finding) if finding.is_decided() => return finding,
                Ok(finding) if budget::remaining().is_some_and(|time| time.is_zero()) => {
                    return unknown.unwrap_or(finding);
                }
                attempt => unknown = unknown.or(attempt.ok()),
            }
        }
        unknown.unwrap_or_else(|| {
            Finding::unknown(if self.uses_solver() {
                "no method decides this kind of claim for such pieces, and no counterexample was found"
            } else {
                "the exact engine does not decide this for such pieces; --engine auto asks z3"
            })
        })
    }
}

/// Leaves all but one `parts`-th of the time to later methods.
pub fn in_share(parts: u32, attempt: impl FnOnce() -> Attempt) -> Attempt {
    budget::share(parts, attempt)
        .unwrap_or(Err(Declined("its share of the time or memory ran out")))
}

/// One line of `-vv`.
pub fn log_attempt(
    question: std::fmt::Arguments,
    method: &str,
    start: Instant,
    attempt: Result<&Finding, &Declined>,
) {
    let [outcome, reason] = match attempt.map(|finding| &finding.truth) {
        Ok(Truth::True(_)) => ["holds", ""],
        Ok(Truth::False(_)) => ["fails", ""],
        Ok(Truth::Unknown(shortfall)) => ["gave up: ", &shortfall.reason],
        Err(Declined(reason)) => ["gave up: ", reason],
    };
    log::debug!("{question}: {method}, {:.1?}: {outcome}{reason}", start.elapsed());
}
