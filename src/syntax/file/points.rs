//! Pairs that a display lists by name: `x_1 = (1, 0), x_1^* = (0, 1)`.

use itertools::Itertools;

use super::row::{extent, top_level};
use crate::syntax::error::{Cause, Notation, Result};
use crate::syntax::lex::{Bracket, Kind, Token};
use crate::syntax::meaning::{Draft, Freedom};

/// `name = value` or `name^* = value`.
struct NamedPoint<'a> {
    name: &'a str,
    is_starred: bool,
    value: &'a [Token],
}

fn entry(tokens: &[Token]) -> Option<NamedPoint<'_>> {
    use Kind::{Caret, Close, Open, Star};
    let name = tokens.first()?.word()?;
    let equals = tokens.iter().position(|token| token.kind == Kind::EQUALS)?;
    let is_starred = match tokens[1..equals].iter().map(|token| &token.kind).collect_vec()[..] {
        [] => false,
        [Star] | [Caret, Star] | [Caret, Open(Bracket::Curly), Star, Close(Bracket::Curly)] => true,
        _ => return None,
    };
    let value = &tokens[equals + 1..];
    (!value.is_empty()).then_some(NamedPoint { name, is_starred, value })
}

/// A rule for each pair of the row, in order; none if the row has no starred name.
pub fn drafts(row: &[Token]) -> Result<Vec<Draft>> {
    let commas = top_level(row).filter(|&i| matches!(row[i].kind, Kind::Comma | Kind::Pause));
    let mut start = 0;
    let part = |end: usize| &row[std::mem::replace(&mut start, end + 1)..end];
    let parts = commas.chain([row.len()]).map(part).collect_vec();
    if !parts.iter().filter_map(|part| entry(part)).any(|entry| entry.is_starred) {
        return Ok(Vec::new());
    }
    let draft = |pair: &[&[Token]]| {
        let span = extent(&pair.concat());
        match [0, 1].map(|i| pair.get(i).and_then(|part| entry(part))) {
            [Some(x), Some(xs)] if x.name == xs.name && !x.is_starred && xs.is_starred => {
                let tokens = [x.value, &[Token::implied(Kind::Arrow, span)], xs.value].concat();
                Ok(Draft { tokens, span, freedom: Freedom::Nowhere, ..Draft::default() })
            }
            _ => Err(Notation::Usage("x_1 = (1, 0), x_1^* = (0, 1)").at(span)),
        }
    };
    parts.chunks(2).map(draft).collect()
}
