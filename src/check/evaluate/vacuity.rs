//! Refuses families about which any claim would hold for the wrong reason: a `for` that no value
//! meets, and a rule that is empty for every value.
//!
//! The parameters are left as variables here. What that does not decide, such as an angle, is
//! found member by member while the claim is checked.

use crate::check::methods::Plan;
use crate::model::{
    Bindings, Fault, Formula, InputError, Lowered, System, lower_family, lower_values,
};
use crate::number::Poly;
use crate::syntax::ast::{Claim, Definition, Document, Family, Object, ObjectKind};

pub fn check_family(definition: &Definition, plan: Plan) -> Result<(), InputError> {
    match definition.parameters.len() {
        0 => Ok(()),
        count => check_rules(definition, &System::solutions(count, Formula::TRUE), "", plan),
    }
}

pub fn check_claim(document: &Document, claim: &Claim, plan: Plan) -> Result<(), InputError> {
    let Some(family) = &claim.family else { return Ok(()) };
    if plan.is_empty(&lower_family(family)?) == Some(true) {
        return Err(Fault::VacuousFamily(family.parameters.join(", ")).at(family.span));
    }
    let mut objects = claim.statement.objects().into_iter();
    objects.try_for_each(|object| check_members(document, object, family, plan))
}

fn check_members(
    document: &Document,
    object: &Object,
    family: &Family,
    plan: Plan,
) -> Result<(), InputError> {
    if let ObjectKind::Defined(index, arguments) = &object.kind
        && !arguments.is_empty()
        && let Ok(own) = lower_values(arguments, &family.parameters)
        && own.undefined.condition.is_false()
    {
        let values = own.system.given(&lower_family(family)?, family.parameters.len());
        check_rules(&document.definitions[*index], &values, " that the claim speaks of", plan)?;
    }
    object.operands().into_iter().try_for_each(|part| check_members(document, part, family, plan))
}

/// The points of `values` are the arguments that matter.
fn check_rules(
    definition: &Definition,
    values: &System,
    which: &str,
    plan: Plan,
) -> Result<(), InputError> {
    for (_, syntax) in definition.body.rules().filter(|(_, rule)| !rule.is_void()) {
        let Ok(rule) = Lowered::new(syntax, &Bindings::new()) else { continue };
        let arguments = values.instance(&mut { rule.system.variables });
        let links =
            definition.parameters.iter().zip(&arguments.point).filter_map(|(name, value)| {
                Some(Formula::equal(&Poly::variable(*rule.names.get(name)?), value))
            });
        let condition = Formula::all(links.chain([rule.system.condition, arguments.condition]));
        if plan.is_empty(&System::solutions(arguments.variables, condition)) == Some(true) {
            let parameters = definition.parameters.join(", ") + which;
            return Err(Fault::EmptyFamily(parameters).at(syntax.span));
        }
    }
    Ok(())
}
