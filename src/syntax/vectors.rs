//! Writes sums, multiples, `dot` and `norm` of vectors out in coordinates.

use itertools::Itertools;

use super::ast::{Comparison, Condition, Expr, ExprKind, Span, Vectorial};
use crate::budget;
use crate::number::Num;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Mismatch {
    #[error("this has {0} coordinate(s), where {1} would fit")]
    Length(usize, usize),
    #[error("this is a vector, where a number is needed; write `dot(a, b)` or `norm(a)`")]
    Vector,
}

type Expanded<T> = Result<T, (Mismatch, Span)>;

/// The letters that are vectors, and their dimension.
#[derive(Clone, Copy, Default)]
pub struct Space<'a> {
    pub vectors: &'a [String],
    pub dimension: usize,
}

fn at(span: Span, kind: ExprKind) -> Expr {
    Expr { kind, span }
}

fn power(base: Expr, exponent: Num) -> Expr {
    let span = base.span;
    at(span, ExprKind::Power(base.into(), at(span, ExprKind::Number(exponent)).into()))
}

fn total(terms: Vec<Expr>, span: Span) -> Expr {
    <[Expr; 1]>::try_from(terms).map_or_else(|all| at(span, ExprKind::Sum(all)), |[only]| only)
}

fn under_norm(expr: &Expr) -> Option<&Expr> {
    if let ExprKind::Vectorial(Vectorial::Norm, inside) = &expr.kind {
        inside.first()
    } else {
        None
    }
}

impl Space<'_> {
    /// The coordinates of a vector, or the one of a number. Those of a letter `x` are variables
    /// that no text can name.
    pub fn coordinates(self, expr: &Expr) -> Expanded<Vec<Expr>> {
        use ExprKind::*;
        budget::tick(200 + 50 * self.dimension);
        let (span, boxed) = (expr.span, |part| self.number(part).map(Box::new));
        let numbers = |all: &[Expr]| all.iter().map(|part| self.number(part)).try_collect();
        let kind = match &expr.kind {
            Variable(name) if self.vectors.contains(name) => {
                let own = |k| at(span, Variable(format!("{name}.{k}")));
                return Ok((1..=self.dimension).map(own).collect());
            }
            Vectorial(self::Vectorial::Tuple, all) => return numbers(all),
            Neg(size) => {
                let all = self.coordinates(size)?.into_iter();
                return Ok(all.map(|x| at(span, Neg(x.into()))).collect());
            }
            Sum(terms) => {
                return Ok(self
                    .columns(terms)?
                    .into_iter()
                    .map(|all| at(span, Sum(all)))
                    .collect());
            }
            Product(factors) => return self.multiple(factors, span),
            Vectorial(self::Vectorial::Dot, both) => {
                let products = self.columns(both)?.into_iter().map(|pair| at(span, Product(pair)));
                total(products.collect(), span).kind
            }
            Vectorial(self::Vectorial::Norm, inside) => {
                match <[Expr; 1]>::try_from(self.coordinates(&inside[0])?) {
                    Ok([only]) => Abs(only.into()),
                    Err(all) => power(squares(all, span), Num::ratio(1, 2)).kind,
                }
            }
            Power(base, exponent) => match (under_norm(base), &exponent.kind) {
                (Some(inside), Number(k)) if k.half().floor() == k.half() => {
                    let square = squares(self.coordinates(inside)?, span);
                    if k.half() == Num::ONE { square.kind } else { power(square, k.half()).kind }
                }
                _ => Power(boxed(base)?, boxed(exponent)?),
            },
            Reciprocal(inner) => Reciprocal(boxed(inner)?),
            Abs(inner) => Abs(boxed(inner)?),
            Sign(inner) => Sign(boxed(inner)?),
            Trig(function, angle) => Trig(*function, boxed(angle)?),
            Max(all) => Max(numbers(all)?),
            Min(all) => Min(numbers(all)?),
            Number(_) | Variable(_) | Pi | E | Root { .. } => expr.kind.clone(),
        };
        Ok(vec![at(span, kind)])
    }

    pub fn number(self, expr: &Expr) -> Expanded<Expr> {
        self.coordinates(expr)?.into_iter().exactly_one().map_err(|_| (Mismatch::Vector, expr.span))
    }

    /// With that many coordinates. `0` is the zero of any dimension.
    pub fn vector(self, expr: &Expr, length: usize) -> Expanded<Vec<Expr>> {
        match (&expr.kind, self.coordinates(expr)?) {
            (ExprKind::Number(value), _) if value.is_zero() => Ok(vec![expr.clone(); length]),
            (_, all) if all.len() == length => Ok(all),
            (_, all) => Err((Mismatch::Length(all.len(), length), expr.span)),
        }
    }

    /// For each coordinate, those of some vectors of one length.
    fn columns<'e>(self, vectors: impl IntoIterator<Item = &'e Expr>) -> Expanded<Vec<Vec<Expr>>> {
        let expand = |expr| self.coordinates(expr).map(|all| (expr, all));
        let rows: Vec<_> = vectors.into_iter().map(expand).try_collect()?;
        let mut columns =
            vec![Vec::new(); rows.iter().map(|(_, all)| all.len()).max().unwrap_or(0)];
        for (expr, all) in rows {
            let all =
                if all.len() == columns.len() { all } else { self.vector(expr, columns.len())? };
            columns.iter_mut().zip(all).for_each(|(column, x)| column.push(x));
        }
        Ok(columns)
    }

    fn multiple(self, factors: &[Expr], span: Span) -> Expanded<Vec<Expr>> {
        let rows: Vec<_> = factors.iter().map(|factor| self.coordinates(factor)).try_collect()?;
        let vectors = rows.iter().filter(|all| all.len() > 1);
        let vector = vectors.at_most_one().map_err(|_| (Mismatch::Vector, span))?;
        let product = |k: usize| {
            let own = rows.iter().map(|all| all[k.min(all.len() - 1)].clone());
            at(span, ExprKind::Product(own.collect()))
        };
        Ok((0..vector.map_or(1, Vec::len)).map(product).collect())
    }

    /// The two sides of a comparison, coordinate by coordinate.
    pub fn sides(self, left: &Expr, right: &Expr) -> Expanded<Vec<Vec<Expr>>> {
        self.columns([left, right])
    }

    /// With `is_rootless`, a comparison between multiples of norms is made between their squares.
    pub fn condition(self, condition: &Condition, is_rootless: bool) -> Expanded<Condition> {
        let each = |all: &[Condition]| {
            all.iter().map(|part| self.condition(part, is_rootless)).try_collect()
        };
        Ok(match condition {
            Condition::And(parts) => Condition::And(each(parts)?),
            Condition::Or(parts) => Condition::Or(each(parts)?),
            Condition::Not(part) => Condition::Not(self.condition(part, is_rootless)?.into()),
            Condition::Compare(left, sign, right) => {
                let squares = self.signed_square(left).zip(self.signed_square(right));
                let squares = squares.filter(|_| {
                    is_rootless
                        && self.dimension > 1
                        && (self.has_vector(left) || self.has_vector(right))
                });
                let (left, right) = squares.as_ref().map_or((left, right), |(a, b)| (a, b));
                let compare =
                    |pair: Vec<Expr>| Condition::Compare(pair[0].clone(), *sign, pair[1].clone());
                let mut parts = self.sides(left, right)?.into_iter().map(compare).collect_vec();
                match sign {
                    _ if parts.len() == 1 => parts.remove(0),
                    Comparison::Equal => Condition::And(parts),
                    Comparison::NotEqual => Condition::Or(parts),
                    _ => return Err((Mismatch::Vector, left.span.to(right.span))),
                }
            }
        })
    }

    fn has_vector(self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Variable(name) => self.vectors.contains(name),
            ExprKind::Vectorial(..) => true,
            _ => super::variables::children(expr).any(|part| self.has_vector(part)),
        }
    }

    /// t |t|, which increases with t, for a product t of norms and of numbers that have no vector.
    fn signed_square(self, expr: &Expr) -> Option<Expr> {
        let factors = match &expr.kind {
            _ if under_norm(expr).is_some() => return Some(power(expr.clone(), 2.into())),
            _ if !self.has_vector(expr) => {
                vec![expr.clone(), at(expr.span, ExprKind::Abs(expr.clone().into()))]
            }
            ExprKind::Product(all) => {
                all.iter().map(|x| self.signed_square(x)).collect::<Option<_>>()?
            }
            _ => return None,
        };
        Some(at(expr.span, ExprKind::Product(factors)))
    }
}

fn squares(coordinates: Vec<Expr>, span: Span) -> Expr {
    total(coordinates.into_iter().map(|x| power(x, 2.into())).collect(), span)
}
