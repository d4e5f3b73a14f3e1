//! Nothing here depends on the session's time zone.

use super::Postgres;
use crate::schema::Kind;
use crate::sql::Writer;
use crate::sql::exprs::Site;
use crate::sql::syntax::{Calendar, Piece};
use crate::tree::DatePart;

/// The wall time in the site's zone.
fn wall_time<'a>(out: &mut Writer<'a>, of: Site<'a>) {
    out.push("(");
    out.decoded(of);
    if of.kind() == Kind::DateTime {
        out.push(" AT TIME ZONE 'UTC'");
    }
    if of.is_shifted() {
        out.push(" + ");
        out.zone_offset(of);
        out.push(" * INTERVAL '1 second'");
    }
    out.push(")");
}

impl Calendar for Postgres {
    fn part<'a>(&self, out: &mut Writer<'a>, part: DatePart, of: Site<'a>) {
        // The year of `infinity` is no integer. Its other parts are NULL already.
        const UNLESS_INFINITE: &str = "), 'infinity'), '-infinity')::int8";
        let (before, after) = match part {
            DatePart::Date => ("", "::date"),
            DatePart::Time => ("", "::time"),
            DatePart::Year => ("NULLIF(NULLIF(date_part('year', ", UNLESS_INFINITE),
            DatePart::IsoYear => ("NULLIF(NULLIF(date_part('isoyear', ", UNLESS_INFINITE),
            DatePart::Quarter => ("date_part('quarter', ", ")::int8"),
            DatePart::Month => ("date_part('month', ", ")::int8"),
            DatePart::Week => ("date_part('week', ", ")::int8"),
            DatePart::Day => ("date_part('day', ", ")::int8"),
            DatePart::WeekDay => ("(date_part('dow', ", ")::int8 + 1)"),
            DatePart::IsoWeekDay => ("date_part('isodow', ", ")::int8"),
            DatePart::Hour => ("date_part('hour', ", ")::int8"),
            DatePart::Minute => ("date_part('minute', ", ")::int8"),
            DatePart::Second => ("floor(date_part('second', ", "))::int8"),
        };
        out.push(before);
        wall_time(out, of);
        out.push(after);
    }

    fn unix_seconds<'a>(&self, out: &mut Writer<'a>, of: Site<'a>) {
        out.around("date_part('epoch', ", of, ")");
    }

    fn instant_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        out.push("(TIMESTAMPTZ 'epoch' + ");
        self.duration_from_micros(out, micros);
        out.push(")");
    }

    fn duration_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        out.push("(floor(");
        micros(out);
        out.push(") * INTERVAL '1 microsecond')");
    }

    fn indexes_serve_fractions(&self) -> bool {
        false
    }
}
