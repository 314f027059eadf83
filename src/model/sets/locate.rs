//! Whether a given point lies in an operator or a set, and in which part.

use super::confirm;
use crate::budget;
use crate::model::solve::{Solution, solve};
use crate::model::{Formula, Origin, Part, Piece, PointSet, Shape};
use crate::number::{Num, Poly, Vector};

/// A point, and values of a rule's variables that give it, where the finder knows some.
#[derive(Clone, Debug)]
pub struct Sample {
    pub point: Vector,
    pub values: Vector,
}

impl From<Vector> for Sample {
    fn from(point: Vector) -> Self {
        Self { point, values: Vec::new() }
    }
}

impl Sample {
    /// The coordinates of some points, one after the other.
    pub fn joined(all: &[Sample]) -> Vector {
        all.iter().flat_map(|sample| sample.point.clone()).collect()
    }
}

/// Whether a point lies in a set.
pub enum Membership<'a> {
    /// The piece, its part, and values for the variables of the part's system. For a cell these are
    /// the coordinates.
    Inside(&'a Piece, &'a Part, Vector),
    Outside,
    Undecided,
}

/// What elimination makes of a formula that the search has left open.
fn by_elimination(formula: &Formula, variables: usize) -> Solution {
    let (formula, free) = (formula.eliminated(), formula.free_variables());
    match solve(&formula, variables) {
        Solution::Undecided
            if Formula::exists(|v| free.contains(&v), formula).eliminated().is_false() =>
        {
            Solution::Impossible
        }
        solution => solution,
    }
}

impl Part {
    /// Values for the variables of the system that give the sample's point.
    fn values_at(&self, sample: &Sample) -> Solution {
        if let Origin::Cell(_) | Origin::Polar(..) = self.origin {
            let inside = confirm::point_of(self, &sample.point).is_some_and(|z| z == sample.point);
            return if inside {
                Solution::Found(sample.point.clone())
            } else {
                Solution::Impossible
            };
        }
        let system = self.system();
        let formula = system.reaching(&Poly::constants(&sample.point));
        if sample.values.len() == system.variables && formula.holds(&sample.values) {
            return Solution::Found(sample.values.clone());
        }
        match solve(&formula, system.variables) {
            Solution::Undecided => by_elimination(&formula, system.variables),
            solution => solution,
        }
    }
}

impl PointSet {
    /// Looks for a point, in the parts whose shape does not rule it out.
    pub fn locate(&self, sample: &Sample) -> Membership<'_> {
        self.locate_in(sample, |part| match &part.shape {
            Shape::Cells(cells) => cells.iter().any(|cell| cell.contains(&sample.point)),
            Shape::Region(region) => region.contains(&sample.point),
            Shape::Curved => true,
        })
    }

    /// Whether a point is shown not to be in it.
    pub fn lacks(&self, point: &[Num]) -> bool {
        matches!(self.locate(&point.to_vec().into()), Membership::Outside)
    }

    /// Looks for a point by solving the systems of the parts that `tried` accepts.
    pub fn locate_in(&self, sample: &Sample, tried: impl Fn(&Part) -> bool) -> Membership<'_> {
        let mut membership = Membership::Outside;
        for piece in self.pieces.iter() {
            for part in piece.parts.iter().filter(|part| tried(part)) {
                match part.values_at(sample) {
                    Solution::Found(values) => return Membership::Inside(piece, part, values),
                    Solution::Undecided => membership = Membership::Undecided,
                    Solution::Impossible => {}
                }
            }
            budget::tick(100);
        }
        membership
    }
}
