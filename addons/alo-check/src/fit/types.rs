//! The declared type of a column on PostgreSQL and MySQL, against the type of its field.

use alo_core::Dialect;
use alo_core::schema::{Kind, Stored};

use super::{Pairing, User, WHOLE_DAYS, choices};
use crate::catalog::SqlType;
use crate::findings::{Cause, Mismatch};

pub(super) fn mismatch(pairing: &Pairing<'_>) -> Option<Mismatch> {
    if compares(pairing) && is_fetched(pairing) {
        return other_coordinates(pairing);
    }
    let found = format!("{}, and {}.", pairing.is_of_type(), pairing.field_is());
    Some(Mismatch::new(Cause::Type, found, remedy(pairing)))
}

/// Whether alo's SQL for the field's kind means on this column what it should.
fn compares(pairing: &Pairing<'_>) -> bool {
    let sql_type = &pairing.column.sql_type;
    let is_mysql = pairing.dialect == Dialect::MySql;
    let stored = pairing.expected.stored;
    match (pairing.expected.kind, sql_type) {
        (Kind::Geometry, _) => *sql_type == SqlType::Geometry,
        (Kind::Geography, _) => *sql_type == SqlType::Geography,
        (Kind::Opaque, _) | (_, SqlType::Sqlite(_) | SqlType::Unknown) => true,
        (Kind::Integer, SqlType::Other) if is_one_byte(pairing) => true,
        (_, SqlType::Money) => stored == Some(Stored::Money),
        (Kind::Decimal, SqlType::Decimal) => true,
        (Kind::IpAddr, SqlType::IpAddress) => true,
        (Kind::Uuid, SqlType::Uuid) if stored == Some(Stored::Text) => true,
        _ if stored == Some(Stored::Text) => sql_type.is_text(),
        _ if stored.is_some_and(|stored| stored != Stored::SortableText) => sql_type.is_number(),
        (Kind::Bool, SqlType::Bool) => true,
        (Kind::Bool, SqlType::Integer { .. } | SqlType::Bit) => is_mysql,
        (Kind::Integer, SqlType::Bit) => true,
        (kind, _) if kind.is_number() => sql_type.is_number(),
        (Kind::Text, SqlType::Text | SqlType::Enum(_) | SqlType::Json) => true,
        // Text may be the notation of another type. The database says whether it takes it.
        (Kind::Text, SqlType::Other | SqlType::Uuid | SqlType::IpAddress | SqlType::Bytes) => true,
        (Kind::Uuid, SqlType::Uuid) => !is_mysql,
        (Kind::Uuid, SqlType::Bytes) => is_mysql,
        (Kind::Date, SqlType::Date) | (Kind::Time, SqlType::Time) => true,
        (Kind::DateTime | Kind::NaiveDateTime, SqlType::Instant | SqlType::NaiveInstant) => true,
        (Kind::DateTime | Kind::NaiveDateTime, SqlType::Date) => !pairing.expected.is_model(),
        (Kind::Duration, SqlType::Interval) => true,
        (Kind::Duration, SqlType::Time) | (Kind::IpAddr, SqlType::Text) => is_mysql,
        (Kind::Choice(choices), _) if choices::are_integers(choices) => {
            sql_type.is_number() || *sql_type == SqlType::Bit
        }
        (Kind::Choice(_), _) => sql_type.is_text(),
        _ => false,
    }
}

/// Whether the column is PostgreSQL's `"char"`, which sqlx reads as an `i8`.
fn is_one_byte(pairing: &Pairing<'_>) -> bool {
    pairing.column.base_type == "char"
}

/// The bits of a Rust integer type, and whether it is unsigned.
pub(super) fn integer_type(name: &str) -> Option<(u8, bool)> {
    let (sign, bits) = name.split_at_checked(1)?;
    let bits = bits.parse().ok().filter(|bits| [8, 16, 32, 64].contains(bits))?;
    matches!(sign, "i" | "u").then_some((bits, sign == "u"))
}

/// Whether sqlx decodes the column into the field. A type of the user's own is taken to fit.
fn is_fetched(pairing: &Pairing<'_>) -> bool {
    let sql_type = &pairing.column.sql_type;
    let User::Model(written) = pairing.expected.user else { return true };
    if matches!(sql_type, SqlType::Sqlite(_) | SqlType::Unknown)
        || pairing.expected.kind == Kind::Opaque
    {
        return true;
    }
    let name = pairing.expected.rust_name();
    let is_postgres = pairing.dialect == Dialect::Postgres;
    if let Some((bits, is_unsigned)) = integer_type(name) {
        return match *sql_type {
            SqlType::Integer { bits: own, .. } if is_postgres => own == bits && !is_unsigned,
            SqlType::Integer { is_unsigned: own, .. } => own == is_unsigned,
            SqlType::Bit => is_unsigned,
            _ => bits == 8 && is_one_byte(pairing),
        };
    }
    let takes_zoned_instants =
        *sql_type == SqlType::Instant || (*sql_type == SqlType::NaiveInstant && !is_postgres);
    match name {
        "f32" if is_postgres => *sql_type == SqlType::Float { bits: 32 },
        "f64" if is_postgres => *sql_type == SqlType::Float { bits: 64 },
        "f32" | "f64" => matches!(sql_type, SqlType::Float { .. }),
        "Decimal" => matches!(sql_type, SqlType::Decimal | SqlType::Money),
        "String" if is_postgres => *sql_type == SqlType::Text,
        "String" => !matches!(sql_type, SqlType::Bytes | SqlType::Json | SqlType::Other),
        "NaiveDateTime" | "PrimitiveDateTime" => *sql_type == SqlType::NaiveInstant,
        "OffsetDateTime" => takes_zoned_instants,
        // That of chrono names its zone, and alo's own does not.
        "DateTime" if written.contains('<') => takes_zoned_instants,
        _ => true,
    }
}

/// A geometry whose type names another system of coordinates than longitude and latitude.
fn other_coordinates(pairing: &Pairing<'_>) -> Option<Mismatch> {
    let (_, srid) = pairing.column.declared.strip_suffix(')')?.rsplit_once(',')?;
    (pairing.expected.kind == Kind::Geometry && srid != "4326").then(|| {
        let found =
            format!("{}, and alo compares it with places in SRID 4326.", pairing.is_of_type());
        Mismatch::new(
            Cause::Type,
            found,
            "Name a column or a view with `ST_Transform(…, 4326)` of it.",
        )
    })
}

fn remedy(pairing: &Pairing<'_>) -> String {
    let sql_type = &pairing.column.sql_type;
    let expected = pairing.expected;
    let remedy = match (expected.kind, sql_type) {
        _ if expected.user == User::JoinTable => return pairing.retype(None),
        (Kind::Geometry, SqlType::Geography) => "Declare it with `geography(…)`.",
        (Kind::Geography, SqlType::Geometry) => "Declare it with `geometry(…)`.",
        (kind, _) if kind.is_place() => {
            "Name a PostGIS column, or two number fields in `point(…)`."
        }
        (Kind::Choice(_), SqlType::Integer { .. }) => choices::AS_INTEGERS,
        (Kind::Choice(_), _) if sql_type.is_text() => choices::AS_TEXT,
        (_, SqlType::Enum(_)) => "Give the field an enum that derives `Choices` and `sqlx::Type`.",
        (_, SqlType::Money) => "Give the field the type `Decimal`, and `#[alo(stored = money)]`.",
        (Kind::Date, SqlType::Instant | SqlType::NaiveInstant) if !expected.is_model() => {
            WHOLE_DAYS
        }
        _ => return pairing.retype(rust_type_for(pairing.dialect, sql_type).as_deref()),
    };
    remedy.to_owned()
}

/// A Rust type that sqlx fetches from such a column, and that alo can compare.
fn rust_type_for(dialect: Dialect, sql_type: &SqlType) -> Option<String> {
    let name = match *sql_type {
        SqlType::Integer { bits, is_unsigned } => {
            return Some(format!("{}{bits}", if is_unsigned { 'u' } else { 'i' }));
        }
        SqlType::Float { bits } => return Some(format!("f{bits}")),
        SqlType::Bool => "bool",
        SqlType::Bit => "u64",
        SqlType::Decimal => "Decimal",
        SqlType::Text => "String",
        SqlType::Uuid if dialect == Dialect::MySql => "uuid::fmt::Hyphenated",
        SqlType::Uuid => "uuid::Uuid",
        SqlType::Date => "Date",
        SqlType::Time => "Time",
        SqlType::NaiveInstant => "chrono::NaiveDateTime",
        SqlType::Instant => "chrono::DateTime<Utc>",
        SqlType::Interval => "Duration",
        SqlType::IpAddress => "IpAddr",
        _ => return None,
    };
    Some(name.to_owned())
}
