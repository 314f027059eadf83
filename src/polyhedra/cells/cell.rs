//! A convex polyhedron that is not empty and whose inequalities may be strict.

use std::sync::{Arc, OnceLock};

use crate::number::{Echelon, Num, Vector, vector};
use crate::polyhedra::cone::Cone;
use crate::polyhedra::constraint::dehomogenise;
use crate::polyhedra::{Constraint, Relation};

/// Known both by its constraints and by the generators of its closure. Cheap to clone.
///
/// The half-line x > 1 has the constraint (−1, 1) `Positive`, and as generators the vertex (1, 1)
/// and the ray (0, 1).
#[derive(Clone, Debug)]
pub struct Cell(Arc<Description>);

#[derive(Debug)]
struct Description {
    /// The vertices and extreme rays of the closure, modulo the lines, as homogeneous vectors.
    generators: Vec<Vector>,
    lines: Vec<Vector>,
    /// Worked out on demand for a closed cell that was given by its generators.
    constraints: OnceLock<Vec<Constraint>>,
}

impl Cell {
    /// The points of R^dimension that meet all the constraints, if there are any.
    pub fn new(
        dimension: usize,
        constraints: impl IntoIterator<Item = Constraint>,
    ) -> Option<Self> {
        let mut cone = Cone::everything(dimension + 1);
        cone.cut(&vector::unit(dimension + 1, 0), Relation::Nonnegative);
        Self::cut(cone, Vec::new(), constraints)
    }

    pub fn everything(dimension: usize) -> Self {
        Self::new(dimension, []).expect("space is not empty")
    }

    pub fn point(z: &[Num]) -> Self {
        Self::from_extreme(vec![vector::prepend(Num::ONE, z)], Vec::new())
    }

    /// The closed convex hull of homogeneous vectors, at least one of them a point, plus lines.
    pub fn hull(generators: Vec<Vector>, lines: Vec<Vector>) -> Self {
        if generators.len() == 1 && lines.is_empty() {
            return Self::from_extreme(generators, lines);
        }
        Self::new(generators[0].len() - 1, supporting(&generators, &lines))
            .expect("it holds a point")
    }

    /// The convex hull of some points, at least one.
    pub fn convex_hull<'a>(points: impl IntoIterator<Item = &'a Vector>) -> Self {
        Self::hull(points.into_iter().map(|z| vector::prepend(Num::ONE, z)).collect(), Vec::new())
    }

    /// [`Cell::hull`] for generators that are known to be extreme, and independent lines.
    pub fn from_extreme(generators: Vec<Vector>, lines: Vec<Vector>) -> Self {
        Self(Arc::new(Description { generators, lines, constraints: OnceLock::new() }))
    }

    pub(super) fn described(
        generators: Vec<Vector>,
        lines: Vec<Vector>,
        constraints: Vec<Constraint>,
    ) -> Self {
        Self(Arc::new(Description { generators, lines, constraints: constraints.into() }))
    }

    /// The part of the cell that meets further constraints, if there is one.
    pub fn meet(&self, constraints: impl IntoIterator<Item = Constraint>) -> Option<Self> {
        let new: Vec<_> = constraints.into_iter().filter(|c| !self.satisfies(c)).collect();
        if new.is_empty() {
            return Some(self.clone());
        }
        if new.iter().any(|c| c.complement().any(|opposite| self.satisfies(&opposite))) {
            return None;
        }
        let cone = Cone::resume(self.generators(), self.lines(), self.constraints());
        Self::cut(cone, self.constraints().to_vec(), new)
    }

    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.meet(other.constraints().iter().cloned())
    }

    fn cut(
        mut cone: Cone,
        mut kept: Vec<Constraint>,
        new: impl IntoIterator<Item = Constraint>,
    ) -> Option<Self> {
        let mut new: Vec<_> = new.into_iter().collect();
        new.sort_by_key(|c| c.relation != Relation::Zero);
        for constraint in new {
            if cone.cut(&constraint.row, constraint.relation) || constraint.is_strict() {
                kept.push(constraint);
            }
        }
        let generators: Vec<Vector> = cone.rays.into_iter().map(|ray| ray.vector).collect();
        // Then the sum of all generators meets every constraint.
        let inhabited = generators.iter().any(|g| g[0].is_positive())
            && kept
                .iter()
                .filter(|c| c.is_strict())
                .all(|c| generators.iter().any(|g| c.sign(g).is_gt()));
        inhabited.then(|| Self::described(generators, cone.lines, kept))
    }

    /// The dimension of the space around the cell.
    pub fn ambient(&self) -> usize {
        self.0.generators[0].len() - 1
    }

    /// The vertices and extreme rays of the closure, as homogeneous vectors.
    pub fn generators(&self) -> &[Vector] {
        &self.0.generators
    }

    /// A basis of the lines, as homogeneous vectors.
    pub fn lines(&self) -> &[Vector] {
        &self.0.lines
    }

    /// Constraints that define the cell, some possibly redundant.
    pub fn constraints(&self) -> &[Constraint] {
        // Computed outside the lock: the computation may run on the thread pool, whose other
        // jobs may ask for the same constraints.
        self.0.constraints.get().unwrap_or_else(|| {
            let constraints = supporting(self.generators(), self.lines());
            self.0.constraints.get_or_init(|| constraints)
        })
    }

    /// The vertices of the closure; with lines, one point of each smallest face.
    pub fn vertices(&self) -> impl Iterator<Item = Vector> {
        self.generators().iter().filter(|g| g[0].is_positive()).map(|g| dehomogenise(g))
    }

    pub fn first_vertex(&self) -> Vector {
        self.vertices().next().expect("a cell is not empty")
    }

    /// Generators of the recession cone: the extreme rays, and each line in both directions.
    pub fn rays(&self) -> impl Iterator<Item = Vector> {
        let rays = self.generators().iter().filter(|g| g[0].is_zero()).map(|g| g[1..].to_vec());
        rays.chain(
            self.lines().iter().flat_map(|line| [line[1..].to_vec(), vector::neg(&line[1..])]),
        )
    }

    pub fn is_point(&self) -> bool {
        self.generators().len() == 1 && self.lines().is_empty()
    }

    pub fn as_point(&self) -> Option<Vector> {
        self.is_point().then(|| self.first_vertex())
    }

    /// That of its affine hull.
    pub fn dimension(&self) -> usize {
        self.directions().rank()
    }

    pub fn strict_constraints(&self) -> impl Iterator<Item = Constraint> {
        self.constraints().iter().filter(|c| c.is_strict()).cloned()
    }

    /// Of at least one cell.
    pub fn affine_hull(cells: &[Self]) -> Self {
        let directions = Self::joint_directions(cells);
        let lines = directions.rows().iter().map(|row| vector::prepend(Num::ZERO, row)).collect();
        Self::from_extreme(vec![vector::prepend(Num::ONE, &cells[0].first_vertex())], lines)
    }

    /// The space of all differences of its points.
    pub fn directions(&self) -> Echelon {
        Self::joint_directions([self])
    }

    /// The directions of the affine hull of several cells.
    pub fn joint_directions<'a>(cells: impl IntoIterator<Item = &'a Self>) -> Echelon {
        let span = Echelon::spanning(
            cells.into_iter().flat_map(|c| c.generators().iter().chain(c.lines())),
        );
        Echelon::spanning(span.rows().iter().skip(1).map(|row| &row[1..]))
    }

    /// A point of the relative interior.
    pub fn centre(&self) -> Vector {
        let vertices: Vec<_> = self.vertices().collect();
        let sum =
            vertices.iter().fold(vector::zeros(self.ambient()), |sum, v| vector::add(&sum, v));
        let mean = vector::scale(&Num::from(vertices.len()).recip(), &sum);
        self.rays().fold(mean, |point, ray| vector::add(&point, &ray))
    }

    pub fn contains(&self, z: &[Num]) -> bool {
        if let Some(point) = self.as_point() {
            return point == z;
        }
        let v = vector::primitive(vector::prepend(Num::ONE, z));
        self.constraints().iter().all(|c| c.relation.admits(c.sign(&v)))
    }

    /// Whether a homogeneous vector is a point or a ray of the closure.
    pub(in crate::polyhedra) fn generates(&self, v: &[Num]) -> bool {
        !v[0].is_negative()
            && self.constraints().iter().all(|c| c.relation.closure().admits(c.sign(v)))
    }

    /// Whether the generators alone show that every point meets the constraint.
    fn satisfies(&self, c: &Constraint) -> bool {
        let relation = |g: &Vector| if g[0].is_zero() { c.relation.closure() } else { c.relation };
        self.lines().iter().all(|line| c.sign(line).is_eq())
            && self.generators().iter().all(|g| relation(g).admits(c.sign(g)))
    }

    pub fn includes(&self, other: &Self) -> bool {
        let holds = |c: &Constraint| {
            other.satisfies(c)
                || c.is_strict() && c.complement().all(|opposite| other.meet([opposite]).is_none())
        };
        other.generators().iter().all(|g| self.generates(g)) && self.constraints().iter().all(holds)
    }

    pub fn is_closed(&self) -> bool {
        self.0
            .constraints
            .get()
            .is_none_or(|all| all.iter().all(|c| !c.is_strict() || self.satisfies(c)))
    }

    pub fn closure(&self) -> Self {
        if self.is_closed() {
            return self.clone();
        }
        let constraints = self.constraints().iter().map(Constraint::closure).collect();
        Self::described(self.generators().to_vec(), self.lines().to_vec(), constraints)
    }
}

/// The equations and facets of a hull: the lines and extreme rays of its dual cone.
pub(super) fn supporting(generators: &[Vector], lines: &[Vector]) -> Vec<Constraint> {
    let mut dual = Cone::everything(generators[0].len());
    for line in lines {
        dual.cut(line, Relation::Zero);
    }
    for generator in generators {
        dual.cut(&vector::primitive(generator.clone()), Relation::Nonnegative);
    }
    let equations = dual.lines.into_iter().map(|row| Constraint { row, relation: Relation::Zero });
    let facets = dual
        .rays
        .into_iter()
        .map(|ray| Constraint { row: ray.vector, relation: Relation::Nonnegative });
    equations.chain(facets).collect()
}
