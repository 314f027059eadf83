//! Gathers rules from the lines of a displayed formula: `T(x) = …`, further right sides after
//! `=`, and `cases`. A display may stand in one scalar or in consecutive items of a list.

use super::points;
use super::row::{extent, heading, none_of, split_condition, top_level};
use crate::syntax::ast::{Sort, Span};
use crate::syntax::error::{Ambiguity, Cause, Layout, Misuse, Notation, Result};
use crate::syntax::lex::{self, Bracket, Kind, Token, words};
use crate::syntax::limits::Limit;
use crate::syntax::meaning::{Draft, Freedom};
use crate::syntax::scope::Scope;
use crate::syntax::yaml::Scalar;

/// What the lines so far wait for.
enum State {
    Rule,
    /// After a line that ends in `=`.
    RightSide(Span),
    /// Inside `cases`: where it begins, its first draft, and the conditions so far.
    Case(Span, usize, Vec<Vec<Token>>),
}

pub struct Display<'a> {
    sort: Sort,
    /// The name, if a function is defined.
    function: Option<&'a str>,
    scope: &'a Scope<'a>,
    /// Each with the index of its list item.
    drafts: Vec<(usize, Draft)>,
    item: usize,
    state: State,
    /// A left side, as the tokens `x ->`, and the letters in its name.
    left: Option<(Vec<Token>, Vec<String>)>,
    /// The first draft with this left side, and whether its line has a condition.
    chain: (usize, Option<bool>),
    /// The drafts that a line with only a condition belongs to.
    latest: usize,
    has_failed: bool,
}

impl<'a> Display<'a> {
    pub fn new(name: &'a str, sort: Sort, scope: &'a Scope) -> Self {
        Display {
            // The rules of a function are displayed as those of an operator are.
            sort: if sort == Sort::Set { sort } else { Sort::Operator },
            function: (sort == Sort::Function).then_some(name),
            scope,
            drafts: Vec::new(),
            item: 0,
            state: State::Rule,
            left: None,
            chain: (0, None),
            latest: 0,
            has_failed: false,
        }
    }

    /// Takes the next item.
    pub fn feed(&mut self, item: usize, scalar: &Scalar, tokens: Vec<Token>) -> Result<()> {
        self.item = item;
        let before = self.drafts.len();
        let is_own_line = matches!(self.state, State::Rule)
            && tokens.iter().all(|token| token.kind != Kind::BeginCases);
        let count = tokens.len();
        let mut row = Vec::with_capacity(count);
        let mut after_mark = false;
        for token in tokens {
            if !matches!(token.kind, Kind::Break | Kind::BeginCases | Kind::EndCases) {
                row.push(token);
                continue;
            }
            self.row(std::mem::take(&mut row), after_mark)?;
            self.mark(&token)?;
            after_mark = true;
        }
        self.row(row, after_mark)?;
        if let [(_, draft)] = &mut self.drafts[before..]
            && is_own_line
            && draft.freedom != Freedom::LeftSideOrCondition
        {
            (draft.is_whole, draft.span) = (draft.tokens.len() == count, scalar.span);
        }
        Ok(())
    }

    /// Notes that an item could not be read, so that those which depend on it raise no more errors.
    pub fn skip(&mut self) {
        self.has_failed = true;
        self.left = None;
        self.latest = self.drafts.len();
        if matches!(self.state, State::RightSide(_)) {
            self.state = State::Rule;
        }
    }

    /// The drafts. A display that is not complete is reported.
    pub fn finish(self, span: Span) -> Vec<(usize, Draft)> {
        let fault = match self.state {
            _ if self.has_failed => None,
            State::RightSide(sign) => Some(Notation::Unfinished("a right side").at(sign)),
            State::Case(begin, ..) => Some(Notation::Unclosed("\\begin{cases}".into()).at(begin)),
            State::Rule => self.drafts.is_empty().then(|| Layout::Empty("a rule").at(span)),
        };
        if let Some(error) = fault {
            self.scope.report(error);
        }
        self.drafts
    }

    fn mark(&mut self, mark: &Token) -> Result<()> {
        match (&mark.kind, &self.state) {
            (Kind::Break, _) => {}
            (Kind::BeginCases, State::RightSide(_)) => {
                self.state = State::Case(mark.span, self.drafts.len(), Vec::new())
            }
            (Kind::EndCases, &State::Case(_, first, _)) if first < self.drafts.len() => {
                (self.state, self.latest) = (State::Rule, first)
            }
            _ if self.has_failed => self.state = State::Rule,
            _ => return Err(Notation::Usage("T(x) = \\begin{cases} … \\end{cases}").at(mark.span)),
        }
        Ok(())
    }

    /// `after_mark` says that the row is not the first of its item.
    fn row(&mut self, row: Vec<Token>, after_mark: bool) -> Result<()> {
        let only_qualifies = row.first().is_some_and(|first| {
            first.kind == Kind::For || (after_mark && first.kind == Kind::Comma)
        });
        let row = lex::tidy(row);
        let Some(first) = row.first() else { return Ok(()) };
        match self.state {
            State::Case(..) => self.case(&row),
            State::RightSide(sign) if !after_mark => {
                Err(Notation::Unfinished("a right side").at(sign))
            }
            State::RightSide(_) => self.right_sides(&row, first.span),
            State::Rule if only_qualifies && after_mark => self.qualify(&row),
            State::Rule if only_qualifies => Err(Misuse::LoneCondition.at(first.span)),
            State::Rule => self.rule(row, after_mark),
        }
    }

    fn rule(&mut self, row: Vec<Token>, after_mark: bool) -> Result<()> {
        let span = extent(&row);
        let arrow = row.iter().position(|token| token.kind == Kind::Arrow);
        if row[0].kind == Kind::EQUALS && self.sort == Sort::Operator {
            self.equate(self.latest.max(self.chain.0));
            return self.right_sides(&row[1..], row[0].span);
        }
        self.chain = (self.drafts.len(), None);
        if self.sort == Sort::Operator && arrow.is_none() {
            self.drafts.extend(points::drafts(&row)?.into_iter().map(|draft| (self.item, draft)));
            if self.chain.0 < self.drafts.len() {
                (self.left, self.latest) = (None, self.drafts.len());
                return Limit::RULES.check(self.drafts.len(), span);
            }
        }
        let (start, sign) = match (self.sort, arrow, heading(&row)) {
            (Sort::Set, None, Some((_, equals))) => {
                return Err(Misuse::ArrowInSet.at(row[equals].span));
            }
            (Sort::Set, None, _) if after_mark => return Err(Ambiguity::Gap.at(span)),
            (Sort::Operator, Some(arrow), _) => (0, arrow),
            (Sort::Operator, None, Some(heading)) => self.check_name(&row[0]).map(|()| heading)?,
            _ => {
                (self.left, self.latest) = (None, self.drafts.len());
                return self.push(Draft { tokens: row, span, ..Draft::default() });
            }
        };
        let arrow = arrow.map_or(Token::implied(Kind::Arrow, row[sign].span), |i| row[i].clone());
        let letter =
            |word| words::variable(word).or_else(|| words::variable(word.rsplit('_').next()?));
        let in_name = row[..start].iter().filter_map(Token::word).filter_map(letter).collect();
        self.left = Some(([&row[start..sign], &[arrow]].concat(), in_name));
        self.right_sides(&row[sign + 1..], row[sign].span)
    }

    /// The `f` of a function's `f(x) = …` is its name or an unused letter, with any short index.
    fn check_name(&self, name: &Token) -> Result<()> {
        let (Some(own), Some(word)) = (self.function, name.word()) else { return Ok(()) };
        let (stem, index) = word.split_once('_').unwrap_or((word, ""));
        let is_letter = |part| words::variable(part).is_some();
        let is_short = (stem == own || is_letter(stem)) && (index.len() <= 2 || is_letter(index));
        let is_own = word == own || is_short && !self.scope.defines(word);
        if is_own { Ok(()) } else { Err(Misuse::Heading(word.to_owned()).at(name.span)) }
    }

    /// `A = B, condition`: a rule for each side, all with the condition.
    fn right_sides(&mut self, row: &[Token], sign: Span) -> Result<()> {
        (self.state, self.latest) = (State::Rule, self.drafts.len());
        let (sides, condition) = split_condition(row);
        let signs = top_level(sides).filter(|&i| sides[i].kind == Kind::EQUALS);
        let ends: Vec<usize> = signs.chain([sides.len()]).collect();
        let mut start = 0;
        for &end in &ends {
            if start == row.len() {
                self.state = State::RightSide(row.last().map_or(sign, |last| last.span));
                return Ok(());
            }
            // Only a set is restated on the same line; `T(x) = 1  x = 0` lacks its `for`.
            let is_set = |(i, token): (usize, &Token)| match token.kind {
                Kind::Open(Bracket::Curly | Bracket::Square) => i == 0,
                _ => matches!(token.kind, Kind::Hull(_)),
            };
            if end < sides.len() && !sides[start..end].iter().enumerate().any(is_set) {
                return Err(Ambiguity::SecondEquals.at(sides[end].span));
            }
            self.push_right(&sides[start..end], condition, sign)?;
            start = end + 1;
        }
        if ends.len() > 1 || self.chain.0 < self.latest {
            self.equate(self.latest);
        }
        match self.chain.1.replace(!condition.is_empty()) {
            Some(had_condition) if had_condition == condition.is_empty() => {
                Err(Ambiguity::Continuation.at(sign))
            }
            _ => Ok(()),
        }
    }

    /// Marks the drafts from `first` on as right sides that are said to be equal.
    fn equate(&mut self, first: usize) {
        for (_, draft) in &mut self.drafts[first..] {
            draft.freedom = Freedom::LeftSideOrCondition;
        }
    }

    fn case(&mut self, row: &[Token]) -> Result<()> {
        let (side, condition) = split_condition(row);
        let State::Case(_, first, earlier) = &mut self.state else { return Ok(()) };
        if earlier.is_empty() && *first < self.drafts.len() {
            return Err(Misuse::Otherwise.at(extent(row)));
        }
        let condition = match condition {
            [only] if only.kind == Kind::Otherwise && !earlier.is_empty() => {
                none_of(&std::mem::take(earlier), only.span)
            }
            [sign, rest @ ..] if sign.kind != Kind::Otherwise && !rest.is_empty() => {
                earlier.push(rest.to_vec());
                condition.to_vec()
            }
            _ => return Err(Misuse::CaseWithoutCondition.at(extent(row))),
        };
        self.push_right(side, &condition, row[0].span)
    }

    /// A condition after `\\` or `\end{cases}` holds for all rules of the line before.
    fn qualify(&mut self, condition: &[Token]) -> Result<()> {
        let span = extent(condition);
        if self.chain.0 < self.latest {
            return Err(Ambiguity::Continuation.at(span));
        }
        let drafts = &mut self.drafts[self.latest..];
        if drafts.is_empty() && !self.has_failed {
            return Err(Misuse::NoLeftSide.at(span));
        }
        self.chain.1 = Some(true);
        for (_, draft) in drafts {
            self.scope.spend(condition.len(), span)?;
            draft.tokens.push(Token::implied(Kind::For, condition[0].span));
            draft.tokens.extend_from_slice(&condition[1..]);
        }
        Ok(())
    }

    fn push_right(&mut self, side: &[Token], condition: &[Token], sign: Span) -> Result<()> {
        let Some((left, in_name)) = self.left.clone() else {
            return if self.has_failed { Ok(()) } else { Err(Misuse::NoLeftSide.at(sign)) };
        };
        let right = [side, condition].concat();
        let span = if right.is_empty() { sign } else { extent(&right) };
        let repeats_left = self.chain.0 < self.drafts.len();
        if repeats_left {
            self.scope.spend(left.len() + condition.len(), span)?;
        }
        self.push(Draft { tokens: [left, right].concat(), span, in_name, ..Draft::default() })
    }

    fn push(&mut self, draft: Draft) -> Result<()> {
        Limit::RULES.check(self.drafts.len() + 1, draft.span)?;
        self.drafts.push((self.item, draft));
        Ok(())
    }
}
