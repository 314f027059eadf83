//! Formatting a file and reading it again gives the same tree, in the plain grammar.

use std::path::Path;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use super::{claims, files, quoted, read, rules};
use crate::plain::format;
use crate::property::for_all;
use crate::syntax::ast::Document;
use crate::syntax::{Source, parse};

/// The whole tree, without positions and without what only records how it was typed.
fn tree(document: &Document) -> String {
    let is_incidental = |line: &&str| {
        ["start: ", "end: ", "text: ", "is_plain: "].iter().any(|key| line.starts_with(key))
    };
    format!("{document:#?}").lines().map(str::trim).filter(|line| !is_incidental(line)).join("")
}

fn is_plain(document: &Document) -> bool {
    let mut rules = document.definitions.iter().flat_map(|definition| definition.body.rules());
    rules.all(|(_, rule)| rule.is_plain)
        && document.definitions.iter().all(|definition| definition.is_plain)
        && document.claims.iter().all(|claim| claim.is_plain)
}

/// False if the file has an error.
fn comes_back(source: &Source) -> bool {
    let (document, errors) = parse(source);
    if errors.is_empty() {
        let text = format(source).unwrap_or_else(|e| panic!("{}\n{}", source.text(), e[0].message));
        let again = read(&text).unwrap();
        assert!(tree(&again) == tree(&document) && is_plain(&again), "{}\n{text}", source.text());
    }
    errors.is_empty()
}

fn with_rule(rule: &str) -> String {
    format!("operators:\n  T[a]: {}\n", quoted(rule))
}

fn with_claim(claim: &str) -> String {
    format!("{}claims:\n  - {}", claims::DEFINITIONS, quoted(claim))
}

fn count_files(path: &Path) -> usize {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| count_files(&entry.unwrap().path())).sum(),
        Err(_) if path.extension().is_none_or(|end| end != "yaml") => 0,
        Err(_) => comes_back(&Source::read(path).unwrap()).into(),
    }
}

#[test]
fn every_file_of_the_project_comes_back() {
    let count: usize = ["cases", "tests", "benches"].map(Path::new).map(count_files).iter().sum();
    assert!(count > 80, "{count}");
}

#[test]
fn every_spelling_comes_back() {
    let numbers = rules::NUMBERS.iter().map(|(typed, _)| format!("x + y + t -> {typed}"));
    let conditions =
        rules::CONDITIONS.iter().map(|(typed, _)| format!("(s, t) -> (0, 0) for {typed}"));
    let rules =
        numbers.chain(conditions).chain(rules::RULES.iter().map(|(typed, _)| typed.to_string()));
    let files = rules.map(|rule| with_rule(&rule).replace("T[a]:", "T:"));
    let claims = claims::READ.iter().map(|(typed, _)| with_claim(typed));
    for text in files.chain(claims).chain(files::READ.iter().map(|(text, _)| text.to_string())) {
        assert!(comes_back(&Source::new("", &text)), "{text}");
    }
}

#[test]
fn nothing_else_passes_for_plain() {
    #[rustfmt::skip]
    let rules = [
        "(x1, x2) -> (x31, x32)", "x -> [-x2, x2]", "(x^1, x^2) -> (x^1, 0)", "x -> 1--x", "x -> x for x > 0 || x < -1",
        "x → x", "x -> x.", "$x -> x$", "x -> x$", "T(x) = x", "x -> x, x > 0", "x -> x if x > 0", "x -> x FOR x > 0", "x -> x for x in R",
        "x -> x for all x", "x -> x for x > 0 for x < 1", "x -> x for x == 0", "x -> x for x > 0, and x < 1", "x -> y for x, y > 0",
        "x -> ax", "x -> α", "x -> eps", "x -> x**2", "x -> x²", "x -> .5", "x -> 2[x + 1]", "x -> {x}", "x -> max{x, 0}", "x -> sqrt 2",
        "x -> ABS(x)", "x -> conv{0, 1}", "x -> cone co{1}", "x -> ]0, 1]", "x -> [0, inf]", "x -> x - [0, 1]", "x -> {u : u > 0}",
        "(x, y) -> x(1, 1)", "(x, y) -> (0, 0) for (x, y) != (0, 0)", "(0, 0) -> [0, 1]^2", "(0, 0) -> [(0, 0), (1, 1)]", "x\u{a0}-> x_{1}",
    ];
    #[rustfmt::skip]
    let claims = [
        "T is monotone.", "T is Monotone", "T is maximally monotone", "T is a monotone operator", "T is 2 cyclically monotone", "T == T",
        "T not = T", "T is subset T", "T ⊃ T", "dom T = S", "DOM(T) = S", "T₅ = T", "S = {0, 1}", "((0, 0), (1, 1)) in T", "(0, 1) in T",
        "1 in (0, 2)", "Twist[a] is monotone, a > 0", "T((0, 0)) = S", "x = u for all (x, u) in T",
    ];
    for text in rules.map(with_rule).into_iter().chain(claims.map(with_claim)) {
        assert!(!is_plain(&read(&text).unwrap()), "{text}");
    }
    let rule = "(x_1, t1) -> co{(|x_1|, 2t1), (-pi, 1e-3)} + (a alpha, [0, 1]) for not (t1 < 0 < alpha), x_1 != 1";
    assert!(is_plain(&read(&with_rule(rule)).unwrap()));
}

/// Fills the `#` of a template with parts.
fn combine(
    templates: &'static [&'static str],
    part: impl Strategy<Value = String> + 'static,
) -> BoxedStrategy<String> {
    let fill = |(template, parts): (&str, Vec<String>)| {
        template
            .split('#')
            .map(str::to_owned)
            .interleave_shortest(parts.into_iter().take(template.matches('#').count()))
            .collect()
    };
    (select(templates), prop::collection::vec(part, 4)).prop_map(fill).boxed()
}

#[rustfmt::skip]
fn number(leaves: &'static [&'static str]) -> BoxedStrategy<String> {
    select(leaves).prop_map(str::to_owned).prop_recursive(3, 12, 2, |part| combine(&[
        "# + #", "# - #", "-(#)", "-#", "(#)*(#)", "#*#", "#/(#)", "(#)^2", "(#)^(1)/2", "(#)⁻¹", "2(# + 1)", "abs(#)", "√(#)", "∛(#)",
        r"\frac{#}{#}", r"\sqrt[3]{#}", r"\max\{#, #\}", "cos(#)", "2^(#)",
    ], part)).boxed()
}

#[rustfmt::skip]
fn condition() -> BoxedStrategy<String> {
    let part = number(&["x", "y", "a", "1", "0.25"]);
    combine(&["x < #", "0 ≤ x + # < #", "y ≠ #", "x ∈ ]#, #]", "x in R", "y ∉ {#, #}", "x < ∞", "(x, y) = (#, #)", "x ∈ R_+ ∪ [#, #]"], part)
        .prop_recursive(2, 6, 2, |part| combine(&["# and #", "(#) or #", "not (#)", "(# ∨ #) ∧ #"], part)).boxed()
}

#[rustfmt::skip]
fn set(leaves: &'static [&'static str]) -> BoxedStrategy<String> {
    combine(&["#", "[#, #]", "]#, #]", "{#, #}", "co{#, #}", "cone{#}", "R", "R_+", "-[#, ∞)", "-span{#}", "(#)cone{1}"], number(leaves))
        .prop_recursive(2, 4, 2, |part| combine(&["# + #", "(#) ∪ (#)"], part)).boxed()
}

fn generated() -> impl Strategy<Value = String> {
    const CONSTANTS: &[&str] = &["0", "2", "⅓", "1e-30", "π", "1.50", "a"];
    let rule = (set(&["x", "y", "a", "α₁", "2", "½", "e"]), condition());
    let claim = combine(&["# ⊆ #", "T(1) ≠ #", "# is convex", "T = 0 → #"], set(CONSTANTS));
    #[rustfmt::skip]
    let sets = select(&["S", "dom(T)", "(2, 0)", "(1, 2, 3)", "-1", "[0, 1]", "co{0, 1}", "{t : t > 0}", "zer(matrix((2 - 1)))"][..])
        .prop_map(str::to_owned).prop_recursive(2, 4, 2, |part| combine(&[
            "S + #", "(#) + S", "2(S + (#))", "closure(#)", "intersection(#, #)", "union(#, #)", "dom(normal_cone(#))", "ran(restrict(T, #))",
        ], part));
    let on_sets = [
        "# is closed",
        "S = #",
        "x y >= 0 for all (x, y), (x, 1) in S + (#)",
        "x > 0 for all x, 2x in S + #",
    ];
    prop_oneof![
        (select(on_sets.to_vec()), sets)
            .prop_map(|(claim, set)| with_claim(&claim.replace('#', &set))),
        rule.prop_map(|(set, condition)| with_rule(&format!("x + y ↦ {set} if {condition}"))),
        claim.prop_map(|claim| with_claim(
            &(claim.clone() + if claim.contains('a') { ", a ∈ ℝ" } else { "" })
        )),
    ]
}

#[test]
fn generated_files_come_back() {
    let accepted = for_all(1000, generated(), |text| comes_back(&Source::new("", &text)));
    assert!(accepted.iter().filter(|&&is_read| is_read).count() > 300);
}
