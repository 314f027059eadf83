//! Signs that a paste or a slip may have moved. A tree no longer shows them, so this looks at the
//! tokens of any formula.

use itertools::Itertools;

use crate::number::Num;
use crate::syntax::Bracket::{Curly, Round, Square};
use crate::syntax::Kind::{self, *};
use crate::syntax::ast::Span;
use crate::syntax::{self, Gap, Source, Token};

/// What has stood so far directly inside a pair of parentheses or braces.
#[derive(Clone, Copy, Default)]
struct Inside<'a> {
    /// The token that the brackets belong to: a function's name, `^` or `/`.
    owner: Option<&'a Token>,
    is_list: bool,
    holds_list: bool,
    connective: Option<&'a Kind>,
}

impl Inside<'_> {
    /// Papers write `norm(x)`, and programs `max(x)`, for a vector x.
    fn lone_argument(self, next: &Token) -> Option<String> {
        let name = self.owner?.word().filter(|name| ["norm", "max", "min"].contains(name))?;
        (matches!(next.kind, Close(Round | Curly)) && !self.is_list && !self.holds_list)
            .then(|| format!("`{name}` has one number as its only argument"))
    }
}

pub struct Marks<'a> {
    source: &'a Source,
    tokens: Vec<Token>,
}

impl<'a> Marks<'a> {
    pub fn of(source: &'a Source, span: Span) -> Self {
        Marks { source, tokens: syntax::tokens(source, span) }
    }

    /// `End` on both sides of the formula.
    fn kind(&self, i: usize) -> &Kind {
        self.tokens.get(i).map_or(&End, |token| &token.kind)
    }

    fn is_tight(&self, i: usize) -> bool {
        self.tokens.get(i).is_some_and(|token| token.gap == Gap::None)
    }

    fn typed(&self, from: usize, to: usize) -> String {
        self.tokens[from..=to].iter().map(|token| self.source.slice(token.span)).join("")
    }

    /// Those that any formula may have.
    pub fn remarks(&self) -> Vec<String> {
        let (mut outer, mut inside, mut remarks) = (Vec::new(), Inside::default(), Vec::new());
        let has_vectors = self.tokens.iter().any(|token| token.kind == All);
        for (i, token) in self.tokens.iter().enumerate() {
            remarks.extend(self.at(i, inside));
            remarks.extend(inside.lone_argument(token).filter(|_| !has_vectors));
            match &token.kind {
                Open(Round | Curly) => {
                    let owner = self.tokens.get(i.wrapping_sub(1)).filter(|own| {
                        matches!(own.kind, Word(_) | Caret | Slash) && token.gap == Gap::None
                    });
                    outer.push(std::mem::replace(
                        &mut inside,
                        Inside { owner, ..Inside::default() },
                    ));
                }
                Close(Round | Curly) => {
                    let holds_list = inside.holds_list || inside.is_list;
                    inside = outer.pop().unwrap_or_default();
                    inside.holds_list |= holds_list;
                }
                Comma => inside.is_list = true,
                And | Or => inside.connective = Some(&token.kind),
                For => inside.connective = None,
                _ => {}
            }
        }
        remarks.into_iter().chain(self.decimal_comma()).unique().collect()
    }

    fn at(&self, i: usize, inside: Inside) -> Option<String> {
        let [last, own, next, then] = [i.wrapping_sub(1), i, i + 1, i + 2].map(|k| self.kind(k));
        let starts_line = || self.source.starts_line(self.tokens[i].span);
        let is_atom = |kind: &Kind| match kind {
            Word(word) => syntax::variable(word).is_some(),
            _ => matches!(kind, Number(_)),
        };
        let hugs = |k: usize| self.is_tight(k) && matches!(self.kind(k), Word(_) | Open(Round));
        Some(match (own, next) {
            (Caret, _) => return self.exponent(i),
            (Minus, _) if *last != Comma && starts_line() => {
                "a `-` at the start of a line is a minus sign, and starts no list item".to_owned()
            }
            // Programs write the vector (1, −1) as `(1 -1)`.
            (Minus, Number(_) | Word(_)) if !self.is_tight(i) && self.is_tight(i + 1) => {
                let before = [3, 2].map(|k| self.kind(i.wrapping_sub(k)));
                let is_first = matches!(before, [_, Open(_)] | [Open(_), Minus]);
                (is_first && is_atom(last))
                    .then(|| format!("`{}` is a subtraction", self.typed(i, i + 1)))?
            }
            // What a paste makes of the inverses `(x + 1)⁻¹` and `A⁻¹B`.
            (Minus, Number(one))
                if *one == Num::ONE && self.is_tight(i) && self.is_tight(i + 1) =>
            {
                let is_raised = *last == Close(Round)
                    || (matches!(last, Word(_) | Number(_) | Bar) && hugs(i + 2));
                is_raised.then(|| "`-1` is a subtraction".to_owned())?
            }
            // And of the positive part in `(x - 1)₊ y`.
            (Close(Round), Minus) | (Close(Round | Square) | Bar, Plus) if self.is_tight(i + 1) => {
                let is_group = *own == Close(Round) && !inside.is_list && inside.owner.is_none();
                let meaning = if *next == Plus { "an addition" } else { "a subtraction" };
                (!self.is_tight(i + 2) || (is_group && *next == Plus))
                    .then(|| format!("`{}` is {meaning}", self.typed(i, i + 1)))?
            }
            // Nobody divides by 1.
            (Slash, Number(one)) if *one == Num::ONE && matches!(then, Plus | Minus) => {
                "the divisor ends after `/1`".to_owned()
            }
            (Number(_), Star) if matches!(then, Number(_)) && self.typed(i + 1, i + 1) == "·" => {
                (self.is_tight(i + 1) && self.is_tight(i + 2))
                    .then(|| format!("`{}` is a product", self.typed(i, i + 2)))?
            }
            (Number(_), Close(Round))
                if *last == Comma && inside.owner.and_then(Token::word) == Some("norm") =>
            {
                format!("`norm` takes no order, so {} is a coordinate", self.typed(i, i))
            }
            // `2e-1` is also 2e − 1, while nobody writes e − 3 as `1e-3`, and `1.5e-3` is usual.
            (Number(_), _) => {
                let typed = self.source.slice(self.tokens[i].span);
                let (factor, exponent) = typed.split_at(typed.find(['e', 'E'])?);
                let is_usual = factor.find('.') == Some(1) && !factor.starts_with('0');
                let is_doubtful = factor != "1" && (exponent.starts_with('E') || !is_usual);
                (is_doubtful && matches!(exponent.as_bytes(), [_, b'+' | b'-', b'1'..=b'9', ..]))
                    .then(|| format!("an `{}` between digits is a power of ten", &exponent[..1]))?
            }
            (And | Or, _) if inside.connective.is_some_and(|earlier| earlier != own) => {
                "`and` binds before `or`".to_owned()
            }
            _ => return None,
        })
    }

    /// More may be meant in `^3/2`, `^p-2` and `^2n`, but not in `^2/2` or `^2-1`.
    fn exponent(&self, caret: usize) -> Option<String> {
        let i = caret + 1 + usize::from(*self.kind(caret + 1) == Minus);
        let goes_on = match [i, i + 1, i + 2].map(|k| self.kind(k)) {
            // Spreadsheets group `x^2^3` from the left.
            [Word(_) | Number(_), Caret, _] => {
                return Some("powers are grouped from the right".to_owned());
            }
            [Word(_), Plus | Minus | Slash, _] | [Number(_), Word(_), _] => self.is_tight(i + 1),
            // A space before the `/` sets it off, unless the `^` has one too.
            [Number(n), Slash, Number(m)] => {
                let divides = |a: &Num, b: &Num| a.is_zero() || (b / a).floor() == b / a;
                let is_set_off =
                    self.is_tight(caret + 1) && !self.is_tight(i + 1) && !self.is_tight(i + 2);
                !(is_set_off || divides(n, m) || divides(m, n))
            }
            _ => false,
        };
        goes_on.then(|| format!("the exponent ends after `{}`", self.typed(caret, i)))
    }

    /// As in `max(0,5, x)`, where the other commas of a list have a space, in `max(0,5,x)`, and in
    /// `x <= 1,5y <= 3`.
    fn decimal_comma(&self) -> Option<String> {
        let is_bracket = |i: usize| matches!(self.kind(i), Open(_) | Close(_));
        let lists = (0..self.tokens.len()).chunk_by(|&i| is_bracket(i));
        let found = lists.into_iter().find_map(|(_, list)| {
            let list = list.collect_vec();
            let commas = || list.iter().copied().filter(|&i| *self.kind(i) == Comma);
            let owner = self.kind(list[0].wrapping_sub(2));
            let is_doubtful = commas().any(|i| !self.is_tight(i + 1))
                || list.iter().any(|&i| matches!(self.kind(i), Compare(_) | Arrow))
                || (matches!(owner, Word(own) if own == "max" || own == "min")
                    && commas().count() > 1);
            let is_decimal = |&i: &usize| {
                matches!([i.wrapping_sub(1), i + 1].map(|k| self.kind(k)), [Number(_), Number(_)])
                    && self.is_tight(i)
                    && self.is_tight(i + 1)
            };
            commas().find(is_decimal).filter(|_| is_doubtful)
        });
        found.map(|i| format!("the comma in `{}` is no decimal mark", self.typed(i - 1, i + 1)))
    }

    /// `g(x)`, where both are among the `letters`.
    pub fn application(&self, letters: &[&str]) -> Option<String> {
        let is_letter = |word| syntax::variable(word).is_some_and(|own| letters.contains(&&*own));
        let at = self.tokens.windows(4).position(|all| match [0, 1, 2, 3].map(|k| &all[k].kind) {
            [Word(head), Open(Round), Word(x), Close(Round)] => is_letter(head) && is_letter(x),
            _ => false,
        });
        at.map(|i| format!("`{}` is a product", self.typed(i, i + 3)))
    }

    /// Letters that a claim does not take for variables.
    pub fn letters(&self, parameters: &[String]) -> Vec<String> {
        let remark = |i: usize| match (self.kind(i.wrapping_sub(1)), self.tokens[i].word()?) {
            (Dot, _) => None,
            (_, "e") => Some("e is a constant"),
            (Is, "a") if matches!(self.kind(i + 1), Word(_)) => parameters
                .iter()
                .any(|own| own == "a")
                .then_some("the `a` after `is` is an article"),
            _ => None,
        };
        (0..self.tokens.len()).filter_map(remark).map(str::to_owned).collect()
    }
}
