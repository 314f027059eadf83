//! Users' names and text, made safe for Coq.

use std::collections::HashSet;

use crate::proof::{Body, Declared};
use crate::report::phrases::printable;

/// The keywords of Coq, what Claims.v takes from its standard library, and what check.sh refuses.
const RESERVED: &str = "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem \
    Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod return \
    then using where with R Rabs Rmax Rmin list pair Checking bypass_check Load Declare Module";

/// A name for each declaration, and for each of its rules.
pub struct Identifiers(Vec<(String, Vec<String>)>);

impl Identifiers {
    /// No name hides a word of `definitions` that Claims.v may use, or a variable, or another name.
    pub fn of(declared: &[Declared], definitions: &str) -> Self {
        let words = definitions.split_whitespace().collect::<Vec<_>>();
        let defined = words
            .windows(2)
            .filter(|pair| ["Definition", "Fixpoint"].contains(&pair[0]))
            .map(|pair| pair[1]);
        let variables = declared.iter().flat_map(|each| {
            let rules = if let Body::Rules(rules) = &each.body { &rules[..] } else { &[] };
            rules
                .iter()
                .flat_map(|(_, rule)| &rule.variables)
                .chain(&each.parameters)
                .map(String::as_str)
        });
        let mut taken: HashSet<String> =
            RESERVED.split_whitespace().chain(defined).map(str::to_owned).collect();
        let variables: HashSet<&str> = variables.collect();
        let mut fresh = |wanted: &str, may_be_hidden: bool| {
            let mut stem: String =
                wanted.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
            if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) || stem.starts_with("claim_") {
                stem.insert(0, 'X');
            }
            let family = |name: &str| {
                ["", "_ind", "_rec", "_rect", "_sind"].map(|end| format!("{name}{end}"))
            };
            let is_free = |name: &String| {
                let is_hidden = may_be_hidden && variables.contains(&**name);
                !is_hidden && family(name).iter().all(|own| !taken.contains(own))
            };
            let name = [stem.clone()]
                .into_iter()
                .chain((2..).map(|k| format!("{stem}_{k}")))
                .find(is_free)
                .expect("one is free");
            taken.extend(family(&name));
            name
        };
        let names: Vec<_> = declared.iter().map(|each| fresh(&each.name, true)).collect();
        let with_rules = |(name, each): (String, &Declared)| {
            let count = if let Body::Rules(rules) = &each.body { rules.len() } else { 0 };
            let rules = (1..=count).map(|k| fresh(&format!("{name}_rule{k}"), false)).collect();
            (name, rules)
        };
        Self(names.into_iter().zip(declared).map(with_rules).collect())
    }

    pub fn name(&self, index: usize) -> &str {
        &self.0[index].0
    }

    pub fn rules(&self, index: usize) -> &[String] {
        &self.0[index].1
    }
}

/// Comments nest, and a quotation mark in one opens a string.
pub fn comment(text: &str) -> String {
    format!(
        "(* {} *)",
        printable(text).replace("(*", "( *").replace("*)", "* )").replace('"', "\"\"")
    )
}
