//! S is additive in the values, and over the coordinates. So an operator has the property if it is
//! a linear map that has it plus a cyclically monotone rest, or if each coordinate alone is
//! monotone. The parts are guessed, and then asked about as any operator is.

use itertools::Itertools;

use crate::budget;
use crate::check::methods::curved::inquiry::{Inquiry, UNMET, premise, proved};
use crate::check::methods::plan::Plan;
use crate::model::{Argument, Attempt, Chart, Declined, Part, PointSet, System};
use crate::number::{Num, Vector, vector};
use crate::polyhedra::Cell;
use crate::syntax::ast::{Linear, Order};

pub fn by_coordinates(plan: &Plan, operator: &PointSet) -> Attempt {
    let (d, rules) = (operator.dimension, Inquiry::of(plan, operator).rules);
    let lemma = |k: usize| {
        let part = |rule: &System| {
            Part::computed(&System {
                point: vec![rule.point[k].clone(), rule.point[d + k].clone()],
                ..rule.clone()
            })
        };
        let own = PointSet::numbered(&format!("coordinate {}", k + 1), 1, rules.iter().map(part));
        premise(format!("{} is monotone", own.name), plan.monotone(&own, Order::PAIRS))
    };
    Ok(proved(Argument::Coordinates, (0..d).map(lemma).try_collect()?))
}

pub fn with_linear_part(plan: &Plan, operator: &PointSet, p: usize) -> Attempt {
    let d = operator.dimension;
    let slopes = |chart: &Chart| -> Vec<Vector> {
        chart.point[d..]
            .iter()
            .map(|value| (0..d).map(|k| value.coefficient(&[k])).collect())
            .collect()
    };
    let charts = Inquiry::of(plan, operator).charts(|point| point[..d].to_vec())?;
    let is_turned = |matrix: &Vec<Vector>| {
        (0..d).tuple_combinations().any(|(i, j)| matrix[i][j] != matrix[j][i])
    };
    let typed =
        charts.iter().map(slopes).find(is_turned).ok_or(Declined("no linear part has a curl"))?;
    let attempt = |matrix: Vec<Vector>| {
        let map = |sign: i32| {
            let values = matrix
                .iter()
                .map(|row| vector::prepend(Num::ZERO, &vector::scale(&sign.into(), row)));
            let graph = (1..=d).map(|k| vector::unit(d + 1, k)).chain(values).collect_vec();
            let part = Part::of_cell(Cell::everything(d).image(&graph));
            PointSet::numbered("a linear part", d, [part])
        };
        let linear = premise(
            "a linear part has the property".to_owned(),
            plan.monotone(&map(1), Order::Finite(p)),
        )?;
        let rest = PointSet::linear("the rest", Linear::Sum, &[operator.clone(), map(-1)], &[])
            .map_err(|_| UNMET)?;
        let rest = plan.monotone(&PointSet { lineage: None, ..rest }, Order::Every);
        Ok(proved(
            Argument::Summands,
            vec![linear, premise("the rest is cyclically monotone".to_owned(), rest)?],
        ))
    };
    let first = budget::share(2, || attempt(typed.clone())).unwrap_or(Err(UNMET));
    first.or_else(|_: Declined| attempt(least_turn(&typed, p).ok_or(UNMET)?))
}

/// The skew part of a matrix, plus a multiple of the identity with which it has the property.
fn least_turn(matrix: &[Vector], p: usize) -> Option<Vec<Vector>> {
    let (d, skew) = (matrix.len(), |i: usize, j: usize| (&matrix[i][j] - &matrix[j][i]).half());
    let size = (0..d).tuple_combinations().map(|(i, j)| skew(i, j).pow(2)).sum::<Num>().root(2)?;
    let (cos, sin) = (p < 12).then(|| (Num::pi() / Num::from(p + 1)).cos_sin())??;
    let entry = |i, j| if i == j { &size * &cos / &sin } else { skew(i, j) };
    Some((0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect())
}
