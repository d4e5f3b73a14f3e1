//! MySQL and MariaDB. MariaDB keeps JSON as text, and compares keys as they are spelt there.

use std::fmt::Write;

use super::{
    JsonSyntax, JsonType, MOST_NARROWING_VALUES, Reading, Spot, Start, date_regex, dollar_path,
    uuid_regex,
};
use crate::Value;
use crate::schema::Kind;
use crate::sql::{Alias, Piece, Writer};
use crate::tree::Op;

pub(super) struct MySql;

/// The path as programs spell its keys: plainly, with `\u00e9` or `\u00E9` for `é`, and with `\/`.
fn spellings(keys: &[&str]) -> Vec<String> {
    let plain = dollar_path(keys);
    let mut lower = String::new();
    let mut upper = String::new();
    for unit in plain.encode_utf16() {
        if let Some(ascii) = u8::try_from(unit).ok().filter(u8::is_ascii) {
            lower.push(ascii.into());
            upper.push(ascii.into());
        } else {
            let _ = write!(lower, "\\u{unit:04x}");
            let _ = write!(upper, "\\u{unit:04X}");
        }
    }
    let mut all = vec![plain.replace('/', "\\/"), lower.replace('/', "\\/"), plain, lower, upper];
    all.sort();
    all.dedup();
    all
}

fn start<'a>(out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
    match spot.start {
        Start::Document(document) => document(out),
        Start::Item(alias) => out.column(alias, "alo_item"),
    }
}

fn path(out: &mut Writer<'_>, path: &str, is_bound: bool) {
    if is_bound {
        out.value(path.into(), Kind::Text);
    } else if path.contains('\\') {
        // What a backslash means in a literal depends on `NO_BACKSLASH_ESCAPES`.
        let hex: String = path.bytes().map(|byte| format!("{byte:02x}")).collect();
        out.push("_utf8mb4 X");
        out.literal(&hex);
    } else {
        out.literal(path);
    }
}

/// `function(document, path)`, for the first spelling of the path that finds a value.
fn call<'a>(out: &mut Writer<'a>, function: &str, spot: Spot<'_, 'a>) {
    let paths = spellings(spot.keys);
    out.push(if paths.len() > 1 { "COALESCE(" } else { "" });
    out.separated(&paths, ", ", |out, spelling| {
        out.push(function);
        out.fill("({}, ", &|out| start(out, spot));
        path(out, spelling, spot.are_keys_bound);
        out.push(")");
    });
    out.push(if paths.len() > 1 { ")" } else { "" });
}

/// The value as JSON.
fn value<'a>(out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
    if spot.keys.is_empty() { start(out, spot) } else { call(out, "JSON_EXTRACT", spot) }
}

/// Writes a quick condition that keeps every matching row, and ` AND `.
///
/// MariaDB parses a document anew for each function, so the exact test alone takes up to ten times
/// as long. MySQL skips the condition, since it would fail at text that is not JSON. So does a
/// change, which the warning for such text would fail.
fn narrow_on_mariadb<'a>(out: &mut Writer<'a>, condition: Piece<'_, 'a>) {
    if !out.changes_rows {
        out.fill("(/*!80000 1 OR */ {}) AND ", condition);
    }
}

/// Whether no program would spell this JSON with escapes, which MariaDB's `JSON_CONTAINS` misses.
fn has_one_spelling(json: &str) -> bool {
    !json.is_empty()
        && json.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"\"[]{}:,._- ".contains(&byte))
}

impl JsonSyntax for MySql {
    fn type_of<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("CASE WHEN JSON_VALID({})", &|out| start(out, spot));
        out.fill(" THEN JSON_TYPE({}) END", &|out| value(out, spot));
    }

    fn type_names(&self, json_type: JsonType) -> &'static str {
        match json_type {
            JsonType::Null => "'NULL'",
            JsonType::Boolean => "'BOOLEAN'",
            JsonType::Number => "'INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL'",
            JsonType::String => "'STRING'",
            JsonType::Array => "'ARRAY'",
            JsonType::Object => "'OBJECT'",
        }
    }

    fn content<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("JSON_UNQUOTE({})", &|out| value(out, spot));
    }

    // A number is measured before it is cast, since an overflow would fail an UPDATE.
    fn conversion(&self, reading: Reading) -> &'static str {
        match reading {
            Reading::Bool => "{} = 'true'",
            Reading::Integer => {
                "CASE WHEN ABS({} + 0e0) > 1e19 THEN NULL \
                 WHEN CAST({} AS DECIMAL(65, 30)) = \
                 LEAST(GREATEST(CAST({} AS DECIMAL(65, 0)), -9223372036854775808), 9223372036854775807) \
                 THEN CAST(CAST({} AS DECIMAL(65, 0)) AS SIGNED) END"
            }
            Reading::Float => "CASE WHEN ABS({} + 0e0) < 1e308 THEN {} + 0e0 END",
            Reading::Decimal => {
                "CASE WHEN ABS({} + 0e0) < 1e28 THEN CAST({} AS DECIMAL(65, 30)) END"
            }
            // Each server reads its own comment. `utf8mb4_bin` would ignore spaces at the end.
            Reading::Text => {
                "CONVERT({} USING utf8mb4) COLLATE /*M! utf8mb4_nopad_bin */ /*!80000 utf8mb4_0900_bin */"
            }
            // In these regexes, `$` also matches before a last line break.
            Reading::Uuid => concat!(
                "CASE WHEN CHAR_LENGTH({}) = 36 AND {} REGEXP ",
                uuid_regex!(),
                " THEN UNHEX(REPLACE({}, '-', '')) END"
            ),
            Reading::Date => concat!(
                "CASE WHEN CHAR_LENGTH({}) = 10 AND {} REGEXP ",
                date_regex!(),
                " THEN CAST({} AS DATE) END"
            ),
        }
    }

    fn items<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, alias: Alias<'a>) {
        out.push("JSON_TABLE(");
        out.if_of_type(spot, JsonType::Array, &|out| value(out, spot));
        out.push(", '$[*]' COLUMNS (alo_item JSON PATH '$')) ");
        out.alias(alias);
    }

    fn length<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("JSON_LENGTH({})", &|out| value(out, spot));
    }

    fn set_as_array(&self) -> &'static str {
        "(CASE WHEN {} <> '' THEN \
         CONCAT('[', REPLACE(JSON_QUOTE(CONVERT({} USING utf8mb4)), ',', '\",\"'), ']') END)"
    }

    fn narrow_by_key<'a>(&self, out: &mut Writer<'a>, member: Spot<'_, 'a>) {
        narrow_on_mariadb(out, &|out| {
            out.fill("JSON_CONTAINS_PATH({}, 'one', ", &|out| start(out, member));
            out.separated(spellings(member.keys), ", ", |out, own| path(out, &own, true));
            out.push(")");
        });
    }

    // A number is compared as a float here, so a bound has to include its end.
    fn narrow_by_value<'a>(
        &self,
        out: &mut Writer<'a>,
        at: Spot<'_, 'a>,
        op: Op,
        values: &[Value],
    ) {
        let is_plain_text = |value: &Value| value.as_str().is_some_and(has_one_spelling);
        let are_numbers =
            values.iter().all(|own| matches!(own, Value::Integer(_) | Value::Float(_)));
        let (before, between, after) = match op {
            _ if values.is_empty() || values.len() > MOST_NARROWING_VALUES => return,
            Op::Exact | Op::In if are_numbers || values.iter().all(is_plain_text) => {
                (" IN (", ", ", ")")
            }
            Op::Range if are_numbers => (" BETWEEN ", " AND ", ""),
            Op::Gt | Op::Gte if are_numbers => (" >= ", "", ""),
            Op::Lt | Op::Lte if are_numbers => (" <= ", "", ""),
            _ => return,
        };
        narrow_on_mariadb(out, &|out| {
            call(out, "JSON_VALUE", at);
            out.push(if are_numbers { " + 0e0" } else { "" });
            out.push(before);
            out.separated(values, between, |out, value| out.value(value.clone(), Kind::Opaque));
            out.push(after);
        });
    }

    // `JSON_CONTAINS` also looks into nested arrays, so it only narrows the rows.
    fn contains_one_of<'a>(
        &self,
        out: &mut Writer<'a>,
        spot: Spot<'_, 'a>,
        wanted: &[String],
    ) -> bool {
        if wanted.len() > MOST_NARROWING_VALUES || !wanted.iter().all(|json| has_one_spelling(json))
        {
            return false;
        }
        out.push(if out.changes_rows { "(" } else { "(/*M! 1 OR */ " });
        out.fill("JSON_VALID({})) AND (", &|out| start(out, spot));
        out.separated(wanted, " OR ", |out, json| {
            out.fill("JSON_CONTAINS({}, ", &|out| value(out, spot));
            out.value(json.as_str().into(), Kind::Text);
            out.push(")");
        });
        out.push(") AND ");
        false
    }
}
