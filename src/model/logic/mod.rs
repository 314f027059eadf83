//! Formulas over the reals, the sets that they define, and the ways to solve them.

pub mod chart;
pub mod eliminate;
pub mod formula;
pub mod signs;
pub mod solve;
pub mod system;
