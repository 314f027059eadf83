//! Shows that a quadratic Q is not negative on a polyhedron, as a sum of products of its
//! inequalities and of squares, after cutting it where need be. B is the bilinear form of Q.
//!
//! Move a point x of the cone back along a vector v, until it meets a facet at y = x − t v. Then
//! Q(x) − Q(y) is such a sum in two cases: if B(v, ·) ≥ 0 on the cone, it is 2t B(v, y) + t² Q(v);
//! and if Q(v) ≤ 0 and B(v, x) ≥ 0, it is 2t B(v, x) − t² Q(v). A v of the second kind exists
//! unless Q is a sum of squares, and a cut settles the sign of B(v, x). Further cuts settle which
//! facet is met, and the question passes to that facet. So the descent ends.

use std::rc::Rc;

use itertools::Itertools;

use super::branch::{Branch, Fact};
use super::leaf::{AffineHull, Identity, Ingredient, face, row_of};
use super::tree::Closed;
use crate::number::{Definiteness, Form, Num, Vector, definiteness, vector};
use crate::polyhedra::{Cell, Constraint, Relation};

/// The face to which the question has passed.
#[derive(Clone)]
struct Landing {
    /// A cone of homogeneous vectors, as a cell with its vertex at 0.
    cone: Cell,
    /// The way there: each move goes along a vector until a row is zero.
    moves: Vec<(Vector, Vector)>,
    /// The rows whose squares have been split off.
    squares: Vec<Vector>,
}

/// What is to be refuted: −Q is an ingredient.
struct Culprit<'a> {
    ingredient: &'a Ingredient,
    form: Form,
    hull: &'a AffineHull,
}

fn through_origin(row: &[Num], relation: Relation) -> Constraint {
    Constraint::new(vector::prepend(Num::ZERO, row), relation)
}

impl Landing {
    fn moved(mut self, v: &[Num], row: &[Num]) -> Self {
        self.cone = self.cone.meet([through_origin(row, Relation::Zero)]).expect("it holds 0");
        self.moves.push((v.to_vec(), row.to_vec()));
        self
    }

    /// The row whose value at a point is that of the given one where the point lands.
    fn pulled(&self, row: &[Num]) -> Vector {
        let back = |row: Vector, (v, wall): &(Vector, Vector)| {
            vector::step(&row, &-(vector::dot(&row, v) / vector::dot(wall, v)), wall)
        };
        self.moves.iter().rfold(row.to_vec(), back)
    }

    /// Splits off the square that belongs to a direction, unless Q is zero on it.
    fn without(mut self, v: &[Num], form: &Form) -> Self {
        if !form.pair(v, v).is_positive() {
            return self.moved(v, v);
        }
        self.squares.push(vector::primitive(self.pulled(&form.apply(v))));
        self.moved(v, &form.apply(v))
    }

    /// Splits off the lines. None if Q is negative along one, or changes its sign.
    fn pointed(mut self, form: &Form) -> Option<Self> {
        while let Some(line) = self.cone.lines().first().map(|line| line[1..].to_vec()) {
            let is_idle = || self.cone.rays().all(|ray| form.pair(&line, &ray).is_zero());
            (form.pair(&line, &line).is_positive() || is_idle()).then_some(())?;
            self = self.without(&line, form);
        }
        Some(self)
    }

    /// A direction of the span of the cone on which Q is negative.
    fn negative(&self, form: &Form) -> Option<Vector> {
        let basis = self.cone.directions().rows().to_vec();
        let Definiteness::Negative(shares) =
            definiteness(basis.len(), basis.len(), |i, j| form.pair(&basis[i], &basis[j]))
        else {
            return None;
        };
        Some(vector::weighted(basis[0].len(), shares.iter().zip(&basis)))
    }

    /// The whole span, for a Q that is a sum of squares on it.
    fn spanned(self) -> Self {
        let lines = self
            .cone
            .directions()
            .rows()
            .iter()
            .map(|row| vector::prepend(Num::ZERO, row))
            .collect();
        Self {
            cone: Cell::from_extreme(vec![vector::unit(self.cone.ambient() + 1, 0)], lines),
            ..self
        }
    }

    /// The facets that a point may meet on its way back along v.
    fn far(&self, v: &[Num]) -> Vec<Vector> {
        let facets =
            self.cone.minimal_constraints().into_iter().filter(|c| c.relation != Relation::Zero);
        facets.map(|c| c.row[1..].to_vec()).filter(|row| vector::dot_sign(row, v).is_gt()).collect()
    }
}

impl Branch<'_> {
    /// Refutes an ingredient that is nowhere positive on the region.
    pub fn by_sign(self, ingredient: &Ingredient) -> Option<Closed> {
        self.with_hull(&|own, hull| {
            let region = own.region.as_ref()?;
            let rows =
                region.constraints().iter().map(|c| through_origin(&c.row, c.relation.closure()));
            let one = through_origin(row_of(&own.facts[0]), Relation::Nonnegative);
            let cone = Cell::new(region.ambient() + 1, rows.chain([one]))?;
            let culprit = Culprit {
                ingredient,
                form: ingredient.poly().negated().as_form(region.ambient()),
                hull,
            };
            own.descend(&culprit, Landing { cone, moves: Vec::new(), squares: Vec::new() })
        })
    }

    fn descend(self, culprit: &Culprit, landing: Landing) -> Option<Closed> {
        let (form, landing) = (&culprit.form, landing.pointed(&culprit.form)?);
        let Some(negative) = landing.negative(form) else {
            let identity =
                self.decomposed(culprit, &landing.spanned().pointed(form)?.squares, true)?;
            return self.squeeze(culprit.hull, &identity);
        };
        if let Some(identity) = self.decomposed(culprit, &landing.squares, false) {
            return self.squeeze(culprit.hull, &identity);
        }
        let rays = landing.cone.rays().collect_vec();
        rays.iter().all(|ray| !form.pair(ray, ray).is_negative()).then_some(())?;
        let apexes =
            rays.iter().filter(|v| rays.iter().all(|ray| !form.pair(v, ray).is_negative()));
        if let Some((v, far)) = apexes.map(|v| (v, landing.far(v))).min_by_key(|(_, far)| far.len())
        {
            return self.meet_facet(culprit, &landing, v, &far);
        }
        let along = |own: Self, v: &[Num]| own.meet_facet(culprit, &landing, v, &landing.far(v));
        self.either(
            culprit,
            &landing.pulled(&form.apply(&negative)),
            |own| along(own, &negative),
            |own| along(own, &vector::neg(&negative)),
        )
    }

    /// Cuts until it is known which of some facets is met first.
    fn meet_facet(
        self,
        culprit: &Culprit,
        landing: &Landing,
        v: &[Num],
        far: &[Vector],
    ) -> Option<Closed> {
        let [f, g, rest @ ..] = far else {
            return self.descend(culprit, landing.clone().moved(v, far.first()?));
        };
        let later = vector::step(&vector::scale(&vector::dot(f, v), g), &-vector::dot(g, v), f);
        let keeping = |own: Self, kept: &Vector| {
            own.meet_facet(culprit, landing, v, &[std::slice::from_ref(kept), rest].concat())
        };
        self.either(culprit, &landing.pulled(&later), |own| keeping(own, f), |own| keeping(own, g))
    }

    /// Goes on where a row is not negative and where it is not positive, with a cut if there are
    /// both.
    fn either(
        self,
        culprit: &Culprit,
        row: &[Num],
        above: impl Fn(Self) -> Option<Closed>,
        below: impl Fn(Self) -> Option<Closed>,
    ) -> Option<Closed> {
        let region = self.region.as_ref()?;
        let reaches =
            |row: Vector| region.meet([Constraint::new(row, Relation::Positive)]).is_some();
        if !reaches(vector::neg(row)) {
            return above(self);
        } else if !reaches(row.to_vec()) {
            return below(self);
        }
        let early = |own: &Self| own.squeeze(culprit.hull, &own.decomposed(culprit, &[], false)?);
        self.cut(
            row,
            |own| early(&own).or_else(|| above(own)),
            |own| early(&own).or_else(|| below(own)),
        )
    }

    /// The facets of the region, and the strict inequalities that take a face away.
    fn essential(&self, region: &Cell) -> Vec<&Rc<Fact>> {
        let faces = self
            .rows()
            .map(|(fact, row)| (fact, face(row, region)))
            .filter(|(_, face)| face.contains(&false));
        let size = |face: &[bool]| face.iter().filter(|&&is_on| is_on).count();
        let mut kept: Vec<(&Rc<Fact>, Vec<bool>)> = Vec::new();
        for (fact, face) in
            faces.sorted_by_key(|(fact, face)| (std::cmp::Reverse(size(face)), !fact.strict))
        {
            let covers = |(other, larger): &(&Rc<Fact>, Vec<bool>)| {
                (other.strict || !fact.strict)
                    && face.iter().zip(larger).all(|(own, other)| own <= other)
            };
            if !kept.iter().any(covers) {
                kept.push((fact, face));
            }
        }
        kept.into_iter().map(|(fact, _)| fact).collect()
    }

    /// An identity that has the culprit in it, and a strict ingredient if there is such a one.
    fn decomposed(&self, culprit: &Culprit, squares: &[Vector], is_sure: bool) -> Option<Identity> {
        let (region, form) = (self.region.as_ref()?, &culprit.form);
        let generators = region.generators();
        let images = generators.iter().map(|g| form.apply(g)).collect_vec();
        let is_hopeless = images
            .iter()
            .cartesian_product(generators)
            .any(|(a, b)| vector::dot_sign(a, b).is_lt());
        if is_hopeless && squares.is_empty() {
            return None;
        }
        let zeros =
            generators.iter().zip(&images).filter(|(g, image)| vector::dot_sign(g, image).is_eq());
        let zeros = zeros.map(|(g, _)| g).collect_vec();
        let is_fit = |pair: &[&Rc<Fact>; 2]| {
            zeros.iter().all(|g| pair.iter().any(|fact| vector::dot_sign(row_of(fact), g).is_eq()))
        };
        let pairs = self
            .essential(region)
            .into_iter()
            .combinations_with_replacement(2)
            .map(|pair| [pair[0], pair[1]]);
        let products = pairs.filter(is_fit).map(|pair| Ingredient::Product(pair.map(Rc::clone)));
        let all = [culprit.ingredient.clone()]
            .into_iter()
            .chain(products)
            .chain(squares.iter().cloned().map(Ingredient::Square))
            .collect_vec();
        let any = culprit.hull.identity(&all, |k| k == 0, is_sure)?;
        let is_strict = any.iter().any(|(_, each)| each.is_strict());
        (!is_strict)
            .then(|| culprit.hull.identity(&all, |k| all[k].is_strict(), false))
            .flatten()
            .or(Some(any))
    }

    /// At a real point every ingredient of an identity is zero. So a factor is either positive,
    /// which in the end is a contradiction, or zero, which leaves a smaller region.
    fn squeeze(&self, hull: &AffineHull, identity: &Identity) -> Option<Closed> {
        if identity.iter().any(|(_, each)| each.is_strict()) {
            return Some(self.contradiction(hull, identity));
        }
        let region = self.region.as_ref()?;
        let doubts = identity.iter().enumerate().filter_map(|(k, (_, each))| match each {
            Ingredient::Product(both) => {
                let mut weak =
                    both.iter().filter(|fact| !fact.strict).map(|fact| row_of(fact)).dedup();
                Some((k, weak.next()?, weak.count()))
            }
            Ingredient::Square(row) if face(row, region).contains(&false) => Some((k, row, 0)),
            _ => None,
        });
        let (k, row, _) = doubts.min_by_key(|(.., others)| *others)?;
        let positive = |own: Self| {
            let (new, mut identity) = (own.latest(), identity.clone());
            let lead = row.iter().position(|c| !c.is_zero())?;
            let (c, each) = &mut identity[k];
            match each {
                Ingredient::Product(both) => {
                    for fact in both.iter_mut().filter(|fact| row_of(fact) == row) {
                        (*c, *fact) = (&*c * &row[lead] / &row_of(new)[lead], Rc::clone(new));
                    }
                }
                _ => *each = Ingredient::Product([new, new].map(Rc::clone)),
            }
            if own.region.is_some() { own.squeeze(hull, &identity) } else { own.empty() }
        };
        let is_square = matches!(identity[k].1, Ingredient::Square(_));
        self.cut(row, positive, |own| {
            if is_square {
                own.cut(&vector::neg(row), positive, Self::refute)
            } else {
                own.refute()
            }
        })
    }
}
