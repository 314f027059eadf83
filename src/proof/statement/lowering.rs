//! From a rule to its formula, step for step as in `coq/Rules.v`.

use itertools::Itertools;

use crate::budget;
use crate::number::{Num, Poly, Vector};
use crate::proof::assertion::Assertion;
use crate::proof::{Arithmetic, Datum, Obstacle, RealCondition, RealExpr, RealRule};
use crate::syntax::ast::Comparison;

/// Maxima and minima of polynomials.
#[derive(Clone)]
enum Extremum {
    Plain(Poly),
    /// The larger of the two if the flag is set, and else the smaller.
    Of(bool, Box<[Self; 2]>),
}

impl Extremum {
    fn each(&self, reverses: bool, f: &impl Fn(&Poly) -> Self) -> Self {
        budget::tick(200);
        match self {
            Self::Plain(poly) => f(poly),
            Self::Of(larger, both) => {
                Self::Of(larger ^ reverses, both.each_ref().map(|a| a.each(reverses, f)).into())
            }
        }
    }

    fn plus(&self, other: &Self) -> Self {
        self.each(false, &|p| other.each(false, &|q| Self::Plain(p.clone().plus(q))))
    }

    fn scaled(&self, factor: &Num) -> Self {
        self.each(factor.is_negative(), &|poly| Self::Plain(poly.scaled(factor)))
    }

    fn negated(&self) -> Self {
        self.scaled(&-Num::ONE)
    }

    fn constant(&self) -> Option<Num> {
        match self {
            Self::Plain(poly) => poly.as_constant(),
            Self::Of(true, both) => Some(both[0].constant()?.max(both[1].constant()?)),
            Self::Of(false, both) => Some(both[0].constant()?.min(both[1].constant()?)),
        }
    }

    fn times(&self, other: &Self) -> Option<Self> {
        match (self.constant(), other.constant(), self, other) {
            (Some(factor), ..) => Some(other.scaled(&factor)),
            (_, Some(factor), ..) => Some(self.scaled(&factor)),
            (_, _, Self::Plain(p), Self::Plain(q)) => Some(Self::Plain(p.times(q))),
            _ => None,
        }
    }

    /// The rule's variables come after the first `m`.
    fn of(expr: &RealExpr, m: usize) -> Option<Self> {
        Some(match expr {
            RealExpr::Whole(n) => Self::Plain(n.clone().into()),
            RealExpr::Variable(k) => Self::Plain(Poly::variable(m + k)),
            RealExpr::Parameter(_) => return None,
            RealExpr::Neg(a) => Self::of(a, m)?.negated(),
            RealExpr::Abs(a) => {
                Self::of(a, m).map(|a| Self::Of(true, [a.clone(), a.negated()].into()))?
            }
            RealExpr::Power(a, k) => {
                let base = Self::of(a, m)?;
                (0..*k).try_fold(Self::Plain(Num::ONE.into()), |rest, _| base.times(&rest))?
            }
            RealExpr::Binary(sign, both) => {
                let (a, b) = (Self::of(&both[0], m)?, Self::of(&both[1], m)?);
                match sign {
                    Arithmetic::Add => a.plus(&b),
                    Arithmetic::Sub => a.plus(&b.negated()),
                    Arithmetic::Mul => a.times(&b)?,
                    Arithmetic::Div => a.scaled(&b.constant().filter(|c| !c.is_zero())?.recip()),
                    Arithmetic::Max => Self::Of(true, [a, b].into()),
                    Arithmetic::Min => Self::Of(false, [a, b].into()),
                }
            }
        })
    }

    fn sign(&self, strict: bool) -> Assertion {
        match self {
            Self::Plain(poly) => Assertion::atom(strict, poly.clone()),
            Self::Of(true, both) => both[0].sign(strict).or(both[1].sign(strict)),
            Self::Of(false, both) => both[0].sign(strict).and(both[1].sign(strict)),
        }
    }

    fn below(&self, strict: bool, other: &Self) -> Assertion {
        other.plus(&self.negated()).sign(strict)
    }

    fn level(&self, other: &Self) -> Assertion {
        self.below(false, other).and(other.below(false, self))
    }
}

fn translate(condition: &RealCondition, m: usize, arguments: &[RealExpr]) -> Option<Assertion> {
    let part = |part| translate(part, m, arguments);
    Some(match condition {
        RealCondition::Both(both) => part(&both[0])?.and(part(&both[1])?),
        RealCondition::Either(both) => part(&both[0])?.or(part(&both[1])?),
        RealCondition::Not(inner) => part(inner)?.negated(),
        RealCondition::Compare(a, sign, b) => {
            let (a, b) =
                (Extremum::of(&a.given(arguments), m)?, Extremum::of(&b.given(arguments), m)?);
            match sign {
                Comparison::Less => a.below(true, &b),
                Comparison::LessEqual => a.below(false, &b),
                Comparison::Equal => a.level(&b),
                Comparison::NotEqual => a.level(&b).negated(),
                Comparison::GreaterEqual => b.below(false, &a),
                Comparison::Greater => b.below(true, &a),
            }
        }
    })
}

/// The values of expressions without variables.
pub fn values(point: &[RealExpr]) -> Result<Vector, Obstacle> {
    point
        .iter()
        .map(|expr| {
            Extremum::of(expr, 0).and_then(|own| own.constant()).ok_or(Obstacle::NotPolynomial)
        })
        .collect()
}

impl RealRule {
    /// In the coordinates of the point, followed by the rule's variables.
    pub(in crate::proof) fn assertion(
        &self,
        arguments: &[RealExpr],
    ) -> Result<Assertion, Obstacle> {
        let point = self.coordinates();
        let conditions = self.conditions.iter().map(|each| translate(each, point.len(), arguments));
        let coordinates = point.iter().enumerate().map(|(k, expr)| {
            Some(
                Extremum::Plain(Poly::variable(k))
                    .level(&Extremum::of(&expr.given(arguments), point.len())?),
            )
        });
        let parts: Option<Vec<_>> = conditions.chain(coordinates).collect();
        parts.map(Assertion::all).ok_or(Obstacle::NotPolynomial)
    }

    pub(in crate::proof) fn datum(&self, arguments: &[RealExpr]) -> Datum {
        let conditions = self.conditions.iter().map(|each| each.datum(arguments));
        let point =
            self.coordinates().iter().map(|expr| expr.given(arguments).datum()).collect_vec();
        Datum::apply(
            "Rule",
            [self.variables.len().into(), Datum::list(conditions), Datum::List(point)],
        )
    }
}

impl RealCondition {
    fn datum(&self, arguments: &[RealExpr]) -> Datum {
        let part = |part: &Self| part.datum(arguments);
        match self {
            Self::Both(both) => Datum::apply("Both", both.iter().map(part)),
            Self::Either(both) => Datum::apply("Either", both.iter().map(part)),
            Self::Not(inner) => Datum::apply("Fails", [part(inner)]),
            Self::Compare(a, sign, b) => {
                let name = match sign {
                    Comparison::Less => "Less",
                    Comparison::LessEqual => "LessEqual",
                    Comparison::Equal => "Equals",
                    Comparison::NotEqual => "Differs",
                    Comparison::GreaterEqual => "GreaterEqual",
                    Comparison::Greater => "Greater",
                };
                Datum::apply(name, [a, b].map(|side| side.given(arguments).datum()))
            }
        }
    }
}

impl RealExpr {
    pub(in crate::proof) fn datum(&self) -> Datum {
        match self {
            Self::Whole(n) => Datum::apply("Int", [Datum::Whole(n.clone())]),
            Self::Variable(k) => Datum::apply("Var", [(*k).into()]),
            Self::Parameter(_) => unreachable!("the parameters have values"),
            Self::Neg(a) => Datum::apply("Neg", [a.datum()]),
            Self::Abs(a) => Datum::apply("Abs", [a.datum()]),
            Self::Power(a, k) => Datum::apply("Pow", [a.datum(), (*k).into()]),
            Self::Binary(sign, both) => {
                let name = match sign {
                    Arithmetic::Add => "Add",
                    Arithmetic::Sub => "Sub",
                    Arithmetic::Mul => "Mul",
                    Arithmetic::Div => "Div",
                    Arithmetic::Max => "Max",
                    Arithmetic::Min => "Min",
                };
                Datum::apply(name, both.iter().map(Self::datum))
            }
        }
    }
}
