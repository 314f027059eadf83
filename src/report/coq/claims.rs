//! Claims.v: the operators and the claims, for a reader who has never used Coq.

use itertools::Itertools;

use super::names::{Identifiers, comment};
use crate::check::tasks::certify::{Certificate, Certified};
use crate::model::{ClaimReport, FileReport};
use crate::proof::{
    Arithmetic, Body, Declared, Proposition, RealCondition, RealExpr, RealRule, SetExpr, SetKind,
    Weighted,
};
use crate::report::account;
use crate::syntax::ast::{Comparison, Linear, Order, Sort};
use crate::syntax::notions::Admissible;

const PREFACE: &str = r"(** How to read this file. The notions are those of Definitions.v.

    [Inductive T] lists the rules of T, and T has exactly the points that they give. In a rule,
    [forall t : R, A -> B -> T (x ↦ u)] says: for each real t with A and B, the point x ↦ u is in T.
    The weights of a hull and the value in an interval are the variables c_1, c_2, ….
    [/\] is and, [\/] is or, [~] is not, and [<>] is ≠.
    The first number after [maximal], [polar], [step], [vertices] and [construct] is the
    dimension. After all but the first, p comes next. Here p always counts steps, and a rule with
    [sign] is split into its cases. *)

From Monocycle Require Import Definitions.
";

/// How tightly Coq's signs bind, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Sum,
    Product,
    Negative,
    Power,
    Call,
    Atom,
}

#[derive(Clone, Copy)]
struct Speller<'a> {
    names: &'a Identifiers,
    parameters: &'a [String],
    variables: &'a [String],
}

pub fn file(report: &FileReport, certificate: &Certificate, names: &Identifiers) -> String {
    let speller = Speller { names, parameters: &[], variables: &[] };
    let heading = [Some(&report.name), report.title.as_ref(), report.source.as_ref()];
    let heading = heading.into_iter().flatten().map(|text| comment(text) + "\n").join("");
    let declared =
        certificate.declared.iter().enumerate().map(|(k, each)| speller.declaration(k, each));
    let claims = (1..)
        .zip(report.claims.iter().zip(&certificate.claims))
        .map(|(k, (claim, own))| speller.claim(k, claim, own));
    [heading, PREFACE.to_owned()].into_iter().chain(declared).chain(claims).join("\n")
}

fn property(order: Order) -> String {
    match order {
        Order::Finite(1) => "monotone".to_owned(),
        Order::Finite(p) => format!("p_cyclically_monotone {p}"),
        Order::Every => "cyclically_monotone".to_owned(),
    }
}

/// As the argument of a function.
fn operand(text: String) -> String {
    if text.contains(' ') { format!("({text})") } else { text }
}

impl Speller<'_> {
    fn declaration(self, index: usize, declared: &Declared) -> String {
        let (name, own) =
            (self.names.name(index), Speller { parameters: &declared.parameters, ..self });
        let head =
            format!("{name}{}", declared.parameters.iter().map(|a| format!(" ({a} : R)")).join(""));
        let sort = if declared.sort == Sort::Operator { "operator" } else { "set" };
        match &declared.body {
            Body::Rules(rules) => {
                let subject = [name]
                    .into_iter()
                    .chain(declared.parameters.iter().map(String::as_str))
                    .join(" ");
                let rule = |((text, rule), name): (&(String, RealRule), &String)| {
                    format!("\n  {}\n  | {name} : {}", comment(text), own.rule(&subject, rule))
                };
                format!(
                    "Inductive {head} : {sort} :={}.\n",
                    rules.iter().zip(self.names.rules(index)).map(rule).format("")
                )
            }
            Body::Expression(text, set) => {
                format!("{}\nDefinition {head} : {sort} := {}.\n", comment(text), own.set(set))
            }
            Body::Points(text, rows) => {
                let points = rows.iter().map(|row| own.point(row, Sort::Operator)).format(";\n  ");
                format!("{}\nDefinition {head} : list point := [\n  {points}\n].\n", comment(text))
            }
        }
    }

    fn rule(self, subject: &str, rule: &RealRule) -> String {
        let own = Speller { variables: &rule.variables, ..self };
        let term = |(weight, vector): &Weighted| {
            weight.map(|k| format!("{} • ", rule.variables[k])).unwrap_or_default()
                + &own.vector(vector)
        };
        let point = rule.sides.iter().map(|side| side.iter().map(term).join(" ⊕ ")).join(" ↦ ");
        let all = (!rule.variables.is_empty())
            .then(|| format!("forall {} : R,", rule.variables.join(" ")));
        let conditions = rule.conditions.iter().map(|each| format!("{} ->", own.condition(each)));
        let mut lines = vec![String::new()];
        for part in all.into_iter().chain(conditions).chain([format!("{subject} ({point})")]) {
            match lines
                .last_mut()
                .filter(|line| line.is_empty() || line.chars().count() + part.chars().count() < 76)
            {
                Some(line) => *line = format!("{line} {part}").trim_start().to_owned(),
                None => lines.push(part),
            }
        }
        lines.join("\n      ")
    }

    fn claim(self, number: usize, report: &ClaimReport, certified: &Certified) -> String {
        let text = comment(&format!("Line {}: {}", report.line, account::title(report)));
        let state = comment(&match &certified.proof {
            Ok(_) => format!("Certified as {}.", report.verdict),
            Err(obstacle) => format!("Not certified: {obstacle}."),
        });
        let definition = certified.proposition.as_ref().map(|proposition| {
            let own = self.proposition(proposition);
            let own = if report.claim.negated { format!("~ ({own})") } else { own };
            format!("Definition claim_{number} : Prop := {own}.\n")
        });
        format!("{text}\n{}{state}\n", definition.unwrap_or_default())
    }

    fn proposition(self, proposition: &Proposition) -> String {
        let inner = |set| operand(self.set(set));
        match proposition {
            Proposition::Monotone(a, order) => format!("{} {}", property(*order), inner(a)),
            Proposition::Maximal(a, order) => {
                format!("maximal {} {} {}", a.dimension, operand(property(*order)), inner(a))
            }
            Proposition::Equal(a, b) => format!("{} ≡ {}", self.set(a), self.set(b)),
            Proposition::Subset(a, b) => format!("{} ⊆ {}", self.set(a), self.set(b)),
            Proposition::Member(z, a) => format!("{} ({})", inner(a), self.point(z, a.sort)),
            Proposition::Has(a, notion, constant) => {
                let (row, a) = (notion.row(), inner(a));
                let name = row.name.replace([' ', '-'], "_").to_lowercase();
                match (constant, row.modulus.map(|modulus| modulus.range)) {
                    (Some(c), _) => format!("{name} {} {a}", self.expr(c, Tightness::Atom)),
                    (_, Some(Admissible::Fraction)) => {
                        format!(r"exists c_0, 0 < c_0 < 1 /\ {name} c_0 {a}")
                    }
                    (_, Some(_)) => format!(r"exists c_0, 0 < c_0 /\ {name} c_0 {a}"),
                    (_, None) => format!("{name} {a}"),
                }
            }
            Proposition::All(parts) => {
                let part = |(own, negated): &(_, bool)| {
                    format!("{}({})", if *negated { "~ " } else { "" }, self.proposition(own))
                };
                parts.iter().map(part).join(r" /\ ")
            }
            Proposition::Convex(a) => format!("is_convex {}", inner(a)),
        }
    }

    fn set(self, set: &SetExpr) -> String {
        let (d, inner, name) =
            (set.dimension, |set| operand(self.set(set)), |index: &usize| self.names.name(*index));
        match &set.kind {
            SetKind::Declared(index, arguments) => [name(index).to_owned()]
                .into_iter()
                .chain(arguments.iter().map(|a| self.expr(a, Tightness::Atom)))
                .join(" "),
            SetKind::Union(both) if matches!(both[0].kind, SetKind::Union(_)) => {
                format!("{} ∪ {}", inner(&both[0]), self.set(&both[1]))
            }
            SetKind::Union(both) => format!("{} ∪ {}", self.set(&both[0]), self.set(&both[1])),
            SetKind::Linear(Linear::Image, sets, x) => {
                format!("image {} {}", inner(&sets[0]), self.vector(x))
            }
            SetKind::Linear(linear, sets, numbers) => {
                let word = match (linear, set.sort) {
                    (Linear::Sum, Sort::Operator) => "operator_sum",
                    (Linear::Sum, Sort::Set) => "set_sum",
                    (Linear::Multiple, Sort::Operator) => "multiple",
                    (Linear::Multiple, Sort::Set) => "scaled",
                    (Linear::Fix, _) => "fixed",
                    (Linear::Compose, _) => "composition",
                    _ => linear.word().expect("it is a call"),
                };
                let numbers = numbers.iter().map(|c| self.expr(c, Tightness::Atom));
                [word.to_owned()].into_iter().chain(numbers).chain(sets.iter().map(inner)).join(" ")
            }
            SetKind::Polar(a, p) => format!("polar {d} {p} {}", inner(a)),
            SetKind::Closure(a) if set.sort == Sort::Set => format!("set_closure {}", inner(a)),
            SetKind::Closure(a) => format!("closure {}", inner(a)),
            SetKind::Convex(a) => format!("convex {}", inner(a)),
            SetKind::WithNormals(a) => format!("with_normals {}", inner(a)),
            SetKind::Among { list } => format!("among {}", name(list)),
            SetKind::Segments { list } => format!("segments {}", name(list)),
            SetKind::Step { list, p, k } => format!("step {d} {p} {} {k}", name(list)),
            SetKind::Vertices { list, p } => format!("vertices {d} {p} {}", name(list)),
            SetKind::Construct { list, p } => format!("construct {d} {p} {}", name(list)),
        }
    }

    fn point(self, z: &[RealExpr], sort: Sort) -> String {
        z.chunks(if sort == Sort::Operator { z.len() / 2 } else { z.len() })
            .map(|side| self.vector(side))
            .join(" ↦ ")
    }

    fn vector(self, coordinates: &[RealExpr]) -> String {
        format!("[{}]", coordinates.iter().map(|x| self.expr(x, Tightness::Sum)).format("; "))
    }

    fn condition(self, condition: &RealCondition) -> String {
        let joined = |both: &[RealCondition; 2], sign| {
            format!("({} {sign} {})", self.condition(&both[0]), self.condition(&both[1]))
        };
        match condition {
            RealCondition::Both(both) => joined(both, r"/\"),
            RealCondition::Either(both) => joined(both, r"\/"),
            RealCondition::Not(inner) => format!("~ ({})", self.condition(inner)),
            RealCondition::Compare(a, sign, b) => {
                let sign =
                    if *sign == Comparison::NotEqual { "<>".to_owned() } else { sign.to_string() };
                format!("{} {sign} {}", self.expr(a, Tightness::Sum), self.expr(b, Tightness::Sum))
            }
        }
    }

    /// In parentheses, unless it binds as tightly as `least`.
    fn expr(self, expr: &RealExpr, least: Tightness) -> String {
        use Tightness::*;
        let (own, text) = match expr {
            RealExpr::Whole(n) => (if n.is_negative() { Negative } else { Atom }, n.to_string()),
            RealExpr::Variable(k) => (Atom, self.variables[*k].clone()),
            RealExpr::Parameter(k) => (Atom, self.parameters[*k].clone()),
            RealExpr::Neg(size) => (Negative, format!("-{}", self.expr(size, Call))),
            RealExpr::Abs(inner) => (Call, format!("Rabs {}", self.expr(inner, Atom))),
            RealExpr::Power(base, k) => (Power, format!("{} ^ {k}", self.expr(base, Atom))),
            RealExpr::Binary(sign, both) => {
                let infix = |own, sign, right| {
                    (
                        own,
                        format!(
                            "{} {sign} {}",
                            self.expr(&both[0], own),
                            self.expr(&both[1], right)
                        ),
                    )
                };
                let call = |name| {
                    (
                        Call,
                        format!(
                            "{name} {} {}",
                            self.expr(&both[0], Atom),
                            self.expr(&both[1], Atom)
                        ),
                    )
                };
                match sign {
                    Arithmetic::Add => infix(Sum, '+', Product),
                    Arithmetic::Sub => infix(Sum, '-', Product),
                    Arithmetic::Mul => infix(Product, '*', Power),
                    Arithmetic::Div => infix(Product, '/', Power),
                    Arithmetic::Max => call("Rmax"),
                    Arithmetic::Min => call("Rmin"),
                }
            }
        };
        if own >= least { text } else { format!("({text})") }
    }
}
