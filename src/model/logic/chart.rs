//! A system cut into conjunctions, over some *base* variables that come first: how its other
//! variables behave at limits of the base, and where it is smooth.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use itertools::Itertools;

use super::signs::{Allowed, MOST_CASES, Signs};
use crate::model::{Formula, System};
use crate::number::{Num, Poly, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// A point and one conjunction of signs, whose first variables are a base.
///
/// Over x, the rule `x -> sqrt(x)` has one chart: the point (x, r), with r² − x = 0 and r ≥ 0.
#[derive(Clone, Debug)]
pub struct Chart {
    pub point: Vec<Poly>,
    pub signs: Signs,
}

/// A variable, and an equation in it and in those that come before.
pub type Link = (usize, Poly);

/// The variables of a chart that stay bounded while its base converges.
pub struct Tower {
    /// Those that are roots of an equation, in order.
    pub links: Vec<Link>,
    /// The base, those, and the ones that linear inequalities bound.
    pub known: BTreeSet<usize>,
    /// What a limit of the known variables meets.
    pub closed: Signs,
    /// Or else the first of them tend to one of these, where a leading coefficient vanishes.
    pub escapes: Vec<Signs>,
}

/// Part of a manifold: the `links` have derivatives that are not zero, so the `free` variables are
/// coordinates.
pub struct Sheet {
    pub chart: Chart,
    pub links: Vec<Link>,
    pub free: Vec<usize>,
}

impl System {
    /// Charts with the same points, in which some polynomials have become the first variables.
    pub fn charts(&self, base: &[Poly]) -> Option<Vec<Chart>> {
        let whole = Self { point: [base, &self.point].concat(), ..self.clone() };
        let own = whole.instance(&mut base.len());
        let condition = own.reaching(&Poly::variables_in(0..base.len()));
        Chart::all(own.point[base.len()..].to_vec(), condition, base.len())
    }
}

impl Chart {
    /// Variables past the base that an equation gives outright are replaced.
    pub fn all(mut point: Vec<Poly>, condition: Formula, base: usize) -> Option<Vec<Self>> {
        let condition = condition.solved(|v| v >= base, &mut point);
        let charts = |signs: Signs| match signs.formula() {
            own if own.definition(|v| v >= base).is_some() => Self::all(point.clone(), own, base),
            _ => Some(vec![Self { point: point.clone(), signs }]),
        };
        let lists = Signs::default().split(&condition)?.into_iter().map(charts);
        Some(lists.collect::<Option<Vec<_>>>()?.concat())
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        self.point.iter().flat_map(Poly::variables).chain(self.signs.variables()).collect()
    }

    /// A number above all its variables, and no less than `base`.
    pub fn end(&self, base: usize) -> usize {
        self.variables().last().map_or(0, |last| last + 1).max(base)
    }

    /// A copy over the same base, whose other variables are taken from the counter `next`.
    pub fn beside(&self, base: usize, next: &mut usize) -> Self {
        let offset = *next - base;
        *next = self.end(base) + offset;
        let name = |v| Poly::variable(if v < base { v } else { v + offset });
        let point = self.point.iter().map(|poly| poly.compose(&name)).collect();
        Self { point, signs: self.signs.renamed(&name) }
    }

    /// The roots of an equation stay bounded unless its leading coefficient tends to zero.
    pub fn tower(&self, base: usize) -> Tower {
        let (relaxed, mut known) = (self.signs.relaxed(), BTreeSet::from_iter(0..base));
        let (mut links, mut escapes) = (Vec::new(), Vec::new());
        loop {
            let within = |more: usize| {
                relaxed.parted(|poly| poly.variables().all(|v| v == more || known.contains(&v))).0
            };
            let closed = within(usize::MAX);
            let open = self.variables().into_iter().filter(|v| !known.contains(v));
            let options = open.filter_map(|v| {
                let own = within(v);
                let equations = own.equations().filter(|poly| poly.has(v));
                let mut leads = equations.map(|poly| poly.leading(v).0);
                let escape =
                    leads.try_fold(closed.clone(), |all, lead| all.with(lead, Allowed::ZERO));
                Some(((v, own.equation_for(v)?.0.clone()), escape))
            });
            let best = options.min_by_key(|(_, escape)| escape.is_some());
            let is_safe = best.as_ref().is_some_and(|(_, escape)| escape.is_none());
            match (best, (!is_safe).then(|| self.boxed_in(&known)).flatten()) {
                (_, Some(variable)) => {
                    links.extend(
                        within(variable)
                            .equation_for(variable)
                            .map(|(own, _)| (variable, own.clone())),
                    );
                    known.insert(variable);
                }
                (Some((link, escape)), _) => {
                    known.insert(link.0);
                    links.push(link);
                    escapes.extend(escape);
                }
                (None, None) => return Tower { links, known, closed, escapes },
            }
        }
    }

    /// A variable that the linear conditions bound, given the known ones.
    fn boxed_in(&self, known: &BTreeSet<usize>) -> Option<usize> {
        // A quotient has the sign of its terms.
        let sign = |(equation, v): (&Poly, usize)| {
            let [above, below] = equation.in_powers_of(v).try_into().ok()?;
            let product = below.scaled(&-above.as_constant().filter(|c| !c.is_zero())?);
            let mut signs = [Allowed::NONNEGATIVE, Allowed::NONPOSITIVE].into_iter();
            signs
                .find(|&own| self.signs.forces(&product, own))
                .map(|own| own.of(&Poly::variable(v)))
        };
        let signs = self
            .signs
            .equations()
            .cartesian_product(self.variables().into_iter().collect_vec())
            .filter_map(sign);
        let (n, linear) =
            (self.end(0), Formula::all(signs.chain([self.signs.relaxed().formula()])));
        let rows = linear.conjuncts().iter().filter_map(|part| part.as_constraint(n));
        let rows =
            rows.map(|own| Constraint { row: vector::prepend(Num::ZERO, &own.row[1..]), ..own });
        let fixed =
            known.range(..n).map(|v| Constraint::new(vector::unit(n + 1, v + 1), Relation::Zero));
        let rays = Cell::new(n, rows.chain(fixed))?.rays().collect_vec();
        let is_bounded = |v: &usize| !known.contains(v) && rays.iter().all(|ray| ray[*v].is_zero());
        self.variables().into_iter().find(is_bounded)
    }

    /// Whether the links of its tower have at most one solution where none is degenerate, and
    /// leave no variable out.
    pub fn is_unique(&self, tower: &Tower, base: usize) -> bool {
        let has_one_root = |(v, equation): &Link| {
            let (powers, own) = (equation.in_powers_of(*v), Poly::variable(*v));
            let is_pure = powers[1..powers.len() - 1].iter().all(Poly::is_zero);
            let signs = [Allowed::NONNEGATIVE, Allowed::NONPOSITIVE];
            is_pure
                && (powers.len() % 2 == 0
                    || signs.iter().any(|&sign| tower.closed.forces(&own, sign)))
        };
        self.variables().range(base..).count() == tower.links.len()
            && tower.links.iter().all(has_one_root)
    }

    /// Sheets whose union is the chart, but for those with more than `most` links among the
    /// `counted` variables. The variables below those are constants.
    pub fn sheets(&self, counted: Range<usize>, most: usize) -> Option<Vec<Sheet>> {
        let mut order = self.variables();
        order.extend(counted.clone());
        let order = order.split_off(&counted.start).into_iter().rev().collect_vec();
        // The conditions on the variables from a place on, those on earlier ones, and their links.
        let mut open = vec![(0, self.signs.clone(), Vec::new(), Vec::<Link>::new())];
        let mut sheets = Vec::new();
        for _ in 0..4 * MOST_CASES {
            let Some((place, signs, above, links)) = open.pop() else { return Some(sheets) };
            let Some(&v) = order.get(place) else {
                let free = order.iter().rev().filter(|v| !links.iter().any(|link| link.0 == **v));
                let (free, signs) =
                    (free.copied().collect(), above.into_iter().try_fold(signs, Signs::and));
                let chart = signs.map(|signs| Self { point: self.point.clone(), signs });
                sheets.extend(chart.map(|chart| Sheet { chart, links, free }));
                continue;
            };
            for (mut rest, equation) in signs.solved_for(v)? {
                let mut own = links.clone();
                if let Some(equation) = equation {
                    own.insert(0, (v, equation.clone()));
                    if own.iter().filter(|link| counted.contains(&link.0)).count() > most {
                        continue;
                    }
                    let slope = equation.derivative(v);
                    let singular =
                        rest.clone().with(slope.clone(), Allowed::ZERO).filter(|_| slope.has(v));
                    let singular = singular.and_then(|signs| signs.with(equation, Allowed::ZERO));
                    open.extend(singular.map(|signs| (place, signs, above.clone(), links.clone())));
                    let Some(regular) = rest.with(slope, Allowed::NONZERO) else { continue };
                    rest = regular;
                }
                let (done, rest) = rest.parted(|poly| poly.has(v));
                open.push((place + 1, rest, [&above[..], &[done]].concat(), own));
            }
        }
        None
    }
}

impl Sheet {
    pub fn formula(&self) -> Formula {
        let equations = self.links.iter().map(|(_, poly)| Allowed::ZERO.of(poly));
        Formula::all(equations.chain([self.chart.signs.formula()]))
    }

    /// Where on the sheet a polynomial has an allowed sign.
    pub fn part_with(&self, poly: Poly, allowed: Allowed) -> Formula {
        let signs = &self.chart.signs;
        let lower =
            self.links.iter().rev().fold(poly, |poly, (v, own)| signs.reduced(poly, *v, own));
        let equations = self.links.iter().map(|(_, poly)| Allowed::ZERO.of(poly));
        let own = signs.clone().with(lower, allowed);
        own.map_or(Formula::FALSE, |own| Formula::all(equations.chain([own.formula()])))
    }

    /// A multiple of the derivative of the point along each free variable.
    pub fn tangents(&self) -> Vec<Vec<Poly>> {
        let slopes = Slopes::new(&self.links, &self.free);
        let tangent = |k| self.chart.point.iter().map(|poly| slopes.of(k, poly)).collect();
        (0..self.free.len()).map(tangent).collect()
    }
}

/// Implicit differentiation, without division: every derivative is multiplied by `scale`, which is
/// zero only where the derivative of some link is.
pub struct Slopes {
    pub scale: Poly,
    /// For each free variable, the derivative of each variable.
    fields: Vec<BTreeMap<usize, Poly>>,
}

impl Slopes {
    pub fn new(links: &[Link], free: &[usize]) -> Self {
        let one = Poly::from(Num::ONE);
        let fields = free.iter().map(|&v| [(v, one.clone())].into()).collect();
        let mut own = Self { scale: one, fields };
        for (v, equation) in links {
            let slope = equation.derivative(*v);
            let rates = (0..free.len()).map(|k| own.of(k, equation).negated()).collect_vec();
            let quotients: Option<Vec<_>> = rates.iter().map(|rate| rate.over(&slope)).collect();
            if quotients.is_none() {
                let all =
                    own.fields.iter_mut().flat_map(BTreeMap::values_mut).chain([&mut own.scale]);
                all.for_each(|poly| *poly = poly.times(&slope));
            }
            for (field, rate) in own.fields.iter_mut().zip(quotients.unwrap_or(rates)) {
                field.insert(*v, rate);
            }
        }
        own
    }

    /// Along the k-th free variable.
    pub fn of(&self, k: usize, poly: &Poly) -> Poly {
        let terms = self.fields[k].iter().map(|(v, rate)| poly.derivative(*v).times(rate));
        terms.fold(Poly::default(), |sum, term| sum.plus(&term))
    }
}
