//! The operations that make one operator or set from others, and what they ask of their operands.

use itertools::Itertools;

use super::operation::NoValue;
use crate::budget;
use crate::check::methods::Plan;
use crate::exact::normals::NormalCone;
use crate::exact::{flat, minty, polar};
use crate::model::pairing::{cycle_sum, write_pair};
use crate::model::{Evidence, Fault, Part, Piece, PointSet, System};
use crate::number::Vector;
use crate::smt::query::Query;
use crate::syntax::ast::{Counting, Order, Sort, Stage};

/// The largest p for which a polar is written with quantifiers.
const QUANTIFIED_ORDER: usize = 64;

pub fn polar(plan: Plan, name: &str, operator: &PointSet, p: usize) -> Result<PointSet, NoValue> {
    if let Some(cells) = operator.flat_cells() {
        return Ok(polar::polar(name, &cells, operator.dimension, p));
    }
    // A maximal p-cyclically monotone operator is its own polar.
    let exact = plan.exact();
    if minty::fills(operator).is_ok_and(|fills| fills.is_true())
        && exact.monotone(operator, Order::Finite(p)).is_true()
    {
        return Ok(operator.clone());
    }
    if p > QUANTIFIED_ORDER {
        let reason = format!(
            "the polar of pieces that are not flat is formed only for p up to {QUANTIFIED_ORDER}"
        );
        return Err(NoValue::Unknown(reason));
    }
    let mut query = Query::default();
    let point = query.polar(operator, p);
    let system = System { variables: query.variables, point, condition: query.formula() };
    Ok(PointSet::numbered(name, operator.dimension, [Part::quantified(system)]))
}

/// A piece is named after its operand, so that it can be told from the other operands' pieces.
pub fn union(name: &str, operands: &[PointSet]) -> PointSet {
    let pieces = operands.iter().flat_map(|operand| {
        operand.pieces.iter().map(move |piece| {
            budget::tick(200);
            let name = if operand.pieces.len() == 1 {
                operand.name.clone()
            } else {
                format!("{}.{}", operand.name, piece.name)
            };
            Piece { name, parts: piece.parts.clone() }
        })
    });
    PointSet::new(name, operands[0].sort, operands[0].dimension, pieces.collect())
}

pub fn with_normals(name: &str, operator: &PointSet) -> Result<PointSet, NoValue> {
    let unknown = || {
        NoValue::Unknown(format!(
            "with_normals needs polyhedral pieces, and {} has others",
            operator.name
        ))
    };
    let cells = operator.cells().ok_or_else(unknown)?;
    if cells.is_empty() {
        return Ok(operator.clone());
    }
    let cone = NormalCone::of_domain(&cells);
    let piece = |piece: &Piece| {
        let sums = piece.cells().into_iter().flatten().flat_map(|cell| cone.add_to(&cell));
        Piece { name: piece.name.clone(), parts: sums.map(Part::of_cell).collect() }
    };
    Ok(PointSet::new(
        name,
        Sort::Operator,
        operator.dimension,
        operator.pieces.iter().map(piece).collect(),
    ))
}

pub fn finite(operator: &PointSet) -> Result<Vec<Vector>, Fault> {
    operator
        .points()
        .filter(|points| !points.is_empty())
        .ok_or_else(|| Fault::NotFinite(operator.name.clone()))
}

/// The points of a start that is fit for a stage of the construction.
pub fn starting_points(
    start: &PointSet,
    p: usize,
    stage: Stage,
    counting: Counting,
) -> Result<Vec<Vector>, Fault> {
    let points = finite(start)?;
    if let Some(Evidence::Cycle { points, .. }) =
        flat::monotone(start, Order::Finite(p)).ok().and_then(|finding| finding.evidence)
    {
        let cycle = points.into_iter().map(|sample| sample.point).collect_vec();
        return Err(Fault::BadStart {
            property: format!("{}-cyclically monotone", counting.number(p)),
            cycle: cycle.iter().map(|z| write_pair(z)).join("; "),
            sum: cycle_sum(&cycle),
        });
    }
    match stage {
        Stage::Step(wanted) if wanted > points.len() => {
            Err(Fault::NoSuchStep { wanted, points: points.len() })
        }
        _ => Ok(points),
    }
}
