//! How instants, durations, UUIDs and decimals are kept.

use std::net::IpAddr;

use alo_check::Cause;
use alo_core::{DateTime, Decimal, Duration};
use alo_tests::db_tests;
use uuid::Uuid;
use uuid::fmt::Hyphenated;

use super::{assert_fault, assert_sound, field, table_of};

const UUID: &str = "'67e55044-10b1-426f-9247-bb680e5fe0c8'";

db_tests! {
    async fn the_unit_of_an_instant_is_named(db) {
        let units = [
            ("BIGINT", "1714557600", "stored = unix_seconds"),
            ("BIGINT", "1714557600000", "stored = unix_millis"),
            ("BIGINT", "1714557600000000", "stored = unix_micros"),
            ("BIGINT", "1714557600000000000", "stored = unix_nanos"),
            ("{float}", "2460431.9", "stored = julian_day"),
        ];
        for (column_type, value, option) in units {
            table_of(db, column_type, &["0", value, "NULL"]).await;
            assert_fault(&field!(db, v: Option<DateTime>), Cause::Storage, "T.v", option);
        }
    }

    async fn another_unit_than_declared_is_a_fault(db) {
        table_of(db, "BIGINT", &["1714557600", "1746093600", "-86400"]).await;
        assert_sound(&field!(db, #[alo(stored = unix_seconds)] v: Option<i64>));
        let findings = field!(db, #[alo(stored = unix_millis)] v: Option<i64>);
        assert_fault(&findings, Cause::Storage, "T.v", "stored = unix_seconds");

        db.execute("INSERT INTO t VALUES (9, 1714557600000)").await;
        let findings = field!(db, #[alo(stored = unix_seconds)] v: Option<i64>);
        assert_fault(&findings, Cause::Storage, "T.v", "1714557600000");

        table_of(db, "BIGINT", &["1714557600000"]).await;
        let findings = field!(db, #[alo(stored = unix_seconds)] v: Option<i64>);
        assert_fault(&findings, Cause::Storage, "T.v", "stored = unix_millis");

        table_of(db, "{datetime}", &["'2024-05-01 10:00:00'"]).await;
        let findings = field!(db, #[alo(stored = unix_seconds)] v: Option<DateTime>);
        assert_fault(&findings, Cause::Storage, "T.v", "Remove");
    }

    async fn instants_as_text_may_be_spelled_in_several_ways(db: sqlite) {
        let spellings = ["'2024-05-01 10:00:00'", "'2024-05-01T10:00:00.55Z'", "'2024-05-01 11:00+02:00'"];
        table_of(db, "DATETIME", &spellings).await;
        assert_sound(&field!(db, v: Option<DateTime>));
        let findings = field!(db, #[alo(stored = sortable_text)] v: Option<DateTime>);
        assert_fault(&findings, Cause::Storage, "T.v", "sortable_text");

        table_of(db, "DATETIME", &["'2024-05-01 10:00:00'", "'2024-05-01 10:00:00.5'"]).await;
        assert_sound(&field!(db, #[alo(stored = sortable_text)] v: Option<DateTime>));
        db.execute("INSERT INTO t VALUES (9, 1714557600)").await;
        assert_fault(&field!(db, v: Option<DateTime>), Cause::Storage, "T.v", "one form");

        table_of(db, "DATETIME", &["'05/01/2024 10:00'"]).await;
        assert_fault(&field!(db, v: Option<DateTime>), Cause::Type, "T.v", "ISO 8601");
    }

    async fn a_duration_in_microseconds_needs_its_unit(db) {
        table_of(db, "BIGINT", &["300000000", "3600000000"]).await;
        assert_fault(&field!(db, v: Option<Duration>), Cause::Storage, "T.v", "micros");
        assert_sound(&field!(db, #[alo(stored = micros)] v: Option<i64>));
        table_of(db, "{duration}", &[db.pick("300", "'00:05:00'", "'00:05:00'")]).await;
        assert_sound(&field!(db, v: Option<Duration>));
    }

    async fn a_uuid_as_text_needs_saying(db) {
        table_of(db, "VARCHAR(36)", &[UUID]).await;
        assert_fault(&field!(db, v: Option<Uuid>), Cause::Storage, "T.v", "stored = text");
        assert_sound(&field!(db, v: Option<Hyphenated>));

        let bytes = "x'67e5504410b1426f9247bb680e5fe0c8'";
        table_of(db, "{uuid}", &[db.pick(bytes, UUID, bytes)]).await;
        assert_sound(&field!(db, v: Option<Uuid>));

        table_of(db, "VARCHAR(36)", &[&UUID.replace('-', "")]).await;
        assert_sound(&field!(db, v: Option<uuid::fmt::Simple>));
        table_of(db, "VARCHAR(36)", &[UUID, "'none'"]).await;
        assert_fault(&field!(db, v: Option<Hyphenated>), Cause::Type, "T.v", "none");
    }

    async fn decimals_in_text_need_saying(db: sqlite) {
        table_of(db, "TEXT", &["'9.99'", "'10'"]).await;
        let findings = field!(db, v: Option<Decimal>);
        assert_sound(&findings);
        assert!(findings.doubts()[0].remedy().contains("stored = text"), "{findings}");
        assert_eq!(field!(db, #[alo(stored = text)] v: Option<Decimal>).to_string(), "No faults.");
    }

    async fn money_and_addresses_in_text_need_saying(db: postgres) {
        table_of(db, "money", &["9.99"]).await;
        assert_fault(&field!(db, v: Option<Decimal>), Cause::Storage, "T.v", "stored = money");
        assert_sound(&field!(db, #[alo(stored = money)] v: Option<Decimal>));
        table_of(db, "text", &["'10.0.0.1'"]).await;
        assert_fault(&field!(db, v: Option<IpAddr>), Cause::Storage, "T.v", "stored = text");
        table_of(db, "inet", &["'10.0.0.1'"]).await;
        assert_sound(&field!(db, v: Option<IpAddr>));
    }

    async fn another_collation_than_declared_is_a_fault(db: mysql) {
        table_of(db, "VARCHAR(9) COLLATE utf8mb4_bin", &[]).await;
        assert_sound(&field!(db, #[alo(collation = "utf8mb4_bin")] v: Option<String>));
        let findings = field!(db, #[alo(collation = "utf8mb4_general_ci")] v: Option<String>);
        assert_fault(&findings, Cause::Storage, "T.v", r#"collation = "utf8mb4_bin""#);
    }
}
