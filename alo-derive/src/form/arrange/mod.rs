//! The options that put rows in order and on pages.

pub mod paging;
pub mod sort;

use super::Form;
use super::field::Role;
use crate::mistakes::Mistakes;

/// A cursor holds the sort keys of a row, which alo cannot read from the user's own SQL. So a form
/// that sorts such SQL has no key for one.
pub fn drop_cursor_of_own_sql(form: &mut Form<'_>, mistakes: &Mistakes) {
    let sorts = form.fields.iter().any(|field| matches!(field.role, Role::Sort(_)));
    if !sorts || form.settings.model.is_some() {
        return;
    }
    for field in &mut form.fields {
        if let Role::Paging(paging) = &mut field.role
            && let Some(cursor) = paging.cursor.take()
            && let Some(written) = cursor.written
        {
            mistakes.on(written, "a cursor needs a `model` on the struct; remove this key");
        }
    }
}
