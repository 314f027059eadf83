//! Products, signs and powers. A product without a sign is where most text has two readings.

use super::{Node, NodeKind, Parser};
use crate::number::Num;
use crate::syntax::ast::Span;
use crate::syntax::error::{Ambiguity, Cause, Error, Result};
use crate::syntax::lex::{Bracket, Gap, Kind};

impl Parser<'_> {
    pub(super) fn product(&mut self) -> Result<Node> {
        let first = self.signed()?;
        if !matches!(self.peek(), Kind::Star | Kind::Slash) && !self.sees_factor(&first) {
            return Ok(first);
        }
        let start = first.span;
        let mut factors = vec![first];
        while let Some(factor) = self.next_factor(&factors)? {
            factors.push(factor);
        }
        Ok(Node::new(NodeKind::Product(factors), self.since(start)))
    }

    fn next_factor(&mut self, factors: &[Node]) -> Result<Option<Node>> {
        let last = &factors[factors.len() - 1];
        if *self.peek() == Kind::Star {
            let [star, next] = [0, 1].map(|i| self.ahead(i));
            let is_sign = matches!(next.kind, Kind::Plus | Kind::Minus);
            if last.is_variable() && is_sign && star.gap < next.gap {
                return Err(self.ambiguous(Ambiguity::Starred, last.span));
            }
            self.advance();
            return self.signed().map(Some);
        }
        if self.eat(&Kind::Slash) {
            return Ok(Some(self.signed()?.reciprocal()));
        }
        if !self.sees_factor(last) {
            return Ok(None);
        }
        self.check_juxtaposition(last)?;
        if self.ahead(0).gap > Gap::None {
            self.seams.push(self.at);
        }
        let is_fraction = *self.peek() == Kind::LatexFraction;
        let factor = self.power()?;
        if matches!(last.kind, NodeKind::Reciprocal(_)) {
            return Err(self.ambiguous_fraction(factors, &factor));
        }
        // A letter for a sign, as in `{0} u {1}` and `{0} x {1}`.
        if let [.., before, letter] = factors
            && letter.is_variable()
            && (matches!(before.kind, NodeKind::Braces(_) | NodeKind::Hull(..))
                || matches!(factor.kind, NodeKind::Braces(_)))
        {
            return Err(self.scope.blame(Ambiguity::Letter, letter.span));
        }
        if is_fraction && is_mixed_number(last, &factor) {
            return Err(self.scope.blame(Ambiguity::Number, last.span.to(factor.span)));
        }
        Ok(Some(factor))
    }

    /// Whether another factor follows `last` with no sign between.
    fn sees_factor(&self, last: &Node) -> bool {
        match self.peek() {
            Kind::Bar => {
                self.context.open_bars == 0 && !self.sees_double_bar() && !self.sees_such_that(last)
            }
            Kind::DoubleBar => !self.context.in_norm,
            Kind::Open(Bracket::Square) => !self.context.at_upper_end,
            kind => kind.starts_factor(),
        }
    }

    /// The bar of `{u | u > 0}` and `{(u, v)|u > 0}`.
    fn sees_such_that(&self, last: &Node) -> bool {
        let is_apart = self.ahead(0).gap > Gap::None && self.ahead(1).gap > Gap::None;
        self.context.at_head && (is_apart || !last.is_scalar)
    }

    fn check_juxtaposition(&self, last: &Node) -> Result<()> {
        let next = self.ahead(0);
        let is_zero = matches!(&last.kind, NodeKind::Number(value) if value.is_zero());
        let is_bound = self.at > 1 && matches!(self.tokens[self.at - 2].kind, Kind::Compare(_));
        // As in `x > 0 y > 0`.
        let lacks_and =
            is_zero && is_bound && next.gap > Gap::None && !matches!(next.kind, Kind::Name(_));
        let follows_bar = self.tokens[self.at - 1].kind == Kind::Bar;
        match next.kind {
            _ if next.gap == Gap::Line || lacks_and => Err(Ambiguity::Gap.at(next.span)),
            Kind::Number(_) | Kind::Vulgar(..) => Err(self.ambiguous(Ambiguity::Number, last.span)),
            Kind::Bar if self.context.doubtful_bar && !follows_bar => {
                Err(Ambiguity::Bars.at(next.span))
            }
            _ => Ok(()),
        }
    }

    /// For `1/2t`: `factors` ends in a divisor, and `next` follows it.
    fn ambiguous_fraction(&self, factors: &[Node], next: &Node) -> Error {
        let (dividend, divisor) =
            (factors[0].span.to(factors[factors.len() - 2].span), factors[factors.len() - 1].span);
        let span = dividend.to(next.span);
        let [typed, a, b, c, bc] = [span, dividend, divisor, next.span, divisor.to(next.span)]
            .map(|span| self.scope.quote(span));
        let is_last = c.chars().all(char::is_alphanumeric) && !self.peek().starts_factor();
        let outside = if a == "1" && is_last { format!("{c}/{b}") } else { format!("{a}/{b}*{c}") };
        Ambiguity::Fraction { typed, outside, inside: format!("{a}/({bc})") }.at(span)
    }

    fn signed(&mut self) -> Result<Node> {
        if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
            return self.power();
        }
        let is_minus = *self.peek() == Kind::Minus;
        let start = self.sign(true)?;
        let operand = self.nested(Self::signed)?;
        let span = self.since(start);
        Ok(if is_minus { operand.negated(span) } else { Node { span, ..operand } })
    }

    fn power(&mut self) -> Result<Node> {
        let base = self.atom()?;
        let start = base.span;
        let exponent = match self.peek() {
            Kind::Superscript(value) => {
                let (is_negative, size) = (value.is_negative(), NodeKind::Number(value.abs()));
                let span = self.advance();
                let size = Node::new(size, span);
                if is_negative { size.negated(span) } else { size }
            }
            Kind::Caret => self.exponent(&base)?,
            _ => return Ok(base),
        };
        Ok(Node::new(NodeKind::Power(Box::new([base, exponent])), self.since(start)))
    }

    /// Refuses `2^3t` and `x^1/2`, but not `x^2y` or `x^2/2`.
    fn exponent(&mut self, base: &Node) -> Result<Node> {
        // As `and`, in `0 < x ^ 0 < y`.
        if self.ahead(0).gap > Gap::None && self.ahead(1).kind == Kind::Number(Num::ZERO) {
            return Err(Ambiguity::Seam.at(self.ahead(0).span));
        } else if self.ahead(0).gap > Gap::None {
            self.seams.push(self.at);
        }
        self.advance();
        let exponent = self.nested(Self::signed)?;
        let (last, next) = (&self.tokens[self.at - 1].kind, self.ahead(0));
        let size = if let NodeKind::Neg(size) = &exponent.kind { size } else { &exponent };
        let is_joined = next.gap == Gap::None && next.kind.starts_factor();
        let is_ambiguous = match last {
            Kind::Close(_) => false,
            Kind::Superscript(_) => true,
            _ if next.kind == Kind::Slash => size.whole() == Some(&Num::ONE),
            _ if matches!(base.kind, NodeKind::Number(_) | NodeKind::E) => is_joined,
            _ => is_joined && size.whole().is_none(),
        };
        if is_ambiguous {
            return Err(self.ambiguous(Ambiguity::Exponent, base.span));
        }
        Ok(exponent)
    }

    /// An error about the text from `start` through the next token.
    pub(super) fn ambiguous(&self, cause: fn(String) -> Ambiguity, start: Span) -> Error {
        self.scope.blame(cause, start.to(self.ahead(0).span))
    }
}

/// `2\frac{1}{2}` is 5/2 to some and 1 to others.
fn is_mixed_number(last: &Node, fraction: &Node) -> bool {
    let is_whole = |node: &Node| match &node.kind {
        NodeKind::Neg(size) | NodeKind::Reciprocal(size) => size.whole().is_some(),
        _ => node.whole().is_some(),
    };
    is_whole(last)
        && matches!(&fraction.kind, NodeKind::Product(parts) if parts.iter().all(is_whole))
}
