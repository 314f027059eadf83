//! Rules as SMT-LIB terms, sign for sign as they were typed, for a solver that is to do all the
//! arithmetic itself. It shares no polynomial and no cell with the engines.
//!
//! A root or a quotient is a new variable with the equation that defines it, so a rule has no point
//! where it is undefined. Worked out beforehand are only exponents, the arguments of a family's
//! member, `cos`, `sin`, `tan` and `root`.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::constants::{Constants, apply};
use super::smtlib::{self, Script};
use crate::budget;
use crate::model::linear::relate;
use crate::model::{Bindings, Value, constant};
use crate::number::{Num, Poly, Vector};
use crate::syntax::ast::{
    Comparison, Condition, Coordinate, Expr, ExprKind, Hull, Linear, Rule, Term,
};

/// The binary places of the bounds on `pi` and `e`.
const PRECISION: u32 = 128;

/// Variables, and what is asserted of them.
#[derive(Default)]
struct Block {
    variables: Vec<String>,
    assertions: Vec<String>,
    /// The variable of each root and inverse, by its radicand and index.
    radicals: BTreeMap<(String, i64), String>,
}

/// What the names in one formula stand for.
#[derive(Clone, Default)]
pub struct Meanings {
    values: Bindings,
    terms: BTreeMap<String, String>,
    /// What sets its variables apart from those of other formulas.
    suffix: String,
}

impl Meanings {
    pub fn of_parameters(names: &[String], terms: &[String]) -> Self {
        Self {
            terms: names.iter().cloned().zip(terms.iter().cloned()).collect(),
            ..Self::default()
        }
    }
}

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

/// A script that is being written.
pub struct Transcript {
    constants: Constants,
    block: Block,
    points: usize,
    fresh: usize,
    is_quantified: bool,
}

impl Transcript {
    pub fn script(build: impl FnOnce(&mut Self)) -> Script {
        let (constants, block) = (Constants::new(PRECISION), Block::default());
        let mut own = Self { constants, block, points: 0, fresh: 0, is_quantified: false };
        build(&mut own);
        Script::new(own.constants, &own.block.variables, &own.block.assertions, own.is_quantified)
    }

    pub fn assert(&mut self, formula: String) {
        self.block.assertions.push(formula);
    }

    /// Asserts one of some formulas.
    pub fn assert_any(&mut self, options: Vec<String>) {
        self.assert(apply("or", "false", options));
    }

    pub fn variable(&mut self) -> String {
        self.fresh += 1;
        self.block.variables.push(smtlib::name(self.fresh));
        smtlib::name(self.fresh)
    }

    pub fn variables(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.variable()).collect()
    }

    /// The variables that `build` introduces, and the conjunction of what it asserts.
    fn apart(&mut self, build: impl FnOnce(&mut Self)) -> (Vec<String>, String) {
        let outer = std::mem::take(&mut self.block);
        build(self);
        let inner = std::mem::replace(&mut self.block, outer);
        (inner.variables, apply("and", "true", inner.assertions))
    }

    /// That what `build` asserts has a solution, as a formula that must not be negated.
    pub fn possibly(&mut self, build: impl FnOnce(&mut Self)) -> String {
        let (variables, body) = self.apart(build);
        self.block.variables.extend(variables);
        body
    }

    /// Asserts that what `build` asserts has no solution.
    pub fn never(&mut self, build: impl FnOnce(&mut Self)) {
        let (variables, mut body) = self.apart(build);
        if !variables.is_empty() {
            (body, self.is_quantified) = (smtlib::quantify("exists", &variables, &body), true);
        }
        self.assert(format!("(not {body})"));
    }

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

    fn condition(&mut self, condition: &Condition, names: &mut Meanings) -> String {
        let mut each = |list: &[Condition]| list.iter().map(|c| self.condition(c, names)).collect();
        match condition {
            Condition::And(list) => apply("and", "true", each(list)),
            Condition::Or(list) => apply("or", "false", each(list)),
            Condition::Not(inner) => format!("(not {})", self.condition(inner, names)),
            Condition::Compare(left, comparison, right) => {
                let sign = match comparison {
                    Comparison::NotEqual => "distinct".to_owned(),
                    sign => sign.to_string(),
                };
                format!("({sign} {} {})", self.expr(left, names), self.expr(right, names))
            }
        }
    }

    /// The `for` of a claim, in which a comparison that is undefined is neither true nor false.
    pub fn meets(&mut self, condition: &Condition, wanted: bool, names: &mut Meanings) -> String {
        match condition {
            Condition::And(list) | Condition::Or(list) => {
                let parts = list.iter().map(|part| self.meets(part, wanted, names)).collect();
                let needs_all = matches!(condition, Condition::And(_)) == wanted;
                if needs_all { apply("and", "true", parts) } else { apply("or", "false", parts) }
            }
            Condition::Not(inner) => self.meets(inner, !wanted, names),
            Condition::Compare(..) => self.possibly(|own| {
                let holds = own.condition(condition, names);
                own.assert(if wanted { holds } else { format!("(not {holds})") });
            }),
        }
    }

    /// The term for an expression that the evaluator has accepted.
    pub fn expr(&mut self, expr: &Expr, names: &mut Meanings) -> String {
        budget::tick(200);
        let mut each = |list: &[Expr]| list.iter().map(|e| self.expr(e, names)).collect_vec();
        let extreme = |sign: &str, terms: Vec<String>| {
            let choose = |a, b| format!("(let ((a {a}) (b {b})) (ite ({sign} a b) a b))");
            terms.into_iter().reduce(choose).expect("at least one argument")
        };
        match &expr.kind {
            ExprKind::Variable(name) => match names.values.get(name) {
                Some(Value::Number(value)) => self.constants.number(value),
                _ => (names.terms.entry(name.clone()))
                    .or_insert_with(|| {
                        self.block.variables.push(format!("{name}_{}", names.suffix));
                        format!("{name}_{}", names.suffix)
                    })
                    .clone(),
            },
            ExprKind::Neg(size) => format!("(- {})", self.expr(size, names)),
            ExprKind::Sum(terms) => apply("+", "0", each(terms)),
            ExprKind::Product(factors) => apply("*", "1", each(factors)),
            ExprKind::Reciprocal(divisor) => self.power(divisor, (-1, 1), names),
            ExprKind::Power(base, exponent) => {
                let exponent = constant::evaluate(exponent, &names.values).expect("accepted");
                self.power(base, constant::fraction(&exponent).expect("accepted"), names)
            }
            ExprKind::Abs(inner) => {
                format!("(let ((a {})) (ite (>= a 0) a (- a)))", self.expr(inner, names))
            }
            ExprKind::Sign(inner) => {
                format!(
                    "(let ((a {})) (ite (> a 0) 1 (ite (< a 0) (- 1) 0)))",
                    self.expr(inner, names)
                )
            }
            ExprKind::Vectorial(..) => unreachable!("vectors have been written out"),
            ExprKind::Max(list) => extreme(">=", each(list)),
            ExprKind::Min(list) => extreme("<=", each(list)),
            ExprKind::Number(_)
            | ExprKind::Pi
            | ExprKind::E
            | ExprKind::Trig(..)
            | ExprKind::Root { .. } => {
                self.constants.number(&constant::evaluate(expr, &names.values).expect("accepted"))
            }
        }
    }

    fn power(&mut self, base: &Expr, (numer, index): (i64, u32), names: &mut Meanings) -> String {
        // A definition that nothing meets must stay inside its rule, which it leaves empty.
        let has_power =
            |value: &Num| !(numer < 0 && value.is_zero() || index % 2 == 0 && value.is_negative());
        let value = constant::evaluate(base, &names.values).ok().filter(has_power);
        let mut term = self.expr(base, names);
        if index > 1 {
            term = self.radical(term, index.into(), value.is_some());
        }
        if numer < 0 && index == 1 && value.as_ref().is_some_and(|value| value.is_rational()) {
            term = format!("(/ 1 {term})");
        } else if numer < 0 {
            term = self.radical(term, -1, value.is_some());
        }
        raised(&term, numer.unsigned_abs())
    }

    /// The variable for `base^(1/index)`. That of a constant is defined outside all quantifiers.
    fn radical(&mut self, base: String, index: i64, is_constant: bool) -> String {
        let definition = |name: &str| match u64::try_from(index) {
            Ok(k) if k % 2 == 0 => format!("(and (= {} {base}) (>= {name} 0))", raised(name, k)),
            Ok(k) => format!("(= {} {base})", raised(name, k)),
            Err(_) => format!("(= (* {name} {base}) 1)"),
        };
        if is_constant {
            return self
                .constants
                .constant(&format!("{base}^(1/{index})"), |_, name| definition(name));
        }
        let key = (base.clone(), index);
        if !self.block.radicals.contains_key(&key) {
            let name = self.variable();
            self.assert(definition(&name));
            self.block.radicals.insert(key.clone(), name);
        }
        self.block.radicals[&key].clone()
    }
}

/// A power, by repeated squaring.
fn raised(base: &str, exponent: u64) -> String {
    match exponent {
        0 | 1 => apply("*", "1", vec![base.to_owned(); usize::from(exponent == 1)]),
        2 if !base.contains(' ') => format!("(* {base} {base})"),
        _ => {
            let odd = if exponent % 2 == 1 { " a" } else { "" };
            format!("(let ((a {base})) (let ((b {})) (* b b{odd})))", raised("a", exponent / 2))
        }
    }
}

/// Of at least one vector.
pub fn sum(vectors: &[Vec<String>]) -> Vec<String> {
    let coordinate = |k| apply("+", "0", vectors.iter().map(|v| String::clone(&v[k])).collect());
    (0..vectors[0].len()).map(coordinate).collect()
}

/// That the points, each x and then x*, have a positive cycle sum.
pub fn violates(points: &[Vec<String>]) -> String {
    let d = points[0].len() / 2;
    let terms = points
        .iter()
        .circular_tuple_windows()
        .flat_map(|(a, b)| (0..d).map(move |k| format!("(* (- {} {}) {})", b[k], a[k], a[d + k])));
    format!("(> {} 0)", apply("+", "0", terms.collect()))
}
