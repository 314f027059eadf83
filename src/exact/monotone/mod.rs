//! Monotonicity, maximality and their neighbours, for unions of cells.

pub mod affine;
pub mod flat;
pub mod gradient;
pub mod minty;
pub mod paramonotone;
pub mod rectangular;
pub mod sloped;
