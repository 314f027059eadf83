//! The lexer: keyboard, Unicode and LaTeX spellings become the same tokens, each with its place
//! in the file.

mod doubts;
mod inline;
mod latex;
mod letters;
mod pitfalls;
pub mod spelling;
mod table;
mod token;
pub mod words;

pub use inline::{PARTIAL, fold};
pub use token::{Bracket, Function, Gap, Kind, Token};

use super::ast::Span;
use super::decimal::Decimal;
use super::error::{Ambiguity, Cause, Error, Notation, Result};
use super::limits::Limit;
use super::scope::Scope;
use super::source::Source;
use super::suggest::shorten;
use super::yaml::Scalar;
use crate::number::Num;

pub fn lex(scalar: &Scalar, scope: &Scope) -> Result<Vec<Token>> {
    Limit::FORMULA.check(scalar.text.len(), scalar.span)?;
    pitfalls::check(scalar, scope.source)?;
    let mut lexer = Lexer::new(scalar, scope);
    while let Some(c) = lexer.peek() {
        lexer.token(c)?;
    }
    scope.spend(lexer.tokens.len(), scalar.span)?;
    if let Some(last) = lexer.tokens.last_mut() {
        last.is_plain &= lexer.end == lexer.at;
    }
    Ok(lexer.tokens)
}

/// The tokens of a formula that has been read, from its place. YAML's escapes are passed over.
pub fn tokens(source: &Source, span: Span) -> Vec<Token> {
    let (scalar, scope) = (Scalar::verbatim(source.slice(span), span.start), Scope::new(source));
    let mut lexer = Lexer::new(&scalar, &scope);
    while let Some(c) = lexer.peek() {
        if lexer.token(c).is_err() {
            lexer.at = lexer.at.max(lexer.start + c.len_utf8());
        }
    }
    lexer.tokens
}

/// Drops closing punctuation, and the pauses and commas that only set off a joining word.
pub fn tidy(tokens: Vec<Token>) -> Vec<Token> {
    let count = tokens.len();
    let mut kept: Vec<Token> = Vec::with_capacity(count);
    for token in tokens {
        let last = kept.last().map(|last| &last.kind);
        let awaits = |kind: &Kind| {
            kind.joins() || matches!(kind, Kind::Pause | Kind::All | Kind::Not | Kind::Minus)
        };
        match (last, &token.kind) {
            (_, Kind::Pause) if last.is_none_or(awaits) => continue,
            // The comma stays, since `a or b, and c` is not `a or b and c`.
            (Some(Kind::Comma | Kind::Pause), Kind::And) => continue,
            (Some(Kind::Comma | Kind::And), Kind::For | Kind::Otherwise) => drop(kept.pop()),
            (Some(Kind::Pause), next) if next.joins() || *next == Kind::Otherwise => {
                drop(kept.pop())
            }
            _ => {}
        }
        kept.push(token);
    }
    let closes = |kind: &Kind| matches!(kind, Kind::Comma | Kind::Pause | Kind::Dot | Kind::Break);
    while kept.pop_if(|last| closes(&last.kind)).is_some() {}
    if let (true, Some(first)) = (kept.len() < count, kept.first_mut()) {
        first.is_plain = false;
    }
    kept
}

/// An open brace.
enum Brace {
    Plain,
    /// `\{`, with the index of its token.
    Escaped(usize),
    /// Of `\text{…}` and the like: it gives no token.
    Font,
}

struct Lexer<'a> {
    scalar: &'a Scalar,
    scope: &'a Scope<'a>,
    at: usize,
    /// Where the token being read starts.
    start: usize,
    /// Where the last token ended.
    end: usize,
    /// What has been skipped since the last token.
    gap: Gap,
    tokens: Vec<Token>,
    braces: Vec<Brace>,
    in_array: bool,
    in_matrix: bool,
}

impl<'a> Lexer<'a> {
    fn new(scalar: &'a Scalar, scope: &'a Scope) -> Self {
        let (at, start, end, tokens, braces, in_array, in_matrix) = Default::default();
        Lexer { scalar, scope, at, start, end, gap: Gap::None, tokens, braces, in_array, in_matrix }
    }

    fn rest(&self) -> &'a str {
        &self.scalar.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Moves to `rest`, which is an end of the text.
    fn resume(&mut self, rest: &str) {
        self.at = self.scalar.text.len() - rest.len();
    }

    fn span(&self) -> Span {
        self.scalar.locate(self.start..self.at)
    }

    fn fail(&self, cause: impl Cause) -> Error {
        cause.at(self.span())
    }

    fn typed(&self) -> String {
        shorten(&self.scalar.text[self.start..self.at])
    }

    fn last(&self) -> Option<&Kind> {
        self.tokens.last().map(|token| &token.kind)
    }

    fn is_spaced(&self) -> bool {
        self.gap > Gap::None
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn push(&mut self, kind: Kind) {
        let span = self.span();
        let between = self.tokens.last().map_or(Span::default(), |last| last.span.until(span));
        let gap = match std::mem::replace(&mut self.gap, Gap::None) {
            Gap::None => Gap::None,
            _ if self.scope.source.slice(between).contains(['\n', '\r']) => Gap::Line,
            gap => gap,
        };
        let text = &self.scalar.text;
        let skipped = text.get(std::mem::replace(&mut self.end, self.at)..self.start);
        let is_plain = skipped.is_some_and(|skipped| skipped.trim_ascii().is_empty())
            && spelling::is_plain(&kind, &text[self.start..self.at]);
        self.tokens.push(Token { kind, span, gap, is_plain });
    }

    /// For one sign or word that stands for two tokens.
    fn push_both(&mut self, first: Kind, second: Kind) {
        self.push(first);
        self.push(second);
    }

    fn token(&mut self, c: char) -> Result<()> {
        self.start = self.at;
        match c {
            _ if c.is_whitespace() || (c == '~' && self.is_latex_space()) => {
                self.at += c.len_utf8();
                let is_wide =
                    matches!(c, '~' | '\t') || self.rest().starts_with(char::is_whitespace);
                self.widen(if is_wide { Gap::Wide } else { Gap::Space });
            }
            '$' | '\u{200b}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => self.at += c.len_utf8(),
            '\\' => self.backslash()?,
            '0'..='9' => self.number()?,
            '.' if self.starts_decimal() => self.number()?,
            '.' if self.rest()[1..].trim_start().starts_with('.') => {
                self.resume(self.rest().trim_start_matches(['.', ' ']));
                return Err(self.fail(Ambiguity::Ellipsis));
            }
            '"' | '\'' | '“' | '‘' => {
                self.quoted().map(|text| self.push(Kind::Quoted(text)))?
            }
            _ if c.is_alphabetic() || c == '∂' => self.word(String::new())?,
            _ if !c.is_ascii() && (c == '⁻' || spelling::superscript(c).is_some()) => {
                self.superscript()?
            }
            _ => self.signs(c)?,
        }
        Ok(())
    }

    /// In programs `~` means "not", so it is a space only next to a command or a comma.
    fn is_latex_space(&self) -> bool {
        let rest = self.rest()[1..].trim_start();
        let follows_text = self.scalar.text[..self.at].ends_with(['}', ',']);
        !rest.starts_with(['=', '(']) && (rest.starts_with('\\') || follows_text)
    }

    /// `.5` is a number, but `T.5` is a piece.
    fn starts_decimal(&self) -> bool {
        use Bracket::{Round, Square};
        let selects = !self.is_spaced()
            && matches!(self.last(), Some(Kind::Word(_) | Kind::Close(Round | Square)));
        let opens_interval = self.last() == Some(&Kind::Close(Square))
            && self.rest()[1..].trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(',');
        (!selects || opens_interval) && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())
    }

    fn number(&mut self) -> Result<()> {
        if self.last() == Some(&Kind::Dot) && !self.is_spaced() {
            return self.word(String::new());
        }
        let (decimal, rest) =
            Decimal::scan(self.rest(), '.').ok_or_else(|| self.fail(Notation::Character('.')))?;
        let bare_point = rest
            .strip_prefix('.')
            .filter(|rest| decimal.fraction.is_empty() && rest.starts_with([',', ')', ']', '}']));
        self.resume(bare_point.unwrap_or(rest));
        if decimal.has_leading_zero() {
            return Err(self.fail(Notation::LeadingZero(self.typed())));
        }
        if let Some(letter) =
            self.peek().filter(|c| c.is_alphabetic() && decimal.exponent.is_some())
        {
            self.at += letter.len_utf8();
            return Err(self.fail(Ambiguity::Scientific(self.typed())));
        }
        self.push_number(decimal, Kind::Number)
    }

    fn push_number(&mut self, decimal: Decimal, kind: impl Fn(Num) -> Kind) -> Result<()> {
        let value = decimal.value().ok_or_else(|| self.fail(Limit::DIGITS))?;
        self.scope.spend(decimal.length() / 4, self.span())?;
        self.push(kind(value));
        Ok(())
    }

    /// Reads the characters that `digit` knows.
    fn small_digits(&mut self, digit: fn(char) -> Option<char>) -> String {
        let digits: String = self.rest().chars().map_while(digit).collect();
        self.at += self.rest().chars().take(digits.len()).map(char::len_utf8).sum::<usize>();
        digits
    }

    fn superscript(&mut self) -> Result<()> {
        let negative = self.eat("⁻");
        let digits = self.small_digits(spelling::superscript);
        let (decimal, _) =
            Decimal::scan(&digits, '.').ok_or_else(|| self.fail(Notation::Character('⁻')))?;
        self.push_number(decimal, |value| Kind::Superscript(if negative { -value } else { value }))
    }

    fn quoted(&mut self) -> Result<String> {
        let (open, close) = match self.peek() {
            Some(same @ ('"' | '\'')) => (same, same),
            Some('“') => ('“', '”'),
            Some('‘') => ('‘', '’'),
            _ => return Err(self.fail(Notation::Usage("csv(\"file.csv\")"))),
        };
        self.at += open.len_utf8();
        let found = self.rest().split_once(close);
        let (text, rest) = found.ok_or_else(|| self.fail(Notation::Unclosed(open.to_string())))?;
        self.resume(rest);
        Ok(text.to_owned())
    }

    fn signs(&mut self, c: char) -> Result<()> {
        let mut ahead = self.rest().chars();
        let signs = [(); 3].map(|()| ahead.next().unwrap_or(' '));
        let maps_to = (self.is_spaced() && signs == ['|', '-', '>']).then_some((Kind::Arrow, 3));
        if let Some((kind, count)) = maps_to.or_else(|| spelling::compound(signs)) {
            self.at += signs[..count].iter().map(|c| c.len_utf8()).sum::<usize>();
            self.push(kind);
            return Ok(());
        }
        self.at += c.len_utf8();
        self.sign(c)
    }

    fn sign(&mut self, c: char) -> Result<()> {
        match c {
            '{' => self.open_brace(Brace::Plain),
            '}' => self.close_brace(false),
            '&' if self.in_matrix => self.push(Kind::Comma),
            '∉' => self.push_both(Kind::Not, Kind::In),
            '⊄' | '⊈' => self.push_both(Kind::Not, Kind::Subset),
            '⊅' | '⊉' => self.push_both(Kind::Not, Kind::Superset),
            '∀' => self.push_both(Kind::For, Kind::All),
            _ => self.push(spelling::sign(c).ok_or_else(|| self.fail(Notation::Character(c)))?),
        }
        Ok(())
    }
}
