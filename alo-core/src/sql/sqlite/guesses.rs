//! Fails a statement at a value that alo could only guess at, such as an instant that is a number.
//!
//! SQLite compares any two values without complaint, so the rows would silently be wrong. It has no
//! function that raises an error either, but it quotes a bad JSON path in one.

use crate::schema::{Column, Kind};
use crate::sql::exprs::Site;
use crate::sql::syntax::Piece;
use crate::sql::{Alias, Writer};
use crate::tree::{Expr, Target};

const NO_INSTANT: &str = "is not kept as ISO text, so say how, as in `stored = unix_seconds`";
const NO_DATE: &str =
    "is not kept as ISO text, so make it an instant, as in `stored = unix_seconds`";
const NO_BLOB: &str = "is not kept as 16 bytes, so declare `stored = text`";
const DECIMAL_TEXT: &str = "is kept as text, which sorts otherwise, so declare `stored = text`";

fn name_of(column: &Expr) -> &'static str {
    match &column.target {
        Target::Aggregate(_, values) => name_of(values),
        Target::Column(column) => column.name(),
        Target::Named(name, _) => name,
        _ => "a value",
    }
}

/// An expression that fails with the column's name and the complaint.
fn raise(out: &mut Writer<'_>, name: &str, complaint: &str) {
    out.push("json_extract('0', 'alo: `");
    out.push(&name.replace('\'', "''"));
    out.push("` ");
    out.push(complaint);
    out.push("')");
}

/// A read looks only for the likeliest mistake, which is cheap. A change looks for all.
pub(super) fn can_be_misread(out: &Writer<'_>, column: Site<'_>) -> bool {
    let kind = column.kind();
    let is_checked =
        kind.is_datetime() || (out.changes_rows && matches!(kind, Kind::Date | Kind::Uuid));
    is_checked && column.applied == 0 && column.storage().stored().is_none()
}

/// `otherwise`, unless the column holds a value that would be misread.
pub(super) fn unless_misread<'a>(out: &mut Writer<'a>, column: Site<'a>, otherwise: Piece<'_, 'a>) {
    if !can_be_misread(out, column) {
        return otherwise(out);
    }
    if column.kind() == Kind::Uuid {
        out.around("CASE WHEN typeof(", column, ") = 'text'");
    } else {
        // Every number sorts before every text.
        out.around("CASE WHEN ", column, " < ''");
        if out.changes_rows {
            out.around(" OR ", column, " > ''");
            out.around(" AND date(", column, ") IS NULL");
        }
    }
    out.push(" THEN ");
    let complaint = match column.kind() {
        Kind::Uuid => NO_BLOB,
        Kind::Date => NO_DATE,
        _ => NO_INSTANT,
    };
    raise(out, name_of(column.expr), complaint);
    out.push(" ELSE ");
    otherwise(out);
    out.push(" END");
}

/// The text from which an index on instants is read. That skips all numbers unseen, so the
/// column's first value must be looked at too.
///
/// A SELECT does that in its OFFSET, where the planner still sees the bound as a plain value.
pub(super) fn start_of_index<'a>(out: &mut Writer<'a>, column: Site<'a>, start: Piece<'_, 'a>) {
    match column.expr.target {
        // These have no index, so each row's value is seen anyway.
        Target::Column(own) if own.is_computed() => unless_misread(out, column, start),
        Target::Aggregate(..) => unless_misread(out, column, start),
        Target::Column(sampled) if can_be_misread(out, column) && out.changes_rows => {
            unless_first_is_a_number(out, &[sampled], start);
        }
        Target::Column(sampled) if can_be_misread(out, column) => {
            if !out.sampled.contains(&sampled) {
                out.sampled.push(sampled);
            }
            start(out);
        }
        _ => start(out),
    }
}

/// `otherwise`, unless the first value of a column is a number. In an index it is, if any value is.
pub(crate) fn unless_first_is_a_number<'a>(
    out: &mut Writer<'a>,
    columns: &[&'static Column],
    otherwise: Piece<'_, 'a>,
) {
    out.push("CASE");
    for column in columns {
        out.push(" WHEN (SELECT ");
        out.name(column.sql_name());
        out.push(" FROM ");
        out.model_table(column.table(), Alias::Given("sample"));
        out.push(" WHERE ");
        out.name(column.sql_name());
        out.push(" NOT NULL) < '' THEN ");
        raise(out, column.name(), NO_INSTANT);
    }
    out.push(" ELSE ");
    otherwise(out);
    out.push(" END");
}

/// A condition that holds, unless the decimal is kept as text.
pub(super) fn refuse_decimal_text<'a>(out: &mut Writer<'a>, column: Site<'a>) {
    out.around("CASE typeof(", column, ") WHEN 'text' THEN ");
    raise(out, name_of(column.expr), DECIMAL_TEXT);
    out.push(" ELSE 1 END");
}
