//! Seeded property tests, for the unit tests too.

use std::cell::RefCell;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs a test on the same `cases` values each time, and shrinks one that fails. It returns the
/// outcomes, so that a caller can see that each kind came up.
pub fn for_all<S: Strategy, T>(cases: u32, values: S, test: impl Fn(S::Value) -> T) -> Vec<T> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let outcomes = RefCell::new(Vec::new());
    let run = |value| {
        let outcome = test(value);
        outcomes.borrow_mut().push(outcome);
        Ok(())
    };
    TestRunner::new(config).run(&values, run).unwrap_or_else(|failure| panic!("{failure}"));
    outcomes.into_inner()
}
