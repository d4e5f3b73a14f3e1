//! Which values Excel can hold as numbers, and how each is shown.

use alo_core::schema::Kind;
use alo_core::{Date, DateTime, Decimal, Time, Value};
use rust_xlsxwriter::Format as Style;

/// Excel keeps 15 digits of a number.
const EXACT_BELOW: u128 = 10u128.pow(15);
const DAY_MICROS: f64 = 86_400e6;
/// Excel's number for 1970-01-01.
const UNIX_EPOCH: f64 = 25_569.0;
/// Excel's number for 1900-03-01. It has the calendar wrong before that day.
const FIRST_DAY: f64 = 61.0;

pub(super) struct Styles {
    pub(super) heading: Style,
    general: Style,
    quoted: Style,
    /// The style at index `n` shows `n` places after the point.
    fixed: Vec<Style>,
    date: Style,
    time: Style,
    naive: Style,
    instant: Style,
    duration: Style,
}

impl Styles {
    pub(super) fn new() -> Self {
        let shown = |pattern: &str| Style::new().set_num_format(pattern);
        let fixed = |places| shown(format!("0.{}", "0".repeat(places)).trim_end_matches('.'));
        Self {
            heading: Style::new().set_bold().set_quote_prefix(),
            general: Style::new(),
            quoted: Style::new().set_quote_prefix(),
            fixed: (0..=15).map(fixed).collect(),
            date: shown("yyyy-mm-dd"),
            time: shown("hh:mm:ss"),
            naive: shown("yyyy-mm-dd hh:mm:ss"),
            instant: shown("yyyy-mm-dd hh:mm:ss \"UTC\""),
            duration: shown("[h]:mm:ss"),
        }
    }

    /// The quote prefix keeps a text from becoming a formula or a number when someone edits it.
    pub(super) fn text(&self, value: &Value) -> &Style {
        let is_word = value.as_str().is_some_and(|text| text.starts_with(char::is_alphabetic));
        if is_word { &self.general } else { &self.quoted }
    }

    /// The number that stands for `value`, if one does exactly.
    pub(super) fn number(&self, value: &Value, kind: Kind) -> Option<(f64, &Style)> {
        match *value {
            Value::Integer(number) => self.exact(number.into()),
            Value::Decimal(number) => self.exact(number),
            Value::Float(number) => number.is_finite().then_some((number, &self.general)),
            Value::Date(date) => {
                Some((days(DateTime::utc(date, Time::new(0, 0, 0)?))?, &self.date))
            }
            Value::DateTime(at) if kind == Kind::NaiveDateTime => Some((days(at)?, &self.naive)),
            Value::DateTime(at) => Some((days(at)?, &self.instant)),
            Value::Time(time) => {
                let micros = DateTime::utc(Date::new(1970, 1, 1)?, time).unix_micros();
                Some((micros as f64 / DAY_MICROS, &self.time))
            }
            Value::Duration(length) if length.micros() >= 0 => {
                Some((length.micros() as f64 / DAY_MICROS, &self.duration))
            }
            _ => None,
        }
    }

    fn exact(&self, number: Decimal) -> Option<(f64, &Style)> {
        let style = self.fixed.get(number.scale() as usize).unwrap_or(&self.general);
        let fits = number.normalize().mantissa().unsigned_abs() < EXACT_BELOW;
        fits.then(|| (number.to_f64(), style))
    }
}

/// Excel's number for an instant, if it has the right one.
fn days(at: DateTime) -> Option<f64> {
    // The last instants of the year 9999 would round into a year that Excel does not have.
    let after_last = DateTime::MAX.unix_micros() as f64 / DAY_MICROS + UNIX_EPOCH - 1e-5;
    let days = at.unix_micros() as f64 / DAY_MICROS + UNIX_EPOCH;
    (FIRST_DAY..after_last).contains(&days).then_some(days)
}
