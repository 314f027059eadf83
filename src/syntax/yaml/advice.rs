//! Turns a failure of the YAML parser into a message that says how to write the line.

use super::Unreadable;
use super::mask::Masked;
use crate::syntax::ast::Span;
use crate::syntax::error::{Cause, Error, Yaml};
use crate::syntax::source::Source;

pub fn explain(source: &Source, masked: &Masked, error: &libyaml_safer::Error) -> Error {
    let (problem, context) = (error.problem(), error.context().unwrap_or_default());
    let [place, start] = [error.problem_mark(), error.context_mark()]
        .map(|mark| Span::of(masked.offset(mark.unwrap_or_default()), 1));
    if problem.contains("escape") || problem.contains("hexdecimal") {
        return Yaml::Backslash.at(place);
    }
    if context.contains("quoted scalar") {
        return Yaml::Quote.at(start);
    }
    let [line, first_line] = [place, start].map(|at| source.line_span(source.line(at)));
    let is_inside_value = context.contains("flow") || context.contains("scanning");
    let advice = tab(source, line).or_else(|| leading_sign(source, line));
    let advice = advice.or_else(|| leading_sign(source, first_line).filter(|_| is_inside_value));
    let lines = [line].into_iter().chain(is_inside_value.then_some(first_line));
    let mut colons = lines.filter_map(|line| colon_in_braces(source, line));
    let advice = advice.or_else(|| colons.find(|colon| colon.span.start <= place.start));
    advice.unwrap_or_else(|| {
        if problem.contains("mapping values are not allowed") {
            return Yaml::ColonOrIndentation.at(place);
        }
        Yaml::Syntax(problem).at(if context.contains("simple key") { start } else { place })
    })
}

/// As in `{u : |u| <= 1}`, where YAML stumbles at the colon or after it.
fn colon_in_braces(source: &Source, line: Span) -> Option<Error> {
    let start = value_start(source, line);
    let (before, _) = source.slice(Span { start, end: line.end }).split_once(": ")?;
    let is_inside = before.matches('{').count() > before.matches('}').count();
    (is_inside && !before.starts_with(['\'', '"']))
        .then(|| Yaml::Colon.at(Span::of(start + before.len(), 1)))
}

/// The formula that an error is confined to: what follows the `- ` or the key on its line.
pub fn formula_at(source: &Source, error: &Error) -> Option<Unreadable> {
    let (cause, line) = (error.cause::<Yaml>()?.clone(), source.line_span(source.line(error.span)));
    let span = Span { start: value_start(source, line), end: line.end };
    let is_value = !source.slice(Span { start: line.start, end: span.start }).trim().is_empty();
    // That key changes the meaning of other lines.
    let is_value = is_value && !source.slice(line).contains("counting:");
    use Yaml::{Backslash, Colon, ColonOrIndentation, Flow, Leading, Quote};
    (is_value
        && matches!(cause, Leading(_) | Colon | ColonOrIndentation | Flow | Backslash | Quote))
    .then_some(Unreadable { span, cause, place: error.span })
}

fn tab(source: &Source, line: Span) -> Option<Error> {
    let mut indentation = source.slice(line).bytes().take_while(|b| b" \t-".contains(b));
    indentation.position(|b| b == b'\t').map(|i| Yaml::Tab.at(Span::of(line.start + i, 1)))
}

/// Where the text after a line's `- ` and `key: ` starts.
fn value_start(source: &Source, line: Span) -> usize {
    let text = source.slice(line).trim_start();
    let text = text.strip_prefix("- ").unwrap_or(text).trim_start();
    let is_key = |key: &str| key.starts_with(char::is_alphanumeric) && !key.contains(['{', '(']);
    let value =
        text.split_once(": ").filter(|(key, _)| is_key(key)).map_or(text, |(_, value)| value);
    line.end - value.trim_start().len()
}

fn leading_sign(source: &Source, line: Span) -> Option<Error> {
    let start = value_start(source, line);
    let value = source.slice(Span { start, end: line.end }).trim_end();
    let is_enclosed = |quote: char| value.ends_with(quote) && value.matches(quote).count() == 2;
    let cause = match value.chars().next()? {
        '|' | '>' if value[1..].chars().all(|c| "+-".contains(c)) => return None,
        '[' if value.ends_with(']') && value.contains('(') && !value.contains("] ->") => Yaml::Flow,
        quote @ ('\'' | '"') if is_enclosed(quote) => return None,
        '\'' | '"' => Yaml::Quote,
        sign if "[]{|>*&!%@`".contains(sign) => Yaml::Leading(sign),
        _ => return None,
    };
    Some(cause.at(Span::of(start, 1)))
}
