//! What can be done to the ticked rows.

use std::fmt;
use std::sync::Arc;

use alo_core::form::FormInfo;
use alo_core::rows::Change;
use alo_core::{Errors, Model, QueryForm};
use alo_report::{Batch, Error};
use alo_web::{FormView, Submitted};
use futures_util::future::BoxFuture;

use super::FormContext;
use crate::database::guarded;
use crate::page::Visit;
use crate::{Database, Visitor};

type Attempting<'a> = BoxFuture<'a, Result<Outcome, Error>>;
type TryAction<M, V> = dyn for<'a> Fn(Attempt<'a, M, V>) -> Attempting<'a> + Send + Sync;

/// A batch action on the rows of `M`, which a [`ListPage`](crate::ListPage) offers for the ticked
/// rows or for all that match.
///
/// Its button leads to a page that says how many rows it will reach, and asks for the fields of
/// its form. Its `name` is its address below the list, and what [`Visitor::may_run`] is asked about.
///
/// ```
/// use alo_core::{Decimal, Model, QueryForm, rows::Change};
/// use alo_pages::{Action, Visitor};
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     price: Decimal,
/// }
///
/// #[derive(QueryForm)]
/// struct NewPrice {
///     #[alo(min = 0)]
///     price: Decimal,
/// }
///
/// fn reprice<V: Visitor>() -> Action<Book, V> {
///     Action::update("price", "Change the price", |form: &NewPrice| {
///         vec![Change::set(Book::fields().price(), form.price)]
///     })
/// }
/// ```
///
/// # Panics
///
/// The constructors panic unless `name` is made of ASCII letters, digits, `-` and `_`.
#[must_use]
pub struct Action<M, V> {
    pub(super) name: String,
    pub(super) label: String,
    pub(super) form: &'static FormInfo,
    pub(super) attempt: Box<TryAction<M, V>>,
}

/// One request to an action.
pub(super) struct Attempt<'a, M, V> {
    pub(super) visit: &'a Visit<V>,
    pub(super) database: Database,
    /// The pairs of the action's own form. There are none before that form has been shown.
    pub(super) input: Option<&'a [u8]>,
    /// The rows, once the visitor has confirmed them.
    pub(super) batch: Option<Batch<M>>,
}

pub(super) enum Outcome {
    Done,
    /// The form is to be shown, for the first time or again.
    Ask {
        view: Box<FormView>,
        errors: Errors,
        warnings: Errors,
    },
}

#[derive(QueryForm)]
struct NoFields {}

impl<M: Model + Send + Sync, V: Visitor> Action<M, V> {
    /// Sets columns in one transaction, under the list's time limit.
    #[track_caller]
    pub fn update<A>(
        name: &str,
        label: &str,
        changes: impl Fn(&A) -> Vec<Change> + Send + Sync + 'static,
    ) -> Self
    where
        A: QueryForm<Context: FormContext<V>> + Send + Sync + 'static,
    {
        Self::with_work(name, label, move |database, batch, form, _| {
            let changes = changes(form);
            async move { guarded!(database, connection => batch.update(&changes, connection).await) }
        })
    }

    /// Deletes the rows in one transaction, under the list's time limit.
    #[track_caller]
    pub fn delete(name: &str, label: &str) -> Self {
        Self::with_work(name, label, |database, batch, _: &NoFields, _| async move {
            guarded!(database, connection => batch.delete(connection).await)
        })
    }

    /// Runs your own code, on your own connection and under your own time limit. The batch holds
    /// the search and the visitor's scope. An [`Error::Refused`] is shown on the action's form.
    #[track_caller]
    pub fn run<A, Work>(
        name: &str,
        label: &str,
        work: impl Fn(Batch<M>, &A, &V) -> Work + Send + Sync + 'static,
    ) -> Self
    where
        A: QueryForm<Context: FormContext<V>> + Send + Sync + 'static,
        Work: Future<Output = Result<u64, Error>> + Send + 'static,
    {
        Self::with_work(name, label, move |_, batch, form, visitor| work(batch, form, visitor))
    }

    #[track_caller]
    fn with_work<A, Work>(
        name: &str,
        label: &str,
        work: impl Fn(Database, Batch<M>, &A, &V) -> Work + Send + Sync + 'static,
    ) -> Self
    where
        A: QueryForm<Context: FormContext<V>> + Send + Sync + 'static,
        Work: Future<Output = Result<u64, Error>> + Send + 'static,
    {
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
        assert!(!name.is_empty() && name.chars().all(is_plain), "`{name}` cannot name an action");
        let work = Arc::new(work);
        Self {
            name: name.to_owned(),
            label: label.to_owned(),
            form: A::info(),
            attempt: Box::new(move |attempt| {
                let work = work.clone();
                Box::pin(async move { attempt.make(&*work).await })
            }),
        }
    }
}

impl<M, V> Attempt<'_, M, V> {
    async fn make<A, Work>(
        self,
        work: &(impl Fn(Database, Batch<M>, &A, &V) -> Work + Sync),
    ) -> Result<Outcome, Error>
    where
        A: QueryForm<Context: FormContext<V>>,
        Work: Future<Output = Result<u64, Error>>,
    {
        let Visit { request, visitor, language } = self.visit;
        let context = A::Context::of(visitor, language);
        let mut sent = match self.input {
            Some(input) => {
                Submitted::<A>::new(&request.base, alo_core::Input::form(input), context)
            }
            None => Submitted::blank(&request.base, context),
        };
        if let Some((form, batch)) = sent.form().zip(self.batch) {
            match work(self.database, batch, form, visitor).await {
                Ok(_) => return Ok(Outcome::Done),
                Err(Error::Refused(errors)) => sent.refuse(&errors),
                Err(other) => return Err(other),
            }
        }
        let shown = |problems: &Errors| self.input.map(|_| problems.clone()).unwrap_or_default();
        let errors = shown(sent.errors());
        let warnings = shown(sent.warnings());
        let view = sent.view().in_language(language.clone());
        Ok(Outcome::Ask { view: Box::new(view), errors, warnings })
    }
}

impl<M, V> fmt::Debug for Action<M, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Action").field("name", &self.name).finish_non_exhaustive()
    }
}
