//! From the syntax of a file to its statements. No cell and no verdict goes into them.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::lowering;
use crate::budget;
use crate::number::{Echelon, Num, Vector, vector};
use crate::proof::{Body, Declared, Obstacle, Proposition, RealExpr, RealRule, SetExpr, SetKind};
use crate::syntax::ast::{
    Claim, Document, Expr, Linear, Notion, Object, ObjectKind, Order, Rule, RuleGroup, Sort, Stage,
    Statement,
};

const FUNCTIONS: Obstacle = Obstacle::Unstated("functions, and the operations of convex analysis");

/// A proof assistant counts p in strokes.
const MAX_ORDER: usize = 5000;

/// Reads the rows of a table.
pub type Tables<'a> = &'a mut dyn FnMut(&Object) -> Result<Vec<Vector>, Obstacle>;

/// The declarations of a certificate, as its claims call for them.
pub struct Statements<'a> {
    document: &'a Document,
    tables: Tables<'a>,
    /// Each uses only earlier ones.
    pub declared: Vec<Declared>,
    /// The dimension of the claim in hand.
    space: usize,
    /// By the position of a definition, the name of one of its pieces or none for all of it, and
    /// the dimension.
    known: BTreeMap<(usize, Option<String>, usize), SetExpr>,
    /// The position of each list of points, by its comment and its rows.
    lists: BTreeMap<(String, Vec<Vec<RealExpr>>), usize>,
}

fn order(p: usize) -> Result<usize, Obstacle> {
    if p <= MAX_ORDER { Ok(p) } else { Err(Obstacle::TooLarge("so large a p")) }
}

fn union(parts: Vec<SetExpr>) -> SetExpr {
    let join =
        |rest: SetExpr, part: SetExpr| rest.with(SetKind::Union([part, rest.clone()].into()));
    parts.into_iter().rev().reduce(join).expect("a union has an operand")
}

fn closed(all: &[Expr], parameters: &[String]) -> Result<Vec<RealExpr>, Obstacle> {
    all.iter().map(|expr| RealExpr::closed(expr, parameters)).collect()
}

impl<'a> Statements<'a> {
    pub fn new(document: &'a Document, tables: Tables<'a>) -> Self {
        Self {
            document,
            tables,
            declared: Vec::new(),
            space: 1,
            known: BTreeMap::new(),
            lists: BTreeMap::new(),
        }
    }

    /// Of a claim that has been validated, and has that dimension.
    pub fn proposition(
        &mut self,
        claim: &Claim,
        dimension: usize,
    ) -> Result<Proposition, Obstacle> {
        self.space = dimension;
        if claim.family.is_some() {
            return Err(Obstacle::Family);
        }
        if let Statement::Monotone(_, Order::Finite(p)) | Statement::Maximal(_, Order::Finite(p)) =
            claim.statement
        {
            order(p)?;
        }
        let mut set = |object| {
            let set = self.object(object, &[])?;
            self.check_divisors(&set).map(|()| set)
        };
        Ok(match &claim.statement {
            Statement::Monotone(a, order) => Proposition::Monotone(set(a)?, *order),
            Statement::Maximal(a, order) => Proposition::Maximal(set(a)?, *order),
            Statement::Equal(a, b) => Proposition::Equal(set(a)?, set(b)?),
            Statement::Subset(a, b) => Proposition::Subset(set(a)?, set(b)?),
            Statement::Convex(a) => match set(a)? {
                own if own.sort == Sort::Set => Proposition::Convex(own),
                _ => return Err(Obstacle::Unstated("a convex graph")),
            },
            Statement::Has(_, Notion::Para, _) => return Err(Obstacle::Unstated("paramonotone")),
            Statement::Has(_, Notion::Rectangular, _) => {
                return Err(Obstacle::Unstated("3*-monotone"));
            }
            Statement::Closed(a) => {
                let set = set(a)?;
                Proposition::Subset(set.with(SetKind::Closure(set.clone().into())), set)
            }
            Statement::ForAll(..) => {
                return Err(Obstacle::Unstated("an inequality with `for all`"));
            }
            Statement::Has(a, notion, constant) => {
                Proposition::Has(set(a)?, *notion, closed(constant.as_slice(), &[])?.pop())
            }
            Statement::All(parts) => {
                let part = |own: &Claim| Ok((self.proposition(own, dimension)?, own.negated));
                Proposition::All(parts.iter().map(part).try_collect()?)
            }
            Statement::Member(point, a) => {
                let not_listed = || Obstacle::NotListed(point.text.clone());
                let (_, rule) = point.rules().exactly_one().map_err(|_| not_listed())?;
                let point = RealRule::cases(rule, &[])?
                    .first()
                    .and_then(RealRule::as_point)
                    .ok_or_else(not_listed)?;
                Proposition::Member(point, set(a)?)
            }
        })
    }

    /// Keeps only the first declarations, so that none is left of a claim that could not be stated.
    pub fn truncate(&mut self, count: usize) {
        self.declared.truncate(count);
        self.known
            .retain(|_, set| matches!(set.kind, SetKind::Declared(index, _) if index < count));
        self.lists.retain(|_, index| *index < count);
    }

    /// A quotient by 0 is a number in a proof assistant, so a rule that might have one is not
    /// stated.
    fn check_divisors(&self, set: &SetExpr) -> Result<(), Obstacle> {
        budget::tick(500);
        match &set.kind {
            SetKind::Declared(index, arguments) => match &self.declared[*index].body {
                Body::Rules(rules) => {
                    rules.iter().try_for_each(|(_, rule)| rule.assertion(arguments).map(drop))
                }
                Body::Expression(_, body) => self.check_divisors(&body.given(arguments)),
                Body::Points(..) => Ok(()),
            },
            SetKind::Union(both) => both.iter().try_for_each(|part| self.check_divisors(part)),
            SetKind::Linear(_, sets, numbers) => {
                lowering::values(numbers)?;
                sets.iter().try_for_each(|part| self.check_divisors(part))
            }
            SetKind::Polar(a, _)
            | SetKind::Convex(a)
            | SetKind::WithNormals(a)
            | SetKind::Closure(a) => self.check_divisors(a),
            SetKind::Among { .. }
            | SetKind::Segments { .. }
            | SetKind::Step { .. }
            | SetKind::Construct { .. }
            | SetKind::Vertices { .. } => Ok(()),
        }
    }

    /// A declaration with its own parameters as its arguments.
    fn declare(
        &mut self,
        name: String,
        parameters: &[String],
        like: (Sort, usize),
        body: Body,
    ) -> SetExpr {
        let (sort, dimension) = like;
        // Coq's real numbers are called R. No typed name ends in `_`.
        let names = parameters.iter().map(|name| if name == "R" { "R_" } else { name }.to_owned());
        self.declared.push(Declared { name, parameters: names.collect(), sort, body });
        let arguments = (0..parameters.len()).map(RealExpr::Parameter).collect();
        SetExpr { kind: SetKind::Declared(self.declared.len() - 1, arguments), sort, dimension }
    }

    fn rules(
        &mut self,
        name: String,
        groups: &[RuleGroup],
        parameters: &[String],
    ) -> Result<SetExpr, Obstacle> {
        let rules = groups.iter().flat_map(|group| &group.rules).collect_vec();
        let real = |rule: &&Arc<Rule>| {
            let text = rule.to_string();
            Ok(RealRule::cases(rule, parameters)?.into_iter().map(move |case| (text.clone(), case)))
        };
        let body = Body::Rules(rules.iter().map(real).flatten_ok().try_collect()?);
        Ok(self.declare(name, parameters, (rules[0].sort, rules[0].dimension), body))
    }

    /// Pieces with names are declared one by one, and the definition is their union.
    fn definition(&mut self, index: usize, piece: Option<&RuleGroup>) -> Result<SetExpr, Obstacle> {
        let key = (index, piece.map(|piece| piece.name.clone()), self.space);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let definition = &self.document.definitions[index];
        let (name, parameters, groups) =
            (definition.name.clone(), &definition.parameters, definition.body.groups());
        let set = if let Some(piece) = piece {
            self.rules(format!("{name}_{}", piece.name), std::slice::from_ref(piece), parameters)?
        } else if !groups.is_empty()
            && groups.iter().all(|group| group.name.parse::<usize>().is_ok())
        {
            self.rules(name, groups, parameters)?
        } else {
            let (text, set) = if groups.is_empty() {
                (definition.body.text.clone(), self.object(&definition.body, parameters)?)
            } else {
                let pieces =
                    groups.iter().map(|piece| self.definition(index, Some(piece))).try_collect()?;
                (format!("the pieces of {name}"), union(pieces))
            };
            self.declare(name, parameters, (set.sort, set.dimension), Body::Expression(text, set))
        };
        self.known.insert(key, set.clone());
        Ok(set)
    }

    /// A piece of a definition by rules, which may be reached through other names.
    fn piece(
        &mut self,
        owner: &Object,
        name: &str,
        parameters: &[String],
    ) -> Option<Result<SetExpr, Obstacle>> {
        let ObjectKind::Defined(index, arguments) = &owner.kind else { return None };
        let definition = &self.document.definitions[*index];
        let set = match definition.body.groups().iter().find(|group| group.name == name) {
            Some(group) => self.definition(*index, Some(group)),
            None => self.piece(&definition.body, name, &definition.parameters)?,
        };
        Some(set.and_then(|set| Ok(set.given(&closed(arguments, parameters)?))))
    }

    fn object(&mut self, object: &Object, parameters: &[String]) -> Result<SetExpr, Obstacle> {
        budget::tick(500);
        if object.sort(&|k| self.document.definitions[k].sort) == Sort::Function {
            return Err(FUNCTIONS);
        }
        let mut inner = |object| self.object(object, parameters).map(Box::new);
        let of = |sort, operand: Box<SetExpr>, kind: &dyn Fn(Box<SetExpr>) -> SetKind| SetExpr {
            sort,
            dimension: operand.dimension,
            kind: kind(operand),
        };
        Ok(match &object.kind {
            ObjectKind::Pieces(groups) => self.rules("Literal".to_owned(), groups, parameters)?,
            ObjectKind::Matrix(_, groups) => self.rules("Matrix".to_owned(), groups, parameters)?,
            ObjectKind::Identity => self.rules(
                "Id".to_owned(),
                &object.as_rules(self.space, &[]).expect("it has a rule"),
                &[],
            )?,
            ObjectKind::Defined(index, arguments) => {
                self.definition(*index, None)?.given(&closed(arguments, parameters)?)
            }
            ObjectKind::Piece(owner, name) => self
                .piece(owner, name, parameters)
                .ok_or_else(|| Obstacle::ComputedPiece(object.text.clone()))??,
            ObjectKind::Union(parts) => {
                union(parts.iter().map(|part| inner(part).map(|set| *set)).try_collect()?)
            }
            ObjectKind::Empty(sort) => {
                self.declare("Empty".to_owned(), &[], (*sort, self.space), Body::Rules(Vec::new()))
            }
            ObjectKind::Closure(a) => inner(a).map(|a| of(a.sort, a, &SetKind::Closure))?,
            ObjectKind::Linear(linear, operands, numbers) => {
                let operands: Vec<_> =
                    operands.iter().map(|own| inner(own).map(|set| *set)).try_collect()?;
                let (linear, numbers) = match (linear, &numbers[..]) {
                    (Linear::Negative, _) => (Linear::Multiple, vec![RealExpr::Whole(-Num::ONE)]),
                    (Linear::Resolvent, []) => (Linear::Resolvent, vec![RealExpr::Whole(Num::ONE)]),
                    _ => (*linear, closed(numbers, parameters)?),
                };
                let (sort, dimension) =
                    (linear.sorts().1.unwrap_or(operands[0].sort), operands[0].dimension);
                SetExpr { kind: SetKind::Linear(linear, operands, numbers), sort, dimension }
            }
            ObjectKind::Polar(a, p) => {
                let p = order(*p)?;
                of(Sort::Operator, inner(a)?, &|a| SetKind::Polar(a, p))
            }
            ObjectKind::Convex(a) => of(Sort::Operator, inner(a)?, &SetKind::Convex),
            ObjectKind::WithNormals(a) => of(Sort::Operator, inner(a)?, &SetKind::WithNormals),
            ObjectKind::Csv(..) => {
                let rows = (self.tables)(object)?;
                let rows =
                    rows.iter().map(|row| row.iter().map(RealExpr::number).collect()).collect();
                self.listed("Table", format!("the rows of {}", object.text), rows, |list| {
                    SetKind::Among { list }
                })
            }
            ObjectKind::Segments(a) => {
                self.of_points(a, parameters, |list| SetKind::Segments { list })?
            }
            ObjectKind::Construction(a, p, stage) => match (order(*p)?, *stage) {
                (p, Stage::Step(k)) => {
                    self.of_points(a, parameters, |list| SetKind::Step { list, p, k })?
                }
                (p, Stage::Last) => {
                    self.of_points(a, parameters, |list| SetKind::Construct { list, p })?
                }
                (p, Stage::Vertices) => {
                    let set =
                        self.of_points(a, parameters, |list| SetKind::Vertices { list, p })?;
                    self.spans_space(&set).then_some(set).ok_or(Obstacle::Vertices)?
                }
            },
            ObjectKind::Analysis(..) => return Err(FUNCTIONS),
            ObjectKind::Faulty => unreachable!("the claim has been validated"),
        })
    }

    /// An operator that depends on the order of the points of another.
    fn of_points(
        &mut self,
        object: &Object,
        parameters: &[String],
        kind: impl Fn(usize) -> SetKind,
    ) -> Result<SetExpr, Obstacle> {
        let set = self.object(object, parameters)?;
        let rows =
            self.points(&set).filter(|rows| rows.iter().all(|row| lowering::values(row).is_ok()));
        let rows = rows.ok_or_else(|| Obstacle::NotListed(object.text.clone()))?;
        if let Some(list) = self.table_of(&set) {
            return Ok(set.with(kind(list)));
        }
        let name = if let SetKind::Declared(index, _) = set.kind {
            &self.declared[index].name
        } else {
            "Start"
        };
        Ok(self.listed(
            &format!("{name}_points"),
            format!("the points of {}, in order", object.text),
            rows,
            kind,
        ))
    }

    /// The list of a table, which may be reached through names.
    fn table_of(&self, set: &SetExpr) -> Option<usize> {
        match set.kind {
            SetKind::Among { list } => Some(list),
            SetKind::Declared(index, _) => match &self.declared[index].body {
                Body::Expression(_, body) => self.table_of(body),
                _ => None,
            },
            _ => None,
        }
    }

    fn listed(
        &mut self,
        name: &str,
        text: String,
        rows: Vec<Vec<RealExpr>>,
        kind: impl Fn(usize) -> SetKind,
    ) -> SetExpr {
        let (sort, dimension, next) = (Sort::Operator, rows[0].len() / 2, self.declared.len());
        let list = *self.lists.entry((text.clone(), rows.clone())).or_insert(next);
        if list == next {
            self.declare(name.to_owned(), &[], (sort, dimension), Body::Points(text, rows));
        }
        SetExpr { kind: kind(list), sort, dimension }
    }

    /// Otherwise the images of the construction have lines, and so no extreme point.
    fn spans_space(&self, vertices: &SetExpr) -> bool {
        let SetKind::Vertices { list, .. } = vertices.kind else { return false };
        let start = vertices.with(SetKind::Among { list });
        let points =
            self.points(&start).into_iter().flatten().flat_map(|row| lowering::values(&row));
        Echelon::spanning(points.map(|z| vector::prepend(Num::ONE, &z[..start.dimension]))).rank()
            > start.dimension
    }

    fn points(&self, set: &SetExpr) -> Option<Vec<Vec<RealExpr>>> {
        budget::tick(500);
        let (index, arguments) = match &set.kind {
            SetKind::Union(both) => {
                return Some([self.points(&both[0])?, self.points(&both[1])?].concat());
            }
            SetKind::Declared(index, arguments) => (*index, &arguments[..]),
            SetKind::Among { list } => (*list, &[][..]),
            _ => return None,
        };
        let given = |point: Vec<RealExpr>| point.iter().map(|x| x.given(arguments)).collect();
        match &self.declared[index].body {
            Body::Rules(rules) => {
                rules.iter().map(|(_, rule)| rule.as_point().map(given)).collect()
            }
            Body::Expression(_, set) => self.points(&set.given(arguments)),
            Body::Points(_, rows) => Some(rows.clone()),
        }
    }
}
