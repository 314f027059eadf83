//! Decides what each word of a formula is: a variable, a product of variables, a function or a
//! name. That depends on the other words, so it takes the whole formula.

use std::collections::HashSet;

use itertools::Itertools;

use super::spelling::{self, FREE_WORDS, FUNCTIONS, GREEK};
use super::{Function, Gap, Kind, Token, doubts};
use crate::syntax::ast::Span;
use crate::syntax::error::{Ambiguity, Cause, Layout, Result};
use crate::syntax::scope::Scope;

/// A word of more bytes is not taken for a product of variables.
const LONGEST_PRODUCT: usize = 64;

/// What a formula mostly speaks of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// `T` is a variable unless the file defines it, and `t` always is.
    Numbers,
    /// `T` is a name, and `t` is one if the file defines it.
    Objects,
    /// The same, and `dot` is a function.
    Vectors,
}

/// The plain spelling of a word that is one variable or constant: `alpha2` for `α_2`.
pub fn variable(word: &str) -> Option<String> {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &word[stem.len()..];
    let stem = if index.is_empty() { stem } else { stem.strip_suffix('_').unwrap_or(stem) };
    if stem.len() == 1 && stem.as_bytes()[0].is_ascii_alphabetic() {
        return Some([stem, index].concat());
    }
    let letter = spelling::greek_letter(stem).or_else(|| stem.parse().ok())?;
    let (_, name) = GREEK.iter().find(|&&(known, _)| known == letter)?;
    Some([name, index].concat()).filter(|_| letter != 'π' || index.is_empty())
}

/// Like [`variable`], but not for a constant.
pub fn parameter(word: &str) -> Option<String> {
    variable(word).filter(|_| !is_reserved(word))
}

/// The letters of a word, each with its index.
fn letters(word: &str) -> Vec<&str> {
    let later = word.match_indices(char::is_alphabetic).map(|(i, _)| i).skip(1);
    let cuts = [0].into_iter().chain(later).chain([word.len()]);
    cuts.tuple_windows().map(|(start, end)| &word[start..end]).collect()
}

/// Whether a definition with this name would hide something built in.
pub fn is_reserved(word: &str) -> bool {
    FUNCTIONS.iter().any(|(name, _)| *name == word)
        || spelling::is_reserved_call(word)
        || spelling::keyword(word).is_some()
        || matches!(word, "e" | "pi" | "π")
}

pub fn classify(
    mut tokens: Vec<Token>,
    subject: Subject,
    parameters: &[String],
    scope: &Scope,
) -> Result<Vec<Token>> {
    let mut reader =
        Classifier { subject, parameters, scope, variables: parameters.iter().cloned().collect() };
    for i in 0..tokens.len() {
        let is_piece = i > 0 && tokens[i - 1].kind == Kind::Dot;
        if let (Kind::Word(word), false) = (&tokens[i].kind, is_piece) {
            let plain = || variable(word).unwrap_or(word.clone());
            if !scope.refused.is_empty() && scope.refused.contains(&plain()) {
                return Err(scope.blame(Layout::Refused, tokens[i].span));
            }
            let kind = reader.alone(word);
            tokens[i].is_plain &= is_plain(&kind, word, scope);
            tokens[i].kind = kind;
            reader.variables.extend(tokens[i].variable().map(str::to_owned));
        }
    }
    let mut classified = Vec::with_capacity(tokens.len());
    for token in tokens {
        reader.split(token, &mut classified)?;
    }
    doubts::check(&classified, parameters, scope)?;
    Ok(classified)
}

fn is_plain(kind: &Kind, word: &str, scope: &Scope) -> bool {
    match kind {
        Kind::Variable(name) => word.replace('_', "") == *name,
        Kind::Name(_) if scope.defines(word) || ["Id", "Lipschitz"].contains(&word) => true,
        Kind::Reals(_) => false,
        _ => word.is_ascii() && word == word.to_lowercase() && word != "conv",
    }
}

struct Classifier<'a> {
    subject: Subject,
    parameters: &'a [String],
    scope: &'a Scope<'a>,
    /// Those that stand alone somewhere in the formula.
    variables: HashSet<String>,
}

fn letter_kind(name: String) -> Kind {
    match name.as_str() {
        "e" => Kind::E,
        "pi" => Kind::Pi,
        _ => Kind::Variable(name),
    }
}

impl Classifier<'_> {
    /// What a word is, if it is not a product.
    fn alone(&self, word: &str) -> Kind {
        let is_defined = self.scope.defines(word);
        let is_capital = word.starts_with(char::is_uppercase);
        let is_name = match self.subject {
            Subject::Numbers => is_defined && is_capital,
            Subject::Objects | Subject::Vectors => is_defined || is_capital,
        };
        match variable(word) {
            Some(name) if self.parameters.contains(&name) => Kind::Variable(name),
            _ if word == "R" && !is_defined => Kind::Reals(None),
            Some(name) if !is_name => letter_kind(name),
            _ if is_defined => Kind::Name(word.to_owned()),
            _ if word == "dot" && self.subject == Subject::Vectors => Kind::Function(Function::Dot),
            _ => {
                let fixed = FUNCTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
                let known = fixed.or_else(|| FREE_WORDS.iter().find(|(name, _)| *name == word));
                known.map_or_else(|| Kind::Name(word.to_owned()), |(_, kind)| kind.clone())
            }
        }
    }

    /// The factors of `xu`, if each letter is otherwise a variable; a Greek letter, which cannot
    /// be part of a mistyped word, needs no such evidence, nor does one Latin letter beside it.
    fn factors(&self, word: &str) -> Option<Vec<Kind>> {
        let letters = letters(word);
        let latin = letters.iter().filter(|letter| letter.is_ascii()).count();
        let factor = |letter: &&str| {
            let name = variable(letter)?;
            let is_plain =
                !letter.is_ascii() || (latin == 1 && !letter.starts_with(char::is_uppercase));
            (is_plain || self.variables.contains(&name)).then(|| letter_kind(name))
        };
        let factors = letters.iter().map(factor).collect::<Option<Vec<_>>>()?;
        (factors.len() > 1 && !spelling::is_unsupported(word)).then_some(factors)
    }

    fn split(&self, token: Token, out: &mut Vec<Token>) -> Result<()> {
        let typed = self.scope.source.slice(token.span);
        let is_taken = |word: &str| {
            self.variables.contains(word)
                || (self.subject != Subject::Numbers && self.scope.defines(word))
        };
        match &token.kind {
            Kind::Name(word) if word.len() <= LONGEST_PRODUCT && !self.scope.defines(word) => {
                if let Some(factors) = self.factors(word) {
                    self.scope.spend(factors.len(), token.span)?;
                    let spans = letter_spans(typed, token.span, factors.len());
                    let mut gap = token.gap;
                    for (kind, span) in factors.into_iter().zip(spans) {
                        out.push(Token { kind, span, gap, is_plain: false });
                        gap = Gap::None;
                    }
                    return Ok(());
                }
            }
            Kind::Variable(_) | Kind::Pi
                if typed.len() > 1 && typed.is_ascii() && self.factors(typed).is_some() =>
            {
                return Err(Ambiguity::Greek(typed.to_owned()).at(token.span));
            }
            // `2e1`, where `e1` is a variable or a name.
            Kind::Number(_) if typed.find(['e', 'E']).is_some_and(|i| is_taken(&typed[i..])) => {
                return Err(self.scope.blame(Ambiguity::Scientific, token.span));
            }
            _ => {}
        }
        out.push(token);
        Ok(())
    }
}

/// The place of each letter; that of the whole word if escapes hide them.
fn letter_spans(typed: &str, span: Span, count: usize) -> Vec<Span> {
    let letters = letters(typed);
    if letters.len() != count {
        return vec![span; count];
    }
    let place = |start: &mut usize, letter: &&str| {
        Some(Span::of(std::mem::replace(start, *start + letter.len()), letter.len()))
    };
    letters.iter().scan(span.start, place).collect()
}
