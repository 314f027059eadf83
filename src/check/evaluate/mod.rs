//! The values of operator and set expressions, and the faults that keep them from having one.

mod analysis;
mod conjugate;
mod definition;
mod derived;
mod evaluator;
mod fitzpatrick;
mod least;
mod operation;
mod signature;
mod subgradients;
mod vacuity;

pub use evaluator::Evaluator;
pub use operation::NoValue;
pub use signature::modulus;
