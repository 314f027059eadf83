//! The sides of a rule.

pub mod boxes;
pub mod hull;
pub mod set;
pub mod vector;
