//! A model's full texts, against the index that each database needs for them.

use alo_core::schema::{FullText, Table};
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Dialect, Error, Value};

use super::{Inspection, Subject, field_name};
use crate::catalog::{self, DbTable, Index, TableKind};
use crate::findings::{Cause, Mismatch, listed};
use crate::quoting;
use crate::session::or_refusal;

/// A full text with the table that it is declared on.
struct Declared<'a> {
    /// What a finding calls it.
    name: String,
    full_text: &'static FullText,
    table: &'a DbTable,
}

impl Inspection<'_> {
    pub(super) async fn full_text(
        &mut self,
        model: &'static Table,
        full_text: &'static FullText,
        table: &DbTable,
    ) -> Result<(), Error> {
        let mut searched =
            model.columns().iter().filter(|own| full_text.columns().contains(&own.sql_name()));
        if searched.any(|column| self.broken_columns.contains(&column)) || !self.can_select(model) {
            self.broken_full_texts.push(full_text);
            return Ok(());
        }
        let declared =
            Declared { name: field_name(model.model(), full_text.name()), full_text, table };
        let mut fault = match self.dialect {
            Dialect::Sqlite => self.fts5_table(&declared).await?,
            Dialect::Postgres => self.tsvector(&declared).await?,
            _ => self.innodb_index(&declared).await?,
        };
        if fault.is_none() {
            fault = self.refused_search(model, full_text).await?;
        }
        if let Some(mismatch) = fault {
            self.broken_full_texts.push(full_text);
            // Two full texts may share an index.
            if self.is_new(Subject::Index(format!("{} {}", table.name, mismatch.found()))) {
                self.fault(&declared.name, mismatch);
            }
        } else if self.dialect == Dialect::Postgres && table.kind == TableKind::Stored {
            self.advise_on_gin(&declared).await?;
        }
        Ok(())
    }

    /// The statements that make the index, or a sentence where there is no table to make it on.
    fn ddl(&self, declared: &Declared<'_>) -> String {
        if declared.table.kind != TableKind::Stored {
            return "Declare the full text on the model of the table that has the text.".to_owned();
        }
        declared.full_text.ddl(&declared.table.name, self.dialect).join(";\n    ") + ";"
    }

    async fn refused_search(
        &mut self,
        model: &'static Table,
        full_text: &'static FullText,
    ) -> Result<Option<Mismatch>, Error> {
        let test =
            Test::new(Expr::full_text(Path::new(), full_text), Op::Search, Value::from("abc"));
        let rows = self.keys_of(model, Node::Test(test));
        let refusal = or_refusal(self.session.try_rows(rows).await)?.err();
        Ok(refusal.map(|refusal| {
            let found = format!("The database refuses to search it: {}.", refusal.reason);
            Mismatch::new(Cause::Refused, found, "Mend the options of `fulltext`.")
        }))
    }

    async fn tsvector(&mut self, declared: &Declared<'_>) -> Result<Option<Mismatch>, Error> {
        let Declared { full_text, table, .. } = declared;
        let Some(name) = full_text.vector() else { return Ok(None) };
        let Some(column) = table.column(name) else {
            let found = format!("`{}` has no column `{name}`.", table.name);
            return Ok(Some(Mismatch::new(Cause::MissingColumn, found, self.ddl(declared))));
        };
        let label = format!("{}.{name}", table.name);
        if column.declared != "tsvector" && column.base_type != "tsvector" {
            let found = format!("`{label}` is of the type `{}`.", column.declared);
            let remedy = "Name a `tsvector` column in `vector`, or leave that option out.";
            return Ok(Some(Mismatch::new(Cause::Type, found, remedy)));
        }
        if table.kind != TableKind::Stored {
            return Ok(None);
        }
        let languages = catalog::vector_languages(self.session, &table.name, name).await?;
        let is_declared = |own: &String| {
            quoting::split(own).1.eq_ignore_ascii_case(quoting::split(full_text.language()).1)
        };
        Ok(languages.first().filter(|_| !languages.iter().any(is_declared)).map(|own| {
            let language = full_text.language();
            let found = format!("`{label}` is made with `{own}`, and searched with `{language}`.");
            Mismatch::new(Cause::Storage, found, format!("Write `language = {own:?}`."))
        }))
    }

    async fn advise_on_gin(&mut self, declared: &Declared<'_>) -> Result<(), Error> {
        let Declared { name, full_text, table } = declared;
        let found = full_text.field().search("abc");
        let statement = found.clause().statement(self.dialect)?;
        let condition = statement.sql().replace("$1", "'abc'");
        let is_served = catalog::takes_index(self.session, &table.name, &condition).await?;
        let subject = Subject::Index(format!("{} {condition}", table.name));
        if let Some(create) = full_text.ddl(&table.name, self.dialect).pop()
            && !is_served
            && self.is_new(subject)
        {
            let found = format!("No index of `{}` serves the full text.", table.name);
            self.findings.advice.push(Mismatch::new(Cause::NoIndex, found, create + ";").at(name));
        }
        Ok(())
    }

    async fn innodb_index(&mut self, declared: &Declared<'_>) -> Result<Option<Mismatch>, Error> {
        let Declared { name, full_text, table } = declared;
        let columns = full_text.columns();
        let serves = |index: &Index| {
            let mut keys = index.keys.iter().map(|key| key.column.as_deref().unwrap_or_default());
            index.method == "fulltext"
                && index.keys.len() == columns.len()
                && keys.all(|key| columns.iter().any(|column| table.same_name(key, column)))
        };
        if table.kind == TableKind::Stored && !table.indexes.iter().any(serves) {
            let names = listed(columns);
            let found = format!("`{}` has no FULLTEXT index on exactly {names}.", table.name);
            return Ok(Some(Mismatch::new(Cause::Refused, found, self.ddl(declared))));
        }
        let first = table.column(columns[0]).filter(|column| !column.ignores_case());
        if let Some(collation) = first.and_then(|column| column.collation.as_deref()) {
            let found = format!("Under `{collation}`, a search tells upper from lower case.");
            let remedy = "Give its columns a collation that ends in `_ci`.";
            self.doubt(name, Mismatch::new(Cause::Storage, found, remedy));
        }
        let shortest =
            self.session.read("SELECT @@innodb_ft_min_token_size > 3".to_owned()).await?;
        if shortest.iter().any(|row| row.is_true(0)) {
            let found = "The server does not index words of three letters, so none is found.";
            let remedy = "Set `innodb_ft_min_token_size` to 3 or less, and make the index anew.";
            self.doubt(name, Mismatch::new(Cause::Storage, found, remedy));
        }
        Ok(None)
    }

    async fn fts5_table(&mut self, declared: &Declared<'_>) -> Result<Option<Mismatch>, Error> {
        let Declared { name, full_text, table } = declared;
        let fts5 = full_text.fts5().unwrap_or_default();
        let Some(index) = self.known_table(fts5).await? else {
            let found = format!("There is no FTS5 table `{fts5}`.");
            return Ok(Some(Mismatch::new(Cause::MissingTable, found, self.ddl(declared))));
        };
        if let Some(lacking) = full_text.columns().iter().find(|own| index.column(own).is_none()) {
            let found = format!("`{fts5}` has no column `{lacking}`.");
            let remedy = "Make it anew with the table's names, or name another in `fts5`.";
            return Ok(Some(Mismatch::new(Cause::MissingColumn, found, remedy)));
        }
        if let Some(rowid) = self.unindexed_row(declared, fts5).await? {
            let column = full_text.rowid();
            let found =
                format!("`{fts5}` lacks the row of `{}` whose `{column}` is {rowid}.", table.name);
            let remedy = "Name the column that gives its rowids in `rowid`, or rebuild it and keep \
                          it current with the triggers of `FullText::ddl`.";
            return Ok(Some(Mismatch::new(Cause::Storage, found, remedy)));
        }
        if table.kind == TableKind::Stored && !catalog::has_trigger_on(self.session, fts5).await? {
            let found = format!("No trigger keeps `{fts5}` current.");
            let remedy = "Add those of `FullText::ddl`, unless the program writes to it itself.";
            self.doubt(name, Mismatch::new(Cause::Storage, found, remedy));
        }
        Ok(None)
    }

    /// A sampled row with text that the FTS5 table has not indexed. Its `_docsize` table lists those
    /// that it has, unless it was made without one.
    async fn unindexed_row(
        &mut self,
        declared: &Declared<'_>,
        fts5: &str,
    ) -> Result<Option<String>, Error> {
        let rowid = quoting::name(self.dialect, declared.full_text.rowid());
        let texts = quoting::names(self.dialect, declared.full_text.columns());
        let from = declared.table.under(self.dialect, "alo_row");
        let indexed = quoting::dotted(self.dialect, &format!("{fts5}_docsize"));
        for direction in ["ASC", "DESC"] {
            let sql = format!(
                "SELECT number FROM (SELECT {rowid} AS number, coalesce({texts}, '') AS text \
                 FROM {from} ORDER BY 1 {direction} LIMIT {}) \
                 WHERE text <> '' AND number NOT IN (SELECT id FROM {indexed}) LIMIT 1",
                self.sample_rows,
            );
            if let Some(row) = or_refusal(self.session.read(sql).await)?.unwrap_or_default().pop() {
                return Ok(Some(row.text(0).to_owned()));
            }
        }
        Ok(None)
    }
}
