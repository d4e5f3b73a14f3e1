//! Fields that hold lists.

use syn::Type;
use syn::spanned::Spanned;

use super::columns::Column;
use crate::mistakes::Mistakes;
use crate::stored::Stored;
use crate::types::{inside, is_named};

/// The type of the items, if `ty` is spelled as a list.
fn item_of(ty: &Type) -> Option<&Type> {
    let list = inside("Json", ty).unwrap_or(ty);
    let list = inside("Option", list).unwrap_or(list);
    let item = ["Vec", "BTreeSet", "HashSet"].iter().find_map(|name| inside(name, list))?;
    Some(inside("Option", item).unwrap_or(item))
}

/// Gives a list the type of its items, which its column is compared with. A plain `Vec` is an array.
pub fn take_items(column: &mut Column<'_>, mistakes: &Mistakes) {
    let item = item_of(column.ty);
    let Some(stored) = column.stored.as_ref() else {
        // sqlx reads bytes as a `Vec<u8>`.
        let is_array = inside("Vec", column.ty).is_some_and(|item| !is_named("u8", item));
        if let Some(item) = item.filter(|_| is_array && !column.opaque) {
            column.stored = Some(Stored::array(column.ty.span()));
            column.ty = item;
        }
        return;
    };
    if !stored.is_list() {
        return;
    }
    if column.collation.is_some() {
        mistakes.on(&stored.key, "a list takes no `collation`; remove it");
    }
    match item {
        Some(item) => column.ty = item,
        // sqlx reads a `SET`, and JSON in a text column, as one text. Its items are texts too.
        None if is_named("String", column.ty) => {}
        None => {
            let message = "a list needs the type of its items; make the field a `Vec<T>`, \
                           a `Json<Vec<T>>` or a `String`";
            mistakes.on(column.ty, message);
            column.stored = None;
            column.opaque = true;
        }
    }
}
