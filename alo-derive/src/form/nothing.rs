//! `null = "none"` and `empty = "blank"`.

use syn::LitStr;

use super::field::{Field, Role};
use super::lookup::Operator;
use super::option_names::FieldOption;
use crate::mistakes::Mistakes;
use crate::options::{Keyed, Options};
use crate::types::{inside, is_named};

/// The texts that a field reads as NULL and as the empty string.
pub struct Words {
    pub null: Option<Keyed<LitStr>>,
    pub empty: Option<Keyed<LitStr>>,
}

impl Words {
    pub fn read(options: &mut Options<'_>) -> Self {
        let null = options.value::<LitStr>(FieldOption::Null, "\"none\"");
        let empty = options.value::<LitStr>(FieldOption::Empty, "\"blank\"");
        for word in null.iter().chain(&empty) {
            let text = word.value.value();
            if text.is_empty() || text.trim() != text {
                let message = "input is trimmed, and blank input is absent; write a word here";
                options.mistakes.on(&word.value, message);
            }
        }
        if let (Some(null), Some(empty)) = (&null, &empty)
            && null.value.value() == empty.value.value()
        {
            options.mistakes.on(&empty.value, "`null` has this word already; choose another");
        }
        Self { null, empty }
    }
}

pub fn check(field: &mut Field<'_>, mistakes: &Mistakes) {
    let words = [FieldOption::Null, FieldOption::Empty];
    let Some(key) = words.into_iter().find_map(|option| field.option(option)) else { return };
    let has_inner_option = inside("Option", field.item()).is_some();
    let tests_equality = match &field.role {
        Role::Lookup(lookup, own) => {
            own.is_none()
                && matches!(
                    lookup.operator,
                    None | Some(Operator::Exact | Operator::IExact | Operator::In)
                )
        }
        _ => true,
    };
    let message = if is_named("Range", field.item()) || field.has(FieldOption::Operators) {
        format!("`{key}` needs a field of one value or a list")
    } else if field.has(FieldOption::Null) && !has_inner_option {
        "with `null`, the field is an `Option<Option<T>>` or a `Vec<Option<T>>`, in which the \
         inner `None` is NULL"
            .to_owned()
    } else if !tests_equality {
        format!("`{key}` names a choice, so the operator must be `exact`, `iexact` or `in`")
    } else {
        return;
    };
    mistakes.on(key, message);
    field.role = Role::Broken;
}
