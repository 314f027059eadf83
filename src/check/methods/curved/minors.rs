//! The ways in which the tangent spaces of a sheet can fail to be monotone, or symmetric.

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::model::{Allowed, Formula, Sheet};
use crate::number::{Num, Poly};

/// There are 2^n principal minors, of up to n! terms.
pub const MOST_ROWS: usize = 6;

/// A symmetric matrix is semidefinite exactly when none of these is negative.
pub fn principal(matrix: Vec<Vec<Poly>>) -> impl Iterator<Item = Poly> {
    let is_used = |k: &usize| matrix[*k].iter().any(|entry| !entry.is_zero());
    let rows = (0..matrix.len()).filter(is_used).collect_vec();
    rows.into_iter().powerset().skip(1).map(move |rows| Poly::minor(&matrix, &rows, &rows))
}

/// ⟨dx, du⟩ for each two tangents, plus `sign` times the same the other way round.
fn pairings(sheet: &Sheet, sign: Num) -> Vec<Vec<Poly>> {
    let tangents = sheet.tangents();
    let cross = |a: &[Poly], b: &[Poly]| Poly::dot(halves(a).0, halves(b).1);
    let row = |a: &Vec<Poly>| {
        tangents.iter().map(|b| cross(a, b).plus(&cross(b, a).scaled(&sign))).collect()
    };
    tangents.iter().map(row).collect()
}

/// Where ⟨dx, du⟩ is negative for some tangent.
pub fn dents(sheet: &Sheet) -> impl Iterator<Item = Formula> {
    principal(pairings(sheet, Num::ONE)).map(|minor| sheet.part_with(minor, Allowed::NEGATIVE))
}

/// Where Σ du ∧ dx is not zero.
pub fn curls(sheet: &Sheet) -> impl Iterator<Item = Formula> {
    let rows = pairings(sheet, -Num::ONE).into_iter().enumerate();
    rows.flat_map(|(k, row)| row.into_iter().take(k))
        .map(|curl| sheet.part_with(curl, Allowed::NONZERO))
}
