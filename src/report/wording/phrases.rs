//! Wording that all formats share.

use itertools::Itertools;
use num_bigint::BigUint;

use super::derivation;
use crate::model::pairing::halves;
use crate::model::{
    ClaimReport, Compared, FileReport, SecondOpinion, Verdict, Witness, WitnessKind, WitnessPoint,
    rotation,
};
use crate::number::{Num, Poly, write_tuple};
use crate::plain::build::{name, polynomial};
use crate::syntax::ast::Order;

/// Users' text with control characters spelled out, so that it stays on its line and cannot
/// steer a terminal.
pub fn printable(text: &str) -> String {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let visible = |c: char| match c {
        '\n' | '\t' => " ".to_owned(),
        _ if is_hidden(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    text.trim().chars().map(visible).collect()
}

pub fn counted(count: impl Into<Num>, noun: &str) -> String {
    let count = count.into();
    format!("{count} {noun}{}", if count == Num::ONE { "" } else { "s" })
}

/// The number of piece tuples: in digits if it has at most about that many, else as a power.
pub fn tuple_count(claim: &ClaimReport, digits: usize) -> Option<String> {
    let (pieces, len) = claim.tuples()?;
    let bits = (usize::BITS - pieces.saturating_sub(1).leading_zeros()) as usize;
    Some(match u32::try_from(len).ok().filter(|_| bits * len <= digits * 10 / 3) {
        Some(len) => BigUint::from(pieces).pow(len).to_string(),
        None => format!("{pieces}^{len}"),
    })
}

/// The cycles that a claim speaks of, and the cases that it covers.
pub fn scope(claim: &ClaimReport) -> Option<String> {
    let Order::Finite(p) = claim.order()? else {
        return Some("cycles of any number of points".to_owned());
    };
    let cases = claim.tuples().zip(tuple_count(claim, 12)).map(|((pieces, len), count)| {
        match rotation::count(pieces, len).filter(|&classes| classes > 1 && !count.contains('^')) {
            Some(classes) => format!("; {count} cases, {classes} up to rotation"),
            None => format!("; {count} case{}", if count == "1" { "" } else { "s" }),
        }
    });
    Some(format!("cycles of {} points{}", p + 1, cases.unwrap_or_default()))
}

/// The arguments that the verdict rests on, and any second opinion.
pub fn basis(claim: &ClaimReport) -> Vec<String> {
    let opinion = claim.second_opinion.map(|opinion| match opinion {
        SecondOpinion::Agrees => "the SMT engine agrees",
        SecondOpinion::NotAsked => "no second opinion, since no question was left for z3",
        SecondOpinion::Silent => "the SMT engine gave no second opinion",
    });
    claim.derivation.iter().flat_map(derivation::basis).chain(opinion.map(str::to_owned)).collect()
}

/// What the verdict rests on, or why there is none.
pub fn grounds(claim: &ClaimReport) -> Option<String> {
    let basis = Some(basis(claim)).filter(|basis| !basis.is_empty());
    let basis = basis.map(|basis| format!("{}: {}", claim.engine(), basis.join("; ")));
    claim.reason.clone().or(basis).filter(|_| claim.parts.is_empty())
}

/// A remark on the verdict, unless it is a plain `proved` or `unknown`.
pub fn expectation(claim: &ClaimReport) -> Option<String> {
    match (claim.verdict, claim.expected()) {
        (Verdict::Refuted, Verdict::Refuted) => Some("as expected".to_owned()),
        (_, expected) if claim.is_unexpected() => Some(format!("expected: {expected}")),
        _ => None,
    }
}

pub fn assignments(values: &[(String, Num)]) -> String {
    values.iter().map(|(name, value)| format!("{name} = {value}")).join(", ")
}

/// `piece G2`, or `row 3` for a table.
pub fn piece(name: &str) -> String {
    if name.starts_with("row ") { name.to_owned() } else { format!("piece {name}") }
}

/// ` (piece G2)`, if the point has a piece.
pub fn whereabouts(point: &WitnessPoint) -> String {
    point.piece.as_deref().map(|own| format!(" ({})", piece(own))).unwrap_or_default()
}

/// The sentence that introduces a witness.
pub fn headline(witness: &Witness) -> String {
    let point = witness.points.first().map(ToString::to_string).unwrap_or_default();
    let place = witness.points.first().map(whereabouts).unwrap_or_default();
    let statement = match &witness.kind {
        WitnessKind::Cycle { sum, .. } => {
            let about = if sum.is_rational() {
                String::new()
            } else {
                format!(" (about {:.2e})", sum.to_f64())
            };
            format!("these {} points give S = {sum} > 0{about}", witness.points.len())
        }
        WitnessKind::Point { inside: Some(a), outside: Some(b) } => {
            format!("{point} is in {a}{place} and not in {b}")
        }
        WitnessKind::Point { inside: Some(a), .. } => format!("{point} is in {a}{place}"),
        WitnessKind::Point { outside, .. } => {
            format!("{point} is not in {}", outside.as_deref().unwrap_or_default())
        }
        WitnessKind::Addable { operator } => {
            format!("{point} is not in {operator} and can be added")
        }
        WitnessKind::Gap { set, ends } => {
            format!("{} are in {set}, and their midpoint {point} is not", ends.iter().join(" and "))
        }
        WitnessKind::Tuple { crossed: Some(point), owners, .. } => {
            format!("these points have dot(y - x, v - u) = 0, but {point} is not in {}", owners[0])
        }
        WitnessKind::Tuple { condition, constant, .. } => {
            let these =
                if witness.points.len() == 1 { "this point breaks" } else { "these points break" };
            let c = constant.as_ref().map(|c| format!(", where c = {c}"));
            format!("{these} {condition}{}", c.unwrap_or_default())
        }
        WitnessKind::Escape { value, slope, .. } => {
            let growth = polynomial(&Poly::affine(&[value.clone(), slope.clone()]), &[name("t")]);
            format!("dot(x - z, w - v) = {growth} has no bound for t >= 0")
        }
        WitnessKind::Parameters => "the claim is false".to_owned(),
    };
    if witness.parameters.is_empty() {
        statement
    } else {
        format!("for {}, {statement}", assignments(&witness.parameters))
    }
}

/// The points of a witness that is no cycle and has several, and the sides of its comparisons.
pub fn particulars(witness: &Witness) -> Vec<String> {
    match (&witness.kind, &witness.points[..]) {
        (WitnessKind::Tuple { letters, owners, comparisons, crossed, .. }, points) => {
            let points = itertools::izip!(letters, points, owners);
            let points = points.map(|(letters, point, set)| {
                format!("{letters} is {point}, in {set}{}", whereabouts(point))
            });
            let compared = |Compared { sides: [(a, left), (b, right)], sign, holds }: &Compared| {
                let [left, right] = [left, right].map(|value| write_tuple(value));
                format!("{a} {sign} {b} reads {left} {sign} {right}, which is {holds}")
            };
            points.chain(comparisons.iter().filter(|_| crossed.is_none()).map(compared)).collect()
        }
        (WitnessKind::Escape { direction, .. }, [first, second, start]) => {
            let along = |from: &[Num], steps: &[Num]| {
                let each =
                    from.iter().zip(steps).map(|(a, b)| Poly::affine(&[a.clone(), b.clone()]));
                write_tuple(&each.map(|poly| polynomial(&poly, &[name("t")])).collect_vec())
            };
            let ((x, u), value) = (halves(direction), start.xs.as_deref().unwrap_or_default());
            vec![
                format!("x -> u is {first}{}", whereabouts(first)),
                format!("y -> v is {second}{}", whereabouts(second)),
                format!(
                    "z -> w is {} -> {}{}",
                    along(&start.x, x),
                    along(value, u),
                    whereabouts(start)
                ),
            ]
        }
        _ => Vec::new(),
    }
}

/// The last line of a report.
pub fn summary(files: &[FileReport]) -> String {
    let claims = || files.iter().flat_map(|file| &file.claims);
    let count = |test: &dyn Fn(&ClaimReport) -> bool| claims().filter(|claim| test(claim)).count();
    let errors: usize = files.iter().map(|file| file.errors.len()).sum();
    let verdicts = [Verdict::Proved, Verdict::Refuted, Verdict::Unknown]
        .map(|v| (count(&|claim| claim.verdict == v), v));
    let tally = verdicts
        .iter()
        .filter(|(n, _)| *n > 0)
        .map(|(n, verdict)| format!("{n} {verdict}"))
        .join(", ");
    let mut parts = vec![
        counted(claims().count(), "claim") + if tally.is_empty() { "" } else { ": " } + &tally,
    ];
    match (count(&ClaimReport::is_unexpected), verdicts[2].0 + errors) {
        (0, 0) => parts.push("all as expected".to_owned()),
        (0, _) => {}
        (unexpected, _) => parts.push(format!("{unexpected} against expectation")),
    }
    parts.extend((errors > 0).then(|| format!("{} in the input", counted(errors, "error"))));
    let unchecked: usize = files.iter().map(|file| file.unchecked.len()).sum();
    parts.extend((unchecked > 0).then(|| format!("{} not checked", counted(unchecked, "claim"))));
    parts.join("; ")
}
