//! Claims that speak of every parameter value that meets a condition.

mod angles;
mod decide;
mod open;
mod sweep;

pub use decide::decide;
pub use open::OpenFamily;
