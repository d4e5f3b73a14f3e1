use std::ops::RangeInclusive;

use alo_core::form::Shape;
use alo_core::{Page, Paging, QueryForm};
use serde::Serialize;

use crate::address::{Address, local_path, path_and_query};
use crate::markup::Markup;

/// The pages beside the current one that get a link of their own.
const NEIGHBOURS: u64 = 2;

/// An API's links to the neighbours of a page. They keep the form's filters and its order.
///
/// It serialises as `{next, previous}`, so `#[serde(flatten)]` puts it into a response.
///
/// ```
/// use alo_core::Page;
/// use alo_web::PageLinks;
///
/// # #[derive(alo_core::Model)]
/// # struct Book { id: i64 }
/// # #[derive(alo_core::QueryForm)]
/// # #[alo(model = Book)]
/// # struct BookForm { id: Vec<i64> }
/// fn answer(form: &BookForm, page: &Page<Book>) -> serde_json::Value {
///     let links = PageLinks::new("/api/books", form, page);
///     serde_json::json!({"count": page.count(), "next": links.next()})
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct PageLinks {
    next: Option<String>,
    previous: Option<String>,
}

impl PageLinks {
    /// The links from `page`, which `form` asked for at `path`. A form without a `Paging` has none.
    pub fn new<F: QueryForm, M, Count>(path: &str, form: &F, page: &Page<M, Count>) -> Self {
        let has_pages = F::info().fields().iter().any(|field| field.shape() == Shape::Page);
        let link = |paging: Option<Paging>| {
            let paging = paging.filter(|_| has_pages)?;
            Some(path_and_query(&local_path(path), &form.query_string_for(&paging)))
        };
        Self { next: link(page.next()), previous: link(page.previous()) }
    }

    /// The next page, by a cursor.
    pub fn next(&self) -> Option<&str> {
        self.next.as_deref()
    }

    /// The page before, if this one has a number.
    pub fn previous(&self) -> Option<&str> {
        self.previous.as_deref()
    }

    /// The value of an RFC 8288 `Link` header, if there are links.
    pub fn header(&self) -> Option<String> {
        let links = [(self.next(), "next"), (self.previous(), "prev")].into_iter();
        let links = links.filter_map(|(href, rel)| Some(format!("<{}>; rel=\"{rel}\"", href?)));
        links.reduce(|first, second| format!("{first}, {second}"))
    }
}

/// Numbered page links for people, from [`Submitted::pager`](crate::Submitted::pager).
///
/// It serialises as `{count, first_row, last_row, previous, next, pages}`. Each of `pages` is
/// `{number, href, is_current}`, or null for a gap.
///
/// ```
/// # #[derive(alo_core::Model)]
/// # struct Book { id: i64 }
/// # #[derive(alo_core::QueryForm)]
/// # #[alo(model = Book)]
/// # struct BookForm { id: Vec<i64> }
/// fn footer(search: &alo_web::Submitted<BookForm>, page: &alo_core::Page<Book>) -> String {
///     search.pager(page).html().into()
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pager {
    count: u64,
    first_row: Option<u64>,
    last_row: Option<u64>,
    previous: Option<String>,
    next: Option<String>,
    pages: Vec<Option<NumberedPage>>,
}

/// One of [`Pager::pages`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct NumberedPage {
    number: u64,
    href: String,
    is_current: bool,
}

impl NumberedPage {
    /// Its number, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The same search on that page.
    pub fn href(&self) -> &str {
        &self.href
    }

    /// Whether it is the page that is shown.
    pub fn is_current(&self) -> bool {
        self.is_current
    }
}

impl Pager {
    pub(crate) fn new<M>(address: &Address, page: &Page<M>) -> Self {
        let current = page.paging().number().map(u64::from);
        let last = page.page_count();
        let link = |shape, text: String| {
            Some(address.with(address.field_of_shape(shape)?.key(), &text).link())
        };
        let numbered = |number: u64| link(Shape::Page, number.to_string());
        let rows_before = current
            .filter(|_| !page.rows().is_empty())
            .map(|number| (number - 1) * u64::from(page.paging().per_page()));
        let next = page.next().and_then(|next| match current {
            Some(number) => numbered(number + 1),
            None => link(Shape::Cursor, next.cursor()?.to_string()),
        });
        let to_link = |number| {
            Some(NumberedPage {
                number,
                href: numbered(number)?,
                is_current: current == Some(number),
            })
        };
        let is_alone =
            current == Some(1) && last == 1 || address.field_of_shape(Shape::Page).is_none();
        let numbers =
            if is_alone { Vec::new() } else { shown_numbers(current.unwrap_or(1).min(last), last) };
        Self {
            count: page.count(),
            first_row: rows_before.map(|before| before + 1),
            last_row: rows_before.map(|before| before + page.rows().len() as u64),
            // From beyond the end, the way back is the last page.
            previous: current
                .filter(|&number| number > 1)
                .and_then(|number| numbered(last.min(number - 1))),
            next,
            pages: numbers.into_iter().map(|number| number.and_then(to_link)).collect(),
        }
    }

    /// The page before.
    pub fn previous(&self) -> Option<&str> {
        self.previous.as_deref()
    }

    /// The page after.
    pub fn next(&self) -> Option<&str> {
        self.next.as_deref()
    }

    /// The first page, the last, and those around this one, with `None` for a gap.
    pub fn pages(&self) -> impl Iterator<Item = Option<&NumberedPage>> {
        self.pages.iter().map(Option::as_ref)
    }

    /// Where the page's rows stand among all, from 1. `None` if it is empty or has no number.
    pub fn rows(&self) -> Option<RangeInclusive<u64>> {
        Some(self.first_row?..=self.last_row?)
    }

    /// The links in a `<nav>`, or nothing if there is only this page.
    pub fn html(&self) -> Markup {
        let step = |out: &mut Markup, href: Option<&str>, rel, text| {
            if let Some(href) = href {
                out.tag("li")
                    .around(|out| out.tag("a").attr("href", href).attr("rel", rel).text(text));
            }
        };
        let items = |out: &mut Markup| {
            step(out, self.previous(), "prev", "Previous");
            for page in &self.pages {
                let Some(NumberedPage { number, href, is_current }) = page else {
                    out.tag("li").attr("aria-hidden", true).text('…');
                    continue;
                };
                let current = is_current.then_some("page");
                out.tag("li").around(|out| {
                    out.tag("a").attr("href", href).maybe("aria-current", current).text(number);
                });
            }
            step(out, self.next(), "next", "Next");
        };
        Markup::build(|out| {
            if !self.pages.is_empty() {
                let nav = out.tag("nav").attr("class", "alo-pages").attr("aria-label", "Pages");
                nav.around(|out| out.tag("ul").around(items));
            }
        })
    }
}

/// The numbers that get a link, with `None` for a gap. A gap of one page would be as wide as its
/// number, so the number stands there.
fn shown_numbers(current: u64, last: u64) -> Vec<Option<u64>> {
    let near = current.saturating_sub(NEIGHBOURS).max(1)..=last.min(current + NEIGHBOURS);
    let mut numbers = Vec::new();
    let mut before = 0;
    for number in [1].into_iter().chain(near).chain([last]) {
        match number.saturating_sub(before) {
            0 => continue,
            1 => {}
            2 => numbers.push(Some(number - 1)),
            _ => numbers.push(None),
        }
        numbers.push(Some(number));
        before = number;
    }
    numbers
}
