//! Instants are read as UTC, which is the session's zone under sqlx.

use super::MySql;
use crate::sql::Writer;
use crate::sql::exprs::Site;
use crate::sql::syntax::{Calendar, Piece};
use crate::tree::DatePart;

impl Calendar for MySql {
    fn part<'a>(&self, out: &mut Writer<'a>, part: DatePart, of: Site<'a>) {
        let (before, after) = match part {
            DatePart::Date => ("DATE(", ")"),
            DatePart::Time => ("TIME(", ")"),
            DatePart::Year => ("YEAR(", ")"),
            DatePart::IsoYear => ("(YEARWEEK(", ", 3) DIV 100)"),
            DatePart::Quarter => ("QUARTER(", ")"),
            DatePart::Month => ("MONTH(", ")"),
            DatePart::Week => ("WEEK(", ", 3)"),
            DatePart::Day => ("DAYOFMONTH(", ")"),
            DatePart::WeekDay => ("DAYOFWEEK(", ")"),
            DatePart::IsoWeekDay => ("(WEEKDAY(", ") + 1)"),
            DatePart::Hour => ("HOUR(", ")"),
            DatePart::Minute => ("MINUTE(", ")"),
            DatePart::Second => ("SECOND(", ")"),
        };
        out.push(before);
        out.decoded(of);
        if of.is_shifted() {
            out.push(" + INTERVAL ");
            out.zone_offset(of);
            out.push(" SECOND");
        }
        out.push(after);
    }

    fn unix_seconds<'a>(&self, out: &mut Writer<'a>, of: Site<'a>) {
        // 62167219200 is `TO_SECONDS('1970-01-01')`. `UNIX_TIMESTAMP` ends in 2038.
        out.around("(TO_SECONDS(", of, ") - 62167219200)");
    }

    fn instant_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        out.push("(TIMESTAMP '1970-01-01 00:00:00' + INTERVAL FLOOR(");
        micros(out);
        out.push(") MICROSECOND)");
    }

    fn duration_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>) {
        out.push("SEC_TO_TIME(");
        micros(out);
        out.push(" * 0.000001)");
    }
}
