use std::fmt;
use std::ops::Deref;

use super::{AsOperand, AsValue};
use crate::family::{self, Of};
use crate::tree::{Expr, Node, Op, Path, Quantifier};
use crate::{Field, Filter, IntoField, Model, Several, Single, Value};

/// The one row of `M` that a relation leads to from `R`. It has `M`'s columns as methods.
pub struct ToOne<R, M: Model, Reach = Single>(M::Fields<R, Reach>);

/// The rows of `M` that a relation leads to from `R`. It has `M`'s columns as methods.
///
/// ```
/// # use alo_core::Model;
/// # #[derive(Model)]
/// # struct Book { id: i64, pages: i32, author_id: i64 }
/// #[derive(Model)]
/// #[alo(has_many(books: Book, key = author_id))]
/// struct Author {
///     id: i64,
/// }
///
/// let books = Author::fields().books();
/// let prolific = books.count().gte(10);
/// let has_a_long_book = books.pages().gt(400);
/// let only_long_books = books.all(Book::fields().pages().gt(400));
/// ```
pub struct ToMany<R, M: Model>(M::Fields<R, Several>);

impl<R, M: Model, Reach> ToOne<R, M, Reach> {
    #[doc(hidden)]
    pub fn new(path: Path) -> Self {
        Self(M::fields_at(path))
    }

    /// The related row is there and matches `filter`.
    pub fn matches(&self, filter: impl Into<Filter<M>>) -> Filter<R> {
        self.quantified(Quantifier::Any, filter.into())
    }
}

impl<R, M: Model> ToMany<R, M> {
    #[doc(hidden)]
    pub fn new(path: Path) -> Self {
        Self(M::fields_at(path))
    }

    /// The number of related rows.
    pub fn count(&self) -> Field<R, family::Integer> {
        Field::new(Expr::count(self.way()))
    }

    /// At least one related row matches.
    pub fn any(&self, filter: impl Into<Filter<M>>) -> Filter<R> {
        self.quantified(Quantifier::Any, filter.into())
    }

    /// Every related row matches, which is true where there are none.
    pub fn all(&self, filter: impl Into<Filter<M>>) -> Filter<R> {
        self.quantified(Quantifier::All, filter.into())
    }

    /// No related row matches.
    pub fn none(&self, filter: impl Into<Filter<M>>) -> Filter<R> {
        self.quantified(Quantifier::None, filter.into())
    }
}

macro_rules! shared {
    ([$($generics:tt)*] $handle:ty, $reach:ty) => {
        impl<$($generics)*> $handle {
            fn way(&self) -> Path {
                M::path_of(&self.0).clone()
            }

            fn key(&self) -> Field<R, Of<M::Key>, $reach> {
                Field::new(match M::table().key_columns().len() {
                    1 => Expr::column(self.way(), M::table().primary_key()),
                    _ => Expr::rows(self.way()),
                })
            }

            fn quantified(&self, quantifier: Quantifier, filter: Filter<M>) -> Filter<R> {
                Filter::from_node(Node::related(self.way(), quantifier, filter.into_node()))
            }

            /// The related model's columns alone: the way to one that has the name of a method
            /// here, as in the lookup `orders__each__count`.
            pub fn each(&self) -> &M::Fields<R, $reach> {
                &self.0
            }

            /// A related row has this primary key.
            pub fn exact<How>(&self, key: impl AsOperand<R, Of<M::Key>, How>) -> Filter<R> {
                self.key().exact(key)
            }

            /// A related row has one of these primary keys.
            pub fn is_in<How>(&self, keys: impl IntoIterator<Item: AsValue<Of<M::Key>, How>>) -> Filter<R> {
                self.key().is_in(keys)
            }

            /// There is no related row, or with `false` there is one.
            pub fn isnull(&self, null: bool) -> Filter<R> {
                Filter::test(Expr::rows(self.way()), Op::IsNull, Value::Bool(null))
            }
        }

        impl<$($generics)*> Deref for $handle {
            type Target = M::Fields<R, $reach>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<$($generics)*> IntoField for $handle {
            type Root = R;
            type Family = Of<M::Key>;
            type Reach = $reach;

            fn into_field(self) -> Field<R, Self::Family, $reach> {
                self.key()
            }
        }

        impl<$($generics)*> From<$handle> for Path {
            fn from(relation: $handle) -> Self {
                relation.way()
            }
        }

        impl<$($generics)*> fmt::Debug for $handle {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "Relation({})", self.way())
            }
        }
    };
}

shared!([R, M: Model, Reach] ToOne<R, M, Reach>, Reach);
shared!([R, M: Model] ToMany<R, M>, Several);
