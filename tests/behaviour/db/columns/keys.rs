//! Composite keys, and relations to a unique column.

use alo_core::rows::{Change, Output, Rows};
use alo_core::{Cleaning, Model, Scalar, Scope};
use alo_tests::{Db, db_tests};

use super::{delete, lines, update, walk_by_cursor};
use crate::db::{NONE, fetch_only_id};

#[derive(Default, Model)]
#[alo(has_many(scenes: Scene, key = (film, actor)))]
#[alo(many_to_many(lands: Land, through = "tour", from = ("film", "actor"), to = "land_id"))]
struct Part {
    id: i64,
    #[alo(primary_key)]
    film: i64,
    #[alo(primary_key)]
    actor: String,
    fee: Option<i64>,
    note: Option<String>,
}

#[derive(Default, Model)]
#[alo(belongs_to(part: Part, key = (film, actor)))]
#[alo(belongs_to(land: Land, key = land_code, references = code))]
struct Scene {
    id: i64,
    film: Option<i64>,
    actor: Option<String>,
    land_code: Option<i64>,
}

#[derive(Default, Model)]
#[alo(has_many(scenes: Scene, key = land_code, references = code))]
#[alo(many_to_many(parts: Part, through = "tour", from = "land_id", to = ("film", "actor")))]
struct Land {
    id: i64,
    code: Option<i64>,
    name: String,
}

fetch_only_id!(Part);
fetch_only_id!(Scene);
fetch_only_id!(Land);

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE part (id BIGINT, film BIGINT, actor VARCHAR(9), fee BIGINT, note TEXT, PRIMARY KEY (film, actor));
         INSERT INTO part VALUES (1, 1, 'a', 5, NULL), (2, 1, 'b~ é', 5, NULL), (3, 1, 'c', NULL, NULL), (4, 2, 'a', 5, NULL);
         CREATE TABLE scene (id {id}, film BIGINT, actor VARCHAR(9), land_code BIGINT);
         INSERT INTO scene VALUES (1, 1, 'b~ é', 33), (2, 2, 'a', 33), (3, 2, 'a', 1), (4, 1, NULL, NULL);
         CREATE TABLE land (id {id}, code BIGINT UNIQUE, name {text});
         INSERT INTO land VALUES (1, 33, 'fr'), (33, 1, 'us'), (40, NULL, 'none');
         CREATE TABLE tour (film BIGINT, actor VARCHAR(9), land_id BIGINT);
         INSERT INTO tour VALUES (1, 'a', 1), (1, 'c', 1), (2, 'a', 33), (1, 'a', 40)",
    )
    .await;
}

fn key(film: i64, actor: &str) -> (i64, String) {
    (film, actor.to_owned())
}

#[test]
fn a_composite_key_is_one_text() {
    let awkward = key(1, "b~ é,%");
    assert_eq!(Scalar::parse(&awkward.to_text(), &Cleaning::new()), Ok(awkward));
    assert!(<(i64, String)>::parse("1", &Cleaning::new()).is_err());
    assert!(<(i64, String)>::parse("x~a", &Cleaning::new()).is_err());
}

db_tests! {
    async fn pages_lose_no_row(db) {
        load(db).await;
        let part = Part::fields();
        assert_eq!(walk_by_cursor(db, Part::query()).await, [1, 2, 3, 4]);
        assert_eq!(walk_by_cursor(db, Part::query().order_by(part.fee().desc())).await, [4, 2, 1, 3]);
        assert_eq!(walk_by_cursor(db, Part::query().order_by(part.actor().asc())).await, [1, 4, 2, 3]);
        let busiest = Part::query().order_by(part.scenes().count().desc());
        assert_eq!(walk_by_cursor(db, busiest).await, [4, 2, 3, 1]);
        // A cursor keeps only the start of these, and finds the rest by the whole key.
        let long = "x".repeat(255);
        for (id, end) in [(1, "xd"), (2, "xb"), (3, "xc"), (4, "xa")] {
            db.execute(&format!("UPDATE part SET note = '{long}{end}' WHERE id = {id}")).await;
        }
        let by_note = Part::query().order_by(part.note().asc());
        assert_eq!(super::follow_cursors(db, &by_note, 4).await, [4, 2, 3, 1]);
    }

    async fn relations_follow_every_column(db) {
        load(db).await;
        assert_eq!(db.ids(Part::find(&key(1, "b~ é"))).await, [2]);
        let part = Part::fields();
        finds!(db,
            part.scenes().land().name().exact("us") => [4],
            part.scenes().isnull(true) => [1, 3],
            part.lands().exact(1) => [1, 3],
            part.lands().parts().lands().name().exact("none") => [1, 3],
            part.lands().parts().count().exact(2) => [1, 3],
        );
        let scene = Scene::fields();
        finds!(db,
            scene.part().fee().exact(5) => [1, 2, 3],
            scene.part().film().exact(1) => [1],
            scene.part().isnull(true) => [4],
            scene.part().exact(key(2, "a")) => [2, 3],
            scene.part().is_in([key(1, "b~ é"), key(9, "a")]) => [1],
        );
        finds!(db, Land::fields().parts().exact(key(1, "a")) => [1, 40]);
    }

    async fn a_key_can_point_to_a_unique_column(db) {
        load(db).await;
        let scene = Scene::fields();
        finds!(db,
            scene.land().name().exact("fr") => [1, 2],
            scene.land().exact(1) => [1, 2],
            scene.land().code().exact(1) => [3],
        );
        let land = Land::fields();
        finds!(db,
            land.scenes().count().exact(2) => [1],
            land.scenes().part().scenes().count().exact(2) => [33],
            land.scenes().land().scenes().count().exact(2) => [1],
            land.parts().lands().scenes().none(Scene::fields().id().gt(0)) => NONE,
            land.scenes().land().scenes().id().exact(3) => [33],
        );
        let by_land = Scene::query().order_by(scene.land().name().desc());
        assert_eq!(walk_by_cursor(db, by_land).await, [3, 2, 1, 4]);
    }

    async fn scopes_and_groups_count_whole_keys(db) {
        load(db).await;
        let scope = Scope::new().only(Part::fields().film().exact(2));
        finds!(db; &scope, Scene::fields().part().isnull(false) => [2, 3]);
        let by_land = Rows::from(Part::query()).select(Part::fields().lands().name());
        assert_eq!(lines(db, by_land.select(Output::count())).await, ["fr 2", "none 1", "us 1", "null 1"]);
    }

    async fn changes_reach_only_their_rows(db) {
        load(db).await;
        let part = Part::fields();
        let in_france = || Rows::from(Part::query().filter(part.scenes().land().name().exact("fr")));
        assert_eq!(update(db, in_france(), Change::set(part.fee(), 9)).await.unwrap(), 2);
        finds!(db, part.fee().exact(9) => [2, 4]);
        assert_eq!(delete(db, in_france()).await.unwrap(), 2);
        assert_eq!(delete(db, Part::find(&key(1, "c")).into()).await.unwrap(), 1);
        assert_eq!(db.ids(Part::query()).await, [1]);
    }
}
