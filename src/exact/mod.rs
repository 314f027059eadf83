//! The exact engine: one file for each theorem, whose header says why the code decides it.
//! A function that returns an `Attempt` declines, with the reason, where its theorem does not apply.

pub mod affine;
pub mod construction;
pub mod convexity;
pub mod envelope;
pub mod extension;
pub mod flat;
pub mod gradient;
pub mod inclusion;
pub mod minty;
pub mod normals;
pub mod paramonotone;
pub mod polar;
pub mod potential;
pub mod quadratics;
pub mod rectangular;
pub mod sampling;
pub mod simplify;
pub mod sloped;
#[cfg(test)]
mod tests;
mod triples;
pub mod tuples;
pub mod walks;
pub mod weights;
