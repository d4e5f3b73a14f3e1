//! A search as a path and pairs, from which all links are made.

use alo_core::QueryForm;
use alo_core::form::{Bound, FieldInfo, FormInfo, Shape, query_string};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// The query that forgets a remembered search. As a form's input it would be blank, so it cannot
/// be mistaken for a field's.
pub(crate) const CLEAR: &str = "clear";

const NOT_IN_A_PATH: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'<').add(b'>').add(b'?').add(b'\\');

/// A request's path, as a link that stays on this site.
pub(crate) fn local_path(path: &str) -> String {
    // A browser takes what follows `//` for a host.
    let guard = if path.starts_with("//") { "/." } else { "" };
    format!("{guard}{}", utf8_percent_encode(path, NOT_IN_A_PATH))
}

pub(crate) fn path_and_query(path: &str, query: &str) -> String {
    if query.is_empty() { path.to_owned() } else { format!("{path}?{query}") }
}

/// The pairs without the blanks and the page.
fn kept<'a>(
    info: &FormInfo,
    pairs: impl Iterator<Item = (&'a str, &'a str)>,
) -> Vec<(String, String)> {
    let is_kept = |(key, text): &(&str, &str)| {
        let shape = info.field(key).map(FieldInfo::shape);
        !text.is_empty() && !shape.is_some_and(Shape::is_position)
    };
    pairs.filter(is_kept).map(|(key, text)| (key.into(), text.into())).collect()
}

/// A search as it was typed, without its blanks and its page.
///
/// The canonical query string will not do for links. It turns "last week" into two dates, and a
/// request that is refused has none.
#[derive(Clone, Debug)]
pub(crate) struct Address {
    pub(crate) info: &'static FormInfo,
    /// Whether the list remembers its search, so that its bare path would bring that back.
    pub(crate) is_remembered: bool,
    path: String,
    /// In the neutral spelling, so that a link means the same under every locale.
    pairs: Vec<(String, String)>,
    /// What the visitor's own boxes show, if that is not `pairs`.
    typed: Option<Vec<(String, String)>>,
}

impl Address {
    pub(crate) fn new<'a>(
        path: &str,
        info: &'static FormInfo,
        neutral: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let pairs = kept(info, neutral);
        Self { info, is_remembered: false, path: local_path(path), pairs, typed: None }
    }

    pub(crate) fn of<F: QueryForm>(path: &str, bound: &Bound<F>) -> Self {
        let info = F::info();
        let is_respelled = bound.typed_pairs().ne(bound.neutral_pairs());
        let typed = is_respelled.then(|| kept(info, bound.typed_pairs()));
        Self { typed, ..Self::new(path, info, bound.neutral_pairs()) }
    }

    pub(crate) fn path(&self) -> &str {
        &self.path
    }

    pub(crate) fn field_of_shape(&self, shape: Shape) -> Option<&'static FieldInfo> {
        self.info.fields().iter().find(|field| field.shape() == shape)
    }

    fn belongs(&self, key: &str, field: &FieldInfo) -> bool {
        self.info.field(key).is_some_and(|own| own.key() == field.key())
    }

    pub(crate) fn pairs_of(&self, field: &FieldInfo) -> impl Iterator<Item = &(String, String)> {
        self.pairs.iter().filter(move |(key, _)| self.belongs(key, field))
    }

    /// As [`pairs_of`](Self::pairs_of), but in the visitor's own spelling.
    pub(crate) fn typed_of(&self, field: &FieldInfo) -> impl Iterator<Item = &(String, String)> {
        let pairs = self.typed.as_ref().unwrap_or(&self.pairs);
        pairs.iter().filter(move |(key, _)| self.belongs(key, field))
    }

    /// The items of a list, or the last value of any other field.
    pub(crate) fn items_of(&self, field: &FieldInfo) -> Vec<String> {
        let mut items: Vec<_> =
            self.pairs_of(field).flat_map(|(_, text)| field.items(text)).collect();
        if field.shape() != Shape::List {
            items.drain(..items.len().saturating_sub(1));
        }
        items
    }

    pub(crate) fn with_pairs(&self, pairs: Vec<(String, String)>) -> Self {
        Self { pairs, typed: None, path: self.path.clone(), ..*self }
    }

    pub(crate) fn without(&self, field: &FieldInfo) -> Self {
        let others = self.pairs.iter().filter(|(key, _)| !self.belongs(key, field));
        self.with_pairs(others.cloned().collect())
    }

    /// Adds a pair after those that the key has.
    pub(crate) fn and(mut self, key: &str, text: impl Into<String>) -> Self {
        self.pairs.push((key.to_owned(), self.info.link_text(key, &text.into())));
        self
    }

    /// Puts `text` in the place of what the key has. An empty text leaves the key out.
    pub(crate) fn with(&self, key: &str, text: &str) -> Self {
        let others = self.pairs.iter().filter(|(own, _)| own != key);
        let others = self.with_pairs(others.cloned().collect());
        if text.is_empty() { others } else { others.and(key, text) }
    }

    pub(crate) fn query(&self) -> String {
        query_string(self.pairs.iter().map(|(key, text)| (key, text)))
    }

    pub(crate) fn link(&self) -> String {
        if self.pairs.is_empty() {
            self.clear_link()
        } else {
            path_and_query(&self.path, &self.query())
        }
    }

    pub(crate) fn clear_link(&self) -> String {
        path_and_query(&self.path, if self.is_remembered { CLEAR } else { "" })
    }
}
