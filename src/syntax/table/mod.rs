//! Tables of numbers as spreadsheets save them. A row that may be data is read or refused,
//! never dropped.

mod cell;
mod columns;
mod error;
mod preamble;
mod records;

use cell::Numbers;
use error::TableError;
use itertools::Itertools;
use records::{Record, Records};

use super::ast::{Column, Span};
use super::error::{Cause, Error, Result};
use super::limits;
use super::source::{Diagnostic, Source};
use super::suggest::shorten;
use crate::number::Num;

const SUMMARIES: [&str; 8] =
    ["total", "totals", "subtotal", "grand total", "sum", "mean", "average", "median"];

/// A finite operator. There is at least one row.
#[derive(Clone, Debug)]
pub struct Table {
    pub rows: Vec<Row>,
    pub reading: TableReading,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// The line of the file, from 1.
    pub line: usize,
    /// The d coordinates of x, then those of x*.
    pub values: Vec<Num>,
}

/// What was made of a table's rows and columns. Rows are given by their lines.
#[derive(Clone, Debug, Default)]
pub struct TableReading {
    /// The d columns of x, then those of x*: each with its number from 1, and its name.
    pub columns: Vec<(usize, Option<String>)>,
    pub header: Option<usize>,
    /// The other rows that are not empty and not used.
    pub titles: Vec<usize>,
    /// How many rows are used, the first and the last.
    pub used: (usize, usize, usize),
    /// The first text in the last row, which may show that it sums up the others.
    pub last_label: Option<String>,
    /// The encoding, if it had to be guessed.
    pub encoding: Option<String>,
}

/// `chosen` is the columns of x followed by those of x*, or empty.
pub fn parse_table(
    source: &Source,
    chosen: &[Column],
) -> std::result::Result<Table, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let table = read(source, chosen, &mut errors).map_err(|error| errors.push(error));
    errors.sort_by_key(|error| error.span.start);
    let diagnose = |error: &Error| source.diagnose(error.span, error);
    table.ok().filter(|_| errors.is_empty()).ok_or_else(|| errors.iter().map(diagnose).collect())
}

fn read(source: &Source, chosen: &[Column], errors: &mut Vec<Error>) -> Result<Table> {
    let mut records = Records::new(source)?;
    let names = chosen.iter().filter_map(Column::name).collect_vec();
    let named = (!names.is_empty()).then(|| columns::named_header(&records, &names)).transpose()?;
    let mut columns: Vec<_> =
        chosen.iter().map(|column| columns::position(column, named.as_ref())).try_collect()?;
    let header = if named.is_some() { named } else { preamble::header(&records, &columns)? };
    let (titles, first) = skip_titles(&mut records, header.as_ref(), &columns)?;
    // Beside unused columns, only its width shows that a comma has shifted a row.
    let width = (!chosen.is_empty()).then(|| header.as_ref().unwrap_or(&first).width());
    if chosen.is_empty() {
        columns = columns::by_position(&first, header.as_ref())?;
    }
    let (mut numbers, mut rows) = (Numbers::new(records.delimiter), Vec::new());
    let mut last = None;
    for record in [Ok(first)].into_iter().chain(records) {
        match record.and_then(|record| row(last.insert(record), &columns, width, &mut numbers)) {
            Ok(row) => rows.push(row),
            Err(error) => errors.push(error),
        }
        if errors.len() >= limits::DIAGNOSTICS {
            break;
        }
    }
    numbers.finish()?;
    let name = |column| header.as_ref().map(|row| row.cell(column).to_owned());
    let last_label = last.and_then(|row| {
        let others = row.filled().filter(|column| !columns.contains(column));
        others
            .map(|column| row.cell(column))
            .find(|cell| cell.contains(char::is_alphabetic))
            .map(shorten)
    });
    let [first, last] = [rows.first(), rows.last()].map(|row| row.map_or(0, |row| row.line));
    let reading = TableReading {
        columns: columns.iter().map(|&column| (column + 1, name(column))).collect(),
        header: header.as_ref().map(|row| row.line),
        titles,
        last_label,
        used: (rows.len(), first, last),
        encoding: source.encoding.clone(),
    };
    Ok(Table { rows, reading })
}

/// The lines of the titles, and the first row of data. Every row below the header is data.
fn skip_titles<'a>(
    records: &mut Records<'a>,
    header: Option<&Record>,
    chosen: &[usize],
) -> Result<(Vec<usize>, Record<'a>)> {
    let (mut titles, mut place, delimiter) = (Vec::new(), Span::default(), records.delimiter);
    let mut indent = None;
    while let Some(record) = records.next() {
        let record = record?;
        let is_number = |&column: &usize| Numbers::new(delimiter).read(&record, column).is_ok();
        let is_counted = |next: Record| next.cell(0).starts_with(|c: char| c.is_ascii_digit());
        let is_numbering = (["id", "index"].contains(&&*record.cell(0).to_lowercase())
            && records.clone().next().is_some_and(|next| next.is_ok_and(is_counted)))
            || (record.cell(0).is_empty()
                && (1..record.width()).all(|k| record.cell(k) == (k - 1).to_string()));
        let is_lone_text = record.filled().count() == 1
            && record.cell(0).contains(|c: char| c.is_alphabetic() && c != 'e');
        place = record.place(0);
        match header.map(|header| record.line.cmp(&header.line)) {
            Some(side) if side.is_eq() => {}
            Some(side) if side.is_lt() && !chosen.is_empty() && chosen.iter().all(is_number) => {
                return Err(TableError::AboveHeader(record.line).at(place));
            }
            Some(side) if side.is_lt() => titles.push(record.line),
            None if preamble::is_title(&record, chosen) => {
                titles.push(record.line);
                indent = record.filled().next().filter(|_| chosen.is_empty());
            }
            // A header that leaves the index unnamed, as in `,price`.
            None if record.filled().next() < indent && record.width() == 2 => {
                return Err(TableError::IndexColumn.at(place));
            }
            None if is_numbering && !chosen.is_empty() => {
                return Err(TableError::Numbering(record.line).at(place));
            }
            None if is_lone_text => return Err(TableError::TitleOrData(record.line).at(place)),
            _ => return Ok((titles, record)),
        }
    }
    Err(TableError::NoRows.at(place))
}

fn row(
    record: &Record,
    columns: &[usize],
    width: Option<usize>,
    numbers: &mut Numbers,
) -> Result<Row> {
    let line = record.line;
    let is_extra = |column: &usize| match width {
        Some(width) => *column >= width,
        None => columns.binary_search(column).is_err(),
    };
    if let Some(column) = record.filled().filter(is_extra).last() {
        let wanted = width.unwrap_or(columns.len());
        return Err(TableError::ExtraCell { line, wanted }.at(record.place(column)));
    }
    if let Some(width) = width.filter(|&width| record.width() < width) {
        return Err(TableError::Missing { line, column: width }.at(record.place(width)));
    }
    let is_summary = |column: &usize| {
        SUMMARIES.iter().any(|word| record.cell(*column).eq_ignore_ascii_case(word))
    };
    if let Some(column) = record.filled().filter(|_| width.is_some()).find(is_summary) {
        return Err(TableError::Summary(line).at(record.place(column)));
    }
    let values = columns.iter().map(|&column| numbers.read(record, column)).try_collect()?;
    Ok(Row { line, values })
}
