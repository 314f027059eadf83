//! What one panel shows exactly, and a window that holds it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::scene::Scene;
use super::view::{Projection, approximate_all};
use super::window::Window;
use super::{gaps, witness};
use crate::number::Vector;
use crate::polyhedra::Cell;

/// The exact part of a scene, in the coordinates of a view.
#[derive(Default)]
pub struct Content {
    /// With the colours that meet at each.
    pub points: BTreeMap<Vector, Vec<usize>>,
    pub cells: Vec<(usize, Cell)>,
    /// What the cells together leave out of their boundaries.
    pub gaps: Vec<(usize, Cell)>,
    /// The ends of curves, and whether each belongs to its curve.
    pub ends: Vec<(usize, Vector, bool)>,
}

impl Content {
    pub fn of(scene: &Scene, view: &Projection) -> Self {
        let mut content = Self::default();
        let seen = |z: &Vector| z[view.coordinates.clone()].to_vec();
        for (colour, z) in &scene.points {
            content.points.entry(seen(z)).or_default().push(*colour);
        }
        for (colour, cell) in &scene.cells {
            let cell = cell.project(view.coordinates.clone());
            match cell.as_point() {
                Some(z) => content.points.entry(z).or_default().push(*colour),
                None => content.cells.push((*colour, cell)),
            }
        }
        for (colour, curve) in &scene.curves {
            content
                .ends
                .extend(curve.ends(view).into_iter().map(|(z, closed)| (*colour, z, closed)));
        }
        content.gaps = gaps::of(&content.cells);
        content
    }

    pub fn window(&self, scene: &Scene, view: &Projection) -> Window {
        let cells = || self.cells.iter().map(|(_, cell)| cell);
        let exact = self.points.keys().cloned().chain(cells().flat_map(Cell::vertices));
        let exact = exact.chain(self.gaps.iter().flat_map(|(_, gap)| gap.vertices()));
        let exact = exact.chain(self.ends.iter().map(|(_, z, _)| z.clone()));
        let specks = || scene.samples.iter().map(|(_, speck)| speck);
        let has_centre = specks().any(|speck| speck.is_central);
        let framed = specks().filter(|speck| speck.is_central || !has_centre);
        let others = (scene.curves.iter().flat_map(|(_, curve)| curve.anchors(view)))
            .chain(framed.map(|speck| speck.point.clone()))
            .chain(scene.witness.into_iter().flat_map(witness::points));
        let anchors = exact.map(|z| approximate_all(&z)).chain(others.map(|z| view.of(&z)));
        let rays = cells().flat_map(Cell::rays).map(|ray| approximate_all(&ray)).collect_vec();
        Window::around(view.names.len(), anchors.collect(), &rays)
    }
}
