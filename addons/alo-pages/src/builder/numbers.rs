//! Numbers rounded for reading. Exports keep all their digits.

use alo_core::{Decimal, Value};
use alo_i18n::Language;

/// What means and floats are rounded to.
const USUAL_PLACES: u32 = 2;
/// The places that exact decimals keep.
const MOST_EXACT_PLACES: u32 = 4;
const MOST_PLACES: u32 = 9;

/// The number as a float, if it is finite.
pub(super) fn as_float(value: &Value) -> Option<f64> {
    match *value {
        Value::Integer(number) => Some(number as f64),
        Value::Decimal(number) => Some(number.to_f64()),
        Value::Float(number) => Some(number).filter(|number| number.is_finite()),
        _ => None,
    }
}

/// The places that all numbers of a column get, so that their points line up.
pub(super) fn places(values: &[&Value], is_mean: bool) -> u32 {
    let own_places = |value: &&Value| match value {
        Value::Decimal(number) if !is_mean => number.scale().min(MOST_EXACT_PLACES),
        Value::Decimal(_) | Value::Float(_) => USUAL_PLACES,
        _ => 0,
    };
    let places = values.iter().map(own_places).max().unwrap_or(0);
    let largest = values.iter().copied().filter_map(as_float).map(f64::abs).fold(0.0, f64::max);
    if largest == 0.0 || largest >= 0.1 {
        return places;
    }
    // Small numbers, such as rates, keep two digits after their zeros.
    let first_digit = -largest.log10().floor() as u32;
    places.max(first_digit + 1).min(MOST_PLACES)
}

/// A number with so many places, rounded half away from zero, in the language's spelling.
pub(super) fn rounded(value: &Value, places: u32, language: &Language) -> String {
    let exact = match *value {
        Value::Integer(number) => Some(Decimal::from(number)),
        Value::Decimal(number) => Some(number),
        Value::Float(number) => format!("{number:.12}").parse().ok(),
        _ => None,
    };
    match (exact.and_then(|number| number.round(places)), value) {
        (Some(number), _) => language.locale().format_number(&number.to_string()),
        (None, Value::Float(number)) => format!("{number:e}"),
        (None, _) => value.to_string(),
    }
}
