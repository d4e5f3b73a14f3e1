//! Distances and boxes, on column pairs and on PostGIS columns.

use alo_core::{BoundingBox, Circle, Coords, Distance, Error, Field, Model, family};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests};

use super::{NONE, fetch_only_id, walk};

#[derive(Default, Model)]
#[alo(point(pair, longitude = x, latitude = y), geometry(flat), geography(round))]
struct Spot {
    id: i64,
    x: Option<f64>,
    y: Option<f64>,
}

fetch_only_id!(Spot);

#[rustfmt::skip]
const SPOTS: [(f64, f64); 13] = [
    (-0.1276, 51.5072), (2.3522, 48.8566), (2.36, 48.86), (179.9, -16.5), (-179.8, -16.6),
    (180.0, 0.0), (-180.0, 1.0), (0.0, 90.0), (120.0, 89.9), (-60.0, 89.8), (45.0, -90.0),
    (0.0, 0.0), (139.6917, 35.6895),
];

fn at(longitude: f64, latitude: f64) -> Coords {
    Coords::new(longitude, latitude).unwrap()
}

fn area(west: f64, south: f64, east: f64, north: f64) -> BoundingBox {
    BoundingBox::new(west, south, east, north).unwrap()
}

/// By the angle between two vectors, which is not how alo works it out.
fn kilometers(from: (f64, f64), to: (f64, f64)) -> f64 {
    let [a, b] = [from, to].map(|(x, y): (f64, f64)| {
        let x = x.to_radians();
        let y = y.to_radians();
        [y.cos() * x.cos(), y.cos() * x.sin(), y.sin()]
    });
    6371.0088 * (0..3).map(|axis| a[axis] * b[axis]).sum::<f64>().clamp(-1.0, 1.0).acos()
}

async fn load(db: &Db, number: &str) {
    let rows: String = (1..).zip(SPOTS).map(|(id, (x, y))| format!("({id}, {x}, {y}), ")).collect();
    db.execute(&format!(
        "CREATE TABLE spot (id {{id}}, x {number}, y {number}); INSERT INTO spot VALUES {rows} (99, NULL, NULL)"
    ))
    .await;
}

async fn check_points(db: &Db, place: Field<Spot, family::Place>) {
    let place = || place.clone();
    for center in
        [(2.35, 48.85), (180.0, -16.0), (-179.95, -16.5), (77.0, 90.0), (10.0, 89.85), (0.0, -89.0)]
    {
        let from = at(center.0, center.1);
        let away = |id: i64| kilometers(center, SPOTS[id as usize - 1]);
        for radius in [1.0, 15.0, 70.0, 400.0, 9_000.0, 15_000.0, 19_990.0, 30_000.0] {
            let circle = Circle::new(from, Distance::kilometers(radius));
            let (inside, outside): (Vec<i64>, Vec<i64>) =
                (1..=13).partition(|&id| away(id) <= radius);
            finds!(db, place().distance_lte(circle) => inside, place().distance_gte(circle) => outside);
        }
        let nearest = walk(db, Spot::query().order_by(place().distance_to(from).asc()), 3).await;
        assert!(
            nearest[..13].is_sorted_by(|a, b| away(*a) <= away(*b) + 1e-6),
            "{center:?}: {nearest:?}"
        );
        assert_eq!(nearest[13..], [99]);
    }
    finds!(db,
        place().contained(area(-1.0, 48.8566, 2.3522, 52.0)) => [1, 2],
        place().contained(area(179.0, -17.0, -179.0, 0.5)) => [4, 5, 6],
        place().contained(area(170.0, -1.0, 180.0, 2.0)) => [6, 7],
        place().contained(area(-180.0, -90.0, 180.0, 90.0)) => Vec::from_iter(1..=13),
        place().contained(area(0.0, 0.0, 0.0, 0.0)) => [12],
        place().contains(at(2.36, 48.86)) => [3],
        place().contains(at(-180.0, 0.0)) => [6],
        place().contains(at(33.0, 90.0)) => [8],
        place().isnull(true) => [99],
    );
}

db_tests! {
    async fn pairs_of_doubles(db) {
        load(db, "{float}").await;
        check_points(db, Spot::fields().pair()).await;
    }

    async fn pairs_of_decimals(db) {
        load(db, "NUMERIC(9, 6)").await;
        check_points(db, Spot::fields().pair()).await;
    }

    async fn through_a_relation(db) {
        library::load(db).await;
        let place = || Book::fields().publisher().location();
        let paris = at(2.35, 48.85);
        finds!(db,
            place().distance_lte(Circle::new(paris, Distance::miles(100.0))) => [3, 4],
            place().isnull(true) => [6, 7],
        );
        let nearest = Book::query().order_by(place().distance_to(paris).asc());
        assert_eq!(walk(db, nearest, 3).await, [3, 4, 1, 2, 5, 8, 6, 7]);
    }

    async fn postgis_points(db: postgis) {
        load(db, "{float}").await;
        db.execute(
            "ALTER TABLE spot ADD flat geometry(Point, 4326), ADD round geography(Point, 4326);
             UPDATE spot SET flat = ST_Point(x, y, 4326), round = ST_Point(x, y, 4326)",
        )
        .await;
        check_points(db, Spot::fields().flat()).await;
        check_points(db, Spot::fields().round()).await;
    }

    async fn postgis_areas(db: postgis) {
        db.execute(
            "CREATE TABLE spot (id {id}, x {float}, y {float}, flat geometry(Geometry, 4326), round geography);
             INSERT INTO spot (id, flat) VALUES
                (1, 'SRID=4326;POLYGON((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))'),
                (2, 'SRID=4326;MULTIPOLYGON(((178 -2, 180 -2, 180 2, 178 2, 178 -2)), ((-180 -2, -178 -2, -178 2, -180 2, -180 -2)))'),
                (3, NULL);
             UPDATE spot SET round = flat",
        )
        .await;
        let near = |kilometers| Circle::new(at(11.0, 5.0), Distance::kilometers(kilometers));
        for place in [Spot::fields().flat(), Spot::fields().round()] {
            let place = || place.clone();
            finds!(db,
                place().contains(at(2.0, 2.0)) => [1],
                place().contains(at(0.0, 5.0)) => [1],
                place().contains(at(5.0, 5.0)) => NONE,
                place().contains(at(-179.0, 0.0)) => [2],
                place().distance_lte(near(100.0)) => NONE,
                place().distance_lte(near(120.0)) => [1],
                place().distance_gte(near(120.0)) => [2],
                place().contained(area(-1.0, -1.0, 11.0, 11.0)) => [1],
                place().contained(area(1.0, -1.0, 11.0, 11.0)) => NONE,
                place().contained(area(177.0, -3.0, -177.0, 3.0)) => [2],
            );
        }
    }

    async fn postgis_columns_need_postgres(db: sqlite, mysql) {
        let refused = db.try_ids(Spot::query().filter(Spot::fields().flat().contains(at(0.0, 0.0)))).await;
        assert!(matches!(&refused, Err(Error::Invalid(why)) if why.contains("PostgreSQL")), "{refused:?}");
    }
}
