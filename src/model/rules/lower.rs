//! From the syntax of a rule to a polynomial [`System`].
//!
//! Intervals and hulls get a variable for each free choice. A quotient, a root, a sign, or a
//! maximum inside a product gets a variable and an equation that defines it. Those equations hold
//! for the whole rule, which therefore has no point where one of its expressions is undefined.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::constant::{self, Bindings};
use super::lattice::Lattice::{self, Leaf};
use super::lattice::{sum, times, within_limits};
use crate::model::{Fault, Formula, InputError, System};
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;
use crate::syntax::ast::{self, Comparison, Condition, Coordinate, Expr, ExprKind, Hull, Term};
use crate::syntax::limits;

/// A rule as a system, with values for its family's parameters.
///
/// `t -> [0, a t]` for a = 2 has the name t, one choice c, the point (t, c) and 0 ≤ c ≤ 2t.
#[derive(Debug)]
pub struct Lowered {
    pub syntax: Arc<ast::Rule>,
    pub parameters: Bindings,
    pub system: System,
    /// The system's variable for each of the rule's.
    pub names: BTreeMap<String, usize>,
    /// The system's variables for the values in intervals and the weights in hulls, from left
    /// to right. The first vector of a convex hull has none: it takes the weight that is left.
    pub choices: Vec<usize>,
}

impl Lowered {
    pub fn new(syntax: &Arc<ast::Rule>, parameters: &Bindings) -> Result<Self, InputError> {
        let mut lowering = Lowering::new(parameters);
        let mut point = lowering.side(&syntax.x, syntax.dimension)?;
        if let Some(xs) = &syntax.xs {
            point.extend(lowering.side(xs, syntax.value_width())?);
        }
        let condition =
            syntax.condition.as_ref().map_or(Ok(Formula::TRUE), |c| lowering.condition(c))?;
        let system = lowering.system(point, condition);
        let Lowering { names, choices, .. } = lowering;
        Ok(Self {
            syntax: Arc::clone(syntax),
            parameters: parameters.clone(),
            system,
            names,
            choices,
        })
    }

    /// Its system, with some variables that were given no value at the end of the point.
    pub fn with_parameters(self, parameters: &[String]) -> System {
        let Self { mut system, names, .. } = self;
        for name in parameters {
            let variable = names.get(name).copied().unwrap_or(system.variables);
            system.variables = system.variables.max(variable + 1);
            system.point.push(Poly::variable(variable));
        }
        system
    }
}

/// The variables so far, and the equations that define them.
pub(super) struct Lowering<'a> {
    bindings: &'a Bindings,
    pub variables: usize,
    pub names: BTreeMap<String, usize>,
    choices: Vec<usize>,
    pub definitions: Vec<Formula>,
    /// The variables for roots and inverses, by base and index (-1 for the inverse).
    pub radicals: Vec<((Poly, i64), Poly)>,
    /// For each inverse and even root: how many definitions come before it, and that it has no
    /// value.
    pub undefined: Vec<(usize, Formula)>,
}

impl<'a> Lowering<'a> {
    pub fn new(bindings: &'a Bindings) -> Self {
        Self {
            bindings,
            variables: 0,
            names: BTreeMap::new(),
            choices: Vec::new(),
            definitions: Vec::new(),
            radicals: Vec::new(),
            undefined: Vec::new(),
        }
    }

    pub fn system(&mut self, point: Vec<Poly>, condition: Formula) -> System {
        let condition = Formula::all([condition].into_iter().chain(self.definitions.drain(..)));
        System { variables: self.variables, point, condition }
    }

    fn fresh(&mut self) -> Poly {
        self.variables += 1;
        Poly::variable(self.variables - 1)
    }

    pub fn named(&mut self, name: &str) -> Poly {
        match self.names.get(name) {
            Some(&variable) => Poly::variable(variable),
            None => {
                self.names.insert(name.to_owned(), self.variables);
                self.fresh()
            }
        }
    }

    fn choice(&mut self) -> Poly {
        self.choices.push(self.variables);
        self.fresh()
    }

    fn require(&mut self, poly: Poly, relation: Relation) {
        self.definitions.push(Formula::atom(poly, relation));
    }

    fn side(&mut self, terms: &[Term], dimension: usize) -> Result<Vec<Poly>, InputError> {
        let mut sum = vec![Poly::default(); dimension];
        for term in terms {
            let value = match term {
                Term::Vector(vector) => self.vector(vector)?,
                Term::Empty => {
                    self.definitions.push(Formula::FALSE);
                    continue;
                }
                Term::Hull(hull, vectors) => self.hull(*hull, vectors, dimension)?,
            };
            sum = sum.into_iter().zip(&value).map(|(a, b)| a.plus(b)).collect();
        }
        Ok(sum)
    }

    fn hull(
        &mut self,
        hull: Hull,
        vectors: &[ast::VectorExpr],
        dimension: usize,
    ) -> Result<Vec<Poly>, InputError> {
        let (base, vectors) = match hull {
            Hull::Convex => (self.vector(&vectors[0])?, &vectors[1..]),
            Hull::Cone | Hull::Span => (vec![Poly::default(); dimension], vectors),
        };
        let (mut sum, mut left) = (base.clone(), Poly::from(Num::ONE));
        for vector in vectors {
            let (weight, vector) = (self.choice(), self.vector(vector)?);
            let steps = vector.into_iter().zip(&base).map(|(v, base)| v.minus(base).times(&weight));
            sum = sum.into_iter().zip(steps).map(|(a, step)| a.plus(&step)).collect();
            left = left.minus(&weight);
            if hull != Hull::Span {
                self.require(weight, Relation::Nonnegative);
            }
        }
        if hull == Hull::Convex {
            self.require(left, Relation::Nonnegative);
        }
        Ok(sum)
    }

    fn vector(&mut self, vector: &ast::VectorExpr) -> Result<Vec<Poly>, InputError> {
        let coordinate = |coordinate: &Coordinate| match coordinate {
            Coordinate::Value(expr) => self.poly(expr),
            Coordinate::Interval(low, high) => self.interval(low, high),
        };
        vector.coordinates.iter().map(coordinate).collect()
    }

    fn interval(&mut self, low: &Expr, high: &Expr) -> Result<Poly, InputError> {
        let value = self.choice();
        for (end, side) in [(low, -Num::ONE), (high, Num::ONE)] {
            let gap = self.expr(end)?.plus(&Leaf(value.negated())).scaled(&side);
            self.definitions.push(gap.meets(Relation::Nonnegative));
        }
        Ok(value)
    }

    pub fn condition(&mut self, condition: &Condition) -> Result<Formula, InputError> {
        let mut each = |list: &[Condition]| {
            list.iter().map(|c| self.condition(c)).collect::<Result<Vec<_>, _>>()
        };
        Ok(match condition {
            Condition::And(list) => Formula::all(each(list)?),
            Condition::Or(list) => Formula::any(each(list)?),
            Condition::Not(inner) => self.condition(inner)?.negated(),
            Condition::Compare(left, comparison, right) => {
                let (a, b) = (self.expr(left)?, self.expr(right)?);
                let excess = sum(a, &b.negated()).map_err(|fault| fault.at(left.span))?;
                match comparison {
                    Comparison::Less => excess.negated().meets(Relation::Positive),
                    Comparison::LessEqual => excess.negated().meets(Relation::Nonnegative),
                    Comparison::Equal => excess.meets(Relation::Zero),
                    Comparison::NotEqual => excess.meets(Relation::Zero).negated(),
                    Comparison::GreaterEqual => excess.meets(Relation::Nonnegative),
                    Comparison::Greater => excess.meets(Relation::Positive),
                }
            }
        })
    }

    pub fn poly(&mut self, expr: &Expr) -> Result<Poly, InputError> {
        let value = self.expr(expr)?;
        Ok(self.flatten(value))
    }

    fn flatten(&mut self, value: Lattice) -> Poly {
        match (value.as_constant(), value) {
            (Some(constant), _) => constant.into(),
            (_, Leaf(poly)) => poly,
            (_, value) => {
                let name = self.fresh();
                self.definitions.push(value.plus(&Leaf(name.negated())).meets(Relation::Zero));
                name
            }
        }
    }

    fn each(&mut self, list: &[Expr]) -> Result<Vec<Lattice>, InputError> {
        list.iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> Result<Lattice, InputError> {
        let value = match &expr.kind {
            ExprKind::Variable(name) if !self.bindings.contains_key(name) => {
                Ok(Leaf(self.named(name)))
            }
            ExprKind::Neg(inner) => Ok(self.expr(inner)?.negated()),
            ExprKind::Sum(terms) => self.each(terms)?.iter().try_fold(Leaf(Poly::default()), sum),
            ExprKind::Product(factors) => self
                .each(factors)?
                .into_iter()
                .try_fold(Leaf(Num::ONE.into()), |a, b| self.product(a, b)),
            ExprKind::Reciprocal(inner) => {
                self.poly(inner).map(|base| self.power(base, &-Num::ONE))?
            }
            ExprKind::Power(base, exponent) => {
                let (base, exponent) =
                    (self.poly(base)?, constant::evaluate(exponent, self.bindings)?);
                self.power(base, &exponent)
            }
            ExprKind::Abs(inner) => {
                self.expr(inner).map(|value| Ok(Lattice::Max(vec![value.negated(), value])))?
            }
            ExprKind::Sign(inner) => self.expr(inner).map(|value| Ok(Leaf(self.sign(&value))))?,
            ExprKind::Max(list) => Ok(Lattice::Max(self.each(list)?)),
            ExprKind::Min(list) => Ok(Lattice::Min(self.each(list)?)),
            _ => Ok(Leaf(constant::evaluate(expr, self.bindings)?.into())),
        };
        value.and_then(within_limits).map_err(|fault| fault.at(expr.span))
    }

    fn sign(&mut self, value: &Lattice) -> Poly {
        if let Some(constant) = value.as_constant() {
            return Num::from(constant.sign() as i32).into();
        }
        let (sign, positive) = (self.fresh(), Relation::Positive);
        let cases =
            [value.negated().meets(positive), value.meets(Relation::Zero), value.meets(positive)];
        let case = |(case, k): (Formula, i32)| {
            Formula::all([case, Formula::equal(&sign, &Num::from(k).into())])
        };
        self.definitions.push(Formula::any(cases.into_iter().zip(-1..).map(case)));
        sign
    }

    fn product(&mut self, a: Lattice, b: Lattice) -> Result<Lattice, Fault> {
        within_limits(match (a.as_constant(), b.as_constant()) {
            (Some(factor), _) => b.scaled(&factor),
            (_, Some(factor)) => a.scaled(&factor),
            _ => Leaf(times(&self.flatten(a), &self.flatten(b))?),
        })
    }

    /// The variable for `base^(1/index)`, the same each time that it occurs.
    fn radical(&mut self, base: Poly, index: i64) -> Poly {
        let key = (base, index);
        if let Some((_, known)) = self.radicals.iter().find(|(other, _)| *other == key) {
            return known.clone();
        }
        if index < 0 || index % 2 == 0 {
            let relation = if index < 0 { Relation::Zero } else { Relation::Positive };
            self.undefined.push((self.definitions.len(), Formula::atom(key.0.negated(), relation)));
        }
        let value = self.fresh();
        let equation = match usize::try_from(index) {
            Ok(index) => value.pow(index).minus(&key.0),
            Err(_) => value.times(&key.0).minus(&Num::ONE.into()),
        };
        self.require(equation, Relation::Zero);
        if index % 2 == 0 {
            self.require(value.clone(), Relation::Nonnegative);
        }
        self.radicals.push((key, value.clone()));
        value
    }

    fn power(&mut self, mut base: Poly, exponent: &Num) -> Result<Lattice, Fault> {
        if let Some(base) = base.as_constant() {
            return Ok(Leaf(constant::power(&base, exponent)?.into()));
        }
        let (numer, index) = constant::fraction(exponent)?;
        if numer.unsigned_abs() > limits::EXPONENT as u64 {
            return Err(Fault::Limit { what: "the exponent", limit: limits::EXPONENT });
        }
        if index > 1 {
            base = self.radical(base, index.into());
        }
        if numer < 0 {
            base = self.radical(base, -1);
        }
        (0..numer.abs())
            .try_fold(Leaf(Num::ONE.into()), |power, _| self.product(power, Leaf(base.clone())))
    }
}
