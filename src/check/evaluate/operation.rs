//! One step of an evaluation, with all that its result depends on but its operands.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::budget::Interrupt;
use crate::model::{Bindings, InputError, Value, constant};
use crate::number::{Num, Vector};
use crate::syntax::ast::{
    Analysis, Column, Document, Expr, Linear, Object, ObjectKind, Sort, Stage,
};

/// Why an expression has no value.
#[derive(Clone, Debug, thiserror::Error)]
pub enum NoValue {
    #[error("{}", .0.fault)]
    Input(InputError),
    #[error("{0}")]
    Unknown(String),
}

impl From<InputError> for NoValue {
    fn from(error: InputError) -> Self {
        NoValue::Input(error)
    }
}

impl From<Interrupt> for NoValue {
    fn from(interrupt: Interrupt) -> Self {
        NoValue::Unknown(interrupt.to_string())
    }
}

/// The evaluator computes from this and caches by it, so a result cannot depend on an argument
/// that its key lacks. `polar(T, 2)` is `Polar(2)` on the value of `T`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operation {
    /// Rules that are written out, by the address of the first.
    Rules(usize, Member),
    /// With the dimension of its place, as are the next two.
    Defined(usize, Member, usize),
    Identity(usize),
    Empty(Sort, usize),
    Piece(String),
    /// With the texts of its operands, after which its pieces are named.
    Union(Vec<String>),
    Table(String, Vec<Column>),
    Segments,
    Convex,
    WithNormals,
    Polar(usize),
    Construction(usize, Stage),
    Linear(Linear, Written<Vector>),
    Closure,
    Analysis(Analysis, Written<Vector>),
    Faulty,
}

/// The values of a definition's parameters.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub bindings: Written<Bindings>,
    /// While a family is gone through, its rules may be empty and its symbols are new each time.
    pub round: Option<usize>,
}

/// Numbers in a key. They are told apart by how they are written: to compare a family's symbol by
/// value would put a question to its sweep.
#[derive(Clone)]
pub struct Written<T> {
    pub values: T,
    numerals: Vec<Vec<String>>,
}

impl From<Vector> for Written<Vector> {
    fn from(values: Vector) -> Self {
        Self { numerals: vec![values.iter().map(Num::to_string).collect()], values }
    }
}

impl From<Bindings> for Written<Bindings> {
    fn from(values: Bindings) -> Self {
        let numerals = values.iter().map(|(name, value)| match value {
            Value::Number(a) => vec![name.clone(), a.to_string()],
            Value::Angle(cos, sin) => vec![name.clone(), cos.to_string(), sin.to_string()],
        });
        Self { numerals: numerals.collect(), values }
    }
}

impl<T> Ord for Written<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.numerals.cmp(&other.numerals)
    }
}

impl<T> PartialOrd for Written<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Written<T> {
    fn eq(&self, other: &Self) -> bool {
        self.numerals == other.numerals
    }
}

impl<T> Eq for Written<T> {}

impl Operation {
    pub fn of(
        object: &Object,
        document: &Document,
        bindings: &Bindings,
        round: Option<usize>,
        dimension: usize,
    ) -> Result<Self, InputError> {
        let member = |own: Bindings| Member {
            bindings: own.into(),
            round: round.filter(|_| !bindings.is_empty()),
        };
        let values = |all: &[Expr]| {
            all.iter().map(|x| constant::required(x, bindings)).collect::<Result<Vector, _>>()
        };
        Ok(match &object.kind {
            ObjectKind::Pieces(pieces) | ObjectKind::Matrix(_, pieces) => {
                Self::Rules(Arc::as_ptr(&pieces[0].rules[0]).addr(), member(bindings.clone()))
            }
            ObjectKind::Defined(index, arguments) => Self::Defined(
                *index,
                member(bind(document, *index, arguments, bindings)?),
                dimension,
            ),
            ObjectKind::Piece(_, name) => Self::Piece(name.clone()),
            ObjectKind::Union(parts) => {
                Self::Union(parts.iter().map(|own| own.text.clone()).collect())
            }
            ObjectKind::Csv(path, columns) => Self::Table(path.clone(), columns.clone()),
            ObjectKind::Segments(_) => Self::Segments,
            ObjectKind::Convex(_) => Self::Convex,
            ObjectKind::WithNormals(_) => Self::WithNormals,
            ObjectKind::Polar(_, p) => Self::Polar(*p),
            ObjectKind::Construction(_, p, stage) => Self::Construction(*p, *stage),
            ObjectKind::Identity => Self::Identity(dimension),
            ObjectKind::Empty(sort) => Self::Empty(*sort, dimension),
            ObjectKind::Closure(_) => Self::Closure,
            ObjectKind::Linear(linear, _, numbers) => {
                Self::Linear(*linear, values(numbers)?.into())
            }
            ObjectKind::Analysis(analysis, _, numbers) => {
                Self::Analysis(*analysis, values(numbers)?.into())
            }
            ObjectKind::Faulty => Self::Faulty,
        })
    }
}

/// The parameters of a definition, for some arguments.
pub fn bind(
    document: &Document,
    definition: usize,
    arguments: &[Expr],
    bindings: &Bindings,
) -> Result<Bindings, InputError> {
    let names = document.definitions[definition].parameters.iter().cloned();
    names
        .zip(arguments)
        .map(|(name, value)| {
            Ok((name, constant::argument(value, bindings).map_err(InputError::outside_rule)?))
        })
        .collect()
}
