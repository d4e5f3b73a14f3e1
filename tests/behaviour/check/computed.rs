//! Models on a SELECT, computed columns, sums, and the sort keys of the user's own SQL.

use alo_check::{Cause, Check};
use alo_core::{Date, Decimal, Model, QueryForm, Range, Sort};
use alo_tests::{Db, db_tests, with_pool};

use super::{assert_fault, assert_sound, fields, follow, of, run};

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE shop (id {id}, name {text} NOT NULL);
         CREATE TABLE sale (id {id}, shop_id BIGINT NOT NULL, cents BIGINT NOT NULL, quantity BIGINT);
         CREATE INDEX sale_shop ON sale (shop_id);
         INSERT INTO shop VALUES (1, 'north'), (2, 'south');
         INSERT INTO sale VALUES (1, 2, 100, 5), (2, 2, 300, NULL)",
    )
    .await;
}

#[derive(Model)]
#[alo(
    select = "SELECT s.id, s.name, COUNT(x.id) AS sold, s.id = {viewer} AS is_own \
              FROM shop s LEFT JOIN sale x ON x.shop_id = s.id \
              WHERE s.name <> {hidden} AND {today} IS NOT NULL GROUP BY s.id, s.name",
    binds(viewer: i64, hidden: String, today: Date)
)]
#[alo(has_many(sales: Sale, key = shop_id))]
struct Summary {
    id: i64,
    name: String,
    sold: i64,
    is_own: bool,
}

#[derive(Model)]
#[alo(belongs_to(summary: Summary, key = shop_id))]
struct Sale {
    id: i64,
    shop_id: i64,
    cents: i64,
    quantity: Option<i64>,
    #[alo(sql = "{cents} * {quantity}")]
    total: Option<i64>,
    #[alo(sql = "(SELECT name FROM shop WHERE shop.id = {shop_id})")]
    shop_name: Option<String>,
}

/// The findings for a model of `sale` with this computed field `v`.
macro_rules! computed {
    ($db:expr, $sql:literal, $($ty:tt)+) => {{
        #[derive(Model)]
        #[alo(table = "sale")]
        struct T {
            id: i64,
            quantity: Option<i64>,
            #[alo(sql = $sql)]
            v: $($ty)+,
        }
        of::<T>($db).await
    }};
}

/// The findings for a model of `id` and `name` on this SELECT.
macro_rules! selected {
    ($db:expr, $select:literal) => {{
        #[derive(Model)]
        #[alo(select = $select)]
        struct T {
            id: i64,
            name: String,
        }
        of::<T>($db).await
    }};
}

db_tests! {
    async fn a_sound_select_with_binds_and_sums_has_no_findings(db) {
        load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Summary)]
        struct Form {
            sold: Option<Range<i64>>,
            is_own: Option<bool>,
            #[alo(lookup = sales__total__sum__gte)]
            least: Option<i64>,
            #[alo(lookup = sales__cents__average__lt)]
            below: Option<Decimal>,
            #[alo(sort(sold, name, dearest = sales__cents__max))]
            sort: Sort,
        }
        assert_eq!(run(db, Check::new().form::<Form>()).await.to_string(), "No faults.");
    }

    async fn a_select_is_held_to_its_fields(db) {
        load(db).await;
        assert_fault(&selected!(db, "SELECT id, name FROM shopp"), Cause::Refused, "T", "shopp");
        let renamed = selected!(db, "SELECT id, name AS names FROM shop");
        assert_fault(&renamed, Cause::MissingColumn, "T.name", "names");
        let number = selected!(db, "SELECT id, id + 1 AS name FROM shop");
        assert_fault(&number, Cause::Type, "T.name", "`i64`");
        let outer = selected!(db, "SELECT x.id, s.name FROM sale x LEFT JOIN shop s ON s.id = 9");
        assert_fault(&outer, Cause::Null, "T.name", "holds NULLs");
        let repeated = selected!(db, "SELECT s.id, s.name FROM shop s JOIN sale x ON x.shop_id = s.id");
        assert_fault(&repeated, Cause::NotUnique, "T.id", "Several rows");
    }

    async fn a_given_bind_decides_which_rows_are_read(db) {
        load(db).await;
        #[derive(Model)]
        #[alo(select = "SELECT id, quantity FROM sale WHERE shop_id = {shop}", binds(shop: i64))]
        struct T { id: i64, quantity: i64 }
        let check = Check::new().model::<T>();
        assert_sound(&run(db, check.clone()).await);
        assert_fault(&run(db, check.clone().bind("shop", 2)).await, Cause::Null, "T.quantity", "NULL");
        let stray = check.bind("shopp", 2);
        assert!(with_pool!(db, |pool| stray.run(pool).await).is_err());
    }

    async fn a_made_up_bind_that_is_refused_is_no_fault(db: postgres) {
        #[derive(Model)]
        #[alo(select = "SELECT {number}::int8 AS id", binds(number: String))]
        struct T { id: i64 }
        let findings = of::<T>(db).await;
        assert_sound(&findings);
        assert_eq!(findings.doubts()[0].cause(), Cause::Untried);
    }

    async fn a_computed_column_is_held_to_its_field(db) {
        load(db).await;
        assert_fault(&computed!(db, "nosuch({id})", i64), Cause::Refused, "T.v", "nosuch");
        assert_fault(&computed!(db, "{quantity} + 1", i64), Cause::Null, "T.v", "holds NULLs");
        assert_fault(&computed!(db, "{id} + 1", String), Cause::Type, "T.v", "`i64`");
        db.execute("ALTER TABLE sale DROP COLUMN quantity").await;
        let lacking = computed!(db, "{quantity} + 1", Option<i64>);
        assert_fault(&lacking, Cause::MissingColumn, "T.quantity", "quantity");
    }

    async fn an_expression_needs_an_index_of_its_own(db) {
        load(db).await;
        #[derive(QueryForm)]
        #[alo(model = Sale)]
        struct Sales { total: Option<Range<i64>>, shop_name: Option<String>, #[alo(sort(total))] sort: Sort }
        #[derive(Model)]
        struct Shop { id: i64, name: String }
        #[derive(QueryForm)]
        #[alo(model = Shop)]
        struct Shops { #[alo(sort(name = name__lower))] sort: Sort }
        let findings = follow(db, Check::new().form::<Sales>().form::<Shops>()).await;
        let both = &["Sales.total", "Shops.sort"][..];
        assert_eq!(fields(&findings), db.pick(both, both, &[]), "{findings}");
    }

    async fn the_sort_keys_of_a_form_without_a_model_are_tried(db) {
        load(db).await;
        const SELECT: &str = "SELECT s.name, COUNT(*) AS sold FROM shop s \
                              JOIN sale x ON x.shop_id = s.id GROUP BY s.id, s.name ORDER BY 1";
        #[derive(QueryForm)]
        #[alo(tables(s))]
        struct Sound { #[alo(sort(sold, name = s__name), unique = s__id)] sort: Sort }
        let findings = follow(db, Check::new().form_with_select::<Sound>(SELECT)).await;
        assert_eq!(fields(&findings), ["Sound.sort"], "{findings}");

        #[derive(QueryForm)]
        #[alo(tables(s))]
        struct Misspelt { #[alo(sort(name = s__nmae), unique = s__id)] sort: Sort }
        let findings = run(db, Check::new().form_with_select::<Misspelt>(SELECT)).await;
        assert_fault(&findings, Cause::Refused, "Misspelt.sort", "nmae");

        let joined = "SELECT s.name FROM shop s JOIN sale x ON x.shop_id = s.id";
        #[derive(QueryForm)]
        #[alo(tables(s))]
        struct Repeated { #[alo(sort(name = s__name), unique = s__id)] sort: Sort }
        let findings = run(db, Check::new().form_with_select::<Repeated>(joined)).await;
        assert_fault(&findings, Cause::NotUnique, "Repeated.sort", "`s.id`");
    }
}
