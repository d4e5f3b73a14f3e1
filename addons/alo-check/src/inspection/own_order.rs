//! The sort keys of a form without a model, on the user's own SELECT.

use std::collections::HashSet;

use alo_core::Error;
use alo_core::form::FieldInfo;
use alo_core::tree::{Expr, Target};

use super::own_columns::OwnSql;
use super::{Inspection, Subject, field_name};
use crate::findings::{Cause, Mismatch, listed};
use crate::session::or_refusal;
use crate::{forms, quoting};

impl Inspection<'_> {
    pub(super) async fn own_sort(
        &mut self,
        sql: &OwnSql<'_>,
        field: &FieldInfo,
    ) -> Result<(), Error> {
        let unsorted = sql.clauses.unsorted();
        // With NULL for each placeholder, the database may refuse a SELECT that is right.
        if or_refusal(self.session.read(format!("{unsorted} LIMIT 0")).await)?.is_err() {
            return Ok(());
        }
        let name = field_name(sql.form.info.name(), field.name());
        for key in field.sort_keys() {
            let purpose = format!("the sort key `{key}`");
            let columns: Vec<(&Expr, bool)> = field.sort_columns(key).collect();
            let mut is_sound = true;
            for (expr, _) in &columns {
                is_sound &= self.sorts_by(&name, &purpose, sql, expr).await?;
            }
            if is_sound {
                self.advise_on_sort(&name, key, sql, &columns).await?;
            }
        }
        let unique = forms::unique_columns(sql.form);
        for column in &unique {
            if !self.sorts_by(&name, "`unique`", sql, column).await? {
                return Ok(());
            }
        }
        self.own_unique(&name, sql, &unique).await
    }

    /// Reports columns of `unique` that have the same values in two of the SELECT's first rows.
    async fn own_unique(
        &mut self,
        field: &str,
        sql: &OwnSql<'_>,
        unique: &[Expr],
    ) -> Result<(), Error> {
        let name = |column: &Expr| match column.target() {
            Target::Named(name, _) => Some(sql.qualified(name)),
            _ => None,
        };
        let names: Vec<String> = unique.iter().filter_map(name).collect();
        let quoted: Vec<String> =
            names.iter().map(|name| quoting::dotted(self.dialect, name)).collect();
        let Some(select) = sql.clauses.unsorted_with(&quoted.join(", ")) else { return Ok(()) };
        let sample = self.session.read(format!("{select} LIMIT {}", self.sample_rows)).await;
        // A name that only an ORDER BY can have, such as an output's, is not compared.
        let rows = or_refusal(sample)?.unwrap_or_default();
        let mut seen = HashSet::new();
        let mut keys = rows.iter().map(|row| &row.0[row.0.len() - names.len()..]);
        if keys.any(|key| !seen.insert(key)) {
            let found = format!("Several rows of the SELECT have the same {}.", listed(names));
            let remedy =
                "Name each column that it takes to tell its rows apart: `unique = (a, b)`.";
            self.fault(field, Mismatch::new(Cause::NotUnique, found, remedy));
        }
        Ok(())
    }

    /// Says whether the SELECT can be sorted by the column that `expr` stands on.
    async fn sorts_by(
        &mut self,
        field: &str,
        purpose: &str,
        sql: &OwnSql<'_>,
        expr: &Expr,
    ) -> Result<bool, Error> {
        let Target::Named(name, _) = expr.target() else { return Ok(true) };
        let column = quoting::dotted(self.dialect, &sql.qualified(name));
        let sorted = format!("{} ORDER BY {column} LIMIT 0", sql.clauses.unsorted());
        let Err(refusal) = or_refusal(self.session.read(sorted).await)? else { return Ok(true) };
        if self.is_new(Subject::Column(sql.clauses.selecting("*"), (*name).to_owned())) {
            let found = format!("The database refuses {purpose}: {}.", refusal.reason);
            let remedy = "Name a column or an output of the SELECT; in a join, after an alias \
                          that `tables(…)` lists.";
            self.fault(field, Mismatch::new(Cause::Refused, found, remedy));
        }
        Ok(false)
    }
}
