//! What the user asks to have checked.

use alo_core::schema::Table;
use alo_core::{Error, Model, NoModel, QueryForm, Value};
use sqlx::Acquire;

use crate::Findings;
use crate::binds::Binds;
use crate::forms::{Example, Form, OwnSelect};
use crate::inspection::Inspection;
use crate::session::{Database, Session};

const DEFAULT_SAMPLE_ROWS: u32 = 10_000;

/// The models and forms to hold against a database.
///
/// ```
/// use alo_check::Check;
/// use alo_core::{Model, QueryForm};
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     title: String,
/// }
///
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct BookForm {
///     title: Option<String>,
/// }
///
/// async fn check<DB: alo_check::Database>(pool: &sqlx::Pool<DB>) -> Result<(), alo_core::Error> {
///     let findings = Check::new().model::<Book>().form::<BookForm>().run(pool).await?;
///     assert!(findings.faults().is_empty(), "{findings}");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use = "a check does nothing until it is run"]
pub struct Check {
    models: Vec<&'static Table>,
    forms: Vec<Form>,
    examples: Vec<Example>,
    binds: Binds,
    sample_rows: u32,
}

impl Check {
    /// Checks only the database's encoding, until models and forms are added.
    pub fn new() -> Self {
        Self {
            models: Vec::new(),
            forms: Vec::new(),
            examples: Vec::new(),
            binds: Binds::default(),
            sample_rows: DEFAULT_SAMPLE_ROWS,
        }
    }

    /// Checks `M`, and every model that its relations lead to.
    pub fn model<M: Model>(mut self) -> Self {
        self.models.push(M::table());
        self
    }

    /// Checks the lookups and sort keys of `F`, and its model.
    ///
    /// A `with` function is called on made-up requests that the form accepts. If the form accepts
    /// none, or needs a context, give an [`example`](Self::example).
    pub fn form<F>(mut self) -> Self
    where
        F: QueryForm<Model: Model, Context: 'static>,
    {
        self.forms.push(Form::of::<F>(None));
        self.model::<F::Model>()
    }

    /// Checks a form without a model against the SELECT that its conditions are added to.
    ///
    /// The SELECT may have a WHERE, placeholders and an ORDER BY.
    pub fn form_with_select<F>(mut self, select: &str) -> Self
    where
        F: QueryForm<Model = NoModel, Context: 'static>,
    {
        self.forms.push(Form::of::<F>(Some(OwnSelect::new(select, None))));
        self
    }

    /// [`form_with_select`](Self::form_with_select), for conditions that are added with
    /// `push_where_as` or `push_and_as` and this `alias`.
    pub fn form_with_select_as<F>(mut self, select: &str, alias: &str) -> Self
    where
        F: QueryForm<Model = NoModel, Context: 'static>,
    {
        self.forms.push(Form::of::<F>(Some(OwnSelect::new(select, Some(alias)))));
        self
    }

    /// Also tries the conditions of this cleaned form, whose type must be among the checked forms.
    pub fn example<F: QueryForm>(mut self, form: &F) -> Self {
        self.examples.push(Example::of(form));
        self
    }

    /// Gives `{name}` in the models' SELECTs this value, in place of one that is made up.
    ///
    /// Use it where a SELECT has rows only for a real value, such as a tenant's id.
    pub fn bind(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.binds.give(name, value.into());
        self
    }

    /// Reads about so many rows from each end of a table, in place of 10,000.
    pub fn sample_rows(mut self, rows: u32) -> Self {
        self.sample_rows = rows;
        self
    }

    /// Runs the check on a pool, a connection or a transaction.
    ///
    /// What is wrong with the program is in the [`Findings`]. An error means that the check could
    /// not be finished, as when the database is unreachable or locked.
    #[expect(clippy::manual_async_fn, reason = "an `async fn` over `Acquire` cannot be spawned")]
    pub fn run<'a, 'c, A>(
        &'a self,
        database: A,
    ) -> impl Future<Output = Result<Findings, Error>> + Send + 'a
    where
        A: Acquire<'c, Database: Database> + Send + 'a,
    {
        async move {
            let mut connection = database.acquire().await?;
            self.run_in(A::Database::session(&mut connection)).await
        }
    }

    async fn run_in(&self, session: &mut dyn Session) -> Result<Findings, Error> {
        let has_form = |example: &Example| self.forms.iter().any(|form| example.is_of(form));
        if let Some(stray) = self.examples.iter().find(|example| !has_form(example)) {
            return Err(Error::Invalid(format!(
                "the check has an example of `{}`, but not the form: add it with `form` or \
                 `form_with_select`",
                stray.form_name(),
            )));
        }
        let mut inspection = Inspection::start(session, &self.binds, self.sample_rows).await?;
        inspection.models(&self.models).await?;
        for form in &self.forms {
            inspection.form(form, &self.examples).await?;
        }
        Ok(inspection.finish())
    }
}

impl Default for Check {
    fn default() -> Self {
        Self::new()
    }
}
