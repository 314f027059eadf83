//! Syntax trees for what was computed rather than typed.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::number::{Generator, GeneratorKind, Num, Poly, RootSpelling, UniPoly};
use crate::syntax::ast::{
    Comparison, Condition, Coordinate, Expr, ExprKind, Span, Trig, VectorExpr,
};

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Self {
        Self { kind, span: Span::default() }
    }
}

pub fn name(name: &str) -> Expr {
    ExprKind::Variable(name.to_owned()).into()
}

/// The only item, or else all of them as one.
pub fn joined<T>(items: Vec<T>, all: impl FnOnce(Vec<T>) -> T) -> T {
    <[T; 1]>::try_from(items).map_or_else(all, |[only]| only)
}

pub fn product(factors: Vec<Expr>) -> Expr {
    joined(factors, |all| ExprKind::Product(all).into())
}

fn numeral(value: impl Into<Num>) -> Expr {
    ExprKind::Number(value.into()).into()
}

fn inverse(divisor: Expr) -> Expr {
    ExprKind::Reciprocal(divisor.into()).into()
}

/// `base^k`, as no factor for k = 0.
fn power(base: &Expr, k: usize) -> Option<Expr> {
    let exponent = numeral(num_bigint::BigInt::from(k));
    (k > 0).then(|| {
        if k == 1 {
            base.clone()
        } else {
            ExprKind::Power(base.clone().into(), exponent.into()).into()
        }
    })
}

/// A coefficient times some factors, as summands: whether each is negative, and its factors.
fn summands(coefficient: &Num, factors: Vec<Expr>) -> Vec<(bool, Vec<Expr>)> {
    let Some((generator, numer, denom)) = coefficient.expansion() else {
        let size = coefficient.as_rational().expect("rational").abs();
        let [top, bottom] =
            [size.numer(), size.denom()].map(|n| (!n.is_one()).then(|| numeral(n.clone())));
        let top = top.or_else(|| factors.is_empty().then(|| numeral(1)));
        let all = top.into_iter().chain(factors).chain(bottom.map(inverse));
        return vec![(coefficient.is_negative(), all.collect())];
    };
    let base = constant(generator);
    let mut own = expanded(numer, &base);
    if denom.degree() > 0 {
        own = vec![(false, vec![total(own), inverse(total(expanded(denom, &base)))])];
    } else if own.len() > 1 && !factors.is_empty() {
        own = vec![(false, vec![total(own)])];
    }
    own[0].1.extend(factors);
    own
}

fn expanded(poly: &UniPoly, base: &Expr) -> Vec<(bool, Vec<Expr>)> {
    let terms = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    terms.flat_map(|(k, c)| summands(c, power(base, k).into_iter().collect())).collect()
}

/// The sign of the first summand goes to its first factor, as in the text `-2x`.
fn total(summands: Vec<(bool, Vec<Expr>)>) -> Expr {
    let negated = |size: Expr| Expr::from(ExprKind::Neg(size.into()));
    let signed = summands.into_iter().enumerate().map(|(k, (is_negative, mut factors))| {
        if is_negative && k == 0 {
            factors[0] = negated(factors[0].clone());
        }
        if is_negative && k > 0 { negated(product(factors)) } else { product(factors) }
    });
    joined(
        signed.collect(),
        |all| if all.is_empty() { numeral(0) } else { ExprKind::Sum(all).into() },
    )
}

fn constant(generator: &Generator) -> Expr {
    let over = |top: Expr, n: u32| Box::new(product(vec![top, inverse(numeral(n))]));
    let kind = match &generator.kind {
        GeneratorKind::Pi => ExprKind::Pi,
        GeneratorKind::E => ExprKind::E,
        GeneratorKind::Parameter { .. } => ExprKind::Variable(generator.name.clone()),
        GeneratorKind::Root { spelling, .. } => match spelling {
            RootSpelling::Radical(value, n) => return root(number(value), *n as usize),
            RootSpelling::Numbered(poly, index) => {
                let polynomial = total(expanded(poly, &name("x"))).into();
                ExprKind::Root { polynomial, variable: "x".to_owned(), index: *index }
            }
            RootSpelling::Cos(n) => ExprKind::Trig(Trig::Cos, over(ExprKind::Pi.into(), *n)),
            RootSpelling::Sin(n) => ExprKind::Trig(Trig::Sin, over(ExprKind::Pi.into(), *n)),
        },
    };
    kind.into()
}

/// `c1 m1 + c2 m2 + …`, for pairs of a coefficient and its factors.
pub fn combination(terms: impl IntoIterator<Item = (Num, Vec<Expr>)>) -> Expr {
    let terms = terms.into_iter().filter(|(c, _)| !c.is_zero());
    total(terms.flat_map(|(c, factors)| summands(&c, factors)).collect())
}

pub fn number(value: &Num) -> Expr {
    combination([(value.clone(), Vec::new())])
}

/// A positive term comes first, and else the constant last.
pub fn polynomial(poly: &Poly, variables: &[Expr]) -> Expr {
    let mut terms = poly.terms().sorted_by_key(|(monomial, _)| monomial.is_empty()).collect_vec();
    if let Some(first) = terms.iter().position(|(_, c)| c.is_positive()) {
        terms[..=first].rotate_right(1);
    }
    combination(terms.into_iter().map(|(monomial, c)| {
        let powers =
            monomial.iter().dedup_with_count().filter_map(|(k, &v)| power(&variables[v], k));
        (c.clone(), powers.collect())
    }))
}

/// The n-th root of a quotient.
pub fn radical(above: &Poly, below: &Poly, n: usize, variables: &[Expr]) -> Expr {
    let quotient = match below.as_constant() {
        Some(c) => polynomial(&above.scaled(&c.recip()), variables),
        None => product(vec![polynomial(above, variables), inverse(polynomial(below, variables))]),
    };
    root(quotient, n)
}

fn root(base: Expr, n: usize) -> Expr {
    let exponent = match n {
        1 => return base,
        2 => numeral(Num::ratio(1, 2)),
        _ => product(vec![numeral(1), inverse(numeral(n))]),
    };
    ExprKind::Power(base.into(), exponent.into()).into()
}

pub fn tuple(coordinates: impl IntoIterator<Item = Expr>) -> VectorExpr {
    let coordinates = coordinates.into_iter().map(Coordinate::Value).collect();
    VectorExpr { coordinates, span: Span::default() }
}

/// `low < middle < high`, each sign strict or not.
pub fn between(low: &Num, middle: &Expr, high: &Num, strict: [bool; 2]) -> Condition {
    let [a, b] = strict.map(|strict| if strict { Comparison::Less } else { Comparison::LessEqual });
    Condition::And(vec![
        Condition::Compare(number(low), a, middle.clone()),
        Condition::Compare(middle.clone(), b, number(high)),
    ])
}
