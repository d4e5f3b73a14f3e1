//! Fetches the rows of one page, and makes the cursors to its neighbours.

use sqlx::Row;

use super::page::Neighbours;
use super::{Cursor, Select, Selection};
use crate::schema::Kind;
use crate::sql::{LONGEST_CURSOR_TEXT, Nulls, can_seek};
use crate::tree::{Expr, Target};
use crate::{Backend, Dialect, Error, Value};

/// The bytes from which a text may be sorted by its start. Some collations need 8 for each.
const LONG_TEXT: usize = 128;

/// The number that a counting statement gave.
pub(crate) fn count_in<DB: Backend>(rows: &[DB::Row]) -> Result<u64, Error> {
    let row = rows.first().ok_or(sqlx::Error::RowNotFound)?;
    Ok(DB::read(row, 0, Kind::Integer)?.as_i64().unwrap_or_default().unsigned_abs())
}

impl Select {
    /// The page's rows in their order, and the ways to the pages beside them.
    pub(crate) async fn page<DB: Backend>(
        &self,
        connection: &mut DB::Connection,
    ) -> Result<(Vec<DB::Row>, Neighbours), Error> {
        let rows = self.rows_and_one_more::<DB>(connection).await?;
        let number_keys = self.number_keys_in::<DB>(&rows);
        let has_long_texts = self.long_texts_in::<DB>(&rows);
        if number_keys.is_empty() && !has_long_texts {
            return self.with_neighbours::<DB>(rows);
        }
        // Only the rows show such a column, so the page is read again in the right order.
        let again = Self { number_keys, has_long_texts, ..self.clone() };
        again.with_neighbours::<DB>(again.rows_and_one_more::<DB>(connection).await?)
    }

    fn per_page(&self) -> usize {
        self.paging.clone().unwrap_or_default().per_page() as usize
    }

    /// One row more than the page holds shows whether there is a next page.
    async fn rows_and_one_more<DB: Backend>(
        &self,
        connection: &mut DB::Connection,
    ) -> Result<Vec<DB::Row>, Error> {
        let mut rows = Vec::new();
        for &nulls in self.passes() {
            let missing = (self.per_page() as u64 + 1).saturating_sub(rows.len() as u64);
            if missing > 0 {
                let statement = self.statement(DB::DIALECT, Selection::Page(nulls, missing));
                rows.extend(DB::fetch_on(connection, statement).await?);
            }
        }
        Ok(rows)
    }

    /// The statements that a page needs; see [`Nulls`].
    fn passes(&self) -> &'static [Nulls] {
        let first = self.sort_keys().next().filter(|(expr, _)| {
            expr.is_nullable()
                && expr.path().is_empty()
                && matches!(expr.target(), Target::Column(_))
        });
        let has_offset = self.paging.as_ref().is_some_and(|paging| paging.offset() > 0);
        let Some((_, direction)) = first.filter(|_| !has_offset) else { return &[Nulls::Among] };
        let meets_nulls_first = direction.nulls_first != self.walks_back();
        let starts_at_null = self.after().map(|values| values[0] == Value::Null);
        match (meets_nulls_first, starts_at_null) {
            (false, Some(true)) => &[Nulls::Only],
            (false, _) => &[Nulls::Without, Nulls::Only],
            (true, Some(false)) => &[Nulls::Without],
            (true, _) => &[Nulls::Only, Nulls::Without],
        }
    }

    /// Each sort key, with its column in a row of this width.
    fn key_columns(&self, dialect: Dialect, width: usize) -> Vec<(&Expr, usize)> {
        let positions = || {
            let keys = self.sort_keys().enumerate();
            keys.map(|(index, (expr, _))| (expr, self.position_of(dialect, index, expr)))
        };
        // The keys that are not among the model's columns stand at the end of the row.
        let mut added = width - positions().filter(|(_, position)| position.is_none()).count()..;
        let mut column = |position: Option<usize>| position.or_else(|| added.next());
        positions().filter_map(|(expr, position)| Some((expr, column(position)?))).collect()
    }

    /// The sort keys that these rows show to sort as numbers, where that was not known.
    fn number_keys_in<DB: Backend>(&self, rows: &[DB::Row]) -> Vec<usize> {
        let Some(first) = rows.first() else { return Vec::new() };
        let keys = self.key_columns(DB::DIALECT, first.len()).into_iter().enumerate();
        keys.filter(|&(index, (expr, column))| {
            !self.is_number_key(DB::DIALECT, index, expr)
                && rows.iter().any(|row| DB::sorts_as_number(row, column, expr.kind()))
        })
        .map(|(index, _)| index)
        .collect()
    }

    /// Whether two of the rows have a key of which the database may have sorted only the start.
    fn long_texts_in<DB: Backend>(&self, rows: &[DB::Row]) -> bool {
        let sorts_by_start = DB::DIALECT.syntax().select_sorting_whole_texts().is_some();
        let Some(first) = rows.first().filter(|_| sorts_by_start) else { return false };
        let keys = self.key_columns(DB::DIALECT, first.len());
        keys.iter().filter(|(expr, _)| expr.kind() == Kind::Text).any(|&(_, column)| {
            let texts = rows.iter().filter_map(|row| DB::read(row, column, Kind::Text).ok());
            texts.filter(|text| text.as_str().is_some_and(|text| text.len() >= LONG_TEXT)).count()
                > 1
        })
    }

    fn with_neighbours<DB: Backend>(
        &self,
        mut rows: Vec<DB::Row>,
    ) -> Result<(Vec<DB::Row>, Neighbours), Error> {
        let has_more = rows.len() > self.per_page();
        rows.truncate(self.per_page());
        if self.walks_back() {
            rows.reverse();
        }
        let keys = rows.first().map(|row| self.key_columns(DB::DIALECT, row.len()));
        let keys = keys.unwrap_or_default();
        if let Some(after) = self.after() {
            self.check_advance::<DB>(&keys, &rows, after)?;
        }
        let cursor_at = |row: &DB::Row| self.cursor_at::<DB>(&keys, row);
        let paging = self.paging.clone().unwrap_or_default();
        let forwards = || -> Result<_, Error> {
            // An empty page before a cursor is followed by the first.
            let Some(last) = rows.last() else { return Ok(paging.moved(Some(0), None)) };
            Ok(paging.following(Some(cursor_at(last)?)))
        };
        let backwards = || -> Result<_, Error> {
            // An empty page after a cursor is preceded by the last.
            let Some(first) = rows.first() else {
                return Ok(paging.moved(None, Some(Cursor::end())));
            };
            Ok(paging.preceding(Some(Cursor { leads_back: true, ..cursor_at(first)? })))
        };
        // The row that a cursor was made at lies on the side that the walk came from. A way back
        // there that cannot be written does not fail a page that is otherwise sound.
        let came_from_row = self.after().is_some();
        let mut neighbours = Neighbours::default();
        if self.walks_back() {
            neighbours.previous = has_more.then(backwards).transpose()?;
            neighbours.next = came_from_row.then(forwards).and_then(Result::ok);
        } else {
            neighbours.next = has_more.then(forwards).transpose()?;
            neighbours.previous = came_from_row.then(backwards).and_then(Result::ok);
        }
        if self.keeps_row_cursors {
            neighbours.row_cursors = rows.iter().map(cursor_at).collect::<Result<_, _>>()?;
        }
        Ok((rows, neighbours))
    }

    fn cursor_at<DB: Backend>(
        &self,
        keys: &[(&Expr, usize)],
        row: &DB::Row,
    ) -> Result<Cursor, Error> {
        let mut values = Vec::new();
        for &(expr, column) in keys {
            let value = self.cursor_value::<DB>(expr, row, column)?;
            if !can_seek(DB::DIALECT, expr, &value) {
                return Err(Error::Invalid(format!(
                    "a cursor cannot go on from the value `{value}` of `{expr}`, since the column \
                     has another type than its field"
                )));
            }
            values.push(value);
        }
        Ok(Cursor {
            order: self.fingerprint(),
            values: values.into(),
            form_order: self.form_fingerprint(),
            leads_back: false,
        })
    }

    fn cursor_value<DB: Backend>(
        &self,
        key: &Expr,
        row: &DB::Row,
        column: usize,
    ) -> Result<Value, Error> {
        let value = DB::read(row, column, key.kind())?;
        let text = value.as_str().filter(|_| key.is_cut_in_cursors(self.table));
        Ok(
            match text.and_then(|text| Some((text, text.char_indices().nth(LONGEST_CURSOR_TEXT)?)))
            {
                Some((text, (end, _))) => text[..end].into(),
                None => value,
            },
        )
    }

    /// The row that a cursor was made at comes again only if the database compares a key
    /// otherwise than it sorts it. A client that follows the links might then never finish.
    fn check_advance<DB: Backend>(
        &self,
        keys: &[(&Expr, usize)],
        rows: &[DB::Row],
        after: &[Value],
    ) -> Result<(), Error> {
        let is_at_cursor = |row: &DB::Row| {
            // The primary key comes last and differs soonest.
            keys.iter().zip(after).rev().all(|(&(expr, column), wanted)| {
                let value = self.cursor_value::<DB>(expr, row, column);
                value.is_ok_and(|value| match (&value, wanted) {
                    (Value::Float(own), Value::Float(other)) if own.is_nan() => other.is_nan(),
                    _ => value == *wanted,
                })
            })
        };
        if keys.len() != after.len() || !rows.iter().any(is_at_cursor) {
            return Ok(());
        }
        let names: Vec<String> = keys.iter().map(|(expr, _)| format!("`{expr}`")).collect();
        Err(Error::Invalid(format!(
            "the cursor does not advance: the database compares one of {} otherwise than it sorts \
             it; check the fields' types against the columns, or use numbered pages",
            names.join(", "),
        )))
    }
}
