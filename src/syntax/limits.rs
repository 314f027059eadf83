//! The limits on input. Each lies well above real use and keeps a refusal quick.

use super::ast::Span;
use super::error::{Cause, Result};

/// What is bounded, the most that is allowed, and its unit.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("{0} is past the size limit of {1} {2}")]
pub struct Limit(&'static str, pub usize, &'static str);

impl Limit {
    pub const FORMULA: Self = Self("this formula", 1 << 20, "bytes");
    pub const NODES: Self = Self("the file, with aliases expanded,", 300_000, "entries");
    pub const ALIASES: Self = Self("the file, with aliases expanded,", FILE_BYTES, "bytes");
    pub const YAML_NESTING: Self = Self("the YAML nesting", 16, "levels");
    /// With shorthands such as `{a, b} + {c, d}` written out.
    pub const SYMBOLS: Self = Self("the file, written out in full,", 2_000_000, "symbols");
    pub const RULES: Self = Self("the file", 50_000, "rules");
    /// Of brackets, signs, powers and `not` in one formula.
    pub const NESTING: Self = Self("the nesting", 64, "levels");
    pub const PARAMETERS: Self = Self("this", 64, "parameters");
    pub const OPERANDS: Self = Self("this operation", 64, "operands");
    pub const POINTS: Self = Self("the `for all`", 16, "points");
    pub const DIMENSION: Self = Self("the dimension", 1_000, "coordinates");
    pub const ORDER: Self = Self("this number", 1_000_000_000, "for p and k");
    pub const DIGITS: Self = Self("the number", DIGITS, "digits");
    pub const TABLE_ROWS: Self = Self("the table", 1_000_000, "rows");
    pub const TABLE_CELLS: Self = Self("the table", 4_000_000, "cells");
    pub const TABLE_DIGITS: Self = Self("the table", 4_000_000, "digits in long numbers");

    pub fn check(self, amount: usize, span: Span) -> Result<()> {
        if amount > self.1 { Err(self.at(span)) } else { Ok(()) }
    }
}

/// Bytes in a claims file, also with aliases expanded.
pub const FILE_BYTES: usize = 8 << 20;

/// Lines that YAML cannot read, and that the rest of the file is still read without.
pub const YAML_RETRIES: usize = 16;

/// Levels of an operator or set expression, counted through the definitions that it uses.
pub const DEFINITION_DEPTH: usize = 200;

/// Decimal digits of a number, typed or computed.
pub const DIGITS: usize = 20_000;

/// The exponent on a non-constant, and the index of a root.
pub const EXPONENT: usize = 64;

/// The degree of an expanded polynomial.
pub const DEGREE: usize = 128;

/// Monomials in one expanded polynomial.
pub const TERMS: usize = 10_000;

/// Cases that one rule splits into.
pub const CELLS: usize = 4_096;

/// Bytes in a table.
pub const TABLE_BYTES: usize = 64 << 20;

/// Errors reported for one file.
pub const DIAGNOSTICS: usize = 100;
