//! Operators, pieces, verdicts and witnesses.
//!
//! A point z = (x, u) of an operator is one vector: the d coordinates of x, then the d of u = x*.

mod chart;
pub mod confirm;
pub mod constant;
mod derivation;
mod eliminate;
mod error;
mod finding;
mod formula;
mod function;
mod lattice;
mod ledger;
pub mod linear;
mod locate;
mod lower;
pub mod pairing;
mod point_set;
mod region;
mod requirement;
pub mod rotation;
mod shape;
mod signs;
pub mod solve;
mod system;
mod verdict;

pub use chart::{Chart, Link, Sheet, Slopes, Tower};
pub use constant::{Bindings, Value};
pub use derivation::{
    Argument, Covering, Derivation, Finder, Goal, Lemma, Skeleton, Test, Theorem,
};
pub use error::{Fault, InputError};
pub use finding::{Attempt, Declined, Evidence, Finding, Shortfall, Truth};
pub use formula::Formula;
pub use ledger::{Case, CaseStatus};
pub use linear::View;
pub use locate::{Membership, Sample};
pub use lower::{Lowered, OpenSystem, lower_family, lower_values, lower_violation};
pub use point_set::{Lineage, Origin, Part, Piece, PointSet};
pub use region::Region;
pub use requirement::{Compared, Requirement};
pub use shape::Shape;
pub use signs::{Allowed, Signs};
pub use system::System;
pub use verdict::{
    ClaimReport, FileReport, Reading, Report, SecondOpinion, Verdict, Witness, WitnessKind,
    WitnessPoint, exit,
};
