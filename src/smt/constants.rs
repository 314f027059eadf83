//! Exact numbers as SMT-LIB terms.
//!
//! An algebraic constant becomes a variable with its polynomial and an isolating interval. `pi` and
//! `e` become variables within rational bounds, so `unsat` holds for their true values too, while
//! `sat` need not.

use std::collections::BTreeMap;

use crate::budget::{self, Interrupt};
use crate::number::{Generator, GeneratorKind, Num, Poly, UniPoly};

/// An associative operation on any number of operands.
pub fn apply(operator: &str, neutral: &str, mut operands: Vec<String>) -> String {
    match operands.len() {
        0 => neutral.to_owned(),
        1 => operands.remove(0),
        _ => format!("({operator} {})", operands.join(" ")),
    }
}

/// The irrational constants of one script.
#[derive(Default)]
pub struct Constants {
    /// The binary places of the bounds on `pi` and `e`.
    precision: u32,
    /// The variable for each irrational constant, by its text.
    names: BTreeMap<String, String>,
    /// The lines that declare and define them.
    pub preamble: Vec<String>,
    /// Whether `pi` or `e` is among them.
    pub relaxed: bool,
}

impl Constants {
    pub fn new(precision: u32) -> Self {
        Self { precision, ..Self::default() }
    }

    /// `name` gives the term for each variable.
    pub fn polynomial(&mut self, poly: &Poly, name: impl Fn(usize) -> String) -> String {
        let term = |(monomial, c): (&[usize], &Num)| {
            budget::tick(200);
            self.term(c, monomial.iter().map(|&v| name(v)))
        };
        apply("+", "0", poly.terms().map(term).collect())
    }

    /// A number times some factors.
    fn term(&mut self, coefficient: &Num, factors: impl Iterator<Item = String>) -> String {
        let coefficient = (*coefficient != Num::ONE).then(|| self.number(coefficient));
        apply("*", "1", coefficient.into_iter().chain(factors).collect())
    }

    fn univariate(&mut self, poly: &UniPoly, variable: &str) -> String {
        let terms = poly.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        let term = |(k, c)| self.term(c, std::iter::repeat_n(variable.to_owned(), k));
        apply("+", "0", terms.map(term).collect())
    }

    pub fn number(&mut self, number: &Num) -> String {
        let Some((generator, numer, denom)) = number.expansion() else {
            let magnitude = number.abs().to_string();
            let magnitude = magnitude
                .split_once('/')
                .map_or(magnitude.clone(), |(n, d)| format!("(/ {n} {d})"));
            return if number.is_negative() { format!("(- {magnitude})") } else { magnitude };
        };
        let variable = self.generator(generator);
        let top = self.univariate(numer, &variable);
        if denom.degree() == 0 {
            return top;
        }
        let bottom = self.univariate(denom, &variable);
        self.constant(&number.to_string(), |_, name| format!("(= (* {name} {bottom}) {top})"))
    }

    fn generator(&mut self, generator: &Generator) -> String {
        self.constant(&generator.name, |constants, name| match &generator.kind {
            GeneratorKind::Root { poly, low, high, .. } => {
                let value = constants.univariate(poly, name);
                format!("(and (= {value} 0) {})", constants.between(low, name, high))
            }
            GeneratorKind::Pi | GeneratorKind::E => {
                constants.relaxed = true;
                let unit = Num::from(2).pow(constants.precision);
                let value =
                    if matches!(generator.kind, GeneratorKind::Pi) { Num::pi() } else { Num::e() };
                let below = value.floor_of_multiple(&unit);
                constants.between(&(&below / &unit), name, &((below + Num::ONE) / unit))
            }
            GeneratorKind::Parameter { .. } => budget::interrupt(Interrupt::ValueOfParameter),
        })
    }

    fn between(&mut self, low: &Num, name: &str, high: &Num) -> String {
        format!("(< {} {name} {})", self.number(low), self.number(high))
    }

    /// The variable for a constant, declared on first use with the condition that defines it.
    pub fn constant(
        &mut self,
        text: &str,
        definition: impl FnOnce(&mut Self, &str) -> String,
    ) -> String {
        if let Some(name) = self.names.get(text) {
            return name.clone();
        }
        let name = format!("c{}", self.names.len());
        self.names.insert(text.to_owned(), name.clone());
        let definition = definition(self, &name);
        self.preamble.extend([
            format!("(declare-const {name} Real) ; {text}"),
            format!("(assert {definition})"),
        ]);
        name
    }
}
