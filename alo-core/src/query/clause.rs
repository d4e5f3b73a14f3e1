use crate::schema::Table;
use crate::sql::{Alias, Writer};
use crate::tree::Node;
use crate::{Dialect, Error, Scope, Statement};

/// Conditions on their way into your own SQL.
///
/// A model's columns are written after its table's name, or after the [`alias`](Self::alias).
/// If a push fails, the builder is as it was.
///
/// ```
/// # #[cfg(feature = "sqlite")] {
/// use alo_core::column;
/// use sqlx::{QueryBuilder, Sqlite};
///
/// let mut builder = QueryBuilder::<Sqlite>::new("SELECT title FROM book b WHERE in_print");
/// column::<i32>("pages").gt(400).clause().alias("b").push_and(&mut builder)?;
/// assert!(builder.into_string().ends_with("WHERE in_print AND `b`.`pages` > ?"));
/// # }
/// # Ok::<(), alo_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a clause does nothing until it is pushed"]
pub struct Clause<'a> {
    nodes: &'a [Node],
    table: Option<&'static Table>,
    alias: Alias<'a>,
    scope: Option<&'a Scope>,
}

impl<'a> Clause<'a> {
    pub(crate) fn new(nodes: &'a [Node], table: Option<&'static Table>) -> Self {
        Self { nodes, table, alias: table.map_or(Alias::Unnamed, Alias::Table), scope: None }
    }

    /// What your SQL calls the table. It is quoted, so on PostgreSQL write it in lower case.
    pub fn alias(self, alias: &'a str) -> Self {
        Self { alias: Alias::Given(alias), ..self }
    }

    /// Hides the rows outside `scope`.
    pub fn scope(self, scope: &'a Scope) -> Self {
        Self { scope: Some(scope), ..self }
    }

    /// The conditions alone, without `WHERE`. The text is empty if there are none.
    pub fn statement(self, dialect: Dialect) -> Result<Statement<'a>, Error> {
        self.write("", Writer::new(dialect, self.scope))
    }

    fn write(self, opening: &str, mut out: Writer<'a>) -> Result<Statement<'a>, Error> {
        out.conditions(opening, self.table, self.alias, self.nodes);
        out.finish()
    }
}

#[cfg(feature = "_sqlx")]
impl Clause<'_> {
    /// Adds ` WHERE` and the conditions, or nothing if there are none.
    pub fn push_where<DB: crate::Backend>(
        self,
        builder: &mut sqlx::QueryBuilder<DB>,
    ) -> Result<(), Error> {
        self.push(" WHERE ", builder)
    }

    /// Adds ` AND` and the conditions to a WHERE that is open, or nothing if there are none.
    ///
    /// If your own conditions have an `OR`, put them in parentheses.
    pub fn push_and<DB: crate::Backend>(
        self,
        builder: &mut sqlx::QueryBuilder<DB>,
    ) -> Result<(), Error> {
        self.push(" AND ", builder)
    }

    fn push<DB: crate::Backend>(
        self,
        opening: &str,
        builder: &mut sqlx::QueryBuilder<DB>,
    ) -> Result<(), Error> {
        crate::backend::append(builder, |bound_before| {
            self.write(opening, Writer::new(DB::DIALECT, self.scope).after_binds(bound_before))
        })
    }
}

/// The common uses of `self.clause()`, for each type that has it.
macro_rules! clause_shortcuts {
    () => {
        /// Adds ` WHERE` and the conditions to your SQL, or nothing if there are none.
        #[cfg(feature = "_sqlx")]
        pub fn push_where<DB: crate::Backend>(
            &self,
            builder: &mut sqlx::QueryBuilder<DB>,
        ) -> Result<(), crate::Error> {
            self.clause().push_where(builder)
        }

        /// Adds ` AND` and the conditions to a WHERE that is open, or nothing if there are none.
        #[cfg(feature = "_sqlx")]
        pub fn push_and<DB: crate::Backend>(
            &self,
            builder: &mut sqlx::QueryBuilder<DB>,
        ) -> Result<(), crate::Error> {
            self.clause().push_and(builder)
        }

        /// [`push_where`](Self::push_where), where your SQL calls the table `alias`.
        #[cfg(feature = "_sqlx")]
        pub fn push_where_as<DB: crate::Backend>(
            &self,
            builder: &mut sqlx::QueryBuilder<DB>,
            alias: &str,
        ) -> Result<(), crate::Error> {
            self.clause().alias(alias).push_where(builder)
        }

        /// [`push_and`](Self::push_and), where your SQL calls the table `alias`.
        #[cfg(feature = "_sqlx")]
        pub fn push_and_as<DB: crate::Backend>(
            &self,
            builder: &mut sqlx::QueryBuilder<DB>,
            alias: &str,
        ) -> Result<(), crate::Error> {
            self.clause().alias(alias).push_and(builder)
        }
    };
}

pub(crate) use clause_shortcuts;
