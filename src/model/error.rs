//! Faults in input that can be parsed.

use crate::number::Num;
use crate::syntax::ast::{Sort, Span};
use crate::syntax::notions::Admissible;
use crate::syntax::vectors::Mismatch;
use crate::syntax::{self, Diagnostic, limits};

/// A [`Fault`] with its place.
#[derive(Clone, Debug)]
pub struct InputError {
    pub fault: Fault,
    pub span: Span,
}

/// What is wrong with a definition or a claim that is well formed.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Fault {
    #[error(
        "the rule describes no point; check its condition, where a comma means `and`, and that its intervals ascend"
    )]
    EmptyRule,
    #[error("this divides by zero, so the rule describes no point")]
    DivisionByZero,
    #[error("this is an even root of a negative number, so the rule describes no point")]
    NegativeRadicand,
    #[error("this point is undefined for some parameter value that meets the condition")]
    UndefinedPoint,
    #[error("this has no value: it divides by zero, or takes an even root of a negative number")]
    Undefined,
    #[error("the constant of `{name}` must be {range}, not {value}")]
    Modulus { name: &'static str, range: Admissible, value: Num },
    #[error(transparent)]
    Vectors(Mismatch),
    #[error(
        "nothing here fixes the dimension; write the identity as a rule, such as `(x, y) -> (x, y)`"
    )]
    NoDimension,
    #[error("the polynomial has {found} distinct real roots, so there is no root number {wanted}")]
    NoSuchRoot { wanted: usize, found: usize },
    #[error("this must be a constant, but it depends on the variable {0}")]
    NotConstant(String),
    #[error("this must be a polynomial in {0}")]
    NotPolynomial(String),
    #[error("an exponent must be a constant fraction")]
    Exponent,
    #[error(
        "the angle must be k pi/n with whole k and n, and n at most {}",
        Num::MAX_ANGLE_DENOMINATOR
    )]
    Angle,
    #[error("the number is past the size limit of {} digits", limits::DIGITS)]
    HugeNumber,
    #[error("{what} is past the limit of {limit}")]
    Limit { what: &'static str, limit: usize },
    #[error("{name} is {}, but {wanted} is needed here; {}", found.with_article(), instead(*found))]
    Sort { name: String, found: Sort, wanted: &'static str },
    #[error(
        "{name} has dimension {found}, but {other} has dimension {wanted}{}",
        if found + wanted == 3 { "; an open interval is written `]a, b[`, and a point with all its coordinates" } else { "" }
    )]
    Dimension { name: String, found: usize, other: String, wanted: usize },
    #[error(
        "{0} is not convex, so this is not the resolvent of a subdifferential; write `resolvent(…)` if that is meant"
    )]
    NotConvex(String),
    #[error("the factor must be positive, not {0}")]
    Factor(Num),
    #[error(
        "the values of this rule may have no least one; write the value in the coordinates of the left side"
    )]
    NoLeast,
    #[error("{0} must be a finite operator, with at least one point")]
    NotFinite(String),
    #[error("{name} has no piece {piece}; it has {choices}")]
    NoSuchPiece { name: String, piece: String, choices: String },
    #[error("{name} is defined through itself: {path}")]
    Circular { name: String, path: String },
    #[error("this is not in the plain grammar, which `--strict` asks for; write `{0}`")]
    NotPlain(String),
    #[error("the starting points are not {property}: the cycle {cycle} has S = {sum} > 0")]
    BadStart { property: String, cycle: String, sum: Num },
    #[error(
        "there is no step {wanted}: with {points} starting points k runs from 0 to {points}, and construct gives the last step"
    )]
    NoSuchStep { wanted: usize, points: usize },
    #[error("no value of {0} meets the condition")]
    VacuousFamily(String),
    #[error("the rule describes no point for any value of {0}; check its condition")]
    EmptyFamily(String),
    #[error("the file has no claims; list them under the key `claims`")]
    NoClaims,
    /// Faults in a table, with their own positions.
    #[error("the table cannot be read")]
    Table(Vec<Diagnostic>),
    #[error("several rules have faults")]
    Several(Vec<InputError>),
}

/// What to write where an expression of this sort does not fit.
fn instead(found: Sort) -> &'static str {
    match found {
        Sort::Operator => {
            "its sets are `dom(A)` and `ran(A)`, its points `x -> u in A`, c times the identity is `c Id`, and a function needs a name under `functions`"
        }
        Sort::Set => {
            "c times the identity is `c Id`, the zero operator `0 Id`, any other constant map needs a rule such as `x -> 1` under `operators` or `functions`, an inverse is `A^-1`, and an operand takes brackets, as in `(A + B)(1)` and `dom(A + B)`"
        }
        Sort::Function => {
            "functions have `f + g`, `2 f`, `dom(f)`, `subdifferential(f)`, `conjugate(f)` and `=`, and any other function is written out in rules; `T(1)` and `is Lipschitz` are for a map under `operators`"
        }
    }
}

impl From<(Mismatch, Span)> for InputError {
    fn from((cause, span): (Mismatch, Span)) -> Self {
        Fault::Vectors(cause).at(span)
    }
}

impl InputError {
    pub fn outside_rule(self) -> Self {
        if self.fault.is_emptiness() { Fault::Undefined.at(self.span) } else { self }
    }
}

impl Fault {
    /// The fault of using a definition whose own has been reported.
    pub const REPORTED: Fault = Fault::Several(Vec::new());

    pub const DEGREE: Fault =
        Fault::Limit { what: "the degree of the polynomial", limit: limits::DEGREE };

    pub fn no_such_piece(name: &str, piece: &str, pieces: &[&str]) -> Self {
        let (name, choices) = (name.to_owned(), syntax::choices(piece, pieces));
        Fault::NoSuchPiece { name, piece: piece.to_owned(), choices }
    }

    pub fn at(self, span: Span) -> InputError {
        InputError { fault: self, span }
    }

    /// Whether this only says that some value of a parameter is beyond exact arithmetic.
    pub fn is_inexpressible(&self) -> bool {
        match self {
            Fault::Several(errors) => errors.iter().all(|error| error.fault.is_inexpressible()),
            _ => matches!(
                self,
                Fault::Angle | Fault::Exponent | Fault::HugeNumber | Fault::Limit { .. }
            ),
        }
    }

    /// Whether this only says that a rule has no point, as may happen in some members of a family.
    pub fn is_emptiness(&self) -> bool {
        matches!(self, Fault::EmptyRule | Fault::DivisionByZero | Fault::NegativeRadicand)
    }
}
