//! Equations between a curve's parameter and one value on it, free of the variables that stand
//! for roots, quotients and maxima.

use itertools::Itertools;

use crate::model::{Formula, System};
use crate::number::{Num, Poly, UniPoly};
use crate::polyhedra::Relation;

/// Elimination gives up beyond this many alternatives, this index of a root and this degree.
const BRANCHES: usize = 64;
const INDEX: usize = 6;
const DEGREE: usize = 64;

/// Polynomials in the parameter and the value, none of them zero. One vanishes at each point of
/// the curve; they may have other zeros too.
pub struct Equations {
    polys: Vec<Poly>,
    parameter: usize,
    value: usize,
}

impl Equations {
    pub fn of(poly: &Poly, system: &System, parameter: usize) -> Option<Self> {
        let value = system.variables;
        let mut polys = vec![poly.clone().minus(&Poly::variable(value))];
        for variable in (0..value).rev().filter(|&v| v != parameter) {
            let definitions = definitions(&system.condition, variable, parameter);
            let each = polys.iter().map(|poly| without(poly, variable, &definitions));
            polys = each.collect::<Option<Vec<_>>>()?.concat();
            if polys.len() > BRANCHES || polys.iter().any(|p| p.is_zero() || p.degree() > DEGREE) {
                return None;
            }
        }
        Some(Self { polys, parameter, value })
    }

    /// The parameters at which the value may arrive at `level`, leave it, or cease to exist.
    pub fn parameters_at(&self, level: &Num) -> Vec<Num> {
        self.roots(self.value, Some(level), self.parameter)
    }

    /// The numbers that the value may tend to at a parameter, or else at infinity.
    pub fn limits_at(&self, parameter: Option<&Num>) -> Vec<Num> {
        self.roots(self.parameter, parameter, self.value)
    }

    /// The roots of the terms that dominate as `moving` tends to a place.
    fn roots(&self, moving: usize, place: Option<&Num>, other: usize) -> Vec<Num> {
        let dominant = |poly: &Poly| match place {
            None => poly.in_powers_of(moving).pop(),
            Some(place) => {
                let shifted = Poly::variable(moving).plus(&place.clone().into());
                let powers = poly.substitute(moving, &shifted).in_powers_of(moving);
                powers.into_iter().find(|c| !c.is_zero())
            }
        };
        let polys = self.polys.iter().filter_map(|poly| dominant(poly)?.as_univariate(other));
        polys.flat_map(|poly: UniPoly| poly.real_roots()).collect()
    }
}

/// Polynomials `a v^n + b` in the variable and earlier ones, of which one vanishes: the equation
/// of a root or a quotient, or the cases of a maximum.
fn definitions(condition: &Formula, variable: usize, parameter: usize) -> Vec<&Poly> {
    let defines = |poly: &Poly| {
        poly.variables().filter(|&v| v != parameter).max() == Some(variable)
            && poly.in_powers_of(variable)[1..].iter().filter(|c| !c.is_zero()).count() == 1
    };
    let equation = condition.conjuncts().iter().rev().find_map(|conjunct| match conjunct {
        Formula::Atom(poly, Relation::Zero) if defines(poly) => Some(vec![poly]),
        _ => None,
    });
    equation.unwrap_or_else(|| {
        let mut cases: Vec<&Poly> = Vec::new();
        for poly in condition.polynomials().into_iter().filter(|poly| defines(poly)) {
            let is_new = !cases.contains(&poly) && !cases.contains(&&poly.negated());
            cases.extend((is_new && poly.solve_for(variable).is_some()).then_some(poly));
        }
        cases
    })
}

fn without(poly: &Poly, variable: usize, definitions: &[&Poly]) -> Option<Vec<Poly>> {
    let own = poly.in_powers_of(variable);
    if own.len() == 1 {
        return Some(vec![poly.clone()]);
    }
    let each = definitions.iter().map(|other| resultant(&own, &other.in_powers_of(variable)));
    each.collect::<Option<Vec<_>>>().filter(|polys| !polys.is_empty())
}

/// The resultant with `a v^n + b`, up to a power of `a`: the determinant of multiplying by the
/// polynomial, modulo that one.
fn resultant(poly: &[Poly], binomial: &[Poly]) -> Option<Poly> {
    let n = Some(binomial.len() - 1).filter(|&n| n <= INDEX)?;
    let (a, b, highest) = (&binomial[n], binomial[0].negated(), (poly.len() + n - 2) / n);
    let mut rows = vec![vec![Poly::default(); n]; n];
    for (row, (k, c)) in (0..n).cartesian_product(poly.iter().enumerate()) {
        let (turns, column) = ((row + k) / n, (row + k) % n);
        let term = c.times(&b.pow(turns)).times(&a.pow(highest - turns));
        rows[row][column] = term.plus(&rows[row][column]);
    }
    let all = (0..n).collect_vec();
    Some(Poly::minor(&rows, &all, &all))
}
