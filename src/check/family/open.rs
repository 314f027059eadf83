//! A family with its parameters left as variables, for z3 and for export.

use itertools::Itertools;

use crate::model::{Bindings, Lowered, System, lower_family, pairing, rotation};
use crate::smt::query::{Query, Unit};
use crate::syntax::ast::{Claim, Document, ObjectKind, Statement};

/// The most rotation classes that go into one quantified query.
const QUANTIFIED_CLASSES: u64 = 200;

/// A claim that a family given by its rules is p-cyclically monotone, or is not.
pub struct OpenFamily {
    /// Its point is the claim's parameters, then the family's arguments.
    values: System,
    pub parameters: usize,
    pub pieces: Vec<String>,
    pub units: Vec<Unit>,
    pub p: usize,
}

impl OpenFamily {
    pub fn of(document: &Document, claim: &Claim) -> Option<Self> {
        let (Statement::Monotone(object, order), Some(family)) = (&claim.statement, &claim.family)
        else {
            return None;
        };
        let ObjectKind::Defined(index, arguments) = &object.kind else { return None };
        let definition = &document.definitions[*index];
        let ObjectKind::Pieces(pieces) = &definition.body.kind else { return None };
        let p = pairing::deciding_p(*order, pieces[0].rules[0].dimension)?;
        let rules = pieces
            .iter()
            .enumerate()
            .flat_map(|(k, piece)| piece.rules.iter().map(move |rule| (k, rule)));
        let unit = |(k, rule): (usize, _)| {
            Some(Unit::of_rule(
                k,
                &Lowered::new(rule, &Bindings::new()).ok()?,
                &definition.parameters,
            ))
        };
        Some(Self {
            values: lower_family(family, arguments).ok()?,
            parameters: family.parameters.len(),
            pieces: pieces.iter().map(|piece| piece.name.clone()).collect(),
            units: rules.map(unit).collect::<Option<_>>()?,
            p,
        })
    }

    pub fn is_small(&self) -> bool {
        self.p < 64
            && rotation::count(self.units.len(), self.p + 1)
                .is_some_and(|count| count <= QUANTIFIED_CLASSES)
    }

    /// A member with a violating cycle in a tuple of rules.
    pub fn cycle(&self, query: &mut Query, tuple: &[&Unit]) {
        let values = query.point_of(&self.values);
        query.cycle(tuple, &values[self.parameters..]);
    }

    /// A member with no violating cycle.
    pub fn monotone_member(&self, query: &mut Query) {
        let values = query.point_of(&self.values);
        for class in rotation::classes(self.units.len(), self.p + 1) {
            let tuple = class.iter().map(|&i| &self.units[i]).collect_vec();
            query.never(|query| query.cycle(&tuple, &values[self.parameters..]));
        }
    }
}
