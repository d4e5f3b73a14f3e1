//! SQLite fails a statement at text that is not JSON, so each document is checked first.

use super::{JsonSyntax, JsonType, MOST_NARROWING_VALUES, Reading, Spot, Start, dollar_path};
use crate::schema::Kind;
use crate::sql::{Alias, Writer};

pub(super) struct Sqlite;

/// The arguments `document, path` of a JSON function.
fn arguments<'a>(out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
    match spot.start {
        Start::Document(document) => document(out),
        Start::Item(alias) => out.column(alias, "value"),
    }
    out.push(", ");
    let path = dollar_path(spot.keys);
    if spot.are_keys_bound {
        out.value(path.into(), Kind::Text);
    } else {
        out.literal(&path);
    }
}

/// The longest key or string in `json`, if none of them has an escape.
fn longest_string(json: &str) -> Option<&str> {
    let strings = json.split('"').skip(1).step_by(2);
    strings.max_by_key(|string| string.len()).filter(|_| !json.contains('\\'))
}

impl JsonSyntax for Sqlite {
    fn type_of<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        match spot.start {
            Start::Item(alias) if spot.keys.is_empty() => return out.column(alias, "type"),
            Start::Item(alias) => out.fill("CASE WHEN {}.type = 'object'", &|out| out.alias(alias)),
            // The flags take standard JSON, as text or in SQLite's binary form.
            Start::Document(document) => out.fill("CASE WHEN json_valid({}, 9)", document),
        }
        out.fill(" THEN json_type({}) END", &|out| arguments(out, spot));
    }

    fn type_names(&self, json_type: JsonType) -> &'static str {
        match json_type {
            JsonType::Null => "'null'",
            JsonType::Boolean => "'true', 'false'",
            JsonType::Number => "'integer', 'real'",
            JsonType::String => "'text'",
            JsonType::Array => "'array'",
            JsonType::Object => "'object'",
        }
    }

    fn content<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        match spot.start {
            Start::Item(alias) if spot.keys.is_empty() => out.column(alias, "atom"),
            _ => out.fill("json_extract({})", &|out| arguments(out, spot)),
        }
    }

    fn conversion(&self, reading: Reading) -> &'static str {
        match reading {
            Reading::Bool | Reading::Text => "{}",
            Reading::Integer => "CASE WHEN {} = CAST({} AS INTEGER) THEN CAST({} AS INTEGER) END",
            Reading::Float => "CASE WHEN abs(CAST({} AS REAL)) < 1e308 THEN CAST({} AS REAL) END",
            Reading::Decimal => "CASE WHEN abs(CAST({} AS REAL)) < 1e28 THEN {} END",
            Reading::Uuid => {
                "CASE WHEN {} LIKE '________-____-____-____-____________' \
                 AND length(unhex({}, '-')) = 16 THEN unhex({}, '-') END"
            }
            // The first test keeps `now` from the date function, which an index would refuse.
            Reading::Date => {
                "CASE WHEN {} NOT BETWEEN '0001' AND '9999-12-31' THEN NULL \
                 WHEN date({}, '+0 days') = {} THEN {} END"
            }
        }
    }

    fn items<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, alias: Alias<'a>) {
        let array = |out: &mut Writer<'a>| match spot.start {
            Start::Document(document) if spot.keys.is_empty() => document(out),
            _ => out.fill("json_extract({})", &|out| arguments(out, spot)),
        };
        // In the argument of `json_each`, a bare `value` or `key` would name its own column.
        if matches!(spot.start, Start::Document(_)) && out.depth > 0 {
            out.push("(SELECT ");
            out.if_of_type(spot, JsonType::Array, &array);
            out.push(" AS alo_list), json_each(alo_list)");
        } else {
            out.push("json_each");
            out.if_of_type(spot, JsonType::Array, &array);
        }
        out.push(" ");
        out.alias(alias);
    }

    fn length<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("json_array_length({})", &|out| arguments(out, spot));
    }

    // A document with a string has that string's bytes, or else an escape. Looking for those
    // spares most rows the parsing, which takes over twice as long as a plain `json_each`.
    fn contains_one_of<'a>(
        &self,
        out: &mut Writer<'a>,
        spot: Spot<'_, 'a>,
        wanted: &[String],
    ) -> bool {
        let strings: Option<Vec<_>> = wanted.iter().map(|json| longest_string(json)).collect();
        let strings = strings.filter(|strings| strings.len() <= MOST_NARROWING_VALUES);
        if let (Start::Document(document), Some(strings)) = (spot.start, strings) {
            out.push("(");
            out.separated(strings.into_iter().chain(["\\"]), " OR ", |out, text| {
                out.fill("instr({}, ", document);
                out.value(text.into(), Kind::Text);
                out.push(")");
            });
            out.push(") AND ");
        }
        false
    }

    fn set_as_array(&self) -> &'static str {
        r#"(CASE WHEN {} <> '' THEN '[' || replace(json_quote({} || ''), ',', '","') || ']' END)"#
    }
}
