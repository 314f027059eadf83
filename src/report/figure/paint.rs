//! From the content of a panel to dots, lines and faces.
//!
//! A hollow dot or a dashed line says that points are missing from the set in the panel. So a part
//! gets a hollow dot only where no other part supplies the point, and dashes only where no other
//! cell supplies the edge.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::canvas::{Canvas, Layer};
use super::content::Content;
use super::outline::Outline;
use super::scene::Scene;
use super::view::Projection;
use super::window::Window;
use crate::budget;
use crate::model::Part;
use crate::model::solve::{Solution, solve};
use crate::number::{Poly, Vector, vector};
use crate::polyhedra::Cell;

/// With more points than this, their dots are smaller.
const CROWD: usize = 100;

pub fn canvas(content: &Content, scene: &Scene, view: &Projection, window: &Window) -> Canvas {
    let mut painter = Painter {
        content,
        scene,
        view,
        window,
        canvas: Canvas::default(),
        dashed: Vec::new(),
        hollow: BTreeSet::new(),
    };
    content.cells.iter().for_each(|(colour, cell)| painter.cell(*colour, cell));
    content.gaps.iter().for_each(|(colour, gap)| painter.gap(*colour, gap));
    content.ends.iter().for_each(|(colour, z, closed)| painter.end(*colour, z, *closed));
    content.points.iter().for_each(|(z, colours)| painter.point(z, colours));
    let (mut canvas, pixel) = (painter.canvas, |z: &Vector| window.pixel(&view.of(z)));
    for (colour, curve) in &scene.curves {
        for line in curve.trace(pixel, |a, b| window.hides(a, b)) {
            canvas.path(Layer::Line, *colour, &line);
        }
    }
    for (colour, speck) in &scene.samples {
        let at = pixel(&speck.point);
        if window.shows(at) {
            canvas.dot(Layer::Sample, *colour, at, 1.6);
        }
    }
    canvas
}

struct Painter<'a> {
    content: &'a Content,
    scene: &'a Scene<'a>,
    view: &'a Projection,
    window: &'a Window,
    canvas: Canvas,
    /// The open marks so far, in any colour.
    dashed: Vec<Cell>,
    hollow: BTreeSet<Vector>,
}

impl Painter<'_> {
    fn cell(&mut self, colour: usize, cell: &Cell) {
        let Some(outline) = Outline::of(cell, self.window) else { return };
        let dimension = cell.dimension();
        if dimension > 1 {
            let layer = if cell.ambient() == 2 { Layer::Face } else { Layer::Solid };
            self.canvas.path(layer, colour, &outline.shadow);
        }
        for [a, b] in &outline.edges {
            if cell.contains(&vector::midpoint(a, b)) {
                let layer = if dimension == 1 { Layer::Line } else { Layer::Edge };
                self.canvas.path(layer, colour, &[a, b].map(|z| self.window.pixel(z)));
            } else {
                self.open_edge(colour, Cell::convex_hull([a, b]));
            }
        }
        if dimension == 1 || !cell.is_closed() {
            outline.corners.iter().for_each(|z| self.end(colour, z, cell.contains(z)));
        }
    }

    fn open_edge(&mut self, colour: usize, edge: Cell) {
        let less = |rest: Vec<Cell>, (_, cell): &(usize, Cell)| {
            let apart = |own: &Cell| match own.intersection(cell) {
                Some(common) if !common.is_point() => own.without(cell),
                _ => vec![own.clone()],
            };
            rest.iter().flat_map(apart).filter(|own| !own.is_point()).collect()
        };
        for missing in self.content.cells.iter().fold(vec![edge], less) {
            self.dash(colour, missing);
        }
    }

    /// Dashes that lie on others could fill their spaces, so each stretch is dashed once.
    fn dash(&mut self, colour: usize, segment: Cell) {
        if self.dashed.iter().any(|other| other.includes(&segment)) {
            return;
        }
        let ends = segment.vertices().map(|z| self.window.pixel(&z)).collect_vec();
        self.canvas.path(Layer::OpenEdge, colour, &ends);
        self.dashed.push(segment.closure());
    }

    fn gap(&mut self, colour: usize, gap: &Cell) {
        match (gap.dimension(), self.window.clip(gap)) {
            (0, _) => self.end(colour, &gap.first_vertex(), false),
            (1, Some(segment)) => self.dash(colour, segment),
            _ => {}
        }
    }

    fn end(&mut self, colour: usize, z: &Vector, is_closed: bool) {
        if is_closed {
            self.canvas.dot(Layer::End, colour, self.window.pixel(z), 3.0);
        } else if !self.is_supplied(z) && self.hollow.insert(z.clone()) {
            self.canvas.dot(Layer::OpenEnd, colour, self.window.pixel(z), 3.5);
        }
    }

    fn is_supplied(&self, z: &Vector) -> bool {
        budget::tick(50 * self.content.cells.len());
        let reaches = |part: &&Part| {
            let mut system = part.system().into_owned();
            system.point = system.point[self.view.coordinates.clone()].to_vec();
            let formula = system.reaching(&Poly::constants(z));
            matches!(solve(&formula, system.variables), Solution::Found(_))
        };
        self.content.points.contains_key(z)
            || self.content.cells.iter().any(|(_, cell)| cell.contains(z))
            || self
                .scene
                .curves
                .iter()
                .any(|(_, c)| c.track.reaches(self.view.coordinates.start, z))
            || self.scene.curved.iter().any(reaches)
    }

    /// Later colours lie on top, so where pieces share a point the earlier ones get wider rings.
    fn point(&mut self, z: &Vector, colours: &[usize]) {
        let (at, is_crowded) = (self.window.pixel(z), self.content.points.len() > CROWD);
        let radii: &[f64] = if is_crowded { &[1.8] } else { &[4.0, 6.0, 8.0] };
        for (colour, radius) in colours.iter().sorted().rev().dedup().zip(radii) {
            self.canvas.dot(Layer::Point, *colour, at, *radius);
        }
    }
}
