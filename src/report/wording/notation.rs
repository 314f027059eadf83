//! Cells, regions and systems as rules, the way a mathematician would write them.

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::model::{Allowed, Chart, Formula, Origin, Part, Region, System};
use crate::number::{Num, Poly, Vector, vector};
use crate::plain::build::{self, number, polynomial, tuple};
use crate::polyhedra::{Cell, Constraint, Relation};
use crate::syntax::ast::{Comparison, Condition, Expr, ExprKind, Hull, Rule, Sort, Span, Term};

/// The rules of a part. A polar that is defined by quantifiers has none.
pub fn rules(part: &Part, sort: Sort) -> Option<Vec<Rule>> {
    Some(match (part.shape.cells(), &part.origin) {
        (Some(cells), _) => cells.iter().map(|each| cell(each, sort)).collect(),
        (_, Origin::Rule(rule)) if rule.parameters.is_empty() => vec![Rule::clone(&rule.syntax)],
        (_, Origin::Polar(region, _)) => vec![Inequalities::of(region).rule()],
        _ => {
            return solved(&part.system(), sort)
                .or_else(|| Some(vec![system(&part.system().simplified(), sort)?]));
        }
    })
}

/// Names for the coordinates of a point: x, y, z and u, v, w, or indexed in higher dimensions.
pub fn coordinate_names(width: usize, sort: Sort) -> Vec<String> {
    if sort == Sort::Function {
        return [coordinate_names(width - 1, Sort::Set), vec!["t".to_owned()]].concat();
    }
    let (d, sides): (_, &[&str]) =
        if sort == Sort::Operator { (width / 2, &["xyz", "uvw"]) } else { (width, &["xyz"]) };
    let name = |letters: &str, k: usize| {
        if d <= 3 { letters[k..=k].to_owned() } else { format!("{}{}", &letters[..1], k + 1) }
    };
    sides.iter().flat_map(|letters| (0..d).map(move |k| name(letters, k))).collect()
}

fn variables(width: usize, sort: Sort) -> Vec<Expr> {
    coordinate_names(width, sort).iter().map(|name| build::name(name)).collect()
}

fn rule(point: &[Expr], sort: Sort, conditions: &[Condition]) -> Rule {
    let dimension = dimension(point.len(), sort);
    let mut sides = point.chunks(dimension).map(|side| vec![Term::Vector(tuple(side.to_vec()))]);
    let parts = conditions.iter().flat_map(Condition::conjuncts).cloned().collect_vec();
    Rule {
        x: sides.next().expect("a point has coordinates"),
        xs: sides.next(),
        condition: (!parts.is_empty()).then(|| build::joined(parts, Condition::And)),
        dimension,
        sort,
        is_plain: true,
        span: Span::default(),
    }
}

/// The values of an operator's rule, or the points of a set's.
fn last_side(rule: &mut Rule) -> &mut Vec<Term> {
    rule.xs.as_mut().unwrap_or(&mut rule.x)
}

fn hull(kind: Hull, vectors: impl Iterator<Item = Vector>) -> Option<Term> {
    let vectors = vectors.map(|v| tuple(v.iter().map(number))).collect_vec();
    (!vectors.is_empty()).then_some(Term::Hull(kind, vectors))
}

/// One rule for a cell. What leaves x fixed becomes `co`, `cone` and `span`; the rest is given by
/// a parameter or by conditions.
pub fn cell(cell: &Cell, sort: Sort) -> Rule {
    if sort == Sort::Function {
        return by_free_coordinates(cell, sort);
    }
    // The coordinates that the hulls must leave alone.
    let fixed = if sort == Sort::Operator { cell.ambient() / 2 } else { 0 };
    let vertical = |v: &Vector| vector::is_zero(&v[..=fixed]);
    let (rays, generators): (Vec<_>, Vec<_>) =
        cell.generators().iter().cloned().partition(vertical);
    let (lines, other_lines): (Vec<_>, Vec<_>) = cell.lines().iter().cloned().partition(vertical);
    let cones =
        [(Hull::Cone, &rays), (Hull::Span, &lines)].into_iter().filter_map(|(kind, all)| {
            hull(kind, all.iter().map(|v| vector::primitive(v[1 + fixed..].to_vec())))
        });
    let cones = cones.collect_vec();
    let mut base = Cell::hull(generators, other_lines);
    if !cell.is_closed() {
        let vertical =
            Cell::hull([vec![vector::unit(cell.ambient() + 1, 0)], rays].concat(), lines);
        match base
            .intersection(cell)
            .filter(|base| base.weighted_sum(&vertical, &Num::ONE).includes(cell))
        {
            Some(inside) => base = inside,
            None => return parametrised(cell, sort),
        }
    }
    let vertices = base.vertices().sorted().collect_vec();
    let one_x = base.rays().next().is_none() && vertices.iter().map(|z| &z[..fixed]).all_equal();
    let at_first_vertex = |values: Option<Term>| {
        let mut own = rule(&vertices[0].iter().map(number).collect_vec(), sort, &[]);
        *last_side(&mut own) = values.into_iter().collect();
        own
    };
    let mut own = if vertices.len() > 1 && one_x && base.is_closed() {
        at_first_vertex(hull(Hull::Convex, vertices.iter().map(|z| z[fixed..].to_vec())))
    } else if base.as_point().is_some_and(|z| vector::is_zero(&z[fixed..])) && !cones.is_empty() {
        at_first_vertex(None)
    } else if base.directions().pivots().iter().any(|&k| k >= fixed) {
        // Where conditions bound the values anyway, they say all that the cones would.
        return parametrised(cell, sort);
    } else {
        parametrised(&base, sort)
    };
    last_side(&mut own).extend(cones);
    own
}

fn parametrised(cell: &Cell, sort: Sort) -> Rule {
    segment(cell, sort).unwrap_or_else(|| by_free_coordinates(cell, sort))
}

/// A bounded segment, with t running from 0 at its greater end to 1 at the other.
fn segment(cell: &Cell, sort: Sort) -> Option<Rule> {
    let [to, from] = <[Vector; 2]>::try_from(cell.vertices().sorted().collect_vec()).ok()?;
    let t = [build::name("t")];
    let coordinate = |(a, b): (&Num, &Num)| polynomial(&Poly::affine(&[a.clone(), b - a]), &t);
    let range =
        build::between(&Num::ZERO, &t[0], &Num::ONE, [&from, &to].map(|z| !cell.contains(z)));
    let is_plain = cell.rays().next().is_none() && cell.ambient() > 2;
    is_plain.then(|| rule(&from.iter().zip(&to).map(coordinate).collect_vec(), sort, &[range]))
}

/// The other coordinates as functions of the first independent ones, and the conditions on those.
fn by_free_coordinates(cell: &Cell, sort: Sort) -> Rule {
    let names = variables(cell.ambient(), sort);
    let mut inequalities = cell.minimal_constraints();
    inequalities.retain(|c| c.relation != Relation::Zero);
    let point = cell.coordinates().iter().map(|poly| polynomial(poly, &names)).collect_vec();
    rule(&point, sort, &conditions(inequalities, &names))
}

/// The sign of a lower bound, or else of an upper one.
fn sign(relation: Relation, is_lower: bool) -> Comparison {
    match (relation, is_lower) {
        (Relation::Zero, _) => Comparison::Equal,
        (Relation::Positive, true) => Comparison::Greater,
        (Relation::Nonnegative, true) => Comparison::GreaterEqual,
        (Relation::Positive, false) => Comparison::Less,
        (Relation::Nonnegative, false) => Comparison::LessEqual,
    }
}

/// Constraints as comparisons. Two bounds on the same expression form a chain.
fn conditions(constraints: Vec<Constraint>, names: &[Expr]) -> Vec<Condition> {
    let oriented = |c: Constraint| {
        let normal = vector::primitive(c.row[1..].to_vec());
        let first = normal.iter().position(|x| !x.is_zero()).expect("a constraint has a variable");
        let normal = if normal[first].is_negative() { vector::neg(&normal) } else { normal };
        let factor = &c.row[1 + first] / &normal[first];
        (normal, factor.is_positive(), -&c.row[0] / factor, c.relation)
    };
    let support = |normal: &Vector| normal.iter().map(Num::is_zero).collect_vec();
    let sorted = constraints
        .into_iter()
        .map(oriented)
        .sorted_by_key(|(normal, is_lower, ..)| (support(normal), normal.clone(), !is_lower));
    let sorted = sorted.collect_vec();
    let chain = |group: &[(Vector, bool, Num, Relation)]| {
        let (normal, is_lower, bound, relation) = &group[0];
        let left =
            build::combination(normal.iter().zip(names).map(|(c, x)| (c.clone(), vec![x.clone()])));
        match group {
            [_, (_, _, high, upper)] => build::between(
                bound,
                &left,
                high,
                [relation, upper].map(|r| *r == Relation::Positive),
            ),
            _ => Condition::Compare(left, sign(*relation, *is_lower), number(bound)),
        }
    };
    sorted.chunk_by(|a, b| a.0 == b.0 && a.1 && !b.1).map(chain).collect()
}

/// A region as Bueno and Cotrina write it: one inequality for each first point x_1 of a chain,
/// `max(…) <= ⟨x − x_1, u⟩`.
pub struct Inequalities {
    names: Vec<Expr>,
    /// The linear conditions, then the others.
    pub conditions: Vec<Condition>,
}

impl Inequalities {
    pub fn of(region: &Region) -> Self {
        let names = variables(region.domain.ambient(), Sort::Operator);
        let (d, (x, u)) = (names.len() / 2, halves(&names));
        let inequality = |group: &[Vector]| {
            let term = |k: usize| {
                let step = [(Num::ONE, vec![x[k].clone()]), (-&group[0][1 + d + k], Vec::new())];
                (Num::ONE, vec![build::combination(step), u[k].clone()])
            };
            let bounds = group.iter().map(|bound| polynomial(&Poly::affine(&bound[..=d]), x));
            let largest = build::joined(bounds.collect(), |all| ExprKind::Max(all).into());
            Condition::Compare(largest, Comparison::LessEqual, build::combination((0..d).map(term)))
        };
        let mut conditions = conditions(region.domain.minimal_constraints(), &names);
        conditions.extend(region.bounds.chunk_by(|a, b| a[1 + d..] == b[1 + d..]).map(inequality));
        Self { names, conditions }
    }

    /// `(x, y) -> (u, v)`.
    pub fn point(&self) -> Rule {
        rule(&self.names, Sort::Operator, &[])
    }

    pub fn rule(&self) -> Rule {
        rule(&self.names, Sort::Operator, &self.conditions)
    }
}

fn system(system: &System, sort: Sort) -> Option<Rule> {
    // A variable that is a coordinate has the name of that.
    let coordinates = coordinate_names(system.point.len(), sort);
    let name = |k: usize| match system.point.iter().position(|own| *own == Poly::variable(k)) {
        Some(place) => coordinates[place].clone(),
        None if system.variables == 1 => "s".to_owned(),
        None => format!("s{}", k + 1),
    };
    let names = (0..system.variables).map(|k| build::name(&name(k))).collect_vec();
    let point = system.point.iter().map(|poly| polynomial(poly, &names)).collect_vec();
    Some(rule(&point, sort, &formulas(system.condition.conjuncts(), &names)?))
}

fn formulas(list: &[Formula], names: &[Expr]) -> Option<Vec<Condition>> {
    let condition = |formula: &Formula| match formula {
        Formula::Atom(poly, relation) => Some(Condition::Compare(
            polynomial(poly, names),
            sign(*relation, true),
            number(&Num::ZERO),
        )),
        Formula::And(list) => formulas(list, names).map(Condition::And),
        Formula::Or(list) => formulas(list, names).map(Condition::Or),
        Formula::Exists(..) | Formula::ForAll(..) => None,
    };
    list.iter().map(condition).collect()
}

/// The values in terms of the argument, if every other variable is a root, a quotient or free.
fn solved(system: &System, sort: Sort) -> Option<Vec<Rule>> {
    let width = system.point.len();
    let d = dimension(width, sort);
    let written = |mut chart: Chart| {
        chart.point.splice(0..d, Poly::variables_in(0..d));
        let (tower, mut signs, coordinates) =
            (chart.tower(d), chart.signs.clone(), variables(width, sort));
        let name = |k: usize| match chart.point.iter().position(|own| *own == Poly::variable(k)) {
            Some(place) => coordinates[place].clone(),
            None => build::name(&format!("s{}", chart.variables().range(d..k.max(d)).count() + 1)),
        };
        let mut names = (0..chart.end(d)).map(name).collect_vec();
        for (v, equation) in &tower.links {
            let (powers, own) = (equation.in_powers_of(*v), Poly::variable(*v));
            let (n, lead) = (powers.len() - 1, &powers[powers.len() - 1]);
            let is_pure = powers[1..n].iter().all(Poly::is_zero);
            let is_single = n % 2 == 1 || chart.signs.forces(&own, Allowed::NONNEGATIVE);
            (is_pure && is_single && chart.signs.forces(lead, Allowed::NONZERO)).then_some(())?;
            names[*v] = build::radical(&powers[0].negated(), lead, n, &names);
            // A root that is written out is not negative, and has no value where that fails.
            let is_needless = n % 2 == 0
                && !chart.signs.forces(&own, Allowed::POSITIVE)
                && chart.point.iter().any(|poly| poly.has(*v));
            signs = signs.parted(|poly| poly != equation && !(is_needless && *poly == own)).0;
        }
        let is_kept = |v: &usize| {
            chart
                .point
                .iter()
                .chain(signs.atoms().iter().map(|atom| &atom.0))
                .any(|poly| poly.has(*v))
        };
        tower
            .links
            .iter()
            .all(|link| {
                is_kept(&link.0)
                    || tower.links.iter().any(|other| other.0 != link.0 && other.1.has(link.0))
            })
            .then_some(())?;
        let point = chart.point.iter().map(|poly| polynomial(poly, &names)).collect_vec();
        let (linear, others) =
            signs.parted(|poly| poly.degree() == 1 && poly.variables().all(|v| v < d));
        let linear = linear.formula();
        let (bounds, holes): (Vec<_>, Vec<_>) = linear
            .conjuncts()
            .iter()
            .map(|part| part.as_constraint(d).ok_or(part.clone()))
            .partition_result();
        let others = formulas(
            Formula::all(holes.into_iter().chain([others.formula()])).conjuncts(),
            &names,
        )?;
        Some(rule(&point, sort, &[conditions(bounds, &names), others].concat()))
    };
    system.charts(&system.point[..d])?.into_iter().map(written).collect()
}

fn dimension(width: usize, sort: Sort) -> usize {
    match sort {
        Sort::Operator => width / 2,
        Sort::Set => width,
        Sort::Function => width - 1,
    }
}
