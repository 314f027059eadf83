//! What a certificate claims. No cell and no verdict goes into this.

pub mod lowering;
pub mod real;
pub mod statements;
pub mod terms;
