//! Columns that hold lists.

use std::marker::PhantomData;

use crate::schema::Stored;
use crate::tree::Transform;
use crate::{Field, NoModel, Scalar, Single, family};

/// Marks a [`Field`] that is a list column. A test on it asks whether some item passes.
///
/// `Reach` tells how the list itself is reached.
///
/// ```
/// use alo_core::Model;
///
/// #[derive(Model)]
/// struct Post {
///     id: i64,
///     tags: Vec<String>,
/// }
///
/// let post = Post::fields();
/// let both = post.tags().exact("rust") & post.tags().exact("sql");
/// let most_tags_first = Post::query().filter(both).order_by(post.tags().count().desc());
/// ```
#[derive(Debug)]
pub struct Items<Reach = Single>(PhantomData<Reach>);

impl<R, F, Reach> Field<R, F, Items<Reach>> {
    /// The number of items. NULL counts as an empty list.
    pub fn count(self) -> Field<R, family::Integer, Reach> {
        Field::new(self.into_expr().transform(Transform::ITEM_COUNT))
    }
}

impl Stored {
    /// A list in your own SQL that is kept as an [`Array`](Self::Array), as [`Json`](Self::Json) or
    /// as a [`Set`](Self::Set). `T` is the type of its items.
    ///
    /// ```
    /// let tags = alo_core::schema::Stored::Json.list::<String>("tags");
    /// assert_eq!(tags.count().gt(2).to_string(), "tags__count__gt: 2");
    /// ```
    pub fn list<T: Scalar>(self, name: &'static str) -> Field<NoModel, T::Family, Items> {
        Field::new(self.column::<T>(name).into_expr())
    }
}
