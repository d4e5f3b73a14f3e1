//! Hands a statement to sqlx.

use sqlx::query::Query;
use sqlx::{AssertSqlSafe, Database, Executor};

use super::{Backend, encode};
use crate::unnamed::is_persistent;
use crate::{Error, Statement};

pub(crate) fn prepare<DB: Backend>(
    statement: Result<Statement<'_>, Error>,
) -> Result<Query<'static, DB, DB::Arguments>, Error> {
    Ok(query_of(encode::<DB>(statement?)?))
}

/// The one place where our text is handed to sqlx. A filter's values are never in it.
pub(crate) fn query_of<DB: Backend>(
    (sql, arguments): (String, DB::Arguments),
) -> Query<'static, DB, DB::Arguments> {
    sqlx::query_with(AssertSqlSafe(sql), arguments).persistent(is_persistent())
}

pub(crate) fn fetch_rows<'c, E: Executor<'c, Database: Backend>>(
    executor: E,
    statement: Result<Statement<'_>, Error>,
) -> impl Future<Output = Result<Vec<<E::Database as Database>::Row>, Error>> + Send {
    let query = prepare(statement);
    async { Ok(query?.fetch_all(executor).await?) }
}
