//! Variables and assertions, and the scopes of quantifiers.

use std::collections::BTreeMap;

use crate::smt::constants::{Constants, apply};
use crate::smt::smtlib::{self, Script};

/// The binary places of the bounds on `pi` and `e`.
const PRECISION: u32 = 128;

/// Variables, and what is asserted of them.
#[derive(Default)]
pub(super) struct Block {
    pub variables: Vec<String>,
    pub assertions: Vec<String>,
    /// The variable of each root and inverse, by its radicand and index.
    pub radicals: BTreeMap<(String, i64), String>,
}

/// A script that is being written.
pub struct Transcript {
    pub(super) constants: Constants,
    pub(super) block: Block,
    pub(super) points: usize,
    fresh: usize,
    is_quantified: bool,
}

impl Transcript {
    pub fn script(build: impl FnOnce(&mut Self)) -> Script {
        let (constants, block) = (Constants::new(PRECISION), Block::default());
        let mut own = Self { constants, block, points: 0, fresh: 0, is_quantified: false };
        build(&mut own);
        Script::new(own.constants, &own.block.variables, &own.block.assertions, own.is_quantified)
    }

    pub fn assert(&mut self, formula: String) {
        self.block.assertions.push(formula);
    }

    /// Asserts one of some formulas.
    pub fn assert_any(&mut self, options: Vec<String>) {
        self.assert(apply("or", "false", options));
    }

    pub fn variable(&mut self) -> String {
        self.fresh += 1;
        self.block.variables.push(smtlib::name(self.fresh));
        smtlib::name(self.fresh)
    }

    pub fn variables(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.variable()).collect()
    }

    /// The variables that `build` introduces, and the conjunction of what it asserts.
    fn apart(&mut self, build: impl FnOnce(&mut Self)) -> (Vec<String>, String) {
        let outer = std::mem::take(&mut self.block);
        build(self);
        let inner = std::mem::replace(&mut self.block, outer);
        (inner.variables, apply("and", "true", inner.assertions))
    }

    /// That what `build` asserts has a solution, as a formula that must not be negated.
    pub fn possibly(&mut self, build: impl FnOnce(&mut Self)) -> String {
        let (variables, body) = self.apart(build);
        self.block.variables.extend(variables);
        body
    }

    /// Asserts that what `build` asserts has no solution.
    pub fn never(&mut self, build: impl FnOnce(&mut Self)) {
        let (variables, mut body) = self.apart(build);
        if !variables.is_empty() {
            (body, self.is_quantified) = (smtlib::quantify("exists", &variables, &body), true);
        }
        self.assert(format!("(not {body})"));
    }
}
