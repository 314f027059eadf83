//! Asks z3, in child processes that are killed at the time limit, and believes only what it must.

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use itertools::Itertools;

use super::child::{Child, NoReply};
use super::protocol::{self, Reply, Request, Response};
use super::query::Query;
use super::smtlib::{self, Script};
use crate::budget::{self, Interrupt};
use crate::model::{Finder, Formula, Test};
use crate::number::{Vector, vector};

/// The oldest libz3 that the `z3` crate supports. 4.8.12 is known to give wrong `unsat` answers.
const OLDEST_TRUSTED: [u32; 3] = [4, 13, 3];

/// The binary places of the bounds on `pi` and `e`, in the order in which they are tried.
const PRECISIONS: [u32; 4] = [16, 64, 256, 1024];

/// Whether a query has a solution.
pub enum Answer {
    Unsat(Test),
    /// Values of the variables.
    Sat(Vector, Finder),
    Unknown(Silence),
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Silence {
    #[cfg_attr(
        not(page),
        error("this needs z3, and verify was built without it; install it with `make install`")
    )]
    #[cfg_attr(
        page,
        error(
            "this needs z3, which this page lacks; the `verify` command has it, from monocycle's Python wheel or from `make install`"
        )
    )]
    NotLinked,
    #[error(
        "libz3 {} is older than {} and can give wrong answers; `make install` builds verify with a current one",
        .0.iter().join("."), OLDEST_TRUSTED.iter().join(".")
    )]
    Outdated([u32; 3]),
    #[error(transparent)]
    NoReply(#[from] NoReply),
    #[error("z3 gave up: {0}")]
    GaveUp(String),
    #[error("z3 found only a model that fails its re-check")]
    BadModel,
    #[error(
        "z3 finds a model while pi and e are only bounded, and quantifiers keep it from being checked"
    )]
    Relaxed,
    /// Of the exact engine, which answers some queries too.
    #[error("it is not linear but for one quadratic")]
    NotQuadratic,
}

/// A pool of idle solver processes.
pub struct Solver {
    program: PathBuf,
    memory: usize,
    idle: Mutex<Vec<Child>>,
    /// Whether z3 was wanted in a build that has none.
    was_missed: AtomicBool,
}

impl Solver {
    /// `program` is a `verify` or a `verify-z3`. Each process may use `memory` bytes.
    pub fn new(program: PathBuf, memory: usize) -> Self {
        Self { program, memory, idle: Mutex::default(), was_missed: false.into() }
    }

    /// Why z3 was not asked, if it has been wanted since the last call and this build has none.
    pub fn take_absence(&self) -> Option<Silence> {
        self.was_missed.swap(false, Relaxed).then_some(Silence::NotLinked)
    }

    /// Which z3 answers, or why none does.
    pub fn describe(&self) -> String {
        match self.exchange(&Script::of(&Formula::TRUE, 0), &[]).map(|reply| reply.version) {
            Ok(version) if version < OLDEST_TRUSTED => {
                format!("z3 {}, too old to be believed", version.iter().join("."))
            }
            Ok(version) => format!("z3 {}", version.iter().join(".")),
            Err(Silence::NotLinked) => "no solver: built without z3".to_owned(),
            Err(silence) => format!("no solver: {silence}"),
        }
    }

    /// Decides a query within the current budget.
    pub fn check(&self, query: &Query) -> Answer {
        let asked = query.formula();
        let formula = budget::share(8, || asked.eliminated()).unwrap_or_else(|_| asked.clone());
        // A witness is checked against the rules, where a removed quantifier may be out of reach.
        let finder = |own| if asked.is_quantified() { Finder::Word } else { own };
        if formula.is_false() {
            return Answer::Unsat(Test::Evaluation);
        } else if formula.is_true() {
            return Answer::Sat(vector::zeros(query.variables), finder(Finder::Exact));
        }
        let free = formula.free_variables().into_iter().collect_vec();
        for precision in PRECISIONS {
            let script = Script::of(&formula, precision);
            let reply = match self.exchange(&script, &free) {
                Ok(reply) => reply,
                Err(silence) => return Answer::Unknown(silence),
            };
            // With quantifiers, `sat` hides an `unsat` inside.
            let checkable = matches!(reply.outcome, Response::Sat(_)) && !formula.is_quantified();
            if !checkable && reply.version < OLDEST_TRUSTED {
                return Answer::Unknown(Silence::Outdated(reply.version));
            }
            let values = match reply.outcome {
                Response::Unsat if formula.is_quantified() => {
                    return Answer::Unsat(Test::Quantifiers);
                }
                Response::Unsat => return Answer::Unsat(Test::Solver),
                Response::Unknown(reason) => return Answer::Unknown(Silence::GaveUp(reason)),
                Response::Sat(texts) => model(&free, &texts, query.variables),
            };
            match values
                .filter(|values| if checkable { formula.holds(values) } else { !script.relaxed })
            {
                Some(values) => return Answer::Sat(values, finder(Finder::Model)),
                None if script.relaxed => {}
                None => return Answer::Unknown(Silence::BadModel),
            }
        }
        Answer::Unknown(if formula.is_quantified() { Silence::Relaxed } else { Silence::BadModel })
    }

    fn exchange(&self, script: &Script, free: &[usize]) -> Result<Reply, Silence> {
        if !cfg!(feature = "smt") {
            self.was_missed.store(true, Relaxed);
            return Err(Silence::NotLinked);
        }
        let time = budget::remaining().unwrap_or(Duration::MAX);
        if time.is_zero() {
            budget::interrupt(Interrupt::Time);
        }
        let request = Request {
            protocol: protocol::VERSION,
            memory: Some(self.memory),
            logic: script.logic.to_owned(),
            script: script.text.clone(),
            assertions: script.assertions,
            variables: free.iter().copied().map(smtlib::name).collect(),
        };
        let idle = self.idle.lock().expect("not poisoned").pop();
        let child = idle.map_or_else(|| Child::start(&self.program), Ok)?;
        let reply = child.ask(request, time)?;
        self.idle.lock().expect("not poisoned").push(child);
        Ok(reply)
    }
}

fn model(free: &[usize], texts: &[String], variables: usize) -> Option<Vector> {
    let mut values = vector::zeros(variables);
    for (variable, text) in free.iter().zip(texts) {
        values[*variable] = smtlib::parse_value(text)?;
    }
    Some(values)
}
