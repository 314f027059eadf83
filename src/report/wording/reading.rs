//! The read-back in words: how formulas, tables and encodings were read.

use itertools::Itertools;

use super::phrases::{counted, printable};
use crate::model::{ClaimReport, ReadBack, Reading};
use crate::syntax::TableReading;

/// What was read, and how: the encoding, the definitions, then the tables.
pub fn of_file(file: &ReadBack) -> Vec<String> {
    let encoding = file.encoding.iter().map(|name| format!("the file as {name}"));
    let formulas = file
        .formulas
        .iter()
        .map(|each| format!("{} (line {}) as {}", each.subject, each.line, formula(each)));
    encoding
        .chain(formulas)
        .chain(file.tables.iter().map(|(path, each)| table(path, each)))
        .collect()
}

/// The same as lines that start with `lead`.
pub fn lines(lead: &str, file: &ReadBack) -> String {
    of_file(file).iter().map(|line| format!("{lead}{}\n", printable(line))).join("")
}

/// Of a claim that was not typed in the plain grammar.
pub fn of_claim(claim: &ClaimReport) -> Option<String> {
    claim.reading.as_ref().map(|each| format!("read as {}", formula(each)))
}

/// `x -> a*x  [dimension 1; variable x; parameter a]`.
pub fn formula(reading: &Reading) -> String {
    let list = |noun: &str, names: &[String]| {
        let plural = if names.len() == 1 { "" } else { "s" };
        (!names.is_empty()).then(|| format!("{noun}{plural} {}", names.join(", ")))
    };
    let letters = [list("variable", &reading.variables), list("parameter", &reading.parameters)];
    let none = letters.iter().all(Option::is_none).then(|| "no variable".to_owned());
    let dimension = reading.dimension.map(|d| format!("dimension {d}"));
    let facts =
        [dimension, none].into_iter().chain(letters).flatten().chain(reading.remarks.clone());
    format!("{}  [{}]", reading.plain, facts.format("; "))
}

fn table(path: &str, table: &TableReading) -> String {
    let column = |(number, name): &(usize, Option<String>)| match name {
        Some(name) if !name.is_empty() => format!("{number} \"{name}\""),
        _ => number.to_string(),
    };
    let (x, xs) = table.columns.split_at(table.columns.len() / 2);
    let noun = if x.len() == 1 { "column" } else { "columns" };
    let [x_list, xs_list] = [x, xs].map(|side| side.iter().map(column).join(", "));
    let titles = table.titles.iter().map(|line| format!("row {line} (title)"));
    let skipped = titles.chain(table.header.map(|line| format!("row {line} (header)"))).join(", ");
    let (count, first, last) = table.used;
    format!(
        "{path}{} as {}, from row {first} to row {last}  [dimension {}; x in {noun} {x_list}; \
         x* in {noun} {xs_list}{}; skipped: {}]",
        table.encoding.as_ref().map(|name| format!(" ({name})")).unwrap_or_default(),
        counted(count, "point"),
        x.len(),
        table
            .last_label
            .as_ref()
            .map(|label| format!("; row {last} is \"{label}\""))
            .unwrap_or_default(),
        if skipped.is_empty() { "none" } else { &skipped },
    )
}
