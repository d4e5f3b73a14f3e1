//! What end users may name.

mod derived;
mod exposed;
mod list;
mod names;
mod own;
mod paths;
mod walk;

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use alo_core::schema::Table;
use alo_core::tree::{Expr, Op, Path};
use alo_core::{Cleaning, Field, Filter, Limits, Model, Problem, Root, Scalar};

pub use exposed::Exposed;
pub use names::Names;
pub(crate) use own::OwnOperator;
pub(crate) use paths::{dotted, is_summary};
pub(crate) use walk::Walk;

use list::{Grant, List};

/// The columns, relations and operators that end users may name in a filter over `M`.
///
/// It starts empty. A name that it lacks looks like one that does not exist. It holds one list for
/// each model, which counts wherever that model is reached. Later calls override earlier ones, and
/// a clone shares the lists until it is changed.
///
/// ```
/// use alo_core::{Model, schema::Kind, tree::Op};
/// use alo_ql::Exposure;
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
/// struct Author {
///     id: i64,
///     name: String,
///     email: String,
/// }
///
/// let book = Book::fields();
/// let author = Author::fields();
/// let public = Exposure::<Book>::new().allow((book.title(), book.author(), author.name()));
/// assert_eq!(public.resolve("author.name")?.kind(), Kind::Text);
/// assert!(public.resolve("author.email").is_err());
///
/// let staff = public.clone().allow_only(author.email(), &[Op::IExact]);
/// assert_eq!(staff.resolve("author.email")?.operators(), [Op::IExact]);
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[must_use]
pub struct Exposure<M> {
    list: Arc<List>,
    model: PhantomData<fn() -> M>,
}

impl<M: Root> Exposure<M> {
    /// Nothing can be named.
    pub fn new() -> Self {
        Self { list: Arc::default(), model: PhantomData }
    }

    /// Exposes columns and relations of any model, with every operator that fits them.
    ///
    /// A date brings its parts, a text its `lower`, and a list its `count`. A to-many relation
    /// brings its `count`, and the aggregates of the columns that are allowed behind it. A part or
    /// an aggregate alone, such as `born().year()`, exposes no more than that. Relations on the
    /// way to a name can be followed.
    ///
    /// A full-text index and `unaccent` are exposed only where they are named.
    pub fn allow(self, names: impl Names) -> Self {
        self.grant(names, &Grant::All)
    }

    /// Exposes columns and relations with these operators only, and without parts or `count`.
    ///
    /// Their values are not [readable](Exposed::is_readable). A relation can be followed even with
    /// no operator; `Op::IsNull` is the one that it can take. The tests on a whole JSON column,
    /// `Op::HasKey` and `Op::JsonContains`, are offered only where they are listed here.
    pub fn allow_only(self, names: impl Names, operators: &[Op]) -> Self {
        self.grant(names, &Grant::Only(operators.into()))
    }

    /// Exposes every column and relation of `T`, also those that it gains later. Its computed
    /// columns and declared JSON paths are among them, and its full-text indexes are not.
    pub fn allow_all<T: Model>(self) -> Self {
        let table = T::table();
        let columns = table.columns().iter().map(|column| Expr::column(Path::new(), column));
        let relations = table.relations().iter().map(|way| Expr::rows(Path::new().then(way)));
        self.edit(|list| {
            columns.chain(relations).for_each(|expr| list.grant(Some(table), &expr, &Grant::All));
        })
    }

    /// Takes columns and relations back, with their parts and operators.
    pub fn hide(self, names: impl Names) -> Self {
        self.edit(|list| names.each(&mut |table, expr| list.remove(table, &expr)))
    }

    /// Takes operators away from every column, exposed before or after.
    pub fn without_operators(self, operators: &[Op]) -> Self {
        self.edit(|list| list.withheld.extend(operators))
    }

    /// Offers an operator of your own on a column, which need not be exposed otherwise.
    ///
    /// The value is read as a `T`. What `condition` returns is yours, and may use hidden columns.
    ///
    /// ```
    /// # use alo_core::{Date, Model};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, published: Date }
    /// let exposure = alo_ql::Exposure::<Book>::new().operator(
    ///     Book::fields().published(),
    ///     "within_days",
    ///     |published, days: u16, cleaning| {
    ///         let first = cleaning.today().add_days(-i64::from(days)).ok_or("Too long ago.")?;
    ///         Ok(published.range(first, cleaning.today()))
    ///     },
    /// );
    /// assert!(exposure.resolve("published")?.own_operators().eq(["within_days"]));
    /// # Ok::<(), alo_core::Problem>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `name` is not a word, or is a keyword or one of [`Op::BUILT_IN`]; or if `column` is
    /// reached through a relation. Name it on its own model, and it is offered wherever that is
    /// reached. Other words, such as `between`, `is` and `search`, are free, and on this column
    /// they then mean your operator.
    #[track_caller]
    pub fn operator<R: Root, F: 'static, T: Scalar>(
        self,
        column: Field<R, F>,
        name: &'static str,
        condition: impl Fn(Field<R, F>, T, &Cleaning) -> Result<Filter<R>, Problem>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let expr = column.clone().into_expr();
        assert!(paths::split(&expr).0.is_empty(), "name `{expr}` on its own model for `{name}`");
        let operator = OwnOperator::new(name, move |value, cleaning| {
            condition(column.clone(), value, cleaning).map(Filter::into_node)
        });
        self.edit(|list| list.add_operator(R::root_table(), &expr, operator))
    }

    /// The same lists, for filters that start at another model.
    pub fn for_model<T: Model>(&self) -> Exposure<T> {
        Exposure { list: Arc::clone(&self.list), model: PhantomData }
    }

    /// What a path names: `album.artist.name`, `played_at__year`, `tracks.count`,
    /// `invoices.total.sum` or a relation.
    ///
    /// # Errors
    ///
    /// `unknown_name`, with the nearest exposed name; or `limit` past the default number of hops.
    pub fn resolve(&self, path: &str) -> Result<Exposed, Problem> {
        self.start().resolve(path, 0, &Limits::new()).map_err(|fault| fault.problem)
    }

    /// All that can be named on `M`: columns, their parts, relations and their counts.
    pub fn members(&self) -> Vec<Exposed> {
        self.start().members()
    }

    /// All that can be named one step behind `relation`; nothing if it is not an exposed relation.
    pub fn members_of(&self, relation: &Exposed) -> Vec<Exposed> {
        // It may have come from another exposure.
        match self.resolve(relation.name()) {
            Ok(own) if own.is_relation() => self.start().at(own.expr().path().clone()).members(),
            _ => Vec::new(),
        }
    }

    /// The aggregates that can be named of a column behind a to-many relation. They are not among
    /// the [members](Self::members_of).
    ///
    /// ```
    /// use alo_core::Model;
    ///
    /// #[derive(Model)]
    /// #[alo(has_many(books: Book, key = author_id))]
    /// struct Author {
    ///     id: i64,
    /// }
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     title: String,
    ///     author_id: i64,
    /// }
    ///
    /// let exposure = alo_ql::Exposure::<Author>::new().allow_all::<Author>().allow_all::<Book>();
    /// let aggregates = exposure.aggregates_of(&exposure.resolve("books.title")?);
    /// assert!(aggregates.iter().map(|own| own.name()).eq(["books.title.min", "books.title.max"]));
    /// # Ok::<(), alo_core::Problem>(())
    /// ```
    pub fn aggregates_of(&self, column: &Exposed) -> Vec<Exposed> {
        // It may have come from another exposure.
        let Ok(own) = self.resolve(column.name()) else { return Vec::new() };
        self.list.aggregates(&own).into_iter().map(|(_, aggregate)| aggregate).collect()
    }

    pub(crate) fn start(&self) -> Walk<'_> {
        self.start_at(M::root_table())
    }

    pub(crate) fn start_at(&self, table: Option<&'static Table>) -> Walk<'_> {
        Walk::new(&self.list, table)
    }

    fn grant(self, names: impl Names, grant: &Grant) -> Self {
        self.edit(|list| names.each(&mut |table, expr| list.grant(table, &expr, grant)))
    }

    fn edit(mut self, change: impl FnOnce(&mut List)) -> Self {
        change(Arc::make_mut(&mut self.list));
        self
    }
}

impl<M: Root> Default for Exposure<M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M> Clone for Exposure<M> {
    fn clone(&self) -> Self {
        Self { list: Arc::clone(&self.list), model: PhantomData }
    }
}

impl<M> fmt::Debug for Exposure<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.list.entries.iter().map(|entry| match entry.table {
            Some(table) => format!("{}.{}", table.model(), entry.name),
            None => entry.name.clone(),
        });
        f.debug_set().entries(names).finish()
    }
}
