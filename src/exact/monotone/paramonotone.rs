//! A monotone operator is paramonotone if it has x -> v whenever its points x -> u and y -> v have
//! ⟨y − x, v − u⟩ = 0. On a pair of cells that product is a quadratic which is not negative, so its
//! zeros are a union of cells. The operator must cover their images under (x, u, y, v) ↦ (x, v).

use crate::budget;
use crate::model::pairing::{crossed, halves, negated_cycle_form, q};
use crate::number::{Poly, Vector, vector};
use crate::polyhedra::Cell;
use crate::polyhedra::cover::Union;
use crate::polyhedra::quadratic::zeros_or_negative;

/// Two such points of a monotone union of cells in R^d × R^d, whose x -> v it lacks.
pub fn failure(cells: &[Cell], d: usize) -> Option<[Vector; 2]> {
    let (union, n, z) = (Union::new(cells), cells.len(), Poly::variables_in(0..4 * d));
    let (first, second) = halves(&z);
    let form = negated_cycle_form(2, d);
    let map: Vec<Vector> =
        crossed(first, second).iter().filter_map(|x| x.as_affine(4 * d)).collect();
    let lacking = |zeros: &Cell| {
        let missing = union.uncovered(&zeros.image(&map))?;
        let pair = zeros.fibre(&map, &missing).expect("it is an image").centre();
        Some([pair[..2 * d].to_vec(), pair[2 * d..].to_vec()])
    };
    budget::find_first(n * n, 3000, |k| {
        let pair = [&cells[k / n], &cells[k % n]];
        if let [Some(a), Some(b)] = pair.map(Cell::as_point) {
            return q(&vector::sub(&a, &b))
                .is_zero()
                .then(|| lacking(&Cell::point(&[a, b].concat())))?;
        }
        let product = Cell::product(&pair);
        let zeros = zeros_or_negative(&product, &form).expect("the operator is monotone");
        zeros.cells_in(&product).iter().find_map(lacking)
    })
}
