//! Names and texts in the check's own statements. They come from the program and the catalog.

use alo_core::Dialect;

/// One name, quoted as alo quotes it.
pub(crate) fn name(dialect: Dialect, name: &str) -> String {
    let quote = if dialect == Dialect::Postgres { "\"" } else { "`" };
    format!("{quote}{}{quote}", name.replace(quote, &quote.repeat(2)))
}

/// Several names, with commas between them.
pub(crate) fn names(dialect: Dialect, names: &[&str]) -> String {
    let quoted: Vec<String> = names.iter().map(|one| name(dialect, one)).collect();
    quoted.join(", ")
}

/// A name that may have dots between its parts, such as `shop.book`.
pub(crate) fn dotted(dialect: Dialect, dotted: &str) -> String {
    let parts: Vec<String> = dotted.split('.').map(|part| name(dialect, part)).collect();
    parts.join(".")
}

/// The schema or alias before a name, if it has one, and the name itself.
pub(crate) fn split(dotted: &str) -> (Option<&str>, &str) {
    match dotted.rsplit_once('.') {
        Some((before, name)) => (Some(before), name),
        None => (None, dotted),
    }
}

/// A string literal.
pub(crate) fn literal(dialect: Dialect, text: &str) -> String {
    let text = text.replace('\'', "''");
    match dialect {
        Dialect::Sqlite => format!("'{text}'"),
        Dialect::Postgres => format!("E'{}'", text.replace('\\', r"\\")),
        _ => format!("'{}'", text.replace('\\', r"\\")),
    }
}

/// `CREATE INDEX name ON table`
pub(crate) fn create_index(dialect: Dialect, index: &str, table: &str) -> String {
    let index = name(dialect, index);
    match split(table) {
        // SQLite wants the schema before the index's name, and not before the table's.
        (Some(schema), bare) if dialect == Dialect::Sqlite => {
            format!("CREATE INDEX {}.{index} ON {}", name(dialect, schema), name(dialect, bare))
        }
        _ => format!("CREATE INDEX {index} ON {}", dotted(dialect, table)),
    }
}
