//! Whether finitely many points are p-cyclically monotone.
//!
//! They are exactly when no closed walk of p + 1 steps has positive weight, that is, when the
//! diagonal of the (p + 1)-th max-plus power of the weights is not positive. A step from a point
//! to itself weighs 0, so the powers increase, and repeated squaring finds the shortest positive
//! cycle in O(n³ log p). A shortest one visits no point twice, so p beyond n adds nothing.
//! Pairs and [`triples`] are tried first, and need no matrix.

use super::weights::Weights;
use super::{potential, triples};
use crate::budget;
use crate::model::pairing::{cross, halves};
use crate::number::maxplus::{self, Computation, Entry, Matrix};
use crate::number::{Screen, Vector, in_one_field, vector};
use crate::syntax::ast::Order;

/// Up to this many points, looking for the shortest violating cycle is cheap.
const FEW: usize = 200;

/// What the closed walks on some points show.
pub enum Walks {
    /// No cycle of any length is positive, as these heights show.
    Potential(Vector),
    /// No cycle of the order asked is positive.
    Bounded,
    Positive(Vec<usize>),
}

pub fn examine(points: &[Vector], order: Order) -> Walks {
    let unified = in_one_field(points);
    let points = unified.as_deref().unwrap_or(points);
    if points.len() <= FEW {
        return examine_in_order(points, order);
    }
    let positions = Screen::arrangement(&points.iter().map(|z| halves(z).1).collect::<Vec<_>>());
    // A translation keeps every cycle sum, and small numbers round better.
    let centre = &points[positions[positions.len() / 2]];
    match examine_in_order(
        &positions.iter().map(|&i| vector::sub(&points[i], centre)).collect::<Vec<_>>(),
        order,
    ) {
        Walks::Positive(cycle) => {
            Walks::Positive(cycle.into_iter().map(|k| positions[k]).collect())
        }
        Walks::Potential(moved) => {
            let mut heights = vector::zeros(points.len());
            for (height, &i) in moved.into_iter().zip(&positions) {
                heights[i] = height + cross(&points[i], centre);
            }
            Walks::Potential(heights)
        }
        Walks::Bounded => Walks::Bounded,
    }
}

fn examine_in_order(points: &[Vector], order: Order) -> Walks {
    let weights = Weights::new(points);
    let longest = match order {
        Order::Finite(p) => p + 1,
        Order::Every => usize::MAX,
    };
    let cycle = match potential::find(&weights) {
        Ok(heights) => return Walks::Potential(heights),
        Err(cycle) => cycle,
    };
    if let Some(pair) = positive_pair(&weights) {
        return Walks::Positive(pair);
    }
    if points.len() > FEW && cycle.len() <= FEW {
        let own: Vec<_> = cycle.iter().map(|&i| points[i].clone()).collect();
        if let Some(shorter) = shortest(&Weights::new(&own), longest.min(own.len())) {
            return Walks::Positive(shorter.into_iter().map(|k| cycle[k]).collect());
        }
    }
    if points.len() > FEW && cycle.len() <= longest {
        return Walks::Positive(cycle);
    }
    shortest(&weights, longest.min(cycle.len())).map_or(Walks::Bounded, Walks::Positive)
}

/// Two points with ⟨x_i, u_j⟩ + ⟨x_j, u_i⟩ − q_j > q_i. This needs no matrix.
fn positive_pair(weights: &Weights) -> Option<Vec<usize>> {
    let joined = |a: &[Vector], b: &[Vector]| -> Vec<Vector> {
        a.iter().zip(b).map(|(a, b)| [&a[..], b].concat()).collect()
    };
    let (rows, points) = (joined(&weights.u, &weights.x), joined(&weights.x, &weights.u));
    let (screen, offsets) = (Screen::new(&rows, &points), vector::neg(&weights.q));
    let functions = screen.with_offsets(&offsets);
    budget::find_first(weights.len(), screen.cost(), |i| {
        Some(vec![i, *functions.all_above(i, &weights.q[i], i + 1).first()?])
    })
}

/// A shortest positive cycle of at most `longest` points, given that no pair is positive.
fn shortest(weights: &Weights, longest: usize) -> Option<Vec<usize>> {
    if longest < 3 {
        return None;
    }
    let triple = triples::positive(weights, weights.len() > FEW);
    if triple.is_some() || longest == 3 {
        return triple;
    }
    maxplus::with_entries(weights.bound(longest), Shortest { weights, longest })
}

/// Forms no sum of more than `longest` weights.
struct Shortest<'a> {
    weights: &'a Weights,
    longest: usize,
}

impl Computation for Shortest<'_> {
    type Output = Option<Vec<usize>>;

    fn run<E: Entry>(self) -> Self::Output {
        let steps = Matrix::<E>::new(self.weights.len(), |i, j| self.weights.step(i, j));
        let (start, length) = first_positive_power(&steps, self.longest)?;
        Some(heaviest_closed_walk(&steps, start, length))
    }
}

/// The least exponent up to `longest` whose power has a positive diagonal entry, and that entry's
/// place. Binary search: `clean` grows while its diagonal stays at zero.
fn first_positive_power<E: Entry>(steps: &Matrix<E>, longest: usize) -> Option<(usize, usize)> {
    let mut squares = vec![steps.clone()];
    while let [.., top] = &squares[..]
        && 1 << squares.len() < longest
        && top.positive_diagonal(top).is_none()
    {
        squares.push(top.times(top));
    }
    let mut length = 1 << (squares.len() - 1);
    let mut clean = squares[squares.len() - 1].clone();
    for (bit, square) in squares.iter().enumerate().rev() {
        if length + (1 << bit) <= longest && clean.positive_diagonal(square).is_none() {
            length += 1 << bit;
            if length == longest {
                return None;
            }
            clean = clean.times(square);
        }
    }
    Some((clean.positive_diagonal(steps).expect("one more step is positive"), length + 1))
}

fn heaviest_closed_walk<E: Entry>(steps: &Matrix<E>, start: usize, length: usize) -> Vec<usize> {
    let next = |row: &Vec<E>| Some(steps.advance(row));
    let reach: Vec<_> =
        std::iter::successors(Some(steps.rows[start].clone()), next).take(length - 1).collect();
    let mut walk = vec![start];
    for row in reach.iter().rev() {
        let column: Vec<E> =
            steps.rows.iter().map(|from| from[walk[walk.len() - 1]].clone()).collect();
        walk.push(E::position_of(&E::best_sum(row, &column), row, &column));
    }
    walk[1..].reverse();
    walk
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::model::pairing::cycle_sum;
    use crate::number::Num;
    use crate::property::for_all;

    /// Points near a rotation, so that the shortest violating cycles have many different lengths.
    fn near_rotation(count: usize) -> impl Strategy<Value = Vec<Vector>> {
        (0..5i64, vec((-9..10i64, -9..10i64, 0..2i64), count)).prop_map(|(stretch, all)| {
            let point = |(x, y, noise): (i64, i64, i64)| {
                [x, y, stretch * x - 2 * y + noise, 2 * x + stretch * y]
            };
            all.into_iter().map(|each| point(each).map(Num::from).to_vec()).collect()
        })
    }

    fn shortest_length(points: &[Vector], order: Order) -> Option<usize> {
        let Walks::Positive(cycle) = examine(points, order) else { return None };
        assert!(cycle_sum(&cycle.iter().map(|&i| points[i].clone()).collect_vec()).is_positive());
        Some(cycle.len())
    }

    #[test]
    fn finds_the_shortest_cycle_that_brute_force_finds() {
        let lengths = for_all(250, near_rotation(7), |points| {
            let violated = |&len: &usize| {
                points
                    .iter()
                    .cloned()
                    .permutations(len)
                    .any(|cycle| cycle_sum(&cycle).is_positive())
            };
            let expected = (2..=7).find(violated);
            assert_eq!(shortest_length(&points, Order::Every), expected);
            for p in 1..8 {
                assert_eq!(
                    shortest_length(&points, Order::Finite(p)),
                    expected.filter(|&len| len <= p + 1)
                );
            }
            expected
        });
        assert!(lengths.iter().unique().count() >= 5, "{lengths:?}");
    }

    #[test]
    fn one_bad_row_among_thousands_is_found() {
        let mut rng = fastrand::Rng::with_seed(22);
        for unit in [Num::ONE, Num::from(10).pow(20) + Num::ONE] {
            // The gradient of (x² + y²)/2 on a grid. Moving one value by 1 leaves it monotone.
            let grid = (0..50).cartesian_product(0..50);
            let mut points = grid
                .map(|(x, y)| [x, y, x, y].map(|c| Num::from(c) * &unit).to_vec())
                .collect_vec();
            rng.shuffle(&mut points);
            assert_eq!(shortest_length(&points, Order::Every), None);
            let row =
                points.iter().position(|z| z[0] == Num::from(20) * &unit && z[1] == z[0]).unwrap();
            points[row][2] += unit.clone();
            assert_eq!(shortest_length(&points, Order::Finite(1)), None);
            points[row][2] += Num::ratio(1, 1000);
            assert_eq!(shortest_length(&points, Order::Finite(1)), Some(2));
        }
    }

    #[test]
    fn every_entry_type_agrees_on_both_sides_of_its_bound() {
        let lengths = for_all(6, near_rotation(70), |points| {
            let expected = shortest_length(&points, Order::Finite(9));
            for bits in (14..34).chain(46..66).chain(110..130) {
                let factor = Num::from(2).pow(bits) - Num::ONE;
                let stretched = points
                    .iter()
                    .map(|z| [&z[..2], &vector::scale(&factor, &z[2..])].concat())
                    .collect_vec();
                assert_eq!(shortest_length(&stretched, Order::Finite(9)), expected, "{bits} bits");
            }
            expected
        });
        // Shorter cycles are found before any matrix is formed.
        assert!(lengths.iter().any(|length| length.is_none_or(|n| n > 3)), "{lengths:?}");
    }
}
