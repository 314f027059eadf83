//! Claims, and the expressions for operators and sets in them.

use super::expression::{expression, name, summand};
use super::math::{Atom, Fence, Math, Sign};
use super::rule::{condition, is_box, rule, side};
use crate::model::FileReport;
use crate::plain::joints;
use crate::syntax::ast::{
    Claim, Counting, Definition, Expr, Linear, Object, ObjectKind, Order, Rule, Sort, Stage,
    Statement, Term,
};

/// The definitions of a file, by which its expressions name things.
#[derive(Clone, Copy)]
pub struct Names<'a>(&'a [Definition], Counting);

/// `T`, or `Twist[a]`.
pub fn head(definition: &Definition) -> Math {
    member(&definition.name, definition.parameters.iter().map(|each| name(each)).collect())
}

fn member(family: &str, arguments: Vec<Math>) -> Math {
    if arguments.is_empty() {
        name(family)
    } else {
        name(family) + Math::list(arguments).within(Fence::Square)
    }
}

impl<'a> Names<'a> {
    pub fn of(file: &'a FileReport) -> Self {
        Self(&file.definitions, file.counting)
    }

    pub fn claim(self, claim: &Claim) -> Math {
        let statement = self.statement(claim);
        let Some(family) = &claim.family else { return statement };
        let parameters = Math::list(family.parameters.iter().map(|each| name(each)));
        let range = Math::gap(0) + Atom::Words(" with ") + condition(&family.condition);
        statement + Atom::Comma + Atom::Gap(0) + Atom::Words(" for all ") + parameters + range
    }

    fn statement(self, claim: &Claim) -> Math {
        let relation = |left: Math, holds, fails, right| {
            left + Atom::Gap(0) + if claim.negated { fails } else { holds } + self.object(right)
        };
        match &claim.statement {
            Statement::Equal(a, b) => relation(self.object(a), Sign::EQUAL, Sign::NOT_EQUAL, b),
            Statement::Subset(a, b) => relation(self.object(a), Sign::SUBSET, Sign::NOT_SUBSET, b),
            Statement::Member(a, b) => relation(self.element(a), Sign::IN, Sign::NOT_IN, b),
            Statement::ForAll(inequality, objects) => {
                let point = |(sides, set): (&Vec<Expr>, _)| {
                    Math::tuple(sides.iter().map(expression).collect())
                        + Sign::IN
                        + self.object(set)
                };
                let points = Math::list(inequality.points.iter().zip(objects).map(point));
                condition(&inequality.condition) + Atom::Gap(0) + Atom::Words(" for all ") + points
            }
            statement => {
                let said = joints(claim.parts()).zip(claim.parts());
                said.fold(self.operand(statement.objects()[0]), |math, (joint, part)| {
                    math + Atom::Gap(0) + Atom::Words(joint) + self.property(&part.statement)
                })
            }
        }
    }

    fn property(self, statement: &Statement) -> Math {
        let monotone = |order: &Order| match *order {
            Order::Finite(1) => Math::from(Atom::Words("monotone")),
            Order::Finite(p) => {
                Math::digits(self.1.number(p)) + Atom::Words("-cyclically monotone")
            }
            Order::Every => Atom::Words("cyclically monotone").into(),
        };
        match statement {
            Statement::Monotone(_, order) => monotone(order),
            Statement::Maximal(_, order) => Math::from(Atom::Words("maximal ")) + monotone(order),
            Statement::Has(_, notion, constant) => {
                let constant = constant.as_ref().map(|c| summand(c) + Atom::Words("-"));
                constant.unwrap_or_default() + Atom::Words(notion.row().name)
            }
            Statement::Convex(_) => Atom::Words("convex").into(),
            Statement::Closed(_) => Atom::Words("closed").into(),
            _ => Atom::Words("empty").into(),
        }
    }

    /// A point, or a pair of points.
    fn element(self, object: &Object) -> Math {
        let ObjectKind::Pieces(pieces) = &object.kind else { return self.object(object) };
        let literal = &pieces[0].rules[0];
        Math::tuple([&literal.x].into_iter().chain(&literal.xs).map(|terms| side(terms)).collect())
    }

    pub fn object(self, object: &Object) -> Math {
        let call = |function, operand: &Object, numbers: &[usize]| {
            let numbers = numbers.iter().map(Math::digits);
            Math::call(function, [self.object(operand)].into_iter().chain(numbers))
        };
        let n = |p: &usize| self.1.number(*p);
        match &object.kind {
            ObjectKind::Pieces(pieces) => {
                union(pieces.iter().flat_map(|piece| &piece.rules).map(|each| literal(each)))
            }
            ObjectKind::Defined(index, arguments) => {
                member(&self.0[*index].name, arguments.iter().map(expression).collect())
            }
            ObjectKind::Piece(whole, piece) => self.operand(whole) + Atom::Words(".") + name(piece),
            ObjectKind::Union(operands) => union(operands.iter().map(|each| self.operand(each))),
            ObjectKind::Csv(..) | ObjectKind::Faulty => Math::text(&object.text),
            ObjectKind::Segments(operand) => call("segments", operand, &[]),
            ObjectKind::Convex(operand) => call("convex", operand, &[]),
            ObjectKind::WithNormals(operand) => call("with_normals", operand, &[]),
            ObjectKind::Polar(operand, p) => call("polar", operand, &[n(p)]),
            ObjectKind::Construction(start, p, Stage::Step(k)) => call("step", start, &[n(p), *k]),
            ObjectKind::Construction(start, p, Stage::Vertices) => call("vertices", start, &[n(p)]),
            ObjectKind::Construction(start, p, Stage::Last) => call("construct", start, &[n(p)]),
            ObjectKind::Closure(operand) => call("closure", operand, &[]),
            ObjectKind::Analysis(analysis, operand, factors) => {
                let inline = operand.rules().next().filter(|(_, own)| own.sort == Sort::Function);
                let operand = inline.map_or_else(|| self.object(operand), |(_, own)| rule(own));
                let more = analysis
                    .order()
                    .map(|p| Math::digits(n(&p)))
                    .into_iter()
                    .chain(factors.iter().map(expression));
                Math::call(analysis.row().0, [operand].into_iter().chain(more))
            }
            ObjectKind::Identity => Atom::Function("Id").into(),
            ObjectKind::Empty(_) => Atom::Letter('∅').into(),
            ObjectKind::Matrix(rows, _) => {
                Atom::Matrix(rows.iter().map(|row| row.iter().map(expression).collect()).collect())
                    .into()
            }
            ObjectKind::Linear(linear, operands, numbers) => {
                self.linear(*linear, operands, numbers)
            }
        }
    }

    fn linear(self, linear: Linear, operands: &[Object], numbers: &[Expr]) -> Math {
        let first = || self.operand(&operands[0]);
        let term = |object: &Object| match object.kind {
            ObjectKind::Linear(Linear::Multiple | Linear::Compose, ..) => self.object(object),
            _ => self.operand(object),
        };
        match (linear, operands) {
            (Linear::Image, _) => {
                first() + Math::list(numbers.iter().map(expression)).within(Fence::Round)
            }
            (Linear::Negative, _) => Math::from(Atom::Negative) + first(),
            (Linear::Multiple, _) => summand(&numbers[0]) + Sign::DOT + first(),
            (Linear::Inverse, _) => {
                Atom::Superscript(first(), Math::from(Atom::Negative) + Math::digits(1)).into()
            }
            (Linear::Compose, [_, inner]) => first() + Sign::COMPOSE + self.operand(inner),
            (Linear::Intersection, [_, other]) => {
                first() + Atom::Gap(1) + Sign::INTERSECTION + self.operand(other)
            }
            (Linear::Sum, [a, b]) => {
                let is_bare =
                    matches!(a.kind, ObjectKind::Linear(Linear::Sum | Linear::Negative, ..));
                let a = if is_bare { self.object(a) } else { term(a) } + Atom::Gap(1);
                match &b.kind {
                    ObjectKind::Linear(Linear::Negative, size, _) => {
                        a + Sign::MINUS + term(&size[0])
                    }
                    _ => a + Sign::PLUS + term(b),
                }
            }
            _ => {
                let all = operands
                    .iter()
                    .map(|own| self.object(own))
                    .chain(numbers.iter().map(expression));
                Math::call(linear.word().expect("it has a spelling"), all)
            }
        }
    }

    /// The object, bracketed if it is written as a union or a sum.
    fn operand(self, object: &Object) -> Math {
        let is_loose = match &object.kind {
            ObjectKind::Union(_) => true,
            ObjectKind::Linear(linear, ..) => {
                use Linear::*;
                matches!(linear, Negative | Multiple | Sum | Compose | Intersection | Inverse)
            }
            ObjectKind::Pieces(pieces) => pieces.iter().flat_map(|p| &p.rules).nth(1).is_some(),
            _ => false,
        };
        if is_loose { self.object(object).within(Fence::Round) } else { self.object(object) }
    }
}

fn union(operands: impl Iterator<Item = Math>) -> Math {
    Math::joined(operands, Math::gap(1) + Sign::UNION)
}

/// The set of what a rule yields. A hull or a box is a set already.
fn literal(literal: &Rule) -> Math {
    let is_set = |term: &Term| match term {
        Term::Hull(..) | Term::Empty => true,
        Term::Vector(vector) => is_box(vector),
    };
    let is_bare = literal.xs.is_none() && literal.condition.is_none();
    match &literal.x[..] {
        [only] if is_bare && is_set(only) => rule(literal),
        terms if is_bare && terms.iter().any(is_set) => rule(literal).within(Fence::Round),
        _ => rule(literal).within(Fence::Curly),
    }
}
