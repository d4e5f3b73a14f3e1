//! One text of set-up SQL for all three databases.

use alo_core::Dialect;

/// A placeholder, and its type on SQLite, PostgreSQL and MySQL.
const TYPES: &[(&str, [&str; 3])] = &[
    ("{id}", ["INTEGER PRIMARY KEY", "BIGINT PRIMARY KEY", "BIGINT PRIMARY KEY"]),
    ("{text}", ["TEXT", "TEXT", "VARCHAR(255)"]),
    ("{float}", ["REAL", "DOUBLE PRECISION", "DOUBLE"]),
    ("{date}", ["TEXT", "DATE", "DATE"]),
    ("{time}", ["TEXT", "TIME", "TIME(6)"]),
    ("{datetime}", ["TEXT", "TIMESTAMPTZ", "DATETIME(6)"]),
    ("{naive}", ["TEXT", "TIMESTAMP", "DATETIME(6)"]),
    ("{duration}", ["NUMERIC", "INTERVAL", "TIME(6)"]),
    ("{uuid}", ["BLOB", "UUID", "BINARY(16)"]),
];

pub(crate) fn translate(sql: &str, dialect: Dialect) -> String {
    let system = match dialect {
        Dialect::Sqlite => 0,
        Dialect::Postgres => 1,
        _ => 2,
    };
    let mysql = dialect == Dialect::MySql;
    let piece = |(index, piece): (usize, &str)| match (index % 2 == 1, mysql) {
        (true, true) => piece.replace('\\', r"\\"),
        (true, false) => piece.to_owned(),
        (false, _) => {
            let code = piece.replace('"', if mysql { "`" } else { "\"" });
            TYPES.iter().fold(code, |code, (name, types)| code.replace(name, types[system]))
        }
    };
    sql.split('\'').enumerate().map(piece).collect::<Vec<_>>().join("'")
}
