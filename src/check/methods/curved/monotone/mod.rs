//! Theorems on cycles, and one search for a violating cycle.

pub mod curl;
pub mod jacobian;
pub mod matrix;
pub mod radial;
pub mod summands;
pub mod tangent;
