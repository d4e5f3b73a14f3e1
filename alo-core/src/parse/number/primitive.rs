//! Integers, floats and booleans.

use super::numeral::{Numeral, to_ascii};
use crate::{Message, Problem};

/// Reads a whole number in `min..=max`. `3.0` and `3e2` are read exactly, never through a float.
#[inline]
pub(crate) fn parse_integer(text: &str, min: i64, max: i64) -> Result<i64, Problem> {
    let value = match text.parse::<i64>() {
        Ok(value) => Some(value),
        Err(_) => parse_spelled_integer(text)?,
    };
    value.filter(|value| (min..=max).contains(value)).ok_or_else(|| {
        Problem::of(
            "out_of_range",
            Message::new("between", "Must be between {min} and {max}.")
                .with("min", min)
                .with("max", max),
        )
        .with("min", min)
        .with("max", max)
    })
}

/// Reads what the standard parser does not. It gives `None` for a number beyond `i64`.
fn parse_spelled_integer(text: &str) -> Result<Option<i64>, Problem> {
    if let Some(problem) = grouped_by_a_point(text) {
        return Err(problem);
    }
    let numeral =
        Numeral::scan(text).filter(|numeral| numeral.needed_scale() == 0).ok_or_else(|| {
            malformed(text, Message::new("a-whole-number", "a whole number, such as 42"))
        })?;
    Ok(numeral.mantissa(0).and_then(|value| i64::try_from(value).ok()))
}

/// Refuses `500.000`, which is five hundred to some people and half a million to others.
fn grouped_by_a_point(text: &str) -> Option<Problem> {
    // The Arabic decimal separator never groups.
    let (whole, group) = text.split_once(['.', '\u{FF0E}'])?;
    let whole: String = whole.chars().map(to_ascii).collect();
    let group: String = group.chars().map(to_ascii).collect();
    let digits = whole.strip_prefix(['+', '-']).unwrap_or(&whole);
    let is_grouped = (1..=3).contains(&digits.len())
        && !digits.starts_with('0')
        && group == "000"
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_grouped.then(|| {
        let message = Message::new(
            "point-groups",
            "Is ambiguous, since a point can group thousands: write {whole} or {grouped}.",
        )
        .with("grouped", format!("{whole}000"))
        .with("whole", whole);
        Problem::of("ambiguous", message)
    })
}

/// Reads a finite float. Zero is always positive.
pub(crate) fn parse_float(text: &str) -> Result<f64, Problem> {
    if let Ok(value) = text.parse::<f64>()
        && value.is_normal()
    {
        return Ok(value);
    }
    let not_a_number = || malformed(text, Message::new("a-float", "a number, such as 3.14"));
    let numeral = Numeral::scan(text).ok_or_else(not_a_number)?;
    // The standard parser knows only ASCII.
    let ascii: String = text.chars().map(to_ascii).collect();
    let value: f64 = ascii.parse().map_err(|_| not_a_number())?;
    if numeral.is_zero() {
        Ok(0.0)
    } else if value == 0.0 {
        let message =
            Message::new("float-too-small", "Must be 0, or at least 5e-324 away from it.");
        Err(Problem::of("out_of_range", message))
    } else if value.is_finite() {
        Ok(value)
    } else {
        let message = Message::new("float-too-large", "Must be between -1.79e308 and 1.79e308.");
        Err(Problem::of("out_of_range", message))
    }
}

/// Reads true/false, yes/no, on/off or 1/0 in any letter case.
pub(crate) fn parse_bool(text: &str) -> Result<bool, Problem> {
    let is = |word: &str| {
        let typed = text.chars().map(|c| to_ascii(c).to_ascii_lowercase());
        typed.eq(word.chars())
    };
    if ["true", "1", "on", "yes"].into_iter().any(is) {
        Ok(true)
    } else if ["false", "0", "off", "no"].into_iter().any(is) {
        Ok(false)
    } else {
        let message = Message::new("boolean", "Must be true or false (or yes/no, on/off, 1/0).");
        Err(Problem::of("invalid", message))
    }
}

/// What groups thousands for some people marks decimals for others, so it gets a hint.
pub(super) fn malformed(text: &str, form: Message) -> Problem {
    let has_group = |after_point: &str| after_point.chars().count() == 3;
    let message = if text.contains([',', '\u{FF0C}']) {
        Message::new("must-be-without-commas", "Must be {form}, without commas.")
    } else if text.split('.').skip(1).any(has_group) && text.ends_with(char::is_numeric) {
        Message::new("must-be-without-points", "Must be {form}, without points between thousands.")
    } else {
        Message::new("must-be", "Must be {form}.")
    };
    message.with("form", form).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn integer(text: &str) -> Result<i64, String> {
        parse_integer(text, i64::MIN, i64::MAX).map_err(|problem| problem.code().to_owned())
    }

    #[test]
    fn integers_are_exact() {
        for (text, value) in [
            ("+3", 3),
            ("007", 7),
            ("3.0", 3),
            ("5.", 5),
            ("3e2", 300),
            ("1500E-2", 15),
            ("−１２．０", -12),
            ("-0.0", 0),
            ("0e99999999999999999999", 0),
            ("9007199254740993.0", 9_007_199_254_740_993),
            ("-9223372036854775808.0", i64::MIN),
        ] {
            assert_eq!(integer(text), Ok(value), "{text}");
        }
        for text in ["", ".", "-", "1,000", "1.5", "1e", "1e-999999999999", "1 2"] {
            assert_eq!(integer(text), Err("invalid".into()), "{text}");
        }
        for text in ["9223372036854775808", "1e39", "-1e99999999999999999999"] {
            assert_eq!(integer(text), Err("out_of_range".into()), "{text}");
        }
        let problem = parse_integer("256", 0, 255).unwrap_err();
        assert_eq!(problem.message(), "Must be between 0 and 255.");
    }

    #[test]
    fn floats_are_finite() {
        let long = format!("１.{}", "０".repeat(100));
        for (text, value) in [
            (".5", 0.5f64),
            ("5.", 5.0),
            ("5e-1", 0.5),
            ("－１．５", -1.5),
            ("-0", 0.0),
            ("5e-324", 5e-324),
            (&long, 1.0),
        ] {
            let bits = parse_float(text).unwrap().to_bits();
            assert_eq!(bits, value.to_bits(), "{text}");
        }
        for text in ["", "NaN", "inf", "-Infinity", "1,5", "0x10", "1_0"] {
            assert_eq!(parse_float(text).unwrap_err().code(), "invalid", "{text}");
        }
        for text in ["1e309", "1e-400", "-1e99999999999999999999"] {
            assert_eq!(parse_float(text).unwrap_err().code(), "out_of_range");
        }
    }

    #[test]
    fn booleans_take_any_case() {
        for (yes, no) in [("TRUE", "False"), ("Yes", "nO"), ("on", "OFF"), ("１", "0")] {
            assert!(parse_bool(yes).unwrap() && !parse_bool(no).unwrap());
        }
        for text in ["", "2", "truely"] {
            assert!(parse_bool(text).is_err(), "{text}");
        }
    }
}
