//! The pairing q(x, u) = ⟨x, u⟩ and the cycle sum S.

use itertools::Itertools;

use crate::number::{Form, Num, Poly, Vector, vector, write_tuple};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// The two halves x and u of a point.
pub fn halves<T>(z: &[T]) -> (&[T], &[T]) {
    z.split_at(z.len() / 2)
}

/// The x of one point with the value of another.
pub fn crossed<T: Clone>(a: &[T], b: &[T]) -> Vec<T> {
    [halves(a).0, halves(b).1].concat()
}

/// ⟨x of a, u of b⟩.
pub fn cross(a: &[Num], b: &[Num]) -> Num {
    vector::dot(halves(a).0, halves(b).1)
}

pub fn q(z: &[Num]) -> Num {
    cross(z, z)
}

pub fn symbolic_q(z: &[Poly]) -> Poly {
    let (x, u) = halves(z);
    Poly::dot(x, u)
}

/// The term ⟨x' − x, u⟩ of a step from (x, u) to (x', u').
pub fn step_term(from: &[Num], to: &[Num]) -> Num {
    cross(to, from) - q(from)
}

/// S = Σ ⟨x_{i+1} − x_i, u_i⟩ around a cycle.
pub fn cycle_sum(points: &[Vector]) -> Num {
    (0..points.len()).map(|i| step_term(&points[i], &points[(i + 1) % points.len()])).sum()
}

pub fn symbolic_cycle_sum(points: &[&[Poly]]) -> Poly {
    (0..points.len()).fold(Poly::default(), |sum, i| {
        let ((x, u), (next, _)) = (halves(points[i]), halves(points[(i + 1) % points.len()]));
        sum.plus(&Poly::dot(next, u)).minus(&Poly::dot(x, u))
    })
}

/// Adds `2 c ⟨x, u⟩` to a form, for the x and u of d coordinates that start at the given places.
pub fn add_pairing(form: &mut Form, c: i32, d: usize, x: usize, u: usize) {
    (0..d).for_each(|k| form.add_product(c.into(), x + k, u + k));
}

/// −2 S, on a 1 and the coordinates of `len` points.
pub fn negated_cycle_form(len: usize, d: usize) -> Form {
    let (mut form, x) = (Form::zero(1 + len * 2 * d), |place: usize| 1 + place % len * 2 * d);
    for place in 0..len {
        add_pairing(&mut form, 1, d, x(place), x(place) + d);
        add_pairing(&mut form, -1, d, x(place + 1), x(place) + d);
    }
    form
}

/// Whether q(a − b) = 0 for all points a and b of the cell.
pub fn is_flat(cell: &Cell) -> bool {
    if cell.is_point() {
        return true;
    }
    let directions = cell.directions();
    let mut pairs = directions.rows().iter().combinations_with_replacement(2);
    pairs.all(|pair| (cross(pair[0], pair[1]) + cross(pair[1], pair[0])).is_zero())
}

/// One p whose cycles settle an order, if there is one. In dimension 1 pairs settle every order.
pub fn deciding_p(order: Order, dimension: usize) -> Option<usize> {
    match order {
        _ if dimension == 1 => Some(1),
        Order::Finite(p) => Some(p),
        Order::Every => None,
    }
}

/// Maximal monotone is always enough for maximality. In these cases it is necessary too
/// (Rockafellar).
pub fn minty_decides(order: Order, dimension: usize) -> bool {
    deciding_p(order, dimension).is_none_or(|p| p == 1)
}

/// `x -> u` in the rule syntax.
pub fn write_pair(z: &[Num]) -> String {
    let (x, u) = halves(z);
    format!("{} -> {}", write_tuple(x), write_tuple(u))
}
