//! Reports and batches on a composite key, and on a relation to a unique column.

use alo_core::rows::Change;
use alo_core::{Model, QueryForm, Scalar, Scope};
use alo_ql::Exposure;
use alo_report::{Batch, Catalog, Column, Definition, Error, Pick, Report, Selection};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::run;

#[derive(Model)]
#[alo(has_many(scenes: Scene, key = (film, actor)))]
#[alo(belongs_to(land: Land, key = land_code, references = code))]
struct Role {
    #[alo(primary_key)]
    film: i64,
    #[alo(primary_key)]
    actor: String,
    fee: i64,
    land_code: Option<String>,
}

#[derive(Model)]
#[alo(belongs_to(role: Role, key = (film, actor)))]
struct Scene {
    id: i64,
    film: i64,
    actor: String,
    place: String,
}

#[derive(Model)]
struct Land {
    id: i64,
    code: String,
    name: String,
}

#[derive(QueryForm)]
struct Ticked {
    #[alo(flatten)]
    rows: Selection,
}

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE land (id {id}, code VARCHAR(9) NOT NULL UNIQUE, name {text} NOT NULL);
         CREATE TABLE role (film BIGINT, actor VARCHAR(20), fee BIGINT NOT NULL,
             land_code VARCHAR(9), PRIMARY KEY (film, actor));
         CREATE TABLE scene (id {id}, film BIGINT NOT NULL, actor VARCHAR(20) NOT NULL, place {text} NOT NULL);
         INSERT INTO land VALUES (1, 'no', 'Norway'), (2, 'pe', 'Peru');
         INSERT INTO role VALUES (2, 'b~c, 5%', 80, NULL), (1, 'bob', 10, 'no'), (2, 'ann', 40, 'pe'), (1, 'ann', 10, 'no');
         INSERT INTO scene VALUES (1, 1, 'ann', 'Oslo'), (2, 1, 'bob', 'Oslo'), (3, 1, 'bob', 'Oslo'),
             (4, 2, 'ann', 'Oslo'), (5, 2, 'ann', 'Lima')",
    )
    .await;
}

async fn fees(db: &Db) -> Vec<String> {
    run(db, &Report::new(Role::query()).column("Fee", Role::fields().fee())).await
}

fn batch(keys: &[&str]) -> Result<Batch<Role>, alo_core::Errors> {
    let body = alo_core::form::query_string(keys.iter().map(|key| ("selected", key)));
    Batch::new(Role::query(), &Ticked::parse(&body)?.rows)
}

async fn set_fee(db: &Db, batch: &Batch<Role>, fee: i64) -> Result<u64, Error> {
    with_pool!(db, |pool| batch.update(&[Change::set(Role::fields().fee(), fee)], pool).await)
}

db_tests! {
    async fn rows_are_listed_by_their_whole_key(db) {
        load(db).await;
        let role = Role::fields();
        let report = Report::new(Role::query())
            .column("Actor", role.actor())
            .column("Land", role.land().name())
            .column("Scenes", role.scenes().count());
        assert_eq!(run(db, &report).await, ["ann|Norway|1", "bob|Norway|2", "ann|Peru|2", "b~c, 5%|null|0"]);

        let report = Report::new(Scene::query()).column("Fee", Scene::fields().role().fee());
        assert_eq!(run(db, &report).await, ["10", "10", "10", "40", "40"]);
    }

    async fn a_row_counts_once_in_a_group(db) {
        load(db).await;
        let role = Role::fields();
        let by_place = Report::new(Role::query())
            .column("Place", Column::each(role.scenes().place()))
            .column("Roles", Column::count());
        assert_eq!(run(db, &by_place).await, ["Lima|1", "Oslo|3", "null|1"]);
        let with_fees = by_place.column("Fees", Column::sum(role.fee()));
        assert_eq!(run(db, &with_fees).await, ["Lima|1|40", "Oslo|3|60", "null|1|80"]);

        let exposure = Exposure::<Role>::new().allow(role.land().name()).allow(role.scenes().place());
        let definition = Definition::new("roles")
            .with_column(Pick::new("land.name"))
            .with_column(Pick::count())
            .with_json_filter(r#"["exact", "scenes.place", "Oslo"]"#);
        let report = Catalog::new(Scope::new()).with_model("roles", exposure).report(&definition.unwrap());
        assert_eq!(run(db, &report.unwrap()).await, ["Norway|2", "Peru|1"]);
    }

    async fn a_batch_takes_only_the_ticked_keys(db) {
        load(db).await;
        let awkward = (2, "b~c, 5%".to_owned()).to_text();
        let ticked = batch(&["1~bob", "01~bob", &awkward]).unwrap();
        assert_eq!(set_fee(db, &ticked, 7).await.unwrap(), 2);
        assert_eq!(fees(db).await, ["10", "7", "40", "7"]);

        // Each part of the second key is in some row, but no row has both.
        let stale = batch(&["1~ann", "2~bob"]).unwrap();
        assert!(matches!(set_fee(db, &stale, 0).await, Err(Error::Refused(_))));
        for malformed in ["1", "x~ann", "1~ann~2"] {
            assert!(batch(&[malformed]).unwrap_err().keys().eq(["selected"]), "{malformed}");
        }

        // No text that PostgreSQL would refuse may reach it.
        let with_nul = async { set_fee(db, &batch(&["1~%00"])?, 0).await };
        assert!(matches!(with_nul.await, Err(Error::Refused(_))));

        let ticked = Batch::ticked(Role::query(), &[(1, "ann".to_owned())]).unwrap();
        assert_eq!(with_pool!(db, |pool| ticked.delete(pool).await).unwrap(), 1);
        assert_eq!(fees(db).await, ["7", "40", "7"]);
    }

    async fn a_batch_takes_as_many_keys_as_a_form_does(db) {
        load(db).await;
        let rows: Vec<_> = (10..1010).map(|film| format!("({film}, 'x', 1, NULL)")).collect();
        db.execute(&format!("INSERT INTO role VALUES {}", rows.join(", "))).await;
        let keys: Vec<_> = (10..1010).map(|film| (film, "x".to_owned())).collect();
        let ticked = Batch::ticked(Role::query(), &keys).unwrap();
        assert_eq!(with_pool!(db, |pool| ticked.delete(pool).await).unwrap(), 1000);
        assert_eq!(fees(db).await, ["10", "10", "40", "80"]);
    }
}
