//! The rules of an expression, with the parameters left as variables.

use std::sync::Arc;

use itertools::Itertools;

use crate::budget;
use crate::check::evaluate::Evaluator;
use crate::model::linear::relate;
use crate::model::{Bindings, Formula, Lemma, Lowered, System, lower_values};
use crate::polyhedra::Relation;
use crate::smt::query::{Unit, in_range};
use crate::syntax::ast::{Expr, Object, ObjectKind, Sort, Statement};
use crate::syntax::variables;

/// Each point ends with the parameters.
#[derive(Default)]
pub struct OpenSet {
    /// With the names of their pieces.
    pub rules: Vec<(String, System)>,
    /// The parameters at which some argument or factor has no value.
    pub undefined: Vec<System>,
    /// Those of its operands that are worked out.
    pub grounds: Vec<Arc<Lemma>>,
}

impl OpenSet {
    /// Absent if a parameter stands where only a number can, or under a polar or a construction.
    pub fn of(evaluator: &mut Evaluator, object: &Object, parameters: &[String]) -> Option<Self> {
        budget::tick(2000);
        let (d, document) = (evaluator.space, evaluator.document);
        let free = System::solutions(parameters.len(), Formula::TRUE);
        let mut own = Self::default();
        if object.sort(&|k| document.definitions[k].sort) == Sort::Function {
            return None;
        }
        if let Some(pieces) = object.as_rules(d, parameters) {
            for (piece, rule) in
                pieces.iter().flat_map(|piece| piece.rules.iter().map(move |rule| (piece, rule)))
            {
                own.rules.push((
                    piece.name.clone(),
                    Lowered::new(rule, &Bindings::new()).ok()?.with_parameters(parameters),
                ));
            }
            return Some(own);
        }
        match &object.kind {
            ObjectKind::Defined(index, arguments) if !arguments.is_empty() => {
                let definition = &document.definitions[*index];
                let inner = Self::of(evaluator, &definition.body, &definition.parameters)?;
                let values = own.values(arguments, parameters)?;
                let given = |system: &System| system.given(&values, arguments.len());
                own.undefined.extend(inner.undefined.iter().map(given));
                own.grounds = inner.grounds;
                own.rules
                    .extend(inner.rules.iter().map(|(name, system)| (name.clone(), given(system))));
            }
            ObjectKind::Union(parts) => {
                for part in parts {
                    let rules = own.absorb(Self::of(evaluator, part, parameters)?);
                    own.rules.extend(rules);
                }
            }
            ObjectKind::Piece(owner, wanted) if matches!(owner.kind, ObjectKind::Defined(k, _) if !document.definitions[k].body.groups().is_empty()) =>
            {
                own = Self::of(evaluator, owner, parameters)?;
                own.rules.retain(|(name, _)| name == wanted);
            }
            ObjectKind::Linear(linear, operands, numbers) => {
                let (values, mut lists) = (own.values(numbers, parameters)?, Vec::new());
                for operand in operands {
                    lists.push(own.absorb(Self::of(evaluator, operand, parameters)?));
                }
                for tuple in lists.iter().multi_cartesian_product() {
                    let factors = tuple.iter().map(|(_, system)| system).chain([&values]);
                    let mut system = joined(factors, parameters.len());
                    let shared = system.point.split_off(system.point.len() - parameters.len());
                    let (z, numbers) = system.point.split_at(system.point.len() - numbers.len());
                    let [point, zeros] = relate(*linear, z, numbers, d);
                    let zeros = zeros.into_iter().map(|poly| Formula::atom(poly, Relation::Zero));
                    system.condition = Formula::all(zeros.chain([system.condition]));
                    system.point = [point, shared].concat();
                    own.rules.push((tuple.iter().map(|(name, _)| name).join(" with "), system));
                }
            }
            _ if has_literal(object) => return None,
            _ => {
                // This fails if a parameter is among its numbers.
                let set = evaluator.evaluate(object, &Bindings::new()).ok()?;
                let named = |unit: Unit| {
                    (set.pieces[unit.piece].name.clone(), System::product([&unit.system, &free]))
                };
                own.rules.extend(Unit::all(&set).into_iter().map(named));
                own.grounds = set.grounds;
            }
        }
        Some(own)
    }

    /// With no rules: where a statement's own numbers have no value, or lie outside their range.
    pub fn of_numbers(statement: &Statement, parameters: &[String], d: usize) -> Option<Self> {
        let mut own = Self::default();
        match statement {
            Statement::Member(point, _) => {
                let typed = point.rules().flat_map(|(_, rule)| variables::in_point(rule));
                own.values(&typed.cloned().collect_vec(), parameters)?;
            }
            Statement::ForAll(inequality, _) => {
                let open = inequality.violation(d, &Bindings::new(), parameters).ok()?;
                own.undefined.push(open.undefined);
            }
            Statement::Has(_, notion, Some(c)) => {
                let mut values = own.values(std::slice::from_ref(c), parameters)?;
                let outside =
                    in_range(&values.point.remove(0), notion.row().modulus?.range).negated();
                let condition = Formula::all([values.condition, outside]);
                own.undefined.push(System { condition, ..values });
            }
            _ => {}
        }
        Some(own)
    }

    /// Takes over all of another but its rules, which are returned.
    pub fn absorb(&mut self, other: Self) -> Vec<(String, System)> {
        self.undefined.extend(other.undefined);
        self.grounds.extend(other.grounds);
        other.rules
    }

    /// The values of some expressions, then the parameters.
    fn values(&mut self, all: &[Expr], parameters: &[String]) -> Option<System> {
        let open = lower_values(all, parameters).ok()?;
        self.undefined.push(open.undefined);
        Some(open.system)
    }
}

/// In these, evaluation would take a parameter for a variable of the rule.
fn has_literal(object: &Object) -> bool {
    matches!(object.kind, ObjectKind::Pieces(_) | ObjectKind::Matrix(..))
        || object.operands().into_iter().any(has_literal)
}

/// The product of some systems, which end with the same `count` parameters.
fn joined<'a>(factors: impl Iterator<Item = &'a System>, count: usize) -> System {
    let join = |left: System, right: &System| {
        let mut point = right.point.clone();
        point.splice(0..0, right.point[right.point.len() - count..].to_vec());
        left.given(&System { point, ..right.clone() }, count)
    };
    factors.fold(System::solutions(count, Formula::TRUE), join)
}
