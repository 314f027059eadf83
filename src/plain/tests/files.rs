//! Whole files: YAML's shapes and traps, positions, encodings and pasted displays.

use itertools::Itertools;

use super::{Failures, claims, read};
use crate::syntax::ast::ObjectKind;
use crate::syntax::{Diagnostic, Source, parse};

fn bodies(text: &str) -> Result<String, Vec<Diagnostic>> {
    Ok(super::bodies(&read(text)?).join(" / "))
}

#[rustfmt::skip]
pub const READ: &[(&str, &str)] = &[
    ("", ""), ("# nothing\n", ""), ("operators:\nclaims:\n", ""), ("%YAML 1.1\n---\nversion: 1\nsets: {}\n...\n", ""),
    ("sets:\n  S:\n  - 0.1\n  - 340282366920938463463374607431768211457\n  - -1e3", "0.1; 340282366920938463463374607431768211457; -1000"),
    ("sets:\n  S: y # all reals\n  N: n for n > 0\n  D: S ∪ N", "y / n for n > 0 / union(S, N)"),
    ("sets:\n  S: '{u : u > 0}'\n  Q: (t, t), t > 0", "u for u > 0 / (t, t) for t > 0"),
    ("{\"operators\":{\"A\":[\"0 -> 1\"],\"B\":\"A\"}}", "0 -> 1 / A"),
    ("operators:\n  A: &both\n    - &one 0 -> 1\n    - 1 -> 2\n  B: *both\n  C: [*one]", "0 -> 1; 1 -> 2 / 0 -> 1; 1 -> 2 / 0 -> 1"),
    ("operators:\r\n\u{a0}\u{a0}A:\u{a0}x -> x\r\n    for x > 0\r\n", "x -> x for x > 0"),
    ("operators:\n  A: >- # folded\n    x -> x\n    - 1\n  B: (x\n    - 1) -> 0", "x -> x - 1 / x - 1 -> 0"),
    ("operators:\n  A: \"x \\u2192 \\\n    \\\\alpha x\"", "x -> alpha*x"),
    ("operators:\n  A:\n    - T(x) &= 1, x > 0\\\\\n    - &= 2, x < 0", "x -> 1 for x > 0; x -> 2 for x < 0"),
    ("operators:\n  A: 'x ->\nx'#\n  B: [\n0 -> 0\n]\n  C: &c # 1\n    |\n    1 -> 1\n  D: *c", "x -> x / 0 -> 0 / 1 -> 1 / 1 -> 1"),
    ("operators:\n  A:\n    - 1 -> 1\n    - e -> e^2\n  B:\n    else: x -> e for x > e", "1 -> 1; e -> e^2 / x -> e for x > e"),
    ("operators:\n  B[b]: A[b, 1]\n  A[α, c]: T[α, c](x) = αx + c\n  In: B[0]", "A[b, 1] / x -> alpha*x + c / B[0]"),
];

#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("operator:\n  A: 0 -> 0", "there is no key operator; operators is meant", "operator"),
    ("claims: []\nclaims: []", "key claims is defined twice", "claims"), ("version: 2", "version 2", "2"),
    ("- A is monotone", "expected keys", "-"), ("claims:\n  - name: x", "no key `claim`", "n"),
    ("claims:\n  - claim: 0 = 0\n    expect: refute", "`refuted`", "refute"), ("claims:\n  -\n", "empty", ""),
    ("operators:\n  A: 0 -> 0\nsets:\n  A: 0", "name A is defined twice", "A"), ("operators:\n  dom: 0 -> 0", "shadow", "dom"),
    ("operators:\n  my-op: 0 -> 0", "cannot be a name", "my-op"), ("operators:\n  A[a, a]: 0 -> 0", "cannot be a name", "A[a, a]"),
    ("operators:\n  A:\n    G: 0 -> 0\n    G: 1 -> 1", "piece G is defined twice", "G"),
    ("operators:\n  A:\n    x > 0: x -> 1", "looks like a condition", "x > 0"),
    ("operators:\n  A:\n    else: x -> 1", "looks like a condition", "else"), ("operators:\n  A: e -> -e", "constant 2.718", "e"),
    ("sets:\n  S:\n    0\n    -1", "minus sign or start", "-"), ("sets:\n  S:\n    - 0\n    - + cone{1}", "signs", "+ cone"),
    ("sets:\n  c: 0\noperators:\n  A: x -> c", "a set or a function", "c"), ("claims: [!a, b]", "leading `!`", "!"),
    ("operators:\n  A:\n    - 0 -> 0\n    - (0, 0) -> (0, 0)", "second rule has dimension 2, the first 1", "(0, 0) -> (0, 0)"),
    ("sets:\n  S: 0 -> 0", "no arrow", "->"), ("sets:\n  S: D", "no set D", "D"),
    ("operators:\n  A:\n  B: 0 -> 0", "empty", "A"), ("operators:\n  A: ~", "empty", "A"), ("operators:\n  A: []", "empty", "["),
    ("operators:\n  A: #0 -> 0", "comment", "A"),
    ("operators:\n  A:\n    - 0 -> {u : u > 0}", "colon made YAML", "0 -> {u"), ("operators:\n  A: 0 -> {u : u > 0}", "colon made YAML", ":"),
    ("operators:\n  A:\n    - G: 0 -> 0", "named pieces", "G"),
    ("operators:\n  A:\n    - [0, 1] -> 0", "leading `[`", "["), ("operators:\n  A: |x| -> x", "leading `|`", "|"),
    ("operators:\n  A: {0} -> 1", "leading `{`", "{"), ("operators:\n  A: ]0, 1[ -> 1", "leading `]`", "]"),
    ("sets:\n  S:\n    - [0, 1]", "single quotes", "["), ("sets:\n  S: [0, 1]", "flow list", "["), ("sets:\n  S: {0, 1}", "flow list", "{"),
    ("operators:\n  A: [(0, 0) -> (1, 1)]", "splits it at its commas", "["),
    ("claims: [(0, 0) in S]", "splits it at its commas", "["),
    ("claims:\n  - ! A is monotone", "leading `!`", "!"), ("claims:\n  - !!str 0 = 0", "leading `!`", "!"),
    ("operators:\n  A: &2 x -> x", "anchor", "&2"), ("operators:\n  A: *x -> x", "leading `*`", "*"),
    ("sets:\n  A: &a 1\n  B: &a 2\n  C: &c 3\n  D: *a", "defined twice", "&a"),
    ("operators:\n\tA: 0 -> 0", "tab", "\u{20}"), ("title: a\n---\ntitle: b", "second YAML document", "---"),
    ("title: \u{1}", "control character", " "), ("title: 'a\nsets: {}", "not closed", "'"),
    ("sets:\n  S:\n    - 1\n      - 2", "minus sign or start a list item", "-"), ("sets:\n  S:\n    – 1", "minus sign or start", "–"),
    ("operators:\n  A: |\n    - x -> x", "minus sign or start", "-"), ("operators:\n  A:\n    - - x -> x", "list inside a list", "-"),
    ("operators:\n  A:\n    - x -> x\n    - for x > 0", "item of its own", "for"),
    ("operators:\n  A:\n    0 -> 0\n    1 -> 1", "one arrow", "->"), ("sets:\n  S: x for x > 1\n    x > 2", "`and`", "x"),
    ("operators:\n  A: \"x -> x for x \\neq 0\"", "single quotes", "\\n"), ("operators:\n  A: \"x -> x, x \\in R\"", "single quotes", "\\"),
];

#[test]
fn shapes_are_read() {
    let mut failures = Failures::default();
    READ.iter().for_each(|(text, wanted)| failures.same(text, bodies(text), wanted));
    failures.assert_none();
}

#[test]
fn traps_are_refused() {
    let mut failures = Failures::default();
    REFUSED
        .iter()
        .for_each(|(text, words, place)| failures.refused(text, read(text), words, place));
    failures.assert_none();
}

#[test]
fn positions_are_exact_in_every_style_of_scalar() {
    let styles = [
        "α → α + @",
        "'α → α + @'",
        "\"\\u03b1 \\x2d> \\\\alpha\\t+ @\"",
        "α →\n\n      α\u{a0}+\n      @ # @",
        ">- # α → α + @\n    α → α\n      + @\n",
        "|+\n\n    α → α +\n    @\n\n",
        "\"α → α \\\n    + @\"",
        "\n    - 0 -> 0 # @\n    - 0 -> {u \\:: u > 1}\n    - α → α + @",
    ];
    for (style, line_break) in styles.iter().cartesian_product(["\n", "\r\n", "\r"]) {
        let style = style.replace("\\::", "\\::\\:");
        let text = format!("title: 'α → α + ''@''' # é\nversion: 1\noperators:\n  A: {style}\n");
        let is_real =
            |&(i, _): &(usize, &str)| !text[..i].rsplit('\n').next().unwrap().contains('#');
        let (offset, _) = text.rmatch_indices('@').find(is_real).unwrap();
        let before = text[..offset].split('\n').collect_vec();
        let error = &read(&text.replace('\n', line_break)).unwrap_err()[0];
        assert_eq!(
            (error.line, error.column),
            (before.len(), before.last().unwrap().chars().count() + 1),
            "{style}"
        );
        assert_eq!(&error.excerpt[error.highlight.clone()], "@");
    }
}

#[test]
fn encodings_give_the_same_text() {
    let text = "title: Größe – ½\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        [mark, text].concat().encode_utf16().flat_map(bytes).collect_vec()
    };
    let files = [
        ["\u{feff}", text].concat().into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        b"title: Gr\xf6\xdfe \x96 \xbd\n".to_vec(),
    ];
    for bytes in files {
        assert_eq!(Source::from_reader("a", &bytes[..]).unwrap().text(), text);
    }
    assert!(Source::from_reader("a", &b"\xff\xfea\0b"[..]).is_err());
}

#[test]
fn a_guessed_encoding_is_named() {
    let read = |bytes: &[u8]| {
        Source::from_reader("a", bytes).map(|s| (s.text().to_owned(), s.encoding)).unwrap()
    };
    for (text, encoding) in [
        ("title: Монотонные операторы", encoding_rs::WINDOWS_1251),
        ("title: 极大单调算子的例子", encoding_rs::GBK),
        ("title: 極大単調作用素の例", encoding_rs::SHIFT_JIS),
        ("title: 극대 단조 연산자의 예", encoding_rs::EUC_KR),
        ("T: x -> ½x²", encoding_rs::WINDOWS_1252),
    ] {
        assert_eq!(
            read(&encoding.encode(text).0),
            (text.to_owned(), Some(encoding.name().to_owned()))
        );
    }
    let (text, remark) = read(&["x → −x # caf".as_bytes(), b"\xe9\x81"].concat());
    assert!(text == "x → −x # café\u{fffd}" && remark.unwrap().starts_with("UTF-8, with stray"));
    assert_eq!(read("x → −x".as_bytes()).1, None);
}

#[test]
fn all_errors_come_in_one_run_and_the_rest_is_kept() {
    let text = "operators:\n  Bad: [x -> 1/2x, 0 -> @]\n  Uses: Bad\n  Good: 0 -> 0\n  Last: polar(Good, 1)\n\
                claims:\n  - Uses is monotone\n  - Last = Good\n  - Good is nice\n  - {claim: Good = Good, expekt: refuted}";
    let (document, errors) = parse(&Source::new("a", text));
    assert_eq!(errors.iter().map(|error| error.line).collect_vec(), [2, 2, 9, 10]);
    assert_eq!(super::bodies(&document), ["?", "Bad", "0 -> 0", "polar(Good, 1)"]);
    assert_eq!(claims(&document), ["Uses is monotone", "Last = Good"]);
    assert_eq!(
        document.faulty_claims.iter().map(|(_, text)| text).collect_vec(),
        ["Good is nice", "Good = Good"]
    );
}

#[test]
fn a_display_is_read_line_by_line() {
    let document = read(include_str!("../../../tests/fixtures/syntax/display.yaml")).unwrap();
    assert!(super::bodies(&document).iter().all_equal());
    let ObjectKind::Pieces(pieces) = &document.definitions[0].body.kind else {
        panic!("not a list")
    };
    assert_eq!(pieces.iter().map(|piece| &piece.name).collect_vec(), ["2", "3", "6", "7"]);
}
