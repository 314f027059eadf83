//! What methods find, and what a report is made from.

pub mod finding;
pub mod ledger;
pub mod read_back;
pub mod verdict;
