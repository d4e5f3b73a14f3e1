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
        let sorts = address.pairs_of(field).chain(field.initial());
        let first = sorts.flat_map(|(_, text)| field.items(text)).next().unwrap_or_default();
        let link = |&key: &&'static str| {
            let aria_sort = match first.strip_prefix('-') {
                Some(name) => (name == key).then_some("descending"),
                None => (first.trim_start_matches('+') == key).then_some("ascending"),
            };
            let minus = if aria_sort == Some("ascending") { "-" } else { "" };
            Self {
                key,
                href: address.with(field.key(), &format!("{minus}{key}")).link(),
                aria_sort,
            }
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
