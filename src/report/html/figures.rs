//! The figures of a page. Each is drawn once, within a budget; a failure costs only that figure.

use std::collections::HashMap;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use itertools::Itertools;

use super::markup::Markup;
use crate::budget::{self, Budget, Interrupt};
use crate::model::{ClaimReport, PointSet, Witness, WitnessKind};
use crate::report::escape::xml_safe;
use crate::report::{figure, phrases};
use crate::syntax::ast::Statement;

const TIME_FOR_EACH: Duration = Duration::from_secs(10);

#[derive(Clone)]
pub enum Figure {
    New { number: usize, caption: String, svg: Markup },
    Earlier { number: usize, caption: String },
    Missing { caption: String, reason: String },
}

#[derive(Default)]
pub struct Figures {
    /// What to say of a graph's address, name and witness when they come up again.
    known: HashMap<(usize, String, String), Figure>,
    numbers: HashMap<String, usize>,
}

impl Figures {
    pub fn of(&mut self, claim: &ClaimReport, budget: &Budget) -> Vec<Figure> {
        if claim.claim.family.is_some() && claim.witness.is_none() {
            // No one member stands for the family.
            return Vec::new();
        }
        // The first subject of a membership claim is the point itself.
        let skipped = usize::from(matches!(claim.claim.statement, Statement::Member(..)));
        let subjects = claim.subjects.iter().skip(skipped);
        let own = |graph: &PointSet| {
            let mut witness = claim.witness.clone()?;
            if let WitnessKind::Tuple { owners, .. } = &witness.kind {
                let mut owners = owners.iter();
                witness.points.retain(|_| owners.next() == Some(&graph.name));
            }
            Some(witness)
        };
        let subjects = subjects.unique_by(|graph| &graph.name);
        subjects.map(|graph| self.figure(graph, own(graph).as_ref(), budget)).collect()
    }

    fn figure(&mut self, graph: &PointSet, witness: Option<&Witness>, budget: &Budget) -> Figure {
        let key = (graph.pieces.as_ptr().addr(), graph.name.clone(), format!("{witness:?}"));
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let caption = caption(graph, witness);
        let (figure, svg) = match draw(graph, witness, budget) {
            Ok(svg) => self.numbered(svg, caption),
            Err(reason) => (Figure::Missing { caption, reason }, None),
        };
        self.known.insert(key, figure.clone());
        match (figure, svg) {
            (Figure::Earlier { number, caption }, Some(svg)) => {
                Figure::New { number, caption, svg }
            }
            (figure, _) => figure,
        }
    }

    /// A reference to the picture, and the picture itself if it is not on the page yet.
    fn numbered(&mut self, svg: String, caption: String) -> (Figure, Option<Markup>) {
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry(svg.clone()).or_insert(next);
        (Figure::Earlier { number, caption }, (number == next).then_some(Markup(svg)))
    }
}

fn caption(graph: &PointSet, witness: Option<&Witness>) -> String {
    let mut caption = graph.name.clone();
    if let Some(witness) = witness.filter(|witness| !witness.parameters.is_empty()) {
        caption += &format!(" for {}", phrases::assignments(&witness.parameters));
    }
    if witness.is_some_and(|witness| !witness.points.is_empty()) {
        caption += ", with the witness";
    }
    xml_safe(&caption)
}

fn draw(graph: &PointSet, witness: Option<&Witness>, budget: &Budget) -> Result<String, String> {
    let work = || {
        budget::reserve(0);
        figure::svg(graph, witness)
    };
    let limited = || budget.run(|| budget::at_most(TIME_FOR_EACH, work)).and_then(|inner| inner);
    match panic::catch_unwind(AssertUnwindSafe(limited)) {
        Ok(Ok(svg)) => Ok(svg),
        Ok(Err(Interrupt::Time)) => {
            Err("it takes too long to draw; verify show may manage it".to_owned())
        }
        Ok(Err(interrupt)) => Err(interrupt.to_string()),
        Err(_) => Err("drawing it failed an assertion".to_owned()),
    }
}
