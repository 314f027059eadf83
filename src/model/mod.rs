//! Operators, pieces, verdicts and witnesses.
//!
//! A point z = (x, u) of an operator is one vector: the d coordinates of x, then the d of u = x*.

pub mod confirm;
pub mod constant;
mod error;
mod finding;
mod formula;
mod graph;
mod lattice;
mod lower;
pub mod pairing;
mod region;
pub mod rotation;
mod shape;
pub mod solve;
mod system;
mod verdict;

pub use constant::{Bindings, Value};
pub use error::{Fault, InputError};
pub use finding::{Evidence, Finding, Sample, Truth};
pub use formula::Formula;
pub use graph::{Graph, Membership, Origin, Part, Piece, View};
pub use lower::{Rule, lower_family};
pub use region::Region;
pub use shape::Shape;
pub use system::System;
pub use verdict::{
    Case, CaseStatus, ClaimReport, FileReport, Reading, Report, Verdict, Witness, WitnessKind,
    WitnessPoint,
};
