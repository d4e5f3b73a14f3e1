//! The databases' column types, in the groups that matter to alo.

use alo_core::Dialect;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SqlType {
    Bool,
    Integer {
        bits: u8,
        is_unsigned: bool,
    },
    /// MySQL's `BIT`, which sqlx reads as a `bool` or an unsigned integer.
    Bit,
    Float {
        bits: u8,
    },
    Decimal,
    Money,
    Text,
    /// An enum type with its labels.
    Enum(Vec<String>),
    Bytes,
    Uuid,
    Date,
    Time,
    /// A `timestamp` on PostgreSQL, or a `DATETIME` on MySQL.
    NaiveInstant,
    /// A `timestamptz` on PostgreSQL, or a `TIMESTAMP` on MySQL.
    Instant,
    Interval,
    IpAddress,
    Geometry,
    Geography,
    Json,
    /// A type that alo has no kind for, such as an array.
    Other,
    /// A computed column, of which the driver says too little to judge it.
    Unknown,
    /// On SQLite any column can hold any value, and its type only says which it prefers.
    Sqlite(Affinity),
}

/// What SQLite turns a value into when it stores it in a column, where it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Affinity {
    Integer,
    Text,
    Unchanged,
    Real,
    Numeric,
}

impl SqlType {
    /// The type that the catalog, or sqlx, calls `name`.
    pub(crate) fn named(dialect: Dialect, name: &str) -> Self {
        let name = name.to_lowercase();
        match dialect {
            Dialect::Sqlite => Self::Sqlite(Affinity::of(&name)),
            Dialect::Postgres => Self::on_postgres(&name),
            _ => Self::on_mysql(&name),
        }
    }

    fn on_postgres(name: &str) -> Self {
        let integer = |bits| Self::Integer { bits, is_unsigned: false };
        match name {
            "bool" => Self::Bool,
            "int2" => integer(16),
            "int4" => integer(32),
            "int8" => integer(64),
            "float4" => Self::Float { bits: 32 },
            "float8" => Self::Float { bits: 64 },
            "numeric" => Self::Decimal,
            "money" => Self::Money,
            "text" | "varchar" | "bpchar" | "name" | "citext" => Self::Text,
            "bytea" => Self::Bytes,
            "uuid" => Self::Uuid,
            "date" => Self::Date,
            "time" => Self::Time,
            "timestamp" => Self::NaiveInstant,
            "timestamptz" => Self::Instant,
            "interval" => Self::Interval,
            "inet" | "cidr" => Self::IpAddress,
            "json" | "jsonb" => Self::Json,
            "geometry" => Self::Geometry,
            "geography" => Self::Geography,
            _ => Self::Other,
        }
    }

    fn on_mysql(name: &str) -> Self {
        let integer = |bits| Self::Integer { bits, is_unsigned: name.contains(" unsigned") };
        match name.split(['(', ' ']).next().unwrap_or_default() {
            "tinyint" | "boolean" => integer(8),
            "smallint" => integer(16),
            "mediumint" | "int" => integer(32),
            "bigint" => integer(64),
            "year" => Self::Integer { bits: 16, is_unsigned: true },
            "bit" => Self::Bit,
            "float" => Self::Float { bits: 32 },
            "double" => Self::Float { bits: 64 },
            "decimal" => Self::Decimal,
            "char" | "varchar" | "tinytext" | "text" | "mediumtext" | "longtext" | "set" => {
                Self::Text
            }
            "binary" | "varbinary" | "tinyblob" | "blob" | "mediumblob" | "longblob" => Self::Bytes,
            "uuid" => Self::Uuid,
            "date" => Self::Date,
            "time" => Self::Time,
            "datetime" => Self::NaiveInstant,
            "timestamp" => Self::Instant,
            "json" => Self::Json,
            "inet4" | "inet6" => Self::IpAddress,
            _ => Self::Other,
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Integer { .. } | Self::Float { .. } | Self::Decimal)
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self, Self::Text | Self::Enum(_))
    }
}

impl Affinity {
    /// SQLite's own rules, in their order.
    fn of(declared: &str) -> Self {
        let has = |parts: &[&str]| parts.iter().any(|part| declared.contains(part));
        if has(&["int"]) {
            Self::Integer
        } else if has(&["char", "clob", "text"]) {
            Self::Text
        } else if declared.is_empty() || has(&["blob"]) {
            Self::Unchanged
        } else if has(&["real", "floa", "doub"]) {
            Self::Real
        } else {
            Self::Numeric
        }
    }
}
