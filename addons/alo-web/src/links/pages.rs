use std::ops::RangeInclusive;

use alo_core::form::Shape;
use alo_core::{Message, Page, Paging, QueryForm, Translate};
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
        let has_pages = F::info().fields().iter().any(|field| field.shape().is_position());
        let link = |paging: Option<Paging>| {
            let paging = paging.filter(|_| has_pages)?;
            Some(path_and_query(&local_path(path), &form.query_string_for(&paging)))
        };
        Self { next: link(page.next()), previous: link(page.previous()) }
    }

    /// The next page, by a cursor if the form reads one.
    pub fn next(&self) -> Option<&str> {
        self.next.as_deref()
    }

    /// The page before.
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
/// It serialises as `{count, is_count_exact, first_row, last_row, previous, next, pages}`. Each of
/// `pages` is `{number, href, is_current}`, or null for a gap.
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
    is_count_exact: bool,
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
        let paging = page.paging();
        let per_page = u64::from(paging.per_page());
        let current = paging.number().map(u64::from);
        let is_count_exact = page.is_count_exact();
        // More rows follow those of a count that has stopped, so their first page exists too.
        let last = if is_count_exact { page.page_count() } else { page.count() / per_page + 1 };
        let at_number = |number: u64| link_to_offset(address, (number - 1) * per_page, per_page);
        let link = |to: Paging| match (to.cursor(), to.rows_before()) {
            (Some(cursor), _) => link_with(address, Shape::Cursor, &cursor.to_string()),
            (None, rows) => link_to_offset(address, rows?, per_page),
        };
        let previous = page.previous().and_then(|previous| match previous.rows_before() {
            // From beyond the end, the way back is the last page.
            Some(rows) if page.rows().is_empty() && rows >= page.count() => at_number(last),
            _ => link(previous),
        });

        let first_row = paging.rows_before().filter(|_| !page.rows().is_empty()).map(|n| n + 1);
        let near = paging.rows_before().map_or(1, |rows| rows / per_page + 1);
        let mut numbers = shown_numbers(near.min(last), last);
        if !is_count_exact {
            numbers.push(None);
        }
        let is_alone = current == Some(1) && last == 1 && is_count_exact;
        if is_alone || at_number(1).is_none() {
            numbers.clear();
        }
        let numbered = |number| {
            let is_current = current == Some(number);
            Some(NumberedPage { number, href: at_number(number)?, is_current })
        };
        Self {
            count: page.count(),
            is_count_exact,
            first_row,
            last_row: first_row.map(|first| first + page.rows().len() as u64 - 1),
            previous,
            next: page.next_numbered().or_else(|| page.next()).and_then(link),
            pages: numbers.into_iter().map(|number| number.and_then(numbered)).collect(),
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
    ///
    /// After a count that has stopped at its bound, they end in a gap.
    pub fn pages(&self) -> impl Iterator<Item = Option<&NumberedPage>> {
        self.pages.iter().map(Option::as_ref)
    }

    /// Where the page's rows stand among all, from 1. `None` if it is empty or at a cursor.
    pub fn rows(&self) -> Option<RangeInclusive<u64>> {
        Some(self.first_row?..=self.last_row?)
    }

    /// The links in a `<nav>`, or nothing if there is only this page.
    pub fn html(&self) -> Markup {
        self.html_saying(&Message::to_string)
    }

    /// [`html`](Self::html) in the visitor's language.
    pub fn html_in(&self, language: &impl Translate) -> Markup {
        self.html_saying(&|message| language.translate(message))
    }

    fn html_saying(&self, say: &dyn Fn(&Message) -> String) -> Markup {
        let step = |out: &mut Markup, href: Option<&str>, rel, message: Message| {
            if let Some(href) = href {
                let text = say(&message);
                out.tag("li")
                    .around(|out| out.tag("a").attr("href", href).attr("rel", rel).text(text));
            }
        };
        let items = |out: &mut Markup| {
            step(out, self.previous(), "prev", Message::new("pager-previous", "Previous"));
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
            step(out, self.next(), "next", Message::new("pager-next", "Next"));
        };
        Markup::build(|out| {
            if !self.pages.is_empty() {
                let label = say(&Message::new("pager-pages", "Pages"));
                let nav = out.tag("nav").attr("class", "alo-pages").attr("aria-label", label);
                nav.around(|out| out.tag("ul").around(items));
            }
        })
    }
}

/// The same search with `text` in the field of this shape, if the form has one.
fn link_with(address: &Address, shape: Shape, text: &str) -> Option<String> {
    Some(address.with(address.field_of_shape(shape)?.key(), text).link())
}

/// The page that starts after so many rows, by its offset or its number.
fn link_to_offset(address: &Address, rows: u64, per_page: u64) -> Option<String> {
    link_with(address, Shape::Offset, &rows.to_string())
        .or_else(|| link_with(address, Shape::Page, &(rows / per_page + 1).to_string()))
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
