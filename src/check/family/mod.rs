//! Claims that speak of every parameter value that meets a condition.

mod angles;
mod decide;
mod members;
mod open;
mod open_set;
pub mod sweep;

pub use decide::decide;
pub use open_set::OpenSet;
