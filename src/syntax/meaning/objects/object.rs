//! Expressions whose value is an operator or a set.

use std::collections::HashSet;

use itertools::Itertools;

use crate::syntax::ast::{
    Analysis, Expr, Linear, Object, ObjectKind, RuleGroup, Sort, Span, Stage,
};
use crate::syntax::error::{Cause, Error, Layout, Misuse, Notation, Result};
use crate::syntax::lex::spelling::{self, OBJECT_FUNCTIONS};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, PARTIAL, Token};
use crate::syntax::limits::Limit;
use crate::syntax::meaning::rule::{Frame, Freedom};
use crate::syntax::meaning::set::Sum;
use crate::syntax::meaning::{Reader, number, variables};
use crate::syntax::parse::{Grammar, Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::suggest::{Suggestion, choices, nearest, shorten};

/// For an unknown name that holds a known one: `γB`, `AB`, `T_a`.
const JOINED: &str =
    "; a multiple is written `c A`, a product `compose(A, B)`, and a member of a family `A[c]`";

/// A formula that is one operator or set and nothing else, and whether it is plain.
pub fn expression(
    tokens: Vec<Token>,
    span: Span,
    sort: Option<Sort>,
    parameters: &[String],
    scope: &Scope,
) -> Result<(Object, bool)> {
    let tokens = words::classify(lex::tidy(tokens), Subject::Objects, parameters, scope)?;
    let mut parser = Parser::new(&tokens, span, scope);
    let node = parser.mapping()?;
    parser.finish("the end of the expression")?;
    let mut reader = Reader::new(scope, parameters, &tokens);
    let object = reader.object(&node, sort)?;
    Ok((object, reader.is_plain && Grammar::new(&tokens, scope).expression(&node)))
}

/// The two points of `((0, 0), (1, 1))`.
pub fn as_pair(node: &Node) -> Option<[&Node; 2]> {
    let is_point = |node: &Node| matches!(node.bare().kind, NodeKind::Tuple(_));
    match &node.bare().kind {
        NodeKind::Arrow(sides) => Some([&sides[0], &sides[1]]),
        NodeKind::Tuple(items) if items.len() == 2 && items.iter().all(is_point) => {
            Some([&items[0], &items[1]])
        }
        _ => None,
    }
}

impl Reader<'_> {
    /// `sort` is what the place asks for. It words the errors, and gives `∅` its sort.
    pub fn object(&mut self, node: &Node, sort: Option<Sort>) -> Result<Object> {
        let kind = match &node.bare().kind {
            NodeKind::Name(name) if name == "Id" && !self.scope.defines(name) => {
                ObjectKind::Identity
            }
            NodeKind::Empty => ObjectKind::Empty(sort.unwrap_or(Sort::Set)),
            NodeKind::Matrix(rows) => self.matrix(rows, node.span)?,
            NodeKind::Inline(tokens) => {
                self.inline(tokens, node.span, sort.unwrap_or(Sort::Operator))?
            }
            NodeKind::Name(name) => self.defined(name, &[], node.span, sort)?,
            NodeKind::Table(path, columns) => ObjectKind::Csv(path.clone(), columns.clone()),
            NodeKind::Variable(name) if !self.is_parameter(name) => {
                return Err(self.unknown(&self.scope.quote(node.span), node.span, sort));
            }
            NodeKind::Member(owner, arguments) => match &owner.kind {
                NodeKind::Name(name) => self.defined(name, arguments, owner.span, sort)?,
                _ => return Err(self.scope.expected("the name of a family", owner.span)),
            },
            NodeKind::Piece(owner, name) => {
                ObjectKind::Piece(Box::new(self.object(owner, sort)?), name.clone())
            }
            NodeKind::Apply(owner, arguments) => self.application(owner, arguments, node.span)?,
            NodeKind::Union(parts) => {
                self.check_unmistakable(parts).and_then(|()| self.objects(parts, sort))?
            }
            NodeKind::Braces(items) if items.iter().all(|item| as_pair(item).is_some()) => {
                self.objects(items, sort)?
            }
            _ if node.has_object(self.scope) => self.algebra(node.bare(), sort)?,
            _ => {
                let (x, xs) = as_pair(node).map_or((node, None), |[x, xs]| (x, Some(xs)));
                return self.literal_object(x, xs, node);
            }
        };
        self.finish(kind, node.span)
    }

    pub fn finish(&self, kind: ObjectKind, span: Span) -> Result<Object> {
        self.scope.spend_text(span)?;
        Ok(Object { kind, text: self.scope.typed(span), span })
    }

    fn literal_object(&mut self, x: &Node, xs: Option<&Node>, node: &Node) -> Result<Object> {
        let (x, xs) = (self.set(x)?, xs.map(|xs| self.set(xs)).transpose()?);
        self.of_sums(&x, xs.as_deref(), node.span)
    }

    /// A literal has one rule, so a finite set is the union of the pieces 1, 2, ….
    fn of_sums(&self, x: &[Sum], xs: Option<&[Sum]>, span: Span) -> Result<Object> {
        let frame = Frame { freedom: Freedom::Nowhere, is_plain: true, span, ..Frame::default() };
        let literal = |(rule, k): (_, usize)| {
            let pieces = vec![RuleGroup { name: "1".to_owned(), rules: vec![rule] }];
            Object { kind: ObjectKind::Pieces(pieces), text: k.to_string(), span }
        };
        let parts = self.pair_up(x, xs, &frame)?.into_iter().zip(1..).map(literal).collect_vec();
        let kind = <[_; 1]>::try_from(parts).map_or_else(ObjectKind::Union, |[only]| only.kind);
        self.finish(kind, span)
    }

    /// The left side of `… in container`.
    pub fn element(&mut self, node: &Node, container: &Object) -> Result<Object> {
        let (x, xs) = match (as_pair(node), &node.bare().kind) {
            (Some([x, xs]), _) => (x, Some(xs)),
            (_, NodeKind::Tuple(items))
                if items.len() == 2 && self.sort(container) == Sort::Operator =>
            {
                (&items[0], Some(&items[1]))
            }
            _ => (node, None),
        };
        for side in std::iter::once(x).chain(xs) {
            use NodeKind::{Apply, Braces, Member, Name, Piece};
            let kind = &side.bare().kind;
            let is_set = matches!(kind, Braces(_) | Name(_) | Apply(..) | Piece(..) | Member(..));
            if is_set || !matches!(&self.set(side)?[..], [sum] if sum.is_point()) {
                let wanted = "a point or a pair before `in` (for sets write `subset`, and for no common point `intersection(X, Y) is empty`)";
                return Err(self.scope.expected(wanted, side.span));
            }
        }
        self.literal_object(x, xs, node)
    }

    /// The right side of `element in …`, where after a number `(a, b)` is an open interval.
    pub fn container(&mut self, node: &Node, element: &Node) -> Result<Object> {
        if element.is_scalar && node.as_open_interval().is_some() {
            let side = self.interval(node)?;
            let sum = self.of_box(vec![side], node.span)?;
            return self.of_sums(&[sum], None, node.span);
        }
        self.object(node, None)
    }

    pub fn sort(&self, object: &Object) -> Sort {
        object.sort(&|index| self.scope.sort(index))
    }

    /// Expressions of one sort, which a `∅` among them takes from the others.
    pub fn alike<'n>(
        &mut self,
        nodes: impl IntoIterator<Item = &'n Node>,
        sort: Option<Sort>,
    ) -> Result<Vec<Object>> {
        let mut objects: Vec<_> =
            nodes.into_iter().map(|node| self.object(node, sort)).try_collect()?;
        let other = objects.iter().find(|object| !matches!(object.kind, ObjectKind::Empty(_)));
        let common = other.map(|other| self.sort(other));
        for object in &mut objects {
            if let (ObjectKind::Empty(own), Some(common)) = (&mut object.kind, common) {
                *own = common;
            }
        }
        Ok(objects)
    }

    fn objects(&mut self, nodes: &[Node], sort: Option<Sort>) -> Result<ObjectKind> {
        self.alike(nodes, sort).map(ObjectKind::Union)
    }

    pub fn operator(&mut self, node: &Node) -> Result<Box<Object>> {
        self.object(node, Some(Sort::Operator)).map(Box::new)
    }

    fn unknown(&self, name: &str, span: Span, sort: Option<Sort>) -> Error {
        let what = sort.map_or("operator or set", Sort::noun);
        let builtins = OBJECT_FUNCTIONS.map(spelling::name_in);
        let is_joined = |own: &&str| name.starts_with(own) || name.ends_with(own);
        let advice = match (name, nearest(name, builtins)) {
            ("I", _) => Suggestion(Some("Id".to_owned())).to_string(),
            _ if let Some(usage) = spelling::object_function(name) => format!("; write `{usage}`"),
            (_, meant @ Suggestion(Some(_))) if name.replace('_', "").len() > 2 => {
                meant.to_string()
            }
            _ if self.scope.names().iter().any(is_joined) => JOINED.to_owned(),
            _ => String::new(),
        };
        let choices = choices(name, &self.scope.names());
        Layout::UnknownName { what, name: shorten(name), choices, advice }.at(span)
    }

    fn defined(
        &mut self,
        name: &str,
        arguments: &[Node],
        span: Span,
        sort: Option<Sort>,
    ) -> Result<ObjectKind> {
        let signature = self.scope.signature(name).ok_or_else(|| self.unknown(name, span, sort))?;
        let (wanted, given) = (signature.parameters, arguments.len());
        if wanted != given {
            return Err(Layout::FamilyArguments { name: shorten(name), wanted, given }.at(span));
        }
        let arguments = self.numbers(arguments)?;
        Ok(ObjectKind::Defined(signature.index, self.closed(arguments)?))
    }

    /// Refuses a variable that is not a parameter.
    pub fn closed(&self, values: Vec<Expr>) -> Result<Vec<Expr>> {
        self.require(variables::free(&values), &HashSet::new(), Misuse::Unbound)?;
        Ok(values)
    }

    fn application(&mut self, owner: &Node, arguments: &[Node], span: Span) -> Result<ObjectKind> {
        if let NodeKind::Name(name) = &owner.kind
            && !self.scope.defines(name)
            && let word = if name == PARTIAL { "subdifferential" } else { name }
            && let Some(usage) = spelling::object_function(&word.to_lowercase())
        {
            return self.builtin(usage, arguments, span);
        }
        self.image(owner, arguments, span)
    }

    pub fn image(&mut self, owner: &Node, arguments: &[Node], span: Span) -> Result<ObjectKind> {
        let operator = self.operator(owner)?;
        Limit::DIMENSION.check(arguments.len(), span)?;
        let point =
            if let [point] = arguments { self.point(point) } else { self.numbers(arguments) }?;
        Ok(ObjectKind::Linear(Linear::Image, vec![*operator], self.closed(point)?))
    }

    fn builtin(
        &mut self,
        usage: &'static str,
        arguments: &[Node],
        span: Span,
    ) -> Result<ObjectKind> {
        use ObjectKind::{Closure, Construction, Convex, Polar, Segments, WithNormals};
        let (name, counting) = (spelling::name_in(usage), self.scope.counting);
        let order = |node| number::order(node, counting);
        if let Some(analysis) = Analysis::named(name) {
            return self
                .analysis(analysis, arguments)
                .unwrap_or_else(|| Err(Notation::Arguments(usage).at(span)));
        }
        let stage = match (name, arguments) {
            ("union", parts) => return self.objects(parts, None),
            ("segments", [points]) => return self.operator(points).map(Segments),
            ("convex", [points]) => return self.operator(points).map(Convex),
            ("with_normals", [operator]) => return self.operator(operator).map(WithNormals),
            ("matrix", rows) => return self.matrix(rows, span),
            ("closure", [set]) => return Ok(Closure(self.object(set, None)?.into())),
            ("polar", [operator, p]) => return Ok(Polar(self.operator(operator)?, order(p)?)),
            ("construct", [_, _]) => Stage::Last,
            ("vertices", [_, _]) => Stage::Vertices,
            ("step", [_, _, k]) => Stage::Step(number::whole(k, "k")?),
            _ => return self.linear_call(usage, arguments, span),
        };
        Ok(Construction(self.operator(&arguments[0])?, order(&arguments[1])?, stage))
    }
}
