//! Inclusion, convexity, and inequalities on cells.

pub mod convexity;
pub mod formulas;
pub mod inclusion;
pub mod tuples;
