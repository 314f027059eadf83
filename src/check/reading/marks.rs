//! Signs that a paste or a slip may have moved. A tree no longer shows them, so
//! these look at the text of any formula.

use itertools::Itertools;

use crate::syntax::Source;
use crate::syntax::ast::Span;

pub fn of(source: &Source, span: Span) -> Vec<String> {
    let typed = source.slice(span);
    let mut lines =
        typed.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).tuple_windows();
    let has_dash = (typed.starts_with('-') && source.starts_line(span))
        || lines.any(|(above, line)| line.starts_with('-') && !above.ends_with(','));
    let dash = has_dash.then(|| {
        "a `-` at the start of a line is a minus sign, and starts no list item".to_owned()
    });
    let exponents = typed.split('^').skip(1).filter_map(exponent);
    let others = [positive_part, inverse, decimal_comma, power_of_ten, tower, connectives]
        .map(|mark| mark(typed));
    exponents.chain(others.into_iter().flatten()).chain(dash).unique().collect()
}

/// Of what follows a `^`. More may be meant in `^3/2`, `^p-2` and `^2n`, but not in `^2/2` or `^2-1`.
fn exponent(text: &str) -> Option<String> {
    let run = |text: &str, test: fn(char) -> bool| text.find(|c| !test(c)).unwrap_or(text.len());
    let (is_digit, size) = (|c: char| c.is_ascii_digit(), text.strip_prefix('-').unwrap_or(text));
    let (own, goes_on) = match size.split_at(run(size, is_digit)) {
        ("", _) => {
            let (name, rest) = size.split_at(run(size, |c| c.is_alphanumeric() || c == '_'));
            (name, !name.is_empty() && rest.starts_with(['+', '-', '/']))
        }
        (digits, rest) => {
            let below =
                rest.strip_prefix('/').and_then(|rest| rest[..run(rest, is_digit)].parse().ok());
            let is_scientific = matches!(
                rest.as_bytes(),
                [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
            );
            let is_fraction = |(n, m): (u64, u64)| !n.is_multiple_of(m) && !m.is_multiple_of(n);
            (
                digits,
                (rest.starts_with(char::is_alphabetic) && !is_scientific)
                    || digits.parse().ok().zip(below).is_some_and(is_fraction),
            )
        }
    };
    let shown = &text[..text.len() - size.len() + own.len()];
    goes_on.then(|| format!("the exponent ends after `^{shown}`"))
}

/// A paste makes `(x - 1)+ y` of a positive part times y.
fn positive_part(typed: &str) -> Option<String> {
    let mut signs = [(")+ ", "a sum"), (")- ", "a difference")].into_iter();
    let (sign, meaning) = signs.find(|(sign, _)| typed.contains(sign)).or_else(|| {
        typed.match_indices(")+").any(|(at, _)| ends_group(&typed[..at])).then_some((")+", "a sum"))
    })?;
    Some(format!("`{}` makes {meaning}", sign.trim_end()))
}

/// A paste makes `(x + 1)-1` and `A-1B` of inverses.
fn inverse(typed: &str) -> Option<String> {
    let is_raised = |(before, after): (&str, &str)| {
        let has_factor = after.starts_with(|c: char| c.is_alphabetic() || c == '(');
        before.ends_with(')')
            || (has_factor && before.ends_with(|c: char| c.is_alphanumeric() || c == '|'))
    };
    typed.split("-1").tuple_windows().any(is_raised).then(|| "`-1` makes a difference".to_owned())
}

/// Whether the open parenthesis of this text holds one number, and belongs to no function.
fn ends_group(text: &str) -> bool {
    let mut depth = 0;
    let start = text.rfind(|c| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth < 0 || (depth == 0 && c == ',')
    });
    start.map(|at| text.split_at(at)).is_some_and(|(before, group)| {
        group.starts_with('(')
            && !before.ends_with(|c: char| c.is_alphabetic() || c == '^' || c == '/')
    })
}

/// As in `max(0,5, x)`, where the other commas of a list have a space, in `max(0,5,x)`, and in
/// `x <= 1,5y <= 3`.
fn decimal_comma(typed: &str) -> Option<String> {
    let is_doubtful = |(before, list): (&str, &str)| {
        let is_extremum = before.ends_with("max") || before.ends_with("min");
        list.contains(", ")
            || list.contains(['<', '>', '='])
            || (is_extremum && list.matches(',').count() > 1)
    };
    let parts = [""].into_iter().chain(typed.split(['(', ')', '{', '}', '[', ']']));
    let lists = parts.tuple_windows().filter(|&pair| is_doubtful(pair)).map(|(_, list)| list);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |word: &&str| {
        word.split_once(',').is_some_and(|(a, b)| a.ends_with(is_digit) && b.starts_with(is_digit))
    };
    let found = lists.flat_map(|list| list.split([' ', '\n'])).find(is_decimal)?;
    Some(format!("the comma in `{}` is no decimal mark", found.trim_end_matches(',')))
}

/// `2e-1` is also 2e − 1, while nobody writes e − 3 as `1e-3`.
fn power_of_ten(typed: &str) -> Option<String> {
    let is_signed = |(at, _): &(usize, &str)| {
        let factor = typed[..*at].rsplit(|c: char| !c.is_ascii_digit() && c != '.').next();
        factor.is_some_and(|factor| factor.parse().is_ok_and(|n: u32| n > 1))
            && matches!(typed.as_bytes()[at + 1..], [b'+' | b'-', b'1'..=b'9', ..])
    };
    typed
        .match_indices('e')
        .find(is_signed)
        .map(|_| "an `e` between digits is a power of ten".to_owned())
}

/// `a or b and c`, which is also said for `(a or b) and c`.
fn connectives(typed: &str) -> Option<String> {
    // For each open bracket, the words that have stood directly inside it.
    let (mut open, mut is_mixed) = (vec![Vec::new()], false);
    for part in typed.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let (word, depth) = (part.trim_end_matches(|c: char| !c.is_alphanumeric()), open.len());
        let own = &mut open[depth - 1];
        match word {
            "and" | "or" => own.push(word),
            "for" => own.clear(),
            _ => {}
        }
        is_mixed |= own.ends_with(&["and", "or"]) || own.ends_with(&["or", "and"]);
        if part.ends_with(['(', '{']) {
            open.push(Vec::new());
        } else if part.ends_with([')', '}']) && depth > 1 {
            open.pop();
        }
    }
    is_mixed.then(|| "`and` binds before `or`".to_owned())
}

/// Spreadsheets group `x^2^3` from the left.
fn tower(typed: &str) -> Option<String> {
    let mut between = typed.split('^').skip(1).tuple_windows().map(|(exponent, _)| exponent.trim());
    let is_bare = |text: &str| text.parse::<f64>().is_ok() || text.chars().count() == 1;
    between.any(is_bare).then(|| "powers are grouped from the right".to_owned())
}

/// `g(x)`, where both are among the `letters`.
pub fn application(typed: &str, letters: &[&str]) -> Option<String> {
    typed.split('(').tuple_windows().find_map(|(before, after)| {
        let head = before.rsplit(|c: char| !c.is_alphabetic()).next()?;
        let (argument, _) = after.split_once(')')?;
        (letters.contains(&head) && letters.contains(&argument))
            .then(|| format!("`{head}({argument})` is a product"))
    })
}

/// Letters that a claim does not take for variables.
pub fn letters(typed: &str, parameters: &[String]) -> Vec<String> {
    let mut words = typed.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c));
    let has_article =
        typed.split("is a ").skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    let remarks = [
        (words.contains(&"e"), "e is a constant"),
        (
            has_article && parameters.iter().any(|name| name == "a"),
            "the `a` after `is` is an article",
        ),
    ];
    remarks
        .into_iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, remark)| remark.to_owned())
        .collect()
}
