//! Formulas in LaTeX, with amsmath and amssymb.

use itertools::Itertools;

use super::math::{Atom, Math, Sign};
use crate::report::escape;
use crate::syntax::GREEK;

pub fn write(math: &Math) -> String {
    row(&math.0)
}

/// Lines of about `limit` characters, broken at the best gaps.
pub fn lines(math: &Math, limit: usize) -> Vec<String> {
    let (mut rest, mut lines) = (&math.0[..], Vec::new());
    while let Some(gap) = first_break(rest, limit) {
        lines.push(row(&rest[..gap]));
        rest = &rest[gap + 1..];
    }
    lines.push(row(rest));
    lines
}

/// If the atoms overflow a line: the last of the best gaps that fit, or else the first gap.
fn first_break(atoms: &[Atom], limit: usize) -> Option<usize> {
    let (mut used, mut best) = (0, None);
    for (position, atom) in atoms.iter().enumerate() {
        used += width(atom);
        if let (true, Some((_, gap))) = (used > limit, best) {
            return Some(gap);
        }
        if let Atom::Gap(rank) = atom {
            // A line that is nearly empty is the last resort.
            let cost = (used < limit / 4, *rank);
            best = best.filter(|(least, _)| *least < cost).or(Some((cost, position)));
        }
    }
    None
}

fn width(atom: &Atom) -> usize {
    let of = |math: &Math| math.0.iter().map(width).sum::<usize>();
    match atom {
        Atom::Digits(text) | Atom::Text(text) => text.len(),
        Atom::Words(text) | Atom::Function(text) => text.len(),
        Atom::Sign(_) | Atom::Negative => 2,
        Atom::Fraction(above, below) => of(above).max(of(below)) + 1,
        Atom::Superscript(base, script) | Atom::Subscript(base, script) => of(base) + of(script),
        Atom::SquareRoot(radicand) => of(radicand) + 2,
        Atom::Matrix(rows) => rows
            .iter()
            .map(|row| row.iter().map(of).sum::<usize>() + 2 * row.len())
            .max()
            .unwrap_or(0),
        Atom::Gap(_) => 0,
        Atom::Letter(_) | Atom::Comma | Atom::Open(..) | Atom::Close(..) => 1,
    }
}

fn row(atoms: &[Atom]) -> String {
    let spell = |(i, own): (usize, &Atom)| match (&atoms[..i], own) {
        // After text, TeX would space the sign as a difference.
        ([.., Atom::Words(_)], Atom::Negative) => "{-}".to_owned(),
        _ => atom(own),
    };
    atoms.iter().enumerate().map(spell).collect::<String>().replace("  ", " ").trim().to_owned()
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Digits(digits) => digits.clone(),
        Atom::Letter(own) => letter(*own),
        Atom::Text(text) => format!(r"\text{{{}}}", escape::tex(text)),
        Atom::Words(words) => match words.strip_prefix('\u{2003}') {
            Some(words) => format!(r" \quad \text{{{words}}} "),
            None => format!(r" \text{{{words}}} "),
        },
        Atom::Function(name @ ("max" | "min" | "cos" | "sin" | "tan")) => format!(r"\{name}"),
        Atom::Function(name) => format!(r"\operatorname{{{}}}", escape::tex(name)),
        Atom::Sign(Sign(_, command)) => format!(" {command} "),
        Atom::Negative => "-".to_owned(),
        Atom::Comma => ", ".to_owned(),
        Atom::Open(sign, size) => bracket(*sign, *size, 'l'),
        Atom::Close(sign, size) => bracket(*sign, *size, 'r'),
        Atom::Fraction(above, below) => format!(r"\tfrac{{{}}}{{{}}}", small(above), small(below)),
        Atom::Superscript(base, script) => format!("{}^{{{}}}", write(base), small(script)),
        Atom::Subscript(base, script) => format!("{}_{{{}}}", write(base), write(script)),
        Atom::SquareRoot(radicand) => format!(r"\sqrt{{{}}}", write(radicand)),
        Atom::Matrix(rows) => {
            let rows = rows.iter().map(|own| own.iter().map(write).join(" & ")).join(r" \\ ");
            format!(r"\begin{{pmatrix}} {rows} \end{{pmatrix}}")
        }
        Atom::Gap(_) => String::new(),
    }
}

/// For an exponent or a part of a fraction, where fractions must shrink with the rest.
fn small(math: &Math) -> String {
    write(math).replace(r"\tfrac", r"\frac")
}

fn letter(letter: char) -> String {
    match (letter, GREEK.iter().find(|(greek, _)| *greek == letter)) {
        // LaTeX has no omicron, and an italic o is another variable.
        ('ο', _) => r"\mathrm{o}".to_owned(),
        ('∅', _) => r"\emptyset ".to_owned(),
        (_, Some((_, name))) => format!(r"\{name} "),
        (_, None) => letter.to_string(),
    }
}

/// `side` is `l` or `r`, as in `\bigl` and `\rvert`.
fn bracket(sign: char, size: usize, side: char) -> String {
    let symbol = match sign {
        '{' | '}' => format!(r"\{sign}"),
        '|' => format!(r"\{side}vert "),
        '‖' => format!(r"\{side}Vert "),
        '⟨' | '⟩' => format!(r"\{side}angle "),
        _ => sign.to_string(),
    };
    match size {
        0 => symbol,
        _ => format!(r"\{}{side}{symbol}", ["big", "Big", "bigg", "Bigg"][size.min(4) - 1]),
    }
}
