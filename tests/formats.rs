//! The HTML, JUnit, Markdown, SVG and LaTeX outputs, through the binary.

use std::fs;
use std::process::Command;

use roxmltree::{Document, Node};
use serde_json::json;

const CLAIMS: &str = "
title: Steps
operators:
  Step:
    Low: x -> -1 for x < 0
    High: x -> 1/2 for 0 <= x < 2
  Far: [0 -> 2, 1 -> 1]
claims:
  - Step is monotone
  - Step is 2-cyclically monotone
  - name: A slip
    claim: Far is monotone
";

const HOSTILE: &str =
    "<script>&\"' ]]> | `a` [b](http://c) *d* \\input{e} 5% $f_g$ \u{1}\u{ffff}\n# h";

/// The exit code and output of `verify`, in a folder that holds the given files.
fn verify(files: &[(&str, &str)], arguments: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_verify"));
    let output = command.args(arguments).current_dir(&folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn report(file: &str, format: &str) -> (i32, String) {
    verify(&[("a.yaml", file)], &["a.yaml", "--format", format])
}

fn show(file: &str, expression: &str, format: &str) -> String {
    let (code, output) =
        verify(&[("a.yaml", file)], &["show", "a.yaml", expression, "--format", format]);
    assert_eq!(code, 0, "{expression} in {file}");
    output
}

/// `verify show` on the set or operator with these rules.
fn show_rules(rules: &[&str], format: &str) -> String {
    let section = if rules[0].contains("->") { "operators" } else { "sets" };
    show(&format!("{section}:\n  T: {}", json!(rules)), "T", format)
}

/// A report on a hostile title, source, name and file name, and on a file with a hostile error.
fn hostile_report(format: &str) -> String {
    let text = json!(HOSTILE).to_string().replace('\u{ffff}', "\\uffff");
    let file = format!(
        "title: {text}\nsource: {text}\noperators:\n  T: [0 -> 2, 1 -> 1]\nclaims:\n  \
         - {{name: {text}, source: {text}, claim: T is monotone}}"
    );
    let files = [("<script>|.yaml", &*file), ("bad.yaml", "<script>: 1")];
    let (code, output) = verify(&files, &[files[0].0, files[1].0, "--format", format]);
    assert_eq!(code, 2);
    assert!(!output.contains("<script") && !output.contains(['\u{1}', '\u{ffff}']), "{output}");
    output
}

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => "../snapshots", omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// The number of elements in the groups of a class.
fn marks(svg: &str, class: &str) -> usize {
    let document = Document::parse(svg).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some(class));
    groups.flat_map(|group| group.children()).filter(Node::is_element).count()
}

#[test]
fn markdown_has_a_row_for_each_claim() {
    let (code, markdown) = report(CLAIMS, "markdown");
    assert_eq!(code, 1);
    snapshot("markdown", &markdown);
}

#[test]
fn quiet_or_long_markdown_keeps_what_went_wrong() {
    let (_, quiet) = verify(&[("a.yaml", CLAIMS)], &["a.yaml", "--format", "markdown", "-q"]);
    assert!(quiet.contains("| ❌") && !quiet.contains('✅'), "{quiet}");
    for (many, note) in [("T is monotone", "left out."), ("T is not monotone", "so is the end")] {
        let many = format!("  - {{name: {}, claim: {many}}}\n", "n".repeat(500)).repeat(2500);
        let text = format!("operators:\n  T: 0 -> 0\nclaims:\n{many}  - T != T\n");
        let (_, long) = report(&text, "markdown");
        assert!(long.len() < 1 << 20 && long.contains(note) && long.contains("| ❌"));
    }
}

#[test]
fn markdown_keeps_names_as_text() {
    snapshot("markdown_escaped", &hostile_report("markdown"));
}

#[test]
fn junit_passes_only_expected_verdicts() {
    let curved = "operators:\n  T: x -> x^3 + x^2 + x\nclaims:\n  - T is maximal monotone";
    let files = [("a.yaml", CLAIMS), ("b.yaml", curved), ("c.yaml", "claims: [T is monotone]")];
    let (code, xml) = verify(&files, &[".", "--format", "junit", "--engine", "exact"]);
    let document = Document::parse(&xml).unwrap();
    let tests = document.descendants().filter(|node| node.has_tag_name("testcase"));
    let outcomes = tests.map(|test| test.first_element_child().unwrap());
    let outcomes: Vec<_> = outcomes.map(|o| (o.tag_name().name(), o.attribute("type"))).collect();
    let (pass, failure) = (("system-out", None), ("failure", Some("unexpected")));
    assert_eq!(
        outcomes,
        [pass, pass, failure, ("error", Some("unknown")), ("error", Some("input"))]
    );
    let totals = ["tests", "failures", "errors"].map(|key| document.root_element().attribute(key));
    assert_eq!((code, totals), (2, ["5", "1", "2"].map(Some)));
}

#[test]
fn junit_keeps_names_as_text() {
    let xml = hostile_report("junit");
    let document = Document::parse(&xml).unwrap();
    let test = document.descendants().find(|node| node.has_tag_name("testcase")).unwrap();
    assert!(test.attribute("name").unwrap().starts_with("<script>&\"' ]]> | `a`"));
    assert_eq!(test.attribute("classname"), Some("<script>|"));
}

#[test]
fn a_junit_class_name_has_dots_only_between_folders() {
    let (_, xml) = verify(&[("v1.2.yaml", CLAIMS)], &["./v1.2.yaml", "--format", "junit"]);
    assert!(xml.contains(r#"classname="v1_2" file="./v1.2.yaml""#), "{xml}");
}

#[test]
fn html_keeps_names_as_text_and_fetches_nothing() {
    let page = hostile_report("html");
    assert!(page.contains("&#60;script&#62;&#38;&#34;&#39;"));
    assert!(!page.contains("src=") && !page.contains("url("));
    assert_eq!(page.matches("href=").count(), page.matches("href=\"#").count());
}

#[test]
fn html_lists_tuples_and_draws_each_figure_once() {
    let (code, page) = report(CLAIMS, "html");
    assert_eq!(code, 1);
    for expected in ["cycles of 3 points", "(Low, High, High)", "Figure 1</a> shows Step"] {
        assert!(page.contains(expected), "{expected}");
    }
    assert_eq!(page.matches("<figure").count(), 2);
}

#[test]
fn html_draws_the_witness_cycle() {
    let (_, page) = report(CLAIMS, "html");
    let (start, end) = (page.rfind("<svg xmlns").unwrap(), page.rfind("<figcaption").unwrap());
    // Two rings, and two arrows of a shaft and a head.
    assert_eq!(marks(&page[start..end], "witness"), 6);
}

#[test]
fn html_typesets_negations() {
    let cases = [
        ("T is not maximal monotone", "\u{a0}is\u{a0}not\u{a0}"),
        ("T != polar(T, 1)", "≠"),
        ("ran(T) not subset dom(T)", "⊈"),
        ("1 -> 1 not in T", "∉"),
    ];
    for (claim, sign) in cases {
        let (code, page) =
            report(&format!("operators:\n  T: 0 -> 1\nclaims:\n  - {claim}"), "html");
        assert!(code == 0 && page.contains(sign), "{claim}");
    }
}

#[test]
fn svg_draws_the_graph_in_dimension_one() {
    snapshot("svg", &show(CLAIMS, "Step", "svg"));
}

#[test]
fn svg_shows_as_open_only_what_is_missing() {
    let triangle = "(x, y) for x > 0 and y >= 0 and x + y <= 1";
    let cases: [(&[&str], usize, usize); 8] = [
        (&["x -> x for 0 <= x <= 1"], 0, 0),
        (&["x -> x for 0 < x < 1"], 2, 0),
        (&["x -> x for x > 0"], 1, 0),
        (&["x -> x for 0 < x < 1", "1 -> [0, 2]"], 1, 0),
        (&["x -> x^2 for 0 < x <= 1"], 1, 0),
        (&["0 -> u for u > 0", "x -> x^3"], 0, 0),
        (&[triangle], 2, 1),
        (&[triangle, "(0, y) for -1 <= y <= 2"], 0, 0),
    ];
    for (rules, ends, edges) in cases {
        let svg = show_rules(rules, "svg");
        assert_eq!((marks(&svg, "open-end"), marks(&svg, "open-edge")), (ends, edges), "{rules:?}");
    }
}

/// The centres of the dots of a class, in pixels.
fn dots(svg: &str, class: &str) -> Vec<[f64; 2]> {
    let document = Document::parse(svg).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some(class));
    let circles = groups.flat_map(|group| group.children()).filter(Node::is_element);
    circles
        .map(|dot| ["cx", "cy"].map(|key| dot.attribute(key).unwrap().parse().unwrap()))
        .collect()
}

#[test]
fn svg_marks_the_ends_and_holes_of_curves() {
    let cases: [(&str, &[&str]); 9] = [
        ("x -> x/|x|", &["0 -> 1", "0 -> -1"]),
        ("x -> (x^2-1)/(x-1)", &["1 -> 2"]),
        ("x -> (x^4-4)/(x^2-2)", &["sqrt(2) -> 4", "-sqrt(2) -> 4"]),
        ("x -> (x-1)/(sqrt(x)-1)", &["1 -> 2"]),
        ("x -> (|x|-1)/(x^2-1)", &["1 -> 1/2", "-1 -> 1/2"]),
        ("x -> x^2 for sqrt(x) < 2", &["4 -> 16"]),
        ("x -> 1/(x-5)", &[]),
        ("x -> 1/(x^2-2)", &[]),
        ("(2t/(1+t^2), (1-t^2)/(1+t^2))", &["(0, -1)"]),
    ];
    for (rule, holes) in cases {
        let svg = show_rules(&[rule], "svg");
        assert_eq!(marks(&svg, "open-end"), holes.len(), "{rule}");
        assert!(!svg.contains("may be missing"), "{rule}");
        // A hollow dot goes only when its exact point is supplied.
        let filled = show_rules(&[&[rule], holes].concat(), "svg");
        assert_eq!(marks(&filled, "open-end"), 0, "{rule}");
    }
}

#[test]
fn svg_marks_what_polyhedra_leave_out_together() {
    let cases = [
        ("(x,y) -> (x,y) for x != 0 or y != 0", 2, 0),
        ("(x,y) for x + y != 10 or x + 2y != 100", 1, 0),
        ("(x,y) for x != 0 and y != 0", 1, 4),
        ("(x,y,z) for x != 0 or y != 0 or z != 0", 1, 0),
        ("(x,y,z) for x != 0 or y != 0", 0, 1),
    ];
    for (rule, ends, edges) in cases {
        let svg = show_rules(&[rule], "svg");
        assert_eq!((marks(&svg, "open-end"), marks(&svg, "open-edge")), (ends, edges), "{rule}");
        assert!(dots(&svg, "open-end").concat().iter().all(|c| (0.0..340.0).contains(c)), "{rule}");
    }
}

#[test]
fn svg_frames_a_bounded_curve() {
    let cases = [
        ("x -> sqrt(1-x^2) for x > 0", 1, 1),
        ("x -> sqrt(2-x^2)", 0, 2),
        ("x -> 1/(1+10000(x-1/3)^2) for 0 <= x <= 1", 0, 2),
    ];
    for (rule, open, closed) in cases {
        let svg = show_rules(&[rule], "svg");
        assert_eq!((marks(&svg, "open-end"), marks(&svg, "end")), (open, closed), "{rule}");
        let document = Document::parse(&svg).unwrap();
        let lines = document.descendants().filter(|node| node.attribute("class") == Some("line"));
        let paths = lines.flat_map(|group| group.children()).filter_map(|p| p.attribute("d"));
        let mut pixels = paths.flat_map(|d| d[1..].split([' ', 'L']));
        assert!(pixels.all(|c| (5.0..335.0).contains(&c.parse::<f64>().unwrap())), "{rule}");
    }
}

#[test]
fn svg_says_what_it_leaves_out() {
    let cases = [
        ("(x, y, z) -> (x, y, z)", "projection of three dimensions"),
        ("(a, b, c, d) -> (a, b, c, d)", "onto x1, x2 and u1, u2"),
        ("x -> 1/x", "samples of their parameter"),
        ("(x, y) for x^2 + y^2 < 1", "Small dots are samples"),
        ("(x, y) for x^2 + y^2 < 1", "Ends and holes of curved parts may be missing"),
        ("x -> (x-1)/(x^(1/7)-1)", "Ends and holes of curved parts may be missing"),
        ("(x, y, z) for x != 0", "Some faces are not part of the set"),
    ];
    for (rule, note) in cases {
        assert!(show_rules(&[rule], "svg").contains(note), "{rule}");
    }
    assert!(show("operators:\n  T: 0 -> 0", "T(1)", "svg").contains("it is empty"));
}

#[test]
fn svg_separates_points_at_any_magnitude() {
    let svg = show_rules(&["1e400 -> 2e-400", "1e400 + 1 -> 1e-400"], "svg");
    assert_eq!(marks(&svg, "point"), 2);
    assert!(svg.contains("x − 1e400") && svg.contains(">2e−400<") && !svg.contains("NaN"));
}

#[test]
fn svg_of_a_large_table_is_bounded_and_keeps_its_name_as_text() {
    let rows: String = (0..5000).map(|k| format!("{k},{k}\n")).collect();
    let files = [("a.yaml", "operators:\n  T: 0 -> 0"), ("<b>&.csv", &rows)];
    let (_, svg) = verify(&files, &["show", "a.yaml", "csv(\"<b>&.csv\")", "--format", "svg"]);
    assert!(marks(&svg, "point") <= 2000 && svg.contains("Only 2000 of the 5000 points"));
}

#[test]
fn latex_writes_rules_and_inequalities() {
    let file = "operators:\n  F: ['(0, 0) -> (0, 1/2)', '(1, 0) -> (1, 0)']\n  T:\n    \
                G1: (1, 0) -> co{(0, -1), (0, 1/2)} + cone{(1, 1)}\n    \
                Edge: (t, 0) -> (0, sqrt(2) t) for 0 < t < 1";
    snapshot("latex", &(show(file, "T", "latex") + &show(file, "polar(F, 1)", "latex")));
}

#[test]
fn latex_keeps_the_meaning_of_brackets() {
    let cases = [
        ("-x^2", "-x^{2}"),
        ("(-x)^2", "(-x)^{2}"),
        ("(x^2)^3", "(x^{2})^{3}"),
        ("x^2 - (x - 1)", "x^{2} - (x - 1)"),
        ("x^2 - -x", "x^{2} - (-x)"),
        ("-(x + 1) x", "-(x + 1)x"),
        ("x^2 * (-x)", "x^{2}(-x)"),
        ("2 * 3^2 * x^2", r"2 \cdot 3^{2}x^{2}"),
        ("2 * (1/2) * x^2", r"2 \cdot \tfrac{1}{2}x^{2}"),
        ("(x/2)^2", r"(\tfrac{x}{2})^{2}"),
        ("(2e9)^2 * x^2", r"(2 \cdot 10^{9})^{2}x^{2}"),
        ("abs(abs(x^3) - 1)", r"\bigl\lvert \lvert x^{3}\rvert - 1\bigr\rvert"),
        ("x^2 for x != 3 and (x < 0 or 1 < x <= 4)", r"(x < 0 \text{ or } 1 < x \le 4)"),
        ("x^2 for not (x < 0 or x > 1)", r"\text{not } (x < 0 \text{ or } x > 1)"),
    ];
    for (value, expected) in cases {
        let latex = show_rules(&[&format!("x -> {value}")], "latex");
        assert!(latex.contains(expected), "{value}: {latex}");
    }
}

#[test]
fn latex_keeps_names_as_text() {
    let name = "$a_b$ 5% #{c}~^&→.csv";
    let files = [("a.yaml", "operators:\n  T: 0 -> 0"), (name, "0,0\n")];
    let (_, latex) =
        verify(&files, &["show", "a.yaml", &format!("csv('{name}')"), "--format", "latex"]);
    let escaped = r"\$a\_b\$ 5\% \#\{c\}\textasciitilde{}\textasciicircum{}\&[U+2192].csv";
    assert!(latex.contains(escaped), "{latex}");
}
