//! Reports in the user's own database.

use alo_core::rows::{Change, Rows};
use alo_core::{Backend, Dialect, Error, Errors, Filter, Model, Problem, Value};
use sqlx::{Encode, Executor, Type};

use crate::label::check_label;
use crate::{Catalog, Definition, Report};

const LONGEST_NAME: usize = 200;
/// MySQL can index this many characters, at four bytes each.
const LONGEST_OWNER: usize = 190;

#[derive(Clone, Debug, PartialEq, Model)]
#[alo(table = "alo_report")]
struct Stored {
    id: String,
    owner: String,
    name: String,
    definition: String,
}

/// A [`Definition`] with a name, an owner and an id that never changes, in the table `alo_report`.
///
/// Nothing of its author's rights is saved: it runs with the [`Catalog`] of whoever opens it.
///
/// ```
/// # #[cfg(feature = "sqlite")]
/// # async fn run(pool: sqlx::SqlitePool, catalog: alo_report::Catalog) -> Result<(), alo_report::Error> {
/// use alo_report::{Definition, Pick, SavedReport};
///
/// SavedReport::create_table(&pool).await?;
/// let definition = Definition::new("invoices").with_column(Pick::count());
/// let saved = SavedReport::new("user:7", "All invoices", &definition)?;
/// saved.insert(&pool).await?;
///
/// if let Some(again) = SavedReport::find(saved.id(), &pool).await? {
///     let rows = again.report(&catalog)?.fetch_all(&pool).await?;
/// }
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SavedReport(Stored);

impl SavedReport {
    /// A report with a new random id, which is not stored until it is [inserted](Self::insert).
    ///
    /// # Errors
    ///
    /// Under `owner` or `name`: blank, several lines, or over 190 and 200 characters.
    pub fn new(owner: &str, name: &str, definition: &Definition) -> Result<Self, Errors> {
        check_label(owner, LONGEST_OWNER).map_err(|problem| Errors::on("owner", problem))?;
        let mut saved = Self(Stored {
            id: uuid::Uuid::new_v4().to_string(),
            owner: owner.to_owned(),
            name: String::new(),
            definition: String::new(),
        });
        saved.edit(name, definition)?;
        Ok(saved)
    }

    /// Gives it another name and definition, which [`update`](Self::update) stores.
    ///
    /// # Errors
    ///
    /// Under `name`, as for [`new`](Self::new).
    pub fn edit(&mut self, name: &str, definition: &Definition) -> Result<(), Errors> {
        let name = name.trim();
        check_label(name, LONGEST_NAME).map_err(|problem| Errors::on("name", problem))?;
        self.0.name = name.to_owned();
        self.0.definition = definition.to_json();
        Ok(())
    }

    /// A UUID, as text.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// Whatever your app calls the user who saved it. It is compared exactly.
    pub fn owner(&self) -> &str {
        &self.0.owner
    }

    /// Its name, which need not be unique.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What was saved, whether or not it can still be run.
    ///
    /// # Errors
    ///
    /// Those of [`Definition::from_json`].
    pub fn definition(&self) -> Result<Definition, Problem> {
        Definition::from_json(&self.0.definition)
    }

    /// Checks it against what one user may see now. If that fails, it stays saved as it is.
    ///
    /// # Errors
    ///
    /// Those of [`Catalog::report`], or under `definition` those of [`Definition::from_json`].
    pub fn report(&self, catalog: &Catalog) -> Result<Report, Errors> {
        catalog.report(&self.definition().map_err(|problem| Errors::on("definition", problem))?)
    }

    /// The statement that makes the table if it is missing, for your own migrations.
    pub fn schema(dialect: Dialect) -> &'static str {
        match dialect {
            // The owner is binary, since a text column would take `ann` and `Ann ` for one.
            Dialect::MySql => {
                "CREATE TABLE IF NOT EXISTS alo_report (id VARBINARY(36) PRIMARY KEY, \
                 owner VARBINARY(760) NOT NULL, name VARCHAR(200) NOT NULL, \
                 definition LONGTEXT NOT NULL, UNIQUE (owner, id)) CHARACTER SET utf8mb4"
            }
            _ => {
                "CREATE TABLE IF NOT EXISTS alo_report (id TEXT NOT NULL PRIMARY KEY, \
                 owner TEXT NOT NULL, name TEXT NOT NULL, definition TEXT NOT NULL, \
                 UNIQUE (owner, id))"
            }
        }
    }

    /// Runs [`schema`](Self::schema).
    pub fn create_table<'c, E>(executor: E) -> impl Future<Output = Result<(), Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let statement = sqlx::query(Self::schema(E::Database::DIALECT));
        async { Ok(statement.execute(executor).await.map(drop)?) }
    }

    /// Stores a new report.
    pub fn insert<'c, E>(&self, executor: E) -> impl Future<Output = Result<(), Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        String: for<'q> Encode<'q, E::Database> + Type<E::Database>,
    {
        let sql = match E::Database::DIALECT {
            Dialect::MySql => {
                "INSERT INTO alo_report (id, owner, name, definition) VALUES (?, ?, ?, ?)"
            }
            _ => "INSERT INTO alo_report (id, owner, name, definition) VALUES ($1, $2, $3, $4)",
        };
        let Stored { id, owner, name, definition } = self.0.clone();
        let statement = sqlx::query(sql).bind(id).bind(owner).bind(name).bind(definition);
        async { Ok(statement.execute(executor).await.map(drop)?) }
    }

    /// Stores its edits, and says whether it was still there.
    pub fn update<'c, E>(&self, executor: E) -> impl Future<Output = Result<bool, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let row = Rows::from(Stored::find(&self.0.id));
        let fields = Stored::fields();
        let changes = [
            Change::set(fields.name(), &self.0.name),
            Change::set(fields.definition(), &self.0.definition),
        ];
        async move { Ok(row.update(&changes, executor).await? > 0) }
    }

    /// Removes it, and says whether it was still there.
    pub fn delete<'c, E>(&self, executor: E) -> impl Future<Output = Result<bool, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let row = Rows::from(Stored::find(&self.0.id));
        async move { Ok(row.delete(executor).await? > 0) }
    }

    /// The report with this id, whoever owns it. Check [`owner`](Self::owner) before you change it.
    pub fn find<'c, E>(
        id: &str,
        executor: E,
    ) -> impl Future<Output = Result<Option<Self>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let id = uuid::Uuid::try_parse(id).ok().map(|id| id.to_string());
        let found = fetch(Stored::fields().id().is_in(id), executor);
        async { Ok(found.await?.pop()) }
    }

    /// One owner's reports, by name.
    pub fn owned_by<'c, E>(
        owner: &str,
        executor: E,
    ) -> impl Future<Output = Result<Vec<Self>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        // PostgreSQL would fail on a NUL, and no report can have such an owner.
        let owner = check_label(owner, LONGEST_OWNER).ok().map(|()| owner.to_owned());
        fetch(Stored::fields().owner().is_in(owner), executor)
    }
}

async fn fetch<'c, E>(filter: Filter<Stored>, executor: E) -> Result<Vec<SavedReport>, Error>
where
    E: Executor<'c, Database: Backend>,
{
    let fields = Stored::fields();
    let rows = Rows::from(Stored::query().filter(filter).order_by(fields.name().asc()));
    let columns = [fields.id(), fields.owner(), fields.name(), fields.definition()];
    let rows = columns.into_iter().fold(rows, Rows::select);
    let read = |row: Vec<Value>| {
        let [id, owner, name, definition] = std::array::from_fn(|index| row[index].to_string());
        SavedReport(Stored { id, owner, name, definition })
    };
    Ok(rows.fetch_all(executor).await?.into_iter().map(read).collect())
}
