//! Claims, and the expressions for operators and sets in them.

use super::expression::{expression, name};
use super::math::{Atom, Fence, Math, Sign};
use super::rule::{condition, is_box, rule, side};
use crate::syntax::ast::{
    Claim, Definition, Object, ObjectKind, Order, Rule, Stage, Statement, Term,
};

/// The definitions of a file, by which its expressions name things.
#[derive(Clone, Copy)]
pub struct Names<'a>(pub &'a [Definition]);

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

impl Names<'_> {
    pub fn claim(self, claim: &Claim) -> Math {
        let statement = self.statement(&claim.statement, claim.negated);
        let Some(family) = &claim.family else { return statement };
        let parameters = Math::list(family.parameters.iter().map(|each| name(each)));
        let range = Math::gap(0) + Atom::Words(" with ") + condition(&family.condition);
        statement + Atom::Comma + Atom::Gap(0) + Atom::Words(" for all ") + parameters + range
    }

    fn statement(self, statement: &Statement, negated: bool) -> Math {
        let is = |subject, property: Math| {
            let verb = Atom::Words(if negated { " is not " } else { " is " });
            self.operand(subject) + Atom::Gap(0) + verb + property
        };
        let relation = |left: Math, holds, fails, right| {
            left + Atom::Gap(0) + if negated { fails } else { holds } + self.object(right)
        };
        match statement {
            Statement::Monotone(operator, order) => is(operator, monotone(*order)),
            Statement::Maximal(operator, order) => {
                is(operator, Math::from(Atom::Words("maximal ")) + monotone(*order))
            }
            Statement::Convex(set) => is(set, Atom::Words("convex").into()),
            Statement::Equal(a, b) => relation(self.object(a), Sign::EQUAL, Sign::NOT_EQUAL, b),
            Statement::Subset(a, b) => relation(self.object(a), Sign::SUBSET, Sign::NOT_SUBSET, b),
            Statement::Member(a, b) => relation(self.element(a), Sign::IN, Sign::NOT_IN, b),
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
            ObjectKind::Polar(operand, p) => call("polar", operand, &[*p]),
            ObjectKind::Construction(start, p, Stage::Step(k)) => call("step", start, &[*p, *k]),
            ObjectKind::Construction(start, p, Stage::Vertices) => call("vertices", start, &[*p]),
            ObjectKind::Construction(start, p, Stage::Last) => call("construct", start, &[*p]),
            ObjectKind::Dom(operand) => call("dom", operand, &[]),
            ObjectKind::Ran(operand) => call("ran", operand, &[]),
            ObjectKind::Image(operator, x) => {
                self.operand(operator) + Math::list(x.iter().map(expression)).within(Fence::Round)
            }
        }
    }

    /// The object, bracketed if it is written as a union or a sum.
    fn operand(self, object: &Object) -> Math {
        let is_loose = match &object.kind {
            ObjectKind::Union(_) => true,
            ObjectKind::Pieces(pieces) => pieces.iter().flat_map(|p| &p.rules).nth(1).is_some(),
            _ => false,
        };
        if is_loose { self.object(object).within(Fence::Round) } else { self.object(object) }
    }
}

fn monotone(order: Order) -> Math {
    match order {
        Order::Finite(1) => Atom::Words("monotone").into(),
        Order::Finite(p) => Math::digits(p) + Atom::Words("-cyclically monotone"),
        Order::Every => Atom::Words("cyclically monotone").into(),
    }
}

fn union(operands: impl Iterator<Item = Math>) -> Math {
    Math::joined(operands, Math::gap(1) + Sign::UNION)
}

/// The set of what a rule yields. A hull or a box is a set already.
fn literal(literal: &Rule) -> Math {
    let is_set = |term: &Term| match term {
        Term::Hull(..) => true,
        Term::Vector(vector) => is_box(vector),
    };
    let is_bare = literal.xs.is_none() && literal.condition.is_none();
    match &literal.x[..] {
        [only] if is_bare && is_set(only) => rule(literal),
        terms if is_bare && terms.iter().any(is_set) => rule(literal).within(Fence::Round),
        _ => rule(literal).within(Fence::Curly),
    }
}
