use crate::schema::Table;
use crate::tree::Path;
use crate::{Filter, Query, Scalar};

/// A struct that stands for a table's rows. [The derive](macro@crate::Model) lists the attributes.
///
/// ```
/// use alo_core::Model;
///
/// #[derive(Model)]
/// #[alo(belongs_to(author: Author, key = author_id))]
/// struct Book {
///     id: i64,
///     title: String,
///     author_id: i64,
/// }
///
/// #[derive(Model)]
/// #[alo(has_many(books: Book, key = author_id))]
/// struct Author {
///     id: i64,
///     name: String,
/// }
///
/// let book = Book::fields();
/// let filter = book.author().name().iexact("le guin") & !book.title().contains("Earthsea");
/// let query = Book::query().filter(filter).order_by(book.title().asc());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model",
    label = "add `#[derive(alo_core::Model)]` to it"
)]
pub trait Model: Sized + 'static {
    /// The type of the primary key. That of a composite key is a tuple.
    type Key: Scalar;

    /// The model's columns and relations as methods, reached from the model `R`.
    type Fields<R, Reach>;

    /// The table, for code that works on any model.
    fn table() -> &'static Table;

    #[doc(hidden)]
    fn fields_at<R, Reach>(path: Path) -> Self::Fields<R, Reach>;

    #[doc(hidden)]
    fn path_of<R, Reach>(fields: &Self::Fields<R, Reach>) -> &Path;

    /// Where typed expressions start.
    fn fields() -> Self::Fields<Self, Single> {
        Self::fields_at(Path::new())
    }

    /// All rows, in the order of the primary key.
    fn query() -> Query<Self> {
        Query::new(Filter::everything())
    }

    /// The row with this primary key.
    fn find(key: &Self::Key) -> Query<Self> {
        Query::new(Filter::with_key(key))
    }
}

/// Stands for the model in a filter over the user's own SQL.
#[derive(Debug)]
pub enum NoModel {}

/// A [`Model`], or [`NoModel`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model",
    label = "add `#[derive(alo_core::Model)]` to it"
)]
pub trait Root: 'static {
    /// The table, if there is one.
    fn root_table() -> Option<&'static Table>;
}

#[diagnostic::do_not_recommend]
impl<M: Model> Root for M {
    fn root_table() -> Option<&'static Table> {
        Some(M::table())
    }
}

#[diagnostic::do_not_recommend]
impl Root for NoModel {
    fn root_table() -> Option<&'static Table> {
        None
    }
}

/// Marks a [`Field`](crate::Field) that has one value in each row, so rows can be sorted by it.
#[derive(Debug)]
pub enum Single {}

/// Marks a [`Field`](crate::Field) behind a to-many relation.
#[derive(Debug)]
pub enum Several {}
