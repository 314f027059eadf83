//! The read-back as JSON.

use serde_json::{Value, json};

use super::json_values::compact;
use crate::model::{ReadBack, Reading};
use crate::syntax::TableReading;

pub fn of_file(name: &str, file: &ReadBack) -> Vec<Value> {
    let encoding = file.encoding.iter().map(|name| json!({ "kind": "encoding", "encoding": name }));
    let formulas = file.formulas.iter().map(|each| {
        let head = json!({ "kind": "formula", "line": each.line, "of": each.subject });
        joined(head, formula(each))
    });
    let tables = file.tables.iter().map(|(path, each)| table(path, each));
    let all = encoding.chain(formulas).chain(tables);
    all.map(|each| joined(json!({ "file": name }), each)).collect()
}

fn joined(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}

pub fn formula(reading: &Reading) -> Value {
    compact(json!({
        "plain": reading.plain,
        "dimension": reading.dimension,
        "variables": reading.variables,
        "parameters": reading.parameters,
        "remarks": Some(&reading.remarks).filter(|all| !all.is_empty()),
    }))
}

fn table(path: &str, table: &TableReading) -> Value {
    let column = |(number, name): &(_, _)| compact(json!({ "number": number, "name": name }));
    let (x, xs) = table.columns.split_at(table.columns.len() / 2);
    let (count, first, last) = table.used;
    compact(json!({
        "kind": "table",
        "table": path,
        "encoding": table.encoding,
        "dimension": x.len(),
        "x": x.iter().map(column).collect::<Value>(),
        "xs": xs.iter().map(column).collect::<Value>(),
        "rows": { "count": count, "first": first, "last": last },
        "last_label": table.last_label,
        "header": table.header,
        "titles": table.titles,
    }))
}
