//! The generators of `coq/Generators.v`: vertices and rays of flat cells, in whole numbers.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::assertion::Assertion;
use super::{Datum, Obstacle, projection};
use crate::budget;
use crate::exact::potential;
use crate::exact::weights::Weights;
use crate::model::pairing::{cross, halves, q};
use crate::number::{Num, Poly, Vector, vector};
use crate::polyhedra::Cell;

/// The most joins of two generators that Coq is asked for, which take it about two minutes.
const MAX_JOINS: usize = 30_000_000;

/// A point and its ⟨x, u⟩, both times a weight. A ray has the weight 0, and the slope of ⟨x, u⟩.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Corner {
    pub weight: Num,
    pub z: Vector,
    pub pairing: Num,
}

/// Coefficients, each with the position of its corner.
pub type Combination = Vec<(usize, Poly)>;

/// Those of all cells of an operator.
pub struct Corners {
    pub all: Vec<Corner>,
    /// Of each corner, times its weight, if there is a potential.
    pub heights: Option<Vector>,
    /// For each corner, a point from which it is approached within a cell.
    pub starts: Vec<Vector>,
    /// For each cell, the positions of its corners.
    members: Vec<Vec<usize>>,
}

impl Corner {
    fn join(&self, next: &Corner) -> Corner {
        budget::tick(300);
        let z = [
            vector::scale(&next.weight, halves(&self.z).0),
            vector::scale(&self.weight, halves(&next.z).1),
        ];
        let pairing =
            &next.weight * &self.pairing + &self.weight * &next.pairing - cross(&next.z, &self.z);
        Corner { weight: &self.weight * &next.weight, z: z.concat(), pairing }
    }

    fn scaled(&self, factor: &Num) -> Corner {
        Corner {
            weight: &self.weight * factor,
            z: vector::scale(factor, &self.z),
            pairing: &self.pairing * factor,
        }
    }

    /// As `Under` there, with k = 1 or 0.
    pub fn under(&self, [a, b]: [&[Poly]; 2], has_pairing: bool, bound: &Poly) -> Assertion {
        let (x, u) = halves(&self.z);
        let pairing = if has_pairing { self.pairing.clone() } else { Num::ZERO };
        let score = Poly::dot(&Poly::constants(x), a).plus(&Poly::dot(b, &Poly::constants(u)));
        Assertion::at_most(&score, &bound.scaled(&self.weight).plus(&pairing.into()))
    }
}

/// In the order that `prune` there leaves.
fn prune(all: impl DoubleEndedIterator<Item = Corner>) -> Vec<Corner> {
    let (mut kept, mut places) = (Vec::<Corner>::new(), BTreeMap::new());
    for corner in all.rev() {
        match *places.entry((corner.weight.clone(), corner.z.clone())).or_insert(kept.len()) {
            place if place == kept.len() => kept.push(corner),
            place => kept[place].pairing = corner.pairing.min(kept[place].pairing.clone()),
        }
    }
    kept
}

/// A height for each corner, where all vertices have the weight 1.
fn heights(all: &[Corner]) -> Option<Vector> {
    let (vertices, rays): (Vec<_>, Vec<_>) =
        all.iter().partition(|corner| corner.weight.is_positive());
    let points = vertices.iter().map(|corner| corner.z.clone()).collect_vec();
    let mut found = if points.is_empty() {
        Vec::new()
    } else {
        potential::find(&Weights::new(&points)).ok()?
    }
    .into_iter();
    let highest = |value: &dyn Fn(&Vector) -> Num| {
        points.iter().map(value).max().expect("a cell has a vertex")
    };
    let height = |corner: &Corner| {
        if corner.weight.is_positive() {
            return found.next();
        }
        let rise = highest(&|z| cross(&corner.z, z));
        let is_fit = &rise + highest(&|z| cross(z, &corner.z)) <= corner.pairing;
        (is_fit && rays.iter().all(|ray| !cross(&ray.z, &corner.z).is_positive())).then_some(rise)
    };
    all.iter().map(height).collect()
}

impl Corners {
    pub fn of(cells: &[Cell]) -> Self {
        let (mut places, mut all, mut starts, mut members) =
            (BTreeMap::new(), Vec::new(), Vec::new(), Vec::new());
        for cell in cells {
            let centre = cell.centre();
            let vertices = cell.vertices().map(|z| Corner { weight: Num::ONE, pairing: q(&z), z });
            let rays = cell.rays().map(vector::primitive).map(|z| Corner {
                weight: Num::ZERO,
                pairing: cross(&z, &centre) + cross(&centre, &z),
                z,
            });
            let place = |corner: Corner| {
                *places.entry(corner.clone()).or_insert_with(|| {
                    all.push(corner);
                    starts.push(centre.clone());
                    all.len() - 1
                })
            };
            members.push(vertices.chain(rays).map(place).collect());
        }
        let heights = heights(&all);
        let numbers =
            all.iter().flat_map(|corner| [&corner.z[..], std::slice::from_ref(&corner.pairing)]);
        let common = numbers.chain(heights.as_deref()).fold(Num::ONE, vector::common_denominator);
        let all = all.iter().map(|corner| corner.scaled(&common)).collect();
        Self {
            all,
            heights: heights.map(|heights| vector::scale(&common, &heights)),
            starts,
            members,
        }
    }

    pub fn datum(&self) -> Datum {
        Datum::list(self.all.iter().enumerate().map(|(k, corner)| {
            let rise = self.heights.as_ref().map_or(Num::ZERO, |heights| heights[k].clone());
            let [weight, pairing, rise] =
                [corner.weight.clone(), corner.pairing.clone(), rise].map(Datum::Whole);
            let (x, u) = halves(&corner.z);
            Datum::apply("Generator", [weight, Datum::wholes(x), Datum::wholes(u), pairing, rise])
        }))
    }

    /// For each cell in turn, combinations of which one gives any of its points.
    pub fn combinations(&self) -> Vec<Combination> {
        let of_cell = |members: &Vec<usize>| {
            let generators = members
                .iter()
                .map(|&k| vector::prepend(self.all[k].weight.clone(), &self.all[k].z));
            let sparse = |weights: Vec<Poly>| {
                members.iter().copied().zip(weights).filter(|(_, c)| !c.is_zero()).collect()
            };
            projection::weights(&generators.collect_vec()).into_iter().map(sparse).collect_vec()
        };
        self.members.iter().flat_map(of_cell).collect()
    }

    /// As `Combines` there.
    pub fn combines(&self, z: &[Poly], combination: &Combination) -> Assertion {
        let sum = |entry: &dyn Fn(&Corner) -> &Num| {
            combination
                .iter()
                .fold(Poly::default(), |sum, (k, c)| sum.plus(&c.scaled(entry(&self.all[*k]))))
        };
        let point = (0..z.len()).map(|k| sum(&|corner| &corner.z[k])).collect_vec();
        let ((x, u), (own_x, own_u)) = (halves(z), halves(&point));
        let signs =
            Assertion::all(combination.iter().map(|(_, c)| Assertion::atom(false, c.clone())));
        let weight = Assertion::equal(&sum(&|corner| &corner.weight), &Num::ONE.into());
        let pairing = Assertion::equal(&sum(&|corner| &corner.pairing), &Poly::dot(x, u));
        signs.and(Assertion::same(x, own_x).and(Assertion::same(u, own_u)).and(weight.and(pairing)))
    }

    pub fn check_size(&self, p: usize) -> Result<(), Obstacle> {
        let joins =
            self.all.len().saturating_pow(if p == 1 { 2 } else { 3 }).saturating_mul(2 * p - 1);
        if joins <= MAX_JOINS {
            Ok(())
        } else {
            Err(Obstacle::TooLarge("the walks through so many points"))
        }
    }

    /// The generators of the chains of p points.
    pub fn chains(&self, p: usize) -> Vec<Corner> {
        let longer = |shorter: Vec<Corner>, _| {
            self.all
                .iter()
                .flat_map(|first| prune(shorter.iter().map(|rest| first.join(rest))))
                .collect()
        };
        let ending = |last: &Corner| prune((1..p).fold(vec![last.clone()], longer).into_iter());
        prune(self.all.iter().flat_map(ending))
    }
}
