//! Reads the arguments of `csv("f.csv", x = (p1, p2), u = (4, 5))`. The names of columns are no
//! formulas, so the whole call is one token.

use super::{Kind, Lexer};
use crate::syntax::ast::Column;
use crate::syntax::error::{Notation, Result};
use crate::syntax::limits::Limit;

const USAGE: &str = "csv(\"f.csv\")` or, with as many columns for x as for u, each a name or a \
    number from 1, `csv(\"f.csv\", x = (p1, \"price 2\"), u = (4, 5))";

impl Lexer<'_> {
    pub(super) fn table(&mut self) -> Result<()> {
        self.expect("(")?;
        let (path, mut sides) = (self.quoted()?, [Vec::new(), Vec::new()]);
        while self.skip(",") {
            let is_value = self.skip("u");
            self.expect(if is_value { "" } else { "x" })?;
            self.expect("=")?;
            let side = &mut sides[usize::from(is_value)];
            self.require(side.is_empty())?;
            *side = self.columns()?;
        }
        let is_closed = self.eat(")");
        self.require(is_closed && !path.is_empty() && sides[0].len() == sides[1].len())?;
        Limit::DIMENSION.check(sides[0].len(), self.span())?;
        self.push(Kind::Table(path, sides.concat()));
        Ok(())
    }

    fn columns(&mut self) -> Result<Vec<Column>> {
        let is_list = self.skip("(");
        let mut columns = vec![self.column()?];
        while is_list && self.skip(",") {
            columns.push(self.column()?);
        }
        self.expect(if is_list { ")" } else { "" }).map(|()| columns)
    }

    fn column(&mut self) -> Result<Column> {
        if self.rest().starts_with(['"', '\'', '“', '‘']) {
            return self.quoted().map(Column::Name);
        }
        let name = self.rest().split([',', '(', ')', '=']).next().unwrap_or_default().trim_end();
        self.at += name.len();
        self.require(!name.is_empty() && name.parse() != Ok(0_usize))?;
        Ok(name.parse().map_or_else(|_| Column::Name(name.to_owned()), Column::Number))
    }

    /// Moves past `text`, if it comes next, and past the white space around it.
    fn skip(&mut self, text: &str) -> bool {
        self.resume(self.rest().trim_start());
        let found = self.eat(text);
        self.resume(self.rest().trim_start());
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        let found = self.skip(text);
        self.require(found)
    }

    fn require(&self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self.fail(Notation::Usage(USAGE))) }
    }
}
