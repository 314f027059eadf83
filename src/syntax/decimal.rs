//! Decimal numerals to exact numbers, for formulas and tables alike.

use num_bigint::BigInt;

use super::limits;
use crate::number::Num;

/// Any numeral of this many digits fits an `i64`.
const MACHINE_DIGITS: usize = 18;

/// An unsigned numeral: `whole.fraction × 10^exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    pub whole: &'a str,
    pub fraction: &'a str,
    pub exponent: Option<i32>,
}

/// The signs that keyboards, PDFs and word processors use for minus.
pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－')
}

/// Splits off the leading ASCII digits.
pub fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Whether it starts with a minus sign, and what follows any sign.
pub fn signed(text: &str) -> (bool, &str) {
    let negative = text.strip_prefix(is_minus);
    (negative.is_some(), negative.or(text.strip_prefix('+')).unwrap_or(text))
}

/// Reads `e-3` and the like, saturating.
fn exponent(text: &str) -> Option<(i32, &str)> {
    let (is_negative, text) = signed(text.strip_prefix(['e', 'E'])?);
    let (size, rest) = digits(text);
    let size = (!size.is_empty()).then(|| size.parse().unwrap_or(i32::MAX))?;
    Some((if is_negative { -size } else { size }, rest))
}

impl<'a> Decimal<'a> {
    /// The numeral at the start of `text`, and what follows it.
    pub fn scan(text: &'a str, mark: char) -> Option<(Decimal<'a>, &'a str)> {
        let (whole, rest) = digits(text);
        let fraction = rest.strip_prefix(mark).map(digits).filter(|(found, _)| !found.is_empty());
        let (fraction, rest) = fraction.unwrap_or(("", rest));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, rest) = exponent(rest).map_or((None, rest), |(e, rest)| (Some(e), rest));
        Some((Decimal { whole, fraction, exponent }, rest))
    }

    /// The number of digits with the exponent written out, or a little more.
    pub fn length(&self) -> usize {
        let zeros = self.exponent.unwrap_or(0).unsigned_abs() as usize;
        (self.whole.len() + self.fraction.len()).saturating_add(zeros)
    }

    /// `05` or `000`: what is left of a number cut at a comma.
    pub fn has_leading_zero(&self) -> bool {
        self.whole.len() > 1 && self.whole.starts_with('0')
    }

    /// The value, unless it is past [`limits::DIGITS`].
    pub fn value(&self) -> Option<Num> {
        if self.length() > limits::DIGITS {
            return None;
        }
        let shift = self.exponent.unwrap_or(0) - i32::try_from(self.fraction.len()).ok()?;
        let (up, down) = (shift.max(0).unsigned_abs(), shift.min(0).unsigned_abs());
        let digits = self.whole.bytes().chain(self.fraction.bytes()).map(|digit| digit - b'0');
        if self.length() <= MACHINE_DIGITS {
            let mantissa = digits.fold(0, |sum, digit| sum * 10 + i64::from(digit));
            return Some(Num::ratio(mantissa * 10_i64.pow(up), 10_i64.pow(down)));
        }
        let mantissa =
            BigInt::from_radix_be(num_bigint::Sign::Plus, &digits.collect::<Vec<_>>(), 10)?;
        let ten = BigInt::from(10);
        Some(&Num::from(mantissa * ten.pow(up)) / &Num::from(ten.pow(down)))
    }
}
