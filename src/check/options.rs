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
///
/// ```
/// use std::time::Duration;
///
/// let mut options = monocycle::Options::default();
/// options.engine = monocycle::Engine::Exact;
/// options.timeout = Duration::from_secs(5);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Which methods may decide a claim.
    pub engine: Engine,
    /// The time limit for each claim; 60 seconds by default.
    pub timeout: Duration,
    /// The most bytes for one matrix of a computation, and for each z3 process; 1 GiB by default.
    pub memory: usize,
    /// Whether all growth of this process counts towards [`memory`](Self::memory), as it does in
    /// `verify`. Off by default: it suits only a process that does nothing else.
    pub watches_process: bool,
    /// A `verify` or `verify-z3` program, through which z3 runs so that it can be stopped. By
    /// default `verify` is looked up on `PATH`. Without it, a claim that needs z3 is unknown.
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
            memory: 1 << 30,
            watches_process: false,
            solver_program: "verify".into(),
            ledger: false,
            strict: false,
        }
    }
}
