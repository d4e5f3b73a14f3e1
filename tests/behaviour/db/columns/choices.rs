//! Choices find what sqlx stores for the same enum.

use alo_core::{Choices, Cleaning, Model, Scalar, Value};
use alo_tests::db_tests;
use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::{Database, Encode, MySql, Postgres, Sqlite};

use super::{model, table, walk_by_cursor};

#[derive(Clone, Copy, Debug, PartialEq, Choices, sqlx::Type)]
enum Plan {
    Free,
    ProPlus,
}

#[derive(Clone, Copy, Debug, PartialEq, Choices, sqlx::Type)]
#[sqlx(type_name = "rating", rename_all = "kebab-case")]
enum Rating {
    NotRATEDYet,
    #[sqlx(rename = "PG-13")]
    PG13,
}

#[derive(Clone, Copy, Debug, PartialEq, Choices, sqlx::Type)]
#[repr(i16)]
enum Level {
    Low = -1,
    High = 10,
    Medium = 5,
}

#[derive(Clone, Copy, Choices)]
#[repr(i32)]
enum Unknown {
    ToSqlx = 1,
}

/// An enum that is encoded by hand for one database.
macro_rules! by_hand {
    ($name:ident, $db:ty, $sent:ty, $value:expr) => {
        #[derive(Clone, Copy, Choices)]
        enum $name {
            Only,
        }

        impl sqlx::Type<$db> for $name {
            fn type_info() -> <$db as Database>::TypeInfo {
                <$sent as sqlx::Type<$db>>::type_info()
            }
        }

        impl Encode<'_, $db> for $name {
            fn encode_by_ref(
                &self,
                buffer: &mut <$db as Database>::ArgumentBuffer,
            ) -> Result<IsNull, BoxDynError> {
                <$sent as Encode<$db>>::encode($value, buffer)
            }
        }
    };
}

const AWKWARD: &str = "a \"b\" \\ 'é' \u{301}\t([";

by_hand!(SqliteText, Sqlite, &str, AWKWARD);
by_hand!(SqliteNumber, Sqlite, i32, -7);
by_hand!(MySqlText, MySql, &str, AWKWARD);
by_hand!(MySqlSigned, MySql, i8, -7);
by_hand!(MySqlUnsigned, MySql, u8, 200);
by_hand!(PostgresNumber, Postgres, i64, -7);

model!(Account, Plan);
model!(Film, Rating);
model!(Alarm, Level);

#[test]
fn the_stored_value_is_what_sqlx_encodes() {
    assert_eq!(Rating::NotRATEDYet.to_value(), Value::from("not-rated-yet"));
    assert_eq!(Unknown::ToSqlx.to_value(), Value::from("to_sqlx"));
    assert_eq!(SqliteText::Only.to_value(), Value::from(AWKWARD));
    assert_eq!(MySqlText::Only.to_value(), Value::from(AWKWARD));
    assert_eq!(MySqlUnsigned::Only.to_value(), Value::from(200));
    for value in [
        SqliteNumber::Only.to_value(),
        MySqlSigned::Only.to_value(),
        PostgresNumber::Only.to_value(),
    ] {
        assert_eq!(value, Value::from(-7));
    }
}

#[test]
fn the_name_and_the_stored_value_are_both_read() {
    let cleaning = Cleaning::new();
    for text in ["p_g13", "PG-13", "pg-13"] {
        assert_eq!(Rating::parse(text, &cleaning), Ok(Rating::PG13));
    }
    assert_eq!(Level::parse("10", &cleaning), Ok(Level::High));
    assert_eq!(Plan::ProPlus.to_text(), "pro_plus");
}

db_tests! {
    async fn text_and_numbers_are_found(db) {
        table(db, "{text}", &["'Free'", "'ProPlus'", "'Free'"]).await;
        finds!(db, Account::fields().v().exact(Plan::Free) => [1, 3]);
        // A value that the enum lacks must not end the pages.
        table(db, "SMALLINT", &["10", "7", "5", "-1"]).await;
        finds!(db, Alarm::fields().v().is_in([Level::Low, Level::High]) => [1, 4]);
        assert_eq!(walk_by_cursor(db, Alarm::query().order_by(Alarm::fields().v().asc())).await, [4, 3, 2, 1]);
    }

    async fn a_domain_over_an_enum_is_found(db: postgres) {
        db.execute("CREATE TYPE rating AS ENUM ('not-rated-yet', 'PG-13'); CREATE DOMAIN rated AS rating").await;
        table(db, "rated", &["'PG-13'", "'not-rated-yet'"]).await;
        let v = || Film::fields().v();
        finds!(db, v().exact(Rating::PG13) => [1], v().is_in([Rating::NotRATEDYet]) => [2]);
    }
}
