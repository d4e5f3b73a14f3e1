//! Forms without a model, on the user's SELECT.

use alo_check::{Cause, Check, Findings};
use alo_core::{Date, Filter, NoModel, QueryForm, Range, Zone, column};
use alo_tests::{Db, db_tests, library};

use super::{assert_fault, assert_sound, run, table_of};

async fn on<F: QueryForm<Model = NoModel, Context = ()>>(db: &Db, select: &str) -> Findings {
    run(db, Check::new().form_with_select::<F>(select)).await
}

#[derive(QueryForm)]
#[alo(tables(b, a))]
struct Joined {
    #[alo(lookup = b__title__icontains)]
    title: Option<String>,
    #[alo(lookup = a__name)]
    author: Option<String>,
    #[alo(lookup = b__price__gte)]
    price: Option<i32>,
    #[alo(lookup = b__published__year)]
    year: Option<i32>,
    #[alo(lookup = a__born__isnull)]
    ageless: Option<bool>,
}

db_tests! {
    async fn a_select_may_have_any_clauses(db) {
        library::load(db).await;
        let from = "FROM book b JOIN author a ON a.id = b.author_id";
        let placeholder = db.pick("?", "$1", "?");
        let selects = [
            format!("SELECT b.id {from}"),
            format!("select COUNT(*), 'from '' (' {from} where b.id > 0 group by a.id order by 1 limit 5;"),
            format!("SELECT b.id {from} AND a.id > {placeholder} WHERE b.id = {placeholder} -- order ("),
            format!("WITH c AS (SELECT 1 AS n FROM genre) SELECT /* from */ (SELECT MAX(n) FROM c) {from} WHERE"),
            format!("SELECT id FROM genre UNION SELECT b.id {from}"),
        ];
        for select in selects {
            let findings = on::<Joined>(db, &select).await;
            assert!(findings.faults().is_empty(), "{select}: {findings}");
        }
        assert_fault(&on::<Joined>(db, "SELECT 1 FROM boook b").await, Cause::Refused, "Joined", "boook");
        assert_fault(&on::<Joined>(db, "DELETE FROM book").await, Cause::Refused, "Joined", "SELECT");
    }

    async fn a_missing_column_is_one_fault_for_all_its_fields(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        struct Form {
            #[alo(lookup = pages__gte)]
            min_pages: Option<i32>,
            #[alo(with = |pages| -> Filter { column::<i32>("pages").lte(*pages) })]
            max_pages: Option<i32>,
        }
        let findings = on::<Form>(db, "SELECT id FROM book").await;
        assert_fault(&findings, Cause::MissingColumn, "Form.min_pages", "`pages`");
        // Only SQLite lets a condition name an output.
        let findings = on::<Form>(db, "SELECT page_count AS pages FROM book").await;
        assert_eq!(findings.faults().len(), db.pick(0, 1, 1), "{findings}");
        assert_sound(&on::<Form>(db, "SELECT 1 FROM (SELECT page_count + 1 AS pages FROM book) b").await);
    }

    async fn an_alias_settles_a_name_that_two_tables_have(db) {
        library::load(db).await;
        #[derive(QueryForm)]
        struct Form { id: Option<i64> }
        let select = "SELECT 1 FROM book b JOIN author a ON a.id = b.author_id";
        assert_fault(&on::<Form>(db, select).await, Cause::MissingColumn, "Form.id", "ambiguous");
        assert_sound(&run(db, Check::new().form_with_select_as::<Form>(select, "b")).await);
    }

    async fn a_date_column_is_a_day_off_west_of_utc(db) {
        table_of(db, "{date}", &["'2024-05-01'"]).await;
        let select = "SELECT id FROM t";
        #[derive(QueryForm)]
        #[alo(zone = "America/New_York")]
        struct West { v: Option<Date> }
        assert_fault(&on::<West>(db, select).await, Cause::Type, "West.v", "column_type = Date");

        #[derive(QueryForm)]
        struct Anywhere { #[alo(lookup = v__month)] month: Option<i32>, #[alo(zone)] tz: Option<Zone> }
        assert_fault(&on::<Anywhere>(db, select).await, Cause::Type, "Anywhere.month", "column_type = Date");

        #[derive(QueryForm)]
        #[alo(zone = "America/New_York")]
        struct Mended { #[alo(column_type = Date)] v: Option<Date> }
        assert_sound(&on::<Mended>(db, select).await);

        #[derive(QueryForm)]
        #[alo(zone = "Asia/Tokyo")]
        struct East { v: Option<Date> }
        assert_sound(&on::<East>(db, select).await);

        table_of(db, "{datetime}", &["'2024-05-01 10:00:00'"]).await;
        assert_sound(&on::<West>(db, select).await);
        assert_fault(&on::<Mended>(db, select).await, Cause::Type, "Mended.v", "column_type = DateTime");
    }

    async fn a_choice_in_another_case_is_found_only_if_the_column_ignores_case(db) {
        #[derive(Clone, Copy, alo_core::Choices)]
        enum Plan { Free }
        #[derive(QueryForm)]
        struct Form { v: Option<Plan> }
        table_of(db, db.pick("TEXT", "TEXT", "TEXT COLLATE utf8mb4_bin"), &["'FREE'"]).await;
        assert_fault(&on::<Form>(db, "SELECT id FROM t").await, Cause::Choices, "Form.v", "FREE");
        table_of(db, db.pick("TEXT COLLATE NOCASE", "TEXT", "TEXT COLLATE utf8mb4_general_ci"), &["'FREE'"]).await;
        assert_eq!(on::<Form>(db, "SELECT id FROM t").await.faults().len(), db.pick(0, 1, 0));
        db.execute("ALTER TABLE t RENAME COLUMN v TO w").await;
        assert_fault(&on::<Form>(db, "SELECT id FROM t").await, Cause::MissingColumn, "Form.v", "`v`");
    }

    async fn types_and_storage_are_checked_without_a_model(db) {
        table_of(db, "BIGINT", &["1714557600"]).await;
        let select = "SELECT id FROM t";
        #[derive(QueryForm)]
        struct Guessing { v: Option<Range<Date>> }
        assert_fault(&on::<Guessing>(db, select).await, Cause::Storage, "Guessing.v", "stored = unix_seconds");

        #[derive(QueryForm)]
        struct Told { #[alo(stored = unix_seconds)] v: Option<Range<Date>> }
        assert_sound(&on::<Told>(db, select).await);

        #[derive(QueryForm)]
        #[alo(context = String)]
        struct Fixed { #[alo(value = context.clone())] v: String }
        let findings = run(db, Check::new().form_with_select::<Fixed>(select)).await;
        assert_fault(&findings, Cause::Type, "Fixed.v", "`i64`");
    }
}
