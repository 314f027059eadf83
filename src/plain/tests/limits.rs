//! Input at the limits is read, and input past them is refused, on a small stack.

use itertools::Itertools;

use super::read;
use crate::syntax::limits::{self, Limit};
use crate::syntax::{Source, parse_table};

fn rule(text: String) -> String {
    format!("operators:\n  A: {text}")
}

fn lines(head: &str, count: usize, line: impl Fn(usize) -> String) -> String {
    format!("{head}\n{}", (1..=count).map(line).join("\n"))
}

/// Rules that nest to this depth.
fn nests(depth: usize) -> Vec<String> {
    let wrap = |open: &str, core: &str, close: &str| {
        [&open.repeat(depth), core, &close.repeat(depth)].concat()
    };
    let numbers = [
        wrap("(1 + 2", "x", ")"),
        wrap("-", "x", ""),
        wrap("2^", "x", ""),
        wrap("sqrt(", "x", ")"),
        wrap("|", "x", "|"),
    ];
    let conditions = [wrap("not ", "x > 0", ""), wrap("(x < 1 or ", "x > 0", ")")];
    let numbers = numbers.map(|number| format!("x -> {number}"));
    let conditions = conditions.map(|condition| format!("x -> x for {condition}"));
    numbers.into_iter().chain(conditions).chain([wrap("union(", "0 -> 0", ")")]).map(rule).collect()
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn large_input_is_read() {
    on_a_small_stack(|| {
        let large = [
            rule(format!("x -> 1{}", "/2".repeat(100_000))),
            rule(format!("0 -> 0.{}", "3".repeat(10_000))),
            lines("operators:\n  A:", 10_000, |i| {
                format!("    - ({i}, t) -> (t, {i}) for 0 < t < 1")
            }),
        ];
        for text in nests(Limit::NESTING.1).into_iter().chain(large) {
            assert!(read(&text).is_ok(), "{:.80}", text);
        }
    });
}

#[test]
fn input_past_a_limit_is_refused() {
    on_a_small_stack(|| {
        let bomb = lines("a0: &a0 [x]", 12, |i| {
            format!("a{i}: &a{i} [{}]", vec![format!("*a{}", i - 1); 9].join(","))
        });
        let large = [
            bomb,
            lines(&format!("a: &a {}\nb:", "x".repeat(10_000)), 10_000, |_| "- *a".to_owned()),
            "[".repeat(1_000_000),
            "{a: ".repeat(20),
            "- ".repeat(20_000),
            rule(format!("0 -> {}0", "{0, 1} + ".repeat(40))),
            rule(format!("0 -> {}0", "1e19999 + ".repeat(10_000))),
            rule("0 -> (R^1000)^1000".to_owned()),
            rule(format!("0 -> {}", "9".repeat(limits::DIGITS + 1))),
            lines("sets:\n  S:", Limit::RULES.1 + 1, |i| format!("    - {i}")),
        ];
        for text in nests(10_000).into_iter().chain(large) {
            let errors = read(&text).expect_err("past a limit");
            assert!(errors[0].message.contains("limit"), "{:.80}: {}", text, errors[0].message);
        }
    });
}

#[test]
fn endless_input_is_cut_off() {
    let error = Source::from_reader("-", std::io::repeat(b' ')).unwrap_err();
    assert!(error.message.contains("size limit"));
}

#[test]
fn errors_are_capped_and_excerpts_are_short() {
    let names =
        lines("operators:", 10_000, |i| format!("  Name{i}: union({}Nome{i})", " ".repeat(300)));
    let errors = read(&names).unwrap_err();
    assert_eq!(errors.len(), limits::DIAGNOSTICS + 1);
    assert!(
        errors[0].excerpt.len() < 210 && errors[0].excerpt[errors[0].highlight.clone()] == *"Nome1"
    );
}

#[test]
fn a_table_may_be_long_but_not_endless() {
    let rows = |count| parse_table(&Source::new("a", &"0.5,1\n".repeat(count)), &[]);
    assert_eq!(rows(100_000).unwrap().rows.len(), 100_000);
    assert!(rows(Limit::TABLE_ROWS.1 + 1).unwrap_err()[0].message.contains("limit"));
}
