//! A claim as formulas for a solver that does not trust this program. They are built from the
//! rules as typed; no cell and no verdict goes into them.

use std::rc::Rc;

use itertools::Itertools;

use super::typed::{MAX_OBLIGATIONS, MAX_POINTS, Omitted, Strand, Typed, tuples};
use crate::budget;
use crate::check::evaluate::Evaluator;
use crate::check::family::OpenSet;
use crate::model::pairing::{crossed, halves};
use crate::model::{System, lower_family, pairing, rotation};
use crate::smt::Script;
use crate::smt::transcript::{Meanings, Route, Transcript, sum};
use crate::syntax::ast::{Claim, Expr, Inequality, Notion, Object, ObjectKind, Order, Statement};
use crate::syntax::notions::{APART, Admissible};
use crate::syntax::on_pairs;

/// The most ways to fail that go into one formula.
const MAX_DENIED: usize = 200;

/// One formula of an exported claim.
pub struct Obligation {
    /// What a model of it would be.
    pub states: String,
    /// The piece and the text of each rule in it.
    pub rules: Vec<String>,
    pub script: Script,
}

/// Asserts something of some points, with the claim's parameters.
type Build = Rc<dyn Fn(&mut Transcript, &Meanings, &[Vec<String>])>;

/// One way for a statement to fail: a point of each route, of which `build` holds.
struct Failing {
    states: String,
    rules: Vec<String>,
    routes: Vec<Route>,
    build: Build,
}

type Failings = Result<Vec<Failing>, Omitted>;

impl Failing {
    fn each(tuples: Vec<Vec<&Strand>>, states: &str, build: Build) -> Vec<Self> {
        let one = |tuple: Vec<&Strand>| Self {
            states: states.to_owned(),
            rules: tuple
                .iter()
                .enumerate()
                .map(|(k, each)| format!("point {k} in {}", each.label()))
                .collect(),
            routes: tuple.iter().map(|each| each.route.clone()).collect(),
            build: Rc::clone(&build),
        };
        tuples.into_iter().map(one).collect()
    }

    /// One that speaks of all rules of a set at once.
    fn whole(
        set: &Typed,
        states: String,
        build: impl Fn(&Typed, &mut Transcript, &Meanings) + 'static,
    ) -> Self {
        let (rules, set) = (set.strands.iter().map(Strand::label).collect(), set.clone());
        Self {
            states,
            rules,
            routes: Vec::new(),
            build: Rc::new(move |script, names, _| build(&set, script, names)),
        }
    }

    fn assert(&self, script: &mut Transcript, names: &Meanings) {
        budget::tick(20_000);
        let points = self.routes.iter().map(|route| script.point(route, names, &[])).collect_vec();
        (self.build)(script, names, &points);
    }
}

pub fn obligations(evaluator: &mut Evaluator, claim: &Claim) -> Result<Vec<Obligation>, Omitted> {
    let all = failings(evaluator, claim)?;
    let member = |script: &mut Transcript| {
        let mut names = Meanings::of_parameters(
            claim.parameters(),
            &script.variables(claim.parameters().len()),
        );
        if let Some(family) = &claim.family {
            let condition = script.meets(&family.condition, true, &mut names);
            script.assert(condition);
        }
        names
    };
    if claim.family.is_none() || !claim.negated {
        let one = |failing: Failing| Obligation {
            script: Transcript::script(|script| {
                let names = member(script);
                failing.assert(script, &names);
            }),
            states: format!(
                "{}{}",
                if claim.family.is_some() { "parameter values and " } else { "" },
                failing.states
            ),
            rules: failing.rules,
        };
        return Ok(all.into_iter().map(one).collect());
    } else if all.len() > MAX_DENIED {
        return Err(Omitted::TooMany);
    }
    let script = Transcript::script(|script| {
        let names = member(script);
        all.iter().for_each(|failing| script.never(|script| failing.assert(script, &names)));
    });
    let states = "parameter values for which what the claim denies is true".to_owned();
    Ok(vec![Obligation { states, rules: Vec::new(), script }])
}

fn failings(evaluator: &mut Evaluator, claim: &Claim) -> Failings {
    let parameters = claim.parameters();
    let plan = evaluator.plan;
    // A solver would take a member that has no meaning for one that has no counterexample.
    let require_meaning = |open: Option<OpenSet>| {
        let Some(family) = &claim.family else { return Ok(()) };
        let (open, values) = open.zip(lower_family(family).ok()).ok_or(Omitted::Family)?;
        let is_avoided =
            |fault: &System| plan.is_empty(&fault.given(&values, parameters.len())) == Some(true);
        open.undefined.iter().all(is_avoided).then_some(()).ok_or(Omitted::Undefined)
    };
    require_meaning(OpenSet::of_numbers(&claim.statement, parameters, evaluator.space))?;
    let mut typed = |object: &Object| {
        let set = Typed::of(evaluator, object, parameters)?;
        require_meaning(
            claim.family.as_ref().and_then(|_| OpenSet::of(evaluator, object, parameters)),
        )?;
        Ok(set)
    };
    Ok(match &claim.statement {
        Statement::Monotone(object, order) => cycles(&typed(object)?, *order)?,
        Statement::Maximal(object, order) => {
            let operator = typed(object)?;
            cycles(&operator, *order)?.into_iter().chain([addable(&operator, *order)?]).collect()
        }
        Statement::Subset(a, b) | Statement::Member(a, b) => inclusion(a, b, &mut typed)?,
        Statement::Equal(a, b) => {
            inclusion(a, b, &mut typed)?.into_iter().chain(inclusion(b, a, &mut typed)?).collect()
        }
        Statement::Convex(object) => {
            let set = typed(object)?;
            let states = format!(
                "two points, one from each rule below, whose midpoint is not in {}",
                set.name
            );
            Failing::each(
                classes(&set.clone(), 2)?,
                &states,
                Rc::new(move |script, names, pair| {
                    set.lacks(
                        script,
                        names,
                        &sum(pair).iter().map(|x| format!("(/ {x} 2)")).collect_vec(),
                    );
                }),
            )
        }
        Statement::Closed(object) => vec![limit(&typed(object)?)],
        Statement::ForAll(inequality, objects) => {
            let sets: Vec<_> = objects.iter().map(typed).try_collect()?;
            let breaks = breaking(inequality, sets[0].dimension);
            let build: Build =
                Rc::new(move |script, names, points| breaks(script, names.clone(), points));
            Failing::each(tuples(&sets.iter().collect_vec())?, &broken(inequality), build)
        }
        Statement::Has(object, notion, constant) => {
            neighbour(&typed(object)?, *notion, constant.clone())?
        }
        Statement::All(_) => unreachable!("each part is exported by itself"),
    })
}

/// One tuple of each rotation class of rules.
fn classes(set: &Typed, len: usize) -> Result<Vec<Vec<&Strand>>, Omitted> {
    rotation::count(set.strands.len(), len)
        .filter(|&count| count <= MAX_OBLIGATIONS && len <= MAX_POINTS)
        .ok_or(Omitted::TooMany)?;
    let tuple = |class: Vec<usize>| class.iter().map(|&k| &set.strands[k]).collect();
    Ok(rotation::classes(set.strands.len(), len).map(tuple).collect())
}

fn violating(tuples: Vec<Vec<&Strand>>, p: usize) -> Vec<Failing> {
    let states =
        format!("{} points, one from each rule below, whose cycle sum S is positive", p + 1);
    Failing::each(tuples, &states, Rc::new(|script, _, cycle| script.assert(violates(cycle))))
}

fn deciding_p(operator: &Typed, order: Order) -> Result<usize, Omitted> {
    match order {
        Order::Finite(p) => Ok(p),
        Order::Every => pairing::deciding_p(order, operator.dimension).ok_or(Omitted::EveryOrder),
    }
}

fn cycles(operator: &Typed, order: Order) -> Failings {
    let p = deciding_p(operator, order)?;
    Ok(violating(classes(operator, p + 1)?, p))
}

fn addable(operator: &Typed, order: Order) -> Result<Failing, Omitted> {
    let (name, p) = (&operator.name, deciding_p(operator, order)?);
    if p == 1 {
        let states = format!("a vector that is no sum x + x* of a point of {name} (Minty)");
        return Ok(Failing::whole(operator, states, |set, script, names| {
            let gap = script.variables(set.dimension);
            for strand in &set.strands {
                script.never(|script| {
                    let mut x = script.point(&strand.route, names, &[]);
                    let u = x.split_off(set.dimension);
                    sum(&[x, u])
                        .iter()
                        .zip(&gap)
                        .for_each(|(a, b)| script.assert(format!("(= {a} {b})")));
                });
            }
        }));
    }
    let states = format!("a point of the {p}-polar of {name} that is not in it");
    Ok(Failing::whole(operator, states, move |set, script, names| {
        let new = script.variables(set.width());
        set.lacks(script, names, &new);
        script.never(|script| {
            let cycle =
                [new].into_iter().chain((0..p).map(|_| set.any_point(script, names))).collect_vec();
            script.assert(violates(&cycle));
        });
    }))
}

fn inclusion(
    small: &Object,
    large: &Object,
    typed: &mut impl FnMut(&Object) -> Result<Typed, Omitted>,
) -> Failings {
    let small = typed(small)?;
    if let ObjectKind::Polar(operand, p) = &large.kind {
        let operand = typed(operand)?;
        let chain = std::iter::repeat_n(&operand, MAX_POINTS.min(*p));
        return Ok(violating(tuples(&[&small].into_iter().chain(chain).collect_vec())?, *p));
    }
    let large = typed(large)?;
    let states =
        format!("a point of the rule below, from {}, that is not in {}", small.name, large.name);
    let build: Build = Rc::new(move |script, names, point| large.lacks(script, names, &point[0]));
    Ok(Failing::each(classes(&small, 1)?, &states, build))
}

fn limit(set: &Typed) -> Failing {
    Failing::whole(
        set,
        format!("a limit of points of {} that is not in it", set.name),
        |set, script, names| {
            let new = script.variables(set.width());
            set.lacks(script, names, &new);
            script.never(|script| {
                let radius = script.variable();
                script.assert(format!("(> {radius} 0)"));
                script.never(|script| {
                    for (a, b) in set.any_point(script, names).iter().zip(&new) {
                        script.assert(format!("(< (- {radius}) (- {a} {b}) {radius})"));
                    }
                });
            });
        },
    )
}

fn broken(inequality: &Inequality) -> String {
    let points = inequality.points.iter().map(|sides| sides.iter().join(" -> ")).join(", ");
    format!("{points}, one from each rule below, that break {}", inequality.condition)
}

fn breaking(
    inequality: &Inequality,
    d: usize,
) -> impl Fn(&mut Transcript, Meanings, &[Vec<String>]) + use<> {
    let pattern = inequality.pattern(d).expect("it has been validated");
    let condition =
        inequality.space(d).condition(&inequality.condition, true).expect("it has been validated");
    move |script, names, points| script.breaks(&points.concat(), &pattern, &condition, names)
}

fn neighbour(operator: &Typed, notion: Notion, constant: Option<Expr>) -> Failings {
    let (row, set, pairs) = (notion.row(), operator.clone(), || tuples(&[operator; 2]));
    let inequality = on_pairs(if notion == Notion::Para { APART } else { row.condition });
    let (states, breaks) = (broken(&inequality), breaking(&inequality, operator.dimension));
    let more = match (notion, row.modulus.filter(|_| constant.is_none())) {
        (Notion::Para, _) => {
            let states = format!("{states}, and whose x -> v is not in {}", set.name);
            Failing::each(
                pairs()?,
                &states,
                Rc::new(move |script, names, pair| {
                    breaks(script, Meanings::default(), pair);
                    set.lacks(script, names, &crossed(&pair[0], &pair[1]));
                }),
            )
        }
        (Notion::Rectangular, _) => {
            let states = "x -> u and y -> v, one from each rule below, with no bound on dot(x - z, w - v) over all z -> w";
            Failing::each(
                pairs()?,
                states,
                Rc::new(move |script, names, pair| unbounded(&set, script, names, pair)),
            )
        }
        (_, Some(modulus)) => {
            let states =
                format!("a sign that for each c some x -> u and y -> v break {}", row.condition);
            return Ok(vec![Failing::whole(operator, states, move |set, script, names| {
                script.never(|script| {
                    let c = script.variable();
                    let top = if modulus.range == Admissible::Fraction { " 1" } else { "" };
                    script.assert(format!("(< 0 {c}{top})"));
                    script.never(|script| {
                        let pair = [(); 2].map(|()| set.any_point(script, names));
                        breaks(script, Meanings::of_parameters(&["c".to_owned()], &[c]), &pair);
                    });
                });
            })]);
        }
        (_, None) => {
            let arguments = Vec::from_iter(constant.map(|c| ("c".to_owned(), c)));
            return Ok(Failing::each(
                pairs()?,
                &states,
                Rc::new(move |script, names, pair| {
                    let own = script.bind(&arguments, names);
                    breaks(script, own, pair);
                }),
            ));
        }
    };
    Ok(cycles(operator, Order::PAIRS)?.into_iter().chain(more).collect())
}

fn unbounded(operator: &Typed, script: &mut Transcript, names: &Meanings, pair: &[Vec<String>]) {
    let (x, v) = (halves(&pair[0]).0, halves(&pair[1]).1);
    script.never(|script| {
        let bound = script.variable();
        script.never(|script| {
            let own = operator.any_point(script, names);
            let (z, w) = halves(&own);
            let terms = (0..x.len())
                .map(|k| vec![format!("(* (- {} {}) (- {} {}))", x[k], z[k], w[k], v[k])]);
            script.assert(format!("(> {} {bound})", sum(&terms.collect_vec())[0]));
        });
    });
}

/// That the points, each x and then x*, have a positive cycle sum.
fn violates(points: &[Vec<String>]) -> String {
    let d = points[0].len() / 2;
    let terms = points
        .iter()
        .circular_tuple_windows()
        .flat_map(|(a, b)| (0..d).map(move |k| format!("(* (- {} {}) {})", b[k], a[k], a[d + k])));
    format!("(> {} 0)", sum(&terms.map(|term| vec![term]).collect_vec())[0])
}
