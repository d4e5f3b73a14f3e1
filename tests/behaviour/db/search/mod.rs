//! Searches that forgive accents, and full text.

mod accents;
mod full_text;
mod random;

use alo_core::Model;
use alo_tests::{Db, with_pool};
use sqlx::AssertSqlSafe;

/// Runs the DDL of the model's first full text.
async fn index<M: Model>(db: &Db) {
    let table = M::table();
    for statement in table.full_texts()[0].ddl(table.sql_name(), db.dialect()) {
        let sql = sqlx::raw_sql(AssertSqlSafe(statement.clone()));
        let outcome = with_pool!(db, |pool| sql.execute(pool).await.map(drop));
        outcome.unwrap_or_else(|error| panic!("{error}\n{statement}"));
    }
}

/// The rows of an INSERT, with ids from 1.
fn numbered<S: AsRef<str>>(texts: &[S]) -> String {
    let row = |(id, text): (i64, &S)| format!("({id}, '{}')", text.as_ref().replace('\'', "''"));
    (1..).zip(texts).map(row).collect::<Vec<_>>().join(", ")
}
