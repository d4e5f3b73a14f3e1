use std::fmt;

use super::Cursor;
use crate::input::SentTexts;

/// Which page to fetch: one by its number, or the one after a cursor.
///
/// As a form's field it reads the keys `page`, `per_page` and `after`.
///
/// ```
/// use alo_core::{Model, Paging, QueryForm};
///
/// # #[derive(Model)]
/// # struct Book { id: i64 }
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct Form {
///     #[alo(paging(per_page = 20, max = 100))]
///     paging: Paging,
/// }
///
/// assert_eq!(Form::parse("page=3")?.paging, Paging::numbered(3, 20));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Paging {
    number: u32,
    per_page: u32,
    after: Option<Cursor>,
    pub(crate) sent: SentTexts,
}

impl Paging {
    pub(crate) const PER_PAGE: u32 = 25;

    /// The page with this number, counted from 1. A 0 in either place is taken as 1.
    pub fn numbered(number: u32, per_page: u32) -> Self {
        let sent = SentTexts::default();
        Self { number: number.max(1), per_page: per_page.max(1), after: None, sent }
    }

    /// The rows after `cursor`.
    pub fn after(cursor: Cursor, per_page: u32) -> Self {
        Self { after: Some(cursor), ..Self::numbered(1, per_page) }
    }

    /// The page's number, unless it follows a cursor.
    pub fn number(&self) -> Option<u32> {
        self.after.is_none().then_some(self.number)
    }

    /// The most rows on the page.
    pub fn per_page(&self) -> u32 {
        self.per_page
    }

    /// The cursor that the page follows.
    pub fn cursor(&self) -> Option<&Cursor> {
        self.after.as_ref()
    }

    pub(crate) fn offset(&self) -> u64 {
        u64::from(self.number - 1) * u64::from(self.per_page)
    }
}

impl fmt::Debug for Paging {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paging")
            .field("number", &self.number)
            .field("per_page", &self.per_page)
            .field("after", &self.after)
            .finish()
    }
}

/// The first 25 rows.
impl Default for Paging {
    fn default() -> Self {
        Self::numbered(1, Self::PER_PAGE)
    }
}

/// One page of rows, and the ways to its neighbours.
///
/// [`QueryForm::query_string_for`](crate::QueryForm::query_string_for) makes a link of each.
/// A `Page<M, ()>` was fetched without counting.
#[derive(Clone, Debug)]
pub struct Page<M, Count = u64> {
    pub(crate) rows: Vec<M>,
    pub(crate) count: Count,
    pub(crate) paging: Paging,
    pub(crate) end: Option<Cursor>,
}

impl<M, Count> Page<M, Count> {
    /// The rows.
    pub fn rows(&self) -> &[M] {
        &self.rows
    }

    /// Gives up the rows.
    pub fn into_rows(self) -> Vec<M> {
        self.rows
    }

    /// Which page this is.
    pub fn paging(&self) -> &Paging {
        &self.paging
    }

    /// The next page, by a cursor: it skips and repeats no row, and is as quick at any depth.
    pub fn next(&self) -> Option<Paging> {
        Some(Paging { number: 1, after: Some(self.end.clone()?), ..self.paging.clone() })
    }

    /// The next page by its number, if this one has a number.
    pub fn next_numbered(&self) -> Option<Paging> {
        self.end.as_ref()?;
        Some(Paging { number: self.paging.number()?.checked_add(1)?, ..self.paging.clone() })
    }

    /// The page before, if this one has a number.
    pub fn previous(&self) -> Option<Paging> {
        let number = self.paging.number().filter(|&number| number > 1)?;
        Some(Paging { number: number - 1, ..self.paging.clone() })
    }
}

impl<M> Page<M> {
    /// How many rows match, on all pages.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// How many pages they fill. It is at least 1.
    pub fn page_count(&self) -> u64 {
        self.count.div_ceil(self.paging.per_page.into()).max(1)
    }
}
