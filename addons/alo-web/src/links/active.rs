use alo_core::Message;
use alo_core::form::{Description, FieldInfo, Shape};
use serde::Serialize;

use crate::address::Address;

/// A filter that a search has, for people, with the link that removes it.
///
/// It serialises as `{key, label, text, remove_link}`.
///
/// ```
/// # #[derive(alo_core::QueryForm)]
/// # struct BookForm { pages: Option<alo_core::Range<i32>>, year: Option<i32> }
/// let search = alo_web::Submitted::<BookForm>::new("/books", "pages_min=300&year=1965", ());
/// let pages = &search.view().active_filters()[0];
/// assert_eq!((pages.label(), pages.text()), ("Pages", "from 300"));
/// assert_eq!(pages.remove_link(), Some("/books?year=1965"));
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ActiveFilter {
    key: &'static str,
    pub(crate) label: String,
    pub(crate) text: String,
    /// What `text` was written from.
    #[serde(skip)]
    pub(crate) message: Message,
    remove_link: Option<String>,
}

// The arguments of its message are texts, never floats.
impl Eq for ActiveFilter {}

impl ActiveFilter {
    /// The field's key.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// The field's label.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The value in words.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The search without this filter and the fields that need it. `None` if it is required, or
    /// is a default.
    pub fn remove_link(&self) -> Option<&str> {
        self.remove_link.as_deref()
    }

    fn new(field: &FieldInfo, message: Message, without: Option<Address>) -> Self {
        let text = message.to_string();
        let remove_link = without.as_ref().map(Address::link);
        Self { key: field.key(), label: field.label().to_owned(), text, message, remove_link }
    }

    pub(crate) fn described(description: &Description, address: &Address) -> Self {
        let field = description.field();
        // Removing a value that was not typed is no use, since its default would come back.
        let was_typed = address.pairs_of(field).next().is_some();
        let without = description.query_string_without().filter(|_| was_typed);
        let without = without.map(|canonical| address.narrowed_to(canonical));
        Self::new(field, description.message().clone(), without)
    }

    /// The filters of a request that is refused, and so has no descriptions.
    pub(crate) fn as_typed(address: &Address) -> Vec<Self> {
        let filter = |field: &FieldInfo| {
            let part = |(key, text): &(String, String)| {
                let part = field.keys().position(|own| own == *key);
                match part.filter(|_| field.shape() == Shape::Range) {
                    Some(0) => Message::new("range-from", "from {min}").with("min", text.trim()),
                    Some(1) => Message::new("range-up-to", "up to {max}").with("max", text.trim()),
                    Some(_) => Message::new("range-typed-empty", "or empty: {text}")
                        .with("text", text.trim()),
                    None => Message::verbatim(text.trim()),
                }
            };
            let message = Message::list(address.pairs_of(field).map(part));
            let is_blank = message.to_string().is_empty();
            (!is_blank).then(|| Self::new(field, message, Some(address.without(field))))
        };
        address.info.fields().iter().filter(|field| field.filters()).filter_map(filter).collect()
    }
}

impl Address {
    /// The fields that a canonical query string has, spelled as they were typed.
    fn narrowed_to(&self, canonical: &str) -> Self {
        let canonical: Vec<_> = form_urlencoded::parse(canonical.as_bytes()).into_owned().collect();
        let canonical = self.with_pairs(canonical);
        let mut pairs = Vec::new();
        for field in self.info.fields() {
            if canonical.pairs_of(field).next().is_none() {
                continue;
            }
            // The canonical form of a valid request always confirms, but only the user may.
            let as_typed =
                self.pairs_of(field).next().is_some() || field.shape() == Shape::Confirmation;
            pairs.extend(if as_typed { self } else { &canonical }.pairs_of(field).cloned());
        }
        self.with_pairs(pairs)
    }
}
