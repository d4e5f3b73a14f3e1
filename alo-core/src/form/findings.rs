use super::FieldInfo;
use super::keys::KeyPart;
use crate::{Errors, Problem};

/// Errors or warnings as they come up, each with its place in the order of the fields.
#[derive(Debug, Default)]
pub(super) struct Findings(Vec<(Rank, String, Problem)>);

type Rank = (usize, u8);

impl Findings {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[cold]
    pub(super) fn on_part(&mut self, field: &FieldInfo, part: KeyPart, problem: Problem) {
        self.0.push(((field.index, part as u8), field.key_of(part), problem));
    }

    #[cold]
    pub(super) fn on_field(&mut self, field: &FieldInfo, problem: Problem) {
        self.on_part(field, KeyPart::of(field.shape)[0], problem);
    }

    /// A problem on a key that no field has, or on the whole form.
    #[cold]
    pub(super) fn on_other(&mut self, key: &str, problem: Problem) {
        self.0.push(((usize::MAX, u8::from(key == Errors::FORM)), key.to_owned(), problem));
    }

    pub(super) fn into_errors(mut self) -> Errors {
        self.0.sort_by(|(a, a_key, _), (b, b_key, _)| (a, a_key).cmp(&(b, b_key)));
        Errors::from_sorted(self.0.into_iter().map(|(_, key, problem)| (key, problem)))
    }
}
