//! Whole claims.

pub mod claim;
pub mod inequality;
pub mod property;
