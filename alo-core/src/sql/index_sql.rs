//! An expression as an index names it.

use super::exprs::Site;
use super::{Alias, Writer};
use crate::Dialect;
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
        let mut out = Writer::new(dialect, None);
        out.expr(Site { rest: &[], ..Site::new(self, Alias::Unnamed) });
        let statement = out.finish().ok()?;
        statement.binds.is_empty().then_some(statement.sql)
    }
}
