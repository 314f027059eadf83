//! The values of operator and set expressions, and the faults that keep them from having one.

mod derived;
mod evaluator;
mod operation;
mod signature;
mod vacuity;

pub use evaluator::Evaluator;
pub use operation::NoValue;
pub use signature::modulus;
