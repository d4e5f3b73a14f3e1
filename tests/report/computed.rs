//! Reports on values that no column holds: sums of related rows, formulas, and a SELECT's columns.

use alo_core::rows::{Aggregate, Change};
use alo_core::{Cleaning, Decimal, Model, Scope};
use alo_ql::Exposure;
use alo_report::{Batch, Catalog, Chart, Column, Definition, Pick, Report};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{run, try_run};

#[derive(Model)]
#[alo(has_many(bills: Bill, key = client_id), has_many(calls: Call, key = client_id))]
struct Client {
    id: i64,
    country: String,
}

#[derive(Model)]
struct Bill {
    id: i64,
    client_id: i64,
    #[alo(scale = 2)]
    price: Decimal,
    quantity: i64,
    day: alo_core::Date,
    #[alo(sql = "{quantity} * 12")]
    pieces: i64,
}

#[derive(Model)]
#[alo(table = "phone_call")]
struct Call {
    id: i64,
    client_id: i64,
    minutes: i64,
}

#[derive(Model)]
#[alo(
    select = "SELECT id, country, CASE WHEN id = {viewer} THEN 'me' ELSE 'other' END AS who FROM client",
    binds(viewer: i64)
)]
struct Seen {
    id: i64,
    country: String,
    who: String,
}

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE client (id {id}, country {text} NOT NULL);
         CREATE TABLE bill (id {id}, client_id BIGINT NOT NULL, price NUMERIC(10, 2) NOT NULL,
             quantity BIGINT NOT NULL, day DATE NOT NULL);
         CREATE TABLE phone_call (id {id}, client_id BIGINT NOT NULL, minutes BIGINT NOT NULL);
         INSERT INTO client VALUES (1, 'Chile'), (2, 'Chile'), (3, 'Peru'), (4, 'Togo');
         INSERT INTO bill VALUES (1, 1, 0.10, 1, '2023-05-01'), (2, 1, 0.20, 2, '2024-01-31'),
             (3, 2, 5.00, 3, '2023-12-31'), (4, 3, 7.25, 3, '2022-06-15');
         INSERT INTO phone_call VALUES (1, 1, 5), (2, 1, 6), (3, 1, 7), (4, 4, 1);",
    )
    .await;
}

fn catalog(scope: Scope) -> Catalog {
    let exposure = Exposure::<Client>::new().allow_all::<Client>().allow_all::<Bill>();
    let exposure = exposure.allow_all::<Call>().allow_all::<Seen>();
    Catalog::new(scope)
        .with_model("bills", exposure.for_model::<Bill>())
        .with_model("seen", exposure.for_model::<Seen>())
        .with_model("clients", exposure)
}

fn by(model: &str, group: &str, function: Aggregate, path: &str) -> Definition {
    let measure = Pick::new(path).with_aggregate(function);
    Definition::new(model).with_column(Pick::new(group)).with_column(measure)
}

async fn rows(db: &Db, scope: Scope, definition: &Definition) -> Vec<String> {
    run(db, &catalog(scope).report(definition).unwrap()).await
}

#[test]
fn a_sum_across_a_relation_is_told_which_name_to_use() {
    let catalog = catalog(Scope::new());
    let errors = catalog.report(&by("clients", "country", Aggregate::Sum, "bills.price"));
    let errors = errors.unwrap_err();
    assert!(errors.get("columns.1")[0].message().contains("Use bills.price.sum"), "{errors}");

    let offered = catalog.aggregates("clients", &catalog.resolve("clients", "bills.day").unwrap());
    assert!(offered.iter().map(|name| name.name()).eq(["bills.day.min", "bills.day.max"]));
}

#[test]
fn a_chart_is_stored_only_when_it_is_chosen() {
    let plain = by("clients", "country", Aggregate::Count, "id");
    assert!(!plain.to_json().contains("chart"));
    let stored = plain.with_chart(Chart::Bar).to_json();
    assert_eq!(Definition::from_json(&stored).unwrap().chart(), Chart::Bar);
}

db_tests! {
    async fn clients_by_country_with_the_sum_of_their_bills(db) {
        load(db).await;
        let client = Client::fields();
        let report = Report::new(Client::query())
            .column("Country", client.country())
            .column("Clients", Column::count())
            .column("Billed", Column::sum(client.bills().price().sum()))
            .column("Minutes", Column::sum(client.calls().minutes().sum()))
            .column("Last", Column::max(client.bills().day().max()));
        let expected =
            ["Chile|2|5.30|18|2024-01-31", "Peru|1|7.25|null|2022-06-15", "Togo|1|null|1|null"];
        assert_eq!(run(db, &report).await, expected);

        let billed = by("clients", "country", Aggregate::Sum, "bills.price.sum").with_descending(1);
        assert_eq!(rows(db, Scope::new(), &billed).await, ["Peru|7.25", "Chile|5.30", "Togo|null"]);
        let small = Scope::new().only(Bill::fields().quantity().lt(3));
        assert_eq!(rows(db, small, &billed).await, ["Chile|0.30", "Peru|null", "Togo|null"]);
    }

    async fn aggregates_of_related_rows_are_columns_of_a_list(db) {
        load(db).await;
        let paths = ["id", "bills.price.sum", "bills.pieces.max", "calls.minutes.average"];
        let list = paths.map(Pick::new).into_iter().fold(Definition::new("clients"), Definition::with_column);
        let list = list.with_json_filter(r#"["lt", "bills.price.sum", 6]"#).unwrap();
        assert_eq!(rows(db, Scope::new(), &list).await, ["1|0.30|24|6.0000", "2|5.00|36|null"]);
    }

    async fn a_computed_column_is_grouped_and_added_but_not_changed(db) {
        load(db).await;
        let pieces = by("bills", "pieces", Aggregate::Sum, "pieces");
        assert_eq!(rows(db, Scope::new(), &pieces).await, ["12|12", "24|24", "36|72"]);

        let batch = Batch::all_matching(Bill::query());
        let changes = [Change::set(Bill::fields().quantity(), 9), Change::set(Bill::fields().pieces(), 1)];
        let error = with_pool!(db, |pool| batch.update(&changes, pool).await).unwrap_err();
        assert!(error.to_string().contains("`pieces` is computed"), "{error}");
        assert_eq!(rows(db, Scope::new(), &pieces).await, ["12|12", "24|24", "36|72"]);
    }

    async fn a_select_takes_its_values_from_the_scope_and_is_not_changed(db) {
        load(db).await;
        let who = by("seen", "who", Aggregate::Min, "country");
        let viewer = Scope::new().bind("viewer", 3_i64);
        assert_eq!(rows(db, viewer.clone(), &who).await, ["me|Peru", "other|Chile"]);
        let error = try_run(db, &catalog(Scope::new()).report(&who).unwrap()).await.unwrap_err();
        assert!(error.to_string().contains("viewer"), "{error}");

        let batch = Batch::all_matching(Seen::query().scope(&viewer));
        let changes = [Change::set(Seen::fields().country(), "Mali")];
        let update = with_pool!(db, |pool| batch.update(&changes, pool).await).unwrap_err();
        let delete = with_pool!(db, |pool| batch.delete(pool).await).unwrap_err();
        for error in [update, delete] {
            assert!(error.to_string().contains("Seen"), "{error}");
        }
        assert_eq!(rows(db, viewer, &who).await, ["me|Peru", "other|Chile"]);
    }

    async fn a_stored_period_moves_with_the_clock(db) {
        load(db).await;
        let ids = Definition::new("bills").with_column(Pick::new("id"));
        let stored = ids.with_json_filter(r#"["range", "day", "last year"]"#).unwrap().to_json();
        for (now, expected) in [("2024-03-01T12:00:00Z", &["1", "3"][..]), ("2025-03-01T12:00:00Z", &["2"])] {
            let catalog = catalog(Scope::new()).with_cleaning(Cleaning::new().with_now(now.parse().unwrap()));
            let report = catalog.report(&Definition::from_json(&stored).unwrap()).unwrap();
            assert_eq!(run(db, &report).await, expected);
        }
    }
}
