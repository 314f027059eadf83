//! The SMT engine: statements as formulas of real arithmetic, and z3 in a child process.
//! `worker.rs` is no module of the library, but the source of that program.

mod child;
mod constants;
mod protocol;
pub mod query;
mod smtlib;
mod solver;
pub mod transcript;

pub use child::FLAG;
pub use smtlib::Script;
pub use solver::{Answer, Silence, Solver};
