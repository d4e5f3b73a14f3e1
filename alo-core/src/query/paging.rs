use std::fmt;

use super::Cursor;
use crate::input::SentTexts;

/// Which page to fetch: one by its number, one at an offset, or one beside a cursor.
///
/// As a form's field it reads the keys `page`, `per_page` and `after`, unless
/// `paging(keys(…))` renames them. With `paging(offset)` it reads `limit` and `offset`.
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
#[derive(Clone)]
pub struct Paging {
    per_page: u32,
    /// The rows before the page. Beside a cursor it is for the links of a form that reads no
    /// cursors, and is known only if the walk began at a page without one.
    position: Option<u64>,
    cursor: Option<Cursor>,
    pub(crate) sent: SentTexts,
}

impl Paging {
    pub(crate) const PER_PAGE: u32 = 25;

    /// The page with this number, counted from 1. A 0 in either place is taken as 1.
    pub fn numbered(number: u32, per_page: u32) -> Self {
        let offset = u64::from(number.saturating_sub(1)) * u64::from(per_page.max(1));
        Self::at_offset(offset, per_page)
    }

    /// At most `limit` rows, after skipping `offset`. A limit of 0 is taken as 1.
    pub fn at_offset(offset: u64, limit: u32) -> Self {
        let sent = SentTexts::default();
        Self { per_page: limit.max(1), position: Some(offset), cursor: None, sent }
    }

    /// The rows after `cursor`, or those before it if it comes from [`Page::previous`].
    ///
    /// [`Page::previous`]: crate::Page::previous
    pub fn after(cursor: Cursor, per_page: u32) -> Self {
        Self { cursor: Some(cursor), position: None, ..Self::numbered(1, per_page) }
    }

    /// The rows just before `cursor`, in the query's order.
    pub fn before(cursor: Cursor, per_page: u32) -> Self {
        Self::after(Cursor { leads_back: true, ..cursor }, per_page)
    }

    /// The last rows, in the query's order. It needs no count, and is as quick as the first page.
    pub fn last(per_page: u32) -> Self {
        Self::after(Cursor::end(), per_page)
    }

    /// The page's number, unless it stands at a cursor, or at an offset between two pages.
    pub fn number(&self) -> Option<u32> {
        self.rows_before().filter(|rows| rows.is_multiple_of(self.per_page.into()))?;
        self.number_of_first_row()
    }

    /// How many rows come before the page, unless it stands at a cursor.
    pub fn rows_before(&self) -> Option<u64> {
        self.position.filter(|_| self.cursor.is_none())
    }

    /// The most rows on the page.
    pub fn per_page(&self) -> u32 {
        self.per_page
    }

    /// The cursor that the page stands at.
    pub fn cursor(&self) -> Option<&Cursor> {
        self.cursor.as_ref()
    }

    /// The rows that its statement skips.
    pub(crate) fn offset(&self) -> u64 {
        self.rows_before().unwrap_or(0)
    }

    /// The rows before the page, as far as that is known even beside a cursor.
    pub(crate) fn position(&self) -> Option<u64> {
        self.position
    }

    /// The numbered page that has its first row.
    pub(crate) fn number_of_first_row(&self) -> Option<u32> {
        u32::try_from(self.position? / u64::from(self.per_page)).ok()?.checked_add(1)
    }

    /// The page after this one, which is reached by `cursor` if there is one.
    pub(super) fn following(&self, cursor: Option<Cursor>) -> Self {
        self.moved(self.position.map(|rows| rows.saturating_add(self.per_page.into())), cursor)
    }

    /// The page before this one, which is reached by `cursor` if there is one.
    pub(super) fn preceding(&self, cursor: Option<Cursor>) -> Self {
        self.moved(self.position.map(|rows| rows.saturating_sub(self.per_page.into())), cursor)
    }

    pub(super) fn moved(&self, position: Option<u64>, cursor: Option<Cursor>) -> Self {
        Self { per_page: self.per_page, position, cursor, sent: self.sent.clone() }
    }
}

impl PartialEq for Paging {
    fn eq(&self, other: &Self) -> bool {
        self.per_page == other.per_page
            && self.cursor == other.cursor
            && self.rows_before() == other.rows_before()
    }
}

impl fmt::Debug for Paging {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paging")
            .field("rows_before", &self.rows_before())
            .field("per_page", &self.per_page)
            .field("cursor", &self.cursor)
            .finish()
    }
}

/// The first 25 rows.
impl Default for Paging {
    fn default() -> Self {
        Self::numbered(1, Self::PER_PAGE)
    }
}
