//! Operators, pieces, verdicts and witnesses.
//!
//! A point z = (x, u) of an operator is one vector: the d coordinates of x, then the d of u = x*.

mod derivation;
mod error;
mod logic;
pub mod pairing;
mod results;
pub mod rotation;
mod rules;
mod sets;

pub use derivation::{
    Argument, Covering, Derivation, Finder, Goal, Lemma, Skeleton, Test, Theorem,
};
pub use error::{Fault, InputError};
pub use logic::chart::{Chart, Link, Sheet, Slopes, Tower};
pub use logic::formula::Formula;
pub use logic::signs::{Allowed, Signs};
pub use logic::solve;
pub use logic::system::System;
pub use results::finding::{Attempt, Declined, Evidence, Finding, Shortfall, Truth};
pub use results::ledger::{Case, CaseStatus};
pub use results::read_back::{ReadBack, Reading};
pub use results::verdict::{
    ClaimReport, FileReport, Report, SecondOpinion, Verdict, Witness, WitnessKind, WitnessPoint,
    exit,
};
pub use rules::constant;
pub use rules::constant::{Bindings, Value};
pub use rules::lower::Lowered;
pub use rules::open::{OpenSystem, lower_family, lower_values, lower_violation};
pub use sets::linear::View;
pub use sets::locate::{Membership, Sample};
pub use sets::point_set::{Lineage, Origin, Part, Piece, PointSet};
pub use sets::region::Region;
pub use sets::requirement::{Compared, Requirement};
pub use sets::shape::Shape;
pub use sets::{confirm, linear};
