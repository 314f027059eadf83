//! Queries as SMT-LIB 2 text, and the numbers in a solver's model. No term divides by a variable.

use itertools::Itertools;
use num_bigint::BigInt;

use super::constants::{Constants, apply};
use crate::model::Formula;
use crate::number::{Num, UniPoly};
use crate::polyhedra::Relation;

/// One question in SMT-LIB 2.
pub struct Script {
    /// Declarations and assertions, with no `set-logic` and no `check-sat`.
    pub text: String,
    pub logic: &'static str,
    pub assertions: usize,
    /// Whether `pi` or `e` is known only within bounds.
    pub relaxed: bool,
}

impl Script {
    pub(super) fn new(
        constants: Constants,
        variables: &[String],
        assertions: &[String],
        is_quantified: bool,
    ) -> Self {
        let declarations = variables.iter().map(|name| format!("(declare-const {name} Real)"));
        let assertions = assertions.iter().map(|formula| format!("(assert {formula})"));
        let lines =
            constants.preamble.into_iter().chain(declarations).chain(assertions).collect_vec();
        Self {
            assertions: lines.iter().filter(|line| line.starts_with("(assert")).count(),
            text: lines.iter().map(|line| format!("{line}\n")).join(""),
            logic: if is_quantified { "NRA" } else { "QF_NRA" },
            relaxed: constants.relaxed,
        }
    }

    /// `precision` is the number of binary places of the bounds on `pi` and `e`.
    pub fn of(formula: &Formula, precision: u32) -> Self {
        let mut constants = Constants::new(precision);
        let parts =
            formula.conjuncts().iter().map(|part| write(part, &mut constants)).collect_vec();
        let variables = formula.free_variables().into_iter().map(name).collect_vec();
        Self::new(constants, &variables, &parts, formula.is_quantified())
    }
}

pub fn name(variable: usize) -> String {
    format!("v{variable}")
}

pub(super) fn quantify(word: &str, variables: &[String], body: &str) -> String {
    format!("({word} ({}) {body})", variables.iter().map(|name| format!("({name} Real)")).join(" "))
}

fn write(formula: &Formula, constants: &mut Constants) -> String {
    let names = |variables: &[usize]| variables.iter().copied().map(name).collect_vec();
    let mut each = |list: &[Formula]| list.iter().map(|part| write(part, constants)).collect();
    match formula {
        Formula::Exists(bound, body) => quantify("exists", &names(bound), &write(body, constants)),
        Formula::ForAll(bound, body) => quantify("forall", &names(bound), &write(body, constants)),
        Formula::And(list) => apply("and", "true", each(list)),
        Formula::Or(list) => apply("or", "false", each(list)),
        Formula::Atom(left, Relation::Zero) => {
            format!("(= {} 0)", constants.polynomial(left, name))
        }
        Formula::Atom(left, Relation::Positive) => {
            format!("(> {} 0)", constants.polynomial(left, name))
        }
        Formula::Atom(left, Relation::Nonnegative) => {
            format!("(>= {} 0)", constants.polynomial(left, name))
        }
    }
}

/// A value as z3 prints it: `2.0`, `(- (/ 1.0 3.0))` or `(root-obj (+ (^ x 2) (- 2)) 1)`.
pub fn parse_value(text: &str) -> Option<Num> {
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    let value = parse_term(&mut spaced.split_whitespace().peekable())?;
    (value.degree() == 0).then(|| value.leading())
}

fn parse_term<'a>(
    tokens: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>,
) -> Option<UniPoly> {
    let operator = match tokens.next()? {
        "(" => tokens.next()?,
        "x" => return Some(UniPoly::variable()),
        digits => {
            return Some(UniPoly::constant(
                digits.trim_end_matches(".0").parse::<BigInt>().ok()?.into(),
            ));
        }
    };
    let mut operands = Vec::new();
    while tokens.next_if_eq(&")").is_none() {
        operands.push(parse_term(tokens)?);
    }
    let count = |operand: &UniPoly| usize::try_from(operand.leading().as_i64()?).ok();
    match (operator, &operands[..]) {
        ("-", [only]) => Some(only.scaled(&-Num::ONE)),
        ("/", [a, b]) if !b.is_zero() => Some(a.divide(b).0),
        ("^", [base, k]) => std::iter::repeat_n(base.clone(), count(k)?).reduce(|a, b| a.times(&b)),
        ("root-obj", [poly, k]) => {
            poly.real_roots().get(count(k)?.checked_sub(1)?).cloned().map(UniPoly::constant)
        }
        ("+", _) => operands.into_iter().reduce(|a, b| a.plus(&b)),
        ("*", _) => operands.into_iter().reduce(|a, b| a.times(&b)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_values_of_a_model() {
        let read = |text| parse_value(text).map(|value| value.to_string());
        assert_eq!(read("(- (/ 100.0 3.0))").unwrap(), "-100/3");
        assert_eq!(read("(root-obj (+ (* 4 (^ x 2)) (- 3)) 1)").unwrap(), "-sqrt(3)/2");
        for unreadable in ["1.5?", "(/ 1.0 0.0)", "(root-obj (+ (^ x 2) 1) 1)", "(+ 1", "x"] {
            assert_eq!(read(unreadable), None);
        }
    }
}
