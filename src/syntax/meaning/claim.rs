//! Claims: an object, a verb, perhaps a second object, and perhaps `for`.

use itertools::Itertools;

use super::property::{self, Verb};
use super::{Reader, condition, doubts, variables};
use crate::syntax::ast::{Claim, Expr, Family, Object, ObjectKind, Sort, Span, Statement};
use crate::syntax::error::{Cause, Limit, Misuse, Result};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, Kind, Token};
use crate::syntax::limits;
use crate::syntax::parse::{Clause, Grammar, Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::yaml::Scalar;

/// The claim in its short form: with no name or source, and expected to be proved.
pub fn claim(scalar: &Scalar, scope: &Scope) -> Result<Claim> {
    let tokens = lex::tidy(lex::lex(scalar, scope)?);
    let announced = announced(&tokens, scope);
    let tokens = words::classify(tokens, Subject::Objects, &announced, scope)?;
    let mut parser = Parser::new(&tokens, scalar.span, scope);
    let subject = parser.mapping()?;
    let first = parser.ahead(0).span;
    let (verb, negated) = property::verb(&mut parser, scope)?;
    let typed_verb = scope.typed(parser.since(first));
    let is_binary = matches!(verb, Verb::Equal | Verb::Subset | Verb::Superset | Verb::Member);
    let other = is_binary.then(|| parser.mapping()).transpose()?;
    let (clauses, mut reader) = (parser.clauses()?, Reader::new(scope, &[], &tokens));
    let family = reader.family(&clauses)?;
    let in_condition = std::mem::take(&mut reader.mentions);
    let statement = reader.statement(verb, &subject, other.as_ref().unwrap_or(&subject))?;
    if let Some(family) = &family {
        reader.check_parameters(family, &in_condition)?;
        let values = statement.objects().into_iter().flat_map(values);
        doubts::check_constant(values, &family.condition)?;
    }
    // What looks like a point is a pair in `(0, 1) in T`, and an interval in `1 in (0, 2)`.
    let is_interval = subject.is_scalar && other.iter().any(|set| set.as_open_interval().is_some());
    let is_pair = statement.objects()[0].rules().any(|(_, rule)| rule.xs.is_some());
    let is_plain = property::is_plain(&typed_verb)
        && !(is_interval || (is_pair && matches!(subject.kind, NodeKind::Tuple(_))))
        && Grammar::new(&tokens, scope).claim([&subject].into_iter().chain(&other), &clauses);
    let text = scalar.text.split(['\n', '\r']).map(str::trim).join(" ");
    Ok(Claim {
        statement,
        negated,
        family,
        expect_refuted: false,
        name: None,
        source: None,
        text,
        is_plain,
        span: scalar.span,
    })
}

/// The arguments and coordinates in an expression.
fn values(object: &Object) -> Vec<&Expr> {
    let own = match &object.kind {
        ObjectKind::Defined(_, values) | ObjectKind::Image(_, values) => &values[..],
        _ => &[],
    };
    let points = object.rules().flat_map(|(_, rule)| variables::in_point(rule));
    let below = object.operands().into_iter().flat_map(values);
    own.iter().chain(points).chain(below).collect()
}

/// The variables after `for`, which must be known before a capital letter is taken for a name.
fn announced(tokens: &[Token], scope: &Scope) -> Vec<String> {
    let clauses = tokens.iter().skip_while(|token| token.kind != Kind::For);
    let words = clauses.filter_map(Token::word).filter(|&word| !scope.defines(word) && word != "R");
    words.filter_map(words::parameter).unique().take(limits::PARAMETERS).collect()
}

impl Reader<'_> {
    /// Reads the clauses and makes their variables the parameters.
    fn family(&mut self, clauses: &[Clause]) -> Result<Option<Family>> {
        let Some(span) = clauses.iter().map(|clause| clause.span).reduce(Span::to) else {
            return Ok(None);
        };
        let typed = condition::all(clauses.iter().map(|clause| self.clause(clause)).try_collect()?);
        let asking = typed.conjuncts().iter().filter(|part| condition::only_names(part).is_none());
        let bounded = variables::names(asking.flat_map(variables::in_condition));
        let condition = condition::without_idle(&typed, |name| bounded.contains(name));
        let condition = condition.expect("a variable is idle only beside another condition");
        let uses = variables::free(variables::in_condition(&condition));
        self.parameters =
            uses.into_iter().map(|(name, _)| name).unique().map(str::to_owned).collect();
        Limit::PARAMETERS.check(self.parameters.len(), span)?;
        Ok(Some(Family { parameters: self.parameters.clone(), condition, span }))
    }

    fn statement(&mut self, verb: Verb, left: &Node, right: &Node) -> Result<Statement> {
        // Any other side settles by its dimension whether `(a, b)` can be a point.
        if matches!(verb, Verb::Subset | Verb::Superset) && right.as_open_interval().is_some() {
            self.check_unmistakable(std::slice::from_ref(left))?;
        }
        let mut object = |node, sort| self.object(node, sort);
        let (operator, set) = (Some(Sort::Operator), Some(Sort::Set));
        Ok(match verb {
            Verb::Monotone(order) => Statement::Monotone(object(left, operator)?, order),
            Verb::Maximal(order) => Statement::Maximal(object(left, operator)?, order),
            Verb::Convex => Statement::Convex(object(left, set)?),
            Verb::Equal => Statement::Equal(object(left, None)?, object(right, None)?),
            Verb::Subset => Statement::Subset(object(left, None)?, object(right, None)?),
            Verb::Superset => Statement::Subset(object(right, None)?, object(left, None)?),
            Verb::Member => {
                let container = self.container(right, left)?;
                Statement::Member(self.element(left, &container)?, container)
            }
        })
    }

    fn check_parameters(&self, family: &Family, in_condition: &[(String, Span)]) -> Result<()> {
        let in_statement = self.mentions.iter().map(|(name, _)| name.as_str()).collect();
        let linked = variables::link(in_statement, &family.condition, &[]);
        let stray = in_condition.iter().find(|(name, _)| !linked.contains(name.as_str()));
        stray.map_or(Ok(()), |(name, span)| Err(Misuse::StrayParameter(name.clone()).at(*span)))
    }
}
