//! alo-check, against schemas with one mistake each and against sound ones.
#![allow(dead_code, reason = "the models are only described, and never fetched")]

mod advice;
mod computed;
mod forms;
mod json;
mod models;
mod own_sql;
mod relations;
mod running;
mod search;
mod storage;

use alo_check::{Cause, Check, Finding, Findings};
use alo_core::Model;
use alo_tests::{Db, with_pool};
use sqlx::AssertSqlSafe;

async fn run(db: &Db, check: Check) -> Findings {
    with_pool!(db, |pool| check.run(pool).await).unwrap()
}

async fn of<M: Model>(db: &Db) -> Findings {
    run(db, Check::new().model::<M>()).await
}

#[track_caller]
fn assert_sound(findings: &Findings) {
    assert!(findings.faults().is_empty(), "{findings}");
}

/// There is one fault, of this cause and in this field, and it says `words`.
#[track_caller]
fn assert_fault(findings: &Findings, cause: Cause, field: &str, words: &str) {
    let [fault] = findings.faults() else { panic!("expected one fault in {field}: {findings}") };
    assert_eq!((fault.cause(), fault.field()), (cause, field), "{findings}");
    assert!(fault.to_string().contains(words), "expected `{words}`: {findings}");
}

fn fields(findings: &Findings) -> Vec<&str> {
    findings.advice().iter().map(|advice| advice.field()).collect()
}

/// Runs the advice, after which there must be none. Gives the findings from before.
async fn follow(db: &Db, check: Check) -> Findings {
    let findings = run(db, check.clone()).await;
    assert_sound(&findings);
    for advice in findings.advice() {
        mend(db, advice).await;
    }
    assert_eq!(run(db, check).await.advice(), []);
    findings
}

async fn mend(db: &Db, finding: &Finding) {
    let statement = sqlx::raw_sql(AssertSqlSafe(finding.remedy()));
    let outcome = with_pool!(db, |pool| statement.execute(pool).await.map(drop));
    outcome.unwrap_or_else(|error| panic!("{finding}: {error}"));
}

/// Makes `t (id, v)` anew, with these values in `v`.
async fn table_of(db: &Db, column_type: &str, values: &[&str]) {
    db.execute(&format!("DROP TABLE IF EXISTS t; CREATE TABLE t (id {{id}}, v {column_type})"))
        .await;
    for (id, value) in values.iter().enumerate() {
        db.execute(&format!("INSERT INTO t VALUES ({id}, {value})")).await;
    }
}

/// The findings for a model of `t` whose field `v` is declared so.
macro_rules! field {
    ($db:expr, $(#[$option:meta])* v: $($ty:tt)+) => {{
        #[derive(alo_core::Model)]
        struct T {
            id: i64,
            $(#[$option])*
            v: $($ty)+,
        }
        $crate::check::of::<T>($db).await
    }};
}

use field;
