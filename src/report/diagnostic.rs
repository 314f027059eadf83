//! Input errors, with the offending line and a mark under the cause.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::account;
use super::phrases::printable;
use crate::syntax::Diagnostic;

/// The first line is `file:line:column: error: message`, as editors and CI systems expect it.
pub fn render(error: &Diagnostic) -> String {
    let place = printable(&account::place(error));
    let red = anstyle::AnsiColor::Red.on_default().bold();
    let mut text = format!("{place}: {red}error{red:#}: {}\n", printable(&error.message));
    if !error.excerpt.is_empty() {
        let mark = AnnotationKind::Primary.span(error.highlight.clone());
        let snippet = Snippet::source(&error.excerpt).line_start(error.line).annotation(mark);
        text += &Renderer::styled()
            .render(&[annotate_snippets::Group::with_level(Level::ERROR).element(snippet)]);
        text.push('\n');
    }
    text
}
