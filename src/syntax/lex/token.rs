//! Tokens: one kind for all spellings of a symbol.

use crate::number::Num;
use crate::syntax::ast::{Column, Comparison, Hull, Span, Trig};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// What stands between this token and the one before.
    pub gap: Gap,
    /// Whether it is spelled as in the plain grammar, with only white space before it.
    pub is_plain: bool,
}

impl Token {
    /// A token that the text only implies.
    pub fn implied(kind: Kind, span: Span) -> Token {
        Token { kind, span, gap: Gap::Space, is_plain: false }
    }

    pub fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub fn variable(&self) -> Option<&str> {
        if let Kind::Variable(name) = &self.kind { Some(name) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    /// More than factors have between them: several spaces, a tab, `\;` or `\hspace`.
    Wide,
    Line,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(Num),
    /// `½`.
    Vulgar(i64, i64),
    /// `²`, `⁻¹`.
    Superscript(Num),
    /// Letters and indices. `words::classify` turns all but the names of pieces into other kinds.
    Word(String),
    Quoted(String),
    /// All of `csv(…)`.
    Table(String, Vec<Column>),
    /// A rule that is the argument of a call.
    Inline(Vec<Token>),
    Variable(String),
    /// A word that is neither a variable nor a function of numbers.
    Name(String),
    Function(Function),
    Hull(Hull),
    Pi,
    E,
    Infinity,
    /// The real line, or the numbers that compare to 0 in this way.
    Reals(Option<Comparison>),
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Cross,
    Compose,
    Empty,
    /// What `\begin{pmatrix}` starts: its rows follow as arguments.
    Matrix,
    /// `√` or `∛`, with its index.
    Radical(i64),
    LatexRoot,
    LatexFraction,
    Open(Bracket),
    Close(Bracket),
    /// A `|` that may open or close.
    Bar,
    /// `‖`, likewise.
    DoubleBar,
    Comma,
    /// `&`, `;` or `\quad`: a comma between clauses, never between coordinates.
    Pause,
    Colon,
    Dot,
    Compare(Comparison),
    In,
    Subset,
    Superset,
    Is,
    Not,
    And,
    Or,
    For,
    All,
    Otherwise,
    Arrow,
    Cup,
    Without,
    /// LaTeX's `\\`.
    Break,
    BeginCases,
    EndCases,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    /// `\left|` and `\right|`.
    Bars,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    Max,
    Min,
    Sqrt,
    Root,
    Trig(Trig),
    Sign,
    Norm,
    Dot,
}

impl Kind {
    pub const EQUALS: Kind = Kind::Compare(Comparison::Equal);

    /// Whether this, right after a factor, starts another. `[` and `|` depend on their context.
    pub fn starts_factor(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Number(_)
                | Vulgar(..)
                | Variable(_)
                | Name(_)
                | Function(_)
                | Hull(_)
                | Pi
                | E
                | Radical(_)
                | LatexRoot
                | LatexFraction
                | Matrix
                | Open(Bracket::Round | Bracket::Curly | Bracket::Bars | Bracket::Angle)
        )
    }

    /// Whether this is a word or sign that joins what stands on its two sides.
    pub fn joins(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Comma
                | Colon
                | Compare(_)
                | In
                | Subset
                | Superset
                | Is
                | And
                | Or
                | For
                | Arrow
                | Plus
                | Cup
                | Cross
                | Without
                | Break
                | BeginCases
                | EndCases
        )
    }
}
