//! Tables, columns, types, NULLs, keys and choices.

use alo_check::{Cause, Check};
use alo_core::{Choices, Date, Decimal, Model};
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use super::{assert_fault, assert_sound, field, of, run, table_of};

#[derive(Clone, Copy, Choices)]
enum Plan {
    Free,
    ProPlus,
}

#[derive(Clone, Copy, Choices)]
#[alo(integer)]
enum Level {
    Low = 1,
    High = 5,
}

db_tests! {
    async fn a_sound_library_has_no_faults_or_doubts(db) {
        library::load(db).await;
        let findings = of::<Book>(db).await;
        assert_sound(&findings);
        assert_eq!(findings.doubts(), []);
        assert!(findings.into_result().is_ok());
    }

    async fn a_missing_table_is_one_fault(db) {
        db.execute("CREATE TABLE books (id {id})").await;
        #[derive(Model)]
        struct Book { id: i64, title: String }
        let findings = of::<Book>(db).await;
        assert_fault(&findings, Cause::MissingTable, "Book", r#"table = "books""#);
        assert!(format!("{:?}", findings.into_result().unwrap_err()).contains("no table or view `book`"));

        #[derive(Model)]
        #[alo(table = "nowhere.books")]
        struct Elsewhere { id: i64 }
        assert_fault(&of::<Elsewhere>(db).await, Cause::MissingTable, "Elsewhere", "nowhere.books");
    }

    async fn a_missing_column_names_the_nearest(db) {
        db.execute("CREATE TABLE t (id {id}, title {text})").await;
        #[derive(Model)]
        struct T { id: i64, titel: String }
        assert_fault(&of::<T>(db).await, Cause::MissingColumn, "T.titel", r#"column = "title""#);

        #[derive(Model)]
        #[alo(table = "t")]
        struct NoKey { #[alo(primary_key)] tid: i64, ctime: i64 }
        let findings = of::<NoKey>(db).await;
        let [key, other] = findings.faults() else { panic!("{findings}") };
        assert!(key.remedy().contains(r#""id""#) && other.found().ends_with("It has `id`, `title`."), "{findings}");

        #[derive(Model)]
        #[alo(table = "t")]
        struct Upper { id: i64, #[alo(column = "TITLE")] title: Option<String> }
        assert_eq!(of::<Upper>(db).await.faults().len(), db.pick(0, 1, 0));
    }

    async fn a_type_that_does_not_fit_is_found_with_and_without_rows(db) {
        for values in [&[][..], &["'a'", "NULL"]] {
            table_of(db, "VARCHAR(9)", values).await;
            assert_fault(&field!(db, v: Option<i64>), Cause::Type, "T.v", "`String`");
            assert_fault(&field!(db, v: Option<bool>), Cause::Type, "T.v", "`String`");
            assert_sound(&field!(db, v: Option<String>));
        }
        for values in [&[][..], &["7"]] {
            table_of(db, "BIGINT", values).await;
            assert_fault(&field!(db, v: Option<String>), Cause::Type, "T.v", "`i64`");
            assert_fault(&field!(db, v: Option<Date>), Cause::Type, "T.v", "`i64`");
            assert_sound(&field!(db, v: Option<i64>));
            assert_sound(&field!(db, #[alo(opaque)] v: Option<Vec<u8>>));
        }
        table_of(db, "{datetime}", &["'2024-05-01 10:00:00'"]).await;
        assert_fault(&field!(db, v: Option<Date>), Cause::Type, "T.v", "DateTime");
        table_of(db, "NUMERIC(9, 2)", &["1.5", "2"]).await;
        assert_fault(&field!(db, v: Option<f64>), Cause::Type, "T.v", "`Decimal`");
        assert_sound(&field!(db, v: Option<Decimal>));
    }

    async fn what_sqlx_cannot_fetch_does_not_fit(db: postgres, mysql) {
        table_of(db, db.pick("", "integer", "INT UNSIGNED"), &[]).await;
        assert_fault(&field!(db, v: Option<i64>), Cause::Type, "T.v", db.pick("", "`i32`", "`u32`"));
        table_of(db, db.pick("", "timestamptz", "TIMESTAMP NULL"), &[]).await;
        assert_fault(&field!(db, v: Option<chrono::NaiveDateTime>), Cause::Type, "T.v", "DateTime<Utc>");
        assert_sound(&field!(db, v: Option<chrono::DateTime<chrono::Utc>>));
    }

    async fn a_value_beyond_the_fields_range_does_not_fit(db: sqlite, mysql) {
        table_of(db, "BIGINT", &["2147483647"]).await;
        assert_sound(&field!(db, v: Option<i32>));
        db.execute("INSERT INTO t VALUES (9, 2147483648)").await;
        assert_fault(&field!(db, v: Option<i32>), Cause::Type, "T.v", "2147483648");
    }

    async fn odd_types_that_sqlx_fetches_are_sound(db: postgres, mysql) {
        db.execute(db.pick("", "CREATE DOMAIN a AS int4; CREATE DOMAIN b AS a NOT NULL", "DO 0")).await;
        table_of(db, db.pick("", "b", "MEDIUMINT NOT NULL"), &["7"]).await;
        let findings = field!(db, v: i32);
        assert_eq!((findings.faults(), findings.doubts()), (&[][..], &[][..]));
        table_of(db, db.pick("", "char(5)", "SET('a', 'b')"), &["'a'"]).await;
        assert_sound(&field!(db, v: Option<String>));
        table_of(db, db.pick("", r#""char""#, "TINYINT"), &["'7'"]).await;
        assert_sound(&field!(db, v: Option<i8>));
        table_of(db, db.pick("", "boolean", "BIT(1)"), &["TRUE"]).await;
        assert_sound(&field!(db, v: Option<bool>));
    }

    async fn one_stray_value_on_sqlite_is_found(db: sqlite) {
        table_of(db, "INTEGER", &["1", "''", "3"]).await;
        assert_fault(&field!(db, v: Option<i64>), Cause::Type, "T.v", "UPDATE");
        table_of(db, "DATE", &["'2024-02-29'", "'2024-3-1'"]).await;
        assert_fault(&field!(db, v: Option<Date>), Cause::Type, "T.v", "2024-3-1");
        table_of(db, "", &["CAST(x'ff' AS TEXT)"]).await;
        assert_fault(&field!(db, v: Option<i64>), Cause::Type, "T.v", "`String`");
    }

    async fn nulls_are_a_fault_and_room_for_them_a_doubt(db) {
        table_of(db, "BIGINT", &["1"]).await;
        let findings = field!(db, v: i64);
        assert_sound(&findings);
        assert_eq!(findings.doubts()[0].cause(), Cause::Null);
        db.execute("INSERT INTO t VALUES (9, NULL)").await;
        assert_fault(&field!(db, v: i64), Cause::Null, "T.v", "`Option`");
    }

    async fn a_zero_date_is_a_null(db: mysql) {
        table_of(db, "DATE NOT NULL", &[]).await;
        db.execute("SET sql_mode = ''; INSERT INTO t VALUES (1, '0000-00-00')").await;
        assert_fault(&field!(db, v: Date), Cause::Null, "T.v", "0000-00-00");
    }

    async fn a_key_must_tell_rows_apart(db) {
        db.execute(
            "CREATE TABLE t (film BIGINT, actor BIGINT, fee BIGINT NOT NULL, PRIMARY KEY (film, actor));
             INSERT INTO t VALUES (1, 1, 5), (1, 2, 6)",
        ).await;
        #[derive(Model)]
        #[alo(table = "t")]
        struct Half { #[alo(primary_key)] film: i64 }
        assert_fault(&of::<Half>(db).await, Cause::NotUnique, "Half.film", "`film`, `actor`");

        #[derive(Model)]
        #[alo(table = "t")]
        struct Whole { #[alo(primary_key)] actor: i64, #[alo(primary_key)] film: i64 }
        assert_eq!(of::<Whole>(db).await.to_string(), "No faults.");

        #[derive(Model)]
        #[alo(table = "t")]
        struct ByLuck { #[alo(primary_key)] fee: i64 }
        let findings = of::<ByLuck>(db).await;
        assert_sound(&findings);
        assert_eq!(findings.doubts()[0].cause(), Cause::NotUnique);
    }

    async fn a_partial_index_does_not_make_a_key_unique(db: sqlite, postgres) {
        db.execute(
            "CREATE TABLE t (id BIGINT NOT NULL, live BOOLEAN); CREATE UNIQUE INDEX one ON t (id) WHERE live;
             INSERT INTO t VALUES (1, TRUE), (1, FALSE)",
        ).await;
        #[derive(Model)]
        struct T { id: i64 }
        assert_fault(&of::<T>(db).await, Cause::NotUnique, "T.id", r#""1""#);
    }

    async fn a_view_is_judged_by_its_rows(db) {
        library::load(db).await;
        db.execute(
            "CREATE VIEW rated AS SELECT b.id, b.title, r.id AS review_id
             FROM book b LEFT JOIN review r ON r.book_id = b.id;
             CREATE VIEW titled AS SELECT id, title FROM book",
        ).await;
        #[derive(Model)]
        struct Titled { id: i64, title: String }
        assert_eq!(of::<Titled>(db).await.to_string(), "No faults.");

        #[derive(Model)]
        struct Rated { id: i64, title: String, review_id: i64 }
        let findings = of::<Rated>(db).await;
        let causes: Vec<Cause> = findings.faults().iter().map(|fault| fault.cause()).collect();
        assert_eq!(causes, [Cause::Null, Cause::NotUnique], "{findings}");
    }

    async fn stored_values_that_an_enum_lacks_are_one_fault(db) {
        table_of(db, "{text}", &["'free'", "'pro_plus'", "NULL"]).await;
        assert_sound(&field!(db, v: Option<Plan>));
        assert_fault(&field!(db, v: Option<Level>), Cause::Type, "T.v", "integer");
        table_of(db, "{text}", &["'free'", "'ProPlus'", "'gold'"]).await;
        assert_fault(&field!(db, v: Option<Plan>), Cause::Choices, "T.v", r#"rename = "ProPlus""#);
        table_of(db, "INTEGER", &["1", "3"]).await;
        assert_fault(&field!(db, v: Option<Level>), Cause::Choices, "T.v", "= 3");
        assert_fault(&field!(db, v: Option<Plan>), Cause::Type, "T.v", "#[alo(integer)]");
    }

    async fn the_labels_of_an_enum_type_count_without_rows(db: postgres, mysql) {
        let types = "CREATE TYPE more AS ENUM ('free', 'pro_plus', 'it''s'); CREATE TYPE other AS ENUM ('free', 'pro-plus')";
        db.execute(db.pick("", types, "DO 0")).await;
        table_of(db, db.pick("", "more", "ENUM('free', 'pro_plus', 'it''s')"), &[]).await;
        let findings = field!(db, v: Option<Plan>);
        assert_sound(&findings);
        assert!(findings.doubts()[0].found().contains(r#""it's""#), "{findings}");
        table_of(db, db.pick("", "other", "ENUM('free', 'pro-plus')"), &[]).await;
        assert_fault(&field!(db, v: Option<Plan>), Cause::Choices, "T.v", r#"rename = "pro-plus""#);
    }

    async fn a_large_table_is_sampled_at_both_ends(db) {
        let values: Vec<String> = (0..30).map(|id| format!("({id}, 1)")).collect();
        table_of(db, "BIGINT", &[]).await;
        db.execute(&format!("INSERT INTO t VALUES {}", values.join(", "))).await;
        #[derive(Model)]
        struct T { id: i64, v: i64 }
        let sampling = || Check::new().model::<T>().sample_rows(5);

        db.execute("UPDATE t SET v = NULL WHERE id = 15").await;
        assert_sound(&run(db, sampling()).await);
        assert_fault(&of::<T>(db).await, Cause::Null, "T.v", "NULLs");
        db.execute("UPDATE t SET v = NULL WHERE id = 29").await;
        assert_fault(&run(db, sampling()).await, Cause::Null, "T.v", "NULLs");
    }
}
