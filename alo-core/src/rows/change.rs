//! UPDATE and DELETE of the matching rows.

use sqlx::Executor;

use super::Rows;
use crate::backend::prepare;
use crate::operand::AsValue;
use crate::schema::{Column, Kind};
use crate::sql::{Alias, Joins, Writer};
use crate::tree::{Expr, Path, Target};
use crate::{Backend, Dialect, Error, Field, Statement, Value};

/// A new value for one of a model's own columns.
///
/// ```
/// use alo_core::rows::{Change, Rows};
/// use alo_core::{Error, Model};
///
/// # #[derive(Model)]
/// # struct Book { id: i64, pages: i32, note: Option<String> }
/// # #[cfg(feature = "sqlite")]
/// async fn reset(pool: &sqlx::SqlitePool) -> Result<u64, Error> {
///     let book = Book::fields();
///     let changes = [Change::set(book.pages(), 0), Change::clear(book.note())];
///     let short = Rows::from(Book::query().filter(book.pages().lt(10)));
///     short.update(&changes, pool).await
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    expr: Expr,
    value: Value,
}

impl Change {
    /// Sets a column that is known at run time.
    pub fn new(column: &'static Column, value: Value) -> Self {
        Self { expr: Expr::column(Path::new(), column), value }
    }

    /// Sets a field. A decimal is rounded to the column's `scale`.
    pub fn set<M, F, How>(field: Field<M, F>, value: impl AsValue<F, How>) -> Self {
        Self { expr: field.into_expr(), value: value.into_value() }
    }

    /// Sets a field to NULL.
    pub fn clear<M, F>(field: Field<M, F>) -> Self {
        Self { expr: field.into_expr(), value: Value::Null }
    }

    fn write(&self, out: &mut Writer<'_>, own: &[Column]) {
        let expr = &self.expr;
        let is_plain = expr.path().is_empty() && expr.transforms().is_empty();
        let column = match expr.target() {
            Target::Column(column) if is_plain && own.contains(column) => column,
            _ => return out.invalid(format!("`{expr}` is not one of the model's own columns")),
        };
        let (kind, mut value) = (column.kind(), self.value.clone());
        kind.coerce(&mut value);
        if let (Value::Decimal(number), Some(scale)) = (&mut value, column.scale()) {
            *number = number.round(scale.into()).unwrap_or(*number);
        }
        out.name(column.sql_name());
        out.push(" = ");
        match value {
            Value::Null if column.is_nullable() && !kind.is_place() => out.push("NULL"),
            _ if !kind.holds(&value) => out.invalid(format!("`{expr}` cannot hold {value}")),
            _ if out.dialect == Dialect::Sqlite => out.value(sqlite_spelling(value), Kind::Text),
            _ => out.value(value, kind),
        }
    }
}

/// What sqlx itself would store.
fn sqlite_spelling(value: Value) -> Value {
    match value {
        Value::DateTime(at) => format!("{}T{}+00:00", at.date(), at.time()).into(),
        Value::Time(_) | Value::Decimal(_) => value.to_string().into(),
        other => other,
    }
}

impl Rows {
    /// Changes every matching row in the scope with one statement, and says how many matched.
    pub fn update<'c, E>(
        &self,
        changes: &[Change],
        executor: E,
    ) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        execute(executor, self.change_statement(E::Database::DIALECT, Some(changes)))
    }

    /// Deletes every matching row in the scope with one statement, and says how many there were.
    pub fn delete<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        execute(executor, self.change_statement(E::Database::DIALECT, None))
    }

    fn change_statement(
        &self,
        dialect: Dialect,
        changes: Option<&[Change]>,
    ) -> Result<Statement<'_>, Error> {
        let table = self.select.table;
        let mut out = Writer::new(dialect, Some(&self.select.scope));
        if self.limit.is_some() || self.is_grouped() {
            out.invalid("rows that are grouped or limited cannot be changed".to_owned());
        }
        if changes.is_some_and(<[Change]>::is_empty) {
            out.invalid("an update needs at least one change".to_owned());
        }
        let root = out.new_alias();
        // PostgreSQL tests a row again if it changed while we waited for it, but only by
        // conditions on the updated table itself.
        let is_direct = dialect == Dialect::Postgres;
        out.push(if changes.is_some() { "UPDATE " } else { "DELETE FROM " });
        out.model_table(table, if is_direct { root } else { Alias::Unnamed });
        for (index, change) in changes.unwrap_or_default().iter().enumerate() {
            out.push(if index == 0 { " SET " } else { ", " });
            change.write(&mut out, table.columns());
        }
        if is_direct {
            out.conditions(" WHERE ", Some(table), root, std::slice::from_ref(&self.select.node));
            return out.finish();
        }
        // MySQL reads the table that it changes only through a copy, which DISTINCT makes.
        let key = table.primary_key().sql_name();
        out.push(" WHERE ");
        out.name(key);
        out.push(" IN (SELECT alo_key FROM (SELECT DISTINCT ");
        out.column(root, key);
        out.push(" AS alo_key");
        self.select.from_where(&mut out, root, &Joins::new(root));
        out.push(") alo_rows)");
        out.finish()
    }
}

fn execute<'c, E: Executor<'c, Database: Backend>>(
    executor: E,
    statement: Result<Statement<'_>, Error>,
) -> impl Future<Output = Result<u64, Error>> + Send {
    let query = prepare(statement);
    async { Ok(E::Database::rows_affected(&query?.execute(executor).await?)) }
}
