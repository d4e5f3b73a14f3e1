//! One run of a check: what it has read and found so far.
//!
//! One mistake must give one fault. So a model, column or relation with a fault is remembered as
//! broken, and whatever stands on it is passed over.

mod advice;
mod computed;
mod expression_advice;
mod forms;
mod full_text;
mod models;
mod own_columns;
mod own_order;
mod relations;
mod settings;
mod sort_advice;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use alo_core::schema::{Column, FullText, Relation, Table};
use alo_core::{Dialect, Error, nearest};

use crate::binds::Binds;
use crate::catalog::{self, DbTable, Server};
use crate::findings::{Cause, Findings, Mismatch, listed};
use crate::fit::Verdict;
use crate::quoting;
use crate::session::{Refusal, Session, or_refusal};

pub(crate) struct Inspection<'s> {
    session: &'s mut dyn Session,
    dialect: Dialect,
    server: Server,
    binds: &'s Binds,
    sample_rows: u32,
    /// Every model that the check reaches.
    models: Vec<&'static Table>,
    /// The SELECTs that models stand on.
    selects: Vec<(&'static Table, Arc<DbTable>)>,
    /// Each name that was looked for in the catalog.
    tables: HashMap<String, Option<Arc<DbTable>>>,
    broken_models: Vec<&'static Table>,
    broken_columns: Vec<&'static Column>,
    broken_relations: Vec<&'static Relation>,
    broken_full_texts: Vec<&'static FullText>,
    /// SQLite's instants whose sampled texts would allow `stored = sortable_text`.
    sortable_columns: Vec<&'static Column>,
    /// The columns of an enum type.
    enum_columns: Vec<&'static Column>,
    seen: HashSet<Subject>,
    findings: Findings,
}

/// Something that several fields can lead to, and that is reported only once.
#[derive(Debug, PartialEq, Eq, Hash)]
enum Subject {
    /// The database's encoding.
    Encoding,
    /// A table that is missing or cannot be read.
    Table(String),
    /// A column that a relation or a form names without a model's field, after its table or SELECT.
    Column(String, String),
    /// A table and the columns that must be unique in it.
    Key(String, Vec<String>),
    /// The columns that a relation joins, in either direction.
    Join(Vec<String>),
    /// A reason for a refusal, and the columns of its statement.
    Refusal(String, Vec<String>),
    /// A `CREATE INDEX`.
    Index(String),
}

impl<'s> Inspection<'s> {
    pub(crate) async fn start(
        session: &'s mut dyn Session,
        binds: &'s Binds,
        sample_rows: u32,
    ) -> Result<Self, Error> {
        let server = catalog::server(session).await?;
        let mut inspection = Self {
            dialect: session.dialect(),
            session,
            server,
            binds,
            sample_rows,
            models: Vec::new(),
            selects: Vec::new(),
            broken_full_texts: Vec::new(),
            tables: HashMap::new(),
            broken_models: Vec::new(),
            broken_columns: Vec::new(),
            broken_relations: Vec::new(),
            sortable_columns: Vec::new(),
            enum_columns: Vec::new(),
            seen: HashSet::new(),
            findings: Findings::default(),
        };
        inspection.check_server_encoding();
        Ok(inspection)
    }

    pub(crate) fn finish(self) -> Findings {
        self.findings
    }

    fn is_new(&mut self, subject: Subject) -> bool {
        self.seen.insert(subject)
    }

    fn fault(&mut self, field: &str, mismatch: Mismatch) {
        self.findings.faults.push(mismatch.at(field));
    }

    fn doubt(&mut self, field: &str, mismatch: Mismatch) {
        let finding = mismatch.at(field);
        if !self.findings.doubts.contains(&finding) {
            self.findings.doubts.push(finding);
        }
    }

    /// Notes a doubt, and gives a fault back.
    fn fault_in(&mut self, field: &str, verdict: Option<Verdict>) -> Option<Mismatch> {
        match verdict? {
            Verdict::Fault(mismatch) => Some(mismatch),
            Verdict::Doubt(mismatch) => {
                self.doubt(field, mismatch);
                None
            }
        }
    }

    /// The table of this name, read from the catalog once.
    async fn look_up(
        &mut self,
        name: &str,
    ) -> Result<Result<Option<Arc<DbTable>>, Refusal>, Error> {
        if let Some(known) = self.tables.get(name) {
            return Ok(Ok(known.clone()));
        }
        let outcome = or_refusal(catalog::table(self.session, name).await)?;
        let outcome = outcome.map(|table| table.map(Arc::new));
        if let Ok(table) = &outcome {
            self.tables.insert(name.to_owned(), table.clone());
        }
        Ok(outcome)
    }

    /// The table of this name, if it can be had. Nothing is reported.
    async fn known_table(&mut self, name: &str) -> Result<Option<Arc<DbTable>>, Error> {
        Ok(self.look_up(name).await?.ok().flatten())
    }

    /// The table that `field` names in its `option`, or else a fault.
    async fn needed_table(
        &mut self,
        field: &str,
        name: &str,
        option: &str,
    ) -> Result<Option<Arc<DbTable>>, Error> {
        match self.look_up(name).await? {
            Ok(Some(table)) => return Ok(Some(table)),
            Ok(None) if self.is_new(Subject::Table(name.to_owned())) => {
                let names = catalog::table_names(self.session).await?;
                let remedy = match similar_table(name, &names) {
                    Some(similar) => format!("Write `{option} = {similar:?}` if that is meant."),
                    None => format!("Create it, or write its name in `{option} = \"…\"`."),
                };
                let found = format!("There is no table or view `{name}`.");
                self.fault(field, Mismatch::new(Cause::MissingTable, found, remedy));
            }
            Ok(None) => {}
            Err(refusal) => self.unreadable(field, name, &refusal),
        }
        Ok(None)
    }

    fn unreadable(&mut self, field: &str, table: &str, refusal: &Refusal) {
        if self.is_new(Subject::Table(table.to_owned())) {
            let found = format!("`{table}` cannot be read: {}.", refusal.reason);
            let remedy = "GRANT SELECT on it to this user, or mend or refresh the view.";
            self.fault(field, Mismatch::new(Cause::Refused, found, remedy));
        }
    }
}

/// A table whose name is this one in another schema, misspelt, or in the plural.
fn similar_table<'a>(name: &str, names: &'a [String]) -> Option<&'a str> {
    let (_, bare) = quoting::split(name);
    let names = || names.iter().map(String::as_str);
    // Where each tenant has a schema, a namesake in another is seldom what was meant.
    let in_own_schema = names().filter(|other| quoting::split(other).0.is_none());
    nearest(bare, in_own_schema).or_else(|| names().find(|other| quoting::split(other).1 == bare))
}

/// What a finding calls a model's field or relation, or a form's field.
fn field_name(owner: &str, field: &str) -> String {
    format!("{owner}.{field}")
}

/// The fault of a column that is not there. `option` words the attribute for a column's name.
fn missing_column(table: &DbTable, name: &str, option: impl Fn(&str) -> String) -> Mismatch {
    let names = table.declared_names();
    let mut found = format!("`{}` has no column `{name}`.", table.name);
    if let Some(near) = nearest(name, names.iter().copied()) {
        let remedy = format!("Write `{}` if that is meant.", option(near));
        return Mismatch::new(Cause::MissingColumn, found, remedy);
    }
    found.push_str(&format!(" It has {}.", listed(names)));
    let remedy = format!("Add the column, or write its name in `{}`.", option("…"));
    Mismatch::new(Cause::MissingColumn, found, remedy)
}
