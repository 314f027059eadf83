//! Theorems that prove a claim about a curved operator from questions about one or two points.
//! Their hypotheses are only sufficient, so none of them refutes.

pub mod continuous;
pub mod jacobian;
mod polynomial;
pub mod radial;
