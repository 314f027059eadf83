//! Each statement as a search for a counterexample: it is true when its query has no solution.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::model::pairing::{halves, symbolic_cycle_sum};
use crate::model::{Formula, Graph, Origin, Part, Rule, Sample, System};
use crate::number::{Num, Poly};
use crate::polyhedra::Relation;

/// One rule, or one computed cell.
#[derive(Clone)]
pub struct Unit {
    /// The position of its piece.
    pub piece: usize,
    pub system: System,
    /// Its piece, and its rule in the plain grammar.
    pub label: String,
    names: BTreeMap<String, usize>,
}

impl Unit {
    pub fn of_graph(graph: &Graph) -> Vec<Unit> {
        let parts = graph
            .pieces
            .iter()
            .enumerate()
            .flat_map(|(k, piece)| piece.parts.iter().map(move |part| (k, part)));
        parts.flat_map(|(k, part)| Self::of_part(k, &graph.pieces[k].name, part)).collect()
    }

    fn of_part(piece: usize, name: &str, part: &Part) -> Vec<Unit> {
        let unnamed =
            |system| Unit { piece, system, label: format!("piece {name}"), names: BTreeMap::new() };
        match (&part.origin, (!part.is_typed()).then(|| part.shape.cells()).flatten()) {
            (Origin::Rule(rule), _) => vec![Self::of_rule(piece, name, rule, &[])],
            (_, Some(cells)) => cells.iter().map(System::of_cell).map(unnamed).collect(),
            (_, None) => vec![unnamed(part.system().into_owned())],
        }
    }

    /// A rule in which `parameters` were left as variables. They follow the point's coordinates.
    pub fn of_rule(piece: usize, name: &str, rule: &Rule, parameters: &[String]) -> Unit {
        let mut system = rule.system.clone();
        for name in parameters {
            let variable = rule.names.get(name).copied().unwrap_or(system.variables);
            system.variables = system.variables.max(variable + 1);
            system.point.push(Poly::variable(variable));
        }
        Unit {
            piece,
            system,
            label: format!("piece {name}: {}", rule.syntax),
            names: rule.names.clone(),
        }
    }
}

/// A conjunction that is being built.
#[derive(Default)]
pub struct Query {
    pub variables: usize,
    pub assertions: Vec<Formula>,
    /// Readable names for some of the variables.
    pub names: BTreeMap<usize, String>,
    /// The points to read off a solution, each with its own variables.
    points: Vec<(Range<usize>, Vec<Poly>)>,
    /// Never use the cells of a typed rule, even where they would save a quantifier.
    as_typed: bool,
}

impl Query {
    /// A query that uses nothing of typed rules but their text.
    pub fn as_typed() -> Self {
        Self { as_typed: true, ..Self::default() }
    }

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

    fn point_in(&mut self, unit: &Unit) -> Vec<Poly> {
        let (first, place) = (self.variables, self.points.len());
        self.names
            .extend(unit.names.iter().map(|(name, v)| (first + v, format!("{name}_{place}"))));
        self.point_of(&unit.system)
    }

    fn any_point(&mut self, width: usize) -> Vec<Poly> {
        self.point_of(&System::solutions(width, Formula::TRUE))
    }

    /// That a point lies in a graph.
    fn member(&mut self, point: &[Poly], graph: &Graph) -> Formula {
        let mut options = Vec::new();
        for part in graph.parts() {
            let units = Unit::of_part(0, "", part);
            let direct = Formula::any(
                units.iter().map(|unit| unit.system.contains(point, &mut self.variables)),
            );
            options.push(
                match (direct.is_quantified() && !self.as_typed)
                    .then(|| part.shape.cells())
                    .flatten()
                {
                    Some(cells) => Formula::any(
                        cells
                            .iter()
                            .map(|cell| System::of_cell(cell).contains(point, &mut self.variables)),
                    ),
                    None => direct,
                },
            );
        }
        Formula::any(options)
    }

    /// That the assertions which `build` makes have no solution in the variables it introduces.
    pub fn never(&mut self, build: impl FnOnce(&mut Self)) {
        let (first, assertions, points) =
            (self.variables, self.assertions.len(), self.points.len());
        build(self);
        self.points.truncate(points);
        self.names.split_off(&first);
        let body = Formula::all(self.assertions.split_off(assertions));
        self.assertions.push(Formula::exists(|v| v >= first, body).negated());
    }

    /// One point of each unit, with S > 0. `arguments` are the values of the units' parameters.
    pub fn cycle(&mut self, tuple: &[&Unit], arguments: &[Poly]) {
        let mut points = Vec::new();
        for unit in tuple {
            let mut point = self.point_in(unit);
            let parameters = point.split_off(point.len() - arguments.len());
            self.assertions
                .extend(parameters.iter().zip(arguments).map(|(a, b)| Formula::equal(a, b)));
            points.push(point);
        }
        self.positive_sum(&points);
    }

    fn positive_sum(&mut self, points: &[Vec<Poly>]) {
        let sum = symbolic_cycle_sum(&points.iter().map(Vec::as_slice).collect::<Vec<_>>());
        self.assertions.push(Formula::atom(sum, Relation::Positive));
    }

    /// A point of a unit that a graph lacks.
    pub fn outside(&mut self, unit: &Unit, graph: &Graph) {
        let point = self.point_in(unit);
        self.lacks(&point, graph);
    }

    fn lacks(&mut self, point: &[Poly], graph: &Graph) {
        let member = self.member(point, graph);
        self.assertions.push(member.negated());
    }

    /// A point of each of two units, whose midpoint the set lacks.
    pub fn gap(&mut self, ends: [&Unit; 2], set: &Graph) {
        let [a, b] = ends.map(|unit| self.point_in(unit));
        let midpoint: Vec<_> =
            a.into_iter().zip(&b).map(|(a, b)| a.plus(b).scaled(&Num::ONE.half())).collect();
        self.lacks(&midpoint, set);
    }

    /// A vector that is no sum x + u of a point of the operator.
    pub fn minty_gap(&mut self, operator: &Graph) {
        let w = self.any_point(operator.dimension);
        for unit in Unit::of_graph(operator) {
            self.never(|query| {
                let z = query.point_in(&unit);
                let (x, u) = halves(&z);
                query
                    .assertions
                    .extend((0..w.len()).map(|k| Formula::equal(&x[k].clone().plus(&u[k]), &w[k])));
            });
        }
    }

    /// A point of the p-polar, which is returned.
    pub fn polar(&mut self, operator: &Graph, p: usize) -> Vec<Poly> {
        let z = self.any_point(operator.width());
        let units = Unit::of_graph(operator);
        self.never(|query| {
            let mut points = vec![z.clone()];
            for _ in 0..p {
                if let [only] = &units[..] {
                    points.push(query.point_in(only));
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
    pub fn addable(&mut self, operator: &Graph, p: usize) {
        let z = self.polar(operator, p);
        self.lacks(&z, operator);
    }

    pub fn formula(&self) -> Formula {
        Formula::all(self.assertions.iter().cloned())
    }
}
