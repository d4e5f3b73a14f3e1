//! A document is cast to `jsonb`. The cast of a `jsonb` column is dropped, so its indexes serve.

use super::{JsonSyntax, JsonType, Reading, Spot, Start, date_regex, uuid_regex};
use crate::Value;
use crate::schema::Kind;
use crate::sql::{Alias, ArrayItem, Bind, Writer};

pub(super) struct Postgres;

/// The value as `jsonb`. A user's keys never get here, since `?` and `@>` take them as values.
fn value<'a>(out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
    out.push("(");
    match spot.start {
        Start::Document(document) => out.fill("{}::jsonb", document),
        Start::Item(alias) => out.column(alias, "alo_item"),
    }
    for key in spot.keys {
        out.push(" -> ");
        out.literal(key);
    }
    out.push(")");
}

impl JsonSyntax for Postgres {
    fn type_of<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("jsonb_typeof{}", &|out| value(out, spot));
    }

    fn type_names(&self, json_type: JsonType) -> &'static str {
        match json_type {
            JsonType::Null => "'null'",
            JsonType::Boolean => "'boolean'",
            JsonType::Number => "'number'",
            JsonType::String => "'string'",
            JsonType::Array => "'array'",
            JsonType::Object => "'object'",
        }
    }

    fn content<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        value(out, spot);
    }

    // `#>>` with an empty path gives a string's text without its quotes.
    fn conversion(&self, reading: Reading) -> &'static str {
        match reading {
            Reading::Bool => "{}::bool",
            Reading::Integer => {
                "CASE WHEN {}::numeric % 1 = 0 \
                 AND {}::numeric BETWEEN -9223372036854775808 AND 9223372036854775807 \
                 THEN {}::int8 END"
            }
            Reading::Float => {
                "CASE WHEN abs({}::numeric) < 1e-323 THEN 0 \
                 WHEN abs({}::numeric) < 1e308 THEN {}::float8 END"
            }
            Reading::Decimal => "CASE WHEN abs({}::numeric) < 1e28 THEN {}::numeric END",
            Reading::Text => "({} #>> ARRAY[]::text[]) COLLATE \"C\"",
            Reading::Uuid => concat!(
                "CASE WHEN {} #>> ARRAY[]::text[] ~ ",
                uuid_regex!(),
                " THEN ({} #>> ARRAY[]::text[])::uuid END"
            ),
            // A cast to `date` depends on a setting, so no index could have it.
            Reading::Date => concat!(
                "CASE WHEN {} #>> ARRAY[]::text[] ~ ",
                date_regex!(),
                " THEN make_date(substr({}::text, 2, 4)::int4, substr({}::text, 7, 2)::int4, \
                 substr({}::text, 10, 2)::int4) END"
            ),
        }
    }

    fn items<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, alias: Alias<'a>) {
        out.push("jsonb_array_elements");
        out.if_of_type(spot, JsonType::Array, &|out| value(out, spot));
        out.fill(" {} (alo_item)", &|out| out.alias(alias));
    }

    fn length<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>) {
        out.fill("jsonb_array_length{}", &|out| value(out, spot));
    }

    fn set_as_array(&self) -> &'static str {
        "to_jsonb(string_to_array({}, ','))"
    }

    // Alone, `?` also finds a string, and a string in an array.
    fn has_key<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, key: &str) {
        value(out, spot);
        out.push(" ? ");
        out.value(key.into(), Kind::Text);
        out.push(" AND ");
        out.is_of_type(spot, JsonType::Object);
    }

    fn contains_one_of<'a>(
        &self,
        out: &mut Writer<'a>,
        spot: Spot<'_, 'a>,
        wanted: &[String],
    ) -> bool {
        value(out, spot);
        if let [only] = wanted {
            out.fill(" @> {}::jsonb", &|out| out.value(only.as_str().into(), Kind::Text));
        } else {
            let texts = wanted.iter().map(|json| Value::from(json.as_str())).collect();
            out.push(" @> ANY(");
            out.bind(Bind::Array(texts, ArrayItem::AsValue));
            out.push("::text[]::jsonb[])");
        }
        true
    }
}
