//! Seeded property tests against brute force on a grid.

use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::bits::Bits;
use super::cover::Union;
use super::quadratic::zeros_or_negative;
use super::{Cell, Constraint, Relation};
use crate::number::{Form, Num, Vector, vector};
use crate::property::for_all;

fn constraints(dimension: usize) -> impl Strategy<Value = Vec<Constraint>> {
    let relation = prop_oneof![1 => Just(Relation::Zero), 3 => Just(Relation::Positive), 6 => Just(Relation::Nonnegative)];
    let one =
        (-1..3i64, vec(-1..2i64, dimension), relation).prop_map(|(constant, normal, relation)| {
            Constraint::new([constant].into_iter().chain(normal).map(Num::from).collect(), relation)
        });
    vec(one, 0..2 * dimension + 2)
}

fn cell(dimension: usize) -> impl Strategy<Value = Cell> {
    constraints(dimension).prop_filter_map("empty", move |all| Cell::new(dimension, all))
}

fn grid(dimension: usize) -> Vec<Vector> {
    (0..dimension).map(|_| (-5..=5).map(|n| Num::ratio(n, 2))).multi_cartesian_product().collect()
}

fn meets(all: &[Constraint], z: &[Num]) -> bool {
    all.iter().all(|c| c.relation.admits(c.sign(&vector::prepend(Num::ONE, z))))
}

#[test]
fn every_description_of_a_cell_holds_the_same_points() {
    let points = grid(3);
    for_all(300, constraints(3), |given| {
        let (first, second) = given.split_at(given.len() / 2);
        let stepwise = Cell::new(3, first.to_vec()).and_then(|cell| cell.meet(second.to_vec()));
        let found = super::feasible::point(3, given.clone());
        assert_eq!(found.map(|z| meets(&given, &z)), stepwise.as_ref().map(|_| true));
        let Some(cell) = Cell::new(3, given.clone()) else {
            assert!(stepwise.is_none() && !points.iter().any(|z| meets(&given, z)));
            return;
        };
        assert!(meets(&given, &cell.centre()));
        let (minimal, stepwise) = (cell.minimal_constraints(), stepwise.unwrap());
        for k in 0..minimal.len() {
            let looser = Cell::new(3, [&minimal[..k], &minimal[k + 1..]].concat()).unwrap();
            assert!(!cell.includes(&looser));
        }
        let closed: Vec<_> = given.iter().map(Constraint::closure).collect();
        let hull = Cell::hull(cell.generators().to_vec(), cell.lines().to_vec());
        assert_eq!(stepwise.generators().len(), hull.generators().len());
        for z in &points {
            let inside = meets(&given, z);
            assert_eq!([cell.contains(z), stepwise.contains(z), meets(&minimal, z)], [inside; 3]);
            assert_eq!(hull.contains(z), meets(&closed, z));
        }
    });
}

#[test]
fn a_projection_holds_the_points_with_a_slice() {
    for_all(200, cell(4), |cell| {
        let shadow = cell.project(0..2);
        for head in grid(2) {
            assert_eq!(shadow.contains(&head), cell.slice(&head).is_some());
        }
    });
}

#[test]
fn covering_agrees_with_the_grid_and_finds_one_missing_point() {
    let points = grid(2);
    for_all(500, (cell(2), vec(cell(2), 1..6)), |(target, covers)| {
        let missed =
            |z: &Vector| target.contains(z) && !covers.iter().any(|cover| cover.contains(z));
        match Union::new(&covers).uncovered(&target) {
            Some(z) => assert!(missed(&z)),
            None => assert!(!points.iter().any(missed)),
        }
        assert_eq!(covers[0].includes(&target), target.without(&covers[0]).is_empty());
        let hole = vector::midpoint(&target.centre(), &target.first_vertex());
        assert_eq!(Union::new(&target.without(&Cell::point(&hole))).uncovered(&target), Some(hole));
    });
}

#[test]
fn the_sign_and_zeros_of_a_quadratic_agree_with_the_grid() {
    let points = grid(3);
    let squares = vec((vec((-2..3i64).prop_map(Num::from), 4), any::<[Index; 2]>()), 0..3);
    let dent = proptest::option::of((0..4usize, 0..4usize));
    let holds = for_all(1200, (cell(3), squares, dent), |(cell, squares, dent)| {
        // Squares and products of constraints are nonnegative; a dent may undo that.
        let mut products: Vec<(Vector, Vector)> = Vec::new();
        for (row, picks) in squares {
            products.push((row.clone(), row));
            if !cell.constraints().is_empty() {
                products.push(picks.map(|pick| pick.get(cell.constraints()).row.clone()).into());
            }
        }
        let mut form = Form::zero(4);
        for ((a, b), (i, j)) in products.iter().cartesian_product((0..4).cartesian_product(0..4)) {
            form.add_product(&a[i] * &b[j], i, j);
        }
        if let Some((i, j)) = dent {
            form.add_product(Num::ratio(-1, 4), i, j);
        }
        let value =
            |z: &[Num]| form.pair(&vector::prepend(Num::ONE, z), &vector::prepend(Num::ONE, z));
        let outcome = zeros_or_negative(&cell, &form);
        let holds = outcome.is_ok();
        match outcome.map(|zeros| zeros.cells()) {
            Err(z) => assert!(cell.contains(&z) && value(&z).is_negative()),
            Ok(zeros) => {
                assert!(zeros.iter().all(|part| value(&part.centre()).is_zero()));
                for z in points.iter().filter(|z| cell.contains(z)) {
                    assert!(!value(z).is_negative());
                    assert_eq!(value(z).is_zero(), zeros.iter().any(|part| part.contains(z)));
                }
            }
        }
        holds
    });
    assert!((200..1000).contains(&holds.iter().filter(|&&holds| holds).count()));
}

#[test]
fn a_set_of_several_words_keeps_its_members_in_any_order() {
    for_all(50, vec(0..300usize, 0..12), |indices| {
        let bits: Bits = indices.iter().copied().collect();
        assert_eq!(bits.iter().collect::<BTreeSet<_>>(), indices.into_iter().collect());
    });
}

#[test]
fn a_union_large_enough_for_bounding_boxes_holds_what_its_members_hold() {
    let points = grid(2);
    let row = |row: [i64; 3]| Constraint::new(row.map(Num::from).to_vec(), Relation::Nonnegative);
    let far = (10..70).map(|k| Cell::new(2, [row([-k, 1, 0]), row([k + 1, -1, 0])]).unwrap());
    let far = far.collect_vec();
    for_all(30, vec(cell(2), 1..3), |near| {
        let union = Union::new(near.iter().chain(&far));
        for z in &points {
            let held = near.iter().any(|cell| cell.contains(z));
            assert_eq!(union.uncovered(&Cell::point(z)).is_none(), held);
        }
    });
}

#[test]
fn a_zero_is_found_inside_a_face_that_is_no_simplex() {
    let corners = [[-1, -1], [-1, 2], [3, -1], [3, 2]].map(|z| z.map(Num::from).to_vec());
    let mut norm = Form::zero(3);
    (1..3).for_each(|k| norm.add_product(Num::ONE, k, k));
    let zeros = zeros_or_negative(&Cell::convex_hull(&corners), &norm).unwrap().cells();
    assert_eq!(zeros.iter().map(Cell::as_point).collect_vec(), [Some(vector::zeros(2))]);
}

#[test]
fn merging_cells_keeps_their_points() {
    let points = grid(2);
    let merged = for_all(400, vec(cell(2), 2..5), |cells| {
        let (fewer, one) = (super::merge(cells.clone()), super::as_one(&cells));
        for z in &points {
            let inside = cells.iter().any(|cell| cell.contains(z));
            assert_eq!(fewer.iter().any(|cell| cell.contains(z)), inside);
            assert!(one.iter().all(|cell| cell.contains(z) == inside));
        }
        one.is_some()
    });
    assert!(merged.contains(&true) && merged.contains(&false));
}
