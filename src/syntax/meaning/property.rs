//! The words of a claim between its two objects, or after its one.

use super::number;
use crate::syntax::ast::{Comparison, Order};
use crate::syntax::error::{Ambiguity, Cause, Notation, Result};
use crate::syntax::lex::{Gap, Kind};
use crate::syntax::parse::{Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::suggest::nearest;

#[derive(Clone, Copy)]
pub enum Verb {
    Monotone(Order),
    Maximal(Order),
    Convex,
    Equal,
    Subset,
    Superset,
    Member,
}

/// Whether the words of a verb that has been read are those of the plain grammar.
pub fn is_plain(typed: &str) -> bool {
    let without_p =
        typed.replace(|c: char| c.is_ascii_digit(), "").replace(" -cyclically", " cyclically");
    let property = without_p.strip_prefix("is not ").or(without_p.strip_prefix("is "));
    match property.map(|words| (words, words.strip_prefix("maximal ").unwrap_or(words))) {
        Some(("convex", _) | (_, "monotone" | "cyclically monotone")) => true,
        _ => matches!(typed, "=" | "!=" | "subset" | "not subset" | "in" | "not in"),
    }
}

/// Reads the verb, and whether it is negated.
pub fn verb(parser: &mut Parser, scope: &Scope) -> Result<(Verb, bool)> {
    let (has_is, negated) = (parser.eat(&Kind::Is), parser.eat(&Kind::Not));
    let mut words = Words { parser, scope };
    words.eat(if has_is { "a|an" } else { "" });
    let (verb, negated) = match words.parser.peek() {
        Kind::Compare(Comparison::Equal) => (Verb::Equal, negated),
        Kind::Compare(Comparison::NotEqual) if !negated => (Verb::Equal, true),
        Kind::Subset => (Verb::Subset, negated),
        Kind::Superset => (Verb::Superset, negated),
        Kind::In => (Verb::Member, negated),
        _ if has_is => return Ok((words.property()?, negated)),
        _ => return Err(words.parser.unexpected("`is`, `=`, `!=`, `subset` or `in`")),
    };
    words.parser.advance();
    words.eat(if matches!(verb, Verb::Subset) { "of" } else { "" });
    Ok((verb, negated))
}

struct Words<'a, 'p> {
    parser: &'a mut Parser<'p>,
    scope: &'a Scope<'a>,
}

impl Words<'_, '_> {
    fn next(&self) -> &str {
        let token = self.parser.ahead(0);
        if token.kind == Kind::End { "?" } else { self.scope.source.slice(token.span) }
    }

    /// Moves past any of the `spellings`, which have `|` between them.
    fn eat(&mut self, spellings: &str) -> bool {
        let found = spellings.split('|').any(|word| word.eq_ignore_ascii_case(self.next()));
        found.then(|| self.parser.advance()).is_some()
    }

    fn expect(&mut self, word: &str) -> Result<()> {
        const WORDS: [&str; 5] = ["maximal", "cyclically", "monotone", "convex", "subset"];
        let others = WORDS.into_iter().filter(|word| !word.eq_ignore_ascii_case(self.next()));
        let cause = Notation::UnknownProperty(nearest(self.next(), others));
        if self.eat(word) { Ok(()) } else { Err(cause.at(self.parser.ahead(0).span)) }
    }

    fn property(&mut self) -> Result<Verb> {
        if self.eat("convex") {
            self.eat("set");
            return Ok(Verb::Convex);
        } else if self.eat("equal") {
            return self.expect("to").map(|()| Verb::Equal);
        } else if self.eat("contained") {
            return self.expect("in").map(|()| Verb::Subset);
        }
        let is_maximal = self.eat("maximal|maximally");
        if is_maximal && self.parser.ahead(0).gap == Gap::None {
            self.parser.eat(&Kind::Minus);
        }
        let (span, p) = (self.parser.ahead(0).span, self.count()?);
        let order = match (p, self.eat("cyclically|cyclic")) {
            (p, true) => {
                self.parser.eat(&Kind::Minus);
                p.map_or(Order::Every, Order::Finite)
            }
            (None, false) => Order::Finite(1),
            (Some(p), false) => {
                return self.expect("monotone").and(Err(Ambiguity::Order(p).at(span)));
            }
        };
        self.expect("monotone")?;
        self.eat("operator");
        Ok(if is_maximal { Verb::Maximal(order) } else { Verb::Monotone(order) })
    }

    /// The `2-` of `2-cyclically`.
    fn count(&mut self) -> Result<Option<usize>> {
        let [first, second] = [0, 1].map(|i| self.parser.ahead(i));
        let p = match (&first.kind, &second.kind) {
            (Kind::Minus, Kind::Number(_)) => {
                Err(Notation::OrderZero.at(first.span.to(second.span)))
            }
            (Kind::Variable(_) | Kind::Infinity, Kind::Minus) => {
                Err(Notation::NotWhole("p").at(first.span))
            }
            (Kind::Number(p), _) => {
                number::order(&Node::new(NodeKind::Number(p.clone()), first.span))
            }
            _ => return Ok(None),
        }?;
        self.parser.advance();
        self.parser.eat(&Kind::Minus);
        Ok(Some(p))
    }
}
