//! Imports run one way, and each outside crate that must be contained is.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may use those of the earlier groups.
const LAYERS: [&[&str]; 10] = [
    &["budget"],
    &["number"],
    &["polyhedra"],
    &["syntax"],
    &["plain"],
    &["model"],
    &["exact", "smt"],
    &["check"],
    &["report"],
    &["cli"],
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
        let own = path.iter().nth(1).unwrap().to_str().unwrap().trim_end_matches(".rs");
        let Some(level) = LAYERS.iter().position(|layer| layer.contains(&own)) else { continue };
        let text = fs::read_to_string(&path).unwrap();
        for later in LAYERS[level..].concat().into_iter().filter(|&name| name != own) {
            assert!(!text.contains(&format!("crate::{later}")), "{} uses {later}", path.display());
        }
        for (library, owner) in
            [("z3::", "smt"), ("libyaml_safer::", "syntax"), ("serde_yaml::", "plain")]
        {
            assert!(own == owner || !text.contains(library), "{} uses {library}", path.display());
        }
        checked += 1;
    }
    assert!(checked > 50);
}
