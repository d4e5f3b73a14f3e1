//! Offsets from UTC as text.

use super::scanner::Scanner;

/// No place is further ahead of UTC, so a larger number without a sign is something else.
const MAX_UNSIGNED_MINUTES: i64 = 14 * 60;

/// Reads `+05:30`, `-0500` or `+05`, as seconds east of UTC.
///
/// The `+` may be missing: left unescaped in a URL, it arrives as a space.
pub(super) fn scan(scanner: &mut Scanner<'_>) -> Option<i32> {
    let sign = scanner.one_of(&['+', '-']);
    let (hours, minutes) = match scanner.digits() {
        (packed, 4) => (packed / 100, packed % 100),
        (hours, 1..=2) if scanner.eat(':') => (hours, scanner.number(2..=2)?),
        (hours, 2) => (hours, 0),
        (hours, 1) if sign.is_some() => (hours, 0),
        _ => return None,
    };
    let total = hours * 60 + minutes;
    if hours > 23 || minutes > 59 || (sign.is_none() && total > MAX_UNSIGNED_MINUTES) {
        return None;
    }
    let seconds = i32::try_from(total * 60).ok()?;
    Some(if sign == Some('-') { -seconds } else { seconds })
}

/// `+05:30`. Seconds, which only historical offsets have, are left out.
pub(super) fn to_text(seconds: i32) -> String {
    let sign = if seconds < 0 { '-' } else { '+' };
    let minutes = seconds.unsigned_abs() / 60;
    format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60)
}
