//! Why a statement holds or fails, as a value. Reports are printed from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use crate::number::{Num, Vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::{Counting, Order};

/// A theorem with the data to which it is applied, and a derivation of each of its hypotheses
/// that the data do not settle.
///
/// For a maximal monotone union of cells on the line, with every p:
///
/// ```text
/// Conjunction
///   Monotone(Every): OnTheLine
///     Monotone(1): AffineHull
///   CannotGrow: Minty
/// ```
#[derive(Clone, Debug)]
pub struct Derivation {
    pub theorem: Theorem,
    pub premises: Vec<Lemma>,
}

/// A goal that has been reached.
#[derive(Clone, Debug)]
pub struct Lemma {
    pub goal: Goal,
    pub derivation: Derivation,
}

/// Something to show on the way to a claim, about the operator or the sets that it names.
#[derive(Clone, Debug)]
pub enum Goal {
    Monotone(Order),
    /// No point can be added and the property kept.
    CannotGrow,
    /// The operator with the witness added has the property.
    Extension,
    /// The sums x + x* fill the space.
    Fills,
    Subset(String, String),
    Convex,
    /// Any other statement, in words.
    Said(String),
    /// The claim holds for these values of its parameters.
    Member(Vector),
    /// It holds for the angles with this cosine and sine.
    Angle(Num, Num),
    /// It holds between two values of its parameter, or of the tangent of half that angle.
    Stretch {
        ends: [Option<Num>; 2],
        is_angle: bool,
    },
}

/// The ways to reach a verdict. `docs/method.md` states each.
#[derive(Clone, Debug)]
pub enum Theorem {
    /// The statement is the conjunction of the premises.
    Conjunction,
    /// A height φ for each vertex, with φ_j ≥ φ_i + ⟨x_j − x_i, u_i⟩.
    Potential(Arc<Skeleton>, Arc<[Num]>),
    /// No closed walk of p + 1 steps through the vertices is positive.
    ClosedWalks(Arc<Skeleton>),
    /// S is negative semidefinite on the span of these directions.
    AffineHull(Vec<Vector>),
    /// One tuple or one question passed a test.
    Test(Test),
    /// All rotation classes of tuples passed; this many by each test.
    Tuples {
        len: usize,
        unit: &'static str,
        counts: BTreeMap<Test, u64>,
    },
    OnTheLine,
    Subdifferential,
    /// One of `check/methods/curved`, whose premises are the hypotheses that no point settles.
    Curved(Argument),
    /// The sums x + x* of the cells cover the space.
    Minty(Arc<Covering>),
    /// The query for a vector that is no sum x + x* has no solution.
    MintyByQuery(Test),
    /// The operator is the p-polar of one of its subsets.
    PolarOfSubset(usize),
    /// It holds its polar.
    OwnPolar,
    Covering(Arc<Covering>),
    /// Each point of a finite set is found in the larger one.
    Substitution,
    /// The set is this one cell.
    OneCell(Cell),
    Midpoints,
    /// The property is monotonicity of p x + q u -> r x + s u, for these four numbers.
    LinearImage(Vector),
    /// The premise implies it.
    Implied,
    /// The premise holds with this constant, or with all that are near enough to the easy end.
    SomeConstant(Option<Num>),
    /// It fails for all constants near the easy end of their range.
    NoConstant(Finder),
    /// The witness breaks what every constant asks for.
    Necessary(Finder),
    /// Wherever ⟨y − x, v − u⟩ is 0, x -> v is covered.
    CrossedZeros,
    /// ⟨x − z, w − v⟩ grows along no ray of a cell.
    Recession,
    /// Each part is closed cells, or has no strict inequality.
    ClosedParts,
    /// The premises are all the values of a parameter.
    Sweep,
    /// The witness settles it.
    Witness(Finder),
    /// A loop of at most this many points in one cell has S > 0.
    FineLoop(Num),
    /// This vector is no sum x + x*.
    MintyGap(Vector, Finder),
}

/// Each has a file, whose header states it.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Jacobian,
    ConvexGradient,
    Matrix,
    Summands,
    Coordinates,
    Radial,
    Isotropic,
    Curl,
    Complete,
    Limits,
    Concave,
    Hessian,
    Subgradients,
    Rockafellar,
    Operands,
    SumRule,
    Supremum,
}

/// The vertices and the directions of the rays of some flat cells.
#[derive(Debug)]
pub struct Skeleton {
    /// The number of cells, unless all are points.
    pub cells: Option<usize>,
    pub vertices: Vec<Vector>,
    pub rays: Vec<Vector>,
}

/// Cells that cover others.
#[derive(Debug)]
pub struct Covering {
    pub covers: Vec<Cell>,
    /// Each covered cell, with the positions of the covers that it needs. Where a side is a
    /// region, the cell is its domain, or what the covers leave lies in it.
    pub covered: Vec<(Cell, Vec<usize>)>,
}

/// What decides one tuple or one question, from what asks for the most trust to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    /// z3 has answered `unsat` to a formula with quantifiers.
    Quantifiers,
    /// It has to one without.
    Solver,
    /// The sign of a quadratic on a cell.
    Faces,
    /// Exact substitution settled the query, so z3 was not asked.
    Evaluation,
}

/// Where a counterexample comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finder {
    Exact,
    /// A model of z3's that has been checked.
    Model,
    /// A model of a formula with quantifiers, which rests on z3's word.
    Word,
}

impl From<Theorem> for Derivation {
    fn from(theorem: Theorem) -> Self {
        Self { theorem, premises: Vec::new() }
    }
}

impl Derivation {
    /// Whether some step rests on z3's word.
    pub fn rests_on_solver(&self) -> bool {
        self.credits(&[Finder::Word])
    }

    /// Whether z3 answered some question, even if the answer was then checked.
    pub fn asked_solver(&self) -> bool {
        self.credits(&[Finder::Word, Finder::Model])
    }

    fn credits(&self, finders: &[Finder]) -> bool {
        use Theorem::*;
        let own = match &self.theorem {
            Test(test) | MintyByQuery(test) => *test <= self::Test::Solver,
            Tuples { counts, .. } => counts.keys().any(|test| *test <= self::Test::Solver),
            Witness(finder) | MintyGap(_, finder) | NoConstant(finder) | Necessary(finder) => {
                finders.contains(finder)
            }
            Conjunction | Potential(..) | ClosedWalks(_) | AffineHull(_) | OnTheLine
            | Subdifferential | Minty(_) | PolarOfSubset(_) | OwnPolar | Covering(_)
            | Substitution | OneCell(_) | Midpoints | Sweep | FineLoop(_) | LinearImage(_)
            | Implied | SomeConstant(_) | CrossedZeros | Recession | ClosedParts | Curved(_) => {
                false
            }
        };
        own || self.premises.iter().any(|lemma| lemma.derivation.credits(finders))
    }
}

impl Test {
    pub fn name(self) -> &'static str {
        match self {
            Test::Faces => "the face test",
            Test::Solver => "z3",
            Test::Quantifiers => "z3 with its quantifier tactics",
            Test::Evaluation => "evaluation",
        }
    }
}

impl Goal {
    pub fn words(&self, counting: Counting) -> String {
        match self {
            Goal::Monotone(order) => counting.monotone(*order),
            Goal::CannotGrow => "no point can be added".to_owned(),
            Goal::Extension => "the point can be added".to_owned(),
            Goal::Fills => "ran(Id + T) is everything".to_owned(),
            Goal::Subset(small, large) => format!("{small} subset {large}"),
            Goal::Convex => "convex".to_owned(),
            Goal::Said(words) => words.clone(),
            Goal::Member(values) => format!("at {}", values.iter().join(", ")),
            Goal::Angle(cos, sin) => format!("at cos = {cos}, sin = {sin}"),
            Goal::Stretch { ends: [low, high], is_angle } => {
                let end = |end: &Option<Num>, open: &str| {
                    end.as_ref().map_or(open.to_owned(), Num::to_string)
                };
                let what =
                    if *is_angle { "the tangent of half the angle" } else { "the parameter" };
                format!("for {what} from {} to {}", end(low, "-inf"), end(high, "inf"))
            }
        }
    }
}
