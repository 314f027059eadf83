//! Goes through the rotation classes of piece tuples, in parallel, and keeps the ledger.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::time::Duration;

use itertools::Itertools;

use crate::budget;
use crate::exact::flat::{self, VerticesAndRays};
use crate::exact::sloped;
use crate::model::{
    Attempt, Case, CaseStatus, Declined, Derivation, Finding, Goal, Lemma, Piece, PointSet,
    Shortfall, Test, Theorem, Truth, rotation,
};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// A ledger with more classes than this is not kept.
const LEDGER: usize = 5000;
/// With more classes than this, shorter cycles are tried first.
const DIRECT: u64 = 2000;
/// The longest cycles that are tried when a claim speaks of every p.
const LONGEST_TRIED: usize = 3;
/// The cases that are handed to the threads at a time.
const BATCH: usize = 128;
/// A case that takes longer than this waits until all others have had their turn.
const PATIENCE: Duration = Duration::from_secs(2);
/// How many open classes a reason names.
const NAMED: usize = 12;

/// A test on tuples of units, each of which belongs to a piece. A unit is a rule for z3, and a
/// cell for the face test.
pub struct Cases<'a> {
    pub pieces: Vec<String>,
    /// The piece of each unit.
    pub owners: Vec<usize>,
    /// What the test uses, unless a tuple holds only constants.
    pub method: Test,
    /// What a unit is.
    pub unit: &'static str,
    pub test: &'a (dyn Fn(&[usize]) -> Finding + Sync),
}

/// A class of piece tuples, by its position, and a tuple of units in it.
type Task = (usize, Vec<usize>);

impl Cases<'_> {
    /// Tests all tuples that an order speaks of.
    pub fn run(&self, order: Order) -> Finding {
        let Order::Finite(p) = order else {
            let finding = budget::share(4, || self.in_turn(2..=LONGEST_TRIED));
            let reason = "no theorem here settles every p for this operator, and no violating cycle was found";
            let finding = finding.unwrap_or_else(Finding::unknown);
            let established = match finding.truth {
                Truth::False(_) => return finding,
                Truth::True(derivation) => vec![lemma(LONGEST_TRIED, derivation)],
                Truth::Unknown(shortfall) => shortfall.established,
            };
            let (reason, goal) = (reason.to_owned(), Some(Goal::Monotone(order)));
            return Truth::Unknown(Shortfall { reason, established, goal, cases: None }).into();
        };
        let direct = p < 64
            && rotation::count(self.owners.len(), p + 1).is_some_and(|count| count <= DIRECT);
        self.in_turn(if direct { p + 1 } else { 2 }..=p + 1)
    }

    /// The finding for the last length, unless an earlier one does not pass.
    fn in_turn(&self, lengths: RangeInclusive<usize>) -> Finding {
        let (mut established, last) = (None, *lengths.end());
        for len in lengths {
            let mut finding = self.of_length(len);
            match &mut finding.truth {
                Truth::True(derivation) if len < last => {
                    established = Some(lemma(len, derivation.clone()));
                    continue;
                }
                Truth::Unknown(shortfall) => {
                    shortfall.established.extend(established);
                    shortfall.goal = Some(Goal::Monotone(Order::Finite(len - 1)));
                    shortfall.cases.take_if(|_| len < last);
                }
                Truth::True(_) | Truth::False(_) => {}
            }
            return finding;
        }
        unreachable!("the last length returns")
    }

    /// The tuples of units in each class, without those that a rotation of the class repeats.
    fn tasks(&self, len: usize) -> impl Iterator<Item = Task> {
        let mut units = vec![Vec::new(); self.pieces.len()];
        self.owners.iter().enumerate().for_each(|(unit, &piece)| units[piece].push(unit));
        rotation::classes(self.pieces.len(), len).enumerate().flat_map(move |(position, class)| {
            let period = rotation::period(&class);
            let least = move |tuple: &Vec<usize>| {
                budget::tick(10 * len);
                (period..len)
                    .step_by(period)
                    .all(|k| tuple.iter().le(tuple[k..].iter().chain(&tuple[..k])))
            };
            let tuples = class.iter().map(|&piece| units[piece].clone()).multi_cartesian_product();
            tuples.filter(least).map(move |tuple| (position, tuple))
        })
    }

    pub fn of_length(&self, len: usize) -> Finding {
        let total = rotation::count(self.owners.len(), len);
        budget::expect_cases(total.unwrap_or(0));
        let mut run = Scoreboard::default();
        let outcome = budget::catch(|| {
            let mut tasks = self.tasks(len).peekable();
            while tasks.peek().is_some() && run.refutation.is_none() {
                self.attempt(&mut run, tasks.by_ref().take(BATCH).collect(), PATIENCE);
                run.reached = tasks.peek().map_or(usize::MAX, |(position, _)| *position);
            }
            if run.refutation.is_none() {
                let postponed = run.open.clone();
                let earlier = postponed.len();
                self.attempt(&mut run, postponed, Duration::MAX);
                run.open.drain(..earlier);
            }
        });
        let ledger = self.ledger(len, &run);
        let finding = match (run.refutation.take(), outcome) {
            (Some((_, refutation)), _) => refutation,
            (None, Ok(())) if run.open.is_empty() => {
                let counts = std::mem::take(&mut run.counts);
                Finding::holds(Theorem::Tuples { len, unit: self.unit, counts })
            }
            (None, outcome) => {
                let cause = run.reason.clone().or(outcome.err().map(|reason| reason.to_string()));
                let (reason, cases) =
                    (cause.unwrap_or_default(), Some(self.open_classes(len, &run)));
                Truth::Unknown(Shortfall { reason, cases, ..Shortfall::default() }).into()
            }
        };
        Finding { ledger, ..finding }
    }

    /// Runs some tasks until one fails, and records the first failure and what stays open before
    /// it.
    fn attempt(&self, run: &mut Scoreboard, tasks: Vec<Task>, patience: Duration) {
        let results = budget::map_until(tasks.len(), Finding::is_false, |i| {
            let finding = budget::at_most(patience, || (self.test)(&tasks[i].1))
                .unwrap_or_else(Finding::unknown);
            budget::case_done();
            finding
        });
        for (task, finding) in tasks.into_iter().zip(results) {
            match finding.truth {
                Truth::True(derivation) => {
                    let test = if let Theorem::Test(test) = derivation.theorem {
                        test
                    } else {
                        self.method
                    };
                    *run.counts.entry(test).or_default() += 1;
                    run.tested
                        .extend((test != Test::Evaluation && task.0 < LEDGER).then_some(task.0));
                }
                Truth::False(ref derivation) => {
                    run.tested.extend(
                        (self.method == Test::Faces || derivation.asked_solver()).then_some(task.0),
                    );
                    run.refutation = Some((task.0, finding));
                }
                Truth::Unknown(shortfall) => {
                    run.reason.get_or_insert(shortfall.reason);
                    run.open.push(task);
                }
            }
        }
    }

    fn names(&self, class: &[usize]) -> Vec<String> {
        class.iter().map(|&piece| self.pieces[piece].clone()).collect()
    }

    fn ledger(&self, len: usize, run: &Scoreboard) -> Vec<Case> {
        let case = |(position, class): (usize, Vec<usize>)| {
            let status = run.status(position);
            let method = match status {
                CaseStatus::Open => "none",
                _ if run.tested.contains(&position) => self.method.name(),
                _ => Test::Evaluation.name(),
            };
            Case { pieces: self.names(&class), tuples: rotation::period(&class), status, method }
        };
        kept_classes(self.pieces.len(), len).into_iter().enumerate().map(case).collect()
    }

    fn open_classes(&self, len: usize, run: &Scoreboard) -> String {
        let classes = rotation::classes(self.pieces.len(), len).enumerate();
        let open = classes
            .filter(|(position, _)| run.status(*position) == CaseStatus::Open)
            .take(NAMED + 1);
        let mut names =
            open.map(|(_, class)| format!("({})", self.names(&class).join(", "))).collect_vec();
        if names.len() > NAMED {
            names[NAMED] = "and more".to_owned();
        }
        names.join(", ")
    }
}

fn lemma(len: usize, derivation: Derivation) -> Lemma {
    Lemma { goal: Goal::Monotone(Order::Finite(len - 1)), derivation }
}

#[derive(Default)]
struct Scoreboard {
    /// Every task of the classes before this one was attempted.
    reached: usize,
    open: Vec<Task>,
    reason: Option<String>,
    refutation: Option<(usize, Finding)>,
    counts: BTreeMap<Test, u64>,
    /// The classes of the ledger that needed more than evaluation.
    tested: BTreeSet<usize>,
}

impl Scoreboard {
    fn status(&self, position: usize) -> CaseStatus {
        let failed = self.refutation.as_ref().map(|(position, _)| *position);
        match failed {
            Some(failed) if position == failed => CaseStatus::Fails,
            _ if position >= failed.unwrap_or(self.reached) => CaseStatus::Open,
            _ if self.open.iter().any(|(open, _)| *open == position) => CaseStatus::Open,
            _ => CaseStatus::Holds,
        }
    }
}

fn kept_classes(pieces: usize, len: usize) -> Vec<Vec<usize>> {
    let few = len <= 64 && rotation::count(pieces, len).is_some_and(|count| count <= LEDGER as u64);
    if few { rotation::classes(pieces, len).collect() } else { Vec::new() }
}

pub fn piece_names(graph: &PointSet) -> Vec<String> {
    graph.pieces.iter().map(|piece| piece.name.clone()).collect()
}

fn cells_by_piece(operator: &PointSet) -> Option<Vec<Vec<Cell>>> {
    operator.pieces.iter().map(Piece::cells).collect()
}

/// Decides any union of cells, tuple by tuple.
pub fn of_cells(operator: &PointSet, order: Order) -> Attempt {
    let pieces = cells_by_piece(operator).ok_or(Declined::NOT_POLYHEDRAL)?;
    let (owners, cells): (Vec<_>, Vec<_>) = pieces
        .iter()
        .enumerate()
        .flat_map(|(k, own)| own.iter().map(move |cell| (k, cell)))
        .unzip();
    let test =
        |tuple: &[usize]| match sloped::violation(&tuple.iter().map(|&i| cells[i]).collect_vec()) {
            Some(cycle) => Finding::cycle(operator, order, cycle),
            None => Finding::holds(Theorem::Test(Test::Faces)),
        };
    Ok(Cases {
        pieces: piece_names(operator),
        owners,
        method: Test::Faces,
        unit: "cell",
        test: &test,
    }
    .run(order))
}

/// The ledger of an operator that one test decided as a whole. Flat pieces are tested again,
/// class by class; others hold by the theorem that `proved` the claim.
pub fn full_ledger(operator: &PointSet, len: usize, proved: bool) -> Vec<Case> {
    let classes = kept_classes(operator.pieces.len(), len);
    let flat = operator
        .flat_cells()
        .and_then(|_| cells_by_piece(operator))
        .filter(|_| !classes.is_empty());
    let generators =
        flat.map(|pieces| pieces.iter().map(|cells| VerticesAndRays::of(cells)).collect_vec());
    let case = |k: usize| {
        let (holds, method) = match &generators {
            Some(all) => (
                flat::tuple_holds(&classes[k].iter().map(|&piece| &all[piece]).collect_vec()),
                "vertices and rays",
            ),
            None => (proved.then_some(true)?, "theorem"),
        };
        let pieces = classes[k].iter().map(|&piece| operator.pieces[piece].name.clone()).collect();
        let status = if holds { CaseStatus::Holds } else { CaseStatus::Fails };
        Some(Case { pieces, tuples: rotation::period(&classes[k]), status, method })
    };
    budget::map(classes.len(), 10_000, case).into_iter().flatten().collect()
}
