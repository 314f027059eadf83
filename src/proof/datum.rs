//! The language in which a proof is handed to a writer.

use itertools::Itertools;

use crate::number::{Num, Poly, vector};

/// A term made of the names in `coq/`.
#[derive(Clone, Debug)]
pub enum Datum {
    /// An argument that the others determine.
    Inferred,
    /// The proof that a check succeeds, which is to run it.
    Computed,
    /// A whole number, of the type that its place asks for.
    Whole(Num),
    /// A position in a list.
    Position(usize),
    /// An earlier step.
    Earlier(usize),
    /// A declaration by rules, with values for its parameters.
    Declared(usize, Vec<Datum>),
    /// The proof that such a declaration obeys its rules.
    Constructors(usize, Vec<Datum>),
    /// The proof that it is the least set that does.
    Induction(usize, Vec<Datum>),
    Apply(&'static str, Vec<Datum>),
    List(Vec<Datum>),
    Pair(Box<[Datum; 2]>),
}

impl From<usize> for Datum {
    fn from(count: usize) -> Self {
        Datum::Whole(count.into())
    }
}

impl Datum {
    pub fn apply(name: &'static str, arguments: impl IntoIterator<Item = Datum>) -> Self {
        Datum::Apply(name, arguments.into_iter().collect())
    }

    /// A theorem whose first arguments follow from the others.
    pub fn theorem(
        name: &'static str,
        inferred: usize,
        rest: impl IntoIterator<Item = Datum>,
    ) -> Self {
        Datum::apply(name, std::iter::repeat_n(Datum::Inferred, inferred).chain(rest))
    }

    pub fn list(items: impl IntoIterator<Item = Datum>) -> Self {
        Datum::List(items.into_iter().collect())
    }

    pub fn pair(a: Datum, b: Datum) -> Self {
        Datum::Pair([a, b].into())
    }

    pub fn wholes(row: &[Num]) -> Self {
        Datum::list(row.iter().cloned().map(Datum::Whole))
    }

    /// Without its last zeros.
    pub fn row(row: &[Num]) -> Self {
        Datum::wholes(&row[..row.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1)])
    }

    fn fraction(value: &Num) -> Self {
        let denominator = value.denominator();
        Datum::apply("Qmake", [value * &denominator, denominator].map(Datum::Whole))
    }

    pub fn point(z: &[Num]) -> Self {
        Datum::list(z.iter().map(Datum::fraction))
    }

    pub fn poly(poly: &Poly) -> Self {
        let count = poly.variables().max().map_or(0, |last| last + 1);
        if let Some(row) = poly.as_affine(count) {
            let denominator = vector::common_denominator(Num::ONE, &row);
            let row = Datum::row(&vector::scale(&denominator, &row));
            return Datum::apply("affine", [Datum::Whole(denominator), row]);
        }
        let monomials = poly.terms().map(|(factors, c)| {
            let factors = factors.iter().map(|&k| Datum::Position(k));
            Datum::apply("monomial", [Datum::fraction(c), Datum::list(factors)])
        });
        Datum::apply("sum", [Datum::list(monomials)])
    }

    pub fn polys(all: &[Poly]) -> Self {
        Datum::list(all.iter().map(Datum::poly))
    }

    /// The steps that it names.
    pub fn earlier(&self) -> Vec<usize> {
        let within = |all: &[Datum]| all.iter().flat_map(Datum::earlier).collect_vec();
        match self {
            Datum::Earlier(step) => vec![*step],
            Datum::Inferred | Datum::Computed | Datum::Whole(_) | Datum::Position(_) => Vec::new(),
            Datum::Declared(_, all)
            | Datum::Constructors(_, all)
            | Datum::Induction(_, all)
            | Datum::Apply(_, all)
            | Datum::List(all) => within(all),
            Datum::Pair(both) => within(&both[..]),
        }
    }
}
