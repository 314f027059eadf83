//! Works out a file's operators, picks a method for each claim, runs its cases in parallel, and
//! confirms its witness.

mod angles;
mod cases;
mod claim;
mod evaluate;
pub mod export;
mod family;
mod file;
mod open_family;
mod operations;
mod options;
mod plan;
mod reading;
pub mod search;
pub mod show;
mod signature;
mod simplify;
mod solver;
mod sweep;
mod vacuity;
mod witness;

pub use file::Checker;
pub(crate) use file::Input;
pub use options::{Engine, Options};
