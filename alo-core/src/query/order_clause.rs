use smallvec::SmallVec;

use super::sort_key::until_unique;
use super::{Cursor, Paging, SortKeys};
use crate::schema::Table;
use crate::sql::{Alias, Direction, Writer};
use crate::tree::{Expr, Path};
use crate::{Dialect, Error, Scope, Statement};

/// A form's order and page on their way into your own SQL: `ORDER BY`, `LIMIT` and `OFFSET`.
///
/// [`QueryForm::order_clause`](crate::QueryForm::order_clause) gives it. A model's columns are
/// written after its table's name, or after the [`alias`](Self::alias).
///
/// ```
/// use alo_core::{Dialect, Paging, QueryForm, Sort};
///
/// #[derive(QueryForm)]
/// #[alo(tables(b))]
/// struct Form {
///     #[alo(sort(pages = b__pages), unique = b__id)]
///     sort: Sort,
///     paging: Paging,
/// }
///
/// let order = Form::parse("sort=-pages")?.order_clause();
/// assert_eq!(
///     order.statement(Dialect::Postgres)?.sql(),
///     r#" ORDER BY "b"."pages" DESC NULLS LAST, "b"."id" DESC LIMIT 25"#,
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a clause does nothing until it is pushed"]
pub struct OrderClause<'a> {
    pub(crate) order: SortKeys,
    /// The columns that tell all rows apart.
    pub(crate) unique: SmallVec<[Expr; 1]>,
    pub(crate) paging: Option<Paging>,
    #[cfg_attr(not(feature = "_sqlx"), allow(dead_code, reason = "only a fetched page reads it"))]
    pub(crate) count_bound: Option<u64>,
    alias: Alias<'a>,
    scope: Option<&'a Scope>,
}

impl<'a> OrderClause<'a> {
    pub(crate) fn new(table: Option<&'static Table>) -> Self {
        let key_columns = table.into_iter().flat_map(Table::key_columns);
        Self {
            order: SortKeys::new(),
            unique: key_columns.map(|key| Expr::column(Path::new(), key)).collect(),
            paging: None,
            count_bound: None,
            alias: table.map_or(Alias::Unnamed, Alias::Table),
            scope: None,
        }
    }

    /// What your SQL calls the table. It is quoted, so on PostgreSQL write it in lower case.
    pub fn alias(self, alias: &'a str) -> Self {
        Self { alias: Alias::Given(alias), ..self }
    }

    /// Hides the related rows outside `scope` from the sort keys that follow a relation.
    pub fn scope(self, scope: &'a Scope) -> Self {
        Self { scope: Some(scope), ..self }
    }

    /// The columns that break ties: those in `unique`, or the model's primary key.
    pub fn unique_columns(&self) -> &[Expr] {
        &self.unique
    }

    /// The text, which starts with a space. It is empty if there is no order and no page.
    pub fn statement(&self, dialect: Dialect) -> Result<Statement<'_>, Error> {
        let mut out = self.ordered(dialect, 0);
        self.limit_to_page(&mut out);
        out.finish()
    }

    /// Adds the clause to your SQL. If that fails, the builder is as it was.
    #[cfg(feature = "_sqlx")]
    pub fn push<DB: crate::Backend>(
        &self,
        builder: &mut sqlx::QueryBuilder<DB>,
    ) -> Result<(), Error> {
        crate::backend::append(builder, |bound_before| {
            let mut out = self.ordered(DB::DIALECT, bound_before);
            self.limit_to_page(&mut out);
            out.finish()
        })
    }

    /// A statement that has the `ORDER BY`, after so many values of the user's own.
    pub(super) fn ordered(&self, dialect: Dialect, bound_before: usize) -> Writer<'_> {
        let mut out = Writer::new(dialect, self.scope).after_binds(bound_before);
        let keys = || until_unique(&self.order, &self.unique);
        // As in alo's own SELECT, a cursor for another order stands for the start.
        let cursor = self.paging.as_ref().and_then(Paging::cursor);
        if cursor.is_some_and(|cursor| cursor.order == Cursor::fingerprint(keys())) {
            let reason = "your own SQL cannot go on from a cursor; declare `paging(numbered)`";
            out.invalid(reason.to_owned());
        }
        let mut terms = Vec::new();
        for (expr, direction) in keys() {
            let never_null = direction.never_null || self.unique.contains(expr);
            terms.push(out.own_order_term(self.alias, expr, Direction { never_null, ..direction }));
        }
        out.order_by(&terms);
        out
    }

    fn limit_to_page(&self, out: &mut Writer<'_>) {
        if let Some(paging) = &self.paging {
            out.limit_and_offset(Some(paging.per_page().into()), paging.offset());
        }
    }
}
