//! What the formats share: phrases, the read-back, derivations and rules in words.

pub mod account;
pub mod derivation;
pub mod detail;
pub mod json_reading;
pub mod json_values;
pub mod notation;
pub mod phrases;
pub mod reading;
