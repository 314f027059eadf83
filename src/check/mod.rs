//! From a parsed file to its verdicts.
//!
//! `methods` decides one question about given operators. `evaluate` gives expressions their
//! values, `instance` joins the two, and `family` does so for every value of some parameters.
//! `claim` confirms the `witness`, `file` goes through a file, and `tasks` holds what the commands
//! other than checking need.

mod claim;
mod evaluate;
mod family;
mod file;
mod instance;
mod methods;
mod options;
mod reading;
pub mod tasks;
mod witness;
#[cfg(test)]
mod witness_tests;

pub use file::Checker;
pub(crate) use file::Input;
pub use options::{Engine, Options};
