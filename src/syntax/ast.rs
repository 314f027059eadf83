//! Syntax trees. Every spelling of a construct arrives here in one form, which the plain grammar
//! can express.

use std::sync::Arc;

use crate::number::Num;

/// A range of bytes in the decoded text of a [`Source`](super::Source).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// A formula whose value is a number.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A decimal numeral, so not negative.
    Number(Num),
    /// A variable or a family's parameter, in its plain spelling: `alpha` for `α`, `x2` for `x_2`.
    Variable(String),
    Pi,
    E,
    Neg(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
    /// `1 / …`, only as a later factor of a product.
    Reciprocal(Box<Expr>),
    /// Base and exponent. `sqrt(a)` is `a^(1/2)`.
    Power(Box<Expr>, Box<Expr>),
    Abs(Box<Expr>),
    /// -1, 0 or 1.
    Sign(Box<Expr>),
    /// At least one argument.
    Max(Vec<Expr>),
    /// At least one argument.
    Min(Vec<Expr>),
    Trig(Trig, Box<Expr>),
    /// `root(polynomial, k)`. The polynomial's variable is bound here.
    Root {
        polynomial: Box<Expr>,
        variable: String,
        index: usize,
    },
    /// Only in an [`Inequality`], until it is written out in coordinates.
    Vectorial(Vectorial, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vectorial {
    Tuple,
    /// Of two vectors.
    Dot,
    /// Of one.
    Norm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trig {
    Cos,
    Sin,
    Tan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessEqual,
    Equal,
    NotEqual,
    GreaterEqual,
    Greater,
}

/// Chains, and membership in intervals, are conjunctions of comparisons. An `And` or an `Or` has
/// at least two parts, and none of its own kind.
#[derive(Clone, Debug)]
pub enum Condition {
    Compare(Expr, Comparison, Expr),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    Not(Box<Condition>),
}

#[derive(Clone, Debug)]
pub enum Coordinate {
    Value(Expr),
    /// A closed interval. Any other becomes a variable with a condition.
    Interval(Expr, Expr),
}

#[derive(Clone, Debug)]
pub struct VectorExpr {
    pub coordinates: Vec<Coordinate>,
    pub span: Span,
}

/// In ascending order: a span holds the cone, which holds the convex hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hull {
    Convex,
    Cone,
    Span,
}

/// A term of a Minkowski sum.
#[derive(Clone, Debug)]
pub enum Term {
    Vector(VectorExpr),
    /// At least one vector, and no interval in any.
    Hull(Hull, Vec<VectorExpr>),
    /// `∅`, only as the whole value of a rule.
    Empty,
}

/// `x -> xs for condition`, where each side is a Minkowski sum of at least one term.
/// All vectors of a rule have `dimension` coordinates, but the value of a function has one.
#[derive(Clone, Debug)]
pub struct Rule {
    pub x: Vec<Term>,
    /// Absent in the rule of a set.
    pub xs: Option<Vec<Term>>,
    pub condition: Option<Condition>,
    pub dimension: usize,
    pub sort: Sort,
    /// Whether it was typed in the plain grammar.
    pub is_plain: bool,
    pub span: Span,
}

/// The rules of one piece. The items of a list are named 1, 2, ….
#[derive(Clone, Debug)]
pub struct RuleGroup {
    pub name: String,
    pub rules: Vec<Arc<Rule>>,
}

/// An expression whose value is an operator, a set or a function.
#[derive(Clone, Debug)]
pub struct Object {
    pub kind: ObjectKind,
    /// As typed.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ObjectKind {
    /// Rules written out: a definition's body, or the one of a literal such as `co{0, 1}`.
    /// There is at least one, and all have the same dimension and all or none an arrow.
    Pieces(Vec<RuleGroup>),
    /// An index into [`Document::definitions`], with one argument for each parameter.
    Defined(usize, Vec<Expr>),
    /// `T.G2`.
    Piece(Box<Object>, String),
    Union(Vec<Object>),
    /// The path as typed; and the columns of x followed by those of x*, if any are chosen.
    Csv(String, Vec<Column>),
    Segments(Box<Object>),
    Convex(Box<Object>),
    WithNormals(Box<Object>),
    /// The operator and p.
    Polar(Box<Object>, usize),
    /// The start, p and the stage.
    Construction(Box<Object>, usize, Stage),
    /// `Id` and `∅` have the dimension of their place.
    Identity,
    Empty(Sort),
    /// Its rows, and the same map as a rule.
    Matrix(Vec<Vec<Expr>>, Vec<RuleGroup>),
    /// The operands, and the numbers that it takes.
    Linear(Linear, Vec<Object>, Vec<Expr>),
    Closure(Box<Object>),
    /// The operand, and the factor of a `prox` if that is given.
    Analysis(Analysis, Box<Object>, Vec<Expr>),
    /// The body of a definition whose error has been reported.
    Faulty,
}

/// The operations that keep some points of a product of graphs by linear equations, and map them
/// linearly. `model::linear` has the equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Linear {
    Dom,
    Ran,
    /// `T(1, 0)`.
    Image,
    Zer,
    Fix,
    Inverse,
    Negative,
    Multiple,
    Sum,
    Compose,
    /// With its factor, unless that is left out.
    Resolvent,
    Restrict,
    Intersection,
    /// (x, u) ↦ (a x + b u, c x + d u). It has no spelling: properties are reduced with it.
    Mix,
}

/// The operations of convex analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Analysis {
    Subdifferential,
    NormalCone,
    Prox,
    Projection,
    Conjugate,
    /// With its p.
    Fitzpatrick(usize),
}

/// A column of a table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    /// From 1.
    Number(usize),
    Name(String),
}

/// What is wanted of the construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// `step(T0, p, k)`.
    Step(usize),
    /// `vertices(T0, p)`.
    Vertices,
    /// `construct(T0, p)`.
    Last,
}

/// What an expression stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Operator,
    Set,
    Function,
}

/// An entry of `operators`, `sets` or `functions`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub parameters: Vec<String>,
    pub sort: Sort,
    pub body: Object,
    /// False for an expression that was not typed in the plain grammar. Rules speak for themselves.
    pub is_plain: bool,
    /// Whether the next entry has an error, and so may be a part of this one that has strayed.
    pub precedes_fault: bool,
}

/// The cycles that a monotonicity claim speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    /// Those of p + 1 points, with p ≥ 1.
    Finite(usize),
    Every,
}

/// What the number in "n-cyclically monotone" counts. Trees hold steps, whichever it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Counting {
    #[default]
    Steps,
    Points,
}

/// The neighbours of monotonicity. `notions.rs` defines them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notion {
    Strong,
    Hypo,
    Cocoercive,
    Comonotone,
    Lipschitz,
    Nonexpansive,
    Averaged,
    Firm,
    Strict,
    SingleValued,
    Quasi,
    Pseudo,
    StronglyPseudo,
    Para,
    Rectangular,
}

/// A condition on all tuples of points of some operators or sets.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub condition: Condition,
    /// The two sides of each point, or the one of a point of a set.
    pub points: Vec<Vec<Expr>>,
    /// The letters that are a whole side. Those that are a coordinate of one are numbers.
    pub vectors: Vec<String>,
}

/// What a claim says, without its `not` and its `for`.
#[derive(Clone, Debug)]
pub enum Statement {
    Monotone(Object, Order),
    Maximal(Object, Order),
    Equal(Object, Object),
    Subset(Object, Object),
    /// The first object is a literal point or pair: no variable of its own, hull or interval.
    Member(Object, Object),
    Convex(Object),
    Closed(Object),
    /// With its constant, if that is given.
    Has(Object, Notion, Option<Expr>),
    /// With an operator or set for each point.
    ForAll(Inequality, Vec<Object>),
    /// `A is P but not Q`. The parts have the object and the family of the whole, which has no
    /// `not`.
    All(Vec<Claim>),
}

/// The `for` clause of a claim.
#[derive(Clone, Debug)]
pub struct Family {
    /// The variables of the condition, in order of appearance. Each is linked to the statement.
    pub parameters: Vec<String>,
    pub condition: Condition,
    pub span: Span,
}

/// An entry of `claims`.
#[derive(Clone, Debug)]
pub struct Claim {
    pub statement: Statement,
    pub negated: bool,
    pub family: Option<Family>,
    pub counting: Counting,
    /// `expect: refuted`.
    pub expect_refuted: bool,
    pub name: Option<String>,
    pub source: Option<String>,
    /// As typed.
    pub text: String,
    /// Whether it was typed in the plain grammar.
    pub is_plain: bool,
    pub span: Span,
}

/// A claims file, with names resolved.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub title: Option<String>,
    pub source: Option<String>,
    pub counting: Counting,
    pub definitions: Vec<Definition>,
    pub claims: Vec<Claim>,
    /// The place and the text of each claim that cannot be read.
    pub faulty_claims: Vec<(Span, String)>,
}
