//! Reads what starts with a backslash: LaTeX, and the difference of sets.

use super::spelling::{self, LatexCommand};
use super::{Brace, Bracket, Gap, Kind, Lexer, Token};
use crate::number::Num;
use crate::syntax::error::{Notation, Result};
use crate::syntax::suggest::shorten;

impl<'a> Lexer<'a> {
    pub(super) fn backslash(&mut self) -> Result<()> {
        self.at += 1;
        let length = self.rest().bytes().take_while(u8::is_ascii_alphabetic).count();
        if length > 0 {
            let name = &self.rest()[..length];
            self.at += length;
            return self.command(name);
        }
        let c = self.peek().ok_or_else(|| self.fail(Notation::Character('\\')))?;
        self.at += c.len_utf8();
        match c {
            '\\' => self.line_break(),
            '{' => self.open_brace(Brace::Escaped(self.tokens.len())),
            '}' => self.close_brace(true),
            '|' => self.push(Kind::DoubleBar),
            _ if c.is_whitespace() && self.is_between_sets() => self.push(Kind::Without),
            ',' | '!' => self.widen(Gap::Space),
            _ if c.is_whitespace() || matches!(c, ':' | ';') => self.widen(Gap::Wide),
            '(' | ')' | '[' | ']' if self.start == 0 || matches!(c, ')' | ']') => {}
            '(' if !self.follows_set() => {}
            _ => return Err(self.fail(Notation::Command(c.to_string()))),
        }
        Ok(())
    }

    fn follows_set(&self) -> bool {
        let is_power =
            |kind: &&Kind| matches!(kind, Kind::Superscript(_) | Kind::Number(_) | Kind::Caret);
        match self.tokens.iter().map(|token| &token.kind).rfind(|kind| !is_power(kind)) {
            Some(Kind::Word(word)) => word == "R",
            Some(Kind::Reals(_)) => true,
            _ => matches!(self.last(), Some(Kind::Close(_) | Kind::Open(Bracket::Square))),
        }
    }

    /// Tells `[0, 1] \ {0}` from LaTeX's space.
    fn is_between_sets(&self) -> bool {
        self.follows_set()
            && self.rest().trim_start().trim_start_matches('\\').starts_with(['{', '[', ']', '('])
    }

    /// `\\` ends a line, with an optional `[2pt]`; in an array it parts two entries.
    fn line_break(&mut self) {
        if let Some(length) = self.rest().strip_prefix('[')
            && let unit = length.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
            && let Some("pt]" | "mm]" | "cm]" | "ex]" | "em]") = unit.get(..3)
        {
            self.resume(&unit[3..]);
        }
        match self.last() {
            _ if self.in_matrix && self.rest().trim_start().starts_with("\\end") => {}
            _ if self.in_matrix => {
                self.push_both(Kind::Close(Bracket::Round), Kind::Comma);
                self.push(Kind::Open(Bracket::Round));
            }
            _ if !self.in_array => self.push(Kind::Break),
            Some(Kind::Comma) => {}
            _ => self.push(Kind::Comma),
        }
    }

    pub(super) fn open_brace(&mut self, brace: Brace) {
        self.braces.push(brace);
        self.push(Kind::Open(Bracket::Curly));
    }

    pub(super) fn close_brace(&mut self, escaped: bool) {
        match self.braces.pop() {
            Some(Brace::Font) if !escaped => return,
            // The backslash of `R\{0}` was no escape.
            Some(Brace::Escaped(index)) if !escaped && self.braces.len() < 2 && index > 0 => {
                let span = self.tokens[index].span;
                self.tokens.insert(index, Token::implied(Kind::Without, span));
            }
            _ => {}
        }
        self.push(Kind::Close(Bracket::Curly));
    }

    fn command(&mut self, name: &str) -> Result<()> {
        if let Some(letter) = spelling::greek_letter(name) {
            return self.word(letter.to_string());
        }
        let Some(command) = spelling::command(name) else {
            let is_function = spelling::is_unsupported(name);
            let cause = if is_function { Notation::Function } else { Notation::Command };
            return Err(self.fail(cause(shorten(name))));
        };
        match command {
            LatexCommand::Sign(sign) => self.sign(sign)?,
            LatexCommand::Word => self.word(if name == "R" { "ℝ" } else { name }.to_owned())?,
            LatexCommand::Space(gap) => self.widen(gap),
            LatexCommand::Invisible => self.argument().map(|_| self.widen(Gap::Wide))?,
            LatexCommand::Font => self.font(name)?,
            LatexCommand::Fraction => self.fraction()?,
            LatexCommand::Root => self.push(Kind::LatexRoot),
            LatexCommand::Delimiter(opens) => self.delimiter(opens),
            LatexCommand::Bar(opens) => self.push_bar(opens),
            LatexCommand::Environment(begins) => self.environment(begins)?,
        }
        Ok(())
    }

    /// Reads `{…}` with no braces inside.
    fn argument(&mut self) -> Result<&'a str> {
        let found =
            self.rest().trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (argument, rest) = found.ok_or_else(|| self.fail(Notation::Usage("\\command{…}")))?;
        self.resume(rest);
        Ok(argument)
    }

    fn font(&mut self, name: &str) -> Result<()> {
        if name == "mathbb" {
            if self.eat("{R}") || self.eat(" R") {
                return self.word("ℝ".to_owned());
            }
            let command = name.chars().chain(self.rest().chars().take(3)).collect();
            return Err(self.fail(Notation::Command(command)));
        }
        let argument = self.rest().trim_start().strip_prefix('{');
        self.resume(argument.ok_or_else(|| self.fail(Notation::Usage("\\command{…}")))?);
        self.braces.push(Brace::Font);
        Ok(())
    }

    /// In `\frac12` each digit is an argument, and `\frac x2` has no variable x2.
    fn fraction(&mut self) -> Result<()> {
        if let [b'a'..=b'z' | b'A'..=b'Z', b'0'..=b'9', ..] = self.rest().trim_start().as_bytes() {
            return Err(self.fail(Notation::Usage("\\frac{a}{b}")));
        }
        self.push(Kind::LatexFraction);
        for _ in 0..2 {
            let rest = self.rest().trim_start();
            let Some(digit) = rest.chars().next().and_then(|c| c.to_digit(10)) else { break };
            self.resume(&rest[1..]);
            self.start = self.at - 1;
            self.push(Kind::Number(Num::ratio(digit.into(), 1)));
        }
        Ok(())
    }

    fn delimiter(&mut self, opens: Option<bool>) {
        self.resume(self.rest().trim_start());
        let Some(opens) = opens else { return };
        if !self.eat(".") && self.eat("|") {
            self.push_bar(opens);
        }
    }

    fn push_bar(&mut self, opens: bool) {
        self.push(if opens { Kind::Open(Bracket::Bars) } else { Kind::Close(Bracket::Bars) });
    }

    fn environment(&mut self, begins: bool) -> Result<()> {
        match self.argument()?.trim_end_matches('*') {
            "cases" | "dcases" => self.push(if begins { Kind::BeginCases } else { Kind::EndCases }),
            "array" => {
                self.in_array = begins;
                if begins {
                    self.argument()?;
                }
            }
            "pmatrix" | "bmatrix" => {
                self.in_matrix = begins;
                let bracket = if begins { Kind::Open } else { Kind::Close }(Bracket::Round);
                if begins {
                    self.push(Kind::Matrix);
                }
                self.push_both(bracket.clone(), bracket);
            }
            "align" | "aligned" | "equation" | "gather" | "gathered" | "split" => {
                self.widen(Gap::Space)
            }
            _ => return Err(self.fail(Notation::Command(self.typed()[1..].to_owned()))),
        }
        Ok(())
    }
}
