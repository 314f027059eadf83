//! The points of rules, and of the operations on them.

use std::sync::Arc;

use itertools::Itertools;

use super::block::Transcript;
use super::terms::Meanings;
use crate::model::constant;
use crate::model::linear::relate;
use crate::number::{Poly, Vector};
use crate::smt::constants::apply;
use crate::syntax::ast::{Condition, Coordinate, Expr, ExprKind, Hull, Linear, Rule, Term};

/// A rule or a row, and the operations that it goes through.
#[derive(Clone)]
pub enum Route {
    Rule(Arc<Rule>),
    Row(Vector),
    /// Of a family, with an argument for each parameter.
    Member(Vec<(String, Expr)>, Box<Route>),
    /// Each operand comes with the number of its coordinates.
    Linear {
        linear: Linear,
        numbers: Vec<Expr>,
        operands: Vec<(usize, Route)>,
        dimension: usize,
    },
}

/// The a and b of a − b.
fn copied(zero: &Poly) -> Option<(usize, usize)> {
    let (a, b) = zero.variables().collect_tuple()?;
    (zero.coefficient(&[a]) + zero.coefficient(&[b]))
        .is_zero()
        .then_some((a, b))
        .filter(|_| zero.degree() == 1)
}

/// The value that each coordinate of a point must have, if any. It may end early.
type Wanted<'a> = &'a [Option<String>];

impl Transcript {
    /// Introduces a point, with the parameters that `names` has.
    pub fn point(&mut self, route: &Route, names: &Meanings, wanted: Wanted) -> Vec<String> {
        match route {
            Route::Rule(rule) => self.point_of_rule(rule, names.clone(), wanted),
            Route::Row(values) => {
                let point = values.iter().map(|value| self.constants.number(value)).collect();
                self.matching(point, wanted)
            }
            Route::Member(arguments, inner) => {
                let own = self.bind(arguments, names);
                self.point(inner, &own, wanted)
            }
            Route::Linear { linear, numbers, operands, dimension } => {
                let mut known = vec![None; operands.iter().map(|(width, _)| width).sum()];
                let z = Poly::variables_in(0..known.len() + numbers.len());
                let [point, zeros] =
                    relate(*linear, &z[..known.len()], &z[known.len()..], *dimension);
                known.extend(
                    numbers.iter().map(|number| Some(self.expr(number, &mut names.clone()))),
                );
                // What is known of an operand's point saves a quantifier.
                for (coordinate, value) in
                    point.iter().zip(wanted).filter(|(_, value)| value.is_some())
                {
                    if let Some(k) = z.iter().position(|own| own == coordinate) {
                        known[k].clone_from(value);
                    }
                }
                let mut first = 0;
                for (width, operand) in operands {
                    for (a, b) in zeros.iter().filter_map(copied) {
                        known[a] = known[a].take().or_else(|| known[b].clone());
                        known[b] = known[b].take().or_else(|| known[a].clone());
                    }
                    let own = self.point(operand, names, &known[first..first + width]);
                    known.splice(first..first + width, own.into_iter().map(Some));
                    first += width;
                }
                let terms = known.into_iter().flatten().collect_vec();
                for zero in &zeros {
                    let zero = self.constants.polynomial(zero, |k| terms[k].clone());
                    self.assert(format!("(= {zero} 0)"));
                }
                let point = point
                    .iter()
                    .map(|poly| self.constants.polynomial(poly, |k| terms[k].clone()))
                    .collect();
                self.matching(point, wanted)
            }
        }
    }

    /// Parameters with the values of some arguments.
    pub fn bind(&mut self, arguments: &[(String, Expr)], names: &Meanings) -> Meanings {
        let mut own = Meanings::default();
        for (name, argument) in arguments {
            match constant::argument(argument, &names.values) {
                Ok(value) => drop(own.values.insert(name.clone(), value)),
                Err(_) => {
                    drop(own.terms.insert(name.clone(), self.expr(argument, &mut names.clone())))
                }
            }
        }
        own
    }

    /// Asserts that some points are a pattern, and break a condition on its letters.
    pub fn breaks(
        &mut self,
        point: &[String],
        pattern: &[Expr],
        condition: &Condition,
        mut names: Meanings,
    ) {
        for (coordinate, value) in pattern.iter().zip(point) {
            if let ExprKind::Variable(name) = &coordinate.kind {
                names.terms.entry(name.clone()).or_insert_with(|| value.clone());
            }
        }
        let own =
            pattern.iter().map(|coordinate| Some(self.expr(coordinate, &mut names))).collect_vec();
        self.matching(point.to_vec(), &own);
        let condition = self.condition(condition, &mut names);
        self.assert(format!("(not {condition})"));
    }

    fn point_of_rule(&mut self, rule: &Rule, mut names: Meanings, wanted: Wanted) -> Vec<String> {
        names.suffix = self.points.to_string();
        self.points += 1;
        let sides = [&rule.x].into_iter().chain(&rule.xs).collect_vec();
        let wanted_of = |side: usize| wanted.get(side * rule.dimension..).unwrap_or_default();
        // A variable that is a whole coordinate takes the wanted value, which saves a quantifier.
        for (side, terms) in sides.iter().enumerate() {
            let [Term::Vector(vector)] = &terms[..] else { continue };
            for pair in vector.coordinates.iter().zip(wanted_of(side)) {
                if let (
                    Coordinate::Value(Expr { kind: ExprKind::Variable(name), .. }),
                    Some(value),
                ) = pair
                {
                    names.terms.entry(name.clone()).or_insert_with(|| value.clone());
                }
            }
        }
        let mut point = Vec::new();
        for (side, terms) in sides.iter().enumerate() {
            let wanted = if terms.len() == 1 { wanted_of(side) } else { &[] };
            let d = rule.dimension;
            let values =
                terms.iter().map(|term| self.term(term, d, &mut names, wanted)).collect_vec();
            point.extend(sum(&values));
        }
        if let Some(condition) = &rule.condition {
            let condition = self.condition(condition, &mut names);
            self.assert(condition);
        }
        self.matching(point, wanted)
    }

    fn matching(&mut self, point: Vec<String>, wanted: Wanted) -> Vec<String> {
        for (own, wanted) in point.iter().zip(wanted) {
            self.block.assertions.extend(wanted.iter().map(|wanted| format!("(= {own} {wanted})")));
        }
        point
    }

    fn term(&mut self, term: &Term, d: usize, names: &mut Meanings, wanted: Wanted) -> Vec<String> {
        let (hull, vectors) = match term {
            Term::Vector(vector) => return self.vector(&vector.coordinates, names, wanted),
            Term::Hull(hull, vectors) => (*hull, vectors),
            Term::Empty => {
                self.assert("false".to_owned());
                return vec!["0".to_owned(); d];
            }
        };
        let weights = vectors.iter().map(|_| self.variable()).collect_vec();
        if hull != Hull::Span {
            self.block.assertions.extend(weights.iter().map(|weight| format!("(>= {weight} 0)")));
        }
        if hull == Hull::Convex {
            self.assert(format!("(= {} 1)", apply("+", "0", weights.clone())));
        }
        let multiples = vectors.iter().zip(weights).map(|(vector, weight)| {
            let vector = self.vector(&vector.coordinates, names, &[]);
            vector.iter().map(|x| format!("(* {weight} {x})")).collect()
        });
        sum(&multiples.collect_vec())
    }

    fn vector(&mut self, all: &[Coordinate], names: &mut Meanings, wanted: Wanted) -> Vec<String> {
        let coordinate = |(k, coordinate): (usize, &Coordinate)| match coordinate {
            Coordinate::Value(value) => self.expr(value, names),
            Coordinate::Interval(low, high) => {
                let value = wanted.get(k).cloned().flatten().unwrap_or_else(|| self.variable());
                let [low, high] = [low, high].map(|end| self.expr(end, names));
                self.assert(format!("(<= {low} {value} {high})"));
                value
            }
        };
        all.iter().enumerate().map(coordinate).collect()
    }
}

/// Of at least one vector.
pub fn sum(vectors: &[Vec<String>]) -> Vec<String> {
    let coordinate = |k| apply("+", "0", vectors.iter().map(|v| String::clone(&v[k])).collect());
    (0..vectors[0].len()).map(coordinate).collect()
}
