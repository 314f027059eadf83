//! The JSON report, format 1.

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::json_reading;
use super::json_values::{compact, document, numbers};
use super::{derivation, phrases};
use crate::model::{
    Case, CaseStatus, ClaimReport, Compared, FileReport, Report, Witness, WitnessKind, WitnessPoint,
};
use crate::number::{Num, write_tuple};
use crate::syntax::ast::Order;
use crate::syntax::{Diagnostic, limits};

impl Report {
    /// The report as `verify --format json` prints it.
    pub fn to_json(&self) -> String {
        let all =
            |each: fn(&FileReport) -> Vec<Value>| self.files.iter().flat_map(each).collect_vec();
        let unless_empty = |each| Some(all(each)).filter(|list| !list.is_empty());
        document(compact(json!({
            "format": 1,
            "claims": all(|file| file.claims.iter().map(|each| claim(file, each)).collect()),
            "errors": all(|file| file.errors.iter().map(error).collect()),
            "unchecked": unless_empty(unchecked),
            "readings": unless_empty(|file| json_reading::of_file(&file.name, &file.read_back)),
        })))
    }
}

fn unchecked(file: &FileReport) -> Vec<Value> {
    let entry = |(line, text): &(_, _)| json!({ "file": file.name, "line": line, "claim": text });
    file.unchecked.iter().map(entry).collect()
}

fn assignments(values: &[(String, Num)]) -> Option<Map<String, Value>> {
    (!values.is_empty()).then(|| {
        values.iter().map(|(name, value)| (name.clone(), value.to_string().into())).collect()
    })
}

fn claim(file: &FileReport, claim: &ClaimReport) -> Value {
    compact(json!({
        "file": file.name,
        "line": claim.line,
        "name": claim.claim.name,
        "source": claim.claim.source,
        "claim": claim.text(),
        "reading": claim.reading.as_ref().map(json_reading::formula),
        "verdict": claim.verdict.to_string(),
        "expected": claim.expected().to_string(),
        "engine": claim.engine(),
        "cycle_points": claim.order().and_then(|order| if let Order::Finite(p) = order { Some(p + 1) } else { None }),
        "cases": phrases::tuple_count(claim, limits::DIGITS),
        "basis": Some(phrases::basis(claim)).filter(|basis| !basis.is_empty()),
        "derivation": claim.derivation.as_ref().map(|proof| derivation::json(proof, file)),
        "established": derivation::lemmas(&claim.established, file),
        "reason": claim.reason,
        "witness": claim.witness.as_ref().map(witness),
        "constant": claim.constant().map(Num::to_string),
        "notes": Some(&claim.notes).filter(|all| !all.is_empty()),
        "parts": (!claim.parts.is_empty()).then(|| claim.parts.iter().map(|part| self::claim(file, part)).collect::<Value>()),
        "classes": (!claim.ledger.is_empty()).then(|| claim.ledger.iter().map(case).collect::<Value>()),
        "seconds": claim.time.as_secs_f64(),
    }))
}

fn case(case: &Case) -> Value {
    let status = match case.status {
        CaseStatus::Holds => "holds",
        CaseStatus::Fails => "fails",
        CaseStatus::Open => "open",
    };
    json!({ "pieces": case.pieces, "tuples": case.tuples, "status": status, "method": case.method })
}

fn witness(witness: &Witness) -> Value {
    let points = |points: &[WitnessPoint]| points.iter().map(point).collect::<Value>();
    let mut value = match &witness.kind {
        WitnessKind::Cycle { terms, sum } => {
            json!({ "kind": "cycle", "sum": sum.to_string(), "terms": numbers(terms) })
        }
        WitnessKind::Point { inside, outside } => {
            json!({ "kind": "point", "in": inside, "not_in": outside })
        }
        WitnessKind::Addable { operator } => {
            json!({ "kind": "point", "not_in": operator, "can_be_added": true })
        }
        WitnessKind::Gap { set, ends } => {
            json!({ "kind": "point", "not_in": set, "midpoint_of": points(ends) })
        }
        WitnessKind::Tuple { condition, constant, letters, owners, comparisons, crossed } => {
            json!({
                "kind": "tuple",
                "condition": condition,
                "constant": constant.as_ref().map(Num::to_string),
                "letters": letters,
                "sets": owners,
                "comparisons": comparisons.iter().map(comparison).collect::<Value>(),
                "missing": crossed.as_deref().map(point),
            })
        }
        WitnessKind::Escape { direction, value, slope } => json!({
            "kind": "ray",
            "direction": numbers(direction),
            "value": value.to_string(),
            "slope": slope.to_string(),
        }),
        WitnessKind::Parameters => json!({ "kind": "parameters" }),
    };
    value["points"] = points(&witness.points);
    value["parameters"] = json!(assignments(&witness.parameters));
    compact(value)
}

fn comparison(Compared { sides: [left, right], sign, holds }: &Compared) -> Value {
    let side =
        |(text, value): &(String, Vec<Num>)| json!({ "text": text, "value": write_tuple(value) });
    json!({ "left": side(left), "sign": sign.to_string(), "right": side(right), "holds": holds })
}

fn point(point: &WitnessPoint) -> Value {
    compact(json!({
        "piece": point.piece,
        "x": numbers(&point.x),
        "xs": point.xs.as_deref().map(numbers),
        "variables": assignments(&point.values),
    }))
}

fn error(error: &Diagnostic) -> Value {
    json!({ "file": error.file, "line": error.line, "column": error.column, "message": error.message })
}
