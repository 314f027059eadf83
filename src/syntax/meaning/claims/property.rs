//! The words of a claim between its two objects, or after its one.

use itertools::Itertools;

use crate::syntax::ast::{Comparison, Notion, Order};
use crate::syntax::error::{Ambiguity, Cause, Notation, Result};
use crate::syntax::lex::{Gap, Kind, Token};
use crate::syntax::meaning::number;
use crate::syntax::parse::{Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::suggest::nearest;

const NOUNS: &str = "operator|graph|map|mapping";

pub enum Verb {
    Monotone(Order),
    Maximal(Order),
    Has(Notion, Option<Node>),
    Convex,
    Closed,
    Empty,
    Equal,
    Subset,
    Superset,
    Member,
}

impl Verb {
    pub fn modulus(&self) -> Option<&Node> {
        if let Verb::Has(_, modulus) = self { modulus.as_ref() } else { None }
    }
}

pub struct Predicate {
    pub verb: Verb,
    pub negated: bool,
    /// As typed, with any `not`.
    pub words: String,
    pub has_plain_words: bool,
}

/// Reads a relation's sign, or all that is said after `is`.
pub fn predicates(
    parser: &mut Parser,
    parameters: &[String],
    scope: &Scope,
) -> Result<Vec<Predicate>> {
    let start = parser.ahead(0).span;
    let has_is = parser.eat(&Kind::Is);
    let mut words = Words { parser, scope, has_a: parameters.iter().any(|name| name == "a") };
    let is_neither = has_is && words.eat("neither");
    let mut negated = is_neither || words.parser.eat(&Kind::Not);
    if let Some((verb, negated)) = words.relation(has_is, negated)? {
        let words = scope.typed(words.parser.since(start));
        let has_plain_words =
            ["=", "!=", "subset", "not subset", "in", "not in"].contains(&&*words);
        return Ok(vec![Predicate { verb, negated, words, has_plain_words }]);
    }
    let (mut all, mut is_plain) = (Vec::new(), !is_neither);
    loop {
        let start = words.parser.ahead(0).span;
        let flips = words.eat("nonempty") || (words.next() == "non" && words.eat_nonempty());
        let verb = if flips { Verb::Empty } else { words.property()? };
        let typed = scope.typed(words.parser.since(start));
        let has_plain_words = is_plain && is_plain_property(&verb, &typed);
        let own = format!("{}{typed}", if negated { "not " } else { "" });
        all.push(Predicate { verb, negated: negated != flips, words: own, has_plain_words });

        let (joint, span) = (words.next().to_lowercase(), words.parser.ahead(0).span);
        let is_list = *words.parser.peek() == Kind::Comma && words.sees_word(1);
        if !(is_list || words.parser.ahead(0).kind == Kind::And || joint == "but" || joint == "nor")
        {
            return Ok(all);
        }
        words.parser.advance();
        let is_but = joint == "but" || (is_list && words.eat("but"));
        let is_nor = joint == "nor";
        let has_is = words.parser.eat(&Kind::Is);
        let has_not = words.parser.eat(&Kind::Not);
        // `not P and Q` could deny both together, and `P nor Q` either.
        if (negated && !(is_but || is_nor || has_not || has_is))
            || (is_nor && (!negated || has_not))
        {
            return Err(Ambiguity::Negation.at(span));
        }
        (negated, is_plain) = (has_not || is_nor, !(is_list || is_nor || has_is));
    }
}

fn is_plain_property(verb: &Verb, typed: &str) -> bool {
    let without_p =
        typed.trim_start_matches("maximal ").trim_start_matches(|c: char| c.is_ascii_digit());
    match verb {
        Verb::Has(notion, None) => typed == notion.row().name,
        Verb::Has(notion, Some(_)) => {
            !typed.starts_with("a ") && typed.ends_with(&format!("-{}", notion.row().name))
        }
        _ => {
            ["convex", "closed", "empty", "monotone", "cyclically monotone", "-cyclically monotone"]
                .contains(&without_p)
        }
    }
}

/// The words without case, spaces, hyphens and LaTeX's marks.
fn squashed(words: &str) -> String {
    let words = words.to_lowercase().replace("\\ast", "*").replace('∗', "*");
    words.chars().filter(|c| c.is_alphanumeric() || *c == '*').collect()
}

struct Words<'a, 'p> {
    parser: &'a mut Parser<'p>,
    scope: &'a Scope<'a>,
    /// Whether `a` is a parameter as well as an article.
    has_a: bool,
}

impl Words<'_, '_> {
    fn next(&self) -> &str {
        let token = self.parser.ahead(0);
        if token.kind == Kind::End { "?" } else { self.scope.source.slice(token.span) }
    }

    /// Moves past any of the `spellings`, which have `|` between them.
    fn eat(&mut self, spellings: &str) -> bool {
        let found = spellings.split('|').any(|word| word.eq_ignore_ascii_case(self.next()));
        found.then(|| self.parser.advance()).is_some()
    }

    fn expect(&mut self, word: &str) -> Result<()> {
        const WORDS: [&str; 6] =
            ["maximal", "cyclically", "monotone", "convex", "closed", "subset"];
        if self.eat(word) {
            return Ok(());
        }
        // What is unknown in `1/2-inverse strongly monotone` is its first word.
        let mut own = self.parser.rest().iter().take_while(|token| !token.kind.joins());
        let first = own.position(|token| matches!(&token.kind, Kind::Name(word) if word.len() > 2));
        self.parser.skip(first.unwrap_or(0));
        let notions = Notion::ALL.into_iter().flat_map(|notion| notion.row().name.split(' '));
        // Two slips from one notion lies another: `coercive`, `hypermonotone`, `premonotone`.
        let notions = notions.filter(|word| strsim::osa_distance(word, self.next()) <= 1);
        let others =
            WORDS.into_iter().chain(notions).filter(|word| !word.eq_ignore_ascii_case(self.next()));
        Err(Notation::UnknownProperty(nearest(self.next(), others)).at(self.parser.ahead(0).span))
    }

    fn sees_word(&self, offset: usize) -> bool {
        let clause =
            self.parser.rest().iter().skip(offset).take_while(|token| token.kind != Kind::For);
        let kinds = clause.map(|token| &token.kind).collect_vec();
        let end = kinds.iter().position(|kind| matches!(kind, Kind::Compare(_) | Kind::In));
        kinds[..end.unwrap_or(kinds.len())]
            .iter()
            .any(|kind| matches!(kind, Kind::Name(_) | Kind::Empty))
    }

    /// The rest of `non-empty`.
    fn eat_nonempty(&mut self) -> bool {
        let found =
            self.parser.ahead(1).kind == Kind::Minus && self.parser.ahead(2).kind == Kind::Empty;
        self.parser.skip(if found { 3 } else { 0 });
        found
    }

    /// A verb that takes a second object, and whether it is negated.
    fn relation(&mut self, has_is: bool, negated: bool) -> Result<Option<(Verb, bool)>> {
        if has_is && self.parser.ahead(1).kind == Kind::Subset {
            self.eat("a");
        } else if has_is && self.eat("equal") {
            return self.expect("to").map(|()| Some((Verb::Equal, negated)));
        } else if has_is && self.eat("contained") {
            return self.expect("in").map(|()| Some((Verb::Subset, negated)));
        }
        let (verb, negated) = match self.parser.peek() {
            Kind::Compare(Comparison::Equal) => (Verb::Equal, negated),
            Kind::Compare(Comparison::NotEqual) if !negated => (Verb::Equal, true),
            Kind::Subset => (Verb::Subset, negated),
            Kind::Superset => (Verb::Superset, negated),
            Kind::In => (Verb::Member, negated),
            _ if has_is => return Ok(None),
            Kind::Compare(_) if !negated => {
                return Err(Notation::Inequality.at(self.parser.ahead(0).span));
            }
            Kind::And | Kind::Comma => {
                return Err(self
                    .parser
                    .unexpected("one subject for each claim, then `is`, `=` or `in`"));
            }
            _ => return Err(self.parser.unexpected("`is`, `=`, `!=`, `subset` or `in`")),
        };
        self.parser.advance();
        self.eat(if matches!(verb, Verb::Subset) { "of" } else { "" });
        Ok(Some((verb, negated)))
    }

    /// The notion that some tokens start with, and how many its words are.
    fn notion(&self, tokens: &[Token]) -> Option<(Notion, usize)> {
        let is_word = |token: &Token| !matches!(token.kind, Kind::Minus | Kind::Open(_));
        let named = |count: usize| {
            let words = &tokens[..count];
            let typed =
                squashed(&words.iter().map(|token| self.scope.source.slice(token.span)).join(""));
            let typed = match &*typed {
                "rectangular" => "3*monotone",
                "lipschitzcontinuous" | "lipschitzian" => "lipschitz",
                typed => typed,
            };
            let found = Notion::ALL.into_iter().find(|notion| squashed(notion.row().name) == typed);
            found
                .filter(|_| is_word(&words[0]) && matches!(words[count - 1].kind, Kind::Name(_)))
                .map(|notion| (notion, count))
        };
        (1..=tokens.len().min(8)).rev().find_map(named)
    }

    /// `cocoercive` or `1/2-cocoercive`: the constant is all that stands before the hyphen.
    fn neighbour(&mut self) -> Result<Option<Verb>> {
        let tokens = self.parser.rest();
        let end = tokens
            .iter()
            .position(|token| matches!(&token.kind, Kind::Name(word) if word.len() > 1));
        let hyphens =
            tokens[..end.unwrap_or(0)].iter().positions(|token| token.kind == Kind::Minus);
        let mut starts = [0].into_iter().chain(hyphens.map(|at| at + 1));
        let Some((start, (notion, count))) =
            starts.find_map(|at| Some((at, self.notion(&tokens[at..])?)))
        else {
            return Ok(None);
        };
        let constant = |hyphen: usize| {
            let mut parser = Parser::new(&tokens[..hyphen], tokens[hyphen].span, self.scope);
            let node = parser.set()?;
            parser.finish("a hyphen and a property")?;
            match notion.row().modulus {
                Some(_) => Ok(node),
                None => Err(Notation::NoConstant(notion.row().name).at(node.span)),
            }
        };
        let modulus = start.checked_sub(1).map(constant).transpose()?;
        self.parser.skip(start + count);
        self.eat(NOUNS);
        Ok(Some(Verb::Has(notion, modulus)))
    }

    fn property(&mut self) -> Result<Verb> {
        let next = self.parser.ahead(1);
        let is_factor = !matches!(next.kind, Kind::Name(_) | Kind::Number(_) | Kind::Empty);
        let is_operand =
            next.gap == Gap::None || !(next.kind.starts_factor() || next.kind == Kind::Empty);
        if self.next() == "a" && self.has_a && is_factor && !is_operand {
            return Err(Ambiguity::Article.at(self.parser.ahead(0).span));
        } else if !(self.next() == "a" && self.has_a && is_operand) {
            self.eat("a|an");
        }
        for (word, verb) in
            [("convex", Verb::Convex), ("closed", Verb::Closed), ("empty", Verb::Empty)]
        {
            if self.eat(word) {
                self.eat("set");
                return Ok(verb);
            }
        }
        if let Some(verb) = self.neighbour()? {
            return Ok(verb);
        }
        let is_maximal = self.eat("maximal|maximally");
        if is_maximal && self.parser.ahead(0).gap == Gap::None {
            self.parser.eat(&Kind::Minus);
        }
        let (span, p) = (self.parser.ahead(0).span, self.count());
        let order = match (p, self.eat("cyclically|cyclic")) {
            (p, true) => {
                self.parser.eat(&Kind::Minus);
                p.transpose()?.map_or(Order::Every, Order::Finite)
            }
            (None, false) => Order::Finite(1),
            (Some(p), false) => {
                self.expect("monotone")?;
                let p = p?;
                return Err(Ambiguity::Order(self.scope.counting.number(p), p + 1).at(span));
            }
        };
        self.expect("monotone")?;
        self.eat(NOUNS);
        Ok(if is_maximal { Verb::Maximal(order) } else { Verb::Monotone(order) })
    }

    /// The `2-` of `2-cyclically`.
    fn count(&mut self) -> Option<Result<usize>> {
        let [first, second] = [0, 1].map(|i| self.parser.ahead(i));
        let p = match (&first.kind, &second.kind) {
            (Kind::Minus, Kind::Number(_)) => {
                Err(Notation::LowOrder(self.scope.counting.number(1))
                    .at(first.span.to(second.span)))
            }
            (Kind::Variable(_) | Kind::Infinity, Kind::Minus) => {
                Err(Notation::OpenOrder.at(first.span))
            }
            (Kind::Number(p), _) => number::order(
                &Node::new(NodeKind::Number(p.clone()), first.span),
                self.scope.counting,
            ),
            _ => return None,
        };
        self.parser.skip(1 + usize::from(first.kind == Kind::Minus));
        self.parser.eat(&Kind::Minus);
        Some(p)
    }
}
