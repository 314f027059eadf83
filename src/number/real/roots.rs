//! Real roots: radicals, and roots of polynomials isolated by Sturm's theorem.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::irrational::{Generator, RootSpelling};
use super::num::Num;
use super::unipoly::UniPoly;
use super::vector;
use crate::budget::{self, Interrupt};

const CLEARED_BITS: u64 = 1 << 16;

impl Num {
    /// The real `n`-th root, for n ≥ 1. A negative number has none of even order.
    pub fn root(&self, n: u32) -> Option<Num> {
        if n == 1 || self.is_zero() {
            return Some(self.clone());
        }
        if self.is_negative() {
            return if n.is_multiple_of(2) { None } else { Some(-(-self).root(n)?) };
        }
        if self.is_symbolic() {
            budget::interrupt(Interrupt::ValueOfParameter);
        }
        let Some(fraction) = self.as_rational() else { return Some(radical(self, n)) };
        // Clearing the denominator multiplies its length by n, in steps that cannot be stopped.
        if fraction.denom().bits() * u64::from(n) > CLEARED_BITS {
            let [above, below] = [fraction.numer(), fraction.denom()].map(|x| Num::from(x.clone()));
            return Some(above.root(n)? / below.root(n)?);
        }
        let (outside, inside) = split_power(fraction.numer() * fraction.denom().pow(n - 1), n);
        let factor = Num::from(outside) / Num::from(fraction.denom().clone());
        Some(if inside.is_one() { factor } else { factor * radical(&inside.into(), n) })
    }

    /// A fraction with a small denominator strictly between two bounds, each possibly absent.
    pub fn simple_between(low: Option<&Num>, high: Option<&Num>) -> Num {
        match (low, high) {
            (Some(low), _) if !low.is_negative() => {
                let whole = low.floor();
                let next = &whole + Num::ONE;
                let Some(high) = high.filter(|high| **high <= next) else { return next };
                let mut inner = (4..).map(|k| (low.bounds(1 << k).1, high.bounds(1 << k).0));
                let (low, high) = inner.find(|(low, high)| low < high).expect("the bounds differ");
                simplest_fraction(low, high)
            }
            (_, Some(high)) if !high.is_positive() => {
                -Num::simple_between(Some(&-high), low.map(|low| -low).as_ref())
            }
            _ => Num::ZERO,
        }
    }
}

/// The simplest fraction strictly between two others, by their continued fractions.
fn simplest_fraction(mut low: Num, high: Num) -> Num {
    let (mut high, mut terms) = (Some(high), Vec::new());
    while let Some(upper) = high.filter(|high| *high <= low.floor() + Num::ONE) {
        let whole = low.floor();
        high = (low != whole).then(|| (low - &whole).recip());
        low = (upper - &whole).recip();
        terms.push(whole);
    }
    terms.into_iter().rev().fold(low.floor() + Num::ONE, |tail, whole| whole + tail.recip())
}

/// `(a, b)` with `a^n b = value`, and b free of small n-th powers.
fn split_power(mut value: BigInt, n: u32) -> (BigInt, BigInt) {
    let mut outside = BigInt::one();
    for base in 2..200u32 {
        let power = BigInt::from(base).pow(n);
        while power <= value && (&value % &power).is_zero() {
            budget::tick(100 + 20 * value.iter_u64_digits().len());
            value /= &power;
            outside *= base;
        }
    }
    let root = value.nth_root(n);
    if root.pow(n) == value { (outside * root, BigInt::one()) } else { (outside, value) }
}

fn radical(value: &Num, n: u32) -> Num {
    let mut coefficients = vec![Num::ZERO; n as usize + 1];
    coefficients[0] = -value;
    coefficients[n as usize] = Num::ONE;
    let whole = value.floor().as_rational().expect("an integer").numer().nth_root(n);
    let (poly, high) = (UniPoly::new(coefficients), Num::from(whole + 1));
    Generator::root(RootSpelling::Radical(value.clone(), n), poly, Num::ZERO, high)
}

impl UniPoly {
    /// The distinct real roots in increasing order. The zero polynomial has none listed.
    pub fn real_roots(&self) -> Vec<Num> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let poly = self.square_free();
        match poly.coefficients() {
            [c, _] => vec![-c],
            [c, b, _] => {
                let centre = -b.half();
                let radius = (&centre * &centre - c).root(2);
                radius.map_or_else(Vec::new, |r| vec![&centre - &r, &centre + &r])
            }
            all if all.iter().any(Num::is_symbolic) => {
                budget::interrupt(Interrupt::ValueOfParameter)
            }
            _ => poly.isolated_roots(),
        }
    }

    fn isolated_roots(&self) -> Vec<Num> {
        let intervals = self.isolate();
        if let Some(root) = intervals.iter().find_map(|interval| self.rational_root(interval)) {
            let mut roots = self.divide(&UniPoly::new(vec![-&root, Num::ONE])).0.real_roots();
            roots.push(root);
            roots.sort();
            return roots;
        }
        let cleared = self.cleared();
        let adjoin = |(k, (low, high))| {
            Generator::root(RootSpelling::Numbered(cleared.clone(), k), self.clone(), low, high)
        };
        (1..).zip(intervals).map(adjoin).collect()
    }

    /// The multiple with coprime integer coefficients, if the coefficients are fractions.
    fn cleared(&self) -> UniPoly {
        let rational = self.coefficients().iter().all(Num::is_rational);
        if rational {
            UniPoly::new(vector::primitive(self.coefficients().to_vec()))
        } else {
            self.clone()
        }
    }

    /// The denominator of a rational root divides the leading coefficient.
    fn rational_root(&self, (low, high): &(Num, Num)) -> Option<Num> {
        let denom = self.cleared().leading();
        let (near, _) = self.narrow((low.clone(), high.clone()), &denom.recip().half().half());
        Some(near.round_to(&denom)).filter(|x| self.at(x).is_zero())
    }

    /// For a monic, square-free polynomial: an interval around each real root, in order.
    pub(super) fn isolate(&self) -> Vec<(Num, Num)> {
        let mut chain = vec![self.clone(), self.derivative()];
        while let [.., a, b] = &chain[..]
            && b.degree() > 0
        {
            let rest = a.divide(b).1;
            chain.push(rest.scaled(&-rest.leading().abs().recip()));
        }
        let changes = |x: &Num| {
            let signs: Vec<_> =
                chain.iter().map(|p| p.at(x).sign()).filter(|s| s.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        let largest = self.coefficients().iter().map(|c| c.abs().floor()).max();
        let bound = largest.unwrap_or_default() + Num::from(2);
        let (mut pending, mut found) = (vec![(-&bound, bound)], Vec::new());
        while let Some((low, high)) = pending.pop() {
            match changes(&low) - changes(&high) {
                0 => {}
                1 => found.push((low, high)),
                _ => {
                    let mut middle = (&low + &high).half();
                    while self.at(&middle).is_zero() {
                        middle = (&low + middle).half();
                    }
                    pending.extend([(middle.clone(), high), (low, middle)]);
                }
            }
        }
        found
    }

    /// Narrows an interval around a simple root down to the given width (after Abbott, "Quadratic
    /// interval refinement for real roots"). The secant guesses which of some equal parts holds the
    /// root, and the more often it is right the more parts there are.
    pub(super) fn narrow(&self, (mut low, mut high): (Num, Num), width: &Num) -> (Num, Num) {
        let (mut values, mut bits) = ([self.at(&low), self.at(&high)], 1);
        while &high - &low > *width {
            let parts = Num::from(2).pow(bits);
            let part = (&high - &low) / &parts;
            let guess = match &values {
                [a, b] if bits > 1 && a.is_rational() && b.is_rational() => {
                    (a / (a - b)).floor_of_multiple(&parts)
                }
                _ => Num::ZERO,
            };
            let start = &low + guess * &part;
            for cut in [&start + &part, start] {
                if low < cut && cut < high {
                    let value = self.at(&cut);
                    match value.sign() {
                        sign if sign.is_eq() => return (cut.clone(), cut),
                        sign if sign == values[0].sign() => (low, values[0]) = (cut, value),
                        _ => (high, values[1]) = (cut, value),
                    }
                }
            }
            let is_right = &high - &low <= part && values.iter().all(Num::is_rational);
            // No more parts than the width asks for.
            let needed = ((&high - &low) / width).floor().bits().try_into().unwrap_or(u32::MAX);
            bits = if is_right { needed.min(2 * bits) } else { bits / 2 }.max(1);
        }
        (low, high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrowing_keeps_the_root_and_reaches_the_width() {
        let sqrt = Num::from(2).root(2).unwrap();
        let steep = [vec![-Num::from(3)], vector::zeros(20), vec![Num::ONE]].concat();
        for coefficients in [steep, vec![-sqrt, Num::ONE, Num::ZERO, Num::ONE]] {
            let poly = UniPoly::new(coefficients);
            for bits in [1, 7, 64, 300] {
                let width = Num::from(2).pow(bits).recip();
                let (low, high) = poly.narrow((Num::ZERO, Num::from(5)), &width);
                assert!(poly.at(&low).is_negative() && poly.at(&high).is_positive());
                assert!(high - low <= width);
            }
        }
    }
}
