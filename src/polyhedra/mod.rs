//! Convex polyhedra with strict inequalities: generators, projection, covering, and the sign of
//! a quadratic on them. Nothing here knows operators.
//!
//! A point z is handled as the *homogeneous* vector (1, z), or any positive multiple of it, and
//! a direction r as (0, r). An affine function is the row of its constant and its coefficients.

mod bits;
mod cell;
mod cliques;
mod cone;
mod constraint;
pub mod cover;
mod facets;
pub mod feasible;
mod image;
mod merge;
mod product;
pub mod quadratic;
mod rounding;
#[cfg(test)]
mod tests;

pub use cell::Cell;
pub use constraint::{Constraint, Relation};
pub use image::sum_map;
pub use merge::{as_one, drop_included, merge};
pub use rounding::denominators;
