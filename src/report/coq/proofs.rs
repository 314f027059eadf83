//! Proofs.v: the steps that the proofs use, and then each theorem.

use std::collections::BTreeSet;

use super::names::Identifiers;
use crate::check::tasks::certify::Certificate;
use crate::model::{FileReport, Verdict};
use crate::proof::Datum;

const PREFACE: &str = "\
(** Arguments for the theorems of the library. Nothing here needs to be read: Coq checks it. *)

From Monocycle Require Claims.
From Monocycle Require Import Notions.
Open Scope Z_scope.
";

pub fn file(report: &FileReport, certificate: &Certificate, names: &Identifiers) -> String {
    let (mut text, mut written) = (PREFACE.to_owned(), BTreeSet::new());
    for (k, (claim, own)) in (1..).zip(report.claims.iter().zip(&certificate.claims)) {
        let Ok(proof) = &own.proof else { continue };
        let (mut pending, mut needed) = (proof.earlier(), BTreeSet::new());
        while let Some(step) = pending.pop() {
            if written.insert(step) {
                needed.insert(step);
                pending.extend(certificate.steps[step].earlier());
            }
        }
        text += &format!("\n(* Claim {k} *)\n\n");
        for number in needed {
            text += &format!("Definition s{number} := ");
            write(&certificate.steps[number], names, &mut text);
            text += ".\n";
        }
        let not = if claim.verdict == Verdict::Refuted { "~ " } else { "" };
        text += &format!("Theorem proof_{k} : {not}Claims.claim_{k}.\nProof. ");
        // Only the claim tells what its other parts are.
        let mut proof = proof;
        while let Datum::Apply(name @ ("not_first" | "not_rest"), inner) = proof {
            text += &format!("apply {name}. ");
            proof = &inner[0];
        }
        text += "pose proof ";
        write(proof, names, &mut text);
        text += " as H. exact H. Qed.\n";
    }
    text
}

fn write(datum: &Datum, names: &Identifiers, text: &mut String) {
    let mut each = |open: &str, all: &[Datum], between: &str, close: &str| {
        *text += open;
        for (k, part) in all.iter().enumerate() {
            *text += if k == 0 { "" } else { between };
            write(part, names, text);
        }
        *text += close;
    };
    let mut call = |name: &str, arguments: &[Datum]| match arguments {
        [] => each(name, &[], "", ""),
        _ if ["Leaf", "Generator", "Rule"].contains(&name) => {
            each(&format!("\n({name} "), arguments, " ", ")")
        }
        _ => each(&format!("({name} "), arguments, " ", ")"),
    };
    match datum {
        Datum::Inferred => call("_", &[]),
        Datum::Computed => call("computed", &[]),
        Datum::Whole(n) if n.is_negative() => call(&format!("({n})"), &[]),
        Datum::Whole(n) => call(&n.to_string(), &[]),
        Datum::Position(k) => call(&format!("{k}%N"), &[]),
        Datum::Earlier(step) => call(&format!("s{step}"), &[]),
        Datum::Apply(name, arguments) => call(name, arguments),
        Datum::Declared(index, values) => call(&format!("Claims.{}", names.name(*index)), values),
        Datum::Induction(index, values) => {
            call(&format!("Claims.{}_ind", names.name(*index)), values)
        }
        Datum::Constructors(index, values) => {
            call("(fun _ use => use", &[]);
            names.rules(*index).iter().for_each(|rule| {
                call(" ", &[]);
                call(&format!("Claims.{rule}"), values);
            });
            call(")", &[]);
        }
        Datum::List(items) => each("[", items, ";", "]"),
        Datum::Pair(both) => each("(", &both[..], ",", ")"),
    }
}
