//! MySQL and MariaDB.

mod calendar;
mod sorting;

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::{Basics, Comparing, Piece};
use super::{Bind, Writer};
use crate::schema::Kind;
use crate::tree::Target;
use crate::{Duration, Value};

pub(super) struct MySql;

/// 838:59:59, the longest `TIME`, which is how durations are stored.
const LONGEST_TIME: i64 = (839 * 3600 - 1) * 1_000_000;
/// The most digits after the point in a `DECIMAL`.
const LARGEST_SCALE: u32 = 30;
/// What the server's latin1 has in place of the control characters from U+0080 to U+009F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

fn clock(duration: Duration) -> String {
    let sign = if duration.micros() < 0 { "-" } else { "" };
    let micros = duration.micros().unsigned_abs();
    let seconds = micros / 1_000_000;
    let fraction = micros % 1_000_000;
    format!("{sign}{}:{:02}:{:02}.{fraction:06}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// The common character sets that cannot hold `text`, as a list in SQL.
fn too_narrow_for(text: &str) -> Option<&'static str> {
    let is_latin1 =
        |c| matches!(c, '\0'..='\x7f' | '\u{a0}'..='\u{ff}') || WINDOWS_1252.contains(c);
    if text.is_ascii() {
        None
    } else if text.chars().all(is_latin1) {
        Some("'ascii'")
    } else if text.chars().all(|c| c <= '\u{ffff}') {
        Some("'ascii', 'latin1'")
    } else {
        Some("'ascii', 'latin1', 'utf8', 'utf8mb3', 'ucs2'")
    }
}

impl Basics for MySql {
    fn value(&self, out: &mut Writer<'_>, value: Value, _: Kind) {
        let (before, text, after) = match value {
            // Compared as text, a decimal would go through a float.
            Value::Decimal(number) => ("CAST(", number.to_string(), " AS DECIMAL(65, 30))"),
            Value::Date(date) => ("CAST(", date.to_string(), " AS DATE)"),
            Value::DateTime(at) => {
                ("CAST(", format!("{} {}", at.date(), at.time()), " AS DATETIME(6))")
            }
            // MySQL would take a bare placeholder for a date with a time, and misread a time alone.
            Value::Time(time) => ("CAST(CONCAT(", time.to_string(), ") AS TIME(6))"),
            Value::Duration(duration) => ("CAST(CONCAT(", clock(duration), ") AS TIME(6))"),
            plain => return out.bind(Bind::Value(plain)),
        };
        out.push(before);
        out.bind(Bind::Value(text.into()));
        out.push(after);
    }

    // MySQL sees through `IS TRUE`, so it gets a comparison in a comment that MariaDB skips.
    fn never_a_join(&self) -> &'static str {
        " /*!80000 = 1 */ IS TRUE"
    }

    fn key_as_one_value<'a>(&self, out: &mut Writer<'a>, columns: &[Piece<'_, 'a>]) {
        out.separated(columns, ", ", |out, column| column(out));
    }
}

impl Comparing for MySql {
    // The server refuses to compare a column with a character that it cannot hold, so such a text
    // is replaced by NULL. MariaDB works out CHARSET before it picks an index. MySQL does not, and
    // would still refuse, so the CASE is in a comment that only MariaDB runs.
    fn operand<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        // The SQL of an item or a computed column may have comments, which cannot stand in another.
        let is_computed =
            site.is_item || matches!(site.expr.target, Target::Column(own) if own.is_computed());
        let is_column = site.applied == 0 && site.rest.is_empty() && !is_computed;
        let Some(narrow) = value.as_str().and_then(too_narrow_for).filter(|_| is_column) else {
            return self.value(out, value, site.kind());
        };
        out.around("/*M! CASE WHEN CHARSET(", site, ") NOT IN (");
        out.push(narrow);
        out.push(") THEN */ ");
        out.bind(Bind::Value(value));
        out.push(" /*M! END */");
    }

    fn nearest(&self, value: &Value) -> Option<(Value, Ordering)> {
        let (held, side) = match value {
            Value::Duration(duration) => {
                let held = duration.micros().clamp(-LONGEST_TIME, LONGEST_TIME);
                (Duration::from_micros(held).into(), duration.micros().cmp(&held))
            }
            Value::Decimal(number) if number.scale() > LARGEST_SCALE => {
                let held = number.round(LARGEST_SCALE)?;
                (held.into(), number.cmp(&held))
            }
            _ => return None,
        };
        side.is_ne().then_some((held, side))
    }

    // In a NOT NULL column, a zero date meets both `IS NULL` and `IS NOT NULL`.
    fn null_test<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, null: bool) {
        let can_be_zero = site.kind() == Kind::Date || site.kind().is_datetime();
        let test = match null {
            true if can_be_zero => " <=> NULL",
            true => " IS NULL",
            false => " IS NOT NULL",
        };
        out.around("", site, test);
    }
}
