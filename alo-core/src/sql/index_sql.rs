//! Pieces of SQL for tools that write statements of their own, such as a `CREATE INDEX`.

use super::exprs::Site;
use super::{Alias, Writer};
use crate::Dialect;
use crate::schema::{Bind, Column, SqlPart, Table};
use crate::tree::Expr;

impl Expr {
    /// The SQL for an index on this value, in the table that its path leads to. There is none if
    /// the value needs another table or a bound value.
    ///
    /// ```
    /// use alo_core::{Dialect, column};
    ///
    /// let folded = column::<String>("name").unaccent().into_expr();
    /// let sql = folded.index_sql(Dialect::Postgres).unwrap();
    /// let index = format!("CREATE INDEX ON artist USING gin (({sql}) gin_trgm_ops)");
    /// ```
    pub fn index_sql(&self, dialect: Dialect) -> Option<String> {
        unbound(dialect, |out| out.expr(Site { rest: &[], ..Site::new(self, Alias::Unnamed) }))
    }
}

impl Column {
    /// The SQL for its value in the table that a statement calls `alias`. That of a
    /// [computed](Self::is_computed) column is an expression. There is none if this database
    /// cannot have it.
    pub fn sql(&self, dialect: Dialect, alias: &str) -> Option<String> {
        unbound(dialect, |out| out.model_column(Alias::Given(alias), self))
    }
}

impl Table {
    /// The SELECT that the model stands on, if it does, with what `value` gives in place of each bind.
    ///
    /// ```
    /// use alo_core::{Dialect, Model};
    ///
    /// #[derive(Model)]
    /// #[alo(select = "SELECT id FROM note WHERE owner = {viewer}", binds(viewer: i64))]
    /// struct OwnNote {
    ///     id: i64,
    /// }
    ///
    /// let sql = OwnNote::table().select_sql(Dialect::Sqlite, |bind| format!(":{}", bind.name()));
    /// assert!(sql.unwrap().starts_with("SELECT id FROM note WHERE owner = :viewer"));
    /// ```
    pub fn select_sql(&self, dialect: Dialect, value: impl Fn(&Bind) -> String) -> Option<String> {
        let part = |part: &SqlPart| match *part {
            SqlPart::Text(text) => text.to_owned(),
            SqlPart::Name(index) => value(&self.binds()[index]),
            SqlPart::QuestionMark => "?".to_owned(),
        };
        Some(self.select?.parts(dialect).iter().map(part).collect())
    }
}

/// What `write` writes, unless it fails or binds a value.
fn unbound<'a>(dialect: Dialect, write: impl FnOnce(&mut Writer<'a>)) -> Option<String> {
    let mut out = Writer::new(dialect, None);
    write(&mut out);
    let statement = out.finish().ok()?;
    statement.binds.is_empty().then_some(statement.sql)
}
