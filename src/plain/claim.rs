//! Claims, and the expressions for operators and sets in them.

use itertools::Itertools;

use super::rule::{coefficient, conjunction, pair};
use crate::syntax::ast::*;
use crate::syntax::variables;

/// What is said after `is` and any `not`, unless the statement has two objects.
fn property(claim: &Claim) -> Option<String> {
    Some(match &claim.statement {
        Statement::Monotone(_, order) => claim.counting.monotone(*order),
        Statement::Maximal(_, order) => format!("maximal {}", claim.counting.monotone(*order)),
        Statement::Has(_, notion, None) => notion.row().name.to_owned(),
        Statement::Has(_, notion, Some(c)) => format!("{}-{}", coefficient(c), notion.row().name),
        Statement::Convex(_) => "convex".to_owned(),
        Statement::Closed(_) => "closed".to_owned(),
        _ => return None,
    })
}

/// The words before each part of a conjunction, such as ` but not `.
pub fn joints(parts: &[Claim]) -> impl Iterator<Item = &'static str> {
    let later = parts.iter().tuple_windows().map(|(a, b)| match (a.negated, b.negated) {
        (false, false) => " and ",
        (false, true) => " but not ",
        (true, false) => " but ",
        (true, true) => " and not ",
    });
    [if parts[0].negated { " is not " } else { " is " }].into_iter().chain(later)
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
    pub definitions: &'a [Definition],
    pub parameters: &'a [String],
    pub counting: Counting,
}

impl<'a> Printer<'a> {
    pub fn of(document: &'a Document) -> Self {
        Self { definitions: &document.definitions, parameters: &[], counting: document.counting }
    }

    pub fn claim(self, claim: &Claim) -> String {
        let own = Printer { parameters: claim.parameters(), ..self };
        let side = |object| match own.object(object) {
            // Between two such, a point could be an open interval.
            text if matches!(claim.statement, Statement::Subset(..)) && is_couple(object) => {
                format!("{{{text}}}")
            }
            text => text,
        };
        let relation = |a, signs: [&str; 2], b| {
            format!("{} {} {}", side(a), signs[usize::from(claim.negated)], side(b))
        };
        let (text, word) = match &claim.statement {
            Statement::Equal(a, b) => (relation(a, ["=", "!="], b), "for"),
            Statement::Subset(a, b) => (relation(a, ["subset", "not subset"], b), "for"),
            Statement::Member(a, b) => (relation(a, ["in", "not in"], b), "for"),
            Statement::ForAll(inequality, objects) => (own.inequality(inequality, objects), "and"),
            statement => {
                let words =
                    claim.parts().iter().map(|part| property(part).unwrap_or("empty".to_owned()));
                let words = joints(claim.parts()).map(str::to_owned).interleave(words);
                (side(statement.objects()[0]) + &words.collect::<String>(), "for")
            }
        };
        match claim.family.as_ref().map(|family| &family.condition) {
            Some(either @ Condition::Or(_)) if word == "and" => format!("{text} and ({either})"),
            Some(condition) => format!("{text} {word} {condition}"),
            None => text,
        }
    }

    fn inequality(self, inequality: &Inequality, objects: &[Object]) -> String {
        let points = inequality.points.iter().map(|sides| sides.iter().join(" -> "));
        let groups = points.zip(objects).chunk_by(|(_, object)| self.object(object));
        let mut groups = groups.into_iter().map(|(set, points)| {
            format!("{} in {set}", points.map(|(point, _)| point).format(", "))
        });
        format!("{} for all {}", inequality.condition, groups.join(", "))
    }

    /// In parentheses, unless it is a name or a call; or also a multiple, for a `term` of a sum.
    fn operand(self, object: &Object, is_term: bool) -> String {
        match (&object.kind, self.object(object)) {
            (ObjectKind::Linear(Linear::Multiple, ..), text) if is_term => text,
            (ObjectKind::Linear(Linear::Sum | Linear::Multiple | Linear::Negative, ..), text) => {
                format!("({text})")
            }
            (_, text) if is_term && is_couple(object) => text,
            (ObjectKind::Pieces(_), text)
                if !is_term || text.contains(' ') || text.starts_with('-') =>
            {
                format!("({text})")
            }
            (_, text) => text,
        }
    }

    fn linear(self, linear: Linear, operands: &[Object], numbers: &[Expr]) -> String {
        let first = || self.operand(&operands[0], false);
        match (linear, operands) {
            (Linear::Image, _) => format!("{}({})", first(), numbers.iter().format(", ")),
            (Linear::Negative, _) => format!("-{}", first()),
            (Linear::Multiple, _) => format!("{}*{}", coefficient(&numbers[0]), first()),
            (Linear::Sum, [a, b]) => {
                let is_bare = matches!(a.kind, ObjectKind::Linear(..));
                let a = if is_bare { self.object(a) } else { self.operand(a, true) };
                match &b.kind {
                    ObjectKind::Linear(Linear::Negative, size, _)
                        if b.sort(&|k| self.definitions[k].sort) != Sort::Set =>
                    {
                        format!("{a} - {}", self.operand(&size[0], true))
                    }
                    _ => format!("{a} + {}", self.operand(b, true)),
                }
            }
            _ => {
                // Here a point of the plane could be an open interval.
                let each = |own| {
                    if is_couple(own) {
                        format!("{{{}}}", self.object(own))
                    } else {
                        self.object(own)
                    }
                };
                let mut all = operands.iter().map(each).chain(numbers.iter().map(Expr::to_string));
                format!("{}({})", linear.word().expect("it has a spelling"), all.join(", "))
            }
        }
    }

    pub fn object(self, object: &Object) -> String {
        let call = |word: &str, numbers: &[usize]| {
            let operands = object.operands().into_iter().map(|operand| self.object(operand));
            format!("{word}({})", operands.chain(numbers.iter().map(usize::to_string)).join(", "))
        };
        let n = |p: &usize| self.counting.number(*p);
        let column = |column: &Column| match column {
            Column::Number(number) => number.to_string(),
            Column::Name(name) => quoted(name, name.parse::<usize>().is_err()),
        };
        match &object.kind {
            ObjectKind::Pieces(pieces) => self.literal(&pieces[0].rules[0]),
            ObjectKind::Defined(index, values) if values.is_empty() => {
                self.definitions[*index].name.clone()
            }
            ObjectKind::Defined(index, values) => {
                format!("{}[{}]", self.definitions[*index].name, values.iter().format(", "))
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
            ObjectKind::Polar(_, p) => call("polar", &[n(p)]),
            ObjectKind::Construction(_, p, Stage::Step(k)) => call("step", &[n(p), *k]),
            ObjectKind::Construction(_, p, Stage::Vertices) => call("vertices", &[n(p)]),
            ObjectKind::Construction(_, p, Stage::Last) => call("construct", &[n(p)]),
            ObjectKind::Closure(_) => call("closure", &[]),
            ObjectKind::Analysis(analysis, operand, factors) => {
                let more = analysis
                    .order()
                    .map(|p| n(&p).to_string())
                    .into_iter()
                    .chain(factors.iter().map(Expr::to_string));
                let more = more.map(|text| format!(", {text}")).join("");
                let operand = match operand.rules().next() {
                    Some((_, rule))
                        if more.is_empty() && (rule.xs.is_some() || rule.condition.is_some()) =>
                    {
                        rule.to_string()
                    }
                    _ if is_couple(operand) => format!("{{{}}}", self.object(operand)),
                    _ => self.object(operand),
                };
                format!("{}({operand}{more})", analysis.row().0)
            }
            ObjectKind::Identity => "Id".to_owned(),
            ObjectKind::Empty(_) => "∅".to_owned(),
            ObjectKind::Matrix(rows, _) => {
                let rows = rows.iter().map(|row| format!("({})", row.iter().format(", ")));
                format!("matrix({})", rows.format(", "))
            }
            ObjectKind::Linear(linear, operands, numbers) => {
                self.linear(*linear, operands, numbers)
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
