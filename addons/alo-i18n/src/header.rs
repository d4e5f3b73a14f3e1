//! The `Accept-Language` header.

use unic_langid::LanguageIdentifier;

/// Browsers send a handful. This bounds the work for a header of any length.
const MOST_RANGES: usize = 32;

/// The languages that a header asks for, best first. What cannot be read is passed over.
pub(crate) fn wishes(header: &str) -> Vec<LanguageIdentifier> {
    let mut wishes: Vec<_> = header.split(',').take(MOST_RANGES).filter_map(wish).collect();
    wishes.sort_by(|(_, first), (_, second)| second.total_cmp(first));
    wishes.into_iter().map(|(tag, _)| tag).collect()
}

/// A tag and its weight. A weight of 0 means "not this one".
fn wish(range: &str) -> Option<(LanguageIdentifier, f32)> {
    let (tag, weight) = range.split_once(';').unwrap_or((range, "q=1"));
    let weight: f32 = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
    let tag = tag.trim().parse().ok()?;
    (weight > 0.0 && weight <= 1.0).then_some((tag, weight))
}
