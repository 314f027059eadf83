//! Exact real numbers, with the vectors and the polynomials in one variable that define them.

pub mod arithmetic;
pub mod constants;
pub mod enclosure;
pub mod field;
pub mod gcd;
pub mod irrational;
pub mod num;
pub mod rational;
pub mod roots;
pub mod unipoly;
pub mod vector;
pub mod wide;
pub mod write;
