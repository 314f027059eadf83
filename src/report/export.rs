//! The files of `verify export`: SMT-LIB 2 scripts and their index.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json_values::document;
use super::phrases::{counted, printable};
use crate::check::tasks::export::Exported;
use crate::check::tasks::obligations::Obligation;
use crate::model::ReadBack;

pub const INDEX: &str = "index.json";

fn file_name(claim: usize, obligation: usize) -> String {
    format!("claim-{:02}-{:04}.smt2", claim + 1, obligation + 1)
}

/// Whether an export may have written a file of this content.
pub fn is_index(bytes: &[u8]) -> bool {
    let fields = ["format", "file", "claims"];
    serde_json::from_slice::<Value>(bytes)
        .is_ok_and(|own| fields.iter().all(|key| own.get(key).is_some()))
}

/// Whether an export may have written a file of this name.
pub fn is_script_name(name: &str) -> bool {
    let numbers =
        name.strip_prefix("claim-").and_then(|rest| rest.strip_suffix(".smt2")?.split_once('-'));
    numbers.is_some_and(|(a, b)| a.parse::<usize>().is_ok() && b.parse::<usize>().is_ok())
}

fn script(claim: &Exported, obligation: &Obligation, position: usize, count: usize) -> String {
    let script = &obligation.script;
    let mut comments = vec![
        format!("Claim: {}", claim.claim),
        format!("Obligation {} of {count}. A model is {}.", position + 1, obligation.states),
    ];
    comments.extend(obligation.rules.iter().cloned());
    comments.push(match claim.needs_model {
        true => {
            "The claim is proved by sat on any one of its obligations, and refuted by unsat on all."
                .to_owned()
        }
        false => {
            "The claim is proved by unsat on all of its obligations, and refuted by sat on any one."
                .to_owned()
        }
    });
    if script.relaxed {
        comments.push(
            "pi and e are only bounded here: unsat is conclusive, and sat is not.".to_owned(),
        );
    }
    let header = comments.iter().map(|comment| format!("; {}\n", printable(comment))).join("");
    format!(
        "{header}(set-info :smt-lib-version 2.6)\n(set-logic {})\n{}(check-sat)\n(exit)\n",
        script.logic, script.text
    )
}

/// The name and the text of each file, the index last.
pub fn files(source: &str, claims: &[Exported]) -> Vec<(String, String)> {
    let (mut files, mut entries) = (Vec::new(), Vec::new());
    for (k, claim) in claims.iter().enumerate() {
        let mut entry = json!({ "claim": claim.claim, "line": claim.line, "exported": claim.obligations.is_ok() });
        match &claim.obligations {
            Ok(all) => {
                files.extend(
                    all.iter()
                        .enumerate()
                        .map(|(i, each)| (file_name(k, i), script(claim, each, i, all.len()))),
                );
                entry["proved_by"] = if claim.needs_model { "any sat" } else { "all unsat" }.into();
                entry["sat_is_conclusive"] = all.iter().all(|each| !each.script.relaxed).into();
                entry["files"] = (0..all.len()).map(|i| file_name(k, i)).collect::<Value>();
            }
            Err(omitted) => entry["reason"] = omitted.to_string().into(),
        }
        entries.push(entry);
    }
    files.push((
        INDEX.to_owned(),
        document(json!({ "format": 1, "file": source, "claims": entries })),
    ));
    files
}

/// The read-back, and a line for each claim.
pub fn summary(claims: &[Exported], read_back: &ReadBack) -> String {
    let line = |claim: &Exported| match &claim.obligations {
        Ok(all) => {
            format!("exported      {}  ({})\n", printable(&claim.claim), counted(all.len(), "file"))
        }
        Err(omitted) => format!(
            "not exported  {}\n              {}\n",
            printable(&claim.claim),
            printable(&omitted.to_string())
        ),
    };
    super::reading::lines("read          ", read_back) + &claims.iter().map(line).join("")
}
