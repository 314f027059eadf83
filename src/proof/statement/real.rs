//! Rules in the arithmetic of a proof assistant's real numbers. A certificate is about these, so
//! they follow the typed rule sign for sign, and what has no exact counterpart is refused.

use itertools::Itertools;

use crate::model::{Bindings, constant};
use crate::number::Num;
use crate::proof::Obstacle;
use crate::syntax::ast::{
    Comparison, Condition, Coordinate, Expr, ExprKind, Hull, Rule, Term, VectorExpr,
};
use crate::syntax::variables;

/// A proof assistant counts exponents in strokes.
const MAX_EXPONENT: u64 = 1000;
const MAX_SIGNS: usize = 5;

/// A term of the real numbers of a proof assistant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RealExpr {
    Whole(Num),
    /// By its position among the variables of the rule.
    Variable(usize),
    /// By its position among the parameters of the definition.
    Parameter(usize),
    Neg(Box<Self>),
    Abs(Box<Self>),
    Power(Box<Self>, usize),
    Binary(Arithmetic, Box<[Self; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    /// Here x / 0 is a number. So a rule is certified only if its divisors are other constants.
    Div,
    Max,
    Min,
}

#[derive(Clone, Debug)]
pub enum RealCondition {
    Compare(RealExpr, Comparison, RealExpr),
    Both(Box<[Self; 2]>),
    Either(Box<[Self; 2]>),
    Not(Box<Self>),
}

/// A vector, with the variable that multiplies it if it comes from a hull.
pub type Weighted = (Option<usize>, Vec<RealExpr>);

/// `t -> cone{1} for t > 0` has the variables t and c_1, and says t > 0, 0 ≤ c_1, (t) ↦ c_1 (1).
#[derive(Clone, Debug, Default)]
pub struct RealRule {
    pub variables: Vec<String>,
    pub conditions: Vec<RealCondition>,
    /// One sum for a set, and two for an operator.
    pub sides: Vec<Vec<Weighted>>,
}

impl Arithmetic {
    pub fn of(self, a: RealExpr, b: RealExpr) -> RealExpr {
        RealExpr::Binary(self, [a, b].into())
    }
}

impl RealExpr {
    pub fn number(value: &Num) -> Self {
        let denominator = value.denominator();
        let top = Self::Whole(value * &denominator);
        if denominator == Num::ONE {
            top
        } else {
            Arithmetic::Div.of(top, Self::Whole(denominator))
        }
    }

    /// Of an expression that has no variable but the parameters.
    pub fn closed(expr: &Expr, parameters: &[String]) -> Result<Self, Obstacle> {
        Transcriber { parameters, rule: RealRule::default(), fresh: 0, signs: Vec::new() }
            .expr(expr)
    }

    /// With values for the parameters.
    pub fn given(&self, arguments: &[RealExpr]) -> Self {
        match self {
            Self::Parameter(k) => arguments[*k].clone(),
            Self::Whole(_) | Self::Variable(_) => self.clone(),
            Self::Neg(a) => Self::Neg(a.given(arguments).into()),
            Self::Abs(a) => Self::Abs(a.given(arguments).into()),
            Self::Power(a, k) => Self::Power(a.given(arguments).into(), *k),
            Self::Binary(sign, both) => sign.of(both[0].given(arguments), both[1].given(arguments)),
        }
    }
}

impl RealRule {
    /// One for each choice of the values of its `sign`s, with the conditions for that; none for
    /// `∅`.
    pub fn cases(rule: &Rule, parameters: &[String]) -> Result<Vec<Self>, Obstacle> {
        fn signs(expr: &Expr) -> usize {
            usize::from(matches!(expr.kind, ExprKind::Sign(_)))
                + variables::children(expr).map(signs).sum::<usize>()
        }
        let conditions = rule.condition.iter().flat_map(variables::in_condition);
        let count: usize = variables::in_point(rule).chain(conditions).map(signs).sum();
        if count > MAX_SIGNS {
            return Err(Obstacle::TooLarge("so many signs"));
        }
        let choices = std::iter::repeat_n(-1..=1, count).multi_cartesian_product();
        choices.filter(|_| !rule.is_void()).map(|signs| Self::of(rule, parameters, signs)).collect()
    }

    fn of(rule: &Rule, parameters: &[String], signs: Vec<i32>) -> Result<Self, Obstacle> {
        let mut own = Transcriber { parameters, rule: Self::default(), fresh: 0, signs };
        for side in [&rule.x].into_iter().chain(&rule.xs) {
            let terms = side.iter().map(|term| own.term(term)).flatten_ok().try_collect()?;
            own.rule.sides.push(terms);
        }
        let typed = rule.condition.iter().flat_map(Condition::conjuncts);
        let typed: Vec<_> = typed.map(|part| own.condition(part)).try_collect()?;
        own.rule.conditions.splice(0..0, typed);
        Ok(own.rule)
    }

    /// The sums, coordinate by coordinate.
    pub fn coordinates(&self) -> Vec<RealExpr> {
        let coordinate = |side: &[Weighted], k: usize| {
            let terms = side.iter().map(|(weight, vector)| match weight {
                Some(weight) => Arithmetic::Mul.of(RealExpr::Variable(*weight), vector[k].clone()),
                None => vector[k].clone(),
            });
            terms.reduce(|a, b| Arithmetic::Add.of(a, b)).expect("a side has a term")
        };
        self.sides
            .iter()
            .flat_map(|side| (0..side[0].1.len()).map(|k| coordinate(side, k)))
            .collect()
    }

    /// Its coordinates, if it is one point whatever the parameters are.
    pub fn as_point(&self) -> Option<Vec<RealExpr>> {
        (self.variables.is_empty() && self.conditions.is_empty()).then(|| self.coordinates())
    }
}

struct Transcriber<'a> {
    parameters: &'a [String],
    rule: RealRule,
    fresh: usize,
    /// The values of the `sign`s that are yet to come.
    signs: Vec<i32>,
}

impl Transcriber<'_> {
    /// No typed variable has a `_` in its name.
    fn choice(&mut self) -> usize {
        self.fresh += 1;
        self.rule.variables.push(format!("c_{}", self.fresh));
        self.rule.variables.len() - 1
    }

    fn require(&mut self, left: RealExpr, sign: Comparison, right: RealExpr) {
        self.rule.conditions.push(RealCondition::Compare(left, sign, right));
    }

    fn term(&mut self, term: &Term) -> Result<Vec<Weighted>, Obstacle> {
        let (hull, vectors) = match term {
            Term::Vector(vector) => return Ok(vec![(None, self.vector(vector)?)]),
            Term::Hull(hull, vectors) => (*hull, vectors),
            Term::Empty => unreachable!("it has no case"),
        };
        let weights = vectors.iter().map(|_| self.choice()).collect_vec();
        let variables = || weights.iter().copied().map(RealExpr::Variable);
        for weight in variables().filter(|_| hull != Hull::Span) {
            self.require(RealExpr::Whole(Num::ZERO), Comparison::LessEqual, weight);
        }
        if hull == Hull::Convex {
            let sum =
                variables().reduce(|a, b| Arithmetic::Add.of(a, b)).expect("a hull has a vector");
            self.require(sum, Comparison::Equal, RealExpr::Whole(Num::ONE));
        }
        weights
            .iter()
            .zip(vectors)
            .map(|(&weight, vector)| Ok((Some(weight), self.vector(vector)?)))
            .collect()
    }

    fn vector(&mut self, vector: &VectorExpr) -> Result<Vec<RealExpr>, Obstacle> {
        let coordinate = |coordinate: &Coordinate| match coordinate {
            Coordinate::Value(value) => self.expr(value),
            Coordinate::Interval(low, high) => {
                let (low, high) = (self.expr(low)?, self.expr(high)?);
                let value = RealExpr::Variable(self.choice());
                self.require(low, Comparison::LessEqual, value.clone());
                self.require(value.clone(), Comparison::LessEqual, high);
                Ok(value)
            }
        };
        vector.coordinates.iter().map(coordinate).collect()
    }

    fn condition(&mut self, condition: &Condition) -> Result<RealCondition, Obstacle> {
        let mut joined =
            |parts: &[Condition], join: fn(Box<[RealCondition; 2]>) -> RealCondition| {
                let parts: Vec<_> = parts.iter().map(|part| self.condition(part)).try_collect()?;
                Ok(parts
                    .into_iter()
                    .rev()
                    .reduce(|rest, part| join([part, rest].into()))
                    .expect("it has parts"))
            };
        match condition {
            Condition::And(parts) => joined(parts, RealCondition::Both),
            Condition::Or(parts) => joined(parts, RealCondition::Either),
            Condition::Not(part) => Ok(RealCondition::Not(self.condition(part)?.into())),
            Condition::Compare(a, sign, b) => {
                Ok(RealCondition::Compare(self.expr(a)?, *sign, self.expr(b)?))
            }
        }
    }

    /// From the left. `joint` gives the operation and the operand that each later part stands for.
    fn fold(
        &mut self,
        parts: &[Expr],
        joint: fn(&Expr) -> (Arithmetic, &Expr),
    ) -> Result<RealExpr, Obstacle> {
        let first = self.expr(&parts[0])?;
        parts[1..]
            .iter()
            .map(joint)
            .try_fold(first, |left, (sign, right)| Ok(sign.of(left, self.expr(right)?)))
    }

    fn expr(&mut self, expr: &Expr) -> Result<RealExpr, Obstacle> {
        let inverse = |divisor| Arithmetic::Div.of(RealExpr::Whole(Num::ONE), divisor);
        let irrational = || Obstacle::Irrational(expr.to_string());
        Ok(match &expr.kind {
            ExprKind::Number(value) => RealExpr::number(value),
            ExprKind::Variable(name) => self.variable(name),
            ExprKind::Neg(size) => RealExpr::Neg(self.expr(size)?.into()),
            ExprKind::Abs(inner) => RealExpr::Abs(self.expr(inner)?.into()),
            ExprKind::Reciprocal(divisor) => inverse(self.expr(divisor)?),
            ExprKind::Max(all) => self.fold(all, |next| (Arithmetic::Max, next))?,
            ExprKind::Min(all) => self.fold(all, |next| (Arithmetic::Min, next))?,
            ExprKind::Sum(terms) => self.fold(terms, |term| match &term.kind {
                ExprKind::Neg(size) => (Arithmetic::Sub, size),
                _ => (Arithmetic::Add, term),
            })?,
            ExprKind::Product(factors) => self.fold(factors, |factor| match &factor.kind {
                ExprKind::Reciprocal(divisor) => (Arithmetic::Div, divisor),
                _ => (Arithmetic::Mul, factor),
            })?,
            ExprKind::Power(base, exponent) => {
                let k = constant::evaluate(exponent, &Bindings::new());
                let k = k.map_err(|_| Obstacle::OpenExponent(expr.to_string()))?;
                let k = k.as_i64().ok_or_else(irrational)?;
                if k.unsigned_abs() > MAX_EXPONENT {
                    return Err(Obstacle::TooLarge("so large an exponent"));
                }
                let size = usize::try_from(k.unsigned_abs()).expect("it is small");
                let power = RealExpr::Power(self.expr(base)?.into(), size);
                if k < 0 { inverse(power) } else { power }
            }
            ExprKind::Sign(inner) => {
                let (sign, inner) = (self.signs.pop().ok_or_else(irrational)?, self.expr(inner)?);
                let signs = [Comparison::Less, Comparison::Equal, Comparison::Greater];
                self.require(
                    inner,
                    signs[(sign + 1).unsigned_abs() as usize],
                    RealExpr::Whole(Num::ZERO),
                );
                RealExpr::Whole(sign.into())
            }
            ExprKind::Pi
            | ExprKind::Vectorial(..)
            | ExprKind::E
            | ExprKind::Trig(..)
            | ExprKind::Root { .. } => {
                return Err(irrational());
            }
        })
    }

    fn variable(&mut self, name: &String) -> RealExpr {
        if let Some(k) = self.parameters.iter().position(|own| own == name) {
            return RealExpr::Parameter(k);
        }
        let known = self.rule.variables.iter().position(|own| own == name);
        RealExpr::Variable(known.unwrap_or_else(|| {
            self.rule.variables.push(name.clone());
            self.rule.variables.len() - 1
        }))
    }
}
