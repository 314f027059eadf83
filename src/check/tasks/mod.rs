//! The work behind `verify show`, `export`, `certify` and `search`.

pub mod certify;
pub mod export;
pub mod obligations;
pub mod profile;
pub mod search;
pub mod show;
pub mod typed;
