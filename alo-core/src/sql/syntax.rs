//! What differs between the databases. Each of them implements these traits in its own folder.
//!
//! A default method is the SQL that most of them share.

use std::cmp::Ordering;

use super::exprs::Site;
use super::mysql::MySql;
use super::postgres::Postgres;
use super::sqlite::Sqlite;
use super::{OrderTerm, Writer};
use crate::schema::Kind;
use crate::tree::{DatePart, Op};
use crate::{DateTime, Dialect, Value};

/// Writes one piece of SQL, as often as it is called.
pub(crate) type Piece<'w, 'a> = &'w dyn Fn(&mut Writer<'a>);

/// All that the renderer asks of a database.
pub(crate) trait Syntax: Basics + Comparing + Calendar + Sorting {}

impl<T: Basics + Comparing + Calendar + Sorting> Syntax for T {}

impl Dialect {
    pub(crate) fn syntax(self) -> &'static dyn Syntax {
        match self {
            Self::Sqlite => &Sqlite,
            Self::Postgres => &Postgres,
            Self::MySql => &MySql,
        }
    }
}

/// Names, placeholders, values, and the limits of the planner.
pub(crate) trait Basics {
    /// The character around a name. SQLite would read a misspelt name in double quotes as a string.
    fn quote(&self) -> char {
        '`'
    }

    /// Whether a placeholder is `$1` rather than `?`.
    fn numbers_placeholders(&self) -> bool {
        false
    }

    /// The most conditions in one flat chain, inside so many subqueries.
    fn longest_chain(&self, _depth: u32) -> usize {
        16
    }

    /// Whether an `EXISTS` can be answered from the related table's indexes.
    fn turns_exists_into_joins(&self) -> bool {
        true
    }

    /// What follows a subquery to keep the planner from turning it into a join.
    fn never_a_join(&self) -> &'static str {
        " IS TRUE"
    }

    /// Binds a value in a type of its own.
    fn value(&self, out: &mut Writer<'_>, value: Value, kind: Kind);

    /// Binds a value for the user's own SQL, which sees columns as they are stored.
    fn template_value(&self, out: &mut Writer<'_>, value: Value) {
        self.value(out, value, Kind::Opaque);
    }

    /// Binds a value for a model's SELECT, as sqlx would bind one of this kind. It may be NULL.
    fn own_value(&self, out: &mut Writer<'_>, value: Value, _: Kind) {
        self.template_value(out, value);
    }

    /// Binds a value that an UPDATE stores at `site`, as sqlx would store it.
    #[cfg(feature = "_sqlx")]
    fn new_value<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        self.value(out, value, site.kind());
    }

    /// The argument of `COUNT(DISTINCT …)` for a key of several columns.
    fn key_as_one_value<'a>(&self, out: &mut Writer<'a>, columns: &[Piece<'_, 'a>]);
}

/// Conditions on one column.
pub(crate) trait Comparing: Basics {
    /// A column, in a form in which it compares rightly.
    fn comparable<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        out.expr(site);
    }

    /// A column that is compared with another of the kind `_other`.
    fn comparable_with<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, _other: Kind) {
        out.decoded(site);
    }

    /// Binds a value that is compared with the [`comparable`](Self::comparable) column.
    fn operand<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        self.value(out, value, site.kind());
    }

    /// For a value that the database cannot hold: the nearest that it can, and on which side of
    /// that the value lies.
    fn nearest(&self, _value: &Value) -> Option<(Value, Ordering)> {
        None
    }

    /// The column is one of `values`. There is at least one, and the database can hold them all.
    fn one_of<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, values: &[Value]) {
        out.in_list(site, values);
    }

    /// Whether a boolean column is a number, of which sqlx reads any but 0 as true.
    fn keeps_booleans_as_numbers(&self) -> bool {
        true
    }

    /// Whether the column is a UUID that is kept as text.
    fn is_uuid_text(&self, site: Site<'_>) -> bool {
        site.kind() == Kind::Uuid && site.storage().stored().is_some()
    }

    fn null_test<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, null: bool) {
        out.around("", site, if null { " IS NULL" } else { " IS NOT NULL" });
    }

    /// Writes a condition and ` AND `, if the column can hold a value that would be misread. The
    /// condition fails the statement at such a value.
    fn refuse_guesses<'a>(&self, _out: &mut Writer<'a>, _column: Site<'a>) {}
}

/// Instants, durations and their parts.
pub(crate) trait Calendar {
    /// The instant is within `span`.
    fn instants<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, span: Instants) {
        match (span.start, span.end) {
            (Some(start), Some(end)) if start.unix_micros() + 1 == end.unix_micros() => {
                out.comparison(site, Op::Exact, start.into());
            }
            (start, end) => out.half_open(site, start.map(Value::from), end.map(Value::from)),
        }
    }

    /// A part of a date, a time or an instant. That of an instant is in the site's zone.
    fn part<'a>(&self, out: &mut Writer<'a>, part: DatePart, of: Site<'a>);

    /// An instant of the database's own type, as seconds since 1970.
    fn unix_seconds<'a>(&self, out: &mut Writer<'a>, of: Site<'a>);

    /// An instant of the database's own type, from microseconds since 1970.
    fn instant_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>);

    /// A duration of the database's own type, from microseconds.
    fn duration_from_micros<'a>(&self, out: &mut Writer<'a>, micros: Piece<'_, 'a>);

    /// Whether an index on an integer column serves a comparison with a fraction.
    fn indexes_serve_fractions(&self) -> bool {
        true
    }
}

/// Sorting, grouping and cursors. The three must agree on which values are equal.
pub(crate) trait Sorting: Comparing {
    /// A value as it is selected, for a report or a cursor.
    fn selected<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        out.expr(site);
    }

    /// A value in a form in which equal values are equal, however they are spelt.
    fn grouped<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        self.selected(out, site);
    }

    /// What ORDER BY sorts by.
    fn sorted<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>) {
        self.selected(out, term.site);
    }

    /// What a cursor keeps of a key.
    fn cursor_column<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>) {
        self.selected(out, term.site);
    }

    /// Sorts by `key`, with NULLs last if it is `nullable`.
    fn order<'a>(
        &self,
        out: &mut Writer<'a>,
        key: Piece<'_, 'a>,
        descending: bool,
        nullable: bool,
    ) {
        key(out);
        out.push(if descending { " DESC" } else { "" });
        out.push(if nullable { " NULLS LAST" } else { "" });
    }

    /// Sorts by `key`, with NULLs first.
    fn order_nulls_first<'a>(&self, out: &mut Writer<'a>, key: Piece<'_, 'a>, descending: bool) {
        self.order(out, key, descending, false);
        out.push(" NULLS FIRST");
    }

    /// Whether a cursor with this value was made while the key sorted
    /// [as a number](OrderTerm::as_number).
    fn shows_number_order(&self, _kind: Kind, _value: &Value) -> bool {
        false
    }

    /// Writes a condition that fails the statement if the key would have to sort as a number, and
    /// says whether it did. It is for statements that cannot be sent again.
    fn refuse_wrong_order<'a>(&self, _out: &mut Writer<'a>, _before: &str, _: Site<'a>) -> bool {
        false
    }

    /// Whether the column could have given `value`. A cursor that was edited may hold any.
    fn could_be_stored(&self, site: Site<'_>, value: &Value) -> bool;

    /// What a cursor's `_value` is compared with.
    fn sought<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, _value: &Value) {
        self.sorted(out, term);
    }

    /// Binds a cursor's value, in the form that [`sought`](Self::sought) gives the key.
    fn cursor_value<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, value: &Value);

    /// What stands in place of `SELECT` so that long texts are sorted by more than their start,
    /// if they are not anyway.
    fn select_sorting_whole_texts(&self) -> Option<&'static str> {
        None
    }

    /// Whether an index serves `(a, b) > (?, ?)`.
    fn seeks_by_row(&self) -> bool {
        true
    }

    /// What follows the last value of such a row, whose key is of this kind.
    fn after_row(&self, _last: Kind) -> &'static str {
        ""
    }

    /// Whether a key that is NULL in every row must stay in ORDER BY, for its index to be used.
    fn sorts_by_null_key(&self) -> bool {
        false
    }
}

/// A half-open span of instants. At least one end is given.
#[derive(Clone, Copy)]
pub(crate) struct Instants {
    pub(super) start: Option<DateTime>,
    pub(super) end: Option<DateTime>,
    /// It is one of so many that brevity matters more than an index.
    pub(super) among_many: bool,
}
