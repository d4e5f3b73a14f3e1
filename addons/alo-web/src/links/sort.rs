use alo_core::form::Shape;
use serde::Serialize;

use crate::address::Address;

/// The link on a column's heading. It sorts by that key, or reverses the order if it does already.
///
/// It serialises as `{key, href, aria_sort}`.
///
/// ```
/// # #[derive(alo_core::Model)]
/// # struct Book { id: i64, title: String }
/// # #[derive(alo_core::QueryForm)]
/// # #[alo(model = Book)]
/// # struct BookForm { title: Option<String>, #[alo(sort(title))] sort: alo_core::Sort }
/// let search = alo_web::Submitted::<BookForm>::new("/books", "title=dune&sort=title", ());
/// let link = search.sort_link("title").unwrap();
/// assert_eq!(link.href(), "/books?title=dune&sort=-title");
/// assert_eq!(link.aria_sort(), Some("ascending"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct SortLink {
    key: &'static str,
    href: String,
    aria_sort: Option<&'static str>,
}

impl SortLink {
    pub(crate) fn all(address: &Address) -> Vec<Self> {
        let Some(field) = address.field_of_shape(Shape::Sort) else { return Vec::new() };
        let direction = address.field_of_shape(Shape::Direction);
        let sent_direction = direction.and_then(|direction| address.items_of(direction).pop());
        let texts = address.pairs_of(field).map(|(_, text)| text.as_str());
        let first = field.sort_in(texts, &sent_direction.unwrap_or_default()).keys().next();
        let link = |&key: &&'static str| {
            let descending = first.filter(|(own, _)| *own == key).map(|(_, down)| down);
            let reverses = descending == Some(false);
            let target = match direction {
                Some(direction) => {
                    let word = if reverses { "desc" } else { "" };
                    address.with(field.key(), key).with(direction.key(), word)
                }
                None if reverses => address.with(field.key(), &format!("-{key}")),
                None => address.with(field.key(), key),
            };
            let aria_sort = descending.map(|down| if down { "descending" } else { "ascending" });
            Self { key, href: target.link(), aria_sort }
        };
        field.sort_keys().iter().map(link).collect()
    }

    /// The sort key.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// The first page of the same search in that order.
    pub fn href(&self) -> &str {
        &self.href
    }

    /// `ascending` or `descending` if the rows are now sorted by this key first.
    pub fn aria_sort(&self) -> Option<&'static str> {
        self.aria_sort
    }
}
