//! Reads what the databases' error codes mean for a request.

use sqlx::error::DatabaseError;

pub(super) fn is_transient(error: &sqlx::Error) -> bool {
    let refusal = match error {
        sqlx::Error::Io(_) | sqlx::Error::PoolClosed | sqlx::Error::PoolTimedOut => return true,
        sqlx::Error::Database(refusal) => refusal,
        _ => return false,
    };
    #[cfg(feature = "mysql")]
    if let Some(refusal) = refusal.try_downcast_ref::<sqlx::mysql::MySqlDatabaseError>()
        && is_transient_on_mysql(refusal.number())
    {
        return true;
    }
    // A SQLSTATE has five characters, and SQLite's numbers are shorter.
    refusal.code().is_some_and(|code| match code.len() {
        5 => is_transient_state(&code),
        _ => code.parse().is_ok_and(is_transient_on_sqlite),
    })
}

fn is_transient_state(state: &str) -> bool {
    const CONNECTION_CLASS: &str = "08";
    const STOPPING_OR_STARTING_CLASS: &str = "57P";
    const SERIALIZATION_FAILURE: &str = "40001";
    const DEADLOCK: &str = "40P01";
    const TOO_MANY_CONNECTIONS: &str = "53300";
    const LOCK_TIMEOUT: &str = "55P03";
    const CANCELLED: &str = "57014";
    const INTERRUPTED: &str = "70100";
    state.starts_with(CONNECTION_CLASS)
        || state.starts_with(STOPPING_OR_STARTING_CLASS)
        || [SERIALIZATION_FAILURE, DEADLOCK, TOO_MANY_CONNECTIONS].contains(&state)
        || [LOCK_TIMEOUT, CANCELLED, INTERRUPTED].contains(&state)
}

/// These errors have only a general SQLSTATE.
#[cfg(feature = "mysql")]
fn is_transient_on_mysql(number: u16) -> bool {
    const TOO_MANY_USER_CONNECTIONS: u16 = 1203;
    const LOCK_TIMEOUT: u16 = 1205;
    const QUERY_TIMEOUT: u16 = 3024;
    const REGEX_STACK_OVERFLOW: u16 = 3698;
    const REGEX_TIMEOUT: u16 = 3699;
    [TOO_MANY_USER_CONNECTIONS, LOCK_TIMEOUT, QUERY_TIMEOUT, REGEX_STACK_OVERFLOW, REGEX_TIMEOUT]
        .contains(&number)
}

fn is_transient_on_sqlite(extended_code: u16) -> bool {
    const BUSY: u16 = 5;
    const LOCKED: u16 = 6;
    const INTERRUPTED: u16 = 9;
    // The low byte of an extended code is its primary code.
    matches!(extended_code & 0xff, BUSY | LOCKED | INTERRUPTED)
}

/// Whether the database refused a value because its column could never hold it.
pub(super) fn is_unfit_value(refusal: &(dyn DatabaseError + 'static)) -> bool {
    const INVALID_TEXT: &str = "22P02";
    const UNTRANSLATABLE_CHARACTER: &str = "22P05";
    const NAME_TOO_LONG: &str = "42622";
    #[cfg(feature = "mysql")]
    if let Some(refusal) = refusal.try_downcast_ref::<sqlx::mysql::MySqlDatabaseError>() {
        const MIX_OF_COLLATIONS: [u16; 3] = [1267, 1270, 1271];
        const IMPOSSIBLE_CONVERSION: [u16; 2] = [3854, 3988];
        // Only a value is coercible. A mix of two columns is a fault of the schema.
        let has_value = refusal.message().contains("COERCIBLE");
        return IMPOSSIBLE_CONVERSION.contains(&refusal.number())
            || (MIX_OF_COLLATIONS.contains(&refusal.number()) && has_value);
    }
    match refusal.code().as_deref() {
        Some(INVALID_TEXT) => refusal.message().contains("enum"),
        Some(UNTRANSLATABLE_CHARACTER | NAME_TOO_LONG) => true,
        _ => false,
    }
}

/// The reason that alo's own SQL gave for failing. SQLite has no function that raises an error, so
/// that SQL passes the reason as a JSON path, which SQLite refuses and quotes.
pub(super) fn own_reason(refusal: &(dyn DatabaseError + 'static)) -> Option<String> {
    let openings = ["bad JSON path: 'alo: ", "JSON path error near 'alo: "];
    let quoted = openings.iter().find_map(|opening| refusal.message().strip_prefix(opening))?;
    Some(quoted.strip_suffix('\'').unwrap_or(quoted).replace("''", "'"))
}
