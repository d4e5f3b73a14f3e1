//! Full-text tests and ranks. The three engines share no SQL for them.

use super::exprs::Site;
use super::{Alias, Writer};
use crate::fulltext::{self, Alternative, FullText, mysql, postgres, sqlite};
use crate::schema::Kind;
use crate::tree::{Op, Operand, Target, Test};
use crate::{Dialect, Value};

/// A full text at a place in a statement.
#[derive(Clone, Copy)]
struct Searched<'a> {
    full_text: &'static FullText,
    alias: Alias<'a>,
}

impl<'a> Writer<'a> {
    /// The operator `search`.
    pub(super) fn full_text_test(&mut self, test: &Test, site: Site<'a>) {
        let (&Target::FullText(full_text), Op::Search, Operand::Value(Value::Text(text))) =
            (&test.expr.target, test.op, &test.operand)
        else {
            let lookup = format!("{}__{}", test.expr, test.op.name());
            return self.invalid(format!("`{lookup}`: `search` takes a full text and a text"));
        };
        let at = Searched { full_text, alias: site.alias };
        let alternatives = fulltext::read(text, full_text.has_prefix());
        if alternatives.is_empty() {
            self.constant(false);
        } else if self.dialect == Dialect::MySql {
            self.innodb_test(at, &alternatives);
        } else {
            self.query_test(at, alternatives);
        }
    }

    /// How well a row answers the search. It is 0 for a row that the engine does not find.
    pub(super) fn rank(&mut self, full_text: &'static FullText, alias: Alias<'a>, text: &str) {
        let at = Searched { full_text, alias };
        let mut alternatives = fulltext::read(text, full_text.has_prefix());
        alternatives.retain(|alternative| !alternative.wanted.is_empty());
        match self.dialect {
            Dialect::Postgres => {
                self.push("coalesce(ts_rank(");
                self.tsvector(at);
                self.push(", ");
                self.tsquery(at, &alternatives);
                self.push("), 0)::float8");
            }
            // With the very query of the filter, the server searches its index only once.
            Dialect::MySql => match alternatives.first().map(mysql::tests).as_deref() {
                Some([mysql::Test::Match(query), ..]) if alternatives.len() == 1 => {
                    self.innodb_match(at, query);
                }
                _ => self.innodb_match(at, &mysql::any_wanted(&alternatives)),
            },
            Dialect::Sqlite if alternatives.is_empty() => self.push("CAST(0 AS REAL)"),
            // Asked for one row's rank, FTS5 would count all the matches again for each row.
            Dialect::Sqlite => {
                self.push("coalesce((WITH alo_ranks(alo_row, alo_rank) AS MATERIALIZED ");
                self.push("(SELECT rowid, -rank FROM ");
                self.fts5_matches(at, &alternatives);
                self.push(") SELECT alo_rank FROM alo_ranks WHERE alo_row = +");
                self.searched_column(at, full_text.rowid());
                self.push("), 0.0)");
            }
        }
    }

    fn searched_column(&mut self, at: Searched<'a>, name: &str) {
        if !name.contains('.') {
            self.qualifier(at.alias);
        }
        self.dotted_name(name);
    }

    fn searched_columns(&mut self, at: Searched<'a>) {
        self.separated(at.full_text.columns(), ", ", |out, name| out.searched_column(at, name));
    }

    /// PostgreSQL and SQLite take all alternatives in one query, but for those that only exclude.
    fn query_test(&mut self, at: Searched<'a>, alternatives: Vec<Alternative>) {
        let (excluding, wanting): (Vec<_>, Vec<_>) =
            alternatives.into_iter().partition(|alternative| alternative.wanted.is_empty());
        if excluding.is_empty() {
            return self.query_matches(at, &wanting);
        }
        self.push("(");
        if !wanting.is_empty() {
            self.query_matches(at, &wanting);
            self.push(" OR ");
        }
        let one_each = |alternative: Alternative| {
            let alone = |term| Alternative { wanted: vec![term], excluded: Vec::new() };
            alternative.excluded.into_iter().map(alone).collect()
        };
        let unwanted: Vec<Vec<_>> = excluding.into_iter().map(one_each).collect();
        self.chain(&unwanted, " OR ", &mut |out, any| {
            out.push("(");
            out.query_matches(at, any);
            out.push(") IS NOT TRUE");
        });
        self.push(")");
    }

    fn query_matches(&mut self, at: Searched<'a>, alternatives: &[Alternative]) {
        if self.dialect == Dialect::Postgres {
            self.tsvector(at);
            self.push(" @@ ");
            self.tsquery(at, alternatives);
        } else {
            self.searched_column(at, at.full_text.rowid());
            self.push(" IN (SELECT rowid FROM ");
            self.fts5_matches(at, alternatives);
            self.push(")");
        }
    }

    fn tsvector(&mut self, at: Searched<'a>) {
        if let Some(stored) = at.full_text.vector() {
            return self.searched_column(at, stored);
        }
        let names = at.full_text.columns().iter();
        let columns: Vec<_> =
            names.map(|name| self.aside(|out| out.searched_column(at, name))).collect();
        self.push(&postgres::vector(at.full_text, &columns));
    }

    fn tsquery(&mut self, at: Searched<'a>, alternatives: &[Alternative]) {
        self.push(&format!("to_tsquery('{}', ", at.full_text.language()));
        self.value(postgres::query(alternatives).into(), Kind::Text);
        self.push(")");
    }

    fn fts5_matches(&mut self, at: Searched<'a>, alternatives: &[Alternative]) {
        let Some(table) = at.full_text.fts5() else {
            let name = at.full_text.name();
            return self.invalid(format!("on SQLite, `{name}` needs its table: `fts5 = \"…\"`"));
        };
        self.dotted_name(table);
        self.push("(");
        self.value(sqlite::query(at.full_text, alternatives).into(), Kind::Text);
        self.push(")");
    }

    /// InnoDB gives wrong rows for some nested groups, so the alternatives are joined in SQL. An OR
    /// there takes no index, which a test for any of the words makes up for.
    fn innodb_test(&mut self, at: Searched<'a>, alternatives: &[Alternative]) {
        if let [only] = alternatives {
            return self.innodb_alternative(at, only);
        }
        if alternatives.iter().all(mysql::is_found_by_index) {
            self.innodb_finds(at, &mysql::any_wanted(alternatives));
            if alternatives.iter().all(mysql::is_one_indexed_term) {
                return;
            }
            self.push(" AND ");
        }
        self.push("(");
        self.chain(alternatives, " OR ", &mut |out, one| out.innodb_alternative(at, one));
        self.push(")");
    }

    fn innodb_alternative(&mut self, at: Searched<'a>, alternative: &Alternative) {
        self.chain(&mysql::tests(alternative), " AND ", &mut |out, test| match test {
            mysql::Test::Match(query) => out.innodb_finds(at, query),
            mysql::Test::NoMatch(query) => {
                out.innodb_match(at, query);
                out.push(" = 0");
            }
            mysql::Test::Regex(regex) => out.innodb_regex(at, "REGEXP", regex),
            mysql::Test::NoRegex(regex) => out.innodb_regex(at, "NOT REGEXP", regex),
        });
    }

    /// MariaDB loses rows where it reads a subquery's table through the full-text index more than
    /// once. `IS TRUE` keeps it from reading the table that way.
    fn innodb_finds(&mut self, at: Searched<'a>, query: &str) {
        self.innodb_match(at, query);
        self.push(if self.depth > 0 { " IS TRUE" } else { "" });
    }

    fn innodb_match(&mut self, at: Searched<'a>, query: &str) {
        self.push("MATCH (");
        self.searched_columns(at);
        self.push(") AGAINST (");
        self.value(query.into(), Kind::Text);
        self.push(" IN BOOLEAN MODE)");
    }

    fn innodb_regex(&mut self, at: Searched<'a>, operator: &str, regex: &str) {
        self.push("CONVERT(CONCAT_WS(' ', ");
        self.searched_columns(at);
        self.push(&format!(") USING utf8mb4) {operator} CONVERT("));
        self.value(regex.into(), Kind::Text);
        self.push(" USING utf8mb4) COLLATE utf8mb4_bin");
    }
}
