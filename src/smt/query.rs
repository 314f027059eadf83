//! Each statement as a search for a counterexample: it is true when its query has no solution.

use std::ops::Range;

use itertools::Itertools;

use crate::model::pairing::{halves, symbolic_cycle_sum, symbolic_q};
use crate::model::{Formula, Part, Piece, PointSet, Sample, System};
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;
use crate::syntax::notions::Admissible;

/// One rule, or one computed cell.
#[derive(Clone)]
pub struct Unit {
    /// The position of its piece.
    pub piece: usize,
    pub system: System,
}

impl Unit {
    pub fn all(set: &PointSet) -> Vec<Unit> {
        let units = |(piece, own): (usize, &Piece)| {
            let systems = own.parts.iter().flat_map(|part| systems(part));
            systems.map(|system| Unit { piece, system }).collect::<Vec<_>>()
        };
        set.pieces.iter().enumerate().flat_map(units).collect()
    }
}

/// A typed part as it was typed, and a computed one cell by cell.
fn systems(part: &Part) -> Vec<System> {
    match (!part.is_typed()).then(|| part.shape.cells()).flatten() {
        Some(cells) => cells.iter().map(System::of_cell).collect(),
        None => vec![part.system().into_owned()],
    }
}

pub fn in_range(c: &Poly, range: Admissible) -> Formula {
    let positive = |poly: Poly| Formula::atom(poly, Relation::Positive);
    match range {
        Admissible::Positive => positive(c.clone()),
        Admissible::Nonnegative => Formula::atom(c.clone(), Relation::Nonnegative),
        Admissible::Fraction => {
            Formula::all([c.clone(), c.negated().plus(&Num::ONE.into())].map(positive))
        }
        Admissible::Any => Formula::TRUE,
    }
}

/// A conjunction that is being built.
#[derive(Default)]
pub struct Query {
    pub variables: usize,
    pub assertions: Vec<Formula>,
    /// The points to read off a solution, each with its own variables.
    points: Vec<(Range<usize>, Vec<Poly>)>,
}

impl Query {
    /// The points of a solution, in the order in which they were introduced.
    pub fn samples(&self, values: &[Num]) -> Vec<Sample> {
        let sample = |(own, point): &(Range<usize>, Vec<Poly>)| Sample {
            point: point.iter().map(|poly| poly.at(values)).collect(),
            values: values[own.clone()].to_vec(),
        };
        self.points.iter().map(sample).collect()
    }

    /// Introduces a point of a system.
    pub fn point_of(&mut self, system: &System) -> Vec<Poly> {
        let first = self.variables;
        let instance = system.instance(&mut self.variables);
        self.assertions.push(instance.condition);
        self.points.push((first..self.variables, instance.point.clone()));
        instance.point
    }

    fn any_point(&mut self, width: usize) -> Vec<Poly> {
        self.point_of(&System::solutions(width, Formula::TRUE))
    }

    /// That a point lies in a set.
    fn member(&mut self, point: &[Poly], set: &PointSet) -> Formula {
        let mut options = Vec::new();
        for part in set.parts() {
            let direct = Formula::any(
                systems(part).iter().map(|system| system.contains(point, &mut self.variables)),
            );
            options.push(match direct.is_quantified().then(|| part.shape.cells()).flatten() {
                Some(cells) => Formula::any(
                    cells
                        .iter()
                        .map(|cell| System::of_cell(cell).contains(point, &mut self.variables)),
                ),
                None => direct,
            });
        }
        Formula::any(options)
    }

    /// That the assertions which `build` makes have no solution in the variables it introduces.
    pub fn never(&mut self, build: impl FnOnce(&mut Self)) {
        let (first, assertions, points) =
            (self.variables, self.assertions.len(), self.points.len());
        build(self);
        self.points.truncate(points);
        let body = Formula::all(self.assertions.split_off(assertions));
        self.assertions.push(Formula::exists(|v| v >= first, body).negated());
    }

    /// One point of each system, whose last coordinates are parameters with the values `arguments`.
    pub fn points_of<'a>(
        &mut self,
        tuple: impl IntoIterator<Item = &'a System>,
        arguments: &[Poly],
    ) -> Vec<Vec<Poly>> {
        let own = |system: &System| {
            let mut point = self.point_of(system);
            let parameters = point.split_off(point.len() - arguments.len());
            self.assertions
                .extend(parameters.iter().zip(arguments).map(|(a, b)| Formula::equal(a, b)));
            point
        };
        tuple.into_iter().map(own).collect()
    }

    /// One point of each unit, with S > 0.
    pub fn cycle(&mut self, tuple: &[&Unit], arguments: &[Poly]) {
        let points = self.points_of(tuple.iter().map(|unit| &unit.system), arguments);
        self.positive_sum(&points);
    }

    /// That a point, given coordinate by coordinate, is one of a system.
    pub fn within(&mut self, system: &System, point: &[Poly]) {
        let first = self.variables;
        let formula = system.instance(&mut self.variables).reaching(point);
        self.assertions.push(formula.solved(|v| v >= first, &mut []));
    }

    /// A positive constant of a range, with which no two points are a `violation`.
    pub fn serving(
        &mut self,
        range: Admissible,
        systems: &[System],
        violation: &System,
        arguments: &[Poly],
    ) {
        let c = self.any_point(1).remove(0);
        self.assertions.push(in_range(
            &c,
            if range == Admissible::Fraction { range } else { Admissible::Positive },
        ));
        for pair in [systems; 2].into_iter().multi_cartesian_product() {
            self.never(|query| {
                let points = query.points_of(pair, arguments);
                query.within(violation, &[points.concat(), vec![c.clone()]].concat());
            });
        }
    }

    /// An x of the domain and a v of the range for which ⟨x − z, w − v⟩ has no upper bound.
    pub fn unbounded(&mut self, operator: &PointSet, pair: &[&Unit]) {
        let points = self.points_of(pair.iter().map(|unit| &unit.system), &[]);
        let (x, v) = (halves(&points[0]).0, halves(&points[1]).1);
        self.never(|query| {
            let bound = query.any_point(1).remove(0);
            for unit in Unit::all(operator) {
                query.never(|query| {
                    let own = query.point_of(&unit.system);
                    let gaps = [x, v].concat().into_iter().zip(&own).map(|(a, b)| a.minus(b));
                    let excess = symbolic_q(&gaps.collect::<Vec<_>>()).plus(&bound).negated();
                    query.assertions.push(Formula::atom(excess, Relation::Positive));
                });
            }
        });
    }

    fn positive_sum(&mut self, points: &[Vec<Poly>]) {
        let sum = symbolic_cycle_sum(&points.iter().map(Vec::as_slice).collect::<Vec<_>>());
        self.assertions.push(Formula::atom(sum, Relation::Positive));
    }

    /// A point of a unit that a set lacks.
    pub fn outside(&mut self, unit: &Unit, set: &PointSet) {
        let point = self.point_of(&unit.system);
        self.lacks(&point, set);
    }

    pub fn lacks(&mut self, point: &[Poly], set: &PointSet) {
        let member = self.member(point, set);
        self.assertions.push(member.negated());
    }

    /// A point of each of two units, whose midpoint the set lacks.
    pub fn gap(&mut self, ends: [&Unit; 2], set: &PointSet) {
        let [a, b] = ends.map(|unit| self.point_of(&unit.system));
        let midpoint: Vec<_> =
            a.into_iter().zip(&b).map(|(a, b)| a.plus(b).scaled(&Num::ONE.half())).collect();
        self.lacks(&midpoint, set);
    }

    /// A vector that is no sum x + u of a point of the operator.
    pub fn minty_gap(&mut self, d: usize, rules: &[System], arguments: &[Poly]) {
        let w = self.any_point(d);
        for rule in rules {
            self.never(|query| {
                let z = query.points_of([rule], arguments).concat();
                let (x, u) = halves(&z);
                query
                    .assertions
                    .extend((0..w.len()).map(|k| Formula::equal(&x[k].clone().plus(&u[k]), &w[k])));
            });
        }
    }

    /// A point of the p-polar, which is returned.
    pub fn polar(&mut self, operator: &PointSet, p: usize) -> Vec<Poly> {
        let z = self.any_point(operator.width());
        let units = Unit::all(operator);
        self.never(|query| {
            let mut points = vec![z.clone()];
            for _ in 0..p {
                if let [only] = &units[..] {
                    points.push(query.point_of(&only.system));
                } else {
                    let point = query.any_point(operator.width());
                    let member = query.member(&point, operator);
                    query.assertions.push(member);
                    points.push(point);
                }
            }
            query.positive_sum(&points);
        });
        z
    }

    /// A point of the p-polar that the operator lacks.
    pub fn addable(&mut self, operator: &PointSet, p: usize) {
        let z = self.polar(operator, p);
        self.lacks(&z, operator);
    }

    pub fn formula(&self) -> Formula {
        Formula::all(self.assertions.iter().cloned())
    }
}
