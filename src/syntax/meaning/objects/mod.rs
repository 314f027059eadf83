//! Expressions for operators, sets and functions.

pub mod algebra;
pub mod analysis;
pub mod object;
