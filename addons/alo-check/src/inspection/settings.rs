//! The settings that decide what values mean: encodings, collations and the session's time zone.

use alo_core::Dialect;
use alo_core::schema::{Column, Kind};

use super::{Inspection, Subject};
use crate::catalog::{DbColumn, SqlType, is_utf8};
use crate::findings::{Cause, Mismatch};

/// What findings about no one field stand under.
const DATABASE: &str = "database";

impl Inspection<'_> {
    pub(super) fn check_server_encoding(&mut self) {
        let connection = &self.server.connection_encoding;
        if !is_utf8(connection) {
            let found =
                format!("The connection sends text as `{connection}`, and sqlx writes UTF-8.");
            let remedy = "Take the character set out of the connection's options.";
            self.fault(DATABASE, Mismatch::new(Cause::Encoding, found, remedy));
        }
        // On MySQL this is only a default, which counts once a column is seen to have it.
        if self.dialect != Dialect::MySql && !is_utf8(&self.server.encoding) {
            self.wrong_encoding();
        }
    }

    /// On MySQL each text column has a character set of its own.
    pub(super) fn check_column_encoding(&mut self, field: &str, label: &str, column: &DbColumn) {
        let Some(collation) =
            column.collation.as_deref().filter(|_| self.dialect == Dialect::MySql)
        else {
            return;
        };
        let character_set = collation.split('_').next().unwrap_or_default();
        // ASCII is a part of UTF-8, and is chosen on purpose for codes and hashes.
        if is_utf8(character_set) || matches!(character_set, "ascii" | "binary") {
            return;
        }
        if character_set == self.server.encoding {
            return self.wrong_encoding();
        }
        let found = format!("`{label}` is in `{character_set}`, and not in UTF-8.");
        let remedy = "Convert its table with `ALTER TABLE … CONVERT TO CHARACTER SET utf8mb4`.";
        self.doubt(field, Mismatch::new(Cause::Encoding, found, remedy));
    }

    /// On MySQL alo narrows a pattern's rows by what the declared collation takes for equal.
    pub(super) fn check_collation(
        &mut self,
        name: &str,
        label: &str,
        field: &Column,
        column: &DbColumn,
    ) {
        let (Some(declared), Some(own)) = (field.collation(), &column.collation) else { return };
        let in_full = |collation: &str| collation.to_lowercase().replace("utf8_", "utf8mb3_");
        if self.dialect == Dialect::MySql && in_full(declared) != in_full(own) {
            let found = format!(
                "`{label}` has the collation `{own}`, and the field declares `{declared}`."
            );
            let remedy = format!("Write `#[alo(collation = {own:?})]`.");
            self.fault(name, Mismatch::new(Cause::Storage, found, remedy));
        }
    }

    /// PostgreSQL turns one of its two types of instant into the other in the session's zone.
    /// `remedy` words the remedy for the Rust type that fits the column.
    pub(super) fn shifted_instants(
        &self,
        kind: Kind,
        label: &str,
        column: &DbColumn,
        remedy: impl Fn(&str) -> String,
    ) -> Option<Mismatch> {
        let right_type = match (kind, &column.sql_type) {
            _ if self.server.is_in_utc => return None,
            (Kind::NaiveDateTime, SqlType::Instant) => "DateTime",
            (Kind::DateTime, SqlType::NaiveInstant) => "chrono::NaiveDateTime",
            _ => return None,
        };
        let found = format!(
            "`{label}` is of the type `{}`, and the session is not in UTC.",
            column.declared
        );
        Some(Mismatch::new(Cause::Type, found, remedy(right_type)))
    }

    fn wrong_encoding(&mut self) {
        if !self.is_new(Subject::Encoding) {
            return;
        }
        let found =
            format!("The database's encoding is `{}`, and not UTF-8.", self.server.encoding);
        let remedy = match self.dialect {
            Dialect::Sqlite => {
                "Dump it into a new file, which is in UTF-8 unless `PRAGMA encoding` is set."
            }
            Dialect::Postgres => {
                "Dump it into one made with `CREATE DATABASE … ENCODING 'UTF8' TEMPLATE template0`."
            }
            _ => {
                "Run `ALTER DATABASE CHARACTER SET utf8mb4`, and for each table \
                 `ALTER TABLE … CONVERT TO CHARACTER SET utf8mb4`."
            }
        };
        self.fault(DATABASE, Mismatch::new(Cause::Encoding, found, remedy));
    }
}
