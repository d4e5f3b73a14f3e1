//! The sort keys of a form without a model, on the user's own SELECT.

use alo_core::Error;
use alo_core::form::FieldInfo;
use alo_core::tree::{Expr, Target};

use super::own_columns::OwnSql;
use super::{Inspection, Subject, field_name};
use crate::findings::{Cause, Mismatch};
use crate::session::or_refusal;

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
        let column = crate::quoting::dotted(self.dialect, &sql.qualified(name));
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
