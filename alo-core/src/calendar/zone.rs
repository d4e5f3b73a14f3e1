//! Time zones: which offset holds when.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use jiff::Timestamp;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

use super::civil::{DAYS_PER_CYCLE, to_days};
use super::{DAY, SECOND};

const DAY_SECONDS: i64 = DAY / SECOND;
/// The list of [`Zone::offsets`] ends at this Unix second.
const HORIZON: i64 = to_days(2101, 1, 1) * DAY_SECONDS;

/// A time zone: an IANA name in any letter case, `UTC`, or a fixed offset such as `+05:30`.
///
/// Zones are equal when their names are, and cheap to clone. The default is UTC.
///
/// ```
/// use alo_core::{DateTime, Zone};
///
/// let zone: Zone = "europe/paris".parse().unwrap();
/// assert_eq!(zone.name(), "Europe/Paris");
/// let noon = DateTime::parse("2024-07-01 12:00", &zone).unwrap();
/// assert_eq!(noon.to_string(), "2024-07-01T10:00:00Z");
/// ```
#[derive(Clone, Default)]
pub struct Zone(Option<Arc<Named>>);

struct Named {
    name: Box<str>,
    /// This is `None` for a constant that names no zone.
    rules: Option<TimeZone>,
    changes: OnceLock<Box<[(i64, i32)]>>,
}

/// How often the clocks show a time, with the offsets in seconds around it.
pub(crate) enum WallTime {
    Once(i32),
    Skipped { before: i32, after: i32 },
    Repeated { before: i32, after: i32 },
}

impl Zone {
    /// Coordinated Universal Time.
    pub const UTC: Self = Self(None);

    pub(crate) fn named(name: &str, rules: Option<TimeZone>) -> Self {
        Self(Some(Arc::new(Named { name: name.into(), rules, changes: OnceLock::new() })))
    }

    /// The IANA name in its canonical case, `UTC`, or the offset as `+05:30`.
    pub fn name(&self) -> &str {
        self.0.as_ref().map_or("UTC", |named| &named.name)
    }

    /// Whether this is UTC, under that name or another such as `Etc/UTC`.
    pub fn is_utc(&self) -> bool {
        let Some(rules) = self.rules() else {
            return self.is_known();
        };
        let mut changes = rules.following(Timestamp::MIN);
        rules.to_offset(Timestamp::MIN).is_zero() && changes.all(|to| to.offset().is_zero())
    }

    /// This is false only for a [`Zone::constant`] with an unknown name, which then computes as UTC.
    #[inline]
    pub(crate) fn is_known(&self) -> bool {
        self.0.is_none() || self.rules().is_some()
    }

    pub(crate) fn rules(&self) -> Option<&TimeZone> {
        self.0.as_ref()?.rules.as_ref()
    }

    /// The offset in seconds at a Unix second.
    pub(super) fn offset_at(&self, second: i64) -> i32 {
        self.rules().map_or(0, |rules| rules.to_offset(equivalent(second)).seconds())
    }

    /// Looks up a clock reading, given in seconds since the clocks showed 1970.
    pub(crate) fn wall_time(&self, wall: i64) -> WallTime {
        let Some(rules) = self.rules() else {
            return WallTime::Once(0);
        };
        let reading = Offset::UTC.to_datetime(equivalent(wall));
        match rules.to_ambiguous_timestamp(reading).offset() {
            AmbiguousOffset::Unambiguous { offset } => WallTime::Once(offset.seconds()),
            AmbiguousOffset::Gap { before, after } => {
                WallTime::Skipped { before: before.seconds(), after: after.seconds() }
            }
            AmbiguousOffset::Fold { before, after } => {
                WallTime::Repeated { before: before.seconds(), after: after.seconds() }
            }
        }
    }

    /// The first instant of a local day, in Unix microseconds. A skipped day starts when the
    /// next one does, which leaves it empty.
    pub(crate) fn start_of_day(&self, days: i64) -> i64 {
        let midnight = days.saturating_mul(DAY_SECONDS);
        let at = |offset: i32| midnight.saturating_sub(offset.into());
        let second = match self.wall_time(midnight) {
            WallTime::Once(offset) | WallTime::Repeated { before: offset, .. } => at(offset),
            // The gap may have opened before midnight, so find the jump itself.
            WallTime::Skipped { before, after } => {
                self.next_change(at(after)).unwrap_or(at(before))
            }
        };
        second.saturating_mul(SECOND)
    }

    fn next_change(&self, second: i64) -> Option<i64> {
        let from = equivalent(second);
        let change = self.rules()?.following(from).next()?;
        second.checked_add(change.timestamp().as_second() - from.as_second())
    }

    /// The earliest offset in seconds, then each change up to the end of 2100 as
    /// (Unix second, new offset).
    pub(crate) fn offsets(&self) -> (i32, &[(i64, i32)]) {
        let Some((named, rules)) = self.0.as_ref().zip(self.rules()) else {
            return (0, &[]);
        };
        let earliest = rules.to_offset(Timestamp::MIN).seconds();
        let changes = named.changes.get_or_init(|| {
            let mut current = earliest;
            rules
                .following(Timestamp::MIN)
                .map(|change| (change.timestamp().as_second(), change.offset().seconds()))
                .take_while(|&(second, _)| second < HORIZON)
                // Some transitions change only the abbreviation.
                .filter(|&(_, offset)| std::mem::replace(&mut current, offset) != offset)
                .collect()
        });
        (earliest, changes)
    }
}

/// An instant with the same offset that jiff can hold. Its range stops short of ours, but rules
/// for the far future repeat with the calendar, every 400 years.
fn equivalent(second: i64) -> Timestamp {
    const FAR: i64 = to_days(9000, 1, 1) * DAY_SECONDS;
    let second = match second {
        FAR.. => FAR + (second - FAR) % (DAYS_PER_CYCLE * DAY_SECONDS),
        _ => second,
    };
    Timestamp::from_second(second).unwrap_or(Timestamp::MIN)
}

impl PartialEq for Zone {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Zone {}

impl Hash for Zone {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Date, DateTime};
    use super::*;

    fn micros(text: &str) -> i64 {
        text.parse::<DateTime>().unwrap().unix_micros()
    }

    #[test]
    fn days_start_at_their_first_instant() {
        for (zone, date, start) in [
            ("UTC", "2024-02-29", "2024-02-29 00:00"),
            ("+05:30", "2024-02-29", "2024-02-28 18:30"),
            ("America/Sao_Paulo", "2018-11-04", "2018-11-04 03:00"),
            ("America/Sao_Paulo", "2018-02-18", "2018-02-18 03:00"),
            ("America/Havana", "2023-11-05", "2023-11-05 04:00"),
            ("America/Toronto", "1919-03-31", "1919-03-31 04:30"),
            ("Pacific/Apia", "2011-12-30", "2011-12-30 10:00"),
            ("Pacific/Apia", "2011-12-31", "2011-12-30 10:00"),
            ("Australia/Sydney", "9999-12-31", "9999-12-30 13:00"),
        ] {
            let days = date.parse::<Date>().unwrap().days();
            let found = Zone::constant(zone).start_of_day(days);
            assert_eq!(found, micros(start), "{zone} {date}");
        }
    }

    #[test]
    fn days_outside_the_calendar_have_a_start() {
        let paris = Zone::constant("Europe/Paris");
        let early = to_days(0, 1, 1);
        let late = to_days(10_001, 7, 1);
        assert_eq!(paris.start_of_day(early), early * DAY - 561 * SECOND);
        assert_eq!(paris.start_of_day(late), late * DAY - 7200 * SECOND);
        assert!(paris.start_of_day(i64::MIN) < paris.start_of_day(i64::MAX));
    }

    #[test]
    fn offsets_list_real_changes_through_2100() {
        assert_eq!(Zone::UTC.offsets(), (0, &[][..]));
        assert_eq!(Zone::constant("-03:00").offsets(), (-10_800, &[][..]));
        let paris = Zone::constant("Europe/Paris");
        let (earliest, changes) = paris.offsets();
        assert_eq!(earliest, 561);
        assert_ne!(changes[0].1, earliest);
        assert!(changes.is_sorted_by(|a, b| a.0 < b.0 && a.1 != b.1));
        let last = (micros("2100-10-31 01:00") / SECOND, 3600);
        assert_eq!(changes.last(), Some(&last));
    }

    #[test]
    fn an_unknown_constant_keeps_its_name() {
        let zone = Zone::constant("Mars/Olympus");
        assert_eq!(zone.name(), "Mars/Olympus");
        assert!(!zone.is_known() && !zone.is_utc());
        assert!(Zone::constant("utc").is_known());
    }
}
