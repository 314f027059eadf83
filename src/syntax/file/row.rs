//! The parts of one line of a display, found in its tokens before it is parsed.

use crate::syntax::ast::Span;
use crate::syntax::lex::{Bracket, Kind, Token, words};

pub fn extent(tokens: &[Token]) -> Span {
    tokens.iter().map(|token| token.span).reduce(Span::to).unwrap_or_default()
}

/// The positions of the tokens outside all brackets. `]` opens an interval where no operand ends
/// before it, and `[` closes one where an operand does.
pub fn top_level(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let (mut depth, mut after_operand) = (0_usize, false);
    (0..tokens.len()).filter(move |&i| {
        let kind = &tokens[i].kind;
        let closes = match kind {
            Kind::Close(Bracket::Square) => after_operand,
            Kind::Open(Bracket::Square) => {
                after_operand && depth > 0 && !starts_operand(tokens.get(i + 1))
            }
            _ => matches!(kind, Kind::Close(_)),
        };
        let opens = !closes && matches!(kind, Kind::Open(_) | Kind::Close(_));
        depth = (depth + usize::from(opens)).saturating_sub(usize::from(closes));
        after_operand = closes
            || !(opens || kind.joins() || matches!(kind, Kind::Minus | Kind::Pause | Kind::Star));
        depth == 0
    })
}

fn starts_operand(token: Option<&Token>) -> bool {
    token.is_some_and(|token| token.kind.starts_factor() || matches!(token.kind, Kind::Word(_)))
}

/// Splits before the first `for` or comma.
pub fn split_condition(tokens: &[Token]) -> (&[Token], &[Token]) {
    let starts_condition = |&i: &usize| {
        matches!(tokens[i].kind, Kind::For | Kind::Comma | Kind::Pause | Kind::Otherwise)
    };
    tokens.split_at(top_level(tokens).find(starts_condition).unwrap_or(tokens.len()))
}

/// For a line that starts with `T(…) =` or `T[a](…) =`: where the point starts, and the `=`.
pub fn heading(row: &[Token]) -> Option<(usize, usize)> {
    let name = row.first()?.word()?;
    let is_parameter = |token: &&Token| matches!(token.kind, Kind::Word(_) | Kind::Comma);
    let start = match row.get(1)?.kind {
        Kind::Open(Bracket::Square) => 3 + row[2..].iter().take_while(is_parameter).count(),
        _ => 1,
    };
    let is_call = row.get(start)?.kind == Kind::Open(Bracket::Round) && !words::is_reserved(name);
    let equals = start + 1 + top_level(&row[start..]).next()?;
    (is_call && row.get(equals)?.kind == Kind::EQUALS).then_some((start, equals))
}

/// The tokens `otherwise not (a) and not (b)`.
pub fn none_of(conditions: &[Vec<Token>], span: Span) -> Vec<Token> {
    let [open, close] = [Kind::Open(Bracket::Round), Kind::Close(Bracket::Round)]
        .map(|kind| Token::implied(kind, span));
    let mut tokens = vec![Token::implied(Kind::Otherwise, span)];
    for condition in conditions {
        tokens.extend([Token::implied(Kind::Not, span), open.clone()]);
        let moved = |old: &Token| Token {
            kind: if old.kind == Kind::Pause { Kind::Comma } else { old.kind.clone() },
            span,
            ..*old
        };
        tokens.extend(condition.iter().map(moved));
        tokens.extend([close.clone(), Token::implied(Kind::And, span)]);
    }
    tokens.pop();
    tokens
}
