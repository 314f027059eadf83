//! Trees back to text, in the plain grammar of `docs/claims.md`. Every tree can be written in it,
//! and reads back as itself.

pub mod build;
mod claim;
#[cfg(command_line)]
mod file;
mod rule;
#[cfg(test)]
mod tests;

pub use claim::{Printer, joints};
#[cfg(command_line)]
pub use file::format;
pub use rule::{coefficient, variable};
