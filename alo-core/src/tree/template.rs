use crate::Dialect;

/// Your own SQL for an operator or a transform.
///
/// `{}` stands for the column and `{value}` for the bound value. Write no placeholder yourself.
/// `{{}}` stands for the two characters `{}`, and every other brace for itself.
///
/// ```
/// use alo_core::{SqlTemplate, column};
///
/// const MULTIPLE_OF: SqlTemplate = SqlTemplate::new("multiple_of", "{} % {value} = 0");
///
/// let even = column::<i32>("pages").sql_operator(&MULTIPLE_OF, &2);
/// assert_eq!(even.to_string(), "pages__multiple_of: 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SqlTemplate {
    name: &'static str,
    by_dialect: [&'static str; 3],
}

impl SqlTemplate {
    /// The same SQL on every database. `name` stands for it in parameters and JSON.
    pub const fn new(name: &'static str, sql: &'static str) -> Self {
        Self { name, by_dialect: [sql; 3] }
    }

    /// Other SQL on one database.
    #[must_use]
    pub const fn on(mut self, dialect: Dialect, sql: &'static str) -> Self {
        self.by_dialect[dialect as usize] = sql;
        self
    }

    /// Its name in parameters and JSON.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn sql(&self, dialect: Dialect) -> &'static str {
        self.by_dialect[dialect as usize]
    }
}
