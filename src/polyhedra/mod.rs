//! Convex polyhedra with strict inequalities: generators, projection, covering, and the sign of
//! a quadratic on them. Nothing here knows operators.
//!
//! A point z is handled as the *homogeneous* vector (1, z), or any positive multiple of it, and
//! a direction r as (0, r). An affine function is the row of its constant and its coefficients.

mod bits;
mod cells;
mod cliques;
mod cone;
mod constraint;
pub mod cover;
pub mod feasible;
mod merge;
pub mod quadratic;
#[cfg(test)]
mod tests;

pub use cells::cell::Cell;
pub use cells::image::sum_map;
pub use cells::rounding::denominators;
pub use constraint::{Constraint, Relation};
pub use merge::{as_one, drop_included, merge};
