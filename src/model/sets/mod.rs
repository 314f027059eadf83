//! Operators, sets and functions, and the re-check of their points.

pub mod confirm;
pub mod function;
pub mod linear;
pub mod locate;
pub mod point_set;
pub mod region;
pub mod requirement;
pub mod shape;
