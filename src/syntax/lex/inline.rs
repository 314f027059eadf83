//! Prepares an expression that speaks of functions. A rule that is the only argument of a call
//! becomes one token, so that its `for` and its letters are not taken for the claim's.

use super::{Bracket, Gap, Kind, Token};
use crate::syntax::ast::{Analysis, Span};
use crate::syntax::scope::Scope;

pub const PARTIAL: &str = "∂";

pub fn fold(tokens: Vec<Token>, scope: &Scope) -> Vec<Token> {
    let (mut rest, mut folded) = (&tokens[..], Vec::new());
    while let Some(token) = rest.split_off_first() {
        let is_piece = folded.last().is_some_and(|last: &Token| last.kind == Kind::Dot);
        let word =
            token.word().filter(|word| !is_piece && !scope.defines(word)).unwrap_or_default();
        let name = if word == "partial" { Some("") } else { word.strip_prefix(PARTIAL) };
        let own = |word: &str, gap| Token {
            kind: Kind::Word(word.to_owned()),
            gap,
            is_plain: false,
            ..*token
        };
        match name {
            Some("") => folded.push(own(PARTIAL, token.gap)),
            Some(name) => {
                let skipped = if scope.source.slice(token.span).starts_with(PARTIAL) {
                    PARTIAL.len()
                } else {
                    0
                };
                let span = Span { start: token.span.start + skipped, ..token.span };
                folded.extend([own(PARTIAL, token.gap), Token { span, ..own(name, Gap::None) }]);
            }
            None => folded.push(token.clone()),
        }
        if (name == Some("") || Analysis::named(word).is_some())
            && let Some(end) = end_of_rule(rest)
        {
            let (inside, span) = (rest[1..end].to_vec(), rest[1].span.to(rest[end - 1].span));
            folded.extend([rest[0].clone(), Token { kind: Kind::Inline(inside), span, ..rest[1] }]);
            rest = &rest[end..];
        }
    }
    folded
}

/// The place of the closing parenthesis, if these hold an arrow or a `for` of their own and no
/// second argument.
fn end_of_rule(tokens: &[Token]) -> Option<usize> {
    (tokens.first()?.kind == Kind::Open(Bracket::Round)).then_some(())?;
    let (mut depth, mut has_arrow, mut has_condition, mut in_interval) = (0, false, false, false);
    for (at, token) in tokens.iter().enumerate().skip(1) {
        match token.kind {
            // Square brackets may point either way, and an interval has one comma.
            Kind::Close(Bracket::Round)
            | Kind::Open(Bracket::Square)
            | Kind::Close(Bracket::Square)
                if in_interval && depth == 0 =>
            {
                in_interval = false
            }
            Kind::Open(Bracket::Square) | Kind::Close(Bracket::Square) if depth == 0 => {
                in_interval = true
            }
            Kind::Close(Bracket::Round) if depth == 0 => {
                return (has_arrow || has_condition).then_some(at);
            }
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            Kind::Arrow if depth == 0 => has_arrow = true,
            Kind::For if depth == 0 => has_condition = true,
            Kind::Comma if depth == 0 && !has_condition && !in_interval => return None,
            _ => {}
        }
    }
    None
}
