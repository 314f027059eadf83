//! The number in a cell, and the decimal mark of the whole table.

use super::error::TableError;
use super::records::Record;
use crate::number::Num;
use crate::syntax::decimal::{self, Decimal};
use crate::syntax::error::{Cause, Error};
use crate::syntax::limits;
use crate::syntax::suggest::shorten;

/// A number of more digits counts toward [`limits::TABLE_LONG_DIGITS`].
const LONG: usize = 100;

/// Reads cells, and gathers what they tell about the decimal mark.
pub struct Numbers {
    delimiter: char,
    /// The first mark met, and its line.
    mark: Option<(char, usize)>,
    /// Whether some cell shows that the mark is a decimal mark.
    is_settled: bool,
    /// The first cell such as `1,234`.
    doubt: Option<Error>,
    long_digits: usize,
}

impl Numbers {
    pub fn new(delimiter: char) -> Self {
        Numbers { delimiter, mark: None, is_settled: false, doubt: None, long_digits: 0 }
    }

    pub fn read(&mut self, record: &Record, column: usize) -> Result<Num, Error> {
        let (cell, place) = (record.cell(column), record.place(column));
        let value = self.number(cell, record.line, column).map_err(|error| error.at(place))?;
        if self.mark.is_some() && !self.is_settled && self.doubt.is_none() {
            self.doubt = Some(TableError::Ambiguous(shorten(cell)).at(place));
        }
        Ok(value)
    }

    fn number(&mut self, cell: &str, line: usize, column: usize) -> Result<Num, TableError> {
        let negative = cell.strip_prefix(decimal::is_minus);
        let size = negative.or(cell.strip_prefix('+')).unwrap_or(cell);
        let mark = if decimal::digits(size).1.starts_with(',') { ',' } else { '.' };
        let not_a_number = || not_a_number(cell, line, column + 1);
        let (numeral, rest) = Decimal::scan(size, mark).ok_or_else(not_a_number)?;
        let is_whole = numeral.fraction.is_empty() && numeral.exponent.is_none();
        let value = match rest {
            "" => self.value(&numeral)?,
            "." if is_whole => self.value(&numeral)?,
            _ if is_whole => self.fraction(&numeral, rest, cell)?.ok_or_else(not_a_number)?,
            _ => return Err(not_a_number()),
        };
        if numeral.has_leading_zero() && self.delimiter == ',' {
            return Err(TableError::Thousands(shorten(cell)));
        }
        if !numeral.fraction.is_empty() {
            self.note_mark(mark, &numeral, cell, line)?;
        }
        Ok(if negative.is_some() { -value } else { value })
    }

    fn value(&mut self, numeral: &Decimal) -> Result<Num, TableError> {
        if (LONG + 1..=limits::DIGITS).contains(&numeral.length()) {
            self.long_digits += numeral.length();
            if self.long_digits > limits::TABLE_LONG_DIGITS {
                return Err(TableError::TooManyDigits);
            }
        }
        numeral.value().ok_or(TableError::Digits)
    }

    /// The quotient, if `rest` is `/` and a whole number.
    fn fraction(
        &mut self,
        numerator: &Decimal,
        rest: &str,
        cell: &str,
    ) -> Result<Option<Num>, TableError> {
        let digits = rest
            .trim_start()
            .strip_prefix(['/', '⁄'])
            .map(|rest| decimal::digits(rest.trim_start()));
        let Some((whole, "")) = digits.filter(|(whole, _)| !whole.is_empty()) else {
            return Ok(None);
        };
        let denominator = self.value(&Decimal { whole, fraction: "", exponent: None })?;
        if denominator.is_zero() {
            return Err(TableError::DivisionByZero(shorten(cell)));
        }
        Ok(Some(&self.value(numerator)? / &denominator))
    }

    fn note_mark(
        &mut self,
        mark: char,
        numeral: &Decimal,
        cell: &str,
        line: usize,
    ) -> Result<(), TableError> {
        let (first, other) = *self.mark.get_or_insert((mark, line));
        if first != mark {
            return Err(TableError::MixedMarks { cell: shorten(cell), other });
        }
        let could_group = matches!(numeral.whole.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
            && numeral.fraction.len() == 3
            && numeral.exponent.is_none();
        // Where commas part the cells, the point is the decimal mark.
        self.is_settled |= !could_group || (mark == '.' && self.delimiter == ',');
        Ok(())
    }

    pub fn finish(self) -> Result<(), Error> {
        self.doubt.filter(|_| !self.is_settled).map_or(Ok(()), Err)
    }
}

fn not_a_number(cell: &str, line: usize, column: usize) -> TableError {
    let is_mark = |c: char| matches!(c, '.' | ',' | '\'' | '’' | '_') || c.is_whitespace();
    let mut groups = cell.trim_start_matches(decimal::is_minus).split(is_mark);
    let is_digits = |group: &str| !group.is_empty() && decimal::digits(group).1.is_empty();
    if cell.is_empty() {
        TableError::Missing { line, column }
    } else if groups.clone().all(is_digits) && groups.nth(1).is_some_and(|group| group.len() == 3) {
        TableError::Thousands(shorten(cell))
    } else {
        TableError::Text { line, column, cell: shorten(cell) }
    }
}
