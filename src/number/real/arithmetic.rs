//! The field operations and the order of [`Num`]: whole machine numbers inline, then machine
//! fractions, big fractions and irrational numbers.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::sync::Arc;

use super::enclosure::Enclosure;
use super::num::Repr::{self, Big, Small};
use super::num::{Num, charge, wide};
use super::{irrational, rational};

impl Num {
    #[inline(never)]
    fn general_add(&self, other: &Num) -> Num {
        match (&self.0, &other.0) {
            (Small(0, _), _) => other.clone(),
            (_, Small(0, _)) => self.clone(),
            (Small(a, b), Small(c, d)) => Num::reduce(wide(*a, *d) + wide(*c, *b), wide(*b, *d)),
            _ => match (self.as_rational(), other.as_rational()) {
                (Some(x), Some(y)) => rational::add(&x, &y).into(),
                _ => irrational::add(self, other),
            },
        }
    }

    #[inline(never)]
    fn general_mul(&self, other: &Num) -> Num {
        match (&self.0, &other.0) {
            (Small(0, _), _) | (_, Small(0, _)) => Num::ZERO,
            (Small(1, 1), _) => other.clone(),
            (_, Small(1, 1)) => self.clone(),
            (Small(a, b), Small(c, d)) => Num::reduce(wide(*a, *c), wide(*b, *d)),
            _ => match (self.as_rational(), other.as_rational()) {
                (Some(x), Some(y)) => rational::mul(&x, &y).into(),
                _ => irrational::mul(self, other),
            },
        }
    }

    #[inline(never)]
    fn general_cmp(&self, other: &Num) -> Ordering {
        match (self.as_rational(), other.as_rational()) {
            (Some(x), Some(y)) if x.denom() == y.denom() => x.numer().cmp(y.numer()),
            (Some(x), Some(y)) => {
                charge(self.bits().max(other.bits()));
                (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
            }
            _ => Enclosure::dot_sign([(self, &Num::ONE), (other, &Num(Small(-1, 1)))].into_iter())
                .unwrap_or_else(|| (self - other).sign()),
        }
    }
}

impl Add for &Num {
    type Output = Num;
    #[inline]
    fn add(self, other: &Num) -> Num {
        match (&self.0, &other.0) {
            (Small(a, 1), Small(b, 1)) => Num::lowest(i128::from(*a) + i128::from(*b), 1),
            _ => self.general_add(other),
        }
    }
}

impl Mul for &Num {
    type Output = Num;
    #[inline]
    fn mul(self, other: &Num) -> Num {
        match (&self.0, &other.0) {
            (Small(a, 1), Small(b, 1)) => Num::lowest(wide(*a, *b), 1),
            _ => self.general_mul(other),
        }
    }
}

impl Neg for &Num {
    type Output = Num;
    #[inline]
    fn neg(self) -> Num {
        match &self.0 {
            Small(n, d) => Num(Small(-n, *d)),
            Big(r) => Num(Big(Arc::new(-&**r))),
            Repr::Irrational(_) => self.general_mul(&Num(Small(-1, 1))),
        }
    }
}

impl Neg for Num {
    type Output = Num;
    #[inline]
    fn neg(self) -> Num {
        -&self
    }
}

impl Sub for &Num {
    type Output = Num;
    #[inline]
    fn sub(self, other: &Num) -> Num {
        self.add(&-other)
    }
}

impl Div for &Num {
    type Output = Num;
    fn div(self, other: &Num) -> Num {
        self.mul(&other.recip())
    }
}

macro_rules! by_value {
    ($($name:ident $method:ident),*) => {$(
        by_value!($name $method: Num, Num);
        by_value!($name $method: Num, &Num);
        by_value!($name $method: &Num, Num);
    )*};
    ($name:ident $method:ident: $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Num;
            #[inline]
            fn $method(self, other: $right) -> Num {
                <&Num as $name<&Num>>::$method(&self, &other)
            }
        }
    };
}
by_value!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Num {
    #[inline]
    fn add_assign(&mut self, other: Num) {
        *self = &*self + other;
    }
}

impl SubAssign for Num {
    #[inline]
    fn sub_assign(&mut self, other: Num) {
        *self = &*self - other;
    }
}

impl std::iter::Sum for Num {
    fn sum<I: Iterator<Item = Num>>(terms: I) -> Num {
        terms.fold(Num::ZERO, |sum, term| sum + term)
    }
}

impl Ord for Num {
    #[inline]
    fn cmp(&self, other: &Num) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) => wide(*a, *d).cmp(&wide(*c, *b)),
            _ => self.general_cmp(other),
        }
    }
}

impl PartialOrd for Num {
    #[inline]
    fn partial_cmp(&self, other: &Num) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Num {
    #[inline]
    fn eq(&self, other: &Num) -> bool {
        match (&self.0, &other.0) {
            (Repr::Irrational(_), _) | (_, Repr::Irrational(_)) => (self - other).is_zero(),
            _ => self.cmp(other).is_eq(),
        }
    }
}

impl Eq for Num {}
