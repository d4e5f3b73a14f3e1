//! `stored` on the fields of a form without a model.

use alo_core::{Date, DateOrDateTime, DateTime, Duration, Period, QueryForm, Range};
use alo_tests::{Pool, db_tests, with_pool};

#[derive(QueryForm)]
#[alo(tables(e), zone = "Asia/Tokyo")]
struct Events {
    #[alo(stored = unix_seconds)]
    seen: Option<Range<Date>>,
    #[alo(lookup = e__seen, stored = unix_seconds)]
    during: Option<Period>,
    #[alo(lookup = seen, stored = unix_seconds)]
    on: Vec<DateOrDateTime>,
    #[alo(lookup = seen__hour__gte, stored = unix_seconds)]
    from_hour: Option<i32>,
    #[alo(lookup = seen__isnull, stored = unix_seconds)]
    unseen: Option<bool>,
    #[alo(lookup = sent__gt, stored = unix_millis)]
    sent_after: Option<DateTime>,
    #[alo(lookup = sent__year, column_type = i64, stored = unix_millis, exclude)]
    not_year: Option<i32>,
    #[alo(lookup = took__lt, stored = micros)]
    within: Option<Duration>,
    #[alo(stored = text)]
    token: Vec<uuid::Uuid>,
    #[alo(lookup = token)]
    hyphenated: Option<uuid::fmt::Hyphenated>,
}

db_tests! {
    async fn a_form_without_a_model_compares_as_its_fields_are_stored(db) {
        // The first is 2024-05-01T10:00Z, and the second 2024-12-31T20:00Z, in Tokyo's 2025.
        db.execute(
            "CREATE TABLE event (id BIGINT, seen BIGINT, sent BIGINT, took BIGINT, token VARCHAR(36));
             INSERT INTO event VALUES
                 (1, 1714557600, 1714557600001, 1500000, '67e55044-10b1-426f-9247-bb680e5fe0c8'),
                 (2, 1735675200, 1735675200000, 90000000, '0b7e1a52-3c1d-4e0f-8a55-1f2e3d4c5b6a'),
                 (3, NULL, NULL, NULL, NULL);",
        ).await;
        for (query, ids) in [
            ("seen_min=2025-01-01", &[2][..]),
            ("seen_max=2024-12-31&seen_empty=on", &[1, 3]),
            ("during=May+2024", &[1]),
            ("on=2025-01-01,2024-05-01T10:00Z", &[1, 2]),
            ("from_hour=19", &[1]),
            ("unseen=true", &[3]),
            ("sent_after=2024-05-01T10:00:00Z", &[1, 2]),
            ("sent_after=2024-05-01T10:00:00.001Z", &[2]),
            ("not_year=2025", &[1, 3]),
            ("within=1m", &[1]),
            ("token=0B7E1A52-3C1D-4E0F-8A55-1F2E3D4C5B6A", &[2]),
            ("hyphenated=67e55044-10b1-426f-9247-bb680e5fe0c8", &[1]),
        ] {
            // sqlx has no `Hyphenated` for PostgreSQL, so there that type says nothing of a column.
            if query.starts_with("hyphenated") && matches!(db.pool(), Pool::Postgres(_)) {
                continue;
            }
            let parameters = Events::parse(query).unwrap().parameters();
            let found: Vec<i64> = with_pool!(db, |pool| {
                let mut builder = sqlx::QueryBuilder::new("SELECT e.id FROM event e");
                parameters.push_where(&mut builder).unwrap();
                builder.push(" ORDER BY e.id").build_query_scalar().fetch_all(pool).await.unwrap()
            });
            assert_eq!(found, ids, "for {query}");
        }
    }
}
