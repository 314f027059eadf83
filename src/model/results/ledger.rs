//! The record of the rotation classes of piece tuples.

/// One rotation class of piece tuples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub pieces: Vec<String>,
    /// How many tuples the class holds.
    pub tuples: usize,
    pub status: CaseStatus,
    /// How it was decided, in a word or two.
    pub method: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CaseStatus {
    /// S ≤ 0 on the whole class.
    Holds,
    Open,
    Fails,
}
