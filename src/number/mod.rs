//! Exact scalars, vectors, matrices and polynomials. Nothing here knows geometry.

mod arithmetic;
mod constants;
mod echelon;
mod enclosure;
mod field;
mod form;
mod gcd;
mod irrational;
pub mod maxplus;
mod num;
mod poly;
mod rational;
mod roots;
mod rounded;
mod screen;
mod unipoly;
pub mod vector;
mod wide;
mod write;

pub use echelon::Echelon;
pub use field::in_one_field;
pub use form::{Definiteness, Form, definiteness};
pub use irrational::{Generator, GeneratorKind, Parameter, RootSpelling};
pub use num::Num;
pub use poly::Poly;
pub use screen::Screen;
pub use unipoly::UniPoly;
pub use vector::Vector;
pub use write::write_tuple;
