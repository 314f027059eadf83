//! The rules of one operator, set or function, and a way to show that something happens nowhere on
//! them. In a family it must happen for no value of the parameters, which are the first variables
//! of every formula here.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use itertools::Itertools;

use super::minors;
use crate::budget;
use crate::check::Engine;
use crate::check::methods::oracle::{OneQuadratic, Oracle};
use crate::check::methods::plan::Plan;
use crate::check::methods::solver;
use crate::model::{
    Allowed, Argument, Chart, Declined, Derivation, Finding, Formula, Goal, Lemma, PointSet, Signs,
    System, Test, Theorem, Truth,
};
use crate::number::{Poly, Vector};
use crate::smt::Answer;
use crate::smt::query::Query;

pub const TOO_LARGE: Declined = Declined("a rule has a quantifier, or too many cases");
pub const UNMET: Declined = Declined("a hypothesis fails, or is left open");

/// Some rules, and a record of what has been asked about them.
pub struct Inquiry<'a> {
    pub plan: Plan<'a>,
    pub dimension: usize,
    /// Each point ends with the parameters.
    pub rules: Vec<System>,
    /// The parameters that are spoken of.
    values: System,
    /// Of those that have been used since the last lemma, the one that asks for the most trust.
    test: Cell<Test>,
    /// The solutions that have come up.
    pub models: RefCell<Vec<Vector>>,
}

pub fn proved(argument: Argument, premises: Vec<Lemma>) -> Finding {
    Truth::True(Derivation { theorem: Theorem::Curved(argument), premises }).into()
}

/// A hypothesis that another table of methods has been asked about.
pub fn premise(words: String, finding: Finding) -> Result<Lemma, Declined> {
    let Truth::True(derivation) = finding.truth else { return Err(UNMET) };
    Ok(Lemma { goal: Goal::Said(words), derivation })
}

impl<'a> Inquiry<'a> {
    pub fn of(plan: &Plan<'a>, set: &PointSet) -> Self {
        Self::of_family(
            plan,
            set.dimension,
            solver::systems(set),
            System::solutions(0, Formula::TRUE),
        )
    }

    /// A graph as a set of points, which are then the base of its charts.
    pub fn of_points(plan: &Plan<'a>, set: &PointSet) -> Self {
        Self { dimension: set.width(), ..Self::of(plan, set) }
    }

    pub fn of_family(
        plan: &Plan<'a>,
        dimension: usize,
        rules: Vec<System>,
        values: System,
    ) -> Self {
        let (test, models) = (Test::Evaluation.into(), RefCell::default());
        Self { plan: *plan, dimension, rules, values, test, models }
    }

    /// The number of parameters.
    pub fn fixed(&self) -> usize {
        self.values.point.len()
    }

    /// The first variable after the parameters and one vector.
    pub fn base(&self) -> usize {
        self.fixed() + self.dimension
    }

    /// Over the parameters, and over what `head` makes of a point.
    pub fn charts(&self, head: impl Fn(&[Poly]) -> Vec<Poly>) -> Result<Vec<Chart>, Declined> {
        let charts = |rule: &System| {
            let (point, parameters) = rule.point.split_at(rule.point.len() - self.fixed());
            System { point: point.to_vec(), ..rule.clone() }
                .charts(&[parameters, &head(point)].concat())
        };
        Ok(self.rules.iter().map(charts).collect::<Option<Vec<_>>>().ok_or(TOO_LARGE)?.concat())
    }

    /// That no rule gives a point. Bound variables are numbered from `next` on.
    pub fn lacks(&self, point: &[Poly], mut next: usize) -> Formula {
        let point = [point, &Poly::variables_in(0..self.fixed())].concat();
        Formula::any(self.rules.iter().map(|rule| rule.contains(&point, &mut next))).negated()
    }

    /// Whether a formula has a solution, if that can be told. Its quantifiers may go to z3.
    pub fn is_solvable(&self, formula: Formula) -> Option<bool> {
        let end = formula.variables().last().map_or(0, |last| last + 1).max(self.fixed());
        let mut query = Query::default();
        let point = query.point_of(&System::solutions(end, formula));
        query.within(&self.values, &point[..self.fixed()]);
        let whole = query.formula();
        let curved = whole.polynomials().into_iter().filter(|poly| poly.degree() > 1).count();
        let has_solver = self.plan.uses_solver() && cfg!(feature = "smt");
        let is_exact = self.plan.engine != Engine::Smt && (curved <= 2 || !has_solver);
        let exact = is_exact
            .then(|| OneQuadratic.answer(&query))
            .filter(|own| !matches!(own, Answer::Unknown(_)));
        match exact.or_else(|| self.plan.uses_solver().then(|| self.plan.solver.check(&query)))? {
            Answer::Unsat(test) => {
                self.test.set(test.min(self.test.get()));
                Some(false)
            }
            Answer::Sat(values, _) => {
                self.models.borrow_mut().push(values);
                Some(true)
            }
            Answer::Unknown(_) => None,
        }
    }

    /// Whether a formula is shown to have no solution, with no quantifier left to z3.
    pub fn rules_out(&self, formula: Formula) -> bool {
        let formula = formula.eliminated();
        formula.is_false() || (!formula.is_quantified() && self.is_solvable(formula) == Some(false))
    }

    /// The same in a part of the time, for what may well be false.
    pub fn soon_rules_out(&self, formula: Formula) -> bool {
        budget::share(6, || self.rules_out(formula)).unwrap_or(false)
    }

    /// That for all values of the parameters a formula has a solution.
    pub fn finds(&self, formula: Formula) -> bool {
        if formula.free_variables().first().is_some_and(|&v| v < self.fixed()) {
            let free = formula.free_variables();
            return self.rules_out(
                Formula::exists(|v| v >= self.fixed() && free.contains(&v), formula).negated(),
            );
        }
        formula.is_true() || (!formula.is_quantified() && self.is_solvable(formula) == Some(true))
    }

    /// A solution, if one is soon found.
    pub fn solution(&self, formula: Formula) -> Option<Vector> {
        let known = self.models.borrow().len();
        self.soon_rules_out(formula);
        self.models.borrow_mut().split_off(known).pop()
    }

    /// Whether a polynomial is shown to be concave in some variables, whatever the others are.
    pub fn is_concave(&self, poly: &Poly, variables: Range<usize>) -> bool {
        let own = poly.variables().filter(|v| variables.contains(v)).unique().collect_vec();
        let row =
            |&i: &usize| own.iter().map(|&j| poly.derivative(i).derivative(j).negated()).collect();
        let mut minors = minors::principal(own.iter().map(row).collect());
        minors.all(|minor| self.soon_rules_out(Allowed::NEGATIVE.of(&minor)))
    }

    /// The same formula as few conjunctions, each with a solution and without a needless condition.
    pub fn tidy(&self, formula: &Formula) -> Option<Vec<Signs>> {
        let is_empty = |parts: [Formula; 2]| self.soon_rules_out(Formula::all(parts));
        let mut cases = vec![Signs::default()];
        for clause in formula.conjuncts().iter().sorted_by_key(|clause| clause.polynomials().len())
        {
            let narrowed = |case: Signs| match is_empty([case.formula(), clause.negated()]) {
                true => Some(vec![case]),
                false => Some(
                    case.split(clause)?
                        .into_iter()
                        .filter(|own| !is_empty([own.formula(), Formula::TRUE]))
                        .collect(),
                ),
            };
            cases = cases.into_iter().map(narrowed).collect::<Option<Vec<_>>>()?.concat();
        }
        let shortened = |case: Signs| {
            case.atoms().iter().rev().fold(case.clone(), |case, (poly, allowed)| {
                let others = case.parted(|other| other != poly).0;
                if is_empty([others.formula(), allowed.of(poly).negated()]) { others } else { case }
            })
        };
        Some(cases.into_iter().map(shortened).collect())
    }

    /// What the answers since the last lemma rest on.
    pub fn take_test(&self) -> Test {
        self.test.replace(Test::Evaluation)
    }

    /// What they have shown.
    pub fn lemma(&self, words: &str) -> Lemma {
        let derivation = Theorem::Test(self.take_test()).into();
        Lemma { goal: Goal::Said(words.to_owned()), derivation }
    }

    /// A hypothesis, from the ways in which it could fail.
    pub fn require(
        &self,
        words: &str,
        faults: impl IntoIterator<Item = Formula>,
    ) -> Result<Lemma, Declined> {
        let is_met = faults.into_iter().all(|fault| self.rules_out(fault));
        log::debug!("  {words}: {}", if is_met { "holds" } else { "is not shown" });
        is_met.then(|| self.lemma(words)).ok_or(UNMET)
    }
}

/// That two points differ.
fn apart(a: &[Poly], b: &[Poly]) -> Formula {
    Formula::all(a.iter().zip(b).map(|(a, b)| Formula::equal(a, b))).negated()
}

/// Two charts over the same base, for each two: that they give different points there, and
/// whether they are copies of one.
pub fn overlaps(
    charts: &[Chart],
    base: usize,
) -> impl Iterator<Item = (Formula, [Chart; 2], bool)> {
    (0..charts.len()).combinations_with_replacement(2).map(move |pair| {
        let (first, mut next) = (charts[pair[0]].clone(), charts[pair[0]].end(base));
        let second = charts[pair[1]].beside(base, &mut next);
        let mut parts =
            vec![first.signs.formula(), second.signs.formula(), apart(&first.point, &second.point)];
        if pair[0] == pair[1]
            && let tower = first.tower(base)
            && first.is_unique(&tower, base)
        {
            parts.push(Formula::any(
                tower.links.iter().map(|(v, own)| Allowed::ZERO.of(&own.leading(*v).0)),
            ));
        }
        (Formula::all(parts), [first, second], pair[0] == pair[1])
    })
}
