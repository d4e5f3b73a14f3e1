//! The answer to a request for completion.

use std::ops::Range;

use alo_core::schema::Kind;
use alo_core::{Message, Translate, Value};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::print;
use crate::Exposed;

/// What fits at a cursor in a query, and the span that a chosen suggestion replaces.
///
/// ```
/// # use alo_core::Model;
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
/// assert_eq!(
///     serde_json::to_value(exposure.complete("ti", 2)).unwrap(),
///     serde_json::json!({"start": 0, "end": 2, "items": [
///         {"label": "title", "insert": "title ", "role": "column", "detail": "text"},
///     ]}),
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Completion {
    span: Range<usize>,
    typed: String,
    items: Vec<Suggestion>,
    /// How many of the items start with what was typed. The others only have it in them.
    best: usize,
    column: Option<Exposed>,
    needs_space_before: bool,
    needs_space_after: bool,
}

/// One thing that can be written at the cursor. See [`Completion`].
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    label: String,
    insert: String,
    role: Role,
    detail: String,
    /// What `detail` was written from.
    hint: Option<Message>,
}

// A hint has no float among its arguments.
impl Eq for Suggestion {}

/// What a [`Suggestion`] is. In JSON it is this name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A column, a part of one, or a count.
    Column,
    /// A relation.
    Relation,
    /// An operator.
    Operator,
    /// A value.
    Value,
    /// `and`, `or`, `not`, a parenthesis or a comma.
    Keyword,
}

impl Completion {
    pub(super) fn new(text: &str, span: Range<usize>, typed: &str) -> Self {
        let joins = |marks: &str, letter: char| !letter.is_whitespace() && !marks.contains(letter);
        Self {
            needs_space_before: text[..span.start].ends_with(|letter| joins("(.", letter)),
            needs_space_after: text[span.end..]
                .chars()
                .next()
                .is_none_or(|next| joins("),.", next)),
            span,
            typed: typed.to_owned(),
            items: Vec::new(),
            best: 0,
            column: None,
        }
    }

    /// The part of the text that a suggestion replaces.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The suggestions; first those that start with what was typed.
    pub fn items(&self) -> &[Suggestion] {
        &self.items
    }

    /// What stands in the span before the cursor, without an opening quote.
    pub fn typed(&self) -> &str {
        &self.typed
    }

    /// The [readable](Exposed::is_readable) column that a value is wanted for, if one is.
    ///
    /// Inside `any (…)`, `all (…)` and `none (…)` its path starts at the related model.
    pub fn column(&self) -> Option<&Exposed> {
        self.column.as_ref()
    }

    /// Adds those values of [`column`](Self::column) that have the [typed](Self::typed) text in
    /// them. Read them within the request's scope.
    ///
    /// ```
    /// # use alo_core::Model;
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// # let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
    /// let completion = exposure.complete("title = 'du", 11).with_values(["Dune", "Emma"]);
    /// assert_eq!(completion.items()[0].insert(), r#""Dune" "#);
    /// ```
    #[must_use]
    pub fn with_values(mut self, values: impl IntoIterator<Item: Into<Value>>) -> Self {
        if let Some(kind) = self.column.as_ref().map(Exposed::kind) {
            values.into_iter().for_each(|value| self.offer_value(&value.into(), kind, None));
        }
        self
    }

    /// Says each suggestion's [detail](Suggestion::detail) in another language. What a suggestion
    /// inserts is the same in all.
    #[must_use]
    pub fn in_language(mut self, language: &dyn Translate) -> Self {
        for item in &mut self.items {
            item.describe(|hint| language.translate(hint));
        }
        self
    }

    pub(super) fn set_column(&mut self, column: Exposed) {
        self.column = Some(column);
    }

    pub(super) fn in_utf16(self, text: &str) -> Self {
        let units = |bytes: usize| text[..bytes].encode_utf16().count();
        Self { span: units(self.span.start)..units(self.span.end), ..self }
    }

    pub(super) fn offer_value(&mut self, value: &Value, kind: Kind, hint: Option<Message>) {
        if let Some(written) = print::value(value, kind) {
            let label = serde_json::from_str(&written).unwrap_or_else(|_| written.clone());
            self.offer(Role::Value, &label, &written, hint);
        }
    }

    /// Adds a suggestion if it has the typed text in it.
    pub(super) fn offer(&mut self, role: Role, label: &str, insert: &str, hint: Option<Message>) {
        let Some(found) = label.to_lowercase().find(&self.typed.to_lowercase()) else { return };
        let is_closing = matches!(insert, ")" | ",");
        let before = if self.needs_space_before && !is_closing { " " } else { "" };
        let after = if self.needs_space_after && !insert.ends_with(['.', '(']) { " " } else { "" };
        let insert = format!("{before}{insert}{after}");
        if self.items.iter().all(|item| item.insert != insert) {
            let detail = String::new();
            let mut item = Suggestion { label: label.to_owned(), insert, role, detail, hint };
            item.describe(Message::to_string);
            // `author` comes before `author_id`.
            let longer =
                self.items[..self.best].iter().position(|own| own.label.starts_with(label));
            self.items.insert(
                if found == 0 { longer.unwrap_or(self.best) } else { self.items.len() },
                item,
            );
            self.best += usize::from(found == 0);
        }
    }
}

impl Suggestion {
    fn describe(&mut self, say: impl Fn(&Message) -> String) {
        let detail = self.hint.as_ref().map(say).unwrap_or_default();
        // A period's hint is its name, which is worth showing only in another language.
        let has_id = self.hint.as_ref().is_some_and(|hint| hint.id().is_some());
        let repeats_a_value = has_id && self.role == Role::Value && detail == self.label;
        self.detail = if repeats_a_value { String::new() } else { detail };
    }

    /// What a list shows.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// What replaces the span, with the quotes, spaces or dot that it needs there.
    pub fn insert(&self) -> &str {
        &self.insert
    }

    /// What it is.
    pub fn role(&self) -> Role {
        self.role
    }

    /// A column's type, an operator's meaning or a choice's label. It may be empty.
    pub fn detail(&self) -> &str {
        &self.detail
    }
}

impl Serialize for Completion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Completion", 3)?;
        object.serialize_field("start", &self.span.start)?;
        object.serialize_field("end", &self.span.end)?;
        object.serialize_field("items", &self.items)?;
        object.end()
    }
}

impl Serialize for Suggestion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let role = match self.role {
            Role::Column => "column",
            Role::Relation => "relation",
            Role::Operator => "operator",
            Role::Value => "value",
            Role::Keyword => "keyword",
        };
        let mut object = serializer.serialize_struct("Suggestion", 4)?;
        object.serialize_field("label", &self.label)?;
        object.serialize_field("insert", &self.insert)?;
        object.serialize_field("role", role)?;
        object.serialize_field("detail", &self.detail)?;
        object.end()
    }
}
