//! Proofs for a proof assistant, as data. `statement` says what is claimed. That must be right, and so
//! must `claims.rs` and `names.rs` in `report/coq`, which print it. All the rest searches for arguments to the theorems in `coq/`, and needs no trust: what
//! it gets wrong, the assistant rejects.
//!
//! `describe` gives each operator a formula, `monotone` and `claims` draw the conclusions, and
//! `search` finds the case trees by which one formula entails another.

mod assertion;
mod claims;
mod corners;
mod datum;
mod describe;
mod linear;
mod lowering;
mod monotone;
mod notions;
mod obstacle;
mod projection;
mod prover;
mod real;
mod search;
mod statements;
mod terms;

pub use datum::Datum;
pub use obstacle::Obstacle;
pub use prover::Prover;
pub use real::{Arithmetic, RealCondition, RealExpr, RealRule, Weighted};
pub use statements::Statements;
pub use terms::{Body, Declared, Proposition, SetExpr, SetKind};
