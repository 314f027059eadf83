//! The entries of `operators`, `sets` and `functions`: their names, and their bodies in all three
//! shapes.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::display::Display;
use super::keys;
use crate::syntax::ast::{Definition, Object, ObjectKind, RuleGroup, Sort, Span};
use crate::syntax::error::{Cause, Error, Layout, Result, Yaml};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, Bracket, Kind, Token, spelling};
use crate::syntax::limits::Limit;
use crate::syntax::meaning;
use crate::syntax::scope::Scope;
use crate::syntax::suggest::shorten;
use crate::syntax::yaml::{Scalar, Style, YamlNode, YamlValue};

/// A definition whose body is yet to be read.
pub struct Declaration<'a> {
    name: String,
    parameters: Vec<String>,
    sort: Sort,
    key: Span,
    /// Absent if the name has two, or a piece of it may have strayed.
    body: Option<&'a YamlNode>,
    precedes_fault: bool,
}

/// Puts all names into the scope, so that a definition may use a later one.
pub fn declare<'a>(
    sections: [(Option<&'a YamlNode>, Sort); 3],
    scope: &mut Scope,
) -> Vec<Declaration<'a>> {
    let mut declarations: Vec<Declaration> = Vec::new();
    let (no_names, mut unnamed) = (Scope::new(scope.source), Vec::new());
    for (section, sort) in sections {
        let entries =
            section.map(|section| keys::entries(section, "entries of the form `Name: rule`"));
        for (key, body) in entries.and_then(|entries| scope.keep(entries)).unwrap_or_default() {
            // The names have an allowance of work of their own.
            if no_names.is_exhausted() {
                break;
            }
            let read = keys::key(key).and_then(|key| heading(key, &no_names));
            let last = declarations.len().checked_sub(1);
            let Ok((name, parameters)) = read.map_err(|error| unnamed.push((key, error, last)))
            else {
                continue;
            };
            if let Some(first) = scope.signature(&name) {
                let first = &mut declarations[first.index];
                first.body = None;
                scope.report_repeated("name", &name, first.key, key.span);
                continue;
            }
            scope.define(&name, parameters.len(), sort);
            let (key, body, precedes_fault) = (key.span, Some(body), false);
            declarations.push(Declaration { name, parameters, sort, key, body, precedes_fault });
        }
    }
    for (key, error, last) in unnamed {
        let error = misnamed(key.span, error, last, &mut declarations, scope);
        scope.report(error);
    }
    declarations
}

/// What is no name may be a piece of the definitions that it names, or of the `last` before it.
/// If it is neither, a word such as `sqrt` was meant to get another meaning than it has.
fn misnamed(
    key: Span,
    error: Error,
    last: Option<usize>,
    all: &mut [Declaration],
    scope: &mut Scope,
) -> Error {
    let text = scope.source.slice(key);
    let first = text.split(['.', '(', '[', ' ']).next().unwrap_or(text);
    let words =
        text.split(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || "_'".contains(c)));
    let owners = [first].into_iter().chain(words).filter_map(|word| scope.signature(word));
    let mut owners = owners.map(|owner| owner.index).collect_vec();
    let is_formula = error.cause::<Yaml>().is_some();
    owners.extend(last.filter(|_| (is_formula || is_part(text)) && !scope.defines(first)));
    let head = text.split(['(', '[']).next().unwrap_or_default().trim();
    if owners.is_empty() && !is_part(text) && words::parameter(head).is_none() {
        scope.refused.insert(words::variable(head).unwrap_or(head.to_owned()));
    }
    owners.iter().for_each(|&owner| all[owner].body = None);
    last.into_iter().for_each(|last| all[last].precedes_fault = true);
    match owners.first().filter(|_| !is_formula) {
        Some(&owner) => Layout::Strayed(shorten(text), all[owner].name.clone()).at(key),
        None => error,
    }
}

/// `Name` or `Name[a, b]`.
fn heading(key: &Scalar, no_names: &Scope) -> Result<(String, Vec<String>)> {
    let bad = || Layout::BadName(shorten(&key.text)).at(key.span);
    let tokens = lex::lex(key, no_names).map_err(|_| bad())?;
    let (first, rest) = tokens.split_first().ok_or_else(bad)?;
    let typed = no_names.source.slice(first.span);
    let name = match &first.kind {
        Kind::Word(name) => name,
        // `In` and `All` are keywords only while nothing has that name.
        _ if typed.bytes().all(|b| b.is_ascii_alphabetic()) => typed,
        _ => return Err(bad()),
    };
    if words::is_reserved(name) {
        return Err(Layout::Shadows(name.to_owned()).at(first.span));
    }
    let parameters = parameters(rest).ok_or_else(bad)?;
    Limit::PARAMETERS.check(parameters.len(), key.span)?;
    Ok((name.to_owned(), parameters))
}

/// Distinct variables in square brackets, or nothing at all.
fn parameters(tokens: &[Token]) -> Option<Vec<String>> {
    let [open, inside @ .., close] = tokens else { return tokens.is_empty().then(Vec::new) };
    if open.kind != Kind::Open(Bracket::Square) || close.kind != Kind::Close(Bracket::Square) {
        return None;
    }
    let parameter = |tokens: &[Token]| words::parameter(tokens.iter().exactly_one().ok()?.word()?);
    let parameters: Vec<_> =
        inside.split(|token| token.kind == Kind::Comma).map(parameter).collect::<Option<_>>()?;
    parameters.iter().all_unique().then_some(parameters)
}

/// Reads all bodies. A faulty `a: 2` was meant to give a value to the variable a of other rules.
pub fn read(declarations: &[Declaration], scope: &Scope) -> Vec<Definition> {
    let mut all = declarations.iter().map(|each| each.read(scope)).collect_vec();
    let is_faulty = |own: &Definition| matches!(own.body.kind, ObjectKind::Faulty);
    let letters: HashSet<_> = (declarations.iter().zip(&all))
        .filter(|(own, read)| is_faulty(read) && own.body.is_some_and(|body| !has_rule(body)))
        .filter_map(|(own, _)| words::variable(&own.name))
        .collect();
    for k in 0..all.len() {
        let is_cut = all.get(k + 1).is_some_and(|next| next.sort == all[k].sort && is_faulty(next));
        let lacks_part = is_cut && is_part(&all[k + 1].name);
        let own = &mut all[k];
        own.precedes_fault |= is_cut;
        let is_used =
            |name: &str| letters.contains(name) && own.parameters.iter().all(|own| own != name);
        if lacks_part || (!letters.is_empty() && own.body.variables().into_iter().any(is_used)) {
            (own.body.kind, own.is_plain) = (ObjectKind::Faulty, true);
        }
    }
    all
}

fn has_rule(body: &YamlNode) -> bool {
    const SIGNS: [&str; 6] = ["->", "→", "↦", "mapsto", ")=", ") ="];
    match &body.value {
        YamlValue::Text(own) => SIGNS.iter().any(|sign| own.text.contains(sign)),
        YamlValue::List(items) => items.iter().any(has_rule),
        YamlValue::Map(entries) => entries.iter().any(|(_, value)| has_rule(value)),
        _ => false,
    }
}

impl Declaration<'_> {
    fn read(&self, scope: &Scope) -> Definition {
        let before = scope.error_count();
        let body = self.body.and_then(|body| self.object(body, scope));
        let is_sound = scope.error_count() == before && !scope.is_full() && !scope.is_exhausted();
        let (name, parameters) = (self.name.clone(), self.parameters.clone());
        let faulty = Object { kind: ObjectKind::Faulty, text: name.clone(), span: self.key };
        let (body, is_plain) = body.filter(|_| is_sound).unwrap_or((faulty, true));
        Definition {
            name,
            parameters,
            sort: self.sort,
            body,
            is_plain,
            precedes_fault: self.precedes_fault,
        }
    }

    fn object(&self, body: &YamlNode, scope: &Scope) -> Option<(Object, bool)> {
        scope.attempt(|| self.check_flow(body))?;
        let pieces = match &body.value {
            YamlValue::Map(entries) if !entries.is_empty() => self.named_pieces(entries, scope),
            YamlValue::Text(scalar) if !scalar.text.is_empty() => {
                let (tokens, sort) = (scope.keep(lex::lex(scalar, scope))?, Some(self.sort));
                let folded = lex::fold(tokens.clone(), scope);
                if self.is_expression(&folded, scope) {
                    let read =
                        meaning::expression(folded, body.span, sort, &self.parameters, scope);
                    return scope.keep(read);
                }
                let mut display = Display::new(&self.name, self.sort, scope);
                scope.keep(display.feed(0, scalar, tokens))?;
                self.finish(display, body.span, scope)
            }
            _ => self.listed_pieces(body, scope),
        };
        let rules = || pieces.iter().flat_map(|piece| &piece.rules);
        scope.keep(meaning::check_dimensions(rules()))?;
        scope.keep(rules().exactly_one().map_or(Ok(()), |only| meaning::check_lone_point(only)))?;
        let typed = body.scalar().map(|scalar| (scalar.text.clone(), scalar.span));
        let (text, span) = typed.unwrap_or((self.name.clone(), self.key));
        Some((Object { kind: ObjectKind::Pieces(pieces), text, span }, true))
    }

    /// Tells `construct(T0, 2)` from a rule.
    fn is_expression(&self, tokens: &[Token], scope: &Scope) -> bool {
        let first = tokens.first().and_then(Token::word).filter(|word| !scope.defines(word));
        if first.is_some_and(|word| spelling::is_reserved_call(&word.to_lowercase())) {
            return true;
        }
        let mut depth = 0_usize;
        let is_rule = tokens.iter().any(|token| {
            depth += usize::from(token.kind == Kind::Open(Bracket::Curly));
            depth = depth.saturating_sub(usize::from(token.kind == Kind::Close(Bracket::Curly)));
            depth == 0
                && matches!(token.kind, Kind::Arrow | Kind::For | Kind::Compare(_) | Kind::In)
        });
        let is_name = |token: &Token| {
            matches!(token.kind, Kind::Name(_) | Kind::Table(..) | Kind::Matrix | Kind::Empty)
        };
        !is_rule
            && words::classify(tokens.to_vec(), Subject::Objects, &self.parameters, scope)
                .is_ok_and(|tokens| tokens.iter().any(is_name))
    }

    /// Refuses `[…]` and `{…}` where YAML has cut rules at their commas, or may have.
    fn check_flow(&self, node: &YamlNode) -> Result<()> {
        let is_doubtful = |item: &YamlNode| {
            let is_plain = item.scalar().is_some_and(|item| item.style == Style::Plain);
            keys::is_cut(item)
                || matches!(item.value, YamlValue::Empty)
                || (is_plain && self.sort == Sort::Set)
        };
        let is_cut = match &node.value {
            YamlValue::List(items) => items.iter().any(is_doubtful),
            YamlValue::Map(entries) => entries.iter().any(|(_, value)| is_doubtful(value)),
            _ => false,
        };
        if node.flow && is_cut { Err(Yaml::Flow.at(node.span)) } else { Ok(()) }
    }

    fn named_pieces(&self, entries: &[(YamlNode, YamlNode)], scope: &Scope) -> Vec<RuleGroup> {
        let mut places = HashMap::new();
        let mut pieces = Vec::new();
        for (key, value) in entries {
            let Some(name) = scope.attempt(|| keys::key(key)) else { continue };
            let name = &*name.text;
            if let Some(first) = places.insert(name, key.span) {
                scope.report_repeated("piece", name, first, key.span);
            }
            let items =
                scope.keep(self.check_flow(value)).map(|()| self.listed_pieces(value, scope));
            let rules = items.into_iter().flatten().flat_map(|piece| piece.rules).collect_vec();
            if is_condition(name, rules.iter().all(|rule| rule.condition.is_some())) {
                scope.report(Layout::ConditionAsName(shorten(name)).at(key.span));
            }
            pieces.push(RuleGroup { name: name.to_owned(), rules });
        }
        pieces
    }

    fn listed_pieces(&self, node: &YamlNode, scope: &Scope) -> Vec<RuleGroup> {
        let mut display = Display::new(&self.name, self.sort, scope);
        for (index, item) in keys::items(node).iter().enumerate() {
            let feed = || {
                let scalar = keys::formula(item, "a rule")?;
                display.feed(index, scalar, lex::lex(scalar, scope)?)
            };
            if scope.attempt(feed).is_none() {
                display.skip();
            }
        }
        self.finish(display, node.span, scope)
    }

    /// One piece for each item that holds a rule, named by the item's number.
    fn finish(&self, display: Display, span: Span, scope: &Scope) -> Vec<RuleGroup> {
        let drafts = display.finish(span);
        let read = |(_, draft)| {
            scope.attempt(|| meaning::rules(draft, self.sort, &self.parameters, scope))
        };
        let piece = |(item, drafts): (usize, itertools::Group<_, _, _>)| RuleGroup {
            name: (item + 1).to_string(),
            rules: drafts.filter_map(read).flatten().collect(),
        };
        drafts.into_iter().chunk_by(|(item, _)| *item).into_iter().map(piece).collect()
    }
}

/// Whether the key of a faulty entry speaks of the definition above it.
fn is_part(key: &str) -> bool {
    let is_word =
        ["dom", "domain", "on", "condition", "constraint"].contains(&&*key.to_lowercase());
    is_word || is_condition(key, false) || !key.starts_with(char::is_alphabetic)
}

/// Like `x > 0`; or, unless the rules have their own, like `otherwise` or `x in [0, 1]`.
fn is_condition(name: &str, has_own: bool) -> bool {
    let first = name.split(' ').next().and_then(|word| spelling::keyword(&word.to_lowercase()));
    let is_worded = matches!(first, Some(Kind::Otherwise | Kind::For)) || name.contains(" in ");
    name.contains(['<', '>', '=', '≤', '≥', '≠', '∈'])
        || (!has_own && (is_worded || name.contains('\\')))
}
