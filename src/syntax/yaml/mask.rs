//! Hides from YAML the few characters of pasted text that it would take for its own syntax.
//! Each is replaced by one other character, and `scalar` puts the original back.

use libyaml_safer::Mark;

use super::Unreadable;
use crate::syntax::ast::Span;
use crate::syntax::error::{Cause, Result, Yaml};

/// Whether `masked` may have been put in the place of `original`.
pub fn may_hide(masked: char, original: char) -> bool {
    matches!((masked, original), (';', ':') | ('=', '&' | '!') | ('(', '['))
}

/// The text that the YAML parser gets.
pub struct Masked {
    pub text: String,
    /// After each wide space, which has become one byte: the offsets here and in the file.
    shifts: Vec<(usize, usize)>,
    file_length: usize,
}

impl Masked {
    pub fn new(file: &str, hidden: &[Unreadable]) -> Result<Self> {
        let mut file = file.to_owned();
        for Unreadable { span, .. } in hidden {
            file.replace_range(span.start..span.end, &"x".repeat(span.end - span.start));
        }
        let mut masked = Masked { text: String::new(), shifts: vec![(0, 0)], file_length: 0 };
        let mut in_cases = false;
        for line in file.split_inclusive(['\n', '\r']) {
            masked.push_line(line, in_cases)?;
            let (begin, end) = (line.rfind("\\begin{"), line.rfind("\\end{"));
            in_cases = begin > end || (in_cases && end.is_none());
        }
        // The parser needs the last line to end.
        masked.text.push('\n');
        Ok(masked)
    }

    /// The offset in the file of a place that the parser names.
    pub fn offset(&self, mark: Mark) -> usize {
        let index = usize::try_from(mark.index).unwrap_or(self.text.len());
        let (here, there) = self.shifts[self.shifts.partition_point(|&(at, _)| at <= index) - 1];
        (there + index - here).min(self.file_length)
    }

    fn push_line(&mut self, line: &str, in_cases: bool) -> Result<()> {
        let item = line.trim_start().strip_prefix('-');
        let item = item.filter(|item| item.starts_with(char::is_whitespace));
        let item_start = item.map(|item| line.len() - item.trim_start().len());
        let starts_anchor = |c: char| c.is_ascii_alphanumeric() || c == '_';
        for (i, c) in line.char_indices() {
            let place = Span::of(self.file_length, c.len_utf8());
            self.file_length = place.end;
            self.text.push(match c {
                '\t' | '\n' | '\r' => c,
                _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => {
                    return Err(Yaml::Control(c).at(place));
                }
                // A tag would swallow the word after it.
                '!' => '=',
                // The LaTeX space in `\::\: u > 0`.
                ':' if line[..i].ends_with('\\') => ';',
                // The alignment mark in `- &= …`.
                '&' if item_start == Some(i) && !line[i + 1..].starts_with(starts_anchor) => '=',
                // A case that starts with an interval.
                '[' if item_start == Some(i) && in_cases => '(',
                _ if !c.is_ascii() && c.is_whitespace() => {
                    self.shifts.push((self.text.len() + 1, place.end));
                    ' '
                }
                _ => c,
            });
        }
        Ok(())
    }
}
