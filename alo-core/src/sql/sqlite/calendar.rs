//! An instant is ISO 8601 text, in any spelling and with any offset that SQLite reads.

use super::{Sqlite, guesses};
use crate::sql::exprs::Site;
use crate::sql::syntax::{Calendar, Instants, Piece};
use crate::sql::{Bind, Writer};
use crate::tree::DatePart;
use crate::{DateTime, Value};

const SECOND: i64 = 1_000_000;
/// SQLite reads offsets up to 14:59, so a stored wall time is this near to UTC.
const WIDEST_OFFSET: i64 = 15 * 3600 * SECOND;

/// The microseconds after the point, which stands at `position` if the text has one.
/// SQLite's own functions stop at milliseconds.
fn fraction<'a>(out: &mut Writer<'a>, text: Piece<'_, 'a>, position: &str) {
    out.push("CASE substr(");
    text(out);
    out.push(", ");
    out.push(position);
    out.push(", 1) WHEN '.' THEN CAST(CAST(substr(");
    text(out);
    out.push(", ");
    out.push(position);
    out.push(", 7) AS REAL) * 1000000 + 0.5 AS INTEGER) ELSE 0 END");
}

/// A time of day, as microseconds since midnight.
pub(super) fn time_micros<'a>(out: &mut Writer<'a>, site: Site<'a>) {
    out.around("(unixepoch('1970-01-01 ' || ", site, ") * 1000000 + ");
    fraction(out, &|out| out.expr(site), "9");
    out.push(")");
}

/// The text of an instant, as microseconds since 1970.
pub(super) fn text_micros<'a>(out: &mut Writer<'a>, text: Piece<'_, 'a>) {
    out.push("(unixepoch(");
    text(out);
    out.push(") * 1000000 + ");
    fraction(out, text, "20");
    out.push(")");
}

/// The same for whatever sqlx reads as an instant: an integer is seconds, and a float a Julian day.
/// A text that is no instant stays as it is, so that its row still has a place in an order.
pub(super) fn any_micros<'a>(out: &mut Writer<'a>, value: Piece<'_, 'a>) {
    out.push("CASE typeof(");
    value(out);
    out.push(") WHEN 'integer' THEN ");
    value(out);
    out.push(" * 1000000 WHEN 'real' THEN (");
    value(out);
    out.push(" - 2440587.5) * 86400e6 ELSE coalesce(");
    text_micros(out, value);
    out.push(", ");
    value(out);
    out.push(") END");
}

fn local_seconds<'a>(out: &mut Writer<'a>, of: Site<'a>) {
    out.around_decoded("unixepoch(", of, ")");
    if of.is_shifted() {
        out.push(" + ");
        out.zone_offset(of);
    }
}

/// The date that is `days` after that of `at + shift`, unless there is none so late or early.
fn date_text(at: DateTime, shift: i64, days: i64) -> Option<Value> {
    let date = DateTime::from_unix_micros(at.unix_micros() + shift)?.date().add_days(days)?;
    Some(date.to_string().into())
}

/// One end of a span. The text's date decides all rows but those near the end, and an index on
/// the column serves it. The instant that the text means decides the rest.
fn bound<'a>(out: &mut Writer<'a>, site: Site<'a>, at: DateTime, is_start: bool, brief: bool) {
    let operator = if is_start { " >= " } else { " < " };
    let early = date_text(at, -WIDEST_OFFSET, 0);
    let late = date_text(at, WIDEST_OFFSET, 1);
    let (needed, enough) = match (brief, is_start) {
        (true, _) => (None, None),
        (false, true) => (early, late),
        (false, false) => (late, early),
    };
    if let Some(date) = needed {
        let bind = |out: &mut Writer<'a>| out.bind(Bind::Value(date.clone()));
        out.around("", site, operator);
        if is_start {
            guesses::start_of_index(out, site, &bind)
        } else {
            bind(out)
        }
        out.push(" AND ");
    }
    out.push("(");
    if let Some(date) = enough {
        out.around("", site, operator);
        out.bind(Bind::Value(date));
        out.push(" OR ");
    }
    let micros = at.unix_micros();
    let whole_seconds = micros % SECOND == 0;
    if whole_seconds {
        Sqlite.unix_seconds(out, site)
    } else {
        text_micros(out, &|out| out.expr(site))
    }
    out.push(operator);
    out.bind(Bind::Value(Value::Integer(if whole_seconds { micros / SECOND } else { micros })));
    out.push(")");
}

fn unchecked_part<'a>(out: &mut Writer<'a>, part: DatePart, of: Site<'a>) {
    let (before, after) = match part {
        DatePart::Time => {
            out.push("(((");
            local_seconds(out, of);
            out.push(") % 86400 + 86400) % 86400 * 1000000 + ");
            fraction(out, &|out| out.decoded(of), "20");
            return out.push(")");
        }
        DatePart::Date => ("date(", ")"),
        DatePart::Year => ("CAST(strftime('%Y', ", ") AS INTEGER)"),
        DatePart::IsoYear => ("CAST(strftime('%G', ", ") AS INTEGER)"),
        DatePart::Quarter => ("((strftime('%m', ", ") + 2) / 3)"),
        DatePart::Month => ("CAST(strftime('%m', ", ") AS INTEGER)"),
        DatePart::Week => ("CAST(strftime('%V', ", ") AS INTEGER)"),
        DatePart::Day => ("CAST(strftime('%d', ", ") AS INTEGER)"),
        DatePart::WeekDay => ("(strftime('%w', ", ") + 1)"),
        DatePart::IsoWeekDay => ("CAST(strftime('%u', ", ") AS INTEGER)"),
        DatePart::Hour => ("CAST(strftime('%H', ", ") AS INTEGER)"),
        DatePart::Minute => ("CAST(strftime('%M', ", ") AS INTEGER)"),
        DatePart::Second => ("CAST(strftime('%S', ", ") AS INTEGER)"),
    };
    out.push(before);
    if of.is_shifted() {
        local_seconds(out, of);
        out.push(", 'unixepoch'");
    } else {
        out.decoded(of);
    }
    out.push(after);
}

impl Calendar for Sqlite {
    fn instants<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, span: Instants) {
        if let Some(start) = span.start {
            bound(out, site, start, true, span.among_many);
        }
        if span.start.is_some() && span.end.is_some() {
            out.push(" AND ");
        }
        if let Some(end) = span.end {
            bound(out, site, end, false, span.among_many);
        }
    }

    fn part<'a>(&self, out: &mut Writer<'a>, part: DatePart, of: Site<'a>) {
        guesses::unless_misread(out, of, &|out| unchecked_part(out, part, of));
    }

    fn unix_seconds<'a>(&self, out: &mut Writer<'a>, of: Site<'a>) {
        out.around("unixepoch(", of, ")");
    }

    fn instant_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        // SQLite divides towards zero, so the count starts at the year 1, where none is negative.
        let since_year_one = |out: &mut Writer<'a>| {
            out.push("(CAST(");
            micros(out);
            out.push(" AS INTEGER) + 62135596800000000)");
        };
        out.push("(datetime(");
        since_year_one(out);
        out.push(" / 1000000 - 62135596800, 'unixepoch') || printf('.%06d', ");
        since_year_one(out);
        out.push(" % 1000000))");
    }

    fn duration_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        out.push("(");
        micros(out);
        out.push(" / 1e6)");
    }
}
