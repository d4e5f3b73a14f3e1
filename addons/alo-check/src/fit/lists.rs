//! A column that holds a list, against how the field says that it is kept.

use alo_core::Dialect;
use alo_core::schema::{Kind, Stored};

use super::{Expected, Pairing, User, choices, types};
use crate::catalog::{DbColumn, SqlType};
use crate::findings::{Cause, Mismatch};
use crate::sample::Sampled;

pub(super) fn mismatch(pairing: &Pairing<'_>, declared: Stored) -> Option<Mismatch> {
    if pairing.column.sql_type == SqlType::Unknown {
        return None;
    }
    let odd = pairing.filled().find(|value| kept_as(pairing, Some(value)) != Some(declared));
    let kept = kept_as(pairing, odd);
    let could_be_declared = odd.is_none() && kept.is_none() && holds_text(pairing.column);
    if kept == Some(declared) || (could_be_declared && declared != Stored::Array) {
        return other_items(pairing, declared);
    }
    let shown = odd.filter(|value| **value != Sampled::Other);
    let found =
        format!("{}, and the field is a list with `stored = {declared}`.", pairing.has(shown));
    let some_fit = pairing.filled().any(|value| kept_as(pairing, Some(value)) == Some(declared));
    let remedy = match kept {
        _ if some_fit => "Mend such rows with an UPDATE; the others fit.".to_owned(),
        Some(kept) => format!("Write `#[alo(stored = {kept})]`."),
        None if holds_text(pairing.column) => "Write `#[alo(stored = json)]`.".to_owned(),
        None => "Give the field a type that is no list.".to_owned(),
    };
    Some(Mismatch::new(Cause::Storage, found, remedy))
}

fn holds_text(column: &DbColumn) -> bool {
    matches!(column.sql_type, SqlType::Text | SqlType::Sqlite(_))
}

/// How a list is kept, as far as the column's type and one of its values tell.
fn kept_as(pairing: &Pairing<'_>, value: Option<&Sampled>) -> Option<Stored> {
    let column = pairing.column;
    let declared = pairing.expected.stored;
    match value {
        _ if column.item_type().is_some() => Some(Stored::Array),
        _ if column.sql_type == SqlType::Json => Some(Stored::Json),
        _ if column.declared.starts_with("set(") => Some(Stored::Set),
        // SQLite has a binary form of JSON.
        Some(Sampled::Bytes(_)) if pairing.dialect == Dialect::Sqlite => Some(Stored::Json),
        Some(Sampled::Text(text)) if text.starts_with("[\"") => Some(Stored::Json),
        // Such a text can be an item of a set, or JSON.
        Some(Sampled::Text(text))
            if text.trim_start().starts_with(['[', '{']) || text == "null" =>
        {
            declared.filter(|&stored| stored == Stored::Set).or(Some(Stored::Json))
        }
        Some(Sampled::Text(_)) => Some(Stored::Set),
        _ => None,
    }
}

fn other_items(pairing: &Pairing<'_>, stored: Stored) -> Option<Mismatch> {
    let shown = match stored {
        Stored::Array => types_differ(pairing).then_some(None)?,
        Stored::Json => {
            let mut items =
                pairing.values.iter().filter_map(|value| Some((value, first_sign(value)?)));
            let (first, _) = items.clone().next()?;
            // An item of another type counts as NULL, so only a column with no other is a mistake.
            let kind = pairing.expected.kind;
            items.all(|(_, sign)| !starts_item(kind, sign)).then_some(Some(first))?
        }
        _ => return None,
    };
    let found = format!("{}, and {}.", pairing.has(shown), pairing.field_is());
    Some(Mismatch::new(Cause::Type, found, "Give the field's items the type of the column's."))
}

/// Whether an array's items do not fit those of the field.
fn types_differ(pairing: &Pairing<'_>) -> bool {
    let name = pairing.column.item_type().unwrap_or_default();
    let item = DbColumn::computed(pairing.dialect, &pairing.column.name, name);
    let user = match pairing.expected.user {
        User::Model(written) => {
            let inner =
                written.split_once('<').and_then(|(_, inner)| inner.trim_end().strip_suffix('>'));
            User::Model(inner.unwrap_or(written))
        }
        other => other,
    };
    let expected = Expected { stored: None, user, ..pairing.expected };
    types::mismatch(&Pairing { expected, column: &item, values: &[], ..*pairing }).is_some()
}

/// The character that the first item of a JSON array starts with, unless that is `null`.
fn first_sign(value: &Sampled) -> Option<char> {
    let items = value.text()?.trim_start().strip_prefix('[')?;
    items.trim_start().chars().next().filter(|sign| !matches!(sign, ']' | 'n'))
}

fn starts_item(kind: Kind, sign: char) -> bool {
    let is_number = sign == '-' || sign.is_ascii_digit();
    match kind {
        Kind::Bool => matches!(sign, 't' | 'f'),
        Kind::Choice(choices) if choices::are_integers(choices) => is_number,
        _ if kind.is_number() => is_number,
        _ => sign == '"',
    }
}
