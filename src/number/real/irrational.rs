//! Numbers beyond the fractions, as a tower of field extensions (after de Moura and Passmore,
//! "Computation in real closed infinitesimal and transcendental extensions of the rationals").
//!
//! A number is a rational function of its highest [`Generator`], with coefficients that use only
//! lower ones. A sign is read off an enclosure that excludes zero. Zero itself is recognised
//! algebraically, so a defining polynomial need not be minimal. Nothing is assumed about
//! relations between `pi` and `e`: were there one, refining would run into the time limit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};

use super::enclosure::{Enclosure, FIRST_PRECISION};
use super::num::{Num, Repr};
use super::unipoly::UniPoly;

/// A number that is adjoined to the field of all lower ones.
pub struct Generator {
    /// Greater than the depth of every generator in this one's definition.
    depth: u32,
    /// In the rule syntax. Equal names mean equal values.
    pub name: String,
    pub kind: GeneratorKind,
    /// The tightest bounds found so far.
    pub(super) bounds: Mutex<Option<(Num, Num)>>,
    pub(super) first_enclosure: OnceLock<Enclosure>,
}

pub enum GeneratorKind {
    /// The only root of the monic, square-free `poly` between two fractions that are not roots.
    Root {
        poly: UniPoly,
        low: Num,
        high: Num,
        spelling: RootSpelling,
    },
    Pi,
    E,
    /// See [`Parameter`].
    Parameter {
        sample: Num,
        asked: Mutex<BTreeSet<UniPoly>>,
    },
}

/// How an algebraic generator is written.
pub enum RootSpelling {
    /// The radicand and the index.
    Radical(Num, u32),
    /// `root(polynomial, k)`.
    Numbered(UniPoly, usize),
    /// Of `pi/n`.
    Cos(u32),
    Sin(u32),
}

impl Generator {
    /// See [`GeneratorKind::Root`].
    pub(super) fn root(spelling: RootSpelling, poly: UniPoly, low: Num, high: Num) -> Num {
        let name = match &spelling {
            RootSpelling::Radical(value, 2) => format!("sqrt({value})"),
            RootSpelling::Radical(value, n) if value.is_rational() => format!("{value}^(1/{n})"),
            RootSpelling::Radical(value, n) => format!("({value})^(1/{n})"),
            RootSpelling::Numbered(poly, k) => format!("root({}, {k})", poly.written_in("x")),
            RootSpelling::Cos(n) => format!("cos(pi/{n})"),
            RootSpelling::Sin(n) => format!("sin(pi/{n})"),
        };
        Self::adjoin(name, GeneratorKind::Root { poly, low, high, spelling })
    }

    pub(super) fn adjoin(name: String, kind: GeneratorKind) -> Num {
        let depth = match &kind {
            GeneratorKind::Root { poly, .. } => {
                let below = poly.coefficients().iter().filter_map(Num::expansion);
                below.map(|(generator, ..)| generator.depth + 1).max().unwrap_or(0)
            }
            GeneratorKind::Pi | GeneratorKind::E => 1,
            GeneratorKind::Parameter { .. } => u32::MAX,
        };
        let (bounds, first_enclosure) = Default::default();
        let generator = Arc::new(Generator { depth, name, kind, bounds, first_enclosure });
        normalise(&generator, UniPoly::variable(), Cow::Borrowed(&ONE))
    }

    pub(super) fn rank(&self) -> (u32, &str) {
        (self.depth, &self.name)
    }
}

/// A symbol for every number just above a sample value. It records each polynomial whose sign
/// is asked, so a computation with it is valid for as long as none of those changes sign.
pub struct Parameter(Num);

impl Parameter {
    pub fn new(name: &str, sample: Num) -> Self {
        let kind = GeneratorKind::Parameter { sample, asked: Mutex::default() };
        Self(Generator::adjoin(name.to_owned(), kind))
    }

    pub fn symbol(&self) -> Num {
        self.0.clone()
    }

    /// The polynomials whose signs have been asked.
    pub fn asked(&self) -> BTreeSet<UniPoly> {
        match self.0.expansion().map(|(generator, ..)| &generator.kind) {
            Some(GeneratorKind::Parameter { asked, .. }) => questions(asked).clone(),
            _ => unreachable!("a parameter is its own generator"),
        }
    }
}

/// `numer(generator) / denom(generator)`. The denominator is monic, and 1 over a root.
pub(super) struct Irrational {
    generator: Arc<Generator>,
    numer: UniPoly,
    denom: Denominator,
    sign: OnceLock<Ordering>,
    first_enclosure: OnceLock<Option<Enclosure>>,
}

impl Num {
    /// The highest generator, and the numerator and denominator as polynomials in it.
    pub fn expansion(&self) -> Option<(&Arc<Generator>, &UniPoly, &UniPoly)> {
        match &self.0 {
            Repr::Irrational(value) => Some((&value.generator, &value.numer, &value.denom)),
            _ => None,
        }
    }

    /// Whether the number depends on a [`Parameter`].
    pub fn is_symbolic(&self) -> bool {
        self.expansion().is_some_and(|(g, ..)| matches!(g.kind, GeneratorKind::Parameter { .. }))
    }
}

/// Most are 1, and share this.
type Denominator = Cow<'static, UniPoly>;
static ONE: LazyLock<UniPoly> = LazyLock::new(|| UniPoly::constant(Num::ONE));

fn normalise(generator: &Arc<Generator>, mut numer: UniPoly, mut denom: Denominator) -> Num {
    match &generator.kind {
        GeneratorKind::Root { poly, .. } if numer.degree() < poly.degree() => {}
        GeneratorKind::Root { poly, .. } => numer = numer.divide(poly).1,
        _ if *denom == *ONE => {}
        _ => {
            let common = numer.gcd(&denom).scaled(&denom.leading());
            (numer, denom) = (numer.divide(&common).0, Cow::Owned(denom.divide(&common).0));
        }
    }
    if numer.degree() == 0 && denom.degree() == 0 {
        return numer.leading();
    }
    Num(Repr::Irrational(Arc::new(Irrational {
        generator: Arc::clone(generator),
        numer,
        denom,
        sign: OnceLock::new(),
        first_enclosure: OnceLock::new(),
    })))
}

/// Both numbers as fractions of polynomials in the higher of their generators.
fn align<'a>(a: &'a Num, b: &'a Num) -> (&'a Arc<Generator>, [(Cow<'a, UniPoly>, &'a UniPoly); 2]) {
    let generators = [a, b].into_iter().filter_map(|n| Some(n.expansion()?.0));
    let top = generators.max_by_key(|g| g.rank()).expect("one operand is irrational");
    let lift = |n: &'a Num| match n.expansion() {
        Some((g, numer, denom)) if g.rank() == top.rank() => (Cow::Borrowed(numer), denom),
        _ => (Cow::Owned(UniPoly::constant(n.clone())), &*ONE),
    };
    (top, [lift(a), lift(b)])
}

fn product(b: &UniPoly, d: &UniPoly) -> Denominator {
    if b.degree() + d.degree() == 0 { Cow::Borrowed(&ONE) } else { Cow::Owned(b.times(d)) }
}

pub(super) fn add(x: &Num, y: &Num) -> Num {
    let (generator, [(a, b), (c, d)]) = align(x, y);
    if b == d {
        return normalise(generator, a.plus(&c), product(b, &ONE));
    }
    normalise(generator, a.times(d).plus(&c.times(b)), product(b, d))
}

pub(super) fn mul(x: &Num, y: &Num) -> Num {
    let (generator, [(a, b), (c, d)]) = align(x, y);
    normalise(generator, a.times(&c), product(b, d))
}

impl Irrational {
    /// The inverse of a number that is not zero.
    pub(super) fn recip(&self) -> Num {
        let GeneratorKind::Root { poly, .. } = &self.generator.kind else {
            return normalise(
                &self.generator,
                UniPoly::clone(&self.denom),
                Cow::Owned(self.numer.clone()),
            );
        };
        // The generator is no root of a factor that `poly` shares with the numerator, so it is
        // a root of the cofactor. Invert modulo that, by the extended Euclidean algorithm.
        let mut modulus = poly.clone();
        loop {
            let (mut a, mut b) = (modulus.clone(), self.numer.divide(&modulus).1);
            let (mut s, mut t) = (UniPoly::default(), ONE.clone());
            while !b.is_zero() {
                let scale = b.leading().recip();
                (b, t) = (b.monic(), t.scaled(&scale));
                let (quotient, rest) = a.divide(&b);
                (s, t) = (t.clone(), s.minus(&quotient.times(&t)));
                (a, b) = (b, rest);
            }
            if a.degree() == 0 {
                return normalise(&self.generator, s, Cow::Borrowed(&ONE));
            }
            modulus = modulus.divide(&a).0;
        }
    }

    /// A polynomial over the fractions, of lower degree than the minimal one, is not zero.
    pub(super) fn is_zero(&self) -> bool {
        let is_minimal = match &self.generator.kind {
            GeneratorKind::Root { spelling: RootSpelling::Cos(_), .. } => true,
            GeneratorKind::Root { spelling: RootSpelling::Radical(m, 2), .. } => m.is_rational(),
            _ => false,
        };
        !(is_minimal && self.numer.coefficients().iter().all(Num::is_rational))
            && self.sign().is_eq()
    }

    pub(super) fn sign(&self) -> Ordering {
        *self.sign.get_or_init(|| {
            if let GeneratorKind::Parameter { sample, asked } = &self.generator.kind {
                let [top, bottom] = [&self.numer, &*self.denom].map(|poly| {
                    record(asked, poly);
                    sign_just_above(poly, sample)
                });
                return if bottom.is_lt() { top.reverse() } else { top };
            }
            let mut precision = FIRST_PRECISION;
            loop {
                if let Some(sign) = self.enclose(precision).and_then(|e| e.sign()) {
                    return sign;
                }
                if precision == 4 * FIRST_PRECISION && self.vanishes() {
                    return Ordering::Equal;
                }
                precision *= 2;
            }
        })
    }

    /// Whether the generator is a root of the numerator. A divisor of its defining polynomial
    /// has it as a root exactly when it changes sign across the isolating interval.
    fn vanishes(&self) -> bool {
        let GeneratorKind::Root { poly, low, high, .. } = &self.generator.kind else {
            return false;
        };
        let common = poly.gcd(&self.numer);
        common.at(low).sign() != common.at(high).sign()
    }

    pub(super) fn enclose(&self, precision: u32) -> Option<Enclosure> {
        let compute = || {
            let x = self.generator.enclose(precision);
            let numer = x.apply(&self.numer)?;
            if self.denom.degree() == 0 { Some(numer) } else { numer.over(&x.apply(&self.denom)?) }
        };
        if precision == FIRST_PRECISION {
            self.first_enclosure.get_or_init(compute).clone()
        } else {
            compute()
        }
    }
}

/// An interrupt in a comparison poisons the lock. It leaves the set whole, and the question that
/// was being recorded without an answer.
fn questions(asked: &Mutex<BTreeSet<UniPoly>>) -> MutexGuard<'_, BTreeSet<UniPoly>> {
    asked.lock().unwrap_or_else(PoisonError::into_inner)
}

fn record(asked: &Mutex<BTreeSet<UniPoly>>, poly: &UniPoly) {
    if poly.degree() > 0 {
        let monic = poly.monic();
        questions(asked).insert(monic);
    }
}

fn sign_just_above(poly: &UniPoly, x: &Num) -> Ordering {
    match poly.at(x).sign() {
        Ordering::Equal if !poly.is_zero() => sign_just_above(&poly.derivative(), x),
        sign => sign,
    }
}

impl fmt::Display for Irrational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [numer, denom] =
            [&self.numer, &*self.denom].map(|p| p.written_in(&self.generator.name));
        if self.denom.degree() == 0 {
            write!(f, "{numer}")
        } else {
            write!(f, "({numer})/({denom})")
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::budget::Budget;

    #[test]
    fn an_interrupt_loses_no_question_that_was_answered() {
        let (parameter, root) = (Parameter::new("a", Num::ZERO), Num::from(2).root(2).unwrap());
        let spent = Budget::new(Duration::ZERO, usize::MAX, None, Arc::default());
        let ask = |k: i64| {
            let value = &parameter.symbol() - &(&root * &Num::from(k));
            spent.run(|| value.sign()).is_ok()
        };
        let answered = (1..2000).filter(|&k| ask(k)).count();
        assert!((1..1999).contains(&answered) && parameter.asked().len() >= answered);
    }
}
