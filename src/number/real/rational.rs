//! Sums and products of big fractions, with the gcds kept small (Knuth, TAOCP 4.5.1).

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::gcd;

fn common_factor(a: &BigInt, b: &BigInt) -> Option<BigInt> {
    if a.is_one() || b.is_one() {
        return None;
    }
    Some(gcd::big(a, b)).filter(|g| !g.is_one())
}

/// a/b in lowest terms, for b > 0.
pub fn reduced(a: BigInt, b: BigInt) -> BigRational {
    match common_factor(&a, &b) {
        Some(g) => BigRational::new_raw(a / &g, b / g),
        None => BigRational::new_raw(a, b),
    }
}

pub fn add(x: &BigRational, y: &BigRational) -> BigRational {
    let (a, b, c, d) = (x.numer(), x.denom(), y.numer(), y.denom());
    if b == d {
        return reduced(a + c, b.clone());
    }
    let Some(g) = common_factor(b, d) else {
        return BigRational::new_raw(a * d + c * b, b * d);
    };
    let (b, d) = (b / &g, d / &g);
    let (numer, rest) = reduced(a * &d + c * &b, g).into_raw();
    BigRational::new_raw(numer, b * d * rest)
}

pub fn mul(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return BigRational::from_integer(x.numer() * y.numer());
    }
    let (a, d) = reduced(x.numer().clone(), y.denom().clone()).into_raw();
    let (c, b) = reduced(y.numer().clone(), x.denom().clone()).into_raw();
    BigRational::new_raw(a * c, b * d)
}
