//! The first-order behaviour of one chart of a function, at the limits of its points.
//!
//! Where no link of its tower is degenerate, the value q is smooth, and the chart is the set where
//! some smooth *walls* g are positive or zero. If u = ∇q − Σ μ ∇g, with μ ≥ 0 and μ g = 0, then
//! q − ⟨u, ·⟩ does not fall to first order within the chart. The converse holds unless the
//! gradients of the tight walls cancel (Mangasarian and Fromovitz).
//!
//! One kind of degenerate link is allowed: a norm r = √Q at 0, for a semidefinite quadratic Q with
//! the matrix M. If q does not fall with r, it adds ∂q/∂r times the ball {M w : ⟨w, M w⟩ ≤ 1}.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::model::{Allowed, Chart, Formula, Link, Signs, Slopes, Tower};
use crate::number::{Definiteness, Num, Poly, definiteness, vector};

/// A chart of a function, with the walls that bound it.
pub struct Germ {
    /// Over x. Its point is (x, q).
    pub chart: Chart,
    pub tower: Tower,
    /// Each is to be positive or zero, to be zero, or not to be zero.
    pub walls: Vec<(Poly, Allowed)>,
    dimension: usize,
}

/// A choice of the norms that are zero.
pub struct Regime<'a> {
    germ: &'a Germ,
    /// Each with its Q.
    norms: Vec<(usize, Poly)>,
    /// Along x, and then along those norms.
    pub slopes: Slopes,
    /// Where it applies.
    pub tame: Formula,
}

impl Germ {
    /// If x determines all its variables.
    pub fn of(chart: Chart, dimension: usize) -> Option<Self> {
        let tower = chart.tower(dimension);
        let others = chart.signs.parted(|poly| tower.links.iter().all(|link| link.1 != *poly)).0;
        let oriented = |(poly, allowed): &(Poly, Allowed)| match *allowed {
            Allowed::ZERO | Allowed::NONZERO => (poly.clone(), *allowed),
            Allowed::NEGATIVE | Allowed::NONPOSITIVE => (poly.negated(), Allowed::NONNEGATIVE),
            _ => (poly.clone(), Allowed::NONNEGATIVE),
        };
        let walls = others.atoms().iter().map(oriented).collect();
        chart.is_unique(&tower, dimension).then_some(Self { chart, tower, walls, dimension })
    }

    pub fn value(&self) -> &Poly {
        &self.chart.point[self.dimension]
    }

    pub fn is_polyhedral(&self) -> bool {
        self.tower.links.is_empty() && self.walls.iter().all(|(wall, _)| wall.degree() <= 1)
    }

    /// That the variables are equal which the same links give, where both charts are tame.
    pub fn shared_with(&self, other: &Self) -> Formula {
        let mut twins = BTreeMap::new();
        let is_upper = |germ: &Self, v: usize| {
            germ.tower.closed.forces(&Poly::variable(v), Allowed::NONNEGATIVE)
        };
        for ((v, own), (w, theirs)) in self.tower.links.iter().cartesian_product(&other.tower.links)
        {
            let renamed = own.compose(&|k| {
                Poly::variable(if k == *v { *w } else { *twins.get(&k).unwrap_or(&k) })
            });
            if renamed == *theirs && is_upper(self, *v) == is_upper(other, *w) {
                twins.insert(*v, *w);
            }
        }
        Formula::all(
            twins.into_iter().map(|(v, w)| Formula::equal(&Poly::variable(v), &Poly::variable(w))),
        )
    }

    fn norm(&self, (r, equation): &Link) -> Option<(usize, Poly)> {
        let [rest, _, lead] = equation.in_powers_of(*r).try_into().ok()?;
        let (square, d) = (rest.scaled(&-lead.as_constant()?.recip()), self.dimension);
        let is_quadratic = square.degree() == 2 && square.variables().all(|v| v < d);
        let form = is_quadratic.then(|| square.as_form(d))?;
        let unit = |k| vector::unit(d + 1, k);
        let sign = definiteness(d + 1, d + 1, |i, j| form.pair(&unit(i), &unit(j)));
        // Where the chart leaves its zeros out, they may be no limits of it.
        let forces = |allowed| self.chart.signs.forces(&Poly::variable(*r), allowed);
        let is_length = forces(Allowed::NONNEGATIVE) && !forces(Allowed::NONZERO);
        (is_length && matches!(sign, Definiteness::Semidefinite(_))).then_some((*r, square))
    }

    /// The first has no norm that is zero.
    pub fn regimes(&self) -> impl Iterator<Item = Regime<'_>> {
        self.tower.links.iter().filter_map(|link| self.norm(link)).powerset().map(|norms| {
            let (d, zeros) = (self.dimension, norms.iter().map(|norm| norm.0).collect_vec());
            let links = self
                .tower
                .links
                .iter()
                .filter(|link| !zeros.contains(&link.0))
                .cloned()
                .collect_vec();
            let slopes = Slopes::new(&links, &(0..d).chain(zeros).collect_vec());
            let mut tame =
                links.iter().map(|(v, own)| Allowed::NONZERO.of(&own.derivative(*v))).collect_vec();
            for ((r, square), k) in norms.iter().zip(d..) {
                let r = Poly::variable(*r);
                tame.extend((0..d).map(|v| Allowed::ZERO.of(&square.derivative(v))));
                tame.push(
                    Allowed::NONNEGATIVE.of(&slopes.of(k, self.value()).times(&slopes.scale)),
                );
                for (wall, _) in self.walls.iter().filter(|(wall, _)| *wall != r) {
                    tame.push(Formula::any([
                        Allowed::ZERO.of(&slopes.of(k, wall)),
                        Allowed::NONZERO.of(wall),
                    ]));
                }
                tame.push(Allowed::ZERO.of(&r));
            }
            Regime { germ: self, norms, slopes, tame: Formula::all(tame) }
        })
    }

    /// The limits at which the first `count` regimes may miss a subgradient. New variables are
    /// taken from `next`.
    pub fn rough(&self, count: usize, next: &mut usize) -> Vec<Formula> {
        let regimes = self.regimes().take(count).collect_vec();
        let wild = Formula::any(regimes.iter().map(|regime| regime.tame.clone())).negated();
        let cancelling =
            regimes.iter().filter(|_| !self.is_polyhedral()).map(|regime| regime.cancels(next));
        let own = cancelling
            .chain([wild])
            .map(|fault| Formula::all([self.tower.closed.formula(), fault]));
        own.chain(self.tower.escapes.iter().map(Signs::formula)).collect()
    }
}

fn fresh(next: &mut usize) -> Poly {
    *next += 1;
    Poly::variable(*next - 1)
}

impl Regime<'_> {
    /// The coordinates of Σ μ ∇g; the conditions on the μ; and Σ μ², or μ where it has a sign.
    fn normals(&self, with_holes: bool, next: &mut usize) -> (Vec<Poly>, Formula, Poly) {
        let (mut sum, mut conditions) = (vec![Poly::default(); self.germ.dimension], Vec::new());
        let mut size = Poly::default();
        for (wall, allowed) in &self.germ.walls {
            let is_norm = self.norms.iter().any(|(r, _)| *wall == Poly::variable(*r));
            if is_norm || (*allowed == Allowed::NONZERO && !with_holes) {
                continue;
            }
            let (weight, is_signed) = (fresh(next), *allowed == Allowed::NONNEGATIVE);
            let sign = if is_signed { allowed.of(&weight) } else { Formula::TRUE };
            let slack = Formula::all([Allowed::NONZERO.of(wall), Allowed::ZERO.of(&weight)]);
            conditions.push(Formula::any([slack, Formula::all([Allowed::ZERO.of(wall), sign])]));
            for (k, own) in sum.iter_mut().enumerate() {
                *own = self.slopes.of(k, wall).times(&weight).plus(own);
            }
            size = size.plus(&weight.pow(if is_signed { 1 } else { 2 }));
        }
        (sum, Formula::all(conditions), size)
    }

    fn cancels(&self, next: &mut usize) -> Formula {
        let (sum, conditions, size) = self.normals(true, next);
        let zero = sum.iter().map(|own| Allowed::ZERO.of(own));
        Formula::all(zero.chain([
            self.tame.clone(),
            conditions,
            Formula::equal(&size, &Num::ONE.into()),
        ]))
    }

    /// That q − ⟨u, ·⟩ does not fall to first order.
    pub fn supports(&self, u: &[Poly], next: &mut usize) -> Formula {
        let (d, value) = (self.germ.dimension, self.germ.value());
        let (normals, conditions, _) = self.normals(false, next);
        let mut sum = normals
            .iter()
            .enumerate()
            .map(|(k, own)| self.slopes.of(k, value).minus(own))
            .collect_vec();
        let mut parts = vec![self.tame.clone(), conditions];
        for ((_, square), k) in self.norms.iter().zip(d..) {
            let w = (0..d).map(|_| fresh(next)).collect_vec();
            let row = |i| {
                (0..d)
                    .map(|j| square.derivative(i).derivative(j).scaled(&Num::ONE.half()))
                    .collect_vec()
            };
            let image = (0..d).map(|i| Poly::dot(&row(i), &w)).collect_vec();
            parts.push(
                Allowed::NONNEGATIVE.of(&self
                    .slopes
                    .of(k, value)
                    .pow(2)
                    .minus(&Poly::dot(&w, &image))),
            );
            sum = sum.into_iter().zip(&image).map(|(own, more)| own.plus(more)).collect();
        }
        parts.extend(
            u.iter().zip(&sum).map(|(u, own)| Formula::equal(&u.times(&self.slopes.scale), own)),
        );
        Formula::all(parts)
    }
}
