//! What a caller may choose.

use std::path::PathBuf;
use std::time::Duration;

/// Which methods may decide a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The exact engine where it applies, and z3 elsewhere.
    #[default]
    Auto,
    /// Never z3.
    Exact,
    /// z3, after a cheap search for counterexamples.
    Smt,
    /// Each engine by itself. Disagreement is an internal error.
    Both,
}

/// The settings of a [`Checker`](crate::Checker). Start from [`Options::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Which methods may decide a claim.
    pub engine: Engine,
    /// The time limit for each claim; 60 seconds by default.
    pub timeout: Duration,
    /// The `verify` program, in which z3 runs so that it can be stopped. By default it is looked
    /// up on `PATH`. Without it, a claim that needs z3 is unknown.
    pub solver_program: PathBuf,
    /// Whether to go through the rotation classes even where one test covers them all.
    pub(crate) ledger: bool,
    /// Whether to accept the plain grammar alone.
    pub(crate) strict: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            timeout: Duration::from_secs(60),
            solver_program: "verify".into(),
            ledger: false,
            strict: false,
        }
    }
}
