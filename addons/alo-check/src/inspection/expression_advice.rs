//! The indexes on expressions that computed columns and transforms of text need.
//!
//! MariaDB has no such index, so there is no advice for it or for MySQL.

use std::sync::Arc;

use alo_core::schema::Kind;
use alo_core::tree::{Expr, Target, Transform};
use alo_core::{Dialect, Error};

use super::own_columns::{OwnColumn, OwnSql};
use super::{Inspection, Subject};
use crate::catalog::{self, DbTable, TableKind};
use crate::findings::{Cause, Mismatch};
use crate::forms::Use;
use crate::indexes::{Access, bare, free_name};
use crate::quoting;
use crate::session::or_refusal;

/// An expression with one of these reads other rows or the clock, which no index may.
const UNSTEADY_WORDS: [&str; 7] =
    ["select", "now", "random", "age", "current_date", "current_timestamp", "localtimestamp"];

/// Whether a row's value is worked out, in a way that an index could hold.
pub(super) fn is_expression(expr: &Expr) -> bool {
    let is_computed = match expr.target() {
        _ if expr.is_list() => return false,
        Target::Column(column) => column.is_computed(),
        Target::Named(..) => false,
        _ => return false,
    };
    let is_steady = |transform: &&Transform| {
        !transform.is_custom() && !Transform::built_in().contains(transform)
    };
    (is_computed || !expr.transforms().is_empty()) && expr.transforms().iter().all(is_steady)
}

impl Inspection<'_> {
    /// Notes the index on the expression, if it is lacking.
    pub(super) async fn advise_on_expression(
        &mut self,
        field: &str,
        purpose: &str,
        select: &OwnSql<'_>,
        used: &Use<'_>,
        access: Access,
    ) -> Result<(), Error> {
        let expr = used.expr;
        let Some(table) = self.table_under(select, used).await? else { return Ok(()) };
        let Some(sql) = self.indexable_sql(expr, access) else { return Ok(()) };
        if table.kind != TableKind::Stored || self.has_expression(&table, &sql, access).await? {
            return Ok(());
        }
        let (method, key, suffix) = match access {
            Access::Substring => {
                ("USING gin ", format!(r#"({sql}) COLLATE "default" gin_trgm_ops"#), "_trigram_idx")
            }
            Access::Prefix => ("", format!("(({sql})::text) text_pattern_ops"), "_prefix_idx"),
            Access::FoldedEqual | Access::FoldedPrefix => {
                ("", format!("lower(({sql})::text) text_pattern_ops"), "_folded_idx")
            }
            _ => ("", format!("({sql})"), "_idx"),
        };
        let whole = expr.to_string();
        let label = whole.strip_prefix(&format!("{}__", expr.path())).unwrap_or(&whole);
        let words: Vec<&str> = label.split(|c: char| !c.is_alphanumeric()).collect();
        let name = free_name(&table, words.into_iter().filter(|word| !word.is_empty()), suffix);
        let mut statement = quoting::create_index(self.dialect, &name, &table.name);
        statement += &format!(" {method}({key});");
        if access == Access::Substring {
            statement.insert_str(0, "CREATE EXTENSION IF NOT EXISTS pg_trgm; ");
        }
        if self.is_new(Subject::Index(statement.clone())) {
            let found = format!("No index of `{}` on `{label}` serves {purpose}.", table.name);
            self.findings.advice.push(Mismatch::new(Cause::NoIndex, found, statement).at(field));
        }
        Ok(())
    }

    /// The table that has the columns of the expression.
    async fn table_under(
        &mut self,
        select: &OwnSql<'_>,
        used: &Use<'_>,
    ) -> Result<Option<Arc<DbTable>>, Error> {
        match (used.expr.target(), used.model(select.form.info.table())) {
            (Target::Named(name, _), _) => match self.describe(select, name).await? {
                Ok(OwnColumn { table: Some(table), column, .. })
                    if column.name == quoting::split(name).1 =>
                {
                    self.known_table(&table).await
                }
                _ => Ok(None),
            },
            (_, Some(model)) => self.known_table_of(model).await,
            (_, None) => Ok(None),
        }
    }

    /// The expression's SQL, if alo compares just that and an index may hold it.
    fn indexable_sql(&self, expr: &Expr, access: Access) -> Option<String> {
        let kind = expr.kind();
        let is_compared_as_written = match self.dialect {
            Dialect::Sqlite => !access.is_pattern() && !kind.is_datetime() && kind != Kind::Time,
            Dialect::Postgres => !(access == Access::Sorted && matches!(kind, Kind::Choice(_))),
            _ => false,
        };
        let is_served = is_compared_as_written && access != Access::Members;
        let mut sql = expr.index_sql(self.dialect).filter(|_| is_served)?;
        if let Target::Named(name, _) = expr.target() {
            let bare_name = quoting::name(self.dialect, quoting::split(name).1);
            sql = sql.replace(&quoting::dotted(self.dialect, name), &bare_name);
        }
        // Quoted names are columns, whatever they are called.
        let unquoted: String = sql.to_lowercase().split(['"', '`']).step_by(2).collect();
        let mut words = unquoted.split(|c: char| !c.is_alphanumeric() && c != '_');
        (!words.any(|word| UNSTEADY_WORDS.contains(&word))).then_some(sql)
    }

    /// SQLite keeps an index's SQL as it was written. PostgreSQL rewrites it, so its planner is asked.
    async fn has_expression(
        &mut self,
        table: &DbTable,
        sql: &str,
        access: Access,
    ) -> Result<bool, Error> {
        if self.dialect == Dialect::Sqlite {
            let whole = table.indexes.iter().filter(|index| index.has_every_value());
            let mut keys = whole.flat_map(|index| &index.keys);
            return Ok(keys.any(|key| bare(&key.expression).trim_end_matches("desc") == bare(sql)));
        }
        let text = format!("({sql})::text");
        let condition = match access {
            Access::Substring => format!(r#"{text} COLLATE "default" LIKE '%abc%'"#),
            Access::Prefix => format!(r#"{text} COLLATE "default" LIKE 'abc%'"#),
            Access::FoldedEqual => format!("lower({text}) = 'abc'"),
            Access::FoldedPrefix => format!(r#"lower({text}) COLLATE "default" LIKE 'abc%'"#),
            _ => format!("({sql}) IS NULL"),
        };
        let outcome = catalog::takes_index(self.session, &table.name, &condition).await;
        Ok(or_refusal(outcome)?.unwrap_or(true))
    }
}
