//! First-order formulas over the reals, with negations pushed into the atoms.

use std::collections::BTreeSet;

use crate::budget;
use crate::number::{Num, Poly};
use crate::polyhedra::{Cell, Constraint, Relation};

/// Build these through the constructors, which flatten and fold constants. No variable is bound
/// again inside its own quantifier, or both bound and free.
///
/// With x as variable 0, `x != 1` is `Or[Atom(x − 1, Positive), Atom(1 − x, Positive)]`.
#[derive(Clone, Debug)]
pub enum Formula {
    Atom(Poly, Relation),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Exists(Vec<usize>, Box<Formula>),
    ForAll(Vec<usize>, Box<Formula>),
}

use Formula::{And, Atom, Exists, ForAll, Or};

impl Formula {
    pub const TRUE: Formula = And(Vec::new());
    pub const FALSE: Formula = Or(Vec::new());

    pub fn atom(poly: Poly, relation: Relation) -> Self {
        match poly.as_constant() {
            Some(value) if relation.admits(value.sign()) => Self::TRUE,
            Some(_) => Self::FALSE,
            None => Atom(poly, relation),
        }
    }

    pub fn equal(a: &Poly, b: &Poly) -> Self {
        Self::atom(a.clone().minus(b), Relation::Zero)
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut list = Vec::new();
        for part in parts {
            match part {
                And(more) => list.extend(more),
                part if part.is_false() => return part,
                part => list.push(part),
            }
        }
        if list.len() == 1 { list.remove(0) } else { And(list) }
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut list = Vec::new();
        for part in parts {
            match part {
                Or(more) => list.extend(more),
                part if part.is_true() => return part,
                part => list.push(part),
            }
        }
        if list.len() == 1 { list.remove(0) } else { Or(list) }
    }

    /// Some values of the variables that `own` accepts make `body` true. Those that an equation
    /// determines are substituted away, so that most rules need no quantifier.
    pub fn exists(own: impl Fn(usize) -> bool, body: Self) -> Self {
        let body = body.solved(&own, &mut []);
        let left: Vec<_> = body.free_variables().into_iter().filter(|&v| own(v)).collect();
        if left.is_empty() { body } else { Exists(left, Box::new(body)) }
    }

    /// The constraints of a cell, on the variables from 0 on.
    pub fn of_cell(cell: &Cell) -> Self {
        Self::all(cell.constraints().iter().map(|c| Self::atom(Poly::affine(&c.row), c.relation)))
    }

    pub fn is_true(&self) -> bool {
        matches!(self, And(list) if list.is_empty())
    }

    pub fn is_false(&self) -> bool {
        matches!(self, Or(list) if list.is_empty())
    }

    pub fn negated(&self) -> Self {
        match self {
            Atom(poly, relation) => Self::any(
                relation.failures().iter().map(|&(factor, r)| Atom(poly.scaled(&factor.into()), r)),
            ),
            And(list) => Self::any(list.iter().map(Self::negated)),
            Or(list) => Self::all(list.iter().map(Self::negated)),
            Exists(variables, body) => ForAll(variables.clone(), Box::new(body.negated())),
            ForAll(variables, body) => Exists(variables.clone(), Box::new(body.negated())),
        }
    }

    /// The formulas whose conjunction this is.
    pub fn conjuncts(&self) -> &[Self] {
        match self {
            And(list) => list,
            _ => std::slice::from_ref(self),
        }
    }

    /// A variable that `allowed` accepts, and the value that a conjunct forces on it.
    pub fn definition(&self, allowed: impl Fn(usize) -> bool) -> Option<(usize, Poly)> {
        self.conjuncts().iter().find_map(|conjunct| {
            let Atom(poly, Relation::Zero) = conjunct else { return None };
            let variables: BTreeSet<_> = poly.variables().filter(|&v| allowed(v)).collect();
            variables.into_iter().rev().find_map(|v| Some((v, poly.solve_for(v)?)))
        })
    }

    /// Rewrites each polynomial, and renames each bound variable to match.
    fn map(&self, poly: &impl Fn(&Poly) -> Poly, bound: &impl Fn(usize) -> usize) -> Self {
        budget::tick(30);
        let quantify = |make: fn(_, _) -> Self, variables: &[usize], body: &Self| match body
            .map(poly, bound)
        {
            body if body.is_true() || body.is_false() => body,
            body => make(variables.iter().copied().map(bound).collect(), Box::new(body)),
        };
        match self {
            Atom(p, relation) => Self::atom(poly(p), *relation),
            And(list) => Self::all(list.iter().map(|f| f.map(poly, bound))),
            Or(list) => Self::any(list.iter().map(|f| f.map(poly, bound))),
            Exists(variables, body) => quantify(Exists, variables, body),
            ForAll(variables, body) => quantify(ForAll, variables, body),
        }
    }

    /// Replaces a free variable.
    pub fn substitute(&self, variable: usize, value: &Poly) -> Self {
        self.map(&|poly| poly.substitute(variable, value), &|v| v)
    }

    /// Replaces each variable that `own` accepts and an equation determines, in `point` too.
    pub fn solved(mut self, own: impl Fn(usize) -> bool, point: &mut [Poly]) -> Self {
        while let Some((variable, value)) = self.definition(&own) {
            self = self.substitute(variable, &value);
            point.iter_mut().for_each(|poly| *poly = poly.substitute(variable, &value));
        }
        self
    }

    /// With values for all free variables.
    pub fn at(&self, values: &[Num]) -> Self {
        let substitute = |formula: Self, v: usize| formula.substitute(v, &values[v].clone().into());
        self.free_variables().into_iter().fold(self.clone(), substitute)
    }

    /// The formula, and that a variable has a given value.
    pub fn pinned(&self, variable: usize, value: Num) -> Self {
        Self::all([Self::equal(&Poly::variable(variable), &value.into()), self.clone()])
    }

    pub fn renamed(&self, name: impl Fn(usize) -> usize) -> Self {
        self.map(&|poly| poly.compose(&|v| Poly::variable(name(v))), &name)
    }

    /// Calls `visit` on the formula and on each of its parts.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match self {
            Atom(..) => {}
            And(list) | Or(list) => list.iter().for_each(|part| part.walk(visit)),
            Exists(_, body) | ForAll(_, body) => body.walk(visit),
        }
    }

    pub fn polynomials(&self) -> Vec<&Poly> {
        let mut found = Vec::new();
        self.walk(&mut |part| {
            if let Atom(poly, _) = part {
                found.push(poly);
            }
        });
        found
    }

    fn bound_variables(&self) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        self.walk(&mut |part| {
            if let Exists(variables, _) | ForAll(variables, _) = part {
                found.extend(variables);
            }
        });
        found
    }

    pub fn free_variables(&self) -> BTreeSet<usize> {
        let bound = self.bound_variables();
        self.polynomials()
            .into_iter()
            .flat_map(Poly::variables)
            .filter(|v| !bound.contains(v))
            .collect()
    }

    /// Free or bound.
    pub fn variables(&self) -> BTreeSet<usize> {
        &self.free_variables() | &self.bound_variables()
    }

    pub fn is_quantified(&self) -> bool {
        !self.bound_variables().is_empty()
    }

    pub fn is_linear(&self) -> bool {
        !self.is_quantified() && self.polynomials().iter().all(|poly| poly.degree() <= 1)
    }

    /// Whether substituting values for the free variables shows the formula to be true.
    pub fn holds(&self, values: &[Num]) -> bool {
        match self {
            Atom(poly, relation) => relation.admits(poly.at(values).sign()),
            And(list) => list.iter().all(|part| part.holds(values)),
            Or(list) => list.iter().any(|part| part.holds(values)),
            Exists(..) | ForAll(..) => self.at(values).is_true(),
        }
    }

    /// The number of conjunctions of atoms that the formula splits into.
    pub fn cases(&self) -> usize {
        match self {
            And(list) => list.iter().map(Self::cases).fold(1, usize::saturating_mul),
            Or(list) => list.iter().map(Self::cases).fold(0, usize::saturating_add),
            _ => 1,
        }
    }

    /// The formula as a constraint on that many variables, if it is a linear atom.
    pub fn as_constraint(&self, variables: usize) -> Option<Constraint> {
        let Atom(poly, relation) = self else { return None };
        Some(Constraint::new(poly.as_affine(variables)?, *relation))
    }

    /// Cells whose union is the part of `cell` where this linear formula holds.
    pub fn cells_in(&self, cell: &Cell) -> Vec<Cell> {
        let atoms = self.conjuncts().iter().filter_map(|part| part.as_constraint(cell.ambient()));
        let start = cell.meet(atoms).into_iter().collect();
        self.conjuncts().iter().fold(start, |cells: Vec<Cell>, part| match part {
            Or(options) => cells
                .iter()
                .flat_map(|cell| options.iter().flat_map(|f| f.cells_in(cell)))
                .collect(),
            _ => cells,
        })
    }
}
