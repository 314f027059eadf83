//! Works out one expression for `verify show`.

use std::sync::Arc;

use super::profile::{Trait, profile};
use crate::check::evaluate::NoValue;
use crate::check::file::diagnose;
use crate::check::methods::Plan;
use crate::check::{Checker, Input, reading};
use crate::model::{Bindings, Evidence, Finding, Part, Piece, PointSet, ReadBack, Reading};
use crate::syntax::ast::{Counting, Linear, Object, ObjectKind, Order, Sort};
use crate::syntax::{self, Diagnostic};
use crate::{budget, polyhedra};

/// More cells than this are shown as they are, since merging compares all pairs.
const MERGED: usize = 300;
/// Where no theorem settles every p, the orders up to this one are tried.
const ORDERS_TRIED: usize = 8;

/// The value of an expression, with what `show` has found out about it.
pub struct Shown {
    /// In few pieces.
    pub graph: PointSet,
    /// Whether the expression is a polar, which is shown by its inequalities.
    pub is_polar: bool,
    /// For an operator: its domain, in few pieces.
    pub domain: Option<PointSet>,
    /// For an operator: how far it is monotone.
    pub reach: Option<Reach>,
    /// For an operator: its other properties.
    pub profile: Vec<Trait>,
    /// As the file counts.
    pub counting: Counting,
    /// The name of the file.
    pub file: String,
    /// Of the expression and what it uses.
    pub read_back: ReadBack,
}

/// How much is worked out about an operator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Facts {
    None,
    DomainAndReach,
    Profile,
}

/// The largest p for which an operator is p-cyclically monotone. 0 stands for none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Every,
    Exactly(usize),
    AtLeast(usize),
}

impl Checker {
    /// The result, and the errors in the file and in the expression. If an error touches the
    /// expression there is no result; one that is unknown comes with its reason.
    pub(crate) fn show(
        &self,
        input: &Input,
        expression: &str,
        facts: Facts,
    ) -> (Option<Result<Shown, String>>, Vec<Diagnostic>) {
        let (document, mut errors) = self.parse(input, false);
        let (mut evaluator, mut faults) = self.open(input, &document);
        let source = input.source.followed_by("<expression>", expression);
        let object = syntax::parse_object(&source, &document);
        self.progress.start(expression);
        let budget = self.budget();
        let mut work = |(object, is_plain): (Object, bool)| {
            evaluator.validate_expression(&object)?;
            let graph = evaluator.evaluate(&object, &Bindings::new())?;
            let mut read_back = reading::of_uses(&evaluator, &object, &input.source, &budget);
            let own = reading::of_expression(&document, &object, is_plain, &source, &budget);
            let dimension = Some(graph.dimension);
            read_back.formulas.extend(own.map(|own| Reading { dimension, ..own }));
            let merged = in_few_pieces(&graph);
            let operator =
                Some(&graph).filter(|graph| facts > Facts::None && graph.sort == Sort::Operator);
            let domain = operator
                .and_then(|graph| graph.view(&format!("dom({expression})"), Linear::Dom, &[]).ok());
            let domain = domain.map(|domain| merge_all(&domain).unwrap_or(domain));
            let reach = operator.map(|operator| reach(self.plan(), operator));
            Ok(Shown {
                graph: merged,
                is_polar: is_polar(&object, &document.definitions),
                domain,
                reach,
                profile: operator
                    .filter(|_| facts == Facts::Profile)
                    .map(|own| profile(self.plan(), own))
                    .unwrap_or_default(),
                counting: document.counting,
                file: input.source.name().to_owned(),
                read_back,
            })
        };
        let object = object.map_err(|error| errors.push(error));
        let mut run = |object| budget.run(|| work(object)).unwrap_or_else(|e| Err(e.into()));
        let shown = object.ok().and_then(|object| match run(object) {
            Ok(shown) => Some(Ok(shown)),
            Err(NoValue::Unknown(reason)) => Some(Err(reason)),
            Err(NoValue::Input(fault)) => {
                faults.push(fault);
                None
            }
        });
        (shown, diagnose(&[&input.source, &source], errors, faults))
    }
}

fn is_polar(object: &Object, definitions: &[syntax::ast::Definition]) -> bool {
    match &object.kind {
        ObjectKind::Defined(index, _) => is_polar(&definitions[*index].body, definitions),
        kind => matches!(kind, ObjectKind::Polar(..)),
    }
}

fn merged_parts(piece: &Piece) -> Option<Vec<Arc<Part>>> {
    let cells = piece.cells()?;
    Some(
        if cells.len() <= MERGED { polyhedra::merge(cells) } else { cells }
            .into_iter()
            .map(Part::of_cell)
            .collect(),
    )
}

/// A union of cells, merged across its pieces.
fn merge_all(graph: &PointSet) -> Option<PointSet> {
    let whole = Piece { name: String::new(), parts: graph.parts().cloned().collect() };
    let pieces = PointSet::numbered("", graph.dimension, merged_parts(&whole)?).pieces;
    Some(PointSet { pieces, ..graph.clone() })
}

/// Names that the user gave to pieces are kept; numbers are not.
fn in_few_pieces(graph: &PointSet) -> PointSet {
    let named = graph.pieces.iter().all(|piece| {
        piece.name.starts_with(char::is_alphabetic) && !piece.name.contains([' ', '.', '('])
    });
    let merge = |piece: &Piece| Piece {
        name: piece.name.clone(),
        parts: merged_parts(piece).unwrap_or(piece.parts.clone()),
    };
    let by_piece = || PointSet {
        pieces: graph.pieces.iter().map(merge).filter(|piece| !piece.parts.is_empty()).collect(),
        ..graph.clone()
    };
    if named { by_piece() } else { merge_all(graph).unwrap_or_else(by_piece) }
}

fn reach(plan: Plan, operator: &PointSet) -> Reach {
    let test = |order| budget::share(4, || plan.monotone(operator, order)).ok();
    // The least p at which a finding shows a failure.
    let failure = |finding: Option<Finding>| match finding?.evidence? {
        Evidence::Cycle { points, .. } => Some(points.len() - 1),
        _ => None,
    };
    let every = test(Order::Every);
    if every.as_ref().is_some_and(|finding| finding.is_true()) {
        return Reach::Every;
    }
    let mut failing = failure(every);
    while let Some(p) = failing {
        let below = if p > 1 { test(Order::Finite(p - 1)) } else { return Reach::Exactly(0) };
        if below.as_ref().is_some_and(|finding| finding.is_true()) {
            return Reach::Exactly(p - 1);
        }
        failing = failure(below);
    }
    for p in 1..=ORDERS_TRIED {
        match test(Order::Finite(p)) {
            Some(finding) if finding.is_true() => {}
            Some(finding) if finding.is_false() => return Reach::Exactly(p - 1),
            _ => return Reach::AtLeast(p - 1),
        }
    }
    Reach::AtLeast(ORDERS_TRIED)
}
