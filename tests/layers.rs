//! Imports run one way, each name has one meaning, and each outside crate that must be contained
//! is.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

/// A module may use those of the earlier groups.
const LAYERS: [&[&str]; 11] = [
    &["budget"],
    &["number"],
    &["polyhedra"],
    &["syntax"],
    &["plain"],
    &["model"],
    &["exact", "smt"],
    &["proof"],
    &["check"],
    &["report"],
    &["cli", "page"],
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn a_module_uses_only_those_above_it() {
    let mut checked = 0;
    for path in sources(Path::new("src")) {
        let own = name(&path, 1).trim_end_matches(".rs");
        let Some(level) = LAYERS.iter().position(|layer| layer.contains(&own)) else { continue };
        let text = fs::read_to_string(&path).unwrap();
        for later in LAYERS[level..].concat().into_iter().filter(|&name| name != own) {
            let mut groups =
                text.split("crate::{").skip(1).filter_map(|rest| rest.split(';').next());
            let is_grouped =
                groups.any(|group| group.split([',', ' ', ':', '}', '\n']).contains(&later));
            assert!(
                !is_grouped && !text.contains(&format!("crate::{later}")),
                "{} uses {later}",
                path.display()
            );
        }
        for (library, owner) in
            [("z3::", "smt/worker"), ("libyaml_safer::", "syntax"), ("serde_yaml::", "plain")]
        {
            assert!(
                path.to_str().unwrap()[4..].starts_with(owner) || !text.contains(library),
                "{} uses {library}",
                path.display()
            );
        }
        checked += 1;
    }
    assert!(checked > 50);
}

fn name(path: &Path, depth: usize) -> &str {
    path.iter().nth(depth).unwrap().to_str().unwrap()
}

/// A file without its unit tests.
fn code(path: &Path) -> String {
    fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned()
}

/// The types that a file declares at its top level.
fn types(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with([' ', '/'])).filter_map(|line| {
        let mut words = line.split([' ', '<', '(', ';']);
        words
            .find(|word| ["struct", "enum", "type", "trait"].contains(word))
            .and_then(|_| words.next())
    })
}

#[test]
fn no_two_types_share_a_name() {
    let texts = sources(Path::new("src")).iter().map(|path| code(path)).collect_vec();
    let names = texts.iter().flat_map(|text| types(text)).collect_vec();
    assert!(names.len() > 100);
    assert_eq!(names.iter().duplicates().collect_vec(), Vec::<&&str>::new());
}

/// A file depends on those that declare the types, and are the modules, that it imports.
#[test]
fn no_files_import_each_other_in_a_circle() {
    let paths =
        sources(Path::new("src")).into_iter().filter(|path| path.extension().unwrap() == "rs");
    let texts: BTreeMap<PathBuf, String> = paths.map(|path| (path.clone(), code(&path))).collect();
    let homes: BTreeMap<&str, &PathBuf> =
        texts.iter().flat_map(|(path, text)| types(text).map(move |name| (name, path))).collect();
    let imports = |(path, text): (&PathBuf, &String)| {
        let lines = text.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
        let own = lines
            .filter(|line| ["super", "crate", "self"].iter().any(|root| line.starts_with(root)));
        let found = own.flat_map(|line| {
            let words = line.split(|c: char| !c.is_alphanumeric() && c != '_').collect_vec();
            let layer = if words[0] == "crate" { words[2] } else { name(path, 1) };
            // Of modules with one name, that whose folders the line names, and then the nearest.
            let nearness = |other: &&PathBuf| {
                let named = other.iter().filter(|folder| words.contains(&folder.to_str().unwrap()));
                (named.count(), other.iter().zip(path).take_while(|(a, b)| a == b).count())
            };
            let module = |word: &str| {
                let is_named = |other: &&PathBuf| {
                    other.file_stem().unwrap() == word && name(other, 1) == layer
                };
                texts.keys().filter(is_named).max_by_key(nearness)
            };
            let found =
                words.iter().filter_map(|word| homes.get(word).copied().or_else(|| module(word)));
            found.collect_vec()
        });
        (path.clone(), found.filter(|other| *other != path).cloned().collect::<BTreeSet<_>>())
    };
    let mut left: BTreeMap<_, _> = texts.iter().map(imports).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > 500);
    // A number is a polynomial over lower numbers, so these types are defined by each other.
    for name in ["src/number/real/num.rs", "src/number/real/enclosure.rs"] {
        assert!(
            left.get_mut(Path::new(name))
                .unwrap()
                .remove(Path::new("src/number/real/irrational.rs"))
        );
    }
    while let Some(leaf) =
        left.keys().find(|path| left[*path].iter().all(|other| !left.contains_key(other))).cloned()
    {
        left.remove(&leaf);
    }
    assert_eq!(left.keys().collect_vec(), Vec::<&PathBuf>::new());
}
