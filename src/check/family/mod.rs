//! Claims that speak of every parameter value that meets a condition.

mod angles;
mod decide;
mod open;
pub mod sweep;
mod theorems;
mod units;

pub use decide::decide;
pub use units::OpenSet;
