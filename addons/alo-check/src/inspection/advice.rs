//! The indexes that filters and relations lack.

use std::sync::Arc;

use alo_core::form::FormInfo;
use alo_core::schema::{Column, Kind, Stored, Table};
use alo_core::tree::{Expr, Op, Target};
use alo_core::{Dialect, Error};

use super::expression_advice::is_expression;
use super::own_columns::OwnSql;
use super::relations::sql_names;
use super::{Inspection, Subject};
use crate::catalog::{self, DbColumn, DbTable, TableKind};
use crate::findings::{Cause, Mismatch, listed};
use crate::forms::Use;
use crate::indexes::{Access, Wanted};
use crate::session::or_refusal;

/// A view may stand on views. Deeper than this, its table is not looked for.
const DEEPEST_VIEW: usize = 8;

/// An index that would serve something in the program.
pub(super) struct Need<'a> {
    pub(super) field: &'a str,
    /// What it would serve, as in "the relation".
    pub(super) purpose: &'a str,
    pub(super) table: &'a str,
    pub(super) access: Access,
    /// Each with whether it descends.
    pub(super) columns: Vec<(&'a str, bool)>,
    /// See [`Wanted::fixed`].
    pub(super) fixed: &'a [&'a str],
}

impl Inspection<'_> {
    /// Asks for an index that finds rows by a value in each of `columns`.
    pub(super) async fn advise_on_join(
        &mut self,
        field: &str,
        purpose: &str,
        table: &str,
        columns: &[&str],
    ) -> Result<(), Error> {
        let columns = ascending(columns);
        self.advise(Need { field, purpose, table, access: Access::Equal, columns, fixed: &[] })
            .await
            .map(drop)
    }

    /// [`advise_on_join`](Self::advise_on_join), for columns of a model.
    pub(super) async fn advise_on_columns(
        &mut self,
        field: &str,
        purpose: &str,
        model: &Table,
        columns: &[&Column],
    ) -> Result<(), Error> {
        if model.is_select() || columns.iter().any(|column| column.is_computed()) {
            return Ok(());
        }
        self.advise_on_join(field, purpose, model.sql_name(), &sql_names(columns)).await
    }

    pub(super) async fn advise_on_filter(
        &mut self,
        field: &str,
        sql: &OwnSql<'_>,
        used: &Use<'_>,
    ) -> Result<(), Error> {
        // A negation keeps most rows, so an index would not be used.
        let Some(op) = used.op.filter(|_| !used.is_negated) else { return Ok(()) };
        // The database may start from the related rows, and then goes through a join table backwards.
        if matches!(used.expr.target(), Target::Column(_) | Target::FullText(_)) {
            for through in
                used.relations.iter().filter_map(|relation| relation.through()).collect::<Vec<_>>()
            {
                self.advise_on_join(field, "the filter", through.sql_name(), through.to()).await?;
            }
        }
        if is_expression(used.expr) {
            let Some(access) = Access::of(self.dialect, op, used.expr.kind()) else {
                return Ok(());
            };
            return self.advise_on_expression(field, "the filter", sql, used, access).await;
        }
        let Some(access) = self.access(used.expr, op) else { return Ok(()) };
        let (table, names) = match (used.expr.target(), used.model(sql.form.info.table())) {
            (Target::Column(column), Some(model))
                if !model.is_select() && !column.is_computed() =>
            {
                (model.sql_name().to_owned(), indexed_names(column))
            }
            (Target::Named(name, _), _) => {
                let Ok(own) = self.describe(sql, name).await? else { return Ok(()) };
                let Some(table) = own.table else { return Ok(()) };
                (table, vec![own.column.name])
            }
            _ => return Ok(()),
        };
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let fixed =
            if used.relations.is_empty() { fixed_columns(sql.form.info) } else { Vec::new() };
        let need = Need {
            field,
            purpose: "the filter",
            table: &table,
            access,
            columns: ascending(&names),
            fixed: &fixed,
        };
        let column = self.advise(need).await?;
        if let Some(column) =
            column.filter(|_| self.dialect == Dialect::MySql && access.is_pattern())
        {
            self.advise_on_collation(field, &table, used, &column);
        }
        Ok(())
    }

    /// What an index must offer a test, if alo compares the bare column in it.
    fn access(&self, expr: &Expr, op: Op) -> Option<Access> {
        match expr.transforms() {
            [] if expr.is_list() => {
                let is_served =
                    self.dialect == Dialect::Postgres && matches!(op, Op::Exact | Op::In);
                is_served.then_some(Access::Members)
            }
            _ if expr.is_list() => None,
            // SQLite has no type for times, so they are worked out from each row's text.
            [] if expr.kind() == Kind::Time && self.dialect == Dialect::Sqlite => None,
            [] if expr.stored() == Some(Stored::Money) => None,
            [] => Access::of(self.dialect, op, expr.kind()),
            [part] if matches!(part.name(), "date" | "year" | "iso_year") => Some(Access::Range),
            _ => None,
        }
    }

    /// On MySQL alo lets a pattern use an index only if it knows the column's collation.
    fn advise_on_collation(&mut self, field: &str, table: &str, used: &Use<'_>, column: &DbColumn) {
        let (Some(declared), Some(collation)) = (used.column(), &column.collation) else { return };
        let remedy = format!(
            "Write `#[alo(collation = {collation:?})]` on the model's `{}`.",
            declared.name()
        );
        if declared.collation().is_none()
            && self.is_new(Subject::Index(format!("{table} {remedy}")))
        {
            let found = format!(
                "No index on `{table}.{}` serves the filter while its collation is not declared.",
                column.name
            );
            self.findings.advice.push(Mismatch::new(Cause::NoIndex, found, remedy).at(field));
        }
    }

    /// Notes the index if it is lacking. Gives its first column, if there can be an index on that.
    pub(super) async fn advise(&mut self, need: Need<'_>) -> Result<Option<DbColumn>, Error> {
        let mut table: Option<Arc<DbTable>> = None;
        let mut columns = Vec::new();
        for &(name, descends) in &need.columns {
            let Some((owner, column)) = self.stored_column(need.table, name).await? else { break };
            // A view may show the columns of several tables.
            if table.get_or_insert_with(|| owner.clone()).name != owner.name {
                break;
            }
            columns.push((column, descends));
        }
        let Some(table) = table else { return Ok(None) };
        let wanted = Wanted {
            dialect: self.dialect,
            table: &table,
            access: need.access,
            columns: columns.iter().map(|(column, descends)| (column, *descends)).collect(),
            fixed: need.fixed,
            sorts_by_bytes: self.server.sorts_by_bytes,
        };
        if wanted.is_possible()
            && !wanted.exists()
            && self.is_new(Subject::Index(wanted.statement()))
        {
            let names = listed(columns.iter().map(|(column, _)| &column.name));
            let found = format!("No index of `{}` on {names} serves {}.", table.name, need.purpose);
            self.findings
                .advice
                .push(Mismatch::new(Cause::NoIndex, found, wanted.statement()).at(need.field));
        }
        Ok(columns.into_iter().next().map(|(column, _)| column))
    }

    /// The column that can have an index: this one, or the one that a view shows under its name.
    async fn stored_column(
        &mut self,
        table: &str,
        column: &str,
    ) -> Result<Option<(Arc<DbTable>, DbColumn)>, Error> {
        let mut table_name = table.to_owned();
        let mut column_name = column.to_owned();
        for _ in 0..DEEPEST_VIEW {
            let Some(table) = self.known_table(&table_name).await? else { break };
            let Some(column) = table.column(&column_name).cloned() else { break };
            match table.kind {
                TableKind::Stored => return Ok(Some((table, column))),
                TableKind::Foreign => break,
                TableKind::View => {}
            }
            let behind = catalog::behind_view(self.session, &table.name, &column.name).await;
            let Ok(Some(behind)) = or_refusal(behind)? else { break };
            (table_name, column_name) = behind;
        }
        Ok(None)
    }
}

pub(super) fn ascending<'a>(columns: &[&'a str]) -> Vec<(&'a str, bool)> {
    columns.iter().map(|&column| (column, false)).collect()
}

/// The column's name, or for a point those of its latitude and longitude.
fn indexed_names(column: &Column) -> Vec<String> {
    column.latitude().into_iter().chain([column.sql_name()]).map(str::to_owned).collect()
}

/// The columns of the form's own table that every request gives one value.
pub(super) fn fixed_columns(form: &FormInfo) -> Vec<&'static str> {
    let required = form.fields().iter().filter(|field| field.is_required() && !field.excludes());
    let required = required.filter_map(|field| Some((field.subject()?, field.op()?)));
    let lookups = form.value_lookups().map(|(_, subject, op)| (subject, op)).chain(required);
    let name = |(subject, op): (&Expr, Op)| match (subject.target(), &**subject.path()) {
        _ if op != Op::Exact || !subject.transforms().is_empty() => None,
        (Target::Column(column), []) => Some(column.sql_name()),
        (Target::Named(name, _), _) => Some(crate::quoting::split(name).1),
        // A lookup that ends on a relation is read from its foreign key.
        (Target::Column(column), [relation])
            if relation.is_belongs_to() && relation.target_columns() == [*column] =>
        {
            Some(relation.source_columns()[0].sql_name())
        }
        _ => None,
    };
    lookups.filter_map(name).collect()
}
