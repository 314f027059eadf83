//! Operators on which S is one quadratic form.
//!
//! S depends only on the differences of its points. So a set with interior in an affine subspace
//! is p-cyclically monotone exactly when the subspace is, and that is when −S is positive
//! semidefinite on p of its directions, the remaining point being 0. The matrix is block
//! tridiagonal, and its corners are the matrices for smaller p.
//!
//! With Δ_i = z_{i+1} − z_i and ω(a, b) = ⟨a_x, b_u⟩ − ⟨b_x, a_u⟩,
//! `2S = Σ ω(z_{i+1}, z_i) − Σ q(Δ_i)`. If ω vanishes, p = 1 settles every p. If not, the first
//! sum measures an area while the second shrinks as a loop is divided more finely.

use itertools::Itertools;

use crate::model::pairing::{cross, cycle_sum, q};
use crate::model::{Attempt, Declined, Finding, PointSet, Shape, Theorem};
use crate::number::{Definiteness, Num, Vector, definiteness, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// Up to this p the shortest violating cycle is sought. Beyond, a loop is tried first.
const SHORT: usize = 64;
/// The most points that a witness is given.
const LONGEST_WITNESS: usize = 20_000;

/// A part of an operator that has interior in a cell.
struct Patch<'a> {
    cell: &'a Cell,
    /// A point of the cell near which the part holds all of the cell.
    anchor: Vector,
    shape: &'a Shape,
}

fn patches(shape: &Shape) -> Vec<Patch<'_>> {
    match shape {
        Shape::Region(region) if region.resolved().is_err() => {
            let anchor = region.resolved().as_ref().err();
            anchor
                .map(|anchor| Patch { cell: &region.domain, anchor: anchor.clone(), shape })
                .into_iter()
                .collect()
        }
        _ => shape
            .cells()
            .into_iter()
            .flatten()
            .map(|cell| Patch { cell, anchor: cell.centre(), shape })
            .collect(),
    }
}

/// An operator has the property if its affine hull has.
pub fn by_hull(operator: &PointSet, order: Order) -> Attempt {
    let spanning = operator.parts().map(|part| match (part.shape.cells(), &part.shape) {
        (None, Shape::Region(region)) => Some(std::slice::from_ref(&region.domain)),
        (cells, _) => cells,
    });
    let spanning = spanning.collect::<Option<Vec<_>>>().ok_or(Declined("some piece is curved"))?;
    let hull = Cell::joint_directions(spanning.into_iter().flatten());
    match violation(hull.rows(), order, false) {
        None => Ok(Finding::holds(Theorem::AffineHull(hull.rows().to_vec()))),
        Some(_) => Err(Declined("the affine hull lacks the property")),
    }
}

/// An operator lacks the property if one of its cells does. `witnessed` asks for the cycle, which
/// takes a search.
pub fn in_one_cell(operator: &PointSet, order: Order, witnessed: bool) -> Attempt {
    let patches = operator.parts().flat_map(|part| patches(&part.shape)).collect_vec();
    let violations = patches.iter().filter_map(|patch| {
        Some((patch, violation(patch.cell.directions().rows(), order, witnessed)?))
    });
    let (patch, violation) = violations
        .min_by_key(|(_, violation)| violation.points())
        .ok_or(Declined("no cell fails by itself"))?;
    Ok(match violation {
        Violation::Cycle(cycle) if witnessed => Finding::cycle(operator, order, patch.fit(&cycle)),
        violation => Finding::fails(Theorem::FineLoop(violation.points())),
    })
}

enum Violation {
    Cycle(Vec<Vector>),
    /// A loop with at most this many points, which is not written out.
    Loop(Num),
}

/// Two directions with ω > 0.
pub fn skew_pair(basis: &[Vector]) -> Option<(&Vector, &Vector)> {
    basis.iter().cartesian_product(basis).find(|(a, b)| skew(a, b).is_positive())
}

/// A cycle with S > 0 in the span of some directions, if one can be written out.
pub fn cycle_in(basis: &[Vector], order: Order) -> Option<Vec<Vector>> {
    if let Violation::Cycle(cycle) = violation(basis, order, true)? { Some(cycle) } else { None }
}

/// `short` asks for a short cycle even where any would do.
fn violation(basis: &[Vector], order: Order, short: bool) -> Option<Violation> {
    let Some((a, b)) = skew_pair(basis) else { return indefinite(basis, 1) };
    let p = if let Order::Finite(p) = order { p } else { usize::MAX };
    let shortest =
        (short || order != Order::Every).then(|| indefinite(basis, p.min(SHORT))).flatten();
    if shortest.is_some() || p <= SHORT {
        return shortest;
    }
    if let Some(cycle) = (short || order != Order::Every).then(|| ellipse(a, b, p)).flatten() {
        return Some(Violation::Cycle(cycle));
    }
    // The parallelogram on a and b, with m steps to a side, has S = ω − (q(a) + q(b))/m.
    let points = Num::from(4) * (((q(a) + q(b)) / skew(a, b)).max(Num::ZERO) + Num::ONE);
    if order == Order::Every || points <= Num::from(p + 1) {
        Some(Violation::Loop(points))
    } else {
        indefinite(basis, p)
    }
}

fn skew(a: &[Num], b: &[Num]) -> Num {
    cross(a, b) - cross(b, a)
}

/// A cycle of at most p + 1 points with S > 0, near an ellipse of q in the plane of a and b. Such
/// a loop needs about the fewest points. The rounding is harmless, since S is checked exactly.
fn ellipse(a: &[Num], b: &[Num], p: usize) -> Option<Vec<Vector>> {
    if a.iter().chain(b).any(Num::is_symbolic) || !q(a).is_positive() {
        return None;
    }
    let b = vector::step(b, &-((cross(a, b) + cross(b, a)).half() / q(a)), a);
    let stretch =
        Some(q(&b)).filter(Num::is_positive).and_then(|length| (q(a) / length).root(2))?;
    let b = vector::scale(
        &Num::simple_between(Some(&stretch), Some(&(&stretch * Num::ratio(1001, 1000)))),
        &b,
    );
    // With q(a) = q(b), n points give about S = πω − 2π² q(a)/n.
    let pi = Num::ratio(355, 113);
    let needed = Num::from(2) * &pi * q(a) / skew(a, &b);
    let n = usize::try_from(needed.floor().as_i64()?)
        .ok()
        .filter(|&n| n < LONGEST_WITNESS && n <= p)?;
    let n = (n + 1).min(p) + 1;
    let (angle, grid) = (pi / Num::from(n), Num::from(10).pow(2 * n.ilog10() + 4));
    let tangent = &angle + angle.pow(3) / Num::from(3);
    let turn = Num::angle_from_half_tangent(&tangent);
    let next = |point: &(Num, Num)| {
        let (cos, sin) = Num::add_angles(point, &turn);
        Some((cos.round_to(&grid), sin.round_to(&grid)))
    };
    let circle = std::iter::successors(Some((Num::ONE, Num::ZERO)), next).take(n);
    let cycle =
        circle.map(|(cos, sin)| vector::step(&vector::scale(&sin, a), &cos, &b)).collect_vec();
    cycle_sum(&cycle).is_positive().then_some(cycle)
}

/// A shortest cycle of at most p + 1 directions with S > 0.
fn indefinite(basis: &[Vector], p: usize) -> Option<Violation> {
    let k = basis.len();
    let products: Vec<Vector> =
        basis.iter().map(|a| basis.iter().map(|b| cross(a, b)).collect()).collect();
    let entry = |i: usize, j: usize| match j / k - i / k {
        0 => &products[i % k][j % k] + &products[j % k][i % k],
        1 => -&products[j % k][i % k],
        _ => Num::ZERO,
    };
    let Definiteness::Negative(weights) = definiteness(k * p, 2 * k, entry) else { return None };
    let origin = vector::zeros(basis[0].len());
    let direction = |weights: &[Num]| vector::weighted(origin.len(), weights.iter().zip(basis));
    let cycle = [origin.clone()].into_iter().chain(weights.chunks(k).map(direction)).collect_vec();
    Some(Violation::Cycle(cycle))
}

impl Violation {
    /// An upper bound on the number of points.
    fn points(&self) -> Num {
        match self {
            Violation::Cycle(cycle) => cycle.len().into(),
            Violation::Loop(points) => points.clone(),
        }
    }
}

impl Patch<'_> {
    /// Scales a cycle of directions down until it fits.
    fn fit(&self, cycle: &[Vector]) -> Vec<Vector> {
        debug_assert!(cycle_sum(cycle).is_positive());
        let inward = vector::sub(&self.cell.centre(), &self.anchor);
        let size = cycle.iter().flatten().map(Num::abs).max().expect("a cycle has points").floor()
            + Num::ONE;
        let holds = |z: &Vector| match self.shape {
            Shape::Region(region) => region.contains(z) && self.cell.contains(z),
            _ => self.cell.contains(z),
        };
        let mut t = Num::ONE;
        loop {
            let (base, scale) = (vector::step(&self.anchor, &t, &inward), &t * &t / &size);
            let points =
                cycle.iter().map(|direction| vector::step(&base, &scale, direction)).collect_vec();
            if points.iter().all(holds) {
                return points;
            }
            t = if t.bits() < 32 { t.half() } else { &t * &t };
        }
    }
}
