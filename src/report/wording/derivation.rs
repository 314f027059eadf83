//! A derivation in words: as one line of grounds, as a tree, and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json_values::{cell, compact, numbers};
use crate::model::{
    Argument, Covering, Derivation, FileReport, Finder, Goal, Lemma, Skeleton, Test, Theorem,
};
use crate::number::{Num, Vector, write_tuple};
use crate::plain::build::{combination, name};
use crate::syntax::ast::Counting;

/// A theorem's name in JSON, and what it shows.
fn wording(theorem: &Theorem) -> (&'static str, String) {
    const MINTY: &str = "the sums x + x* fill the space (Minty)";
    let (key, words) = match theorem {
        Theorem::Conjunction => ("conjunction", "each part holds"),
        Theorem::Potential(all, _) => {
            return ("potential", format!("a potential on {}", subject(all)));
        }
        Theorem::ClosedWalks(all) => {
            return ("closed-walks", format!("the heaviest closed walk on {}", subject(all)));
        }
        Theorem::AffineHull(_) => {
            ("affine-hull", "the quadratic form S is negative semidefinite on the affine hull")
        }
        Theorem::Test(test) => return ("test", format!("{} finds no counterexample", test.name())),
        Theorem::Tuples { len, unit, counts } => {
            let tested =
                |(test, &count): (&Test, &u64)| match (len, if count == 1 { "" } else { "s" }) {
                    (1, s) => format!("{} on {count} {unit}{s}", test.name()),
                    (_, s) => format!("{} on {count} {len}-tuple{s} of {unit}s", test.name()),
                };
            let words = counts.iter().map(tested).join(" and ");
            return (
                "tuples",
                if words.is_empty() { "there is no point".to_owned() } else { words },
            );
        }
        Theorem::OnTheLine => {
            ("on-the-line", "in dimension 1 monotone implies cyclically monotone")
        }
        Theorem::Subdifferential => {
            ("subdifferential", "every cell is symmetric, so it is a subdifferential")
        }
        Theorem::Curved(argument) => curved(*argument),
        Theorem::Minty(_) => ("minty", MINTY),
        Theorem::MintyByQuery(test) => {
            return ("minty-query", format!("{MINTY}, by {}", test.name()));
        }
        Theorem::PolarOfSubset(_) => ("polar-of-subset", "it is the polar of one of its subsets"),
        Theorem::OwnPolar => ("own-polar", "it holds its whole polar"),
        Theorem::Covering(_) => ("covering", "every cell is covered"),
        Theorem::Substitution => ("substitution", "substitution into the definition"),
        Theorem::OneCell(_) => ("one-cell", "its cells together form one cell"),
        Theorem::Midpoints => ("midpoints", "the midpoints of every two cells are covered"),
        Theorem::LinearImage(map) => {
            let side = |row: &[Num]| {
                combination(row.iter().cloned().zip(["x", "u"].map(|own| vec![name(own)])))
            };
            let (x, u) = (side(&map[..2]), side(&map[2..]));
            return ("linear-image", format!("the property is monotonicity of {x} -> {u}"));
        }
        Theorem::Implied => ("implied", "a stronger property holds"),
        Theorem::SomeConstant(Some(c)) => return ("some-constant", format!("c = {c} serves")),
        Theorem::SomeConstant(None) => {
            ("some-constant", "all constants near one end of their range serve")
        }
        Theorem::NoConstant(Finder::Word) => ("no-constant", "z3 finds that no constant serves"),
        Theorem::NoConstant(_) => {
            ("no-constant", "no constant serves, not even an infinitely small or large one")
        }
        Theorem::Necessary(Finder::Word) => {
            ("necessary", "the witness, which rests on z3, fails for every positive constant")
        }
        Theorem::Necessary(_) => ("necessary", "the witness fails for every positive constant"),
        Theorem::CrossedZeros => {
            ("crossed-zeros", "x -> v is covered wherever dot(y - x, v - u) = 0")
        }
        Theorem::Recession => ("recession", "dot(x - z, w - v) grows along no ray of a cell"),
        Theorem::ClosedParts => ("closed-parts", "no strict inequality leaves a limit out"),
        Theorem::Sweep => (
            "sweep",
            "an exact sweep of the parameter, through each value at which the computation changes",
        ),
        Theorem::Witness(Finder::Exact) => ("witness", "a counterexample"),
        Theorem::Witness(Finder::Model) => ("witness", "a counterexample from z3, checked exactly"),
        Theorem::Witness(Finder::Word) => ("witness", "the witness rests on z3"),
        Theorem::FineLoop(_) => ("fine-loop", "a finely divided loop inside one cell has S > 0"),
        Theorem::MintyGap(w, finder) => {
            let by =
                if *finder == Finder::Word { ", by z3 and a formula with quantifiers" } else { "" };
            return ("minty-gap", format!("the sums x + x* miss {} (Minty){by}", write_tuple(w)));
        }
    };
    (key, words.to_owned())
}

#[rustfmt::skip]
fn curved(argument: Argument) -> (&'static str, &'static str) {
    match argument {
        Argument::Jacobian => ("jacobian", "J + J^T is semidefinite on a convex set"),
        Argument::ConvexGradient => ("convex-gradient", "the Jacobian is symmetric and semidefinite on a convex set"),
        Argument::Matrix => ("matrix", "the quadratic form S is negative semidefinite for each member"),
        Argument::Summands => ("summands", "each term of a sum has the property"),
        Argument::Coordinates => ("coordinates", "each coordinate by itself is monotone"),
        Argument::Radial => ("radial", "u points the way of x, and does not shrink as x grows"),
        Argument::Isotropic => ("isotropic", "it is maximal monotone and has no curl, so it is a subdifferential"),
        Argument::Curl => ("curl", "it has a curl, so a finely divided loop has S > 0"),
        Argument::Complete => ("complete", "a closed graph with convex values and all normals, on a nearly convex domain (Löhne)"),
        Argument::Limits => ("limits", "it holds the limits of each rule"),
        Argument::Concave => ("concave", "concave inequalities describe it"),
        Argument::Hessian => ("hessian", "the Hessian is semidefinite, and the slope rises across each kink"),
        Argument::Subgradients => ("subgradients", "every subdifferential is cyclically monotone"),
        Argument::Rockafellar => ("rockafellar", "it is the subdifferential of a closed proper convex function (Rockafellar)"),
        Argument::Operands => ("operands", "the operation keeps the property of its operand"),
        Argument::SumRule => ("sum-rule", "one term has a value inside the other's domain (Rockafellar)"),
        Argument::Supremum => ("supremum", "it is a supremum of affine functions"),
    }
}

fn subject(Skeleton { cells, vertices, rays }: &Skeleton) -> String {
    let count =
        |n: usize, one: &str, many: &str| format!("{n} {}", if n == 1 { one } else { many });
    let Some(cells) = *cells else { return count(vertices.len(), "point", "points") };
    format!(
        "the {} and {} of {}",
        count(vertices.len(), "vertex", "vertices"),
        count(rays.len(), "ray direction", "ray directions"),
        count(cells, "flat cell", "flat cells")
    )
}

/// The arguments that carry a derivation, each once, the premises first. A step that stands for
/// routine premises names them only where they rest on z3, and a witness speaks for itself.
pub fn basis(derivation: &Derivation) -> Vec<String> {
    use Theorem::{Conjunction, OwnPolar, Sweep, Witness};
    let Derivation { theorem, premises } = derivation;
    let is_named = |lemma: &&Lemma| {
        !matches!(theorem, OwnPolar | Sweep | Witness(_)) || lemma.derivation.rests_on_solver()
    };
    let is_silent = matches!(theorem, Conjunction | Witness(Finder::Exact | Finder::Model));
    let words = |lemma: &Lemma| match (&lemma.goal, &lemma.derivation.theorem) {
        (Goal::Said(_), Theorem::Test(test)) => Vec::from_iter(
            lemma.derivation.rests_on_solver().then(|| format!("hypotheses by {}", test.name())),
        ),
        _ => basis(&lemma.derivation),
    };
    let earlier = premises.iter().filter(is_named).flat_map(words);
    let own = (!is_silent).then(|| wording(theorem).1);
    // A reduction says what its premises are about.
    let is_reduction =
        matches!(theorem, Theorem::LinearImage(_) | Theorem::SomeConstant(_) | Theorem::Implied);
    let (first, last) = if is_reduction { (own, None) } else { (None, own) };
    first.into_iter().chain(earlier).chain(last).unique().collect()
}

/// A line for each premise, indented by its depth.
pub fn tree(premises: &[Lemma], counting: Counting) -> Vec<String> {
    let lines = |Lemma { goal, derivation }: &Lemma| {
        let below =
            tree(&derivation.premises, counting).into_iter().map(|line| format!("  {line}"));
        [format!("{}: {}", goal.words(counting), wording(&derivation.theorem).1)]
            .into_iter()
            .chain(below)
    };
    premises.iter().flat_map(lines).collect()
}

/// A detailed report has what each theorem is applied to, which may be large.
pub fn json(derivation: &Derivation, file: &FileReport) -> Value {
    let (key, words) = wording(&derivation.theorem);
    compact(json!({
        "theorem": key,
        "says": words,
        "data": file.is_detailed.then(|| data(&derivation.theorem)),
        "premises": lemmas(&derivation.premises, file),
    }))
}

pub fn lemmas(all: &[Lemma], file: &FileReport) -> Option<Value> {
    let lemma = |each: &Lemma| json!({ "goal": each.goal.words(file.counting), "by": json(&each.derivation, file) });
    (!all.is_empty()).then(|| all.iter().map(lemma).collect())
}

fn data(theorem: &Theorem) -> Value {
    use Theorem::*;
    let vectors = |all: &[Vector]| all.iter().map(|v| numbers(v)).collect::<Value>();
    match theorem {
        Potential(all, heights) => {
            json!({ "vertices": vectors(&all.vertices), "rays": vectors(&all.rays), "heights": numbers(heights) })
        }
        ClosedWalks(all) => {
            json!({ "vertices": vectors(&all.vertices), "rays": vectors(&all.rays) })
        }
        AffineHull(directions) => json!({ "directions": vectors(directions) }),
        Minty(all) | Covering(all) => covering(all),
        LinearImage(map) => json!({ "map": numbers(map) }),
        SomeConstant(Some(c)) => json!({ "constant": c.to_string() }),
        PolarOfSubset(p) => json!({ "p": p }),
        OneCell(whole) => json!({ "cell": cell(whole) }),
        FineLoop(points) => json!({ "points_at_most": points.to_string() }),
        MintyGap(missing, _) => json!({ "missing": numbers(missing) }),
        Conjunction
        | Test(_)
        | Tuples { .. }
        | OnTheLine
        | Subdifferential
        | MintyByQuery(_)
        | OwnPolar
        | Substitution
        | Midpoints
        | Sweep
        | Witness(_)
        | Implied
        | SomeConstant(None)
        | NoConstant(_)
        | Necessary(_)
        | CrossedZeros
        | Recession
        | Curved(_)
        | ClosedParts => Value::Null,
    }
}

fn covering(Covering { covers, covered }: &Covering) -> Value {
    let covered = covered.iter().map(|(own, by)| json!({ "cell": cell(own), "by": by }));
    json!({ "covers": covers.iter().map(cell).collect::<Value>(), "covered": covered.collect::<Value>() })
}
