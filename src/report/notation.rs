//! Cells, regions and systems in the rule syntax, as a mathematician would write them.

use itertools::Itertools;

use crate::model::pairing::halves;
use crate::model::{Formula, Origin, Part, Region, System};
use crate::number::{Num, Poly, Vector, vector, write_sum, write_tuple};
use crate::polyhedra::{Cell, Constraint, Relation};
use crate::syntax::ast::Sort;

/// The rules of a part. A polar that is defined by quantifiers has none.
pub fn rules(part: &Part, sort: Sort) -> Option<Vec<String>> {
    Some(match (part.shape.cells(), &part.origin) {
        (Some(cells), _) => cells.iter().map(|each| cell(each, sort)).collect(),
        (_, Origin::Rule(rule)) if rule.parameters.is_empty() => vec![rule.syntax.to_string()],
        (_, Origin::Polar(region, _)) => vec![Inequalities::of(region).rule()],
        _ => vec![system(&part.system(), sort)?],
    })
}

/// Names for the coordinates of a point: x, y, z and u, v, w, or indexed in higher dimensions.
pub fn coordinate_names(width: usize, sort: Sort) -> Vec<String> {
    let (d, sides): (_, &[&str]) =
        if sort == Sort::Operator { (width / 2, &["xyz", "uvw"]) } else { (width, &["xyz"]) };
    let name = |letters: &str, k: usize| {
        if d <= 3 { letters[k..=k].to_owned() } else { format!("{}{}", &letters[..1], k + 1) }
    };
    sides.iter().flat_map(|letters| (0..d).map(move |k| name(letters, k))).collect()
}

fn pair(coordinates: &[String], sort: Sort) -> String {
    match sort {
        Sort::Operator => format!(
            "{} -> {}",
            write_tuple(halves(coordinates).0),
            write_tuple(halves(coordinates).1)
        ),
        Sort::Set => write_tuple(coordinates),
    }
}

fn with_condition(rule: String, conditions: &[String]) -> String {
    if conditions.is_empty() { rule } else { format!("{rule} for {}", conditions.join(" and ")) }
}

fn hull(word: &str, vectors: &[Vector]) -> Option<String> {
    (!vectors.is_empty())
        .then(|| format!("{word}{{{}}}", vectors.iter().map(|v| write_tuple(v)).join(", ")))
}

/// One rule for a cell. What leaves x fixed becomes `co`, `cone` and `span`; the rest is given by
/// a parameter or by conditions.
pub fn cell(cell: &Cell, sort: Sort) -> String {
    // The coordinates that the hulls must leave alone.
    let fixed = if sort == Sort::Operator { cell.ambient() / 2 } else { 0 };
    let vertical = |v: &Vector| vector::is_zero(&v[..=fixed]);
    let (rays, generators): (Vec<_>, Vec<_>) =
        cell.generators().iter().cloned().partition(vertical);
    let (lines, other_lines): (Vec<_>, Vec<_>) = cell.lines().iter().cloned().partition(vertical);
    let values = |vectors: &[Vector]| {
        vectors.iter().map(|v| vector::primitive(v[1 + fixed..].to_vec())).collect_vec()
    };
    let cones = hull("cone", &values(&rays))
        .into_iter()
        .chain(hull("span", &values(&lines)))
        .map(|term| format!(" + {term}"))
        .join("");
    let mut base = Cell::hull(generators, other_lines);
    if !cell.is_closed() {
        let vertical =
            Cell::hull([vec![vector::unit(cell.ambient() + 1, 0)], rays].concat(), lines);
        match base
            .intersection(cell)
            .filter(|base| base.weighted_sum(&vertical, &Num::ONE).includes(cell))
        {
            Some(inside) => base = inside,
            None => return parametrised(cell, sort, ""),
        }
    }
    let vertices = base.vertices().sorted().collect_vec();
    let one_x = base.rays().next().is_none() && vertices.iter().map(|z| &z[..fixed]).all_equal();
    let x = if fixed > 0 {
        format!("{} -> ", write_tuple(&vertices[0][..fixed]))
    } else {
        String::new()
    };
    if vertices.len() > 1 && one_x && base.is_closed() {
        return format!(
            "{x}{}{cones}",
            hull("co", &vertices.iter().map(|z| z[fixed..].to_vec()).collect_vec())
                .unwrap_or_default()
        );
    }
    if base.as_point().is_some_and(|z| vector::is_zero(&z[fixed..])) && !cones.is_empty() {
        return format!("{x}{}", &cones[" + ".len()..]);
    }
    // Where conditions bound the values anyway, they say all that the cones would.
    let bounds_values = base.directions().pivots().iter().any(|&k| k >= fixed);
    if bounds_values { parametrised(cell, sort, "") } else { parametrised(&base, sort, &cones) }
}

fn parametrised(cell: &Cell, sort: Sort, cones: &str) -> String {
    let (coordinates, conditions) =
        segment(cell).unwrap_or_else(|| by_free_coordinates(cell, sort));
    with_condition(pair(&coordinates, sort) + cones, &conditions)
}

/// A bounded segment, with t running from 0 at its greater end to 1 at the other.
fn segment(cell: &Cell) -> Option<(Vec<String>, Vec<String>)> {
    let [to, from] = <[Vector; 2]>::try_from(cell.vertices().sorted().collect_vec()).ok()?;
    let coordinate = |(a, b): (&Num, &Num)| Poly::affine(&[a.clone(), b - a]).written_in(&["t"]);
    let [start, end] = [&from, &to].map(|z| if cell.contains(z) { "<=" } else { "<" });
    let is_plain = cell.rays().next().is_none() && cell.ambient() > 2;
    is_plain.then(|| {
        (from.iter().zip(&to).map(coordinate).collect(), vec![format!("0 {start} t {end} 1")])
    })
}

/// The other coordinates as functions of the first independent ones, and the conditions on those.
fn by_free_coordinates(cell: &Cell, sort: Sort) -> (Vec<String>, Vec<String>) {
    let names = coordinate_names(cell.ambient(), sort);
    let inequalities = cell
        .minimal_constraints()
        .into_iter()
        .filter(|c| c.relation != Relation::Zero)
        .collect_vec();
    (
        cell.coordinates().iter().map(|poly| poly.written_in(&names)).collect(),
        conditions(inequalities, &names),
    )
}

/// Constraints as comparisons. Two bounds on the same expression form a chain.
fn conditions(constraints: Vec<Constraint>, names: &[String]) -> Vec<String> {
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
        let expression = write_sum(group[0].0.iter().cloned().zip(names.iter().cloned()));
        let sign = |relation: &Relation| if *relation == Relation::Positive { "" } else { "=" };
        match group {
            [(_, _, low, a), (_, _, high, b)] => {
                format!("{low} <{} {expression} <{} {high}", sign(a), sign(b))
            }
            [(_, _, value, Relation::Zero), ..] => format!("{expression} = {value}"),
            [(_, is_lower, bound, relation), ..] => format!(
                "{expression} {}{} {bound}",
                if *is_lower { '>' } else { '<' },
                sign(relation)
            ),
            [] => unreachable!("groups are not empty"),
        }
    };
    sorted.chunk_by(|a, b| a.0 == b.0 && a.1 && !b.1).map(chain).collect()
}

/// A region as Bueno and Cotrina write it: one inequality for each first point x_1 of a chain,
/// `max(…) <= ⟨x − x_1, u⟩`.
pub struct Inequalities {
    /// `(x, y) -> (u, v)`.
    pub point: String,
    /// The linear conditions, then the others.
    pub conditions: Vec<String>,
}

impl Inequalities {
    pub fn of(region: &Region) -> Self {
        let names = coordinate_names(region.domain.ambient(), Sort::Operator);
        let (d, (x, u)) = (names.len() / 2, halves(&names));
        let inequality = |group: &[Vector]| {
            let term = |k: usize| match Poly::affine(&[-&group[0][1 + d + k], Num::ONE]) {
                factor if factor.terms().len() == 1 => format!("{} {}", x[k], u[k]),
                _ => format!(
                    "({}){}",
                    write_sum([(Num::ONE, x[k].clone()), (-&group[0][1 + d + k], String::new())]),
                    u[k]
                ),
            };
            let terms =
                group.iter().map(|bound| Poly::affine(&bound[..=d]).written_in(x)).join(", ");
            format!(
                "{} <= {}",
                if group.len() > 1 { format!("max({terms})") } else { terms },
                (0..d).map(term).join(" + ")
            )
        };
        let mut conditions = conditions(region.domain.minimal_constraints(), &names);
        conditions.extend(region.bounds.chunk_by(|a, b| a[1 + d..] == b[1 + d..]).map(inequality));
        Self { point: pair(&names, Sort::Operator), conditions }
    }

    pub fn rule(&self) -> String {
        with_condition(self.point.clone(), &self.conditions)
    }
}

fn system(system: &System, sort: Sort) -> Option<String> {
    let names = (1..=system.variables)
        .map(|k| if system.variables == 1 { "t".to_owned() } else { format!("t{k}") })
        .collect_vec();
    let conditions: Vec<_> = system
        .condition
        .conjuncts()
        .iter()
        .map(|part| formula(part, &names))
        .collect::<Option<_>>()?;
    Some(with_condition(
        pair(&system.point.iter().map(|poly| poly.written_in(&names)).collect_vec(), sort),
        &conditions,
    ))
}

fn formula(formula: &Formula, names: &[String]) -> Option<String> {
    let joined = |list: &[Formula], word| {
        list.iter()
            .map(|part| self::formula(part, names))
            .collect::<Option<Vec<_>>>()
            .map(|all| format!("({})", all.join(word)))
    };
    match formula {
        Formula::Atom(poly, Relation::Zero) => Some(format!("{} = 0", poly.written_in(names))),
        Formula::Atom(poly, Relation::Positive) => Some(format!("{} > 0", poly.written_in(names))),
        Formula::Atom(poly, Relation::Nonnegative) => {
            Some(format!("{} >= 0", poly.written_in(names)))
        }
        Formula::And(list) => joined(list, " and "),
        Formula::Or(list) => joined(list, " or "),
        Formula::Exists(..) | Formula::ForAll(..) => None,
    }
}
