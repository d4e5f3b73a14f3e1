//! The columns that a form names in the user's own SQL, where no model says what they are.

use alo_core::form::Shape;
use alo_core::schema::{Kind, Stored};
use alo_core::tree::{Op, Target, Transform};
use alo_core::{DateTime, Dialect, Error, Zone};

use super::{Inspection, Subject};
use crate::catalog::DbColumn;
use crate::findings::{Cause, Mismatch};
use crate::fit::{Expected, Pairing, User, holds_dates};
use crate::forms::{Clauses, Form, Use};
use crate::quoting;
use crate::sample::{self, Sampled};
use crate::session::{Described, Refusal, or_refusal};

/// A form, with the SELECT that its conditions are put on.
pub(super) struct OwnSql<'f> {
    pub(super) form: &'f Form,
    pub(super) clauses: Clauses,
}

impl OwnSql<'_> {
    pub(super) fn alias(&self) -> Option<&str> {
        self.form.select.as_ref()?.alias.as_deref()
    }

    /// The name as alo writes it: after the alias, unless it names its table itself.
    pub(super) fn qualified(&self, name: &str) -> String {
        match self.alias() {
            Some(alias) if !name.contains('.') => format!("{alias}.{name}"),
            _ => name.to_owned(),
        }
    }
}

/// A column of the user's SELECT, as the database describes it.
pub(super) struct OwnColumn {
    pub(super) column: DbColumn,
    /// The table or view that it is a column of, unless it is computed.
    pub(super) table: Option<String>,
    /// A SELECT of its values, for [`sample::of_select`].
    sampling: String,
}

impl Inspection<'_> {
    /// Checks a column that a condition names by itself. Says whether it has no fault.
    pub(super) async fn own_column(
        &mut self,
        field: &str,
        sql: &OwnSql<'_>,
        used: &Use<'_>,
    ) -> Result<bool, Error> {
        let &Target::Named(name, &kind) = used.expr.target() else { return Ok(true) };
        let mismatch = match self.describe(sql, name).await? {
            Ok(_) if !compares_by_kind(used) => None,
            Ok(own) => {
                let expected = Expected { kind, stored: used.expr.stored(), user: User::Form };
                self.judge_own_column(field, sql.form, &own, expected).await?
            }
            Err(refusal) => Some(Mismatch::new(
                Cause::MissingColumn,
                format!("A condition on the SELECT cannot name `{name}`: {}.", refusal.reason),
                "Name the column in `lookup`; in a join, after an alias that `tables(…)` lists.",
            )),
        };
        let Some(mismatch) = mismatch else { return Ok(true) };
        if self.is_new(Subject::Column(sql.clauses.selecting("*"), name.to_owned())) {
            self.fault(field, mismatch);
        }
        Ok(false)
    }

    pub(super) async fn describe(
        &mut self,
        sql: &OwnSql<'_>,
        name: &str,
    ) -> Result<Result<OwnColumn, Refusal>, Error> {
        let name = sql.qualified(name);
        let outcome = self.describe_in(&sql.clauses, &name).await?;
        // On SQLite a condition may also name what the SELECT calls one of its outputs.
        if outcome.is_err() && self.dialect == Dialect::Sqlite {
            let output = self.describe_in(&sql.clauses.as_subquery(), &name).await?;
            return Ok(output.or(outcome));
        }
        Ok(outcome)
    }

    async fn describe_in(
        &mut self,
        clauses: &Clauses,
        name: &str,
    ) -> Result<Result<OwnColumn, Refusal>, Error> {
        let select = clauses.selecting(&quoting::dotted(self.dialect, name));
        let described = match or_refusal(self.session.describe(select).await)? {
            Ok(described) => described,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let (table, column) = self.described_column(name, &described[0]).await?;
        let sampling = clauses.sampling(&sample::output(self.dialect, name, &column.sql_type));
        Ok(Ok(OwnColumn { column, table, sampling }))
    }

    /// The catalog's entry for an output of a SELECT and the name of its table, or else what the
    /// driver says of it.
    pub(super) async fn described_column(
        &mut self,
        name: &str,
        described: &Described,
    ) -> Result<(Option<String>, DbColumn), Error> {
        if let Some((table_name, column_name)) = &described.origin
            && let Some(origin) = self.known_table(&table_name.replace('"', "")).await?
            && let Some(own) = origin.column(column_name)
        {
            return Ok((Some(origin.name.clone()), own.clone()));
        }
        Ok((None, DbColumn::computed(self.dialect, name, &described.type_name)))
    }

    async fn judge_own_column(
        &mut self,
        field: &str,
        form: &Form,
        own: &OwnColumn,
        expected: Expected,
    ) -> Result<Option<Mismatch>, Error> {
        let column = &own.column;
        let label = match &own.table {
            Some(table) => format!("{table}.{}", column.name),
            None => column.name.clone(),
        };
        let sampled = sample::of_select(self.session, &own.sampling, self.sample_rows).await;
        let values = match or_refusal(sampled)? {
            Ok(values) => values,
            Err(refusal) => {
                let found = format!("`{label}` cannot be read: {}.", refusal.reason);
                return Ok(Some(Mismatch::new(Cause::Refused, found, "Mend the SELECT.")));
            }
        };
        self.check_column_encoding(field, &label, column);
        let pairing =
            Pairing { dialect: self.dialect, expected, label: &label, column, values: &values };
        let fault = self.fault_in(field, pairing.judge());
        Ok(fault.or_else(|| self.shifted_days(form, expected.kind, &label, column, &values)))
    }

    /// Without `column_type` a column that is compared with a date is taken to hold instants in UTC.
    fn shifted_days(
        &self,
        form: &Form,
        kind: Kind,
        label: &str,
        column: &DbColumn,
        values: &[Sampled],
    ) -> Option<Mismatch> {
        if kind.is_datetime() && holds_dates(column, values) && can_be_west_of_utc(form) {
            let found = format!(
                "`{label}` holds dates, and the field takes them for instants at midnight in UTC. \
                 West of UTC its rows are a day off."
            );
            let remedy = "Write `#[alo(column_type = Date)]`, on a field of dates.";
            return Some(Mismatch::new(Cause::Type, found, remedy));
        }
        self.shifted_instants(kind, label, column, |right| {
            format!("Write `#[alo(column_type = {right})]`.")
        })
    }
}

/// Whether the SQL depends on the column's kind. That of `isnull`, of a pattern and the user's own does not.
fn compares_by_kind(used: &Use<'_>) -> bool {
    match (used.expr.transforms().first(), used.op) {
        _ if used.expr.stored().is_some_and(Stored::is_list) => true,
        (None, Some(Op::HasKey | Op::JsonContains)) => false,
        (Some(transform), _) => Transform::built_in().contains(transform),
        (None, Some(op)) => !matches!(op, Op::IsNull | Op::Custom(_)) && !op.is_pattern(),
        (None, None) => true,
    }
}

/// East of UTC a day has its own midnight in UTC inside it, so the rows happen to be right.
fn can_be_west_of_utc(form: &Form) -> bool {
    let is_west = |zone: &Zone| {
        let midnights = ["2024-01-01T00:00:00Z", "2024-07-01T00:00:00Z"];
        let mut midnights = midnights.iter().filter_map(|text| text.parse::<DateTime>().ok());
        midnights.any(|midnight| midnight.date_in(zone) != midnight.date())
    };
    let is_zone = |field: &alo_core::form::FieldInfo| field.shape() == Shape::Zone;
    form.info.fixed_zone().is_some_and(is_west) || form.info.fields().iter().any(is_zone)
}
