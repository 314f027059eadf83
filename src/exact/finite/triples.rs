//! A positive cycle of three points, found without the matrix of all steps.
//!
//! A step weighs w(a, b) = ⟨s_a, t_b⟩, for the *source* s = (u, −q) and the *target* t = (x, 1).
//! The points come in blocks of neighbours. For any centres s_A and t_B of two blocks,
//!
//!   w(a, b) = ⟨s_a, t_B⟩ + ⟨s_A, t_b⟩ + [⟨s_a − s_A, t_b − t_B⟩ − ⟨s_A, t_B⟩].
//!
//! With each bracket at its maximum, a cycle through three blocks is a sum of three terms in one
//! point each. Only where their maxima add up to more than 0 are the points themselves tried.

use std::ops::Range;

use itertools::Itertools;

use super::weights::Weights;
use crate::budget;
use crate::number::maxplus::{self, Computation, Entry};
use crate::number::{Num, Vector, vector};

/// No sum here is greater than one of this many steps can be.
const STEPS: usize = 15;
/// About this many third points are tried together, so that they stay in the cache.
const BATCH: usize = 1024;

/// Given that no pair is positive. `Screen::arrangement` makes neighbours of the points in a block.
pub fn positive(weights: &Weights, is_arranged: bool) -> Option<Vec<usize>> {
    let n = weights.len();
    let size = if is_arranged { (n.isqrt() / 3).next_power_of_two().max(16) } else { n };
    let blocks = (0..n).step_by(size).map(|start| start..n.min(start + size)).collect();
    let source = |(u, q): (&Vector, &Num)| vector::prepend(-q, u);
    let sources = weights.u.iter().zip(&weights.q).map(source).collect();
    let targets = weights.x.iter().map(|x| vector::prepend(Num::ONE, x)).collect();
    maxplus::with_entries(weights.bound(STEPS), Triples { sources, targets, blocks })
}

struct Triples {
    sources: Vec<Vector>,
    targets: Vec<Vector>,
    blocks: Vec<Range<usize>>,
}

/// Vectors, by coordinate.
struct Columns<E>(Vec<Vec<E>>);

impl<E: Entry> Columns<E> {
    fn new(vectors: &[Vector]) -> Self {
        let column = |k: usize| vectors.iter().map(|v| E::from_num(v[k].clone())).collect();
        Self((0..vectors[0].len()).map(column).collect())
    }

    fn part(&self, ranges: &[Range<usize>]) -> Self {
        let part =
            |all: &Vec<E>| ranges.iter().map(|range| &all[range.clone()]).collect_vec().concat();
        Self(self.0.iter().map(part).collect())
    }

    /// The dot products of one of these vectors with all others.
    fn dots(&self, i: usize, others: &Self) -> Vec<E> {
        let mut sums = vec![E::default(); others.0[0].len()];
        for (own, other) in self.0.iter().zip(&others.0) {
            budget::tick(sums.len() * E::COST / 8);
            E::add_multiple(&mut sums, &own[i], other);
        }
        sums
    }
}

/// The terms of the header's identity, first by block.
struct Split<E> {
    /// ⟨s_a, t_B⟩.
    into: Vec<Vec<E>>,
    /// ⟨s_A, t_b⟩.
    out_of: Vec<Vec<E>>,
    /// The maximum of the bracket.
    rest: Vec<Vec<E>>,
}

impl Triples {
    /// A centre for each block, whole where the vectors are, and each vector less its centre.
    fn centred(&self, vectors: &[Vector]) -> (Vec<Vector>, Vec<Vector>) {
        let centre = |block: &[Vector]| -> Vector {
            let mean = |k: usize| {
                let mean = block.iter().map(|v| v[k].clone()).sum::<Num>() / Num::from(block.len());
                if mean.is_rational() { mean.floor() } else { block[0][k].clone() }
            };
            (0..block[0].len()).map(mean).collect()
        };
        let blocks = || self.blocks.iter().map(|block| &vectors[block.clone()]);
        let centres = blocks().map(centre).collect_vec();
        let moved =
            blocks().zip(&centres).flat_map(|(block, c)| block.iter().map(|v| vector::sub(v, c)));
        let moved = moved.collect();
        (centres, moved)
    }

    fn split<E: Entry>(&self, sources: &Columns<E>, targets: &Columns<E>) -> Split<E> {
        let (m, n) = (self.blocks.len(), self.sources.len());
        let ((s, s_moved), (t, t_moved)) =
            (self.centred(&self.sources), self.centred(&self.targets));
        let [s_centres, s_moved, t_centres, t_moved] =
            [&s, &s_moved, &t, &t_moved].map(|all| Columns::<E>::new(all));
        let rest = |a: usize| {
            let mut rows = self.blocks[a].clone().map(|i| s_moved.dots(i, &t_moved));
            let mut highest = rows.next().expect("a block has a point");
            rows.for_each(|row| E::relax(&mut highest, &E::default(), &row));
            let bracket = |(block, t): (&Range<usize>, &Vector)| {
                let top = highest[block.clone()].iter().max().expect("a block has a point");
                top.plus(&E::from_num(-vector::dot(&s[a], t)))
            };
            self.blocks.iter().zip(&t).map(bracket).collect()
        };
        Split {
            into: budget::map(m, n, |b| t_centres.dots(b, sources)),
            out_of: budget::map(m, n, |a| s_centres.dots(a, targets)),
            rest: budget::map(m, n * n / m, rest),
        }
    }

    /// Whether a cycle through these blocks may be positive.
    fn is_open<E: Entry>(&self, split: &Split<E>, [a, b, c]: [usize; 3]) -> bool {
        let term = |[from, own, to]: [usize; 3]| {
            let (onward, home, block) = (&split.into[to], &split.out_of[from], &self.blocks[own]);
            E::best_sum(&onward[block.clone()], &home[block.clone()]).plus(&split.rest[own][to])
        };
        term([c, a, b]).plus(&term([a, b, c])).plus(&term([b, c, a])) > E::default()
    }
}

impl Computation for Triples {
    type Output = Option<Vec<usize>>;

    /// Each cycle starts at its least point.
    fn run<E: Entry>(self) -> Self::Output {
        let (m, size) = (self.blocks.len(), self.blocks[0].len());
        let (sources, targets) = (Columns::<E>::new(&self.sources), Columns::new(&self.targets));
        let split = (m > 1).then(|| self.split(&sources, &targets));
        let through = |firsts: &Range<usize>, seconds: &Range<usize>, thirds: &[Range<usize>]| {
            let (leaving, reached) = (sources.part(thirds), targets.part(thirds));
            let homes = firsts.clone().map(|i| targets.dots(i, &leaving)).collect_vec();
            seconds.clone().find_map(|j| {
                let onward = sources.dots(j, &reached);
                budget::tick(size * onward.len() * E::COST / 8);
                (firsts.start..firsts.end.min(j)).zip(&homes).find_map(|(i, home)| {
                    let steps = sources.0.iter().zip(&targets.0).map(|(s, t)| s[i].times(&t[j]));
                    let best = E::best_sum(&onward, home);
                    (steps.fold(best.clone(), |sum, term| sum.plus(&term)) > E::default()).then(
                        || {
                            let k = thirds
                                .iter()
                                .cloned()
                                .flatten()
                                .nth(E::position_of(&best, &onward, home));
                            vec![i, j, k.expect("one of the third points")]
                        },
                    )
                })
            })
        };
        budget::find_first(m, m * m * size, |a| {
            (a..m).find_map(|b| {
                budget::tick(m * size * E::COST);
                let open = (a..m)
                    .filter(|&c| split.as_ref().is_none_or(|split| self.is_open(split, [a, b, c])));
                let open = open.map(|c| self.blocks[c].clone()).collect_vec();
                let mut batches = open.chunks(BATCH.div_ceil(size));
                batches.find_map(|thirds| through(&self.blocks[a], &self.blocks[b], thirds))
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Screen;

    /// The map is 2-cyclically monotone with little to spare, and one value is moved.
    #[test]
    fn blocks_hide_no_cycle_that_brute_force_finds() {
        let mut rng = fastrand::Rng::with_seed(16);
        let found = (0..60).map(|round| {
            let point = |(x, y): (i64, i64)| [x, y, 10 * x - 17 * y, 17 * x + 10 * y];
            let mut points =
                (0..150).map(|_| point((rng.i64(-60..60), rng.i64(-60..60)))).collect_vec();
            points[0][2 + round % 2] += rng.i64(-40..40);
            let exact = points.iter().map(|z| z.map(Num::from)).collect_vec();
            let order = Screen::arrangement(&exact.iter().map(|z| &z[..2]).collect_vec());
            let step = |i: usize, j: usize| {
                let (a, b) = (points[order[i]], points[order[j]]);
                (b[0] - a[0]) * a[2] + (b[1] - a[1]) * a[3]
            };
            let sum = |i, j, k| step(i, j) + step(j, k) + step(k, i);
            let moved = order.iter().position(|&i| i == 0).unwrap();
            let expected = (0..150).cartesian_product(0..150).any(|(j, k)| sum(moved, j, k) > 0);
            let factor = Num::from(2).pow([0, 20, 60, 130][round % 4]);
            let scaled =
                |&i: &usize| [&exact[i][..2], &vector::scale(&factor, &exact[i][2..])].concat();
            let cycle = positive(&Weights::new(&order.iter().map(scaled).collect_vec()), true);
            assert_eq!(cycle.map(|c| sum(c[0], c[1], c[2]) > 0), expected.then_some(true));
            expected
        });
        assert!((10..50).contains(&found.filter(|&found| found).count()));
    }
}
