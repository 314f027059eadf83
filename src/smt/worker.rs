//! `verify-z3`, the program that runs z3 for `verify`. Nothing else links libz3.
//!
//! z3 can overrun its own time-out without bound, so it gets none and the parent kills this
//! program instead. It ends as soon as its input closes, however the parent ended.

mod protocol;

use std::io::{self, BufRead, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use signal_hook::low_level::exit;
use z3::ast::Real;
use z3::{Config, SatResult, Solver};

use self::protocol::{Reply, Request, Response};

static MEMORY: AtomicUsize = AtomicUsize::new(1 << 30);

fn main() -> io::Result<()> {
    writeln!(io::stderr(), "{}", protocol::STARTED).ok();
    let (sender, requests) = mpsc::channel();
    thread::spawn(move || {
        let mut lines = io::stdin().lock().lines().map_while(Result::ok);
        lines.try_for_each(|line| sender.send(line)).ok();
        exit(0)
    });
    thread::spawn(|| {
        while memory_stats::memory_stats().is_none_or(|m| m.physical_mem <= MEMORY.load(Relaxed)) {
            thread::sleep(Duration::from_millis(20));
        }
        exit(1)
    });
    for line in requests {
        let outcome = match serde_json::from_str::<Request>(&line) {
            Ok(request) if request.protocol == protocol::VERSION => {
                request.memory.inspect(|&bytes| MEMORY.store(bytes, Relaxed));
                answer(&request)
            }
            _ => Response::Unknown("it cannot read the request".to_owned()),
        };
        let version = version().unwrap_or_default();
        let reply = Reply { protocol: protocol::VERSION, version, outcome };
        writeln!(io::stdout(), "{}", serde_json::to_string(&reply)?)?;
    }
    Ok(())
}

/// The version of the libz3 that is loaded.
fn version() -> Option<[u32; 3]> {
    let dotted = z3::full_version().split_whitespace().find(|word| word.contains('.'))?;
    let mut numbers = dotted.split('.').map(|number| number.parse().ok());
    Some([numbers.next()??, numbers.next()??, numbers.next()??])
}

/// A context costs more than most queries, so it is kept. But a model depends on what its
/// context has seen, so that comes from a new one and is the same on every run.
fn answer(request: &Request) -> Response {
    match decide(request) {
        Response::Sat(_) => z3::with_z3_config(&Config::new(), || decide(request)),
        outcome => outcome,
    }
}

/// Uses a new solver each time: wrong answers are on record for incremental solving.
fn decide(request: &Request) -> Response {
    let Some(solver) = Solver::new_for_logic(request.logic.as_str()) else {
        return Response::Unknown(format!("it does not know the logic {}", request.logic));
    };
    solver.from_string(request.script.as_str());
    if solver.get_assertions().len() != request.assertions {
        return Response::Unknown("it did not read the whole query".to_owned());
    }
    match solver.check() {
        SatResult::Unsat => Response::Unsat,
        SatResult::Unknown => Response::Unknown(solver.get_reason_unknown().unwrap_or_default()),
        SatResult::Sat => {
            let model = solver.get_model();
            let value = |name: &String| {
                Some(model.as_ref()?.eval(&Real::new_const(name.as_str()), true)?.to_string())
            };
            let values: Option<Vec<_>> = request.variables.iter().map(value).collect();
            values.map_or(Response::Unknown("it gave no model".to_owned()), Response::Sat)
        }
    }
}
