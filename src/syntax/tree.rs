//! Ways through the syntax trees.

use std::sync::Arc;

use itertools::Itertools;

use super::ast::{
    Column, Condition, Document, Object, ObjectKind, Rule, RuleGroup, Sort, Statement,
};
use super::meaning::variables;

impl Rule {
    /// Its variables and parameters, in order of appearance.
    pub fn variables(&self) -> Vec<&str> {
        let condition = self.condition.iter().flat_map(variables::in_condition);
        let uses = variables::free(variables::in_point(self).chain(condition));
        uses.into_iter().map(|(name, _)| name).unique().collect()
    }

    pub fn sort(&self) -> Sort {
        if self.xs.is_some() { Sort::Operator } else { Sort::Set }
    }
}

impl Document {
    /// Of the definitions, in order.
    pub fn names(&self) -> Vec<&str> {
        self.definitions.iter().map(|definition| definition.name.as_str()).collect()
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

    /// The expressions directly inside this one.
    pub fn operands(&self) -> Vec<&Object> {
        match &self.kind {
            ObjectKind::Pieces(_)
            | ObjectKind::Defined(..)
            | ObjectKind::Csv(..)
            | ObjectKind::Faulty => Vec::new(),
            ObjectKind::Union(operands) => operands.iter().collect(),
            ObjectKind::Piece(operand, _)
            | ObjectKind::Segments(operand)
            | ObjectKind::Convex(operand)
            | ObjectKind::WithNormals(operand)
            | ObjectKind::Polar(operand, _)
            | ObjectKind::Construction(operand, ..)
            | ObjectKind::Dom(operand)
            | ObjectKind::Ran(operand)
            | ObjectKind::Image(operand, _) => vec![operand],
        }
    }
}

impl Statement {
    /// The operators or sets that it speaks of, in the order written.
    pub fn objects(&self) -> Vec<&Object> {
        match self {
            Statement::Monotone(a, _) | Statement::Maximal(a, _) | Statement::Convex(a) => vec![a],
            Statement::Equal(a, b) | Statement::Subset(a, b) | Statement::Member(a, b) => {
                vec![a, b]
            }
        }
    }
}
