//! Ways through the syntax trees.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use super::ast::{
    Analysis, Claim, Column, Condition, Coordinate, Counting, Expr, ExprKind, Linear, Object,
    ObjectKind, Order, Rule, RuleGroup, Sort, Span, Statement, Term, VectorExpr,
};
use super::meaning::variables;

impl Rule {
    /// Its variables and parameters, in order of appearance.
    pub fn variables(&self) -> Vec<&str> {
        let condition = self.condition.iter().flat_map(variables::in_condition);
        let uses = variables::free(variables::in_point(self).chain(condition));
        uses.into_iter().map(|(name, _)| name).unique().collect()
    }

    /// The same without the parameters.
    pub fn own_variables(&self, parameters: &[String]) -> Vec<&str> {
        let mut all = self.variables();
        all.retain(|name| !parameters.iter().any(|known| known == name));
        all
    }

    /// Whether its value is written as `∅`.
    pub fn is_void(&self) -> bool {
        matches!(self.xs.as_deref(), Some([Term::Empty]))
    }

    /// The number of coordinates after the arrow.
    pub fn value_width(&self) -> usize {
        self.sort.width(self.dimension) - self.dimension
    }
}

impl RuleGroup {
    /// The one piece of a map, from its values at variables that no parameter is named like.
    pub fn of_map(
        dimension: usize,
        parameters: &[String],
        span: Span,
        values: impl FnOnce(&[Expr]) -> Vec<Expr>,
    ) -> Vec<RuleGroup> {
        let names = (1..).map(|k| format!("x{k}")).filter(|name| !parameters.contains(name));
        let x = names.take(dimension).map(|name| Expr { kind: ExprKind::Variable(name), span });
        let side = |all: Vec<Expr>| {
            let coordinates = all.into_iter().map(Coordinate::Value).collect();
            vec![Term::Vector(VectorExpr { coordinates, span })]
        };
        let x = x.collect_vec();
        let (xs, x) = (Some(side(values(&x))), side(x));
        let rule =
            Rule { x, xs, condition: None, dimension, sort: Sort::Operator, is_plain: true, span };
        vec![RuleGroup { name: "1".to_owned(), rules: vec![rule.into()] }]
    }
}

impl Linear {
    /// The sorts of the operands and of the result. An absent one is that of the first operand.
    pub fn sorts(self) -> (&'static [Option<Sort>], Option<Sort>) {
        use Linear::*;
        const OPERATOR: Option<Sort> = Some(Sort::Operator);
        match self {
            Dom => (&[None], Some(Sort::Set)),
            Ran | Image | Zer | Fix => (&[OPERATOR], Some(Sort::Set)),
            Inverse | Resolvent | Mix => (&[OPERATOR], None),
            Negative | Multiple => (&[None], None),
            Sum | Intersection => (&[None, None], None),
            Compose => (&[OPERATOR, OPERATOR], None),
            Restrict => (&[OPERATOR, Some(Sort::Set)], None),
        }
    }

    /// Its name, if it is written as a call.
    pub fn word(self) -> Option<&'static str> {
        use Linear::*;
        Some(match self {
            Dom => "dom",
            Ran => "ran",
            Zer => "zer",
            Fix => "fix",
            Inverse => "inverse",
            Compose => "compose",
            Resolvent => "resolvent",
            Restrict => "restrict",
            Intersection => "intersection",
            Image | Negative | Multiple | Sum | Mix => return None,
        })
    }
}

impl Analysis {
    #[rustfmt::skip]
    pub const ALL: [Self; 6] = [
        Self::Subdifferential, Self::NormalCone, Self::Prox, Self::Projection, Self::Conjugate, Self::Fitzpatrick(1),
    ];

    /// Its name, and the sorts of its operand and of its result.
    pub fn row(self) -> (&'static str, Sort, Sort) {
        use Sort::*;
        match self {
            Self::Subdifferential => ("subdifferential", Function, Operator),
            Self::NormalCone => ("normal_cone", Set, Operator),
            Self::Prox => ("prox", Function, Operator),
            Self::Projection => ("projection", Set, Operator),
            Self::Conjugate => ("conjugate", Function, Function),
            Self::Fitzpatrick(_) => ("fitzpatrick", Operator, Function),
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|own| own.row().0.eq_ignore_ascii_case(word))
    }

    /// The p that is written after the operand.
    pub fn order(self) -> Option<usize> {
        if let Self::Fitzpatrick(p @ 2..) = self { Some(p) } else { None }
    }
}

impl Sort {
    /// The number of coordinates of a point.
    pub fn width(self, dimension: usize) -> usize {
        match self {
            Sort::Operator => 2 * dimension,
            Sort::Set => dimension,
            Sort::Function => dimension + 1,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Sort::Operator => "operator",
            Sort::Set => "set",
            Sort::Function => "function",
        }
    }

    /// Its key in a file.
    pub fn section(self) -> &'static str {
        match self {
            Sort::Operator => "operators",
            Sort::Set => "sets",
            Sort::Function => "functions",
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Sort::Operator => "an operator",
            Sort::Set => "a set",
            Sort::Function => "a function",
        }
    }
}

impl Order {
    /// Plain monotonicity.
    pub const PAIRS: Self = Self::Finite(1);
}

impl Counting {
    /// The number that is written for cycles of p steps.
    pub fn number(self, p: usize) -> usize {
        p + usize::from(self == Counting::Points)
    }

    pub fn monotone(self, order: Order) -> String {
        match order {
            Order::Finite(1) => "monotone".to_owned(),
            Order::Finite(p) => format!("{}-cyclically monotone", self.number(p)),
            Order::Every => "cyclically monotone".to_owned(),
        }
    }
}

impl Column {
    pub fn name(&self) -> Option<&str> {
        if let Column::Name(name) = self { Some(name) } else { None }
    }
}

impl Condition {
    /// The conditions whose conjunction this is.
    pub fn conjuncts(&self) -> &[Condition] {
        if let Condition::And(parts) = self { parts } else { std::slice::from_ref(self) }
    }
}

impl Object {
    /// Its pieces, if they are written out.
    pub fn groups(&self) -> &[RuleGroup] {
        if let ObjectKind::Pieces(pieces) = &self.kind { pieces } else { &[] }
    }

    /// Its rules, each with its piece, if they are written out.
    pub fn rules(&self) -> impl Iterator<Item = (&RuleGroup, &Arc<Rule>)> + Clone {
        self.groups().iter().flat_map(|piece| piece.rules.iter().map(move |rule| (piece, rule)))
    }

    /// Its pieces, also if it is a matrix or the identity.
    pub fn as_rules(
        &self,
        dimension: usize,
        parameters: &[String],
    ) -> Option<Cow<'_, [RuleGroup]>> {
        match &self.kind {
            ObjectKind::Pieces(pieces) | ObjectKind::Matrix(_, pieces) => Some(pieces.into()),
            ObjectKind::Identity => {
                Some(RuleGroup::of_map(dimension, parameters, self.span, <[_]>::to_vec).into())
            }
            _ => None,
        }
    }

    /// The sort that it has if it is sound, given those of the definitions.
    pub fn sort(&self, defined: &impl Fn(usize) -> Sort) -> Sort {
        let first = || self.operands()[0].sort(defined);
        match &self.kind {
            ObjectKind::Pieces(pieces) => pieces[0].rules[0].sort,
            ObjectKind::Defined(index, _) => defined(*index),
            ObjectKind::Empty(sort) => *sort,
            ObjectKind::Analysis(analysis, ..) => analysis.row().2,
            ObjectKind::Linear(linear, ..) => linear.sorts().1.unwrap_or_else(first),
            ObjectKind::Piece(..) | ObjectKind::Union(_) | ObjectKind::Closure(_) => first(),
            _ => Sort::Operator,
        }
    }

    /// The arguments of a member, or the numbers that an operation takes.
    pub fn numbers(&self) -> &[Expr] {
        match &self.kind {
            ObjectKind::Defined(_, all)
            | ObjectKind::Linear(_, _, all)
            | ObjectKind::Analysis(_, _, all) => all,
            _ => &[],
        }
    }

    /// The variables and parameters that are written in it, at each use.
    pub fn variables(&self) -> Vec<&str> {
        let entries = if let ObjectKind::Matrix(rows, _) = &self.kind { &rows[..] } else { &[] };
        let numbers = variables::free(self.numbers().iter().chain(entries.iter().flatten()));
        let own = self.rules().flat_map(|(_, rule)| rule.variables());
        let below = self.operands().into_iter().flat_map(Object::variables);
        own.chain(numbers.into_iter().map(|(name, _)| name)).chain(below).collect()
    }

    /// The expressions directly inside this one.
    pub fn operands(&self) -> Vec<&Object> {
        match &self.kind {
            ObjectKind::Pieces(_)
            | ObjectKind::Defined(..)
            | ObjectKind::Csv(..)
            | ObjectKind::Identity
            | ObjectKind::Empty(_)
            | ObjectKind::Matrix(..)
            | ObjectKind::Faulty => Vec::new(),
            ObjectKind::Union(operands) | ObjectKind::Linear(_, operands, _) => {
                operands.iter().collect()
            }
            ObjectKind::Piece(operand, _)
            | ObjectKind::Segments(operand)
            | ObjectKind::Convex(operand)
            | ObjectKind::WithNormals(operand)
            | ObjectKind::Polar(operand, _)
            | ObjectKind::Construction(operand, ..)
            | ObjectKind::Analysis(_, operand, _)
            | ObjectKind::Closure(operand) => vec![operand],
        }
    }
}

impl Statement {
    /// The operators or sets that it speaks of, in the order written.
    pub fn objects(&self) -> Vec<&Object> {
        match self {
            Statement::Monotone(a, _)
            | Statement::Maximal(a, _)
            | Statement::Convex(a)
            | Statement::Closed(a)
            | Statement::Has(a, ..) => vec![a],
            Statement::ForAll(_, objects) => objects.iter().collect(),
            Statement::All(parts) => parts[0].statement.objects()[..1].to_vec(),
            Statement::Equal(a, b) | Statement::Subset(a, b) | Statement::Member(a, b) => {
                vec![a, b]
            }
        }
    }
}

impl Claim {
    /// The claims whose conjunction this is.
    pub fn parts(&self) -> &[Claim] {
        if let Statement::All(parts) = &self.statement { parts } else { std::slice::from_ref(self) }
    }

    /// The variables and parameters that are written in its statement, at each use.
    pub fn variables(&self) -> Vec<&str> {
        let numbers = self.parts().iter().flat_map(|part| match &part.statement {
            Statement::Has(_, _, constant) => variables::free(constant),
            Statement::ForAll(own, _) => variables::free(
                own.points.iter().flatten().chain(variables::in_condition(&own.condition)),
            ),
            _ => Vec::new(),
        });
        let objects = self.statement.objects().into_iter().flat_map(Object::variables);
        objects.chain(numbers.map(|(name, _)| name)).collect()
    }

    pub fn parameters(&self) -> &[String] {
        self.family.as_ref().map_or(&[], |family| &family.parameters)
    }
}
