//! The binary format of `numeric`: a count of base-10000 digits, the weight of the first, a sign,
//! a scale, and the digits.

use crate::backend::decimal_or_text;
use crate::{Decimal, Value};

const POSITIVE: u16 = 0;
const NEGATIVE: u16 = 0x4000;
const NOT_A_NUMBER: u16 = 0xc000;
const INFINITY: u16 = 0xd000;
const MINUS_INFINITY: u16 = 0xf000;

pub(super) fn write(number: Decimal, bytes: &mut Vec<u8>) {
    let fraction_digits = number.scale().div_ceil(4);
    // The last digit is filled with zeros to four places.
    let padding = [1, 1000, 100, 10][number.scale() as usize % 4];
    let mut rest = number.mantissa().unsigned_abs();
    let mut digits = [0; 12];
    digits[0] = (rest % (10_000 / padding) * padding) as u16;
    rest /= 10_000 / padding;
    let mut count = 1;
    while rest > 0 {
        digits[count] = (rest % 10_000) as u16;
        rest /= 10_000;
        count += 1;
    }
    let weight = count as i16 - fraction_digits as i16 - 1;
    let sign = if number.mantissa() < 0 { NEGATIVE } else { POSITIVE };
    let header = [count as u16, weight as u16, sign, number.scale() as u16];
    bytes.extend_from_slice(header.map(u16::to_be_bytes).as_flattened());
    for digit in digits[..count].iter().rev() {
        bytes.extend_from_slice(&digit.to_be_bytes());
    }
}

/// A decimal; a float for NaN and the infinities; text for more digits than a decimal holds.
pub(super) fn read(bytes: &[u8]) -> Option<Value> {
    let words: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    let [_, weight, sign, scale, ref digits @ ..] = words[..] else { return None };
    let sign = match sign {
        POSITIVE => "",
        NEGATIVE => "-",
        NOT_A_NUMBER => return Some(f64::NAN.into()),
        INFINITY => return Some(f64::INFINITY.into()),
        MINUS_INFINITY => return Some(f64::NEG_INFINITY.into()),
        _ => return None,
    };
    let weight = i32::from(weight as i16);
    let digit = |power: i32| {
        let held = usize::try_from(weight - power).ok().and_then(|index| digits.get(index));
        format!("{:04}", held.unwrap_or(&0))
    };
    let whole: String = (0..=weight.max(0)).rev().map(digit).collect();
    let whole = whole.trim_start_matches('0');
    let fraction: String = (1..=i32::from(scale.div_ceil(4))).map(|place| digit(-place)).collect();
    let point = if scale > 0 { "." } else { "" };
    Some(decimal_or_text(&format!("{sign}{whole:0>1}{point}{}", &fraction[..scale.into()])))
}
