//! Arithmetic of the Gregorian calendar, on days since 1970-01-01.
//!
//! jiff does the other arithmetic. It cannot do this part, because `Date::new` and `Date::year`
//! are `const`, and because the open end of a range can lie in the year 10000.
//!
//! Years are counted from March here, which puts the leap day last.

/// After 400 years, dates and weekdays repeat.
pub(super) const DAYS_PER_CYCLE: i64 = 146_097;
/// The days from 0000-03-01 to 1970-01-01.
const EPOCH: i64 = 719_468;

pub(crate) const fn days_in_month(year: i32, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[inline]
pub(super) const fn to_days(year: i32, month: u8, day: u8) -> i64 {
    let year = year as i64 - (month <= 2) as i64;
    let in_cycle = year.rem_euclid(400);
    let in_year = (153 * ((month as i64 + 9) % 12) + 2) / 5 + day as i64 - 1;
    let leap_days = in_cycle / 4 - in_cycle / 100;
    year.div_euclid(400) * DAYS_PER_CYCLE + in_cycle * 365 + leap_days + in_year - EPOCH
}

pub(super) const fn from_days(days: i32) -> (i32, u8, u8) {
    let days = days as i64 + EPOCH;
    let in_cycle = days.rem_euclid(DAYS_PER_CYCLE);
    let years = (in_cycle - in_cycle / 1460 + in_cycle / 36_524 - in_cycle / 146_096) / 365;
    let in_year = in_cycle - (365 * years + years / 4 - years / 100);
    let since_march = (5 * in_year + 2) / 153;
    let day = in_year - (153 * since_march + 2) / 5 + 1;
    let month = (since_march + 2) % 12 + 1;
    let year = days.div_euclid(DAYS_PER_CYCLE) * 400 + years + (month <= 2) as i64;
    (year as i32, month as u8, day as u8)
}

/// 1 January, in days since 1970. It works beyond the years of `Date`.
#[inline]
pub(crate) fn first_day_of_year(year: i64) -> i64 {
    to_days(year.clamp(i32::MIN.into(), i32::MAX.into()) as i32, 1, 1)
}

/// The Monday of ISO week 1, which is the week of 4 January, in days since 1970.
pub(crate) fn first_day_of_iso_year(year: i64) -> i64 {
    let fourth = first_day_of_year(year) + 3;
    // Day 0 was a Thursday, three days after a Monday.
    fourth - (fourth + 3).rem_euclid(7)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_day_follows_the_one_before() {
        let mut days = first_day_of_year(0);
        for year in 0..=10_001 {
            for month in 1..=12 {
                for day in 1..=days_in_month(year, month) {
                    assert_eq!(to_days(year, month, day), days);
                    assert_eq!(from_days(days as i32), (year, month, day));
                    days += 1;
                }
            }
        }
        assert_eq!(first_day_of_year(1970), 0);
    }

    #[test]
    fn iso_years_start_near_new_year() {
        assert_eq!(first_day_of_iso_year(2020), to_days(2019, 12, 30));
        assert_eq!(first_day_of_iso_year(2021), to_days(2021, 1, 4));
        assert_eq!(first_day_of_iso_year(1), to_days(1, 1, 1));
        assert_eq!(first_day_of_iso_year(10_000), to_days(10_000, 1, 3));
    }
}
