//! SQL that a model declares: the SELECT that it stands on, and its computed columns.

use super::Kind;
use crate::Dialect;

/// The SQL of a `select` or `sql` option for each database, as the derive has taken it apart.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct OwnSql {
    pub sqlite: &'static [SqlPart],
    pub postgres: &'static [SqlPart],
    pub mysql: &'static [SqlPart],
}

/// A part of an [`OwnSql`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum SqlPart {
    Text(&'static str),
    /// `{name}`: the position of a bind in a SELECT, or of a column in a computed one.
    Name(usize),
    /// An operator on PostgreSQL. The others would take it for a placeholder of ours.
    QuestionMark,
}

impl OwnSql {
    pub(crate) fn parts(&self, dialect: Dialect) -> &'static [SqlPart] {
        match dialect {
            Dialect::Sqlite => self.sqlite,
            Dialect::Postgres => self.postgres,
            Dialect::MySql => self.mysql,
        }
    }
}

/// How a column that the table does not have is worked out.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Formula {
    Sql(OwnSql),
    /// The value at `path` in the documents of the column at the position `source`.
    Json {
        source: usize,
        path: &'static str,
    },
}

/// A value that a model's SELECT needs for each request, as `binds(viewer: i64)` declares.
///
/// ```
/// use alo_core::{Model, schema::Kind};
///
/// #[derive(Model)]
/// #[alo(select = "SELECT id FROM note WHERE owner = {viewer}", binds(viewer: i64))]
/// struct OwnNote {
///     id: i64,
/// }
///
/// let viewer = OwnNote::table().binds()[0];
/// assert_eq!((viewer.name(), viewer.kind()), ("viewer", Kind::Integer));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Bind {
    name: &'static str,
    kind: Kind,
    nullable: bool,
}

impl Bind {
    #[doc(hidden)]
    pub const fn new(name: &'static str, kind: Kind, nullable: bool) -> Self {
        Self { name, kind, nullable }
    }

    /// The name under which [`Scope::bind`](crate::Scope::bind) gives it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The type of its value.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether its type is an `Option`, so that it may be NULL.
    pub fn is_nullable(&self) -> bool {
        self.nullable
    }
}
