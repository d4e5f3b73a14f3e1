//! How generated code puts a form's order and page into a query.

use std::fmt;
use std::marker::PhantomData;

use smallvec::SmallVec;

use super::Sort;
use crate::query::{OrderClause, Select, SortKey, SortKeys};
use crate::scalar::Encoding;
use crate::schema::Kind;
use crate::sql::Direction;
use crate::tree::Expr;
use crate::{Circle, Coords, Field, IntoField, NoModel, Paging, Single, family};

/// Where a form puts its order and its page.
pub struct Arrangement<'s> {
    order: &'s mut SortKeys,
    /// The columns that break ties. A model's primary key is there from the start.
    unique: &'s mut SmallVec<[Expr; 1]>,
    paging: &'s mut Option<Paging>,
    count_bound: &'s mut Option<u64>,
}

impl<'s> Arrangement<'s> {
    #[inline]
    pub(crate) fn of_select(select: &'s mut Select) -> Self {
        let Select { order, primary_key, paging, count_bound, .. } = select;
        Self { order, unique: primary_key, paging, count_bound }
    }

    pub(crate) fn of_clause(clause: &'s mut OrderClause<'_>) -> Self {
        let OrderClause { order, unique, paging, count_bound, .. } = clause;
        Self { order, unique, paging, count_bound }
    }

    #[inline]
    pub fn by<Key: IntoField<Reach: Sortable>>(&mut self, key: Key, descending: bool) {
        let nulls_first = <Key::Reach as Sortable>::NULLS_FIRST;
        let never_null = <Key::Reach as Sortable>::NEVER_NULL;
        self.push(key.into_field().into_expr(), Direction { descending, nulls_first, never_null });
    }

    fn push(&mut self, expr: Expr, direction: Direction) {
        let expr = expr.for_sorting();
        if !self.order.iter().any(|earlier| earlier.expr == expr) {
            self.order.push(SortKey { expr, direction });
        }
    }

    /// Names the columns of the user's own SQL that break ties, unless a model's key does.
    pub fn unique(&mut self, columns: &[&'static str]) {
        if self.unique.is_empty() {
            self.unique.extend(columns.iter().map(|&name| sorted_column(name).into_expr()));
        }
    }

    /// Follows a direction that was sent without any sort key.
    pub fn direction_of(&mut self, sort: &Sort) {
        if sort.is_reversed {
            for column in self.unique.clone() {
                self.push(column, true.into());
            }
        }
    }

    #[inline]
    pub fn page(&mut self, paging: &Paging) {
        *self.paging = Some(paging.clone());
    }

    pub fn count_up_to(&mut self, bound: u64) {
        *self.count_bound = Some(bound);
    }
}

impl fmt::Debug for Arrangement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.order.fmt(f)
    }
}

#[diagnostic::on_unimplemented(
    message = "rows cannot be sorted through a to-many relation",
    label = "a row has several of these",
    note = "sort by the relation's `count`, by a `sum`, `average`, `min` or `max`, or follow only to-one relations"
)]
pub trait Sortable {
    const NULLS_FIRST: bool = false;
    const NEVER_NULL: bool = false;
}

#[diagnostic::do_not_recommend]
impl Sortable for Single {}

#[derive(Debug)]
pub struct NullsFirst<Reach>(PhantomData<Reach>);

#[diagnostic::do_not_recommend]
impl<Reach: Sortable> Sortable for NullsFirst<Reach> {
    const NULLS_FIRST: bool = true;
}

#[derive(Debug)]
pub enum NotNull {}

#[diagnostic::do_not_recommend]
impl Sortable for NotNull {
    const NEVER_NULL: bool = true;
}

/// The words that can end a sort key. They take `&mut self`, so that rustc finds a user's transform
/// of the same name first.
pub trait SortMarks<R, F, Reach> {
    fn nulls_first(&mut self) -> Field<R, F, NullsFirst<Reach>>;

    fn not_null(&mut self) -> Field<R, F, NotNull>
    where
        R: Unmodelled;
}

impl<R, F, Reach> SortMarks<R, F, Reach> for Field<R, F, Reach> {
    fn nulls_first(&mut self) -> Field<R, F, NullsFirst<Reach>> {
        Field::new(self.clone().into_expr())
    }

    fn not_null(&mut self) -> Field<R, F, NotNull> {
        Field::new(self.clone().into_expr())
    }
}

#[diagnostic::on_unimplemented(
    message = "the model knows which of its columns can be NULL",
    label = "remove `__not_null`"
)]
pub trait Unmodelled {}

#[diagnostic::do_not_recommend]
impl Unmodelled for NoModel {}

/// A column of the user's own SQL that rows are sorted by. Its type is not known.
pub fn sorted_column(name: &'static str) -> Field<NoModel, family::Opaque> {
    Field::new(Expr::named(name, &Kind::Opaque, Encoding::Usual))
}

#[diagnostic::on_unimplemented(
    message = "`rank` needs a field of `String`, and this is `{Self}`",
    label = "not the text of a search"
)]
pub trait RankedText {
    /// The text, unless it is blank.
    fn text(&self) -> Option<&str>;
}

#[diagnostic::do_not_recommend]
impl RankedText for String {
    fn text(&self) -> Option<&str> {
        Some(self.as_str()).filter(|text| !text.trim().is_empty())
    }
}

#[diagnostic::on_unimplemented(
    message = "`distance_to` needs a field of `Coords` or `Circle`, and this is `{Self}`",
    label = "not a place"
)]
pub trait Centered {
    fn center(&self) -> Coords;
}

#[diagnostic::do_not_recommend]
impl Centered for Coords {
    fn center(&self) -> Coords {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl Centered for Circle {
    fn center(&self) -> Coords {
        Circle::center(*self)
    }
}
