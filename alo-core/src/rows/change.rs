//! UPDATE and DELETE of the matching rows.

use sqlx::Executor;

use super::Rows;
use crate::backend::prepare;
use crate::operand::AsValue;
use crate::scalar::Encoding;
use crate::schema::{Column, Kind, Stored};
use crate::sql::{Alias, Joins, Site, Writer};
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

    /// `column = value`. The statement calls the changed table `alias`.
    fn write<'a>(&'a self, out: &mut Writer<'a>, own: &[Column], alias: Alias<'a>) {
        let expr = &self.expr;
        let is_plain = expr.path().is_empty() && expr.transforms().is_empty();
        let column = match expr.target() {
            Target::Column(column) if is_plain && own.contains(column) => column,
            _ => return out.invalid(format!("`{expr}` is not one of the model's own columns")),
        };
        if column.is_computed() {
            return out.invalid(format!("`{expr}` is computed, so it cannot be changed"));
        }
        if expr.is_list() {
            return out.invalid(format!("`{expr}` is a list, so it cannot be changed"));
        }
        let kind = column.kind();
        let mut value = self.value.clone();
        kind.coerce(&mut value);
        out.column(alias, column.sql_name());
        out.push(" = ");
        match value {
            Value::Null if column.is_nullable() && !kind.is_place() => out.push("NULL"),
            _ if !kind.holds(&value) => out.invalid(format!("`{expr}` cannot hold {value}")),
            _ => {
                let site = Site::new(expr, alias);
                let is_uuid_text = out.syntax.is_uuid_text(site);
                let stored = as_stored(value, column, is_uuid_text);
                let is_too_large = out.dialect == Dialect::Sqlite
                    && matches!((kind, &stored), (Kind::Integer, Value::Decimal(_)));
                if is_too_large {
                    return out.invalid(format!("`{expr}` cannot hold {stored} on SQLite"));
                }
                out.syntax.new_value(out, site, stored);
            }
        }
    }
}

/// The value in the column's unit, scale or spelling.
fn as_stored(value: Value, column: &Column, is_uuid_text: bool) -> Value {
    let encoding = column.storage.encoding;
    let in_unit = |unit: Stored, micros| match encoding {
        Encoding::Fractional => unit.exactly(micros),
        _ => unit.rounded_down(micros),
    };
    match (value, column.storage.as_number(), column.scale()) {
        (Value::DateTime(at), Some(unit), _) => in_unit(unit, at.unix_micros()),
        (Value::Duration(duration), Some(unit), _) => in_unit(unit, duration.micros()),
        (Value::Decimal(number), _, Some(scale)) => {
            number.round(scale.into()).unwrap_or(number).into()
        }
        (uuid, ..) if is_uuid_text && encoding == Encoding::SimpleUuid => {
            uuid.to_string().replace('-', "").into()
        }
        (uuid, ..) if is_uuid_text => uuid.to_string().into(),
        (other, ..) => other,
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
        execute(executor, prepare(self.change_statement(E::Database::DIALECT, Some(changes))))
    }

    /// Deletes every matching row in the scope with one statement, and says how many there were.
    pub fn delete<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        execute(executor, prepare(self.change_statement(E::Database::DIALECT, None)))
    }

    /// An UPDATE, or without `changes` a DELETE.
    fn change_statement<'a>(
        &'a self,
        dialect: Dialect,
        changes: Option<&'a [Change]>,
    ) -> Result<Statement<'a>, Error> {
        if self.limit.is_some() || self.is_grouped() {
            return Err(Error::Invalid(
                "rows that are grouped or limited cannot be changed".into(),
            ));
        }
        if self.select.table.is_select() {
            return Err(Error::Invalid(format!(
                "`{}` stands on a SELECT, so its rows cannot be changed",
                self.select.table.model(),
            )));
        }
        if changes.is_some_and(<[Change]>::is_empty) {
            return Err(Error::Invalid("an update needs at least one change".into()));
        }
        let writer = || {
            let mut out = Writer::new(dialect, Some(&self.select.scope));
            out.changes_rows = true;
            out
        };
        let mut out = writer();
        // PostgreSQL tests a row again if it changed while we waited for it, but only by
        // conditions on the changed table itself. MySQL then locks only what an index leads to.
        self.change_directly(&mut out, changes);
        if dialect != Dialect::Postgres && out.may_have_subqueries() {
            out = writer();
            match dialect {
                Dialect::MySql => self.change_by_join(&mut out, changes),
                _ => self.change_by_keys(&mut out, changes),
            }
        }
        out.finish()
    }

    /// `UPDATE book SET …`, or `DELETE FROM book`.
    fn change_table<'a>(
        &'a self,
        out: &mut Writer<'a>,
        changes: Option<&'a [Change]>,
        alias: Alias<'a>,
    ) {
        out.push(if changes.is_some() { "UPDATE " } else { "DELETE FROM " });
        out.dotted_name(self.select.table.sql_name());
        if !matches!(alias, Alias::Unnamed) {
            out.push(" AS ");
            out.alias(alias);
        }
        self.set(out, changes, Alias::Unnamed);
    }

    fn set<'a>(&'a self, out: &mut Writer<'a>, changes: Option<&'a [Change]>, alias: Alias<'a>) {
        let Some(changes) = changes else { return };
        out.push(" SET ");
        out.separated(changes, ", ", |out, change| {
            change.write(out, self.select.table.columns(), alias);
        });
    }

    fn change_directly<'a>(&'a self, out: &mut Writer<'a>, changes: Option<&'a [Change]>) {
        let table = self.select.table;
        let root = out.new_alias();
        if out.dialect == Dialect::MySql && changes.is_none() {
            // MariaDB's plain DELETE takes no alias.
            out.push("DELETE ");
            out.alias(root);
            out.push(" FROM ");
            out.model_table(table, root);
        } else {
            self.change_table(out, changes, root);
        }
        out.conditions(" WHERE ", Some(table), root, std::slice::from_ref(&self.select.node));
    }

    /// SQLite could see its own changes in a subquery, so the keys are all found first.
    fn change_by_keys<'a>(&'a self, out: &mut Writer<'a>, changes: Option<&'a [Change]>) {
        self.change_table(out, changes, Alias::Unnamed);
        out.push(" WHERE ");
        out.row_of(Alias::Unnamed, &self.key_names());
        out.push(" IN ");
        self.matching_keys(out);
    }

    /// MySQL reads the table that it changes only through a copy. `IN` would scan and lock the
    /// whole table, where a join that starts from the copy reaches each row by its key.
    fn change_by_join<'a>(&'a self, out: &mut Writer<'a>, changes: Option<&'a [Change]>) {
        let keys = Alias::Given("alo_keys");
        let changed = Alias::Given("alo_changed");
        out.push(if changes.is_some() { "UPDATE " } else { "DELETE alo_changed FROM " });
        self.matching_keys(out);
        out.push(" alo_keys STRAIGHT_JOIN ");
        out.model_table(self.select.table, changed);
        out.push(" ON ");
        out.equal_columns(changed, &self.key_names(), keys, &self.key_names());
        self.set(out, changes, changed);
    }

    fn key_names(&self) -> Vec<&'static str> {
        self.select.table.key_columns().map(Column::sql_name).collect()
    }

    /// The `DISTINCT` makes the database copy the keys.
    fn matching_keys<'a>(&'a self, out: &mut Writer<'a>) {
        let root = out.new_alias();
        out.push("(SELECT DISTINCT ");
        out.column_list(root, &self.key_names());
        self.select.from_where(out, root, &Joins::new(root));
        out.push(")");
    }
}

type Prepared<DB> = sqlx::query::Query<'static, DB, <DB as sqlx::Database>::Arguments>;

#[expect(clippy::manual_async_fn, reason = "see the comment of `typed::fetch`")]
fn execute<'c, E: Executor<'c, Database: Backend>>(
    executor: E,
    query: Result<Prepared<E::Database>, Error>,
) -> impl Future<Output = Result<u64, Error>> + Send {
    async { Ok(E::Database::rows_affected(&query?.execute(executor).await?)) }
}
