//! Proves or refutes claims that a set-valued operator, given piece by piece, is (maximal)
//! p-cyclically monotone. This is the library behind the `verify` command; the README and the
//! `docs` folder describe claims files.
//!
//! ```
//! use monocycle::{Checker, Options, Verdict};
//!
//! let file = "
//! operators:
//!   Quarter: (x, y) -> (-y, x)
//! claims:
//!   - Quarter is maximal monotone
//!   - Quarter is 2-cyclically monotone
//! ";
//! let report = Checker::new(Options::default()).check_text("quarter.yaml", file);
//! let claims: Vec<_> = report.claims().collect();
//!
//! assert_eq!(claims[0].verdict(), Verdict::Proved);
//! assert_eq!(claims[1].verdict(), Verdict::Refuted);
//! assert_eq!(claims[1].witness().unwrap().points().len(), 3);
//! assert_eq!(report.exit_code(), 1);
//! ```
//!
//! Time limits stop a computation by unwinding, so do not build with `panic = "abort"`.

#![cfg_attr(not(command_line), allow(dead_code, unused_imports, reason = "the commands use these"))]

// Each module uses only those above it.
mod budget;

mod number;

mod polyhedra;

mod syntax;

mod plain;

mod model;

mod exact;
mod smt;

mod proof;

mod check;

mod report;

#[cfg(command_line)]
mod cli;

#[cfg(page)]
mod page;

#[cfg(test)]
#[path = "../tests/common/property.rs"]
mod property;

#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;

pub use check::{Checker, Engine, Options};
#[cfg(command_line)]
#[doc(hidden)]
pub use cli::main;
pub use model::{ClaimReport, Report, Verdict, Witness};
pub use syntax::Diagnostic;
