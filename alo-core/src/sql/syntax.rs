use std::cmp::Ordering;

use super::exprs::Site;
use super::{Dialect, Writer, mysql::MySql, postgres::Postgres, sqlite::Sqlite};
use crate::schema::Kind;
use crate::tree::Part;
use crate::{DateTime, Value};

/// What differs between the databases. Patterns and places keep theirs in their own modules.
pub(super) trait Syntax: Copy {
    /// Binds a value, in the form that [`comparable`](Self::comparable) gives a column.
    fn value(self, out: &mut Writer<'_>, value: Value, kind: Kind);

    /// A column, in a form in which it compares rightly.
    #[inline(always)]
    fn comparable<'a>(self, out: &mut Writer<'a>, site: Site<'a>) {
        out.expr(site);
    }

    /// A column that is compared with another of the kind `_other`.
    fn comparable_with<'a>(self, out: &mut Writer<'a>, site: Site<'a>, _other: Kind) {
        self.comparable(out, site);
    }

    /// Binds a value for the user's own SQL, which sees columns as they are stored.
    fn stored_value(self, out: &mut Writer<'_>, value: Value) {
        self.value(out, value, Kind::Opaque);
    }

    /// For a value that the database cannot hold: the nearest that it can, and on which side of
    /// that the value lies.
    fn nearest(self, _value: &Value) -> Option<(Value, Ordering)> {
        None
    }

    /// The column is one of `values`, of which there is at least one.
    fn one_of<'a>(self, out: &mut Writer<'a>, site: Site<'a>, values: &'a [Value]) {
        self.comparable(out, site);
        out.in_list(values, site.kind());
    }

    /// The instant is from `start` up to, but not including, `end`. One of them is given.
    fn instants<'a>(self, out: &mut Writer<'a>, site: Site<'a>, span: Instants) {
        out.half_open(site, span.start.map(Value::DateTime), span.end.map(Value::DateTime));
    }

    /// A part of a date, a time or an instant; of an instant, in the site's zone.
    fn part<'a>(self, out: &mut Writer<'a>, part: Part, of: Site<'a>);

    /// An instant as seconds since 1970.
    fn unix_seconds<'a>(self, out: &mut Writer<'a>, of: Site<'a>);

    /// What goes around an enum column to sort it by its text, as SQLite does.
    fn around_text(self) -> (&'static str, &'static str);
}

/// Passes each call on to the dialect's own syntax, in a way that the compiler can inline.
macro_rules! by_dialect {
    ($(fn $name:ident$(<$life:lifetime>)?($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        fn $name$(<$life>)?(self, $($argument: $type),*) $(-> $result)? {
            match self {
                Self::Sqlite => Sqlite.$name($($argument),*),
                Self::Postgres => Postgres.$name($($argument),*),
                Self::MySql => MySql.$name($($argument),*),
            }
        }
    )*};
}

#[deny(clippy::missing_trait_methods)]
impl Syntax for Dialect {
    by_dialect! {
        fn value(out: &mut Writer<'_>, value: Value, kind: Kind);
        fn comparable<'a>(out: &mut Writer<'a>, site: Site<'a>);
        fn comparable_with<'a>(out: &mut Writer<'a>, site: Site<'a>, other: Kind);
        fn stored_value(out: &mut Writer<'_>, value: Value);
        fn nearest(value: &Value) -> Option<(Value, Ordering)>;
        fn one_of<'a>(out: &mut Writer<'a>, site: Site<'a>, values: &'a [Value]);
        fn instants<'a>(out: &mut Writer<'a>, site: Site<'a>, span: Instants);
        fn part<'a>(out: &mut Writer<'a>, part: Part, of: Site<'a>);
        fn unix_seconds<'a>(out: &mut Writer<'a>, of: Site<'a>);
        fn around_text() -> (&'static str, &'static str);
    }
}

/// A half-open span of instants.
#[derive(Clone, Copy)]
pub(super) struct Instants {
    pub(super) start: Option<DateTime>,
    pub(super) end: Option<DateTime>,
    /// It is one of so many that brevity matters more than an index.
    pub(super) among_many: bool,
}
