//! The library inside a program that has work and memory of its own.

mod common;

use std::collections::BTreeSet;
use std::sync::Mutex;

use common::{file, options};
use monocycle::{Checker, Engine};

#[test]
fn the_memory_of_the_host_is_not_charged_to_a_claim() {
    let text = file(
        &["A: (1, 0) -> (0, 1); (0, 1) -> (-1, 0); (-1, 0) -> (-1, -2)"],
        &["construct(A, 2) is maximal 2-cyclically monotone"; 50],
    );
    let mut options = options(Engine::Exact);
    options.memory = 1 << 20;
    let (checker, mut hoard) = (Checker::new(options), Vec::new());
    std::thread::scope(|scope| {
        let work = scope.spawn(|| checker.check_text("a.yaml", &text));
        while !work.is_finished() && hoard.len() < 300 {
            hoard.push(vec![1u8; 1 << 20]);
        }
        assert_eq!(work.join().unwrap().exit_code(), 0);
    });
}

/// Notes the name of the thread on which each method runs.
struct Threads(Mutex<BTreeSet<String>>);

impl log::Log for Threads {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }

    fn log(&self, _: &log::Record) {
        self.0.lock().unwrap().insert(std::thread::current().name().unwrap_or("own").to_owned());
    }

    fn flush(&self) {}
}

/// A time limit unwinds whatever runs on its thread, so that must be no thread of the host.
#[test]
fn no_method_runs_on_a_thread_of_the_host() {
    static THREADS: Threads = Threads(Mutex::new(BTreeSet::new()));
    log::set_logger(&THREADS).unwrap();
    log::set_max_level(log::LevelFilter::Debug);
    let text = file(&["T: x -> x"], &["T is maximal monotone"]);
    let check = || Checker::new(options(Engine::Exact)).check_text("a.yaml", &text).exit_code();
    let host = || rayon::ThreadPoolBuilder::new().thread_name(|_| "host".to_owned());
    assert_eq!([check(), host().build().unwrap().install(check)], [0, 0]);
    assert_eq!(Vec::from_iter(THREADS.0.lock().unwrap().clone()), ["own"]);
    host().build_global().expect("the global pool is still the host's to set up");
}
