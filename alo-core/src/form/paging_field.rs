//! Declares, reads and writes a `Paging`.
//!
//! It is two or three fields in a row: the page's number or its offset, its size, and a cursor.

use super::declare::Declaration;
use super::reader::Reader;
use super::sort::Arrangement;
use super::writing::Writing;
use super::{FieldInfo, FormInfo, Shape};
use crate::query::Select;
use crate::tree::Node;
use crate::{Cursor, Paging, Problem};

impl FormInfo {
    /// The field that reads the cursor of the `Paging` that starts at `first`, if it has one.
    #[inline]
    fn cursor_of(&self, first: &FieldInfo) -> Option<&FieldInfo> {
        self.fields.get(first.index + 2).filter(|third| third.shape == Shape::Cursor)
    }
}

impl Declaration {
    pub fn page_number(&mut self, name: &'static str, key: &'static str) {
        let names = [name, key, "Page", "The number of the page, from 1."];
        self.field::<u32>(names).shaped(Shape::Page).ignore().min(1).initial(&1);
    }

    pub fn page_offset(&mut self, name: &'static str, key: &'static str) {
        let names = [name, key, "Offset", "How many rows to skip."];
        self.field::<i64>(names).shaped(Shape::Offset).ignore().min(0).initial(&0);
    }

    pub fn page_size(&mut self, name: &'static str, key: &'static str, per_page: u32, max: u32) {
        let names = [name, key, "Per page", "The most rows on a page."];
        self.field::<u32>(names).shaped(Shape::PerPage).ignore().min(1).max(max).initial(&per_page);
    }

    pub fn page_cursor(&mut self, name: &'static str, key: &'static str) {
        let names = [name, key, "After", "The cursor from the link to the next page."];
        self.field::<String>(names).shaped(Shape::Cursor).ignore();
    }
}

impl Reader<'_> {
    pub fn paging(&mut self, index: usize, per_page: u32) -> Paging {
        let mut paging = self.page(index, per_page);
        paging.sent = self.shared.clone();
        paging
    }

    fn page(&mut self, index: usize, per_page: u32) -> Paging {
        let first = self.field(index);
        let start = match first.shape {
            Shape::Offset => self.read(index).map(i64::unsigned_abs),
            _ => self.read::<u32>(index).map(u64::from),
        };
        let per_page = self.read(index + 1).unwrap_or(per_page);
        if let Some(after) = self.request.info.cursor_of(first)
            && let Some(cursor) = self.read_with(index + 2, |sent| sent.whole(str::parse::<Cursor>))
        {
            if start.is_none() {
                self.has_cursor = true;
                return Paging::after(cursor, per_page);
            }
            self.request.errors.on_field(after, Problem::conflict(first.key));
        }
        let offset = match (start, first.shape) {
            (None, _) => 0,
            (Some(offset), Shape::Offset) => offset,
            (Some(number), _) => (number - 1) * u64::from(per_page),
        };
        Paging::at_offset(offset, per_page)
    }

    pub(super) fn check_cursor(&mut self, arrange: &dyn Fn(&mut Arrangement<'_>)) {
        let info = self.request.info;
        // Without a sort of its own, the form's query may be given any order later.
        let (Some(table), Some(_), Some(after)) =
            (info.table, info.shaped(Shape::Sort), info.shaped(Shape::Cursor))
        else {
            return;
        };
        let mut select = Select::new(table, Node::EVERYTHING);
        arrange(&mut Arrangement::of_select(&mut select));
        let cursor = select.paging.as_ref().and_then(Paging::cursor);
        let own = select.fingerprint();
        // After `order_by` on the form's query, a cursor names the form's order beside the query's.
        if cursor.is_some_and(|cursor| !cursor.fits(own) && cursor.form_order != Some(own)) {
            self.request.errors.on_field(after, Cursor::of_other_sort());
        }
    }
}

impl Writing {
    /// A form that reads no cursors names the page by its number or its offset.
    pub fn paging(&mut self, paging: &Paging) {
        let first = &self.info.fields[self.pairs.len()];
        let reads_cursors = self.info.cursor_of(first).is_some();
        let cursor = paging.cursor().filter(|_| reads_cursors).map(ToString::to_string);
        if first.shape == Shape::Offset {
            let offset = paging.position().map(|rows| i64::try_from(rows).unwrap_or(i64::MAX));
            self.add(&offset.filter(|_| cursor.is_none()));
        } else {
            self.add(&paging.number_of_first_row().filter(|_| cursor.is_none()));
        }
        self.add(&paging.per_page());
        if reads_cursors {
            self.add(&cursor);
        }
        self.keep_sent(Some(&paging.sent));
    }

    /// Puts another page in the place of the form's.
    pub(super) fn turn_to(&mut self, paging: &Paging) {
        let Some(first) = self.info.fields.iter().find(|field| field.shape.is_position()) else {
            return;
        };
        let fields = 2 + usize::from(self.info.cursor_of(first).is_some());
        let later = self.pairs.split_off(first.index).split_off(fields);
        self.paging(paging);
        self.pairs.extend(later);
    }
}

impl Shape {
    /// Whether it says where a page starts: by a number, an offset or a cursor. A link that changes
    /// the search leaves such a field out.
    pub fn is_position(self) -> bool {
        matches!(self, Self::Page | Self::Offset | Self::Cursor)
    }
}
