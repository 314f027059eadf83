//! The re-check is handed wrong evidence, which no sound method gives it, beside right evidence.

use std::sync::Arc;

use super::witness::{Unconfirmed, confirmed};
use crate::exact::construction::Construction;
use crate::exact::polar::polar;
use crate::model::{
    Bindings, Evidence, Lowered, Origin, Part, PointSet, Requirement, Shape, Value, confirm,
};
use crate::number::{Num, Vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::{Document, Linear, Order};
use crate::syntax::{Source, on_pairs, parse};

fn numbers(values: &[i64]) -> Vector {
    values.iter().copied().map(Num::from).collect()
}

fn document(definition: &str, claim: &str) -> Document {
    let text = format!("operators:\n  {definition}\nclaims:\n  - {claim}\n");
    let (document, errors) = parse(&Source::new("test.yaml", &text));
    assert!(errors.is_empty(), "{text}{errors:?}");
    document
}

fn lowered(rule: &str) -> Lowered {
    let document = document(&format!("T: {rule}"), "T is monotone");
    Lowered::new(&document.definitions[0].body.groups()[0].rules[0], &Bindings::new()).unwrap()
}

fn part(rule: Lowered) -> Part {
    Part { shape: Shape::of(&rule.system, true).unwrap(), origin: Origin::Rule(rule) }
}

fn of_part(part: Part, dimension: usize) -> PointSet {
    PointSet::numbered("T", dimension, [Arc::new(part)])
}

fn operator(rule: &str) -> PointSet {
    let rule = lowered(rule);
    let dimension = rule.syntax.dimension;
    of_part(part(rule), dimension)
}

fn inside(set: &PointSet, z: &[i64]) -> Evidence {
    Evidence::Point { point: numbers(z).into(), inside: Some(set.clone()), outside: None }
}

fn outside(set: &PointSet, z: &[i64]) -> Evidence {
    Evidence::Point { point: numbers(z).into(), inside: None, outside: Some(set.clone()) }
}

fn outcome(evidence: Evidence, on_solver: bool) -> &'static str {
    match confirmed(evidence, on_solver) {
        Ok(_) => "confirmed",
        Err(Unconfirmed::NotInside { .. }) => "not inside",
        Err(Unconfirmed::NotOutside { .. }) => "not outside",
        Err(Unconfirmed::NoViolation(_)) => "no violation",
        Err(Unconfirmed::NotAddable(_)) => "not addable",
        Err(Unconfirmed::NotBroken(_)) => "not broken",
    }
}

/// The outcome for evidence that substitution decides, so that z3's word must not change it.
#[track_caller]
fn decided(evidence: Evidence) -> &'static str {
    let alone = outcome(evidence.clone(), false);
    assert_eq!(outcome(evidence, true), alone);
    alone
}

#[test]
fn a_cycle_needs_a_positive_sum_few_enough_points_and_all_of_them_inside() {
    let cycle = |rule, p, points: &[&[i64]]| {
        let points = points.iter().map(|z| numbers(z).into()).collect();
        decided(Evidence::Cycle { operator: operator(rule), order: Order::Finite(p), points })
    };
    assert_eq!(cycle("x -> -x", 1, &[&[0, 0], &[1, -1]]), "confirmed");
    assert_eq!(cycle("x -> x", 1, &[&[0, 0], &[1, 1]]), "no violation");
    assert_eq!(cycle("x -> 0", 1, &[&[0, 0], &[1, 0]]), "no violation");
    assert_eq!(cycle("x -> x", 1, &[&[0, 0], &[1, -1]]), "not inside");

    let triangle: &[&[i64]] = &[&[0, 0, 0, 0], &[1, 0, 0, 1], &[0, 1, -1, 0]];
    assert_eq!(cycle("(x, y) -> (-y, x)", 3, triangle), "confirmed");
    assert_eq!(cycle("(x, y) -> (-y, x)", 2, triangle), "confirmed");
    assert_eq!(cycle("(x, y) -> (-y, x)", 1, triangle), "no violation");
}

#[test]
fn a_point_must_be_on_the_side_that_is_claimed() {
    let half = operator("x -> x for x > 0");
    assert_eq!(decided(inside(&half, &[1, 1])), "confirmed");
    assert_eq!(decided(inside(&half, &[0, 0])), "not inside");
    assert_eq!(decided(outside(&half, &[0, 0])), "confirmed");
    assert_eq!(decided(outside(&half, &[1, 1])), "not outside");
}

#[test]
fn an_added_point_must_be_new_and_keep_the_property() {
    let add = |z: &[i64]| {
        let operator = operator("x -> 0 for x <= 0");
        decided(Evidence::Addable { operator, order: Order::PAIRS, point: numbers(z) })
    };
    assert_eq!(add(&[1, 1]), "confirmed");
    assert_eq!(add(&[1, -1]), "not addable");
    assert_eq!(add(&[-1, 0]), "not outside");
}

#[test]
fn a_gap_needs_both_ends_inside_and_the_midpoint_outside() {
    let set = operator("x -> 0 for |x| >= 2").view("dom(T)", Linear::Dom, &[]).unwrap();
    let gap = |ends: [i64; 2]| {
        decided(Evidence::Gap { set: set.clone(), ends: ends.map(|x| numbers(&[x]).into()) })
    };
    assert_eq!(gap([-2, 2]), "confirmed");
    assert_eq!(gap([2, 4]), "not outside");
    assert_eq!(gap([-1, 2]), "not inside");
    assert_eq!(gap([-2, 1]), "not inside");
}

#[test]
fn the_rule_as_typed_overrules_a_wrong_system() {
    let system = lowered("x -> x").system;
    for typed in ["x -> 2x", "x -> x for x < 1"] {
        let wrong = of_part(part(Lowered { system: system.clone(), ..lowered(typed) }), 1);
        assert_eq!(decided(inside(&wrong, &[0, 0])), "confirmed", "{typed}");
        assert_eq!(decided(inside(&wrong, &[1, 1])), "not inside", "{typed}");
    }
}

#[test]
fn a_point_that_only_the_cells_have_lost_is_not_outside() {
    let lost = Part { shape: Shape::Cells(Vec::new()), ..part(lowered("x -> x")) };
    assert_eq!(decided(outside(&of_part(lost, 1), &[1, 1])), "not outside");

    let origin = numbers(&[0, 0]);
    let polar = polar("T", &[Cell::point(&origin)], 1, 1);
    for whole in [polar, Construction::new(vec![origin], 1).last_step("T")] {
        let lost = PointSet { pieces: Arc::new([]), ..whole };
        assert_eq!(decided(outside(&lost, &[0, 1])), "not outside");
        assert_eq!(decided(outside(&lost, &[1, -1])), "confirmed");
    }
}

#[test]
fn a_confirmed_point_names_its_piece_and_the_values_that_give_it() {
    let witness = confirmed(inside(&operator("2t -> t + 1"), &[6, 4]), false).unwrap();
    assert_eq!(witness.points[0].piece.as_deref(), Some("1"));
    assert_eq!(witness.points[0].values, [("t".to_owned(), Num::from(3))]);
}

#[test]
fn what_substitution_leaves_open_needs_the_solver_or_the_cells() {
    // Neither a guess at s and t nor elimination shows that this is never -1.
    let rule = "s^6 + s^2 t^2 + t^6 -> 0";
    let (open, z) = (operator(rule), [-1, 0]);
    assert_eq!(outcome(inside(&open, &z), false), "not inside");
    assert_eq!(outcome(outside(&open, &z), false), "not outside");
    assert_eq!(outcome(inside(&open, &z), true), "confirmed");
    assert_eq!(outcome(outside(&open, &z), true), "confirmed");

    let with_cells = Part { origin: Origin::Rule(lowered(rule)), ..part(lowered("abs(x) -> 0")) };
    assert_eq!(decided(outside(&of_part(with_cells, 1), &z)), "confirmed");
}

#[test]
fn a_condition_admits_exactly_the_values_that_meet_it() {
    let rows: [(&str, &[i64]); 9] = [
        ("x < 0", &[-1]),
        ("x <= 0", &[-1, 0]),
        ("x = 0", &[0]),
        ("x != 0", &[-1, 1]),
        ("x >= 0", &[0, 1]),
        ("x > 0", &[1]),
        ("x >= 0 and x < 1", &[0]),
        ("x < 0 or x >= 1", &[-1, 1]),
        ("not (x >= 0 and x < 1)", &[-1, 1]),
    ];
    for (condition, expected) in rows {
        let part = part(lowered(&format!("x -> 0 for {condition}")));
        let admitted = (-1..=1).filter(|&x| confirm::point_of(&part, &numbers(&[x])).is_some());
        assert_eq!(admitted.collect::<Vec<_>>(), expected, "{condition}");
        assert_eq!(members(condition), expected, "{condition}");
    }
}

/// Which of -1, 0 and 1 meet the condition of a claim.
fn members(condition: &str) -> Vec<i64> {
    let document = document("T[x]: t -> x t", &format!("T[x] is monotone for {condition}"));
    let condition = &document.claims[0].family.as_ref().unwrap().condition;
    let meets = |&x: &i64| {
        let bindings = Bindings::from([("x".to_owned(), Value::Number(x.into()))]);
        confirm::meets(condition, true, &bindings).unwrap()
    };
    (-1..=1).filter(meets).collect()
}

#[test]
fn an_undefined_comparison_in_a_claim_comes_out_neither_way() {
    assert_eq!(members("1/x > 0"), [1]);
    assert_eq!(members("not (1/x > 0)"), [-1]);
    assert_eq!(members("1/x > 0 or x = 0"), [0, 1]);
}

#[test]
fn a_comparison_that_cannot_be_worked_out_is_not_taken_for_false() {
    let document = document("T[x]: t -> x t", "T[x] is monotone for x > 0");
    let condition = &document.claims[0].family.as_ref().unwrap().condition;
    assert!(confirm::meets(condition, true, &Bindings::new()).is_err());
}

#[test]
fn a_choice_must_lie_in_its_interval_or_hull() {
    let rows: [(&str, &[i64], Option<i64>); 10] = [
        ("[1, 2]", &[2], Some(2)),
        ("[1, 2]", &[0], None),
        ("[1, 2]", &[3], None),
        ("cone{3}", &[2], Some(6)),
        ("cone{3}", &[-1], None),
        ("span{3}", &[-1], Some(-3)),
        ("co{1, 3, 7}", &[0, 0], Some(1)),
        ("co{1, 3, 7}", &[0, 1], Some(7)),
        ("co{1, 3, 7}", &[1, 1], None),
        ("co{1, 3, 7}", &[-1, 1], None),
    ];
    for (image, choices, u) in rows {
        let point = confirm::point_of(&part(lowered(&format!("0 -> {image}"))), &numbers(choices));
        assert_eq!(point, u.map(|u| numbers(&[0, u])), "{image} at {choices:?}");
    }
}

#[test]
fn an_image_holds_only_the_values_at_its_own_point() {
    let image = operator("x -> 2x").view("T(1)", Linear::Image, &numbers(&[1])).unwrap();
    let at = |x| confirm::point_of(image.parts().next().unwrap(), &numbers(&[x]));
    assert_eq!([at(1), at(2)], [Some(numbers(&[2])), None]);
}

#[test]
fn a_tuple_must_lie_in_its_operator_and_break_its_inequality() {
    let sum = [operator("x -> 2x"), operator("x -> 1 for x > 0")];
    let sum = PointSet::linear("A + B", Linear::Sum, &sum, &[]).unwrap();
    let tuple = |condition: &str, points: [[i64; 2]; 2], crossed| {
        let requirement =
            Requirement::new(on_pairs(condition), Bindings::new(), vec![sum.clone(); 2]);
        let points = points.iter().map(|z| numbers(z).into()).collect();
        outcome(Evidence::Tuple { requirement: requirement.unwrap(), points, crossed }, false)
    };
    assert_eq!(tuple("norm(v - u) <= norm(y - x)", [[1, 3], [2, 5]], false), "confirmed");
    assert_eq!(tuple("norm(v - u) <= 2*norm(y - x)", [[1, 3], [2, 5]], false), "not broken");
    assert_eq!(tuple("x != 0", [[0, 1], [2, 5]], false), "not inside");
    assert_eq!(tuple("x != y", [[1, 3], [1, 3]], true), "not outside");
}

#[test]
fn a_ray_must_lie_in_its_operator_and_make_the_product_grow() {
    let ray = |rule: &str, direction: [i64; 4]| {
        let points = [[0, 1, -1, 0], [0; 4], [0; 4]].map(|z| numbers(&z));
        outcome(
            Evidence::Escape { operator: operator(rule), points, direction: numbers(&direction) },
            false,
        )
    };
    assert_eq!(ray("(x, y) -> (-y, x)", [1, 0, 0, 1]), "confirmed");
    assert_eq!(ray("(x, y) -> (-y, x)", [-1, 0, 0, -1]), "not broken");
    assert_eq!(ray("(x, y) -> (-y, x) for x <= 9", [1, 0, 0, 1]), "not inside");
}
