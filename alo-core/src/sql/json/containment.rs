//! Whether a document contains a value, with the meaning of PostgreSQL's `@>`.
//!
//! SQLite has no such operator, and MySQL's takes more. There, the wanted value is taken apart
//! into tests of single values.

use serde_json::{Number, Value as Json};

use super::{JsonType, Spot, Start};
use crate::schema::Kind;
use crate::sql::Writer;
use crate::{JsonValue, Value};

/// A whole number is compared as one, since a float would lose its last digits.
fn number(number: &Number) -> (Kind, Value) {
    match number.as_i64() {
        Some(whole) => (Kind::Integer, whole.into()),
        None => (Kind::Float, number.as_f64().unwrap_or(f64::MAX).into()),
    }
}

impl<'a> Writer<'a> {
    pub(super) fn containment(&mut self, spot: Spot<'_, 'a>, wanted: &JsonValue) {
        if self.json_contains_one_of(spot, &[wanted.to_string()]) {
            return;
        }
        match wanted.as_json() {
            wanted @ (Json::Array(_) | Json::Object(_)) => self.contains(spot, wanted),
            // Only at the top, an array contains a single value that it has as an item.
            single => {
                self.push("(");
                self.contains(spot, single);
                self.push(" OR ");
                self.some_item_contains(spot, single);
                self.push(")");
            }
        }
    }

    fn contains(&mut self, spot: Spot<'_, 'a>, wanted: &Json) {
        match wanted {
            Json::Null => self.is_of_type(spot, JsonType::Null),
            Json::Bool(truth) => self.equals(spot, (Kind::Bool, (*truth).into())),
            Json::Number(wanted) => self.equals(spot, number(wanted)),
            Json::String(text) => self.equals(spot, (Kind::Text, text.as_str().into())),
            Json::Array(items) => {
                self.is_of_type(spot, JsonType::Array);
                for item in items {
                    self.push(" AND ");
                    self.some_item_contains(spot, item);
                }
            }
            // Only an object has members, so one that is found settles the type.
            Json::Object(members) if members.is_empty() => self.is_of_type(spot, JsonType::Object),
            Json::Object(members) => self.separated(members, " AND ", |out, (key, member)| {
                spot.under(key, |spot| out.contains(spot, member));
            }),
        }
    }

    fn equals(&mut self, spot: Spot<'_, 'a>, (kind, value): (Kind, Value)) {
        self.json_value(spot, kind);
        self.push(" = ");
        self.value(value, kind);
    }

    fn some_item_contains(&mut self, spot: Spot<'_, 'a>, wanted: &Json) {
        self.some_item(&|out, alias| out.json_items(spot, alias), &|out, alias| {
            out.contains(Spot::at(Start::Item(alias)), wanted);
        });
    }
}
