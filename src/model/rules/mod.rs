//! From syntax trees to numbers and systems.

pub mod constant;
pub mod lattice;
pub mod lower;
pub mod open;
