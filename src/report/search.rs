//! The tally of `verify search`, and its finds as claims files.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json_values::document;
use super::phrases::counted;
use super::text::table;
use crate::check::tasks::search::{Domain, Find, Outcome, Search, Tally};
use crate::model::pairing::write_pair;

fn outcome_key(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Maximal => "maximal",
        Outcome::MaximalOnly => "maximal-only-for-p",
        Outcome::NotMonotone => "not-p-cyclically-monotone",
        Outcome::Unknown => "unknown",
    }
}

fn outcome_words(outcome: Outcome, p: usize) -> String {
    match outcome {
        Outcome::Maximal if p == 1 => "maximal".to_owned(),
        Outcome::Maximal => format!("maximal, also for p = {}", p - 1),
        Outcome::MaximalOnly => format!("maximal, but not for p = {}", p - 1),
        Outcome::NotMonotone if p == 1 => "not monotone".to_owned(),
        Outcome::NotMonotone => format!("not {p}-cyclically monotone"),
        Outcome::Unknown => "unknown".to_owned(),
    }
}

/// A key, and words.
fn domain_names(domain: Domain) -> (&'static str, &'static str) {
    match domain {
        Domain::Convex => ("convex", "the convex hull"),
        Domain::Boundary => ("boundary", "the boundary of the hull"),
        Domain::Thin => ("thin", "another set without interior"),
        Domain::Mixed => ("mixed", "not convex, with interior"),
        Domain::Curved => ("not-worked-out", "not worked out"),
    }
}

fn file_name(search: &Search, (outcome, domain): (Outcome, Domain), find: &Find) -> String {
    let Search { dimension, points, p, seed, .. } = search;
    format!(
        "{}-{}-d{dimension}-n{points}-p{p}-seed{seed}-{}.yaml",
        outcome_key(outcome),
        domain_names(domain).0,
        find.index
    )
}

pub fn text(search: &Search, tally: &Tally) -> String {
    let Search { dimension, points, p, seed, count, .. } = *search;
    let row = |(&(outcome, domain), (n, _)): (&(Outcome, Domain), &(u64, _))| {
        vec![format!("{n:>6}"), outcome_words(outcome, p), domain_names(domain).1.to_owned()]
    };
    let rows = [["starts", "last step", "domain"].map(String::from).to_vec()]
        .into_iter()
        .chain(tally.kinds.iter().map(row));
    let stopped = if tally.done < count {
        format!(" (interrupted; {count} were asked for)")
    } else {
        String::new()
    };
    format!(
        "{} of {} in R^{dimension}, p = {p} (cycles of {} points), seed {seed}{stopped}\n{}\n",
        counted(tally.done, "start"),
        counted(points, "point"),
        p + 1,
        table(&rows.collect_vec()).join("\n")
    )
}

pub fn json(search: &Search, tally: &Tally) -> String {
    let kind = |(&(outcome, domain), (count, finds)): (&(Outcome, Domain), &(u64, Vec<Find>))| {
        let find = |find: &Find| json!({ "index": find.index, "start": find.start.iter().map(|z| write_pair(z)).collect::<Value>() });
        json!({ "outcome": outcome_key(outcome), "domain": domain_names(domain).0, "count": count, "finds": finds.iter().map(find).collect::<Value>() })
    };
    document(json!({
        "format": 1,
        "dimension": search.dimension,
        "points": search.points,
        "p": search.p,
        "seed": search.seed.to_string(),
        "range": search.range,
        "count": search.count,
        "done": tally.done,
        "kinds": tally.kinds.iter().map(kind).collect::<Value>(),
    }))
}

/// The name and the text of a claims file for each find whose outcome is known.
pub fn files(search: &Search, tally: &Tally) -> Vec<(String, String)> {
    let known = tally.kinds.iter().filter(|((outcome, _), _)| *outcome != Outcome::Unknown);
    let finds = known.flat_map(|(&kind, (_, finds))| finds.iter().map(move |find| (kind, find)));
    finds
        .map(|(kind, find)| (file_name(search, kind, find), claims_file(search, kind, find)))
        .collect()
}

fn claims_file(search: &Search, (outcome, domain): (Outcome, Domain), find: &Find) -> String {
    let Search { dimension, points, p, seed, range, .. } = *search;
    let mut claims = vec![format!("T0 is {p}-cyclically monotone")];
    if outcome == Outcome::NotMonotone {
        claims.push(format!("T is not {p}-cyclically monotone"));
    } else {
        claims.push(format!("T is maximal {p}-cyclically monotone"));
        let not = if outcome == Outcome::MaximalOnly { "not " } else { "" };
        claims.extend((p > 1).then(|| format!("T is {not}maximal {}-cyclically monotone", p - 1)));
    }
    claims.extend((domain != Domain::Curved).then(|| {
        format!("dom(T) is {}convex", if domain == Domain::Convex { "" } else { "not " })
    }));
    format!(
        "version: 1\ntitle: A last step that is {}\n\
         source: verify search --dimension {dimension} --points {points} -p {p} --range {range} --seed {seed}, start {}\n\
         operators:\n  T0:\n{}  T: construct(T0, {p})\nclaims:\n{}",
        outcome_words(outcome, p),
        find.index,
        find.start.iter().map(|z| format!("    - {}\n", write_pair(z))).join(""),
        claims.iter().map(|claim| format!("  - {claim}\n")).join(""),
    )
}
