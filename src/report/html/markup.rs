//! MathML or SVG of our own making, in which users' text is escaped already.

use std::fmt;

use crate::report::typeset::{Math, mathml};

#[derive(Clone)]
pub struct Markup(pub String);

impl askama::filters::HtmlSafe for Markup {}

impl fmt::Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<Math> for Markup {
    fn from(math: Math) -> Self {
        Self(mathml::write(&math))
    }
}
