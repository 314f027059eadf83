//! A recursive-descent parser with one grammar for conditions, sets, numbers and operators.
//! From loosest to tightest: `or`, `and`, `not`, comparisons, `->`, `∪` and `\`, `+`, `×`, `∘`,
//! products, signs, powers. This file has the levels down to `∘`.

mod atom;
mod group;
mod plain;
mod product;
mod seam;
mod sign;
mod tree;

pub use plain::Grammar;
pub use tree::{Node, NodeKind};

use super::ast::{Comparison, Span};
use super::error::{Ambiguity, Cause, Error, Misuse, Notation, Result};
use super::lex::{Gap, Kind, Token};
use super::limits::Limit;
use super::scope::Scope;

/// Conditions after `for`, `if` or a comma.
pub struct Clause {
    pub items: Vec<Node>,
    /// After words such as `for all`, which would quantify a variable that is not the point's.
    pub is_universal: bool,
    pub is_otherwise: bool,
    /// After the first `for`.
    pub is_plain: bool,
    pub span: Span,
}

/// What the innermost brackets change about the tokens in them.
#[derive(Clone, Copy, Default)]
struct Context {
    open_bars: usize,
    /// A bar that was taken to close might have opened.
    doubtful_bar: bool,
    in_norm: bool,
    /// `[` ends an interval.
    at_upper_end: bool,
    /// `|` may mean "such that".
    at_head: bool,
}

pub struct Parser<'a> {
    tokens: &'a [Token],
    scope: &'a Scope<'a>,
    at: usize,
    depth: usize,
    context: Context,
    end: Token,
    /// Whether all bars come in pairs, as `||`.
    only_double_bars: bool,
    /// The tokens after a space, outside all closed brackets, that could start a new formula.
    seams: Vec<usize>,
}

impl<'a> Parser<'a> {
    /// `span` is the place of the formula, in case it has no tokens.
    pub fn new(tokens: &'a [Token], span: Span, scope: &'a Scope) -> Self {
        let span = tokens.last().map_or(span, |last| last.span);
        let end = Token::implied(Kind::End, span);
        let mut runs = tokens
            .chunk_by(|a, b| a.kind == Kind::Bar && b.kind == Kind::Bar && b.gap == Gap::None);
        let only_double_bars = runs.all(|run| run[0].kind != Kind::Bar || run.len() == 2);
        Parser {
            tokens,
            scope,
            at: 0,
            depth: 0,
            context: Context::default(),
            end,
            only_double_bars,
            seams: Vec::new(),
        }
    }

    pub fn ahead(&self, count: usize) -> &Token {
        self.tokens.get(self.at + count).unwrap_or(&self.end)
    }

    pub fn peek(&self) -> &Kind {
        &self.ahead(0).kind
    }

    /// Moves past the next token and gives its place.
    pub fn advance(&mut self) -> Span {
        let span = self.ahead(0).span;
        self.at += 1;
        span
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    /// The tokens that are left.
    pub fn rest(&self) -> &'a [Token] {
        self.tokens.get(self.at..).unwrap_or_default()
    }

    pub fn skip(&mut self, count: usize) {
        self.at += count;
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens.get(self.at.wrapping_sub(1)).unwrap_or(&self.end).span)
    }

    pub fn unexpected(&self, wanted: &'static str) -> Error {
        let token = self.ahead(0);
        match token.kind {
            Kind::End => Notation::Unfinished(wanted).at(token.span),
            _ => self.scope.expected(wanted, token.span),
        }
    }

    pub fn finish(&self, wanted: &'static str) -> Result<()> {
        if *self.peek() == Kind::End { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// Every recursion of the parser passes through here.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        Limit::NESTING.check(self.depth, self.ahead(0).span)?;
        let seams = self.seams.len();
        let result = read(self);
        self.seams.truncate(seams);
        self.depth -= 1;
        result
    }

    /// One operand, or several with separators between them.
    fn series(
        &mut self,
        operand: fn(&mut Self) -> Result<Node>,
        separator: impl Fn(&mut Self) -> bool,
        kind: fn(Vec<Node>) -> NodeKind,
    ) -> Result<Node> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while separator(self) {
            rest.push(operand(self)?);
        }
        Ok(self.joined(first, rest, kind))
    }

    /// The operands just read as one node, which is the first if there are no others.
    fn joined(&self, first: Node, rest: Vec<Node>, kind: fn(Vec<Node>) -> NodeKind) -> Node {
        if rest.is_empty() {
            return first;
        }
        let span = self.since(first.span);
        Node::new(kind([first].into_iter().chain(rest).collect()), span)
    }

    /// All that follows the point of a rule or the statement of a claim.
    pub fn clauses(&mut self) -> Result<Vec<Clause>> {
        let mut clauses: Vec<Clause> = Vec::new();
        while matches!(self.peek(), Kind::For | Kind::Comma | Kind::Pause | Kind::Otherwise) {
            let is_otherwise = *self.peek() == Kind::Otherwise;
            let is_plain = *self.peek() == Kind::For && clauses.is_empty();
            let start = self.advance();
            if is_otherwise && *self.peek() != Kind::Not {
                return Err(Misuse::Otherwise.at(start));
            }
            let typed = self.scope.source.slice(start);
            let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(typed));
            // In `u t <= 0 for t > 0` the last words speak of the condition before them.
            let quantifies =
                is_any(&["whenever"]) || (!clauses.is_empty() && is_any(&["for", "if", "when"]));
            // The condition of a whole display is appended to those of its cases, from another
            // line.
            let follows = |last: &Clause| {
                let gap = self.scope.source.slice(last.span.until(start));
                last.span.end <= start.start && gap.trim_matches([' ', ',']).is_empty()
            };
            if is_any(&["if", "when", "whenever"]) && clauses.last().is_some_and(follows) {
                return Err(Ambiguity::Implication(typed.to_owned()).at(start));
            }
            let is_universal = self.eat(&Kind::All) || is_otherwise || quantifies;
            let (items, span) = (self.conditions()?, self.since(start));
            clauses.push(Clause { items, is_universal, is_otherwise, is_plain, span });
        }
        let wanted = if clauses.is_empty() { "`for` or the end" } else { "`and`, `or` or the end" };
        self.finish(wanted).map(|()| clauses)
    }

    fn conditions(&mut self) -> Result<Vec<Node>> {
        let mut items = vec![self.formula()?];
        while self.eat(&Kind::Comma) || self.eat(&Kind::Pause) {
            items.push(self.formula()?);
        }
        Ok(items)
    }

    pub fn formula(&mut self) -> Result<Node> {
        self.series(Self::conjunction, Self::eat_or, NodeKind::Or)
    }

    fn eat_or(&mut self) -> bool {
        let is_bars = self.sees_double_bar();
        self.at += 2 * usize::from(is_bars);
        is_bars || self.eat(&Kind::Or)
    }

    /// Whether `||` comes next and means `or`, as it does not in `2||x| - 1|`.
    fn sees_double_bar(&self) -> bool {
        let [first, second, next] = [0, 1, 2].map(|i| self.ahead(i));
        let is_pair =
            first.kind == Kind::Bar && second.kind == Kind::Bar && second.gap == Gap::None;
        let is_apart = first.gap > Gap::None && next.gap > Gap::None;
        is_pair && self.context.open_bars == 0 && (is_apart || self.only_double_bars)
    }

    fn conjunction(&mut self) -> Result<Node> {
        self.series(Self::negation, |parser| parser.eat(&Kind::And), NodeKind::And)
    }

    fn negation(&mut self) -> Result<Node> {
        if *self.peek() != Kind::Not {
            return self.relation();
        }
        let start = self.advance();
        let operand = self.nested(Self::negation)?;
        Ok(Node::new(NodeKind::Not(Box::new(operand)), self.since(start)))
    }

    fn relation(&mut self) -> Result<Node> {
        let from = self.at;
        let first = self.mapping()?;
        let start = first.span;
        if let Some(holds) = self.eat_membership() {
            let set = self.mapping()?;
            return Ok(Node::new(NodeKind::In(Box::new([first, set]), holds), self.since(start)));
        }
        if !matches!(self.peek(), Kind::Compare(_) | Kind::Not) {
            return Ok(first);
        }
        let (mut operands, mut comparisons, mut extents) = (vec![first], Vec::new(), Vec::new());
        extents.push(from..self.at);
        while let Some(comparison) = self.eat_comparison() {
            let from = self.at;
            comparisons.push(comparison);
            operands.push(self.mapping()?);
            extents.push(from..self.at);
        }
        if comparisons.is_empty() {
            return Ok(operands.remove(0));
        }
        self.check_seams(&extents, &comparisons)?;
        Ok(Node::new(NodeKind::Chain(operands, comparisons), self.since(start)))
    }

    fn eat_membership(&mut self) -> Option<bool> {
        let is_negated = *self.peek() == Kind::Not && self.ahead(1).kind == Kind::In;
        self.at += usize::from(is_negated);
        self.eat(&Kind::In).then_some(!is_negated)
    }

    fn eat_comparison(&mut self) -> Option<Comparison> {
        let (comparison, length) = match (self.peek(), &self.ahead(1).kind) {
            (Kind::Compare(comparison), _) => (*comparison, 1),
            (Kind::Not, Kind::Compare(Comparison::Equal)) => (Comparison::NotEqual, 2),
            _ => return None,
        };
        self.at += length;
        Some(comparison)
    }

    /// A set, an operator, or `set -> set`.
    pub fn mapping(&mut self) -> Result<Node> {
        let from = self.set()?;
        if !self.eat(&Kind::Arrow) {
            return Ok(from);
        }
        let start = from.span;
        let to = self.set()?;
        if *self.peek() == Kind::Arrow {
            return Err(Misuse::SecondArrow.at(self.advance()));
        }
        Ok(Node::new(NodeKind::Arrow(Box::new([from, to])), self.since(start)))
    }

    pub fn set(&mut self) -> Result<Node> {
        self.context.doubtful_bar = false;
        let node =
            self.series(Self::difference, |parser| parser.eat(&Kind::Cup), NodeKind::Union)?;
        if let NodeKind::Union(parts) = &node.kind
            && parts[1..].iter().any(|part| matches!(part.kind, NodeKind::Without(_)))
        {
            return Err(self.scope.blame(Ambiguity::Argument, node.span));
        }
        Ok(node)
    }

    fn difference(&mut self) -> Result<Node> {
        self.series(Self::sum, |parser| parser.eat(&Kind::Without), NodeKind::Without)
    }

    fn sum(&mut self) -> Result<Node> {
        let (first, mut terms) = (self.cross()?, Vec::new());
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            let is_minus = *self.peek() == Kind::Minus;
            let [before, after] = [0, 1].map(|i| self.ahead(i).gap);
            if before > after && (after == Gap::None || before > Gap::Space) {
                self.seams.push(self.at);
            }
            let sign = self.sign(false)?;
            let term = self.cross()?;
            terms.push(if is_minus { term.negated(self.since(sign)) } else { term });
        }
        Ok(self.joined(first, terms, NodeKind::Sum))
    }

    fn cross(&mut self) -> Result<Node> {
        self.series(Self::composition, |parser| parser.eat(&Kind::Cross), NodeKind::Cross)
    }

    fn composition(&mut self) -> Result<Node> {
        self.series(Self::product, |parser| parser.eat(&Kind::Compose), NodeKind::Composition)
    }
}
