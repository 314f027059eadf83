//! Lowers what a claim says with its parameters left as variables: its `for`, its arguments and its
//! inequalities.

use super::constant::Bindings;
use super::lower::Lowering;
use crate::model::{Formula, InputError, System};
use crate::number::Poly;
use crate::syntax::ast::{self, Condition, Expr, ExprKind};

/// The parameter values that a claim speaks of.
pub fn lower_family(family: &ast::Family) -> Result<System, InputError> {
    let bindings = Bindings::new();
    let mut lowering = Lowering::new(&bindings);
    let point = family.parameters.iter().map(|name| lowering.named(name)).collect();
    let condition = lowering.meets(&family.condition, true).map_err(InputError::outside_rule)?;
    Ok(lowering.system(point, condition))
}

/// Something in which parameters are left as variables.
pub struct OpenSystem {
    /// Its point ends with the parameters. It has none where an expression is undefined.
    pub system: System,
    /// The parameters at which that is so.
    pub undefined: System,
}

/// The values of some expressions.
pub fn lower_values(values: &[Expr], parameters: &[String]) -> Result<OpenSystem, InputError> {
    let bindings = Bindings::new();
    let mut lowering = Lowering::new(&bindings);
    let point = values.iter().map(|value| lowering.poly(value)).collect::<Result<_, _>>()?;
    Ok(lowering.open(point, Formula::TRUE, parameters))
}

/// The points that are the `pattern` for some values of its variables, and at which the condition
/// fails. Their coordinates are the first variables.
pub fn lower_violation(
    pattern: &[Expr],
    condition: &Condition,
    bindings: &Bindings,
    parameters: &[String],
) -> Result<OpenSystem, InputError> {
    let mut lowering = Lowering::new(bindings);
    lowering.variables = pattern.len();
    for (k, coordinate) in pattern.iter().enumerate() {
        if let ExprKind::Variable(name) = &coordinate.kind {
            lowering.names.entry(name.clone()).or_insert(k);
        }
    }
    let (point, mut parts) = (Poly::variables_in(0..pattern.len()), Vec::new());
    for (own, coordinate) in point.iter().zip(pattern) {
        parts.push(Formula::equal(own, &lowering.poly(coordinate)?));
    }
    parts.push(lowering.condition(condition)?.negated());
    Ok(lowering.open(point, Formula::all(parts), parameters))
}

impl Lowering<'_> {
    fn open(
        mut self,
        mut point: Vec<Poly>,
        condition: Formula,
        parameters: &[String],
    ) -> OpenSystem {
        let own: Vec<_> = parameters.iter().map(|name| self.named(name)).collect();
        let cases = self.undefined.iter().map(|(earlier, fault)| {
            Formula::all(self.definitions[..*earlier].iter().chain([fault]).cloned())
        });
        let undefined = System {
            variables: self.variables,
            point: own.clone(),
            condition: Formula::any(cases),
        };
        point.extend(own);
        OpenSystem { system: self.system(point, condition), undefined }
    }

    /// As [`confirm::meets`](crate::model::confirm::meets): the equations of a comparison hold for
    /// it alone.
    fn meets(&mut self, condition: &Condition, wanted: bool) -> Result<Formula, InputError> {
        Ok(match condition {
            Condition::And(list) | Condition::Or(list) => {
                let parts: Vec<_> =
                    list.iter().map(|c| self.meets(c, wanted)).collect::<Result<_, _>>()?;
                let needs_all = matches!(condition, Condition::And(_)) == wanted;
                if needs_all { Formula::all(parts) } else { Formula::any(parts) }
            }
            Condition::Not(inner) => self.meets(inner, !wanted)?,
            Condition::Compare(..) => {
                let holds = self.condition(condition)?;
                self.radicals.clear();
                let outcome = if wanted { holds } else { holds.negated() };
                Formula::all([outcome].into_iter().chain(self.definitions.drain(..)))
            }
        })
    }
}
