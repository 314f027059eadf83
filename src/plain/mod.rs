//! Trees back to text, in the plain grammar of `docs/claims.md`. Every tree can be written in it.
//! Where a name would make the text read otherwise, [`format`] refuses the file.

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
