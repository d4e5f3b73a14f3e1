//! Columns that are stored in their own way, types of the app's own, and values beyond any type.

use std::net::IpAddr;

use alo_core::{Date, DateTime, Decimal, Duration, Model, QueryForm, Range, Scalar, Scope};
use alo_tests::{Db, db_tests, with_pool};
use alo_web::{Documented, Facet, Submitted, Widget};
use serde_json::json;
use utoipa::PartialSchema;

use crate::browser::Page;
use crate::facets::{check_counts, counts, shown};

#[derive(Clone, Copy, Debug, Scalar)]
struct UserId(u16);

#[derive(Model)]
struct Visit {
    id: i64,
    user_id: UserId,
    address: IpAddr,
    #[alo(stored = unix_millis)]
    at: i64,
    #[alo(stored = seconds)]
    stay: i64,
    #[alo(stored = text)]
    token: uuid::Uuid,
    day: jiff::civil::Date,
}

#[derive(QueryForm)]
#[alo(model = Visit)]
struct VisitForm {
    user_id: Option<UserId>,
    address: Option<IpAddr>,
    at: Option<jiff::Timestamp>,
    #[alo(lookup = at__year)]
    year: Option<i32>,
    #[alo(lookup = at)]
    between: Option<Range<DateTime>>,
    stay: Option<Duration>,
    token: Option<uuid::Uuid>,
    day: Option<jiff::civil::Date>,
}

const TOKEN: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

async fn load_visits(db: &Db) {
    let address = db.pick("TEXT", "INET", "VARCHAR(45)");
    db.execute(&format!(
        "CREATE TABLE visit (id {{id}}, user_id INTEGER, address {address}, at BIGINT, stay BIGINT,
             token {{text}}, day {{date}});
         INSERT INTO visit VALUES (1, 7, '10.0.0.1', 1709208000500, 90, '{TOKEN}', '2024-02-29'),
             (2, 7, '2001:db8::1', 1709208000500, 90, '{TOKEN}', '2024-02-29'),
             (3, 8, '10.0.0.1', 946684799000, 3600, '{TOKEN}', '1999-12-31')",
    ))
    .await;
}

#[derive(Model)]
struct Odd {
    id: i64,
    ratio: Option<f64>,
    amount: Option<Decimal>,
    big: Option<u64>,
    day: Option<Date>,
    at: Option<DateTime>,
}

#[derive(QueryForm)]
#[alo(model = Odd)]
struct OddForm {
    ratio: Option<f64>,
    amount: Option<Decimal>,
    big: Option<u64>,
    day: Option<Date>,
    at: Option<DateTime>,
    #[alo(lookup = at__year)]
    year: Option<i32>,
    #[alo(lookup = day__month)]
    month: Option<i32>,
}

/// One plain row, and two with whatever the database can hold that Rust's types cannot.
async fn load_odd(db: &Db) {
    let odd_rows = db.pick(
        "(2, 9e999, 9e999, NULL, NULL, NULL), (3, -9e999, NULL, NULL, NULL, NULL)",
        "(2, 'NaN', 'NaN', NULL, 'infinity', 'infinity'), (3, '-Infinity', NULL, NULL, '-infinity', '-infinity')",
        "(2, NULL, NULL, 18446744073709551615, '0000-00-00', '0000-00-00 00:00:00')",
    );
    db.execute(&format!(
        "{} CREATE TABLE odd (id {{id}}, ratio {{float}}, amount NUMERIC(9, 1), big {}, day {{date}}, at {{datetime}});
         INSERT INTO odd VALUES (1, 1.5, 2.5, 7, '2024-02-29', '2024-02-29 12:00:00'), {odd_rows}",
        db.pick("", "", "SET SESSION sql_mode = '';"),
        db.pick("BIGINT", "BIGINT", "BIGINT UNSIGNED"),
    ))
    .await;
}

#[test]
fn a_type_is_shown_and_described_as_what_it_holds() {
    let view = Submitted::<VisitForm>::new("/", "day=2024-02-29", ()).view();
    let page = Page::of(view.widget("day", Widget::Picker).html());
    assert_eq!(page.attr("[name=user_id]", "inputmode"), Some("numeric"));
    assert_eq!(page.attr("[name=address]", "inputmode"), None);
    assert_eq!(page.attr("[name=at]", "placeholder"), Some("YYYY-MM-DD HH:MM"));
    assert_eq!(page.attr("[name=day]", "type"), Some("date"));

    let members = json!(Documented::<VisitForm>::schema())["properties"].take();
    assert_eq!(members["user_id"]["maximum"], 65_535);
    for (name, format) in [("user_id", "int32"), ("at", "date-time"), ("day", "date")] {
        assert_eq!(members[name]["format"], format);
    }
    assert_eq!(
        members["address"]["anyOf"],
        json!([{"type": "string", "format": "ipv4"}, {"type": "string", "format": "ipv6"}])
    );
}

db_tests! {
    async fn choices_are_in_the_fields_terms_however_they_are_stored(db) {
        load_visits(db).await;
        let scope = Scope::new();
        for (key, expected) in [
            ("user_id", "7 2, 8 1"),
            ("address", "10.0.0.1 2, 2001:db8::1 1"),
            ("at", "1999-12-31T23:59:59Z 1, 2024-02-29T12:00:00.5Z 2"),
            ("year", "1999 1, 2024 2"),
            ("stay", "PT1M30S 2, PT1H 1"),
            ("token", &format!("{TOKEN} 3")),
            ("day", "1999-12-31 1, 2024-02-29 2"),
        ] {
            let facet = Facet::<VisitForm>::values(key);
            assert_eq!(shown(&counts(db, &facet, "", &scope).await), expected);
            assert!(check_counts(db, key, &facet, "user_id=7", &scope).await > 0);
        }
        let facet = Facet::<VisitForm>::values("between");
        let extent = with_pool!(db, |pool| facet.extent(&scope, pool).await).unwrap();
        assert_eq!(json!(extent)["min"], "1999-12-31T23:59:59Z");
        assert_eq!(json!(extent)["max"], "2024-02-29T12:00:00.5Z");
    }

    async fn a_value_beyond_its_type_is_no_choice_and_fails_no_facet(db) {
        load_odd(db).await;
        let scope = Scope::new();
        for (key, plain) in [
            ("ratio", "1.5"),
            ("amount", "2.5"),
            ("big", "7"),
            ("day", "2024-02-29"),
            ("at", "2024-02-29T12:00:00Z"),
            ("year", "2024"),
            ("month", "2"),
        ] {
            let facet = Facet::<OddForm>::values(key);
            assert_eq!(shown(&counts(db, &facet, "", &scope).await), format!("{plain} 1"));
            let extent = with_pool!(db, |pool| facet.extent(&scope, pool).await).unwrap();
            assert!(extent.max().is_some(), "{key}");
        }
    }
}
