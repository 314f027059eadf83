//! Expressions and conditions.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::block::Transcript;
use crate::budget;
use crate::model::{Bindings, Value, constant};
use crate::number::Num;
use crate::smt::constants::apply;
use crate::syntax::ast::{Comparison, Condition, Expr, ExprKind};

/// What the names in one formula stand for.
#[derive(Clone, Default)]
pub struct Meanings {
    pub(super) values: Bindings,
    pub(super) terms: BTreeMap<String, String>,
    /// What sets its variables apart from those of other formulas.
    pub(super) suffix: String,
}

impl Meanings {
    pub fn of_parameters(names: &[String], terms: &[String]) -> Self {
        Self {
            terms: names.iter().cloned().zip(terms.iter().cloned()).collect(),
            ..Self::default()
        }
    }
}

impl Transcript {
    pub(super) fn condition(&mut self, condition: &Condition, names: &mut Meanings) -> String {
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
