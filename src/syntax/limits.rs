//! The limits on input. Each lies well above real use and keeps a refusal quick.

/// Bytes in a claims file, also with aliases expanded.
pub const FILE_BYTES: usize = 8 << 20;

/// Bytes in one rule, claim or expression.
pub const FORMULA_BYTES: usize = 1 << 20;

/// Keys, values and list items in a claims file, with aliases expanded.
pub const YAML_NODES: usize = 300_000;

/// Levels of YAML lists and mappings.
pub const YAML_NESTING: usize = 16;

/// Lines that YAML cannot read, and that the rest of the file is still read without.
pub const YAML_RETRIES: usize = 16;

/// Symbols in all formulas of a file, with shorthands such as `{a, b} + {c, d}` written out.
pub const SYMBOLS: usize = 2_000_000;

/// Rules in a claims file.
pub const RULES: usize = 50_000;

/// Levels of brackets, signs, powers and `not` in one formula.
pub const NESTING: usize = 64;

/// Levels of an operator or set expression, counted through the definitions that it uses.
pub const DEFINITION_DEPTH: usize = 200;

/// Parameters of a family or of a claim.
pub const PARAMETERS: usize = 64;

/// Points after one `for all`.
pub const POINTS: usize = 16;

/// Of one sum, composition or intersection of operators or sets.
pub const OPERANDS: usize = 64;

/// The d of R^d.
pub const DIMENSION: usize = 1_000;

/// The p of "p-cyclically monotone".
pub const ORDER: usize = 1_000_000_000;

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

/// Lines of a table.
pub const TABLE_ROWS: usize = 1_000_000;

/// Cells of a table.
pub const TABLE_CELLS: usize = 4_000_000;

/// Digits in all of a table's numbers of more than 100 digits, with exponents written out.
pub const TABLE_LONG_DIGITS: usize = 4_000_000;

/// Errors reported for one file.
pub const DIAGNOSTICS: usize = 100;
