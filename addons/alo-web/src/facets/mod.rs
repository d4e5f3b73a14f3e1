//! A field's choices from the database, and how many rows each leaves.

mod columns;
mod connection;
mod counts;
mod grouping;
mod searches;
mod source;
mod suggest;
mod validate;

use std::fmt;
use std::marker::PhantomData;

use alo_core::form::Shape;
use alo_core::{Backend, Error, Errors, Field, Model, Problem, QueryForm, Scope};
use sqlx::{Acquire, Executor};

use crate::address::Address;
use crate::choices::{ChoiceList, Extent};
use crate::submitted::Submitted;
use connection::{Connection, Reading};
use counts::Counter;
use searches::{Outcome, Searches};
use source::{RelatedRows, Source};
use suggest::Typed;

/// Reads what one field of the form `F` can be set to from the database, within a scope.
///
/// Nothing is cached. `connection` is a `&Pool`, a `&mut Connection` or a `&mut Transaction`. A key
/// that `F` does not have is an [`Error::Invalid`] when the facet is read.
///
/// ```
/// # #[cfg(feature = "sqlite")] {
/// use alo_core::{Error, Model, QueryForm, Scope};
/// use alo_web::{Facet, Markup, Submitted};
///
/// # #[derive(Model)]
/// # #[alo(belongs_to(author: Author, key = author_id))]
/// # struct Book { id: i64, language: String, author_id: i64 }
/// # #[derive(Model)]
/// # struct Author { id: i64, name: String }
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct BookForm {
///     language: Vec<String>,
///     author: Option<i64>,
/// }
///
/// async fn sidebar(search: &Submitted<BookForm>, pool: &sqlx::SqlitePool) -> Result<Markup, Error> {
///     let scope = Scope::new();
///     let languages = Facet::values("language").counts(search, &scope, pool).await?;
///     let authors = Facet::related("author", Author::fields().name());
///     let authors = authors.limit(10).counts(search, &scope, pool).await?;
///     Ok(search.view().choices(languages).choices(authors).html())
/// }
/// # }
/// ```
#[must_use]
pub struct Facet<F> {
    key: String,
    related: Option<RelatedRows>,
    limit: usize,
    most_rows_first: bool,
    ignores_accents: bool,
    form: PhantomData<fn() -> F>,
}

impl<F: QueryForm<Model: Model>> Facet<F> {
    /// The different values that the lookup of the field `key` finds in the model's rows. For an
    /// enum or a `bool`, all of its values, and for a list column, its items. The field's words
    /// for NULL and for the empty string come last.
    pub fn values(key: impl Into<String>) -> Self {
        Self {
            key: key.into(),
            related: None,
            limit: 100,
            most_rows_first: false,
            ignores_accents: false,
            form: PhantomData,
        }
    }

    /// The rows of the model that the lookup of the field `key` leads to, each shown by `label`.
    pub fn related<R: Model, Family>(key: impl Into<String>, label: Field<R, Family>) -> Self {
        let related = RelatedRows { table: R::table(), label: label.into_expr() };
        Self { related: Some(related), ..Self::values(key) }
    }

    /// Gives at most so many choices, besides the selected ones: 100 by default. Of more,
    /// [`counts`](Self::counts) keeps those with the most rows.
    pub fn limit(self, choices: usize) -> Self {
        Self { limit: choices, ..self }
    }

    /// Sorts the result of [`counts`](Self::counts) by rows rather than by label.
    pub fn most_rows_first(self) -> Self {
        Self { most_rows_first: true, ..self }
    }

    /// Makes [`suggest`](Self::suggest) ignore accents, both in the text and in the labels.
    pub fn unaccent(self) -> Self {
        Self { ignores_accents: true, ..self }
    }

    /// The choices, by label.
    pub fn choices<'a, 'c: 'a, DB, A>(
        &'a self,
        scope: &'a Scope,
        connection: A,
    ) -> impl Future<Output = Result<ChoiceList, Error>> + Send + use<'a, 'c, F, DB, A>
    where
        DB: Backend,
        A: Acquire<'c, Database = DB> + Send + 'a,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
    {
        boxed(async move {
            let source = self.source(scope)?;
            let mut connection = connection.acquire().await?;
            let mut list = source.first(&mut Connection::<DB>(&mut connection), self.limit).await?;
            list.items.extend(source.choices_of_nothing());
            Ok(list)
        })
    }

    /// The choices, each with the number of rows that `search` finds when it is selected.
    ///
    /// A choice takes the place of the field's present value, or under `exclude` and
    /// `match_all` joins it. Where that search would be refused, the choice has no count.
    pub fn counts<'a, 'c: 'a, DB, A>(
        &'a self,
        search: &'a Submitted<F>,
        scope: &'a Scope,
        connection: A,
    ) -> impl Future<Output = Result<ChoiceList, Error>> + Send + use<'a, 'c, F, DB, A>
    where
        DB: Backend,
        A: Acquire<'c, Database = DB> + Send + 'a,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
        F: Sync,
        F::Context: Sync,
    {
        boxed(async move {
            let source = self.source(scope)?;
            let field = source.field;
            if !matches!(field.shape(), Shape::Single | Shape::List) {
                let key = &self.key;
                return Err(Error::Invalid(format!("`{key}` is neither a value nor a list")));
            }
            let read_form =
                |address: &Address| outcome::<F>(address, search.context(), field.key());
            let counter = Counter {
                source,
                searches: Searches::new(field, &search.address, &read_form),
                limit: self.limit,
                most_rows_first: self.most_rows_first,
            };
            let mut connection = connection.acquire().await?;
            counter.run(&mut Connection::<DB>(&mut connection)).await
        })
    }

    /// Refuses a value of the field that is not among the choices, with the code `choice`.
    ///
    /// Give the errors to [`Bound::refuse`](alo_core::form::Bound::refuse), or return them
    /// with `.into_result()?`.
    pub fn validate<'a, 'c: 'a, DB, A>(
        &'a self,
        form: &'a F,
        scope: &'a Scope,
        connection: A,
    ) -> impl Future<Output = Result<Errors, Error>> + Send + use<'a, 'c, F, DB, A>
    where
        DB: Backend,
        A: Acquire<'c, Database = DB> + Send + 'a,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
        F: Sync,
    {
        boxed(async move {
            let mut source = self.source(scope)?;
            source.zone = validate::zone_in(form, source.subject);
            let chosen = validate::chosen_in(form, &source);
            let mut connection = connection.acquire().await?;
            validate::validate(&source, &mut Connection::<DB>(&mut connection), &chosen).await
        })
    }

    /// The choices whose label has `text` in it in any letter case, for autocomplete. Those
    /// that start with it come first. Text that no label can hold finds nothing.
    pub fn suggest<'a, 'c: 'a, DB, A>(
        &'a self,
        text: &'a str,
        scope: &'a Scope,
        connection: A,
    ) -> impl Future<Output = Result<ChoiceList, Error>> + Send + use<'a, 'c, F, DB, A>
    where
        DB: Backend,
        A: Acquire<'c, Database = DB> + Send + 'a,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
    {
        boxed(async move {
            let source = self.source(scope)?;
            let mut connection = connection.acquire().await?;
            let db = &mut Connection::<DB>(&mut connection);
            let typed = Typed { text: text.trim(), ignores_accents: self.ignores_accents };
            suggest::suggest(&source, db, typed, self.limit).await
        })
    }

    /// The smallest and largest value that the field's lookup finds in the model's rows.
    pub fn extent<'a, 'c: 'a, DB, A>(
        &'a self,
        scope: &'a Scope,
        connection: A,
    ) -> impl Future<Output = Result<Extent, Error>> + Send + use<'a, 'c, F, DB, A>
    where
        DB: Backend,
        A: Acquire<'c, Database = DB> + Send + 'a,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
    {
        boxed(async move {
            let source = self.source(scope)?;
            let mut connection = connection.acquire().await?;
            source.extent(&mut Connection::<DB>(&mut connection)).await
        })
    }

    /// The key of its field.
    pub fn key(&self) -> &str {
        &self.key
    }

    fn source(&self, scope: &Scope) -> Result<Source, Error> {
        Source::new(F::info(), &self.key, self.related.as_ref(), scope)
    }
}

/// Web frameworks need a future that is `Send` for every lifetime of a borrowed connection. The
/// compiler cannot prove that of an `async fn`, but it can of this box.
fn boxed<'a, T>(work: impl Future<Output = Result<T, Error>> + Send + 'a) -> Reading<'a, T> {
    Box::pin(work)
}

/// What `F` makes of a search in which a choice of the field `key` is selected.
fn outcome<F: QueryForm<Model: Model>>(
    search: &Address,
    context: &F::Context,
    key: &str,
) -> Outcome {
    match F::parse_with(&search.query(), context) {
        Ok(form) => Outcome::Filter(form.parameters().into_filter().into_node()),
        Err(errors) if errors.get(key).iter().any(refuses_the_value) => Outcome::Refused,
        Err(_) => Outcome::NoList,
    }
}

/// A choice that only clashes with the rest of the search stays in the list.
fn refuses_the_value(problem: &Problem) -> bool {
    !matches!(problem.code(), "conflict" | "needed" | "min_len" | "max_len" | "limit")
}

impl<F> Clone for Facet<F> {
    fn clone(&self) -> Self {
        Self { key: self.key.clone(), related: self.related.clone(), ..*self }
    }
}

impl<F> fmt::Debug for Facet<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Facet")
            .field("key", &self.key)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
