//! Keeps the README and the docs true.
//!
//! A `yaml` block that opens with `# name.yaml` is a file. In a `console` block each `$ verify …`
//! is run beside the page's files, and must print the lines below it. A line with `…` matches any
//! line that starts the same.
#![cfg(unix)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use common::{VERIFY, verify};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let paths = docs
        .chain(["README.md".into()])
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language))
}

#[test]
fn each_example_prints_what_its_page_says() {
    let mut commands = 0;
    for (path, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for block in blocks(&page, "yaml\n# ") {
            let (name, text) = block.split_once('\n').unwrap();
            fs::write(folder.path().join(name), format!("# {name}\n{text}")).unwrap();
        }
        for example in blocks(&page, "console").flat_map(|block| block.split("\n$ verify").skip(1))
        {
            let (arguments, expected) = example.split_once('\n').unwrap_or((example, ""));
            let script = format!("\"$0\"{arguments} 2>&1");
            let output = Command::new("sh")
                .args(["-c", &script, VERIFY])
                .current_dir(&folder)
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            let matches = |(a, b): (&str, &str)| {
                a == b || a.split_once('…').is_some_and(|(start, _)| b.starts_with(start))
            };
            let same = expected.lines().count() == printed.lines().count()
                && expected.lines().zip(printed.lines()).all(matches);
            assert!(same, "{}: verify{arguments} prints\n{printed}", path.display());
            commands += 1;
        }
    }
    assert!(commands >= 8);
}

#[test]
fn the_table_of_searches_is_true() {
    let page = fs::read_to_string("docs/command-line.md").unwrap();
    let rows: Vec<_> = page.lines().filter(|line| line.starts_with("| `--dimension")).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let flags = row.split('`').nth(1).unwrap();
        let line = format!("search --seed 1 --count 500 --format json {flags}");
        let tally = verify(&line.split(' ').collect::<Vec<_>>()).json();
        let count = |outcome: &str| -> u64 {
            let kinds =
                tally["kinds"].as_array().unwrap().iter().filter(|kind| kind["outcome"] == outcome);
            kinds.map(|kind| kind["count"].as_u64().unwrap()).sum()
        };
        let [a, b, c] = ["maximal", "maximal-only-for-p", "not-p-cyclically-monotone"].map(count);
        assert_eq!(row, format!("| `{flags}` | {a} | {b} | {c} |"));
    }
}

#[test]
fn the_errata_quote_the_witnesses_that_verify_prints() {
    let (page, report) =
        (fs::read_to_string("docs/errata.md").unwrap(), verify(&["cases/bueno-cotrina"]).passed());
    let quotes: Vec<_> = page
        .lines()
        .filter(|line| {
            line.starts_with("    ") && (line.contains(" is in ") || line.contains("piece"))
        })
        .collect();
    assert!(quotes.len() >= 8);
    for quote in quotes {
        assert!(report.contains(quote.trim()), "{quote}");
    }
}

#[test]
fn the_figure_of_the_readme_is_current() {
    let figure =
        verify(&["show", "tests/conformance/maximal/example-5-5.yaml", "T6", "--format", "svg"])
            .passed();
    assert_eq!(figure, fs::read_to_string("docs/images/example-5-5.svg").unwrap());
}

#[test]
fn every_link_leads_somewhere() {
    for (path, page) in pages() {
        for link in
            page.split("](").skip(1).filter_map(|rest| rest.split_once(')')).map(|(link, _)| link)
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                path.clone()
            } else {
                path.parent().unwrap_or(Path::new("")).join(file)
            };
            let heading = format!("# {}\n", anchor.replace('-', " "));
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .to_lowercase()
                    .replace('-', " ")
                    .contains(&heading)
            };
            assert!(
                link.starts_with("https://")
                    || target.exists() && (anchor.is_empty() || has_heading()),
                "{}: {link}",
                path.display()
            );
        }
    }
}
