//! The operations of convex analysis, and a rule that stands as the argument of one.

use itertools::Itertools;

use crate::syntax::ast::{Analysis, ObjectKind, RuleGroup, Sort, Span};
use crate::syntax::error::{Cause, Misuse, Result};
use crate::syntax::lex::Token;
use crate::syntax::meaning::rule::{Draft, rules};
use crate::syntax::meaning::{Reader, number, variables};
use crate::syntax::parse::Node;

impl Reader<'_> {
    /// Nothing, if the arguments are too many.
    pub fn analysis(
        &mut self,
        analysis: Analysis,
        arguments: &[Node],
    ) -> Option<Result<ObjectKind>> {
        let (analysis, factors) = match (analysis, arguments) {
            (Analysis::Fitzpatrick(_), [_, p]) => {
                (number::order(p, self.scope.counting).map(Analysis::Fitzpatrick), &[][..])
            }
            (Analysis::Prox, [_, _]) | (_, [_]) => (Ok(analysis), &arguments[1..]),
            _ => return None,
        };
        Some(analysis.and_then(|analysis| {
            self.check_unmistakable(&arguments[..1])?;
            let operand = self.object(&arguments[0], Some(analysis.row().1))?;
            let factors = self.numbers(factors)?;
            Ok(ObjectKind::Analysis(analysis, operand.into(), self.closed(factors)?))
        }))
    }

    pub fn inline(&mut self, tokens: &[Token], span: Span, sort: Sort) -> Result<ObjectKind> {
        let draft = Draft { tokens: tokens.to_vec(), span, is_whole: true, ..Draft::default() };
        let rules = rules(draft, sort, &self.parameters, self.scope)?;
        let rule = rules.iter().exactly_one().map_err(|_| Misuse::Inline.at(span))?;
        let point = variables::free(variables::in_terms(&rule.x));
        if let Some((name, span)) = point.into_iter().find(|(name, _)| self.is_parameter(name)) {
            return Err(Misuse::Captured(name.to_owned()).at(span));
        }
        self.is_plain &= rule.is_plain;
        let used =
            rule.variables().into_iter().filter(|name| self.is_parameter(name)).collect_vec();
        self.mentions.extend(used.into_iter().map(|name| (name.to_owned(), span)));
        Ok(ObjectKind::Pieces(vec![RuleGroup { name: "1".to_owned(), rules }]))
    }
}
