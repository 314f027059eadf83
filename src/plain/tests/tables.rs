//! Tables as spreadsheets save them, and those in which a row or a digit could be lost.

use itertools::Itertools;

use super::Failures;
use crate::syntax::ast::Column;
use crate::syntax::{Diagnostic, Source, parse_table};

/// The columns to choose may stand before the table, as in `a 2|a,b`.
fn table(text: &str) -> Result<String, Vec<Diagnostic>> {
    let (chosen, text) = text.split_once('|').unwrap_or(("", text));
    let column =
        |name: &str| name.parse().map_or_else(|_| Column::Name(name.to_owned()), Column::Number);
    let table = parse_table(
        &Source::new("test.csv", text),
        &chosen.split_whitespace().map(column).collect_vec(),
    )?;
    assert!(table.rows.iter().all(|row| row.values.len() == table.reading.columns.len()));
    Ok(table
        .rows
        .iter()
        .map(|row| format!("{}: {}", row.line, row.values.iter().join(" ")))
        .join("; "))
}

#[rustfmt::skip]
const READ: &[(&str, &str)] = &[
    ("1,2\n3,4", "1: 1 2; 2: 3 4"), ("x,u\r\n\r\n0.1, −1e-3\r\n,\r\n1/3,+.5\r\n", "3: 1/10 -1/1000; 5: 1/3 1/2"),
    ("x,u\r1,2\r3,4\r", "2: 1 2; 3: 3 4"), ("Prices, bundles\n\nx;y;u;v\n0,1;0;1,234;0", "4: 1/10 0 617/500 0"),
    ("2024 prices;;\nx1;u1;\n1;2;\n", "3: 1 2"), ("sep=;\nx;u\n1;2", "3: 1 2"), ("x\tu\n1.5\t2.125", "2: 3/2 17/8"),
    ("\"x\",\"u, in €\"\n\"0,5\", \"2\"", "2: 1/2 2"), ("1.234,5.678", "1: 617/500 2839/500"), (",x,u\n,1,2", "2: 1 2"),
    ("\"price\n(euro)\",u\n1,2", "3: 1 2"), ("12345678901234567890.5,1e20", "1: 24691357802469135781/2 100000000000000000000"),
    ("Prices;;;\nx;u;;\n1;2;;", "3: 1 2"), ("2020-2024 prices\nx,u\n1,2", "3: 1 2"), ("2024\nx,u\n1,2", "3: 1 2"),
    ("Prices, bundles\nx,u\n1,2", "3: 1 2"), ("Prices, bundles\nprice,amount\n1,2", "3: 1 2"), ("Prices, 2024\nx,u\n1,2", "3: 1 2"),
    ("2 3|ID,1,2\nMY,2,3", "1: 1 2; 2: 2 3"), ("x,,u\n1,,2", "2: 1 2"), ("1,,2,\n3,,4,", "1: 1 2; 2: 3 4"), ("pi,q\n1,2", "2: 1 2"), ("e1,e2\n1,2", "2: 1 2"), ("year,gdp\n2020,2", "2: 2020 2"),
    ("x1,y1,x2,y2\n1,2,3,4", "2: 1 2 3 4"), ("log price,true value\n1,2", "2: 1 2"), ("\"Prices\" now\nx,u\n1,2", "3: 1 2"),
    ("q p|Sales\nid,date,p,q,note\na,2024-01-02,1,2,\"x, \"\"y\"\"\"\nb,,3,4,", "3: 2 1; 4: 4 3"), ("3 2|id;p;q\n07;0,5;2", "2: 2 1/2"),
    ("2 3|a,1,2\nb,3,4", "1: 1 2; 2: 3 4"), ("one 1|two,one\n2,1", "2: 1 2"),
    ("x,,u,\nx1,x2,u1,u2\n1,2,3,4", "3: 1 2 3 4"), ("p q|p,q,note\n1,2,a; b", "2: 1 2"), ("xa,ya,xb,yb\n1,2,3,4", "2: 1 2 3 4"), ("x(1),u(1)\n1,2", "2: 1 2"),
    ("Prices; all\nx,u\n1,2", "3: 1 2"), ("Table 12\n1,2", "2: 1 2"), ("good 1,price 1 (2015=100)\n1,2", "2: 1 2"),
];

#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("", "no row", ""), ("x,u\n", "no row", "x"), ("1,2\n3,\n", "row 2 has a missing cell in column 2", ""),
    ("1,2\n3\n", "row 2 has a missing", ""), ("x,y,u,v\n1,2,,\n", "missing cell in column 3", ""), ("1,2\n3,4,5,6", "outside", "6"),
    ("1,abc\n3,4", "row 1 has `abc`", "abc"), ("x,u\nNA,NA\n3,4", "row 2 has `NA`", "NA"), ("$1,$2\n3,4", "row 1", "$1"),
    ("pi,e\n3,4", "row 1", "pi"), ("x,u\none,two\n3,4", "row 2 has `one`", "one"), ("1,2\nTotal,2", "row 2", "Total"),
    ("\"Title\n1,2\n\"\n3,4", "not closed", "\"Title"), ("1,2,3\n", "index or a label", "1"), (",x,u\n0,1,2", "index or a label", "0"),
    ("a,1,2\nb,3,4", "index or a label", "a"), ("id,year,x,u\n1,2020,1,2", "index or a label", "1"),
    ("x,u\n0,5,1,5", "header has 2 columns and this row 4", "0"), ("1,000,2,000", "thousands", "000"),
    ("1,234;5", "ambiguous", "1,234"), ("1.234;5", "ambiguous", "1.234"), ("\"1,234\",5", "ambiguous", "\"1,234\""),
    ("1.234,5;1", "thousands", "1.234,5"), ("1 234;1", "thousands", "1 234"), ("0,5;1\n1.234;1", "different decimal marks", "1.234"),
    ("1 2\n3 4", "not by spaces", "1 2"), ("1e+00 2e+00", "not by spaces", "1e+00 2e+00"), ("1/0,1", "divides by zero", "1/0"), ("1,1e999999999", "size limit", "1e999999999"),
    ("1,50%", "not a number", "50%"), ("1,1/2/2024", "not a number", "1/2/2024"), ("1,--2", "not a number", "--2"),
    ("x,u\n\n0 euro,\n1,0\n2,1", "row 3", "0 euro"), ("x;u\n;\n#NV;#NV\n1;0\n2;1", "row 3", "#NV"), ("x;u\n;\nn.d.;n.d.\n1;0", "row 3", "n.d."),
    ("2 3|id,0,1\n0,1,0", "could be a header", "id"), ("2 3|Index,2019,2020\n0,1,0", "could be a header", "Index"),
    ("5 euro,\n1,0\n2,1", "could be a title", "5 euro"), ("USD 0,USD 5\n1,0\n2,1", "row 1", "USD 0"), ("x=0,u=5\n1,0", "row 1", "x=0"),
    ("x;u\n0,5\n1,7", "missing cell in column 2", ""), ("price,amount\n\nlost,gone\n1,0", "row 3 is all text", "lost"),
    ("pi/2,-pi/2\n0,0", "row 1 has `pi/2`", "pi/2"), ("cos(0),e^2\n0,0", "row 1", "cos(0)"), ("one,two\n0,0", "row 1", "one"),
    ("0,5\n1,\"1\"2", "row 2", "\"1\"2"), ("0,5\n1,\"2\n3,4", "not closed", "\""), ("1,,4\n1,2,3", "outside", "2"),
    ("p1,q1,p2,q2\n1,2,3,4", "another order", "1"), ("x,x*,y,y*\n1,2,3,4", "another order", "1"), ("u,x\n1,2", "another order", "1"),
    ("year,month,p,q\n1,2,3,4", "index or a label", "1"), ("p r|p,q\n1,2", "`r` is missing", "p"), ("p q|p,q,p\n1,2,3", "two columns", "p"),
    ("p q|1,2\np,q\n3,4", "above the header", "1"), ("p q|id,p,q\na,1,1,2", "outside", "2"), ("p q|id,p,q,n\n1,2,3", "missing cell", ""),
    ("p q|id,p,q\n\"a,1,2\nb\",3,4\n", "not closed", "\"a,1,2"), ("2 3|a,pi,0\nb,3,4", "row 1", "pi"), ("2 5|a,1,2", "missing cell in column 5", ""),
    (",price\n0,5\n1,7", "index or a label", "0"), ("2 3|,0,1\n0,5,0", "a header", ""), ("p q|id,p,q\na,1,2\nTotal,1,2", "sum up", "Total"),
    ("p q|id,p,q\na,1,2\nGrand Total,1,2", "sum up", "Grand Total"),
    ("float64(5.0),float64(-9.0)\n1,2", "row 1", "float64(5.0)"), ("px,qx,py,qy\n1,2,3,4", "another order", "1"), ("x,fx,y,fy\n1,2,3,4", "another order", "1"),
    ("x,u\n\nunknown,\n1,0", "row 3 has `unknown`", "unknown"), ("#NV;#WERT\n1;0", "row 1", "#NV"), ("euro 0,euro 5\n1,0", "row 1", "euro 0"),
];

#[test]
fn spellings_are_read() {
    let mut failures = Failures::default();
    READ.iter().for_each(|(text, wanted)| failures.same(text, table(text), wanted));
    failures.assert_none();
}

#[test]
fn doubtful_rows_are_refused() {
    let mut failures = Failures::default();
    REFUSED
        .iter()
        .for_each(|(text, words, place)| failures.refused(text, table(text), words, place));
    failures.assert_none();
}
