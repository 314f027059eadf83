//! How the input was read, for its writer to compare with what was meant.

use crate::syntax::TableReading;

/// Of a file, apart from its claims.
#[derive(Clone, Debug, Default)]
pub struct ReadBack {
    /// The encoding, if it had to be guessed.
    pub encoding: Option<String>,
    pub formulas: Vec<Reading>,
    /// By their paths as typed.
    pub tables: Vec<(String, TableReading)>,
}

/// How a formula was read that was not typed in the plain grammar, or that may hold a slip.
#[derive(Clone, Debug)]
pub struct Reading {
    pub line: usize,
    /// What the formula is, such as the name of its piece.
    pub subject: String,
    pub plain: String,
    /// Absent if a fault or the time limit hides it.
    pub dimension: Option<usize>,
    pub variables: Vec<String>,
    pub parameters: Vec<String>,
    /// What a writer may not have meant.
    pub remarks: Vec<String>,
}
