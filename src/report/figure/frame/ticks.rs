//! Round numbers along an axis, at any magnitude.

use std::cmp::Ordering;

use crate::number::Num;

/// Longer numerals are cut short.
const DIGITS: usize = 12;
/// A label has no more units of its last digit than about this.
const FAR: i32 = 10_000;

pub struct Ticks {
    /// Values, and their labels.
    pub marks: Vec<(Num, String)>,
    /// The name of the axis. Where labels would be long they count from a round number, and the
    /// title subtracts it.
    pub title: String,
}

impl Ticks {
    /// At least three ticks within `reach` of `centre`.
    pub fn new(name: &str, centre: &Num, reach: &Num) -> Self {
        let (multiple, exponent) = step_above(&(reach / Num::from(4)));
        // From here on, numbers are whole and count in this unit.
        let unit = power_of_ten(exponent);
        let rounded = |to: &Num| (centre / &unit / to + Num::ratio(1, 2)).floor() * to;
        let nearest = rounded(&multiple);
        let shift =
            if nearest.abs() > Num::from(FAR) { rounded(&Num::from(100)) } else { Num::ZERO };
        let marks = (-5..=5)
            .map(|k| &nearest + &multiple * Num::from(k))
            .map(|units| (&units * &unit, decimal(&(&units - &shift), exponent)))
            .filter(|(value, _)| (value - centre).abs() <= *reach);
        let title = match (shift.sign(), decimal(&shift.abs(), exponent)) {
            (Ordering::Equal, _) => name.to_owned(),
            (Ordering::Less, size) => format!("{name} + {size}"),
            (Ordering::Greater, size) => format!("{name} − {size}"),
        };
        Self { marks: marks.collect(), title }
    }

    pub fn middle(&self) -> &(Num, String) {
        &self.marks[self.marks.len() / 2]
    }
}

fn power_of_ten(exponent: i32) -> Num {
    let power = Num::from(10).pow(exponent.unsigned_abs());
    if exponent < 0 { power.recip() } else { power }
}

/// The least number m 10^e with m = 1, 2 or 5 that is at least a positive fraction.
fn step_above(least: &Num) -> (Num, i32) {
    let ratio = least.as_rational().expect("windows are rational");
    let [above, below] = [ratio.numer(), ratio.denom()].map(|n| length(&n.to_string()));
    let mut steps = (above - below - 1..).flat_map(|e| [1, 2, 5].map(|m| (Num::from(m), e)));
    steps.find(|(m, e)| m * power_of_ten(*e) >= *least).expect("the steps grow without bound")
}

fn length(digits: &str) -> i32 {
    i32::try_from(digits.len()).expect("numbers are limited in size")
}

/// A whole number times a power of ten: `0.25`, `1200`, `3e−9`.
fn decimal(whole: &Num, exponent: i32) -> String {
    let all = whole.abs().to_string();
    let (digits, magnitude) = (all.trim_end_matches('0'), length(&all) - 1 + exponent);
    if digits.is_empty() {
        return "0".to_owned();
    }
    let (first, rest) = digits[..digits.len().min(DIGITS)].split_at(1);
    let scientific = format!("{first}.{rest}e{magnitude}");
    let numeral = match scientific.parse::<f64>() {
        _ if digits.len() > DIGITS => scientific.replace('e', "…e"),
        Ok(value) if (-3..5).contains(&magnitude) => value.to_string(),
        _ => scientific.replace(".e", "e"),
    };
    format!("{}{}", if whole.is_negative() { "−" } else { "" }, numeral.replace('-', "−"))
}
