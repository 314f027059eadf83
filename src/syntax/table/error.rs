//! Everything that can be wrong with a table, each with its message.

const CHOOSE: &str =
    "choose the columns by name or number, as in `csv(\"f.csv\", x = (p1, p2), u = (4, 5))`";

#[derive(Debug, thiserror::Error)]
pub enum TableError {
    #[error("the table has no row of numbers")]
    NoRows,
    #[error(
        "the table has an odd number of columns, {0}, but needs d for x and d for x*; look for a missing cell or a decimal comma, or if one is an index or a label, {CHOOSE}"
    )]
    Odd(usize),
    #[error("this column is an index or a label; remove it, or {CHOOSE}")]
    IndexColumn,
    #[error("the header suggests another order than the columns of x, then those of x*; {CHOOSE}")]
    Order,
    #[error("no row has all the chosen names: `{0}` is missing; write them as the header does")]
    NoColumn(String),
    #[error("two columns are named `{0}`; choose one by its number")]
    TwoColumns(String),
    #[error("row {0} has numbers but stands above the header; move it or remove it")]
    AboveHeader(usize),
    #[error("row {0} seems to sum up the others; remove it, or rename it if it is a point")]
    Summary(usize),
    #[error("this quote is not closed in its row; close it or remove it")]
    Quote,
    #[error(
        "the header has {header} columns and this row {row} (a decimal comma, or a column with no name?)"
    )]
    Header { header: usize, row: usize },
    #[error("the columns must be separated by commas, semicolons or tabs, not by spaces")]
    Spaces,
    #[error("row {0} is all text, below a header; remove it if it is not data")]
    SecondHeader(usize),
    #[error(
        "row {0} could be a title, a header, or data with a missing cell; complete it, remove it, or put a header below it"
    )]
    TitleOrData(usize),
    #[error("row {0} could be a header; give its columns names, or if it is data put one above it")]
    Numbering(usize),
    #[error(
        "row {line} has a cell outside the table's {wanted} columns (a decimal comma, a missing cell in the first row, or a header that needs names for all its columns?)"
    )]
    ExtraCell { line: usize, wanted: usize },
    #[error(
        "row {line} has a missing cell in column {column}; fill it in, or choose other columns"
    )]
    Missing { line: usize, column: usize },
    #[error(
        "row {line} has `{cell}` in column {column}, which is not a number; write a decimal or a fraction, or if this row is the header, choose the columns by its names"
    )]
    Text { line: usize, column: usize, cell: String },
    #[error(
        "`{0}` has a thousands mark, or is cut at one or at a decimal comma; save the numbers without thousands marks"
    )]
    Thousands(String),
    #[error(
        "`{0}` is ambiguous: its mark may be a decimal or a thousands mark, and no other cell settles it; write it with a fourth decimal, or with no thousands mark"
    )]
    Ambiguous(String),
    #[error(
        "`{cell}` and the number in row {other} have different decimal marks; use one, and no thousands marks"
    )]
    MixedMarks { cell: String, other: usize },
    #[error("`{0}` divides by zero")]
    DivisionByZero(String),
}
