//! Values inside JSON documents.
//!
//! Each value is read under a test of its JSON type, so a document of any other shape gives NULL
//! and never an error. That is what makes the three databases agree.

#[cfg(feature = "json")]
mod containment;
mod mysql;
mod postgres;
mod sqlite;
mod syntax;

use syntax::{JsonSyntax, JsonType, Reading, date_regex, uuid_regex};
pub(super) use syntax::{Spot, Start};

use super::exprs::Site;
use super::syntax::Piece;
use super::{Alias, Writer};
use crate::json::path;
use crate::schema::{Column, Kind};
use crate::tree::{Function, Op, Target};
use crate::{Dialect, Value};

/// The most values for which a quick condition goes before the exact test.
const MOST_NARROWING_VALUES: usize = 16;

impl<'a> Writer<'a> {
    fn json(&self) -> &'static dyn JsonSyntax {
        match self.dialect {
            Dialect::Sqlite => &sqlite::Sqlite,
            Dialect::Postgres => &postgres::Postgres,
            Dialect::MySql => &mysql::MySql,
        }
    }

    /// Writes `template` with `piece` at each `{}`.
    fn fill(&mut self, template: &str, piece: Piece<'_, 'a>) {
        for (index, text) in template.split("{}").enumerate() {
            if index > 0 {
                piece(self);
            }
            self.push(text);
        }
    }

    /// A text of the program's own as a literal. It has no backslash.
    fn literal(&mut self, text: &str) {
        self.push("'");
        self.push(&text.replace('\'', "''"));
        self.push("'");
    }

    /// A column that a model declares with `json(…)`.
    pub(super) fn json_column(
        &mut self,
        alias: Alias<'_>,
        source: &Column,
        path: &str,
        kind: Kind,
    ) {
        let document = |out: &mut Self| out.model_column(alias, source);
        let spot = Spot::at(Start::Document(&document));
        self.json_value(Spot { keys: &path::keys(path), ..spot }, kind);
    }

    /// The value at `path` in the document at `site`.
    pub(super) fn json_transform(&mut self, site: Site<'a>, path: &str, kind: Kind) {
        self.with_spot(site, |out, spot| {
            let keys = [spot.keys, &path::keys(path)].concat();
            out.json_value(Spot { keys: &keys, ..spot }, kind);
        });
    }

    /// Calls `then` with the JSON at `site`. That of a path is the JSON there, of whichever type.
    fn with_spot(&mut self, site: Site<'a>, then: impl FnOnce(&mut Self, Spot<'_, 'a>)) {
        let path = path_at(site);
        let document = |out: &mut Self| match (path, &site.expr.target) {
            (None, _) => out.expr(site),
            (Some(_), Target::Column(column)) if site.applied == 0 => {
                out.model_column(site.alias, column.json_source().unwrap_or(column));
            }
            (Some(_), _) => out.expr(site.inner()),
        };
        let keys = path.map(path::keys).unwrap_or_default();
        then(self, Spot { keys: &keys, ..Spot::at(Start::Document(&document)) });
    }

    fn is_of_type(&mut self, spot: Spot<'_, 'a>, json_type: JsonType) {
        let syntax = self.json();
        syntax.type_of(self, spot);
        self.push(" IN (");
        self.push(syntax.type_names(json_type));
        self.push(")");
    }

    /// `(CASE WHEN … THEN … END)`: what `then` writes if the value has this type, or else NULL.
    fn if_of_type(&mut self, spot: Spot<'_, 'a>, json_type: JsonType, then: Piece<'_, 'a>) {
        self.push("(CASE WHEN ");
        self.is_of_type(spot, json_type);
        self.push(" THEN ");
        then(self);
        self.push(" END)");
    }

    /// The value at `spot` as one of `kind`, or NULL.
    pub(super) fn json_value(&mut self, spot: Spot<'_, 'a>, kind: Kind) {
        let Some(reading) = Reading::of(kind) else {
            return self.invalid(format!("JSON has no values of the kind {kind:?}"));
        };
        let syntax = self.json();
        self.if_of_type(spot, reading.json_type(), &|out| {
            out.fill(syntax.conversion(reading), &|out| syntax.content(out, spot));
        });
    }

    /// The table of the items at `spot`.
    pub(super) fn json_items(&mut self, spot: Spot<'_, 'a>, alias: Alias<'a>) {
        self.json().items(self, spot, alias);
    }

    /// The length of the array at `spot`, or NULL for any other value.
    pub(super) fn json_length(&mut self, spot: Spot<'_, 'a>) {
        self.if_of_type(spot, JsonType::Array, &|out| out.json().length(out, spot));
    }

    /// The JSON array of the items of a set.
    pub(super) fn set_as_json(&mut self, set: Piece<'_, 'a>) {
        self.fill(self.json().set_as_array(), set);
    }

    /// See [`JsonSyntax::contains_one_of`].
    pub(super) fn json_contains_one_of(&mut self, spot: Spot<'_, 'a>, wanted: &[String]) -> bool {
        self.json().contains_one_of(self, spot, wanted)
    }

    /// See [`JsonSyntax::narrow_by_value`]. It writes nothing unless `site` is a path.
    pub(super) fn narrow_json(&mut self, site: Site<'a>, op: Op, values: &[Value]) {
        // An `f32` stands for a range of numbers, which its own value would cut.
        if site.kind() != Kind::Float32 && path_at(site).is_some() {
            self.with_spot(site, |out, spot| out.json().narrow_by_value(out, spot, op, values));
        }
    }

    /// One of [`Op::ON_JSON`].
    pub(super) fn json_test(&mut self, site: Site<'a>, op: Op, text: &str) {
        self.with_spot(site, |out, spot| match op {
            // PostgreSQL would refuse the value, and no key there can have it.
            Op::HasKey if text.contains('\0') => out.constant(false),
            Op::HasKey => out.json().has_key(out, spot, text),
            #[cfg(feature = "json")]
            _ => match text.parse() {
                Ok(wanted) => out.containment(spot, &wanted),
                Err(problem) => out.invalid(format!("`{}`: {problem}", site.expr)),
            },
            #[cfg(not(feature = "json"))]
            _ => out.invalid("`json_contains` needs alo-core's feature `json`".to_owned()),
        });
    }
}

/// The path, if `site` reads one in a document of its own row.
fn path_at(site: Site<'_>) -> Option<&'static str> {
    match (site.expr.transforms[..site.applied].last(), &site.expr.target) {
        (Some(last), _) => match last.function {
            Function::Json(path) => Some(path),
            _ => None,
        },
        (None, Target::Column(column)) if site.rest.is_empty() => Some(column.json_path()?.1),
        (None, _) => None,
    }
}

/// The path in the syntax of SQLite and MySQL: `$."size"."width"`.
fn dollar_path(keys: &[&str]) -> String {
    keys.iter().fold(String::from("$"), |path, key| path + "." + &crate::json::quoted(key))
}
