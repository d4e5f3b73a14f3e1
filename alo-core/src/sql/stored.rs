//! Columns that keep instants or durations as numbers.
//!
//! A test converts its value, never the column, so that an index still serves it.

use super::Writer;
use super::exprs::Site;
use crate::Value;
use crate::scalar::Encoding;
use crate::scalar::units::JULIAN_DAY_OF_1970;
use crate::schema::Stored;

/// Half a millisecond, which is how far a Julian day may be from the instant that it stands for.
const JULIAN_TOLERANCE: i64 = 500;

impl<'a> Writer<'a> {
    /// The expression in the database's own type for its kind, however it is kept.
    pub(super) fn decoded(&mut self, site: Site<'a>) {
        let Some(stored) = site.as_number() else { return self.expr(site) };
        let micros = |out: &mut Self| out.stored_micros(site, stored);
        if stored.is_numeric_instant() {
            self.syntax.instant_from_micros(self, &micros);
        } else {
            self.syntax.duration_from_micros(self, &micros);
        }
    }

    pub(super) fn around_decoded(&mut self, before: &str, site: Site<'a>, after: &str) {
        self.push(before);
        self.decoded(site);
        self.push(after);
    }

    /// The stored number as microseconds.
    pub(super) fn stored_micros(&mut self, site: Site<'a>, stored: Stored) {
        match stored.micros_in_a_unit() {
            _ if stored == Stored::JulianDay => {
                self.around("(round((", site, " - ");
                self.push(&JULIAN_DAY_OF_1970.to_string());
                self.push(") * 86400000) * 1000)");
            }
            0 => self.around("(", site, " / 1000)"),
            1 => self.expr(site),
            // The decimal point keeps the product of a narrow integer from overflowing.
            unit => {
                self.around("(", site, " * ");
                self.number(unit);
                self.push(".0)");
            }
        }
    }

    /// The smallest stored number that stands for the instant `micros` or a later one.
    pub(super) fn stored_bound(&self, site: Site<'a>, stored: Stored, micros: i64) -> Value {
        if stored == Stored::JulianDay {
            return stored.exactly(micros - JULIAN_TOLERANCE);
        }
        let may_have_fractions = stored == Stored::UnixSeconds
            && (self.syntax.indexes_serve_fractions()
                || site.storage().encoding == Encoding::Fractional);
        if may_have_fractions { stored.exactly(micros) } else { stored.rounded_up(micros) }
    }
}

/// The instant that a column which is kept so would give back for `micros`.
pub(super) fn as_read_back(stored: Option<Stored>, micros: i64) -> std::ops::Range<i64> {
    if stored != Some(Stored::JulianDay) {
        return micros..micros + 1;
    }
    let millisecond = (micros + JULIAN_TOLERANCE).div_euclid(1000) * 1000;
    millisecond..millisecond + 1000
}
