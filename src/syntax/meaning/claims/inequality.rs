//! `CONDITION for all x -> u, y -> v in A, z in S and CONDITION ON PARAMETERS`.

use std::collections::HashSet;

use itertools::Itertools;

use crate::syntax::ast::{Expr, ExprKind, Family, Inequality, Sort, Statement, Vectorial};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Notation, Result};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, Gap, Kind, Token};
use crate::syntax::limits::Limit;
use crate::syntax::meaning::object::as_pair;
use crate::syntax::meaning::{Place, Reader, variables};
use crate::syntax::parse::{Clause, Grammar, Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::source::Source;
use crate::syntax::yaml::Scalar;

/// Whether a `for` runs over points, as it does if an arrow or the name of a set comes after it.
pub fn is_about_points(tokens: &[Token], scope: &Scope) -> bool {
    let is_set = |word: &str| scope.defines(word) || lex::spelling::object_function(word).is_some();
    let clauses = tokens.iter().skip_while(|token| token.kind != Kind::For);
    !tokens.iter().any(|token| token.kind == Kind::Is)
        && clauses.tuple_windows().any(|(a, b)| {
            a.kind == Kind::Arrow || (a.kind == Kind::In && b.word().is_some_and(is_set))
        })
}

/// Here `||` is a norm's, not `or`, if all bars come in pairs.
pub fn with_norms(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    for token in &tokens {
        let is_second = token.kind == Kind::Bar && token.gap == Gap::None;
        match joined.last_mut().filter(|last| is_second && last.kind == Kind::Bar) {
            Some(last) => {
                (last.kind, last.span, last.is_plain) =
                    (Kind::DoubleBar, last.span.to(token.span), false)
            }
            None => joined.push(token.clone()),
        }
    }
    if joined.iter().any(|token| token.kind == Kind::Bar) { tokens } else { joined }
}

/// A condition of ours on all `x -> u` and `y -> v`, with a parameter `c`.
pub fn on_pairs(condition: &str) -> Inequality {
    let source = Source::new("", condition);
    let (scope, scalar) = (Scope::new(&source), Scalar::whole(&source));
    let letters = ["x", "u", "y", "v", "c"].map(String::from);
    let read = || {
        let tokens =
            words::classify(lex::lex(&scalar, &scope)?, Subject::Vectors, &letters, &scope)?;
        let node = Parser::new(&tokens, scalar.span, &scope).formula()?;
        Reader { place: Place::Inequality, ..Reader::new(&scope, &letters, &tokens) }.list(&[node])
    };
    let letter = |name: &String| Expr { kind: ExprKind::Variable(name.clone()), span: scalar.span };
    Inequality {
        condition: read().expect("our own condition is well formed"),
        points: letters[..4].chunks(2).map(|sides| sides.iter().map(letter).collect()).collect(),
        vectors: letters[..4].to_vec(),
    }
}

/// A part of the condition that some points would leave without a value.
fn partial<'e>(expr: &'e Expr, letters: &HashSet<&str>) -> Option<&'e Expr> {
    let varies = |part: &Expr| !variables::names([part]).is_disjoint(letters);
    let is_total = match &expr.kind {
        ExprKind::Power(base, exponent) if varies(base) => match (&base.kind, &exponent.kind) {
            (_, ExprKind::Number(k)) if k.floor() == *k => true,
            (ExprKind::Abs(_) | ExprKind::Vectorial(Vectorial::Norm, _), _) => {
                !variables::holds(exponent, |part| {
                    use ExprKind::*;
                    !matches!(part.kind, Number(_) | Product(_) | Reciprocal(_))
                })
            }
            _ => false,
        },
        ExprKind::Power(..)
        | ExprKind::Reciprocal(_)
        | ExprKind::Trig(..)
        | ExprKind::Root { .. } => !varies(expr),
        _ => true,
    };
    if is_total {
        variables::children(expr).find_map(|part| partial(part, letters))
    } else {
        Some(expr)
    }
}

/// A node and those below it, outside all functions and comparisons with a pair of numerals.
fn parts(node: &Node) -> Vec<&Node> {
    use NodeKind::*;
    let is_numeral = |node: &Node| {
        matches!(&node.kind, Number(_)) || matches!(&node.kind, Neg(size) if size.whole().is_some())
    };
    let is_point = |node: &Node| matches!(&node.kind, Tuple(all) if all.len() == 2 && all.iter().all(is_numeral));
    let below = match &node.kind {
        Chain(sides, _) if sides.len() == 2 && sides.iter().any(is_point) => &[],
        Tuple(all) | Braces(all) | Sum(all) | Product(all) | Chain(all, _) | And(all) | Or(all) => {
            &all[..]
        }
        Neg(only) | Not(only) => std::slice::from_ref(&**only),
        _ => &[],
    };
    below.iter().flat_map(parts).chain([node]).collect()
}

/// Vectors as in `(u, x)`, which is how many books write their inner product.
fn pairing<'n>(condition: &'n Node, vectors: &[String]) -> Option<&'n Node> {
    let is_vector =
        |node: &Node| matches!(&node.kind, NodeKind::Variable(name) if vectors.contains(name));
    let is_pair = |node: &&Node| matches!(&node.kind, NodeKind::Tuple(all) if all.len() == 2 && all.iter().any(|entry| entry.is_scalar));
    parts(condition).into_iter().filter(is_pair).find(|pair| parts(pair).into_iter().any(is_vector))
}

impl Reader<'_> {
    /// The statement, its parameters, and whether it is plain.
    pub fn inequality(
        &mut self,
        parser: &mut Parser,
        grammar: &Grammar,
    ) -> Result<(Statement, Option<Family>, bool)> {
        if *parser.peek() == Kind::For {
            return Err(Notation::Inequality.at(parser.ahead(0).span));
        }
        let (typed, mut clauses) = (parser.formula()?, parser.clauses()?);
        let mut is_plain = grammar.with_vectors(&typed)
            && matches!(&clauses[..], [only] if only.is_plain && only.is_universal);
        let (mut groups, mut waiting) = (Vec::new(), Vec::new());
        for clause in &mut clauses {
            let open =
                |node: Node| if let NodeKind::And(all) = node.kind { all } else { vec![node] };
            for node in std::mem::take(&mut clause.items).into_iter().flat_map(open) {
                is_plain &= grammar.with_vectors(&node);
                match node.kind {
                    NodeKind::In(pair, true)
                        if pair[1].has_object(self.scope) || as_pair(&pair[0]).is_some() =>
                    {
                        let [point, set] = *pair;
                        groups.push((waiting.drain(..).chain([point]).collect_vec(), set));
                    }
                    NodeKind::Arrow(_) | NodeKind::Variable(_) => waiting.push(node),
                    NodeKind::Tuple(ref all) if all.len() == 2 => waiting.push(node),
                    _ => clause.items.extend(waiting.drain(..).chain([node])),
                }
            }
            clause.items.append(&mut waiting);
        }
        clauses.retain(|clause| !clause.items.is_empty());
        let mut others = clauses.iter().flat_map(|clause| &clause.items);
        if groups.is_empty() || others.any(|node| as_pair(node).is_some()) {
            return Err(Notation::Inequality.at(parser.since(typed.span)));
        }
        self.statement_on_points(typed, &groups, &clauses)
            .map(|(own, family)| (own, family, is_plain))
    }

    fn statement_on_points(
        &mut self,
        typed: Node,
        groups: &[(Vec<Node>, Node)],
        clauses: &[Clause],
    ) -> Result<(Statement, Option<Family>)> {
        let family = self.family(clauses)?;
        let in_family = std::mem::take(&mut self.mentions);
        let (mut points, mut objects) = (Vec::new(), Vec::new());
        for (members, set) in groups {
            self.place = Place::Rule;
            let object = self.object(set, as_pair(&members[0]).map(|_| Sort::Operator))?;
            self.place = Place::Inequality;
            for member in members {
                let sides = match (as_pair(member), &member.bare().kind, self.sort(&object)) {
                    (Some(sides), ..) => sides.to_vec(),
                    (_, NodeKind::Tuple(all), Sort::Operator) if all.len() == 2 => {
                        all.iter().collect()
                    }
                    _ => vec![member],
                };
                self.is_plain &= sides.len() == 1 || matches!(member.kind, NodeKind::Arrow(_));
                points.push(
                    sides.into_iter().map(|side| self.number(side)).collect::<Result<Vec<_>>>()?,
                );
                Limit::POINTS.check(points.len(), member.span)?;
                objects.push(object.clone());
            }
        }
        let sides = || points.iter().flatten();
        let coordinates = sides().flat_map(|side| match &side.kind {
            ExprKind::Vectorial(Vectorial::Tuple, all) => &all[..],
            _ => &[],
        });
        let is_letter = |expr: &&Expr| matches!(expr.kind, ExprKind::Variable(_));
        let vectors = variables::free(sides().filter(is_letter)).into_iter().map(|(name, _)| name);
        let vectors = vectors.unique().map(str::to_owned).collect_vec();
        if let Some(pair) = pairing(&typed, &vectors) {
            return Err(self.scope.blame(Ambiguity::Pairing, pair.span));
        }
        let condition = self.list(&[typed])?;
        let letters = variables::names(sides().chain(coordinates).filter(is_letter));
        if let Some((name, span)) = in_family.iter().find(|(name, _)| letters.contains(&**name)) {
            return Err(Misuse::PointInFamily(name.clone()).at(*span));
        }
        let all = || sides().chain(variables::in_condition(&condition));
        self.require(variables::free(all()), &letters, Misuse::NoLetter)?;
        if let Some(part) = all().find_map(|expr| partial(expr, &letters)) {
            return Err(self.scope.blame(Misuse::Partial, part.span));
        }
        // `e` cannot be a letter.
        if let Some(e) = sides().find(|side| matches!(side.kind, ExprKind::E | ExprKind::Pi)) {
            return Err(Ambiguity::Constant.at(e.span));
        }
        family.iter().try_for_each(|family| self.check_parameters(family, &in_family))?;
        Ok((Statement::ForAll(Inequality { condition, points, vectors }, objects), family))
    }
}
