//! Cycles through finitely many points.

pub mod potential;
pub mod triples;
pub mod walks;
pub mod weights;
