//! What goes into a figure: at most so many points, cells and curved parts, each with its colour.

use itertools::Itertools;

use super::cloud::{self, Speck};
use super::curve::Curve;
use crate::budget;
use crate::model::{Part, PointSet, Witness};
use crate::number::Vector;
use crate::polyhedra::Cell;
use crate::report::phrases::counted;

/// With more pieces than this, all have one colour.
const COLOURS: usize = 48;
const POINTS: usize = 2000;
const CELLS: usize = 300;
const CURVED_PARTS: usize = 24;
/// The samples of all curved parts together.
const SAMPLES: usize = 1500;

/// Each item comes with the number of its colour.
#[derive(Default)]
pub struct Scene<'a> {
    /// The piece that each colour stands for.
    pub names: Vec<&'a str>,
    pub points: Vec<(usize, Vector)>,
    pub cells: Vec<(usize, &'a Cell)>,
    pub curves: Vec<(usize, Curve<'a>)>,
    pub samples: Vec<(usize, Speck)>,
    /// The parts behind the curves and the samples.
    pub curved: Vec<&'a Part>,
    pub witness: Option<&'a Witness>,
    pub notes: Vec<String>,
}

impl<'a> Scene<'a> {
    pub fn of(graph: &'a PointSet, witness: Option<&'a Witness>) -> Self {
        let mut scene = Scene { witness, ..Scene::default() };
        let (mut cells, mut curved) = (Vec::new(), Vec::new());
        for (colour, part) in scene.coloured_parts(graph) {
            match part.shape.cells() {
                Some(own) => cells.extend(own.iter().map(|cell| (colour, cell))),
                None => curved.push((colour, part)),
            }
        }
        let (points, cells) = cells.into_iter().partition(|(_, cell)| cell.is_point());
        let points = scene.thinned(points, POINTS, "points");
        scene.points = points.iter().map(|(colour, cell)| (*colour, cell.first_vertex())).collect();
        scene.cells = scene.thinned(cells, CELLS, "polyhedra");
        let curved = scene.thinned(curved, CURVED_PARTS, "curved parts");
        scene.add_curved(&curved);
        scene.curved = curved.into_iter().map(|(_, part)| part).collect();
        scene
    }

    fn coloured_parts(&mut self, graph: &'a PointSet) -> Vec<(usize, &'a Part)> {
        let is_empty = |part: &Part| part.shape.cells().is_some_and(<[Cell]>::is_empty);
        let pieces = graph.pieces.iter().filter(|piece| !piece.parts.iter().all(|p| is_empty(p)));
        let pieces = pieces.collect_vec();
        match pieces.len() {
            0 => self.notes.push("There are no points to draw: it is empty.".to_owned()),
            1 if pieces[0].name == "1" => {}
            1..=COLOURS => self.names = pieces.iter().map(|piece| &*piece.name).collect(),
            count => self.notes.push(format!("All {count} pieces have the same colour.")),
        }
        let mut parts = Vec::new();
        for (position, piece) in pieces.into_iter().enumerate() {
            budget::tick(100);
            let colour = if self.names.is_empty() { 0 } else { position };
            parts.extend(piece.parts.iter().map(|part| (colour, &**part)));
        }
        parts
    }

    /// At most `limit` items, spread evenly over the list.
    fn thinned<T: Copy>(&mut self, items: Vec<T>, limit: usize, noun: &str) -> Vec<T> {
        if items.len() <= limit {
            return items;
        }
        self.notes.push(format!("Only {limit} of the {} {noun} are drawn.", items.len()));
        (0..limit).map(|k| items[k * (items.len() - 1) / (limit - 1)]).collect()
    }

    fn add_curved(&mut self, parts: &[(usize, &'a Part)]) {
        let mut missing = 0;
        for &(colour, part) in parts {
            if let Some(curve) = Curve::of(part) {
                self.curves.push((colour, curve));
                continue;
            }
            let samples = cloud::samples(part, SAMPLES / parts.len());
            missing += usize::from(samples.is_empty());
            self.samples.extend(samples.into_iter().map(|z| (colour, z)));
        }
        if !self.curves.is_empty() {
            self.notes.push("Curves are plotted through samples of their parameter.".to_owned());
        }
        if !self.samples.is_empty() {
            let note = "Small dots are samples of a part that is not polyhedral; \
                        it may reach beyond them.";
            self.notes.push(note.to_owned());
        }
        if !self.samples.is_empty() || self.curves.iter().any(|(_, curve)| !curve.is_faithful()) {
            self.notes.push("Ends and holes of curved parts may be missing.".to_owned());
        }
        if missing > 0 {
            let parts = counted(missing, "curved part");
            self.notes.push(format!("Not drawn: {parts} of which no samples were found."));
        }
    }
}
