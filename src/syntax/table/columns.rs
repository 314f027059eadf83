//! Which columns are x and which x*: those that the claims file names, or else the two halves of
//! the columns that are not empty, unless the header speaks against that.

use itertools::Itertools;

use super::error::TableError;
use super::records::{Record, Records};
use crate::syntax::ast::{Column, Span};
use crate::syntax::error::{Cause, Result};
use crate::syntax::limits::Limit;
use crate::syntax::suggest::shorten;

/// What programs call a column that only numbers the rows.
const INDEX_NAMES: [&str; 8] = ["id", "index", "#", "no", "no.", "row", "obs", "label"];

/// These may be the x of a curve, but hardly one coordinate among several.
const TIME_NAMES: [&str; 8] = ["date", "year", "quarter", "month", "week", "day", "time", "period"];

/// The first row that holds all the names.
pub fn named_header<'a>(records: &Records<'a>, names: &[&str]) -> Result<Record<'a>> {
    let mut best = (0, names[0], Span::default());
    for record in records.clone() {
        let record = record?;
        let has = |name: &&&str| record.filled().any(|column| record.cell(column) == **name);
        let count = names.iter().filter(has).count();
        match names.iter().find(|name| !has(name)) {
            None => return Ok(record),
            Some(missing) if count > best.0 => best = (count, missing, record.place(0)),
            Some(_) => {}
        }
    }
    Err(TableError::NoColumn(shorten(best.1)).at(best.2))
}

/// The position of a chosen column, from 0. A name needs the header that holds it.
pub fn position(column: &Column, header: Option<&Record>) -> Result<usize> {
    let name = match column {
        Column::Number(number) => return Ok(number - 1),
        Column::Name(name) => name,
    };
    let header = header.expect("found by its names");
    let found = header.filled().filter(|&column| header.cell(column) == name);
    found.exactly_one().map_err(|_| TableError::TwoColumns(shorten(name)).at(header.place(0)))
}

/// The columns of the header, or else of the first row.
pub fn by_position(first: &Record, header: Option<&Record>) -> Result<Vec<usize>> {
    let columns = header.unwrap_or(first).filled().collect_vec();
    let (count, unnamed) = (columns.len(), first.filled().find(|column| !columns.contains(column)));
    let name = |&column: &usize| header.map_or("", |row| row.cell(column)).to_lowercase();
    let names = columns.iter().map(name).collect_vec();
    let is_index = |name: &String| {
        let is_time = count > 2 && TIME_NAMES.contains(&name.as_str());
        is_time || INDEX_NAMES.contains(&name.as_str()) || name.starts_with("unnamed")
    };
    let error = match names.iter().position(is_index) {
        Some(index) => return Err(TableError::IndexColumn.at(first.place(columns[index]))),
        _ if unnamed.is_some_and(|column| column < columns[0]) => TableError::IndexColumn,
        _ if unnamed.is_some() => TableError::Header { header: count, row: first.filled().count() },
        _ if count == 1 && first.cell(columns[0]).contains(' ') => TableError::Spaces,
        _ if count % 2 == 1 => TableError::Odd(count),
        _ if is_out_of_order(&names) => TableError::Order,
        _ => return Limit::DIMENSION.check(count / 2, first.place(0)).map(|()| columns),
    };
    Err(error.at(first.place(first.filled().next().unwrap_or(0))))
}

/// Whether the names alternate, as in `p1, q1, p2, q2`, or put x* first, as in `u, x`.
fn is_out_of_order(names: &[String]) -> bool {
    let stems = names.iter().filter_map(|name| name.split(|c: char| !c.is_alphabetic()).next());
    let stems = stems.collect_vec();
    let alternates = stems.len() > 2
        && stems[0] != stems[1]
        && stems.iter().zip(&stems[2..]).all(|(a, b)| a == b)
        && stems[..2] != ["x", "y"];
    // As in `x, fx, y, fy` and `px, qx, py, qy`.
    let is_pair = |pair: &[String]| {
        pair[1].len() == 2
            && pair[0].len() <= 2
            && pair[0].chars().last() == pair[1].chars().last()
            && !pair[1].ends_with(char::is_numeric)
    };
    let is_paired = names.len() > 2 && names.chunks(2).all(is_pair) && !names[1].starts_with('y');
    let is_value = |k: usize| names[k].contains(['*', '∗']) || matches!(stems[k], "u" | "v" | "xs");
    let is_argument = |k: usize| !is_value(k) && matches!(stems[k], "x" | "y");
    let half = names.len() / 2;
    alternates || is_paired || ((0..half).any(is_value) && (half..names.len()).any(is_argument))
}
