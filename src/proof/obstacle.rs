//! Why a claim has no certificate.

#[derive(Clone, Debug, thiserror::Error)]
pub enum Obstacle {
    #[error("it is a claim on a family; only single members are certified")]
    Family,
    #[error("`{0}` is not made of fractions, + - * /, whole powers, abs, sign, max and min")]
    Irrational(String),
    #[error("a rule divides by a variable, or multiplies one by an abs, max or min")]
    NotPolynomial,
    #[error("a rule is curved, and has a variable that is not linear in its coordinates")]
    Curved,
    #[error("it needs cells for a set that is curved, or bounded by products of x and x*")]
    NoCells,
    #[error("`vertices` is defined in Coq only for a list of points whose x span the space")]
    Vertices,
    #[error("the Coq library has no definition for this: {0}")]
    Unstated(&'static str),
    #[error("the Coq library has no theorem that no constant serves")]
    NoConstant,
    #[error("the exponent of `{0}` is a parameter")]
    OpenExponent(String),
    #[error("{0} is not given as a list of points")]
    NotListed(String),
    #[error("{0} is a piece of an operator that is not given by rules")]
    ComputedPiece(String),
    #[error("it needs the polar of an operator that is neither made of flat cells nor maximal")]
    NotFlat,
    #[error("the verdict rests on a theorem that gives no witness")]
    NoWitness,
    #[error("the witness has irrational coordinates")]
    IrrationalWitness,
    #[error("Coq would take too long over {0}")]
    TooLarge(&'static str),
    #[error("the search for a certificate found none")]
    NotFound,
    #[error("{0}")]
    Unavailable(String),
}
