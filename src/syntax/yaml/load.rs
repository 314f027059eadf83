//! Builds the tree from the events of the YAML parser, and refuses what YAML would drop in
//! silence.
//!
//! The parser is a port of libyaml, whose dialect format 1 has. A parser of strict YAML 1.2
//! would refuse some of its files, such as those with a quoted rule continued at the margin.

use std::collections::HashMap;

use libyaml_safer::{Event, EventData, MappingStyle, Parser, SequenceStyle};

use super::mask::Masked;
use super::{Scalar, Style, Unreadable, YamlNode, YamlValue, advice};
use crate::syntax::ast::Span;
use crate::syntax::error::{Cause, Result, Yaml};
use crate::syntax::limits::{self, Limit};
use crate::syntax::source::Source;
use crate::syntax::suggest::shorten;

/// A formula that YAML cannot read is hidden from it, so that the rest of the file can be read.
pub fn load(source: &Source) -> Result<YamlNode> {
    let (mut hidden, mut first) = (Vec::new(), None);
    loop {
        let error = match load_without(source, &hidden) {
            Ok(root) => return Ok(root),
            Err(error) => error,
        };
        let next =
            advice::formula_at(source, &error).filter(|_| hidden.len() < limits::YAML_RETRIES);
        let error = first.take().unwrap_or(error);
        let Some(next) = next else { return Err(error) };
        hidden.push(next);
        first = Some(error);
    }
}

fn load_without(source: &Source, hidden: &[Unreadable]) -> Result<YamlNode> {
    let masked = Masked::new(source.text(), hidden)?;
    let mut parser = Parser::new();
    parser.set_input(masked.text.as_bytes());
    let (anchors, size) = Default::default();
    let mut loader = Loader { source, masked: &masked, hidden, parser, anchors, size };
    let mut root = None;
    loop {
        let event = loader.next()?;
        match event.data {
            EventData::StreamEnd => break,
            EventData::DocumentStart { .. } if root.is_some() => {
                return Err(Yaml::SecondDocument.at(Span::of(masked.offset(event.start_mark), 3)));
            }
            EventData::DocumentStart { .. } => root = loader.node(0)?,
            _ => {}
        }
    }
    let unused = loader.anchors.iter().filter(|(_, anchor)| !anchor.is_used);
    if let Some((name, anchor)) = unused.min_by_key(|(_, anchor)| anchor.span.start) {
        return Err(Yaml::UnusedAnchor(shorten(name)).at(anchor.span));
    }
    Ok(root.unwrap_or(YamlNode { value: YamlValue::Empty, span: Span::default(), flow: false }))
}

/// Nodes and bytes of text, with aliases expanded.
#[derive(Clone, Copy, Default)]
struct Size(usize, usize);

struct YamlAnchor {
    span: Span,
    node: YamlNode,
    size: Size,
    is_used: bool,
}

struct Loader<'a> {
    source: &'a Source,
    masked: &'a Masked,
    hidden: &'a [Unreadable],
    parser: Parser<&'a [u8]>,
    anchors: HashMap<String, YamlAnchor>,
    size: Size,
}

impl Loader<'_> {
    fn next(&mut self) -> Result<Event> {
        self.parser.parse().map_err(|error| advice::explain(self.source, self.masked, &error))
    }

    fn grow(&mut self, Size(nodes, bytes): Size, span: Span) -> Result<()> {
        self.size = Size(self.size.0 + nodes, self.size.1 + bytes);
        Limit::NODES.check(self.size.0, span)?;
        Limit::ALIASES.check(self.size.1, span)
    }

    /// The next node, unless the list or mapping ends here.
    fn node(&mut self, depth: usize) -> Result<Option<YamlNode>> {
        let Event { data, start_mark, end_mark, .. } = self.next()?;
        let [start, end] = [start_mark, end_mark].map(|mark| self.masked.offset(mark));
        let (before, span) = (self.size, Span::of(start, 1));
        Limit::YAML_NESTING.check(depth, span)?;
        let (anchor, node) = match data {
            EventData::Alias { anchor } => return self.alias(&anchor, span).map(Some),
            EventData::Scalar { anchor, value, style, .. } => {
                let start = start + anchor.as_ref().map_or(0, |name| 1 + name.len());
                (anchor, self.scalar(&value, style, Span { start, end })?)
            }
            EventData::SequenceStart { anchor, style, .. } => {
                let value = YamlValue::List(self.children(depth)?.into());
                (anchor, YamlNode { value, span, flow: style == SequenceStyle::Flow })
            }
            EventData::MappingStart { anchor, style, .. } => {
                let value = YamlValue::Map(super::entries(self.children(depth)?));
                (anchor, YamlNode { value, span, flow: style == MappingStyle::Flow })
            }
            _ => return Ok(None),
        };
        self.grow(Size(1, node.scalar().map_or(0, |scalar| scalar.text.len())), span)?;
        if let Some(name) = anchor {
            let span = Span::of(start, 1 + name.len());
            let size = Size(self.size.0 - before.0, self.size.1 - before.1);
            let anchor = YamlAnchor { span, node: node.clone(), size, is_used: false };
            if self.anchors.insert(name.clone(), anchor).is_some() {
                return Err(Yaml::RepeatedAnchor(shorten(&name)).at(span));
            }
        }
        Ok(Some(node))
    }

    fn children(&mut self, depth: usize) -> Result<Vec<YamlNode>> {
        std::iter::from_fn(|| self.node(depth + 1).transpose()).collect()
    }

    /// The nodes of an alias have the positions of its anchor's.
    fn alias(&mut self, name: &str, span: Span) -> Result<YamlNode> {
        let anchor = self.anchors.get_mut(name).ok_or_else(|| Yaml::Leading('*').at(span))?;
        anchor.is_used = true;
        let (node, size) = (anchor.node.clone(), anchor.size);
        self.grow(size, span).map(|()| node)
    }

    fn scalar(&self, value: &str, style: Style, place: Span) -> Result<YamlNode> {
        let is_here = |own: &&Unreadable| own.span.start < place.end && place.start < own.span.end;
        if let Some(own) = self.hidden.iter().find(is_here) {
            let value = YamlValue::Unreadable(own.clone().into());
            return Ok(YamlNode { value, span: own.span, flow: false });
        }
        if style == Style::Plain && matches!(value, "" | "~" | "null" | "Null" | "NULL") {
            return Ok(YamlNode { value: YamlValue::Empty, span: place, flow: false });
        }
        let scalar = Scalar::align(self.source.text(), place, value, style);
        let scalar = scalar.ok_or_else(|| Yaml::Unsupported.at(place))?;
        if style == Style::Plain && scalar.text.starts_with('!') {
            return Err(Yaml::Leading('!').at(Span::of(scalar.span.start, 1)));
        }
        Ok(YamlNode { span: scalar.span, value: YamlValue::Text(scalar.into()), flow: false })
    }
}
