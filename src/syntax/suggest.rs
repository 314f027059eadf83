//! What a mistyped word was meant to be.

use std::fmt;

use itertools::Itertools;

/// Words longer than this, and candidates after this many, are not compared.
const LONGEST: usize = 40;
const CANDIDATES: usize = 2_000;

/// The end of a message: a word that may be meant, or nothing.
#[derive(Clone, Debug, Default)]
pub struct Suggestion(pub Option<String>);

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.as_ref().map_or(Ok(()), |word| write!(f, "; did you mean `{word}`?"))
    }
}

/// The candidate nearest to `word`, if a slip or two after its first letter explain the
/// difference. A prefix is no slip: `nonmonotone` is not `monotone`.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Suggestion {
    if word.len() > LONGEST {
        return Suggestion(None);
    }
    let plain = |word: &str| word.to_lowercase().replace('_', "");
    let typed = plain(word);
    let tolerance = (typed.chars().count() / 4).clamp(1, 2);
    let best = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= tolerance + 1)
        .take(CANDIDATES)
        .filter(|candidate| plain(candidate).chars().next() == typed.chars().next())
        .map(|candidate| (strsim::osa_distance(&typed, &plain(candidate)), candidate))
        .min_by_key(|&(distance, _)| distance)
        .filter(|&(distance, _)| distance <= tolerance);
    Suggestion(best.map(|(_, candidate)| candidate.to_owned()))
}

/// A short list of the names that exist, the nearest to `word` if there are many.
pub fn choices(word: &str, names: &[&str]) -> String {
    const SHOWN: usize = 6;
    let list = |names: &[&str]| names.iter().map(|name| shorten(name)).join(", ");
    match nearest(word, names.iter().copied()).0 {
        _ if names.is_empty() => "none".to_owned(),
        Some(name) if names.len() > 1 => format!("{name}, among others"),
        _ if names.len() <= SHOWN => list(names),
        _ => format!("{} and {} more", list(&names[..SHOWN]), names.len() - SHOWN),
    }
}

/// Typed text, cut to a length that suits a message.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
