//! Conjunctions of sign conditions on polynomials, and the step on which elimination and
//! triangular form both rest: using one equation to lower a variable's degree everywhere else.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::budget;
use crate::model::Formula;
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;

/// The most conjunctions that a formula is split into, and the most steps of one split.
pub const MOST_CASES: usize = 400;

/// A set of signs, with one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowed(u8);

impl Allowed {
    pub const NEGATIVE: Self = Self(0b001);
    pub const ZERO: Self = Self(0b010);
    pub const POSITIVE: Self = Self(0b100);
    pub const NONPOSITIVE: Self = Self(0b011);
    pub const NONZERO: Self = Self(0b101);
    pub const NONNEGATIVE: Self = Self(0b110);
    const ANY: Self = Self(0b111);

    pub fn admits(self, sign: Ordering) -> bool {
        self.0 >> (sign as i32 + 1) & 1 == 1
    }

    fn flipped(self) -> Self {
        Self(self.0.reverse_bits() >> 5)
    }

    /// The condition, from the formula that the value times 1 or -1 meets a relation.
    pub fn formula(self, meets: impl Fn(Num, Relation) -> Formula) -> Formula {
        let (up, down) = (Num::ONE, -Num::ONE);
        match self {
            Self::ZERO => meets(up, Relation::Zero),
            Self::POSITIVE => meets(up, Relation::Positive),
            Self::NEGATIVE => meets(down, Relation::Positive),
            Self::NONNEGATIVE => meets(up, Relation::Nonnegative),
            Self::NONPOSITIVE => meets(down, Relation::Nonnegative),
            Self::NONZERO => Formula::any([up, down].map(|side| meets(side, Relation::Positive))),
            _ => unreachable!("such a condition is not kept"),
        }
    }

    pub fn of(self, poly: &Poly) -> Formula {
        self.formula(|side, relation| Formula::atom(poly.scaled(&side), relation))
    }
}

impl From<Relation> for Allowed {
    fn from(relation: Relation) -> Self {
        match relation {
            Relation::Zero => Self::ZERO,
            Relation::Positive => Self::POSITIVE,
            Relation::Nonnegative => Self::NONNEGATIVE,
        }
    }
}

/// A conjunction of signs of polynomials.
///
/// No polynomial is constant, or a constant multiple of another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signs(Vec<(Poly, Allowed)>);

/// The variable and the value of an equation such as x − 2 = 0.
fn pinned((poly, allowed): &(Poly, Allowed)) -> Option<(usize, Poly)> {
    let variable = poly.variables().exactly_one().ok().filter(|_| *allowed == Allowed::ZERO)?;
    Some((variable, poly.solve_for(variable)?))
}

impl Signs {
    pub fn atoms(&self) -> &[(Poly, Allowed)] {
        &self.0
    }

    pub fn equations(&self) -> impl Iterator<Item = &Poly> {
        self.0.iter().filter(|(_, allowed)| *allowed == Allowed::ZERO).map(|(poly, _)| poly)
    }

    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|(poly, _)| poly.variables())
    }

    pub fn formula(&self) -> Formula {
        Formula::all(self.0.iter().map(|(poly, allowed)| allowed.of(poly)))
    }

    /// Those whose polynomial passes a test, and the others.
    pub fn parted(&self, test: impl Fn(&Poly) -> bool) -> (Self, Self) {
        let (passed, others) = self.0.iter().cloned().partition(|(poly, _)| test(poly));
        (Self(passed), Self(others))
    }

    /// With no strict inequality. This holds at every limit of solutions.
    pub fn relaxed(&self) -> Self {
        let wider = self.0.iter().map(|(poly, own)| (poly.clone(), Allowed(own.0 | 0b010)));
        Self(wider.filter(|(_, allowed)| *allowed != Allowed::ANY).collect())
    }

    /// For a renaming that keeps the order of the variables.
    pub fn renamed(&self, name: &impl Fn(usize) -> Poly) -> Self {
        Self(self.0.iter().map(|(poly, allowed)| (poly.compose(name), *allowed)).collect())
    }

    /// The conjunction with one more condition, unless that plainly has no solution.
    pub fn with(mut self, poly: Poly, allowed: Allowed) -> Option<Self> {
        budget::tick(500);
        let (mut poly, mut allowed) = self.without_known_factors(poly, allowed);
        if let Some(value) = poly.as_constant() {
            return allowed.admits(value.sign()).then_some(self);
        }
        let (monomial, c) = poly.terms().last().expect("it is not zero");
        allowed = if c.is_negative() { allowed.flipped() } else { allowed };
        poly = if poly.terms().len() == 1 && monomial.iter().all_equal() {
            // A power of one variable says something about that variable.
            if monomial.len() % 2 == 0 {
                allowed = Allowed(allowed.0 & 0b110 | allowed.0 >> 2);
            }
            Poly::variable(monomial[0])
        } else {
            poly.scaled(&c.recip())
        };
        let place = self.0.iter().position(|(known, _)| *known == poly);
        allowed.0 &= place.map_or(Allowed::ANY, |place| self.0[place].1).0;
        let atom = (poly, allowed);
        match (allowed, pinned(&atom), place) {
            (Allowed(0), ..) => return None,
            (Allowed::ANY, ..) => {}
            (_, Some((variable, _)), _) => {
                let (touched, mut rest) = self.parted(|poly| poly.has(variable));
                rest.0.push(atom);
                return rest.and(touched);
            }
            (.., Some(place)) => self.0[place] = atom,
            (.., None) => self.0.push(atom),
        }
        Some(self)
    }

    pub fn and(self, other: Self) -> Option<Self> {
        other.0.into_iter().try_fold(self, |all, (poly, allowed)| all.with(poly, allowed))
    }

    fn without_known_factors(&self, poly: Poly, mut allowed: Allowed) -> (Poly, Allowed) {
        let values = self.0.iter().filter_map(pinned);
        let mut poly = values.fold(poly, |poly, (v, value)| poly.substitute(v, &value));
        for (known, sign) in self.0.iter().filter(|(known, _)| known.degree() <= 8) {
            let factor = match *sign {
                Allowed::NONNEGATIVE | Allowed::NONPOSITIVE => continue,
                Allowed::NONZERO if allowed != allowed.flipped() => known.pow(2),
                _ => known.clone(),
            };
            while poly.degree() >= factor.degree()
                && let Some(quotient) = poly.over(&factor)
            {
                poly = if *sign == Allowed::ZERO { Poly::default() } else { quotient };
                allowed = if *sign == Allowed::NEGATIVE { allowed.flipped() } else { allowed };
            }
        }
        (poly, allowed)
    }

    /// Whether these plainly force a condition.
    pub fn forces(&self, poly: &Poly, allowed: Allowed) -> bool {
        self.clone().with(poly.clone(), Allowed(allowed.0 ^ Allowed::ANY.0)).is_none()
    }

    /// Conjunctions whose union is where these and the formula hold. `None` if it has a quantifier
    /// or too many cases.
    pub fn split(&self, formula: &Formula) -> Option<Vec<Self>> {
        let is_few = |all: &Vec<Self>| all.len() <= MOST_CASES;
        let as_atom = |part: &Formula| match part {
            Formula::Atom(poly, relation) => Some((poly.clone(), Allowed::from(*relation))),
            _ => None,
        };
        match formula {
            Formula::Atom(poly, relation) => {
                Some(self.clone().with(poly.clone(), (*relation).into()).into_iter().collect())
            }
            Formula::And(parts) => {
                let mut parts =
                    parts.iter().sorted_by_key(|part| !matches!(part, Formula::Atom(..)));
                parts.try_fold(vec![self.clone()], |all, part| {
                    let lists = all.iter().map(|each| each.split(part));
                    Some(lists.collect::<Option<Vec<_>>>()?.concat()).filter(is_few)
                })
            }
            Formula::Or(options) => {
                if options.iter().filter_map(as_atom).any(|(poly, own)| self.forces(&poly, own)) {
                    return Some(vec![self.clone()]);
                }
                // What an atom has taken is left out of the later options.
                let (mut rest, mut all) = (self.clone(), Vec::new());
                for option in options {
                    all.extend(rest.split(option)?);
                    if let Some((poly, own)) = as_atom(option) {
                        let Some(left) = rest.with(poly, Allowed(own.0 ^ Allowed::ANY.0)) else {
                            break;
                        };
                        rest = left;
                    }
                }
                Some(all).filter(is_few)
            }
            Formula::Exists(..) | Formula::ForAll(..) => None,
        }
    }

    /// A polynomial of lower degree in the variable than the equation has. Where that holds, its
    /// leading coefficient is not zero and these signs are met, it has the sign of `poly`.
    pub fn reduced(&self, mut poly: Poly, variable: usize, equation: &Poly) -> Poly {
        let (lead, degree) = equation.leading(variable);
        let (mut is_odd, constant) = (false, lead.as_constant());
        while let (top, own) = poly.leading(variable)
            && own >= degree
        {
            let multiple = equation.times(&top).times(&Poly::variable(variable).pow(own - degree));
            poly = match &constant {
                Some(c) => poly.minus(&multiple.scaled(&c.recip())),
                None => poly.times(&lead).minus(&multiple),
            };
            is_odd ^= constant.is_none();
        }
        if !is_odd || self.forces(&lead, Allowed::NONNEGATIVE) {
            poly
        } else if self.forces(&lead, Allowed::NONPOSITIVE) {
            poly.negated()
        } else {
            poly.times(&lead)
        }
    }

    /// The equation that is best solved for a variable, and how costly that is.
    pub fn equation_for(&self, variable: usize) -> Option<(&Poly, [usize; 4])> {
        let cost = |poly: &Poly| {
            let (powers, varies) = (poly.in_powers_of(variable), |c: &Poly| c.degree().min(1));
            [
                powers.len(),
                varies(&powers[powers.len() - 1]),
                varies(&powers[0]),
                poly.terms().len(),
            ]
        };
        let own = self.equations().filter(|poly| poly.has(variable));
        own.map(|poly| (poly, cost(poly))).min_by_key(|(_, cost)| *cost)
    }

    /// Cases with the same union, in each of which at most one equation has the variable. That one
    /// is set apart: its leading coefficient is not zero, and the rest have lower degrees.
    pub fn solved_for(&self, variable: usize) -> Option<Vec<(Self, Option<Poly>)>> {
        let (mut open, mut done) = (vec![self.clone()], Vec::new());
        for _ in 0..MOST_CASES {
            let Some(case) = open.pop() else { return Some(done) };
            let Some((equation, _)) = case.equation_for(variable) else {
                done.push((case, None));
                continue;
            };
            let (rest, (lead, degree)) =
                (case.parted(|poly| poly != equation).0, equation.leading(variable));
            let tail = equation.clone().minus(&lead.times(&Poly::variable(variable).pow(degree)));
            let flat = rest.clone().with(lead.clone(), Allowed::ZERO);
            open.extend(flat.and_then(|flat| flat.with(tail, Allowed::ZERO)));
            let (own, others) = rest.parted(|poly| poly.has(variable));
            let regular = others.with(lead, Allowed::NONZERO).and_then(|others| {
                own.0.into_iter().try_fold(others, |all, (poly, allowed)| {
                    let lower = all.reduced(poly, variable, equation);
                    all.with(lower, allowed)
                })
            });
            match regular {
                Some(regular) if regular.equation_for(variable).is_none() => {
                    done.push((regular, Some(equation.clone())));
                }
                regular => {
                    open.extend(regular.and_then(|own| own.with(equation.clone(), Allowed::ZERO)))
                }
            }
        }
        None
    }
}
