//! Exact scalars, vectors, matrices and polynomials. Nothing here knows geometry.

mod echelon;
mod form;
mod kernels;
mod poly;
mod real;

pub use echelon::Echelon;
pub use form::{Definiteness, Form, definiteness};
pub use kernels::maxplus;
pub use kernels::screen::Screen;
pub use poly::Poly;
pub use real::field::in_one_field;
pub use real::irrational::{Generator, GeneratorKind, Parameter, RootSpelling};
pub use real::num::Num;
pub use real::unipoly::UniPoly;
pub use real::vector;
pub use real::vector::Vector;
pub use real::write::write_tuple;
