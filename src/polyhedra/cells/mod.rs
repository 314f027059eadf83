//! [`Cell`](cell::Cell), and the operations on one.

pub mod cell;
pub mod facets;
pub mod image;
pub mod product;
pub mod rounding;
