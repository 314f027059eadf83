//! The smallest parts of a formula: numbers, variables, calls, roots, fractions and names.

use super::{Node, NodeKind, Parser};
use crate::number::Num;
use crate::syntax::ast::{Hull, Span};
use crate::syntax::error::{Ambiguity, Cause, Notation, Result};
use crate::syntax::lex::{Bracket, Function, Gap, Kind, PARTIAL};

/// `T[a].G(x)` has the most suffixes that make sense.
const SUFFIXES: usize = 4;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Node> {
        let kind = match self.peek() {
            Kind::Number(value) => NodeKind::Number(value.clone()),
            &Kind::Vulgar(above, below) => fraction(above, numeral(below, self.ahead(0).span)),
            Kind::Variable(name) => NodeKind::Variable(name.clone()),
            Kind::Pi => NodeKind::Pi,
            Kind::E => NodeKind::E,
            Kind::Infinity => NodeKind::Infinity,
            Kind::Empty => NodeKind::Empty,
            Kind::Inline(tokens) => NodeKind::Inline(tokens.clone()),
            Kind::Reals(half) => NodeKind::Reals(*half),
            _ => return self.nested(Self::compound),
        };
        Ok(Node::new(kind, self.advance()))
    }

    fn compound(&mut self) -> Result<Node> {
        let start = self.ahead(0).span;
        let kind = match self.peek().clone() {
            Kind::Name(name) => return self.name(NodeKind::Name(name)),
            Kind::Table(path, columns) => return self.name(NodeKind::Table(path, columns)),
            Kind::Function(function) => self.call(function),
            Kind::Hull(hull) => self.hull(hull),
            Kind::Radical(index) => self.radical(index),
            Kind::LatexRoot => self.latex_root(),
            Kind::LatexFraction => self.latex_fraction(),
            Kind::Bar => self.bars(),
            Kind::DoubleBar => self.norm(),
            Kind::Matrix => {
                self.advance();
                self.arguments(Bracket::Round).map(NodeKind::Matrix)
            }
            Kind::Open(Bracket::Angle) => {
                Ok(NodeKind::Call(Function::Dot, self.arguments(Bracket::Angle)?))
            }
            Kind::Open(Bracket::Bars) => {
                Ok(NodeKind::Call(Function::Abs, self.arguments(Bracket::Bars)?))
            }
            Kind::Open(Bracket::Curly) => self.braces(),
            Kind::Open(_) | Kind::Close(Bracket::Square) => self.tuple_or_interval(),
            _ => Err(self.unexpected("a number, a variable or a bracket")),
        };
        Ok(Node::new(kind?, self.since(start)))
    }

    fn name(&mut self, name: NodeKind) -> Result<Node> {
        let is_prefix = matches!(&name, NodeKind::Name(name) if ["dom", "ran", "zer", "fix"].contains(&&**name));
        let start = self.advance();
        let mut node = Node::new(name, start);
        for _ in 0..SUFFIXES {
            let kind = match self.peek() {
                Kind::Open(Bracket::Round) => {
                    NodeKind::Apply(Box::new(node), self.arguments(Bracket::Round)?)
                }
                Kind::Open(Bracket::Square) if !self.context.at_upper_end => {
                    NodeKind::Member(Box::new(node), self.arguments(Bracket::Square)?)
                }
                Kind::Name(_) if is_prefix => NodeKind::Apply(Box::new(node), vec![self.atom()?]),
                // `∂f(0)` is the value of ∂f at 0.
                Kind::Name(name) if matches!(&node.kind, NodeKind::Name(own) if own == PARTIAL) => {
                    let mut operand = Node::new(NodeKind::Name(name.clone()), self.advance());
                    if *self.peek() == Kind::Open(Bracket::Square) {
                        let (from, values) = (operand.span, self.arguments(Bracket::Square)?);
                        operand =
                            Node::new(NodeKind::Member(operand.into(), values), self.since(from));
                    }
                    NodeKind::Apply(Box::new(node), vec![operand])
                }
                Kind::Dot => self.piece(node)?,
                _ => break,
            };
            node = Node::new(kind, self.since(start));
        }
        Ok(node)
    }

    fn piece(&mut self, owner: Node) -> Result<NodeKind> {
        self.advance();
        let name = match self.peek() {
            Kind::Quoted(name) => name.clone(),
            Kind::Word(_) => self.scope.typed(self.ahead(0).span),
            _ => return Err(self.unexpected("the name of a piece")),
        };
        self.advance();
        Ok(NodeKind::Piece(Box::new(owner), name))
    }

    fn call(&mut self, function: Function) -> Result<NodeKind> {
        let start = self.advance();
        let arguments = match (self.peek(), function) {
            (&Kind::Open(bracket), _) if !matches!(bracket, Bracket::Bars | Bracket::Angle) => {
                self.arguments(bracket)?
            }
            (_, Function::Sqrt | Function::Trig(_)) => vec![self.bare_argument(function, start)?],
            _ => return Err(self.unexpected("arguments in brackets")),
        };
        Ok(NodeKind::Call(function, arguments))
    }

    /// The `a` of `cos a`, if what follows is recognised as no part of it: a sign, another
    /// function, or a variable factor as in `cos a · x`.
    fn bare_argument(&mut self, function: Function, start: Span) -> Result<Node> {
        let argument = self.atom()?;
        let (next, is_root) = (self.ahead(0), function == Function::Sqrt);
        let is_apart = next.gap > Gap::None || !next.is_plain;
        let is_complete = match &next.kind {
            Kind::Function(_) => true,
            Kind::Plus | Kind::Minus => is_apart || !is_root,
            Kind::Star | Kind::Cross => {
                let is_constant = matches!(self.ahead(1).kind, Kind::Number(_) | Kind::Pi);
                is_apart
                    && !is_constant
                    && (is_root || !matches!(argument.kind, NodeKind::Pi | NodeKind::Number(_)))
            }
            Kind::Slash | Kind::Caret | Kind::Superscript(_) => false,
            next => !next.starts_factor(),
        };
        if is_complete { Ok(argument) } else { Err(self.ambiguous(Ambiguity::Argument, start)) }
    }

    fn hull(&mut self, hull: Hull) -> Result<NodeKind> {
        self.advance();
        Ok(NodeKind::Hull(hull, Box::new(self.atom()?)))
    }

    /// `√` has lost the line that showed its reach: `√2 x` and `√3/2` pass, `√2x` and `√x+1` do
    /// not.
    fn radical(&mut self, index: i64) -> Result<NodeKind> {
        let start = self.advance();
        let radicand = self.atom()?;
        let next = self.ahead(0);
        let is_ambiguous = match (&next.kind, &radicand.kind) {
            (Kind::Caret | Kind::Superscript(_), _) => true,
            (Kind::Radical(_), _) | (_, NodeKind::Tuple(_) | NodeKind::Braces(_)) => false,
            (Kind::Plus | Kind::Minus, NodeKind::Number(value)) => *value == Num::ONE,
            (Kind::Plus | Kind::Minus, NodeKind::Variable(_)) => next.gap == Gap::None,
            (Kind::Slash, _) => radicand.whole() == Some(&Num::ONE),
            (kind, NodeKind::Number(_)) => kind.starts_factor() && next.gap == Gap::None,
            (kind, _) => kind.starts_factor(),
        };
        if is_ambiguous {
            return Err(self.ambiguous(Ambiguity::Argument, start));
        }
        Ok(match index {
            2 => NodeKind::Call(Function::Sqrt, vec![radicand]),
            _ => root(radicand, numeral(index, start)),
        })
    }

    fn latex_root(&mut self) -> Result<NodeKind> {
        self.advance();
        if *self.peek() != Kind::Open(Bracket::Square) {
            return Ok(NodeKind::Call(Function::Sqrt, vec![self.latex_argument()?]));
        }
        let indices = self.arguments(Bracket::Square)?;
        let [index] = indices.try_into().map_err(|_| self.unexpected("one index"))?;
        Ok(root(self.latex_argument()?, index))
    }

    fn latex_fraction(&mut self) -> Result<NodeKind> {
        self.advance();
        Ok(NodeKind::Product(vec![self.latex_argument()?, self.latex_argument()?.reciprocal()]))
    }

    /// `{…}`, or what LaTeX takes without braces: one digit or letter.
    fn latex_argument(&mut self) -> Result<Node> {
        let token = self.ahead(0);
        match token.kind {
            Kind::Number(_) if token.span.end - token.span.start > 1 => {
                Err(Notation::Usage("\\frac{a}{b}` or `\\sqrt{a}").at(token.span))
            }
            Kind::Open(Bracket::Curly | Bracket::Round)
            | Kind::Number(_)
            | Kind::Variable(_)
            | Kind::Pi
            | Kind::E => self.atom(),
            _ => Err(self.unexpected("an argument in braces")),
        }
    }
}

fn numeral(value: i64, span: Span) -> Node {
    Node::new(NodeKind::Number(value.into()), span)
}

fn fraction(above: i64, below: Node) -> NodeKind {
    NodeKind::Product(vec![numeral(above, below.span), below.reciprocal()])
}

fn root(radicand: Node, index: Node) -> NodeKind {
    let span = index.span;
    NodeKind::Power(Box::new([radicand, Node::new(fraction(1, index), span)]))
}
