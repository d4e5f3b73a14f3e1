use super::{Cursor, Paging};

/// One page of rows, and the ways to its neighbours.
///
/// [`QueryForm::query_string_for`](crate::QueryForm::query_string_for) makes a link of each.
/// A `Page<M, ()>` was fetched without counting.
#[derive(Clone, Debug)]
pub struct Page<M, Count = u64> {
    rows: Vec<M>,
    count: Count,
    is_count_exact: bool,
    paging: Paging,
    neighbours: Neighbours,
}

/// Where a page's rows stand among the others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Neighbours {
    pub(super) next: Option<Paging>,
    /// It is set only for a page at a cursor. Any other knows the page before it by itself.
    pub(super) previous: Option<Paging>,
    pub(super) row_cursors: Vec<Cursor>,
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
    ///
    /// Your own SQL has no cursors, so there it is the page at the next offset.
    pub fn next(&self) -> Option<Paging> {
        self.neighbours.next.clone()
    }

    /// The next page by its number or its offset, unless this one stands at a cursor.
    pub fn next_numbered(&self) -> Option<Paging> {
        let has_next = self.neighbours.next.is_some() && self.paging.cursor().is_none();
        has_next.then(|| self.paging.following(None))
    }

    /// The page before: by a cursor if this one stands at a cursor, and else by its offset.
    pub fn previous(&self) -> Option<Paging> {
        match self.paging.rows_before() {
            Some(rows) => (rows > 0).then(|| self.paging.preceding(None)),
            None => self.neighbours.previous.clone(),
        }
    }

    /// The cursor at each row, if the query had
    /// [`with_row_cursors`](crate::Query::with_row_cursors). Otherwise it is empty.
    pub fn row_cursors(&self) -> &[Cursor] {
        &self.neighbours.row_cursors
    }
}

impl<M> Page<M> {
    /// How many rows match, on all pages. Unless the count [is exact](Self::is_count_exact), more
    /// than so many do.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether all rows were counted. It is false if the count stopped at
    /// [its bound](crate::Query::count_up_to).
    pub fn is_count_exact(&self) -> bool {
        self.is_count_exact
    }

    /// How many pages the counted rows fill. It is at least 1.
    pub fn page_count(&self) -> u64 {
        self.count.div_ceil(self.paging.per_page().into()).max(1)
    }
}

#[cfg(feature = "_sqlx")]
impl<M> Page<M, ()> {
    pub(crate) fn new(rows: Vec<M>, paging: Paging, neighbours: Neighbours) -> Self {
        Self { rows, count: (), is_count_exact: true, paging, neighbours }
    }

    /// The rows up to the end of this page, if it has some and their place is known.
    fn rows_seen(&self) -> Option<u64> {
        let before = self.paging.rows_before()?;
        (before == 0 || !self.rows.is_empty()).then(|| before + self.rows.len() as u64)
    }

    /// The last page shows how many rows there are, without a statement that counts them.
    pub(crate) fn evident_count(&self) -> Option<u64> {
        self.rows_seen().filter(|_| self.neighbours.next.is_none())
    }

    /// The page with its count. A statement that has a `bound` counts one row more than that.
    pub(crate) fn counted(self, found: u64, bound: Option<u64>) -> Page<M> {
        let passed = bound.filter(|&bound| found > bound && self.evident_count().is_none());
        let count = passed.map_or(found, |bound| bound.max(self.rows_seen().unwrap_or(0)));
        let Self { rows, paging, neighbours, .. } = self;
        Page { rows, count, is_count_exact: passed.is_none(), paging, neighbours }
    }
}
