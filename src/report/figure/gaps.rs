//! What a union of cells lacks of its closure, beyond the corners and edges of single cells.

use itertools::Itertools;

use crate::polyhedra::{Cell, Constraint, Relation};

/// The parts of the cells' open facets that no cell supplies, each with its cell's colour. A part
/// that only borders on a larger one is left out.
pub fn of(cells: &[(usize, Cell)]) -> Vec<(usize, Cell)> {
    let mut gaps = Vec::new();
    for (colour, cell) in cells.iter().filter(|(_, cell)| cell.dimension() > 1) {
        for facet in open_facets(cell) {
            let missing = cells.iter().fold(vec![facet], |rest, (_, cover)| less(&rest, cover));
            let is_minor = |gap: &Cell| {
                let mut larger = missing.iter().filter(|other| other.dimension() > gap.dimension());
                larger.any(|other| other.closure().includes(gap))
            };
            gaps.extend(missing.iter().filter(|gap| !is_minor(gap)).map(|g| (*colour, g.clone())));
        }
    }
    gaps
}

fn open_facets(cell: &Cell) -> Vec<Cell> {
    if cell.is_closed() {
        return Vec::new();
    }
    let planes = cell.strict_constraints().map(|c| Constraint::new(c.row, Relation::Zero));
    planes.filter_map(|plane| cell.closure().meet([plane])).collect_vec()
}

fn less(parts: &[Cell], cover: &Cell) -> Vec<Cell> {
    let apart = |own: &Cell| match own.intersection(cover) {
        Some(_) => own.without(cover),
        None => vec![own.clone()],
    };
    parts.iter().flat_map(apart).collect()
}
