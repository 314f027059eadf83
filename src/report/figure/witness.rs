//! A witness on top of a panel: its points in black, and a cycle's arrows between them.

use itertools::Itertools;

use super::canvas::{Anchor, Pixel, circle, distance, path, styled_text};
use super::view::Projection;
use super::window::Window;
use crate::model::{Witness, WitnessKind, WitnessPoint};
use crate::number::Vector;

/// Of a longer cycle, only the start is drawn.
const DRAWN: usize = 200;
/// A longer cycle has only its start numbered.
const NUMBERED: usize = 12;
const RING: f64 = 6.0;

pub fn points(witness: &Witness) -> Vec<Vector> {
    let ends = match &witness.kind {
        WitnessKind::Gap { ends, .. } => &ends[..],
        _ => &[],
    };
    witness.points.iter().take(DRAWN).chain(ends).map(WitnessPoint::coordinates).collect()
}

pub fn note(witness: &Witness) -> Option<String> {
    Some(match witness.kind {
        WitnessKind::Cycle { .. } if witness.points.len() > DRAWN => {
            format!("Black rings and arrows: the first {DRAWN} points of the witness cycle.")
        }
        WitnessKind::Cycle { .. } => {
            "Black rings and arrows: the witness cycle, numbered from 0.".to_owned()
        }
        WitnessKind::Gap { .. } => "Black rings: two points and their missing midpoint.".to_owned(),
        WitnessKind::Point { .. } | WitnessKind::Addable { .. } => {
            "Black ring: the witness.".to_owned()
        }
        WitnessKind::Tuple { .. } | WitnessKind::Escape { .. } => {
            "Black rings: the points of the witness.".to_owned()
        }
        WitnessKind::Parameters => return None,
    })
}

pub fn draw(witness: &Witness, view: &Projection, window: &Window) -> String {
    let pixels = points(witness).iter().map(|z| window.pixel(&view.of(z))).collect_vec();
    let rings = pixels.iter().map(|&at| circle(at, RING)).unique().join("");
    let (links, labels) = match witness.kind {
        WitnessKind::Cycle { .. } => {
            let steps = pixels.iter().circular_tuple_windows();
            let steps = steps.take(if witness.points.len() > DRAWN { DRAWN - 1 } else { DRAWN });
            (steps.map(|(&from, &to)| arrow(from, to)).collect(), numbers(&pixels))
        }
        WitnessKind::Gap { .. } => {
            (path(&pixels[1..], r#" stroke-dasharray="1 3""#), String::new())
        }
        _ => Default::default(),
    };
    format!(
        "<g class=\"witness\" fill=\"none\" stroke=\"#000\" stroke-width=\"1.4\">\n\
         {rings}{links}</g>\n{labels}"
    )
}

/// An arrow from ring to ring. It bends a little, to keep clear of the one that comes back.
fn arrow(from: Pixel, to: Pixel) -> String {
    let length = distance(from, to);
    if length < 3.0 * RING {
        return String::new();
    }
    let [dx, dy] = [0, 1].map(|k| (to[k] - from[k]) / length);
    let at = |along: f64, aside: f64| {
        [from[0] + along * dx + aside * dy, from[1] + along * dy - aside * dx]
    };
    let (tip, bend) = (length - RING - 1.0, (length / 12.0).min(10.0));
    let [[x0, y0], [x1, y1], [x2, y2]] = [at(RING, 1.0), at(length / 2.0, bend), at(tip, 1.0)];
    let head = path(
        &[at(tip - 9.0, 6.0), at(tip, 1.0), at(tip - 9.0, -1.0)],
        r##" fill="#000" stroke="none""##,
    );
    format!("<path d=\"M{x0:.1} {y0:.1}Q{x1:.1} {y1:.1} {x2:.1} {y2:.1}\"/>\n{head}")
}

/// The positions in the cycle, with one label for those that share a place.
fn numbers(pixels: &[Pixel]) -> String {
    let pixels = &pixels[..pixels.len().min(NUMBERED)];
    let label = |(first, &[x, y]): (usize, &Pixel)| {
        let here = pixels.iter().positions(|&other| distance(other, [x, y]) < RING).collect_vec();
        let style = r##" font-size="13" font-weight="bold" stroke="#fff" stroke-width="3" paint-order="stroke""##;
        let numbers = here.iter().join(", ");
        (here[0] == first).then(|| styled_text([x + 7.0, y - 8.0], Anchor::Start, style, &numbers))
    };
    pixels.iter().enumerate().filter_map(label).collect()
}
