//! The operations that are linear: each keeps the points of a product of graphs that meet some
//! equations, and maps them. So cells go to cells, and systems to systems.

use itertools::Itertools;

use crate::model::{Formula, System};
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation};
use crate::syntax::ast::Linear;

/// The definitions. From the coordinates `z` of one point of each operand: the new point, and what
/// must be zero.
pub fn relate(linear: Linear, z: &[Poly], numbers: &[Poly], d: usize) -> [Vec<Poly>; 2] {
    use Linear::*;
    let times = |c: &Poly, a: &[Poly]| a.iter().map(|x| x.times(c)).collect_vec();
    let plus =
        |a: &[Poly], b: &[Poly]| a.iter().zip(b).map(|(a, b)| a.clone().plus(b)).collect_vec();
    let minus =
        |a: &[Poly], b: &[Poly]| a.iter().zip(b).map(|(a, b)| a.clone().minus(b)).collect_vec();
    let one = Poly::from(if linear == Negative { -Num::ONE } else { Num::ONE });
    let (c, none) = (numbers.first().unwrap_or(&one), Vec::new());
    // The points of two functions have one number each for their second side.
    let width = if linear == Sum && z.len() == 2 * d + 2 { d + 1 } else { z.len() };
    match (linear, &z.chunks(width).flat_map(|point| point.chunks(d)).collect_vec()[..]) {
        (Dom, &[x, _]) => [x.to_vec(), none],
        (Ran, &[_, u]) => [u.to_vec(), none],
        (Image, &[x, u]) => [u.to_vec(), minus(x, numbers)],
        (Zer, &[x, u]) => [x.to_vec(), u.to_vec()],
        (Fix, &[x, u]) => [x.to_vec(), minus(x, u)],
        (Inverse, &[x, u]) => [[u, x].concat(), none],
        (Negative | Multiple, &[a]) => [times(c, a), none],
        (Negative | Multiple, &[x, u]) => [[x, &times(c, u)].concat(), none],
        (Sum, &[a, b]) => [plus(a, b), none],
        (Sum, &[x, u, y, v]) => [[x, &plus(u, v)].concat(), minus(x, y)],
        (Compose, &[y, w, x, v]) => [[x, w].concat(), minus(y, v)],
        (Resolvent, &[x, u]) => [[&plus(x, &times(c, u)), x].concat(), none],
        (Restrict, &[x, u, y]) => [[x, u].concat(), minus(x, y)],
        (Intersection, _) => {
            [z[..z.len() / 2].to_vec(), minus(&z[..z.len() / 2], &z[z.len() / 2..])]
        }
        (Mix, &[x, u]) => {
            let side = |row: &[Poly]| plus(&times(&row[0], x), &times(&row[1], u));
            [numbers.chunks(2).flat_map(side).collect(), none]
        }
        _ => unreachable!("the sorts have been checked"),
    }
}

/// An operation with its numbers, as affine functions on the product.
#[derive(Debug)]
pub struct View {
    pub map: Vec<Vector>,
    pub equations: Vec<Vector>,
}

impl View {
    /// The product has `width` coordinates.
    pub fn new(linear: Linear, numbers: &[Num], width: usize, d: usize) -> Self {
        let all = relate(linear, &Poly::variables_in(0..width), &Poly::constants(numbers), d);
        let row = |poly: &Poly| poly.as_affine(width).expect("it is linear");
        let [map, equations] = all.map(|polys| polys.iter().map(row).collect());
        Self { map, equations }
    }

    pub fn of_point(&self, z: &[Num]) -> Option<Vector> {
        let at = |row: &Vector| vector::affine(row, z);
        self.equations
            .iter()
            .all(|row| at(row).is_zero())
            .then(|| self.map.iter().map(at).collect())
    }

    pub fn of_cells(&self, cells: &[&Cell]) -> Option<Cell> {
        if let Some(points) = cells.iter().map(|cell| cell.as_point()).collect::<Option<Vec<_>>>() {
            return self.of_point(&points.concat()).map(|z| Cell::point(&z));
        }
        let equations =
            self.equations.iter().map(|row| Constraint::new(row.clone(), Relation::Zero));
        let product = if let [only] = cells { (*only).clone() } else { Cell::product(cells) };
        Some(product.meet(equations)?.image(&self.map))
    }

    /// Its variables are those of the operands, in order.
    pub fn of_system(&self, product: System) -> System {
        let at = |row: &Vector| Poly::affine(row).compose(&|k| product.point[k].clone());
        let equations = self.equations.iter().map(|row| Formula::atom(at(row), Relation::Zero));
        let condition = Formula::all(equations.chain([product.condition.clone()]));
        System { variables: product.variables, point: self.map.iter().map(at).collect(), condition }
    }
}
