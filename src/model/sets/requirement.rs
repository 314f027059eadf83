//! An inequality that all tuples of points of some operators or sets are to meet.

use std::sync::Arc;

use itertools::Itertools;

use super::confirm;
use crate::budget::{self, Interrupt};
use crate::model::constant::value_at;
use crate::model::{Bindings, InputError, OpenSystem, PointSet, System, Value, lower_violation};
use crate::number::{Num, Vector};
use crate::syntax::ast::{Comparison, Condition, Expr, ExprKind, Inequality};
use crate::syntax::variables;
use crate::syntax::vectors::Space;

/// An [`Inequality`] with its sets, and with values for its parameters.
#[derive(Debug)]
pub struct Requirement {
    pub inequality: Inequality,
    pub bindings: Bindings,
    /// One for each point.
    pub sets: Vec<PointSet>,
    /// The tuples that fail. Their coordinates are its first variables.
    pub violation: System,
    /// In coordinates: the points, and the condition without needless roots.
    pattern: Vec<Expr>,
    condition: Condition,
}

/// A comparison as typed, with the value of each side.
#[derive(Clone, Debug)]
pub struct Compared {
    pub sides: [(String, Vector); 2],
    pub sign: Comparison,
    pub holds: bool,
}

impl Inequality {
    pub fn space(&self, dimension: usize) -> Space<'_> {
        Space { vectors: &self.vectors, dimension }
    }

    /// The coordinates of all its points.
    pub fn pattern(&self, dimension: usize) -> Result<Vec<Expr>, InputError> {
        let sides =
            self.points.iter().flatten().map(|side| self.space(dimension).vector(side, dimension));
        Ok(sides.flatten_ok().try_collect()?)
    }

    /// The tuples that fail, with values for some parameters and others left open.
    pub fn violation(
        &self,
        dimension: usize,
        bindings: &Bindings,
        open: &[String],
    ) -> Result<OpenSystem, InputError> {
        let condition = self.space(dimension).condition(&self.condition, true)?;
        lower_violation(&self.pattern(dimension)?, &condition, bindings, open)
            .map_err(InputError::outside_rule)
    }
}

/// Nothing, if an expression is undefined. A value that is only out of reach stops the computation.
fn defined<T>(value: Result<T, InputError>) -> Option<T> {
    match value {
        Err(error) if !error.fault.is_emptiness() => budget::interrupt(Interrupt::HugeNumber),
        value => value.ok(),
    }
}

impl Requirement {
    pub fn new(
        inequality: Inequality,
        bindings: Bindings,
        sets: Vec<PointSet>,
    ) -> Result<Arc<Self>, InputError> {
        let d = sets[0].dimension;
        let (pattern, condition) =
            (inequality.pattern(d)?, inequality.space(d).condition(&inequality.condition, true)?);
        let open = lower_violation(&pattern, &condition, &bindings, &[]);
        let violation = open.map_err(InputError::outside_rule)?.system;
        Ok(Arc::new(Self { inequality, bindings, sets, violation, pattern, condition }))
    }

    /// The coordinates of a tuple, point by point.
    pub fn split(&self, mut z: &[Num]) -> Vec<Vector> {
        self.sets
            .iter()
            .map(|set| z.split_off(..set.width()).expect("it is whole").to_vec())
            .collect()
    }

    /// The values of the letters, if the points are as the `for all` writes them.
    fn letters(&self, z: &[Num]) -> Option<Bindings> {
        let mut bindings = self.bindings.clone();
        for (coordinate, value) in self.pattern.iter().zip_eq(z) {
            if let ExprKind::Variable(name) = &coordinate.kind {
                bindings.entry(name.clone()).or_insert_with(|| Value::Number(value.clone()));
            }
        }
        let fits =
            |(own, value): (&Expr, &Num)| defined(value_at(own, &bindings)).as_ref() == Some(value);
        self.pattern.iter().zip(z).all(fits).then_some(bindings)
    }

    /// Whether a tuple fails. A proof about finitely many points relies on `false`.
    pub fn is_broken_by(&self, z: &[Num]) -> bool {
        if self.violation.variables == z.len() {
            return self.violation.condition.holds(z);
        }
        self.letters(z).is_some_and(|letters| {
            defined(confirm::truth(&self.condition, &letters)) == Some(false)
        })
    }

    /// The re-check: if the tuple breaks the condition as typed, each comparison in that.
    pub fn comparisons(&self, z: &[Num]) -> Option<Vec<Compared>> {
        let (letters, space) = (self.letters(z)?, self.inequality.space(self.sets[0].dimension));
        let truth = |condition: &Condition| {
            confirm::truth(&space.condition(condition, false).ok()?, &letters).ok()
        };
        let compared = |(left, sign, right): (&Expr, Comparison, &Expr)| {
            let pairs = space.sides(left, right).ok()?;
            let values = |k: usize| {
                pairs.iter().map(|pair| value_at(&pair[k], &letters).ok()).collect::<Option<_>>()
            };
            let holds = truth(&Condition::Compare(left.clone(), sign, right.clone()))?;
            Some(Compared {
                sides: [(left.to_string(), values(0)?), (right.to_string(), values(1)?)],
                sign,
                holds,
            })
        };
        let all = variables::comparisons(&self.inequality.condition).into_iter().map(compared);
        all.collect::<Option<_>>().filter(|_| truth(&self.inequality.condition) == Some(false))
    }
}
