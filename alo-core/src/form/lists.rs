//! Fields that hold a list, of values or of values and NULL.

use super::field_input::{FieldInput, Refused};
use super::keys::KeyPart;
use super::values::{FieldValue, Pairs, RepeatedKey, ToPairs, check_one, made_of};
use super::{FieldInfo, Shape};
use crate::input::items;
use crate::schema::Kind;
use crate::{Cleaning, Message, Problem, Scalar};

/// An item of a list.
pub trait ListItem: ToPairs + Sized {
    type Value: Scalar;

    fn read(text: &str, field: &FieldInfo, cleaning: &Cleaning) -> Result<Self, Problem>;

    /// Its value, unless it stands for NULL.
    fn value(&self) -> Option<&Self::Value>;
}

impl<T: Scalar> ListItem for T {
    type Value = T;

    #[inline]
    fn read(text: &str, field: &FieldInfo, cleaning: &Cleaning) -> Result<Self, Problem> {
        field.parse(text, cleaning)
    }

    #[inline]
    fn value(&self) -> Option<&T> {
        Some(self)
    }
}

impl<T: Scalar> ListItem for Option<T> {
    type Value = T;

    fn read(text: &str, field: &FieldInfo, cleaning: &Cleaning) -> Result<Self, Problem> {
        field.parse_nullable(text, cleaning)
    }

    fn value(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T: Scalar, I: ListItem<Value = T>> FieldValue for Vec<I> {
    made_of!(T as List in RepeatedKey);

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let field = input.field;
        let cleaning = input.cleaning;
        let mut list = Vec::new();
        input.items(|text| I::read(text, field, cleaning).map(|item| list.push(item)))?;
        field.check_length(list.len()).map_err(|problem| input.refuse(KeyPart::Whole, problem))?;
        Ok(list)
    }

    fn check(&self, input: &mut FieldInput<'_>) -> Result<(), Refused> {
        let counted = input.field.check_conditions(self.len(), input.cleaning.limits());
        counted.map_err(|problem| input.refuse(KeyPart::Whole, problem))?;
        let mut values = self.iter().filter_map(I::value);
        values.try_for_each(|value| check_one(value, KeyPart::Whole, input))
    }
}

impl<I: ListItem> ToPairs for Vec<I> {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        let texts = self.iter().map(|item| field.text_of(item.value()));
        if field.splits && !self.is_empty() {
            out.push((field.key.to_owned(), items::join(texts)));
        } else {
            out.extend(texts.map(|text| (field.key.to_owned(), text)));
        }
    }

    fn message(&self, field: &FieldInfo) -> Message {
        let items = self.iter().map(|item| item.message(field));
        if field.match_all { Message::all_of(items) } else { Message::any_of(items) }
    }
}
