//! The rows above the data. A row is left out only if it is recognised as a title or a header.

use itertools::Itertools;

use super::error::TableError;
use super::records::{Record, Records};
use crate::syntax::error::{Cause, Result};

/// Words that stand for a number, or for the lack of one. A name has some other word.
const VALUES: &str = "pi π e sqrt root frac cos sin tan log ln exp abs minus zero one two three \
    four five six seven eight nine ten half inf infty infinity nan na null none nil true false \
    yes no missing err error n/a n.a. n.d. n/d n.v. k.a.";

/// How many rows are searched for the header.
const SEARCHED: usize = 1000;

/// The header, if one comes before the first row that can only be data. Only the `chosen`
/// columns count, if there are any.
pub fn header<'a>(records: &Records<'a>, chosen: &[usize]) -> Result<Option<Record<'a>>> {
    let is_prose = |row: &Record| {
        row.filled().skip(1).all(|column| records.source.slice(row.place(column)).starts_with(' '))
    };
    let is_symbols = |row: &Record| {
        cells(row, chosen).iter().all(|cell| cell.matches(char::is_alphabetic).count() == 1)
    };
    // A title may have been cut at its commas.
    let yields = |old: &Record, new: &Record| {
        let [count, new_count] = [old, new].map(|row| row.filled().count());
        let is_unfit = (count % 2 == 1 && chosen.is_empty()) || (is_prose(old) && !is_prose(new));
        count < new_count || (!is_symbols(old) && (is_symbols(new) || is_unfit))
    };
    let mut header: Option<Record> = None;
    for record in records.clone().take(SEARCHED) {
        let record = record?;
        let cells = cells(&record, chosen);
        // In a misjudged encoding, the minus signs of a row may have become letters.
        let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
        let signs = cells.iter().map(|cell| cell.trim_end_matches(is_numeral));
        let is_garbled = signs.clone().all_equal()
            && signs.clone().all(|sign| sign.chars().count() == 1 && !sign.is_ascii());
        if is_header(&cells) && !(is_garbled && records.source.encoding.is_some()) {
            if header.as_ref().is_some_and(|old| !yields(old, &record)) {
                return Err(TableError::SecondHeader(record.line).at(record.place(0)));
            }
            header = Some(record);
        } else if cells.len() > 1 && !cells.iter().any(|cell| is_caption(cell)) {
            break;
        }
    }
    Ok(header)
}

/// Whether a row is a title, where no header follows it.
pub fn is_title(record: &Record, chosen: &[usize]) -> bool {
    let Ok(only) = record.filled().exactly_one() else { return false };
    let cell = record.cell(only);
    // Among empty cells, a text with a number may be data with the others missing.
    let numbers = cell.split(|c: char| !c.is_numeric()).filter(|digits| !digits.is_empty()).count();
    let is_text = (numbers == 0 && is_name(cell, 0))
        || (numbers == 1 && is_caption(cell) && record.width() == 1);
    is_text || !(chosen.is_empty() || chosen.contains(&only))
}

fn cells<'a>(record: &'a Record, chosen: &[usize]) -> Vec<&'a str> {
    let counts = |column: &usize| chosen.is_empty() || chosen.contains(column);
    record.filled().filter(counts).map(|column| record.cell(column)).collect()
}

fn is_header(cells: &[&str]) -> bool {
    let is_name = |cell: &&str| is_name(cell, cells.len());
    let is_letter = |cell: &&str| matches!(*cell, "e" | "E" | "pi" | "π" | "#" | "no" | "No.");
    !cells.iter().all_equal()
        && cells.iter().any(is_name)
        && cells.iter().all(|cell| is_name(cell) || is_letter(cell))
}

fn words(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn is_value(word: &str) -> bool {
    VALUES.split_whitespace().any(|value| value.eq_ignore_ascii_case(word))
}

/// Text that starts with a letter and has a real word in it.
fn is_caption(cell: &str) -> bool {
    starts_with_letter(cell) && words(cell).any(|word| word.len() > 3 && !is_value(word))
}

/// A spreadsheet's errors, such as `#NV`, do not.
fn starts_with_letter(cell: &str) -> bool {
    let is_error = cell.starts_with('#') && !cell.contains(char::is_lowercase);
    !is_error && cell.chars().find(|c| c.is_alphanumeric()).is_some_and(char::is_alphabetic)
}

/// Whether a cell names one of `width` columns. A number in it must be an index, as in `q_2` and
/// `price 2`, or a year, or part of a unit in brackets: `USD 5` and `x=0` are values.
fn is_name(cell: &str, width: usize) -> bool {
    let (text, argument) = cell.split_once(['(', '[']).unwrap_or((cell, ""));
    // As in `float64(-0.5)`.
    let is_call = argument.contains(['.', '/', '-'])
        && !argument.contains(char::is_alphabetic)
        && argument.contains(char::is_numeric)
        && !text.ends_with(' ');
    let text = text.trim_end();
    let (label, number) =
        text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
    let is_indexed = !number.is_empty() && label.ends_with(|c: char| c.is_alphabetic() || c == '_');
    let stem = label.trim_end_matches([' ', '-', '−', '+', '.', ':']);
    let is_amount = stem.ends_with(['$', '€', '£', '¥', '=', '≈', '~', '<', '>'])
        || (stem.len() == 3 && stem.bytes().all(|b| b.is_ascii_uppercase()) && !is_indexed)
        || (label.contains(' ') && number.replace(',', ".").parse::<f64>().is_ok())
            && !number.parse().is_ok_and(|n| (1..=width).contains(&n) || (1900..2100).contains(&n));
    let has_own_word = !is_value(cell) && !words(cell).all(is_value);
    starts_with_letter(cell)
        && !is_call
        && (has_own_word || (is_indexed && matches!(stem.trim_end_matches('_'), "e" | "pi" | "π")))
        && (number.is_empty() || !is_amount || cell.starts_with("Unnamed"))
}
