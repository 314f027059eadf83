//! What `verify show` prints as LaTeX: displays to paste, which need only amsmath and amssymb.

use itertools::Itertools;

use super::show::{self, Unwritable};
use super::typeset::{self, Math, tex};
use crate::check::tasks::show::Shown;
use crate::model::PointSet;
use crate::syntax::ast::Sort;

/// About how many characters fit on a line of the `article` class, beside a piece's name.
const WIDTH: usize = 58;
/// A display cannot run over a page, so a new one starts after this many rules.
const RULES_IN_DISPLAY: usize = 16;

pub fn fragment(shown: &Shown) -> Result<String, Unwritable> {
    let graph = &shown.graph;
    let (lead, rows) = match show::inequalities(shown) {
        Some(system) => {
            let (pair, conditions) = (typeset::rule(&system.point()), system.conditions);
            let ending = if conditions.is_empty() { "." } else { " with" };
            let rows = conditions
                .iter()
                .map(|condition| row("", &typeset::condition(condition)))
                .collect();
            (format!("consists of all ${}${ending}", tex::write(&pair)), rows)
        }
        None => match rules(graph)? {
            rows if rows.is_empty() => ("is empty.".to_owned(), rows),
            rows => ("consists of".to_owned(), rows),
        },
    };
    let display =
        |rows: &[String]| format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n"));
    Ok(format!(
        "% Needs \\usepackage{{amsmath, amssymb}}.\n{}{} {lead}\n{}",
        super::reading::lines("% read ", &shown.read_back),
        subject(graph),
        rows.chunks(RULES_IN_DISPLAY).map(display).join("")
    ))
}

fn subject(graph: &PointSet) -> String {
    let name = tex::write(&typeset::name(&graph.name));
    let space = match graph.dimension {
        1 => r"\mathbb{R}".to_owned(),
        d => format!(r"\mathbb{{R}}^{{{d}}}"),
    };
    match graph.sort {
        Sort::Operator => {
            format!(r"The operator ${name} \colon {space} \rightrightarrows {space}$")
        }
        Sort::Function => {
            format!(r"The function ${name}$ on ${space}$, which takes the least value given,")
        }
        Sort::Set => format!(r"The set ${name} \subseteq {space}$"),
    }
}

/// A row for each rule. The first of a piece bears its name, unless that is only a number.
fn rules(graph: &PointSet) -> Result<Vec<String>, Unwritable> {
    let mut rows = Vec::new();
    for (name, rules) in show::pieces(graph)? {
        let mut label = (!name.chars().all(|c| c.is_ascii_digit()))
            .then(|| format!(r"{} \colon \quad ", tex::write(&typeset::name(&name))));
        for rule in rules {
            rows.push(row(&label.take().unwrap_or_default(), &typeset::rule(&rule)));
        }
    }
    Ok(rows)
}

fn row(label: &str, formula: &Math) -> String {
    format!("  {label}& {}", tex::lines(formula, WIDTH).join(" \\\\\n  & \\qquad {} "))
}
