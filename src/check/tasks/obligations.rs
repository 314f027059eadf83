//! A claim as formulas for a solver that does not trust this program. They are built from the
//! rules as typed; no cell and no verdict goes into them.

use itertools::Itertools;

use crate::budget;
use crate::check::evaluate::{Evaluator, NoValue};
use crate::check::family::OpenFamily;
use crate::model::{Bindings, Origin, Part, PointSet, pairing, rotation};
use crate::smt::Script;
use crate::smt::transcript::{Meanings, Transcript, sum, violates};
use crate::syntax::ast::{Claim, Document, Family, Object, ObjectKind, Order, Statement};

/// The most files that one claim may give.
const MAX_OBLIGATIONS: u64 = 50_000;
/// The most points in one obligation.
const MAX_POINTS: usize = 1000;

pub struct Obligation {
    /// What a model of it would be.
    pub states: String,
    /// The piece and the text of each rule in it.
    pub rules: Vec<String>,
    pub script: Script,
}

#[derive(Debug, thiserror::Error)]
pub enum Omitted {
    #[error(
        "{0} is computed by verify, not given by rules; `verify show --format yaml` writes its rules"
    )]
    Computed(String),
    #[error("it speaks of cycles of every length, which no finite set of formulas covers")]
    EveryOrder,
    #[error("it would take more than {MAX_OBLIGATIONS} files, or {MAX_POINTS} points in one")]
    TooMany,
    #[error(
        "of claims on families, only p-cyclic monotonicity of one whole family of algebraic rules is exported"
    )]
    Family,
    #[error("it has an error, or uses a definition that has one")]
    Faulty,
    #[error("{0}")]
    Unavailable(String),
}

type Obligations = Result<Vec<Obligation>, Omitted>;

/// An operator or set that is given by rules and tables.
struct Typed(PointSet);

impl Typed {
    fn of(evaluator: &mut Evaluator, object: &Object) -> Result<Self, Omitted> {
        if !is_typed(object, evaluator.document) {
            return Err(Omitted::Computed(object.text.clone()));
        }
        evaluator.evaluate(object, &Bindings::new()).map(Self).map_err(|failure| match failure {
            NoValue::Input(error) => Omitted::Unavailable(error.fault.to_string()),
            NoValue::Unknown(reason) => Omitted::Unavailable(reason),
        })
    }

    /// Each part with its description.
    fn rules(&self) -> Vec<(String, &Part)> {
        let parts = self
            .0
            .pieces
            .iter()
            .flat_map(|piece| piece.parts.iter().map(move |part| (piece, part)));
        let described = parts.map(|(piece, part)| match &part.origin {
            Origin::Rule(rule) => (format!("piece {}: {}", piece.name, rule.syntax), &**part),
            _ => (format!("piece {}", piece.name), &**part),
        });
        described.collect()
    }

    fn points(&self, script: &mut Transcript, parts: &[&Part]) -> Vec<Vec<String>> {
        parts.iter().map(|part| script.point(part, self.0.dimension, &[])).collect()
    }

    fn lacks(&self, script: &mut Transcript, point: &[String]) {
        let wanted = point.iter().cloned().map(Some).collect_vec();
        for part in self.0.parts() {
            script.never(|script| drop(script.point(part, self.0.dimension, &wanted)));
        }
    }

    /// A point of whichever part.
    fn any_point(&self, script: &mut Transcript) -> Vec<String> {
        if let Ok(only) = self.0.parts().exactly_one() {
            return script.point(only, self.0.dimension, &[]);
        }
        let point = (0..self.0.width()).map(|_| script.variable()).collect_vec();
        let wanted = point.iter().cloned().map(Some).collect_vec();
        let options = self.0.parts().map(|part| {
            script.possibly(|script| drop(script.point(part, self.0.dimension, &wanted)))
        });
        let options = options.collect();
        script.assert_any(options);
        point
    }

    fn maximality(&self, p: usize) -> Obligation {
        let (name, d) = (&self.0.name, self.0.dimension);
        let rules = self.rules().into_iter().map(|(label, _)| label).collect();
        if p == 1 {
            let states = format!("a vector that is no sum x + x* of a point of {name} (Minty)");
            return obligation(states, rules, |script| {
                let gap = (0..d).map(|_| script.variable()).collect_vec();
                for part in self.0.parts() {
                    script.never(|script| {
                        let mut x = script.point(part, d, &[]);
                        let u = x.split_off(d);
                        sum(&[x, u])
                            .iter()
                            .zip(&gap)
                            .for_each(|(a, b)| script.assert(format!("(= {a} {b})")));
                    });
                }
            });
        }
        obligation(
            format!("a point of the {p}-polar of {name} that is not in it"),
            rules,
            |script| {
                let new = (0..2 * d).map(|_| script.variable()).collect_vec();
                self.lacks(script, &new);
                script.never(|script| {
                    let cycle = [new]
                        .into_iter()
                        .chain((0..p).map(|_| self.any_point(script)))
                        .collect_vec();
                    script.assert(violates(&cycle));
                });
            },
        )
    }
}

fn is_typed(object: &Object, document: &Document) -> bool {
    budget::tick(100);
    match &object.kind {
        ObjectKind::Pieces(_) | ObjectKind::Csv(..) => true,
        ObjectKind::Defined(index, _) => is_typed(&document.definitions[*index].body, document),
        ObjectKind::Piece(..)
        | ObjectKind::Union(_)
        | ObjectKind::Dom(_)
        | ObjectKind::Ran(_)
        | ObjectKind::Image(..) => object.operands().iter().all(|part| is_typed(part, document)),
        ObjectKind::Segments(_)
        | ObjectKind::Convex(_)
        | ObjectKind::WithNormals(_)
        | ObjectKind::Polar(..)
        | ObjectKind::Construction(..)
        | ObjectKind::Faulty => false,
    }
}

fn obligation(
    states: String,
    rules: Vec<String>,
    build: impl FnOnce(&mut Transcript),
) -> Obligation {
    budget::tick(20_000);
    Obligation { states, rules, script: Transcript::script(build) }
}

/// The obligation for one tuple of described rules.
fn of_tuple<T: Copy>(
    tuple: Vec<&(String, T)>,
    states: &str,
    build: impl Fn(&mut Transcript, &[T]),
) -> Obligation {
    let described = tuple.iter().enumerate().map(|(k, (label, _))| format!("point {k} in {label}"));
    let rules = tuple.iter().map(|(_, rule)| *rule).collect_vec();
    obligation(states.to_owned(), described.collect(), |script| build(script, &rules))
}

/// One obligation for each rotation class of rules.
fn classes<T: Copy>(
    rules: &[(String, T)],
    len: usize,
    states: &str,
    build: impl Fn(&mut Transcript, &[T]),
) -> Obligations {
    rotation::count(rules.len(), len)
        .filter(|&count| count <= MAX_OBLIGATIONS && len <= MAX_POINTS)
        .ok_or(Omitted::TooMany)?;
    let one =
        |class: Vec<usize>| of_tuple(class.iter().map(|&i| &rules[i]).collect(), states, &build);
    Ok(rotation::classes(rules.len(), len).map(one).collect())
}

fn violating(p: usize) -> String {
    format!("{} points, one from each rule below, whose cycle sum S is positive", p + 1)
}

pub fn obligations(evaluator: &mut Evaluator, claim: &Claim) -> Obligations {
    if let Some(family) = &claim.family {
        return of_family(evaluator.document, claim, family);
    }
    match &claim.statement {
        Statement::Monotone(object, order) | Statement::Maximal(object, order) => {
            let operator = Typed::of(evaluator, object)?;
            let p = match order {
                Order::Finite(p) => *p,
                Order::Every => {
                    pairing::deciding_p(*order, operator.0.dimension).ok_or(Omitted::EveryOrder)?
                }
            };
            let mut all = classes(&operator.rules(), p + 1, &violating(p), |script, parts| {
                let cycle = operator.points(script, parts);
                script.assert(violates(&cycle));
            })?;
            all.extend(
                matches!(claim.statement, Statement::Maximal(..)).then(|| operator.maximality(p)),
            );
            Ok(all)
        }
        Statement::Subset(a, b) | Statement::Member(a, b) => inclusion(evaluator, a, b),
        Statement::Equal(a, b) => {
            Ok(inclusion(evaluator, a, b)?.into_iter().chain(inclusion(evaluator, b, a)?).collect())
        }
        Statement::Convex(object) => {
            let set = Typed::of(evaluator, object)?;
            let states = format!(
                "two points, one from each rule below, whose midpoint is not in {}",
                set.0.name
            );
            classes(&set.rules(), 2, &states, |script, pair| {
                let twice = sum(&set.points(script, pair));
                set.lacks(script, &twice.iter().map(|x| format!("(/ {x} 2)")).collect_vec());
            })
        }
    }
}

fn inclusion(evaluator: &mut Evaluator, small: &Object, large: &Object) -> Obligations {
    let small = Typed::of(evaluator, small)?;
    let ObjectKind::Polar(operand, p) = &large.kind else {
        let large = Typed::of(evaluator, large)?;
        let states = format!(
            "a point of the rule below, from {}, that is not in {}",
            small.0.name, large.0.name
        );
        return classes(&small.rules(), 1, &states, |script, part| {
            let point = small.points(script, part).remove(0);
            large.lacks(script, &point);
        });
    };
    let operand = Typed::of(evaluator, operand)?;
    let (first, chain) = (small.rules(), operand.rules());
    let count = u32::try_from(*p)
        .ok()
        .and_then(|p| (chain.len() as u64).checked_pow(p)?.checked_mul(first.len() as u64));
    count.filter(|&count| count <= MAX_OBLIGATIONS && *p < MAX_POINTS).ok_or(Omitted::TooMany)?;
    let places = [first.iter()].into_iter().chain(std::iter::repeat_n(chain.iter(), *p));
    let one = |tuple| {
        of_tuple(tuple, &violating(*p), |script, parts| {
            let cycle = small.points(script, parts);
            script.assert(violates(&cycle));
        })
    };
    Ok(places.multi_cartesian_product().map(one).collect())
}

fn of_family(document: &Document, claim: &Claim, family: &Family) -> Obligations {
    let open = OpenFamily::of(document, claim).ok_or(Omitted::Family)?;
    let ObjectKind::Defined(index, arguments) = &claim.statement.objects()[0].kind else {
        return Err(Omitted::Family);
    };
    let (definition, len) = (&document.definitions[*index], open.p + 1);
    let rules = definition
        .body
        .rules()
        .map(|(piece, rule)| (format!("piece {}: {rule}", piece.name), &**rule));
    let rules = rules.collect_vec();
    let member = |script: &mut Transcript| {
        let parameters = family.parameters.iter().map(|_| script.variable()).collect_vec();
        let mut names = Meanings::of_parameters(&family.parameters, &parameters);
        let condition = script.meets(&family.condition, true, &mut names);
        script.assert(condition);
        arguments.iter().map(|argument| script.expr(argument, &mut names)).collect_vec()
    };
    let cycle = |script: &mut Transcript, tuple: &[_], values: &[String]| {
        let names = || Meanings::of_parameters(&definition.parameters, values);
        let points =
            tuple.iter().map(|&rule| script.point_of_rule(rule, names(), &[])).collect_vec();
        script.assert(violates(&points));
    };
    if !claim.negated {
        let states = format!("parameter values and {}", violating(open.p));
        return classes(&rules, len, &states, |script, tuple| {
            let values = member(script);
            cycle(script, tuple, &values);
        });
    } else if !open.is_small() {
        return Err(Omitted::TooMany);
    }
    let states = format!("parameter values for which no {len} points have a positive cycle sum");
    Ok(vec![obligation(states, Vec::new(), |script| {
        let values = member(script);
        for class in rotation::classes(rules.len(), len) {
            script.never(|script| {
                cycle(script, &class.iter().map(|&i| rules[i].1).collect_vec(), &values)
            });
        }
    })])
}
