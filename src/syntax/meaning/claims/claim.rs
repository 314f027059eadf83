//! Claims: an object, a verb, perhaps a second object, and perhaps `for`.

use itertools::Itertools;

use super::inequality::{is_about_points, with_norms};
use super::property::{self, Predicate, Verb};
use crate::syntax::ast::{
    Claim, Expr, ExprKind, Family, Object, ObjectKind, Sort, Span, Statement,
};
use crate::syntax::error::{Ambiguity, Cause, Misuse, Result};
use crate::syntax::lex::words::{self, Subject};
use crate::syntax::lex::{self, Kind, Token};
use crate::syntax::limits::Limit;
use crate::syntax::meaning::{Reader, condition, doubts, variables};
use crate::syntax::parse::{Clause, Grammar, Node, NodeKind, Parser};
use crate::syntax::scope::Scope;
use crate::syntax::yaml::Scalar;

/// The claim in its short form: with no name or source, and expected to be proved.
pub fn claim(scalar: &Scalar, scope: &Scope) -> Result<Claim> {
    let tokens = lex::tidy(lex::fold(lex::lex(scalar, scope)?, scope));
    let (announced, is_inequality) = (announced(&tokens, scope), is_about_points(&tokens, scope));
    let tokens = match is_inequality {
        true => words::classify(with_norms(tokens), Subject::Vectors, &announced, scope)?,
        false => words::classify(tokens, Subject::Objects, &announced, scope)?,
    };
    let (mut parser, grammar) =
        (Parser::new(&tokens, scalar.span, scope), Grammar::new(&tokens, scope));
    let mut reader = Reader::new(scope, &[], &tokens);
    let whole = |statement, negated, family, is_plain| Claim {
        statement,
        negated,
        family,
        counting: scope.counting,
        expect_refuted: false,
        name: None,
        source: None,
        text: scalar.text.split(['\n', '\r']).map(str::trim).join(" "),
        is_plain,
        span: scalar.span,
    };
    if is_inequality {
        let (statement, family, is_plain) = reader.inequality(&mut parser, &grammar)?;
        return Ok(whole(statement, false, family, is_plain && reader.is_plain));
    }

    let subject = parser.mapping()?;
    let predicates = property::predicates(&mut parser, &announced, scope)?;
    let is_binary =
        matches!(predicates[0].verb, Verb::Equal | Verb::Subset | Verb::Superset | Verb::Member);
    let other = is_binary.then(|| parser.mapping()).transpose()?;
    let clauses = parser.clauses()?;
    let family = reader.family(&clauses)?;
    let in_condition = std::mem::take(&mut reader.mentions);
    let ending =
        family.as_ref().map(|family| format!(" {}", scope.typed(family.span))).unwrap_or_default();
    let (mut parts, mut is_plain) = (Vec::new(), true);
    for Predicate { verb, negated, words, has_plain_words } in &predicates {
        scope.spend(if parts.is_empty() { 0 } else { tokens.len() }, scalar.span)?;
        let statement = reader.statement(verb, &subject, other.as_ref().unwrap_or(&subject))?;
        let text = format!("{} is {words}{ending}", scope.typed(subject.span));
        parts.push(Claim { text, ..whole(statement, *negated, family.clone(), true) });
        is_plain &= has_plain_words & verb.modulus().is_none_or(|node| grammar.modulus(node));
    }
    let (statement, negated) = match <[Claim; 1]>::try_from(parts) {
        Ok([only]) => (only.statement, only.negated),
        Err(parts) => (Statement::All(parts), false),
    };
    if let Some(family) = &family {
        reader.check_parameters(family, &in_condition)?;
        let values = statement.objects().into_iter().flat_map(values);
        doubts::check_constant(values, &family.condition)?;
    }

    // What looks like a point is a pair in `(0, 1) in T`, and an interval in `1 in (0, 2)`.
    let is_interval = subject.is_scalar && other.iter().any(|set| set.as_open_interval().is_some());
    let is_pair = statement.objects()[0].rules().any(|(_, rule)| rule.xs.is_some());
    is_plain &= reader.is_plain
        && !(is_interval || (is_pair && matches!(subject.kind, NodeKind::Tuple(_))))
        && grammar.claim([&subject].into_iter().chain(&other), &clauses);
    Ok(whole(statement, negated, family, is_plain))
}

/// The arguments and coordinates in an expression.
fn values(object: &Object) -> Vec<&Expr> {
    let points = object.rules().flat_map(|(_, rule)| variables::in_point(rule));
    let below = object.operands().into_iter().flat_map(values);
    object.numbers().iter().chain(points).chain(below).collect()
}

/// The variables after `for`, which must be known before a capital letter is taken for a name.
fn announced(tokens: &[Token], scope: &Scope) -> Vec<String> {
    let clauses = tokens.iter().skip_while(|token| token.kind != Kind::For);
    let words = clauses.filter_map(Token::word).filter(|&word| !scope.defines(word) && word != "R");
    words.filter_map(words::parameter).unique().take(Limit::PARAMETERS.1).collect()
}

impl Reader<'_> {
    /// Reads the clauses and makes their variables the parameters.
    pub fn family(&mut self, clauses: &[Clause]) -> Result<Option<Family>> {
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

    fn statement(&mut self, verb: &Verb, left: &Node, right: &Node) -> Result<Statement> {
        // Any other side settles by its dimension whether `(a, b)` can be a point.
        if matches!(verb, Verb::Subset | Verb::Superset) && right.as_open_interval().is_some() {
            self.check_unmistakable(std::slice::from_ref(left))?;
        }
        let (operator, set) = (Some(Sort::Operator), Some(Sort::Set));
        Ok(match verb {
            Verb::Monotone(order) => Statement::Monotone(self.object(left, operator)?, *order),
            Verb::Maximal(order) => Statement::Maximal(self.object(left, operator)?, *order),
            Verb::Convex => Statement::Convex(self.object(left, set)?),
            Verb::Closed => Statement::Closed(self.object(left, None)?),
            Verb::Has(notion, modulus) => {
                if let Some(letter @ Node { kind: NodeKind::Name(_) | NodeKind::Variable(_), .. }) =
                    modulus
                    && !matches!(&letter.kind, NodeKind::Variable(name) if self.is_parameter(name))
                {
                    return Err(self.scope.blame(Misuse::OpenConstant, letter.span));
                }
                let modulus = self.numbers(modulus.as_slice())?;
                // As in `e-strongly monotone`, for some ε.
                if let [Expr { kind: ExprKind::E, span }] = modulus[..] {
                    return Err(Ambiguity::Constant.at(span));
                }
                Statement::Has(self.object(left, operator)?, *notion, self.closed(modulus)?.pop())
            }
            Verb::Empty => {
                let (own, text) = (self.object(left, None)?, "∅".to_owned());
                let empty =
                    Object { kind: ObjectKind::Empty(self.sort(&own)), text, span: own.span };
                Statement::Equal(own, empty)
            }
            Verb::Equal | Verb::Subset | Verb::Superset => {
                let both = self.alike([left, right], None)?.into_iter().collect_tuple();
                match (verb, both.expect("there are two")) {
                    (Verb::Equal, (a, b)) => Statement::Equal(a, b),
                    (Verb::Subset, (a, b)) | (_, (b, a)) => Statement::Subset(a, b),
                }
            }
            Verb::Member => {
                let container = self.container(right, left)?;
                Statement::Member(self.element(left, &container)?, container)
            }
        })
    }

    pub fn check_parameters(&self, family: &Family, in_condition: &[(String, Span)]) -> Result<()> {
        let in_statement = self.mentions.iter().map(|(name, _)| name.as_str()).collect();
        let linked = variables::link(in_statement, &family.condition, &[]);
        let stray = in_condition.iter().find(|(name, _)| !linked.contains(name.as_str()));
        stray.map_or(Ok(()), |(name, span)| Err(Misuse::StrayParameter(name.clone()).at(*span)))
    }
}
