//! The one grammar of integers, floats and decimals: sign, digits, point, exponent.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicodeRange, Hir, HirKind};

/// Exponents are cut to this. It is far beyond any value that fits, yet safe to add to a length.
const EXPONENT_LIMIT: i64 = 1 << 48;

/// Unicode's decimal digits. Each range is one or more runs from a script's zero to its nine.
static DIGITS: LazyLock<Vec<ClassUnicodeRange>> =
    LazyLock::new(|| match regex_syntax::parse(r"\d").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => class.ranges().to_vec(),
        _ => unreachable!("the manifest turns on regex-syntax's Unicode classes"),
    });

/// Maps the digits of any script, and the signs that other keyboards and word processors type, to
/// the ASCII that they stand for.
pub(crate) fn to_ascii(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        // The full-width forms.
        '\u{FF01}'..='\u{FF5E}' => char::from((c as u32 - 0xFEE0) as u8),
        // The minus sign.
        '\u{2212}' => '-',
        // The Arabic decimal separator.
        '\u{66B}' => '.',
        _ => ascii_digit(c).unwrap_or(c),
    }
}

fn ascii_digit(c: char) -> Option<char> {
    let run = DIGITS.iter().find(|run| (run.start()..=run.end()).contains(&c))?;
    char::from_digit((u32::from(c) - u32::from(run.start())) % 10, 10)
}

/// A well-formed number that has not yet been given a type, so nothing is rounded.
pub(super) struct Numeral<'a> {
    negative: bool,
    whole: &'a str,
    fraction: &'a str,
    /// How many digits stand before the point once the exponent is applied.
    point: i64,
}

impl<'a> Numeral<'a> {
    pub(super) fn scan(text: &'a str) -> Option<Self> {
        let (negative, rest) = split_sign(text);
        let (whole, rest) = split_digits(rest);
        let (fraction, rest) = strip(rest, '.').map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let exponent = match rest {
            "" => 0,
            _ => scan_exponent(strip(rest, 'e')?)?,
        };
        Some(Self { negative, whole, fraction, point: whole.chars().count() as i64 + exponent })
    }

    fn digits(&self) -> impl Iterator<Item = u32> {
        digit_values(self.whole).chain(digit_values(self.fraction))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits().all(|digit| digit == 0)
    }

    /// The decimal places as typed, trailing zeros included.
    pub(super) fn written_scale(&self) -> i64 {
        (self.digits().count() as i64 - self.point).max(0)
    }

    /// The fewest decimal places that hold the value exactly.
    pub(super) fn needed_scale(&self) -> i64 {
        let significant = self.digits().zip(1i64..).filter(|&(digit, _)| digit != 0);
        significant.last().map_or(0, |(_, place)| (place - self.point).max(0))
    }

    /// The digits before the point, without leading zeros.
    pub(super) fn whole_digits(&self) -> i64 {
        self.digits()
            .position(|digit| digit != 0)
            .map_or(0, |zeros| (self.point - zeros as i64).max(0))
    }

    /// The value times `10^scale`, rounded half away from zero; `None` on overflow.
    pub(super) fn mantissa(&self, scale: i64) -> Option<i128> {
        let mut wanted = self.point + scale;
        let mut value = 0i128;
        for digit in self.digits() {
            if wanted <= 0 {
                value = value.checked_add(i128::from(wanted == 0 && digit >= 5))?;
                break;
            }
            value = value.checked_mul(10)?.checked_add(digit.into())?;
            wanted -= 1;
        }
        if wanted > 0 && value != 0 {
            value = value.checked_mul(10i128.checked_pow(wanted.try_into().ok()?)?)?;
        }
        Some(if self.negative { -value } else { value })
    }
}

fn scan_exponent(text: &str) -> Option<i64> {
    let (negative, rest) = split_sign(text);
    let (digits, rest) = split_digits(rest);
    if digits.is_empty() || !rest.is_empty() {
        return None;
    }
    let size = digit_values(digits)
        .fold(0, |size, digit| (size * 10 + i64::from(digit)).min(EXPONENT_LIMIT));
    Some(if negative { -size } else { size })
}

fn digit_values(text: &str) -> impl Iterator<Item = u32> {
    text.chars().filter_map(|c| to_ascii(c).to_digit(10))
}

fn strip(text: &str, wanted: char) -> Option<&str> {
    text.strip_prefix(|c| to_ascii(c).eq_ignore_ascii_case(&wanted))
}

fn split_sign(text: &str) -> (bool, &str) {
    match strip(text, '-') {
        Some(rest) => (true, rest),
        None => (false, strip(text, '+').unwrap_or(text)),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    let end = text.find(|c| !to_ascii(c).is_ascii_digit());
    text.split_at(end.unwrap_or(text.len()))
}
