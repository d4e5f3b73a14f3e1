//! A form's conditions and sort keys, each as the statement that a request would give.

use alo_core::form::FieldInfo;
use alo_core::rows::Output;
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Target};
use alo_core::{Dialect, Error, Filter, NoModel};

use super::own_columns::OwnSql;
use super::{Inspection, Subject, field_name};
use crate::findings::{Cause, Mismatch};
use crate::forms::{self, Clauses, Condition, Example, Form, Use};
use crate::quoting;
use crate::session::{Refusal, or_refusal};

impl Inspection<'_> {
    pub(crate) async fn form(&mut self, form: &Form, examples: &[Example]) -> Result<(), Error> {
        let Some(sql) = self.own_sql(form).await? else { return Ok(()) };
        for condition in self.conditions(form, examples) {
            let field = field_name(form.info.name(), condition.field);
            // Two conditions of one field mostly fail for one reason. Its columns count apart.
            let has_fault = self.findings.faults.iter().any(|fault| fault.field() == field);
            let uses = forms::uses(&condition.node);
            let mut is_sound = true;
            for used in &uses {
                is_sound &=
                    self.is_usable(form, used) && self.own_column(&field, &sql, used).await?;
            }
            if is_sound && !has_fault && self.takes(&field, &sql, &condition.node).await? {
                for used in &uses {
                    self.advise_on_filter(&field, &sql, used).await?;
                }
            }
        }
        for field in form.info.fields().iter().filter(|field| !field.sort_keys().is_empty()) {
            let Some(model) = form.info.table() else {
                self.own_sort(&sql, field).await?;
                continue;
            };
            for key in field.sort_keys() {
                self.sort_key(&sql, model, field, key).await?;
            }
        }
        Ok(())
    }

    /// What the form's conditions are put on, unless that has a fault.
    async fn own_sql<'f>(&mut self, form: &'f Form) -> Result<Option<OwnSql<'f>>, Error> {
        if let Some(model) = form.info.table() {
            let Some(table) = self.known_table_of(model).await? else { return Ok(None) };
            let alias = quoting::name(self.dialect, quoting::split(model.sql_name()).1);
            let clauses = Clauses::of_table(table.under(self.dialect, &alias));
            return Ok(self.can_select(model).then_some(OwnSql { form, clauses }));
        }
        let name = form.info.name();
        let Some(clauses) = form.select.as_ref().and_then(|select| select.clauses(self.dialect))
        else {
            let found = "Its SQL is no `SELECT … FROM …`.";
            let remedy = "Give the check the SELECT that the form's conditions are added to.";
            self.fault(name, Mismatch::new(Cause::Refused, found, remedy));
            return Ok(None);
        };
        let select = clauses.for_conditions(self.dialect);
        let outcome = self.session.read(format!("{select} LIMIT 0")).await;
        if let Err(refusal) = or_refusal(outcome)? {
            if self.is_new(Subject::Table(select)) {
                let found = format!("The database refuses its SELECT: {}.", refusal.reason);
                self.fault(name, Mismatch::new(Cause::Refused, found, "Mend the SELECT."));
            }
            return Ok(None);
        }
        Ok(Some(OwnSql { form, clauses }))
    }

    /// Every condition that the form declares, that its functions give, or that an example has.
    fn conditions(&mut self, form: &Form, examples: &[Example]) -> Vec<Condition> {
        let own = forms::own_conditions(form);
        let examples = examples.iter().filter(|example| example.is_of(form));
        let given: Vec<Condition> =
            examples.flat_map(|example| example.conditions.clone()).collect();
        for field in own.untried {
            if !given.iter().any(|condition| condition.field == field) {
                let found =
                    "Its SQL was not tried: the form needs a context, or took no made-up request.";
                let remedy = "Give the check a form in which it is filled in, with `example`.";
                let mismatch = Mismatch::new(Cause::Untried, found, remedy);
                self.doubt(&field_name(form.info.name(), field), mismatch);
            }
        }
        let mut conditions = Vec::new();
        for condition in [forms::declared_conditions(form.info), own.conditions, given].concat() {
            if !conditions.contains(&condition) {
                conditions.push(condition);
            }
        }
        conditions
    }

    /// Whether no fault is known on the way to a column, or in it.
    fn is_usable(&self, form: &Form, used: &Use<'_>) -> bool {
        let is_broken = |column| self.broken_columns.contains(&column);
        let has_broken_part = match (used.column(), used.model(form.info.table())) {
            (Some(point), Some(model)) if point.kind() == Kind::Point => {
                let names = [Some(point.sql_name()), point.latitude()];
                model
                    .columns()
                    .iter()
                    .any(|part| names.contains(&Some(part.sql_name())) && is_broken(part))
            }
            (column, _) => column.is_some_and(is_broken),
        };
        let is_broken_full_text = match used.expr.target() {
            Target::FullText(own) | Target::Rank(own, _) => self.broken_full_texts.contains(own),
            _ => false,
        };
        !has_broken_part
            && !is_broken_full_text
            && !used.relations.iter().any(|relation| self.broken_relations.contains(relation))
    }

    /// Says whether the database takes the statement with this condition.
    async fn takes(&mut self, field: &str, sql: &OwnSql<'_>, node: &Node) -> Result<bool, Error> {
        let outcome = match sql.form.info.table() {
            Some(model) => {
                let rows = self.keys_of(model, node.clone());
                self.session.try_rows(rows).await
            }
            None => {
                let filter = Filter::<NoModel>::from_node(node.clone());
                let clause =
                    sql.alias().map_or(filter.clause(), |alias| filter.clause().alias(alias));
                self.session.try_clause(&sql.clauses.for_conditions(self.dialect), clause).await
            }
        };
        // A made-up value that PostgreSQL cannot read as the column's type is the request's fault.
        if self.dialect == Dialect::Postgres && outcome.as_ref().is_err_and(Error::is_unfit_value) {
            return Ok(true);
        }
        let Err(refusal) = or_refusal(outcome)? else { return Ok(true) };
        let uses = forms::uses(node);
        self.refused(field, sql, "its condition", &uses, refusal);
        Ok(false)
    }

    async fn sort_key(
        &mut self,
        sql: &OwnSql<'_>,
        model: &'static Table,
        field: &FieldInfo,
        key: &str,
    ) -> Result<(), Error> {
        let name = field_name(sql.form.info.name(), field.name());
        let columns: Vec<(&Expr, bool)> = field.sort_columns(key).collect();
        for &(expr, _) in &columns {
            let used = Use::of(expr);
            if !self.is_usable(sql.form, &used) {
                return Ok(());
            }
            let purpose = format!("the sort key `{key}`");
            if !Output::can_read(expr.kind()) {
                let found =
                    format!("alo cannot run {purpose}, since `{expr}` has no order that it knows.");
                let remedy =
                    "Remove the key, or give the model's field a type that alo can compare.";
                self.fault(&name, Mismatch::new(Cause::Refused, found, remedy));
                return Ok(());
            }
            let sorted = self.keys_of(model, Node::EVERYTHING).ascending(expr.clone());
            if let Err(refusal) = or_refusal(self.session.try_rows(sorted).await)? {
                self.refused(&name, sql, &purpose, &[used], refusal);
                return Ok(());
            }
        }
        self.advise_on_sort(&name, key, sql, &columns).await
    }

    fn refused(
        &mut self,
        field: &str,
        sql: &OwnSql<'_>,
        what: &str,
        uses: &[Use<'_>],
        refusal: Refusal,
    ) {
        let label = |used: &Use<'_>| {
            let model = used.model(sql.form.info.table()).map_or("", Table::sql_name);
            let column = used
                .column()
                .map_or_else(|| used.expr.to_string(), |column| column.sql_name().to_owned());
            field_name(model, &column)
        };
        // alo's own reasons, such as a missing REGEXP, are the same mistake for every column.
        let columns = if refusal.is_alos { Vec::new() } else { uses.iter().map(label).collect() };
        if !self.is_new(Subject::Refusal(refusal.reason.clone(), columns)) {
            return;
        }
        let mismatch = if refusal.is_alos {
            Mismatch::new(
                Cause::Refused,
                format!("alo cannot run {what}."),
                format!("{}.", refusal.reason),
            )
        } else {
            let found = format!("The database refuses {what}: {}.", refusal.reason);
            let remedy = "Mend the field's `lookup`, `sort`, `op` or `with`, or add to the database what it needs.";
            Mismatch::new(Cause::Refused, found, remedy)
        };
        self.fault(field, mismatch);
    }
}
