//! The statements that make a full text's index.

use super::{FullText, last_part, postgres};
use crate::Dialect;

fn quoted(name: &str, dialect: Dialect) -> String {
    let quote = if dialect == Dialect::MySql { "`" } else { "\"" };
    let part = |part: &str| format!("{quote}{}{quote}", part.replace(quote, &quote.repeat(2)));
    name.split('.').map(part).collect::<Vec<_>>().join(".")
}

impl FullText {
    /// The statements that index the rows of `table` and keep the index current. Run them once, in
    /// order, as in a migration.
    ///
    /// ```
    /// use alo_core::{Dialect, Model};
    ///
    /// #[derive(Model)]
    /// #[alo(fulltext(text, columns(title)))]
    /// struct Book {
    ///     id: i64,
    ///     title: String,
    /// }
    ///
    /// assert_eq!(
    ///     Book::table().full_texts()[0].ddl("book", Dialect::MySql),
    ///     ["CREATE FULLTEXT INDEX `book_text_search` ON `book` (`title`)"],
    /// );
    /// ```
    pub fn ddl(&self, table: &str, dialect: Dialect) -> Vec<String> {
        let name = |name: &str| quoted(last_part(name), dialect);
        let columns: Vec<_> = self.columns.iter().map(|column| name(column)).collect();
        let index = name(&format!("{table}_{}_search", self.name));
        let on = quoted(table, dialect);
        match (dialect, self.vector.map(name)) {
            (Dialect::Sqlite, _) => self.fts5_ddl(table, &columns),
            (Dialect::MySql, _) => {
                vec![format!("CREATE FULLTEXT INDEX {index} ON {on} ({})", columns.join(", "))]
            }
            (Dialect::Postgres, None) => {
                let vector = postgres::vector(self, &columns);
                vec![format!("CREATE INDEX {index} ON {on} USING gin ({vector})")]
            }
            (Dialect::Postgres, Some(stored)) => vec![
                format!(
                    "ALTER TABLE {on} ADD {stored} tsvector GENERATED ALWAYS AS ({}) STORED",
                    postgres::vector(self, &columns),
                ),
                format!("CREATE INDEX {index} ON {on} USING gin ({stored})"),
            ],
        }
    }

    /// The FTS5 table holds no copy of the text. To take a row out, it must be told the old values.
    fn fts5_ddl(&self, table: &str, columns: &[String]) -> Vec<String> {
        let name = |name: &str| quoted(last_part(name), Dialect::Sqlite);
        let fts5 = self.fts5.map_or_else(|| format!("{table}_fts"), str::to_owned);
        let qualified = |suffix: &str| quoted(&format!("{fts5}{suffix}"), Dialect::Sqlite);
        let index = name(&fts5);
        let content = name(table);
        let rowid = name(self.rowid);
        let list = columns.join(", ");
        let values = |row: &str| {
            let own = columns.iter().map(|column| format!("{row}.{column}"));
            format!("{row}.{rowid}, {}", own.collect::<Vec<_>>().join(", "))
        };
        let add = format!("INSERT INTO {index} (rowid, {list}) VALUES ({});", values("new"));
        let remove = format!(
            "INSERT INTO {index} ({index}, rowid, {list}) VALUES ('delete', {});",
            values("old"),
        );
        let trigger = |suffix: &str, event: &str, body: &str| {
            format!(
                "CREATE TRIGGER {} AFTER {event} ON {content} BEGIN {body} END",
                qualified(suffix)
            )
        };
        // English is the only language that FTS5 can stem.
        let tokenizer = if self.language == "english" { "porter unicode61" } else { "unicode61" };
        vec![
            format!(
                "CREATE VIRTUAL TABLE {} USING fts5 ({list}, content = {content}, \
                 content_rowid = {rowid}, tokenize = '{tokenizer}')",
                qualified(""),
            ),
            trigger("_insert", "INSERT", &add),
            trigger("_delete", "DELETE", &remove),
            trigger("_update", "UPDATE", &format!("{remove} {add}")),
            format!("INSERT INTO {} ({index}) VALUES ('rebuild')", qualified("")),
        ]
    }
}
