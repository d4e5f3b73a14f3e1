use std::fmt;

use smallvec::SmallVec;

use super::FieldInfo;
use super::values::{Pairs, ToPairs};
use crate::input::SentTexts;
use crate::query::Select;
use crate::scalar::not_among;
use crate::tree::Expr;
use crate::{Circle, Coords, IntoField, Order, Paging, Problem, Single};

/// The order that a request asks for: `sort=-price,name`.
///
/// A key is a column, `key = path`, or `key = [path, -path]` for several columns. A path may follow
/// to-one relations, and end in `distance_to(field)`. NULLs come last in both directions.
///
/// ```
/// use alo_core::{Model, QueryForm, Sort};
///
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String, page_count: i32, year: i32 }
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct Form {
///     #[alo(sort(title, pages = page_count, newest = [-year, title]), default = "title")]
///     sort: Sort,
/// }
///
/// let form = Form::parse("sort=-pages,title")?;
/// assert!(form.sort.keys().eq([("pages", true), ("title", false)]));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Sort {
    keys: SmallVec<[(&'static str, bool); 2]>,
    pub(super) sent: SentTexts,
}

impl Sort {
    /// Each key, with whether it is descending. With none, rows come by primary key.
    #[inline]
    pub fn keys(&self) -> impl Iterator<Item = (&'static str, bool)> {
        self.keys.iter().copied()
    }

    pub(super) fn push(&mut self, item: &str, field: &FieldInfo) -> Result<(), Problem> {
        let name = if matches!(item.as_bytes(), [b'-' | b'+', ..]) { &item[1..] } else { item };
        let Some(&key) = field.sort_keys.iter().find(|key| **key == name) else {
            return Err(not_among(name, field.sort_keys));
        };
        let descending = item.starts_with('-');
        match self.keys.iter().copied().find(|(own, _)| *own == key) {
            Some((_, earlier)) if earlier != descending => {
                return Err(Problem::new(
                    "repeated",
                    format!("Sorts by {key} in both directions."),
                ));
            }
            Some(_) => {}
            None => self.keys.push((key, descending)),
        }
        Ok(())
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (key, descending)) in self.keys().enumerate() {
            let comma = if index > 0 { "," } else { "" };
            let minus = if descending { "-" } else { "" };
            write!(f, "{comma}{minus}{key}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sort({self})")
    }
}

impl ToPairs for Sort {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.extend((!self.keys.is_empty()).then(|| (field.key.to_owned(), self.to_string())));
    }

    fn describe(&self, _: &FieldInfo) -> String {
        self.to_string()
    }

    fn sent_texts(&self) -> Option<&SentTexts> {
        Some(&self.sent)
    }
}

/// Where a form puts its order and its page.
pub struct Arrangement<'s>(pub(super) &'s mut Select);

impl Arrangement<'_> {
    #[inline]
    pub fn by(&mut self, key: impl IntoField<Reach: Sortable>, descending: bool) {
        self.push(key.into_field().into_expr(), descending);
    }

    fn push(&mut self, expr: Expr, descending: bool) {
        if !self.0.order.iter().any(|earlier| earlier.expr == expr) {
            self.0.order.push(Order::<()>::new(expr, descending).key);
        }
    }

    #[inline]
    pub fn page(&mut self, paging: &Paging) {
        self.0.paging = Some(paging.clone());
    }
}

impl fmt::Debug for Arrangement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.order.fmt(f)
    }
}

#[diagnostic::on_unimplemented(
    message = "rows cannot be sorted through a to-many relation",
    label = "a row has several of these",
    note = "sort by the relation's `count`, or follow only to-one relations"
)]
pub trait Sortable {}

#[diagnostic::do_not_recommend]
impl Sortable for Single {}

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
