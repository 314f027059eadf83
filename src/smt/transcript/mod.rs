//! Rules as SMT-LIB terms, sign for sign as they were typed, for a solver that is to do all the
//! arithmetic itself. It shares no polynomial and no cell with the engines.
//!
//! A root or a quotient is a new variable with the equation that defines it, so a rule has no point
//! where it is undefined. Worked out beforehand are only exponents, the arguments of a family's
//! member, `cos`, `sin`, `tan` and `root`.

mod block;
mod points;
mod terms;

pub use block::Transcript;
pub use points::{Route, sum};
pub use terms::Meanings;
