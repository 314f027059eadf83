//! One view of a scene: its exact content, a window on that, and the frame around the drawing.

use super::axes::Axes;
use super::canvas::{Anchor, styled_text};
use super::content::Content;
use super::scene::Scene;
use super::view::Projection;
use super::{paint, witness};

/// The margins to the left of the window, above it and below it.
const LEFT: f64 = 58.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 40.0;

pub struct Panel {
    pub markup: String,
    pub height: f64,
    pub has_open_marks: bool,
    pub has_open_faces: bool,
}

impl Panel {
    pub fn draw(scene: &Scene, view: &Projection) -> Self {
        let content = Content::of(scene, view);
        let window = content.window(scene, view);
        let canvas = paint::canvas(&content, scene, view, &window);
        let (axes, [width, height]) = (Axes::draw(&window, &view.names), window.size);
        let size = format!(r#"width="{width}" height="{height}""#);
        let markup = [
            format!("<g transform=\"translate({LEFT} {TOP})\">\n"),
            styled_text([width / 2.0, -22.0], Anchor::Middle, r#" font-size="15""#, &view.title),
            format!("<svg {size} overflow=\"hidden\">\n{}{}</svg>\n", axes.lines, canvas.markup()),
            format!("<rect {size} fill=\"none\" stroke=\"#bbb\"/>\n{}", axes.labels),
            scene.witness.map(|own| witness::draw(own, view, &window)).unwrap_or_default(),
            "</g>\n".to_owned(),
        ];
        Self {
            markup: markup.concat(),
            height: TOP + height + BOTTOM,
            has_open_marks: canvas.has_open_marks(),
            has_open_faces: content.gaps.iter().any(|(_, gap)| gap.dimension() > 1),
        }
    }
}
