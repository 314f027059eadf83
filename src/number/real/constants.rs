//! `pi`, `e`, and the cosine and sine of rational multiples of `pi`.

use num_traits::ToPrimitive;

use super::irrational::{Generator, GeneratorKind, RootSpelling};
use super::num::Num;
use super::unipoly::UniPoly;

impl Num {
    /// The largest n for which `cos(k pi/n)` is computed.
    pub const MAX_ANGLE_DENOMINATOR: u32 = 360;

    pub fn pi() -> Num {
        Generator::adjoin("pi".to_owned(), GeneratorKind::Pi)
    }

    pub fn e() -> Num {
        Generator::adjoin("e".to_owned(), GeneratorKind::E)
    }

    /// The cosine and the sine, if the angle is `k pi/n` with n within the limit.
    pub fn cos_sin(&self) -> Option<(Num, Num)> {
        let half_turns = self / Num::pi();
        let n = half_turns.as_rational()?.denom().to_u32()?;
        if n > Num::MAX_ANGLE_DENOMINATOR {
            return None;
        }
        let reduced = &half_turns - half_turns.half().floor() * Num::from(2);
        let k = (reduced * Num::from(n)).as_i64()?;
        let cos = cos_pi_over(n);
        let sin = match n % 2 {
            0 => chebyshev(n / 2 - 1).at(&cos),
            _ if cos.is_rational() => (Num::ONE - &cos * &cos).root(2)?,
            _ => {
                let poly = UniPoly::new(vec![&cos * &cos - Num::ONE, Num::ZERO, Num::ONE]);
                Generator::root(RootSpelling::Sin(n), poly, Num::ZERO, Num::ONE)
            }
        };
        let step = (cos, sin);
        Some((0..k).fold((Num::ONE, Num::ZERO), |angle, _| Num::add_angles(&angle, &step)))
    }

    /// The cosine and sine of 2 arctan t.
    pub fn angle_from_half_tangent(t: &Num) -> (Num, Num) {
        let scale = (Num::ONE + t * t).recip();
        ((Num::ONE - t * t) * &scale, Num::from(2) * t * scale)
    }

    /// The cosine and sine of a sum of two angles, from their own.
    pub fn add_angles((c, s): &(Num, Num), (cos, sin): &(Num, Num)) -> (Num, Num) {
        (c * cos - s * sin, s * cos + c * sin)
    }
}

/// The polynomial that takes cos t to cos nt.
fn chebyshev(n: u32) -> UniPoly {
    let twice = UniPoly::variable().scaled(&Num::from(2));
    let start = (UniPoly::constant(Num::ONE), UniPoly::variable());
    (0..n).fold(start, |(a, b), _| (b.clone(), twice.times(&b).minus(&a))).0
}

/// The minimal polynomial of cos(pi/n). The roots of cos nt = -1 are the conjugates of
/// cos(pi/m) for the divisors m with n/m odd.
fn minimal_polynomial(n: u32) -> UniPoly {
    let all = chebyshev(n).plus(&UniPoly::constant(Num::ONE)).square_free();
    let divisors = (1..n).filter(|&m| n.is_multiple_of(m) && n / m % 2 == 1);
    divisors.fold(all, |poly, m| poly.divide(&minimal_polynomial(m)).0)
}

pub(super) fn cos_pi_over(n: u32) -> Num {
    let poly = minimal_polynomial(n);
    if poly.degree() <= 2 {
        return poly.real_roots().pop().expect("the roots are real");
    }
    let (low, high) = poly.isolate().pop().expect("the roots are real");
    Generator::root(RootSpelling::Cos(n), poly, low, high)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sqrt(n: impl Into<Num>) -> Num {
        n.into().root(2).unwrap()
    }

    #[test]
    fn hidden_zeros_are_found_and_near_misses_are_not() {
        let nested = sqrt(Num::from(5) + Num::from(2) * sqrt(6));
        let tiny = Num::from(10).pow(200).recip();
        assert_eq!(sqrt(2) + sqrt(3), nested);
        assert!(sqrt(2) + sqrt(3) + &tiny > nested);
        assert_eq!((sqrt(2) * sqrt(3) + sqrt(6)).recip(), sqrt(6) / Num::from(12));
        assert_eq!(sqrt(Num::pi() * Num::pi()), Num::pi());
        assert_eq!(Num::from(-8).root(3), Some(Num::from(-2)));
        assert_eq!(Num::from(-4).root(2), None);
    }

    #[test]
    fn pi_and_e_have_their_digits() {
        let digits = |x: Num| (x * Num::from(10).pow(40)).floor().to_string();
        assert_eq!(digits(Num::pi()), "31415926535897932384626433832795028841971");
        assert_eq!(digits(Num::e()), "27182818284590452353602874713526624977572");
        assert_eq!(Num::pi() * Num::e() / Num::pi(), Num::e());
    }

    #[test]
    fn cosines_and_sines_match_floating_point() {
        for n in 1..=16 {
            for k in [-3, 1, 2, 7] {
                let angle = Num::pi() * Num::ratio(k, n);
                let (cos, sin) = angle.cos_sin().unwrap();
                assert_eq!(&cos * &cos + &sin * &sin, Num::ONE);
                assert!((cos.to_f64() - angle.to_f64().cos()).abs() < 1e-12);
                assert!((sin.to_f64() - angle.to_f64().sin()).abs() < 1e-12);
            }
        }
        assert!(Num::ONE.cos_sin().is_none());
    }

    #[test]
    fn roots_come_in_order_and_print_in_the_rule_syntax() {
        // (x - 1/2)(x^3 - 3x + 1)
        let poly = UniPoly::new([-1, 5, -6, -1, 2].map(Num::from).to_vec());
        let names: Vec<_> = poly.real_roots().iter().map(Num::to_string).collect();
        let root = |k| format!("root(x^3 - 3x + 1, {k})");
        assert_eq!(names, [root(1), root(2), "1/2".to_owned(), root(3)]);
        assert_eq!((sqrt(Num::ratio(3, 4)) - Num::ONE).to_string(), "sqrt(3)/2 - 1");
    }
}
