//! What the fuzz targets run: the readers, and checks on what they return.

use crate::plain;
use crate::syntax::ast::{ObjectKind, Span};
use crate::syntax::{Diagnostic, Source, parse, parse_object, parse_table};

/// Reads the bytes as a claims file.
pub fn claims(bytes: &[u8]) {
    if let Ok(source) = Source::from_reader("fuzz", bytes) {
        check_file(&source);
    }
}

/// Reads the text as a rule, a set, a claim and an expression, with no YAML in the way.
pub fn formula(text: &str) {
    let text = format!("'{}'", text.replace('\'', "''").replace(['\n', '\r'], " "));
    let file = format!(
        "operators:\n  T: {{G: 0 -> 0}}\n  F[a]: {text}\nsets:\n  S: {text}\nclaims:\n  - {text}"
    );
    check_file(&Source::new("fuzz", &file));
}

/// Reads the bytes as a table.
pub fn table(bytes: &[u8]) {
    let Ok(source) = Source::from_reader("fuzz", bytes) else { return };
    match parse_table(&source, &[]) {
        Ok(table) => {
            let width = table.reading.columns.len();
            assert!(width > 0 && width % 2 == 0 && !table.rows.is_empty());
            assert!(table.rows.iter().all(|row| row.values.len() == width));
            assert!(table.rows.is_sorted_by(|a, b| a.line < b.line));
        }
        Err(errors) => {
            assert!(!errors.is_empty());
            errors.iter().for_each(check_diagnostic);
        }
    }
}

fn check_file(source: &Source) {
    let (document, errors) = parse(source);
    errors.iter().for_each(check_diagnostic);
    parse_object(source, &document).err().iter().for_each(check_diagnostic);
    if let Err(faults) = plain::format(source) {
        assert!(!faults[0].message.contains("prints in another way"), "{}", source.text());
    }
    let is_in_file = |span: Span| source.text().get(span.start..span.end).is_some();
    assert!(document.claims.iter().all(|claim| is_in_file(claim.span)));
    for definition in &document.definitions {
        let ObjectKind::Pieces(pieces) = &definition.body.kind else { continue };
        assert!(!pieces.is_empty() && pieces.iter().all(|piece| !piece.rules.is_empty()));
        let first = &pieces[0].rules[0];
        for rule in pieces.iter().flat_map(|piece| &piece.rules) {
            assert!(is_in_file(rule.span) && !rule.x.is_empty() && rule.dimension > 0);
            assert_eq!((rule.dimension, rule.xs.is_some()), (first.dimension, first.xs.is_some()));
        }
    }
}

fn check_diagnostic(error: &Diagnostic) {
    assert!(error.line > 0 && error.column > 0 && !error.message.contains('\n'));
    assert!(error.excerpt.get(error.highlight.clone()).is_some());
}
