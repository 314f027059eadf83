//! Tables of spellings: signs, keywords, Greek letters and LaTeX commands.

use super::token::{Bracket, Function, Gap, Kind};
use crate::syntax::ast::{Comparison::*, Hull, Trig};
use crate::syntax::decimal::is_minus;

/// Whether a token is typed as the plain grammar has it. `words` has more to say of a word.
pub fn is_plain(kind: &Kind, typed: &str) -> bool {
    const SIGNS: &str =
        "+ - * / ^ ( ) [ ] { } | , : . < <= = != >= > -> for all and or not in is subset ∅";
    match kind {
        Kind::Number(_) => typed.is_ascii() && !typed.starts_with('.') && !typed.ends_with('.'),
        Kind::Word(word) => word == typed,
        Kind::Quoted(_) | Kind::Table(..) => !typed.contains(['“', '‘']),
        _ => SIGNS.split(' ').any(|sign| sign == typed),
    }
}

/// A pair of signs, or three, that is one token; and its length in characters.
pub fn compound(signs: [char; 3]) -> Option<(Kind, usize)> {
    Some(match signs.map(|c| if is_minus(c) { '-' } else { c }) {
        ['-', '-', '>'] => (Kind::Arrow, 3),
        ['-', '>', _] => (Kind::Arrow, 2),
        ['<', '=', _] => (Kind::Compare(LessEqual), 2),
        ['>', '=', _] => (Kind::Compare(GreaterEqual), 2),
        ['=' | ':', '=', _] => (Kind::EQUALS, 2),
        ['!', '=', _] | ['<', '>', _] | ['=', '\u{338}', _] | ['\u{338}', '=', _] => {
            (Kind::Compare(NotEqual), 2)
        }
        ['&', '&', _] => (Kind::And, 2),
        ['*', '*', _] => (Kind::Caret, 2),
        _ => return None,
    })
}

pub fn sign(c: char) -> Option<Kind> {
    Some(match c {
        _ if is_minus(c) => Kind::Minus,
        '+' => Kind::Plus,
        '*' | '·' | '⋅' | '∙' | '∗' => Kind::Star,
        '/' | '⁄' | '∕' | '÷' => Kind::Slash,
        '^' => Kind::Caret,
        '×' | '⨯' => Kind::Cross,
        '√' => Kind::Radical(2),
        '∛' => Kind::Radical(3),
        '∜' => Kind::Radical(4),
        '(' => Kind::Open(Bracket::Round),
        ')' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '|' | '∣' => Kind::Bar,
        '‖' | '∥' => Kind::DoubleBar,
        '⟨' | '〈' | '\u{2329}' => Kind::Open(Bracket::Angle),
        '⟩' | '〉' | '\u{232a}' => Kind::Close(Bracket::Angle),
        '∘' | '◦' => Kind::Compose,
        '∅' => Kind::Empty,
        ',' => Kind::Comma,
        '&' | ';' => Kind::Pause,
        ':' | '∶' => Kind::Colon,
        '.' => Kind::Dot,
        '<' => Kind::Compare(Less),
        '≤' | '⩽' | '≦' => Kind::Compare(LessEqual),
        '=' | '≔' => Kind::EQUALS,
        '≠' => Kind::Compare(NotEqual),
        '≥' | '⩾' | '≧' => Kind::Compare(GreaterEqual),
        '>' => Kind::Compare(Greater),
        '∈' | '∊' => Kind::In,
        '⊂' | '⊆' => Kind::Subset,
        '⊃' | '⊇' => Kind::Superset,
        '¬' | '!' => Kind::Not,
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '→' | '↦' | '⟶' | '⟼' | '⇉' | '➔' | '➝' => Kind::Arrow,
        '∪' => Kind::Cup,
        '∖' => Kind::Without,
        '∞' => Kind::Infinity,
        _ => return vulgar_fraction(c),
    })
}

fn vulgar_fraction(c: char) -> Option<Kind> {
    const NUMERATORS: [i64; 18] = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 1, 3, 5, 7, 1, 1];
    const DENOMINATORS: [i64; 18] = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10];
    let index = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒".chars().position(|fraction| fraction == c)?;
    Some(Kind::Vulgar(NUMERATORS[index], DENOMINATORS[index]))
}

fn digit_in(digits: &str, c: char) -> Option<char> {
    digits.chars().zip('0'..='9').find(|&(digit, _)| digit == c).map(|(_, plain)| plain)
}

pub fn superscript(c: char) -> Option<char> {
    digit_in("⁰¹²³⁴⁵⁶⁷⁸⁹", c)
}

pub fn subscript(c: char) -> Option<char> {
    digit_in("₀₁₂₃₄₅₆₇₈₉", c)
}

/// A word of the grammar, given in lower case.
pub fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "for" | "if" | "where" | "when" | "whenever" | "with" => Kind::For,
        "all" | "every" | "each" => Kind::All,
        "otherwise" | "else" => Kind::Otherwise,
        "and" => Kind::And,
        "or" => Kind::Or,
        "not" => Kind::Not,
        "in" => Kind::In,
        "is" => Kind::Is,
        "subset" | "subseteq" => Kind::Subset,
        "equals" => Kind::EQUALS,
        "inf" | "infty" | "infinity" => Kind::Infinity,
        _ => return None,
    })
}

/// The functions of numbers and vectors.
pub const FUNCTIONS: [(&str, Kind); 12] = [
    ("abs", Kind::Function(Function::Abs)),
    ("max", Kind::Function(Function::Max)),
    ("min", Kind::Function(Function::Min)),
    ("sqrt", Kind::Function(Function::Sqrt)),
    ("root", Kind::Function(Function::Root)),
    ("cos", Kind::Function(Function::Trig(Trig::Cos))),
    ("sin", Kind::Function(Function::Trig(Trig::Sin))),
    ("tan", Kind::Function(Function::Trig(Trig::Tan))),
    ("co", Kind::Hull(Hull::Convex)),
    ("conv", Kind::Hull(Hull::Convex)),
    ("cone", Kind::Hull(Hull::Cone)),
    ("span", Kind::Hull(Hull::Span)),
];

/// Like [`FUNCTIONS`], but a file may define these names.
pub const FREE_WORDS: [(&str, Kind); 3] = [
    ("sign", Kind::Function(Function::Sign)),
    ("norm", Kind::Function(Function::Norm)),
    ("empty", Kind::Empty),
];

/// Functions that a paper may use and a rule may not.
const UNSUPPORTED: &str = "ln log lg ld exp sinh cosh tanh coth sh ch th cot sec csc tg ctg \
    arcsin arccos arctan asin acos atan arsinh artanh sgn floor ceil round sup erf sqr \
    cbrt pow mod relu sigmoid softmax clip clamp proj prox";

pub fn is_unsupported(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    UNSUPPORTED.split_whitespace().any(|name| name.eq_ignore_ascii_case(stem))
}

/// The functions of operators and sets, as they are called. A file may define the later names.
#[rustfmt::skip]
pub const OBJECT_FUNCTIONS: [&str; 26] = [
    "union(A, B)", "csv(\"file.csv\")", "segments(W)", "convex(F)", "with_normals(A)", "dom(A)", "ran(A)",
    "polar(A, p)", "step(T0, p, k)", "vertices(T0, p)", "construct(T0, p)",
    "matrix((0, -1), (1, 0))", "inverse(A)", "compose(A, B)", "resolvent(A, c)", "restrict(A, S)",
    "intersection(X, Y)", "closure(X)", "zer(A)", "fix(A)",
    "subdifferential(f)", "normal_cone(S)", "prox(f, c)", "projection(S)", "conjugate(f)", "fitzpatrick(A, p)",
];

pub fn is_reserved_call(name: &str) -> bool {
    OBJECT_FUNCTIONS[..11].iter().any(|call| name_in(call) == name)
}

pub fn name_in(call: &str) -> &str {
    call.split_once('(').map_or(call, |(name, _)| name)
}

pub fn object_function(name: &str) -> Option<&'static str> {
    OBJECT_FUNCTIONS.into_iter().find(|call| name_in(call) == name)
}

/// The Greek letters that do not look like Latin ones, with their names.
#[rustfmt::skip]
pub const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('ο', "omicron"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

pub fn greek_letter(name: &str) -> Option<char> {
    let name = match name {
        "eps" => "epsilon",
        // These are used as letters of their own.
        "varpi" | "varsigma" => return None,
        _ => name.strip_prefix("var").unwrap_or(name),
    };
    GREEK.iter().find(|&&(_, known)| known == name).map(|&(letter, _)| letter)
}

/// The ordinary form of a letter that is a variant or, as in text from a PDF, in math italics.
pub fn plain_letter(c: char) -> char {
    let from = |first: char, plain: char| {
        char::from_u32(u32::from(c) - u32::from(first) + u32::from(plain)).unwrap_or(c)
    };
    match c {
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        '𝛼'..='𝜔' => from('𝛼', 'α'),
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϵ' | '𝜖' => 'ε',
        'ϑ' => 'θ',
        'ϕ' | '𝜙' => 'φ',
        'ϱ' => 'ρ',
        '’' | '′' => '\'',
        _ => c,
    }
}

/// What a LaTeX command does.
#[derive(Clone, Copy)]
pub enum LatexCommand {
    /// It is another spelling of this sign.
    Sign(char),
    /// It is another spelling of the word that is its name.
    Word,
    Space(Gap),
    /// It and its argument are ignored.
    Invisible,
    /// Its argument is read as if it stood alone.
    Font,
    Fraction,
    Root,
    Delimiter(Option<bool>),
    Bar(bool),
    Environment(bool),
}

/// The commands, apart from Greek letters. `true` opens and `false` closes.
#[rustfmt::skip]
const COMMANDS: &[(&[&str], LatexCommand)] = &[
    (&["le", "leq", "leqslant", "leqq"], LatexCommand::Sign('≤')),
    (&["ge", "geq", "geqslant", "geqq"], LatexCommand::Sign('≥')),
    (&["ne", "neq"], LatexCommand::Sign('≠')),
    (&["lt"], LatexCommand::Sign('<')),
    (&["gt"], LatexCommand::Sign('>')),
    (&["coloneqq"], LatexCommand::Sign('=')),
    (&["in"], LatexCommand::Sign('∈')),
    (&["notin"], LatexCommand::Sign('∉')),
    (&["subset", "subseteq"], LatexCommand::Sign('⊂')),
    (&["supset", "supseteq"], LatexCommand::Sign('⊃')),
    (&["nsubseteq"], LatexCommand::Sign('⊄')),
    (&["not", "neg", "lnot"], LatexCommand::Sign('¬')),
    (&["wedge", "land"], LatexCommand::Sign('∧')),
    (&["vee", "lor"], LatexCommand::Sign('∨')),
    (&["forall"], LatexCommand::Sign('∀')),
    (&["to", "mapsto", "longmapsto", "rightarrow", "longrightarrow", "rightrightarrows", "tos"], LatexCommand::Sign('→')),
    (&["cdot", "ast"], LatexCommand::Sign('*')),
    (&["div"], LatexCommand::Sign('/')),
    (&["times"], LatexCommand::Sign('×')),
    (&["cup"], LatexCommand::Sign('∪')),
    (&["setminus", "backslash", "smallsetminus"], LatexCommand::Sign('∖')),
    (&["infty"], LatexCommand::Sign('∞')),
    (&["colon", "mid"], LatexCommand::Sign(':')),
    (&["vert"], LatexCommand::Sign('|')),
    (&["Vert", "lVert", "rVert"], LatexCommand::Sign('‖')),
    (&["langle"], LatexCommand::Sign('⟨')),
    (&["rangle"], LatexCommand::Sign('⟩')),
    (&["circ"], LatexCommand::Sign('∘')),
    (&["emptyset", "varnothing"], LatexCommand::Sign('∅')),
    (&["lbrack"], LatexCommand::Sign('[')),
    (&["rbrack"], LatexCommand::Sign(']')),
    (&["lbrace"], LatexCommand::Sign('{')),
    (&["rbrace"], LatexCommand::Sign('}')),
    (&["quad", "qquad"], LatexCommand::Sign(';')),
    (&["max", "min", "cos", "sin", "tan", "abs", "co", "conv", "cone", "span", "dom", "ran", "R", "Id", "zer", "sign", "partial"], LatexCommand::Word),
    (&["displaystyle", "textstyle", "ds", "nonumber", "notag", "thinspace"], LatexCommand::Space(Gap::Space)),
    (&["enspace"], LatexCommand::Space(Gap::Wide)),
    (&["label", "tag", "phantom", "hspace"], LatexCommand::Invisible),
    (&["text", "textrm", "textit", "mbox", "mathrm", "mathit", "mathcal", "mathbb", "operatorname"], LatexCommand::Font),
    (&["frac", "dfrac", "tfrac", "nicefrac"], LatexCommand::Fraction),
    (&["sqrt"], LatexCommand::Root),
    (&["left", "bigl", "Bigl", "biggl", "Biggl"], LatexCommand::Delimiter(Some(true))),
    (&["right", "bigr", "Bigr", "biggr", "Biggr"], LatexCommand::Delimiter(Some(false))),
    (&["middle", "big", "Big", "bigg", "Bigg"], LatexCommand::Delimiter(None)),
    (&["lvert"], LatexCommand::Bar(true)),
    (&["rvert"], LatexCommand::Bar(false)),
    (&["begin"], LatexCommand::Environment(true)),
    (&["end"], LatexCommand::Environment(false)),
];

pub fn command(name: &str) -> Option<LatexCommand> {
    COMMANDS.iter().find(|(names, _)| names.contains(&name)).map(|&(_, command)| command)
}
