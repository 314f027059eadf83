//! Polynomials in one variable.

use super::num::Num;
use super::write::write_sum;
use crate::budget;

/// A polynomial in one variable.
///
/// Coefficients from the constant term up. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct UniPoly(Vec<Num>);

impl UniPoly {
    pub fn new(mut coefficients: Vec<Num>) -> Self {
        while coefficients.last().is_some_and(Num::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn constant(value: Num) -> Self {
        Self::new(vec![value])
    }

    /// The polynomial x.
    pub fn variable() -> Self {
        Self(vec![Num::ZERO, Num::ONE])
    }

    pub fn coefficients(&self) -> &[Num] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Num {
        self.0.last().cloned().unwrap_or_default()
    }

    pub fn at(&self, x: &Num) -> Num {
        self.0.iter().rev().fold(Num::ZERO, |value, c| value * x + c)
    }

    pub fn scaled(&self, factor: &Num) -> Self {
        Self::new(self.0.iter().map(|c| c * factor).collect())
    }

    pub fn monic(&self) -> Self {
        let Some((leading, rest)) = self.0.split_last() else { return Self::default() };
        let factor = leading.recip();
        Self(rest.iter().map(|c| c * &factor).chain([Num::ONE]).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        let at = |p: &Self, i| p.0.get(i).cloned().unwrap_or(Num::ZERO);
        Self::new(
            (0..self.0.len().max(other.0.len())).map(|i| at(self, i) + at(other, i)).collect(),
        )
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(&-Num::ONE))
    }

    pub fn times(&self, other: &Self) -> Self {
        budget::tick(50 * (1 + self.0.len() * other.0.len()));
        let mut product = vec![Num::ZERO; self.degree() + other.degree() + 1];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] += a * b;
            }
        }
        Self::new(product)
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(i, c)| c * Num::from(i)).collect())
    }

    /// Quotient and remainder.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree();
        if self.0.len() <= degree {
            return (Self::default(), self.clone());
        }
        let inverse = divisor.leading().recip();
        let mut rest = self.0.clone();
        let mut quotient = vec![Num::ZERO; rest.len() - degree];
        for shift in (0..quotient.len()).rev() {
            budget::tick(50 * (1 + degree));
            quotient[shift] = &rest[shift + degree] * &inverse;
            for (entry, c) in rest[shift..].iter_mut().zip(&divisor.0[..degree]) {
                *entry -= c * &quotient[shift];
            }
        }
        rest.truncate(degree);
        (Self::new(quotient), Self::new(rest))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree() > 0 {
            let divisor = b.monic();
            b = a.divide(&divisor).1;
            a = divisor;
        }
        if b.is_zero() { a.monic() } else { Self::constant(Num::ONE) }
    }

    /// The monic polynomial with the same roots, each once.
    pub fn square_free(&self) -> Self {
        self.divide(&self.gcd(&self.derivative())).0.monic()
    }

    /// The polynomial in the rule syntax, with `base` for its variable.
    pub fn written_in(&self, base: &str) -> String {
        let power = |k: usize| match k {
            0 => String::new(),
            1 => base.to_owned(),
            _ if base.ends_with(')') && base.contains(['^']) => format!("({base})^{k}"),
            _ => format!("{base}^{k}"),
        };
        write_sum(self.0.iter().enumerate().rev().map(|(k, c)| (c.clone(), power(k))))
    }
}
