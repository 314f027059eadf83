//! What all JSON outputs share.

use serde_json::{Value, json};

use crate::number::{Num, Vector};
use crate::polyhedra::Cell;

pub fn document(value: Value) -> String {
    format!("{value:#}\n")
}

/// An object without its null fields.
pub fn compact(mut value: Value) -> Value {
    if let Value::Object(fields) = &mut value {
        fields.retain(|_, field| !field.is_null());
    }
    value
}

pub fn numbers(values: &[Num]) -> Value {
    values.iter().map(Num::to_string).collect()
}

/// The generators of a cell's closure.
pub fn cell(cell: &Cell) -> Value {
    let directions = |all: &[Vector]| {
        all.iter().filter(|v| v[0].is_zero()).map(|v| numbers(&v[1..])).collect::<Value>()
    };
    json!({
        "vertices": cell.vertices().map(|z| numbers(&z)).collect::<Value>(),
        "rays": directions(cell.generators()),
        "lines": directions(cell.lines()),
        "closed": cell.is_closed(),
    })
}
