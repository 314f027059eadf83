//! From evidence to a confirmed witness. Nothing that an engine says about a point is taken on
//! trust: membership is confirmed by [`confirm`], and absence by solving each rule at the point.

use itertools::Itertools;

use crate::exact::{flat, simplify};
use crate::model::pairing::{crossed, halves, q, step_term};
use crate::model::{
    Evidence, Membership, Origin, PointSet, Requirement, Sample, Value, Witness, WitnessKind,
    WitnessPoint, confirm,
};
use crate::number::{Num, Vector, vector};
use crate::syntax::ast::{Order, Sort};

/// A witness that fails its re-check. That is a fault of this program.
#[derive(Debug, thiserror::Error)]
pub enum Unconfirmed {
    #[error("the witness {point} is not a point of {graph} as typed")]
    NotInside { point: String, graph: String },
    #[error("the witness {point} is a point of {graph} after all")]
    NotOutside { point: String, graph: String },
    #[error("the witness cycle has {0} points, or its sum is not positive")]
    NoViolation(usize),
    #[error("the witness {0} cannot be added")]
    NotAddable(String),
    #[error("the witness does not break {0}")]
    NotBroken(String),
}

/// A point far along a ray.
const FAR: i64 = 1_000_000;

/// `on_solver` says that the finding rests on z3 anyway, which may then vouch for what
/// substitution cannot decide.
pub fn confirmed(evidence: Evidence, on_solver: bool) -> Result<Witness, Unconfirmed> {
    let (kind, points) = match evidence {
        Evidence::Cycle { operator, order, points } => {
            let samples = simplify::cycle(points, &operator);
            let next = samples.iter().cycle().skip(1);
            let terms: Vec<Num> =
                samples.iter().zip(next).map(|(a, b)| step_term(&a.point, &b.point)).collect();
            let sum: Num = terms.iter().cloned().sum();
            if !sum.is_positive() || Order::Finite(samples.len() - 1) > order {
                return Err(Unconfirmed::NoViolation(samples.len()));
            }
            let points = samples
                .iter()
                .map(|sample| present(sample, &operator, on_solver))
                .collect::<Result<_, _>>()?;
            (WitnessKind::Cycle { terms, sum }, points)
        }
        Evidence::Point { point, inside, outside } => {
            let point = match (&inside, &outside) {
                (Some(inside), Some(outside)) => simplify::point(point, inside, outside),
                _ => point,
            };
            let lacking =
                outside.as_ref().map(|graph| absent(&point, graph, on_solver)).transpose()?;
            let holding =
                inside.as_ref().map(|graph| present(&point, graph, on_solver)).transpose()?;
            let kind = WitnessKind::Point {
                inside: inside.map(|graph| graph.name),
                outside: outside.map(|graph| graph.name),
            };
            (kind, holding.or(lacking).into_iter().collect())
        }
        Evidence::Addable { operator, order, point } => {
            if flat::monotone(&operator.with_point(&point), order)
                .is_ok_and(|extended| extended.is_false())
            {
                return Err(Unconfirmed::NotAddable(operator.write_point(&point)));
            }
            let point = absent(&point.into(), &operator, on_solver)?;
            (WitnessKind::Addable { operator: operator.name }, vec![point])
        }
        Evidence::Gap { set, ends } => {
            let midpoint =
                absent(&vector::midpoint(&ends[0].point, &ends[1].point).into(), &set, on_solver)?;
            let ends =
                ends.iter().map(|end| present(end, &set, on_solver)).collect::<Result<_, _>>()?;
            (WitnessKind::Gap { set: set.name, ends }, vec![midpoint])
        }
        Evidence::Tuple { requirement, points, crossed } => {
            tuple(&requirement, points, crossed, on_solver)?
        }
        Evidence::Escape { operator, points, direction } => escape(&operator, &points, direction)?,
    };
    Ok(Witness { kind, points, parameters: Vec::new() })
}

type Confirmed = Result<(WitnessKind, Vec<WitnessPoint>), Unconfirmed>;

fn tuple(
    requirement: &Requirement,
    points: Vec<Sample>,
    is_crossed: bool,
    on_solver: bool,
) -> Confirmed {
    let Requirement { inequality, sets, bindings, .. } = requirement;
    let cross = |pair: &[Sample]| is_crossed.then(|| crossed(&pair[0].point, &pair[1].point));
    let passes = |tuple: &[Sample]| {
        requirement.is_broken_by(&Sample::joined(tuple))
            && cross(tuple).is_none_or(|z| sets[0].lacks(&z))
    };
    let samples = simplify::tuple(points, |k| &sets[k], passes);
    let condition = inequality.condition.to_string();
    let comparisons = requirement.comparisons(&Sample::joined(&samples));
    let comparisons = comparisons.ok_or_else(|| Unconfirmed::NotBroken(condition.clone()))?;
    let crossed = cross(&samples)
        .map(|z| absent(&z.into(), &sets[0], on_solver).map(Box::new))
        .transpose()?;
    let points = samples
        .iter()
        .zip(sets)
        .map(|(sample, set)| present(sample, set, on_solver))
        .try_collect()?;
    let kind = WitnessKind::Tuple {
        condition,
        constant: if let Some(Value::Number(c)) = bindings.get("c") {
            Some(c.clone())
        } else {
            None
        },
        letters: inequality.points.iter().map(|sides| sides.iter().join(" -> ")).collect(),
        owners: sets.iter().map(|set| set.name.clone()).collect(),
        comparisons,
        crossed,
    };
    Ok((kind, points))
}

/// Of the ray, its start and two more points are confirmed.
fn escape(operator: &PointSet, points: &[Vector; 3], direction: Vector) -> Confirmed {
    let target = crossed(&points[0], &points[1]);
    let along = |t: i64| vector::step(&points[2], &t.into(), &direction);
    let [value, next, far] = [0, 1, FAR].map(|t| -q(&vector::sub(&target, &along(t))));
    let slope = next - &value;
    if !slope.is_positive() || far != &value + &slope * Num::from(FAR) {
        return Err(Unconfirmed::NotBroken("a bound on dot(x - z, w - v)".to_owned()));
    }
    let all = points.iter().cloned().chain([along(1), along(FAR)]);
    let mut points: Vec<_> = all.map(|z| present(&z.into(), operator, false)).try_collect()?;
    points.truncate(3);
    Ok((WitnessKind::Escape { direction, value, slope }, points))
}

fn bare(z: &[Num], graph: &PointSet) -> WitnessPoint {
    let (x, xs) = if graph.sort == Sort::Operator {
        (halves(z).0, Some(halves(z).1.to_vec()))
    } else {
        (z, None)
    };
    WitnessPoint { piece: None, x: x.to_vec(), xs, values: Vec::new() }
}

fn present(
    sample: &Sample,
    graph: &PointSet,
    on_solver: bool,
) -> Result<WitnessPoint, Unconfirmed> {
    let point = bare(&sample.point, graph);
    match graph.locate(sample) {
        Membership::Inside(piece, part, values)
            if confirm::point_of(part, &values).as_ref() == Some(&sample.point) =>
        {
            let values = match &part.origin {
                Origin::Rule(rule) => {
                    rule.names.iter().map(|(name, &v)| (name.clone(), values[v].clone())).collect()
                }
                _ => Vec::new(),
            };
            Ok(WitnessPoint { piece: Some(piece.name.clone()), values, ..point })
        }
        Membership::Inside(_, part, _) if on_solver && part.system().condition.is_quantified() => {
            Ok(point)
        }
        Membership::Undecided if on_solver => Ok(point),
        _ => Err(Unconfirmed::NotInside { point: point.to_string(), graph: graph.name.clone() }),
    }
}

fn absent(sample: &Sample, graph: &PointSet, on_solver: bool) -> Result<WitnessPoint, Unconfirmed> {
    let point = bare(&sample.point, graph);
    let outside = match graph.locate_in(sample, |_| true) {
        Membership::Outside => {
            !graph.inequalities.as_ref().is_some_and(|all| all.contains(&sample.point))
        }
        Membership::Undecided => on_solver || matches!(graph.locate(sample), Membership::Outside),
        Membership::Inside(..) => false,
    };
    if outside {
        Ok(point)
    } else {
        Err(Unconfirmed::NotOutside { point: point.to_string(), graph: graph.name.clone() })
    }
}
