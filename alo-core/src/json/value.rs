use std::fmt;
use std::str::FromStr;

use serde_json::Value as Json;

use crate::{Cleaning, Message, Problem, Scalar, Value, family};

/// Each value becomes a condition on SQLite and MySQL, and each array a subquery.
const MOST_VALUES: usize = 64;
const MOST_LEVELS: usize = 6;

/// A piece of JSON that a document can be asked to contain. It needs the feature `json`.
///
/// It is checked when it is read. It has at most 64 values on 6 levels, and no NUL character.
///
/// ```
/// use alo_core::{JsonValue, QueryForm};
///
/// #[derive(QueryForm)]
/// struct Form {
///     #[alo(lookup = labels, op = json_contains)]
///     labels: Option<JsonValue>,
/// }
///
/// assert!(Form::parse(r#"labels={"tier": "web"}"#).is_ok());
/// assert!(Form::parse("labels={tier}").is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JsonValue(Json);

impl JsonValue {
    /// The value.
    pub fn as_json(&self) -> &Json {
        &self.0
    }
}

/// Counts the values in `json` down from `room`.
fn check(json: &Json, level: usize, room: &mut usize) -> Result<(), Problem> {
    let too_large = || {
        let message = Message::new(
            "json-too-large",
            "The JSON can have at most {values} values on {levels} levels.",
        );
        let message = message.with_count("values", MOST_VALUES).with_count("levels", MOST_LEVELS);
        Problem::of("limit", message).with("limit", "json_values").with("max", MOST_VALUES as i64)
    };
    *room = room.checked_sub(1).filter(|_| level <= MOST_LEVELS).ok_or_else(too_large)?;
    match json {
        Json::String(text) => check_text(text),
        Json::Array(items) => items.iter().try_for_each(|item| check(item, level + 1, room)),
        Json::Object(members) => members.iter().try_for_each(|(key, member)| {
            check_text(key)?;
            check(member, level + 1, room)
        }),
        _ => Ok(()),
    }
}

/// PostgreSQL refuses a NUL in JSON, and SQLite would cut the text short.
fn check_text(text: &str) -> Result<(), Problem> {
    if text.contains('\0') {
        return Err(Message::new("json-nul", "The JSON cannot have a NUL character.").into());
    }
    Ok(())
}

impl TryFrom<Json> for JsonValue {
    type Error = Problem;

    fn try_from(json: Json) -> Result<Self, Problem> {
        let mut room = MOST_VALUES;
        check(&json, 1, &mut room)?;
        Ok(Self(json))
    }
}

impl FromStr for JsonValue {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let json: Json = serde_json::from_str(text).map_err(|error| {
            Message::new("json-syntax", "Not valid JSON, at line {line}, column {column}.")
                .with_count("line", error.line())
                .with_count("column", error.column())
        })?;
        json.try_into()
    }
}

impl fmt::Display for JsonValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Scalar for JsonValue {
    type Family = family::Text;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        text.parse()
    }

    fn to_value(&self) -> Value {
        self.to_string().into()
    }
}
