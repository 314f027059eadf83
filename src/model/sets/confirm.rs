//! The re-check of a witness. It substitutes values into the rule as the user typed it, and uses
//! no engine, no cell of that rule and no polynomial form of it. A computed part has no typed rule,
//! and is checked against its own system, by elimination.

use std::slice::Iter;
use std::sync::Arc;

use crate::model::constant::value_at;
use crate::model::{Bindings, InputError, Lowered, Origin, Part, Value};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::{self, Comparison, Condition, Coordinate, Hull, Term};

/// The point that a part's definition yields for values of its variables, if they are admissible.
pub fn point_of(part: &Part, values: &[Num]) -> Option<Vector> {
    match &part.origin {
        Origin::Rule(rule) => point_of_rule(rule, values),
        Origin::Cell(cell) => point_of_cell(cell, values),
        Origin::Polar(region, cell) => {
            let point =
                cell.as_ref().map_or(Some(values.to_vec()), |cell| point_of_cell(cell, values))?;
            region.contains(&point).then_some(point)
        }
        Origin::Computed(system) => {
            system.condition.at(values).eliminated().is_true().then(|| system.point_at(values))
        }
        Origin::View(operands, view) => {
            let mut rest = values;
            let own = |part: &Arc<Part>| point_of(part, rest.split_off(..part.system().variables)?);
            view.of_point(&operands.iter().map(own).collect::<Option<Vec<_>>>()?.concat())
        }
    }
}

fn point_of_cell(cell: &Cell, values: &[Num]) -> Option<Vector> {
    cell.as_point().or_else(|| cell.contains(values).then(|| values.to_vec()))
}

fn point_of_rule(rule: &Lowered, values: &[Num]) -> Option<Vector> {
    let mut bindings = rule.parameters.clone();
    bindings.extend(
        rule.names.iter().map(|(name, &v)| (name.clone(), Value::Number(values[v].clone()))),
    );
    let choices: Vector = rule.choices.iter().map(|&v| values[v].clone()).collect();
    let syntax = &rule.syntax;
    let mut substitution =
        Substitution { bindings: &bindings, choices: choices.iter(), dimension: syntax.dimension };
    let mut point = substitution.side(&syntax.x)?;
    if let Some(xs) = &syntax.xs {
        substitution.dimension = syntax.value_width();
        point.extend(substitution.side(xs)?);
    }
    syntax
        .condition
        .as_ref()
        .map_or(Some(true), |condition| truth(condition, &bindings).ok())?
        .then_some(point)
}

/// Whether a rule's condition holds. Every expression in it must be defined.
pub fn truth(condition: &Condition, bindings: &Bindings) -> Result<bool, InputError> {
    let each =
        |list: &[Condition]| list.iter().map(|c| truth(c, bindings)).collect::<Result<Vec<_>, _>>();
    Ok(match condition {
        Condition::And(list) => !each(list)?.contains(&false),
        Condition::Or(list) => each(list)?.contains(&true),
        Condition::Not(inner) => !truth(inner, bindings)?,
        Condition::Compare(left, comparison, right) => {
            let (a, b) = (value_at(left, bindings)?, value_at(right, bindings)?);
            match comparison {
                Comparison::Less => a < b,
                Comparison::LessEqual => a <= b,
                Comparison::Equal => a == b,
                Comparison::NotEqual => a != b,
                Comparison::GreaterEqual => a >= b,
                Comparison::Greater => a > b,
            }
        }
    })
}

/// Whether a claim's condition comes out as `wanted`. A comparison that is undefined comes out
/// neither way, so one branch of an `or` is enough, whatever the others are.
pub fn meets(condition: &Condition, wanted: bool, bindings: &Bindings) -> Result<bool, InputError> {
    match condition {
        Condition::And(list) | Condition::Or(list) => {
            let needs_all = matches!(condition, Condition::And(_)) == wanted;
            let mut parts = list.iter().map(|part| meets(part, wanted, bindings));
            parts.find(|met| met.as_ref().ok() != Some(&needs_all)).unwrap_or(Ok(needs_all))
        }
        Condition::Not(inner) => meets(inner, !wanted, bindings),
        Condition::Compare(..) => match truth(condition, bindings) {
            Err(error) if error.fault.is_emptiness() => Ok(false),
            truth => Ok(truth? == wanted),
        },
    }
}

struct Substitution<'a> {
    bindings: &'a Bindings,
    choices: Iter<'a, Num>,
    dimension: usize,
}

impl Substitution<'_> {
    fn side(&mut self, terms: &[Term]) -> Option<Vector> {
        terms.iter().try_fold(vector::zeros(self.dimension), |sum, term| {
            let value = match term {
                Term::Vector(v) => self.vector(v)?,
                Term::Empty => return None,
                Term::Hull(Hull::Convex, vectors) => {
                    let (rest, weight) = self.combination(&vectors[1..], true)?;
                    let first = Some(Num::ONE - weight).filter(|first| !first.is_negative())?;
                    vector::step(&rest, &first, &self.vector(&vectors[0])?)
                }
                Term::Hull(hull, vectors) => self.combination(vectors, *hull == Hull::Cone)?.0,
            };
            Some(vector::add(&sum, &value))
        })
    }

    /// The weighted sum of some vectors, and the sum of the weights.
    fn combination(
        &mut self,
        vectors: &[ast::VectorExpr],
        nonnegative: bool,
    ) -> Option<(Vector, Num)> {
        vectors.iter().try_fold((vector::zeros(self.dimension), Num::ZERO), |(sum, total), v| {
            let weight =
                self.choices.next().filter(|weight| !(nonnegative && weight.is_negative()))?;
            Some((vector::step(&sum, weight, &self.vector(v)?), total + weight))
        })
    }

    fn vector(&mut self, v: &ast::VectorExpr) -> Option<Vector> {
        let coordinate = |coordinate: &Coordinate| match coordinate {
            Coordinate::Value(expr) => value_at(expr, self.bindings).ok(),
            Coordinate::Interval(low, high) => {
                let [low, high] = [low, high].map(|end| value_at(end, self.bindings).ok());
                let range = low?..=high?;
                self.choices.next().filter(|value| range.contains(value)).cloned()
            }
        };
        v.coordinates.iter().map(coordinate).collect()
    }
}
