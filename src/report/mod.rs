//! The output formats, one file or folder for each.

mod account;
pub mod diagnostic;
mod escape;
pub mod export;
pub mod figure;
pub mod html;
pub mod json;
pub mod junit;
pub mod latex;
pub mod markdown;
pub mod notation;
pub mod phrases;
mod reading;
pub mod search;
pub mod show;
pub mod text;
mod typeset;
