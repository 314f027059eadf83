//! The sets and maps that the theorems speak of.

pub mod blend;
pub mod body;
pub mod continuous;
pub mod germ;
pub mod sheets;
