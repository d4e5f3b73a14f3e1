//! Finding a time zone by its name.

use std::str::FromStr;
use std::sync::LazyLock;

use jiff::tz::{Offset, TimeZone};

use super::offset;
use super::scanner::{Scanner, is_among};
use crate::{Message, Problem, Zone};

/// This is twice the longest IANA name. It bounds the search for a near one.
const MAX_LENGTH: usize = 64;
/// Entries of a zoneinfo directory that are no place, or differ from server to server.
const NOT_ZONES: &[&str] = &["localtime", "posixrules", "Factory", "Etc/Unknown"];

impl Zone {
    /// The zone that a program names. An unknown name is kept, so that it can be reported when
    /// the zone is used.
    pub(crate) fn constant(name: &'static str) -> Self {
        find(name).unwrap_or_else(|| Self::named(name, None))
    }
}

impl FromStr for Zone {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        find(text).ok_or_else(|| {
            let form =
                Message::new("zone", "Must be a time zone, such as Europe/Paris, UTC or +05:30.");
            match nearest(text) {
                Some(name) => {
                    Problem::of("unknown_zone", form.suggesting(name)).with("suggestion", name)
                }
                None => Problem::of("unknown_zone", form),
            }
        })
    }
}

fn find(text: &str) -> Option<Zone> {
    if is_among(text, &["UTC", "Z"]) {
        return Some(Zone::UTC);
    }
    let mut scanner = Scanner::new(text);
    match offset::scan(&mut scanner).filter(|_| scanner.is_done()) {
        Some(0) => Some(Zone::UTC),
        Some(seconds) => {
            let rules = TimeZone::fixed(Offset::from_seconds(seconds).ok()?);
            Some(Zone::named(&offset::to_text(seconds), Some(rules)))
        }
        // The plus of Etc/GMT+5 is lost in a URL just as an offset's is.
        None if text.len() <= MAX_LENGTH && text.contains(' ') => iana(&text.replace(' ', "+")),
        None => iana(text),
    }
}

fn iana(name: &str) -> Option<Zone> {
    if !could_be_iana(name) {
        return None;
    }
    let rules = TimeZone::get(name).ok()?;
    Some(Zone::named(rules.iana_name()?, Some(rules.clone())))
}

/// The database is a directory, so nothing that looks like another path may reach it.
fn could_be_iana(name: &str) -> bool {
    let is_segment = |segment: &str| {
        segment.starts_with(|c: char| c.is_ascii_alphabetic())
            && !is_among(segment, &["posix", "right"])
            && segment.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_+-".contains(&byte))
    };
    name.len() <= MAX_LENGTH && !is_among(name, NOT_ZONES) && name.split('/').all(is_segment)
}

/// The known name within a typo or two of `text`, in full or by its city alone.
fn nearest(text: &str) -> Option<&'static str> {
    /// Each name beside its lower case.
    static NAMES: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
        let names = jiff::tz::db().available();
        names
            .filter(|name| could_be_iana(name.as_str()))
            .map(|name| (name.as_str().to_owned(), name.as_str().to_lowercase()))
            .collect()
    });

    // Etc/GMT+5 is five hours behind UTC: the opposite of what "GMT+5" means to most people.
    if text.len() > MAX_LENGTH || text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let typed = text.to_lowercase().replace(' ', "_");
    let allowed = (typed.len() / 4).min(2);
    let distance = |known: &str| {
        (known.len().abs_diff(typed.len()) <= allowed)
            .then(|| strsim::osa_distance(known, &typed))
            .filter(|&distance| distance <= allowed)
    };
    let candidates = NAMES.iter().filter_map(|(name, lower)| {
        let distance = distance(lower).or_else(|| distance(lower.rsplit_once('/')?.1))?;
        Some((distance, name.as_str()))
    });
    candidates.min().map(|(_, name)| name)
}
