//! Claims, and the expressions for operators and sets in them.

use itertools::Itertools;

use super::rule::{conjunction, pair};
use crate::syntax::ast::*;
use crate::syntax::variables;

/// The words of a claim between its two objects, or after its one.
fn verb(statement: &Statement, negated: bool) -> String {
    let not = if negated { "not " } else { "" };
    let monotone = |order: &Order| match order {
        Order::Finite(1) => "monotone".to_owned(),
        Order::Finite(p) => format!("{p}-cyclically monotone"),
        Order::Every => "cyclically monotone".to_owned(),
    };
    match statement {
        Statement::Monotone(_, order) => format!("is {not}{}", monotone(order)),
        Statement::Maximal(_, order) => format!("is {not}maximal {}", monotone(order)),
        Statement::Convex(_) => format!("is {not}convex"),
        Statement::Equal(..) => if negated { "!=" } else { "=" }.to_owned(),
        Statement::Subset(..) => format!("{not}subset"),
        Statement::Member(..) => format!("{not}in"),
    }
}

/// A word as it is, if `is_bare`, and any other text in quotes.
fn quoted(text: &str, is_bare: bool) -> String {
    let is_word = text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_') && !text.is_empty();
    let quote = if text.contains('"') { '\'' } else { '"' };
    if is_bare && is_word { text.to_owned() } else { format!("{quote}{text}{quote}") }
}

/// Writes what may name definitions.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    /// Of the definitions, by their indices.
    pub names: &'a [&'a str],
    pub parameters: &'a [String],
}

impl Printer<'_> {
    pub fn claim(self, claim: &Claim) -> String {
        let parameters = claim.family.as_ref().map_or(&[][..], |family| &family.parameters);
        let objects = claim.statement.objects();
        let side = |object| match (Printer { parameters, ..self }).object(object) {
            // Between two such, a point could be an open interval.
            text if matches!(claim.statement, Statement::Subset(..)) && is_couple(object) => {
                format!("{{{text}}}")
            }
            text => text,
        };
        let mut words = objects.into_iter().map(side).collect_vec();
        words.insert(1, verb(&claim.statement, claim.negated));
        words.extend(claim.family.iter().map(|family| format!("for {}", family.condition)));
        words.join(" ")
    }

    pub fn object(self, object: &Object) -> String {
        let call = |word: &str, numbers: &[usize]| {
            let operands = object.operands().into_iter().map(|operand| self.object(operand));
            format!("{word}({})", operands.chain(numbers.iter().map(usize::to_string)).join(", "))
        };
        let column = |column: &Column| match column {
            Column::Number(number) => number.to_string(),
            Column::Name(name) => quoted(name, name.parse::<usize>().is_err()),
        };
        match &object.kind {
            ObjectKind::Pieces(pieces) => self.literal(&pieces[0].rules[0]),
            ObjectKind::Defined(index, values) if values.is_empty() => {
                self.names[*index].to_owned()
            }
            ObjectKind::Defined(index, values) => {
                format!("{}[{}]", self.names[*index], values.iter().format(", "))
            }
            ObjectKind::Piece(owner, name) => {
                format!("{}.{}", self.object(owner), quoted(name, !name.starts_with('_')))
            }
            ObjectKind::Csv(path, columns) if columns.is_empty() => {
                format!("csv({})", quoted(path, false))
            }
            ObjectKind::Csv(path, columns) => {
                let (x, u) = columns.split_at(columns.len() / 2);
                let [x, u] = [x, u].map(|side| side.iter().map(column).join(", "));
                format!("csv({}, x = ({x}), u = ({u}))", quoted(path, false))
            }
            ObjectKind::Faulty => "?".to_owned(),
            ObjectKind::Union(_) => call("union", &[]),
            ObjectKind::Segments(_) => call("segments", &[]),
            ObjectKind::Convex(_) => call("convex", &[]),
            ObjectKind::WithNormals(_) => call("with_normals", &[]),
            ObjectKind::Polar(_, p) => call("polar", &[*p]),
            ObjectKind::Construction(_, p, Stage::Step(k)) => call("step", &[*p, *k]),
            ObjectKind::Construction(_, p, Stage::Vertices) => call("vertices", &[*p]),
            ObjectKind::Construction(_, p, Stage::Last) => call("construct", &[*p]),
            ObjectKind::Dom(_) => call("dom", &[]),
            ObjectKind::Ran(_) => call("ran", &[]),
            ObjectKind::Image(owner, x) => {
                format!("{}({})", self.object(owner), x.iter().format(", "))
            }
        }
    }

    /// In a literal only braces have variables, each pair its own, and the conditions are theirs
    /// in order.
    fn literal(self, rule: &Rule) -> String {
        let mut rest = rule.condition.as_ref().map_or(&[][..], Condition::conjuncts);
        let last = rule.xs.as_ref().unwrap_or(&rule.x).last();
        let is_parameter = |name: &&str| self.parameters.iter().any(|known| known == name);
        pair(rule, |term| {
            let own = variables::names(variables::in_terms([term]));
            let is_own = |part: &&Condition| {
                let names = variables::names(variables::in_condition(part));
                names.iter().all(|name| own.contains(name) || is_parameter(name))
            };
            let is_last = last.is_some_and(|last| std::ptr::eq(last, term));
            let count = rest.iter().take_while(is_own).count();
            let has_braces = count > 0 && (is_last || !own.iter().all(is_parameter));
            has_braces.then(|| conjunction(rest.split_off(..count).expect("counted")))
        })
    }
}

/// Whether it is a literal point of the plane.
fn is_couple(object: &Object) -> bool {
    object.rules().any(|(_, rule)| {
        let is_values = |x: &VectorExpr| {
            matches!(x.coordinates[..], [Coordinate::Value(_), Coordinate::Value(_)])
        };
        let is_point = matches!(&rule.x[..], [Term::Vector(x)] if is_values(x));
        is_point && rule.xs.is_none() && rule.condition.is_none()
    })
}
