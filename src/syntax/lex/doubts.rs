//! Letters that may be no variable, and brackets that may be no factor.
//!
//! Variables need no declaration and products no sign, so any stray letter or label would parse,
//! and change the operator. Here each must be recognised by what stands around it. Whatever is
//! refused can be written with `*` or with another letter.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::Bracket::{Curly, Round, Square};
use super::Kind::{self, *};
use super::{Gap, Token, spelling};
use crate::syntax::error::{Ambiguity, Cause, Notation, Result};
use crate::syntax::scope::Scope;

pub fn check(tokens: &[Token], parameters: &[String], scope: &Scope) -> Result<()> {
    let variables = tokens.iter().enumerate().filter_map(|(i, token)| Some((i, token.variable()?)));
    let mut formula = Letters { tokens, scope, uses: HashMap::new(), alone: HashSet::new() };
    let uncalled = variables.clone().filter(|&(i, _)| !formula.is_call(i)).map(|(_, name)| name);
    let declared = parameters.iter().flat_map(|name| [name.as_str(); 2]);
    formula.uses = uncalled.chain(declared).counts();
    let is_edge = |kind: &Kind| {
        matches!(
            kind,
            End | Arrow | Comma | Compare(_) | For | And | Or | In | Colon | Open(_) | Close(_)
        )
    };
    let alone = variables.clone().filter(|&(i, _)| {
        formula.typed(i).contains('_') || [-1, 1].iter().all(|&side| is_edge(formula.kind(i, side)))
    });
    formula.alone =
        alone.map(|(_, name)| name).chain(parameters.iter().map(String::as_str)).collect();
    let mut firsts = HashMap::new();
    for (i, name) in variables {
        formula.check_variants(*firsts.entry(name).or_insert(i), i)?;
        formula.check_letter(i, name)?;
    }
    (0..tokens.len()).try_for_each(|i| formula.check_script(i).and(formula.check_label(i)))
}

struct Letters<'a> {
    tokens: &'a [Token],
    scope: &'a Scope<'a>,
    /// How often each variable occurs other than as the `f` of `f(x)`. A parameter counts twice.
    uses: HashMap<&'a str, usize>,
    /// The variables that have a `_`, or are a whole coordinate or a whole side of a comparison.
    alone: HashSet<&'a str>,
}

impl Letters<'_> {
    /// `End` on both sides of the formula.
    fn kind(&self, i: usize, offset: isize) -> &Kind {
        let token = i.checked_add_signed(offset).and_then(|i| self.tokens.get(i));
        token.map_or(&End, |token| &token.kind)
    }

    fn typed(&self, i: usize) -> &str {
        self.scope.source.slice(self.tokens[i].span)
    }

    fn is_lone(&self, kind: &Kind) -> bool {
        matches!(kind, Variable(name) if self.uses.get(name.as_str()) == Some(&1))
    }

    fn follows_factor(&self, i: usize) -> bool {
        let last = self.kind(i, -1);
        matches!(last, Number(_) | Vulgar(..) | Superscript(_) | Variable(_) | Pi | E | Bar)
            || matches!(last, Close(_) | Reals(_))
    }

    /// As in `1.5x10^3`, and in the `2.5d-3` and `2.0f` of programs.
    fn follows_decimal(&self, i: usize) -> bool {
        let is_joined = self.tokens[i].gap == Gap::None && i > 0 && self.typed(i - 1).contains('.');
        matches!(self.kind(i, -1), Number(_)) && (is_joined || self.typed(i) == "x10")
    }

    /// Like the `(0)` of `T[1](0)`, of `polar(T, 1)(0)` and of `(A + B)(0)`.
    fn follows_name(&self, i: usize) -> bool {
        let mut depth = 0;
        let head = self.tokens[..i].iter().map(|token| &token.kind).rfind(|kind| {
            let is_inside = depth > 0;
            depth += i32::from(matches!(kind, Close(_))) - i32::from(matches!(kind, Open(_)));
            !is_inside && depth <= 0
        });
        let before = self.tokens[..i].iter().rev().map(|token| &token.kind);
        let mut operand = before.take_while(|kind| !matches!(kind, Compare(_) | In | Subset | For));
        let is_named = |kind: &Kind| matches!(kind, Name(name) if self.scope.defines(name));
        matches!(head, Some(Name(_) | Table(..) | Word(_) | Quoted(_)))
            || (self.tokens[i].gap == Gap::None && operand.any(is_named))
    }

    /// Like `f(x)` and `f(-1)`, but not `t(1, 1)`.
    fn is_call(&self, i: usize) -> bool {
        let rest = self.tokens[i + 1..].iter().map(|token| &token.kind);
        let inside = || rest.clone().take_while(|kind| **kind != Close(Round));
        *self.kind(i, 1) == Open(Round)
            && *self.kind(i, -1) != Is
            && (inside().any(|kind| matches!(kind, Variable(_))) || !inside().contains(&Comma))
    }

    /// `\phi` and `\varphi` are one variable, and so are `X` and `\mathcal{X}`.
    fn check_variants(&self, first: usize, i: usize) -> Result<()> {
        let form = |i: usize| {
            let letter = self.typed(i).trim_start_matches('\\');
            let is_variant =
                letter.starts_with("var") || letter.starts_with(['ϵ', '𝜖', 'ϑ', 'ϕ', '𝜙', 'ϱ']);
            let before = self.scope.source.before(self.tokens[i].span).trim_end();
            let fonts = ["\\mathcal{", "\\mathrm{", "\\text{"];
            (is_variant, fonts.into_iter().find(|font| before.ends_with(font)))
        };
        // `otherwise` stands for copies of the earlier conditions.
        if form(first) == form(i) || spelling::keyword(&self.typed(i).to_lowercase()).is_some() {
            return Ok(());
        }
        let [a, b] = [first, i].map(|i| match form(i) {
            (_, Some(font)) => format!("{font}{}}}", self.typed(i)),
            _ => self.scope.quote(self.tokens[i].span),
        });
        Err(Ambiguity::Variants(a, b).at(self.tokens[i].span))
    }

    /// `\mathcal{A}` is the name `A`, but the file may define `𝒜` too.
    fn check_script(&self, i: usize) -> Result<()> {
        let (Name(name), span) = (self.kind(i, 0), self.tokens[i].span) else { return Ok(()) };
        let before = self.scope.source.before(span).trim_end_matches([' ', '{']);
        if !before.ends_with("\\mathcal") {
            return Ok(());
        }
        let mut letters = ('A'..='Z').zip("𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵".chars());
        let script = letters.find_map(|(a, b)| Some(format!("{b}{}", name.strip_prefix(a)?)));
        let is_key = || self.scope.source.text().contains(&format!("\\mathcal{{{name}}}:"));
        match script.filter(|own| self.scope.defines(own) && !is_key()) {
            Some(script) => Err(Ambiguity::Script(name.clone(), script).at(span)),
            None => Ok(()),
        }
    }

    /// A variable that occurs only once is free to take every value, which is seldom meant.
    fn check_letter(&self, i: usize, name: &str) -> Result<()> {
        let (span, typed) = (self.tokens[i].span, self.typed(i));
        let object = || Err(self.scope.blame(Notation::ObjectInRule, span));
        let Some(&count) = self.uses.get(name) else {
            let unknown = Err(self.scope.blame(Notation::UnknownFunction, span));
            return if self.scope.defines(typed) { object() } else { unknown };
        };
        let (last, next) = (self.kind(i, -1), self.kind(i, 1));
        // What a PDF makes of `x³`. A variable would also stand by itself somewhere.
        let letter = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_level = typed.ends_with(|c: char| c.is_ascii_digit()) && !typed.contains('_');
        if count == 1 && ["x10", "d", "d0", "f"].contains(&typed) && self.follows_decimal(i) {
            return Err(Notation::Usage("1.5e3").at(span));
        } else if is_level
            && self.uses.contains_key(letter)
            && (count == 1 || !self.alone.contains(name))
        {
            let (letter, index) = (letter.to_owned(), name[letter.len()..].to_owned());
            return Err(Ambiguity::LostPower { letter, index }.at(span));
        } else if count > 1 {
            return Ok(());
        }
        let is_coordinate =
            matches!((last, next), (Open(Round) | Comma, Comma) | (Comma, Close(Round)));
        let is_doubtful = match letter {
            _ if *last == Star || *next == Star => false,
            // The sign of a union, of `or` or of a product.
            "U" | "V" | "W" | "X" | "Y" => self.follows_factor(i) && next.starts_factor(),
            "N" | "Z" | "Q" => true,
            // The empty set.
            "phi" => matches!((last, next), (Arrow, End | For | Comma | Pause)),
            _ if !is_coordinate && self.scope.defines(name) => return object(),
            _ => !is_coordinate && name.starts_with(char::is_uppercase),
        };
        if is_doubtful { Err(self.scope.blame(Ambiguity::Letter, span)) } else { Ok(()) }
    }

    /// Refuses `(3)`, `(a)`, `[3]`, `(3a)` and `(2-1)` where a label could stand.
    fn check_label(&self, i: usize) -> Result<()> {
        let Open(bracket @ (Round | Square | Curly)) = *self.kind(i, 0) else { return Ok(()) };
        let is_inside = |token: &&Token| token.kind != Close(bracket);
        let inside = self.tokens[i + 1..].iter().take(4).take_while(is_inside);
        let inside = inside.map(|token| &token.kind).collect_vec();
        let end = i + 1 + inside.len();
        if *self.kind(end, 0) != Close(bracket) {
            return Ok(());
        }
        let next = self.kind(end, 1);
        let is_last = matches!(next, End | Comma | Pause | For | And | Or);
        let gap = match i {
            0 if next.starts_factor() && bracket != Curly => self.tokens[end + 1].gap,
            _ if self.follows_factor(i) && *self.kind(i, -1) != Bar => self.tokens[i].gap,
            _ if is_last && *self.kind(i, -1) == Bar => self.tokens[i].gap,
            _ => return Ok(()),
        };
        let is_set_off = gap > Gap::None && (i == 0 || is_last);
        let is_label = match inside[..] {
            // These may be LaTeX's, or hold a set.
            _ if bracket == Curly => is_last && gap > Gap::Space,
            [Number(_)] => i > 0 || is_set_off,
            [letter @ (Variable(_) | E)] => is_set_off || self.is_lone(letter),
            [Number(_), letter @ (Variable(_) | E)] | [letter @ Variable(_), Minus, Number(_)] => {
                is_set_off && (gap > Gap::Space || self.is_lone(letter) || *letter == E)
            }
            [Number(_), Minus, Number(_)] => is_set_off,
            _ => false,
        };
        let span = self.tokens[i].span.to(self.tokens[end].span);
        if is_label && !self.follows_name(i) {
            Err(self.scope.blame(Ambiguity::Label, span))
        } else {
            Ok(())
        }
    }
}
