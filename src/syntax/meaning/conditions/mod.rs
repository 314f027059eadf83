//! What follows `for`.

pub mod commas;
pub mod condition;
pub mod membership;
