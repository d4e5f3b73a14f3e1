//! The requests for products.

use alo_core::{Circle, Coords, Decimal, Dialect, Distance, Model, Query, Zone};
use chrono::NaiveDate;

use crate::data::{Product, pick};
use crate::request::{Bind, count, page};

type Request = crate::request::Request<Product>;

fn day(year: i32, month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(year, month, day).expect("a date")
}

pub fn all(dialect: Dialect) -> Vec<Request> {
    let mut requests = on_columns(dialect);
    requests.extend(on_texts(dialect));
    requests.extend(on_lists_and_other_columns());
    requests.extend(on_relations());
    requests.push(nearest(dialect));
    requests
}

fn on_columns(dialect: Dialect) -> Vec<Request> {
    use Bind::{Day, Instant, Integer, Text};
    let instant = |text: &str| Instant(text.parse().expect("an instant"));
    let any_case: &[&str] = pick(
        dialect,
        &["WHERE name LIKE ?"],
        &["WHERE name ILIKE ?", "WHERE lower(name) LIKE ?"],
        &["WHERE name LIKE ?"],
    );
    vec![
        page(
            "A year, newest first",
            || {
                let released = || Product::fields().released();
                Product::query().filter(released().year().exact(2015)).order_by(released().desc())
            },
            &["WHERE released >= ? AND released < ? ORDER BY released DESC, id DESC"],
            &[Day(day(2015, 1, 1)), Day(day(2016, 1, 1))],
        ),
        page(
            "A day in a zone",
            || {
                let added = || Product::fields().added_at();
                let zone = "+01:00".parse::<Zone>();
                let filter = added().date().exact(day(2022, 3, 14)).in_zone(&zone.expect("a zone"));
                Product::query().filter(filter).order_by(added().asc())
            },
            &["WHERE added_at >= ? AND added_at < ? ORDER BY added_at, id"],
            &[instant("2022-03-13T23:00:00Z"), instant("2022-03-14T23:00:00Z")],
        ),
        page(
            "A price range and a list",
            || {
                let product = Product::fields();
                let filter = product.price().range(100, 200) & product.category().is_in([2, 5]);
                Product::query().filter(filter).order_by(product.price().asc())
            },
            &["WHERE price BETWEEN ? AND ? AND category IN (?, ?) ORDER BY price, id"],
            &[Integer(100), Integer(200), Integer(2), Integer(5)],
        ),
        count(
            "Count of `icontains`",
            || Product::query().filter(Product::fields().name().icontains("lantern")),
            any_case,
            &[Text("%lantern%")],
        ),
        page(
            "Sorted by a nullable column",
            || Product::query().order_by(Product::fields().rating().desc()),
            &["WHERE rating IS NOT NULL ORDER BY rating DESC, id DESC"],
            &[],
        ),
    ]
}

fn on_texts(dialect: Dialect) -> Vec<Request> {
    use Bind::Text;
    let mail = pick(dialect, "mail", "lower(mail)", "mail");
    let mut requests = vec![
        page(
            "`iexact` by an index",
            || Product::query().filter(Product::fields().mail().iexact("user77777@mail.ORG")),
            &[&format!("WHERE {mail} = ? ORDER BY id")],
            &[Text("user77777@mail.org")],
        ),
        page(
            "`istartswith` by an index",
            || Product::query().filter(Product::fields().mail().istartswith("USER77777")),
            &[&format!("WHERE {mail} LIKE ? ORDER BY id")],
            &[Text("user77777%")],
        ),
        page(
            "`exact` on `char(n)` by an index",
            || Product::query().filter(Product::fields().code().exact("c77777")),
            &[pick(
                dialect,
                "WHERE code = ? ORDER BY id",
                "WHERE code = ?::bpchar ORDER BY id",
                "WHERE code = ? ORDER BY id",
            )],
            &[Text("c77777")],
        ),
    ];
    match dialect {
        Dialect::Postgres => requests.push(page(
            "`exact` on `citext` by an index",
            || Product::query().filter(Product::fields().login().exact("user77777")),
            &["WHERE login = ?::citext ORDER BY id"],
            &[Text("user77777")],
        )),
        Dialect::MySql => requests.push(page(
            "`startswith` by an index",
            || Product::query().filter(Product::fields().mail().startswith("User77777")),
            &["WHERE mail LIKE ? AND mail LIKE BINARY ? ORDER BY id"],
            &[Text("User77777%"), Text("User77777%")],
        )),
        _ => {}
    }
    requests
}

fn on_lists_and_other_columns() -> Vec<Request> {
    use Bind::{Float, Integer};
    let serials: Vec<String> = (1..=1000).map(|serial| serial.to_string()).collect();
    vec![
        count(
            "Count outside a list of 1,000 integers",
            || Product::query().filter(!Product::fields().serial().is_in(1..=1000)),
            &[&format!("WHERE serial NOT IN ({})", serials.join(", "))],
            &[],
        ),
        page(
            "A list of decimals by an index",
            || {
                let prices = [77_777, 88_888].map(|cents| Decimal::new(cents, 2).expect("a price"));
                Product::query().filter(Product::fields().price().is_in(prices))
            },
            &["WHERE price IN (CAST(? AS DECIMAL(10, 2)), CAST(? AS DECIMAL(10, 2))) ORDER BY id"],
            &[Float(777.77), Float(888.88)],
        ),
        count(
            "A column against a related column",
            || {
                let product = Product::fields();
                let has_an_earlier_sibling = product.maker().products().id().lt(product.id());
                Product::query().filter(product.id().lte(12_000) & has_an_earlier_sibling)
            },
            &[
                "WHERE p.id <= ? AND EXISTS (SELECT 1 FROM maker m JOIN product o ON o.maker_id = m.id \
               WHERE m.id = p.maker_id AND o.id < p.id)",
            ],
            &[Integer(12_000)],
        ),
    ]
}

fn on_relations() -> Vec<Request> {
    use Bind::{Integer, Text};
    vec![
        page(
            "To-one relation",
            || Product::query().filter(Product::fields().maker().city().exact("City 77")),
            &[
                "JOIN maker m ON m.id = p.maker_id WHERE m.city = ? ORDER BY p.id",
                "WHERE maker_id IN (SELECT id FROM maker WHERE city = ?) ORDER BY id",
            ],
            &[Text("City 77")],
        ),
        page(
            "To-many relation, same row",
            || {
                let reviews = Product::fields().reviews();
                Product::query().filter(reviews.reader().exact(42) & reviews.stars().gte(4))
            },
            &[
                "WHERE id IN (SELECT product_id FROM review WHERE reader = ? AND stars >= ?) ORDER BY id",
                "WHERE EXISTS (SELECT 1 FROM review WHERE product_id = p.id AND reader = ? AND stars >= ?) ORDER BY id",
            ],
            &[Integer(42), Integer(4)],
        ),
        count(
            "Count through a many-to-many",
            || Product::query().filter(Product::fields().tags().name().is_in(["tag 7", "tag 8"])),
            &[
                "WHERE id IN (SELECT product_id FROM product_tag JOIN tag t ON t.id = tag_id WHERE t.name IN (?, ?))",
                "WHERE id IN (SELECT product_id FROM product_tag WHERE tag_id IN (SELECT id FROM tag WHERE name IN (?, ?)))",
            ],
            &[Text("tag 7"), Text("tag 8")],
        ),
        page(
            "No related row matches",
            || {
                let product = Product::fields();
                Product::query()
                    .filter(product.maker().exact(77) & !product.reviews().stars().lte(2))
            },
            &[
                "WHERE maker_id = ? AND NOT EXISTS (SELECT 1 FROM review WHERE product_id = p.id AND stars <= ?) ORDER BY id",
            ],
            &[Integer(77), Integer(2)],
        ),
    ]
}

/// Within 25 km of 10° E, 50° N.
fn nearest(dialect: Dialect) -> Request {
    let angle: f64 = 25.0 / 6371.0088;
    let half_height = angle.to_degrees();
    let half_width = (angle.sin() / 50_f64.to_radians().cos()).asin().to_degrees();
    // The bundled SQLite has no sine, so there it is the first terms of its series.
    let sine = |x: &str| match dialect {
        Dialect::Sqlite => format!("({x} * (1 - {x} * {x} / 6))"),
        _ => format!("sin({x})"),
    };
    let [north, east] =
        ["((y - 50) * 0.008726646259971648)", "((x - 10) * 0.008726646259971648)"].map(sine);
    let cosine = match dialect {
        Dialect::Sqlite => {
            "(0.6427876096865394 - (y - 50) * (0.013369997749 + (y - 50) * 0.0000979022))"
        }
        _ => "cos(radians(y))",
    };
    let square =
        |x: &str| pick(dialect, format!("{x} * {x}"), format!("{x} ^ 2"), format!("POWER({x}, 2)"));
    let haversine =
        format!("{} + 0.6427876096865394 * {cosine} * {}", square(&north), square(&east));
    let limits = [
        50.0 - half_height,
        50.0 + half_height,
        10.0 - half_width,
        10.0 + half_width,
        (angle / 2.0).sin().powi(2),
    ];
    page(
        "Within 25 km, nearest first",
        || {
            let place = || Product::fields().place();
            let center = Coords::new(10.0, 50.0).expect("a place");
            let near = place().distance_lte(Circle::new(center, Distance::kilometers(25.0)));
            Product::query().filter(near).order_by(place().distance_to(center).asc())
        },
        &[&format!(
            "WHERE y BETWEEN ? AND ? AND x BETWEEN ? AND ? AND {haversine} <= ? ORDER BY {haversine}, id"
        )],
        &limits.map(Bind::Float),
    )
}

/// The orders in which a deep cursor page is timed against the first page.
pub fn orders() -> [(&'static str, Query<Product>); 5] {
    let product = Product::fields();
    let all = Product::query;
    [
        ("`id`", all()),
        ("`name`", all().order_by(product.name().asc())),
        ("`-price`", all().order_by(product.price().desc())),
        ("`category` (7 values)", all().order_by(product.category().asc())),
        ("`-rating` (nullable)", all().order_by(product.rating().desc())),
    ]
}
