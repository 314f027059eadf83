//! From text to trees and back: how each spelling is read, and what is refused.

mod claims;
mod files;
mod limits;
mod round_trip;
mod rules;
mod tables;

use itertools::Itertools;

use super::Printer;
use crate::syntax::ast::{Document, ObjectKind};
use crate::syntax::{Diagnostic, Source, parse};

fn read(text: &str) -> Result<Document, Vec<Diagnostic>> {
    let (document, errors) = parse(&Source::new("test.yaml", text));
    if errors.is_empty() { Ok(document) } else { Err(errors) }
}

/// The body of each definition, in the plain grammar.
fn bodies(document: &Document) -> Vec<String> {
    let all = document.definitions.iter().map(|each| match each.body.kind {
        ObjectKind::Pieces(_) => each.body.rules().map(|(_, rule)| rule).join("; "),
        _ => Printer { parameters: &each.parameters, ..Printer::of(document) }.object(&each.body),
    });
    all.collect()
}

fn claims(document: &Document) -> Vec<String> {
    let printer = Printer::of(document);
    document.claims.iter().map(|claim| printer.claim(claim)).collect()
}

/// Text as a YAML scalar, whatever it starts with.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// Gathers the failures of a table of cases, so that one run shows them all.
#[derive(Default)]
struct Failures(Vec<String>);

impl Failures {
    fn same(&mut self, case: &str, found: Result<String, Vec<Diagnostic>>, wanted: &str) {
        match found {
            Ok(found) if found == wanted => {}
            Ok(found) => self.0.push(format!("{case:?}\n  gave {found}\n  not  {wanted}")),
            Err(errors) => self.0.push(format!("{case}\n  was refused: {}", errors[0].message)),
        }
    }

    /// The first error has these `words` and highlights this `place`.
    fn refused<T>(
        &mut self,
        case: &str,
        found: Result<T, Vec<Diagnostic>>,
        words: &str,
        place: &str,
    ) {
        let Err(errors) = found else { return self.0.push(format!("{case}\n  was accepted")) };
        let Diagnostic { message, excerpt, highlight, .. } = &errors[0];
        let shown = &excerpt[highlight.clone()];
        if !message.contains(words) || shown != place {
            self.0.push(format!("{case}\n  gave \"{message}\" at `{shown}`"));
        }
    }

    fn assert_none(self) {
        assert!(self.0.is_empty(), "\n{}", self.0.join("\n"));
    }
}
