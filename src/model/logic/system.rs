//! A set of points, as the image of the solutions of a formula under a polynomial map.

use std::borrow::Borrow;

use crate::model::Formula;
use crate::number::{Num, Poly, Vector};
use crate::polyhedra::Relation;

/// The values of `point` at the solutions of `condition`.
///
/// `x -> sqrt(x)` has the variables x and r, the point (x, r) and the condition r² = x ∧ r ≥ 0.
#[derive(Clone, Debug)]
pub struct System {
    /// All variables, bound ones too, are numbered below this.
    pub variables: usize,
    pub point: Vec<Poly>,
    pub condition: Formula,
}

impl System {
    /// The points of R^width that meet a condition without quantifiers.
    pub fn solutions(width: usize, condition: Formula) -> Self {
        Self { variables: width, point: Poly::variables_in(0..width), condition }
    }

    /// A point of each, one after the other.
    pub fn product(factors: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let mut variables = 0;
        let own = factors.into_iter().map(|system| system.borrow().instance(&mut variables));
        let (points, conditions): (Vec<_>, Vec<_>) =
            own.map(|own| (own.point, own.condition)).unzip();
        Self { variables, point: points.concat(), condition: Formula::all(conditions) }
    }

    /// Its last `count` coordinates are set equal to the first of `values`, and give way to the
    /// others.
    pub fn given(&self, values: &Self, count: usize) -> Self {
        let Self { variables, mut point, condition } = Self::product([self, values]);
        let links: Vec<_> =
            point.drain(self.point.len() - count..self.point.len() + count).collect();
        let links = links.iter().zip(&links[count..]).map(|(a, b)| Formula::equal(a, b));
        Self { variables, point, condition: Formula::all(links.chain([condition])) }
    }

    /// The limits of its points: for every ε > 0, one lies within ε in each coordinate.
    pub fn closure(&self) -> Self {
        let width = self.point.len();
        let (mut variables, radius) = (width + 1, Poly::variable(width));
        let own = self.instance(&mut variables);
        let gaps = own.point.iter().zip(Poly::variables_in(0..width)).map(|(a, b)| b.minus(a));
        let near = gaps.flat_map(|gap| [gap.negated().plus(&radius), gap.plus(&radius)]);
        let near = near.map(|room| Formula::atom(room, Relation::Positive));
        let missed =
            Formula::exists(|v| v > width, Formula::all(near.chain([own.condition]))).negated();
        let apart = Formula::all([Formula::atom(radius, Relation::Positive), missed]);
        Self {
            variables,
            ..Self::solutions(width, Formula::exists(|v| v == width, apart).negated())
        }
    }

    pub fn point_at(&self, values: &[Num]) -> Vector {
        self.point.iter().map(|poly| poly.at(values)).collect()
    }

    /// A copy on fresh variables, which are taken from the counter `next`.
    pub fn instance(&self, next: &mut usize) -> Self {
        let offset = *next;
        *next += self.variables;
        let point =
            self.point.iter().map(|poly| poly.compose(&|v| Poly::variable(v + offset))).collect();
        Self { variables: *next, point, condition: self.condition.renamed(|v| v + offset) }
    }

    /// The condition, and that the first coordinates of the point are `head`.
    pub fn reaching(&self, head: &[Poly]) -> Formula {
        let equations = self.point.iter().zip(head).map(|(own, given)| Formula::equal(own, given));
        Formula::all(equations.chain([self.condition.clone()]))
    }

    /// That `point` lies in the set. Bound variables are taken from `next`.
    pub fn contains(&self, point: &[Poly], next: &mut usize) -> Formula {
        let first = *next;
        let body = self.instance(next).reaching(point);
        Formula::exists(|v| v >= first, body)
    }

    /// The same set, with the variables that an equation determines replaced by their values, and
    /// the others numbered anew.
    pub fn simplified(&self) -> Self {
        self.simplified_but(|_| false)
    }

    /// The same, but some variables are kept.
    pub fn simplified_but(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let mut point = self.point.clone();
        let condition = self.condition.clone().solved(|v| !is_kept(v), &mut point);
        let mut used = condition.variables();
        used.extend(point.iter().flat_map(Poly::variables));
        let name = |v: usize| used.range(..v).count();
        let point = point.iter().map(|poly| poly.compose(&|v| Poly::variable(name(v)))).collect();
        Self { variables: used.len(), point, condition: condition.renamed(name) }
    }
}
