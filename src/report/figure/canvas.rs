//! SVG elements, and the layers in which they are stacked.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::report::escape::{xml, xml_safe};

/// From the top left corner of a window.
pub type Pixel = [f64; 2];

/// The first six are Okabe and Ito's, which stay apart under colour blindness.
const PALETTE: [&str; 12] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b3fa0", "#8c564b",
    "#8a9a00", "#d0104c", "#1b2a80", "#607d8b",
];

pub fn colour(number: usize) -> String {
    match PALETTE.get(number) {
        Some(colour) => (*colour).to_owned(),
        // Steps of the golden angle keep neighbours apart.
        None => format!("hsl({}, 65%, {}%)", number * 137 % 360, 32 + number % 3 * 11),
    }
}

/// From the bottom up. What belongs to the set covers what is only its boundary.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// The shadow of a face or a solid in space, where many overlap.
    Solid,
    Face,
    Sample,
    OpenEdge,
    Edge,
    /// A part that is a line by itself.
    Line,
    End,
    Point,
    OpenEnd,
}

impl Layer {
    /// The class of its groups, and their style in a colour.
    fn style(self, colour: &str) -> String {
        let stroke = |width| format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#);
        let (class, style) = match self {
            Layer::Solid => ("solid", format!(r#"fill="{colour}" opacity="0.09""#)),
            Layer::Face => ("face", format!(r#"fill="{colour}" opacity="0.25""#)),
            Layer::Sample => ("sample", format!(r#"fill="{colour}" fill-opacity="0.6""#)),
            Layer::OpenEdge => ("open-edge", stroke(1.5) + r#" stroke-dasharray="5 4""#),
            Layer::Edge => ("edge", stroke(1.5)),
            Layer::Line => ("line", stroke(2.5) + r#" stroke-linejoin="round""#),
            Layer::End => ("end", format!(r#"fill="{colour}""#)),
            Layer::Point => ("point", format!(r#"fill="{colour}""#)),
            Layer::OpenEnd => ("open-end", stroke(1.5).replace("none", "#fff")),
        };
        format!(r#"class="{class}" {style}"#)
    }
}

/// The elements of each layer and colour. A group is translucent as a whole, so parts of one piece
/// do not darken where they overlap.
#[derive(Default)]
pub struct Canvas(BTreeMap<(Layer, usize), Vec<String>>);

impl Canvas {
    pub fn dot(&mut self, layer: Layer, colour: usize, at: Pixel, radius: f64) {
        self.0.entry((layer, colour)).or_default().push(circle(at, radius));
    }

    /// A line through the pixels. In a layer that is filled, the polygon that they bound.
    pub fn path(&mut self, layer: Layer, colour: usize, pixels: &[Pixel]) {
        self.0.entry((layer, colour)).or_default().push(path(pixels, ""));
    }

    pub fn has_open_marks(&self) -> bool {
        self.0.keys().any(|(layer, _)| matches!(layer, Layer::OpenEdge | Layer::OpenEnd))
    }

    pub fn markup(&self) -> String {
        let group = |((layer, number), elements): (&(Layer, usize), &Vec<String>)| {
            let style = layer.style(&colour(*number));
            format!("<g {style}>\n{}</g>\n", elements.iter().unique().join(""))
        };
        self.0.iter().map(group).collect()
    }
}

pub fn distance(a: Pixel, b: Pixel) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn circle([x, y]: Pixel, radius: f64) -> String {
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\"/>\n")
}

/// `attributes` is empty or starts with a space.
pub fn path(pixels: &[Pixel], attributes: &str) -> String {
    let steps = pixels.iter().map(|[x, y]| format!("{x:.1} {y:.1}")).join("L");
    format!("<path d=\"M{steps}\"{attributes}/>\n")
}

pub fn line(from: Pixel, to: Pixel, colour: &str) -> String {
    path(&[from, to], &format!(" stroke=\"{colour}\""))
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub fn text(at: Pixel, anchor: Anchor, content: &str) -> String {
    styled_text(at, anchor, "", content)
}

/// The name of an axis.
pub fn title(at: Pixel, anchor: Anchor, content: &str) -> String {
    styled_text(at, anchor, r#" font-size="14" font-style="italic""#, content)
}

pub fn styled_text([x, y]: Pixel, anchor: Anchor, attributes: &str, content: &str) -> String {
    let anchor = match anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{anchor}{attributes}>{}</text>\n", xml(content))
}

pub fn shortened(text: &str, limit: usize) -> String {
    let text = xml_safe(text);
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
