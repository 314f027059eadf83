//! The output formats, one file or folder for each.

#[cfg(any(command_line, page))]
pub mod coq;
#[cfg(command_line)]
pub mod diagnostic;
#[cfg(any(command_line, page))]
mod escape;
pub mod export;
#[cfg(any(command_line, page))]
pub mod figure;
#[cfg(any(command_line, page))]
pub mod html;
pub mod json;
#[cfg(command_line)]
pub mod junit;
#[cfg(command_line)]
pub mod latex;
#[cfg(command_line)]
pub mod markdown;
#[cfg(command_line)]
pub mod search;
pub mod show;
#[cfg(command_line)]
pub mod text;
#[cfg(any(command_line, page))]
mod typeset;
mod wording;

use wording::{account, derivation, json_reading, json_values, reading};

pub use wording::detail::Detail;
pub use wording::{notation, phrases};
