//! Pictures of operators and sets, in SVG.
//!
//! `scene` chooses what is drawn and `view` from where. Each `panel` then frames it in a `window`
//! and has it painted on a `canvas`. Geometry stays exact up to the conversion to pixels, so an end
//! is open in the picture exactly when the set lacks it, however large or small the coordinates
//! are.

mod canvas;
mod content;
mod curved;
mod frame;
mod gaps;
mod legend;
mod outline;
mod paint;
mod panel;
mod scene;
mod witness;

use curved::{cloud, curve};
use frame::{axes, view, window};
use itertools::Itertools;

use super::escape::xml;
use crate::model::{PointSet, Witness};
use panel::Panel;
use scene::Scene;
use view::Projection;

/// The room for one panel with its labels, in pixels.
const COLUMN: f64 = 420.0;

const OPEN: &str = "Hollow dots and dashed lines are not part of the set.";
const FACES: &str = "Some faces are not part of the set; only their edges are marked.";

/// An `<svg>` element without identifiers or style sheet, so that a page can hold many.
pub fn svg(graph: &PointSet, witness: Option<&Witness>) -> String {
    let scene = Scene::of(graph, witness);
    let panels = Projection::all(graph).iter().map(|view| Panel::draw(&scene, view)).collect_vec();
    let (mut body, mut width, mut top) = (String::new(), 0.0, 0.0);
    for panel in &panels {
        body += &format!("<g transform=\"translate({width} 0)\">\n{}</g>\n", panel.markup);
        (width, top) = (width + COLUMN, panel.height.max(top));
    }
    let open = panels.iter().any(|panel| panel.has_open_marks).then(|| OPEN.to_owned());
    let faces = panels.iter().any(|panel| panel.has_open_faces).then(|| FACES.to_owned());
    let notes = Projection::note(graph).into_iter().chain(scene.notes).chain(open).chain(faces);
    let notes = notes.chain(witness.and_then(witness::note)).collect_vec();
    let (legend, height) = legend::draw(&scene.names, &notes, top, width);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" font-size=\"12\" \
         font-family=\"Helvetica, Arial, sans-serif\" fill=\"#222\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}{legend}</svg>\n",
        xml(&graph.name)
    )
}
