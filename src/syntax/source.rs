//! The decoded text of a file, and messages that point into it.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::ast::Span;
use super::decode::{self, DecodeError};
use super::limits;

/// Characters of an excerpt on each side of the place that it points at.
const WINDOW: usize = 100;

/// A named text. Its spans start at an offset of its own, so each span belongs to one source.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    start: usize,
    line_starts: Vec<usize>,
    /// The encoding, if it had to be guessed.
    pub encoding: Option<String>,
}

/// Where the tables of a claims file are.
#[derive(Clone)]
pub enum Folder {
    Disk(PathBuf),
    /// The files that were opened in the web page, by their names.
    #[cfg(page)]
    Opened(std::collections::BTreeMap<String, Vec<u8>>),
}

impl Folder {
    pub fn table(&self, path: &str) -> Result<Source, Diagnostic> {
        match self {
            Self::Disk(folder) => Source::read_up_to(&folder.join(path), limits::TABLE_BYTES),
            #[cfg(page)]
            Self::Opened(files) => {
                let advice = "open this table in the page first, and name it without a folder";
                let bytes = files.get(path).ok_or_else(|| Diagnostic::of_file(path, advice))?;
                Source::decode(path, Ok(&bytes[..]), limits::TABLE_BYTES)
            }
        }
    }
}

/// An error in the input, ready to be shown.
///
/// ```
/// # use monocycle::{Checker, Options};
/// let report = Checker::new(Options::default()).check_text("a.yaml", "sets:\n  S: 1/2t");
/// let error = report.errors().next().unwrap();
/// assert_eq!((error.line, error.column), (2, 6));
/// assert!(error.message.contains("t/2 or 1/(2t)"));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The name of the file.
    pub file: String,
    /// From 1; 0 if the file could not be read.
    pub line: usize,
    /// In characters, from 1; 0 if the file could not be read.
    pub column: usize,
    /// One line, with the cause and any suggestion.
    pub message: String,
    /// The text of the line, or a window of it.
    pub(crate) excerpt: String,
    /// Bytes of the excerpt, on character boundaries.
    pub(crate) highlight: Range<usize>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        let text = text.trim_start_matches('\u{feff}');
        let breaks = text.match_indices(['\n', '\r']).map(|(i, _)| i);
        let later = breaks.filter(|&i| !text[i..].starts_with("\r\n")).map(|i| i + 1);
        let line_starts = std::iter::once(0).chain(later).collect();
        Source { name: name.into(), text: text.into(), start: 0, line_starts, encoding: None }
    }

    /// A second text, whose spans lie beyond those of this one.
    pub fn followed_by(&self, name: &str, text: &str) -> Source {
        let (mut next, start) = (Source::new(name, text), self.start + self.text.len() + 1);
        next.line_starts.iter_mut().for_each(|offset| *offset += start);
        Source { start, ..next }
    }

    pub fn holds(&self, span: Span) -> bool {
        (self.start..=self.start + self.text.len()).contains(&span.start)
    }

    pub(super) fn start(&self) -> usize {
        self.start
    }

    pub fn read(path: &Path) -> Result<Source, Diagnostic> {
        Source::read_up_to(path, limits::FILE_BYTES)
    }

    pub fn from_reader(name: &str, reader: impl Read) -> Result<Source, Diagnostic> {
        Source::decode(name, Ok(reader), limits::FILE_BYTES)
    }

    fn read_up_to(path: &Path, limit: usize) -> Result<Source, Diagnostic> {
        Source::decode(&path.to_string_lossy(), File::open(path), limit)
    }

    fn decode(name: &str, file: io::Result<impl Read>, limit: usize) -> Result<Source, Diagnostic> {
        let text = file.map_err(DecodeError::from).and_then(|file| decode::read(file, limit));
        let (text, encoding) = text.map_err(|error| Diagnostic::of_file(name, error))?;
        Ok(Source { encoding, ..Source::new(name, &text) })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line, from 1, on which the span starts.
    pub fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start)
    }

    /// A line, from 1, without its line break. Past the last line it is empty.
    pub(super) fn line_span(&self, line: usize) -> Span {
        let last = self.start + self.text.len();
        let [start, end] = [line.saturating_sub(1), line]
            .map(|index| self.line_starts.get(index).copied().unwrap_or(last));
        Span::of(start, self.slice(Span { start, end }).trim_end_matches(['\n', '\r']).len())
    }

    pub fn slice(&self, span: Span) -> &str {
        let [start, end] = [span.start, span.end].map(|at| at.wrapping_sub(self.start));
        self.text.get(start..end).unwrap_or_default()
    }

    /// All the text before a span.
    pub(super) fn before(&self, span: Span) -> &str {
        self.slice(Span { start: self.start, end: span.start })
    }

    /// Whether only indentation stands before a span.
    pub fn starts_line(&self, span: Span) -> bool {
        self.before(span).trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
    }

    /// All the text from the start of a span.
    pub(super) fn onward(&self, span: Span) -> &str {
        self.slice(Span { end: self.start + self.text.len(), ..span })
    }

    pub fn diagnose(&self, span: Span, message: impl Display) -> Diagnostic {
        let line = self.line(span);
        let bounds = self.line_span(line);
        let text = self.slice(bounds);
        let within = |offset: usize| offset.saturating_sub(bounds.start).min(text.len());
        let is_boundary = |&i: &usize| text.is_char_boundary(i);
        let start = (0..=within(span.start)).rfind(is_boundary).unwrap_or(0);
        let end = (within(span.end).max(start)..text.len()).find(is_boundary).unwrap_or(text.len());
        let from = text[..start].char_indices().nth_back(WINDOW).map_or(0, |(i, _)| i);
        let to = text[start..].char_indices().nth(WINDOW).map_or(text.len(), |(i, _)| start + i);
        Diagnostic {
            file: self.name.clone(),
            line,
            column: text[..start].chars().count() + 1,
            message: printable(&message.to_string()),
            excerpt: printable(&text[from..to]),
            highlight: start - from..end.min(to) - from,
        }
    }
}

/// Blanks out line breaks and what a terminal would obey, keeping every byte offset.
fn printable(text: &str) -> String {
    let blank = |c: char| match c {
        '\u{2028}' | '\u{2029}' => '\u{2002}',
        _ if !c.is_control() => c,
        _ if c.is_ascii() => ' ',
        _ => '\u{a0}',
    };
    text.chars().map(blank).collect()
}

impl Span {
    /// The smallest span that holds both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// What lies between this span and a later one.
    pub(super) fn until(self, later: Span) -> Span {
        Span { start: self.end, end: later.start }
    }

    pub(super) fn of(start: usize, length: usize) -> Span {
        Span { start, end: start + length }
    }
}

impl Diagnostic {
    /// An error that concerns a whole file or folder.
    pub(crate) fn of_file(file: &str, message: impl Display) -> Self {
        Self {
            file: file.to_owned(),
            line: 0,
            column: 0,
            message: message.to_string(),
            excerpt: String::new(),
            highlight: 0..0,
        }
    }
}
