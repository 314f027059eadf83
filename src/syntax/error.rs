//! Everything that can be wrong with a claims file, each with its message.

use super::ast::Span;
use super::suggest::Suggestion;

pub type Result<T> = std::result::Result<T, Error>;

/// A cause and its place. The cause is boxed to keep the parser's stack frames small.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Error {
    pub span: Span,
    cause: Box<dyn std::error::Error>,
}

impl Error {
    pub fn cause<C: Cause>(&self) -> Option<&C> {
        self.cause.downcast_ref()
    }
}

/// A typed cause, which becomes an [`Error`] once it has a place.
pub trait Cause: std::error::Error + Sized + 'static {
    fn at(self, span: Span) -> Error {
        Error { span, cause: Box::new(self) }
    }
}

impl<E: std::error::Error + 'static> Cause for E {}

/// Where YAML reads something other than what was meant.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Yaml {
    #[error(
        "this is not valid YAML: {0}; check the indentation, and that each list item starts with `- `"
    )]
    Syntax(&'static str),
    #[error("YAML does not allow the control character {0:?}; remove it")]
    Control(char),
    #[error("YAML does not allow a tab here; indent with spaces")]
    Tab,
    #[error(
        "the colon made YAML read this rule as a mapping; put it all in single quotes, or if the condition is that of a whole rule, write it with `for`"
    )]
    Colon,
    #[error(
        "YAML cannot read a mapping here; check the indentation, and if the colon is part of a formula or a title, put it all in single quotes, or if the condition is that of a whole rule, write it with `for`"
    )]
    ColonOrIndentation,
    #[error(
        "YAML gives a leading `{0}` a meaning of its own; put each rule that starts with it in single quotes"
    )]
    Leading(char),
    #[error(
        "YAML reads `[…]` and `{{…}}` here as a flow list and splits it at its commas; write one rule a line after `- `, or put the rule in single quotes"
    )]
    Flow,
    #[error("in double quotes YAML reads a backslash as an escape; use single quotes")]
    Backslash,
    #[error("this quote is not closed, or text follows it; put the whole rule in single quotes")]
    Quote,
    #[error("a second YAML document starts here; remove the `---`, or split the file")]
    SecondDocument,
    #[error(
        "YAML reads `&{0}` as an anchor, and nothing refers to it; remove the `&`, or put the rule in single quotes"
    )]
    UnusedAnchor(String),
    #[error("the anchor `&{0}` is defined twice")]
    RepeatedAnchor(String),
    #[error("this use of YAML is not supported; write the entry out as plain keys, lists and text")]
    Unsupported,
    #[error(
        "this dash could be a minus sign or start a list item; start each item with `- ` in the same column, and put a minus sign at the end of the line before"
    )]
    Dash,
    #[error(
        "YAML reads this as a list inside a list; write a minus sign with no space after it, and put a rule that starts with `[` in single quotes"
    )]
    NestedList,
}

/// The keys of the file and the names that it defines.
#[derive(Debug, thiserror::Error)]
pub enum Layout {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("this is empty, where {0} should be (to YAML, `null` is nothing and ` #` a comment)")]
    Empty(&'static str),
    #[error("there is no key {key}; {meant} is meant")]
    MistypedKey { key: String, meant: String },
    #[error("there is no key {key}; the keys here are {keys}")]
    UnknownKey { key: String, keys: String },
    #[error("the {0} {1} is defined twice, first on line {2}")]
    Repeated(&'static str, String, usize),
    #[error("this entry has no key `claim`")]
    NoClaim,
    #[error(
        "the colon made YAML read this as a mapping where a rule should be; named pieces stand directly under their operator, with no `- `"
    )]
    PieceInList,
    #[error("`counting` is `steps` or `points`, not `{0}`")]
    Counting(String),
    #[error("version {0} is not supported; this program reads version 1")]
    Version(String),
    #[error("`expect` is `proved` or `refuted`, not `{0}`{1}")]
    Expectation(String, Suggestion),
    #[error(
        "`{0}` cannot be a name; use letters, digits and `_`, and `Name[a, b]` for a family, whose parameters are not `e` or `pi`"
    )]
    BadName(String),
    #[error(
        "`{0}` cannot be a name, and could be a part of {1} or stand for it; write a name with letters, digits and `_`, and only a part of {1} among its rules, with its condition after `for`"
    )]
    Strayed(String, String),
    #[error("the name {0} would shadow a built-in function or word; choose another")]
    Shadows(String),
    #[error("the key that was to define {0} has an error; mend that first")]
    Refused(String),
    #[error(
        "the piece name `{0}` looks like a condition; write the condition in the rule, after `for`"
    )]
    ConditionAsName(String),
    #[error("there is no {what} {name}; the file defines {choices}{advice}")]
    UnknownName { what: &'static str, name: String, choices: String, advice: String },
    #[error(
        "{name} takes {wanted} family argument(s) in square brackets, not {given}; a member is written as in `T[1/2]`, and its value at a point as `T[1/2](0)`"
    )]
    FamilyArguments { name: String, wanted: usize, given: usize },
    #[error("there are too many errors; the rest of the file is not checked")]
    TooManyErrors,
}

/// Text that is not a formula.
#[derive(Debug, thiserror::Error)]
pub enum Notation {
    #[error("the character `{0}` (U+{code:04X}) has no meaning here; write out what it stands for, in several rules if need be", code = u32::from(*.0))]
    Character(char),
    #[error(
        "the LaTeX command `\\{0}` is not supported; write out what it stands for, in several rules if need be"
    )]
    Command(String),
    #[error("expected {wanted}, found `{found}`")]
    Unexpected { wanted: &'static str, found: String },
    #[error("expected {wanted}, found `{found}`; {advice}")]
    Misplaced { wanted: &'static str, found: String, advice: &'static str },
    #[error("expected {0}, but the text ends here")]
    Unfinished(&'static str),
    #[error("this `{0}` is not closed")]
    Unclosed(String),
    #[error(
        "an interval has two ends, and a vector stands in parentheses (a decimal comma, or unmatched brackets?)"
    )]
    Brackets,
    #[error(
        "`{0}` has a leading zero (a decimal comma or a thousands mark?); write decimals with a point"
    )]
    LeadingZero(String),
    #[error(
        "`{0}` is not a variable (one letter or a Greek letter's name, with an optional number) or a supported function; write the formula out, with `*` for a product, and `^` for a superscript that was lost"
    )]
    UnknownWord(String),
    #[error(
        "the function `{0}` is not supported; write the rule with `+ - * / ^`, `abs`, `max`, `min`, `sign`, `norm` and `sqrt`, in several cases if need be"
    )]
    Function(String),
    #[error(
        "{0} is an operator, a set or a function, which cannot be used inside a rule or a number; write it out. `compose(A, B)` is A after B, `restrict(A, S)` is the points of A whose x is in S, and `ran(restrict(A, S))` is the image of S"
    )]
    ObjectInRule(String),
    #[error(
        "{0} is not a known function, and has no value; write out the formula that it stands for, coordinates on both sides as in `(x_1, x_2) -> …`, and a factor with `*` before the bracket"
    )]
    UnknownFunction(String),
    #[error(
        "`norm` is Euclidean, and takes no order; write `norm(a)` for the 2-norm, and another norm in coordinates, as in `|s| + |t|`"
    )]
    Norm,
    #[error("write it as `{0}`")]
    Usage(&'static str),
    #[error(
        "write it as `{0}`; a point at which it is evaluated follows in brackets of its own, as in `inverse(A)(0)`"
    )]
    Arguments(&'static str),
    #[error(
        "this is not a claim that can be checked: after `is` comes `monotone`, `2-cyclically monotone`, `cyclically monotone`, `maximal` before any of these, a property such as `1/2-cocoercive` (with the hyphen) or `strictly monotone`, `convex`, `closed` or `a subset of …`{0}"
    )]
    UnknownProperty(Suggestion),
    #[error(
        "an inequality is about letters for the points of operators or sets, which follow it as in `… for all x -> u, y -> v in A, z in S`; a graph is written `A`, a set there has a name, and functions cannot be compared"
    )]
    Inequality,
    #[error("p must be at least {0}")]
    LowOrder(usize),
    #[error("`{0}` takes no constant")]
    NoConstant(&'static str),
    #[error("{0} must be a whole number, written in digits")]
    NotWhole(&'static str),
    #[error(
        "p must be a whole number, written in digits; for every p write `cyclically monotone`, and for a modulus `c-strongly monotone` or `c-hypomonotone`"
    )]
    OpenOrder,
}

/// Text with two readings.
#[derive(Debug, thiserror::Error)]
pub enum Ambiguity {
    #[error(
        "`{0}` after a condition could mean `and` or an implication; write it with `and`, `or` and `not`"
    )]
    Implication(String),
    #[error(
        "this `=` could belong to a condition; put `for` or a comma before the condition, and write an exception as `for x != 0`"
    )]
    SecondEquals,
    #[error(
        "{typed} is ambiguous: it could be {outside} or {inside}; write one of these, or a fractional exponent as in `x^(3/2)`"
    )]
    Fraction { typed: String, outside: String, inside: String },
    #[error(
        "`{0}` is ambiguous; put an operator such as `^`, `*` or `+` before the number (from a PDF, `7→` is `->`, `6=` is `!=`, and `‖x‖1` is a norm, to be written in coordinates)"
    )]
    Number(String),
    #[error("`{0}` is ambiguous; use parentheses to show where the exponent ends")]
    Exponent(String),
    #[error("`{0}` is ambiguous; use parentheses to show where the argument ends")]
    Argument(String),
    #[error("`{0}` could hold a power of ten or the letter e; write `*` for the product")]
    Scientific(String),
    #[error(
        "`{0}` could be a Greek letter or a product of this rule's variables; write the product with `*`, or rename a variable"
    )]
    Greek(String),
    #[error(
        "`{0}` could be an index, a label such as an equation number, an argument or a factor; write coordinates on both sides as in `(x_1, x_2) -> …`, remove a label, and write a factor with `*`"
    )]
    Label(String),
    #[error(
        "`{0}` could be a vector, an integer part or a number; write a vector as `(x, y)`, an interval as `co{{a, b}}`, and a number in parentheses"
    )]
    Vector(String),
    #[error(
        "`{0}` has no value here, and could be a set, a matrix or a constant; write out what it stands for, with `∪` for a union and `×` for a product, or use a small letter for a variable"
    )]
    Letter(String),
    #[error("`{0}` and `{1}` could be one letter or two; write them alike, or rename one")]
    Variants(String, String),
    #[error("this could be {0} or {1}; write the one that is meant as its key does")]
    Script(String, String),
    #[error(
        "`e` is the constant 2.718…, and `pi` is 3.141…, but this stands as a variable would; write another letter, or `1*e` for the constant"
    )]
    Constant,
    #[error("`{0}` could be a starred variable or a product; write `u` for x*, or `x*(-1)`")]
    Starred(String),
    #[error(
        "`{0}` could share the comparison that follows or be free; write each condition out, and leave out a variable that has none"
    )]
    SharedOrFree(String),
    #[error(
        "a new condition could start here; write `and` or `or` between conditions, `*` between factors, and a minus sign with a space on both sides"
    )]
    Seam,
    #[error(
        "the signs in `{0}` are ambiguous; write `R_+` or `R_-` for a closed half-line, `R_++` or `R_--` for an open one, `max(x, 0)` for a positive part, `max(-x, 0)` for a negative one, `{{-1, 1}}` for both signs, or else parentheses as in `x + (-1)`"
    )]
    Signs(String),
    #[error(
        "`{letter}{index}` could be a power that has lost its superscript; write `{letter}^{index}`, with a fraction in parentheses as in `x^(3/2)`, or `{letter}_{index}` for another variable. A vector has no letter of its own beside its coordinates: write them out, as in `(x_1, x_2) -> norm(x_1, x_2)`"
    )]
    LostPower { letter: String, index: String },
    #[error(
        "dots leave the value open; write a number exactly, as in `1/3`, an interval as `[0, 1]`, and a list in full"
    )]
    Ellipsis,
    #[error(
        "`{0}` could be the value of another case; write one rule for each case, and give each variable its own condition"
    )]
    CaseOrVariable(String),
    #[error(
        "it is unclear what is denied here; write `P but not Q`, `not P but Q`, or `not P and not Q` for neither. \"Not both\" cannot be stated: claim the one that fails"
    )]
    Negation,
    #[error("this `a` could be an article or a factor; leave it out, or write `a*…`")]
    Article,
    #[error(
        "this could be a difference of sets or of their points; write `X + (-Y)` for the differences of points, the identity as `Id`, and a set without some of its points under `sets`, with a condition such as `t != 0`"
    )]
    SetDifference,
    #[error(
        "`{0}` could be an inner product or a pair; write `dot(a, b)`, or compare the entries one by one"
    )]
    Pairing(String),
    #[error("these bars can be paired in two ways; write `abs(…)`")]
    Bars,
    #[error(
        "an operator is missing before this; write `and` or `or` between conditions, `*` between factors, and `- ` before each rule of a list"
    )]
    Gap,
    #[error(
        "two points or sets stand side by side; write `co{{…}}` for a segment, `cone{{…}}` for a ray, `span{{…}}` for a line, `×` for a product, and `- ` before each rule of a list"
    )]
    SideBySide,
    #[error("this chain of comparisons is ambiguous; write each comparison out, joined by `and`")]
    Chain,
    #[error("a comma next to `or` is ambiguous; use parentheses")]
    CommaAndOr,
    #[error(
        "this comma could separate two conditions or two values with the same bounds; write `and`, or `s, t in ]a, b[` for strict bounds and `s, t in [a, b]` for others"
    )]
    SharedBounds,
    #[error(
        "`{0}` could be a point or an open interval; write `{{(a, b)}}` or `]a, b[`, and no transpose"
    )]
    PointOrInterval(String),
    #[error(
        "`×` joins a set and a number here; write `{{0}} × [0, 1]` for a product of sets, `*` for a multiple"
    )]
    Cross,
    #[error(
        "the literature reads `{0}-monotone` in two ways; in this file `{0}-cyclically monotone` is about cycles of {1} points, and a modulus is written `{0}-strongly monotone`"
    )]
    Order(usize, usize),
    #[error("{0} is bound by these braces and also used outside them; rename one of the two")]
    Bound(String),
    #[error(
        "only one of these two lines with the same left side has a condition; repeat it on each line"
    )]
    Continuation,
}

/// A formula that does not fit its place.
#[derive(Debug, thiserror::Error)]
pub enum Misuse {
    #[error(
        "`{0}` is not a comparison; write each condition out, and decimals with a point (a decimal comma, or missing parentheses?)"
    )]
    NotCondition(String),
    #[error(
        "`{0}` holds no variable (`e` and `pi` are constants); write the variable with another letter, or remove the condition"
    )]
    NoVariable(String),
    #[error(
        "{0} stands in the name on the left, so it is no variable of the rule; for a family write `Name[{0}]:` as the key, and for an equation `x -> u for …`"
    )]
    InName(String),
    #[error("x has {} and x* has {xs} (a decimal comma?); write an open interval as `]a, b[`, and a point with all its coordinates, not by a name", coordinates(*.x))]
    Sides { x: usize, xs: usize },
    #[error("this has {}, where {wanted} would fit (a decimal comma?); a letter in a rule is one number, so write a point with all its coordinates, as in `(x, y)`", coordinates(*.found))]
    Coordinates { found: usize, wanted: usize },
    #[error("the {} rule has dimension {found}, the first {first}", ordinal(*.position))]
    Dimensions { position: usize, found: usize, first: usize },
    #[error(
        "a rule of an operator or a function needs an arrow, as in `x -> 2x` for Tx = 2x; a constant has no name, a line that starts with `- ` is a new rule, sets go under `sets`, `union(A, B)` joins operators, and a matrix is `matrix((1, 2), (0, 1))`"
    )]
    NoArrow,
    #[error("a rule of a set has no arrow; operators go under `operators`")]
    ArrowInSet,
    #[error(
        "a rule has one arrow; write each rule on a line of its own, after `- `, and of a signature such as `[0, 1] -> R` only the domain, as in `for x in [0, 1]`"
    )]
    SecondArrow,
    #[error("the condition is about {0}, which the point does not depend on")]
    Stray(String),
    #[error(
        "the condition is about {0}, which the claim does not depend on; a part of an operator's domain is written as in `restrict(A, {{x : x > 0}})`"
    )]
    StrayParameter(String),
    #[error(
        "{0} is not among the point's variables, so `for all`, `whenever`, `otherwise`, a second `for` or braces may quantify over it, which is not supported; eliminate it, or write the rule with one `for` and `and` if one such value is enough"
    )]
    Quantified(String),
    #[error(
        "{0} has no value here; if it is the variable of a map or a set, give that a name under `operators`, `sets` or `functions`; if it is a parameter, write a number, or give its values after the claim's `for`"
    )]
    Unbound(String),
    #[error(
        "{0} has no value here, as no point has this letter; name coordinates in their point, as in `for all (x_1, x_2) in S`, write a value as `x -> u in A`, and a constant as a number, or with its values after `and`"
    )]
    NoLetter(String),
    #[error("{0} has no value in this chain of equations; write the rule with one `=`")]
    UnboundInChain(String),
    #[error(
        "braces hold no `for`; write `{{t : 0 <= t <= 1}}`, and eliminate a variable after `for all`"
    )]
    ForInBraces,
    #[error("`∅` stands alone: as a whole set or operator, or as the whole value of a rule")]
    Empty,
    #[error("a matrix is square, and is given by its rows, as in `matrix((0, -1), (1, 0))`")]
    NotSquare,
    #[error(
        "a matrix is an operator, which cannot be used inside a rule; write a vector as `(x, y)`, and a linear map as the matrix alone"
    )]
    MatrixInRule,
    #[error(
        "write a multiple of an operator as `2 A` or `A/2`, a product as `compose(A, B)`, and an inverse as `A^-1`; write a transpose, and a product or a difference of sets, out in rules"
    )]
    Product,
    #[error(
        "{0} belongs to a point, so it cannot be bounded as a parameter is; for two conclusions write `P and Q` before the `for`, and for \"P whenever x >= 0\" write `not (x >= 0) or P`, or use `restrict`"
    )]
    PointInFamily(String),
    #[error("`{0}` may have no value at some points; multiply out, and write `norm` for a length")]
    Partial(String),
    #[error(
        "{0} has no value here; give a number, leave it out to claim that some constant serves, or add `for {0} > …` for all of them"
    )]
    OpenConstant(String),
    #[error(
        "this stands for several rules; give them a name under `functions`, `sets` or `operators`"
    )]
    Inline,
    #[error(
        "{0} is a parameter here, and also stands in this rule's point; rename one, or give the rule a name"
    )]
    Captured(String),
    #[error(
        "`{0}` may be a derivative or another function; write the function's own rule as `x -> …`"
    )]
    Heading(String),
    #[error("`root` needs a polynomial in one variable")]
    RootVariable,
    #[error("{0} is not supported; write it in a definition, with variables and conditions")]
    Unsupported(&'static str),
    #[error("this line continues a rule, but no left side comes before it")]
    NoLeftSide,
    #[error(
        "a condition cannot be a list item of its own; remove the `- ` and indent it to continue the rule"
    )]
    LoneCondition,
    #[error(
        "`otherwise` stands only in the last line of `\\begin{{cases}}`; write one rule for each case, with its condition"
    )]
    Otherwise,
    #[error(
        "an earlier case's condition may be undefined, as a root or a quotient can be; replace `otherwise` by the condition of this case"
    )]
    OtherwiseUndefined,
    #[error(
        "an interval in a hull must be closed, with rational ends in ascending order; list the corners of a closed one, and write any other hull out with variables and conditions"
    )]
    IntervalInHull,
    #[error("each case needs a condition, as in `0, & \\text{{if }} x < 0`")]
    CaseWithoutCondition,
}

fn coordinates(count: usize) -> String {
    format!("{count} coordinate{}", if count == 1 { "" } else { "s" })
}

fn ordinal(n: usize) -> String {
    match (n, n % 100, n % 10) {
        (1..=6, ..) => ["first", "second", "third", "fourth", "fifth", "sixth"][n - 1].to_owned(),
        (_, 11..=13, _) | (_, _, 0 | 4..) => format!("{n}th"),
        (_, _, last) => format!("{n}{}", ["st", "nd", "rd"][last - 1]),
    }
}
