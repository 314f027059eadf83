//! The output formats, one file or folder for each.

mod account;
#[cfg(any(command_line, page))]
pub mod coq;
mod derivation;
mod detail;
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
pub mod notation;
pub mod phrases;
mod reading;
#[cfg(command_line)]
pub mod search;
pub mod show;
#[cfg(command_line)]
pub mod text;
#[cfg(any(command_line, page))]
mod typeset;
mod values;

pub use detail::Detail;
