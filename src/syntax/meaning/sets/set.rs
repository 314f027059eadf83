//! One side of a rule: a union of Minkowski sums.

use itertools::Itertools;

use crate::syntax::ast::{Condition, Coordinate, Expr, ExprKind, Hull, Span, Term, VectorExpr};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Result};
use crate::syntax::meaning::{Reader, condition, one_or, variables};
use crate::syntax::parse::{Node, NodeKind};

/// A Minkowski sum. Finite sets and `∪` give a side several of these, each a rule of its own.
#[derive(Clone, Default)]
pub struct Sum {
    pub terms: Vec<Term>,
    pub builders: Vec<Builder>,
}

/// `{head : condition}`.
#[derive(Clone)]
pub struct Builder {
    pub head: VectorExpr,
    pub condition: Condition,
    /// The new variables of a box. Empty if the braces were typed.
    pub fresh: Vec<String>,
}

impl Sum {
    pub fn of(term: Term) -> Sum {
        Sum { terms: vec![term], builders: Vec::new() }
    }

    pub fn is_point(&self) -> bool {
        let is_value = |coordinate: &Coordinate| matches!(coordinate, Coordinate::Value(_));
        let is_point = |term: &Term| matches!(term, Term::Vector(vector) if vector.coordinates.iter().all(is_value));
        self.builders.is_empty() && self.terms.iter().all(is_point)
    }

    /// The one point of a sum of points that have the same dimension.
    pub fn into_point(self, span: Span) -> Option<VectorExpr> {
        let vectors = || self.terms.iter().flat_map(variables::vectors);
        let dimension = vectors().map(|vector| vector.coordinates.len()).all_equal_value().ok();
        let mut columns = vec![Vec::new(); dimension.filter(|_| self.is_point())?];
        for vector in vectors() {
            for (column, value) in columns.iter_mut().zip(variables::in_vector(vector)) {
                column.push(value.clone());
            }
        }
        let total = |column| one_or(column, |terms| Expr { kind: ExprKind::Sum(terms), span });
        let coordinates = columns.into_iter().map(total).map(Coordinate::Value).collect();
        Some(VectorExpr { coordinates, span })
    }

    /// What a copy costs, in symbols.
    pub fn size(&self) -> usize {
        let in_builders = self.builders.iter().flat_map(Builder::exprs);
        4 + variables::in_terms(&self.terms).chain(in_builders).map(variables::size).sum::<usize>()
    }

    fn add(&mut self, other: Sum) {
        self.terms.extend(other.terms);
        self.builders.extend(other.builders);
    }
}

impl Builder {
    /// The variables that it does not bind. Typed braces bind those of their head.
    pub fn unbound(&self) -> Vec<variables::Use<'_>> {
        let bound = match &self.fresh[..] {
            [] => variables::names(variables::in_vector(&self.head)),
            fresh => fresh.iter().map(String::as_str).collect(),
        };
        let mut uses = variables::free(self.exprs());
        uses.retain(|(name, _)| !bound.contains(name));
        uses
    }

    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        variables::in_vector(&self.head).chain(variables::in_condition(&self.condition))
    }
}

impl Reader<'_> {
    pub fn set(&mut self, node: &Node) -> Result<Vec<Sum>> {
        match &node.bare().kind {
            _ if node.is_scalar && !node.is_set_power() => Ok(vec![self.vector(node)?]),
            NodeKind::Power(pair) => {
                self.check_unmistakable(&pair[..1]).and_then(|()| self.product(node))
            }
            NodeKind::Cross(_) => self.product(node),
            NodeKind::Empty => Ok(vec![Sum::of(Term::Empty)]),
            NodeKind::Sum(terms) => self.minkowski(terms),
            NodeKind::Neg(set) => self.scaled(set, None),
            NodeKind::Product(factors) => self.multiple(factors, node),
            NodeKind::Union(parts) => self.union(parts),
            NodeKind::Braces(all) => {
                Ok(self.points(all)?.into_iter().map(Term::Vector).map(Sum::of).collect())
            }
            NodeKind::Hull(hull, inside) => Ok(vec![Sum::of(self.hull(*hull, inside)?)]),
            NodeKind::Builder(head, conditions) => self.builder(head, conditions),
            NodeKind::Interval(ends, closed)
                if matches!(ends[0].bare().kind, NodeKind::Tuple(_)) =>
            {
                if closed.contains(&false) {
                    return Err(Misuse::Unsupported("a segment without its ends").at(node.span));
                }
                Ok(vec![Sum::of(Term::Hull(Hull::Convex, self.points(&ends[..])?))])
            }
            NodeKind::Without(_) => {
                Err(Misuse::Unsupported("a difference of sets outside a condition").at(node.span))
            }
            NodeKind::Tuple(_) | NodeKind::Interval(..) | NodeKind::Reals(_) => {
                Ok(vec![self.vector(node)?])
            }
            _ => Err(self.misplaced("a number, a point or a set", node.bare())),
        }
    }

    fn product(&mut self, node: &Node) -> Result<Vec<Sum>> {
        self.boxes(node)?.into_iter().map(|sides| self.of_box(sides, node.span)).collect()
    }

    fn minkowski(&mut self, terms: &[Node]) -> Result<Vec<Sum>> {
        let mut sums = vec![Sum::default()];
        let mut is_point = true;
        for term in terms {
            let removes = matches!(&term.kind, NodeKind::Neg(set) if matches!(set.bare().kind, NodeKind::Braces(_) | NodeKind::Interval(..)));
            if removes && !is_point {
                return Err(Ambiguity::SetDifference.at(term.span));
            }
            let mut next = self.set(term)?;
            is_point &= next.len() == 1 && next[0].is_point();
            if let ([sum], [_]) = (&mut sums[..], &next[..]) {
                sum.add(next.remove(0));
                continue;
            }
            let pairs = itertools::iproduct!(&sums, &next).map(|(a, b)| {
                self.scope.spend(a.size() + b.size(), term.span)?;
                let mut sum = a.clone();
                sum.add(b.clone());
                Ok(sum)
            });
            sums = pairs.collect::<Result<_>>()?;
        }
        Ok(sums)
    }

    /// Refuses `(a, b)` where a point and an open interval would both make sense.
    pub fn check_unmistakable(&self, parts: &[Node]) -> Result<()> {
        let is_unclear = |part: &&Node| {
            part.as_open_interval().is_some_and(|ends| ends.iter().all(|end| end.is_scalar))
        };
        let unclear = parts.iter().find(is_unclear);
        unclear.map_or(Ok(()), |part| Err(self.scope.blame(Ambiguity::PointOrInterval, part.span)))
    }

    fn union(&mut self, parts: &[Node]) -> Result<Vec<Sum>> {
        self.check_unmistakable(parts)?;
        parts.iter().map(|part| self.set(part)).flatten_ok().collect()
    }

    /// `t(1, 1)`: numbers, and one set.
    fn multiple(&mut self, factors: &[Node], node: &Node) -> Result<Vec<Sum>> {
        let (numbers, sets): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| factor.is_scalar);
        let [set] = sets[..] else {
            sets.iter().try_for_each(|set| self.set(set).map(drop))?;
            return Err(Ambiguity::SideBySide.at(sets.get(1).map_or(node.span, |set| set.span)));
        };
        let expr = |kind| Expr { kind, span: node.span };
        let mut factors: Vec<_> =
            numbers.into_iter().map(|each| self.number(each)).try_collect()?;
        if matches!(factors[0].kind, ExprKind::Reciprocal(_)) {
            factors.insert(0, expr(ExprKind::Number(1.into())));
        }
        self.scaled(set, Some(&one_or(factors, |all| expr(ExprKind::Product(all)))))
    }

    /// The set times a factor, or times -1.
    fn scaled(&mut self, set: &Node, factor: Option<&Expr>) -> Result<Vec<Sum>> {
        let (mut sums, span) = (self.set(set)?, set.span);
        let unsupported =
            || Err(Misuse::Unsupported("a multiple of an interval or of braces").at(span));
        let scale = |value: &Expr| {
            let kind = match factor {
                Some(factor) => ExprKind::Product(vec![self.copy(factor)?, self.copy(value)?]),
                None => ExprKind::Neg(Box::new(self.copy(value)?)),
            };
            Ok(Expr { kind, span })
        };
        for Sum { terms, builders } in &mut sums {
            if terms.iter().any(|term| matches!(term, Term::Empty)) {
                return Err(Misuse::Empty.at(span));
            }
            if builders.iter().any(|builder| factor.is_some() || builder.fresh.is_empty()) {
                return unsupported();
            }
            let heads = builders.iter_mut().map(|builder| &mut builder.head);
            let vectors = terms.iter_mut().flat_map(vectors_mut).chain(heads);
            for coordinate in vectors.flat_map(|vector| &mut vector.coordinates) {
                *coordinate = match &*coordinate {
                    Coordinate::Value(value) => Coordinate::Value(scale(value)?),
                    Coordinate::Interval(..) if factor.is_some() => return unsupported(),
                    Coordinate::Interval(low, high) => {
                        Coordinate::Interval(scale(high)?, scale(low)?)
                    }
                };
            }
        }
        Ok(sums)
    }

    fn points(&mut self, nodes: &[Node]) -> Result<Vec<VectorExpr>> {
        nodes.iter().map(|node| self.one_point(node)).collect()
    }

    fn one_point(&mut self, node: &Node) -> Result<VectorExpr> {
        let sums = self.set(node)?;
        self.only_point(sums, node)
    }

    /// The point that `node` stands for, if its `sums` are one.
    pub fn only_point(&self, sums: Vec<Sum>, node: &Node) -> Result<VectorExpr> {
        let point = sums.into_iter().exactly_one().ok().and_then(|sum| sum.into_point(node.span));
        point.ok_or_else(|| self.scope.expected("one point, such as `(1, 0)`", node.span))
    }

    fn builder(&mut self, head: &Node, conditions: &[Node]) -> Result<Vec<Sum>> {
        let (head, mut parts) = match &head.kind {
            NodeKind::In(pair, true) => {
                (&pair[0], vec![self.membership(&pair[0], &pair[1], true)?])
            }
            _ => (head, Vec::new()),
        };
        let head = self.one_point(head)?;
        parts.push(self.list(conditions)?);
        if let Some(e) = variables::in_vector(&head).find(|x| matches!(x.kind, ExprKind::E)) {
            return Err(Ambiguity::Constant.at(e.span));
        }
        let builder = Builder { head, condition: condition::all(parts), fresh: Vec::new() };
        Ok(vec![Sum { terms: Vec::new(), builders: vec![builder] }])
    }
}

fn vectors_mut(term: &mut Term) -> &mut [VectorExpr] {
    match term {
        Term::Vector(vector) => std::slice::from_mut(vector),
        Term::Hull(_, vectors) => vectors,
        Term::Empty => &mut [],
    }
}
