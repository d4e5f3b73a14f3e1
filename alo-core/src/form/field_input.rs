//! One field's texts, on their way to its value.

use super::entries::Entry;
use super::findings::Findings;
use super::keys::KeyPart;
use super::{FieldInfo, check_commas};
use crate::input::items;
use crate::schema::Kind;
use crate::{Cleaning, Message, Problem, Scalar};

/// Says that a field was refused, and that its problem has been recorded.
#[derive(Debug)]
pub struct Refused;

/// What it means when a key for one value is sent several times.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    MustAgree,
    /// A hidden input before a checkbox sends both values, and the last is meant. The values of
    /// a list must still agree, since its sender meant them all.
    LastWins,
}

#[derive(Debug)]
pub struct FieldInput<'r> {
    pub(super) field: &'static FieldInfo,
    /// The field's entries, and any of other fields that were sent between them.
    pub(super) entries: &'r [Entry<'r>],
    pub(super) cleaning: &'r Cleaning,
    pub(super) errors: &'r mut Findings,
}

impl<'r> FieldInput<'r> {
    fn own_entries(&self) -> impl Iterator<Item = &'r Entry<'r>> + Clone + use<'r> {
        let index = self.field.index;
        self.entries.iter().filter(move |entry| entry.field == index)
    }

    #[cold]
    pub(super) fn refuse(&mut self, part: KeyPart, problem: Problem) -> Refused {
        self.errors.on_part(self.field, part, problem);
        Refused
    }

    /// The value under one key, which may be repeated if `agree` holds for its values.
    pub(super) fn one<T>(
        &mut self,
        part: KeyPart,
        parse: impl Fn(&str) -> Result<T, Problem>,
        agree: impl Fn(&T, &T) -> bool,
    ) -> Result<Option<T>, Refused> {
        self.repeated(part, Repeats::MustAgree, parse, agree)
    }

    pub(super) fn repeated<T>(
        &mut self,
        part: KeyPart,
        repeats: Repeats,
        parse: impl Fn(&str) -> Result<T, Problem>,
        agree: impl Fn(&T, &T) -> bool,
    ) -> Result<Option<T>, Refused> {
        let entries = self.own_entries().filter(|entry| entry.part == part);
        let must_agree =
            || repeats == Repeats::MustAgree || entries.clone().any(|entry| entry.is_listed);
        let mut last = None;
        for entry in entries.clone() {
            let value = parse(&entry.text).map_err(|problem| self.refuse(part, problem))?;
            if last.as_ref().is_some_and(|last| !agree(last, &value)) && must_agree() {
                let message =
                    Message::new("repeated", "Is given more than once, with different values.");
                return Err(self.refuse(part, Problem::of("repeated", message)));
            }
            last = Some(value);
        }
        Ok(last)
    }

    /// The one value of a field that is given. It has none if its text could not be decoded.
    pub(super) fn whole<T: PartialEq>(
        &mut self,
        parse: impl Fn(&str) -> Result<T, Problem>,
    ) -> Result<T, Refused> {
        self.one(KeyPart::Whole, parse, T::eq)?.ok_or(Refused)
    }

    pub(super) fn scalar<T: Scalar>(&mut self, part: KeyPart) -> Result<Option<T>, Refused> {
        let field = self.field;
        let cleaning = self.cleaning;
        let repeats = if T::KIND == Kind::Bool { Repeats::LastWins } else { Repeats::MustAgree };
        let agree = |a: &T, b: &T| a.to_value() == b.to_value();
        self.repeated(part, repeats, |text| field.parse(text, cleaning), agree)
    }

    /// Gives each item of a list to `take`.
    #[inline]
    pub(super) fn items(
        &mut self,
        mut take: impl FnMut(&str) -> Result<(), Problem>,
    ) -> Result<(), Refused> {
        let max = self.cleaning.limits().list_items();
        let mut count = 0;
        let mut counted = |item: &str| {
            count += 1;
            if count > max {
                let what = Message::new("unit-list-items", "items in a list");
                return Err(Problem::limit_of("list_items", max, what));
            }
            take(item).map_err(|problem| in_item(problem, count))
        };
        let outcome = self.own_entries().try_for_each(|entry| {
            if !entry.splits || !entry.text.bytes().any(|byte| byte == b',' || byte == b'"') {
                return counted(&entry.text);
            }
            check_commas(&entry.text, self.field.kind)?;
            items::split(&entry.text).try_for_each(|item| counted(&item?))
        });
        outcome.map_err(|problem| self.refuse(KeyPart::Whole, problem))
    }
}

#[cold]
fn in_item(mut problem: Problem, number: usize) -> Problem {
    if number > 1 {
        let message =
            Message::new("in-item", "Item {number}: {problem}").with_count("number", number);
        problem = problem.map_message(|inner| message.with("problem", inner));
    }
    problem.with("item", i64::try_from(number).unwrap_or(i64::MAX))
}
