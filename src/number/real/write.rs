//! Linear combinations and tuples in the rule syntax.

use std::fmt::Display;

use itertools::Itertools;
use num_traits::One;

use super::num::Num;

/// `c1 m1 + c2 m2 + …` for pairs of a coefficient and a product. An empty product stands for 1.
pub fn write_sum(terms: impl IntoIterator<Item = (Num, String)>) -> String {
    let mut text = String::new();
    for (coefficient, product) in terms.into_iter().filter(|(c, _)| !c.is_zero()) {
        let term = write_term(&coefficient, &product);
        text += &match (text.is_empty(), term.strip_prefix('-')) {
            (true, _) => term,
            (false, Some(rest)) => format!(" - {rest}"),
            (false, None) => format!(" + {term}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

fn write_term(coefficient: &Num, product: &str) -> String {
    if product.is_empty() {
        return coefficient.to_string();
    }
    let Some(fraction) = coefficient.as_rational() else {
        let text = coefficient.to_string();
        let is_sum = text.contains(" + ") || text.contains(" - ");
        return if is_sum { format!("({text})*{product}") } else { format!("{text}*{product}") };
    };
    // `2t` reads well, but `2e` and `22^(1/3)` would read as other numbers.
    let mut letters = product.chars();
    let is_variable = letters.next().is_some_and(|c| c.is_ascii_alphabetic() && !"eE".contains(c))
        && !letters.next().is_some_and(char::is_alphabetic);
    let top = match fraction.numer().to_string().as_str() {
        "1" => product.to_owned(),
        "-1" => format!("-{product}"),
        numer if is_variable => format!("{numer}{product}"),
        numer => format!("{numer}*{product}"),
    };
    if fraction.denom().is_one() { top } else { format!("{top}/{}", fraction.denom()) }
}

/// `(a, b, c)`, or the bare coordinate in dimension 1.
pub fn write_tuple(coordinates: &[impl Display]) -> String {
    match coordinates {
        [only] => only.to_string(),
        _ => format!("({})", coordinates.iter().join(", ")),
    }
}
