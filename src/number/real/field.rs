//! One generator for cosines, sines and square roots of integers: all lie in Q(cos(pi/n)) for some
//! n.
//!
//! A tower does not know that `sqrt(5)` is a polynomial in `cos(pi/20)`, so its degree is the
//! product of theirs. Each generator's polynomial is checked against the generator's definition.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer;

use super::constants::cos_pi_over;
use super::irrational::{Generator, GeneratorKind, RootSpelling};
use super::num::Num;
use super::unipoly::UniPoly;
use super::vector::Vector;

/// The same vectors, written in one cosine, if they hold an angle and that lowers their degree.
pub fn in_one_field(vectors: &[Vector]) -> Option<Vec<Vector>> {
    let mut generators = BTreeMap::new();
    vectors.iter().flatten().for_each(|number| collect(number, &mut generators));
    let (mut n, mut degree, mut has_angle) = (1, 1_usize, false);
    for generator in generators.values() {
        let GeneratorKind::Root { poly, spelling, .. } = &generator.kind else { return None };
        n = Some(n.lcm(&conductor(spelling)?)).filter(|&n| n <= Num::MAX_ANGLE_DENOMINATOR)?;
        degree = degree.saturating_mul(poly.degree());
        has_angle |= !matches!(spelling, RootSpelling::Radical(..));
    }
    if !has_angle || (1..n).filter(|k| k.gcd(&(2 * n)) == 1).count() >= degree {
        return None;
    }
    let mut field = Field { n, cosines: vec![Num::ONE, cos_pi_over(n)], images: BTreeMap::new() };
    for k in 2..2 * n as usize {
        let cosines = &mut field.cosines;
        cosines.push(Num::from(2) * &cosines[1] * &cosines[k - 1] - &cosines[k - 2]);
    }
    generators.values().for_each(|generator| field.admit(generator));
    Some(vectors.iter().map(|v| v.iter().map(|number| field.image(number)).collect()).collect())
}

/// Each generator after those in its definition.
fn collect<'a>(number: &'a Num, found: &mut BTreeMap<(u32, &'a str), &'a Arc<Generator>>) {
    let Some((generator, numer, _)) = number.expansion() else { return };
    numer.coefficients().iter().for_each(|c| collect(c, found));
    if found.insert(generator.rank(), generator).is_none()
        && let GeneratorKind::Root { poly, .. } = &generator.kind
    {
        poly.coefficients().iter().for_each(|c| collect(c, found));
    }
}

/// An n for which the number lies in Q(cos(pi/n)).
fn conductor(spelling: &RootSpelling) -> Option<u32> {
    match spelling {
        RootSpelling::Cos(n) => Some(*n),
        RootSpelling::Sin(n) => Some(2 * n),
        RootSpelling::Radical(m, 2) => Some(2 * u32::from(u16::try_from(m.as_i64()?).ok()?)),
        _ => None,
    }
}

struct Field {
    n: u32,
    /// Of k pi/n, for k < 2n.
    cosines: Vector,
    /// By the names of the generators.
    images: BTreeMap<String, Num>,
}

impl Field {
    fn admit(&mut self, generator: &Generator) {
        let GeneratorKind::Root { poly, low, high, spelling } = &generator.kind else {
            unreachable!("it has a conductor")
        };
        let (n, own) = (self.n, conductor(spelling).expect("it has one"));
        let cos = |k: u32| self.cosines[(k % (2 * n)) as usize].clone();
        let image = match spelling {
            RootSpelling::Cos(m) => cos(n / m),
            RootSpelling::Sin(m) => cos(n / 2 - n / m),
            // Gauss: the sum of cos(2 pi k²/4m) over k < 4m is 2 sqrt(m).
            _ => (0..2 * own).map(|k| cos(k * k * (n / own))).sum::<Num>().half(),
        };
        let is_it = self.at(poly, &image).is_zero() && *low < image && image < *high;
        assert!(is_it, "{image} is {}", generator.name);
        self.images.insert(generator.name.clone(), image);
    }

    fn at(&self, poly: &UniPoly, x: &Num) -> Num {
        UniPoly::new(poly.coefficients().iter().map(|c| self.image(c)).collect()).at(x)
    }

    fn image(&self, number: &Num) -> Num {
        match number.expansion() {
            Some((generator, numer, _)) => self.at(numer, &self.images[&generator.name]),
            None => number.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn angle(k: i64, n: i64) -> Vector {
        <[Num; 2]>::from((Num::pi() * Num::ratio(k, n)).cos_sin().unwrap()).to_vec()
    }

    #[test]
    fn values_stay_and_one_generator_is_left() {
        let root = |m: i32| vec![Num::from(m).root(2).unwrap()];
        for given in [
            vec![angle(2, 5), angle(1, 4), angle(13, 20)],
            vec![angle(1, 7), angle(3, 14), root(7)],
            vec![angle(1, 12), root(2), root(3), root(6)],
            vec![angle(2, 9), angle(1, 6)],
        ] {
            let unified = in_one_field(&given).unwrap();
            assert_eq!(unified, given);
            let mut generators = BTreeMap::new();
            unified.iter().flatten().for_each(|number| collect(number, &mut generators));
            assert_eq!(generators.len(), 1);
        }
        assert!(in_one_field(&[angle(1, 7)]).is_none());
        assert!(in_one_field(&[root(2), root(3), root(6)]).is_none());
        assert!(in_one_field(&[angle(1, 5), angle(1, 10), vec![Num::pi()]]).is_none());
    }
}
