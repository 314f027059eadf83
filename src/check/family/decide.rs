//! One parameter is swept exactly, as a number or, under `cos` and `sin`, as an angle. What that
//! leaves open goes to a search among simple values and then to z3.

use std::collections::BTreeMap;
use std::sync::Mutex;

use itertools::Itertools;

use super::angles;
use super::members::Members;
use super::open::OpenFamily;
use super::sweep::{self, Interval, Stretch, Sweep};
use crate::budget::{self, Instant, Interrupt};
use crate::check::Engine;
use crate::check::evaluate::{Evaluator, NoValue};
use crate::check::instance::{Decision, instance};
use crate::check::methods::curved::Inquiry;
use crate::check::methods::{log_attempt, solver};
use crate::exact::sampling;
use crate::model::solve::{Solution, solve};
use crate::model::{
    Bindings, Declined, Derivation, Finder, Finding, Goal, InputError, Lemma, Theorem, Truth,
    Value, confirm, lower_family,
};
use crate::number::{Num, Poly, Vector};
use crate::smt::query::Query;
use crate::syntax::ast::{Claim, Family};

/// How many parameter values the search draws.
const DRAWS: usize = 24;

pub fn decide(
    evaluator: &mut Evaluator,
    claim: &Claim,
    family: &Family,
) -> Result<Decision, InputError> {
    evaluator.emptiness = Some(BTreeMap::new());
    evaluator.symbols += 1;
    let mut run = FamilyRun { evaluator, claim, family, premises: Vec::new() };
    let decision = budget::catch(|| run.decide());
    let always_empty =
        evaluator.emptiness.take().into_iter().flatten().find_map(|(_, error)| error);
    match (
        decision.unwrap_or_else(|interrupt| Err(Stop::Open(interrupt.to_string()))),
        always_empty,
    ) {
        (Ok(_), Some(error)) | (Err(Stop::Input(error)), _) => Err(error),
        (Ok(finding), None) => Ok(finding.into()),
        (Err(Stop::Refuted(decision)), _) => Ok(*decision),
        (Err(Stop::Open(reason)), _) => Ok(Finding::unknown(reason).into()),
        (Err(Stop::Pass(_)), _) => Ok(Finding::unknown(
            "no method covers all the parameter values, and none that was tried fails",
        )
        .into()),
    }
}

/// Why a method did not prove the claim.
enum Stop {
    Refuted(Box<Decision>),
    Input(InputError),
    Open(String),
    Pass(Declined),
}

const NOTHING_FOUND: Stop = Stop::Pass(Declined::NOTHING_FOUND);
const UNPROVED: Stop = Stop::Pass(Declined("the exact engine leaves some values open"));

struct FamilyRun<'a, 'b> {
    evaluator: &'b mut Evaluator<'a>,
    claim: &'b Claim,
    family: &'b Family,
    /// The members and the stretches of them that the current method has proved.
    premises: Vec<Lemma>,
}

impl FamilyRun<'_, '_> {
    fn decide(&mut self) -> Result<Finding, Stop> {
        let methods = [
            ("one member", Self::glance as fn(&mut Self) -> _),
            ("sweep", Self::as_number),
            ("sweep of an angle", Self::as_angle),
            ("sampling", Self::search),
            ("angles near the ends", Self::near_ends),
            ("z3 with parameters", Self::by_solver),
        ];
        let mut reason = None;
        for (name, method) in methods {
            let start = Instant::now();
            self.premises.clear();
            let outcome = budget::catch(|| method(self));
            let outcome = outcome.unwrap_or_else(|reason| Err(Stop::Open(reason.to_string())));
            let log = |attempt: Result<&_, &_>| {
                log_attempt(format_args!("all members"), name, start, attempt)
            };
            match &outcome {
                Ok(finding) => log(Ok(finding)),
                Err(Stop::Refuted(decision)) => log(Ok(&decision.finding)),
                Err(Stop::Input(_)) => {}
                Err(Stop::Open(cause)) => log(Ok(&Finding::unknown(reason.insert(cause.clone())))),
                Err(Stop::Pass(declined)) => log(Err(declined)),
            }
            if !matches!(outcome, Err(Stop::Open(_) | Stop::Pass(_))) {
                return outcome;
            }
        }
        Err(reason.map_or(NOTHING_FOUND, Stop::Open))
    }

    fn bindings(&self, values: impl IntoIterator<Item = Value>) -> Bindings {
        self.family.parameters.iter().cloned().zip(values).collect()
    }

    fn admits(&self, values: &[Num]) -> bool {
        let bindings = self.bindings(values.iter().cloned().map(Value::Number));
        // The condition has been validated, so no other fault is left.
        confirm::meets(&self.family.condition, true, &bindings)
            .unwrap_or_else(|_| budget::interrupt(Interrupt::HugeNumber))
    }

    /// Checks one member in full, and tells whether it is known to hold.
    fn member(&mut self, values: &[Num]) -> Result<bool, Stop> {
        let bindings = self.bindings(values.iter().cloned().map(Value::Number));
        match instance(self.evaluator, self.claim, &bindings, self.evaluator.plan) {
            Ok(decision) if decision.finding.is_false() => {
                let parameters =
                    self.family.parameters.iter().cloned().zip(values.iter().cloned()).collect();
                Err(Stop::Refuted(Box::new(Decision { parameters, ..decision })))
            }
            Ok(decision) => Ok(self.record(Goal::Member(values.to_vec()), decision.finding)),
            Err(NoValue::Input(error)) if !error.fault.is_inexpressible() => {
                Err(Stop::Input(error))
            }
            Err(_) => Ok(false),
        }
    }

    /// Keeps the proof of a finding, and tells whether it has one.
    fn record(&mut self, goal: Goal, finding: Finding) -> bool {
        let Truth::True(derivation) = finding.truth else { return false };
        self.premises.push(Lemma { goal, derivation });
        true
    }

    /// Whether the exact engine proves the claim for a value that may be symbolic. The goal of a
    /// symbol is known only once the sweep has settled.
    fn proves(&mut self, value: Value) -> bool {
        let goal = match &value {
            Value::Number(a) => Goal::Member(vec![a.clone()]),
            Value::Angle(cos, sin) => Goal::Angle(cos.clone(), sin.clone()),
        };
        let plan = self.evaluator.plan.exact();
        let bindings = self.bindings([value]);
        let decide = || instance(self.evaluator, self.claim, &bindings, plan);
        budget::sequentially(decide).is_ok_and(|decision| self.record(goal, decision.finding))
    }

    /// Sweeps an interval, and calls `other` on each point that the sweep singles out and on each
    /// interval where `test` fails.
    fn sweep(
        &mut self,
        interval: Interval,
        test: impl Fn(&mut Self, Num) -> bool,
        mut other: impl FnMut(&mut Self, Result<Num, Interval>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self.family.parameters.len() != 1 || self.evaluator.plan.engine == Engine::Smt {
            return Err(Stop::Pass(Declined("it needs one parameter and the exact engine")));
        }
        let mut sweep = Sweep::new(interval);
        loop {
            self.evaluator.symbols += 1;
            match sweep.next(&format!("a{}", self.evaluator.symbols)) {
                None => return Ok(()),
                Some(Stretch::Point(value)) => other(self, Ok(value))?,
                Some(Stretch::Symbolic(trial)) => {
                    let known = self.premises.len();
                    let passed = test(self, trial.parameter.symbol());
                    let valid = sweep.settle(trial);
                    for Lemma { goal, .. } in &mut self.premises[known..] {
                        let is_angle = matches!(goal, Goal::Angle(..));
                        *goal = Goal::Stretch { ends: valid.clone().into(), is_angle };
                    }
                    if !passed {
                        other(self, Err(valid))?;
                    }
                }
            }
        }
    }

    /// One member, briefly: a claim that is plainly false needs no sweep.
    fn glance(&mut self) -> Result<Finding, Stop> {
        let values = lower_family(self.family).map_err(Stop::Input)?;
        if let Solution::Found(solution) = solve(&values.condition, values.variables) {
            let member = Some(values.point_at(&solution)).filter(|member| self.admits(member));
            budget::share(20, || member.map(|member| self.member(&member)).transpose())
                .unwrap_or(Ok(None))?;
        }
        Err(NOTHING_FOUND)
    }

    fn as_number(&mut self) -> Result<Finding, Stop> {
        let mut complete = true;
        let test = |run: &mut Self, a: Num| {
            !run.admits(std::slice::from_ref(&a)) || run.proves(Value::Number(a))
        };
        self.sweep((None, None), test, |run, place| {
            let value = [place.clone().unwrap_or_else(|interval| sweep::inside(&interval))];
            let holds = !run.admits(&value) || run.member(&value)?;
            complete &= holds && place.is_ok();
            Ok(())
        })?;
        self.swept(complete)
    }

    fn swept(&mut self, complete: bool) -> Result<Finding, Stop> {
        let (theorem, premises) = (Theorem::Sweep, std::mem::take(&mut self.premises));
        if complete {
            Ok(Truth::True(Derivation { theorem, premises }).into())
        } else {
            Err(UNPROVED)
        }
    }

    /// The values that meet the condition: single ones, and open intervals.
    fn admitted(&mut self) -> Result<(Vec<Num>, Vec<Interval>), Stop> {
        let (mut points, mut intervals) = (Vec::new(), Vec::new());
        self.sweep(
            (None, None),
            |run, a| !run.admits(&[a]),
            |run, place| {
                match place {
                    Ok(value) => {
                        points.extend(Some(value).filter(|a| run.admits(std::slice::from_ref(a))))
                    }
                    Err(interval) => intervals.push(interval),
                }
                Ok(())
            },
        )?;
        Ok((points, intervals))
    }

    /// Proves by sweeping t = tan(a/2), which is monotone between odd multiples of pi.
    fn as_angle(&mut self) -> Result<Finding, Stop> {
        let (points, intervals) = self.admitted()?;
        let (exact, rough): (Vec<_>, Vec<_>) =
            points.into_iter().partition(|a| a.cos_sin().is_some());
        let around = rough.into_iter().map(|a| (Some(a.clone()), Some(a)));
        for interval in intervals.into_iter().chain(around) {
            let (arcs, passes_half_turn) = angles::arcs(&interval);
            if passes_half_turn && !self.proves(Value::Angle(-Num::ONE, Num::ZERO)) {
                return Err(UNPROVED);
            }
            let test = |run: &mut Self, t: Num| run.proves(angles::of_half_tangent(&t));
            for arc in arcs {
                self.sweep(arc, test, |run, place| {
                    place.is_ok_and(|t| test(run, t)).then_some(()).ok_or(UNPROVED)
                })?;
            }
        }
        let members = exact.into_iter().map(|a| self.member(&[a]));
        let complete = members.process_results(|mut all| all.all(|holds| holds))?;
        self.swept(complete)
    }

    fn search(&mut self) -> Result<Finding, Stop> {
        let values = lower_family(self.family).map_err(Stop::Input)?;
        let drawn = sampling::draw(&values, DRAWS).map(|sample| sample.point).collect_vec();
        // A parameter is taken for an angle if a plain fraction is refused in its place.
        let probe = self.bindings([Value::Number(Num::ratio(1, 7))]);
        let refused = |object| matches!(self.evaluator.evaluate(object, &probe), Err(NoValue::Input(e)) if e.fault.is_inexpressible());
        let uses_angles = self.claim.statement.objects().into_iter().any(refused);
        let angles = angles::simple().filter(|_| uses_angles && self.family.parameters.len() == 1);
        let candidates =
            angles.map(|a| vec![a]).chain(drawn.into_iter().sorted().dedup()).collect_vec();
        let search = || {
            candidates.into_iter().try_for_each(|values: Vector| {
                if self.admits(&values) { self.member(&values).map(drop) } else { Ok(()) }
            })
        };
        budget::share(3, search).unwrap_or(Ok(()))?;
        Err(NOTHING_FOUND)
    }

    /// A claim may fail only between the last simple angle and the end of its range.
    fn near_ends(&mut self) -> Result<Finding, Stop> {
        for t in self.admitted()?.1.iter().flat_map(angles::near_ends) {
            let bindings = self.bindings([angles::of_half_tangent(&t)]);
            let check = || instance(self.evaluator, self.claim, &bindings, self.evaluator.plan);
            match budget::share(8, check) {
                Ok(Ok(decision)) if decision.finding.is_false() => {
                    let parameters = vec![(format!("tan({}/2)", self.family.parameters[0]), t)];
                    return Err(Stop::Refuted(Box::new(Decision { parameters, ..decision })));
                }
                Ok(Err(_)) => break,
                _ => {}
            }
        }
        Err(NOTHING_FOUND)
    }

    /// With the parameters as variables.
    fn by_solver(&mut self) -> Result<Finding, Stop> {
        let plan = self.evaluator.plan;
        let open = plan.uses_solver().then(|| OpenFamily::of(self.evaluator, self.claim)).flatten();
        let open =
            open.ok_or(Stop::Pass(Declined("it needs z3, and a claim that is one formula")))?;
        let suspects = Mutex::new(Vec::new());
        let ask = |build: &dyn Fn(&mut Query, &[Poly])| {
            let build = |query: &mut Query| {
                let values = query.point_of(&open.values);
                build(query, &values);
            };
            solver::ask(plan.solver, build, |mut samples| {
                suspects.lock().expect("not poisoned").push(samples.remove(0).point);
                Finding::fails(Theorem::Witness(Finder::Word))
            })
        };
        let inquiry =
            Inquiry::of_family(&plan, open.dimension, open.systems(0), open.values.clone());
        let members = Members { open: &open, inquiry: &inquiry, ask: &ask };
        let finding = budget::sequentially(|| {
            open.doubt(&ask).map_or_else(|| members.decide(self.claim), Ok)
        });
        if !finding.as_ref().is_ok_and(Finding::is_true) {
            let failures = inquiry
                .models
                .take()
                .into_iter()
                .rev()
                .map(|model| model[..inquiry.fixed()].to_vec());
            for values in
                suspects.into_inner().expect("not poisoned").into_iter().chain(failures.take(3))
            {
                if self.admits(&values) {
                    self.member(&values)?;
                }
            }
        }
        let finding = finding.map_err(Stop::Pass)?;
        match finding.truth {
            Truth::True(_) => Ok(finding.resting_on(&open.grounds)),
            Truth::False(_) => {
                Err(Stop::Open("z3 names a parameter value that could not be confirmed".to_owned()))
            }
            Truth::Unknown(shortfall) => Err(Stop::Open(shortfall.reason)),
        }
    }
}
