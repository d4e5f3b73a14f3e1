use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Message;
use crate::Value;

/// One thing wrong with one input: a stable code, a message for people, and the facts behind it.
///
/// ```
/// use alo_core::Problem;
///
/// let problem = Problem::new("max", "Must be 2100 or less.").with("max", 2100);
/// assert_eq!(
///     serde_json::to_string(&problem).unwrap(),
///     r#"{"code":"max","message":"Must be 2100 or less.","max":2100}"#,
/// );
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Problem(Box<Parts>);

// Boxed, so that a `Result` with a problem stays small.
#[derive(Clone, Debug)]
struct Parts {
    code: &'static str,
    message: String,
    /// What `message` was written from, unless it was given as plain text.
    source: Option<Message>,
    details: Vec<(&'static str, Detail)>,
}

/// Problems are equal if they say the same, however they were made.
impl PartialEq for Parts {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && self.message == other.message && self.details == other.details
    }
}

/// A fact that a [`Problem`] carries, from which a message in another language can be written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Detail {
    /// A bound, a position or a name.
    Value(Value),
    /// Several keys or choices.
    Names(Vec<String>),
}

impl Problem {
    /// A problem with a code for programs and a sentence for people.
    #[cold]
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self(Box::new(Parts { code, message: message.into(), source: None, details: Vec::new() }))
    }

    /// A problem whose sentence has an id and arguments, so that a catalog can translate it.
    #[cold]
    pub fn of(code: &'static str, message: Message) -> Self {
        let mut problem = Self::new(code, message.to_string());
        problem.0.source = Some(message);
        problem
    }

    /// Adds a fact, which is serialised beside the code and the message.
    #[must_use]
    pub fn with(mut self, name: &'static str, detail: impl Into<Detail>) -> Self {
        self.0.details.push((name, detail.into()));
        self
    }

    /// The code, which stays the same between releases.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The sentence for people.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Replaces the sentence.
    pub fn set_message(&mut self, message: impl Into<String>) {
        self.0.message = message.into();
        self.0.source = None;
    }

    /// The sentence with its id and arguments. One that was given as plain text is a
    /// [label](Message::label).
    pub fn to_message(&self) -> Message {
        self.0.source.clone().unwrap_or_else(|| Message::label(self.message()))
    }

    /// Makes the sentence a part of another, and keeps the code and the facts.
    ///
    /// ```
    /// use alo_core::{Message, Problem};
    ///
    /// let problem = Problem::from("Too late.").map_message(|sentence| {
    ///     Message::new("in-row", "Row {row}: {problem}").with("row", 2).with("problem", sentence)
    /// });
    /// assert_eq!(problem.message(), "Row 2: Too late.");
    /// ```
    #[must_use]
    pub fn map_message(self, change: impl FnOnce(Message) -> Message) -> Self {
        let mut changed = Self::of(self.code(), change(self.to_message()));
        changed.0.details = self.0.details;
        changed
    }

    /// The fact with this name.
    pub fn detail(&self, name: &str) -> Option<&Detail> {
        self.0.details.iter().find(|(own, _)| *own == name).map(|(_, detail)| detail)
    }

    /// Input past one of the [`Limits`](crate::Limits); `what` completes "at most 1000 …".
    #[cold]
    pub fn limit(name: &'static str, max: usize, what: &str) -> Self {
        Self::limit_of(name, max, Message::label(what))
    }

    /// As [`limit`](Self::limit), where `what` has an id. It is given the argument `max`, to
    /// choose its plural by.
    #[cold]
    pub fn limit_of(name: &'static str, max: usize, what: Message) -> Self {
        let max = i64::try_from(max).unwrap_or(i64::MAX);
        let message = Message::new("too-large", "Too large: at most {max} {what}.")
            .with("max", max)
            .with("what", what.with("max", max));
        Self::of("limit", message).with("limit", name).with("max", max)
    }

    pub(crate) fn needed(given: &str) -> Self {
        let message = Message::new("needed", "Needed when {given} is given.");
        Self::of("needed", message.with("given", given)).with("given", given)
    }

    /// A field is missing. `given` is the key that needs it, and `instead` are the keys that
    /// would do as well.
    pub(crate) fn missing(given: Option<&str>, instead: &[&str]) -> Self {
        let others = Message::any_of(instead.iter().copied());
        match (given, instead) {
            (Some(given), []) => Self::needed(given),
            (None, []) => Self::of("required", Message::new("required", "Required.")),
            (Some(given), _) => {
                let message = Message::new(
                    "needed-unless",
                    "Needed when {given} is given, unless {instead} is given.",
                );
                let message = message.with("given", given).with("instead", others);
                Self::of("needed", message).with("given", given).with("instead", instead)
            }
            (None, _) => {
                let message =
                    Message::new("required-unless", "Required, unless {instead} is given.");
                Self::of("required", message.with("instead", others)).with("instead", instead)
            }
        }
    }

    pub(crate) fn conflict(given: &str) -> Self {
        let message = Message::new("conflict", "Cannot be given together with {given}.");
        Self::of("conflict", message.with("given", given)).with("given", given)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Problem {}

impl From<&str> for Problem {
    fn from(message: &str) -> Self {
        Self::new("invalid", message)
    }
}

impl From<String> for Problem {
    fn from(message: String) -> Self {
        Self::new("invalid", message)
    }
}

/// Its code is `invalid`.
impl From<Message> for Problem {
    fn from(message: Message) -> Self {
        Self::of("invalid", message)
    }
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2 + self.0.details.len()))?;
        map.serialize_entry("code", self.code())?;
        map.serialize_entry("message", self.message())?;
        for (name, detail) in &self.0.details {
            match detail {
                Detail::Value(value) => map.serialize_entry(name, value)?,
                Detail::Names(names) => map.serialize_entry(name, names)?,
            }
        }
        map.end()
    }
}

impl<T: Into<Value>> From<T> for Detail {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

impl<S: AsRef<str>> From<&[S]> for Detail {
    fn from(names: &[S]) -> Self {
        Self::Names(names.iter().map(|name| name.as_ref().to_owned()).collect())
    }
}

impl fmt::Display for Detail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Names(names) => f.write_str(&names.join(", ")),
        }
    }
}
