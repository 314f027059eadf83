//! The text of a scalar, and where each of its characters stands in the file.

use std::ops::Range;

use super::{Style, mask};
use crate::syntax::ast::Span;
use crate::syntax::source::Source;

#[derive(Debug)]
pub struct Scalar {
    /// With no white space at either end.
    pub text: String,
    pub style: Style,
    /// Without the quotes.
    pub span: Span,
    /// The place in the file of the character at each byte of the text; empty if the text stands
    /// there byte for byte.
    places: Vec<Span>,
}

impl Scalar {
    /// All of a text that is not YAML.
    pub fn whole(source: &Source) -> Scalar {
        let text = source.text();
        Scalar::verbatim(text.trim(), source.start() + text.len() - text.trim_start().len())
    }

    pub fn verbatim(text: &str, start: usize) -> Scalar {
        let span = Span::of(start, text.len());
        Scalar { text: text.to_owned(), style: Style::Plain, span, places: Vec::new() }
    }

    /// Finds `value` at its `place` in the file. YAML changes only white space and escapes.
    pub(super) fn align(file: &str, place: Span, value: &str, style: Style) -> Option<Scalar> {
        let (value, mut rest) = (value.trim(), file.get(place.start..place.end)?.trim_start());
        // A comment may follow an anchor.
        while rest.starts_with('#') {
            rest = after_line(rest).trim_start();
        }
        let rest = match style {
            Style::SingleQuoted | Style::DoubleQuoted => rest.get(1..)?,
            Style::Literal | Style::Folded => after_line(rest),
            _ => rest,
        };
        let start = place.end - rest.len();
        if rest.starts_with(value) && !value.contains(['\\', '\'']) {
            return Some(Scalar { style, ..Scalar::verbatim(value, start) });
        }
        let (mut text, mut places, mut at) = (String::new(), Vec::new(), start);
        for wanted in value.chars() {
            let (mut found, mut length) = (wanted, 0);
            while !wanted.is_whitespace() && (length == 0 || found.is_whitespace()) {
                at += length;
                (found, length) = unit(&file[at..], style)?;
            }
            text.push((found == wanted || mask::may_hide(wanted, found)).then_some(found)?);
            places.resize(text.len(), Span::of(at, length));
            at += length;
        }
        let span = places.first().map_or(Span::of(start, 0), |first| first.to(Span::of(at, 0)));
        Some(Scalar { text, style, span, places })
    }

    /// The place in the file of a range of [`Scalar::text`].
    pub fn locate(&self, range: Range<usize>) -> Span {
        match self.places.get(range.clone()) {
            Some([first, .., last]) => first.to(*last),
            Some([only]) => *only,
            _ => Span::of(self.span.start + range.start, range.len()),
        }
    }
}

fn after_line(text: &str) -> &str {
    text.trim_start_matches(|c| c != '\n' && c != '\r')
}

/// The character that the start of `text` stands for, and the bytes that it takes.
fn unit(text: &str, style: Style) -> Option<(char, usize)> {
    match style {
        Style::SingleQuoted if text.starts_with("''") => Some(('\'', 2)),
        Style::DoubleQuoted if text.starts_with('\\') => escape(text),
        _ => text.chars().next().map(|c| (c, c.len_utf8())),
    }
}

fn escape(text: &str) -> Option<(char, usize)> {
    let hex = |digits: usize| {
        let code = u32::from_str_radix(text.get(2..2 + digits)?, 16).ok()?;
        Some((char::from_u32(code)?, 2 + digits))
    };
    match text[1..].chars().next()? {
        'x' => hex(2),
        'u' => hex(4),
        'U' => hex(8),
        '0' => Some(('\0', 2)),
        'a' => Some(('\x07', 2)),
        'b' => Some(('\x08', 2)),
        'e' => Some(('\x1b', 2)),
        't' | 'n' | 'v' | 'f' | 'r' | 'N' | '_' | 'L' | 'P' => Some((' ', 2)),
        c => Some((c, 1 + c.len_utf8())),
    }
}
