//! Reads words, with their indices in one spelling: `x₂` and `x_{2}` become `x_2`.

use super::{Kind, Lexer, spelling};
use crate::number::Num;
use crate::syntax::ast::Comparison;
use crate::syntax::decimal;
use crate::syntax::error::Result;

impl Lexer<'_> {
    /// Reads a word; or, if a command has given its letters, only their index.
    pub(super) fn word(&mut self, mut word: String) -> Result<()> {
        let is_open = word.is_empty();
        let is_piece = self.last() == Some(&Kind::Dot) && !self.is_spaced();
        while let Some(c) = self.peek() {
            if matches!(word.as_str(), "R" | "ℝ") && self.orthant() {
                return Ok(());
            }
            if let Some(index) = self.index(is_open) {
                word = word + "_" + &index;
                if self.peek().is_some_and(|c| c.is_ascii_digit()) {
                    break;
                }
            } else if is_open && (c.is_alphabetic() || c.is_ascii_digit() || "_'’′∂".contains(c))
            {
                word.push(spelling::plain_letter(c));
                self.at += c.len_utf8();
            } else {
                break;
            }
        }
        let lower = word.to_ascii_lowercase();
        match spelling::keyword(&lower) {
            _ if is_piece || self.scope.defines(&word) => self.push(Kind::Word(word)),
            Some(keyword) => self.push(keyword),
            None if lower == "isn't" => self.push_both(Kind::Is, Kind::Not),
            None if lower == "csv" && self.rest().trim_start().starts_with('(') => self.table()?,
            None if word == "ℝ" => self.push(Kind::Reals(None)),
            None => self.push(Kind::Word(word)),
        }
        Ok(())
    }

    /// Reads `₁₂` or `_{12}`; after a command, `_1` too.
    fn index(&mut self, in_word: bool) -> Option<String> {
        if self.peek().is_some_and(|c| ('₀'..='₉').contains(&c)) {
            return Some(self.small_digits(spelling::subscript));
        }
        let rest = self.rest().strip_prefix('_')?;
        let (index, rest) = match rest.strip_prefix('{') {
            Some(rest) => {
                let (index, rest) =
                    rest.split_at(rest.bytes().take_while(u8::is_ascii_alphanumeric).count());
                (index, rest.strip_prefix('}')?)
            }
            None => {
                Some(decimal::digits(rest)).filter(|(index, _)| !in_word && !index.is_empty())?
            }
        };
        self.resume(rest);
        Some(index.to_owned())
    }

    /// Reads what follows the `R` of `R_+` or `R^2_+`, if it is one of these.
    fn orthant(&mut self) -> bool {
        let before = self.at;
        let power = self.raised_count();
        let Some(half) = self.half_line() else {
            self.at = before;
            return false;
        };
        self.push(Kind::Reals(Some(half)));
        if let Some(power) = power {
            self.push(Kind::Superscript(Num::ratio(power, 1)));
        }
        true
    }

    /// Reads `²`, `^2` or `^{2}`, or nothing.
    fn raised_count(&mut self) -> Option<i64> {
        let before = self.at;
        let plain = |c: char| c.is_ascii_digit().then_some(c);
        let digits = if self.eat("^{") {
            Some(self.small_digits(plain)).filter(|_| self.eat("}"))
        } else if self.eat("^") {
            Some(self.small_digits(plain))
        } else {
            Some(self.small_digits(spelling::superscript))
        };
        let count = digits.and_then(|digits| digits.parse().ok());
        if count.is_none() {
            self.at = before;
        }
        count
    }

    /// Reads the index of `R_+` and the like.
    fn half_line(&mut self) -> Option<Comparison> {
        const INDICES: [(&[&str], Comparison); 4] = [
            (&["_{++}", "_++", "₊₊"], Comparison::Greater),
            (&["_{--}", "_--", "₋₋"], Comparison::Less),
            (&["_{+}", "_+", "₊"], Comparison::GreaterEqual),
            (&["_{-}", "_-", "₋"], Comparison::LessEqual),
        ];
        let (_, half) = INDICES.iter().find(|(all, _)| all.iter().any(|index| self.eat(index)))?;
        Some(*half)
    }
}
