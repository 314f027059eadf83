//! Finds a table's delimiter and splits it into rows of trimmed cells.
//!
//! CSV libraries mend a misplaced quote in silence, and so read `"1"2` as 12. Here quotes are
//! taken off only if they enclose the whole cell.

use std::borrow::Cow;

use super::error::TableError;
use crate::syntax::ast::Span;
use crate::syntax::error::{Cause, Result};
use crate::syntax::limits::Limit;
use crate::syntax::source::Source;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// In the order in which they are preferred.
const DELIMITERS: [char; 3] = [';', '\t', ','];

/// A row with at least one cell that is not empty.
pub struct Record<'a> {
    pub line: usize,
    cells: Vec<(Cow<'a, str>, Span)>,
}

impl Record<'_> {
    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |(text, _)| text)
    }

    /// The end of the row, if it has no such cell.
    pub fn place(&self, column: usize) -> Span {
        let end = Span::of(self.cells[self.width() - 1].1.end, 0);
        self.cells.get(column).map_or(end, |(_, span)| *span)
    }

    /// The number of cells, empty ones included.
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The columns that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| !self.cell(column).is_empty())
    }
}

#[derive(Clone)]
pub struct Records<'a> {
    pub source: &'a Source,
    pub delimiter: char,
    at: usize,
}

impl<'a> Records<'a> {
    pub fn new(source: &'a Source) -> Result<Self> {
        let (text, start) = (source.text(), Span::default());
        let (lines, delimiter) = (source.line(Span::of(text.trim_end().len(), 0)), delimiter(text));
        Limit::TABLE_ROWS.check(lines, start)?;
        Limit::TABLE_CELLS.check(lines + text.matches(delimiter).count(), start)?;
        Ok(Records { source, delimiter, at: 0 })
    }

    /// Reads up to the next delimiter or line break outside quotes.
    fn cell(&mut self) -> Result<(Cow<'a, str>, Span)> {
        let (start, rest) = (self.at, &self.source.text()[self.at..]);
        let ends = [self.delimiter, '\n', '\r'];
        let quoted = rest.trim_start_matches(' ').strip_prefix('"');
        let mut tail = quoted.unwrap_or(rest);
        while quoted.is_some() {
            tail = tail.split_once('"').ok_or_else(|| TableError::Quote.at(Span::of(start, 1)))?.1;
            let Some(after_pair) = tail.strip_prefix('"') else { break };
            tail = after_pair;
        }
        let inside = quoted.map(|quoted| &quoted[..quoted.len() - tail.len() - 1]);
        let (after, _) = tail.split_once(ends).unwrap_or((tail, ""));
        let span = Span::of(start, rest.len() - tail.len() + after.len());
        self.at = span.end;
        let may_be_row =
            |line: &str| line.contains(self.delimiter) && line.contains(char::is_numeric);
        let text = match inside {
            // Two stray quotes would hide the rows between them.
            Some(text) if text.contains(LINE_BREAKS) && text.split(LINE_BREAKS).any(may_be_row) => {
                return Err(TableError::Quote.at(span));
            }
            Some(text) if after.trim().is_empty() => text.trim().replace("\"\"", "\"").into(),
            _ => self.source.slice(span).trim().into(),
        };
        Ok((text, span))
    }

    fn record(&mut self) -> Result<Record<'a>> {
        let line = self.source.line(Span::of(self.at, 0));
        let mut cells = vec![self.cell()?];
        while self.source.text()[self.at..].starts_with(self.delimiter) {
            self.at += 1;
            cells.push(self.cell()?);
        }
        self.at += 1;
        Ok(Record { line, cells })
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.at < self.source.text().len() {
            match self.record() {
                Ok(record) if record.filled().next().is_none() => {}
                Ok(record) => return Some(Ok(record)),
                Err(error) => {
                    self.at = usize::MAX;
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

/// Taken from the first line that is only numbers, since a title may hold any sign. A comma may
/// be a decimal mark, so it gives way to another delimiter in that line or in the header.
fn delimiter(text: &str) -> char {
    let lines = || text.split(LINE_BREAKS).map(str::trim);
    let has_digit = |line: &str| line.contains(|c: char| c.is_ascii_digit());
    let has_text = |line: &str| line.contains(|c: char| c.is_alphabetic() && c != 'e' && c != 'E');
    let has = |line: &str, sign: char| line.split('"').step_by(2).any(|part| part.contains(sign));
    let in_line = |line: &str| DELIMITERS.into_iter().find(|&sign| has(line, sign));
    let mut above = None;
    for line in lines() {
        match in_line(line) {
            None => {}
            found if has_text(line) || !has_digit(line) => above = found,
            Some(',') => return above.unwrap_or(','),
            Some(delimiter) => return delimiter,
        }
    }
    let last = lines().rfind(|line| has_digit(line)).unwrap_or_default();
    // Every row has text, so the delimiter is best told by its being in all of them.
    let is_everywhere = |&sign: &char| lines().all(|line| line.is_empty() || has(line, sign));
    DELIMITERS.into_iter().find(is_everywhere).or(in_line(last)).unwrap_or(',')
}
