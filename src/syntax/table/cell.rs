//! The number in a cell, and the decimal mark of the whole table.

use super::error::TableError;
use super::records::Record;
use crate::number::Num;
use crate::syntax::ast::Span;
use crate::syntax::decimal::{self, Decimal};
use crate::syntax::error::{Cause, Error, Result};
use crate::syntax::limits::{self, Limit};
use crate::syntax::suggest::shorten;

/// A number of more digits counts toward [`Limit::TABLE_DIGITS`].
const LONG: usize = 100;

/// Reads cells, and gathers what they tell about the decimal mark.
pub struct Numbers {
    delimiter: char,
    /// The first mark met, and its line.
    mark: Option<(char, usize)>,
    /// Whether some cell shows that the mark is a decimal mark.
    is_settled: bool,
    /// The error at the first cell with a mark, in case none settles it.
    doubt: Option<Error>,
    long_digits: usize,
}

impl Numbers {
    pub fn new(delimiter: char) -> Self {
        Numbers { delimiter, mark: None, is_settled: false, doubt: None, long_digits: 0 }
    }

    pub fn read(&mut self, record: &Record, column: usize) -> Result<Num> {
        let (cell, place) = (record.cell(column), record.place(column));
        let (is_negative, size) = decimal::signed(cell);
        let mark = if decimal::digits(size).1.starts_with(',') { ',' } else { '.' };
        let not_a_number = || not_a_number(cell, record.line, column + 1).at(place);
        let (numeral, rest) = Decimal::scan(size, mark).ok_or_else(not_a_number)?;
        let is_whole = numeral.fraction.is_empty() && numeral.exponent.is_none();
        let value = if rest.is_empty() || (rest == "." && is_whole) {
            self.value(&numeral, place)?
        } else {
            let divisor = divisor(rest).filter(|_| is_whole).ok_or_else(not_a_number)?;
            let divisor = self.value(&divisor, place)?;
            if divisor.is_zero() {
                return Err(TableError::DivisionByZero(shorten(cell)).at(place));
            }
            &self.value(&numeral, place)? / &divisor
        };
        if numeral.has_leading_zero() && self.delimiter == ',' {
            return Err(TableError::Thousands(shorten(cell)).at(place));
        }
        if !numeral.fraction.is_empty() {
            let (first, other) = *self.mark.get_or_insert((mark, record.line));
            if first != mark {
                return Err(TableError::MixedMarks { cell: shorten(cell), other }.at(place));
            }
            // Where commas part the cells, the point is the decimal mark.
            self.is_settled |= !could_group(&numeral) || (mark == '.' && self.delimiter == ',');
            self.doubt.get_or_insert_with(|| TableError::Ambiguous(shorten(cell)).at(place));
        }
        Ok(if is_negative { -value } else { value })
    }

    fn value(&mut self, numeral: &Decimal, place: Span) -> Result<Num> {
        if (LONG + 1..=limits::DIGITS).contains(&numeral.length()) {
            self.long_digits += numeral.length();
            Limit::TABLE_DIGITS.check(self.long_digits, place)?;
        }
        numeral.value().ok_or_else(|| Limit::DIGITS.at(place))
    }

    pub fn finish(self) -> Result<()> {
        self.doubt.filter(|_| !self.is_settled).map_or(Ok(()), Err)
    }
}

/// The whole number in a text such as `/ 3`.
fn divisor(text: &str) -> Option<Decimal<'_>> {
    let whole = text.trim_start().strip_prefix(['/', '⁄'])?.trim_start();
    is_digits(whole).then_some(Decimal { whole, fraction: "", exponent: None })
}

/// Whether the mark could be a thousands mark, as in `1,234`.
fn could_group(numeral: &Decimal) -> bool {
    let is_group = (1..=3).contains(&numeral.whole.len()) && !numeral.whole.starts_with('0');
    is_group && numeral.fraction.len() == 3 && numeral.exponent.is_none()
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && decimal::digits(text).1.is_empty()
}

fn not_a_number(cell: &str, line: usize, column: usize) -> TableError {
    let is_mark = |c: char| matches!(c, '.' | ',' | '\'' | '’' | '_') || c.is_whitespace();
    let mut groups = cell.trim_start_matches(decimal::is_minus).split(is_mark);
    if cell.is_empty() {
        TableError::Missing { line, column }
    } else if groups.clone().all(is_digits) && groups.nth(1).is_some_and(|group| group.len() == 3) {
        TableError::Thousands(shorten(cell))
    } else {
        TableError::Text { line, column, cell: shorten(cell) }
    }
}
