//! Reads YAML nodes as records, lists and texts, and says what YAML did if they are not.

use crate::syntax::error::{Cause, Layout, Result, Yaml};
use crate::syntax::scope::Scope;
use crate::syntax::suggest::{nearest, shorten};
use crate::syntax::yaml::{Scalar, Style, YamlNode, YamlValue};

/// The value of each of the `keys` in a mapping. Any other key, and a repeated one, is an error.
pub fn fields<'a, const N: usize>(
    node: &'a YamlNode,
    keys: [&str; N],
    scope: &Scope,
) -> [Option<&'a YamlNode>; N] {
    let mut found: [Option<&(YamlNode, YamlNode)>; N] = [None; N];
    let entries = scope.keep(entries(node, "keys such as `operators:` and `claims:`"));
    for entry in entries.unwrap_or_default() {
        let Some(key) = scope.keep(key(&entry.0)).filter(|_| !scope.is_full()) else { continue };
        match keys.iter().position(|known| *known == key.text).map(|index| &mut found[index]) {
            None => scope.report(unknown_key(&key.text, &keys).at(key.span)),
            Some(Some((first, _))) => scope.report_repeated("key", &key.text, first.span, key.span),
            Some(vacant) => *vacant = Some(entry),
        }
    }
    found.map(|entry| entry.map(|(_, value)| value))
}

fn unknown_key(key: &str, keys: &[&str]) -> Layout {
    match nearest(key, keys.iter().copied()).0 {
        Some(meant) => Layout::MistypedKey { key: shorten(key), meant },
        None => Layout::UnknownKey { key: shorten(key), keys: keys.join(", ") },
    }
}

/// The entries of a mapping, which may be empty.
pub fn entries<'a>(node: &'a YamlNode, wanted: &'static str) -> Result<&'a [(YamlNode, YamlNode)]> {
    match &node.value {
        YamlValue::Map(entries) => Ok(entries),
        YamlValue::Empty => Ok(&[]),
        YamlValue::Unreadable(own) => Err(own.error()),
        YamlValue::List(items) if items.is_empty() => Ok(&[]),
        _ => Err(Layout::Expected(wanted).at(node.span)),
    }
}

/// The items of a list; anything else but an empty value is the only item.
pub fn items(node: &YamlNode) -> &[YamlNode] {
    match &node.value {
        YamlValue::List(items) => items,
        YamlValue::Empty => &[],
        _ => std::slice::from_ref(node),
    }
}

/// A key, unless it is the first half of a formula that has a colon in it.
pub fn key(node: &YamlNode) -> Result<&Scalar> {
    let key = text(node, "a name")?;
    let is_formula =
        key.text.contains("->") || key.text.contains(['→', '↦']) || has_open_bracket(&key.text);
    if is_formula && key.style == Style::Plain { Err(Yaml::Colon.at(key.span)) } else { Ok(key) }
}

fn has_open_bracket(text: &str) -> bool {
    text.matches(['(', '{']).count() > text.matches([')', '}']).count()
}

/// Whether an item of a flow list is what is left of a formula cut at a comma.
pub fn is_cut(item: &YamlNode) -> bool {
    item.scalar().is_some_and(|item| item.style == Style::Plain && has_open_bracket(&item.text))
}

fn is_blank(node: &YamlNode) -> bool {
    matches!(node.value, YamlValue::Empty)
        || node.scalar().is_some_and(|scalar| scalar.text.is_empty())
}

pub fn text<'a>(node: &'a YamlNode, wanted: &'static str) -> Result<&'a Scalar> {
    match &node.value {
        _ if is_blank(node) => Err(Layout::Empty(wanted).at(node.span)),
        YamlValue::Text(scalar) => Ok(scalar),
        YamlValue::Unreadable(own) => Err(own.error()),
        YamlValue::List(_) if node.flow => Err(Yaml::Leading('[').at(node.span)),
        YamlValue::Map(_) if node.flow => Err(Yaml::Leading('{').at(node.span)),
        _ => Err(Layout::Expected(wanted).at(node.span)),
    }
}

/// The text of a rule or a claim.
pub fn formula<'a>(node: &'a YamlNode, wanted: &'static str) -> Result<&'a Scalar> {
    match &node.value {
        YamlValue::List(_) => Err(Yaml::NestedList.at(node.span)),
        YamlValue::Map(entries) if !node.flow && entries.iter().all(|(name, _)| is_word(name)) => {
            Err(Layout::PieceInList.at(node.span))
        }
        YamlValue::Map(entries) => {
            Err(Yaml::Colon.at(entries.first().map_or(node.span, |(key, _)| key.span)))
        }
        _ => text(node, wanted),
    }
}

fn is_word(node: &YamlNode) -> bool {
    node.scalar().is_some_and(|scalar| scalar.text.chars().all(|c| c.is_alphanumeric() || c == '_'))
}

/// An optional title, name or source.
pub fn label(node: Option<&YamlNode>, scope: &Scope) -> Option<String> {
    let node = node.filter(|node| !is_blank(node))?;
    scope.keep(text(node, "one text")).map(|label| label.text.clone())
}
