//! One self-contained page: no script, and nothing to fetch.
//!
//! This module and its children decide what the page says, and `page.html` how it looks. The
//! template escapes every string; only [`Markup`] passes as it is.

mod claim;
mod figures;
mod ledger;
mod markup;

use askama::Template;

use super::escape::xml_safe;
use super::typeset::{self, Names};
use super::{account, phrases, reading};
use crate::budget::Budget;
use crate::model::{FileReport, Report};
use crate::syntax::ast::{self, ObjectKind};
use claim::ClaimSection;
use figures::{Figure, Figures};
use ledger::Ledger;
use markup::Markup;

/// Of a definition with more rules, only the first are listed.
const RULES_SHOWN: usize = 200;

#[derive(Template)]
#[template(path = "page.html")]
struct Page {
    title: String,
    summary: String,
    exit_code: u8,
    files: Vec<File>,
}

struct File {
    name: String,
    title: Option<String>,
    source: Option<String>,
    counts_points: bool,
    errors: Vec<ErrorBox>,
    readings: Vec<String>,
    unchecked: Vec<String>,
    definitions: Vec<DefinitionTable>,
    claims: Vec<ClaimSection>,
}

struct ErrorBox {
    place: String,
    message: String,
    excerpt: String,
}

struct DefinitionTable {
    kind: &'static str,
    head: Markup,
    /// The formulas, the first of each piece with the piece's name.
    rows: Vec<(String, Markup)>,
    omitted: usize,
}

/// The page. The figures of each file share one `budget`.
pub fn page(report: &Report, budget: impl Fn() -> Budget) -> String {
    let (mut figures, mut claims) = (Figures::default(), 0);
    let mut file = |file: &FileReport| {
        let typeset = claim::all(file, claims + 1, &mut figures, &budget());
        claims += typeset.len();
        File::new(file, typeset)
    };
    let files: Vec<_> = report.files.iter().map(&mut file).collect();
    let title = match &files[..] {
        [File { title: Some(title), .. }] => title.clone(),
        _ => "Verification report".to_owned(),
    };
    let page = Page {
        title,
        summary: phrases::summary(&report.files),
        exit_code: report.exit_code(),
        files,
    };
    page.to_string() + "\n"
}

impl File {
    fn new(file: &FileReport, claims: Vec<ClaimSection>) -> Self {
        let errors = file.errors.iter().map(|error| ErrorBox {
            place: xml_safe(&account::place(error)),
            message: xml_safe(&error.message),
            excerpt: xml_safe(&error.excerpt),
        });
        let names = Names::of(file);
        let sound =
            file.definitions.iter().filter(|own| !matches!(own.body.kind, ObjectKind::Faulty));
        Self {
            name: xml_safe(&file.name),
            title: file.title.as_deref().map(xml_safe),
            source: file.source.as_deref().map(xml_safe),
            counts_points: file.counting == ast::Counting::Points,
            errors: errors.collect(),
            readings: reading::of_file(&file.read_back).iter().map(|line| xml_safe(line)).collect(),
            unchecked: file.unchecked.iter().map(|(_, text)| xml_safe(text)).collect(),
            definitions: sound.map(|own| DefinitionTable::new(own, names)).collect(),
            claims,
        }
    }
}

impl DefinitionTable {
    fn new(definition: &ast::Definition, names: Names) -> Self {
        let kind = definition.sort.noun();
        let head = typeset::head(definition).into();
        let ObjectKind::Pieces(pieces) = &definition.body.kind else {
            let rows = vec![("=".to_owned(), names.object(&definition.body).into())];
            return Self { kind, head, rows, omitted: 0 };
        };
        let rules = pieces.iter().flat_map(|piece| {
            piece
                .rules
                .iter()
                .enumerate()
                .map(|(k, rule)| (if k == 0 { &*piece.name } else { "" }, rule))
        });
        let omitted = rules.clone().count().saturating_sub(RULES_SHOWN);
        let rows = rules
            .take(RULES_SHOWN)
            .map(|(name, rule)| (xml_safe(name), typeset::rule(rule).into()));
        Self { kind, head, rows: rows.collect(), omitted }
    }
}
