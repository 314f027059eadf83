//! The read-back, `--strict`, `verify format`, and how far an error in the input reaches.

mod common;

use std::fs;

use common::{Run, file, piped, verify};
use serde_json::json;

const PASTED: &str = "tests/conformance/typed/symbols.yaml";

fn verdicts(run: &Run) -> Vec<String> {
    let claims = run.json()["claims"].as_array().unwrap().clone();
    claims.iter().map(|claim| claim["verdict"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn every_format_reads_back_rules_claims_and_tables() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.yaml").display().to_string();
    fs::write(folder.path().join("f.csv"), b"Pr\xe9s\nid,q,p\na,1,2\n\nb,3,4\n").unwrap();
    let operators = ["T[a]: x ↦ a·x", r#"F: csv("f.csv", x = p, u = 2)"#];
    fs::write(&path, file(&operators, &["T[b] is maximally monotone for b ≥ 0", "F is monotone"]))
        .unwrap();
    for format in ["text", "junit", "markdown", "html"] {
        let report = verify(&[&path, "--format", format]).passed().replace('\\', "");
        for part in [
            " a*x  [dimension 1; variable x; parameter a]",
            "T[b] is maximal monotone for b ",
            "f.csv (windows-1252) as 2 points, from row 3 to row 5  [dimension 1; x in column 3",
            "; skipped: row 1 (title), row 2 (header)]",
        ] {
            assert!(report.contains(part), "{format} lacks {part}:\n{report}");
        }
    }
    let report = verify(&[&path, "--format", "json"]).json();
    assert_eq!(report["claims"][0]["reading"]["plain"], "T[b] is maximal monotone for b >= 0");
    assert_eq!(report["readings"][0]["plain"], "x -> a*x");
    assert_eq!(report["readings"][1]["last_label"], "b");
    assert_eq!(report["readings"][1]["xs"], json!([{ "number": 2, "name": "q" }]));
    assert_eq!(verify(&[&path, "-q"]).passed(), "");
}

#[test]
fn a_plain_rule_that_a_slip_could_explain_is_read_back_and_passes_strict() {
    for (rule, remark) in [
        ("(x1, x2) -> (x13, x2)", "; x_13 takes every value]"),
        ("x -> 1.5 e3*x", "; e_3 takes every value;"),
        ("x -> 1.5 e-3*x", "; e is a constant]"),
        ("(p, pi) -> (0, -pi)", "; pi is a constant]"),
        ("x -> root(x^3 - x, 3)", "; root(x^3 - x, 3) is a constant]"),
        ("'[0, 0] -> [0, 1]'", "; [0, 0] is an interval]"),
        ("x + i y -> -y + i x", "; x + i*y is one number]"),
        ("e_1 -> 2 e_1", "; e_1 is a real variable of this one rule]"),
        ("0 -> co{t^2} for t > 0", "; the hull of t^2 is taken for one value at a time]"),
        ("x -> (|x| - 1)+ sign(x)", "; `)+` is an addition]"),
        ("(1 -1) -> (1 -2)", "; 1 - 1 is one number]"),
        (
            "x -> a x for a > 0",
            "; a is no constant, but takes each real value that meets the condition]",
        ),
        ("p -> a - p for 0 <= p <= a", "; a is no constant"),
        ("x -> x - t for x >= t > 0", "; t is no constant"),
        ("0 -> [-c, c] for c > 0", "; c is no constant"),
        ("x -> c for x > 0, c > 0", "; c is no constant"),
        ("p -> q(p) for q = 10 - 2p", "; q is no constant"),
        ("x -> (x^2 + 1)^3/2", "; the exponent ends after `^3`]"),
        ("x -> 0 for |x|^2/3 <= 1", "; the exponent ends after `^2`]"),
        ("x -> x/(1 + x^2)^3/2", "; the exponent ends after `^3`]"),
        (
            "\n    -x -> x",
            "; a `-` at the start of a line is a minus sign, and starts no list item]",
        ),
        ("0 -> 1\n    -1", "starts no list item]"),
        ("x -> (1+x)-1", "; `-1` is a subtraction]"),
        ("x -> |x|-1x", "; `-1` is a subtraction]"),
        ("x -> 0 for t x <= 1, |t| <= 1", "; one t that meets the condition is enough]"),
        ("p -> p^0.2", "; p^0.2 has a value also where p < 0]"),
        ("x -> [x, 2x]", "; it has no point where x > 2x]"),
        ("x -> x/|x| for x != 0 or x = 0", "; it has no point where abs(x) = 0]"),
        ("x -> sqrt(x - 1) for x > 0", "; it has no point where x - 1 < 0]"),
        ("x -> sign(x)", "; sign(x) is 0 where x = 0]"),
        ("0 -> span{[1, 2]}", "; the hull is one of numbers;"),
        ("x -> x for x = 0 or x > 1 and x < 2", "; `and` binds before `or`]"),
        ("x -> (2e-1)x", "; an `e` between digits is a power of ten]"),
        ("x -> (1 - 1/|x|)+x for x != 0", "; `)+` is an addition]"),
        ("x -> max(x)", "; `max` has one number as its only argument]"),
        ("x -> x/max(1, norm(x))", "; `norm` has one number as its only argument]"),
        (
            "(0, 0) -> cone{(1, t)} for |t| < 1",
            "; the hull of (1, t) is taken for one value at a time",
        ),
        ("(t, x) -> (x(t), t)", "; `x(t)` is a product]"),
        ("x_0 -> 1", "; x_0 takes every value]"),
        ("(x_1, y_1) -> (0, 1)", "; y_1 takes every value]"),
        ("x -> |x_1| + |x_2|", "; x_2 is no coordinate of x, but takes every value]"),
        ("(x_1, x_2) -> (x_1, x_2/|x|)", "; x is one more number, and not the vector on the left"),
        ("x -> max(0,5x,x)", "; the comma in `0,5` is no decimal mark]"),
        ("x -> y for x <= 1,5y <= 3", "; the comma in `1,5` is no decimal mark"),
        ("x -> x^2e-1", "where x < 0; an `e` between digits is a power of ten]"),
        ("x -> x ^ 3 / 2", "; the exponent ends after `^3`]"),
        ("x -> x^3 /2", "; the exponent ends after `^3`]"),
        (r#""x -> x^3/2\t for x > 0""#, "; the exponent ends after `^3`]"),
        ("x -> x/1+|x|", "; the divisor ends after `/1`]"),
        ("x -> |x - 1|+ x", "; `|+` is an addition]"),
        ("(t, x_1) -> (x_1(t), t)", "; `x_1(t)` is a product]"),
        ("x -> (0.5e-1)x", "; an `e` between digits is a power of ten]"),
        ("x -> x_1 for x_1 >= 0", "; x_1 is one more number, and no coordinate of x]"),
        ("(x, y) -> (x_1, y) for x_1 >= 0", "; x_1 is no constant"),
        ("x -> x_0 for x <= x_0", "; x_0 is no constant"),
        ("x_1 -> [0, 1] for x_1 > 0", "; x_1 is no constant"),
        ("(x, y) -> (u_0, 0) for u_0 > 0", "; u_0 is no constant"),
        (
            "x -> 0 for not (1/x > 0)",
            "; a comparison under `not` is undefined, not false, where x = 0]",
        ),
        ("0 -> [-t, t] for t > 0", "; t is no constant"),
        ("x -> t for x > t, t > 0", "; t is no constant"),
        ("x -> x^2^3", "; powers are grouped from the right]"),
        ("x -> max(0,5, x)", "; the comma in `0,5` is no decimal mark]"),
    ] {
        let run = piped(&["-", "--strict"], &file(&[format!("T: {rule}")], &["T = T"]));
        assert!(run.passed().contains(remark), "{rule}");
    }
    for rule in ["0 -> ]- 1, 1[", "x -> |- x|", "(x, y) -> (norm(t(x, y)), 0) for t = 1"] {
        let report = piped(&["-"], &file(&[format!("T: {rule}")], &["T = T"])).passed();
        assert!(!report.contains("subtraction") && !report.contains("one number"), "{report}");
    }
    let claim = file(&["T: x -> x for 0 < x < 1"], &["dom(T) != x for 0 < x < 1"]);
    assert!(piped(&["-"], &claim).passed().contains("; x is taken for one value at a time]"));
    for text in [
        "sets:\n  S: (-sqrt(3), sqrt(3))\nclaims: [S is closed]",
        "sets:\n  S[r]: (-r, r)\nclaims:\n  - S[1] is closed",
        "claims:\n  - (0, 1) is closed",
    ] {
        assert!(piped(&["-"], text).passed().contains(") is a point of the plane]"), "{text}");
    }
    for (text, remark) in [
        ("operators:\n  T[p]: x -> x^p-2 x\nclaims: [T = T]", "the exponent ends after `^p`"),
        ("operators:\n  T: matrix((2^3/2))\nclaims: [T = T]", "the exponent ends after `^3`"),
        (
            "operators:\n  T: x -> x\nclaims:\n  - T is 2^3/2-Lipschitz",
            "the exponent ends after `^3`",
        ),
        (
            "operators:\n  T: x -> x\nclaims:\n  - u <= (x)+ x for all x -> u in T",
            "`)+` is an addition",
        ),
        ("claims:\n  - '{x : x = 0 or 1/x >= 1} is closed'", "it has no point where x = 0"),
        (
            "sets:\n  S: (0, 1) + (2, 3)\nclaims: [S is closed]",
            "(0, 1) + (2, 3) is a point of the plane",
        ),
        (
            "operators:\n  T[a]: x -> (x - a)^2\nclaims:\n  - T[a] is not monotone for x >= a",
            "x only bounds the other parameters",
        ),
        (
            "operators:\n  T: [x -> x, 0 -> ∅]\nclaims: [T = T]",
            "where piece 1 gives a value, that counts",
        ),
        ("operators:\n  T:\n    -Id\nclaims: [T = T]", "starts no list item"),
        ("claims:\n  - co{[0, 0], [1, 1]} is closed", "the hull is one of numbers"),
        ("operators:\n  T: x -> x^2\nclaims: [T is not convex]", "this is about its graph"),
        ("operators:\n  f: x -> x^2\nclaims: [f is closed]", "this is about its graph"),
        ("claims:\n  - a Id is not monotone for all a", "for each such value, not for some"),
        (
            "operators:\n  A: 0 -> 0\nfunctions:\n  F: fitzpatrick(A, 2)\nclaims: [A = A]",
            "of fitzpatrick(A, 2) have 3 points",
        ),
        ("claims:\n  - -Id is not comonotone", "only a positive constant counts"),
        (
            "sets:\n  S: (0, 0)\nclaims:\n  - x1 < 1 for all x in S and x1 > 0",
            "x_1 is no coordinate of x",
        ),
        ("operators:\n  A: x -> x\nclaims: [A-1A is monotone]", "`-1` is a subtraction"),
        ("operators:\n  A: 0 -> 0\nclaims:\n  - u <= e for all x -> u in A", "e is a constant"),
        ("claims:\n  - 2a Id is a Lipschitz for a > 0", "the `a` after `is` is an article"),
        ("claims:\n  - Id is L-Lipschitz, where L > 0", "for each such value, not for some"),
        ("operators:\n  T: x -> norm(x, 2)\nclaims: [T = T]", "no order, so 2 is a coordinate"),
        ("operators:\n  T: x -> 0·5x\nclaims: [T = T]", "`0·5` is a product"),
        ("sets:\n  E: 0\nclaims: [1 not in 2E+1]", "an `E` between digits is a power of ten"),
        ("claims:\n  - matrix((1 -2)) is not monotone", "`-2` is a subtraction"),
        ("claims:\n  - Id is c-Lipschitz, c > 1", "for each such value, not for some"),
        (
            "sets:\n  C:\n    center: 0\n    radius: 1\nclaims: [C = C]",
            "C is the union of its pieces",
        ),
        (
            "sets:\n  C:\n    x: co{0, 1}\n    y: R_+\nclaims: [C = C]",
            "C is the union of its pieces",
        ),
        ("operators:\n  T: x -> [x - 1]+ x\nclaims: [T = T]", "`]+` is an addition"),
        ("claims:\n  - a Id is monotone for not (sqrt(a) <= 1)", "not false, where a < 0"),
        ("sets:\n  C: ([-s, s], 0) for s > 0\nclaims: [C = C]", "s is no constant"),
        ("sets:\n  C:\n  - x for x > 0\n  - x for x < 1\nclaims: [C = C]", "the union of its"),
        ("claims:\n  -Id is monotone", "starts no list item"),
        (
            "claims:\n  - inverse(x -> -x) is monotone for x > 0",
            "x -> -x is taken for one value at a time",
        ),
        (
            "claims:\n  - restrict(-Id, x) is monotone for x > 0",
            "x is taken for one value at a time",
        ),
        (
            "operators:\n  J[p]: x -> |x|^(p - 2) x\nclaims: [Id = Id]",
            "leaves no point where abs(x) = 0",
        ),
        ("operators:\n  T[a]: x -> x^a\nclaims: [Id = Id]", "must be odd for a point where x < 0"),
        ("functions:\n  f: (0, 1) -> 0\nclaims: [f is closed]", "(0, 1) is a point of the plane"),
    ] {
        assert!(piped(&["-"], text).stdout.contains(remark), "{text}");
    }
    for (rules, is_remarked) in [
        ("x -> x^2, 0 -> 1", true),
        ("x -> x^2, x -> ∅ for x < 0", true),
        ("x -> a x for x >= 0, x -> -a x for x <= 0", false),
    ] {
        let text = format!("functions:\n  f[a]: [{rules}]\nclaims:\n  - f[1] is closed");
        assert_eq!(
            piped(&["-"], &text).stdout.contains("piece 1 gives less"),
            is_remarked,
            "{rules}"
        );
    }
    let quiet = [
        "T[a]: x -> u for u >= a*x^2/2*cos(pi/5)",
        "U: x -> [0, sqrt(x)/x] for x > 0",
        "N: (x, y) -> cone{(x, y)} for x^2 + y^2 = 1",
        "V: x -> co{1e-3, x^2 + sqrt(2)+x^4} for x < 0 or (x > 1 and x != 2)",
    ];
    let quiet =
        file(&quiet, &["T[1] = T[1]", "matrix((a)) - b Id is c-Lipschitz for a = b, c > a > 0"]);
    assert!(!piped(&["-"], &quiet).passed().contains("read"));
}

#[test]
fn strict_accepts_a_pasted_file_only_once_it_is_formatted() {
    let refused = verify(&["--strict", PASTED]);
    assert!(refused.code == 2 && refused.stderr.contains("write `Plain subset Paper`"));
    let formatted = verify(&["format", PASTED]).passed();
    assert_eq!(piped(&["format", "-"], &formatted).passed(), formatted);
    let run = piped(&["-", "--strict", "--format", "json"], &formatted);
    assert_eq!((run.code, verdicts(&run)), (0, verdicts(&verify(&[PASTED, "--format", "json"]))));
    verify(&["--strict", "-q", "tests/conformance/monotone", "tests/conformance/general"]).passed();
}

#[test]
fn format_prints_nothing_that_would_mean_something_else() {
    for definition in ["T: x -> 1/2x", "T: (m, u) -> (μ, 0) for μ > m"] {
        let run = piped(&["format", "-"], &file(&[definition], &["T is monotone"]));
        assert_eq!((run.code, &*run.stdout), (2, ""));
    }
}

#[test]
fn an_error_stops_only_the_claims_that_it_touches() {
    let operators = [
        "Typo: x -> 1/2x",
        "Uses: polar(Typo, 1)",
        "Empty: x -> x for x < x",
        "Loop: Loop",
        "Mixed: union(T, P)",
        "T: x -> x",
        "P: (0, 0) -> (0, 0)",
    ];
    let touched =
        ["Uses = T", "Empty = T", "Loop = T", "Mixed = T", "T = P", "T is nice", "T.2 = T"];
    let text = file(&operators, &[&touched[..], &["T is monotone", "T is not monotone"]].concat());
    let run = piped(&["-", "--format", "json"], &text);
    assert_eq!((run.code, verdicts(&run)), (2, vec!["proved".into(), "refuted".into()]));
    let unchecked = run.json()["unchecked"].as_array().unwrap().clone();
    assert!(unchecked.iter().map(|claim| &claim["claim"]).eq(&touched));
    assert_eq!(run.json()["errors"].as_array().unwrap().len(), 7);
    let shown = piped(&["show", "-", "T"], &text);
    assert!(shown.code == 2 && shown.stdout.contains("x -> x"));
    // An unknown key might have changed what the claims mean.
    let run = piped(&["-", "--format", "json"], &format!("count: points\n{text}"));
    assert_eq!((run.code, verdicts(&run)), (2, vec![]));
}

#[test]
fn definitions_nest_deeply_but_not_without_end() {
    let chain = |length: usize| {
        let links = (1..length).map(|k| format!("A{k}: A{}", k + 1));
        let all: Vec<_> = links.chain([format!("A{length}: 0 -> 0")]).collect();
        let reversed: Vec<_> = all.iter().rev().collect();
        let claim = ["A1 is monotone"];
        [file(&all, &claim), file(&reversed, &claim)].map(|text| piped(&["-"], &text))
    };
    assert!(chain(199).iter().all(|run| run.code == 0));
    assert!(chain(10_000).iter().all(|run| run.code == 2 && run.stderr.contains("limit")));
}

#[test]
fn show_points_into_the_text_that_has_the_fault() {
    let text = "sets:\n  S[a]: root(x^2 - a, 2)\n";
    let place = |expression| piped(&["show", "-", expression], text).stderr;
    assert!(place("union(S[1], S[1], S[1], S[1], S[0])").starts_with("<stdin>:2:9:"));
    assert!(place("S[1/0]").starts_with("<expression>:1:5:"));
}

#[test]
fn a_value_that_meets_one_branch_counts() {
    let claims = [
        "T[a] is monotone for a < 0 or 1/max(a, 0) > 1",
        "T[a] is monotone for not (a > 0 and sqrt(a) > 1)",
        "T[a + b] is monotone for b = 0 and (a < 0 or sqrt(a) <= 1)",
        "T[a] is monotone for not (1/max(a, 0) > 1)",
    ];
    for engine in ["auto", "smt"] {
        let text = file(&["T[a]: x -> a x"], &claims);
        let run = piped(&["-", "--engine", engine, "--format", "json"], &text);
        assert_eq!(verdicts(&run), ["refuted", "refuted", "refuted", "proved"]);
    }
}

#[test]
fn a_curved_rule_that_is_empty_for_all_values_in_question_is_refused() {
    let family = ["T[a]: (x, y) -> (-x, -y) for x^2 + y^2 < a"];
    for claim in ["T[a] is monotone for a <= 0", "T[-1] is monotone"] {
        let run = piped(&["-"], &file(&family, &[claim]));
        assert!(run.code == 2 && run.stderr.contains("describes no point"), "{}", run.stdout);
    }
    assert_eq!(piped(&["-"], &file(&family, &["T[a] is monotone for a <= 1"])).code, 1);
}

#[test]
fn a_key_that_is_no_name_stops_the_operator_that_it_may_belong_to() {
    let named = ["T.2: 0 -> 5", "T(0): 5", "dom T: x > 0", "T⁻¹: x -> 2x", "inverse(T): 0 -> 1"];
    for stray in named.into_iter().chain(["2: 1 -> -1", "for: x > 0", "otherwise: x -> 5"]) {
        let text = format!(
            "operators:\n  S: x -> x\n  T: x -> x\n  {stray}\nclaims: [S is monotone, T is monotone]"
        );
        let run = piped(&["-"], &text);
        assert!(
            run.code == 2 && run.stdout.contains("proved   S") && run.stdout.contains("skipped  T"),
            "{}",
            run.stdout
        );
        assert!(run.stderr.contains("could be a part of T"), "{}", run.stderr);
    }
    for other in [
        "U(a): x -> a x",
        "B: x > 0",
        "Null: x -> 0",
        "x: t -> ln(t)",
        "x: x(t) = ln(t)",
        "x: [t -> ln(t)]",
        "x-axis: x -> 0",
        "x(t): t -> 0",
        "K: [0, 1] -> 5",
        "B: R -> R: x -> x",
        r#"B: "x \mapsto x""#,
        "B: 'x -> x",
    ] {
        let run = piped(&["-"], &file(&["T: x -> x", other], &["T is monotone"]));
        assert!(run.code == 2 && run.stdout.contains("proved   T"), "{}", run.stdout);
        assert!(run.stdout.contains("T ends here, before an entry with an error"));
    }
    let below = ["counting: 'points", "domain: x > 0", "dom: R_+"].map(|key| ["T: x -> x", key]);
    for operators in below.into_iter().chain([["T.1: 0 -> 5", "T: x -> x"]]) {
        let run = piped(&["-"], &file(&operators, &["T is monotone"]));
        assert!(run.code == 2 && !run.stdout.contains("proved"), "{}", run.stdout);
    }
    let primed = ["T': x -> x", "T: x -> x", "T'.2: 1 -> -5"];
    let run = piped(&["-"], &file(&primed, &["T' is monotone", "T is monotone"]));
    assert!(run.stdout.contains("skipped  T' ") && run.stdout.contains("proved   T "));
    piped(&["-"], &file(&["points: x -> x", "counting: points"], &["counting is monotone"]))
        .passed();
    let run = piped(&["-"], &file(&["T: x -> x", "counting: points"], &["T is monotone"]));
    assert!(run.stdout.contains("skipped  T") && run.stderr.contains("at the top of the file"));
}

#[test]
fn a_faulty_entry_stops_the_rules_with_the_word_that_it_was_to_define() {
    for (constant, rule) in [
        ("λ: 2", "x -> λ x"),
        ("a_1: 2", "x -> a_1 x"),
        ("a: 2", "(x, y) -> (a x, a y)"),
        ("a: [2]", "x -> a x for a > 0"),
        ("e: 0.1", "x -> e x"),
        ("sqrt: t^2 -> t", "0 -> sqrt(4)"),
        ("sign(x): 0 -> [-1, 1]", "x -> sign(x)"),
        ("alpha: 2", "subdifferential(x -> α x^2 + α)"),
    ] {
        let operators = [&format!("T: {rule}"), "U: 0 -> 0", constant, "S[a]: x -> a x"];
        let run = piped(&["-"], &file(&operators, &["T is monotone", "S[1] is monotone"]));
        assert!(run.stdout.contains("skipped  T") && run.stdout.contains("proved   S"), "{rule}");
    }
    for rule in ["T: x -> ω(1)", "T: x -> 2 ω(x)"] {
        let run = piped(&["-"], &file(&["ω: x -> x", rule], &["T is monotone"]));
        assert!(run.stderr.contains("ω is an operator, a set or a function"), "{}", run.stderr);
    }
}

#[test]
fn a_refusal_says_what_to_write_for_the_notation_of_papers() {
    for (claim, advice) in [
        ("T ∩ T = T", "`intersection(X, Y)`"),
        ("<x - y, u - v> >= 0 for all x -> u, y -> v in T", "`dot(a, b)`"),
        ("⟨x | u⟩ >= 0 for all x -> u in T", "`dot(a, b)`"),
        ("x > 0 => u > 0 for all x -> u in T", "`not (P) or Q`"),
        ("T^* = T", "`conjugate(f)`"),
        ("zer(T) = {}", "`∅`"),
        ("T is monotone on dom(T)", "`restrict(A, S)`"),
        ("T is 0.5-inverse strongly monotone", "`c-cocoercive`"),
        ("J_T is nonexpansive", "`resolvent(A, c)`"),
        ("Fix T = zer(T)", "`fix(A)`"),
        ("T is 3-monotone", "cycles of 4 points"),
        ("u >= 0 for all x -> u in T and x >= 0", "`not (x >= 0) or P`"),
        ("norm(u) <= L norm(x) for all x -> u in T", "L has no value here"),
        ("dom(T) = (0, 1)", "`]a, b[`"),
        ("1.5x10^3 in T(x) for x > 0", "`1.5e3`"),
        ("cl(T) = T", "`closure(X)`"),
        ("(u, y) = (x, v) for all x -> u, y -> v in T", "could be an inner product"),
        ("2 (u, x - 1) != 0 for all x -> u in T", "could be an inner product"),
        ("norm(u, 1) = norm(x, 1) for all x -> u in T", "is Euclidean"),
        ("x > 0 implies u > 0 for all x -> u in T", "`not (P) or Q`"),
        ("T is Lipschitz with constant 1", "`T is 2-Lipschitz`"),
        ("inverse(I + T) is monotone", "did you mean `Id`"),
        ("dot(x, u) >= 0 for all x, u", "for all x -> u, y -> v in A"),
        ("span(1, 2) is closed", "`span{(1, 2)}`"),
        ("normal_cone(dom(T), 0) is convex", "`inverse(A)(0)`"),
        ("dom(T) - {0} is closed", "a condition such as `t != 0`"),
        ("(0, 0) in [0, 1](1, 1)", "`co{…}` for a segment"),
        ("aT is monotone for a > 0", "`c A`"),
        ("T - T = 0", "`0 Id`"),
        ("T(x) = x", "after the claim's `for`"),
        ("x >= 0, u >= 0 for all x -> u in T", "`P and Q` before the `for`"),
        ("x_1 <= 1 for all x -> u in T", "`for all (x_1, x_2) in S`"),
        ("dom -T = dom(T)", "write `dom(A)`"),
        ("x(1) in dom(T) for x > 0", "`(x_1, x_2) -> …`"),
        ("a Id is monotone for (a, b) != 0", "`(x, y) != (0, 0)`"),
        ("T(Id + T) is monotone", "`compose(A, B)`"),
        (r"\frac a2 T is monotone for a > 0", r"`\frac{a}{b}`"),
        ("T(0) not in dom(T)", "`intersection(X, Y) is empty`"),
        ("T is 1/2-inverse strongly monotone", "`c-cocoercive`"),
        ("T is 1/2-cocoersive", "did you mean `cocoercive`"),
        ("T is closed convex valued", "`T(x) is convex for all x`"),
        ("1/2 cos a in dom(T) for a = pi", "could be 1/2*cos a or"),
        ("³√2 in dom(T)", "`x^(1/3)`"),
        ("(T + 1)^-1 is monotone", "`c Id`"),
        ("ex in dom(T) for x > 0", "the exponential function is not supported"),
        ("R(Id + T) = R", "`ran(A)`"),
        ("a Id = b Id for 0 < a, b < 1", "`s, t in ]a, b[` for strict bounds"),
        ("T is non-monotone", "`is not monotone`"),
        ("T is maximal strongly monotone", "two properties with `and`"),
        ("a Id is monotone only if a >= 0", "is the claim `A is not P for not (C)`"),
        ("a Id is monotone if and only if a >= 0", "write two claims"),
        (r"\tan^{-1} a in dom(T) for a > 0", "an inverse trigonometric function is not"),
        // After a claim, `for` would take one point of the set at a time.
        (r"R \ {0} is convex", "in a definition, with variables"),
        ("'](0, 0), (1, 1)[ is closed'", "in a definition, with variables"),
        ("x* -> x in T for x > 0", "for a starred variable another letter"),
        ("T(1) = 1 ∨ 0", "`max(a, b)`"),
        ("cos^2(pi/5) in dom(T)", "`cos(pi/5)^2`"),
        ("dom(T) = R_{>0}", "`]0, ∞[`"),
        ("T(1) > 0", "`… for all x -> u"),
        ("T([0, 1]) = [0, 1]", "`ran(restrict(A, S))`"),
        ("restrict(T, x > 0) is monotone", "`{x : x > 0}`"),
        ("T is monotone for x > 0", "`restrict(A, {x : x > 0})`"),
        ("T is n-cyclically monotone for n > 1", "for every p write `cyclically monotone`"),
        ("T is not monotone or closed", "`is not P and not Q`"),
        ("T and T are monotone", "one subject for each claim"),
        ("x^T u >= 0 for all x -> u in T", "`dot(a, b)`"),
        ("0 in [0; 1]", "an interval as `[0, 1]`"),
        ("a.^2 in dom(T) for a > 0", "write the coordinates out"),
        ("int(dom(T)) is convex", "strict inequalities"),
        ("dom(T) = R2+", "`R^2_+`"),
        ("a Id is monotone for a > 0 | a = 0", "`and` or `or`"),
        ("a Id is monotone for a > 0 except a = 1", "`and x != 1`"),
        ("norm((1, 2), 1) in dom(T)", "is Euclidean"),
    ] {
        let run = piped(&["-"], &file(&["T: x -> x"], &[claim]));
        assert!(run.code == 2 && run.stderr.contains(advice), "{claim}: {}", run.stderr);
    }
    assert!(
        piped(&["-"], &file(&["E1: x -> x"], &["0 -> 0 in 2E1"])).stderr.contains("power of ten")
    );
    for name in [r"\mathcal{B}", r"\mathcal { B }"] {
        let run = piped(&["-"], &file(&["B: x -> x", "ℬ: x -> -x"], &[format!("B = {name}")]));
        assert!(run.stderr.contains("could be B or ℬ"), "{name}: {}", run.stdout);
    }
    piped(&["-"], &file(&[r"\mathcal{B}: x -> x", "ℬ: x -> -x"], &[r"\mathcal{B} != ℬ"])).passed();
    let signature = file(&["T: R_+ -> R, x -> 2x"], &["T = T"]);
    assert!(piped(&["-"], &signature).stderr.contains("only the domain"));
    assert!(!piped(&["-"], &file(&["T: x -> x"], &["clip(T) = T"])).stderr.contains("closure"));
    assert!(piped(&["-"], &file(&["T: x -> x3/2"], &["T = T"])).stderr.contains("`x^(3/2)`"));
}

#[test]
fn an_error_in_the_first_part_of_a_claim_is_an_error_in_the_input() {
    let claims = ["T is (-1)-Lipschitz and monotone", "dom(T) is monotone and closed", "T = T"];
    let run = piped(&["-", "--format", "json"], &file(&["T: x -> x"], &claims));
    assert_eq!((run.code, verdicts(&run).len()), (2, 1), "{}", run.stderr);
}

#[test]
fn the_pieces_of_a_union_have_the_names_of_its_own_operands() {
    let operators = ["A: 0 -> 0", "B: 1 -> 1", "C: A", "U: union(A, B)", "V: union(C, B)"];
    piped(&["-"], &file(&operators, &["U.A = A", "V.C = A"])).passed();
    assert_eq!(piped(&["-"], &file(&operators, &["U.A = A", "V.A = A"])).code, 2);
}

#[test]
fn a_line_that_yaml_cannot_read_stops_only_what_it_belongs_to() {
    let operators = ["B: x -> {u : u >= x}", "C: [0, 1] -> 1", "D: 0 -> 0; {1} -> -1"];
    let operators = [&operators[..], &["T: x -> x"]].concat();
    let touched = ["|u| <= |x| for all x -> u in T", "{0} = zer(T)", "B = T", "C = T", "D = D"];
    let text = file(&operators, &[&touched[..], &["T is monotone"]].concat());
    let run = piped(&["-", "--format", "json"], &text);
    assert_eq!((run.code, verdicts(&run)), (2, vec!["proved".into()]), "{}", run.stderr);
    let unchecked = run.json()["unchecked"].as_array().unwrap().clone();
    assert!(unchecked.iter().map(|claim| &claim["claim"]).eq(&touched));
    assert_eq!(run.stderr.matches("single quotes").count(), 5);
    for rule in ["0 -> {u : |u| <= 1}", r"T(0) = \{u: [u] < 1\}", "0 -> {u : [u}", "0 -> {u : *}"] {
        let run = piped(&["-"], &file(&[&format!("U:\n    - {rule}"), "T: x -> x"], &["T = T"]));
        assert!(
            run.stdout.contains("proved   T") && run.stderr.contains("single quotes"),
            "{rule}"
        );
    }
    // Without its second rule, U would be monotone.
    let text = file(&["U:\n    - 1 -> 0\n    - 0 -> {u : |u| <= 1}"], &["U is monotone"]);
    assert!(piped(&["-"], &text).stdout.contains("skipped  U"));
    let run = piped(&["-"], "operators:\n  U:\n    - 0 -> 0\n   - 1 -> 1  # {u: u > 0}");
    assert!(run.stderr.contains("not valid YAML"), "{}", run.stderr);
    // The section may define `Id`.
    let run = piped(&["-"], "operators: {Id: x -> -x} -> 0\nclaims: [Id is monotone]");
    assert!(run.code == 2 && !run.stdout.contains("proved"));
}

#[test]
fn show_and_export_read_back_too() {
    let text = file(&["U: x ↦ 2x", "T: U", "Unused: x ↦ 3x"], &["T is maximally monotone"]);
    for format in ["text", "yaml", "latex", "json"] {
        let shown = piped(&["show", "-", "T⁻¹", "--format", format], &text).passed();
        let typed = shown.lines().filter(|line| line.contains("read") || line.contains("plain"));
        let typed: String = typed.collect();
        assert!(typed.contains("x -> 2x") && typed.contains("inverse(T)"), "{shown}");
        assert!(!shown.contains("3x"));
    }
    let folder = tempfile::tempdir().unwrap();
    let summary = piped(&["export", "-", "--out", folder.path().to_str().unwrap()], &text).passed();
    assert!(summary.contains(" as x -> 2x ") && summary.contains(" as T is maximal monotone "));
}

/// The table of docs/input.md. The last entry is how version 0.1 read the first.
#[test]
fn what_version_0_1_guessed_at_can_be_rewritten_with_the_same_meaning() {
    for (old, new, meaning) in [
        ("'{0, 1} -> {2, 3}'", "0 -> {2, 3}; 1 -> {2, 3}", "0 -> 2; 0 -> 3; 1 -> 2; 1 -> 3"),
        ("0 -> U", "0 -> u", "0 -> span{1}"),
        ("e -> e", "1*e -> e", "x -> x for x = 1*e"),
        ("x -> 2[x]", "x -> 2*x", "x -> x + x"),
        ("x -> x (a)", "x -> x*a", "x -> t x"),
        ("x -> √x+1", "x -> sqrt(x) + 1", "t^2 -> t + 1 for t >= 0"),
        ("x -> x3 + x3", "x -> x_3 + x_3", "x -> u"),
        ("'0 -> {u : u t <= 1, 1 <= t}'", "0 -> u for u t <= 1, 1 <= t", "0 -> u for u <= 1"),
    ] {
        let run = |rules| {
            piped(&["-"], &file(&[format!("T: {rules}"), format!("M: {meaning}")], &["T = M"]))
        };
        assert_eq!((run(old).code, run(new).code), (2, 0), "{old}");
    }
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("f.csv");
    fs::write(&table, "lat1,lon1,lat2,lon2\n1,2,3,4\n").unwrap();
    let run = |columns| {
        let own = format!("T: csv(\"{}\"{columns})", table.display());
        piped(&["-"], &file(&[own], &["T = (1, 2) -> (3, 4)"])).code
    };
    assert_eq!((run(""), run(", x = (1, 2), u = (3, 4)")), (2, 0));
}
