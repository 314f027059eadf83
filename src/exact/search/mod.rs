//! Searches for counterexamples, and for simpler ones. No proof rests on these.

pub mod guesses;
pub mod sampling;
pub mod simplify;
