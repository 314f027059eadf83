//! Files whose verdicts come from an independent implementation, from z3 or from a theorem.
//! They are all of format version 1, and must open unchanged in every release.

mod common;

use common::verify;

#[test]
fn every_claim_gets_its_recorded_verdict() {
    for folder in ["monotone", "maximal", "general", "typed", "vocabulary", "curved"] {
        verify(&[&format!("tests/conformance/{folder}")]).passed();
    }
}

#[test]
fn flat_operators_need_no_solver() {
    verify(&["--engine", "exact", "tests/conformance/maximal"]).passed();
}

#[test]
fn either_engine_covers_the_216_triples() {
    for engine in ["exact", "smt"] {
        let run = verify(&[
            "--engine",
            engine,
            "-v",
            "--format",
            "json",
            "tests/conformance/monotone/example-5-5.yaml",
        ]);
        let claim = &run.json()["claims"][0];
        assert_eq!(
            [&claim["verdict"], &claim["engine"], &claim["cases"]],
            ["proved", engine, "216"]
        );
        let classes = claim["classes"].as_array().unwrap();
        assert_eq!(classes.len(), 76);
        assert!(classes.iter().all(|class| class["status"] == "holds"));
        assert_eq!(classes.iter().map(|class| class["tuples"].as_u64().unwrap()).sum::<u64>(), 216);
    }
}

#[test]
fn each_rejected_file_names_its_cause_and_place() {
    let causes = [
        ("ambiguous-fraction", "3:11", "could be t/2 or 1/(2t)"),
        ("bad-start", "6:6", "not 2-cyclically monotone: the cycle 0 -> 1; 1 -> 0"),
        ("circular", "4:12", "A is defined through itself"),
        ("colon", "4:7", "as a mapping"),
        ("dimensions", "5:7", "dimension 3, the first 2"),
        ("empty-family", "3:9", "no point for any value of a"),
        ("empty-rule", "3:6", "describes no point"),
        ("halves", "3:16", "a decimal comma"),
        ("no-claims", "4:1", "has no claims"),
        ("order-zero", "5:10", "p must be at least 1"),
        ("power-tower", "3:13", "past the size limit"),
        ("repeated-piece", "5:5", "G1 is defined twice"),
        ("stray-variable", "3:35", "is about s"),
        ("unknown-key", "6:5", "expect is meant"),
        ("unknown-name", "5:5", "T_5"),
        ("vacuous-family", "5:22", "no value of a"),
    ];
    assert_eq!(std::fs::read_dir("tests/conformance/rejected").unwrap().count(), causes.len());
    for (name, place, cause) in causes {
        let path = format!("tests/conformance/rejected/{name}.yaml");
        let run = verify(&[&path]);
        let first = run.stderr.lines().next().unwrap();
        assert_eq!(run.code, 2);
        assert!(
            first.starts_with(&format!("{path}:{place}: ")) && first.contains(cause),
            "{first}"
        );
    }
}

/// Each of these files holds a claim that a likely misreading would prove.
#[test]
fn what_could_be_misread_is_read_rightly_or_refused() {
    let outcomes = [
        ("bare-angle", "use parentheses"),
        ("column-vector", "write a vector as"),
        ("e-as-parameter", "another letter"),
        ("e-in-braces", "another letter"),
        ("first-row", "write a decimal or a fraction"),
        ("keyboard-union", "`∪` for a union"),
        ("label", "remove a label"),
        ("long-witness", ""),
        ("shared-bound", "write each condition out"),
        ("stray-quote", "write a decimal or a fraction"),
        ("undefined-branch", ""),
        ("variant-letters", "rename one"),
    ];
    for (name, advice) in outcomes {
        let run = verify(&[&format!("tests/conformance/misread/{name}.yaml")]);
        assert_eq!(run.code, if advice.is_empty() { 0 } else { 2 }, "{name}: {}", run.stdout);
        assert!(run.stderr.contains(advice), "{name}: {}", run.stderr);
    }
}

#[test]
fn a_regular_pentagon_is_a_start_and_its_polar_holds_it() {
    let point = |k: usize| format!("(cos({k}pi/20), sin({k}pi/20))");
    let rules = (0..5).map(|k| format!("    - {} -> {}\n", point(8 * k), point(8 * k + 5)));
    let claims = [
        "T is 3-cyclically monotone and not 4-cyclically monotone",
        "T subset polar(T, 3)",
        "construct(T, 3) is not maximal 3-cyclically monotone",
    ];
    let (rules, claims) = (rules.collect::<String>(), claims.join("\n  - "));
    common::piped(&["-"], &format!("operators:\n  T:\n{rules}claims:\n  - {claims}\n")).passed();
}

#[test]
fn a_cube_is_more_than_the_hull_of_all_corners_but_one() {
    let corner = |k: u32| format!("{:?}", [0, 1, 2, 3, 4, 5].map(|bit| k >> bit & 1));
    let hull =
        (0..63).map(corner).collect::<Vec<_>>().join(", ").replace('[', "(").replace(']', ")");
    let sets = format!("sets:\n  A: '[0, 1]^6'\n  B: co{{{hull}}}\n");
    common::piped(&["-"], &format!("{sets}claims:\n  - B subset A\n  - A not subset B\n")).passed();
}
