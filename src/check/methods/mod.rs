//! Decides one question about given operators or sets, by the first method that can.

pub mod cases;
pub mod curved;
mod inequalities;
mod notions;
mod oracle;
mod plan;
pub mod solver;
mod tables;

pub use inequalities::failing_pairs;
pub use plan::{Plan, in_share, log_attempt};
