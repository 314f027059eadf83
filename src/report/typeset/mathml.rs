//! Formulas in MathML Core.

use itertools::Itertools;

use super::math::{Atom, Math, Sign};
use crate::report::escape::xml;

/// Gaps of a higher rank lie inside a single point, and are not used.
const WORST_BREAK: usize = 5;
/// A numeral with more digits is marked, for the page to wrap it.
const LONG_NUMERAL: usize = 24;

/// Browsers do not break lines inside `<math>`, so each stretch between two gaps has its own.
pub fn write(math: &Math) -> String {
    let stretches = math.0.split(|atom| matches!(atom, Atom::Gap(rank) if *rank <= WORST_BREAK));
    stretches.map(|atoms| format!("<math>{}</math>", row(atoms))).join("<wbr>")
}

fn row(atoms: &[Atom]) -> String {
    atoms.iter().map(atom).collect()
}

fn group(math: &Math) -> String {
    format!("<mrow>{}</mrow>", row(&math.0))
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Digits(digits) if digits.len() > LONG_NUMERAL => {
            format!(r#"<mn><span class="long">{digits}</span></mn>"#)
        }
        Atom::Digits(digits) => format!("<mn>{digits}</mn>"),
        Atom::Letter(letter) => format!("<mi>{letter}</mi>"),
        Atom::Text(text) => format!("<mtext>{}</mtext>", xml(text)),
        Atom::Words(words) => format!("<mtext>{}</mtext>", words.replace(' ', "\u{a0}")),
        Atom::Function(name) => format!("<mi>{name}</mi>"),
        Atom::Sign(Sign(sign, _)) => {
            format!(r#"<mo form="infix" stretchy="false">{}</mo>"#, xml(&sign.to_string()))
        }
        Atom::Negative => r#"<mo form="prefix">−</mo>"#.to_owned(),
        Atom::Comma => r#"<mo form="infix">,</mo>"#.to_owned(),
        Atom::Open(sign, size) | Atom::Close(sign, size) => bracket(*sign, *size),
        Atom::Fraction(above, below) => format!("<mfrac>{}{}</mfrac>", group(above), group(below)),
        Atom::Superscript(base, script) => format!("<msup>{}{}</msup>", group(base), group(script)),
        Atom::Subscript(base, script) => format!("<msub>{}{}</msub>", group(base), group(script)),
        Atom::SquareRoot(radicand) => format!("<msqrt>{}</msqrt>", row(&radicand.0)),
        Atom::Matrix(rows) => {
            let entry = |math: &Math| format!("<mtd>{}</mtd>", row(&math.0));
            let rows = rows
                .iter()
                .map(|own| format!("<mtr>{}</mtr>", own.iter().map(entry).join("")))
                .join("");
            format!("<mrow><mo>(</mo><mtable>{rows}</mtable><mo>)</mo></mrow>")
        }
        Atom::Gap(_) => String::new(),
    }
}

fn bracket(sign: char, size: usize) -> String {
    let size =
        if size > 0 { format!(r#" mathsize="{}%""#, 100 + 30 * size) } else { String::new() };
    format!(r#"<mo stretchy="false" lspace="0" rspace="0"{size}>{sign}</mo>"#)
}
