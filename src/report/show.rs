//! What `verify show` prints as text, as JSON and as a claims file.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json_values::{cell, compact, document};
use super::notation::{self, Inequalities};
use super::phrases::{counted, printable};
use super::{json_reading, reading};
use crate::check::tasks::profile::{Constant, Trait};
use crate::check::tasks::show::{Reach, Shown};
use crate::model::{Piece, PointSet};
use crate::number::{Num, write_tuple};
use crate::plain::{build, coefficient};
use crate::syntax::ast::{Counting, Order, Rule, Sort};

#[derive(Debug, thiserror::Error)]
#[error(
    "{0} cannot be written as rules: a part of it is known only by a definition with quantifiers"
)]
pub struct Unwritable(String);

/// The name and the rules of each piece that has points.
pub fn pieces(graph: &PointSet) -> Result<Vec<(String, Vec<Rule>)>, Unwritable> {
    let rules = |piece: &Piece| {
        let rules: Option<Vec<_>> =
            piece.parts.iter().map(|part| notation::rules(part, graph.sort)).collect();
        Ok((piece.name.clone(), rules.ok_or_else(|| Unwritable(graph.name.clone()))?.concat()))
    };
    graph.pieces.iter().map(rules).filter_ok(|(_, rules)| !rules.is_empty()).collect()
}

fn texts(all: &[impl ToString]) -> Vec<String> {
    all.iter().map(ToString::to_string).collect()
}

/// The inequalities of a polar, and of a last step that has no other description.
pub fn inequalities(shown: &Shown) -> Option<Inequalities> {
    let wanted = shown.is_polar || shown.graph.cells().is_none();
    shown.graph.inequalities.as_deref().filter(|_| wanted).map(Inequalities::of)
}

fn domain_rules(shown: &Shown) -> Option<Vec<String>> {
    let domain = shown
        .domain
        .as_ref()
        .filter(|domain| domain.cells().is_some() || shown.graph.inequalities.is_none())?;
    Some(pieces(domain).ok()?.into_iter().flat_map(|(_, rules)| texts(&rules)).collect())
}

fn describe(reach: Reach, counting: Counting) -> String {
    let monotone = |p| counting.monotone(Order::Finite(p));
    let holds = |p: usize| format!("{} (cycles of {} points)", monotone(p), p + 1);
    match reach {
        Reach::Every => "cyclically monotone: p-cyclically monotone for every p".to_owned(),
        Reach::Exactly(0) => "not monotone".to_owned(),
        Reach::Exactly(p) => {
            format!(
                "{}, and not {}: the largest p is {}",
                holds(p),
                monotone(p + 1),
                counting.number(p)
            )
        }
        Reach::AtLeast(0) => "whether it is monotone is unknown".to_owned(),
        Reach::AtLeast(p) => format!("{}; the largest p is unknown", holds(p)),
    }
}

fn is_numbered(pieces: &[(String, Vec<Rule>)]) -> bool {
    !pieces.iter().all(|(name, _)| is_name(name))
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub fn text(shown: &Shown) -> Result<String, Unwritable> {
    let (graph, pieces) = (&shown.graph, pieces(&shown.graph)?);
    let kind = format!(
        "{} {}",
        graph.sort.with_article(),
        if graph.sort == Sort::Set { "in" } else { "on" }
    );
    let mut lines = vec![format!("{}: {kind} R^{}", printable(&graph.name), graph.dimension)];
    let system = inequalities(shown);
    if let Some(system) = &system {
        lines.push(format!("\nall {} with", system.point()));
        lines.extend(system.conditions.iter().map(|condition| format!("  {condition}")));
    }
    if system.is_none() || graph.cells().is_some() {
        lines.push(format!(
            "\n{}",
            if pieces.is_empty() { "no points".to_owned() } else { counted(pieces.len(), "piece") }
        ));
        let numbered = is_numbered(&pieces);
        for (k, (name, rules)) in (1..).zip(&pieces) {
            let label = if numbered { format!("{k}: ") } else { format!("{name}: ") };
            lines.extend(rules.iter().map(|rule| format!("  {label}{rule}")));
        }
    }
    match domain_rules(shown) {
        Some(rules) if rules.is_empty() => {}
        Some(rules) => lines.extend(
            ["\ndomain".to_owned()].into_iter().chain(rules.iter().map(|rule| format!("  {rule}"))),
        ),
        None => lines.extend(
            shown
                .domain
                .as_ref()
                .map(|_| "\ndomain: the x for which these have a solution".to_owned()),
        ),
    }
    lines.extend(shown.reach.map(|reach| format!("\n{}", describe(reach, shown.counting))));
    lines.extend(profile(&shown.profile));
    let read = reading::lines("read ", &shown.read_back);
    Ok(lines.join("\n") + if read.is_empty() { "\n" } else { "\n\n" } + &read)
}

pub fn json(shown: &Shown) -> Result<String, Unwritable> {
    let graph = &shown.graph;
    let written = pieces(graph)?
        .into_iter()
        .map(|(name, rules)| json!({ "name": name, "rules": texts(&rules) }));
    let (largest, exact) = match shown.reach {
        Some(Reach::Every) => (Some("every".to_owned()), Some(true)),
        Some(Reach::Exactly(p)) => (Some(p.to_string()), Some(true)),
        Some(Reach::AtLeast(p)) => (Some(p.to_string()), Some(false)),
        None => (None, None),
    };
    Ok(document(compact(json!({
        "format": 1,
        "expression": graph.name,
        "kind": graph.sort.noun(),
        "dimension": graph.dimension,
        "pieces": written.collect::<Value>(),
        "cells": graph.cells().map(|cells| cells.iter().map(cell).collect::<Value>()),
        "inequalities": graph.inequalities.as_deref().map(|region| texts(&Inequalities::of(region).conditions)),
        "domain": domain_rules(shown),
        "largest_p": largest,
        "largest_p_is_exact": exact,
        "profile": (!shown.profile.is_empty()).then(|| shown.profile.iter().map(trait_as_json).collect::<Value>()),
        "readings": Some(json_reading::of_file(&shown.file, &shown.read_back)).filter(|all| !all.is_empty()),
    }))))
}

/// YAML takes such a key for an absent one.
fn is_null(name: &str) -> bool {
    name.eq_ignore_ascii_case("null")
}

/// A YAML scalar that reads back as this text. JSON strings are YAML.
fn scalar(text: &str) -> String {
    let plain = text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || " ()+-*/^,.<=>{}_|".contains(c))
        && text.contains([' ', '(']);
    if plain { text.to_owned() } else { json!(text).to_string() }
}

pub fn yaml(shown: &Shown) -> Result<String, Unwritable> {
    let graph = &shown.graph;
    let key = graph.sort.section();
    let default = match graph.sort {
        Sort::Operator => "T",
        Sort::Set => "S",
        Sort::Function => "f",
    };
    let name = if is_name(&graph.name) && graph.name != "Nothing" && !is_null(&graph.name) {
        &graph.name
    } else {
        default
    };
    let pieces = match inequalities(shown) {
        Some(system) => vec![("1".to_owned(), vec![system.rule()])],
        None => pieces(graph)?,
    };
    let list = |rules: &[String], indent: &str| {
        rules.iter().map(|rule| format!("{indent}- {}\n", scalar(rule))).join("")
    };
    let definition = match &pieces[..] {
        [] => empty(graph, name),
        _ if is_numbered(&pieces) => format!(
            "{key}:\n  {name}:\n{}",
            pieces.iter().map(|(_, rules)| list(&texts(rules), "    ")).join("")
        ),
        _ => format!(
            "{key}:\n  {name}:\n{}",
            pieces
                .iter()
                .map(|(piece, rules)| format!(
                    "    {}:\n{}",
                    if is_null(piece) { scalar(piece) } else { piece.clone() },
                    list(&texts(rules), "      ")
                ))
                .join("")
        ),
    };
    let monotone = |p| Counting::Steps.monotone(Order::Finite(p));
    let claims = match shown.reach {
        Some(Reach::Every) => vec![format!("{name} is cyclically monotone")],
        Some(Reach::Exactly(0)) => vec![format!("{name} is not monotone")],
        Some(Reach::Exactly(p)) => {
            vec![format!("{name} is {}", monotone(p)), format!("{name} is not {}", monotone(p + 1))]
        }
        Some(Reach::AtLeast(1..)) => vec![format!("{name} is monotone")],
        // A claims file needs a claim.
        _ => vec![format!("{name} = {name}")],
    };
    Ok(format!(
        "{}version: 1\ntitle: {}\n{definition}claims:\n{}",
        reading::lines("# read ", &shown.read_back),
        scalar(&printable(&graph.name)),
        list(&claims, "  ")
    ))
}

/// `∅` alone would lose the dimension.
fn empty(graph: &PointSet, name: &str) -> String {
    let x = write_tuple(&notation::coordinate_names(graph.dimension, Sort::Set));
    match graph.sort {
        Sort::Operator | Sort::Function => format!("{}s:\n  {name}: {x} -> ∅\n", graph.sort.noun()),
        Sort::Set => format!("sets:\n  {name}: dom(Nothing)\noperators:\n  Nothing: {x} -> ∅\n"),
    }
}

/// `1/2-cocoercive`, with the best constant unless it says otherwise.
fn word(Trait { name, constant, .. }: &Trait) -> String {
    let with = |c: &Num| format!("{}-{name}", coefficient(&build::number(c)));
    match constant {
        Some(Constant::Best(c)) => with(c),
        Some(Constant::Serving(c)) => format!("{} (perhaps not the best constant)", with(c)),
        Some(Constant::Every) => format!("{name} with every constant"),
        None => (*name).to_owned(),
    }
}

fn profile(traits: &[Trait]) -> Vec<String> {
    let mut lines = Vec::new();
    for (heading, holds) in
        [("it is, at best", Some(true)), ("it is not", Some(false)), ("unknown", None)]
    {
        let words = traits.iter().filter(|own| own.holds == holds).map(word).collect_vec();
        lines.extend((!words.is_empty()).then(|| format!("\n{heading}")));
        lines.extend(words.chunks(4).map(|row| format!("  {}", row.join(", "))));
    }
    lines
}

fn trait_as_json(own: &Trait) -> Value {
    let (constant, is_best) = match &own.constant {
        Some(Constant::Best(c)) => (Some(c.to_string()), Some(true)),
        Some(Constant::Serving(c)) => (Some(c.to_string()), Some(false)),
        Some(Constant::Every) => (Some("every".to_owned()), Some(true)),
        None => (None, None),
    };
    compact(
        json!({ "property": own.name, "holds": own.holds, "constant": constant, "is_best": is_best }),
    )
}
