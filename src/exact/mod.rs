//! The exact engine: outside `search`, one file for each theorem, whose header says why the code
//! decides it.
//! A function that returns an `Attempt` declines, with the reason, where its theorem does not
//! apply.

mod finite;
mod monotone;
mod operations;
mod search;
mod sets;
#[cfg(test)]
mod tests;

pub use finite::{potential, walks, weights};
pub use monotone::{affine, flat, gradient, minty, paramonotone, rectangular, sloped};
pub use operations::{construction, envelope, extension, hulls, normals, polar};
pub use search::{guesses, sampling, simplify};
pub use sets::{convexity, formulas, inclusion, tuples};
