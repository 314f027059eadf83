//! Shortcuts against what they stand for.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use super::flat::{VerticesAndRays, tuple_holds};
use super::weights::Weights;
use super::{extension, sloped};
use crate::model::pairing::is_flat;
use crate::model::{Part, PointSet};
use crate::number::{Num, vector};
use crate::polyhedra::Cell;
use crate::property::for_all;

/// A point or a half-line in R² × R². Most coordinates are 0, so that many tuples hold.
fn flat_cell() -> impl Strategy<Value = Cell> {
    let sparse = || vec(prop_oneof![2 => Just(0), 1 => -1..2i64].prop_map(Num::from), 4);
    let cell = (sparse(), sparse()).prop_map(|(vertex, ray)| {
        let generators = vec![vector::prepend(Num::ONE, &vertex), vector::prepend(Num::ZERO, &ray)];
        Cell::hull(generators, Vec::new())
    });
    cell.prop_filter("sloped", is_flat)
}

#[test]
fn vertices_and_rays_decide_a_tuple_as_the_face_test_does() {
    let holds = for_all(600, vec(flat_cell(), 2..5), |cells| {
        let generators = cells.chunks(1).map(VerticesAndRays::of).collect_vec();
        let holds = tuple_holds(&generators.iter().collect_vec());
        assert_eq!(holds, sloped::violation(&cells.iter().collect_vec()).is_none());
        holds
    });
    assert!((100..500).contains(&holds.iter().filter(|&&holds| holds).count()));
}

#[test]
fn the_two_rays_of_a_quarter_turn_hold_as_a_pair_but_not_beside_a_third_point() {
    let [a, b] = [[0, 1, 0, 0, 1], [0, 0, 1, -1, 0]].map(|ray| {
        let generators = vec![vector::unit(5, 0), ray.map(Num::from).to_vec()];
        VerticesAndRays::of(&[Cell::hull(generators, Vec::new())])
    });
    let origin = VerticesAndRays::of(&[Cell::point(&vector::zeros(4))]);
    assert!(tuple_holds(&[&a, &b]));
    assert!(!tuple_holds(&[&origin, &a, &b]));
}

/// Machine integers are chosen by this bound, and their sums wrap.
#[test]
fn the_bound_on_walks_holds_for_the_heaviest_one() {
    // Each step between these two points is as heavy as their coordinates allow.
    let z = [7, 7, 7, -11, -11, -11].map(Num::from).to_vec();
    let weights = Weights::new(&[vector::neg(&z), z]);
    for steps in 1..6 {
        let walk: Num = (0..steps).map(|k| weights.step(k % 2, (k + 1) % 2)).sum();
        assert!(weights.bound(steps).unwrap() >= walk.abs(), "{steps} steps");
    }
}

#[test]
fn a_missing_normal_is_found_off_the_axes() {
    // The zero operator on a diagonal line lacks the normals (s, -s).
    let line = Cell::hull(vec![vector::unit(5, 0)], vec![[0, 1, 1, 0, 0].map(Num::from).to_vec()]);
    let z = extension::normal(&PointSet::numbered("T", 2, [Part::of_cell(line)])).unwrap();
    assert!(z[0] == z[1] && z[2] == -&z[3] && !z[2].is_zero(), "{z:?}");
}
