//! Theorems that prove a claim about a curved operator or function from questions about one or two
//! points, without quantifiers. Their hypotheses are only sufficient.

pub mod body;
pub mod calculus;
pub mod complete;
mod continuous;
pub mod curl;
pub mod germ;
pub mod hessian;
mod inquiry;
pub mod jacobian;
pub mod limits;
pub mod linear;
mod minors;
pub mod radial;
pub mod summands;
pub mod tangent;

pub use inquiry::{Inquiry, premise};
