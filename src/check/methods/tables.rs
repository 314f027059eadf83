//! The choice of method. Each question has one table, and the first method that decides wins.
//! A new theorem is a new file in `exact` or `curved`, and a row here. The tables for the other
//! properties are in `notions.rs` and `inequalities.rs`; `check::family` chooses for families.

use std::iter::once_with;

use super::curved::{
    Inquiry, calculus, complete, concave, curl, hessian, jacobian, limits, radial, summands,
    tangent,
};
use super::oracle::OneQuadratic;
use super::plan::Needs::{Exact, Nothing, Search, Smt};
use super::plan::{Method, Plan, Question, in_share, method};
use super::{cases, solver};
use crate::budget;
use crate::check::Engine;
use crate::exact::{
    affine, convexity, extension, flat, gradient, guesses, inclusion, minty, polar, sampling,
    simplify,
};
use crate::model::pairing::minty_decides;
use crate::model::solve::{Solution, solve};
use crate::model::{
    Attempt, Declined, Evidence, Finding, Goal, Lemma, PointSet, System, Theorem, Truth,
};
use crate::number::Vector;
use crate::syntax::ast::Order;

/// How many guesses at a point that can be added are tested in full.
const GUESSES: usize = 24;

#[rustfmt::skip]
const MONOTONE: &[Method<Question>] = &[
    method("affine hull, early", Exact, |_, q| by_hull(q, true)),
    method("vertices and rays", Exact, |_, q| flat::monotone(&q.subject, q.order)),
    method("dimension 1", Nothing, on_the_line),
    method("affine hull", Exact, |_, q| by_hull(q, false)),
    method("one cell", Exact, |plan, q| affine::in_one_cell(&q.subject, q.order, plan.witnessed)),
    method("subdifferential", Exact, as_subdifferential),
    method("calculus", Nothing, |plan, q| if_curved(q, || calculus::monotone(plan, &q.subject, q.order))),
    method("sampling", Search, |_, q| sampling::monotone(&q.subject, q.order)),
    method("face test", Exact, |_, q| cases::of_cells(&q.subject, q.order)),
    method("the Jacobian", Nothing, |plan, q| if_open(q, || jacobian::monotone(&Inquiry::of(plan, &q.subject), q.order))),
    method("lengths", Nothing, |plan, q| if_open(q, || radial::monotone(&Inquiry::of(plan, &q.subject)))),
    method("tangents", Search, |plan, q| if_curved(q, || tangent::monotone(&Inquiry::of(plan, &q.subject), &q.subject, q.order))),
    method("coordinates", Nothing, |plan, q| if_open(q, || summands::by_coordinates(plan, &q.subject))),
    method("a linear part", Nothing, with_linear_part),
    method("the curl", Nothing, without_curl),
    method("z3 on tuples", Smt, |plan, q| Ok(solver::monotone(plan.solver, &q.subject, q.order))),
];

#[rustfmt::skip]
const CANNOT_GROW: &[Method<Question>] = &[
    method("last step", Exact, |_, q| last_step(q)),
    method("limit points and normals", Exact, |_, q| obviously_addable(q)),
    method("Minty's covering", Exact, |_, q| Some(fills(q)?).filter(Finding::is_true).ok_or(minty::NOT_FILLED)),
    method("polar", Nothing, by_polar),
    method("Minty's gap", Exact, |_, q| if minty_decides(q.order, q.subject.dimension) { fills(q) } else { Err(Declined("it refutes only for p = 1")) }),
    method("calculus", Nothing, |plan, q| if_curved(q, || calculus::cannot_grow(plan, &q.subject))),
    method("completeness", Nothing, |plan, q| if_curved(q, || complete::cannot_grow(&Inquiry::of(plan, &q.subject)))),
    MISSING_LIMIT,
    GUESSING,
    method("Minty by z3", Smt, |plan, q| solver::minty(plan.solver, &q.subject, minty_decides(q.order, q.subject.dimension))),
    ADDABLE_BY_SOLVER,
];

const MISSING_LIMIT: Method<Question> = method("a missing limit", Search, missing_limit);
const GUESSING: Method<Question> = method("guessing a point", Search, guess_addable);
const ADDABLE_BY_SOLVER: Method<Question> =
    method("z3 on the polar", Smt, |plan, q| solver::addable(plan.solver, &q.subject, q.order));

#[rustfmt::skip]
const SUBSET: &[Method<Question>] = &[
    method("substitution", Exact, |_, q| inclusion::pointwise(&q.subject, &q.other)),
    method("covering", Exact, |_, q| inclusion::subset(&q.subject, &q.other)),
    method("sampling", Search, |_, q| sampling::subset(&q.subject, &q.other)),
    method("one quadratic", Exact, |_, q| if_decided(|| solver::subset(&OneQuadratic, &q.subject, &q.other))),
    method("z3 on rules", Smt, |plan, q| Ok(solver::subset(plan.solver, &q.subject, &q.other))),
];

#[rustfmt::skip]
const CONVEX: &[Method<Question>] = &[
    method("midpoints", Exact, |_, q| convexity::convex(&q.subject)),
    method("calculus", Nothing, |_, q| calculus::supremum(&q.subject)),
    method("sampling", Search, |_, q| sampling::convex(&q.subject)),
    method("one quadratic", Exact, |_, q| if_decided(|| solver::convex(&OneQuadratic, &q.subject))),
    method("the Hessian", Nothing, |plan, q| if_curved(q, || hessian::convex(plan, &q.subject))),
    method("concave bounds", Nothing, |plan, q| if_curved(q, || concave::by_bounds(&Inquiry::of_points(plan, &q.subject)))),
    method("concave functions", Nothing, |plan, q| if_curved(q, || concave::by_walls(plan, &q.subject))),
    method("z3 on pairs", Smt, |plan, q| Ok(solver::convex(plan.solver, &q.subject))),
];

#[rustfmt::skip]
const CLOSED: &[Method<Question>] = &[
    method("closed parts", Nothing, closed_parts),
    method("calculus", Nothing, |_, q| if_curved(q, || calculus::supremum(&q.subject))),
    method("limits", Nothing, |plan, q| if_curved(q, || limits::closed(&Inquiry::of(plan, &q.subject)))),
    method("the closure", Nothing, holds_closure),
];

impl Plan<'_> {
    pub fn monotone(&self, operator: &PointSet, order: Order) -> Finding {
        self.first(
            &operator.name,
            &Goal::Monotone(order),
            MONOTONE,
            &Question::new(operator, order),
        )
    }

    /// Whether the operator is maximal, supposing that it has the property.
    pub fn cannot_grow(&self, operator: &PointSet, order: Order) -> Finding {
        self.first(&operator.name, &Goal::CannotGrow, CANNOT_GROW, &Question::new(operator, order))
    }

    pub fn subset(&self, small: &PointSet, large: &PointSet) -> Finding {
        let question = Question { other: large.clone(), ..Question::new(small, Order::PAIRS) };
        self.first(&small.name, &inclusion_of(small, large), SUBSET, &question)
    }

    pub fn convex(&self, set: &PointSet) -> Finding {
        self.first(&set.name, &Goal::Convex, CONVEX, &Question::new(set, Order::PAIRS))
    }

    pub fn maximal(&self, operator: &PointSet, order: Order) -> Finding {
        let property = self.monotone(operator, order);
        // Without the property in hand, no point can be shown as one that may be added.
        let witnessed = self.witnessed && property.is_true();
        let growth = once_with(|| {
            (Goal::CannotGrow, Plan { witnessed, ..*self }.cannot_grow(operator, order))
        });
        let mut finding = Finding::by(
            Theorem::Conjunction,
            [(Goal::Monotone(order), property)].into_iter().chain(growth),
        );
        if witnessed && finding.is_false() && finding.evidence.is_none() {
            let (methods, question) =
                ([MISSING_LIMIT, GUESSING, ADDABLE_BY_SOLVER], Question::new(operator, order));
            let search = budget::share(8, || {
                self.first(&operator.name, &Goal::CannotGrow, &methods, &question)
            });
            return search.ok().filter(Finding::is_false).unwrap_or(finding);
        }
        finding
            .evidence
            .take_if(|evidence| !witnessed && !matches!(evidence, Evidence::Cycle { .. }));
        finding
    }

    pub fn equal(&self, a: &PointSet, b: &PointSet) -> Finding {
        // A solver that stalls on one inclusion must leave time for the other.
        let share = if a.cells().is_some() && b.cells().is_some() { 1 } else { 2 };
        let inclusion = |(small, large, share)| {
            let finding = budget::share(share, || self.subset(small, large));
            (inclusion_of(small, large), finding.unwrap_or_else(Finding::unknown))
        };
        Finding::by(Theorem::Conjunction, [(a, b, share), (b, a, 1)].into_iter().map(inclusion))
    }

    pub fn closed(&self, set: &PointSet) -> Finding {
        self.first(
            &set.name,
            &Goal::Said("closed".to_owned()),
            CLOSED,
            &Question::new(set, Order::PAIRS),
        )
    }

    /// `point` holds one point.
    pub fn member(&self, point: &PointSet, set: &PointSet) -> Finding {
        let finding = self.subset(point, set);
        let Some([z]) = point.points().and_then(|points| <[Vector; 1]>::try_from(points).ok())
        else {
            return finding;
        };
        let [inside, outside] =
            [finding.is_true(), finding.is_false()].map(|is| is.then(|| set.clone()));
        let evidence = Evidence::Point { point: z.into(), inside, outside };
        Finding { evidence: finding.is_decided().then_some(evidence), ..finding }
    }

    /// Whether a system has no point, if that is quickly decided.
    pub fn is_empty(&self, system: &System) -> Option<bool> {
        match solve(&system.condition, system.variables) {
            Solution::Found(_) => Some(false),
            Solution::Impossible => Some(true),
            Solution::Undecided => {
                self.uses_solver().then(|| solver::is_empty(self.solver, system))?
            }
        }
    }
}

fn if_curved(q: &Question, attempt: impl FnOnce() -> Attempt) -> Attempt {
    if q.subject.cells().is_some() {
        Err(Declined("it is polyhedral"))
    } else {
        in_share(3, attempt)
    }
}

/// Of cells, only the claim for every p can be open. On the line z3 needs no help.
fn if_open(q: &Question, attempt: impl FnOnce() -> Attempt) -> Attempt {
    match q.order {
        _ if q.subject.dimension == 1 => Err(Declined("the dimension is 1")),
        Order::Every => in_share(3, attempt),
        Order::Finite(_) => if_curved(q, attempt),
    }
}

fn if_decided(attempt: impl FnOnce() -> Finding) -> Attempt {
    in_share(3, || {
        Some(attempt())
            .filter(Finding::is_decided)
            .ok_or(Declined("some case is more than one quadratic"))
    })
}

fn with_linear_part(plan: &Plan, q: &Question) -> Attempt {
    let Order::Finite(p @ 2..) = q.order else { return Err(Declined("it is for one p above 1")) };
    if_open(q, || summands::with_linear_part(plan, &q.subject, p))
}

fn without_curl(plan: &Plan, q: &Question) -> Attempt {
    if q.order == Order::PAIRS {
        return Err(ONLY_PAIRS);
    }
    if_open(q, || {
        curl::cyclic(&Inquiry::of(plan, &q.subject), || plan.maximal(&q.subject, Order::PAIRS))
    })
}

/// Cells are left to z3 if it is to decide alone.
fn closed_parts(plan: &Plan, q: &Question) -> Attempt {
    let is_own = plan.engine != Engine::Smt || q.subject.cells().is_none();
    let is_closed = is_own && q.subject.parts().all(|part| part.is_plainly_closed());
    is_closed
        .then(|| Finding::holds(Theorem::ClosedParts))
        .ok_or(Declined("some part may lack a limit"))
}

fn holds_closure(plan: &Plan, q: &Question) -> Attempt {
    let closure = q.subject.closure(&format!("closure({})", q.subject.name));
    let inclusion = (inclusion_of(&closure, &q.subject), plan.subset(&closure, &q.subject));
    Ok(Finding::by(Theorem::Conjunction, [inclusion]))
}

fn inclusion_of(small: &PointSet, large: &PointSet) -> Goal {
    Goal::Subset(small.name.clone(), large.name.clone())
}

/// The hull costs little in the pieces and much in p; closed walks are the other way round.
fn by_hull(q: &Question, is_early: bool) -> Attempt {
    match (Order::Finite(q.subject.pieces.len() / 100) >= q.order, is_early) {
        (false, true) => Err(Declined("with few pieces it comes later")),
        (true, false) => Err(Declined("it has been tried")),
        _ => affine::by_hull(&q.subject, q.order),
    }
}

const ONLY_PAIRS: Declined = Declined("it only reduces a larger p to 1");

/// In dimension 1 a monotone operator is cyclically monotone.
fn on_the_line(plan: &Plan, q: &Question) -> Attempt {
    match (q.subject.dimension, q.order) {
        (_, Order::PAIRS) => Err(ONLY_PAIRS),
        (1, _) => Ok(Finding::by(
            Theorem::OnTheLine,
            [(Goal::Monotone(Order::PAIRS), plan.monotone(&q.subject, Order::PAIRS))],
        )),
        _ => Err(Declined("the dimension is higher")),
    }
}

fn as_subdifferential(plan: &Plan, q: &Question) -> Attempt {
    match q.order {
        Order::PAIRS => Err(ONLY_PAIRS),
        _ => gradient::subdifferential(&q.subject, || plan.monotone(&q.subject, Order::PAIRS)),
    }
}

/// If T is the p-polar of a subset, then its own q-polar lies inside it for all q ≥ p.
fn last_step(q: &Question) -> Attempt {
    let p = q.subject.polar_of_subset.filter(|&p| Order::Finite(p) <= q.order);
    let p = p.ok_or(Declined("it is no last step of a construction for this p or less"))?;
    Ok(Finding::holds(Theorem::PolarOfSubset(p)))
}

fn obviously_addable(q: &Question) -> Attempt {
    let point = extension::obvious(&q.subject).ok_or(Declined::NOTHING_FOUND)?;
    Ok(Finding::addable(&q.subject, q.order, point))
}

/// The closure of a graph has its property too.
fn missing_limit(plan: &Plan, q: &Question) -> Attempt {
    if_curved(q, || {
        let point = limits::missing(&Inquiry::of(plan, &q.subject)).filter(|z| q.subject.lacks(z));
        Ok(Finding::addable(&q.subject, q.order, point.ok_or(Declined::NOTHING_FOUND)?))
    })
}

fn fills(q: &Question) -> Attempt {
    q.fills.get_or_init(|| minty::fills(&q.subject)).clone()
}

/// A flat operator with the property is maximal exactly when it holds its polar.
fn by_polar(plan: &Plan, &Question { ref subject, order, .. }: &Question) -> Attempt {
    let cells = subject.flat_cells().ok_or(Declined::NOT_FLAT)?;
    // No chain gains by visiting a vertex twice.
    let enough = cells.iter().map(|cell| cell.generators().len()).sum::<usize>() + 3;
    let p = if let Order::Finite(p) = order { p } else { enough };
    let polar = polar::polar("the polar", &cells, subject.dimension, p);
    let inclusion = (inclusion_of(&polar, subject), plan.subset(&polar, subject));
    let mut finding = Finding::by(Theorem::OwnPolar, [inclusion]);
    if let Some(Evidence::Point { point, .. }) = finding.evidence.take() {
        let point = if plan.witnessed { simplify::point(point, &polar, subject) } else { point };
        finding.evidence = Finding::addable(subject, order, point.point).evidence;
    }
    Ok(finding)
}

/// Searches for a point that can be added to an operator that has the property.
fn guess_addable(plan: &Plan, &Question { ref subject, order, .. }: &Question) -> Attempt {
    if let Some(point) = extension::normal(subject) {
        return Ok(Finding::addable(subject, order, point));
    }
    let guesses = guesses::addable(subject, order).take(GUESSES);
    let mut tested = guesses.map(|z| (plan.monotone(&subject.with_point(&z), order), z));
    let Some((Finding { truth: Truth::True(derivation), .. }, point)) =
        tested.find(|(extended, _)| !extended.is_false())
    else {
        return Err(Declined::NOTHING_FOUND);
    };
    let mut finding = Finding::addable(subject, order, point);
    if let Truth::False(own) = &mut finding.truth {
        own.premises.push(Lemma { goal: Goal::Extension, derivation });
    }
    Ok(finding)
}
