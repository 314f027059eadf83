//! Finds the faults of a definition or a claim before it is used: circles, wrong sorts and
//! dimensions, rules with no point, tables that cannot be read, and unfit starts. The costly
//! operations wait.

use itertools::Itertools;

use super::analysis::positive;
use super::evaluator::{Evaluator, Signature};
use super::operation::{NoValue, bind};
use super::{derived, vacuity};
use crate::budget;
use crate::model::{Bindings, Fault, InputError, constant};
use crate::number::Num;
use crate::syntax::ast::{Claim, Expr, Linear, Notion, Object, ObjectKind, Sort, Statement};
use crate::syntax::limits;

const TOO_DEEP: Fault =
    Fault::Limit { what: "the nesting of definitions", limit: limits::DEFINITION_DEPTH };

type Checked = Result<Signature, NoValue>;

/// Refuses an expression whose sort is the one that does not fit.
fn unless(unfit: Sort, found: Signature, object: &Object) -> Checked {
    let wanted =
        if unfit == Sort::Set { "an operator or a function" } else { "an operator or a set" };
    let fault = Fault::Sort { name: object.text.clone(), found: unfit, wanted };
    if found.sort == unfit { Err(fault.at(object.span).into()) } else { Ok(found) }
}

/// Gives `wanted` the dimension that is `found`, unless it has another.
fn same_dimension(
    found: Option<usize>,
    object: &Object,
    wanted: Signature,
    other: &Object,
) -> Checked {
    match found.zip(wanted.dimension) {
        Some((found, wanted)) if found != wanted => {
            let (name, other) = (object.text.clone(), other.text.clone());
            Err(Fault::Dimension { name, found, other, wanted }.at(object.span).into())
        }
        _ => Ok(Signature { dimension: wanted.dimension.or(found), ..wanted }),
    }
}

/// The value of a property's constant, if it lies in its range.
pub fn modulus(notion: Notion, constant: &Expr, bindings: &Bindings) -> Result<Num, InputError> {
    let (row, value) = (notion.row(), constant::required(constant, bindings)?);
    match row.modulus.map(|modulus| modulus.range).filter(|range| !range.contains(&value)) {
        Some(range) => Err(Fault::Modulus { name: row.name, range, value }.at(constant.span)),
        None => Ok(value),
    }
}

fn check_factors(factors: &[Expr], bindings: Option<&Bindings>) -> Result<(), InputError> {
    factors.iter().cartesian_product(bindings).try_for_each(|(factor, bindings)| {
        positive(&constant::required(factor, bindings)?).map_err(|fault| fault.at(factor.span))
    })
}

impl Evaluator<'_> {
    pub fn validate_definition(&mut self, index: usize) -> Checked {
        let is_family = !self.document.definitions[index].parameters.is_empty();
        self.definition(index, (!is_family).then(Bindings::new))
    }

    /// That of a definition which has passed.
    pub fn dimension(&self, index: usize) -> Option<usize> {
        let mut known = self.signatures.range((index, None)..(index + 1, None));
        known.find_map(|(_, checked)| checked.as_ref().ok()?.dimension)
    }

    /// Also makes it the claim in hand.
    pub fn validate_claim(&mut self, claim: &Claim) -> Checked {
        let bindings = claim.family.is_none().then(Bindings::new);
        let signature = self.of_statement(&claim.statement, bindings.as_ref())?;
        vacuity::check_claim(self.document, claim, self.plan)?;
        self.space = signature.dimension.unwrap_or(1);
        Ok(signature)
    }

    /// Also makes it the expression in hand.
    pub fn validate_expression(&mut self, object: &Object) -> Checked {
        let signature = self.signature(object, Some(&Bindings::new()))?;
        self.space = signature.dimension.unwrap_or(1);
        Ok(signature)
    }

    fn of_statement(&mut self, statement: &Statement, bindings: Option<&Bindings>) -> Checked {
        match statement {
            Statement::Monotone(a, _) | Statement::Maximal(a, _) => {
                self.of_sort(a, bindings, Sort::Operator)
            }
            Statement::Has(a, notion, constant) => {
                constant
                    .as_ref()
                    .zip(bindings)
                    .map(|(c, values)| modulus(*notion, c, values))
                    .transpose()?;
                self.of_sort(a, bindings, Sort::Operator)
            }
            Statement::Convex(a) | Statement::Closed(a) => self.signature(a, bindings),
            Statement::Equal(a, b) => self.alike(&[a, b], &[], bindings),
            Statement::Subset(a, b) | Statement::Member(b, a) => {
                unless(Sort::Function, self.signature(a, bindings)?, a)?;
                self.alike(&[a, b], &[], bindings)
            }
            Statement::ForAll(inequality, objects) => {
                let sort = |sides: &Vec<Expr>| {
                    Some(if sides.len() == 2 { Sort::Operator } else { Sort::Set })
                };
                let sorts = inequality.points.iter().map(sort).collect_vec();
                let signature = self.alike(&statement.objects(), &sorts, bindings)?;
                let d =
                    signature.dimension.ok_or_else(|| Fault::NoDimension.at(objects[0].span))?;
                inequality.pattern(d)?;
                inequality
                    .space(d)
                    .condition(&inequality.condition, false)
                    .map_err(InputError::from)?;
                bindings.map(|bindings| inequality.violation(d, bindings, &[])).transpose()?;
                Ok(signature)
            }
            Statement::All(parts) => {
                let each = parts.iter().map(|part| self.of_statement(&part.statement, bindings));
                Ok(each.collect::<Result<Vec<_>, _>>()?.pop().expect("there are parts"))
            }
        }
    }

    fn definition(&mut self, index: usize, bindings: Option<Bindings>) -> Checked {
        let key = (index, bindings);
        if !self.signatures.contains_key(&key) {
            let (definition, bindings) = (&self.document.definitions[index], key.1.as_ref());
            let family = match bindings {
                None => vacuity::check_family(definition, self.plan).map_err(NoValue::from),
                Some(_) if definition.parameters.is_empty() => Ok(()),
                Some(_) => self.definition(index, None).map(drop),
            };
            self.path.push(index);
            let body =
                || family.and_then(|()| self.of_sort(&definition.body, bindings, definition.sort));
            let checked = budget::catch(body);
            self.path.pop();
            let checked = checked.unwrap_or_else(|reason| budget::interrupt(reason));
            self.signatures.insert(key.clone(), checked);
        }
        self.signatures[&key].clone()
    }

    /// Refuses a use of a definition from within itself, or from too far above.
    fn check_path(&self, index: usize) -> Result<(), Fault> {
        let name = |index: &usize| &self.document.definitions[*index].name;
        match self.path.iter().position(|&open| open == index) {
            Some(first) => {
                let path = self.path[first..].iter().chain([&index]).map(name).join(" uses ");
                Err(Fault::Circular { name: name(&index).clone(), path })
            }
            None if self.path.len() > limits::DEFINITION_DEPTH => Err(TOO_DEEP),
            None => Ok(()),
        }
    }

    fn of_sort(&mut self, object: &Object, bindings: Option<&Bindings>, wanted: Sort) -> Checked {
        let found = self.signature(object, bindings)?;
        let fault = Fault::Sort {
            name: object.text.clone(),
            found: found.sort,
            wanted: wanted.with_article(),
        };
        if found.sort == wanted { Ok(found) } else { Err(fault.at(object.span).into()) }
    }

    /// The dimension that several expressions must share. Each has its own of the `sorts`, or else
    /// that of the first.
    fn alike(
        &mut self,
        objects: &[&Object],
        sorts: &[Option<Sort>],
        bindings: Option<&Bindings>,
    ) -> Checked {
        let sort = |k: usize| sorts.get(k).copied().flatten();
        let mut first = match sort(0) {
            Some(sort) => self.of_sort(objects[0], bindings, sort),
            None => self.signature(objects[0], bindings),
        }?;
        let mut model = objects[0];
        for (k, other) in objects.iter().enumerate().skip(1) {
            let found = self.of_sort(other, bindings, sort(k).unwrap_or(first.sort))?;
            model = if first.dimension.is_some() { model } else { other };
            first = same_dimension(found.dimension, other, first, model)?;
            first.depth = first.depth.max(found.depth);
        }
        Ok(first)
    }

    /// `bindings` is absent where a family's parameters have no values yet.
    fn signature(&mut self, object: &Object, bindings: Option<&Bindings>) -> Checked {
        budget::tick(2000);
        let inner = self.of_operands(object, bindings)?;
        if inner.depth >= limits::DEFINITION_DEPTH {
            return Err(TOO_DEEP.at(object.span).into());
        }
        Ok(Signature { depth: inner.depth + 1, ..inner })
    }

    /// The signature, with the depth of the operands.
    fn of_operands(&mut self, object: &Object, bindings: Option<&Bindings>) -> Checked {
        match &object.kind {
            ObjectKind::Faulty => Err(Fault::REPORTED.at(object.span).into()),
            ObjectKind::Pieces(pieces) | ObjectKind::Matrix(_, pieces) => {
                let rule = &pieces[0].rules[0];
                match bindings.map(|bindings| self.evaluate(object, bindings)) {
                    Some(Err(fault @ NoValue::Input(_))) => Err(fault),
                    _ => {
                        Ok(Signature { sort: rule.sort, dimension: Some(rule.dimension), depth: 0 })
                    }
                }
            }
            ObjectKind::Csv(..) => {
                let table = self.evaluate(object, &Bindings::new())?;
                Ok(Signature { sort: table.sort, dimension: Some(table.dimension), depth: 0 })
            }
            ObjectKind::Defined(index, arguments) => {
                self.check_path(*index).map_err(|fault| fault.at(object.span))?;
                let bound =
                    bindings.map(|bindings| bind(self.document, *index, arguments, bindings));
                self.definition(*index, bound.transpose()?)
            }
            ObjectKind::Piece(owner, wanted) => {
                let signature = self.signature(owner, bindings)?;
                // The pieces of a computed operator are known only later.
                if let ObjectKind::Defined(index, _) = owner.kind
                    && let ObjectKind::Pieces(pieces) = &self.document.definitions[index].body.kind
                    && !pieces.iter().any(|piece| piece.name == *wanted)
                {
                    let names = pieces.iter().map(|piece| &*piece.name).collect_vec();
                    return Err(Fault::no_such_piece(&owner.text, wanted, &names)
                        .at(object.span)
                        .into());
                }
                Ok(signature)
            }
            ObjectKind::Union(_) | ObjectKind::Closure(_) => unless(
                Sort::Function,
                self.alike(&object.operands(), &[], bindings)?,
                object.operands()[0],
            ),
            ObjectKind::Analysis(analysis, operand, factors) => {
                let (_, wanted, sort) = analysis.row();
                let found = self.of_sort(operand, bindings, wanted)?;
                check_factors(factors, bindings)?;
                let dimension =
                    found.dimension.map(|d| if wanted == Sort::Operator { 2 * d } else { d });
                Ok(Signature { sort, dimension, ..found })
            }
            ObjectKind::WithNormals(operand) | ObjectKind::Polar(operand, _) => {
                self.of_sort(operand, bindings, Sort::Operator)
            }
            ObjectKind::Segments(start)
            | ObjectKind::Convex(start)
            | ObjectKind::Construction(start, ..) => {
                let signature = self.of_sort(start, bindings, Sort::Operator)?;
                self.space = signature.dimension.unwrap_or(1);
                let points = bindings.and_then(|bindings| self.evaluate(start, bindings).ok());
                let fault = points.and_then(|points| match object.kind {
                    ObjectKind::Construction(_, p, stage) => {
                        derived::starting_points(&points, p, stage, self.document.counting).err()
                    }
                    _ => derived::finite(&points).err(),
                });
                fault.map_or(Ok(signature), |fault| Err(fault.at(object.span).into()))
            }
            ObjectKind::Identity => {
                Ok(Signature { sort: Sort::Operator, dimension: None, depth: 0 })
            }
            ObjectKind::Empty(sort) => Ok(Signature { sort: *sort, dimension: None, depth: 0 }),
            ObjectKind::Linear(linear, operands, numbers) => {
                for (number, bindings) in numbers.iter().cartesian_product(bindings) {
                    constant::required(number, bindings)?;
                }
                let (sorts, result) = linear.sorts();
                let signature = self.alike(&object.operands(), sorts, bindings)?;
                match linear {
                    Linear::Dom => drop(unless(Sort::Set, signature, &operands[0])?),
                    Linear::Multiple if signature.sort == Sort::Function => {
                        check_factors(numbers, bindings)?
                    }
                    Linear::Sum => {}
                    _ => drop(unless(Sort::Function, signature, &operands[0])?),
                }
                let signature = Signature { sort: result.unwrap_or(signature.sort), ..signature };
                let own = (*linear == Linear::Image).then_some(numbers.len());
                same_dimension(own, object, signature, &operands[0])
            }
        }
    }
}
