//! A family each of whose members lies in an affine subspace. There −S is a quadratic form in p
//! directions, as in `exact/affine.rs`, and its matrix now depends on the parameters. A symmetric
//! matrix is semidefinite exactly when, for each size, the sum of its principal minors is not
//! negative; the recursion of Faddeev and LeVerrier gives those sums.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::{Inquiry, proved};
use crate::model::pairing::halves;
use crate::model::{Allowed, Argument, Attempt, Chart, Declined, Formula};
use crate::number::{Num, Poly};

const MOST_ROWS: usize = 24;

pub fn monotone(inquiry: &Inquiry, p: usize) -> Attempt {
    let (fixed, other) = (inquiry.fixed(), Declined("it is not one linear rule"));
    let chart = inquiry.charts(|_| Vec::new())?.into_iter().exactly_one().map_err(|_| other)?;
    // Roots and quotients of the parameters are the same at all points of a member.
    let tower = chart.tower(fixed);
    let is_constant = |v: usize| v < fixed || tower.links.iter().any(|link| link.0 == v);
    let constants = Chart {
        point: Vec::new(),
        signs: chart.signs.parted(|poly| poly.variables().all(is_constant)).0,
    };
    let free = chart.variables().into_iter().filter(|&v| !is_constant(v));
    let basis =
        free.map(|v| chart.point.iter().map(|poly| poly.derivative(v)).collect_vec()).collect_vec();
    let (own, k) = (constants.tower(fixed), basis.len());
    let is_linear = basis.iter().flatten().flat_map(Poly::variables).all(is_constant);
    if !is_linear
        || !constants.is_unique(&own, fixed)
        || own.links.len() < tower.links.len()
        || k.saturating_mul(p) > MOST_ROWS
    {
        return Err(other);
    }
    let cross = |i: usize, j: usize| Poly::dot(halves(&basis[i % k]).0, halves(&basis[j % k]).1);
    let entry = |i: usize, j: usize| match (i.max(j) / k - i.min(j) / k, i.max(j), i.min(j)) {
        (0, ..) => cross(i, j).plus(&cross(j, i)),
        (1, later, earlier) => cross(later, earlier).negated(),
        _ => Poly::default(),
    };
    let matrix = (0..k * p).map(|i| (0..k * p).map(|j| entry(i, j)).collect_vec()).collect_vec();
    let degenerate =
        own.links.iter().map(|(v, equation)| Allowed::ZERO.of(&equation.leading(*v).0));
    let faults = degenerate.chain(sums_of_minors(&matrix).map(|sum| Allowed::NEGATIVE.of(&sum)));
    let faults = faults.map(|fault| Formula::all([constants.signs.formula(), fault]));
    Ok(proved(
        Argument::Matrix,
        vec![inquiry.require("no sum of principal minors of -S is negative", faults)?],
    ))
}

/// For a symmetric matrix A: with B = A at first, the k-th is c = tr(B)/k, and the next B is A (c −
/// B).
fn sums_of_minors(matrix: &[Vec<Poly>]) -> impl Iterator<Item = Poly> {
    (1..=matrix.len()).scan(matrix.to_vec(), move |power, k| {
        let trace = (0..matrix.len()).fold(Poly::default(), |sum, i| sum.plus(&power[i][i]));
        let sum = trace.scaled(&Num::from(k).recip());
        let row = |own: &Vec<Poly>| {
            own.iter()
                .zip(&*power)
                .map(|(entry, column)| entry.times(&sum).minus(&Poly::dot(own, column)))
                .collect()
        };
        *power = matrix.iter().map(row).collect();
        Some(sum)
    })
}
