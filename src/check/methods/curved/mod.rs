//! Theorems that prove a claim about a curved operator or function from questions about one or two
//! points, without quantifiers. Their hypotheses are only sufficient.

pub mod calculus;
pub mod complete;
pub mod concave;
mod geometry;
pub mod hessian;
mod inquiry;
pub mod limits;
mod minors;
mod monotone;

use geometry::{blend, continuous, sheets};

pub use geometry::{body, germ};
pub use inquiry::{Inquiry, premise};
pub use monotone::{curl, jacobian, matrix, radial, summands, tangent};
