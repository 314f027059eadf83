//! What kind of set a system describes. The kind decides which methods apply.

use std::sync::Arc;

use crate::model::{Fault, Formula, Region, System, pairing};
use crate::number::{Poly, Vector};
use crate::polyhedra::{Cell, Constraint, Relation, drop_included};
use crate::syntax::limits;

/// The points of a part, in the form that methods work on.
///
/// `x -> |x|` is two cells, `x -> u for x u >= 0` a region, and `x -> x^3` curved.
#[derive(Clone, Debug)]
pub enum Shape {
    Cells(Vec<Cell>),
    Region(Arc<Region>),
    /// Known only through its system.
    Curved,
}

impl Shape {
    /// `paired` says that the point is a pair (x, u).
    pub fn of(system: &System, paired: bool) -> Result<Self, Fault> {
        if let Some(cells) = cells(system).or_else(|| by_cases(system, limits::CELLS)) {
            return cells.map(Shape::Cells);
        }
        Ok(paired.then(|| regions(system)).flatten().unwrap_or(Shape::Curved))
    }

    /// A region, for a domain that may be empty and any number of bounds.
    pub fn below_pairing(domain: Option<Cell>, bounds: Vec<Vector>) -> Self {
        match domain {
            Some(domain) if !bounds.is_empty() => Shape::Region(Region::new(domain, bounds).into()),
            domain => Shape::Cells(domain.into_iter().collect()),
        }
    }

    /// Whether it is empty, as far as that has been worked out.
    pub fn is_known_empty(&self) -> bool {
        match self {
            Shape::Cells(cells) => cells.is_empty(),
            Shape::Region(region) => region.is_known_empty(),
            Shape::Curved => false,
        }
    }

    /// The set as a union of cells, if it is known to be one.
    pub fn cells(&self) -> Option<&[Cell]> {
        match self {
            Shape::Cells(cells) => Some(cells),
            Shape::Region(region) => region.resolved().as_deref().ok(),
            Shape::Curved => None,
        }
    }
}

/// The cells of a linear system: split into cases, then project the variables away.
fn cells(system: &System) -> Option<Result<Vec<Cell>, Fault>> {
    if system.variables == 0 {
        let point = system.condition.is_true().then(|| Cell::point(&system.point_at(&[])));
        return Some(Ok(point.into_iter().collect()));
    }
    if system.condition.is_false() {
        return Some(Ok(Vec::new()));
    }
    let map: Vec<Vector> =
        system.point.iter().map(|poly| poly.as_affine(system.variables)).collect::<Option<_>>()?;
    if !system.condition.is_linear() {
        return None;
    }
    if system.condition.cases() > limits::CELLS {
        return Some(Err(Fault::Limit {
            what: "the number of cells from one rule",
            limit: limits::CELLS,
        }));
    }
    let cases = system.condition.cells_in(&Cell::everything(system.variables));
    Some(Ok(drop_included(cases.iter().map(|cell| cell.image(&map)).collect())))
}

/// The cells of a system that is linear once its equations are solved, in each of at most `room`
/// cases that give a variable its value, as those of a `sign` do.
fn by_cases(system: &System, room: usize) -> Option<Result<Vec<Cell>, Fault>> {
    let system = system.simplified();
    if let Some(cells) = cells(&system) {
        return Some(cells);
    }
    let conjuncts = system.condition.conjuncts();
    let fixes = |option: &Formula| option.definition(|_| true).is_some();
    let (at, options) = conjuncts.iter().enumerate().find_map(|(at, part)| match part {
        Formula::Or(options) if options.iter().all(fixes) && options.len() <= room => {
            Some((at, options))
        }
        _ => None,
    })?;
    let case = |option: &Formula| {
        let mut parts = conjuncts.to_vec();
        parts[at] = option.clone();
        by_cases(&System { condition: Formula::all(parts), ..system.clone() }, room / options.len())
    };
    let all = options.iter().map(case).collect::<Option<Result<Vec<_>, _>>>()?;
    Some(all.map(|lists| drop_included(lists.concat())))
}

/// Recognises the inequalities of a polar: linear conditions, and bounds `affine <= ⟨x, u⟩`.
fn regions(system: &System) -> Option<Shape> {
    let width = system.point.len();
    let formula = system.contains(&Poly::variables_in(0..width), &mut { width });
    let (linear, others): (Vec<_>, Vec<_>) =
        formula.conjuncts().iter().cloned().partition(Formula::is_linear);
    let linear = Some(Formula::all(linear)).filter(|linear| linear.cases() <= limits::CELLS)?;
    let domains = linear.cells_in(&Cell::everything(width));
    let mut shapes: Vec<Shape> =
        domains.into_iter().map(|domain| region(domain, &others)).collect::<Option<_>>()?;
    if shapes.len() == 1 {
        return shapes.pop();
    }
    Some(Shape::Cells(shapes.iter().map(Shape::cells).collect::<Option<Vec<_>>>()?.concat()))
}

/// Polynomials are compared on the affine hull of the domain, where some may even be affine.
fn region(domain: Cell, atoms: &[Formula]) -> Option<Shape> {
    let (width, coordinates) = (domain.ambient(), domain.coordinates());
    let q = pairing::symbolic_q(&coordinates);
    let (mut constraints, mut bounds) = (Vec::new(), Vec::new());
    for atom in atoms {
        let Formula::Atom(poly, relation) = atom else { return None };
        let poly = poly.compose(&|k| coordinates[k].clone());
        if let Some(row) = poly.as_affine(width) {
            constraints.push(Constraint::new(row, *relation));
            continue;
        }
        let (product, c) = q.terms().find(|(monomial, _)| monomial.len() == 2)?;
        let factor = poly.coefficient(product) / c;
        if *relation != Relation::Nonnegative || !factor.is_positive() {
            return None;
        }
        bounds.push(q.clone().minus(&poly.scaled(&factor.recip())).as_affine(width)?);
    }
    Some(Shape::below_pairing(domain.meet(constraints), bounds))
}
