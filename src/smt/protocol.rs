//! The messages between this library and the program `verify-z3`: one line of JSON each way.
//! Both compile this file.

use serde::{Deserialize, Serialize};

/// Changes whenever a field changes its meaning.
pub const VERSION: u32 = 1;

/// The first line of the program's standard error. Any other comes from the system's loader.
pub const STARTED: &str = "started";

#[derive(Serialize, Deserialize)]
pub struct Request {
    #[serde(default = "first_version")]
    pub protocol: u32,
    pub logic: String,
    pub script: String,
    /// z3 skips what it cannot parse, so the count is compared.
    pub assertions: usize,
    pub variables: Vec<String>,
    /// The resident size in bytes at which the program ends itself; 1 GiB if there is none.
    pub memory: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    #[serde(default = "first_version")]
    pub protocol: u32,
    /// Of libz3.
    pub version: [u32; 3],
    pub outcome: Response,
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    Unsat,
    /// With the value of each variable.
    Sat(Vec<String>),
    Unknown(String),
}

/// The first release did not name its version.
fn first_version() -> u32 {
    1
}
