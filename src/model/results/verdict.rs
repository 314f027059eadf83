//! The result of a run. Every output format is made from these types.

use std::fmt;
use std::time::Duration;

use crate::model::{Case, Compared, Derivation, Lemma, PointSet, ReadBack, Reading, Theorem};
use crate::number::{Num, Vector, write_tuple};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{self, Order};

/// The exit codes of `verify`.
pub mod exit {
    pub const UNEXPECTED: u8 = 1;
    pub const BAD_INPUT: u8 = 2;
    pub const UNKNOWN: u8 = 3;
    pub const INTERNAL_ERROR: u8 = 4;
}

/// What was found out about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The claim is true.
    Proved,
    /// The claim is false.
    Refuted,
    /// Neither was shown; [`ClaimReport::reason`] says why.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Proved => "proved",
            Verdict::Refuted => "refuted",
            Verdict::Unknown => "unknown",
        })
    }
}

/// The verdicts on the claims of some files, and the errors in them.
///
/// ```
/// # use monocycle::{Checker, Options};
/// let file = "{sets: {S: 'co{0, 1}'}, claims: [S is convex, Z is convex]}";
/// let report = Checker::new(Options::default()).check_text("a.yaml", file);
/// assert_eq!((report.claims().count(), report.errors().count()), (1, 1));
/// assert_eq!(report.exit_code(), 2);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) files: Vec<FileReport>,
}

/// All that a run says about one claims file.
#[derive(Clone, Debug, Default)]
pub struct FileReport {
    pub name: String,
    pub title: Option<String>,
    pub source: Option<String>,
    /// The file's operators and sets, as typed.
    pub definitions: Vec<ast::Definition>,
    pub counting: ast::Counting,
    pub read_back: ReadBack,
    pub claims: Vec<ClaimReport>,
    /// The line and the text of each claim that an error keeps from being checked.
    pub unchecked: Vec<(usize, String)>,
    pub errors: Vec<Diagnostic>,
    /// Whether the cases and the data of derivations were asked for.
    pub is_detailed: bool,
}

impl Report {
    /// The claims, in file order. Those that an error in the input touches are left out.
    pub fn claims(&self) -> impl Iterator<Item = &ClaimReport> {
        self.files.iter().flat_map(|file| &file.claims)
    }

    /// The errors in the input.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.files.iter().flat_map(|file| &file.errors)
    }

    /// The exit code of `verify`: 4 after an internal error, else 2 after bad input, else 1 if a
    /// claim was decided against its expectation, else 3 if one is unknown, else 0.
    pub fn exit_code(&self) -> u8 {
        let any = |test: fn(&ClaimReport) -> bool| self.claims().any(test);
        let causes = [
            (exit::INTERNAL_ERROR, any(|claim| claim.internal_error)),
            (exit::BAD_INPUT, self.errors().next().is_some()),
            (exit::UNEXPECTED, any(ClaimReport::is_unexpected)),
            (exit::UNKNOWN, any(|claim| claim.verdict == Verdict::Unknown)),
        ];
        causes.into_iter().find(|(_, applies)| *applies).map_or(0, |(code, _)| code)
    }
}

/// The verdict on one claim, and what it rests on.
///
/// ```
/// # use monocycle::{Checker, Engine, Options, Verdict};
/// let mut options = Options::default();
/// options.engine = Engine::Exact;
/// let file = "{operators: {T: x -> x^3}, claims: [T is monotone]}";
/// let report = Checker::new(options).check_text("a.yaml", file);
/// let claim = report.claims().next().unwrap();
/// assert_eq!((claim.verdict(), claim.expected()), (Verdict::Unknown, Verdict::Proved));
/// assert!(claim.reason().unwrap().contains("asks z3"));
/// ```
#[derive(Clone, Debug)]
pub struct ClaimReport {
    pub(crate) claim: ast::Claim,
    pub(crate) line: usize,
    pub(crate) dimension: usize,
    pub(crate) reading: Option<Reading>,
    pub(crate) verdict: Verdict,
    pub(crate) reason: Option<String>,
    /// The program caught itself out. The verdict is unknown and the reason says how.
    pub(crate) internal_error: bool,
    /// Of a verdict that is proved or refuted.
    pub(crate) derivation: Option<Derivation>,
    /// What has been shown on the way to a verdict that is unknown.
    pub(crate) established: Vec<Lemma>,
    pub(crate) second_opinion: Option<SecondOpinion>,
    pub(crate) witness: Option<Witness>,
    /// The operators or sets that the statement names, worked out. For a family, at the
    /// parameter values of the witness, if there is one.
    pub(crate) subjects: Vec<PointSet>,
    /// The number of pieces of the operator of a monotonicity claim.
    pub(crate) pieces: Option<usize>,
    /// The rotation classes of piece tuples, if they were asked for and are few enough.
    pub(crate) ledger: Vec<Case>,
    /// What a reader should know beside the verdict.
    pub(crate) notes: Vec<String>,
    /// Of a claim that joins several properties.
    pub(crate) parts: Vec<ClaimReport>,
    pub(crate) time: Duration,
}

/// What the SMT engine made of a claim that the exact engine has decided.
#[derive(Clone, Copy, Debug)]
pub enum SecondOpinion {
    Agrees,
    /// It came to the same verdict without a question for z3.
    NotAsked,
    Silent,
}

impl ClaimReport {
    /// The claim as typed.
    pub fn text(&self) -> &str {
        &self.claim.text
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The verdict that the file expects.
    pub fn expected(&self) -> Verdict {
        if self.claim.expect_refuted { Verdict::Refuted } else { Verdict::Proved }
    }

    /// Why the verdict is unknown.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Whether some step of the verdict rests on the word of the SMT solver.
    pub fn rests_on_solver(&self) -> bool {
        let established = self.established.iter().map(|lemma| &lemma.derivation);
        self.derivation.iter().chain(established).any(Derivation::rests_on_solver)
    }

    /// The witness of a refuted claim or a proved negation.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    pub(crate) fn is_unexpected(&self) -> bool {
        self.verdict != Verdict::Unknown && self.verdict != self.expected()
    }

    pub(crate) fn engine(&self) -> &'static str {
        if self.rests_on_solver() { "smt" } else { "exact" }
    }

    /// One that serves, if the claim leaves its constant open.
    pub(crate) fn constant(&self) -> Option<&Num> {
        if let Theorem::SomeConstant(c) = &self.derivation.as_ref()?.theorem {
            c.as_ref()
        } else {
            None
        }
    }

    /// The order of a monotonicity or maximality claim.
    pub(crate) fn order(&self) -> Option<Order> {
        match self.claim.statement {
            ast::Statement::Monotone(_, order) | ast::Statement::Maximal(_, order) => Some(order),
            _ => None,
        }
    }

    /// The number of pieces and the length of their tuples, for a claim about one p.
    pub(crate) fn tuples(&self) -> Option<(usize, usize)> {
        match self.order()? {
            Order::Finite(p) => Some((self.pieces?, p + 1)),
            Order::Every => None,
        }
    }

    /// Whether all tuples are known to pass, but are not in the ledger.
    pub(crate) fn has_unlisted_cases(&self) -> bool {
        let is_proof = self.verdict == Verdict::Proved && !self.claim.negated;
        is_proof && self.ledger.is_empty() && self.tuples().is_some()
    }
}

/// A confirmed counterexample, or a confirmed member.
///
/// ```
/// # use monocycle::{Checker, Options};
/// let file = "{operators: {T: [0 -> 2, 1 -> 1]}, claims: [T is monotone]}";
/// let report = Checker::new(Options::default()).check_text("a.yaml", file);
/// let witness = report.claims().next().unwrap().witness().unwrap();
/// assert_eq!(witness.points(), ["0 -> 2", "1 -> 1"]);
/// assert_eq!(witness.sum().unwrap(), "1");
/// ```
#[derive(Clone, Debug)]
pub struct Witness {
    pub(crate) kind: WitnessKind,
    /// The points of a cycle or a tuple in order; otherwise the one point.
    pub(crate) points: Vec<WitnessPoint>,
    /// The values of a family's parameters.
    pub(crate) parameters: Vec<(String, Num)>,
}

/// What the points of a witness show, with the numbers that show it.
#[derive(Clone, Debug)]
pub enum WitnessKind {
    /// `terms[i]` is ⟨x_{i+1} − x_i, x_i*⟩, and `sum` is positive.
    Cycle { terms: Vec<Num>, sum: Num },
    /// The names of an operator or set that holds the point and of one that lacks it.
    Point { inside: Option<String>, outside: Option<String> },
    /// The named operator lacks the point, and keeps its property when that is added.
    Addable { operator: String },
    /// The named set lacks the point, which is the midpoint of two of its own.
    Gap { set: String, ends: Vec<WitnessPoint> },
    /// The points break a condition. They have its letters, and the names of their sets.
    Tuple {
        condition: String,
        /// The constant of a property.
        constant: Option<Num>,
        letters: Vec<String>,
        owners: Vec<String>,
        comparisons: Vec<Compared>,
        /// The x of the first with the value of the second, which the operator lacks.
        crossed: Option<Box<WitnessPoint>>,
    },
    /// The points have x, v and the start of a ray of points z -> w. At t times its direction,
    /// ⟨x − z, w − v⟩ is `value` + t `slope`.
    Escape { direction: Vector, value: Num, slope: Num },
    /// The statement is true for the parameter values, where the claim denies it.
    Parameters,
}

/// A point of a witness, and where in its set it lies.
#[derive(Clone, Debug)]
pub struct WitnessPoint {
    /// The piece that holds it, if any does.
    pub piece: Option<String>,
    pub x: Vector,
    /// Absent for a point of a set.
    pub xs: Option<Vector>,
    /// The values of the variables of the rule that yields it.
    pub values: Vec<(String, Num)>,
}

impl Witness {
    /// The points in the rule syntax, such as `(1, 0) -> (0, 1/2)`. A cycle's come in order.
    pub fn points(&self) -> Vec<String> {
        self.points.iter().map(WitnessPoint::to_string).collect()
    }

    /// The positive sum S of a cycle, in the rule syntax.
    pub fn sum(&self) -> Option<String> {
        match &self.kind {
            WitnessKind::Cycle { sum, .. } => Some(sum.to_string()),
            _ => None,
        }
    }

    /// The names and values of a family's parameters.
    pub fn parameters(&self) -> Vec<(String, String)> {
        self.parameters.iter().map(|(name, value)| (name.clone(), value.to_string())).collect()
    }
}

impl fmt::Display for WitnessPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.xs {
            Some(xs) => write!(f, "{} -> {}", write_tuple(&self.x), write_tuple(xs)),
            None => write!(f, "{}", write_tuple(&self.x)),
        }
    }
}

impl WitnessPoint {
    /// x, and then any x*.
    pub fn coordinates(&self) -> Vector {
        self.x.iter().chain(self.xs.iter().flatten()).cloned().collect()
    }
}
