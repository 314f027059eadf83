//! Loops on machine integers, each with a proof that none overflows.

pub mod maxplus;
pub mod rounded;
pub mod screen;
