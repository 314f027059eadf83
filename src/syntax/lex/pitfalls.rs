//! Formulas that YAML has read without complaint, but perhaps not as they were meant.

use super::spelling;
use crate::syntax::ast::Span;
use crate::syntax::decimal::is_minus;
use crate::syntax::error::{Cause, Result, Yaml};
use crate::syntax::source::Source;
use crate::syntax::yaml::{Scalar, Style};

pub fn check(scalar: &Scalar, source: &Source) -> Result<()> {
    let typed = source.slice(scalar.span);
    match scalar.style {
        Style::SingleQuoted => Ok(()),
        Style::DoubleQuoted => {
            // The span leaves out an escape at either end that stands for white space.
            let open = source.text()[..scalar.span.start].rfind('"').unwrap_or(scalar.span.start);
            let close = source.text()[scalar.span.end..].find('"').unwrap_or(0) + scalar.span.end;
            let found = eaten_command(&source.text()[open..close]);
            found.map_or(Ok(()), |i| Err(Yaml::Backslash.at(Span::of(open + i, 2))))
        }
        style => {
            let leads = source.starts_line(scalar.span) && is_bullet(typed);
            let later = || later_bullet(typed).filter(|_| style != Style::Folded);
            let found = if leads { Some(0) } else { later() };
            found.map_or(Ok(()), |i| Err(Yaml::Dash.at(Span::of(scalar.span.start + i, 1))))
        }
    }
}

/// In double quotes `\neq` is a line break and `eq`.
fn eaten_command(typed: &str) -> Option<usize> {
    let mut chars = typed.char_indices();
    while let Some((i, _)) = chars.find(|&(_, c)| c == '\\') {
        let rest = &typed[i + 1..];
        let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let is_command =
            spelling::command(name).is_some() || spelling::greek_letter(name).is_some();
        if is_command || (name.len() > 1 && name.starts_with(|c| "tvfrabeNLP".contains(c))) {
            return Some(i);
        }
        chars.next();
    }
    None
}

fn is_bullet(line: &str) -> bool {
    line.strip_prefix(is_minus).is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

/// A later line that starts like a list item, outside all parentheses.
fn later_bullet(typed: &str) -> Option<usize> {
    let (mut offset, mut opened, mut closed) = (0, 0, 0);
    let is_points = !typed.contains(|c: char| c.is_alphabetic() || ">→↦".contains(c));
    for line in typed.split_inclusive(['\n', '\r']) {
        let text = line.trim_start();
        let repeats_first =
            (is_points || typed.starts_with(is_minus)) && text.starts_with(is_minus);
        if offset > 0 && opened <= closed && (is_bullet(text) || repeats_first) {
            return Some(offset + line.len() - text.len());
        }
        opened += line.matches(['(', '{']).count();
        closed += line.matches([')', '}']).count();
        offset += line.len();
    }
    None
}
