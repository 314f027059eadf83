//! Brackets: tuples, intervals in both spellings, finite sets, set-builders and absolute values.

use super::{Context, Node, NodeKind, Parser};
use crate::syntax::ast::Span;
use crate::syntax::error::{Ambiguity, Cause, Error, Misuse, Notation, Result};
use crate::syntax::lex::{Bracket, Function, Gap, Kind, Token};

impl Parser<'_> {
    /// A bar after an operand closes. If it could have opened, that is kept in mind.
    pub(super) fn bars(&mut self) -> Result<NodeKind> {
        let open = self.advance();
        self.context.open_bars += 1;
        let inside = self.sum()?;
        self.context.open_bars -= 1;
        let hugs_left = self.ahead(0).gap == Gap::None && self.ahead(1).gap > Gap::None;
        self.close(open, Kind::Bar, "`|`, or `abs(…)` for nested bars")?;
        self.context.doubtful_bar |= self.peek().starts_factor() && !hugs_left;
        Ok(NodeKind::Call(Function::Abs, vec![inside]))
    }

    pub(super) fn norm(&mut self) -> Result<NodeKind> {
        let open = self.advance();
        let outer =
            std::mem::replace(&mut self.context, Context { in_norm: true, ..Context::default() });
        let inside = self.sum()?;
        self.context = outer;
        self.close(open, Kind::DoubleBar, "`‖`, or `norm(…)` for nested norms")?;
        Ok(NodeKind::Call(Function::Norm, vec![inside]))
    }

    /// The items between an opening bracket and its usual partner.
    pub(super) fn arguments(&mut self, bracket: Bracket) -> Result<Vec<Node>> {
        let open = self.advance();
        let items = self.items(false, false)?;
        self.close(open, Kind::Close(bracket), "`,` or a closing bracket")?;
        Ok(items)
    }

    fn items(&mut self, may_be_interval: bool, may_be_builder: bool) -> Result<Vec<Node>> {
        let outer = self.context;
        let mut items = Vec::new();
        while items.is_empty() || self.eat(&Kind::Comma) {
            let at_upper_end = may_be_interval && items.len() == 1;
            let at_head = may_be_builder && items.is_empty();
            self.context = Context { at_upper_end, at_head, ..Context::default() };
            items.push(self.formula()?);
        }
        self.context = outer;
        Ok(items)
    }

    pub(super) fn tuple_or_interval(&mut self) -> Result<NodeKind> {
        const SQUARE: [Kind; 2] = [Kind::Open(Bracket::Square), Kind::Close(Bracket::Square)];
        let left = self.peek().clone();
        let open = self.advance();
        let items = self.items(true, false)?;
        let right = self.peek().clone();
        if right != Kind::Close(Bracket::Round) && !SQUARE.contains(&right) {
            return Err(self.unclosed(open, "`,` or a closing bracket"));
        }
        self.advance();
        let closed = [left == SQUARE[0], right == SQUARE[1]];
        let is_round = left == Kind::Open(Bracket::Round) && right == Kind::Close(Bracket::Round);
        let typed = self.scope.source.slice(self.since(open));
        let mut gaps = items.windows(2).map(|pair| pair[0].span.until(pair[1].span));
        let is_column = gaps.any(|gap| self.scope.source.slice(gap).contains("\\\\"));
        let is_group = closed == [true, true] && items.len() == 1;
        // Square brackets group only a sum or other brackets: `[x]` and `[x y]` mean other things.
        let is_needless = is_group
            && items[0].is_scalar
            && !matches!(items[0].kind, NodeKind::Sum(_))
            && !typed.contains('(');
        if is_needless || (is_column && !is_round) {
            return Err(self.scope.blame(Ambiguity::Vector, self.since(open)));
        } else if is_round || is_group {
            return Ok(NodeKind::Tuple(items));
        }
        let ends = items.try_into().map_err(|_| Notation::Brackets.at(self.since(open)))?;
        Ok(NodeKind::Interval(ends, closed))
    }

    pub(super) fn braces(&mut self) -> Result<NodeKind> {
        let open = self.advance();
        let mut items = self.items(false, true)?;
        let kind = if items.len() == 1 && (self.eat(&Kind::Colon) || self.eat(&Kind::Bar)) {
            let outer = std::mem::take(&mut self.context);
            let conditions = self.conditions()?;
            self.context = outer;
            NodeKind::Builder(Box::new(items.remove(0)), conditions)
        } else {
            NodeKind::Braces(items)
        };
        self.close(open, Kind::Close(Bracket::Curly), "`,` or `}`")?;
        Ok(kind)
    }

    fn close(&mut self, open: Span, partner: Kind, wanted: &'static str) -> Result<()> {
        if self.eat(&partner) { Ok(()) } else { Err(self.unclosed(open, wanted)) }
    }

    fn unclosed(&self, open: Span, wanted: &'static str) -> Error {
        let is_brace = |token: &Token| token.kind == Kind::Close(Bracket::Curly);
        match self.peek() {
            Kind::For if self.tokens[self.at..].iter().any(is_brace) => {
                Misuse::ForInBraces.at(self.ahead(0).span)
            }
            Kind::End | Kind::For => self.scope.blame(Notation::Unclosed, open),
            _ => self.unexpected(wanted),
        }
    }
}
