//! Text to syntax trees with spans. This is the only layer that knows YAML or CSV.
//!
//! A claims file passes through `source` (decoding), `yaml` (scalars with their positions) and
//! `file` (keys and definitions). Each formula in it passes through `lex` (one token for all
//! spellings), `parse` (an untyped tree) and `meaning` (the typed trees of [`ast`]).
//! Text that has two readings is refused at the first stage that can see both.

mod advice;
pub mod ast;
mod decimal;
mod decode;
mod error;
mod file;
mod lex;
pub mod limits;
mod meaning;
pub mod notions;
mod parse;
mod scope;
mod source;
mod suggest;
mod table;
mod tree;
pub mod vectors;
mod yaml;

pub use file::{parse, parse_object};
pub use lex::spelling::GREEK;
pub use lex::words::variable;
pub use lex::{Bracket, Gap, Kind, Token, tokens};
pub use meaning::{direction, on_pairs, variables};
pub use source::{Diagnostic, Folder, Source};
pub use suggest::choices;
pub use table::{Row, TableReading, parse_table};
