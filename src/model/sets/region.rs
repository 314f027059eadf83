//! Sets of the form {z ∈ D : F(z) ≤ q(z)}, with D a cell and F a maximum of affine functions.
//! Every polar of a flat operator is one.
//!
//! The sign of t − q on the epigraph {t ≥ F} tells two cases apart. If it is negative somewhere,
//! the set has interior in D. Otherwise the set is where t − q vanishes, a union of flat cells.

use std::sync::OnceLock;

use crate::budget;
use crate::model::Formula;
use crate::model::pairing::{self, add_pairing, q};
use crate::number::{Form, Num, Poly, Vector, vector};
use crate::polyhedra::{Cell, Constraint, Relation, quadratic};

/// With this many bounds, that many points are probed before the epigraph is worked out.
const PROBED_FROM: usize = 100;
const PROBES: usize = 32;

/// The points of a cell D at which ⟨x, u⟩ is at least each of some affine bounds.
///
/// The polar of `0 -> 0` is the region with D = R² and the one bound 0: all (x, u) with 0 ≤ x u.
#[derive(Debug)]
pub struct Region {
    pub domain: Cell,
    /// The affine functions of which F is the maximum. At least one.
    pub bounds: Vec<Vector>,
    /// The same as constraints on (z, t), each saying t ≥ a bound, in whole numbers.
    epigraph: Vec<Constraint>,
    resolved: OnceLock<Result<Vec<Cell>, Vector>>,
}

impl Region {
    /// For at least one bound.
    pub fn new(domain: Cell, bounds: Vec<Vector>) -> Self {
        let epigraph = bounds.iter().map(|bound| Constraint::above(bound)).collect();
        Self { domain, bounds, epigraph, resolved: OnceLock::new() }
    }

    fn dimension(&self) -> usize {
        self.domain.ambient() / 2
    }

    pub fn contains(&self, z: &[Num]) -> bool {
        self.domain.contains(z) && self.slack_is(Relation::Nonnegative, z)
    }

    /// Whether q − F meets an inequality at a point.
    fn slack_is(&self, relation: Relation, z: &[Num]) -> bool {
        let lifted = vector::primitive([&[Num::ONE], z, &[q(z)]].concat());
        self.epigraph.iter().all(|c| relation.admits(c.sign(&lifted)))
    }

    pub fn formula(&self) -> Formula {
        let q = pairing::symbolic_q(&Poly::variables_in(0..self.domain.ambient()));
        let bounds = self
            .bounds
            .iter()
            .map(|b| Formula::atom(q.clone().minus(&Poly::affine(b)), Relation::Nonnegative));
        Formula::all([Formula::of_cell(&self.domain)].into_iter().chain(bounds))
    }

    /// The image of x.
    pub fn image(&self, x: &[Num]) -> Option<Cell> {
        // At a fixed x, t = ⟨x, u⟩ is linear in u.
        let (d, whole) = (x.len(), vector::primitive(vector::prepend(Num::ONE, x)));
        let on_u = |c: &Constraint| {
            let (fixed, on_u, on_t) = (&c.row[..=d], &c.row[d + 1..=2 * d], &c.row[2 * d + 1]);
            let slopes = vector::step(&vector::scale(&whole[0], on_u), on_t, &whole[1..]);
            Constraint {
                row: vector::prepend(vector::dot(fixed, &whole), &slopes),
                relation: c.relation,
            }
        };
        self.domain.slice(x)?.meet(self.epigraph.iter().map(on_u))
    }

    /// The set as a union of flat cells, or else a point of D with F < q.
    pub fn resolved(&self) -> &Result<Vec<Cell>, Vector> {
        // Computed outside the lock, since it runs on the thread pool.
        self.resolved.get().unwrap_or_else(|| {
            let resolved = self.probe().map_or_else(|| self.resolve_in(&self.domain), Err);
            self.resolved.get_or_init(|| resolved)
        })
    }

    pub fn is_known_empty(&self) -> bool {
        self.resolved.get().is_some_and(|cells| cells.as_ref().is_ok_and(Vec::is_empty))
    }

    /// Looks for a point with F < q over a few simple x. A large epigraph takes far longer.
    fn probe(&self) -> Option<Vector> {
        if self.bounds.len() < PROBED_FROM || pairing::is_flat(&self.domain) {
            return None;
        }
        let d = self.dimension();
        let corners: Vec<Vector> = self.domain.vertices().map(|z| z[..d].to_vec()).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        let mut draw = || {
            Cell::convex_hull(
                &(0..=d).map(|_| corners[rng.usize(..corners.len())].clone()).collect::<Vec<_>>(),
            )
            .centre()
        };
        let sites: Vec<Vector> = (0..PROBES).map(|_| draw()).collect();
        budget::find_first(sites.len(), 500 * self.bounds.len(), |k| {
            let z = [sites[k].clone(), self.image(&sites[k])?.centre()].concat();
            self.slack_is(Relation::Positive, &z).then_some(z)
        })
    }

    fn resolve_in(&self, cell: &Cell) -> Result<Vec<Cell>, Vector> {
        if pairing::is_flat(cell) {
            // There q is its tangent at any point c: z ↦ ⟨x_c, u⟩ + ⟨x, u_c⟩ − q(c).
            let c = cell.first_vertex();
            let (x, u) = pairing::halves(&c);
            let tangent = [&[-q(&c)], u, x].concat();
            let below = self
                .bounds
                .iter()
                .map(|bound| Constraint::new(vector::sub(&tangent, bound), Relation::Nonnegative));
            return Ok(cell.meet(below).into_iter().collect());
        }
        let (d, width) = (self.dimension(), cell.ambient());
        let constraints = cell
            .constraints()
            .iter()
            .map(|c| c.embedded(0, width + 1))
            .chain(self.epigraph.iter().cloned());
        let epigraph = Cell::new(width + 1, constraints).expect("an epigraph is not empty");
        let mut gap = Form::zero(width + 2);
        gap.add_product(Num::ONE, 0, width + 1);
        add_pairing(&mut gap, -1, d, 1, 1 + d);
        let zeros = quadratic::zeros_or_negative(&epigraph, &gap)
            .map_err(|point| point[..width].to_vec())?;
        // On a cell of zeros t = q is affine in z, so dropping t keeps the generators extreme.
        let drop_t = |vectors: &[Vector]| vectors.iter().map(|v| v[..=width].to_vec()).collect();
        let cells = zeros
            .cells()
            .into_iter()
            .map(|zero| Cell::from_extreme(drop_t(zero.generators()), drop_t(zero.lines())));
        Ok(cells.filter_map(|closed| closed.meet(cell.strict_constraints())).collect())
    }

    /// A point of the set that lies in `cell`.
    pub fn point_in(&self, cell: &Cell) -> Option<Vector> {
        match self.resolve_in(&cell.intersection(&self.domain)?) {
            Ok(cells) => cells.first().map(Cell::centre),
            Err(point) => Some(point),
        }
    }

    /// A point of `cell` that is not in the set.
    pub fn point_outside(&self, cell: &Cell) -> Option<Vector> {
        let beyond = cell.without(&self.domain).first().map(Cell::centre);
        beyond.or_else(|| self.bounds.iter().find_map(|bound| self.violation(bound, cell)))
    }

    /// A point of `cell` with q < bound.
    fn violation(&self, bound: &[Num], cell: &Cell) -> Option<Vector> {
        let mut slack = Form::zero(bound.len());
        add_pairing(&mut slack, 1, self.dimension(), 1, 1 + self.dimension());
        bound.iter().enumerate().for_each(|(k, c)| slack.add_product(-c, 0, k));
        quadratic::negative_point(cell, &slack)
    }

    /// A point of `cell` in this set and not in the other.
    ///
    /// Such a point in both domains has F ≤ q < f for a bound f of the other set, so it lies in
    /// the convex set where F < f. If that holds a point with F ≤ q and one with q < f, the
    /// segment between them holds a point with both, since every point there has one of the two.
    pub fn point_outside_of(&self, other: &Region, cell: &Cell) -> Option<Vector> {
        let beyond = cell.without(&other.domain).iter().find_map(|part| self.point_in(part));
        let between = |f: &Vector| {
            let lower = self
                .bounds
                .iter()
                .map(|own| Constraint::new(vector::sub(f, own), Relation::Positive));
            let part = cell.intersection(&self.domain)?.meet(lower)?;
            let (mut violating, mut inside) = (self.violation(f, &part)?, self.point_in(&part)?);
            while q(&inside) >= vector::affine(f, &inside) {
                budget::tick(100 * self.bounds.len());
                let middle = vector::midpoint(&inside, &violating);
                if self.contains(&middle) { inside = middle } else { violating = middle }
            }
            Some(inside)
        };
        beyond
            .or_else(|| other.bounds.iter().filter(|f| !self.bounds.contains(f)).find_map(between))
    }
}
