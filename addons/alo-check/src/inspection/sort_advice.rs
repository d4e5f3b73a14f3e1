//! The indexes that sort keys lack.

use alo_core::schema::{Column, Kind, Stored, Table};
use alo_core::tree::{Expr, Target};
use alo_core::{Dialect, Error};

use super::advice::{Need, ascending, fixed_columns};
use super::expression_advice::is_expression;
use super::own_columns::OwnSql;
use super::{Inspection, Subject, field_name};
use crate::findings::{Cause, Mismatch};
use crate::forms::Use;
use crate::indexes::Access;

impl Inspection<'_> {
    pub(super) async fn advise_on_sort(
        &mut self,
        field: &str,
        key: &str,
        sql: &OwnSql<'_>,
        columns: &[(&Expr, bool)],
    ) -> Result<(), Error> {
        let purpose = &format!("the sort key `{key}`");
        let Some(&(first, is_reversed)) = columns.first() else { return Ok(()) };
        if first.path().is_empty() && is_expression(first) {
            let used = Use::of(first);
            return self.advise_on_expression(field, purpose, sql, &used, Access::Sorted).await;
        }
        let form = sql.form.info;
        let Some(model) = form.table() else {
            return self.advise_on_own_sort(field, purpose, sql, first).await;
        };
        // An index is read in either direction, so only the directions after the first count.
        let indexed = |&(expr, descends): &(&Expr, bool)| {
            Some((self.sorted_column(expr)?.sql_name(), descends != is_reversed))
        };
        let columns: Vec<(&str, bool)> = columns.iter().map_while(indexed).collect();
        if columns.is_empty() || model.is_select() {
            return Ok(());
        }
        self.advise_on_sortable_text(field, purpose, model, columns[0].0);
        let fixed = &fixed_columns(form);
        let need = Need {
            field,
            purpose,
            table: model.sql_name(),
            access: Access::Sorted,
            columns,
            fixed,
        };
        self.advise(need).await.map(drop)
    }

    /// Asks for an index on the first column of a key of the user's own SQL.
    async fn advise_on_own_sort(
        &mut self,
        field: &str,
        purpose: &str,
        sql: &OwnSql<'_>,
        first: &Expr,
    ) -> Result<(), Error> {
        let (Target::Named(name, _), []) = (first.target(), first.transforms()) else {
            return Ok(());
        };
        let Ok(own) = self.describe(sql, name).await? else { return Ok(()) };
        let Some(table) = &own.table else { return Ok(()) };
        let columns = ascending(&[&own.column.name]);
        let fixed = &fixed_columns(sql.form.info);
        let need = Need { field, purpose, table, access: Access::Sorted, columns, fixed };
        self.advise(need).await.map(drop)
    }

    /// On SQLite alo sorts by an instant's text, which an index has, only if told that it may.
    fn advise_on_sortable_text(&mut self, field: &str, purpose: &str, model: &Table, name: &str) {
        let mut columns = model.columns().iter().filter(|column| column.sql_name() == name);
        let Some(column) = columns.find(|column| self.sortable_columns.contains(column)) else {
            return;
        };
        let label = field_name(model.model(), column.name());
        if self.is_new(Subject::Index(label.clone())) {
            let found = format!(
                "No index serves {purpose}, since `{name}` is sorted by the instant that each text means."
            );
            let remedy = format!(
                "If it will always be in UTC and in one spelling, write `#[alo(stored = sortable_text)]` on `{label}`."
            );
            self.findings.advice.push(Mismatch::new(Cause::NoIndex, found, remedy).at(field));
        }
    }

    /// The model's own column, if rows are sorted by it as it is stored, or could be.
    fn sorted_column(&self, expr: &Expr) -> Option<&'static Column> {
        let &Target::Column(column) = expr.target() else { return None };
        let is_computed = match column.kind() {
            _ if !expr.path().is_empty() || !expr.transforms().is_empty() => true,
            kind if kind.is_place() || column.is_computed() => true,
            // Choices sort by their text, which on MySQL takes a function, and on PostgreSQL a cast.
            Kind::Choice([first, ..]) if first.value().as_str().is_some() => {
                self.dialect == Dialect::MySql || self.enum_columns.contains(&column)
            }
            _ if self.dialect != Dialect::Sqlite => column.stored() == Some(Stored::Money),
            Kind::Time => true,
            Kind::Decimal => column.stored() == Some(Stored::Text),
            kind => {
                kind.is_datetime()
                    && column.stored().is_none()
                    && !self.sortable_columns.contains(&column)
            }
        };
        (!is_computed).then_some(column)
    }
}
