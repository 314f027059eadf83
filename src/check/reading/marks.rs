//! Signs that a paste or a slip may have moved. A tree no longer shows them, so
//! these look at the text of any formula.

use itertools::Itertools;

use crate::syntax::Source;
use crate::syntax::ast::Span;

pub fn of(source: &Source, span: Span) -> Vec<String> {
    let typed = source.slice(span);
    let dash = (typed.starts_with('-') && source.starts_line(span))
        .then(|| "the first `-` is a minus sign, and starts no list item".to_owned());
    let exponents = typed.split('^').skip(1).filter_map(exponent);
    exponents.chain(positive_part(typed)).chain(decimal_comma(typed)).chain(dash).unique().collect()
}

/// Of what follows a `^`. More may be meant in `^3/2`, `^p-2` and `^2n`, but not in `^2/2` or `^2-1`.
fn exponent(text: &str) -> Option<String> {
    let run = |text: &str, test: fn(char) -> bool| text.find(|c| !test(c)).unwrap_or(text.len());
    let (is_digit, size) = (|c: char| c.is_ascii_digit(), text.strip_prefix('-').unwrap_or(text));
    let (own, goes_on) = match size.split_at(run(size, is_digit)) {
        ("", _) => {
            let (name, rest) = size.split_at(run(size, |c| c.is_alphanumeric() || c == '_'));
            (name, !name.is_empty() && rest.starts_with(['+', '-', '/']))
        }
        (digits, rest) => {
            let below =
                rest.strip_prefix('/').and_then(|rest| rest[..run(rest, is_digit)].parse().ok());
            let is_fraction = |(n, m): (u64, u64)| !n.is_multiple_of(m) && !m.is_multiple_of(n);
            (
                digits,
                rest.starts_with(char::is_alphabetic)
                    || digits.parse().ok().zip(below).is_some_and(is_fraction),
            )
        }
    };
    goes_on.then(|| {
        format!("the exponent ends after `^{}`", &text[..text.len() - size.len() + own.len()])
    })
}

/// A paste makes `(x - 1)+ y` of a positive part times y, and `(x + 1)-1` of an inverse.
fn positive_part(typed: &str) -> Option<String> {
    let mut signs =
        [(")+ ", "a sum"), (")- ", "a difference"), (")-1", "a difference")].into_iter();
    let (sign, meaning) = signs.find(|(sign, _)| typed.contains(sign))?;
    Some(format!("`{}` makes {meaning}", sign.trim_end()))
}

/// As in `max(0,5, x)`, where the other commas of a list have a space.
fn decimal_comma(typed: &str) -> Option<String> {
    let lists = typed.split(['(', ')', '{', '}', '[', ']']).filter(|list| list.contains(", "));
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |word: &&str| {
        word.split_once(',').is_some_and(|(a, b)| a.ends_with(is_digit) && b.starts_with(is_digit))
    };
    let found = lists.flat_map(|list| list.split([' ', '\n'])).find(is_decimal)?;
    Some(format!("the comma in `{}` is no decimal mark", found.trim_end_matches(',')))
}
