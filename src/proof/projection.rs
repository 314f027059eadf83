//! Eliminating variables. The hard half is to name values for them: on finitely many cells, each an
//! affine function of the variables that stay.

use itertools::Itertools;

use super::assertion::Assertion;
use super::search::entails;
use super::{Datum, Obstacle};
use crate::model::Formula;
use crate::number::{Echelon, Num, Poly, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation, merge};

/// What is left of a formula in its first variables.
pub struct Shadow {
    pub assertion: Assertion,
    /// If the assertion is their union.
    pub cells: Option<Vec<Cell>>,
    pub datum: Datum,
}

/// Solves for the last variables, from the first rows that determine them. There are `m` others.
fn solved<'a>(rows: impl IntoIterator<Item = &'a Vector>, m: usize, n: usize) -> Option<Vec<Poly>> {
    let mut echelon = Echelon::default();
    for row in rows {
        let reordered = echelon.reduce(&[&row[m + 1..], &row[..=m]].concat());
        if !vector::is_zero(&reordered[..n]) {
            echelon.insert(&reordered);
        }
    }
    (echelon.rank() == n)
        .then(|| echelon.rows().iter().map(|row| Poly::affine(&row[n..]).negated()).collect())
}

/// Values that put the point `z` into a cell, as affine functions of it. They are those of a vertex
/// of its fibre at which the strict inequalities have the widest margin, the last variable.
fn witness(constraints: &[Constraint], z: &[Num], n: usize) -> Vec<Poly> {
    let (m, one) = (z.len(), Constraint::new(vector::unit(z.len() + n + 1, 0), Relation::Positive));
    let own = constraints.iter().filter(|c| !vector::is_zero(&c.row[m + 1..])).chain([&one]);
    let with_margin = |c: &Constraint| {
        Constraint::new(
            [&c.row[..], &[-Num::from(i32::from(c.is_strict()))]].concat(),
            c.relation.closure(),
        )
    };
    let mut all = own.map(with_margin).collect_vec();
    let fibre = |all: &[Constraint]| {
        let at = |c: &Constraint| {
            vector::prepend(&c.row[0] + vector::dot(&c.row[1..=m], z), &c.row[m + 1..])
        };
        Cell::new(n + 1, all.iter().map(|c| Constraint::new(at(c), c.relation)))
            .expect("the point has a fibre")
    };
    let across =
        |line: &Vector| Constraint::new([&vector::zeros(m)[..], line].concat(), Relation::Zero);
    all.extend(fibre(&all).lines().iter().map(across).collect_vec());
    let vertex =
        fibre(&all).vertices().max_by(|a, b| a[n].cmp(&b[n])).expect("a cell has a vertex");
    let point = [&[Num::ONE], z, &vertex].concat();
    let tight = all.iter().filter(|c| c.sign(&point).is_eq()).sorted_by_key(|c| c.relation);
    let mut values = solved(tight.map(|c| &c.row), m, n + 1).expect("a vertex is determined");
    values.truncate(n);
    values
}

/// Values for all but the first `m` variables, such that over each point below the cell one of them
/// is in it.
pub fn witnesses(cell: &Cell, m: usize) -> Vec<Vec<Poly>> {
    let (constraints, mut left, mut found) =
        (cell.minimal_constraints(), vec![cell.project(0..m)], Vec::new());
    while let Some(part) = left.last() {
        let values = witness(&constraints, &part.centre(), cell.ambient() - m);
        let point = [Poly::variables_in(0..m), values.clone()].concat();
        let pulled = constraints.iter().map(|c| {
            let row = Poly::affine(&c.row).compose(&|k| point[k].clone()).as_affine(m);
            Constraint::new(row.expect("it is affine"), c.relation)
        });
        let served = Cell::new(m, pulled).expect("it holds the point");
        left = left.iter().flat_map(|part| part.without(&served)).collect();
        found.push(values);
    }
    found
}

/// Coefficients of some homogeneous vectors, such that one choice gives any point of their hull.
pub fn weights(generators: &[Vector]) -> Vec<Vec<Poly>> {
    let (m, n) = (generators[0].len() - 1, generators.len());
    let equation = |k: usize| {
        let row = vector::unit(m + 1, k).into_iter().chain(generators.iter().map(|g| -&g[k]));
        Constraint::new(row.collect(), Relation::Zero)
    };
    let signs =
        (0..n).map(|k| Constraint::new(vector::unit(m + n + 1, m + 1 + k), Relation::Nonnegative));
    witnesses(&Cell::new(m + n, (0..=m).map(equation).chain(signs)).expect("one is a point"), m)
}

/// Steps, as functions of a point, such that each point of a closed cell but its vertices can take
/// one of them both ways. A step shifts a weight to a vertex from another, or takes that of a ray.
pub fn slack(cell: &Cell) -> Vec<Vec<Poly>> {
    let generators = cell.generators();
    let mut steps = Vec::new();
    for weights in weights(generators) {
        let used = || weights.iter().zip(generators).filter(|(c, _)| !c.is_zero());
        for (c, own) in used() {
            let others = used()
                .map(|(_, other)| other)
                .filter(|other| other[0].is_positive() && *other != own);
            let directions =
                others.map(|other| vector::step(own, &-(&own[0] / &other[0]), other)).dedup();
            steps.extend(
                directions.map(|direction| direction[1..].iter().map(|r| c.scaled(r)).collect()),
            );
        }
    }
    steps
}

/// Of a formula in m + n variables whose solutions are the given cells.
pub fn of_cells(
    assertion: &Assertion,
    cells: &[Cell],
    [m, n]: [usize; 2],
    extra: Option<Poly>,
) -> Result<Shadow, Obstacle> {
    let values = cells.iter().flat_map(|cell| witnesses(cell, m)).collect_vec();
    let below = merge(cells.iter().map(|cell| cell.project(0..m)).collect());
    shadow(assertion, Assertion::of_cells(&below), Some(below), &values, [m, n], extra)
}

/// Of a formula that is linear, or whose linear equations determine the variables that are to go.
pub fn project(
    assertion: &Assertion,
    [m, n]: [usize; 2],
    extra: Option<Poly>,
) -> Result<Shadow, Obstacle> {
    let (formula, everything) = (assertion.formula(), Cell::everything(m + n));
    if formula.is_linear() {
        return of_cells(assertion, &formula.cells_in(&everything), [m, n], None);
    }
    let linear = formula.conjuncts().iter().filter_map(|part| part.as_constraint(m + n));
    let mut equations =
        everything.meet(linear).map(|cell| cell.minimal_constraints()).unwrap_or_default();
    equations.retain(|c| c.relation == Relation::Zero);
    let values = solved(equations.iter().map(|c| &c.row), m, n).ok_or(Obstacle::Curved)?;
    let result: Formula =
        assertion.at(&[Poly::variables_in(0..m), values.clone()].concat()).formula();
    shadow(assertion, Assertion::of_formula(&result), None, &[values], [m, n], extra)
        .map_err(|_| Obstacle::Curved)
}

fn shadow(
    source: &Assertion,
    assertion: Assertion,
    cells: Option<Vec<Cell>>,
    values: &[Vec<Poly>],
    [m, n]: [usize; 2],
    extra: Option<Poly>,
) -> Result<Shadow, Obstacle> {
    let lifted =
        values.iter().map(|values| source.at(&[&Poly::variables_in(0..m)[..], values].concat()));
    let within = extra.clone().filter(|extra| extra.variables().all(|v| v < m));
    let arguments = [
        assertion.datum(),
        entails(source, &assertion, m + n, extra)?,
        Datum::list(values.iter().map(|values| Datum::polys(values))),
        entails(&assertion, &Assertion::any(lifted), m, within)?,
    ];
    Ok(Shadow { assertion, cells, datum: Datum::apply("Projection", arguments) })
}
