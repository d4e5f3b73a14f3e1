//! PostgreSQL's dates and instants outside the years 1 to 9999, as text that it reads back.

use crate::{Date, Time};

pub(crate) const INFINITY: &str = "infinity";
pub(crate) const MINUS_INFINITY: &str = "-infinity";
/// A `time` can be this, which is later than every time of day.
pub(crate) const END_OF_DAY: &str = "24:00:00";

/// The days after which the calendar repeats itself: 400 years.
const CYCLE: i64 = 146_097;

/// The day that is `days` after 1970 began, with a time of day in UTC if it is an instant.
pub(crate) fn text(days: i64, time: Option<Time>) -> Option<String> {
    let same_day = Date::from_days(days.rem_euclid(CYCLE))?;
    let year = i64::from(same_day.year()) + days.div_euclid(CYCLE) * 400;
    let (year, era) = if year < 1 { (1 - year, " BC") } else { (year, "") };
    let time = time.map(|time| format!(" {time}+00")).unwrap_or_default();
    Some(format!("{year:04}-{:02}-{:02}{time}{era}", same_day.month(), same_day.day()))
}

/// Whether PostgreSQL takes `written` as a date and as an instant.
pub(super) fn is_valid(written: &str) -> bool {
    written == INFINITY
        || written == MINUS_INFINITY
        || rewritten(written).as_deref() == Some(written)
}

fn rewritten(written: &str) -> Option<String> {
    let before_christ = written.strip_suffix(" BC");
    let (year, rest) = before_christ.unwrap_or(written).split_once('-')?;
    let year: i32 = year.parse().ok()?;
    let year = if before_christ.is_some() { 1 - year } else { year };
    if !(-4712..=294_275).contains(&year) {
        return None;
    }
    let month = rest.get(..2)?.parse().ok()?;
    let day = rest.get(3..5)?.parse().ok()?;
    let time = match rest.get(6..) {
        Some(time) => Some(time.strip_suffix("+00")?.parse().ok()?),
        None => None,
    };
    let same_day = Date::new(2000 + year.rem_euclid(400), month, day)?;
    let cycles = i64::from(year - same_day.year()) / 400;
    text(same_day.days() + cycles * CYCLE, time)
}
