//! A formula as a row of atoms. Brackets are atoms too, so a line can break between them.

use std::ops::Add;

use itertools::Itertools;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Math(pub(super) Vec<Atom>);

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Digits(String),
    /// A Latin letter, one of [`GREEK`], or `∅`.
    Letter(char),
    /// A name of several letters, or any other text of the user's.
    Text(String),
    /// Words of ours between formulas, with the spaces around them.
    Words(&'static str),
    Function(&'static str),
    Sign(Sign),
    /// A minus sign with nothing to its left.
    Negative,
    Comma,
    /// A bracket, and by how many steps it is enlarged.
    Open(char, usize),
    Close(char, usize),
    Fraction(Math, Math),
    Superscript(Math, Math),
    Subscript(Math, Math),
    SquareRoot(Math),
    /// By rows.
    Matrix(Vec<Vec<Math>>),
    /// A line may break here. The lower the number, the better the place.
    Gap(usize),
}

/// An infix sign, in Unicode and in LaTeX.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sign(pub char, pub &'static str);

impl Sign {
    pub const PLUS: Sign = Sign('+', "+");
    pub const MINUS: Sign = Sign('−', "-");
    pub const DOT: Sign = Sign('⋅', r"\cdot");
    pub const TIMES: Sign = Sign('×', r"\times");
    pub const UNION: Sign = Sign('∪', r"\cup");
    pub const INTERSECTION: Sign = Sign('∩', r"\cap");
    pub const COMPOSE: Sign = Sign('∘', r"\circ");
    pub const MAPS_TO: Sign = Sign('↦', r"\mapsto");
    pub const EQUAL: Sign = Sign('=', "=");
    pub const NOT_EQUAL: Sign = Sign('≠', r"\ne");
    pub const LESS: Sign = Sign('<', "<");
    pub const LESS_EQUAL: Sign = Sign('≤', r"\le");
    pub const GREATER: Sign = Sign('>', ">");
    pub const GREATER_EQUAL: Sign = Sign('≥', r"\ge");
    pub const IN: Sign = Sign('∈', r"\in");
    pub const NOT_IN: Sign = Sign('∉', r"\notin");
    pub const SUBSET: Sign = Sign('⊆', r"\subseteq");
    pub const NOT_SUBSET: Sign = Sign('⊈', r"\nsubseteq");
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fence {
    Round,
    Square,
    Curly,
    Angle,
    Bars,
    Norm,
}

impl Math {
    pub fn digits(number: impl ToString) -> Self {
        Atom::Digits(number.to_string()).into()
    }

    pub fn text(text: &str) -> Self {
        Atom::Text(text.to_owned()).into()
    }

    pub fn gap(rank: usize) -> Self {
        Atom::Gap(rank).into()
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: Self) -> Self {
        let parts = Itertools::intersperse(parts.into_iter(), separator);
        Self(parts.flat_map(|part| part.0).collect())
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(items, Self::from(Atom::Comma) + Atom::Gap(2))
    }

    /// `(a, b, c)`, or the bare coordinate in dimension 1.
    pub fn tuple(coordinates: Vec<Self>) -> Self {
        let is_bare = coordinates.len() == 1;
        let list = Self::list(coordinates);
        if is_bare { list } else { list.within(Fence::Round) }
    }

    pub fn call(function: &'static str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::from(Atom::Function(function)) + Self::list(arguments).within(Fence::Round)
    }

    /// Bars around bars are larger, since `|a|b|c|` has two readings.
    pub fn within(self, fence: Fence) -> Self {
        let (open, close) = match fence {
            Fence::Round => ('(', ')'),
            Fence::Square => ('[', ']'),
            Fence::Curly => ('{', '}'),
            Fence::Angle => ('⟨', '⟩'),
            Fence::Bars => ('|', '|'),
            Fence::Norm => ('‖', '‖'),
        };
        let needs = |atom: &Atom| match atom {
            Atom::Open('|', size) if fence == Fence::Bars => size + 1,
            Atom::Open(_, size) => *size,
            _ => 0,
        };
        let size = self.0.iter().map(needs).max().unwrap_or(0);
        let deeper = |atom| if let Atom::Gap(rank) = atom { Atom::Gap(rank + 3) } else { atom };
        let inside = Self(self.0.into_iter().map(deeper).collect());
        Self::from(Atom::Open(open, size)) + inside + Atom::Close(close, size)
    }
}

impl From<Atom> for Math {
    fn from(atom: Atom) -> Self {
        Self(vec![atom])
    }
}

impl From<Sign> for Math {
    fn from(sign: Sign) -> Self {
        Atom::Sign(sign).into()
    }
}

impl<T: Into<Math>> Add<T> for Math {
    type Output = Math;

    fn add(mut self, next: T) -> Math {
        self.0.extend(next.into().0);
        self
    }
}
