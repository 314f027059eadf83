//! Operators and functions that are made from others.

pub mod construction;
pub mod envelope;
pub mod extension;
pub mod hulls;
pub mod normals;
pub mod polar;
