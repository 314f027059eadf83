//! Which coordinates each panel shows, and how three of them are laid on the plane.

use std::ops::Range;

use crate::model::PointSet;
use crate::number::{Num, Vector, vector};
use crate::report::figure::canvas::shortened;
use crate::report::notation::coordinate_names;
use crate::syntax::ast::Sort;

/// The directions "right" and "up" in space, in hundredths, for an eye above the x-axis.
const CAMERA: [[i64; 3]; 2] = [[-31, 95, 0], [-50, -16, 85]];

/// The coordinates that one panel shows.
pub struct Projection {
    pub title: String,
    /// One, two or three coordinates of the graph's points.
    pub coordinates: Range<usize>,
    pub names: Vec<String>,
}

impl Projection {
    pub fn all(graph: &PointSet) -> Vec<Projection> {
        let (d, name) = (graph.dimension, shortened(&graph.name, 40));
        let names = coordinate_names(graph.width(), graph.sort);
        let view = |title: String, coordinates: Range<usize>| Projection {
            title,
            names: names[coordinates.clone()].to_vec(),
            coordinates,
        };
        let shown = if d <= 3 { d } else { 2 };
        match graph.sort {
            Sort::Function if d <= 2 => vec![view(format!("graph of {name}"), 0..d + 1)],
            Sort::Function => vec![view(format!("dom({name})"), 0..shown)],
            Sort::Set => vec![view(name, 0..shown)],
            Sort::Operator if d == 1 => vec![view(format!("graph of {name}"), 0..2)],
            Sort::Operator => vec![
                view(format!("dom({name})"), 0..shown),
                view(format!("ran({name})"), d..d + shown),
            ],
        }
    }

    /// What a reader must know of the views, if they lose something.
    pub fn note(graph: &PointSet) -> Option<String> {
        let shown =
            || Projection::all(graph).iter().map(|view| view.names.join(", ")).collect::<Vec<_>>();
        match graph.dimension {
            ..=2 => None,
            3 => Some("A parallel projection of three dimensions; nothing is hidden.".to_owned()),
            d => Some(format!("A projection of {d} dimensions onto {}.", shown().join(" and "))),
        }
    }

    pub fn of(&self, z: &[Num]) -> Vector {
        approximate_all(&z[self.coordinates.clone()])
    }
}

/// A fraction that no picture can tell from the number, and that is quick to compute with.
pub fn approximate(x: &Num) -> Num {
    if x.is_rational() {
        return x.clone();
    }
    let close = |bits: u32| {
        let (low, high) = x.bounds(bits);
        ((&high - &low) * Num::from(1u64 << 40) <= low.abs()).then_some(low)
    };
    (6..16).find_map(|doublings| close(1 << doublings)).unwrap_or(Num::ZERO)
}

pub fn approximate_all(z: &[Num]) -> Vector {
    z.iter().map(approximate).collect()
}

/// The place on the page of a point with one, two or three coordinates.
pub fn flatten(z: &[Num]) -> [Num; 2] {
    match z {
        [x] => [x.clone(), Num::ZERO],
        [x, y] => [x.clone(), y.clone()],
        _ => CAMERA.map(|row| vector::dot(&row.map(|entry| Num::ratio(entry, 100)), z)),
    }
}
