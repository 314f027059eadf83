//! Rules: one for each choice of a Minkowski sum on each side of the arrow.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::set::Sum;
use super::{Reader, condition, variables};
use crate::syntax::ast::{Condition, Coordinate, Rule, Sort, Span, Term};
use crate::syntax::error::{Cause, Misuse, Result};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, Kind, Token};
use crate::syntax::parse::{Grammar, Node, NodeKind, Parser};
use crate::syntax::scope::Scope;

/// The tokens of `x -> xs for condition`, gathered from the lines that hold its parts.
#[derive(Default)]
pub struct Draft {
    pub tokens: Vec<Token>,
    pub span: Span,
    /// The letters in the `T_a` or `T[a]` of `T_a(x) = …`, which only name the operator.
    pub in_name: Vec<String>,
    /// Whether it is all of its list item.
    pub is_whole: bool,
    pub freedom: Freedom,
}

/// What the rules from one formula share.
#[derive(Default)]
pub struct Frame {
    pub conditions: Vec<Condition>,
    /// The variables of the clauses after `for all` and the like.
    pub universal: Vec<(String, Span)>,
    pub freedom: Freedom,
    pub is_function: bool,
    pub is_plain: bool,
    pub span: Span,
}

/// Where a variable that no braces bind may come from.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Freedom {
    #[default]
    Anywhere,
    /// In one of several right sides that are said to be equal.
    LeftSideOrCondition,
    /// In a literal, and in a displayed point, where a letter could only be the name of another.
    Nowhere,
}

/// The rules that a formula stands for: several if it has a finite set or a union in it.
pub fn rules(
    draft: Draft,
    sort: Sort,
    parameters: &[String],
    scope: &Scope,
) -> Result<Vec<Arc<Rule>>> {
    let tokens = words::classify(lex::tidy(draft.tokens), Subject::Numbers, parameters, scope)?;
    let mut arrows = tokens.iter().filter(|token| token.kind == Kind::Arrow);
    match (sort, arrows.next(), arrows.next()) {
        (Sort::Set, Some(arrow), _) => return Err(Misuse::ArrowInSet.at(arrow.span)),
        (Sort::Operator | Sort::Function, None, _) => return Err(Misuse::NoArrow.at(draft.span)),
        (_, _, Some(second)) => return Err(Misuse::SecondArrow.at(second.span)),
        _ => {}
    }
    let mut parser = Parser::new(&tokens, draft.span, scope);
    let (point, clauses) = (parser.mapping()?, parser.clauses()?);
    let mut reader = Reader::new(scope, parameters, &tokens);
    reader.check_left_side(&point, &draft.in_name)?;
    let (x, xs) = match (&point.bare().kind, sort) {
        (NodeKind::Arrow(sides), Sort::Function) => {
            (reader.set(&sides[0])?, Some(reader.value(&sides[1])?))
        }
        (NodeKind::Arrow(sides), _) => (reader.set(&sides[0])?, Some(reader.set(&sides[1])?)),
        (_, Sort::Set) => (reader.set(&point)?, None),
        _ => return Err(scope.expected("`x -> x*`", point.span)),
    };
    let is_plain = draft.is_whole && Grammar::new(&tokens, scope).rule(&point, &clauses);
    let mut frame = Frame {
        freedom: draft.freedom,
        is_function: sort == Sort::Function,
        is_plain,
        span: draft.span,
        ..Frame::default()
    };
    for clause in &clauses {
        reader.mentions.clear();
        frame.conditions.push(reader.clause(clause)?);
        frame.universal.extend(reader.mentions.drain(..).filter(|_| clause.is_universal));
    }
    reader.pair_up(&x, xs.as_deref(), &frame)
}

/// All rules of an operator or set have one dimension.
pub fn check_dimensions<'a>(rules: impl IntoIterator<Item = &'a Arc<Rule>>) -> Result<()> {
    let mut rules = rules.into_iter().zip(1..);
    let first = rules.next().map_or(0, |(rule, _)| rule.dimension);
    let other = rules.find(|(rule, _)| rule.dimension != first);
    let Some((rule, position)) = other else { return Ok(()) };
    Err(Misuse::Dimensions { position, found: rule.dimension, first }.at(rule.span))
}

impl Reader<'_> {
    /// The right side of a function's rule. Where that is +∞ the rule gives no value.
    fn value(&mut self, node: &Node) -> Result<Vec<Sum>> {
        if node.infinity() == Some(true) || matches!(node.kind, NodeKind::Empty) {
            return Ok(vec![Sum::of(Term::Empty)]);
        } else if !node.is_scalar {
            return Err(self.misplaced("one number as the value of a function", node.bare()));
        }
        Ok(vec![self.vector(node)?])
    }

    pub(super) fn pair_up(
        &self,
        x: &[Sum],
        xs: Option<&[Sum]>,
        frame: &Frame,
    ) -> Result<Vec<Arc<Rule>>> {
        let xs = xs.map_or(vec![None], |xs| xs.iter().map(Some).collect());
        let comparisons = frame.conditions.iter().flat_map(variables::in_condition);
        let shared = frame.universal.len() + comparisons.map(variables::size).sum::<usize>();
        let rule = |(k, (x, xs)): (usize, (&Sum, Option<&Sum>))| {
            let size = || shared + x.size() + xs.map_or(0, Sum::size);
            self.scope.spend(if k == 0 { 0 } else { size() }, frame.span)?;
            self.rule(x, xs, frame).map(Arc::new)
        };
        let rules: Vec<_> = iproduct!(x, xs).enumerate().map(rule).try_collect()?;
        check_dimensions(&rules).map(|()| rules)
    }

    fn rule(&self, x: &Sum, xs: Option<&Sum>, frame: &Frame) -> Result<Rule> {
        self.scope.count_rule(frame.span)?;
        let sides = [x].into_iter().chain(xs).collect_vec();
        self.check_binding(&sides, frame)?;
        let own = sides.iter().flat_map(|side| &side.builders).map(|each| &each.condition);
        let conditions = frame.conditions.iter().chain(own).cloned().collect_vec();
        // A literal keeps its braces, each with its condition.
        let has_braces = frame.freedom == Freedom::Nowhere && !conditions.is_empty();
        let open = |sum: &Sum| {
            let heads = sum.builders.iter().map(|builder| Term::Vector(builder.head.clone()));
            let terms = sum.terms.iter().cloned().chain(heads).collect();
            if has_braces { terms } else { merged(terms) }
        };
        let (x, xs, typed) = (open(x), xs.map(open), condition::all(conditions));
        let values = xs.as_deref().filter(|xs| !matches!(xs, [Term::Empty]));
        if x.iter().chain(values.into_iter().flatten()).any(|term| matches!(term, Term::Empty)) {
            return Err(Misuse::Empty.at(frame.span));
        }
        let dimension = dimension(&x, values.filter(|_| !frame.is_function))?;
        let sort = match xs {
            None => Sort::Set,
            Some(_) if frame.is_function => Sort::Function,
            Some(_) => Sort::Operator,
        };
        self.check_links(&x.iter().chain(xs.iter().flatten()).collect_vec(), &typed)?;
        let is_idle = |name: &str| !has_braces && name.starts_with(char::is_lowercase);
        let condition = condition::without_idle(&typed, is_idle);
        let rule =
            Rule { x, xs, condition, dimension, sort, is_plain: frame.is_plain, span: frame.span };
        self.check_doubts(&rule).map(|()| rule)
    }
}

/// A sum of numbers is one number.
fn merged(terms: Vec<Term>) -> Vec<Term> {
    let is_number = |term: &Term| matches!(term, Term::Vector(x) if matches!(x.coordinates[..], [Coordinate::Value(_)]));
    if terms.len() == 1 || !terms.iter().all(is_number) {
        return terms;
    }
    let span = terms.iter().flat_map(variables::vectors).map(|x| x.span).reduce(Span::to);
    let sum = Sum { terms, builders: Vec::new() }.into_point(span.unwrap_or_default());
    sum.into_iter().map(Term::Vector).collect()
}

fn side_dimension(terms: &[Term]) -> Result<(usize, Span)> {
    let mut vectors =
        terms.iter().flat_map(variables::vectors).map(|x| (x.coordinates.len(), x.span));
    let first = vectors.next().unwrap_or_default();
    match vectors.find(|&(found, _)| found != first.0) {
        Some((found, span)) => Err(Misuse::Coordinates { found, wanted: first.0 }.at(span)),
        None => Ok(first),
    }
}

fn dimension(x: &[Term], xs: Option<&[Term]>) -> Result<usize> {
    let (x, _) = side_dimension(x)?;
    let (xs, span) = xs.map_or(Ok((x, Span::default())), side_dimension)?;
    if xs == x { Ok(x) } else { Err(Misuse::Sides { x, xs }.at(span)) }
}
