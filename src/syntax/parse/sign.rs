//! Plus and minus signs that may be something else: `R+`, `x^+`, or `+-` for `±`.

use super::Parser;
use crate::syntax::ast::Span;
use crate::syntax::error::{Ambiguity, Result};
use crate::syntax::lex::{Gap, Kind};

impl Parser<'_> {
    /// Moves past a sign. A second sign may follow only as programs print it: `a + -1`, `a--1`.
    pub(super) fn sign(&mut self, is_unary: bool) -> Result<Span> {
        let [sign, next, third] = [0, 1, 2].map(|i| self.ahead(i));
        let before = self.tokens.get(self.at.wrapping_sub(1)).map(|token| &token.kind);
        let is_stacked = matches!(next.kind, Kind::Plus | Kind::Minus);
        let is_apart = next.gap > Gap::None;
        let hugs_left = sign.gap == Gap::None && !is_unary;
        let is_ambiguous = match before {
            // What is left of a sum that was broken into two list items.
            None if sign.kind == Kind::Plus && is_apart => true,
            Some(Kind::Caret) => {
                is_stacked
                    || is_apart
                    || (sign.kind == Kind::Plus && !matches!(next.kind, Kind::Number(_)))
            }
            Some(Kind::Reals(None)) if hugs_left => is_stacked || is_apart,
            _ if !is_stacked => false,
            _ if third.gap > Gap::None || (hugs_left && is_apart) => true,
            _ => (is_unary || !is_apart) && (sign.kind == Kind::Plus || next.kind == Kind::Plus),
        };
        let span = self.advance();
        if is_ambiguous { Err(self.ambiguous(Ambiguity::Signs, span)) } else { Ok(span) }
    }
}
