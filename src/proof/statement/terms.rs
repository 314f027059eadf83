//! What a certificate is about, in the notions of `coq/Definitions.v`.

use crate::proof::{RealExpr, RealRule};
use crate::syntax::ast::{Linear, Notion, Order, Sort};

/// An operator or a set.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SetExpr {
    pub kind: SetKind,
    pub sort: Sort,
    pub dimension: usize,
}

/// A `list` is the position of a declaration of points.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SetKind {
    /// A declaration by its position, with values for its parameters.
    Declared(usize, Vec<RealExpr>),
    Union(Box<[SetExpr; 2]>),
    /// A negative is a multiple here, and a resolvent has its factor.
    Linear(Linear, Vec<SetExpr>, Vec<RealExpr>),
    Polar(Box<SetExpr>, usize),
    Convex(Box<SetExpr>),
    WithNormals(Box<SetExpr>),
    Closure(Box<SetExpr>),
    Among {
        list: usize,
    },
    Segments {
        list: usize,
    },
    Step {
        list: usize,
        p: usize,
        k: usize,
    },
    Construct {
        list: usize,
        p: usize,
    },
    Vertices {
        list: usize,
        p: usize,
    },
}

/// Something with a name.
pub struct Declared {
    /// As the file has it, or made from such a name. Two may be alike.
    pub name: String,
    pub parameters: Vec<String>,
    pub sort: Sort,
    pub body: Body,
}

pub enum Body {
    /// Each with its text.
    Rules(Vec<(String, RealRule)>),
    Expression(String, SetExpr),
    /// Where they come from, and the coordinates of x and u of each point.
    Points(String, Vec<Vec<RealExpr>>),
}

/// A statement, before any `not`.
pub enum Proposition {
    Monotone(SetExpr, Order),
    Maximal(SetExpr, Order),
    Equal(SetExpr, SetExpr),
    Subset(SetExpr, SetExpr),
    Member(Vec<RealExpr>, SetExpr),
    Convex(SetExpr),
    /// With its constant, if it has one and that is given.
    Has(SetExpr, Notion, Option<RealExpr>),
    /// Each part, and whether it is denied.
    All(Vec<(Proposition, bool)>),
}

impl SetExpr {
    /// The number of coordinates of a point.
    pub fn width(&self) -> usize {
        self.sort.width(self.dimension)
    }

    /// Another of the same sort and dimension.
    pub fn with(&self, kind: SetKind) -> Self {
        Self { kind, sort: self.sort, dimension: self.dimension }
    }

    /// With values for the parameters.
    pub fn given(&self, arguments: &[RealExpr]) -> Self {
        let each = |all: &[RealExpr]| all.iter().map(|expr| expr.given(arguments)).collect();
        let inner = |set: &SetExpr| Box::new(set.given(arguments));
        self.with(match &self.kind {
            SetKind::Declared(index, own) => SetKind::Declared(*index, each(own)),
            SetKind::Union(both) => SetKind::Union(both.each_ref().map(|set| *inner(set)).into()),
            SetKind::Linear(linear, sets, numbers) => SetKind::Linear(
                *linear,
                sets.iter().map(|set| *inner(set)).collect(),
                each(numbers),
            ),
            SetKind::Polar(set, p) => SetKind::Polar(inner(set), *p),
            SetKind::Closure(set) => SetKind::Closure(inner(set)),
            SetKind::Convex(set) => SetKind::Convex(inner(set)),
            SetKind::WithNormals(set) => SetKind::WithNormals(inner(set)),
            SetKind::Among { .. }
            | SetKind::Segments { .. }
            | SetKind::Step { .. }
            | SetKind::Construct { .. }
            | SetKind::Vertices { .. } => self.kind.clone(),
        })
    }
}
