//! Gives the untyped tree of a formula the type that its place asks for: a number, a condition,
//! a set, a rule, an operator or a claim.

mod binding;
mod claims;
mod conditions;
mod doubts;
mod number;
mod objects;
mod rule;
mod sets;
pub mod variables;

use conditions::condition;
use objects::object;
use sets::{set, vector};

pub use claims::claim::claim;
pub use claims::inequality::on_pairs;
pub use conditions::condition::direction;
pub use doubts::check_lone_point;
pub use objects::object::expression;
pub use rule::{Draft, Freedom, check_dimensions, rules};

use std::collections::HashSet;

use super::ast::Span;
use super::lex::Token;
use super::scope::Scope;

struct Reader<'a> {
    scope: &'a Scope<'a>,
    /// Of the family being defined, or of the claim's `for`.
    parameters: Vec<String>,
    /// Each use of a variable so far, in order.
    mentions: Vec<(String, Span)>,
    /// All variables of the formula.
    typed: HashSet<&'a str>,
    /// How many names for new variables have been tried.
    named: usize,
    place: Place,
    /// False once its meaning has shown a formula not to be plain.
    is_plain: bool,
}

/// Where a number stands, which decides whether it may be a vector.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Rule,
    /// Under `norm` in a rule, which is written out in coordinates at once.
    Norm,
    Inequality,
}

impl<'a> Reader<'a> {
    fn new(scope: &'a Scope, parameters: &[String], tokens: &'a [Token]) -> Self {
        let typed = tokens.iter().filter_map(Token::variable).collect();
        Reader {
            scope,
            parameters: parameters.to_vec(),
            mentions: Vec::new(),
            typed,
            named: 0,
            place: Place::Rule,
            is_plain: true,
        }
    }

    /// A name for a new variable: t, s, r, t1, t2 and so on, as far as these are free.
    fn fresh(&mut self) -> String {
        loop {
            let (name, printed) = match ["t", "s", "r"].get(self.named) {
                Some(&name) => (name.to_owned(), name.to_owned()),
                None => (format!("t{}", self.named - 2), format!("t_{}", self.named - 2)),
            };
            self.named += 1;
            let is_taken = self.typed.contains(&*name) || self.is_parameter(&name);
            if !is_taken && !self.scope.defines(&printed) {
                return name;
            }
        }
    }

    fn is_parameter(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter == name)
    }
}

/// The only item, or else all of them joined.
fn one_or<T>(items: Vec<T>, join: impl FnOnce(Vec<T>) -> T) -> T {
    <[T; 1]>::try_from(items).map_or_else(join, |[only]| only)
}
