//! The folder that `verify certify` writes. What is the same for every file is in `coq/`.

mod claims;
mod names;
mod proofs;

use itertools::Itertools;
use serde_json::json;

use self::names::Identifiers;
use super::json_values::{compact, document};
use super::phrases::{counted, printable};
use super::reading;
use crate::check::tasks::certify::Certificate;
use crate::model::{FileReport, Verdict};

pub const PROJECT: &str = "_CoqProject";
pub const SCRIPT: &str = "check.sh";

/// In the order in which they are compiled.
const LIBRARY: [(&str, &str); 11] = [
    ("Definitions.v", include_str!("../../../coq/Definitions.v")),
    ("Polynomials.v", include_str!("../../../coq/Polynomials.v")),
    ("Refutation.v", include_str!("../../../coq/Refutation.v")),
    ("Descriptions.v", include_str!("../../../coq/Descriptions.v")),
    ("Rules.v", include_str!("../../../coq/Rules.v")),
    ("Cycles.v", include_str!("../../../coq/Cycles.v")),
    ("Generators.v", include_str!("../../../coq/Generators.v")),
    ("Operations.v", include_str!("../../../coq/Operations.v")),
    ("Algebra.v", include_str!("../../../coq/Algebra.v")),
    ("Closure.v", include_str!("../../../coq/Closure.v")),
    ("Notions.v", include_str!("../../../coq/Notions.v")),
];

/// The name and the text of each file, the index last.
pub fn files(report: &FileReport, certificate: &Certificate) -> Vec<(String, String)> {
    let names = Identifiers::of(&certificate.declared, LIBRARY[0].1);
    let mut files = LIBRARY.map(|(name, text)| (name, text.to_owned())).to_vec();
    files.push(("Claims.v", claims::file(report, certificate, &names)));
    files.push(("Proofs.v", proofs::file(report, certificate, &names)));
    files.push(("Check.v", check(report, certificate)));
    let project = files.iter().map(|(name, _)| format!("{name}\n")).join("");
    files.push((PROJECT, format!("-Q . Monocycle\n{project}")));
    files.push((SCRIPT, include_str!("../../../coq/check.sh").to_owned()));
    files.push(("README.md", include_str!("../../../coq/certificate.md").to_owned()));
    files.push(("index.json", index(report, certificate)));
    files.into_iter().map(|(name, text)| (name.to_owned(), text)).collect()
}

fn check(report: &FileReport, certificate: &Certificate) -> String {
    let certified = (1..)
        .zip(report.claims.iter().zip(&certificate.claims))
        .filter(|(_, (_, own))| own.proof.is_ok());
    let lines = certified.map(|(k, (claim, _))| {
        let not = if claim.verdict == Verdict::Refuted { "Coq.Init.Logic.not " } else { "" };
        format!(
            "  let checked_{k} : {not}Monocycle.Claims.claim_{k} := Monocycle.Proofs.proof_{k} in\n"
        )
    });
    format!(
        "(** Each certified claim, or its negation, with its proof. Nothing of Proofs.v is imported. *)\n\n\
         From Monocycle Require Claims Proofs.\n\
         From Coq Require Import ClassicalDedekindReals FunctionalExtensionality Classical_Prop.\n\n\
         Definition certified :=\n{}  I.\n\nPrint Assumptions certified.\n",
        lines.format("")
    )
}

fn index(report: &FileReport, certificate: &Certificate) -> String {
    let entries =
        (1..).zip(report.claims.iter().zip(&certificate.claims)).map(|(k, (claim, own))| {
            compact(json!({
                "number": k,
                "line": claim.line,
                "claim": claim.text(),
                "verdict": claim.verdict.to_string(),
                "certified": own.proof.is_ok(),
                "reason": own.proof.as_ref().err().map(ToString::to_string),
            }))
        });
    document(json!({ "format": 1, "file": report.name, "claims": entries.collect_vec() }))
}

/// The read-back, a line for each claim, and the tally.
pub fn summary(report: &FileReport, certificate: &Certificate) -> String {
    let lines = report.claims.iter().zip(&certificate.claims).map(|(claim, own)| {
        let state = if own.proof.is_ok() { "certified" } else { "not certified" };
        let remark = super::phrases::expectation(claim).map(|remark| format!("  ({remark})"));
        let notes = reading::of_claim(claim)
            .into_iter()
            .chain(own.proof.as_ref().err().map(ToString::to_string));
        let notes = notes.map(|note| format!("{:24}{}\n", "", printable(&note))).join("");
        format!(
            "{state:15}{:9}{}{}\n{notes}",
            claim.verdict,
            printable(claim.text()),
            remark.unwrap_or_default()
        )
    });
    let count = certificate.claims.iter().filter(|own| own.proof.is_ok()).count();
    format!(
        "{}{}\n{count} of {} certified\n",
        reading::lines("read  ", &report.read_back),
        lines.format(""),
        counted(report.claims.len(), "claim")
    )
}
