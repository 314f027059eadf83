//! Proofs for a proof assistant, as data. `statement` says what is claimed. That must be right, and
//! so must `claims.rs` and `names.rs` in `report/coq`, which print it. All the rest searches for
//! arguments to the theorems in `coq/`, and needs no trust: what it gets wrong, the assistant
//! rejects.
//!
//! `describe` gives each operator a formula, `monotone` and `claims` draw the conclusions, and
//! `search` finds the case trees by which one formula entails another.

mod assertion;
mod claims;
mod corners;
mod datum;
mod describe;
mod maximal;
mod monotone;
mod notions;
mod obstacle;
mod projection;
mod prover;
mod search;
mod statement;

use statement::lowering;

pub use datum::Datum;
pub use obstacle::Obstacle;
pub use prover::Prover;
pub use statement::real::{Arithmetic, RealCondition, RealExpr, RealRule, Weighted};
pub use statement::statements::Statements;
pub use statement::terms::{Body, Declared, Proposition, SetExpr, SetKind};
