//! A case tree. While it grows, what is known goes by labels; positions are counted at the end, so
//! a case distinction that turns out needless can be dropped.

use std::collections::BTreeSet;

use crate::number::{Num, Poly, Vector};
use crate::proof::Datum;

/// The label of 1 > 0.
pub const ONE: usize = 0;

/// A row has the coefficient of the extra polynomial first, as the checker wants it.
#[derive(Clone)]
pub enum Summand {
    Times(Num, usize),
    Product(Num, usize, usize),
    Square(Num, Vector),
    Multiple(Vector, usize, usize),
    Squared(Num, Poly),
    Multiplied(Poly, usize, usize),
}

pub enum Fork {
    Cut(Vector),
    Split(usize),
}

/// The labels of the inequalities and of the disjunctions that one assumption has brought.
#[derive(Default)]
pub struct Labels {
    pub facts: Vec<usize>,
    pub choices: Vec<usize>,
}

enum CaseTree {
    Leaf(Vec<Summand>),
    Fork(Fork, Box<[(Labels, CaseTree); 2]>),
}

/// A tree all of whose leaves are contradictions.
pub struct Closed {
    tree: CaseTree,
    /// The labels from further up that it uses.
    uses: BTreeSet<usize>,
}

impl Closed {
    pub fn leaf(summands: Vec<Summand>) -> Self {
        let uses = summands.iter().flat_map(|summand| match *summand {
            Summand::Times(_, i) => vec![i],
            Summand::Product(_, i, j)
            | Summand::Multiple(_, i, j)
            | Summand::Multiplied(_, i, j) => vec![i, j],
            Summand::Square(..) | Summand::Squared(..) => Vec::new(),
        });
        Self { uses: uses.collect(), tree: CaseTree::Leaf(summands) }
    }

    /// A side that does not use its own assumption closes the whole.
    pub fn fork(
        fork: Fork,
        mut side: impl FnMut(usize) -> Option<(Labels, Closed)>,
    ) -> Option<Self> {
        let (mut sides, mut uses) = (Vec::new(), BTreeSet::new());
        for k in 0..2 {
            let (labels, mut closed) = side(k)?;
            let own = labels.facts.iter().chain(&labels.choices);
            if own.filter(|label| closed.uses.remove(label)).count() == 0 {
                return Some(closed);
            }
            uses.append(&mut closed.uses);
            sides.push((labels, closed.tree));
        }
        uses.extend(if let Fork::Split(label) = fork { Some(label) } else { None });
        Some(Self { tree: CaseTree::Fork(fork, sides.into_boxed_slice().try_into().ok()?), uses })
    }

    /// `given` is what has been assumed before the tree starts.
    pub fn datum(&self, given: &[Labels]) -> Datum {
        self.tree.datum(&mut given.iter().collect())
    }
}

impl CaseTree {
    fn datum<'a>(&'a self, path: &mut Vec<&'a Labels>) -> Datum {
        let position = |label: usize, list: fn(&Labels) -> &Vec<usize>| {
            path.iter().flat_map(|labels| list(labels)).rev().position(|&other| other == label)
        };
        let fact =
            |label| Datum::from(position(label, |labels| &labels.facts).map_or(0, |k| k + 1));
        let (fork, sides) =
            match self {
                CaseTree::Fork(fork, sides) => (fork, sides),
                CaseTree::Leaf(summands) => {
                    let whole = |c: &Num| Datum::Whole(c.clone());
                    let sum = summands.iter().fold(Datum::apply("Nothing", []), |rest, summand| {
                        match summand {
                            Summand::Times(c, i) => {
                                Datum::apply("Times", [whole(c), fact(*i), rest])
                            }
                            Summand::Product(c, i, j) => {
                                Datum::apply("Product", [whole(c), fact(*i), fact(*j), rest])
                            }
                            Summand::Square(c, row) => {
                                Datum::apply("Square", [whole(c), Datum::row(row), rest])
                            }
                            Summand::Squared(c, poly) => {
                                Datum::apply("Squared", [whole(c), Datum::poly(poly), rest])
                            }
                            Summand::Multiplied(poly, i, j) => Datum::apply(
                                "Multiplied",
                                [Datum::poly(poly), fact(*i), fact(*j), rest],
                            ),
                            Summand::Multiple(row, i, j) => Datum::apply(
                                "Multiple",
                                [Datum::row(row), fact(*i), fact(*j), rest],
                            ),
                        }
                    });
                    return Datum::apply("Leaf", [sum]);
                }
            };
        let (name, first) = match fork {
            Fork::Cut(row) => ("Cut", Datum::row(row)),
            Fork::Split(label) => {
                ("Split", position(*label, |labels| &labels.choices).expect("it is known").into())
            }
        };
        let sides = sides.iter().map(|(labels, tree)| {
            path.push(labels);
            let datum = tree.datum(path);
            path.pop();
            datum
        });
        Datum::apply(name, [first].into_iter().chain(sides))
    }
}
