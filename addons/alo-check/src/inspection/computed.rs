//! What a model works out in SQL: the SELECT that it stands on, and its computed columns.
//!
//! The catalog knows neither, so each is described by the database and then checked as a view is.

use std::sync::Arc;

use alo_core::schema::{Column, Table};
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Dialect, Error, Value};

use super::{Inspection, field_name};
use crate::catalog::{DbColumn, DbTable, TableKind};
use crate::findings::{Cause, Mismatch, listed};
use crate::quoting;
use crate::sample::{self, Sampled};
use crate::session::{Refusal, or_refusal};

/// What a table is called in the SELECT of a computed column.
const ROW: &str = "alo_row";

impl Inspection<'_> {
    /// The model's table or SELECT, or else a fault.
    pub(super) async fn table_of(
        &mut self,
        model: &'static Table,
    ) -> Result<Option<Arc<DbTable>>, Error> {
        let literal = |bind: &_| self.binds.literal(self.dialect, bind);
        let Some(select) = model.select_sql(self.dialect, literal) else {
            return self.needed_table(model.model(), model.sql_name(), "table").await;
        };
        let table = match self.derived_table(model.model(), &select).await? {
            Ok(table) => Arc::new(table),
            Err(refusal) => {
                self.refused_select(model, &refusal);
                return Ok(None);
            }
        };
        self.selects.push((model, table.clone()));
        Ok(Some(table))
    }

    /// What [`table_of`](Self::table_of) has found. Nothing is reported.
    pub(super) async fn known_table_of(
        &mut self,
        model: &Table,
    ) -> Result<Option<Arc<DbTable>>, Error> {
        if model.is_select() {
            let found = self.selects.iter().find(|(own, _)| *own == model);
            return Ok(found.map(|(_, table)| table.clone()));
        }
        self.known_table(model.sql_name()).await
    }

    pub(super) fn refused_select(&mut self, model: &Table, refusal: &Refusal) {
        let found = format!("The database refuses its SELECT: {}.", refusal.reason);
        let made_up = model.binds().iter().filter(|bind| self.binds.is_made_up(bind));
        let names = listed(made_up.map(|bind| bind.name()));
        if refusal.is_about_a_value && !names.is_empty() {
            let remedy = format!("The check made up {names}. Give it real values, with `bind`.");
            self.doubt(model.model(), Mismatch::new(Cause::Untried, found, remedy));
        } else {
            self.fault(model.model(), Mismatch::new(Cause::Refused, found, "Mend its `select`."));
        }
    }

    async fn derived_table(
        &mut self,
        name: &str,
        select: &str,
    ) -> Result<Result<DbTable, Refusal>, Error> {
        // The line break ends a comment that the SELECT may end in.
        let source = format!("({select}\n)");
        let described = self.session.describe(format!("SELECT * FROM {source} alo_select")).await;
        let described = match or_refusal(described)? {
            Ok(described) => described,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let mut table = DbTable {
            name: name.to_owned(),
            kind: TableKind::View,
            columns: Vec::new(),
            indexes: Vec::new(),
            names_have_case: self.dialect == Dialect::Postgres,
            select: Some(source),
        };
        for output in described {
            let (_, column) = self.described_column(&output.name, &output).await?;
            // An outer join makes NULLs of any column.
            table.columns.push(DbColumn { name: output.name, allows_null: true, ..column });
        }
        Ok(Ok(table))
    }

    /// Checks a computed column, once those that the table has are checked.
    pub(super) async fn computed_column(
        &mut self,
        model: &'static Table,
        field: &'static Column,
        table: &DbTable,
    ) -> Result<(), Error> {
        let Err(refusal) = self.sample_computed(model, field, table).await? else { return Ok(()) };
        let is_broken = |own: &Column| !own.is_computed() && self.broken_columns.contains(&own);
        // It may stand on a column whose fault has been reported.
        if !model.columns().iter().any(is_broken) {
            let found = format!("The database refuses its SQL: {}.", refusal.reason);
            let remedy = "Mend the declaration, or give this database other SQL.";
            let name = field_name(model.model(), field.name());
            self.fault(&name, Mismatch::new(Cause::Refused, found, remedy));
        }
        self.broken_columns.push(field);
        Ok(())
    }

    async fn sample_computed(
        &mut self,
        model: &'static Table,
        field: &'static Column,
        table: &DbTable,
    ) -> Result<Result<(), Refusal>, Error> {
        let Some(sql) = field.sql(self.dialect, ROW) else {
            // alo's own statement says why there is none.
            let test = Test::new(Expr::column(Path::new(), field), Op::IsNull, Value::Bool(true));
            let rows = self.keys_of(model, Node::Test(test));
            return or_refusal(self.session.try_rows(rows).await);
        };
        let name = quoting::name(self.dialect, field.name());
        let select = format!("SELECT {sql} AS {name} FROM {}", table.under(self.dialect, ROW));
        let derived = match self.derived_table(&table.name, &select).await? {
            Ok(derived) => derived,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let column = &derived.columns[0];
        let sampled = sample::of_table(self.session, &derived, &[column], self.sample_rows).await;
        let values = match or_refusal(sampled)? {
            Ok(samples) => samples.concat(),
            Err(refusal) => return Ok(Err(refusal)),
        };
        match field.json_source() {
            Some(source) => self.json_values(model, field, source, &values),
            None => self.column(model, field, &derived, column, &values),
        }
        Ok(Ok(()))
    }

    /// A JSON value of another type counts as NULL, so a wrong path or type shows only in that
    /// there is no other value.
    fn json_values(&mut self, model: &Table, field: &Column, source: &Column, values: &[Sampled]) {
        if !values.is_empty() && values.iter().all(|value| *value == Sampled::Null) {
            let source = source.sql_name();
            let found = format!("No document that was read from `{source}` has such a value.");
            let remedy = "Mend its `path` or its type, unless the value is rare.";
            let name = field_name(model.model(), field.name());
            self.doubt(&name, Mismatch::new(Cause::Type, found, remedy));
        }
    }
}
