//! The neighbours of monotonicity, as a table. Each is defined in the words that a file has for any
//! inequality, about two points `x -> u` and `y -> v` and a constant `c`.

use super::ast::Notion::{self, *};
use crate::number::Num;

pub struct NotionRow {
    /// In the plain grammar.
    pub name: &'static str,
    /// What all pairs meet. The last two notions ask for more: see their own files in `exact`.
    pub condition: &'static str,
    pub modulus: Option<Modulus>,
    /// The (p, q, r, s) for which it is monotonicity of p x + q u -> r x + s u.
    pub image: Option<fn(Num) -> [Num; 4]>,
}

/// The constant of a notion.
#[derive(Clone, Copy)]
pub struct Modulus {
    /// Its range: from 0 or from -∞, up to but without 1 or ∞.
    pub range: Admissible,
    /// Whether a greater constant asks for more.
    pub rises: bool,
    /// What a pair meets if any positive constant serves it.
    pub necessary: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Admissible {
    #[error("positive")]
    Positive,
    #[error("positive or 0")]
    Nonnegative,
    #[error("strictly between 0 and 1")]
    Fraction,
    #[error("a real number")]
    Any,
}

impl Admissible {
    pub fn contains(self, c: &Num) -> bool {
        match self {
            Admissible::Positive => c.is_positive(),
            Admissible::Nonnegative => !c.is_negative(),
            Admissible::Fraction => c.is_positive() && *c < Num::ONE,
            Admissible::Any => true,
        }
    }
}

/// What two points of a paramonotone operator meet, unless it has their x -> v.
pub const APART: &str = "dot(y - x, v - u) != 0";
const STRICT: &str = "x = y or dot(y - x, v - u) > 0";
const SINGLE: &str = "x != y or u = v";
const PAIRS: &str = "dot(y - x, v - u) >= 0";
const COERCIVE: &str = "dot(y - x, v - u) >= c*norm(v - u)^2";
const LEVEL: &str = "u = v or dot(y - x, v - u) > 0";
const O: Num = Num::ZERO;
const I: Num = Num::ONE;

impl Notion {
    #[rustfmt::skip]
    pub const ALL: [Notion; 15] = [
        Strong, Hypo, Cocoercive, Comonotone, Lipschitz, Nonexpansive, Averaged, Firm, Strict,
        SingleValued, Quasi, Pseudo, StronglyPseudo, Para, Rectangular,
    ];

    #[rustfmt::skip]
    pub fn row(self) -> NotionRow {
        let row = |name, condition, modulus, image| NotionRow { name, condition, modulus, image };
        let at_least = |range, necessary| Some(Modulus { range, rises: true, necessary });
        let at_most = |range, necessary| Some(Modulus { range, rises: false, necessary });
        match self {
            Strong => row("strongly monotone", "dot(y - x, v - u) >= c*norm(y - x)^2",
                at_least(Admissible::Positive, STRICT), Some(|c| [I, O, -c, I])),
            Hypo => row("hypomonotone", "dot(y - x, v - u) >= -c*norm(y - x)^2",
                at_most(Admissible::Nonnegative, "x = x"), Some(|c| [I, O, c, I])),
            Cocoercive => row("cocoercive", COERCIVE,
                at_least(Admissible::Positive, LEVEL), Some(|c| [I, -c, O, I])),
            Comonotone => row("comonotone", COERCIVE,
                at_least(Admissible::Any, LEVEL), Some(|c| [I, -c, O, I])),
            Lipschitz => row("Lipschitz", "norm(v - u) <= c*norm(y - x)",
                at_most(Admissible::Nonnegative, SINGLE), Some(|c| [c.clone(), -I, c, I])),
            Nonexpansive => row("nonexpansive", "norm(v - u) <= norm(y - x)",
                None, Some(|_| [I, -I, I, I])),
            Averaged => row("averaged",
                "norm(v - u)^2 + (1/c - 1)*norm(y - x - (v - u))^2 <= norm(y - x)^2",
                at_most(Admissible::Fraction, "y - x = v - u or norm(v - u) < norm(y - x)"),
                Some(|c| [I, -I, &c + &c - I, I])),
            Firm => row("firmly nonexpansive",
                "norm(v - u)^2 + norm(y - x - (v - u))^2 <= norm(y - x)^2",
                None, Some(|_| [I, -I, O, I])),
            Strict => row("strictly monotone", STRICT, None, None),
            SingleValued => row("single-valued", SINGLE, None, None),
            Quasi => row("quasimonotone", "dot(y - x, u) <= 0 or dot(y - x, v) >= 0", None, None),
            Pseudo => row("pseudomonotone", "dot(y - x, u) < 0 or dot(y - x, v) >= 0", None, None),
            StronglyPseudo => row("strongly pseudomonotone",
                "dot(y - x, u) < 0 or dot(y - x, v) >= c*norm(y - x)^2",
                at_least(Admissible::Positive, "x = y or dot(y - x, u) < 0 or dot(y - x, v) > 0"), None),
            Para => row("paramonotone", PAIRS, None, Some(|_| [I, O, O, I])),
            Rectangular => row("3*-monotone", PAIRS, None, Some(|_| [I, O, O, I])),
        }
    }
}
