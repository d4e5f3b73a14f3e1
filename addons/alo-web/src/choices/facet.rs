//! The methods are not `async fn`: the compiler cannot prove such a future `Send` for every
//! lifetime of a borrowed connection, which web frameworks ask of it.

use std::collections::HashSet;
use std::fmt;
use std::marker::PhantomData;
use std::pin::Pin;

use alo_core::form::Shape;
use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Test};
use alo_core::{Backend, Cleaning, Error, Errors, Field, Model, Problem, QueryForm, Scope, Value};
use sqlx::{Acquire, Executor};

use super::counts::{Counting, Outcome};
use super::source::{Connection, Fetch, Source};
use super::{ChoiceItem, ChoiceList, Extent};
use crate::Submitted;
use crate::links::Address;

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
    related: Option<(&'static Table, Expr)>,
    limit: usize,
    by_count: bool,
    form: PhantomData<fn() -> F>,
}

type Reading<'a, T> = Pin<Box<dyn Future<Output = Result<T, Error>> + Send + 'a>>;

/// Declares a method whose body has the facet's `Source` and a connection.
macro_rules! reads {
    ($(
        $(#[$doc:meta])*
        fn $name:ident($this:ident $(, $argument:ident: $type:ty)?) -> $output:ty
        $(where [$($bound:tt)*])?
        |$source:ident, $db:ident| $body:block
    )*) => {$(
        $(#[$doc])*
        pub fn $name<'a, 'c: 'a, DB, A>(
            &'a $this,
            $($argument: &'a $type,)?
            scope: &'a Scope,
            connection: A,
        ) -> impl Future<Output = Result<$output, Error>> + Send + use<'a, 'c, F, DB, A>
        where
            DB: Backend,
            A: Acquire<'c, Database = DB> + Send + 'a,
            for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
            $($($bound)*)?
        {
            let reading: Reading<'a, $output> = Box::pin(async move {
                let $source = Source::new(F::info(), &$this.key, $this.related.as_ref(), scope)?;
                let mut connection = connection.acquire().await?;
                let $db: &mut dyn Fetch = &mut Connection::<DB>(&mut connection);
                $body
            });
            reading
        }
    )*};
}

impl<F: QueryForm<Model: Model>> Facet<F> {
    /// The different values that the lookup of the field `key` finds in the model's rows. For an
    /// enum or a `bool`, all of its values.
    pub fn values(key: impl Into<String>) -> Self {
        Self { key: key.into(), related: None, limit: 100, by_count: false, form: PhantomData }
    }

    /// The rows of the model that the lookup of the field `key` leads to, each shown by `label`.
    pub fn related<R: Model, Family>(key: impl Into<String>, label: Field<R, Family>) -> Self {
        Self { related: Some((R::table(), label.into_expr())), ..Self::values(key) }
    }

    /// Gives at most so many choices, besides the selected ones: 100 by default. Of more,
    /// [`counts`](Self::counts) keeps those with the most rows.
    pub fn limit(self, choices: usize) -> Self {
        Self { limit: choices, ..self }
    }

    /// Sorts the result of [`counts`](Self::counts) by rows rather than by label.
    pub fn most_rows_first(self) -> Self {
        Self { by_count: true, ..self }
    }

    reads! {
        /// The choices, by label.
        fn choices(self) -> ChoiceList |source, db| {
            let (items, is_complete) = source.first(db, self.limit).await?;
            let mut list = ChoiceList::new(source.field.key(), items);
            list.is_complete = is_complete;
            Ok(list)
        }

        /// The choices, each with the number of rows that `search` finds when it is selected.
        ///
        /// A choice takes the place of the field's present value, or under `exclude` and
        /// `match_all` joins it. Where that search would be refused, the choice has no count.
        fn counts(self, search: Submitted<F>) -> ChoiceList where [F: Sync, F::Context: Sync] |source, db| {
            let field = source.field;
            if !matches!(field.shape(), Shape::Single | Shape::List) {
                return Err(Error::Invalid(format!("`{}` is neither a value nor a list", self.key)));
            }
            let read = |address: &Address| match F::parse_with(&address.query(), search.context()) {
                Ok(form) => Outcome::Filter(form.parameters().into_filter().into_node()),
                Err(errors) if errors.get(field.key()).iter().any(refuses_the_value) => Outcome::Refused,
                Err(_) => Outcome::NoList,
            };
            let Self { limit, by_count, .. } = *self;
            Counting { source, address: &search.address, read: &read, limit, by_count }.run(db).await
        }

        /// Refuses a value of the field that is not among the choices, with the code `choice`.
        ///
        /// Give the errors to [`Bound::refuse`](alo_core::form::Bound::refuse), or return them
        /// with `.into_result()?`.
        fn validate(self, form: F) -> Errors where [F: Sync] |source, db| {
            let pairs = form.to_pairs();
            let typed = pairs.iter().map(|(key, text)| (key.as_str(), text.as_str()));
            let chosen = Address::new("", F::info(), typed).chosen(source.field);
            let parameters = form.parameters();
            let zone = parameters.iter().find_map(|parameter| match parameter.node() {
                Node::Test(test) if test.expr() == source.subject => Some(test.zone().clone()),
                _ => None,
            });
            let mut source = source;
            source.zone = zone.unwrap_or_default();
            validate(&source, db, &chosen).await
        }

        /// The choices whose label has `text` in it in any letter case, for autocomplete. Those
        /// that start with it come first. Text that no label can hold finds nothing.
        fn suggest(self, text: str) -> ChoiceList |source, db| {
            let mut items = suggest(&source, db, text.trim(), self.limit.saturating_add(1)).await?;
            let is_complete = items.len() <= self.limit;
            items.truncate(self.limit);
            let mut list = ChoiceList::new(source.field.key(), items);
            list.is_complete = is_complete;
            Ok(list)
        }

        /// The smallest and largest value that the field's lookup finds in the model's rows.
        fn extent(self) -> Extent |source, db| {
            let end = |function| Output::aggregate(function, source.subject.clone());
            let rows = Rows::new(source.root, Node::EVERYTHING).scope(&source.scope);
            let rows = rows.select(end(Aggregate::Min)).select(end(Aggregate::Max));
            let mut ends = db.rows(&rows).await?.into_iter().flatten().filter(|end| *end != Value::Null);
            Ok(Extent { key: source.field.key(), min: ends.next(), max: ends.next() })
        }
    }
}

/// A choice that only clashes with another field stays in the list.
fn refuses_the_value(problem: &Problem) -> bool {
    !matches!(problem.code(), "conflict" | "needed" | "min_len" | "max_len" | "limit")
}

async fn validate(source: &Source, db: &mut dyn Fetch, chosen: &[String]) -> Result<Errors, Error> {
    if source.fixed().is_some() {
        return Ok(Errors::new());
    }
    let found = source.find(db, chosen).await?;
    let found: HashSet<&str> = found.iter().map(ChoiceItem::value).collect();
    for text in chosen {
        // The database may know it in another spelling.
        if !found.contains(text.as_str()) && !source.has(db, text).await? {
            let problem = Problem::new("choice", format!("{text} is not one of the choices."));
            return Ok(Errors::on(source.field.key(), problem.with("value", text.as_str())));
        }
    }
    Ok(Errors::new())
}

async fn suggest(
    source: &Source,
    db: &mut dyn Fetch,
    text: &str,
    most: usize,
) -> Result<Vec<ChoiceItem>, Error> {
    if let Some(mut items) = source.fixed() {
        let text = text.to_lowercase();
        items.retain(|item| item.label().to_lowercase().contains(&text));
        items.sort_by_key(|item| !item.label().to_lowercase().starts_with(&text));
        return Ok(items);
    }
    let shown = source.shown();
    if shown.kind() != Kind::Text {
        return Err(Error::Invalid(format!(
            "`{shown}` is not text; give the facet a label that is"
        )));
    }
    let cleaning = Cleaning::new();
    let checked = Op::IContains.check_pattern(text, cleaning.limits());
    let Ok(value) = checked.and_then(|()| Kind::Text.parse(text, &cleaning)) else {
        return Ok(Vec::new());
    };
    let test = |op| Node::Test(Test::new(shown.clone(), op, value.clone()));
    let mut items = source.read(db, test(Op::IStartsWith), most).await?;
    if items.len() < most {
        let mut within = source.read(db, test(Op::IContains), most).await?;
        within.retain(|item| !items.contains(item));
        items.append(&mut within);
    }
    Ok(items)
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
