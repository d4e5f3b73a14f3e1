//! The addresses behind a query box: its completion, and the page about the syntax.

use std::fmt;
use std::marker::PhantomData;

use alo_core::{Model, QueryForm, Scope};
use alo_i18n::Language;
use alo_ql::Completion;
use futures_util::future::BoxFuture;
use minijinja::context;

use crate::failure::Failure;
use crate::page::{Respond, Visit};
use crate::request::Method;
use crate::response::Response;
use crate::{Database, Visitor};

const MOST_VALUES: u64 = 20;

/// Completion for a query box on a page that you write, for filters over `M`.
///
/// Mounted at `/query`, it serves what this markup needs, and `/query/syntax` for a link to help.
///
/// ```html
/// <link rel="stylesheet" href="/query/assets/alo.css">
/// <script type="module" src="/query/assets/query-box.js"></script>
/// <div class="alo" data-alo-complete="/query/complete">
///   <label>Query <input name="q"></label>
/// </div>
/// ```
///
/// ```
/// use alo_pages::{Database, QueryBox, Site, Visitor};
///
/// #[derive(alo_core::Model)]
/// struct Book {
///     id: i64,
/// }
///
/// fn site<V: Visitor>(database: Database) -> Site<V> {
///     Site::new("Books").page("/query", QueryBox::<Book>::new(database))
/// }
/// ```
pub struct QueryBox<M> {
    database: Database,
    model: PhantomData<fn() -> M>,
}

impl<M: Model> QueryBox<M> {
    /// The names come from the visitor's exposure, and the values from the rows in their scope.
    pub fn new(database: impl Into<Database>) -> Self {
        Self { database: database.into(), model: PhantomData }
    }
}

impl<M: Model, V: Visitor> Respond<V> for QueryBox<M> {
    fn title(&self, _: &Language) -> String {
        String::new()
    }

    fn respond<'a>(&'a self, visit: &'a Visit<V>) -> BoxFuture<'a, Result<Response, Failure>> {
        Box::pin(async move {
            match (visit.request.method, &visit.request.route()[..]) {
                (Method::Get, ["complete"]) => complete::<M, V>(&self.database, visit).await,
                (Method::Get, ["syntax"]) => syntax(visit),
                _ => Err(Failure::not_found()),
            }
        })
    }
}

impl<M> fmt::Debug for QueryBox<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QueryBox").field("database", &self.database).finish()
    }
}

/// What a script sends while the visitor types.
#[derive(QueryForm)]
pub(crate) struct Typing {
    #[alo(raw, default)]
    pub(crate) text: String,
    /// Counted in UTF-16 units, as a browser does.
    #[alo(default = u32::MAX)]
    pub(crate) cursor: u32,
}

/// What fits at the cursor: names, operators, or values from the database.
pub(crate) async fn complete<M: Model, V: Visitor>(
    database: &Database,
    visit: &Visit<V>,
) -> Result<Response, Failure> {
    let typing = Typing::parse(&visit.request.query)?;
    let exposure = visit.visitor.exposure::<M>();
    let completion = exposure.complete_utf16(&typing.text, typing.cursor as usize);
    answer_with_values(completion, database, &visit.visitor.scope(), &visit.language).await
}

/// Adds the stored values to a completion whose cursor is where a value belongs.
pub(crate) async fn answer_with_values(
    mut completion: Completion,
    database: &Database,
    scope: &Scope,
    language: &Language,
) -> Result<Response, Failure> {
    let values = completion.column().and_then(|column| column.values_with(completion.typed()));
    if let Some(values) = values {
        let values = database.rows(values.scope(scope).limit(MOST_VALUES)).await?;
        completion = completion.with_values(values.into_iter().flatten());
    }
    Ok(Response::json(&completion.in_language(language)))
}

/// The page that shows how to write a query.
pub(crate) fn syntax<V>(visit: &Visit<V>) -> Result<Response, Failure> {
    visit.page(visit.language.text("pages-syntax"), "syntax.html", context! {})
}
